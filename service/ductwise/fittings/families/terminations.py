"""Louvres, cowls and boots.

All are on the duct's velocity, and all but the boot include their entry or their discharge. No data were found for a
gooseneck: add its elbow, `screen` and `exit`.
"""

from ductwise.engine.field import Choice, Quantity
from ductwise.engine.group import one_of, required
from ductwise.fittings.acoustics import DuctEnd
from ductwise.fittings.blending import mix, ramp
from ductwise.fittings.fitting import fitting, has_outlet
from ductwise.fittings.parameters import ANGLE, BOOT_STYLES, FREE_AREA_RATIO, GAP, OPTIONAL_OUTLET, STYLE
from ductwise.fittings.roles import ENTRY, EXIT, Boot, OpenEnd
from ductwise.fittings.site import Loss, Site
from ductwise.fittings.sources import ASHRAE, SMACNA, own_fit
from ductwise.fittings.tapers import read_outlet
from ductwise.physics.elementwise import Num, maximum, minimum
from ductwise.physics.geometry import ROUND
from ductwise.quantities import kinds

DIRECTION = Choice("direction", "Whether air enters or leaves through it.", ("intake", "exhaust"), default="intake")
DISCHARGE_COEFFICIENT = Quantity(
    "discharge_coefficient", "The maker's Cd, on the louvre's core area.", kinds.RATIO, (0.01, 1)
)
_LOUVRE_CONSTANTS = {"intake": 2.25, "exhaust": 2.0}
# These come from the equivalent lengths of Manual D's boots 4I, 4J, 4H and 4G.
_BOOT_COEFFICIENTS = dict(zip(BOOT_STYLES, (0.16, 0.48, 0.79, 1.27), strict=True))
_COWL = (
    required(GAP.but("The distance from the duct's end to the cap.")),
    ANGLE.but("0 for a plain end under the cap, 15 for a flared one.", default=0.0, plausible=(0, 15)),
)
_COWL_STANDING = f"with the other cowl, {own_fit(38, 100, 10)}; what the tables' angle and gap mean is unconfirmed"
_COWL_RANGE = "Round duct; x from 0.1, and held at 1 beyond that."
_COWL_NAMES = "cowl, rain cap, weather cap, roof cap, hood"


@fitting(
    one_of("opening", FREE_AREA_RATIO.but(default=0.5, plausible=(0.35, 0.6)), DISCHARGE_COEFFICIENT),
    DIRECTION,
    source="The definition of Cd. With no Cd, schweizer-fn.de's 8 to 10 for intake and 7 to 9 for exhaust, taken as "
    "those of a half-open louvre",
    standing="confirmed with Cd; otherwise design constants, and nothing checks their 1/n², so prefer the maker's Cd",
    valid="The section is the louvre's face, or with Cd its core.",
    example={"size": "800x600", "free_area_ratio": 0.5},
    role=OpenEnd(entry=True, exit=True, has_direction=True),
    guessed=("free_area_ratio",),
    also_called="louver, weather louver, intake louver, exhaust louver, external louvre, outside air intake",
)
def weather_louvre(site: Site) -> Loss:
    """A louvre in an outside wall: C = 1 / Cd². With a free area ratio n, C = 2.25 / n² in and 2.0 / n² out."""
    if "discharge_coefficient" in site.given:
        return Loss(1 / site["discharge_coefficient"] ** 2)
    return Loss(_LOUVRE_CONSTANTS[site["direction"]] / site["free_area_ratio"] ** 2)


@fitting(
    OPTIONAL_OUTLET,
    source=f"{ASHRAE}, SD2-6",
    standing=own_fit(6, 100, 4),
    valid="m 0.25 to 1.",
    example={"outlet_diameter": "315 mm"},
    role=EXIT,
    acoustics=DuctEnd(in_free_space=True),
    also_called="stack, stackhead, discharge cone, nozzle",
)
def stack_exit(site: Site) -> Loss:
    """An open stack. With a discharge cone whose outlet is m times the duct's area, C = 1 + 1.05 (1/m² − 1)."""
    ratio = read_outlet(site, grows=False, instead="`diffuser_exit`")[1] if has_outlet(site.given) else 1.0
    site.warn_outside("The outlet's area over the duct's", ratio, 0.25, 1.0)
    return Loss(1 + 1.05 * (1 / ratio**2 - 1))


def _cowl(site: Site) -> tuple[Num, Num]:
    """The gap over the diameter, and how far the end is flared, from 0 to 1."""
    site.require_shape(ROUND, "Give `diameter`, or use a maker's `loss_coefficient`.")
    gap = minimum(site["gap"] / site.section.width, 1.0)
    site.warn_outside("`gap` over `diameter`", gap, 0.1)
    return gap, ramp(site["angle"], 0, 15)


@fitting(
    *_COWL,
    source=f"{SMACNA}, A-13A",
    standing=_COWL_STANDING,
    valid=_COWL_RANGE,
    example={"gap": "200 mm"},
    role=EXIT,
    also_called=_COWL_NAMES,
)
def exhaust_cowl(site: Site) -> Loss:
    """A rain cap where air leaves. With x = gap / D, C = 0.77 + 0.18 / x^1.26, at least 1.

    A flared end has C = 0.53 + 0.029 / x^1.87.
    """
    x, flare = _cowl(site)
    return Loss(mix(flare, maximum(0.77 + 0.18 / x**1.26, 1.0), 0.53 + 0.029 / x**1.87))


@fitting(
    *_COWL,
    source=f"{SMACNA}, A-12F",
    standing=_COWL_STANDING,
    valid=_COWL_RANGE,
    example={"gap": "200 mm"},
    role=ENTRY,
    also_called=_COWL_NAMES,
)
def intake_cowl(site: Site) -> Loss:
    """A rain cap where air enters. With x = gap / D, C = 0.81 + 0.26 / x^0.83.

    A flared end has C = 0.26 / x^0.71 − 0.04.
    """
    x, flare = _cowl(site)
    return Loss(mix(flare, 0.81 + 0.26 / x**0.83, 0.26 / x**0.71 - 0.04))


@fitting(
    STYLE.but("The boot's shape.", choices=BOOT_STYLES, default="angle"),
    source="ACCA Manual D, fittings 4G to 4J, as swift-duct-calc has them",
    standing="the values are confirmed; the shapes, and that C belongs to the round neck, are unconfirmed",
    valid="Add the register from its maker's data. A badly installed boot can lose five times as much.",
    example={"style": "angle"},
    role=Boot(),
    guessed=("style",),
    also_called="boot, register box, floor boot",
)
def register_boot(site: Site) -> Loss:
    """From a round duct to a register: C = 0.16 `straight`, 0.48 `smooth_angle`, 0.79 `tapered` and 1.27 `angle`."""
    return Loss(_BOOT_COEFFICIENTS[site["style"]])
