"""Metrics that are right across workers.

They live in one table of shared memory, made before the fork. Each worker writes only its own row, a new worker
carries on the row of a dead one, and a scrape sums the rows. The columns are fixed at start-up, so no caller can
add a series. prometheus_client writes the text; its own multiprocess mode needs a folder that is named before it
is imported, and leaves files there for every worker that ever lived.
"""

import mmap
import os
import threading
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import accumulate, count, product
from typing import TYPE_CHECKING, Literal, get_args

import numpy as np

from ductwise.version import __version__

if TYPE_CHECKING:
    from prometheus_client import Metric

OTHER = "other"
METHODS = ("GET", "HEAD", "POST", "OPTIONS", OTHER)
_STATUSES = (200, 204, 206, 304, 400, 401, 404, 405, 406, 408, 413, 414, 415, 422, 500, 503, OTHER)
_SECONDS = (0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 1.0, 2.5, 10.0, 30.0, 120.0, 300.0)

JobOutcome = Literal["answered", "refused", "busy", "too_slow", "job_died", "no_space", "failed"]
IN_FLIGHT, HEAVY_IN_FLIGHT, _EXITS, _FIRST_FREE = range(4)


class Metrics:
    def __init__(self, rules: Iterable[str], workers: int) -> None:
        """`rules` are Flask's: `/healthz`, `/docs/<name>`."""
        self._routes = {*rules, OTHER}
        self._folders = {rule.partition("<")[0]: rule for rule in sorted(self._routes, reverse=True) if "<" in rule}
        columns = count(_FIRST_FREE)
        self._outcomes = {outcome: next(columns) for outcome in get_args(JobOutcome)}
        self._answers = dict(zip(product(METHODS, _STATUSES), count(len(_SECONDS) + 2)))
        self._block = len(_SECONDS) + 2 + len(self._answers)  # for each route: buckets, their sum, then the answers
        self._starts = dict(zip(sorted(self._routes), count(next(columns), self._block)))
        self._width = max(self._starts.values()) + self._block
        self.rows = 2 * (workers or os.cpu_count() or 1) + 4  # SIGHUP starts new workers before it stops the old
        self._memory = mmap.mmap(-1, 8 * self._width * self.rows)
        self._lock = threading.Lock()  # for waitress's threads; nothing waits while holding it
        self.write_to(0)

    def _cells(self, row: int) -> "memoryview[float]":
        start = row % self.rows * self._width
        return memoryview(self._memory).cast("d")[start : start + self._width]

    def write_to(self, row: int) -> None:
        self._own = self._cells(row)

    def worker_gone(self, row: int) -> None:
        cells = self._cells(row)
        cells[IN_FLIGHT] = cells[HEAVY_IN_FLIGHT] = 0
        cells[_EXITS] += 1

    def route_label(self, path: str) -> str:
        if path in self._routes:
            return path
        return next((rule for folder, rule in self._folders.items() if path.startswith(folder)), OTHER)

    def request_started(self) -> None:
        with self._lock:
            self._own[IN_FLIGHT] += 1

    def job_started(self) -> None:
        with self._lock:
            self._own[HEAVY_IN_FLIGHT] += 1

    def request_ended(self, route: str, method: str, status: int, seconds: float) -> None:
        own, start = self._own, self._starts[route]
        answer = self._answers.get((method, status)) or self._answers[method, OTHER]
        with self._lock:
            own[IN_FLIGHT] -= 1
            own[start + answer] += 1
            own[start + bisect_left(_SECONDS, seconds)] += 1
            own[start + len(_SECONDS) + 1] += seconds

    def job_ended(self, outcome: JobOutcome) -> None:
        with self._lock:
            self._own[HEAVY_IN_FLIGHT] -= 1
            self._own[self._outcomes[outcome]] += 1

    def collect(self) -> Iterator["Metric"]:
        from prometheus_client.core import CounterMetricFamily as Counter
        from prometheus_client.core import GaugeMetricFamily as Gauge
        from prometheus_client.core import HistogramMetricFamily, InfoMetricFamily

        totals = np.frombuffer(self._memory).reshape(self.rows, self._width).sum(axis=0).tolist()
        requests = Counter("ductwise_requests", "Requests answered.", labels=("route", "method", "status"))
        times = HistogramMetricFamily("ductwise_request_duration_seconds", "Time to answer.", labels=("route",))
        for route, start in self._starts.items():
            cells = totals[start : start + self._block]
            buckets = list(zip((*map(str, _SECONDS), "+Inf"), accumulate(cells), strict=False))
            if buckets[-1][1]:
                times.add_metric((route,), buckets, cells[len(buckets)])
            for (method, status), column in self._answers.items():
                if cells[column]:
                    requests.add_metric((route, method, str(status)), cells[column])
        jobs = Counter("ductwise_heavy_jobs", "Heavy requests, by how they ended.", labels=("outcome",))
        for outcome, column in self._outcomes.items():
            jobs.add_metric((outcome,), totals[column])
        yield from (requests, times, jobs)
        yield Gauge("ductwise_requests_in_flight", "Requests being answered, this one included.", totals[IN_FLIGHT])
        yield Gauge("ductwise_heavy_jobs_in_flight", "Heavy requests being read or run.", totals[HEAVY_IN_FLIGHT])
        yield Counter("ductwise_worker_exits", "Workers that have ended.", totals[_EXITS])
        yield InfoMetricFamily("ductwise_build", "The release.", {"version": __version__})
