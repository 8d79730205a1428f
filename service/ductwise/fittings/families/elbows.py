"""Elbows.

A rectangle's `width` W lies in the plane of the turn and its `height` H across it, so swapping them changes the
answer. r is the radius ratio, D the diameter in metres, and A1 Idelchik's factor for the angle, which is 0.6 at 45°
and 1 at 90°. Measure ducts to where their centrelines meet: these coefficients leave out the friction of the arc.
"""

from ductwise.engine.field import Choice, Whole
from ductwise.fittings import turns
from ductwise.fittings.acoustics import Turn
from ductwise.fittings.fitting import fitting, has_outlet
from ductwise.fittings.parameters import ANGLE, OPTIONAL_OUTLET, RADIUS_RATIO, SPLITTERS
from ductwise.fittings.roles import Elbow
from ductwise.fittings.site import Loss, Site, shape_of
from ductwise.fittings.sources import ASHRAE, DATABASE, IDELCHIK, RENNELS, SMACNA, own_fit
from ductwise.physics.angles import sin
from ductwise.physics.elementwise import Num, clamp, divide, log, magnitude, maximum, sqrt, where
from ductwise.physics.geometry import RECTANGULAR, ROUND, Section
from ductwise.vocabulary.section import require_opening, section_field

_VANED_COEFFICIENTS = {"single": 0.25, "double": 0.40}

_MIN_RADIUS_RATIO = 0.5
_TURN = ANGLE.but("The angle through which the air turns.", default=90.0)
_FITTED_TURN = _TURN.but(plausible=(45, 90))
_RADIUS = RADIUS_RATIO.but(
    "The radius of the centreline over the diameter, or over the width.",
    default=1.5,
    hard=(_MIN_RADIUS_RATIO, RADIUS_RATIO.hard[1]),
)
_RADIUS_HINT = {"radius_ratio": "It is the centreline's radius: a throat's ratio is 0.5 less."}
PIECES = Whole("pieces", "How many pieces the elbow is made of, its two ends included.", (1, 100))
VANES = Choice("vanes", "Whether the turning vanes have one skin or two.", tuple(_VANED_COEFFICIENTS), default="single")


def _checked_diameter(site: Site, smallest: float, largest: float) -> Num:
    """The diameter in m of an elbow that is made only in round duct, with a warning where it is out of range."""
    site.require_shape(ROUND, "Give `diameter`, or use `radius_elbow` or `mitred_elbow`.")
    site.warn_outside("`diameter`", site.section.width, smallest, largest, kind="size")
    return site.section.width


def _with_splitters(site: Site, radius: Num) -> Num:
    """The coefficient at 90°, when the vanes are set so that all the passages have the same ratio of radii."""
    site.require_shape(RECTANGULAR, "Leave `splitters` out.", "`splitters`")
    site.warn_outside("With `splitters`, `radius_ratio`", radius, 0.55, 1.0)
    aspect, radius = turns.checked_aspect(site, 4.0), maximum(radius, 0.55)
    x = log((radius + 0.5) / (radius - 0.5)) / (site["splitters"] + 1)
    coefficient: Num = 0.14 * x**2.36 + 0.025 * x**3 * aspect + 0.021 * x / aspect
    return coefficient


@fitting(
    _TURN,
    _RADIUS.but(plausible=(_MIN_RADIUS_RATIO, 3)),
    SPLITTERS,
    source=f"Round: {SMACNA}, A-7A. Splitters: its A-7G. Rectangular, and the factors: {IDELCHIK}, diagram 6-1",
    standing="round and splitters are our own fits: all 6 round values within 1 %, and 97 % of 209 with splitters "
    "within 15 %, worst 31 %; rectangular is confirmed, and within 6 % of ASHRAE CR3-1; flat oval is derived",
    valid="Re from 1e4. Round: r up to 2.5. Rectangular: H/W 0.25 to 8. With splitters: r 0.55 to 1, H/W 0.25 to 4. "
    "Idelchik's multiplier for rough walls is left out.",
    example={"angle": 90, "radius_ratio": 1.0},
    hints=_RADIUS_HINT,
    role=Elbow(),
    acoustics=Turn("radius"),
    also_called="elbow, bend, ell, radius bend, smooth elbow, splitter vanes",
)
def radius_elbow(site: Site) -> Loss:
    """A smooth elbow, round or rectangular. A rectangular one may have splitter vanes.

    Round: C = A1 (0.11 + 0.11 / r^2.45). Rectangular: C = A1 0.21 / r^2.5 below r = 1 and A1 0.21 / r^0.5 from there,
    times a factor for H/W. Both take a factor for the Reynolds number. With n splitters,
    C = A1 (0.14 x^2.36 + 0.025 x³ H/W + 0.021 x W/H), where x = ln((r + 0.5)/(r − 0.5)) / (n + 1).
    """
    radius = maximum(site["radius_ratio"], _MIN_RADIUS_RATIO)
    if site["splitters"]:
        return Loss(turns.angle_factor(site) * _with_splitters(site, radius))
    if site.section.shape == ROUND:
        site.warn_outside("In round duct, `radius_ratio`", radius, _MIN_RADIUS_RATIO, 2.5, only=radius <= 3)
        coefficient = 0.11 + 0.11 / radius**2.45
    else:
        coefficient = 0.21 / where(radius < 1, radius**2.5, sqrt(radius)) * turns.radius_aspect_factor(site)
    return Loss(coefficient * turns.angle_factor(site) * turns.reynolds_factor(site, radius))


@fitting(
    _FITTED_TURN,
    _RADIUS.but(plausible=(0.75, 2.5)),
    PIECES.but(default=5, hard=(3, PIECES.hard[1])),
    source=f"{ASHRAE}, CD3-9, CD3-10, CD3-13 and CD3-14; {SMACNA}, A-7B",
    standing=own_fit(49, 98, 17),
    valid="Round duct of 100 to 1,500 mm; 15 to 45° at each joint.",
    example={"pieces": 5},
    hints={**_RADIUS_HINT, "pieces": "Two pieces make a `mitred_elbow`."},
    role=Elbow(),
    acoustics=Turn("radius"),
    also_called="elbow, bend, ell, segmented bend, lobster back, adjustable elbow",
)
def gored_elbow(site: Site) -> Loss:
    """A round elbow of three or more pieces, with a turn of j degrees at each joint.

    C = A1 ((0.039 + 0.030 / D) (1.5 / r)^1.17 + 0.14 (j / 45)²).
    """
    diameter, joint = _checked_diameter(site, 0.1, 1.5), divide(site["angle"], site["pieces"] - 1.0)
    site.warn_outside("The turn at each joint, `angle` / (`pieces` − 1),", joint, 15.0, 45.0, kind="angle")
    radius = maximum(site["radius_ratio"], _MIN_RADIUS_RATIO)
    smooth = (0.039 + 0.030 / diameter) * (1.5 / radius) ** 1.17
    return Loss(turns.angle_factor(site) * (smooth + 0.14 * (joint / 45) ** 2))


@fitting(
    _FITTED_TURN,
    _RADIUS.but(plausible=(1, 1.5)),
    source=f"{ASHRAE}, CD3-1 and CD3-3; {DATABASE}, CD3-2 and CD3-4",
    standing=own_fit(25, 96, 18),
    valid="Round duct of 75 to 250 mm.",
    example={"flow": "0.2 m3/s", "size": "Ø200"},
    hints=_RADIUS_HINT,
    role=Elbow(),
    acoustics=Turn("radius"),
    also_called="elbow, bend, ell, pressed bend, die-stamped elbow",
)
def stamped_elbow(site: Site) -> Loss:
    """A round elbow that is pressed in two halves: C = A1 (0.088 + 0.0012 / D² + 0.30 (1/r − 1/1.5)), to r = 1.5."""
    diameter, radius = _checked_diameter(site, 0.075, 0.25), clamp(site["radius_ratio"], _MIN_RADIUS_RATIO, 1.5)
    return Loss(turns.angle_factor(site) * (0.088 + 0.0012 / diameter**2 + 0.30 * (1 / radius - 1 / 1.5)))


@fitting(
    _FITTED_TURN,
    source=f"{ASHRAE}, CD3-5 to CD3-7",
    standing=own_fit(21, 100, 6),
    valid="Round duct of 100 to 400 mm, with a radius ratio of 1.5.",
    example={"size": "Ø355"},
    role=Elbow(),
    acoustics=Turn("radius"),
    also_called="elbow, bend, ell, crimped elbow, corrugated elbow",
)
def pleated_elbow(site: Site) -> Loss:
    """A round elbow that is folded from one piece: C = A1 (0.12 + 0.045 / D)."""
    return Loss(turns.angle_factor(site) * (0.12 + 0.045 / _checked_diameter(site, 0.1, 0.4)))


def _width_factor(site: Site) -> Num:
    """The loss of a rectangular mitre whose outlet has another width, over that of one whose width stays."""
    inlet, outlet = site.section, require_opening(site.given, site.diagnostics, "outlet_")
    field, cure = section_field(site.given, "outlet_"), "Leave the `outlet_` section out, and add a `transition`."
    if inlet.shape != RECTANGULAR or shape_of(outlet) not in (RECTANGULAR, None):
        site.diagnostics.fail(field, "wrong_shape", f"Only a rectangular mitre changes its size. {cure}")
    if isinstance(outlet, Section):
        site.diagnostics.refuse(
            magnitude(outlet.height / inlet.height - 1) > 1e-6,
            field,
            "impossible",
            "The outlet is {outlet:size} high and the inlet {inlet:size}, but a mitre changes only its width. " + cure,
            outlet=outlet.height,
            inlet=inlet.height,
        )
    ratio = outlet.area / inlet.area
    site.warn_outside("`outlet_width` over `width`", ratio, 0.6, 2.0)
    site.warn_outside("With an `outlet_` section, `angle`", site["angle"], 90.0, 90.0, kind="angle")
    turns.checked_aspect(site, 4.0)
    return 0.54 + 0.46 / ratio**1.33


@fitting(
    _TURN,
    OPTIONAL_OUTLET,
    source=f"Round: {RENNELS}. Rectangular: {IDELCHIK}, diagram 6-5. A change of width: {ASHRAE}, ER3-1",
    standing=f"confirmed; flat oval is derived; a change of width is {own_fit(21, 100, 11)}",
    valid="Re from 4e4. Round: up to 150°. Rectangular: 20 to 180°, and H/W 0.25 to 8. A change of width: 90°, "
    "u 0.6 to 2, and H/W 0.25 to 4.",
    example={"angle": 45},
    role=Elbow(),
    acoustics=Turn("mitred"),
    also_called="elbow, bend, ell, mitered elbow, square elbow, square bend, mitre, miter",
)
def mitred_elbow(site: Site) -> Loss:
    """One joint and no vanes.

    With s = sin(angle/2), round: C = 0.42 s + 2.56 s³. Rectangular: C = 0.95 s² + 2.05 s⁴, times tabulated
    factors for the angle and H/W. An outlet that is u times as wide multiplies that by 0.54 + 0.46 / u^1.33.
    """
    angle = site["angle"]
    s = sin(angle / 2)
    turns.checked_reynolds(site, 4e4)
    widening = _width_factor(site) if has_outlet(site.given) else 1.0
    if site.section.shape == ROUND:
        site.warn_outside("`angle`", angle, 0.0, 150.0, kind="angle")
        return Loss(0.42 * s + 2.56 * s**3)
    site.warn_outside("`angle`", angle, 20.0, 180.0, kind="angle")
    factors = turns.mitre_aspect_factor(site) * turns.mitre_angle_factor(site)
    return Loss(widening * factors * (0.95 * s**2 + 2.05 * s**4))


@fitting(
    VANES,
    source="Chosen within the spread of SMACNA's and ASHRAE's values: 0.11 to 0.33 single, 0.23 to 0.53 double",
    standing="design constants; spacing matters as much as type, so prefer a maker's figure as `loss_coefficient`",
    valid="Rectangular duct and 90° only; 5 to 12.5 m/s.",
    example={"size": "400x300", "vanes": "double"},
    hints={"angle": "It turns through 90° only. Leave `angle` out, or use `mitred_elbow` or `radius_elbow`."},
    role=Elbow(),
    acoustics=Turn("vaned"),
    also_called="elbow, bend, ell, square elbow, square bend, turning vanes",
)
def vaned_elbow(site: Site) -> Loss:
    """A rectangular 90° mitre with turning vanes: C = 0.25 with single skins, 0.40 with double."""
    site.require_shape(RECTANGULAR, "Give `width` and `height`, or use `mitred_elbow`.")
    site.warn_outside("`velocity`", site.velocity, 5.0, 12.5, kind="velocity", only=site.flow > 0)
    return Loss(_VANED_COEFFICIENTS[site["vanes"]])
