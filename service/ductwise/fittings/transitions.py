"""Transitions.

m is the small area over the large one, and `angle` the full included angle. From a `length`, two rectangles take
the larger of the angles of width and of height; different shapes take diameters of equal area. A gradual
transition's coefficient holds the friction of its own wall, Fr = f (1 − m²) / (8 sin(angle/2)), with the Darcy
factor of the small end: do not count its length as duct too.
"""

from ductwise.engine.group import one_of
from ductwise.fittings.fitting import ROUND_OFF, Loss, Site, as_section, fitting
from ductwise.fittings.parameters import ANGLE, LENGTH, OUTLET
from ductwise.fittings.roles import EXIT, Transition
from ductwise.fittings.sources import LESSON, RENNELS
from ductwise.physics.angles import sin, slope_angle, tan
from ductwise.physics.elementwise import Num, clamp, divide, interp, magnitude, maximum, minimum, sqrt, where
from ductwise.physics.friction import duct_friction
from ductwise.physics.geometry import FLAT_OVAL, ROUND, Opening, Section
from ductwise.vocabulary.section import require_opening, section_field

_AREA_RATIOS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
# Weisbach's contraction coefficient Cc, the area of the jet over that of the outlet, at each of those area ratios.
_WEISBACH_CC = (0.624, 0.632, 0.643, 0.659, 0.681, 0.712, 0.755, 0.813, 0.892, 1.0)
_TAPER = one_of("taper", ANGLE.but("The taper's full included angle.", above=True), LENGTH, required=True)
_CONE_SOURCE = f"{RENNELS}, as the fluids library has it"
_CONFIRMED_FOR_ROUND = "confirmed for round duct; derived for other shapes"


def read_outlet(site: Site, grows: bool) -> tuple[Opening, Num]:
    """The outlet's cross-section, and the smaller end's area over the larger end's.

    `grows` is true for an enlargement. An outlet that changes the size the other way is refused.
    """
    outlet = require_opening(site.given, site.diagnostics, "outlet_")
    ratio = site.duct.area / outlet.area if grows else outlet.area / site.duct.area
    site.diagnostics.refuse(
        ratio > 1 + ROUND_OFF,
        section_field(site.given, "outlet_"),
        "impossible",
        "The outlet ({outlet:area}) is {compared} than the inlet ({inlet:area}). Use {other}, or swap them.",
        outlet=outlet.area,
        inlet=site.duct.area,
        compared="smaller" if grows else "larger",
        other="a contraction" if grows else "an enlargement",
    )
    return outlet, where(ratio > 1 - ROUND_OFF, 1.0, ratio)


@fitting(
    OUTLET,
    source=f"Borda-Carnot, in {LESSON}, equation 37.17",
    standing="confirmed",
    valid="Turbulent flow, with a duct downstream.",
    example={"outlet_diameter": "500 mm"},
    role=Transition(grows=True, opposite="sudden_contraction"),
)
def sudden_enlargement(site: Site) -> Loss:
    """An abrupt step to a larger duct: C = (1 − A1/A2)²."""
    _, ratio = read_outlet(site, grows=True)
    return Loss((1 - ratio) ** 2)


@fitting(
    OUTLET,
    reference="outlet",
    source=f"Borda-Carnot with Weisbach's Cc, in {LESSON}, equation 37.18 and table 37.3",
    standing="confirmed at area ratios 0.1, 0.5, 0.8 and 1; the points between are unconfirmed",
    valid="Turbulent flow; area ratio 0.1 to 1, and Cc is held at 0.624 below that.",
    example={"outlet_diameter": "315 mm"},
    role=Transition(grows=False, opposite="sudden_enlargement"),
)
def sudden_contraction(site: Site) -> Loss:
    """An abrupt step to a smaller duct: C = (1/Cc − 1)²."""
    outlet, ratio = read_outlet(site, grows=False)
    site.warn_outside("The area ratio", ratio, 0.1, 1.0, "The first value of Weisbach's table is used.")
    return Loss((1 / interp(ratio, _AREA_RATIOS, _WEISBACH_CC) - 1) ** 2, outlet)


def _side_changes(inlet: Opening, outlet: Opening) -> tuple[Num, Num] | None:
    """How much each side grows, in m, between two rectangles or two flat ovals. It is None for other shapes."""
    if not (isinstance(inlet, Section) and isinstance(outlet, Section) and inlet.shape == outlet.shape != ROUND):
        return None
    if inlet.shape == FLAT_OVAL:
        major = maximum(outlet.width, outlet.height) - maximum(inlet.width, inlet.height)
        return major, minimum(outlet.width, outlet.height) - minimum(inlet.width, inlet.height)
    return outlet.width - inlet.width, outlet.height - inlet.height


def _included_angle(site: Site, outlet: Opening) -> Num:
    """The taper's full included angle in degrees, as given or from its `length`."""
    sides = _side_changes(site.duct, outlet)
    if sides:
        site.diagnostics.warn(
            (maximum(*sides) > ROUND_OFF) & (minimum(*sides) < -ROUND_OFF),
            "outside_range",
            "One side grows while the other shrinks. The formula sees only the change of area, so the real loss "
            "may be higher.",
        )
    if "angle" in site.given:
        angle: Num = site["angle"]
        return angle
    if sides:
        change = maximum(magnitude(sides[0]), magnitude(sides[1]))
    else:
        inlet_diameter, outlet_diameter = (as_section(Opening(end.area)).width for end in (site.duct, outlet))
        change = magnitude(outlet_diameter - inlet_diameter)
    return 2 * slope_angle(change / 2, site["length"])


def _wall_friction(site: Site, small_end: Opening, ratio: Num, angle: Num) -> Num:
    """The friction Fr of the taper's own wall, as a loss coefficient on the velocity of its `small_end`."""
    factor = duct_friction(as_section(small_end), site.flow / small_end.area, site.air, site.wall).factor
    return divide(factor * (1 - ratio**2), 8 * sin(angle / 2))


def _diffuser(site: Site) -> tuple[Num, Num, Num]:
    """A gradual enlargement's loss coefficient on the inlet's velocity, its area ratio and its angle in degrees.

    The docstring of `gradual_enlargement` gives the formula.
    """
    outlet, ratio = read_outlet(site, grows=True)
    angle = _included_angle(site, outlet)
    if sides := _side_changes(site.duct, outlet):
        site.diagnostics.warn(
            (minimum(*sides) > ROUND_OFF) & (angle < 30 - ROUND_OFF),
            "outside_range",
            "Both sides grow, at {angle:.3g}°. Under 30° such a pyramid may lose twice what this formula for a "
            "cone gives.",
            angle=angle,
        )
    d = 3.28 * maximum(0.0625 - ratio**2, 0.0)
    middle_angle = clamp(angle, 20.0, 60.0)
    up_to_20 = 8.30 * tan(minimum(angle, 20.0) / 2) ** 1.75
    up_to_60 = 1.366 * sqrt(sin(2 * (middle_angle - 15))) - 0.170 - d * sqrt((middle_angle - 20) / 40)
    above_60 = 1.205 - d - minimum(12.8 * ratio**3, 0.20) * sqrt(maximum(angle - 60, 0.0) / 120)
    share_of_sudden = where(angle <= 20, up_to_20, where(angle <= 60, up_to_60, above_60))
    friction = where(angle <= 60, _wall_friction(site, site.duct, ratio, angle), 0.0)
    return share_of_sudden * (1 - ratio) ** 2 + friction, ratio, angle


@fitting(
    OUTLET,
    _TAPER,
    source=_CONE_SOURCE,
    standing=_CONFIRMED_FOR_ROUND,
    valid="Turbulent flow, with a duct downstream. Where both sides grow at under 30°, the loss may be twice as much.",
    example={"outlet_diameter": "500 mm", "angle": 15},
    role=Transition(grows=True, opposite="gradual_contraction"),
)
def gradual_enlargement(site: Site) -> Loss:
    """A taper to a larger duct: C = P (1 − m)² + Fr. From 40 or 50° it can lose more than a sudden step.

    With d = 3.28 max(0.0625 − m², 0): up to 20°, P = 8.30 tan(angle/2)^1.75. Up to 60°,
    P = 1.366 √sin(2 (angle − 15)) − 0.170 − d √((angle − 20)/40). Beyond, Fr = 0 and
    P = 1.205 − d − min(12.8 m³, 0.2) √((angle − 60)/120).
    """
    return Loss(_diffuser(site)[0])


@fitting(
    OUTLET,
    _TAPER,
    reference="outlet",
    source=_CONE_SOURCE,
    standing=_CONFIRMED_FOR_ROUND,
    valid="Turbulent flow. At 180° it gives more than `sudden_contraction`, whose source is another.",
    example={"outlet_diameter": "315 mm", "length": "300 mm"},
    role=Transition(grows=False, opposite="gradual_enlargement"),
)
def gradual_contraction(site: Site) -> Loss:
    """A taper to a smaller duct: C = 0.0696 sin(angle/2) (1 − m^2.5) λ² + (λ − 1)² + Fr.

    λ = 1 + 0.622 (angle/180)^0.8 (1 − 0.215 m − 0.785 m^2.5) is the jet's velocity over the outlet's.
    """
    outlet, ratio = read_outlet(site, grows=False)
    angle = _included_angle(site, outlet)
    narrowing = 1 - ratio**2.5
    jet = 1 + 0.622 * (angle / 180) ** 0.8 * (0.215 * (1 - ratio) + 0.785 * narrowing)
    shock = 0.0696 * sin(angle / 2) * narrowing * jet**2 + (jet - 1) ** 2
    return Loss(shock + _wall_friction(site, outlet, ratio, angle), outlet)


@fitting(
    OUTLET,
    _TAPER,
    source=f"The cone of {RENNELS}, plus the velocity pressure at its mouth",
    standing="derived; with no duct after it the recovery is incomplete, so it reads low",
    valid="Turbulent flow; an angle up to 30°. It includes the discharge: do not add `exit`.",
    example={"outlet_diameter": "560 mm", "angle": 15},
    role=EXIT,
)
def diffuser_exit(site: Site) -> Loss:
    """A gradual enlargement that discharges to the open: its C, plus m²."""
    coefficient, ratio, angle = _diffuser(site)
    site.warn_outside("The included angle", angle, 0.0, 30.0, "The real loss may be higher.")
    return Loss(coefficient + ratio**2)
