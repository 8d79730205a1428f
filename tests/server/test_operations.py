"""Logs, metrics and stopping, on real gunicorn and waitress servers."""

import contextlib
import gzip
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.server.jobs import wait_until
from tests.support.browser import chromium
from tests.support.places import ROOT
from tests.support.servers import SERVE, running

KEY, WRONG = "right+k3y", "wrong-k3y"
FRICTION_DROP, KEYED = "/v1/friction-drop?flow=1&diameter=0.4", {"X-API-Key": KEY}
CACHEABLE = (FRICTION_DROP, "/v1/fittings", "/openapi.json", "/", "/docs/swagger-ui-bundle.js")
ORIGIN = "https://bms.example.com"
WITH_JOBS = (sys.executable, "-m", "tests.server.with_jobs")
SERVERS = {"gunicorn": {}, "waitress": {"WAITRESS": "1"}}


@pytest.fixture(scope="module", params=SERVERS)
def keyed_server(request):
    settings = {"DUCTWISE_API_KEYS": KEY, "DUCTWISE_MAX_BATCH_BYTES": str(2**23), "DUCTWISE_WORKER": "1"}
    settings["DUCTWISE_CORS_ORIGINS"] = ORIGIN
    with running(WITH_JOBS, env=SERVERS[request.param] | settings) as server:
        assert request.param in server.log()
        yield server


def lines(server):
    return [json.loads(line) for line in server.log().splitlines()]


def connect(server, text=""):
    connection = socket.create_connection(("127.0.0.1", server.port), timeout=60)
    connection.sendall(text.encode())
    return connection


def has_exited(pid):
    """Whether the process is gone, or is a zombie whose threads have all ended."""
    with contextlib.suppress(OSError):
        status = Path("/proc", pid, "status").read_text()
        return "zombie" in status and "Threads:\t1\n" in status
    return True


def metric(server, name, **labels):
    families = text_string_to_metric_families(server.request("GET", "/metrics").body.decode())
    samples = [sample for family in families for sample in family.samples if sample.name == name]
    return sum(sample.value for sample in samples if labels.items() <= sample.labels.items())


def test_a_request_has_one_line_with_its_id(keyed_server):
    reply = keyed_server.request("GET", FRICTION_DROP, headers=KEYED)
    (line,) = (line for line in lines(keyed_server) if line.get("request_id") == reply.headers["X-Request-ID"])
    expected = {"level": "info", "method": "GET", "path": "/v1/friction-drop", "status": 200, "bytes": len(reply.body)}
    assert expected.items() <= line.items()
    assert line["time"].endswith("Z")


def test_a_misspelt_setting_is_warned_of(keyed_server):
    assert "DUCTWISE_WORKER is not a setting, and is ignored. The nearest is DUCTWISE_WORKERS." in keyed_server.log()


def test_a_bug_and_a_librarys_noise_are_json_lines_with_the_requests_id(keyed_server):
    assert (
        keyed_server.request("POST", "/job?name=fail", headers={"X-Request-ID": "bug", **KEYED}).json["status"] == 500
    )
    keyed_server.request("POST", "/job?name=echo", headers={"X-Request-ID": "noise", **KEYED})
    said = {(line.get("request_id"), line["logger"]): line for line in lines(keyed_server)}
    assert "KeyError: 'a bug'" in said["bug", "ductwise"]["exception"]
    assert "noise from a library" in said["noise", "ductwise.jobs"]["message"]


@pytest.mark.parametrize("key", [KEY, WRONG])
def test_no_key_is_logged_however_badly_it_is_sent(keyed_server, key):
    for head in (
        f"GET {FRICTION_DROP}&api_key={key} HTTP/1.1",
        f"POST /job?name=fail&api_key={key} HTTP/1.1\r\nContent-Length: 0",
        f"GET /v1/friction-drop&api_key={key} HTTP/1.1",
        f"GET /v1/friction-drop%3Fapi_key={key} HTTP/1.1",
        f"GET /{KEY}/v1/friction-drop HTTP/1.1",
        f"GET {FRICTION_DROP}&length=3 m&api_key={key} HTTP/1.1",
        f"GET {FRICTION_DROP}&api_key={key}",
        f"GET {FRICTION_DROP} HTTP/1.1\r\nX-API-Key {key}",
        f"GET {FRICTION_DROP} HTTP/1.1\r\nAuthorization: Bearer\r\n {key}",
        f"GET {FRICTION_DROP} HTTP/1.1\r\nX-API-Key: {key}\r\nReferer: http://x/?api_key={key}",
    ):
        with connect(keyed_server, f"{head}\r\nHost: x\r\nConnection: close\r\n\r\n") as connection:
            assert b"json" in connection.makefile("rb").read()  # the server's own refusals are problem+json too
    assert all({"time", "level", "logger", "message", "pid"} <= line.keys() for line in lines(keyed_server))
    assert "k3y" not in keyed_server.log()


def test_a_large_answer_is_compressed_as_it_is_sent(keyed_server):
    body = os.urandom(3 * 2**20).hex().encode()
    reply = keyed_server.request("POST", "/job?name=echo", body, {"Accept-Encoding": "gzip", **KEYED})
    assert gzip.decompress(reply.body) == body == keyed_server.request("POST", "/job?name=echo", body, KEYED).body


@pytest.mark.parametrize("encoding", ["identity", "gzip"])
@pytest.mark.parametrize("path", CACHEABLE)
def test_a_304_has_the_validators_of_its_200(keyed_server, path, encoding):
    """RFC 9110, section 15.4.5, lists these headers."""
    headers = {"Accept-Encoding": encoding, "Origin": ORIGIN, **KEYED}
    full = keyed_server.request("GET", path, headers=headers)
    unchanged = keyed_server.request("GET", path, headers={"If-None-Match": full.headers["ETag"], **headers})
    assert (full.status, unchanged.status, unchanged.body) == (200, 304, b"")
    for name in ("ETag", "Vary", "Cache-Control"):
        assert unchanged.headers.get_all(name) == full.headers.get_all(name) is not None
    assert len(unchanged.headers.get_all("Date")) == 1
    assert ("Accept-Encoding" in unchanged.headers["Vary"]) == (path != FRICTION_DROP)


@pytest.mark.parametrize("encoding", ["identity", "gzip"])
@pytest.mark.parametrize("path", [*CACHEABLE, "/healthz", "/nowhere"])
def test_head_has_the_length_of_get_and_no_body(keyed_server, path, encoding):
    body = keyed_server.request("GET", path, headers={"Accept-Encoding": encoding, **KEYED}).body
    headers = f"Host: x\r\nAccept-Encoding: {encoding}\r\nX-API-Key: {KEY}\r\nConnection: close"
    with connect(keyed_server, f"HEAD {path} HTTP/1.1\r\n{headers}\r\n\r\n") as connection:
        head, _, rest = connection.makefile("rb").read().partition(b"\r\n\r\n")
    assert f"Content-Length: {len(body)}" in head.decode().splitlines()
    assert rest == b""


def test_a_child_that_is_killed_while_idle_is_replaced(keyed_server):
    child = keyed_server.request("POST", "/job?name=echo", headers=KEYED).headers["X-Process"]
    os.kill(int(child), signal.SIGKILL)
    wait_until(lambda: has_exited(child))
    assert keyed_server.request("POST", "/job?name=echo", b"next", KEYED).body == b"next"


def test_a_child_is_reused_until_it_has_grown_large(keyed_server):
    jobs = ("echo", "grow", "echo")
    first, grown, last = (keyed_server.request("POST", f"/job?name={job}", headers=KEYED) for job in jobs)
    assert first.headers["X-Process"] == grown.headers["X-Process"] != last.headers["X-Process"]
    assert not Path("/proc", grown.headers["X-Process"]).exists()


@pytest.mark.parametrize("encoding", ["identity", "gzip"])
def test_others_are_answered_while_a_long_answer_is_being_sent(keyed_server, encoding):
    body, request_id = os.urandom(4 * 2**20).hex(), f"long-{encoding}"
    headers = f"Host: x\r\nAccept-Encoding: {encoding}\r\nX-API-Key: {KEY}\r\nX-Request-ID: {request_id}"
    head = f"POST /job?name=echo HTTP/1.1\r\n{headers}\r\nContent-Length: {len(body)}\r\nConnection: close\r\n\r\n"
    with connect(keyed_server, head + body) as connection:
        assert connection.recv(12) == b"HTTP/1.1 200"
        assert keyed_server.request("GET", FRICTION_DROP, headers=KEYED).status == 200
        received = len(connection.makefile("rb").read())
    wait_until(lambda: request_id in keyed_server.log())
    (line,) = (line for line in lines(keyed_server) if line.get("request_id") == request_id and "bytes" in line)
    assert len(body) / 2 < line["bytes"] < received


@pytest.mark.parametrize("connection", ["close", "keep-alive"])
def test_a_client_that_sends_all_before_it_reads_gets_its_refusal(keyed_server, connection):
    body, headers = bytes(2**24), {"Connection": connection}
    assert keyed_server.request("POST", "/job?name=echo", body, headers | KEYED).status == 413
    assert keyed_server.request("POST", "/job?name=echo", body, headers).status == 401


@pytest.mark.parametrize("name", SERVERS)
def test_sigterm_finishes_the_requests_in_flight_and_waits_for_no_idle_client(name, tmp_path):
    gate, body = tmp_path / "gate", '{"flow": 1, "diameter": 0.4}'
    head = f"POST /v1/friction-drop HTTP/1.1\r\nHost: x\r\nContent-Length: {len(body)}\r\n\r\n"

    def is_closed():
        with contextlib.suppress(ConnectionError), connect(server):
            return False
        return True

    with (
        ThreadPoolExecutor() as threads,
        running(WITH_JOBS, env=SERVERS[name] | {"DUCTWISE_CLIENT_TIMEOUT": "600"}) as server,
        connect(server),
        connect(server, head + body[:9]) as half_sent,
    ):
        held = threads.submit(server.request, "POST", "/job?name=hold", str(gate))
        wait_until(gate.exists)
        os.killpg(server.process.pid, signal.SIGTERM)  # the whole group, as systemd does
        wait_until(is_closed)
        half_sent.sendall(body[9:].encode())
        assert half_sent.recv(12) == b"HTTP/1.1 200"
        gate.unlink()
        assert held.result().body == b"done"
        assert server.process.wait(60) == 0


def test_a_stop_removes_the_metrics_files_and_a_workers_exit_does_not():
    with running() as server:
        (worker,) = server.workers()
        folder = Path(re.search(r"/\S*ductwise-metrics-\w+", Path(f"/proc/{worker}/maps").read_text())[0])
        os.kill(worker, signal.SIGTERM)
        wait_until(lambda: server.workers() not in ([], [worker]))
        assert metric(server, "ductwise_worker_exits_total") == 1
        assert metric(server, "ductwise_build_info") == 1
    assert not folder.exists()


def test_requests_are_answered_after_the_metrics_folder_is_deleted():
    with running() as server:
        (worker,) = server.workers()
        shutil.rmtree(re.search(r"/\S*ductwise-metrics-\w+", Path(f"/proc/{worker}/maps").read_text())[0])
        assert server.request("GET", FRICTION_DROP).status == 200
        os.kill(worker, signal.SIGTERM)
        wait_until(lambda: server.workers() not in ([], [worker]))
        assert server.request("GET", FRICTION_DROP).status == 200
        assert metric(server, "ductwise_build_info") == 1


def test_both_servers_have_the_same_metrics(keyed_server):
    text = keyed_server.request("GET", "/metrics", headers=KEYED).body.decode()
    assert {family.name.removeprefix("ductwise_") for family in text_string_to_metric_families(text)} == {
        *("requests", "requests_in_flight", "request_duration_seconds"),
        *("heavy_jobs", "heavy_jobs_in_flight", "worker_exits", "build_info"),
    }


def test_sigterm_also_stops_a_worker_that_is_still_starting():
    command = [*SERVE, "--port", "0", "--workers", "2"]
    with subprocess.Popen(command, cwd=ROOT / "service", stderr=subprocess.PIPE, start_new_session=True) as process:
        try:
            next(line for line in process.stderr if b"Booting worker" in line)
            process.terminate()
            assert process.wait(60) == 0
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def test_serving_the_contract_loads_no_scipy_into_the_worker(server):
    with ThreadPoolExecutor() as threads:
        replies = list(threads.map(server.request, ["GET"] * 3, ["/openapi.json"] * 3))
    assert {(reply.status, reply.json["openapi"]) for reply in replies} == {(200, "3.1.0")}
    assert "/scipy/" not in Path(f"/proc/{server.workers()[0]}/maps").read_text()


def test_the_server_starts_without_importing_beautiful_soup():
    code = "import sys, ductwise.server; ductwise.server.create_app(); assert 'bs4' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT / "service", check=True)


def test_the_metrics_sum_the_workers_and_outlive_them_and_a_killed_one_leaves_nothing_behind(tmp_path):
    gate, folder = tmp_path / "gate", tmp_path / "jobs"
    folder.mkdir()

    def ask(times):
        assert set(threads.map(lambda _: server.request("GET", FRICTION_DROP).status, range(times))) == {200}

    def counted():
        return {metric(server, "ductwise_requests_total", route="/v1/friction-drop", status="200") for _ in range(6)}

    def answering():
        return {line["pid"] for line in lines(server) if line.get("path") == "/v1/friction-drop"}

    with ThreadPoolExecutor(8) as threads, running(WITH_JOBS, workers=3, env={"TMPDIR": str(folder)}) as server:
        asked = 0
        while len(answering()) < 3:
            ask(100)
            asked += 100
            assert asked < 10_000
        assert counted() == {asked}
        held = threads.submit(server.request, "POST", "/job?name=hold", str(gate))
        wait_until(lambda: gate.exists() and gate.read_text())
        child = Path("/proc", gate.read_text(), "cmdline")
        assert (metric(server, "ductwise_heavy_jobs_in_flight"), len(list(folder.iterdir()))) == (1, 1)
        for worker in server.workers():
            os.kill(worker, signal.SIGKILL)
        assert isinstance(held.exception(), ConnectionError)
        wait_until(lambda: metric(server, "ductwise_worker_exits_total") == 3)
        ask(50)
        assert counted() == {asked + 50}
        assert metric(server, "ductwise_request_duration_seconds_count", route="/v1/friction-drop") == asked + 50
        assert [metric(server, f"ductwise_{name}_in_flight") for name in ("heavy_jobs", "requests")] == [0, 1]
        wait_until(lambda: not any(folder.iterdir()))
        with contextlib.suppress(OSError):  # gone, or a zombie with no command line
            wait_until(lambda: not child.read_bytes())


@pytest.mark.slow
def test_with_keys_on_a_person_can_try_a_request_in_the_docs():
    with running(env={"DUCTWISE_API_KEYS": KEY}) as server, chromium() as browser:
        page = browser.new_page()
        page.set_default_timeout(120_000)
        page.goto(f"{server.url}/docs#/friction-drop/friction_drop")
        page.click(".auth-wrapper .authorize")
        page.locator(".auth-container", has_text="HeaderKey").locator("input").fill(KEY)
        page.keyboard.press("Enter")
        page.locator(".btn-done").first.click()
        with page.expect_response("**/v1/friction-drop*") as answered:
            page.click(".execute")
        assert answered.value.status == 200
