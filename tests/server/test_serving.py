"""The real servers, on real sockets."""

import contextlib
import socket
import subprocess
import sys

import pytest

from ductwise.server.cpus import usable_cpus
from tests.support.servers import SERVE, memory_mb, running

DUCT = {"flow": 1, "diameter": 0.4, "length": 10}
STALLERS = (b"", b"GET /healthz HTTP/1.1\r\nHo", b'POST /v1/friction-drop HTTP/1.1\r\nContent-Length: 99\r\n\r\n{"f')
AS_ON_WINDOWS = (
    sys.executable,
    "-c",
    "import sys; sys.modules['gunicorn'] = sys.modules['gevent'] = None; from ductwise.cli import main; main()",
    "serve",
)


def connect(server, first=b""):
    connection = socket.create_connection(("127.0.0.1", server.port), timeout=60)
    connection.sendall(first)
    return connection


@pytest.mark.parametrize("command", [SERVE, AS_ON_WINDOWS], ids=["gunicorn", "waitress"])
def test_idle_and_slow_clients_do_not_stall_it(command):
    """They are allowed an hour, so an answer at all shows that it did not wait for them."""
    with running(command, env={"DUCTWISE_CLIENT_TIMEOUT": "3600"}) as server, contextlib.ExitStack() as clients:
        for number in range(210):
            clients.enter_context(connect(server, STALLERS[number % 3]))
        reply = server.request("POST", "/v1/friction-drop", DUCT, timeout=60)
        assert reply.json["pressure_drop"] == pytest.approx(17.20, abs=0.01)
        assert ("gunicorn" in reply.headers["Server"]) == (command is SERVE)
        assert server.request("GET", "/v1/friction-drop?size=" + "1" * 9000).status == 414


def test_a_client_that_stops_in_its_body_is_told_so_and_let_go():
    with running(env={"DUCTWISE_CLIENT_TIMEOUT": "1"}) as server, connect(server, STALLERS[2]) as client:
        assert client.makefile("rb").read().startswith(b"HTTP/1.1 408")


def test_an_oversized_body_is_refused_declared_or_chunked(server):
    with connect(server, b"POST /v1/friction-drop HTTP/1.1\r\nContent-Length: 9999999999\r\n\r\n") as client:
        assert client.recv(100).startswith(b"HTTP/1.1 413")
    assert server.request("POST", "/v1/friction-drop", iter([b" " * 2**20, b"{}"])).status == 413
    assert server.request("POST", "/v1/friction-drop", iter([b'{"flow": 1, ', b'"diameter": 0.4}'])).status == 200


@pytest.mark.parametrize(
    "sent",
    [
        b"nonsense\r\n\r\n",
        b"GET / HTTP/1.1\r\nbad header\r\n\r\n",
        b"POST /v1/friction-drop HTTP/1.1\r\nTransfer-Encoding: chunked\r\nConnection: close\r\n\r\nzz\r\n",
    ],
)
def test_what_is_not_http_gets_a_problem_too(server, sent):
    with connect(server, sent) as client:
        head = client.recv(4096)
    assert head.startswith(b"HTTP/1.1 400")
    assert b"application/problem+json" in head


def test_a_worker_that_serves_single_calculations_stays_small():
    with running() as server:
        for _ in range(50):
            server.request("POST", "/v1/friction-drop", DUCT)
        server.request("GET", "/openapi.json")
        assert memory_mb(server.workers()[0], "VmHWM") < 100


def test_a_bad_flag_stops_it_with_the_cure():
    done = subprocess.run([*SERVE, "--port", "eighty"], capture_output=True, text=True, check=False)
    assert done.returncode == 2
    assert "a whole number" in done.stderr


@pytest.mark.parametrize(
    ("files", "cpus"),
    [
        ({}, 8),
        ({"sys/fs/cgroup/cpu.max": "max 100000"}, 8),
        ({"sys/fs/cgroup/cpu.max": "150000 100000"}, 2),
        ({"sys/fs/cgroup/cpu.max": "9900000 100000"}, 8),
        ({"proc/self/cgroup": "0::/pods/one", "sys/fs/cgroup/pods/cpu.max": "50000 100000"}, 1),
        ({"sys/fs/cgroup/cpu/cpu.cfs_quota_us": "300000", "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000"}, 3),
        ({"sys/fs/cgroup/cpu/cpu.cfs_quota_us": "-1", "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000"}, 8),
    ],
)
def test_workers_follow_the_containers_quota(tmp_path, monkeypatch, files, cpus):
    monkeypatch.setattr("os.sched_getaffinity", lambda _: set(range(8)), raising=False)
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert usable_cpus(tmp_path) == cpus
