"""One `friction-drop` by POST: one worker each, 16 connections, with the service's default settings."""

import contextlib
import json
import math
import statistics
import sys
import time

from tests.bench._load import post_for
from tests.bench._rounds import alternate, median_ratio, report
from tests.support.servers import memory_mb, running

PATH, DUCT = "/v1/friction-drop", {"flow": 0.5, "diameter": 0.315, "length": 30, "temperature": 18}
RIVAL = (sys.executable, "-m", "tests.bench._rivals")


def seconds_to_start():
    start = time.perf_counter()
    with running():
        return time.perf_counter() - start


def run():
    with contextlib.ExitStack() as stack:
        servers = {
            "ductwise": stack.enter_context(running()),
            "bare Flask": stack.enter_context(running((*RIVAL, "bare_flask"))),
            "FastAPI and fluids": stack.enter_context(running((*RIVAL, "fast_api"))),
        }
        ours, theirs = (servers[name].request("POST", PATH, DUCT).json for name in ("ductwise", "FastAPI and fluids"))
        assert math.isclose(ours["pressure_drop"], theirs["pressure_drop"], rel_tol=1e-9)
        loads = alternate(servers, 9, lambda server: post_for(1.5, server.port, PATH, json.dumps(DUCT).encode()))
        memory = memory_mb(servers["ductwise"].workers()[0], "VmHWM")
    rates = {name: [load.per_second for load in rounds] for name, rounds in loads.items()}
    for name, rounds in loads.items():
        p99 = statistics.median(load.p99_ms for load in rounds)
        print(f"{name}: {statistics.median(rates[name]):,.0f} requests/s, p99 {p99:.1f} ms")
    report("ductwise / bare Flask", median_ratio(rates["ductwise"], rates["bare Flask"]), at_least=0.65)
    report("ductwise / FastAPI and fluids", median_ratio(rates["ductwise"], rates["FastAPI and fluids"]))
    report("worker's peak memory", memory, at_most=100, unit="MB")
    report("start to ready", statistics.median(seconds_to_start() for _ in range(5)), at_most=1.5, unit="s")
