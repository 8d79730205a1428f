"""The cross-section of a duct, or of one leg of a fitting."""

import math
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from ductwise.engine.columns import Columns
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Choice, Field, Quantity, SizeText
from ductwise.engine.group import Group, Rivals
from ductwise.engine.reading import Given
from ductwise.physics.elementwise import Mask, sqrt
from ductwise.physics.geometry import (
    FLAT_OVAL,
    HUEBSCHER_MAX_ASPECT,
    RECTANGULAR,
    ROUND,
    Opening,
    Section,
    circle,
    rectangle_or_oval,
)
from ductwise.quantities import kinds

SIZE_BOUNDS = (0.001, 20.0)
DIAMETER = Quantity("diameter", "The inside diameter of a round duct.", kinds.SIZE, SIZE_BOUNDS, (0.05, 5))
WIDTH = DIAMETER.renamed("width", "The inside width of a rectangular or flat oval duct.")
HEIGHT = DIAMETER.renamed("height", "The inside height of a rectangular or flat oval duct.")
AREA = Quantity("area", "The area of the cross-section.", kinds.AREA, (5e-7, 400), (0.001, 25))
SHAPE = Choice(
    "shape",
    "The shape. If unset, a diameter is round and two sides are rectangular.",
    (ROUND, RECTANGULAR, FLAT_OVAL),
)
HYDRAULIC_DIAMETER = DIAMETER.renamed("hydraulic_diameter", "Four times the area over the perimeter.")
EQUIVALENT_DIAMETER = DIAMETER.renamed("equivalent_diameter", "The round duct of equal friction at equal flow.")
PERIMETER = Quantity("perimeter", "The inside perimeter.", kinds.LENGTH, (0, math.inf))

_SIZE_TEXT = 'The size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.'


@cache
def section_group(
    prefix: str = "", *, required: bool = False, complete: bool = True, rival: Field | None = None
) -> Group:
    """The fields that describe a cross-section: a diameter, a width and a height, a `size` as text, or an area.

    `prefix` names a leg, as in `outlet_`, and starts each field's name. `rival` is a field that may be given in place
    of the section. If `complete` is false, a width or a height may come alone, for a calculation that finds the other.
    """
    leg = f"{prefix[:-1].capitalize()}: " if prefix else ""

    def for_leg(description: str) -> str:
        return leg + description[0].lower() + description[1:] if leg else description

    diameter, width, height, area = (
        field.renamed(prefix + field.name, for_leg(field.description)) for field in (DIAMETER, WIDTH, HEIGHT, AREA)
    )
    shape = SHAPE.renamed(prefix + "shape", for_leg(SHAPE.description))
    size = SizeText(prefix + "size", for_leg(_SIZE_TEXT), diameter, width, height, shape)
    extra = (rival,) if rival else ()
    options = ((diameter.name,), (width.name, height.name), (size.name,), (area.name,), *((f.name,) for f in extra))
    fields = (diameter, width, height, size, area, shape, *extra)

    def conflicts(rows: Columns, shared: Mapping[str, Any]) -> Iterator[tuple[str, Mask]]:
        """A shared shape does not reach a row whose own size has another shape."""
        if shape.name in shared:
            misfits = (width, height) if shared[shape.name] == ROUND else (diameter, area)
            yield shape.name, rows.has(*(field.name for field in misfits))

    return Group(prefix + "section", fields, (Rivals(options, required, complete),), conflicts)


def section_field(given: Given, prefix: str = "") -> str:
    """The name of the field in which the caller sent this section, for an error to name."""
    names = (prefix + name for name in ("size", "diameter", "width", "height", "area"))
    return next((name for name in names if name in given), prefix + "diameter")


def read_opening(given: Given, diagnostics: Diagnostics, prefix: str = "") -> Opening | None:
    """The cross-section that the fields starting with `prefix` describe, or None if none was given.

    It is a `Section` if its shape is known, and an `Opening` if only its area is.
    """
    shape = given.get(prefix + "shape")
    opening: Opening
    if prefix + "diameter" in given:
        opening, shape_agrees = circle(given[prefix + "diameter"]), shape in (None, ROUND)
    elif prefix + "width" in given and prefix + "height" in given:
        opening = rectangle_or_oval(shape or RECTANGULAR, given[prefix + "width"], given[prefix + "height"])
        shape_agrees = shape != ROUND
    elif prefix + "area" in given:
        area = given[prefix + "area"]
        opening, shape_agrees = Opening(area), True
        if shape == ROUND:
            opening = circle(sqrt(4 / math.pi * area))
            opening.area = area
    else:
        return None
    if not shape_agrees:
        wanted = f"`{prefix}diameter`" if shape == ROUND else f"`{prefix}width` and `{prefix}height`"
        message = f"`{prefix}shape={shape}` does not fit `{section_field(given, prefix)}`. Give {wanted}."
        diagnostics.fail(prefix + "shape", "clash", message)
    return opening


def require_opening(given: Given, diagnostics: Diagnostics, prefix: str = "") -> Opening:
    """Like `read_opening`, but a request with no cross-section is refused."""
    opening = read_opening(given, diagnostics, prefix)
    if opening is None:
        missing_sides = [side for side in ("width", "height") if prefix + side not in given]
        name = prefix + (missing_sides[0] if len(missing_sides) == 1 else "diameter")
        diagnostics.fail(name, "missing", f"Give {section_group(prefix).rivals[0].describe()}.")
    return opening


def require_section(given: Given, diagnostics: Diagnostics, prefix: str = "") -> Section:
    """Like `require_opening`, but an area with no shape is refused too."""
    section = require_opening(given, diagnostics, prefix)
    if not isinstance(section, Section):
        diagnostics.fail(
            prefix + "area",
            "shape_needed",
            f"The shape matters here, and `{prefix}area` does not tell it. Give `{prefix}diameter`, "
            f"`{prefix}width` with `{prefix}height`, or `{prefix}size`; or set `{prefix}shape=round`.",
        )
    return section


def warn_if_flat(section: Section, diagnostics: Diagnostics) -> None:
    """Warn where the duct's aspect ratio is too high for its equivalent diameter to be reliable."""
    if section.shape != ROUND:
        ratio = section.aspect_ratio
        diagnostics.warn(
            ratio > HUEBSCHER_MAX_ASPECT * (1 + 1e-12),
            "aspect_ratio",
            "The duct is {ratio:.3g}:1, and the equivalent diameter is reliable only to 8:1.",
            ratio=ratio,
        )
