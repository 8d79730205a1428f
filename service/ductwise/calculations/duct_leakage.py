from ductwise.calculations.sheet_metal import SURFACE_AREA
from ductwise.engine.calculation import Outputs, calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Quantity
from ductwise.engine.group import required
from ductwise.engine.reading import Given
from ductwise.physics.elementwise import Num, divide, magnitude, only_where
from ductwise.quantities import kinds
from ductwise.vocabulary.fields import LENGTH, NOT_NEGATIVE, STATIC_PRESSURE
from ductwise.vocabulary.flow import FLOW
from ductwise.vocabulary.section import require_section, section_group

# Leakage factors, in L/s per m2 of wall at 1 Pa. The letters are the classes of EN 12237 and EN 1507. Their values and
# those of the ATC classes are from makers' pages.
_LETTERS = {"A": 0.027, "B": 0.009, "C": 0.003, "D": 0.001}
_ATC = {1: 0.00033, 2: 0.001, 3: 0.003, 4: 0.009, 5: 0.027, 6: 0.0675}
_CLASSES = _LETTERS | {f"ATC{space}{number}": k for space in ("", " ") for number, k in _ATC.items()}
_PER_SMACNA_CLASS = 0.001408  # the same factor for SMACNA's leakage class CL = 1
_EXPONENT = 0.65  # Leakage is proportional to the static pressure to this power.

LEAKAGE_CLASS = Quantity(
    "leakage_class",
    "A European class, `A` (the leakiest) to `D` or `ATC6` to `ATC1`; or a number, SMACNA's leakage class CL in cfm "
    "per 100 ft2 at 1 inH2O. SMACNA's seal classes are letters too and run the other way, so give their number: seal "
    "classes C, B and A are CL 24, 12 and 6 in rectangular duct, and 12, 6 and 3 in round.",
    kinds.RATIO,
    (0, 1000),
    (0.1, 100),
    above=True,
    words=tuple(_CLASSES),
)


@calculation(
    inputs=(
        required(LEAKAGE_CLASS),
        required(STATIC_PRESSURE.but("The gauge static pressure in the duct, of either sign.", plausible=(-5e3, 5e3))),
        section_group(rival=SURFACE_AREA, required=True),
        LENGTH,
        FLOW.but("The flow that the duct carries, to compare the leakage with."),
    ),
    outputs=(
        FLOW.renamed("leakage_flow", "The most that the duct may leak."),
        Quantity(
            "leakage_fraction",
            "The leakage over `flow`.",
            kinds.FRACTION,
            NOT_NEGATIVE,
            needs="a `flow` above zero",
            needs_inputs=("flow",),
        ),
        SURFACE_AREA,
    ),
    example={"leakage_class": 6, "static_pressure": "400 Pa", "surface_area": "100 m2", "flow": "2 m3/s"},
)
def duct_leakage(given: Given, diagnostics: Diagnostics) -> Outputs:
    """The leakage that a duct's class allows at a pressure.

    It is the limit that a test must meet, and no prediction. Give `surface_area`, or a section and `length`.
    """
    area, leakage_class = _surface_area(given, diagnostics), given["leakage_class"]
    if isinstance(leakage_class, str):
        factor = _CLASSES[leakage_class]
        diagnostics.warn(
            leakage_class in _LETTERS and diagnostics.units == "ip",
            "european_class",
            f"`{leakage_class}` is read as the European leakage class. For a SMACNA seal class, give its CL number "
            "instead.",
        )
    else:
        factor = _PER_SMACNA_CLASS * leakage_class
    leakage = factor / 1000 * area * magnitude(given["static_pressure"]) ** _EXPONENT
    outputs = {"leakage_flow": leakage, "surface_area": area}
    if "flow" in given:
        flow = given["flow"]
        outputs["leakage_fraction"] = only_where(flow > 0, divide(leakage, flow))
        message = "The class allows {leakage:flow}, which is more than `flow`. Check the units of flow and area."
        diagnostics.warn((flow > 0) & (leakage > flow), "implausible_value", message, leakage=leakage)
    return outputs


def _surface_area(given: Given, diagnostics: Diagnostics) -> Num:
    """The area of the duct's wall in m2, as given or from the section and the length."""
    if "surface_area" in given:
        diagnostics.warn("length" in given, "unused_input", "`surface_area` is used as given, and `length` is not.")
        stated: Num = given["surface_area"]
        return stated
    if "area" in given and "length" not in given:
        diagnostics.fail("area", "clash", "`area` is that of the cross-section. Give the wall's as `surface_area`.")
    if "length" not in given:
        diagnostics.fail("length", "missing", "Give the duct's `length` beside its section, or `surface_area` alone.")
    area: Num = require_section(given, diagnostics).perimeter * given["length"]
    return area
