"""Where a fan's curve meets what a system needs."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from ductwise.physics.curves import FanCurve
from ductwise.physics.elementwise import Num, Truth, anywhere, magnitude, where
from ductwise.physics.roots import find_root

_LOOKS = 96  # over a whole curve, on the stretches where it rises and so may cross more than once
_TOUCHING = 1e-12


@dataclass(frozen=True, slots=True)
class Crossing:
    """`flow` is on the curve, and means nothing unless `found`.

    `several` says that the two meet more than once.
    `runs_off` says that the fan still has pressure to spare at its last point.
    """

    flow: Num
    found: Truth
    several: Truth
    runs_off: Truth


def highest_stable_crossing(curve: FanCurve, need: Callable[[Num], Num]) -> Crossing:
    """The highest flow at which the fan's pressure falls through `need`, which must not fall with flow."""

    def spare(flow: Num) -> Num:
        return curve.total_pressure(flow) - need(flow)

    low, high, found, several, runs_off = _scan(curve, spare, _flows_to_try(curve))
    return Crossing(find_root(spare, low, high)[0], found, several, runs_off)


def crosses_more_than_once(curve: FanCurve, need: Callable[[Num], Num]) -> Truth:
    flows = _flows_to_try(curve)
    if len(flows) == len(curve.flows):  # it never rises
        return False
    return _scan(curve, lambda flow: curve.total_pressure(flow) - need(flow), flows)[3]


def _scan(curve: FanCurve, spare: Callable[[Num], Num], flows: list[float]) -> tuple[Num, Num, Truth, Truth, Truth]:
    """The two flows around the highest stable crossing, then the three truths of a `Crossing`."""
    least = _TOUCHING * curve.scale * max(map(abs, curve.pressure.ys))
    low: Num = flows[0]
    high: Num = flows[0]
    left_over = spare(low)
    found: Truth = False
    several: Truth = False
    was_short = left_over < -least
    for left, right in pairwise(flows):
        had_enough, left_over = left_over >= -least, spare(right)
        short = left_over < -least
        # The curve's last point counts as a crossing where only rounding parts it from the need.
        meets = had_enough & short if right < flows[-1] else (had_enough & short) | (magnitude(left_over) <= least)
        if anywhere(meets):
            low, high = where(meets, where(short, left, right), low), where(meets, right, high)
            several, found = several | (meets & was_short), found | meets
        was_short = was_short | short
    runs_off = left_over > least
    return low, high, found, several | (found & runs_off), runs_off


def _flows_to_try(curve: FanCurve) -> list[float]:
    """The curve's points, and more between those where its pressure rises."""
    flows = [curve.flows[0]]
    step = (curve.flows[-1] - curve.flows[0]) / _LOOKS
    has_outlet = anywhere(curve.outlet_term > 0)
    for (left, right), (first, last) in zip(pairwise(curve.flows), pairwise(curve.pressure.ys), strict=True):
        if last > first or has_outlet:
            parts = max(2, math.ceil((right - left) / step))
            between = [left + (right - left) * part / parts for part in range(1, parts)]
            if last > first or any(anywhere(curve.slope(flow) > 0) for flow in (left, *between, right)):
                flows += between
        flows.append(right)
    return flows
