"""The `drill` fixture. It runs `tickyard`, which must be on the PATH, as a child process."""

import json
import subprocess

import pytest


class Drill:
    def __init__(self, process):
        self.process = process
        self.events = []
        self.ports = self._read("ready")["ports"]

    def prompt(self):
        """Waits until the drill wants something of the client, and returns its words."""
        return self._read("prompt")["say"]

    def verdict(self):
        """Waits for the drill's end, and returns its last line."""
        return self._read("verdict")

    def _read(self, kind):
        # This needs no timeout: an `await` that runs out of time fails, and the drill goes on to its verdict.
        for line in map(json.loads, self.process.stdout):
            if line["type"] == "event":
                self.events.append(line["event"])
            elif line["type"] == kind:
                return line
            else:
                pytest.fail(f"Expected a {kind} line from the drill, but got {line}")
        pytest.fail(f"The drill exited with {self.process.wait()} before its {kind} line")


@pytest.fixture
def drill():
    """Gives a function that starts a scenario, with FIX on a free port and any further flags."""
    processes = []

    def start(scenario, *flags):
        command = ["tickyard", "drill", scenario, "--speed", "max", "--format", "jsonl", "--fix", "0", "--strict"]
        processes.append(subprocess.Popen([*command, *flags], stdout=subprocess.PIPE, encoding="utf-8"))
        return Drill(processes[-1])

    yield start
    for process in processes:
        # A drill that is told to stop still writes its JUnit file and its report.
        process.terminate()
        try:
            process.communicate(timeout=30)
        finally:
            process.kill()
