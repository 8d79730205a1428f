"""Elbows.

A rectangle's `width` W lies in the plane of the turn and its `height` H across it, so swapping them changes the
answer. Measure ducts to where their centrelines meet: these coefficients leave out the friction of the arc.
"""

from ductwise.engine.field import Choice, Whole
from ductwise.fittings.fitting import ROUND_OFF, Loss, Site, fitting
from ductwise.fittings.parameters import ANGLE, RADIUS_RATIO
from ductwise.fittings.roles import Elbow
from ductwise.fittings.sources import IDELCHIK, RENNELS
from ductwise.fittings.tables import Grid
from ductwise.physics.angles import sin
from ductwise.physics.elementwise import Num, divide, interp, maximum, sqrt, where
from ductwise.physics.geometry import FLAT_OVAL, ROUND, Section
from ductwise.vocabulary.section import section_field

# Each tuple of angles (in degrees) or of aspect ratios (height over width) is followed by the factors at those values.
_TURNS = (0, 20, 30, 45, 60, 75, 90, 110, 130, 150, 180)
_TURN_FACTORS = (0, 0.31, 0.45, 0.60, 0.78, 0.90, 1.00, 1.13, 1.20, 1.28, 1.40)
_ASPECTS = (0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 7, 8)
_RADIUS_ASPECT_FACTORS = (1.30, 1.17, 1.09, 1.00, 0.90, 0.85, 0.85, 0.90, 0.95, 0.98, 1.00, 1.00)
_MITRE_ASPECT_FACTORS = (1.10, 1.07, 1.04, 1.00, 0.95, 0.90, 0.83, 0.78, 0.75, 0.72, 0.71, 0.70)
_MITRE_TURNS = (20, 30, 45, 60, 75, 90)
_MITRE_TURN_FACTORS = (2.50, 2.22, 1.87, 1.50, 1.28, 1.20)
# The correction for the Reynolds number. Rows are by radius ratio, and columns by Reynolds number.
_REYNOLDS_FACTORS = Grid(
    (1e4, 1.4e4, 2e4, 3e4, 4e4, 6e4, 8e4, 1e5, 1.4e5, 2e5, 3e5, 4e5),
    {
        0.5: (1.40, 1.33, 1.26, 1.19, 1.14, 1.09, 1.06, 1.04, 1, 1, 1, 1),
        0.6: (1.67, 1.58, 1.49, 1.40, 1.34, 1.26, 1.21, 1.19, 1.17, 1.14, 1.06, 1),
        0.75: (2.00, 1.89, 1.77, 1.64, 1.56, 1.46, 1.38, 1.30, 1.15, 1.02, 1, 1),
    },
)
_JOINT_TURNS = (18, 22.5, 30, 45)
_HOOPER_K = (0.25, 0.27, 0.30, 0.35)
_VANED_COEFFICIENTS = {"single": 0.25, "double": 0.40}

_MIN_RADIUS_RATIO = 0.5
_TURN = ANGLE.but("The angle through which the air turns.", default=90.0)
_RADIUS = RADIUS_RATIO.but(
    "The radius of the centreline over the diameter, or over the width.",
    default=1.5,
    hard=(_MIN_RADIUS_RATIO, RADIUS_RATIO.hard[1]),
)
_RADIUS_HINT = {"radius_ratio": "It is the centreline's radius: a throat's ratio is 0.5 less."}
PIECES = Whole("pieces", "How many pieces the elbow is made of, its two ends included.", (1, 100))
VANES = Choice("vanes", "Whether the turning vanes have one skin or two.", tuple(_VANED_COEFFICIENTS), default="single")


def _warn_if_oval(site: Site, section: Section) -> None:
    message = "There are no data for flat oval, so this is the elbow of a rectangle with the same width and height."
    site.diagnostics.warn(section.shape == FLAT_OVAL, "outside_range", message)


def _aspect_factor(site: Site, factors: tuple[float, ...]) -> Num:
    """The correction for the duct's height over its width, interpolated in `factors`."""
    section = site.section
    _warn_if_oval(site, section)
    aspect = section.height / section.width
    site.warn_outside("Height over width", aspect, _ASPECTS[0], _ASPECTS[-1])
    return interp(aspect, _ASPECTS, factors)


def _checked_reynolds(site: Site, lowest: float) -> Num:
    """The duct's Reynolds number, with a warning where it is below the formula's `lowest`."""
    reynolds = site.reynolds(site.velocity, site.section.hydraulic_diameter)
    site.warn_if_slow(reynolds, lowest)
    return reynolds


@fitting(
    _TURN,
    _RADIUS.but(plausible=(_MIN_RADIUS_RATIO, 3)),
    source=f"{IDELCHIK}, diagram 6-1, as the Modelica Standard Library, CalculiX and others have it",
    standing="confirmed; interpolating between the source's bands of radius is derived, and so is flat oval",
    valid="Re from 1e4; height over width 0.25 to 8. Idelchik's multiplier for rough walls is left out.",
    example={"angle": 90, "radius_ratio": 1.0},
    hints=_RADIUS_HINT,
    role=Elbow(),
)
def radius_elbow(site: Site) -> Loss:
    """A smooth elbow with no vanes, round or rectangular.

    With r the radius ratio, C = 0.21 / r^2.5 below r = 1 and 0.21 / r^0.5 from there, times tabulated factors
    for the angle, the Reynolds number and height over width.
    """
    radius = maximum(site["radius_ratio"], _MIN_RADIUS_RATIO)
    coefficient = 0.21 / where(radius < 1, radius**2.5, sqrt(radius))
    coefficient = coefficient * interp(site["angle"], _TURNS, _TURN_FACTORS)
    if site.section.shape != ROUND:
        coefficient = coefficient * _aspect_factor(site, _RADIUS_ASPECT_FACTORS)
    return Loss(coefficient * _REYNOLDS_FACTORS.at(radius, _checked_reynolds(site, 1e4)))


def _smooth_bend(radius: Num) -> Num:
    """The loss coefficient of Rennels and Hudson's 90° bend at a `radius` ratio, with a Darcy factor of 0.02."""
    return 0.031416 * radius + 0.104652 + 0.204336 / radius**2


@fitting(
    _TURN.but(plausible=(0, 90)),
    _RADIUS.but(plausible=(0.75, 2.5)),
    PIECES.but(default=5, hard=(3, PIECES.hard[1])),
    source=f"Hooper's 2-K method, as the fluids library has it, scaled by Idelchik's angle factor and by {RENNELS}",
    standing="confirmed at 90° and a radius ratio of 1.5; else derived",
    valid="Round duct; Re from 1e4; 18 to 45° at each joint. It errs high, by a factor of two on large ducts.",
    example={"pieces": 5},
    hints={**_RADIUS_HINT, "pieces": "Two pieces make a `mitred_elbow`."},
    role=Elbow(),
)
def gored_elbow(site: Site) -> Loss:
    """A round elbow of three or more pieces: C = 800/Re + K (1 + 1 in / D), times factors for angle and radius.

    K goes from 0.25 to 0.35 with the turn at each joint.
    """
    section, angle = site.section, site["angle"]
    if section.shape != ROUND:
        message = "`gored_elbow` is for round duct. Give `diameter`, or use `radius_elbow` or `mitred_elbow`."
        site.diagnostics.fail(section_field(site.given), "wrong_shape", message)
    joint = divide(angle, site["pieces"] - 1.0)
    site.warn_outside("The turn at each joint, `angle` / (`pieces` − 1),", joint, _JOINT_TURNS[0], _JOINT_TURNS[-1])
    viscous = 800 / maximum(_checked_reynolds(site, 1e4), 1e4)
    hooper = viscous + interp(joint, _JOINT_TURNS, _HOOPER_K) * (1 + 0.0254 / section.width)
    radius_factor = _smooth_bend(maximum(site["radius_ratio"], _MIN_RADIUS_RATIO)) / _smooth_bend(1.5)
    return Loss(hooper * interp(angle, _TURNS, _TURN_FACTORS) * radius_factor)


@fitting(
    _TURN,
    source=f"Round: {RENNELS}, as the fluids library has it. Rectangular: {IDELCHIK}, diagram 6-5, as CalculiX has it",
    standing="confirmed; flat oval is derived",
    valid="Re from 4e4. Round: up to 150°. Rectangular: 20 to 180°, and height over width 0.25 to 8.",
    example={"angle": 45},
    role=Elbow(),
)
def mitred_elbow(site: Site) -> Loss:
    """One joint and no vanes.

    With s = sin(angle/2), round: C = 0.42 s + 2.56 s³. Rectangular: C = 0.95 s² + 2.05 s⁴, times tabulated
    factors for the angle and height over width.
    """
    angle = site["angle"]
    s = sin(angle / 2)
    _checked_reynolds(site, 4e4)
    if site.section.shape == ROUND:
        site.warn_outside("`angle`", angle, 0.0, 150.0)
        return Loss(0.42 * s + 2.56 * s**3)
    site.warn_outside("`angle`", angle, 20.0, 180.0)
    factors = _aspect_factor(site, _MITRE_ASPECT_FACTORS) * interp(angle, _MITRE_TURNS, _MITRE_TURN_FACTORS)
    return Loss(factors * (0.95 * s**2 + 2.05 * s**4))


@fitting(
    VANES,
    source="Chosen within the spread of SMACNA's and ASHRAE's values: 0.11 to 0.33 single, 0.23 to 0.53 double",
    standing="design constants; spacing matters as much as type, so prefer a maker's figure as `loss_coefficient`",
    valid="Rectangular duct and 90° only; 5 to 12.5 m/s.",
    example={"size": "400x300", "vanes": "double"},
    hints={"angle": "It turns through 90° only. Leave `angle` out, or use `mitred_elbow` or `radius_elbow`."},
    role=Elbow(),
)
def vaned_elbow(site: Site) -> Loss:
    """A rectangular 90° mitre with turning vanes: C = 0.25 with single skins, 0.40 with double."""
    if isinstance(site.duct, Section):
        if site.duct.shape == ROUND:
            message = "`vaned_elbow` is for rectangular duct. Give `width` and `height`, or use `mitred_elbow`."
            site.diagnostics.fail(section_field(site.given), "wrong_shape", message)
        _warn_if_oval(site, site.duct)
    velocity, slowest, fastest = site.velocity, 5.0, 12.5
    site.diagnostics.warn(
        ((velocity > 0) & (velocity < slowest * (1 - ROUND_OFF))) | (velocity > fastest * (1 + ROUND_OFF)),
        "outside_range",
        "The air moves at {velocity:velocity}, and the data for vanes span {slowest:velocity} to {fastest:velocity}.",
        velocity=velocity,
        slowest=slowest,
        fastest=fastest,
    )
    return Loss(_VANED_COEFFICIENTS[site["vanes"]])
