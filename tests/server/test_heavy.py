import gzip
import io
import os
import tempfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from ductwise.errors import Fault
from ductwise.jobs import pool
from ductwise.jobs.pool import SMALL_BODY_BYTES
from ductwise.settings import Settings
from tests.server.jobs import wait_until, with_job_route

UNREADABLE_FILE = Fault(None, "unreadable", "Export it again.")


def app_with(on_crash=None, **settings):
    return with_job_route(Settings(**settings), on_crash)


@pytest.mark.parametrize("size", [0, 10, 5 * 2**20])
def test_a_job_runs_in_another_process_and_its_answer_comes_back_whole(size):
    body = os.urandom(size)
    reply = app_with().test_client().post("/job?name=echo", data=body)
    assert (reply.status_code, reply.data, reply.content_length) == (200, body, size)
    assert int(reply.headers["X-Process"]) != os.getpid()


def test_a_child_is_reused_however_much_memory_its_parent_has_taken():
    ballast = b"x" * (320 * 2**20)
    client = app_with().test_client()
    first, second = (client.post("/job?name=echo").headers["X-Process"] for _ in range(2))
    del ballast
    assert first == second


def test_an_uploaded_file_is_unwrapped_and_other_parts_are_refused():
    client = app_with().test_client()
    reply = client.post("/job?name=echo", data={"file": (io.BytesIO(b"a,b\r\n"), "ducts.csv")})
    assert (reply.data, reply.headers["X-Name"]) == (b"a,b\r\n", "ducts.csv")
    reply = client.post("/job?name=echo", data={"file": (io.BytesIO(b"a"), "a.csv"), "units": "ip"})
    assert (reply.status_code, reply.json["errors"][0]["field"]) == (400, "units")


def test_a_jobs_refusal_is_the_requests():
    reply = app_with().test_client().post("/job?name=refuse")
    assert (reply.status_code, reply.json["errors"][0]["field"]) == (422, "flow")


def test_a_body_over_its_limit_names_the_setting():
    reply = app_with(max_batch_bytes=5).test_client().post("/job?name=echo", data=b"123456")
    assert reply.status_code == 413
    assert "DUCTWISE_MAX_BATCH_BYTES" in reply.json["detail"]


@pytest.mark.parametrize(("on_crash", "status"), [(None, 503), (UNREADABLE_FILE, 422)])
def test_a_crash_ends_only_the_child(on_crash, status):
    client = app_with(on_crash).test_client()
    assert client.post("/job?name=crash").status_code == status
    assert client.post("/job?name=echo", data=b"next").data == b"next"


def test_a_hang_is_ended(tmp_path):
    reply = app_with(heavy_seconds=1).test_client().post("/job?name=hold", data=str(tmp_path / "gate"))
    assert (reply.status_code, reply.json["errors"][0]["code"]) == (503, "too_slow")


def test_past_the_bound_a_large_job_is_turned_away_and_a_small_one_is_served(tmp_path):
    app, gate = app_with(heavy_jobs=1), tmp_path / "gate"
    with ThreadPoolExecutor() as threads:
        held = threads.submit(app.test_client().post, "/job?name=hold", data=str(gate).ljust(SMALL_BODY_BYTES + 1))
        wait_until(gate.exists)
        large = app.test_client().post("/job?name=echo", data=bytes(SMALL_BODY_BYTES + 1))
        small = app.test_client().post("/job?name=echo", data=b"small")
        gate.unlink()
    assert (large.status_code, large.headers["Retry-After"]) == (503, "5")
    assert (small.data, held.result().status_code) == (b"small", 200)


def test_small_jobs_queue_while_the_queue_moves_and_are_turned_away_once_it_stalls(tmp_path, monkeypatch):
    app, gates = app_with(heavy_jobs=1), [tmp_path / "first", tmp_path / "second"]

    def post(name, data):
        return app.test_client().post(f"/job?name={name}", data=str(data))

    with ThreadPoolExecutor(12) as threads:
        held = [threads.submit(post, "hold", gate) for gate in gates]
        wait_until(lambda: all(gate.exists() for gate in gates))
        with monkeypatch.context() as patch:
            patch.setattr(pool, "_STALLED_QUEUE_SECONDS", 0)
            turned_away = post("echo", "late")
        for gate in gates:
            gate.unlink()
        assert [future.result().status_code for future in held] == [200, 200]
        assert [reply.text for reply in threads.map(post, ["echo"] * 12, range(12))] == [*map(str, range(12))]
    assert (turned_away.status_code, turned_away.json["errors"][0]["code"]) == (503, "busy")


@pytest.mark.parametrize(
    ("job", "code"), [("get_killed", "job_died"), ("fill_memory", "job_died"), ("fill_disk", "no_space")]
)
def test_a_lack_of_memory_or_disk_is_a_503_and_never_blamed_on_the_file(job, code):
    client = app_with(UNREADABLE_FILE).test_client()
    reply = client.post(f"/job?name={job}")
    assert (reply.status_code, reply.json["errors"][0]["code"]) == (503, code)
    assert f'ductwise_heavy_jobs_total{{outcome="{code}"}} 1.0' in client.get("/metrics").text


def test_with_no_temporary_folder_comes_a_503(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    assert app_with().test_client().post("/job?name=echo").json["errors"][0]["code"] == "no_space"


def test_an_unread_answer_holds_its_share_of_the_disk_until_it_is_sent(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    body = b"1.5,2.5\n" * 2**20
    client = app_with(heavy_disk_bytes=2 * len(body), max_batch_bytes=len(body)).test_client()
    with client.post("/job?name=echo", data=body, headers={"Accept-Encoding": "gzip"}) as unread:
        assert client.post("/job?name=echo", data=body).json["errors"][0]["code"] == "no_space"
        assert client.post("/job?name=echo", data=b"small").data == b"small"
        assert gzip.decompress(unread.data) == body
    assert list(tmp_path.iterdir()) == []
    assert client.post("/job?name=echo", data=body, buffered=True).data == body


@pytest.mark.parametrize("encoding", ["identity", "gzip"])
def test_a_long_answer_gives_way_to_other_requests_as_it_is_sent(monkeypatch, encoding):
    """Under gevent, a client that reads as fast as the worker writes would otherwise keep the worker to itself."""
    body, turns = os.urandom(2 * 2**20), []
    with app_with().test_client().post("/job?name=echo", data=body, headers={"Accept-Encoding": encoding}) as reply:
        monkeypatch.setattr("ductwise.web.jobs.yield_to_other_requests", lambda: turns.append(None))
        assert len(reply.data) >= len(body)
    assert len(turns) >= 16


def test_a_child_is_not_told_the_keys(monkeypatch):
    monkeypatch.setenv("DUCTWISE_API_KEYS", "hush")
    client = app_with(api_keys=("hush",), heavy_jobs=7).test_client()  # a pool of its own, and so a new child
    assert client.post("/job?name=tell_keys&api_key=hush").text == "((), None)"
