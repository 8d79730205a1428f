"""Junctions.

The request's section and flow are the common leg's, c; b is the branch and s the straight leg. In the formulas
q = Qb/Qc, ab = Ab/Ac, vb = Vb/Vc and vs = Vs/Vc. Shape does not enter. A coefficient below zero is real, since a
fast stream drags a slow one along, and it is not clipped. Idelchik's factor A jumps at ab = 0.35; here it is
blended from 0.3 to 0.4.
"""

from ductwise.engine.field import Choice
from ductwise.engine.group import required
from ductwise.fittings.fitting import ROUND_OFF, Loss, Site, fitting
from ductwise.fittings.parameters import ANGLE
from ductwise.fittings.roles import Junction
from ductwise.fittings.sources import IDELCHIK, LESSON
from ductwise.physics.angles import cos
from ductwise.physics.elementwise import Num, clamp, divide, maximum, minimum
from ductwise.physics.geometry import Opening
from ductwise.vocabulary.flow import FLOW, warn_if_fast
from ductwise.vocabulary.section import read_opening, require_opening, section_group

BRANCH_FLOW = FLOW.renamed("branch_flow", "The flow in a junction's branch.")
STRAIGHT_FLOW = FLOW.renamed("straight_flow", "The flow in a junction's straight leg.")
BRANCH = section_group("branch_", required=True)
STRAIGHT = section_group("straight_")
PATH = Choice("path", "Which way through the junction the loss is for.", ("branch", "straight"), default="branch")
_ANGLE = ANGLE.but(
    "The angle between the branch and the straight leg: 90 is a tee, 30 to 60 a wye.", default=90.0, plausible=(30, 90)
)
_EXAMPLE = {"branch_flow": "0.3 m3/s", "branch_diameter": "250 mm"}
_RANGE = "Turbulent flow and sharp edges; a branch of 0.1 to 1 times the common leg's area"
_DEFAULT_LEG = "The straight leg has the common leg's section unless one is given."


def flow_share(site: Site, name: str) -> Num:
    """The flow in the parameter `name` as a fraction of the common leg's flow. A fraction above 1 is refused."""
    site.diagnostics.refuse(
        site[name] > site.flow * (1 + ROUND_OFF),
        name,
        "impossible",
        "`{name}` is {leg:flow}, more than the {common:flow} of the common leg. The request's own flow and "
        "section are the common leg's.",
        name=name,
        leg=site[name],
        common=site.flow,
    )
    return minimum(divide(site[name], site.flow), 1.0)


def _straight_leg(site: Site) -> Opening:
    read = require_opening if "straight_shape" in site.given else read_opening
    return read(site.given, site.diagnostics, "straight_") or site.duct


def _branch_ratios(site: Site, share: Num) -> tuple[Num, Num]:
    """The branch's area and velocity as ratios to the common leg's, when it carries `share` of the flow."""
    area = require_opening(site.given, site.diagnostics, "branch_").area / site.duct.area
    site.warn_outside("The branch's area over the common leg's", area, 0.1, 1.0)
    warn_if_fast(site.velocity * share / area, site.diagnostics)
    return area, share / area


def _straight_ratios(site: Site, share: Num) -> tuple[Num, Num]:
    """The straight leg's area and velocity as ratios to the common leg's, when the branch has `share` of the flow."""
    area = _straight_leg(site).area / site.duct.area
    if site["path"] == "straight":
        warn_if_fast(site.velocity * (1 - share) / area, site.diagnostics)
    return area, (1 - share) / area


def _warn_if_faster(site: Site, ratio: Num) -> None:
    site.diagnostics.warn(
        ratio > 1 + ROUND_OFF,
        "outside_range",
        "The air speeds up in the straight leg ({ratio:.3g} times), and the formula is for air that slows down.",
        ratio=ratio,
    )


def _blend_by_branch_area(area: Num, small: Num, large: Num) -> Num:
    """Idelchik's factor A, which goes from `small` to `large` as the branch's `area` ratio goes from 0.3 to 0.4."""
    weight = clamp((area - 0.3) / 0.1, 0.0, 1.0)
    return (1 - weight) * small + weight * large


def _converging_factor(area: Num, share: Num) -> Num:
    """Idelchik's factor A where flows merge, from the branch's `area` ratio and its `share` of the flow."""
    return _blend_by_branch_area(area, 1.0, maximum(0.9 * (1 - share), 0.55))


@fitting(
    _ANGLE,
    required(BRANCH_FLOW),
    section_group("branch_"),
    STRAIGHT,
    PATH,
    reference="common",
    source=f"{IDELCHIK}, section 7-16 and table 7-4, as FluidDissipation and CalculiX have it",
    standing="confirmed; the blend between the source's cases is derived",
    valid=f"{_RANGE}; air that is no faster in the straight leg than in the common one. Conical and shaped taps "
    f"lose far less. The branch path needs the `branch_` section. {_DEFAULT_LEG}",
    example={**_EXAMPLE, "angle": 45},
    role=Junction(converges=False),
)
def diverging_junction(site: Site) -> Loss:
    """A tee or wye where a branch leaves.

    Branch: C = A (1 + vb² − 2 vb cos angle), with A = max(1.1 − 0.7 q, 0.85) for a small branch and
    max(1 − 0.6 q, 0.6) for a large one. Straight: C = 0.4 (1 − vs)².
    """
    share = flow_share(site, "branch_flow")
    _, straight = _straight_ratios(site, share)
    if site["path"] == "straight":
        if any(field.name in site.given for field in BRANCH.fields):
            _branch_ratios(site, share)  # The branch is not in this formula, but a section that was given is checked.
        _warn_if_faster(site, straight)
        return Loss(0.4 * (1 - straight) ** 2)
    area, branch = _branch_ratios(site, share)
    factor = _blend_by_branch_area(area, maximum(1.1 - 0.7 * share, 0.85), maximum(1 - 0.6 * share, 0.6))
    return Loss(factor * (1 + branch**2 - 2 * branch * cos(site["angle"])))


@fitting(
    _ANGLE,
    required(BRANCH_FLOW),
    BRANCH,
    STRAIGHT,
    PATH,
    reference="common",
    source=f"{IDELCHIK}, equation 7-1 and table 7-1, as FluidDissipation and CalculiX have it",
    standing="confirmed; the blends between the source's cases are derived",
    valid=f"{_RANGE}; a straight leg of 0.8 to 1 times that area. {_DEFAULT_LEG}",
    example={**_EXAMPLE, "angle": 45},
    role=Junction(converges=True),
)
def converging_junction(site: Site) -> Loss:
    """A tee or wye where a branch joins.

    With M = 2 (1 − q) vs + 2 q vb cos angle, branch: C = A (1 + vb² − M), with A = 1 for a small branch and
    max(0.9 (1 − q), 0.55) for a large one. Straight: C = 1 + vs² − M, less up to 0.45 q
    as the angle goes from 60 to 90°.
    """
    share, angle = flow_share(site, "branch_flow"), site["angle"]
    area, branch = _branch_ratios(site, share)
    straight_area, straight = _straight_ratios(site, share)
    site.warn_outside("The straight leg's area over the common leg's", straight_area, 0.8, 1.0)
    momentum = 2 * (1 - share) * straight + 2 * share * branch * cos(angle)
    if site["path"] == "straight":
        return Loss(1 + straight**2 - momentum - 0.45 * share * clamp((angle - 60) / 30, 0.0, 1.0))
    return Loss(_converging_factor(area, share) * (1 + branch**2 - momentum))


_BULLHEAD_RANGE = f"{_RANGE}; two equal arms at 90° to the stem, and no splitter."


@fitting(
    required(BRANCH_FLOW),
    BRANCH,
    reference="common",
    source=f"{IDELCHIK}, as CalculiX has it",
    standing="confirmed; that its 0.3 is for a welded tee, and another transcription's 1.5 for a threaded one, is not",
    valid=_BULLHEAD_RANGE,
    example={"branch_flow": "0.5 m3/s", "branch_diameter": "315 mm"},
    role=Junction(converges=False, path="branch"),
)
def diverging_bullhead(site: Site) -> Loss:
    """Air comes up the stem of a T and splits. The branch is the arm asked about: C = 1 + 0.3 vb²."""
    _, branch = _branch_ratios(site, flow_share(site, "branch_flow"))
    return Loss(1 + 0.3 * branch**2)


@fitting(
    required(BRANCH_FLOW),
    BRANCH,
    reference="common",
    source=f"{IDELCHIK}, diagram 7-29, as FluidDissipation has it",
    standing="confirmed; the blend between the source's cases is derived",
    valid=_BULLHEAD_RANGE,
    example={"branch_flow": "0.5 m3/s", "branch_diameter": "315 mm"},
    role=Junction(converges=True, path="branch"),
)
def converging_bullhead(site: Site) -> Loss:
    """Two arms of a T meet in its stem. The branch is the arm asked about: C = A (1 + (1 + 3 (q² − q)) / ab²)."""
    share = flow_share(site, "branch_flow")
    area, _ = _branch_ratios(site, share)
    return Loss(_converging_factor(area, share) * (1 + (1 + 3 * (share**2 - share)) / area**2))


@fitting(
    required(STRAIGHT_FLOW),
    STRAIGHT,
    reference="straight",
    source=f"{LESSON}, equation 37.15",
    standing="confirmed as printed; other sources put this coefficient on the common leg's velocity, which loses more",
    valid="Turbulent flow that is no faster in the straight leg than in the common one.",
    example={"straight_flow": "0.6 m3/s"},
    role=Junction(converges=False, path="straight"),
)
def takeoff_straight(site: Site) -> Loss:
    """The straight path past a take-off, as one textbook has it: C = 0.4 (1 − Vs/Vc)²."""
    straight = _straight_leg(site)
    ratio = flow_share(site, "straight_flow") * site.duct.area / straight.area
    _warn_if_faster(site, ratio)
    return Loss(0.4 * (1 - ratio) ** 2, straight, site["straight_flow"])
