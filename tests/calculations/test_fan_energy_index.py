import pytest

from ductwise import fan_energy_index
from tests.support.checks import faults, warned

DUTY = {"flow": 5, "total_pressure": 750, "density": 1.2}


def test_the_reference_power():
    fan = fan_energy_index(**DUTY, electrical_power=6000)
    assert (fan.reference_electrical_power, fan.fan_energy_index) == pytest.approx((7562.7, 1.26045), rel=1e-5)
    assert fan.warnings == []


def test_a_large_motor_is_96_2_percent_efficient():
    fan = fan_energy_index(units="ip", flow=220601.3, total_pressure=22.6, density=0.044, electrical_power="1068.4 kW")
    assert fan.fan_energy_index == pytest.approx(0.9096, abs=5e-5)


def test_altitude_scales_the_allowance_of_100_pa():
    thin = fan_energy_index(flow=5, total_pressure=775, density=0.9, electrical_power=6000)
    assert thin.reference_electrical_power == pytest.approx(7562.7, rel=1e-5)


def test_from_the_shaft():
    fan = fan_energy_index(**DUTY, shaft_power=5130, motor_efficiency=0.9, drive_efficiency=0.95)
    assert (fan.electrical_power, fan.fan_energy_index) == pytest.approx((6000, 1.26045), rel=1e-5)


def test_an_efficiency_beside_the_electrical_power_is_not_used():
    assert warned(fan_energy_index(**DUTY, electrical_power=6000, motor_efficiency=0.9)) == {"unused_input"}


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({"shaft_power": 5000}, ("motor_efficiency", "missing")),
        ({"electrical_power": 6}, ("electrical_power", "impossible")),
        ({"electrical_power": 0}, ("electrical_power", "out_of_range")),
        ({"electrical_power": 6, "flow": 0, "total_pressure": 0, "density": 0.3}, ("total_pressure", "no_solution")),
    ],
)
def test_refusals(fields, error):
    assert faults(fan_energy_index, **DUTY | fields) == {error}
