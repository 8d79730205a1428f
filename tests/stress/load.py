"""Clients that keep their connections open, check every reply and never try again."""

import contextlib
import http.client
import json
import math
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

JSON = {"Content-Type": "application/json"}
LONGEST_SECONDS = 900


@dataclass
class CheckedRequest:
    method: str
    path: str
    is_right: Callable[[int, bytes], bool]
    body: bytes | None = None
    headers: dict = field(default_factory=dict)


@dataclass
class Tally:
    """`lost` got no reply or a 5xx. `wrong` got another reply than it should."""

    right: int = 0
    lost: list = field(default_factory=list)
    wrong: list = field(default_factory=list)
    statuses: Counter = field(default_factory=Counter)
    slowest: float = 0.0

    def __len__(self):
        return self.right + len(self.lost) + len(self.wrong)

    def show_failures(self):
        for failure in (self.lost + self.wrong)[:5]:
            print(f"  {failure}")


def laminar_duct(length):
    """A duct whose loss is known without the service: Hagen-Poiseuille's 32 µ L V / D² is 0.0064 Pa for each metre."""
    return {"velocity": 0.1, "diameter": 0.1, "density": 1.2, "viscosity": 2e-5, "length": length}


def has_expected_loss(result, length):
    return math.isclose(result["pressure_drop"], 0.0064 * length, rel_tol=1e-9)


def single(length):
    """Each length has its own answer, so a reply that went to the wrong caller shows."""

    def is_right(status, body):
        return status == 200 and has_expected_loss(json.loads(body), length)

    return CheckedRequest("POST", "/v1/friction-drop", is_right, json.dumps(laminar_duct(length)).encode(), JSON)


def batch(lengths):
    def is_right(status, body):
        rows = json.loads(body)["rows"] if status == 200 else []
        return len(rows) == len(lengths) and all(map(has_expected_loss, rows, lengths))

    body = json.dumps({"rows": [*map(laminar_duct, lengths)]}).encode()
    return CheckedRequest("POST", "/v1/friction-drop/batch", is_right, body, JSON)


def _client(port, requests, stop, tally, lock):
    deadline = time.monotonic() + LONGEST_SECONDS
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        for request in requests:
            if stop.is_set() or time.monotonic() > deadline:
                return
            started = time.perf_counter()
            try:
                connection.request(request.method, request.path, request.body, request.headers)
                reply = connection.getresponse()
                status, body = reply.status, reply.read()
            except (OSError, http.client.HTTPException) as error:
                connection.close()
                status, body = 0, repr(error).encode()
            took = time.perf_counter() - started
            with lock:
                tally.statuses[status] += 1
                tally.slowest = max(tally.slowest, took)
                if 0 < status < 500 and request.is_right(status, body):
                    tally.right += 1
                else:
                    failures = tally.wrong if 0 < status < 500 else tally.lost
                    failures.append(
                        (request.method, request.path[:200], (request.body or b"")[:200], status, body[:200])
                    )


@contextlib.contextmanager
def under_load(port, streams, to_the_end=False):
    """One client for each stream of requests, until the block ends or, with `to_the_end`, until the streams do."""
    tally, stop, lock = Tally(), threading.Event(), threading.Lock()
    with ThreadPoolExecutor(len(streams)) as threads:
        clients = [threads.submit(_client, port, requests, stop, tally, lock) for requests in streams]
        try:
            yield tally
            if not to_the_end:
                stop.set()
            for client in clients:
                client.result()
        finally:
            stop.set()
