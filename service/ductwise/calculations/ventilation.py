from ductwise.engine.calculation import Outputs, calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Quantity
from ductwise.engine.group import Group, one_of, required
from ductwise.engine.reading import Given
from ductwise.physics.elementwise import Num, divide, exp, expm1, log1p, magnitude, minimum, only_where, where
from ductwise.quantities import kinds
from ductwise.vocabulary.flow import FLOW

VOLUME = Quantity("volume", "The volume of the room.", kinds.VOLUME, (1e-6, 1e9), (0.1, 1e7))
AIR_CHANGES = Quantity("air_changes", "The flow in room volumes an hour.", kinds.AIR_CHANGES, (0, 1e5), (0, 1000))
TIME = Quantity("time", "The time from the start.", kinds.TIME, (0, 1e10))
CONCENTRATION = Quantity(
    "concentration", "The contaminant's part of the room's air, by volume.", kinds.FRACTION, (0, 1)
)
_HOUR = 3600.0  # s
_ROUNDING = 1e-12  # A relative difference this small is floating-point error.


@calculation(
    inputs=(
        required(VOLUME),
        one_of("flow", FLOW.but("The flow of air through the room."), AIR_CHANGES, required=True),
        Group(
            "contaminant",
            (
                FLOW.renamed("source_flow", "The volume of contaminant released, as a gas.", default=0.0),
                CONCENTRATION.renamed("initial_concentration", "That in the room at the start.", default=0.0),
                CONCENTRATION.renamed("supply_concentration", "That in the air supplied.", default=0.0),
            ),
        ),
        one_of("question", TIME, CONCENTRATION.but("The concentration to find the time for, by volume.")),
    ),
    outputs=(
        TIME.but(needs="a `concentration` to reach, or a `time`", needs_inputs=("concentration", "time")),
        CONCENTRATION.but(needs="a `time`, or a `concentration`", needs_inputs=("time", "concentration")),
        CONCENTRATION.renamed(
            "steady_concentration",
            "That which the room tends to.",
            needs="a `flow` that can carry the source away",
            needs_inputs=("flow",),
        ),
        FLOW.but("The flow of air through the room."),
        AIR_CHANGES,
    ),
    example={"volume": "5000 m3", "flow": "4 m3/s", "source_flow": "3.125 L/s", "concentration": "200 ppm"},
)
def ventilation(given: Given, diagnostics: Diagnostics) -> Outputs:
    """Air changes, and the rise or decay of a contaminant in a well-mixed room.

    It solves V dC/dt = source + Q (supply − C). Give `time` for the concentration then, or `concentration` for
    the time that it takes to get there.
    """
    volume, start = given["volume"], given["initial_concentration"]
    flow = given["flow"] if "flow" in given else given["air_changes"] * volume / _HOUR
    inflow = given["source_flow"] + flow * given["supply_concentration"]
    has_steady_state = (flow > 0) & (inflow <= flow * (1 + _ROUNDING))
    diagnostics.warn(
        (flow > 0) & (inflow > flow * (1 + _ROUNDING)),
        "outside_range",
        "More contaminant comes in than the flow can carry away, so there is no steady concentration. Check the "
        "units of `source_flow` and the flow.",
    )
    outputs = {
        "flow": flow,
        "air_changes": given.get("air_changes", flow * _HOUR / volume),
        "steady_concentration": only_where(has_steady_state, minimum(divide(inflow, flow), 1.0)),
    }
    if "time" in given:
        outputs["time"] = given["time"]
        outputs["concentration"] = _concentration_at(start, inflow / volume, flow / volume, given["time"], diagnostics)
    elif "concentration" in given:
        outputs["concentration"] = given["concentration"]
        outputs["time"] = _time_to_reach(start, inflow / volume, flow / volume, given["concentration"], diagnostics)
    return outputs


def _concentration_at(start: Num, source_rate: Num, change_rate: Num, time: Num, diagnostics: Diagnostics) -> Num:
    """The concentration C after `time` s, from C = `start` and dC/dt = `source_rate` − `change_rate` C.

    Both rates are in 1/s: they are the contaminant's inflow and the air flow, each over the room's volume. The solution
    is written so that it also holds with no air flow.
    """
    changes = change_rate * time
    concentration = start * exp(-changes) + source_rate * time * divide(-expm1(-changes), changes, 1.0)
    message = "By this `time` the contaminant would more than fill the room. Check `source_flow` and `volume`."
    diagnostics.refuse(concentration > 1 + 1e-9, "time", "impossible", message)
    return minimum(concentration, 1.0)


def _time_to_reach(start: Num, source_rate: Num, change_rate: Num, target: Num, diagnostics: Diagnostics) -> Num:
    """The time in s that the concentration takes to go from `start` to `target`. It inverts `_concentration_at`."""
    change = target - start
    slope_at_target = source_rate - change_rate * target
    already_there = magnitude(change) <= _ROUNDING * target
    # The target is reached only if dC/dt at the target still points in the direction of the change.
    stops_short = where(change > 0, slope_at_target, -slope_at_target) <= _ROUNDING * source_rate
    unreachable = stops_short & (magnitude(change) > _ROUNDING * target)
    diagnostics.refuse(
        unreachable & (change_rate > 0),
        "concentration",
        "no_solution",
        "The concentration goes from {start:.4g} towards {steady:.4g}, and never reaches {target:.4g}. Give one "
        "between the two.",
        start=start,
        steady=divide(source_rate, change_rate),
        target=target,
    )
    message = "With no flow, only a `source_flow` changes the concentration, and only upwards. Give a flow, or `time`."
    diagnostics.refuse(unreachable & (change_rate == 0), "concentration", "no_solution", message)
    # The time is ln(slope at the start / slope at the target) / change_rate, written so that it holds with no flow too.
    excess = where(already_there, 0.0, divide(change_rate * change, slope_at_target))
    time: Num = where(already_there, 0.0, divide(change, slope_at_target) * divide(log1p(excess), excess, 1.0))
    return time
