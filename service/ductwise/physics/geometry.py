"""Duct cross-sections. Lengths are in m and areas in m2."""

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
    """A cross-section of known shape. A round one has its diameter as both its width and its height."""

    shape: str
    width: Num
    height: Num
    perimeter: Num
    hydraulic_diameter: Num

    @property
    def aspect_ratio(self) -> Num:
        """The long side divided by the short side."""
        return maximum(self.width, self.height) / minimum(self.width, self.height)

    @property
    def equivalent_diameter(self) -> Num:
        """The diameter of the round duct that has the same friction loss at the same flow.

        The formulas are those of Huebscher (1948) for rectangles, up to an aspect ratio of 8, and of Heyt and Diaz
        (1975) for flat oval ducts.
        """
        if self.shape == ROUND:
            return self.width
        if self.shape == RECTANGULAR:
            return 1.30 * self.area**0.625 / (self.width + self.height) ** 0.25
        return 1.55 * self.area**0.625 / self.perimeter**0.25


def circle(diameter: Num) -> Section:
    """The cross-section of a round duct."""
    return Section(math.pi / 4 * diameter * diameter, ROUND, diameter, diameter, math.pi * diameter, diameter)


def rectangle_or_oval(shape: str, width: Num, height: Num) -> Section:
    """The cross-section of a rectangular or flat oval duct. A flat oval's major axis is the longer of its sizes."""
    if shape == RECTANGULAR:
        area, perimeter = width * height, 2 * (width + height)
    else:
        minor, flat = minimum(width, height), magnitude(width - height)
        area, perimeter = math.pi / 4 * minor * minor + minor * flat, math.pi * minor + 2 * flat
    return Section(area, shape, width, height, perimeter, 4 * area / perimeter)


def other_side(shape: str, side: Num, equivalent_diameter: Num, low: float, high: float) -> tuple[Num, Truth]:
    """Find the second side of a duct that has one given `side` and a given equivalent diameter.

    Returns that side, and whether it was found between `low` and `high`.
    """
    return solve_power_law(
        lambda x: rectangle_or_oval(shape, side, x).equivalent_diameter, equivalent_diameter, low, high
    )


def short_side(shape: str, aspect_ratio: Num, equivalent_diameter: Num) -> Num:
    """The short side of the duct that has this aspect ratio and this equivalent diameter.

    No search is needed, because at a fixed aspect ratio the equivalent diameter is proportional to the sides.
    """
    return equivalent_diameter / rectangle_or_oval(shape, aspect_ratio, 1.0).equivalent_diameter
