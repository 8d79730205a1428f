"""Symmetrical junctions.

These have two arms and no straight leg. The request's section and flow are the stem's, and the branch is the arm asked
about, with the junctions' q, ab and vb. Where the air merges, vo is the other arm's velocity over the stem's. In a
system, list the fitting on each arm.
"""

import math

from ductwise.engine.group import required
from ductwise.fittings.acoustics import Branching
from ductwise.fittings.blending import ramp
from ductwise.fittings.fitting import fitting
from ductwise.fittings.legs import (
    BRANCH,
    BRANCH_FLOW,
    OTHER_BRANCH_AREA,
    Leg,
    beyond_data,
    branch_leg,
    idelchik_converging_factor,
    other_arm,
    table_shape,
)
from ductwise.fittings.parameters import ANGLE
from ductwise.fittings.roles import Junction
from ductwise.fittings.site import Loss, Site
from ductwise.fittings.sources import ASHRAE, DATABASE, IDELCHIK, SMACNA, own_fit
from ductwise.physics.angles import cos, sin
from ductwise.physics.elementwise import exp, minimum
from ductwise.physics.geometry import RECTANGULAR, ROUND

_ARM = (required(BRANCH_FLOW), BRANCH)
_SPLITS, _MERGES = Junction(converges=False, path="branch"), Junction(converges=True, path="branch")
_HALF_ANGLE = ANGLE.but("The angle between one arm and the stem's axis: half that between the arms.", default=45.0)
_EXAMPLE = {"branch_flow": "0.5 m3/s", "branch_diameter": "315 mm"}
_DOVETAIL_EXAMPLE = {"size": "500x300", "branch_flow": "0.5 m3/s", "branch_size": "300x300"}
_BULLHEAD_NAMES = "bullhead tee, tee, t, end tee"
_WYE_NAMES = "wye, y, pair of pants, trousers, breeches"
_DOVETAIL_NAMES = "dovetail, twin elbow, wye"
_DOVETAIL_STANDING = "our own fit, through the table's only two values"
_DOVETAIL_RANGE = "Rectangular duct; q 0.4 to 0.6; ab 0.5 to 1."


def _bullhead_arm(site: Site) -> tuple[Leg, str | None]:
    """The arm, checked against the range that all bullheads share, and the shape whose table the stem follows."""
    arm, shape = branch_leg(site), table_shape(site.duct)
    if shape:
        arm.warn_outside("velocity", 0.25, 2.0)
    return arm, shape


@fitting(
    *_ARM,
    reference="common",
    source=f"{DATABASE}, SD5-18 and SR5-15; {IDELCHIK}, as CalculiX has it",
    standing=f"{own_fit(98, 100, 8)}; Idelchik's formula is confirmed",
    valid="Arms at 90° to the stem, and no vanes; vb 0.25 to 2; ab 0.2 to 1.",
    example=_EXAMPLE,
    role=_SPLITS,
    acoustics=Branching(),
    also_called=_BULLHEAD_NAMES,
)
def diverging_bullhead(site: Site) -> Loss:
    """Air comes up the stem of a T and splits.

    Round: C = 1.24 − 0.52 exp(−((vb − 0.55)/0.48)²). Rectangular: C = 1.11 + 0.19 vb², less up to 0.66 q from ab 0.4.
    A stem that is given by its `area` has Idelchik's C = 1 + 0.3 vb².
    """
    arm, shape = _bullhead_arm(site)
    arm.warn_outside("area", 0.2 if shape else 0.1, 1.0)
    if shape == ROUND:
        return Loss((1.24 - 0.52 * exp(-(((arm.velocity - 0.55) / 0.48) ** 2))) * beyond_data(arm.velocity))
    if shape == RECTANGULAR:
        return Loss(1.11 + 0.19 * arm.velocity**2 - 0.66 * arm.flow * ramp(arm.area, 0.2, 0.4))
    return Loss(1 + 0.3 * arm.velocity**2)


@fitting(
    *_ARM,
    OTHER_BRANCH_AREA,
    reference="common",
    source=f"{DATABASE}, ED5-4 and ER5-5; {IDELCHIK}, diagram 7-29",
    standing=f"{own_fit(45, 80, 66)}; unequal arms are derived",
    valid="Arms at 90° to the stem, and no vanes; vb 0.25 to 2; ab 0.2 to 1. Round: ab from 0.5, and q 0.3 to 0.7.",
    example=_EXAMPLE,
    role=_MERGES,
    acoustics=Branching(),
    also_called=_BULLHEAD_NAMES,
)
def converging_bullhead(site: Site) -> Loss:
    """Two arms of a T meet in its stem.

    With G = vb² + vo² − vb vo, round: C = 0.31 + 0.98 G. Rectangular: C = 1 + G. A stem that is given by its `area`
    has Idelchik's C = A (1 + G).
    """
    arm, shape = _bullhead_arm(site)
    own, other = arm.velocity, other_arm(site, arm).velocity
    collision = own**2 + other**2 - own * other
    arm.warn_outside("area", {ROUND: 0.5, RECTANGULAR: 0.2, None: 0.1}[shape], 1.0)
    if shape == ROUND:
        arm.warn_outside("flow", 0.3, 0.7)
        return Loss(0.31 + 0.98 * collision)
    return Loss((1 + collision) * (1.0 if shape else idelchik_converging_factor(arm)))


def _wye_arm(site: Site) -> Leg:
    arm = branch_leg(site)
    arm.warn_outside("area", 0.4, math.inf, "A smaller arm may lose over twice as much.")
    return arm


_WYE_STANDING = "derived from the momentum balance: the two wyes give 85 % of 48 values within 15 %, worst 39 %"


@fitting(
    _HALF_ANGLE.but(plausible=(15, 60)),
    *_ARM,
    reference="common",
    source=f"The momentum balance, with one term chosen to suit {SMACNA}, A-11X",
    standing=_WYE_STANDING,
    valid="Any shape; arms of about half the stem's area; vb up to 1.6.",
    example=_EXAMPLE,
    role=_SPLITS,
    acoustics=Branching(),
    also_called=_WYE_NAMES,
)
def diverging_wye(site: Site) -> Loss:
    """A symmetrical Y where the air splits: C = 1 + vb² (1 − sin³ angle) − 2 vb cos angle."""
    arm, angle = _wye_arm(site), site["angle"]
    arm.warn_outside("velocity", 0.0, 1.6)
    held = minimum(arm.velocity, 2.0)
    return Loss((1 + held**2 * (1 - sin(angle) ** 3) - 2 * held * cos(angle)) * beyond_data(arm.velocity))


@fitting(
    _HALF_ANGLE.but(plausible=(15, 45)),
    *_ARM,
    OTHER_BRANCH_AREA,
    reference="common",
    source=f"The momentum balance, checked against {SMACNA}, A-10I",
    standing=_WYE_STANDING,
    valid="Any shape; arms of about half the stem's area; q 0.2 to 0.8.",
    example=_EXAMPLE,
    role=_MERGES,
    acoustics=Branching(),
    also_called=_WYE_NAMES,
)
def converging_wye(site: Site) -> Loss:
    """A symmetrical Y where the air merges: C = 1 + vb² − 2 cos angle (q vb + (1 − q) vo)."""
    arm = _wye_arm(site)
    arm.warn_outside("flow", 0.2, 0.8)
    other = other_arm(site, arm)
    momentum = 2 * cos(site["angle"]) * (arm.flow * arm.velocity + other.flow * other.velocity)
    return Loss(1 + arm.velocity**2 - momentum)


def _dovetail_arm(site: Site) -> Leg:
    site.require_shape(RECTANGULAR, f"Use `{site.name.replace('dovetail', 'wye')}`.")
    arm = branch_leg(site)
    arm.warn_outside("flow", 0.4, 0.6)
    arm.warn_outside("area", 0.5, 1.0)
    return arm


@fitting(
    *_ARM,
    reference="common",
    source=f"{ASHRAE}, SR5-14",
    standing=_DOVETAIL_STANDING,
    valid=_DOVETAIL_RANGE,
    example=_DOVETAIL_EXAMPLE,
    role=_SPLITS,
    acoustics=Branching(rounded=True),
    also_called=_DOVETAIL_NAMES,
)
def diverging_dovetail(site: Site) -> Loss:
    """Two radius elbows back to back, where the air splits: C = 0.233 + 0.067 vb²."""
    return Loss(0.233 + 0.067 * _dovetail_arm(site).velocity ** 2)


@fitting(
    *_ARM,
    reference="common",
    source=f"{ASHRAE}, ER5-4",
    standing=_DOVETAIL_STANDING,
    valid=_DOVETAIL_RANGE,
    example=_DOVETAIL_EXAMPLE,
    role=_MERGES,
    acoustics=Branching(rounded=True),
    also_called=_DOVETAIL_NAMES,
)
def converging_dovetail(site: Site) -> Loss:
    """Two radius elbows back to back, where the air merges: C = 0.017 + 0.213 vb²."""
    return Loss(0.017 + 0.213 * _dovetail_arm(site).velocity ** 2)
