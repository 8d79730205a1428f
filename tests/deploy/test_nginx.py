"""The shipped nginx configuration in front of real replicas."""

import json

import pytest

from tests.stress import replicas
from tests.support.proxy import nginx
from tests.support.servers import free_port, running

pytestmark = pytest.mark.slow
KEY = "k3y-of-the-test"
ASK = "/v1/friction-drop?flow=1&diameter=0.4"


def test_the_proxy_passes_ids_and_limits_on_and_logs_no_key_even_with_its_replicas_down():
    with running(env={"DUCTWISE_API_KEYS": KEY}) as replica, nginx(free_port(), replica.port) as proxy:
        answered = proxy.request("GET", f"{ASK}&api_key={KEY}", headers={"Referer": f"http://x/?api_key={KEY}"})
        assert answered.status == 200
        assert proxy.request("GET", f"/v1/friction-drop&api_key={KEY}").status == 401
        assert proxy.request("GET", f"{ASK}&size={'1' * 9000}&api_key={KEY}").json["status"] == 414
        assert proxy.request("GET", "/metrics").json["status"] == 404
        huge = {"Content-Length": str(2**30)}
        assert proxy.request("POST", f"{ASK}&api_key={KEY}", headers=huge).json["status"] == 413
        replica.process.terminate()
        replica.process.wait()
        down = proxy.request("GET", f"{ASK}&api_key={KEY}", headers={"X-Request-ID": "mine"})
        assert (down.status, down.json["errors"][0]["code"], down.headers["Retry-After"]) == (503, "no_replica", "5")
        assert down.headers["X-Request-ID"] == "mine"
        proxy.process.terminate()
        proxy.process.wait()
        for log in (proxy.log(), replica.log()):
            assert KEY not in log
            lines = [json.loads(line) for line in log.splitlines()]
            (line,) = (line for line in lines if line.get("request_id") == answered.headers["X-Request-ID"])
            assert line["path"] == "/v1/friction-drop"


def test_stopping_a_replica_or_killing_a_worker_under_load_loses_no_request():
    for tally in replicas.faults(quick=True).values():
        assert tally.right > 0
        assert (tally.lost, tally.wrong) == ([], [])
