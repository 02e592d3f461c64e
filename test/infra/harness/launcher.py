"""Starts LocalStack with no Docker, on loopback. The services are LocalStack's own."""

import functools
import hashlib
import ipaddress
import os
import signal
import sys
import threading
import uuid


def keep_to_loopback(event, args):
    """Whatever LocalStack might download or report, it gets no further than this machine."""
    if event == "socket.getaddrinfo":
        host = args[0]
    elif event == "socket.connect" and isinstance(args[1], tuple):
        host = args[1][0]
    else:
        return
    host = host.decode() if isinstance(host, bytes) else host
    if host in (None, "", "localhost"):
        return
    try:
        if ipaddress.ip_address(host).is_loopback:
            return
    except ValueError:
        pass
    raise ConnectionRefusedError(f"LocalStack is kept to loopback, and {host} is not")


def allow_python_below_3_13():
    """One module annotates with `Lock | None`, which fails while `threading.Lock` is a function."""
    real = threading.Lock

    class Lock:
        def __new__(cls):
            return real()

    threading.Lock = Lock
    try:
        import localstack.packages.api  # noqa: F401
    finally:
        threading.Lock = real


def allow_python_below_3_12():
    """KMS gives `uuid5` a name in bytes, which it takes only from Python 3.12."""

    def uuid5(namespace, name):
        data = name.encode() if isinstance(name, str) else name
        return uuid.UUID(bytes=hashlib.sha1(namespace.bytes + data).digest()[:16], version=5)

    uuid.uuid5 = uuid5


def run_functions_as_processes():
    from localstack.services.lambda_.invocation import runtime_executor
    from node_executor import NodeExecutor

    runtime_executor.get_runtime_executor = lambda: NodeExecutor


def keep_tables_in_dynalite():
    """LocalStack would download Amazon's own table server, which is not open source."""
    from localstack.services.dynamodb.server import DynamodbServer
    from localstack.utils.common import TMP_THREADS, ShellCommandThread

    def start(server):
        command = [os.environ["NODE_BINARY"], os.environ["DYNALITE"]]
        command += ["--host", "127.0.0.1", "--port", str(server.port)]
        command += ["--createTableMs", "0", "--deleteTableMs", "0", "--updateTableMs", "0"]
        thread = ShellCommandThread(command, log_listener=lambda line, **_: print(line.rstrip()), name="dynamodb")
        TMP_THREADS.append(thread)
        thread.start()
        return thread

    DynamodbServer.do_start_thread = start


def mend_short_timeouts():
    """A task that times out while LocalStack is still filling in its parameters would send half a message."""
    from localstack.services.stepfunctions.asl.component.common.timeouts.timeout import EvalTimeoutError
    from localstack.services.stepfunctions.asl.component.state.state_execution.state_task.service import (
        state_task_service,
    )
    from localstack.services.stepfunctions.asl.utils import json_path

    task = state_task_service.StateTaskService
    fill_in = task._eval_parameters

    def all_or_nothing(self, env):
        parameters = fill_in(self, env)
        if not env.is_running():
            raise EvalTimeoutError()
        return parameters

    task._eval_parameters = all_or_nothing
    # Most of that time goes in building a new parser for each path.
    json_path.parse = functools.cache(json_path.parse)


def listen_on_loopback():
    """LocalStack ignores the host in GATEWAY_LISTEN, and whoever reaches its port can run code here."""
    from twisted.internet import endpoints

    every_interface = endpoints.TCP4ServerEndpoint
    endpoints.TCP4ServerEndpoint = lambda reactor, port: every_interface(reactor, port, interface="127.0.0.1")


def stop_with_parent():
    """Standard input closes when the process that started this one ends, however it ends."""

    def watch():
        while os.read(0, 1024):
            pass
        os.kill(os.getpid(), signal.SIGTERM)

    threading.Thread(target=watch, daemon=True).start()


if __name__ == "__main__":
    sys.addaudithook(keep_to_loopback)
    allow_python_below_3_13()
    allow_python_below_3_12()
    run_functions_as_processes()
    keep_tables_in_dynalite()
    mend_short_timeouts()
    listen_on_loopback()
    stop_with_parent()

    from localstack.runtime.main import main

    main()
