"""A smooth curve through measured points, and the performance curve of a fan."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ductwise.physics.elementwise import Num, Truth, clamp, divide, maximum, negate


class Pchip:
    """A piecewise cubic Hermite interpolating polynomial (PCHIP), which never overshoots its points.

    Its slopes are Fritsch and Butland's, as SciPy has them. It needs two or more points with rising `xs`. Beyond an
    end it gives the value and the slope that it has at that end.
    """

    __slots__ = ("_columns", "_pieces", "xs", "ys")

    def __init__(self, xs: Sequence[float], ys: Sequence[float]) -> None:
        self.xs, self.ys = tuple(xs), tuple(ys)
        steps = [right - left for left, right in pairwise(xs)]
        chords = [(right - left) / step for (left, right), step in zip(pairwise(ys), steps, strict=True)]
        slopes = _slopes(steps, chords)
        self._pieces = [
            (x, y, left, (3 * chord - 2 * left - right) / step, (left + right - 2 * chord) / step / step)
            for x, y, step, chord, (left, right) in zip(xs, ys, steps, chords, pairwise(slopes), strict=False)
        ]
        # The last point gets a piece of its own, so that its value comes back with no rounding error.
        self._pieces.append((xs[-1], ys[-1], slopes[-1], 0.0, 0.0))
        self._columns = np.array(self._pieces).T

    def _piece(self, x: Num) -> tuple[Num, Num, Num, Num, Num]:
        """The distance into the piece that holds `x`, and its four coefficients."""
        x = clamp(x, self.xs[0], self.xs[-1])
        if type(x) is float:
            start, a, b, c, d = self._pieces[bisect_right(self.xs, x) - 1]
        else:
            start, a, b, c, d = self._columns.take(np.searchsorted(self._columns[0], x, "right") - 1, axis=1)
        return x - start, a, b, c, d

    def __call__(self, x: Num) -> Num:
        t, a, b, c, d = self._piece(x)
        return a + t * (b + t * (c + t * d))

    def slope(self, x: Num) -> Num:
        t, _, b, c, d = self._piece(x)
        return b + t * (2 * c + 3 * t * d)

    def covers(self, x: Num) -> Truth:
        """Whether `x` lies between the first point and the last, to within rounding."""
        margin = 1e-9 * (self.xs[-1] - self.xs[0])
        return (x >= self.xs[0] - margin) & (x <= self.xs[-1] + margin)


def _slopes(steps: list[float], chords: list[float]) -> list[float]:
    """The slope at each point. Between two chords it is their weighted harmonic mean, or zero at a peak or a dip."""
    if len(chords) == 1:
        return chords * 2
    inner = []
    for (before, after), (left, right) in zip(pairwise(steps), pairwise(chords), strict=True):
        first, second = 2 * after + before, after + 2 * before
        inner.append((first + second) / (first / left + second / right) if left * right > 0 else 0.0)
    return [_end_slope(steps[:2], chords[:2]), *inner, _end_slope(steps[:-3:-1], chords[:-3:-1])]


def _end_slope(steps: list[float], chords: list[float]) -> float:
    """The slope of the parabola through the three points nearest an end, limited so that it causes no overshoot."""
    (near, far), (chord, next_chord) = steps, chords
    slope = ((2 * near + far) * chord - near * next_chord) / (near + far)
    if slope * chord <= 0:
        return 0.0
    return 3 * chord if chord * next_chord <= 0 and abs(slope) > 3 * abs(chord) else slope


@dataclass(slots=True)
class FanPower:
    """A fan's total efficiency and its shaft power in W. They mean nothing unless `known`."""

    efficiency: Num
    shaft_power: Num
    known: Truth


@dataclass(frozen=True, slots=True)
class FanCurve:
    """One fan at the speed of its curve, in the air that it moves. Flows are in m3/s at that speed.

    At n times the speed, the same point has n times the flow, n² times the pressure and n³ times the power.
    The total pressure is `scale` · `pressure`(flow) + `outlet_term` · flow².

    Attributes:
        pressure: The pressures as they were given: total, static or a head.
        scale: What turns those into Pa in the fan's own air.
        outlet_term: For a curve of static pressures, the outlet's velocity pressure over the square of the flow.
        efficiency: The total efficiency, if the points give it.
        power: The shaft power in W, if the points give that instead.
        power_scale: What turns that power into the power in the fan's own air.
    """

    pressure: Pchip
    scale: Num = 1.0
    outlet_term: Num = 0.0
    efficiency: Pchip | None = None
    power: Pchip | None = None
    power_scale: Num = 1.0

    @property
    def flows(self) -> tuple[float, ...]:
        """The flows of the points. The curve means nothing before the first or after the last."""
        return self.pressure.xs

    def stalls(self, flow: Num) -> tuple[Truth, Truth]:
        """Two signs of a stall: whether the pressure rises with flow here, and whether it falls into a later dip."""
        rises = zip(self.flows[1:], pairwise(self.pressure.ys), strict=True)
        last_peak = max((end for end, (before, after) in rises if after > before), default=0.0)
        rising = self.pressure.slope(flow) * self.flows[-1] > 1e-6 * max(self.pressure.ys)
        return rising, negate(rising) & (flow < last_peak * (1 - 1e-4))

    def total_pressure(self, flow: Num) -> Num:
        return self.scale * self.pressure(flow) + self.outlet_term * flow * flow

    def slope(self, flow: Num) -> Num:
        """The derivative of the total pressure by the flow."""
        return self.scale * self.pressure.slope(flow) + 2 * self.outlet_term * flow

    def power_at(self, flow: Num) -> FanPower | None:
        """The efficiency and the power at a flow, or None if the curve's points give neither."""
        air_power = flow * maximum(self.total_pressure(flow), 0.0)
        if self.power is not None:
            power = self.power_scale * self.power(flow)
            return FanPower(divide(air_power, power), power, self.power.covers(flow))
        if self.efficiency is not None:
            efficiency = self.efficiency(flow)
            known = self.efficiency.covers(flow) & (efficiency > 0) & (air_power > 0)
            return FanPower(efficiency, divide(air_power, efficiency), known)
        return None
