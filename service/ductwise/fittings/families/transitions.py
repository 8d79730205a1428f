"""Transitions.

m is the small area over the large one, and `angle` the full included angle. From a `length`, the angle is the larger
of those that the width and the height make; a diameter counts as both. A gradual transition's coefficient holds the
friction of its own wall, Fr = f (1 − m²) / (8 sin(angle/2)), with the Darcy factor of the small end: do not count its
length as duct too. Fr is at most the friction of the small duct over the wall's length.

Round to round is a cone, and so is an end that is given by its `area`. A change of shape, or a flat oval, is a
pyramid. Between two rectangles it is a plane where one side changes, and blends into a pyramid as the other side
comes to change half as much. The formulas follow the areas, so ends of equal area lose nothing whatever their shapes:
list such a piece's length as duct.
"""

from ductwise.fittings.acoustics import AreaStep, Gradual
from ductwise.fittings.blending import ramp
from ductwise.fittings.fitting import fitting
from ductwise.fittings.parameters import OUTLET
from ductwise.fittings.roles import EXIT, Transition
from ductwise.fittings.site import Loss, Site
from ductwise.fittings.sources import ASHRAE, LESSON, SMACNA, own_fit
from ductwise.fittings.tapers import TAPER, ByKind, Taper, read_outlet, read_taper
from ductwise.physics.angles import sin
from ductwise.physics.elementwise import Num, anywhere, exp, interp, maximum, negate, where

_AREA_RATIOS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
# Weisbach's contraction coefficient Cc, the area of the jet over that of the outlet, at each of those area ratios.
_WEISBACH_CC = (0.624, 0.632, 0.643, 0.659, 0.681, 0.712, 0.755, 0.813, 0.892, 1.0)
# The constants a, p, t, s and n of `gradual_enlargement`.
_ENLARGEMENT = ByKind(
    cone=(1.00, 1.64, 29.0, 0.46, 1.57), plane=(1.09, 1.53, 36.0, 0.29, 1.38), pyramid=(1.04, 1.71, 24.0, 0.61, 1.08)
)
# The constants k, t and n of `diffuser_exit`.
_DISCHARGE = ByKind(cone=(1.03, 35.0, 1.85), plane=(1.15, 36.0, 1.06), pyramid=(1.12, 20.0, 0.96))
_ANGLES = (10.0, 180.0)
_RANGE = "An angle of 10 to 180°; m 0.1 to 1."


def _enlargement(taper: Taper) -> Num:
    """The loss coefficient on the inlet's velocity."""
    m = taper.ratio

    def shock(constants: tuple[float, ...]) -> Num:
        a, p, t, s, n = constants
        return a * maximum(1 - m, 0.0) ** p * (1 - exp(-((taper.angle / (t * maximum(1 - s * m, 1 - s))) ** n)))

    return taper.by_kind(shock, _ENLARGEMENT) + taper.wall_friction(taper.site.duct)


def _contraction(taper: Taper) -> Num:
    """The loss coefficient on the outlet's velocity."""
    shock = 0.46 * (1 - taper.ratio**1.4) * (0.066 + 0.934 * sin(taper.angle / 2) ** 3)
    return shock + taper.wall_friction(taper.outlet)


@fitting(
    OUTLET,
    TAPER,
    source=f"{ASHRAE}, ED4-1, ED4-2 and ER4-1; {SMACNA}, A-8B",
    standing=own_fit(221, 99, 20),
    valid=_RANGE,
    example={"outlet_diameter": "315 mm", "angle": 30},
    role=Transition(grows=None),
    acoustics=Gradual(),
    also_called="reducer, taper, increaser, expander, square to round, adapter, change of size",
)
def transition(site: Site) -> Loss:
    """A gradual change of size or shape, whichever way the sizes go. C is on the inlet's velocity either way.

    It loses what `gradual_enlargement` or `gradual_contraction` does.
    """
    taper = read_taper(site, grows=None)
    taper.warn_outside(_ANGLES)
    grows = taper.outlet.area > site.duct.area
    enlarging = _enlargement(taper) if anywhere(grows) else 0.0
    contracting = _contraction(taper) / taper.ratio**2 if anywhere(negate(grows)) else 0.0
    return Loss(where(grows, enlarging, contracting))


@fitting(
    OUTLET,
    TAPER,
    source=f"{ASHRAE}, ED4-1, ED4-2 and ER4-1; {SMACNA}, A-8B",
    standing=f"{own_fit(113, 97, 20)}; the data stop at m 0.5",
    valid=f"{_RANGE} A duct follows. At 3 to 5° it may read 0.2 low. From Re 2e5 SMACNA gives a fifth less.",
    example={"outlet_diameter": "500 mm", "angle": 15},
    role=Transition(grows=True, opposite="gradual_contraction"),
    acoustics=Gradual(),
    also_called="increaser, expander, expansion",
)
def gradual_enlargement(site: Site) -> Loss:
    """A taper to a larger duct. A steep one loses more than `sudden_enlargement`, as it does in the tables.

    C = a (1 − m)^p (1 − exp(−(angle / (t (1 − s m)))^n)) + Fr, with constants for a cone, a plane and a pyramid.
    """
    taper = read_taper(site, grows=True)
    taper.warn_outside(_ANGLES)
    return Loss(_enlargement(taper))


@fitting(
    OUTLET,
    TAPER,
    reference="outlet",
    source=f"{ASHRAE}, ED4-1, ED4-2 and ER4-1",
    standing=own_fit(108, 100, 11),
    valid=_RANGE,
    example={"outlet_diameter": "315 mm", "length": "300 mm"},
    role=Transition(grows=False, opposite="gradual_enlargement"),
    acoustics=Gradual(),
    also_called="reducer, reduction",
)
def gradual_contraction(site: Site) -> Loss:
    """A taper to a smaller duct, of any shapes: C = 0.46 (1 − m^1.4) (0.066 + 0.934 sin³(angle/2)) + Fr."""
    taper = read_taper(site, grows=False)
    taper.warn_outside(_ANGLES)
    return Loss(_contraction(taper), taper.outlet)


@fitting(
    OUTLET,
    source=f"Borda-Carnot, in {LESSON}, equation 37.17",
    standing="confirmed",
    valid="Turbulent flow, with a duct downstream.",
    example={"outlet_diameter": "500 mm"},
    role=Transition(grows=True, opposite="sudden_contraction"),
    acoustics=AreaStep(),
    also_called="abrupt expansion, step, plenum",
)
def sudden_enlargement(site: Site) -> Loss:
    """An abrupt step to a larger duct, or into a plenum: C = (1 − A1/A2)²."""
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
    acoustics=AreaStep(),
    also_called="abrupt contraction, step",
)
def sudden_contraction(site: Site) -> Loss:
    """An abrupt step to a smaller duct: C = (1/Cc − 1)²."""
    outlet, ratio = read_outlet(site, grows=False)
    advice = "The first value of Weisbach's table is used."
    site.warn_outside("The small end's area over the large end's", ratio, 0.1, 1.0, advice)
    return Loss((1 / interp(ratio, _AREA_RATIOS, _WEISBACH_CC) - 1) ** 2, outlet)


@fitting(
    OUTLET,
    TAPER,
    source=f"{ASHRAE}, SR2-3 and SR2-5; {SMACNA}, A-13B",
    standing=f"{own_fit(83, 99, 15)}; derived for m above 0.5",
    valid="An angle of 8 (for a cone 14) to 90°, and a smaller one is held there; m 0.1 to 1. It includes the "
    "discharge: do not add `exit`.",
    example={"outlet_diameter": "560 mm", "angle": 15},
    role=EXIT,
    also_called="evase, flared outlet",
)
def diffuser_exit(site: Site) -> Loss:
    """A gradual enlargement that discharges to the open. It is no ceiling diffuser.

    C = m² + (k − m²) (1 − exp(−(angle / t)^n)), with constants for a cone, a plane and a pyramid. k falls to 1 as m
    goes from 0.5 to 1.
    """
    taper = read_taper(site, grows=True)
    m, least_angle = taper.ratio, 14.0 if taper.is_cone else 8.0
    taper.warn_outside((least_angle, 90.0))

    def discharge(constants: tuple[float, ...]) -> Num:
        k, t, n = constants
        separated = 1 + (k - 1) * ramp(m, 1, 0.5)
        return m**2 + (separated - m**2) * (1 - exp(-((maximum(taper.angle, least_angle) / t) ** n)))

    return Loss(taper.by_kind(discharge, _DISCHARGE))
