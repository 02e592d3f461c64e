"""Runs each Lambda execution environment as a Node process, in place of a container."""

import json
import os
import socket
import subprocess
import tempfile
import threading
from pathlib import Path

from localstack.services.lambda_.invocation.lambda_models import InvocationResult
from localstack.services.lambda_.invocation.runtime_executor import RuntimeExecutor

RUNTIME = Path(__file__).with_name("lambda-runtime.mjs")


class NodeExecutor(RuntimeExecutor):
    def __init__(self, id, function_version):
        super().__init__(id, function_version)
        self.process = None
        self.busy = threading.RLock()

    @classmethod
    def prepare_version(cls, function_version):
        function_version.config.code.prepare_for_execution()

    @classmethod
    def cleanup_version(cls, function_version):
        pass

    def start(self, env_vars):
        self.env = {name: str(value) for name, value in env_vars.items()}
        self.env["LAMBDA_TASK_ROOT"] = str(self.function_version.config.code.get_unzipped_code_location())
        self.env["AWS_EC2_METADATA_DISABLED"] = "true"
        self.env["AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED"] = "true"
        self.log = tempfile.TemporaryFile()
        self.logged = 0

    def spawn(self):
        self.channel, theirs = socket.socketpair()
        heap = f"--max-old-space-size={self.function_version.config.memory_size}"
        self.process = subprocess.Popen(
            [os.environ["NODE_BINARY"], heap, str(RUNTIME), str(theirs.fileno())],
            cwd=self.env["LAMBDA_TASK_ROOT"],
            env=self.env,
            stdin=subprocess.DEVNULL,
            stdout=self.log,
            stderr=self.log,
            pass_fds=[theirs.fileno()],
        )
        theirs.close()
        self.answers = self.channel.makefile("rb")

    def stop(self):
        # As on Lambda, an update lets the invocation under way finish.
        with self.busy:
            process, self.process = self.process, None
        if process:
            process.kill()
            process.wait()
            self.answers.close()
            self.channel.close()

    def invoke(self, payload):
        with self.busy:
            return self.run(payload)

    def run(self, payload):
        if not self.process:
            self.spawn()
        timeout = self.function_version.config.timeout
        self.channel.settimeout(timeout)
        try:
            self.channel.sendall(json.dumps(payload).encode() + b"\n")
            answer = self.answers.readline()
            failure = None if answer.endswith(b"\n") else "Runtime exited without providing a reason"
        except TimeoutError:
            failure = f"Task timed out after {timeout}.00 seconds"
        except OSError as error:
            failure = f"Runtime exited: {error}"
        if failure:
            self.stop()
            answer = b"!" + json.dumps({"errorMessage": failure}).encode()
        logs = self.get_logs() + (f"{failure}\n" if failure else "") + f"END RequestId: {payload['invoke-id']}\n"
        print(logs, end="", flush=True)
        return InvocationResult(payload["invoke-id"], answer[1:].strip(), answer.startswith(b"!"), logs)

    def get_logs(self):
        size = os.fstat(self.log.fileno()).st_size
        new = os.pread(self.log.fileno(), size - self.logged, self.logged)
        self.logged = size
        return new.decode(errors="replace")

    def get_address(self):
        return "127.0.0.1"

    def get_endpoint_from_executor(self):
        return "127.0.0.1"

    def get_runtime_endpoint(self):
        return "unused"
