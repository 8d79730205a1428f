from ductwise.engine.calculation import Outputs, calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Quantity
from ductwise.engine.group import Group, one_of, required
from ductwise.engine.reading import Given
from ductwise.physics.elementwise import Num
from ductwise.physics.reference_fan import reference_fan
from ductwise.quantities import kinds
from ductwise.vocabulary.air import AIR, DENSEST_GAS, read_air
from ductwise.vocabulary.fields import (
    DRIVE_EFFICIENCY,
    ELECTRICAL_POWER,
    LEAST_EFFICIENCY,
    MOTOR_EFFICIENCY,
    NONZERO_POWER,
    NOT_NEGATIVE,
    SHAFT_POWER,
    TOTAL_EFFICIENCY,
    TOTAL_PRESSURE,
)
from ductwise.vocabulary.flow import FLOW, MASS_FLOW, read_volume_flow


@calculation(
    inputs=(
        one_of("flow", FLOW, MASS_FLOW, required=True),
        required(TOTAL_PRESSURE),
        one_of(
            "power",
            ELECTRICAL_POWER.but("The power that the motor and its speed control draw.", hard=NONZERO_POWER),
            SHAFT_POWER.but(hard=NONZERO_POWER),
            required=True,
        ),
        Group("drive", (DRIVE_EFFICIENCY, MOTOR_EFFICIENCY)),
        AIR,
    ),
    outputs=(
        Quantity(
            "fan_energy_index",
            "The reference fan's electrical power over this fan's. Higher is better.",
            kinds.RATIO,
            NOT_NEGATIVE,
        ),
        ELECTRICAL_POWER.renamed("reference_electrical_power", "What the reference fan draws at this duty."),
        ELECTRICAL_POWER,
    ),
    example={"flow": "5 m3/s", "total_pressure": "750 Pa", "electrical_power": "6 kW"},
)
def fan_energy_index(given: Given, diagnostics: Diagnostics) -> Outputs:
    """The fan energy index (FEI) of AMCA 208, on total pressure.

    Give the duty, and the electrical power or the shaft power with the efficiencies of motor and drive. The
    static-pressure basis, for fans with no outlet duct, is not offered.
    """
    air = read_air(given, diagnostics)
    flow, pressure = read_volume_flow(given, air), given["total_pressure"]
    assert flow is not None
    electrical = _electrical_power(given, diagnostics)
    name = "shaft_power" if "shaft_power" in given else "electrical_power"
    efficiency = flow * pressure / given[name]
    message = "The air gets {efficiency:.3g} times the `{name}`. Check the units of power, flow and pressure."
    diagnostics.refuse(efficiency > 1 + 1e-9, name, "impossible", message, efficiency=efficiency, name=name)
    unusual = (efficiency > TOTAL_EFFICIENCY.plausible[1]) | ((efficiency > 0) & (efficiency < LEAST_EFFICIENCY))
    diagnostics.warn(unusual, "implausible_value", message, efficiency=efficiency, name=name)
    diagnostics.warn(air.density > DENSEST_GAS, "outside_range", "The fan energy index is for air, and this is no gas.")
    reference = reference_fan(flow, pressure, air.density)
    diagnostics.refuse(
        reference.motor_efficiency < 0.1,
        "total_pressure",
        "no_solution",
        "The reference fan takes only {shaft:power}, too little for the formula of its motor. Check the duty's units.",
        shaft=reference.shaft_power,
    )
    return {
        "fan_energy_index": reference.electrical_power / electrical,
        "reference_electrical_power": reference.electrical_power,
        "electrical_power": electrical,
    }


def _electrical_power(given: Given, diagnostics: Diagnostics) -> Num:
    """The power in W that the motor draws, as given or from the shaft power and the efficiencies."""
    if "electrical_power" in given:
        for name in given.sent(("drive_efficiency", "motor_efficiency")):
            diagnostics.warn(True, "unused_input", f"`electrical_power` is used as given, and `{name}` is not.")
        stated: Num = given["electrical_power"]
        return stated
    if "motor_efficiency" not in given:
        message = "The index is on electrical power. Give `motor_efficiency` beside `shaft_power`."
        diagnostics.fail("motor_efficiency", "missing", message)
    power: Num = given["shaft_power"] / (given["drive_efficiency"] * given["motor_efficiency"])
    return power
