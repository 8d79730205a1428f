from dataclasses import dataclass

from ductwise.engine.calculation import Outputs, calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import UNBOUNDED, Flag, Quantity
from ductwise.engine.group import Group, one_of
from ductwise.engine.reading import Given
from ductwise.physics import fans
from ductwise.physics.air import Air, velocity_pressure
from ductwise.physics.elementwise import Num, divide, minimum, only_where
from ductwise.quantities import kinds
from ductwise.vocabulary.air import AIR, DENSEST_GAS, read_air, warn_if_compressible
from ductwise.vocabulary.fields import (
    DRIVE_EFFICIENCY,
    ELECTRICAL_POWER,
    INLET_STATIC_PRESSURE,
    LEAST_EFFICIENCY,
    MOTOR_EFFICIENCY,
    NOT_NEGATIVE,
    OUTLET_STATIC_PRESSURE,
    SHAFT_POWER,
    STATIC_PRESSURE,
    TOTAL_EFFICIENCY,
    TOTAL_PRESSURE,
    VELOCITY_PRESSURE,
)
from ductwise.vocabulary.flow import FLOW, INLET_VELOCITY, MASS_FLOW, OUTLET_VELOCITY, read_volume_flow, warn_if_fast
from ductwise.vocabulary.section import read_opening, section_group

STATIC_EFFICIENCY = TOTAL_EFFICIENCY.renamed("static_efficiency", "Static air power over shaft power.")
COMPRESSIBILITY = Quantity(
    "compressibility", "The compressibility coefficient, Kp.", kinds.RATIO, (0.1, 2), (0.8, 1.1), default=1.0
)
COMPRESSIBLE = Flag("compressible", "Compute Kp from the pressure and the power.", default=False)

_OUTLET = "the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`)"
_OUTLET_INPUTS = ("outlet_diameter", "outlet_velocity")
_POWER = "a `total_efficiency`, `static_efficiency` or `shaft_power`"
_POWER_INPUTS = ("total_efficiency", "static_efficiency", "shaft_power")


@dataclass(slots=True)
class _FanPressures:
    """The fan's total and static pressure and its outlet's velocity pressure, in Pa. Each is None if it is unknown.

    `inlet` is the gauge total pressure at the fan's inlet.
    """

    total: Num | None
    static: Num | None
    velocity: Num | None
    inlet: Num = 0.0


@calculation(
    inputs=(
        one_of("flow", FLOW, MASS_FLOW, required=True),
        one_of(
            "pressure", TOTAL_PRESSURE, STATIC_PRESSURE, (INLET_STATIC_PRESSURE, OUTLET_STATIC_PRESSURE), required=True
        ),
        one_of("efficiency", TOTAL_EFFICIENCY, STATIC_EFFICIENCY, SHAFT_POWER),
        section_group("outlet_", rival=OUTLET_VELOCITY),
        section_group("inlet_", rival=INLET_VELOCITY),
        Group("drive", (DRIVE_EFFICIENCY, MOTOR_EFFICIENCY)),
        Group("compressibility", (COMPRESSIBILITY, COMPRESSIBLE)),
        AIR,
    ),
    outputs=(
        SHAFT_POWER.but(needs=_POWER, needs_inputs=_POWER_INPUTS),
        ELECTRICAL_POWER.but(
            needs=f"a `motor_efficiency`, and {_POWER}", needs_inputs=("motor_efficiency", *_POWER_INPUTS)
        ),
        TOTAL_PRESSURE.but(needs=f"{_OUTLET} beside a static pressure", needs_inputs=_OUTLET_INPUTS),
        STATIC_PRESSURE.but(needs=f"{_OUTLET} beside a total pressure", needs_inputs=_OUTLET_INPUTS),
        VELOCITY_PRESSURE.but("The velocity pressure at the fan's outlet.", needs=_OUTLET, needs_inputs=_OUTLET_INPUTS),
        SHAFT_POWER.renamed(
            "air_power",
            "Flow times total pressure times Kp.",
            needs=f"{_OUTLET} or a total pressure",
            needs_inputs=_OUTLET_INPUTS,
        ),
        SHAFT_POWER.renamed(
            "static_air_power",
            "Flow times static pressure times Kp.",
            hard=UNBOUNDED,
            needs=f"{_OUTLET} or a static pressure",
            needs_inputs=_OUTLET_INPUTS,
        ),
        TOTAL_EFFICIENCY.but(
            needs=f"{_POWER} above zero, and {_OUTLET} or a total pressure",
            needs_inputs=(*_POWER_INPUTS, *_OUTLET_INPUTS),
        ),
        STATIC_EFFICIENCY.but(
            hard=UNBOUNDED,
            needs=f"{_OUTLET} or a static pressure, and {_POWER} above zero",
            needs_inputs=(*_OUTLET_INPUTS, *_POWER_INPUTS),
        ),
        COMPRESSIBILITY.but(
            needs="a `flow` above zero, where Kp is computed from a shaft power", needs_inputs=("flow",)
        ),
        Quantity(
            "specific_fan_power",
            "Electrical power over flow.",
            kinds.SPECIFIC_FAN_POWER,
            NOT_NEGATIVE,
            needs=f"a `motor_efficiency`, a `flow` above zero, and {_POWER}",
            needs_inputs=("motor_efficiency", "flow", *_POWER_INPUTS),
        ),
    ),
    example={"flow": "2000 L/s", "total_pressure": "600 Pa", "total_efficiency": "75 %", "motor_efficiency": 0.9},
)
def fan_power(given: Given, diagnostics: Diagnostics) -> Outputs:
    """A fan's pressures, powers and efficiencies at one duty.

    Give the flow; the fan's total or static pressure, or the static pressures measured on both sides of it;
    and an efficiency or the shaft power. The outlet links static to total pressure.
    """
    air = read_air(given, diagnostics)
    flow = read_volume_flow(given, air)
    assert flow is not None
    pressures = _read_pressures(given, diagnostics, flow, air)
    efficiency = _total_efficiency(given, diagnostics, pressures)
    kp = _compressibility(given, diagnostics, pressures, flow, efficiency, air)
    air_power = None if pressures.total is None else flow * pressures.total * kp
    static_power = None if pressures.static is None else flow * pressures.static * kp
    outputs: Outputs = {
        "total_pressure": pressures.total,
        "static_pressure": pressures.static,
        "velocity_pressure": pressures.velocity,
        "air_power": air_power,
        "static_air_power": static_power,
        "compressibility": only_where(flow > 0, kp) if given["compressible"] and "shaft_power" in given else kp,
    }
    return outputs | _power_outputs(given, diagnostics, flow, air_power, static_power)


def _power_outputs(
    given: Given, diagnostics: Diagnostics, flow: Num, air_power: Num | None, static_power: Num | None
) -> Outputs:
    """The shaft power, the efficiencies and the electrical power that follow from the total and static air power (W).

    There are none if the request gives neither an efficiency nor the shaft power.
    """
    outputs: Outputs = {}
    shaft = given.get("shaft_power")
    for name, power in (("total_efficiency", air_power), ("static_efficiency", static_power)):
        if name in given:
            shaft = power / given[name]
            message = "With no air power, an efficiency gives a shaft power of 0. A fan that turns still draws some."
            diagnostics.warn(shaft == 0, "no_air_power", message)
    if shaft is None:
        return outputs
    for name, power in (("total_efficiency", air_power), ("static_efficiency", static_power)):
        if name in given:
            outputs[name] = given[name]
        elif power is not None:
            outputs[name] = only_where(shaft > 0, minimum(divide(power, shaft), 1.0))
    if "shaft_power" in given:
        _check_shaft_power(shaft, air_power if air_power is not None else static_power, diagnostics)
    elif "static_efficiency" in given and air_power is not None:
        _warn_if_too_good(shaft, air_power, diagnostics, "`static_efficiency` and the outlet")
    outputs["shaft_power"] = shaft
    if "motor_efficiency" in given:
        electrical = outputs["electrical_power"] = shaft / (given["drive_efficiency"] * given["motor_efficiency"])
        outputs["specific_fan_power"] = only_where(flow > 0, divide(electrical, flow))
    return outputs


def _velocity_pressure_at(end: str, given: Given, diagnostics: Diagnostics, flow: Num, air: Air) -> Num | None:
    """The velocity pressure in Pa at one end of the fan, or None if it is unknown. `end` is `inlet_` or `outlet_`."""
    opening = read_opening(given, diagnostics, end)
    velocity = flow / opening.area if opening else given.get(end + "velocity")
    if velocity is None:
        return None
    warn_if_fast(velocity, diagnostics)
    return velocity_pressure(air.density, velocity)


def _read_pressures(given: Given, diagnostics: Diagnostics, flow: Num, air: Air) -> _FanPressures:
    """The fan's pressures, from whichever of them was given or from the static pressures on both sides of it."""
    inlet, outlet = (_velocity_pressure_at(end, given, diagnostics, flow, air) for end in ("inlet_", "outlet_"))
    pressures = _FanPressures(given.get("total_pressure"), given.get("static_pressure"), outlet)
    field_at_fault = "static_pressure"
    if "inlet_static_pressure" in given:
        field_at_fault = "outlet_static_pressure"
        pressures.total = given["outlet_static_pressure"] - given["inlet_static_pressure"]
        pressures.inlet = given["inlet_static_pressure"]
        if inlet is not None and outlet is not None:
            pressures.total = pressures.total + outlet - inlet
        else:
            diagnostics.warn(
                True,
                "assumed_velocity",
                "The velocity is taken to be the same at inlet and outlet, so the total pressure is the rise in "
                "static pressure. Give both sections or velocities; `inlet_velocity=0` is a room or a plenum.",
            )
            inlet = pressures.velocity = outlet if inlet is None else inlet
        pressures.inlet = pressures.inlet + (0.0 if inlet is None else inlet)
    if pressures.velocity is not None:
        if pressures.static is not None:
            pressures.total = pressures.static + pressures.velocity
        elif pressures.total is not None:
            pressures.static = pressures.total - pressures.velocity
    if pressures.total is not None:
        message = "The fan's total pressure comes to {total:pressure}. Check the signs: suction is negative."
        diagnostics.refuse(pressures.total < 0, field_at_fault, "impossible", message, total=pressures.total)
    if pressures.static is not None:
        message = "The fan's static pressure is {static:pressure}: it runs beyond free delivery. Check the outlet."
        diagnostics.warn(pressures.static < 0, "negative_static_pressure", message, static=pressures.static)
    return pressures


def _total_efficiency(given: Given, diagnostics: Diagnostics, pressures: _FanPressures) -> Num | None:
    """The total efficiency as it was given or as the static efficiency implies it, and otherwise None."""
    for name, pressure, other in (("total", pressures.total, "static"), ("static", pressures.static, "total")):
        if f"{name}_efficiency" in given and pressure is None:
            diagnostics.fail(
                "outlet_diameter",
                "missing",
                f"`{name}_efficiency` belongs to the {name} pressure, and only the {other} pressure is known. "
                f"Give {_OUTLET}, or `{other}_efficiency`.",
            )
    if "static_efficiency" not in given or pressures.static is None:
        stated: Num | None = given.get("total_efficiency")
        return stated
    highest = pressures.static if pressures.total is None else pressures.total
    diagnostics.refuse(
        (pressures.static < 0) | (given["static_efficiency"] * highest > pressures.static * (1 + 1e-9)),
        "static_efficiency",
        "impossible",
        "With a static pressure of {static:pressure}, this `static_efficiency` leaves the fan giving more than its "
        "shaft takes. Check it and the outlet, or give `total_efficiency`.",
        static=pressures.static,
    )
    if pressures.total is None:
        return None
    implied: Num = given["static_efficiency"] * divide(pressures.total, pressures.static, 1.0)
    return implied


def _compressibility(
    given: Given, diagnostics: Diagnostics, pressures: _FanPressures, flow: Num, efficiency: Num | None, air: Air
) -> Num:
    """The compressibility coefficient Kp. It is computed if `compressible` is set, and is otherwise given or 1."""
    if not given["compressible"]:
        pressure = pressures.static if pressures.total is None else pressures.total
        if "compressibility" not in given and pressure is not None:
            warn_if_compressible(pressure, air, diagnostics)
        kp: Num = given["compressibility"]
        return kp
    if "compressibility" in given:
        diagnostics.fail(
            "compressibility", "clash", "Give `compressibility`, or `compressible=true` to compute it; not both."
        )
    if pressures.total is None:
        diagnostics.fail("outlet_diameter", "missing", f"Kp needs the total pressure. Give {_OUTLET}.")
    diagnostics.refuse(air.density > DENSEST_GAS, "compressible", "clash", "Kp is for air. Leave `compressible` out.")
    absolute = air.barometric_pressure + pressures.inlet
    message = "The inlet's absolute pressure comes to {absolute:pressure}. Check `inlet_static_pressure`."
    diagnostics.refuse(absolute <= 0, "inlet_static_pressure", "impossible", message, absolute=absolute)
    if efficiency is not None:
        return fans.compressibility_from_efficiency(pressures.total, efficiency, absolute)
    if "shaft_power" not in given:
        diagnostics.fail("total_efficiency", "missing", f"Kp needs {_POWER}.")
    return fans.compressibility_from_work(pressures.total, divide(given["shaft_power"], flow), absolute)


def _check_shaft_power(shaft: Num, air_power: Num | None, diagnostics: Diagnostics) -> None:
    """Refuse a given shaft power that is below the air power (both in W), and warn of an unlikely efficiency."""
    assert air_power is not None
    diagnostics.refuse(
        air_power > shaft * (1 + 1e-9),
        "shaft_power",
        "impossible",
        "The air gets {air:power} and the shaft only {shaft:power}: an efficiency above 1. Check the units of "
        "`shaft_power`, flow and pressure.",
        air=air_power,
        shaft=shaft,
    )
    _warn_if_too_good(shaft, air_power, diagnostics, "`shaft_power`")
    diagnostics.warn(
        (air_power > 0) & (air_power < LEAST_EFFICIENCY * shaft),
        "implausible_value",
        "The air gets only {air:power} of the shaft's {shaft:power}. Check the units of `shaft_power`, flow and "
        "pressure.",
        air=air_power,
        shaft=shaft,
    )


def _warn_if_too_good(shaft: Num, air_power: Num, diagnostics: Diagnostics, suspect: str) -> None:
    """Warn of an efficiency that no real fan reaches. `suspect` names the inputs that the caller should check."""
    diagnostics.warn(
        air_power > TOTAL_EFFICIENCY.plausible[1] * (1 + 1e-9) * shaft,
        "implausible_value",
        "The efficiency comes to {efficiency:.3g}, which no real fan reaches. Check {suspect}.",
        efficiency=divide(air_power, shaft),
        suspect=suspect,
    )
