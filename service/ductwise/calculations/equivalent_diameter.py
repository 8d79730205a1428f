from ductwise.engine.calculation import Outputs, calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.group import Group
from ductwise.engine.reading import Given
from ductwise.errors import listed
from ductwise.physics.elementwise import negate
from ductwise.physics.geometry import RECTANGULAR, ROUND, Section, other_side, rectangle_or_oval, short_side
from ductwise.vocabulary.fields import ASPECT_RATIO
from ductwise.vocabulary.flow import FLOW, VELOCITY, warn_if_fast
from ductwise.vocabulary.section import (
    AREA,
    EQUIVALENT_DIAMETER,
    HEIGHT,
    HYDRAULIC_DIAMETER,
    PERIMETER,
    SIZE_BOUNDS,
    WIDTH,
    require_section,
    section_group,
    warn_if_flat,
)

_NEEDS_SIDES = "a duct with a `width` and a height"
_SIDE_INPUTS = ("width", "height", "aspect_ratio")


@calculation(
    inputs=(section_group(complete=False), Group("inverse", (EQUIVALENT_DIAMETER, ASPECT_RATIO)), FLOW),
    outputs=(
        EQUIVALENT_DIAMETER,
        HYDRAULIC_DIAMETER,
        WIDTH.but(needs=_NEEDS_SIDES, needs_inputs=("width",)),
        HEIGHT.but(needs=_NEEDS_SIDES, needs_inputs=("width",)),
        ASPECT_RATIO.but(needs=_NEEDS_SIDES, needs_inputs=("width",)),
        AREA,
        PERIMETER,
        VELOCITY.but(needs="a `flow`", needs_inputs=("flow",)),
    ),
    example={"width": "600 mm", "height": "300 mm"},
)
def equivalent_diameter(given: Given, diagnostics: Diagnostics) -> Outputs:
    """The round duct with the same friction as a rectangular or flat oval one, or the reverse.

    Give a section; or give `equivalent_diameter` with one of `width`, `height` and `aspect_ratio` to get
    the sides. Huebscher's formula for rectangles, Heyt and Diaz's for flat oval.
    """
    if "equivalent_diameter" in given:
        section, equivalent = _solve_sides(given, diagnostics), given["equivalent_diameter"]
    else:
        if "aspect_ratio" in given:
            message = "`aspect_ratio` goes with `equivalent_diameter`. Give that, or leave it out."
            diagnostics.fail("aspect_ratio", "clash", message)
        section = require_section(given, diagnostics)
        equivalent = section.equivalent_diameter
    warn_if_flat(section, diagnostics)
    outputs = {
        "equivalent_diameter": equivalent,
        "hydraulic_diameter": section.hydraulic_diameter,
        "area": section.area,
        "perimeter": section.perimeter,
    }
    if section.shape != ROUND:
        ratio = given.get("aspect_ratio", section.aspect_ratio)
        outputs |= {"width": section.width, "height": section.height, "aspect_ratio": ratio}
    if "flow" in given:
        outputs["velocity"] = given["flow"] / section.area
        warn_if_fast(outputs["velocity"], diagnostics)
    return outputs


def _solve_sides(given: Given, diagnostics: Diagnostics) -> Section:
    """The cross-section that has the given equivalent diameter and the given side or aspect ratio."""
    knowns = given.sent(("size", "diameter", "area", *_SIDE_INPUTS))
    cure = f"With `equivalent_diameter`, give just one of {listed(_SIDE_INPUTS)}."
    if not knowns:
        diagnostics.fail("height", "missing", cure)
    if len(knowns) > 1 or knowns[0] not in _SIDE_INPUTS:
        diagnostics.fail(knowns[-1], "clash", cure)
    shape, target, known = given.get("shape", RECTANGULAR), given["equivalent_diameter"], knowns[0]
    if shape == ROUND:
        diagnostics.fail(
            "shape", "clash", f"A round duct has no `{known}`. Use `shape=rectangular` or `shape=flat_oval`."
        )
    low, high = SIZE_BOUNDS
    if known == "aspect_ratio":
        height = short_side(shape, given[known], target)
        width = height * given[known]
        found = (height >= low) & (width <= high)
    else:
        other, found = other_side(shape, given[known], target, low, high)
        width, height = (given[known], other) if known == "width" else (other, given[known])
    diagnostics.refuse(
        negate(found),
        known,
        "no_solution",
        "No duct with sides from {low:size} to {high:size} has this `{known}` and an equivalent diameter of "
        "{target:size}. Choose a `{known}` that makes it more nearly square.",
        low=low,
        high=high,
        known=known,
        target=target,
    )
    return rectangle_or_oval(shape, width, height)
