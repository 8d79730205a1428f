"""Fan system effect.

These are AMCA 201's factors for centrifugal fans, as ASHRAE turned them into coefficients and calls them approximate.
They add to the pressure that the fan is chosen for, and cannot be measured in the duct. At the outlet, B is the blast
area ratio, and x is `length` over the effective duct length, past which there is no effect.

The request's section is the fan's outlet, or the duct at its inlet. In a system, list the fitting on the section next
to the fan. One at the outlet then takes the fan's `outlet_` section, if the fan has one.
"""

from ductwise.engine.field import Choice, Quantity, Whole
from ductwise.engine.group import required
from ductwise.fittings.acoustics import Gradual
from ductwise.fittings.fitting import fitting
from ductwise.fittings.parameters import GAP, LENGTH, OUTLET, RADIUS_RATIO, SPLITTERS
from ductwise.fittings.roles import ENTRY, FanOutlet, Transition
from ductwise.fittings.site import Loss, Site, as_section
from ductwise.fittings.sources import ASHRAE, own_fit
from ductwise.fittings.tapers import TAPER, read_taper
from ductwise.physics.elementwise import Num, exp, maximum
from ductwise.physics.geometry import RECTANGULAR, ROUND, Opening
from ductwise.physics.system_effect import effective_duct_length
from ductwise.quantities import kinds

BLAST_AREA_RATIO = Quantity(
    "blast_area_ratio", "The area past the fan's cut-off over its outlet's.", kinds.FRACTION, (0.05, 1), default=0.7
)
POSITION = Choice("position", "Which way the elbow turns, by AMCA's letters.", ("a", "b", "c", "d"), default="c")
INLETS = Whole("inlets", "How many inlets the fan has.", (1, 2), default=1)
_STRAIGHT_DUCT = LENGTH.but("The straight duct between the fan and this fitting.", default=0.0)
_AT_OUTLET = (_STRAIGHT_DUCT, BLAST_AREA_RATIO.but(plausible=(0.4, 1)))
_OUTLET_EXAMPLE = {"size": "400x300", "length": "300 mm", "blast_area_ratio": 0.7}
# For each position, the constant k of a fan with one inlet and of one with two.
_ELBOW_CONSTANTS = {"a": (0.52, 0.52), "b": (0.67, 0.67 * 1.25), "c": (0.96, 0.96), "d": (0.96, 0.96 * 0.85)}
# The constants a, p, b and c of `fan_inlet_elbow`.
_ROUND_INLET, _SQUARE_INLET, _VANED_INLET = (1.25, 0.46, 0.29, 2.02), (1.40, 0.87, 0.30, 2.12), (0.48, 0.62, 0.32, 2.69)


def _effect_left(site: Site) -> Num:
    """The fraction of the system effect that the straight duct after the fan does not remove."""
    return maximum(1 - site["length"] / effective_duct_length(site.duct.area, site.velocity), 0.0) ** 2


@fitting(
    *_AT_OUTLET,
    source=f"{ASHRAE}, SR7-1",
    standing=f"with `fan_outlet_elbow`, {own_fit(231, 94, 25)}; the effect of `length` is derived",
    valid="Add the `exit`. Use this or `fan_outlet_elbow`, and not both.",
    example=_OUTLET_EXAMPLE,
    role=FanOutlet(),
    guessed=("length", "blast_area_ratio"),
    also_called="system effect, fan discharge",
)
def fan_outlet(site: Site) -> Loss:
    """A fan that blows into a room or plenum with too little duct: C = 1.87 (1 / max(B, 0.5) − 1) (1 − x)²."""
    return Loss(1.87 * (1 / maximum(site["blast_area_ratio"], 0.5) - 1) * _effect_left(site))


@fitting(
    *_AT_OUTLET,
    POSITION,
    INLETS,
    source=f"{ASHRAE}, SR7-5 to SR7-12",
    standing=f"with `fan_outlet`, {own_fit(231, 94, 25)}; that `a` turns with the wheel, `c` against it, and `b` and "
    "`d` to the sides is unconfirmed",
    valid="Add the elbow's own loss.",
    example={**_OUTLET_EXAMPLE, "position": "c"},
    role=FanOutlet(),
    guessed=("length", "blast_area_ratio", "position"),
    also_called="system effect, fan discharge",
)
def fan_outlet_elbow(site: Site) -> Loss:
    """An elbow close to a fan's outlet: C = k (1 − x)² / B², with k from 0.52 in position `a` to 0.96 in `c`."""
    constant = _ELBOW_CONSTANTS[site["position"]][site["inlets"] - 1]
    return Loss(constant / site["blast_area_ratio"] ** 2 * _effect_left(site))


@fitting(
    OUTLET,
    TAPER,
    source=f"{ASHRAE}, SR7-17",
    standing=own_fit(30, 100, 10),
    valid="An angle of 10 to 30°; m 0.25 to 0.67; a duct follows.",
    example={"size": "400x300", "outlet_size": "600x400", "angle": 20},
    role=Transition(grows=True, opposite="gradual_contraction", at_fan_outlet=True),
    acoustics=Gradual(),
    also_called="system effect, evase, fan transition",
)
def fan_diffuser(site: Site) -> Loss:
    """A pyramid on a fan's outlet, of area ratio m: C = 0.89 (1 − m)^0.75 (1 − exp(−(angle / 16)^1.96))."""
    taper = read_taper(site, grows=True, instead="`transition`")
    taper.warn_outside((10.0, 30.0), (0.25, 0.67))
    return Loss(0.89 * maximum(1 - taper.ratio, 0.0) ** 0.75 * (1 - exp(-((taper.angle / 16) ** 1.96))))


@fitting(
    _STRAIGHT_DUCT,
    RADIUS_RATIO.but(
        "The radius of the centreline over the diameter, or over the width.",
        default=1.5,
        hard=(0.5, RADIUS_RATIO.hard[1]),
    ),
    SPLITTERS,
    source=f"{ASHRAE}, ED7-2 and ER7-1; with splitters, ASHRAE 1988 in a CRC Press reprint",
    standing=f"{own_fit(53, 84, 35)}; that it holds the elbow's own loss is unconfirmed",
    valid="One inlet and no swirl; y up to 10; r up to 3 in round duct and 2 in square; 0 or 3 `splitters`. Do not "
    "add the elbow again.",
    example={"length": "400 mm"},
    guessed=("length",),
    also_called="system effect, fan suction",
)
def fan_inlet_elbow(site: Site) -> Loss:
    """A 90° elbow close to a fan's inlet: C = a / r^p (b + (1 − b) exp(−(y / c)^1.5)), with y = length / width.

    It has constants for a round gored elbow, a square one, and a square one with three splitters.
    """
    is_round, radius = site.section.shape == ROUND, maximum(site["radius_ratio"], 0.5)
    if site["splitters"]:
        site.require_shape(RECTANGULAR, "Leave `splitters` out.", "`splitters`")
        message = "`splitters` must be 0 or 3 for `fan_inlet_elbow`: there are no data for other numbers."
        site.diagnostics.refuse(site["splitters"] != 3, "splitters", "out_of_range", message)
    site.warn_if_oval()
    a, p, b, c = _ROUND_INLET if is_round else _VANED_INLET if site["splitters"] else _SQUARE_INLET
    distance = site["length"] / site.section.width
    site.warn_outside("`length` over the duct's width", distance, 0.0, 10.0)
    site.warn_outside("`radius_ratio`", radius, 0.5, 3.0 if is_round else 2.0)
    return Loss(a / radius**p * (b + (1 - b) * exp(-((distance / c) ** 1.5))))


@fitting(
    required(GAP.but("The distance from the fan's inlet to the wall that it faces.")),
    source=f"{ASHRAE}, ED7-1",
    standing="our own fit: every fitted value within 2 %",
    valid="The section is the fan's inlet; z 0.3 to 0.75.",
    example={"gap": "200 mm"},
    role=ENTRY,
    also_called="system effect, fan cabinet, plenum",
)
def fan_in_plenum(site: Site) -> Loss:
    """A fan whose inlet faces a wall of its plenum or cabinet: C = 0.15 / z^1.4, with z = gap / D."""
    gap = site["gap"] / as_section(Opening(site.duct.area)).width
    site.warn_outside("`gap` over the inlet's diameter", gap, 0.3, 0.75)
    return Loss(0.15 / gap**1.4)
