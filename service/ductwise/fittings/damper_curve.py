"""How a damper's loss coefficient changes with the angle of its blades."""

import math
from dataclasses import dataclass

from ductwise.physics.elementwise import Num, clamp, exp, log, maximum
from ductwise.physics.roots import find_root

SHUT_COEFFICIENT = 1e6
LEAKAGE_FROM = 75.0  # Past this blade angle in degrees, leakage governs the loss.
_INTERCEPT = -1.51


@dataclass(frozen=True)
class DamperCurve:
    """A damper's loss coefficient C, on the duct's velocity, at each blade angle from 0° (open) to 90° (shut).

    From the angle `straight_from` to `LEAKAGE_FROM`, ln C is a straight line with `slope` per degree. Parabolas join
    that line to `open_coefficient` at 0° and to `SHUT_COEFFICIENT` at 90°. `dampers.py` gives the source.
    """

    slope: float
    straight_from: float
    open_coefficient: float

    def coefficient(self, blade_angle: Num) -> Num:
        """The loss coefficient at `blade_angle` degrees from open."""
        return exp(self._logarithm(blade_angle))

    def blade_angle(self, coefficient: Num) -> Num:
        """The blade angle in degrees that gives `coefficient`, or 0 or 90 if the damper's range does not reach it."""
        wanted = clamp(log(maximum(coefficient, 1e-300)), self._logarithm(0.0), self._logarithm(90.0))
        return find_root(lambda angle: self._logarithm(angle) - wanted, 0.0, 90.0, 1e-13)[0]

    def _logarithm(self, angle: Num) -> Num:
        near_open = maximum(1 - angle / self.straight_from, 0.0)
        near_shut = maximum((angle - LEAKAGE_FROM) / (90 - LEAKAGE_FROM), 0.0)
        return (
            _INTERCEPT
            + self.slope * angle
            + (math.log(self.open_coefficient) - _INTERCEPT) * near_open**2
            + (math.log(SHUT_COEFFICIENT) - _INTERCEPT - 90 * self.slope) * near_shut**2
        )
