"""Duct cross-sections."""

import math
from dataclasses import dataclass

from ductwise.physics.elementwise import Num, Truth, magnitude, maximum, minimum
from ductwise.physics.roots import solve_power_law

ROUND, RECTANGULAR, FLAT_OVAL = "round", "rectangular", "flat_oval"
HUEBSCHER_MAX_ASPECT = 8.0


@dataclass(slots=True)
class Opening:
    """A cross-section of which only the area is known."""

    area: Num


@dataclass(slots=True)
class Section(Opening):
    """A cross-section with a shape. A round one has its diameter as both width and height."""

    shape: str
    width: Num
    height: Num
    perimeter: Num
    hydraulic_diameter: Num

    @property
    def aspect_ratio(self) -> Num:
        """Long side over short side."""
        return maximum(self.width, self.height) / minimum(self.width, self.height)

    @property
    def equivalent_diameter(self) -> Num:
        """The round duct with the same friction at the same flow.

        Huebscher (1948) for rectangles, to 8:1; Heyt and Diaz (1975) for flat oval.
        """
        if self.shape == ROUND:
            return self.width
        if self.shape == RECTANGULAR:
            return 1.30 * self.area**0.625 / (self.width + self.height) ** 0.25
        return 1.55 * self.area**0.625 / self.perimeter**0.25


def circle(diameter: Num) -> Section:
    return Section(math.pi / 4 * diameter * diameter, ROUND, diameter, diameter, math.pi * diameter, diameter)


def sided(shape: str, width: Num, height: Num) -> Section:
    """A rectangle, or a flat oval whose major axis is the longer of the two sizes."""
    if shape == RECTANGULAR:
        area, perimeter = width * height, 2 * (width + height)
    else:
        minor, flat = minimum(width, height), magnitude(width - height)
        area, perimeter = math.pi / 4 * minor * minor + minor * flat, math.pi * minor + 2 * flat
    return Section(area, shape, width, height, perimeter, 4 * area / perimeter)


def other_side(shape: str, side: Num, equivalent_diameter: Num, low: float, high: float) -> tuple[Num, Truth]:
    """The side that with `side` makes an equivalent diameter, and whether one lies from `low` to `high`."""
    return solve_power_law(lambda x: sided(shape, side, x).equivalent_diameter, equivalent_diameter, low, high)


def short_side(shape: str, aspect_ratio: Num, equivalent_diameter: Num) -> Num:
    """Exact, since the equivalent diameter of similar sections goes with their size."""
    return equivalent_diameter / sided(shape, aspect_ratio, 1.0).equivalent_diameter
