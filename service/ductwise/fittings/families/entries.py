"""Entries and exits.

All are losses of total pressure, on the duct's velocity. Just inside an entry, the static pressure lies 1 + C
velocity pressures below ambient. An exit's coefficient includes the velocity pressure that is thrown away.

A duct that leaves a plenum is a `bellmouth_entry` (with `radius_ratio` 0 for a plain collar) or a `conical_entry`.
With m the duct's area over `plenum_area`, its C is multiplied by (1 − m)^0.75. A duct that ends in a plenum is a
`sudden_enlargement`, or an `exit` if the plenum is large.
"""

from ductwise.engine.group import required
from ductwise.fittings.acoustics import DuctEnd
from ductwise.fittings.fitting import fitting
from ductwise.fittings.parameters import ANGLE, LENGTH, RADIUS_RATIO, THICKNESS, sheet_metal_length
from ductwise.fittings.roles import ENTRY, EXIT
from ductwise.fittings.site import ROUND_OFF, Loss, Site, as_section
from ductwise.fittings.sources import ASHRAE, IDELCHIK, LESSON, RENNELS
from ductwise.physics.elementwise import Num, interp, maximum, minimum
from ductwise.physics.geometry import Section
from ductwise.physics.tables import Grid
from ductwise.vocabulary.section import AREA

_OPENINGS_SOURCE = f"{LESSON}, section 37.5.1"
_LIP_RADII = (0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.12, 0.16, 0.20)
_BELLMOUTH_COEFFICIENTS = (0.50, 0.44, 0.37, 0.31, 0.26, 0.22, 0.20, 0.15, 0.09, 0.06, 0.03)
# The loss coefficient of a conical entry. Rows are by length over diameter, and columns by included angle in degrees.
_CONE_COEFFICIENTS = Grid(
    (0, 10, 20, 30, 40, 60, 100, 140, 180),
    {
        0.025: (0.50, 0.47, 0.45, 0.43, 0.41, 0.40, 0.42, 0.45, 0.50),
        0.05: (0.50, 0.45, 0.41, 0.36, 0.33, 0.30, 0.35, 0.42, 0.50),
        0.075: (0.50, 0.42, 0.35, 0.30, 0.26, 0.23, 0.30, 0.40, 0.50),
        0.1: (0.50, 0.39, 0.32, 0.25, 0.22, 0.18, 0.27, 0.38, 0.50),
        0.15: (0.50, 0.37, 0.27, 0.20, 0.16, 0.15, 0.25, 0.37, 0.50),
        0.6: (0.50, 0.27, 0.18, 0.13, 0.11, 0.12, 0.23, 0.36, 0.50),
    },
)
_CONFIRMED_FOR_ROUND = "confirmed for round duct; derived for other shapes, which use their hydraulic diameter"
PLENUM_AREA = AREA.renamed("plenum_area", "The cross-section of the plenum that the duct leaves; endless unless given.")


def _plenum_factor(site: Site) -> Num:
    """The loss of an entry from a plenum, over that of one from the open."""
    if "plenum_area" not in site.given:
        return 1.0
    ratio = site.duct.area / site["plenum_area"]
    site.diagnostics.refuse(
        ratio > 1 + ROUND_OFF,
        "plenum_area",
        "impossible",
        "`plenum_area` is {plenum:area}, less than the duct's {duct:area}. Check its unit.",
        plenum=site["plenum_area"],
        duct=site.duct.area,
    )
    site.warn_outside("The duct's area over `plenum_area`", ratio, 0.0, 0.9)
    return maximum(1 - ratio, 0.0) ** 0.75


@fitting(
    source=_OPENINGS_SOURCE,
    standing="confirmed",
    valid="Turbulent flow.",
    role=ENTRY,
    acoustics=DuctEnd(),
    also_called="entry, inlet, intake",
)
def abrupt_entry(site: Site) -> Loss:
    """A plain suction opening: C = 0.85."""
    return Loss(0.85)


@fitting(
    source=_OPENINGS_SOURCE,
    standing="confirmed",
    valid="Turbulent flow.",
    role=ENTRY,
    acoustics=DuctEnd(),
    also_called="rounded entry",
)
def formed_entry(site: Site) -> Loss:
    """A well rounded suction opening: C = 0.03."""
    return Loss(0.03)


@fitting(
    required(RADIUS_RATIO.but("The radius of the lip over the duct's hydraulic diameter.")),
    PLENUM_AREA,
    source=f"{IDELCHIK} (1966), as the fluids library has it",
    standing=f"{_CONFIRMED_FOR_ROUND}; the plenum's factor is derived from that of `conical_entry`",
    valid="Turbulent flow. C stays at 0.03 beyond a `radius_ratio` of 0.2.",
    example={"radius_ratio": 0.1},
    role=ENTRY,
    acoustics=DuctEnd(),
    also_called="entry, inlet, intake, bellmouth, plenum, collar",
)
def bellmouth_entry(site: Site) -> Loss:
    """A rounded entry, flush with a wall: C from a table, 0.5 with a sharp edge and 0.03 at best."""
    return Loss(interp(site["radius_ratio"], _LIP_RADII, _BELLMOUTH_COEFFICIENTS) * _plenum_factor(site))


@fitting(
    required(ANGLE.but("The cone's full included angle.")),
    required(LENGTH),
    PLENUM_AREA,
    source=f"{IDELCHIK}, diagram 3-7, as CalculiX has it. From a plenum: {ASHRAE}, SD1-2",
    standing=f"{_CONFIRMED_FOR_ROUND}; the plenum's factor is our own fit: all 72 fitted values within 1 %",
    valid="Turbulent flow; a length of 0.025 to 0.6 diameters.",
    example={"angle": 60, "length": "100 mm"},
    role=ENTRY,
    acoustics=DuctEnd(),
    also_called="entry, inlet, hood, plenum",
)
def conical_entry(site: Site) -> Loss:
    """A cone or tapered hood, flush with a wall: C from a table of angle and length."""
    relative_length = sheet_metal_length(site) / site.section.hydraulic_diameter
    site.warn_outside("`length` over the hydraulic diameter", relative_length, 0.025, 0.6)
    return Loss(_CONE_COEFFICIENTS.at(relative_length, site["angle"]) * _plenum_factor(site))


@fitting(
    THICKNESS.but("The thickness of the duct's wall at its end.", default=0.0),
    source=f"{RENNELS}, as the fluids library has it",
    standing=_CONFIRMED_FOR_ROUND,
    valid="Turbulent flow; the end stands at least half a diameter clear of any wall.",
    role=ENTRY,
    acoustics=DuctEnd(in_free_space=True),
    also_called="entry, inlet, open end",
)
def reentrant_entry(site: Site) -> Loss:
    """A plain duct end in the open: C = 1.12 − 22 x + 216 x² + 80 x³, with x = thickness / D, at most 0.05."""
    if not isinstance(site.duct, Section):
        message = "With a `thickness` the shape matters, and `area` does not tell it. Give `diameter` or `size`."
        site.diagnostics.refuse(site["thickness"] > 0, "area", "shape_needed", message)
    x = minimum(site["thickness"] / as_section(site.duct).hydraulic_diameter, 0.05)
    return Loss(1.12 - 22 * x + 216 * x**2 + 80 * x**3)


@fitting(
    source=_OPENINGS_SOURCE,
    standing="confirmed",
    valid="Turbulent flow.",
    role=EXIT,
    acoustics=DuctEnd(),
    also_called="outlet, discharge, open end",
)
def exit(site: Site) -> Loss:
    """A free discharge, which throws its velocity pressure away: C = 1."""
    return Loss(1.0)
