from ductwise.engine.calculation import Outputs, calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Quantity
from ductwise.engine.group import one_of
from ductwise.engine.reading import Given
from ductwise.errors import listed
from ductwise.physics.air import Air, velocity_pressure
from ductwise.physics.elementwise import Num, divide, magnitude, maximum, only_where, where
from ductwise.quantities import kinds
from ductwise.vocabulary.air import AIR, read_air
from ductwise.vocabulary.fields import PRESSURE_DROP, STATIC_PRESSURE
from ductwise.vocabulary.flow import FLOW, INLET_VELOCITY, MASS_FLOW, OUTLET_VELOCITY, read_volume_flow, warn_if_fast
from ductwise.vocabulary.section import read_opening, require_opening, section_group

REGAIN_FACTOR = Quantity(
    "regain_factor",
    "The part of the fall in velocity pressure that becomes static pressure.",
    kinds.FRACTION,
    (0, 1),
    default=0.75,
)
STATIC_REGAIN = STATIC_PRESSURE.renamed("static_regain", "The rise in static pressure from inlet to outlet.")
OUTLET_FLOW = FLOW.renamed("outlet_flow", "The flow at the outlet, after a take-off; the inlet's unless given.")


@calculation(
    inputs=(
        one_of("flow", FLOW, MASS_FLOW),
        section_group("inlet_"),
        INLET_VELOCITY,
        section_group("outlet_", required=True, rival=OUTLET_VELOCITY),
        OUTLET_FLOW,
        one_of("regain", REGAIN_FACTOR, STATIC_REGAIN.but("A measured rise in static pressure, to find the factor.")),
        AIR,
    ),
    outputs=(
        STATIC_REGAIN,
        STATIC_PRESSURE.renamed("velocity_pressure_drop", "The fall in velocity pressure from inlet to outlet."),
        PRESSURE_DROP,
        REGAIN_FACTOR.but(
            hard=(-1e9, 1), needs="a `regain_factor`, or air that does not speed up", needs_inputs=("regain_factor",)
        ),
        INLET_VELOCITY,
        OUTLET_VELOCITY,
    ),
    example={"flow": "1 m3/s", "inlet_diameter": "315 mm", "outlet_diameter": "400 mm"},
)
def static_regain(given: Given, diagnostics: Diagnostics) -> Outputs:
    """Static pressure won back where the air slows down.

    Give the flow with the `inlet_` and `outlet_` sections, or `inlet_velocity` and `outlet_velocity`. Air that
    speeds up regains nothing: its static pressure falls by the whole rise in velocity pressure.
    """
    air = read_air(given, diagnostics)
    inlet, outlet = _velocities(given, diagnostics, air)
    warn_if_fast(maximum(inlet, outlet), diagnostics)
    fall = velocity_pressure(air.density, inlet) - velocity_pressure(air.density, outlet)
    # Equal velocities that were computed in different ways may differ by a rounding error.
    fall = where(magnitude(inlet - outlet) <= 1e-12 * inlet, 0.0, fall)
    if "static_regain" in given:
        regain = given["static_regain"]
        factor = _measured_factor(regain, fall, diagnostics)
    else:
        regain = where(fall < 0, fall, given["regain_factor"] * fall)
        factor = only_where((fall >= 0) | ("regain_factor" in given), given["regain_factor"])
        diagnostics.warn(
            fall < 0,
            "air_speeds_up",
            "The air speeds up, so nothing is regained and the static pressure falls by the whole rise in "
            "velocity pressure. The contraction's own loss is not counted: get it from `fitting-loss`.",
        )
    return {
        "static_regain": regain,
        "velocity_pressure_drop": fall,
        "pressure_drop": maximum(fall - regain, 0.0),
        "regain_factor": factor,
        "inlet_velocity": inlet,
        "outlet_velocity": outlet,
    }


def _velocities(given: Given, diagnostics: Diagnostics, air: Air) -> tuple[Num, Num]:
    """The velocities in m/s at the inlet and the outlet, as given or from the flows and the sections."""
    flow, inlet = read_volume_flow(given, air), given.get("inlet_velocity")
    if inlet is None:
        area = require_opening(given, diagnostics, "inlet_").area
        if flow is None:
            diagnostics.fail("flow", "missing", "Give `flow`, `mass_flow` or `inlet_velocity`.")
        inlet = flow / area
    elif opening := read_opening(given, diagnostics, "inlet_"):
        if flow is not None:
            diagnostics.fail(
                "inlet_velocity", "clash", "The flow and the inlet's section fix `inlet_velocity`. Drop one."
            )
        flow = inlet * opening.area
    if "outlet_velocity" in given:
        if unused := given.sent(
            ("outlet_flow", "flow", "mass_flow") if "inlet_velocity" in given else ("outlet_flow",)
        ):
            diagnostics.warn(True, "unused_input", f"The velocities are used as given, and {listed(unused)} is not.")
        return inlet, given["outlet_velocity"]
    outlet_flow = given.get("outlet_flow", flow)
    if outlet_flow is None:
        diagnostics.fail(
            "flow", "missing", "Give `flow`, the inlet's section or `outlet_flow`, to find the outlet's velocity."
        )
    if flow is not None:
        diagnostics.refuse(
            outlet_flow > flow * (1 + 1e-9),
            "outlet_flow",
            "impossible",
            "`outlet_flow` is {outlet:flow}, more than the {inlet:flow} that enters. Where flows join, use "
            "`fitting-loss`.",
            outlet=outlet_flow,
            inlet=flow,
        )
    return inlet, outlet_flow / require_opening(given, diagnostics, "outlet_").area


def _measured_factor(regain: Num, fall: Num, diagnostics: Diagnostics) -> Num:
    """The regain factor: the measured static `regain` over the `fall` in velocity pressure, both in Pa."""
    diagnostics.refuse(
        fall <= 0,
        "static_regain",
        "no_solution",
        "The air does not slow down, so there is no regain factor. Check which end is the inlet.",
    )
    diagnostics.refuse(
        regain > fall * (1 + 1e-9),
        "static_regain",
        "impossible",
        "`static_regain` is {regain:pressure}, more than the {fall:pressure} by which the velocity pressure falls. "
        "Check the reading and the flow.",
        regain=regain,
        fall=fall,
    )
    diagnostics.warn(
        regain < 0,
        "negative_regain",
        "The static pressure falls although the air slows down, so the factor is negative: more is lost than an "
        "enlargement alone can lose.",
    )
    return divide(regain, maximum(fall, regain))
