"""The size of a duct for a velocity or a friction rate, and the step to a standard size."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ductwise.physics.elementwise import Num, Truth, anywhere, magnitude, negate, sqrt, where
from ductwise.physics.geometry import RECTANGULAR, ROUND, Section, circle, sided
from ductwise.physics.roots import solve_power_law

SLACK = 1e-9  # the part by which a limit may always be passed, for the sake of rounding
_PAST_A_STEP = 1e-12


@dataclass(frozen=True, slots=True)
class Form:
    """A section with one size left free.

    That is the diameter of a round duct, the side other than a fixed `width` or `height`, or, with an
    `aspect_ratio`, the height, which is then the short side.
    """

    shape: str = ROUND
    width: Num | None = None
    height: Num | None = None
    aspect_ratio: Num | None = None

    def section(self, size: Num) -> Section:
        if self.shape == ROUND:
            return circle(size)
        if self.width is not None:
            return sided(self.shape, self.width, size)
        if self.height is not None:
            return sided(self.shape, size, self.height)
        return sided(self.shape, size * (1.0 if self.aspect_ratio is None else self.aspect_ratio), size)

    def size_for_area(self, area: Num) -> Num:
        side = self.height if self.width is None else self.width
        if self.shape == ROUND or side is None:
            return sqrt(area / self.section(1.0).area)
        if self.shape == RECTANGULAR:
            return area / side
        # A flat oval's area is minor · major − corners · minor², and either axis may be the free one.
        corners = 1 - math.pi / 4
        as_minor = 2 * area / (side + sqrt(magnitude(side * side - 4 * corners * area)))
        size: Num = where(area >= math.pi / 4 * side * side, area / side + corners * side, as_minor)
        return size


def solve_within(loss: Callable[[Num], Num], limit: Num, safe: float, unsafe: float) -> tuple[Num, Truth]:
    """The size or velocity at which `loss` reaches `limit`, and whether it does between the two ends given.

    The loss is lower at the `safe` end. Where a friction law steps over the limit, the answer is on the
    step's safe side.
    """
    x, found = solve_power_law(loss, limit, min(safe, unsafe), max(safe, unsafe))
    on_a_step = magnitude(loss(x) - limit) > SLACK * limit
    return where(on_a_step, x * (1 + math.copysign(_PAST_A_STEP, safe - unsafe)), x), found


def _index(size: Num, sizes: Sequence[float]) -> Num:
    """Of the first of rising `sizes` that is not below `size`; their count if there is none."""
    least = size * (1 - _PAST_A_STEP)
    return float(bisect_left(sizes, least)) if type(least) is float else np.searchsorted(sizes, least).astype(float)


def _size_at(index: Num, sizes: Sequence[float]) -> Num:
    if type(index) is float:
        return sizes[max(0, min(int(index), len(sizes) - 1))]
    return np.take(np.asarray(sizes), np.asarray(index, dtype=int), mode="clip")


def round_up(size: Num, sizes: Sequence[float]) -> tuple[Num, Truth]:
    """The first of rising `sizes` that is not below `size`, and whether there is one. If not, the largest."""
    index = _index(size, sizes)
    return _size_at(index, sizes), index < len(sizes)


def standard_size(
    exact: Num, sizes: Sequence[float], load: Callable[[Num], Num], tolerance: Num = 0.0
) -> tuple[Num, Truth]:
    """`exact` rounded up in rising `sizes`, unless the size below is over its limits by no more than `tolerance`.

    `load` gives, for a size, the highest ratio of a value to its limit. The second result says whether
    the size keeps the limits; where none does, the first is the largest.
    """
    index = _index(exact, sizes) - 1
    while True:
        size = _size_at(index, sizes)
        keeps = load(size) <= 1 + tolerance + SLACK
        grows = negate(keeps) & (index < len(sizes) - 1)
        if not anywhere(grows):
            return size, keeps
        index = where(grows, index + 1, index)
