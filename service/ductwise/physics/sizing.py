"""Sizing a duct for a velocity or a friction rate, and rounding it to a standard size. Sizes are in m."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ductwise.physics.elementwise import Num, Truth, anywhere, magnitude, negate, sqrt, where
from ductwise.physics.geometry import RECTANGULAR, ROUND, Section, circle, rectangle_or_oval
from ductwise.physics.roots import solve_power_law

SLACK = 1e-9  # A value may exceed its limit by this fraction, which allows for floating-point error.
_NUDGE = 1e-12  # This relative change moves a value across a jump in a function, or past a standard size.


@dataclass(frozen=True, slots=True)
class SectionTemplate:
    """A cross-section that has one size still to be chosen, called the free size.

    The free size of a round duct is its diameter. With a fixed `width` or `height` it is the other side. With an
    `aspect_ratio` it is the height, which is then the short side.
    """

    shape: str = ROUND
    width: Num | None = None
    height: Num | None = None
    aspect_ratio: Num | None = None

    def section(self, size: Num) -> Section:
        """The cross-section whose free size is `size`."""
        if self.shape == ROUND:
            return circle(size)
        if self.width is not None:
            return rectangle_or_oval(self.shape, self.width, size)
        if self.height is not None:
            return rectangle_or_oval(self.shape, size, self.height)
        return rectangle_or_oval(self.shape, size * (1.0 if self.aspect_ratio is None else self.aspect_ratio), size)

    def size_for_area(self, area: Num) -> Num:
        """The free size that gives the cross-section an `area` in m2."""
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


def solve_for_limit(loss: Callable[[Num], Num], limit: Num, safe: float, unsafe: float) -> tuple[Num, Truth]:
    """Find the size or velocity x at which `loss(x)` equals `limit`. Returns x and whether it was found.

    The search runs between `safe` and `unsafe`, where `safe` is the end with the lower loss. If the friction factor
    jumps so that no x gives the limit exactly, the answer lies just on the safe side of the jump.
    """
    x, found = solve_power_law(loss, limit, min(safe, unsafe), max(safe, unsafe))
    at_jump = magnitude(loss(x) - limit) > SLACK * limit
    return where(at_jump, x * (1 + math.copysign(_NUDGE, safe - unsafe)), x), found


def _index_of_next_size(size: Num, sizes: Sequence[float]) -> Num:
    """The index of the first of the ascending `sizes` that is at least `size`, or `len(sizes)` if there is none."""
    least = size * (1 - _NUDGE)
    return float(bisect_left(sizes, least)) if type(least) is float else np.searchsorted(sizes, least).astype(float)


def _size_at(index: Num, sizes: Sequence[float]) -> Num:
    if type(index) is float:
        return sizes[max(0, min(int(index), len(sizes) - 1))]
    return np.take(np.asarray(sizes), np.asarray(index, dtype=int), mode="clip")


def round_up(size: Num, sizes: Sequence[float]) -> tuple[Num, Truth]:
    """Round `size` up to one of the ascending `sizes`.

    Returns that size and whether any is large enough. Where none is, the size returned is the largest.
    """
    index = _index_of_next_size(size, sizes)
    return _size_at(index, sizes), index < len(sizes)


def standard_size(
    exact: Num, sizes: Sequence[float], limit_ratio: Callable[[Num], Num], tolerance: Num = 0.0
) -> tuple[Num, Truth]:
    """Round the `exact` size to one of the ascending `sizes`, by a linear search upwards from the size just below it.

    `limit_ratio(size)` is the highest ratio of a value, such as the velocity, to its limit. A size is accepted if that
    ratio is at most 1 + `tolerance`. Returns the size and whether it was accepted. Where none is, the size returned is
    the largest.
    """
    index = _index_of_next_size(exact, sizes) - 1
    while True:
        size = _size_at(index, sizes)
        within_limits = limit_ratio(size) <= 1 + tolerance + SLACK
        try_larger = negate(within_limits) & (index < len(sizes) - 1)
        if not anywhere(try_larger):
            return size, within_limits
        index = where(try_larger, index + 1, index)
