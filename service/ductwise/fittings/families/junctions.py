"""Junctions.

The request's section and flow are the common leg's, c; b is the branch and s the straight leg. In the formulas
q = Qb/Qc, ab = Ab/Ac, as = As/Ac, vb = Vb/Vc and vs = Vs/Vc. The straight leg has the common leg's section unless one
is given. A coefficient below zero is real, since a fast stream drags a slow one along, and it is not clipped.

The main's shape picks the formula, and flat oval counts as round. A main that is given only by its `area` gets
Idelchik's formulas, which know no shape and no `tap`. A branch that is given by its `area` has the main's shape.

| `tap` | What it is | Mains |
|---|---|---|
| `plain` | a straight collar with sharp edges; also a plain spin-in or saddle (unconfirmed) | both |
| `conical` | a cone that is widest at the main; also a bellmouth or conical spin-in (unconfirmed) | both |
| `tapered` | a cone that is tapered into the body of the fitting | round |
| `shoe` | a 90° branch with a 45° entry; a boot tap | both |
| `radius` | a branch that leaves in a smooth bend with a radius ratio of 1 | rectangular, diverging only |
"""

from ductwise.engine.field import Choice
from ductwise.engine.group import required
from ductwise.errors import listed
from ductwise.fittings import converging_taps, diverging_taps
from ductwise.fittings.acoustics import Branching
from ductwise.fittings.fitting import fitting
from ductwise.fittings.legs import (
    BRANCH,
    BRANCH_FLOW,
    OTHER_BRANCH_FLOW,
    STRAIGHT,
    branch_leg,
    straight_leg,
    table_shape,
)
from ductwise.fittings.parameters import ANGLE
from ductwise.fittings.roles import Junction
from ductwise.fittings.site import Loss, Site
from ductwise.fittings.sources import ASHRAE, DATABASE, IDELCHIK, SMACNA, own_fit
from ductwise.physics.elementwise import Num
from ductwise.physics.geometry import RECTANGULAR, ROUND
from ductwise.vocabulary.section import read_opening, section_field, section_group

PATH = Choice("path", "Which way through the junction the loss is for.", ("branch", "straight"), default="branch")
TAP = Choice(
    "tap", "How the branch is let into the main.", ("plain", "conical", "tapered", "shoe", "radius"), default="plain"
)
_TAPS_BY_MAIN = {ROUND: ("plain", "conical", "tapered", "shoe"), RECTANGULAR: ("plain", "conical", "shoe", "radius")}
_ANGLE = ANGLE.but(
    "The angle between the branch and the straight leg: 90 is a tee, 30 to 60 a wye.", default=90.0, plausible=(30, 90)
)
_DIVERGING = (_ANGLE, required(BRANCH_FLOW), section_group("branch_"), STRAIGHT, PATH, TAP)
_EXAMPLE = {"branch_flow": "0.3 m3/s", "branch_diameter": "250 mm"}


def _main_shape(site: Site) -> str | None:
    """The shape whose tables the main follows. A `tap` that has no data for that shape is refused."""
    tap = site["tap"]
    main = table_shape(site.duct if tap == "plain" else site.section)
    if main and tap not in _TAPS_BY_MAIN[main]:
        taps = [other for other in _TAPS_BY_MAIN[main] if other != "radius"]
        site.diagnostics.fail("tap", "wrong_shape", f"A {main} main has no `{tap}` tap. Use {listed(taps)}.")
    return main


def _branch_shape(site: Site, main: str | None) -> str | None:
    """The shape whose tables the branch follows. An ASHRAE code may fix it."""
    actual = table_shape(read_opening(site.given, site.diagnostics, "branch_"))
    fixed: str | None = site.defaults.get("branch_shape")
    if fixed and actual not in (fixed, None) and site["path"] == "branch":
        message = f"This ASHRAE code is for a {fixed} branch, and this one is {actual}. Use `{site.name}` by name."
        site.diagnostics.fail(section_field(site.given, "branch_"), "wrong_shape", message)
    return fixed or actual or main


def _diverging(site: Site, other_flow: Num) -> Loss:
    """The loss along the `path` of a junction from which a second branch takes `other_flow` m3/s."""
    main, straight = _main_shape(site), straight_leg(site, other_flow)
    branch_shape = _branch_shape(site, main)
    if site["path"] == "branch":
        return Loss(diverging_taps.branch_coefficient(main, branch_shape, site["tap"], site["angle"], branch_leg(site)))
    if any(field.name in site.given for field in BRANCH.fields):
        branch_leg(site)  # The branch's size is not in this formula, but one that was given is checked.
    return Loss(diverging_taps.straight_coefficient(main, branch_shape, site["tap"], straight))


@fitting(
    *_DIVERGING,
    reference="common",
    source=f"{ASHRAE}, SD5-1, SD5-9, SD5-10, SR5-1, SR5-11 and SR5-13; {DATABASE}, SD5-3 and SR5-12; {SMACNA}, A-11B "
    f"and A-11U; {IDELCHIK}, section 7-16",
    standing="our own fits: all 374 fitted values within 15 %, worst 14 %, but for the rough `radius` tap (51 % of 39, "
    "worst 80 %); the round `shoe` rests on one value, SD5-12; Idelchik's formula is confirmed; angles other than 45 "
    "and 90 are derived",
    valid="vb 0.25 to 2; ab 0.1 to 0.9; vs 0.25 to 1.6 on a round main, and to 1 on a rectangular one. A cone on a "
    "round main takes 45 to 90°, and other shaped taps 90°. The branch path needs the `branch_` section.",
    example={**_EXAMPLE, "angle": 90},
    role=Junction(converges=False),
    acoustics=Branching(),
    also_called="tee, t, tap, takeoff, branch, wye, lateral, spin-in, saddle, shoe, boot tap, conical tap, junction",
)
def diverging_junction(site: Site) -> Loss:
    """A tee, wye or tap where a branch leaves.

    Branch: C = c − a vb + b vb^p, with constants for each main and tap; a plain rectangular branch on a rectangular
    main has Idelchik's C = A (1 + vb² − 2 vb cos angle). Straight: C = 0.14 vs² + 0.87 (1 − vs)^5.84 on a round main,
    0.4 (1 − vs)² past a plain rectangular or a `radius` tap, and otherwise 0.042 vs² + 0.73 (1 − vs)^1.63.
    """
    return _diverging(site, 0.0)


@fitting(
    _ANGLE,
    required(BRANCH_FLOW),
    BRANCH,
    STRAIGHT,
    PATH,
    TAP.but(choices=_TAPS_BY_MAIN[ROUND]),
    OTHER_BRANCH_FLOW.but("The flow in a second branch, which is taken to bring no momentum.", default=0.0),
    reference="common",
    source=f"{DATABASE}, ED5-1 to ED5-3; {ASHRAE}, ER5-2 and ER5-3; {SMACNA}, A-10D; {IDELCHIK}, equation 7-1",
    standing="our own fits: round, 88 % of 1,440 fitted values within 15 %, worst 255 %; rectangular, 80 % of 30, "
    "worst 30 %, from data for 90°, ab 0.5 and as 1 only; the blends, cones, the round shoe and a second branch are "
    "derived",
    valid="q 0.1 to 0.8. Round main: vb 0.3 to 2, vs 0.3 to 1.5, as 0.4 to 1, ab up to as, and as + ab from 0.9. "
    "Rectangular main: ab 0.1 to 1, as 0.8 to 1.",
    example={**_EXAMPLE, "angle": 90},
    role=Junction(converges=True),
    acoustics=Branching(),
    also_called="tee, t, tap, branch, wye, lateral, saddle, shoe, boot tap, junction",
)
def converging_junction(site: Site) -> Loss:
    """A tee, wye or tap where a branch joins.

    With v the path's velocity ratio, round main: C = c0 + c1 v² − c2 q vb − c3 (1 − q) vs + c4 (1 − as), with
    constants for each path and angle. With M = 2 (1 − q) vs + 2 q vb cos angle, rectangular main: the branch has
    C = 0.88 (1 + vb² − M) − 0.11, or with a shoe 0.79 (1 + vb² − M) − 0.49, and the straight path 1 + vs² − M, less up
    to 0.45 q at 90°.
    """
    main, branch, straight = _main_shape(site), branch_leg(site), straight_leg(site, site["other_branch_flow"])
    legs = (straight if site["path"] == "straight" else branch, branch, straight)
    if site["tap"] == "shoe":
        site.warn_outside("`angle` of a `shoe` tap", site["angle"], 90.0, 90.0, "It is taken as 90°.", kind="angle")
    if main is None:
        return Loss(converging_taps.shapeless_coefficient(*legs, site["angle"]))
    formula = converging_taps.round_coefficient if main == ROUND else converging_taps.rectangular_coefficient
    return Loss(formula(*legs, site["angle"], site["tap"]))


@fitting(
    *_DIVERGING,
    OTHER_BRANCH_FLOW.but("The flow in the opposite branch; `branch_flow` unless given."),
    reference="common",
    source=f"{ASHRAE}, SD5-24 and SD5-25",
    standing=f"{own_fit(32, 100, 2)}; derived for a rectangular main",
    valid="A round main; as 0.8 to 1; otherwise as for `diverging_junction`.",
    example={**_EXAMPLE, "branch_flow": "0.25 m3/s"},
    role=Junction(converges=False, legs=3),
    acoustics=Branching(),
    also_called="cross, double tee, four-way",
)
def diverging_cross(site: Site) -> Loss:
    """Two opposite branches leave at one place. Each path is that of `diverging_junction`, with vs after both."""
    other_flow = site.given.get("other_branch_flow", site["branch_flow"])
    straight_leg(site, other_flow).warn_outside(
        "area", 0.8, 1.0, "Below that, a branch may lose several times as much."
    )
    message = "The main's `shape` is rectangular, and `diverging_cross` has data for round only. Each tap counts alone."
    site.diagnostics.warn(table_shape(site.duct) == RECTANGULAR, "outside_range", message)
    return _diverging(site, other_flow)
