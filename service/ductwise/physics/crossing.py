"""Where a fan's curve meets what a system needs."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from ductwise.physics.curves import FanCurve
from ductwise.physics.elementwise import Num, Truth, anywhere, magnitude, negate, where
from ductwise.physics.roots import find_root

_LOOKS = 96  # over a whole curve, on the stretches where it rises and so may cross more than once
_TOUCHING = 1e-12


@dataclass(frozen=True, slots=True)
class Crossing:
    """`flow` is on the curve, and means nothing unless `found`.

    `several` says that the two also meet at a lower flow, or that the fan cannot start against the system.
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

    least = _TOUCHING * curve.scale * max(map(abs, curve.pressure.ys))

    def side(flow: float) -> Num:
        """1 with pressure to spare, -1 when short of it, and 0 where only rounding tells them apart."""
        value = spare(flow)
        sign: Num = where(magnitude(value) <= least, 0.0, where(value > 0, 1.0, -1.0))
        return sign

    flows = _flows_to_try(curve)
    before = side(flows[0])
    low: Num = flows[0]
    high: Num = flows[0]
    found, was_short = before == 0, before < 0
    several: Truth = False
    for left, right in pairwise(flows):
        after = side(right)
        touches = (after == 0) & (before >= 0) if right < flows[-1] else after == 0
        meets = touches | ((before > 0) & (after < 0)) | ((before == 0) & (after < 0))
        if anywhere(meets):
            low = where(meets, where(touches, right, left), low)
            high = where(meets, where(before == 0, where(touches, right, left), right), high)
            several, found = several | (meets & was_short), found | meets
        was_short, before = was_short | (after < 0), after
    # The bracket of a row with no crossing, or with one right on a point, is that one flow.
    flow, _ = find_root(spare, low, high)
    runs_off = before > 0
    return Crossing(flow, found & negate(runs_off), several, runs_off)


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
