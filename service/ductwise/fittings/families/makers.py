"""Your own data.

A table of coefficients, a maker's rating, or a published equivalent length.
"""

import math
from itertools import pairwise

from ductwise.engine.field import Choice, ListOf, Quantity
from ductwise.engine.group import required
from ductwise.fittings.acoustics import Grille
from ductwise.fittings.fitting import fitting
from ductwise.fittings.parameters import LENGTH
from ductwise.fittings.roles import TERMINAL
from ductwise.fittings.site import Loss, RatedLoss, Site
from ductwise.physics.air import velocity_pressure
from ductwise.physics.elementwise import exp, interp, magnitude, where
from ductwise.quantities import kinds
from ductwise.vocabulary.air import DENSITY, warn_if_other_fluid
from ductwise.vocabulary.fields import FRICTION_RATE, PRESSURE_DROP
from ductwise.vocabulary.flow import FLOW, VELOCITY

SETTING = Quantity("setting", "Where to read `table`, in the table's own measure.", kinds.RATIO, (-1e9, 1e9))
_CELL = SETTING.renamed("cell", "A setting, or its loss coefficient.")
TABLE = ListOf(
    "table",
    "Pairs of [setting, loss coefficient], in any order.",
    ListOf("pair", "A setting and its loss coefficient.", _CELL, (2, 2), ("setting", "loss_coefficient")),
    (2, 1000),
)
INTERPOLATION = Choice(
    "interpolation",
    "How `table` is read between its rows. `log` interpolates the coefficient's logarithm, which suits dampers.",
    ("linear", "log"),
    default="linear",
)
RATED_FLOW = FLOW.renamed("rated_flow", "The flow at which the maker rates it.", above=True)
RATED_PRESSURE_DROP = PRESSURE_DROP.renamed("rated_pressure_drop", "The loss of total pressure at the rated flow.")
EXPONENT = Quantity(
    "exponent", "The power of the flow that the loss goes with.", kinds.RATIO, (0.5, 4), (1, 2), default=2.0
)
RATED_DENSITY = DENSITY.renamed("rated_density", "The density at which it is rated; the air's unless given.")
# Manual D states its supply fittings at 900 fpm and 0.08 inH2O per 100 ft, in standard air.
RATED_VELOCITY = VELOCITY.renamed(
    "rated_velocity", "The velocity at which `length` is stated.", default=4.572, hard=(0.1, VELOCITY.hard[1])
)
RATED_FRICTION_RATE = FRICTION_RATE.renamed(
    "rated_friction_rate", "The friction rate at which `length` is stated.", default=0.653
)
_RATING_DENSITY = 1.2041


@fitting(
    required(TABLE),
    required(SETTING),
    INTERPOLATION,
    source="The caller's table",
    standing="the caller's own data",
    valid="From the table's first setting to its last; there is no extrapolation.",
    example={"table": [[0, 2.0], [20, 3.2], [40, 6.4]], "setting": 30},
    hints={"table": "It is a list of [setting, loss coefficient] pairs, so send it by POST."},
    role=TERMINAL,
    acoustics=Grille(),
    also_called="table, custom",
)
def tabulated(site: Site) -> Loss:
    """A coefficient read from the caller's table."""
    diagnostics, setting = site.diagnostics, site["setting"]
    settings, coefficients = zip(*sorted(set(map(tuple, site["table"]))), strict=True)
    for previous, current in pairwise(settings):
        if previous == current:
            diagnostics.fail("table", "clash", f"`table` has two coefficients for the setting {current:g}. Keep one.")
    diagnostics.refuse(
        (setting < settings[0]) | (setting > settings[-1]),
        "setting",
        "outside_table",
        "`setting` is {setting:g}, and the table runs from {first:g} to {last:g}. It is not extrapolated: add a row.",
        setting=setting,
        first=settings[0],
        last=settings[-1],
    )
    linear = interp(setting, settings, coefficients)
    if site["interpolation"] == "linear":
        return Loss(linear)
    if min(coefficients) <= 0:
        diagnostics.fail("table", "impossible", "`interpolation=log` needs coefficients above 0. Use `linear`.")
    logarithms = [math.log(coefficient) for coefficient in coefficients]
    between = exp(interp(setting, settings, logarithms))
    # At one of the table's own settings, return its coefficient exactly, without the rounding of exp(log(C)).
    return Loss(where(magnitude(between - linear) <= 1e-14 * linear, linear, between))


@fitting(
    required(RATED_FLOW),
    required(RATED_PRESSURE_DROP),
    EXPONENT,
    RATED_DENSITY,
    source="The maker's rating, scaled by flow and density",
    standing="the caller's own data",
    valid="Near the rated flow; it warns under 0.01 and over 10 times that.",
    example={"rated_flow": "1.2 m3/s", "rated_pressure_drop": "120 Pa"},
    needs_section=False,
    role=TERMINAL,
    acoustics=Grille(),
    also_called="silencer, attenuator, sound trap, filter, coil, heater, heat exchanger, vav box, diffuser, grille, "
    "register, terminal, muffler",
)
def equipment(site: Site) -> RatedLoss:
    """A filter, coil or silencer: Δp = rated Δp · (flow / rated flow)^exponent · density / rated density."""
    flow_ratio, rated_density = site.flow / site["rated_flow"], site.given.get("rated_density", site.air.density)
    site.warn_outside(
        "The flow over `rated_flow`", flow_ratio, 0.01, 10, "Check the units of both.", only=flow_ratio > 0
    )
    warn_if_other_fluid("rated_density", rated_density, site.air.density, site.diagnostics)
    return RatedLoss(site["rated_pressure_drop"] * flow_ratio ** site["exponent"] * (site.air.density / rated_density))


@fitting(
    required(LENGTH.but("The published equivalent length.")),
    RATED_VELOCITY,
    RATED_FRICTION_RATE,
    source="The caller's length; the default basis is ACCA Manual D's, 900 fpm and 0.08 inH2O per 100 ft",
    standing="the caller's own data; the conversion is derived",
    valid="Turbulent flow.",
    example={"length": "30 ft", "rated_velocity": "900 fpm"},
    guessed=("rated_velocity",),
    also_called="equivalent length, manual d",
)
def rated_length(site: Site) -> Loss:
    """A fitting that is published as a length of duct: C = length · rated friction rate / rated velocity pressure."""
    rated_drop = site["length"] * site["rated_friction_rate"]
    return Loss(rated_drop / velocity_pressure(_RATING_DENSITY, site["rated_velocity"]))
