"""200,000 good and bad requests to one worker: no 500, and flat memory."""

import json
import random
from urllib.parse import urlencode

from ductwise.calculations import CALCULATIONS
from tests.bench._rounds import report
from tests.stress import check_target
from tests.stress.load import JSON, CheckedRequest, batch, single, under_load
from tests.support.servers import children, memory_mb, running

CLIENTS, STAGES = 3, 10
_ODD_VALUES = (
    0,
    -1,
    1e308,
    1e-308,
    "",
    "NaN",
    "1,200",
    "12 kg",
    "9**9**9 m",
    "Ø",
    "x" * 500,
    None,
    True,
    [],
    {"a": [1]},
)


def _status_in(*statuses):
    return lambda status, _: status in statuses


def _random_request(rng):
    """Names, paths and headers are never repeated, so that any unbounded cache of them shows as growth."""
    calculation, word = rng.choice(list(CALCULATIONS.values())), f"x{rng.getrandbits(64):x}"
    path, example = f"/v1/{calculation.route}", dict(calculation.example)
    headers = JSON | {"X-Request-ID": word, "Accept-Encoding": f"gzip, {word}", "If-None-Match": f'"{word}"'}
    value = rng.choice((rng.choice(_ODD_VALUES), 10 ** rng.uniform(-6, 6), f"{rng.uniform(0, 900)} {word}"))
    changed = example | {rng.choice(list(calculation.inputs.fields)): value}

    def post(body, *statuses):
        return CheckedRequest("POST", path, _status_in(*statuses), body.encode(), headers)

    kinds = (
        (300, lambda: single(rng.uniform(1, 100))),
        (150, lambda: post(json.dumps(example), 200)),
        (250, lambda: post(json.dumps(changed), 200, 400, 422)),
        (
            100,
            lambda: CheckedRequest(
                "GET", f"{path}?{urlencode(changed)}", _status_in(200, 400, 405, 422), None, headers
            ),
        ),
        (
            50,
            lambda: CheckedRequest(
                "GET", f"/v1/friction-drop/value?field=flow&errors=text&flow={word}", _status_in(200)
            ),
        ),
        (40, lambda: post(json.dumps(example | {word: 1}), 400)),
        (40, lambda: post(json.dumps(example)[: -rng.randint(1, 9)], 400)),
        (10, lambda: post("[" * 100, 422)),
        (20, lambda: CheckedRequest("GET", f"/{word}", _status_in(404))),
        (10, lambda: CheckedRequest(rng.choice(("PUT", "DELETE", "PATCH")), path, _status_in(405))),
        (20, lambda: CheckedRequest("GET", rng.choice(("/readyz", "/v1/materials")), _status_in(200), None, headers)),
        (2, lambda: CheckedRequest("GET", f"{path}?{word * 600}", _status_in(414))),
        (1, lambda: CheckedRequest("GET", "/metrics", _status_in(200))),
        (1, lambda: post(" " * (2**20 + 1), 413)),
        (3, lambda: batch([rng.uniform(1, 100) for _ in range(20)])),
        (
            3,
            lambda: CheckedRequest(
                "POST", f"{path}/batch", _status_in(200), json.dumps({"rows": [changed]}).encode(), headers
            ),
        ),
    )
    weights, makers = zip(*kinds, strict=True)
    return rng.choices(makers, weights)[0]()


def _stream(seed, count):
    rng = random.Random(seed)
    return (_random_request(rng) for _ in range(count))


def run(quick):
    each = -(-(6000 if quick else 200_000) // (CLIENTS * STAGES))
    tallies, memory, of_children = [], [], []
    with running() as server:
        (worker,) = server.workers()
        for stage in range(STAGES):
            streams = [_stream(stage * CLIENTS + client, each) for client in range(CLIENTS)]
            with under_load(server.port, streams, to_the_end=True) as tally:
                tallies.append(tally)
            tally.show_failures()
            memory.append(memory_mb(worker))
            of_children.append(max(map(memory_mb, children(worker)), default=0))
            if len(tally) < each * CLIENTS or tally.slowest > 30:
                break
    statuses = sum((tally.statuses for tally in tallies[1:]), tallies[0].statuses)
    print(f"{statuses.total():,} requests:", ", ".join(f"{n:,} × {status}" for status, n in sorted(statuses.items())))
    print("the worker's memory after each tenth, in MB:", " ".join(f"{size:.1f}" for size in memory))
    report("its largest child at the end", of_children[-1], unit="MB")
    met = (
        check_target("not sent", each * CLIENTS * STAGES - statuses.total(), 0),
        check_target("5xx, or no reply", sum(len(tally.lost) for tally in tallies), 0),
        check_target("wrong", sum(len(tally.wrong) for tally in tallies), 0),
        check_target("growth after the first fifth", memory[-1] - memory[:2][-1], 5, "MB"),
    )
    return all(met)
