"""System documents for tests and benchmarks, in SI: random trees, and large regular ones."""

import math
import random

from hypothesis import strategies as st

PRICES = {"duct_price": 60, "energy_price": 0.2, "hours": 4000, "years": 15}


def section(name, start, end, **fields):
    return {"id": name, "from_node": start, "to_node": end, **fields}


def random_side(rng, count, supply=True, junctions=False, shapes=("round",)):
    """One side of the fan at the node `fan`, with no sizes. Each terminal has a flow and a loss at its end."""
    mark = "s" if supply else "r"
    parents = [None] + [rng.randrange(max(0, number - 4), number) for number in range(1, count)]
    sections = []
    for number, parent in enumerate(parents):
        near, far = "fan" if parent is None else f"{mark}n{parent}", f"{mark}n{number}"
        one = section(f"{mark}{number}", *((near, far) if supply else (far, near)), length=rng.uniform(1, 30))
        one |= {"shape": rng.choice(shapes), "loss_coefficient": rng.choice([0, 0.2, 0.5, 1.5])}
        if number not in parents:
            one |= {"flow": rng.uniform(0.03, 0.5), "equipment_pressure_drop": rng.uniform(5, 60)}
        legs = [leg for leg, theirs in enumerate(parents) if theirs == parent]
        if junctions and parent is not None and len(legs) > 1:
            kind = "diverging_junction" if supply else "converging_junction"
            path = "straight" if number == legs[0] else "branch"
            one["fittings"] = [{"fitting": kind, "path": path, "angle": rng.choice([45, 90])}]
        if rng.random() < 0.3:
            one["fittings"] = [*one.get("fittings", []), {"fitting": "radius_elbow"}]
        sections.append(one)
    return sections


def random_tree(rng, count, sides="supply", junctions=False, shapes=("round",)):
    """`sides` is `supply`, `exhaust` or `both`; both sides carry the same flow."""
    sections = random_side(rng, count, sides != "exhaust", junctions, shapes)
    if sides == "both":
        back = random_side(rng, max(count // 2, 1), False, junctions, shapes)
        scale = sum(one.get("flow", 0) for one in sections) / sum(one.get("flow", 0) for one in back)
        sections += [one | {"flow": one["flow"] * scale} if "flow" in one else one for one in back]
    rng.shuffle(sections)
    return {"sections": sections, "fans": [{"node": "fan"}]}


@st.composite
def trees(draw, most=12, sides=("supply", "exhaust", "both"), junctions=(False, True), shapes=("round",)):
    """An unsized document of up to `most` sections on its first side, with no diversity."""
    rng = random.Random(draw(st.integers(0, 2**32)))
    count, side, tees = (draw(one) for one in (st.integers(1, most), *map(st.sampled_from, (sides, junctions))))
    return random_tree(rng, count, side, tees, shapes)


def big_tree(count, sized=True, junctions=False, branching=3):
    """A supply tree in which each node feeds `branching` sections; with 1 it is a chain."""
    flows = [0.0] * (count + 1)
    sections = []
    for number in reversed(range(count)):
        parent = (number - 1) // branching
        one = section(f"s{number}", f"n{parent}" if number else "fan", f"n{number}", length=2.0 + number % 7)
        one["loss_coefficient"] = 0.3
        if not flows[number]:
            flows[number] = 1.0 if branching == 1 else 0.01 + 0.001 * (number % 11)
            one |= {"flow": flows[number], "loss_coefficient": 2.5}
        flows[parent] += flows[number]
        if sized:
            one["diameter"] = round(math.sqrt(4 * flows[number] / (math.pi * (3 + min(flows[number], 9)))), 3)
        if junctions and number and parent * branching + 2 < count and branching > 1:
            path = "straight" if number == parent * branching + 1 else "branch"
            one["fittings"] = [{"fitting": "diverging_junction", "path": path}]
        sections.append(one)
    return {"sections": sections[::-1], "fans": [{"node": "fan"}]}


def chain(count, sized=True):
    """One run of short sections that carries 1 m3/s."""
    document = big_tree(count, sized, branching=1)
    for one in document["sections"][:-1]:
        one |= {"length": 0.1, "loss_coefficient": 0.0}
    return document


def tee(junctions=True, main=(), east=(), west=()):
    """A main that splits into a branch, `east`, and a straight leg, `west`; each takes further fields."""

    def leg(path):
        return {"fittings": [{"fitting": "diverging_junction", "path": path}]} if junctions else {}

    sections = [
        section("main", "fan", "a", diameter=0.45, length=14),
        section("east", "a", "d1", diameter=0.25, length=9, flow=0.3, equipment_pressure_drop=30, **leg("branch")),
        section("west", "a", "d2", diameter=0.4, length=6, flow=0.7, equipment_pressure_drop=25, **leg("straight")),
    ]
    return [one | dict(more) for one, more in zip(sections, (main, east, west), strict=True)]


def mirrored(sections):
    """The same ducts with the air going the other way."""
    return [one | {"from_node": one["to_node"], "to_node": one["from_node"]} for one in sections]
