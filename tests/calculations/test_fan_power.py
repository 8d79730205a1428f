import pytest
from pytest import approx

from ductwise import fan_power
from tests.support.checks import faults, warned

# 2 m3/s, 500 Pa total, 60 Pa at the outlet, 440 Pa static, 1250 W
FAN = {"flow": 2, "outlet_velocity": 10, "density": 1.2}


@pytest.mark.parametrize("pressure", [{"total_pressure": 500}, {"static_pressure": 440}])
@pytest.mark.parametrize("power", [{"total_efficiency": 0.8}, {"static_efficiency": 0.704}, {"shaft_power": 1250}])
def test_any_pressure_with_any_efficiency_describes_the_same_fan(pressure, power):
    result = fan_power(**FAN, **pressure, **power)
    assert (result.total_pressure, result.static_pressure, result.velocity_pressure) == approx((500, 440, 60))
    assert (result.air_power, result.static_air_power, result.shaft_power) == approx((1000, 880, 1250))
    assert (result.total_efficiency, result.static_efficiency, result.compressibility) == approx((0.8, 0.704, 1))
    assert (result.electrical_power, result.specific_fan_power, result.warnings) == (None, None, [])


def test_drive_and_motor_count_only_in_the_electrical_power():
    drive = {"drive_efficiency": 0.95, "motor_efficiency": 0.9}
    result = fan_power(units="metric", flow=2000, total_pressure=600, total_efficiency="75 %", **drive)
    assert (result.shaft_power, result.electrical_power) == approx((1.6, 1.6 / 0.855))
    assert (result.specific_fan_power, result.units["specific_fan_power"]) == (approx(0.8 / 0.855), "W/(L/s)")


def test_the_trades_inch_pound_rule():
    result = fan_power(units="ip", flow=6356, total_pressure=1, total_efficiency=0.5)
    assert result.shaft_power == approx(2, rel=2e-3)  # the rule's 6356 rests on a slightly lighter inch of water


def test_a_static_pressure_alone_leaves_the_total_open():
    result = fan_power(flow=2, static_pressure=440, static_efficiency=0.704)
    assert (result.shaft_power, result.total_pressure, result.total_efficiency) == (approx(1250), None, None)


def test_the_rise_in_static_pressure_is_not_fan_static_pressure():
    measured = {"flow": 2, "inlet_static_pressure": -300, "outlet_static_pressure": 200}
    result = fan_power(**measured, inlet_area=0.2, outlet_area=0.16)
    assert (result.total_pressure, result.static_pressure) == approx((533.87, 439.8), abs=0.01)
    assert result.warnings == []
    for known in ({}, {"inlet_area": 0.2}, {"outlet_area": 0.16}):
        assumed = fan_power(**measured, **known)
        assert (assumed.total_pressure, warned(assumed)) == (500, {"assumed_velocity"})


def test_kp_matches_the_checks_from_shaft_power_and_from_efficiency():
    duty = {"flow": 10, "total_pressure": 5000, "compressible": True}
    result = fan_power(**duty, shaft_power=62500)
    assert (result.compressibility, result.total_efficiency) == approx((0.984686, 0.787749), abs=5e-7)
    result = fan_power(**duty, total_efficiency=0.8)
    assert (result.compressibility, result.shaft_power) == (approx(0.984554, abs=5e-7), approx(61534.6, abs=0.05))


def test_kp_uses_the_measured_inlet_pressure():
    ends = {"flow": 10, "inlet_velocity": 0, "outlet_velocity": 0, "shaft_power": 62500, "compressible": True}
    sucking = fan_power(**ends, inlet_static_pressure=-5000, outlet_static_pressure=0)
    thinner = fan_power(**ends, total_pressure=5000, barometric_pressure=96325)
    assert sucking.compressibility == approx(thinner.compressibility, rel=1e-12)


def test_zero_flow_and_zero_pressure():
    shut = fan_power(flow=0, total_pressure=500, shaft_power=300, motor_efficiency=0.9, compressible=True)
    assert (shut.air_power, shut.total_efficiency, shut.specific_fan_power, shut.compressibility) == (0, 0, None, None)
    idle = fan_power(flow=1, total_pressure=0, total_efficiency=0.7, compressible=True)
    assert (idle.shaft_power, idle.compressibility, warned(idle)) == (0, 1, {"no_air_power"})


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({"static_pressure": 200, "total_efficiency": 0.6}, ("outlet_diameter", "missing")),
        ({"total_pressure": 200, "static_efficiency": 0.6}, ("outlet_diameter", "missing")),
        ({"total_pressure": 200, "shaft_power": 100}, ("shaft_power", "impossible")),
        ({"total_pressure": 200, "total_efficiency": 65}, ("total_efficiency", "out_of_range")),
        ({"total_pressure": 200, "total_efficiency": 0}, ("total_efficiency", "out_of_range")),
        ({"static_pressure": 50, "outlet_velocity": 15, "static_efficiency": 0.6}, ("static_efficiency", "impossible")),
        ({"inlet_static_pressure": 300, "outlet_static_pressure": 200}, ("outlet_static_pressure", "impossible")),
        ({"inlet_static_pressure": -300}, ("outlet_static_pressure", "missing")),
        ({"total_pressure": 200, "compressible": True, "compressibility": 0.99}, ("compressibility", "clash")),
        ({"total_pressure": 200, "compressible": True}, ("total_efficiency", "missing")),
    ],
)
def test_refusals(fields, error):
    assert faults(fan_power, flow=1, **fields) == {error}
