import io
import os
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from flask import request

from ductwise.errors import Fault, NoAnswerError
from ductwise.jobs import Head
from ductwise.jobs.pool import SMALL_BYTES
from ductwise.settings import Settings
from ductwise.web.app import create_app
from ductwise.web.heavy import run_heavy


def echo(upload, target, settings):
    print("noise from a library")
    target.write(upload.path.read_bytes())
    return Head("text/plain", {"X-Process": str(os.getpid()), "X-Name": upload.filename})


def refuse(upload, target, settings):
    raise NoAnswerError(Fault("flow", "missing", "Give `flow`."))


def crash(upload, target, settings):
    os._exit(9)


def hold(upload, target, settings):
    """Makes the file that the body names, and runs until that is gone."""
    gate = Path(upload.path.read_text().strip())
    gate.touch()
    while gate.exists():
        time.sleep(0.01)
    return Head("text/plain")


def app_with(on_crash=None, **settings):
    settings = Settings(**settings)
    app = create_app(settings)

    @app.post("/job")
    def job():
        name = f"tests.server.test_heavy:{request.args['name']}"
        return run_heavy(name, settings, "max_batch_bytes", on_crash=on_crash)

    return app


@pytest.mark.parametrize("size", [0, 10, 3 * 2**20])
def test_a_job_runs_in_another_process_and_its_answer_comes_back_whole(size):
    body = os.urandom(size)
    reply = app_with().test_client().post("/job?name=echo", data=body)
    assert (reply.status_code, reply.data, reply.content_length) == (200, body, size)
    assert int(reply.headers["X-Process"]) != os.getpid()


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


@pytest.mark.parametrize(("on_crash", "status"), [(None, 503), (Fault(None, "unreadable", "Export it again."), 422)])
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
        held = threads.submit(app.test_client().post, "/job?name=hold", data=str(gate).ljust(SMALL_BYTES + 1))
        while not gate.exists() and not held.done():
            time.sleep(0.01)
        large = app.test_client().post("/job?name=echo", data=bytes(SMALL_BYTES + 1))
        small = app.test_client().post("/job?name=echo", data=b"small")
        gate.unlink()
    assert (large.status_code, large.headers["Retry-After"]) == (503, "5")
    assert (small.data, held.result().status_code) == (b"small", 200)
