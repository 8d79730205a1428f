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
class _Duty:
    """The fan's pressures, as far as they are known. `inlet` is the gauge total pressure there."""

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
    duty = _read_duty(given, diagnostics, flow, air)
    efficiency = _total_efficiency(given, diagnostics, duty)
    kp = _compressibility(given, diagnostics, duty, flow, efficiency, air)
    air_power = None if duty.total is None else flow * duty.total * kp
    static_power = None if duty.static is None else flow * duty.static * kp
    outputs: Outputs = {
        "total_pressure": duty.total,
        "static_pressure": duty.static,
        "velocity_pressure": duty.velocity,
        "air_power": air_power,
        "static_air_power": static_power,
        "compressibility": only_where(flow > 0, kp) if given["compressible"] and "shaft_power" in given else kp,
    }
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
    opening = read_opening(given, diagnostics, end)
    velocity = flow / opening.area if opening else given.get(end + "velocity")
    if velocity is None:
        return None
    warn_if_fast(velocity, diagnostics)
    return velocity_pressure(air.density, velocity)


def _read_duty(given: Given, diagnostics: Diagnostics, flow: Num, air: Air) -> _Duty:
    inlet, outlet = (_velocity_pressure_at(end, given, diagnostics, flow, air) for end in ("inlet_", "outlet_"))
    duty = _Duty(given.get("total_pressure"), given.get("static_pressure"), outlet)
    blamed = "static_pressure"
    if "inlet_static_pressure" in given:
        blamed = "outlet_static_pressure"
        duty.total, duty.inlet = given[blamed] - given["inlet_static_pressure"], given["inlet_static_pressure"]
        if inlet is not None and outlet is not None:
            duty.total = duty.total + outlet - inlet
        else:
            diagnostics.warn(
                True,
                "assumed_velocity",
                "The velocity is taken to be the same at inlet and outlet, so the total pressure is the rise in "
                "static pressure. Give both sections or velocities; `inlet_velocity=0` is a room or a plenum.",
            )
            inlet = duty.velocity = outlet if inlet is None else inlet
        duty.inlet = duty.inlet + (0.0 if inlet is None else inlet)
    if duty.velocity is not None:
        if duty.static is not None:
            duty.total = duty.static + duty.velocity
        elif duty.total is not None:
            duty.static = duty.total - duty.velocity
    if duty.total is not None:
        message = "The fan's total pressure comes to {total:pressure}. Check the signs: suction is negative."
        diagnostics.refuse(duty.total < 0, blamed, "impossible", message, total=duty.total)
    if duty.static is not None:
        message = "The fan's static pressure is {static:pressure}: it runs beyond free delivery. Check the outlet."
        diagnostics.warn(duty.static < 0, "negative_static_pressure", message, static=duty.static)
    return duty


def _total_efficiency(given: Given, diagnostics: Diagnostics, duty: _Duty) -> Num | None:
    """The total efficiency that a given efficiency states or implies."""
    for name, pressure, other in (("total", duty.total, "static"), ("static", duty.static, "total")):
        if f"{name}_efficiency" in given and pressure is None:
            diagnostics.fail(
                "outlet_diameter",
                "missing",
                f"`{name}_efficiency` belongs to the {name} pressure, and only the {other} pressure is known. "
                f"Give {_OUTLET}, or `{other}_efficiency`.",
            )
    if "static_efficiency" not in given or duty.static is None:
        stated: Num | None = given.get("total_efficiency")
        return stated
    highest = duty.static if duty.total is None else duty.total
    diagnostics.refuse(
        (duty.static < 0) | (given["static_efficiency"] * highest > duty.static * (1 + 1e-9)),
        "static_efficiency",
        "impossible",
        "With a static pressure of {static:pressure}, this `static_efficiency` leaves the fan giving more than its "
        "shaft takes. Check it and the outlet, or give `total_efficiency`.",
        static=duty.static,
    )
    return None if duty.total is None else given["static_efficiency"] * divide(duty.total, duty.static, 1.0)


def _compressibility(
    given: Given, diagnostics: Diagnostics, duty: _Duty, flow: Num, efficiency: Num | None, air: Air
) -> Num:
    if not given["compressible"]:
        pressure = duty.static if duty.total is None else duty.total
        if "compressibility" not in given and pressure is not None:
            warn_if_compressible(pressure, air, diagnostics)
        kp: Num = given["compressibility"]
        return kp
    if "compressibility" in given:
        diagnostics.fail(
            "compressibility", "clash", "Give `compressibility`, or `compressible=true` to compute it; not both."
        )
    if duty.total is None:
        diagnostics.fail("outlet_diameter", "missing", f"Kp needs the total pressure. Give {_OUTLET}.")
    diagnostics.refuse(air.density > DENSEST_GAS, "compressible", "clash", "Kp is for air. Leave `compressible` out.")
    absolute = air.barometric_pressure + duty.inlet
    message = "The inlet's absolute pressure comes to {absolute:pressure}. Check `inlet_static_pressure`."
    diagnostics.refuse(absolute <= 0, "inlet_static_pressure", "impossible", message, absolute=absolute)
    if efficiency is not None:
        return fans.compressibility_from_efficiency(duty.total, efficiency, absolute)
    if "shaft_power" not in given:
        diagnostics.fail("total_efficiency", "missing", f"Kp needs {_POWER}.")
    return fans.compressibility_from_work(duty.total, divide(given["shaft_power"], flow), absolute)


def _check_shaft_power(shaft: Num, air_power: Num | None, diagnostics: Diagnostics) -> None:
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
    diagnostics.warn(
        air_power > TOTAL_EFFICIENCY.plausible[1] * (1 + 1e-9) * shaft,
        "implausible_value",
        "The efficiency comes to {efficiency:.3g}, which no real fan reaches. Check {suspect}.",
        efficiency=divide(air_power, shaft),
        suspect=suspect,
    )
