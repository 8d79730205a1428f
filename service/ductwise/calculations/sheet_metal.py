from ductwise.engine.calculation import Outputs, calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Quantity
from ductwise.engine.group import Group
from ductwise.engine.reading import Given
from ductwise.quantities import kinds
from ductwise.vocabulary.fields import LENGTH, NOT_NEGATIVE
from ductwise.vocabulary.section import PERIMETER, require_section, section_group

SURFACE_AREA = Quantity("surface_area", "The area of the duct's wall.", kinds.AREA, (0, 1e7), (0, 1e5))
THICKNESS = Quantity("thickness", "The sheet's thickness, not its gauge number.", kinds.SIZE, (2e-5, 0.1), (2e-4, 0.03))
SHEET_DENSITY = Quantity(
    "sheet_density", "The density of the sheet's material.", kinds.DENSITY, (10, 25e3), (30, 12e3), default=7850.0
)
_THICKEST_METAL = 0.0095  # m. It is just under 10 mm, so that gauge 10 sent as millimetres gets a warning.
_LIGHTEST_METAL = 2500.0  # kg/m3


@calculation(
    inputs=(section_group(required=True), LENGTH, Group("sheet", (THICKNESS, SHEET_DENSITY))),
    outputs=(
        Quantity(
            "mass",
            "The mass of the sheet.",
            kinds.MASS,
            NOT_NEGATIVE,
            needs="a `length` and a `thickness`",
            needs_inputs=("length", "thickness"),
        ),
        SURFACE_AREA.but(needs="a `length`", needs_inputs=("length",)),
        PERIMETER,
    ),
    example={"size": "600x300 mm", "length": "12 m", "thickness": "0.8 mm"},
)
def sheet_metal(given: Given, diagnostics: Diagnostics) -> Outputs:
    """The area and mass of the sheet in a straight duct.

    The inside perimeter times the length, with nothing added for seams, flanges, stiffeners or waste.
    """
    outputs = {"perimeter": require_section(given, diagnostics).perimeter}
    if "thickness" in given:
        diagnostics.warn(
            (given["thickness"] > _THICKEST_METAL) & (given["sheet_density"] > _LIGHTEST_METAL),
            "implausible_value",
            "`thickness` is {thickness:size}, which is plate and not sheet metal. If that is a gauge number, give the "
            "thickness itself; for a board, give its `sheet_density`.",
            thickness=given["thickness"],
        )
    if "length" in given:
        outputs["surface_area"] = outputs["perimeter"] * given["length"]
        if "thickness" in given:
            outputs["mass"] = outputs["surface_area"] * given["thickness"] * given["sheet_density"]
    return outputs
