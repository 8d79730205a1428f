"""200,000 good and bad requests to one worker: no 500, and flat memory."""

import json
import random
from urllib.parse import urlencode

from ductwise.calculations import CALCULATIONS
from tests.bench._rounds import report
from tests.stress import judged
from tests.stress.load import JSON, Ask, batch, single, under_load
from tests.support.servers import children, memory_mb, running

CLIENTS, STAGES = 3, 10
_ODD = (0, -1, 1e308, 1e-308, "", "NaN", "1,200", "12 kg", "9**9**9 m", "Ø", "x" * 500, None, True, [], {"a": [1]})


def _one_of(*statuses):
    return lambda status, _: status in statuses


def _ask(chance):
    """Names, paths and headers are ever new, so that whatever remembers them grows."""
    calculation, word = chance.choice(list(CALCULATIONS.values())), f"x{chance.getrandbits(64):x}"
    path, example = f"/v1/{calculation.route}", dict(calculation.example)
    headers = JSON | {"X-Request-ID": word, "Accept-Encoding": f"gzip, {word}", "If-None-Match": f'"{word}"'}
    value = chance.choice((chance.choice(_ODD), 10 ** chance.uniform(-6, 6), f"{chance.uniform(0, 900)} {word}"))
    changed = example | {chance.choice(list(calculation.inputs.fields)): value}

    def post(body, *statuses):
        return Ask("POST", path, _one_of(*statuses), body.encode(), headers)

    kinds = (
        (300, lambda: single(chance.uniform(1, 100))),
        (150, lambda: post(json.dumps(example), 200)),
        (250, lambda: post(json.dumps(changed), 200, 400, 422)),
        (100, lambda: Ask("GET", f"{path}?{urlencode(changed)}", _one_of(200, 400, 405, 422), None, headers)),
        (50, lambda: Ask("GET", f"/v1/friction-drop/value?field=flow&errors=text&flow={word}", _one_of(200))),
        (40, lambda: post(json.dumps(example | {word: 1}), 400)),
        (40, lambda: post(json.dumps(example)[: -chance.randint(1, 9)], 400)),
        (10, lambda: post("[" * 100, 422)),
        (20, lambda: Ask("GET", f"/{word}", _one_of(404))),
        (10, lambda: Ask(chance.choice(("PUT", "DELETE", "PATCH")), path, _one_of(405))),
        (20, lambda: Ask("GET", chance.choice(("/readyz", "/v1/materials")), _one_of(200), None, headers)),
        (2, lambda: Ask("GET", f"{path}?{word * 600}", _one_of(414))),
        (1, lambda: Ask("GET", "/metrics", _one_of(200))),
        (1, lambda: post(" " * (2**20 + 1), 413)),
        (3, lambda: batch([chance.uniform(1, 100) for _ in range(20)])),
        (3, lambda: Ask("POST", f"{path}/batch", _one_of(200), json.dumps({"rows": [changed]}).encode(), headers)),
    )
    weights, makers = zip(*kinds, strict=True)
    return chance.choices(makers, weights)[0]()


def _stream(seed, count):
    chance = random.Random(seed)
    return (_ask(chance) for _ in range(count))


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
    print("the worker's memory after each tenth, in MB:", " ".join(f"{one:.1f}" for one in memory))
    report("its largest child at the end", of_children[-1], unit="MB")
    met = (
        judged("not sent", each * CLIENTS * STAGES - statuses.total(), 0),
        judged("5xx, or no reply", sum(len(tally.lost) for tally in tallies), 0),
        judged("wrong", sum(len(tally.wrong) for tally in tallies), 0),
        judged("growth after the first fifth", memory[-1] - memory[:2][-1], 5, "MB"),
    )
    return all(met)
