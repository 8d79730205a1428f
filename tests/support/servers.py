"""Real server processes on the loopback interface."""

import contextlib
import http.client
import json
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from tests.support.places import ROOT

SERVE = (sys.executable, "-m", "ductwise", "serve")


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


@dataclass
class Server:
    process: subprocess.Popen
    port: int
    output: IO[bytes]

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def log(self):
        return Path(self.output.name).read_text(errors="replace")

    def request(self, method, path, body=None, headers=None, timeout=120):
        """A dict is sent as JSON."""
        if isinstance(body, dict):
            body, headers = json.dumps(body), {"Content-Type": "application/json", **(headers or {})}
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=timeout)) as connection:
            connection.request(method, path, body, headers or {})
            reply = connection.getresponse()
            return Reply(reply.status, reply.headers, reply.read())

    def workers(self):
        return children(self.process.pid)


def children(pid):
    return [int(one) for one in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


def memory_mb(pid, measure="VmRSS"):
    """`VmHWM` is the peak."""
    line = next(line for line in Path(f"/proc/{pid}/status").read_text().splitlines() if line.startswith(measure))
    return int(line.split()[1]) / 1024


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextlib.contextmanager
def running(command=SERVE, *, workers=1, env=None, cwd=ROOT, port=None):
    """Start `command --port N [--workers N]`, wait until /readyz answers, and stop it afterwards."""
    port = port or free_port()
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DUCTWISE_")}
    environment = {**inherited, "PYTHONPATH": f"{ROOT / 'service'}{os.pathsep}{ROOT}", **(env or {})}
    arguments = [*command, "--port", str(port), *(["--workers", str(workers)] if workers else [])]
    with tempfile.NamedTemporaryFile(suffix=".log") as output:
        process = subprocess.Popen(
            arguments, env=environment, cwd=cwd, stdout=output, stderr=output, start_new_session=True
        )
        server = Server(process, port, output)
        try:
            _wait_until_ready(server)
            yield server
        finally:
            process.send_signal(signal.SIGINT if workers else signal.SIGTERM)
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(10)
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)  # the group that this function started
            process.wait()


def _wait_until_ready(server):
    deadline = time.monotonic() + 120
    while server.process.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(OSError):
            if server.request("GET", "/readyz").status == 200:
                return
        time.sleep(0.01)
    raise RuntimeError(f"The server did not start:\n{server.log()}")
