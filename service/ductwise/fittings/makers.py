"""Your own data.

A table of coefficients, or a maker's rating.
"""

import math
from itertools import pairwise

from ductwise.engine.field import Choice, ListOf, Quantity
from ductwise.engine.group import required
from ductwise.fittings.fitting import Loss, RatedLoss, Site, fitting
from ductwise.fittings.roles import TERMINAL
from ductwise.physics.elementwise import exp, interp, magnitude, where
from ductwise.quantities import kinds
from ductwise.vocabulary.air import DENSITY, warn_if_other_fluid
from ductwise.vocabulary.fields import PRESSURE_DROP
from ductwise.vocabulary.flow import FLOW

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
)
def tabulated(site: Site) -> Loss:
    """A coefficient read from the caller's table. POST only."""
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
)
def equipment(site: Site) -> RatedLoss:
    """A filter, coil or silencer: Δp = rated Δp · (flow / rated flow)^exponent · density / rated density."""
    flow_ratio, rated_density = site.flow / site["rated_flow"], site.given.get("rated_density", site.air.density)
    site.warn_outside(
        "The flow over `rated_flow`", where(flow_ratio > 0, flow_ratio, 1.0), 0.01, 10, "Check the units of both."
    )
    warn_if_other_fluid("rated_density", rated_density, site.air.density, site.diagnostics)
    return RatedLoss(site["rated_pressure_drop"] * flow_ratio ** site["exponent"] * (site.air.density / rated_density))
