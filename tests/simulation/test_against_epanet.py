"""Looped networks against an independent solver, with the same friction law."""

import random

import pytest
from pytest import approx

from ductwise.systems import simulate
from tests.simulation.epanet import epanet
from tests.simulation.networks import curve, duct, grid, looped


def two_fans(seed):
    document, rng = looped(seed, 60, 12), random.Random(seed)
    inner = rng.choice(document["sections"][1:20])["from_node"]
    document["sections"].append(duct("second", "fan2", inner, 0.5))
    document["fans"] = [
        {"node": "fan", "curve": curve((0, 600), (20, 0))},
        {"node": "fan2", "curve": curve((0, 700), (6, 0))},
    ]
    return document


NETWORKS = {
    **{f"loops {seed}": looped(seed, 40 * seed, 8 * seed) for seed in range(1, 7)},
    **{f"two fans {seed}": two_fans(seed) for seed in range(3)},
    "mesh": grid(12),
}


@pytest.mark.parametrize("name", NETWORKS)
def test_flows_agree_within_one_percent(name, tmp_path):
    document = NETWORKS[name]
    sections = simulate(document, method="swamee_jain").sections
    with epanet(document, tmp_path) as solver:
        pairs = list(zip(sections, solver.flows(), strict=True))
    # Below Re 4000 the laws differ: EPANET joins laminar to turbulent flow with a cubic.
    turbulent = [(row.flow, theirs) for row, theirs in pairs if row.reynolds > 4000]
    assert len(turbulent) > 0.9 * len(pairs)
    assert [ours for ours, _ in turbulent] == approx([theirs for _, theirs in turbulent], rel=0.01)
