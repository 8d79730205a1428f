import pytest
from pytest import approx

from ductwise import fan_laws
from tests.support.checks import faults, warned

FAN = {"flow": 2, "total_pressure": 400, "shaft_power": 1100, "speed": 1000, "impeller_diameter": 0.5, "density": 1.2}


@pytest.mark.parametrize(
    ("change", "flow", "pressure", "power", "speed"),
    [
        ({}, 2, 400, 1100, 1000),
        ({"new_speed": 2000}, 4, 1600, 8800, 2000),
        ({"new_speed": 0}, 0, 0, 0, 0),
        ({"new_impeller_diameter": 1}, 16, 1600, 35200, 1000),
        ({"new_density": 0.6}, 2, 200, 550, 1000),
        ({"new_density": 0.3, "hold": "pressure"}, 4, 400, 2200, 2000),
        ({"new_density": 0.6, "hold": "mass_flow"}, 4, 800, 4400, 2000),
        ({"new_impeller_diameter": 1, "hold": "pressure"}, 8, 400, 4400, 500),
        ({"new_flow": 1}, 1, 100, 137.5, 500),
        ({"new_total_pressure": 100}, 1, 100, 137.5, 500),
        ({"new_shaft_power": 137.5}, 1, 100, 137.5, 500),
    ],
)
def test_the_laws(change, flow, pressure, power, speed):
    result = fan_laws(**FAN, **change)
    found = (result.new_flow, result.new_total_pressure, result.new_shaft_power, result.new_speed)
    assert found == approx((flow, pressure, power, speed), rel=1e-12)
    assert (result.speed_ratio, result.new_static_pressure, result.warnings) == (approx(speed / 1000), None, [])


def test_the_rest_of_the_air_carries_over():
    result = fan_laws(total_pressure=400, altitude=2000, temperature=20, new_temperature=100)
    assert result.new_total_pressure == approx(400 * 293.15 / 373.15, rel=1e-12)
    result = fan_laws(total_pressure=400, temperature=60, new_barometric_pressure=101325 * 0.8)
    assert result.new_total_pressure == approx(320, rel=1e-12)


def test_air_that_cannot_simply_carry_over_is_warned_of():
    assert warned(fan_laws(flow=1, relative_humidity=0.5, new_temperature=70)) == {"humidity_carried_over"}
    assert warned(fan_laws(flow=1, density=0.9, new_temperature=70)) == {"density_not_carried_over"}


def test_what_does_not_change_comes_back_exactly():
    result = fan_laws(units="ip", flow=7500, static_pressure=2.33, new_altitude=6000, new_static_pressure=1.7)
    assert result.new_static_pressure == 1.7
    assert fan_laws(units="ip", flow=7500, new_altitude=6000).new_flow == 7500


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, {("flow", "missing")}),
        ({"flow": 1, "new_speed": 900}, {("speed", "missing")}),
        ({"flow": 1, "new_impeller_diameter": 0.6}, {("impeller_diameter", "missing")}),
        ({"flow": 0, "new_flow": 1}, {("new_flow", "no_solution")}),
        ({"flow": 1, "speed": 0}, {("speed", "out_of_range")}),
        ({"static_pressure": 500, "total_pressure": 400}, {("static_pressure", "impossible")}),
        ({"flow": 1, "new_flow": 2, "hold": "pressure"}, {("new_flow", "clash"), ("hold", "clash")}),
        ({"flow": 1, "new_density": 1, "new_altitude": 9}, {("new_density", "clash"), ("new_altitude", "clash")}),
    ],
)
def test_refusals(fields, expected):
    assert faults(fan_laws, **fields) == expected
