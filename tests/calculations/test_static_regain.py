import pytest
from pytest import approx

from ductwise import static_regain
from tests.support.checks import faults, warned

# 12.5 m/s to 8.33 m/s: 93.75 Pa to 41.67 Pa
CONE = {"flow": 1, "inlet_area": 0.08, "outlet_area": 0.12, "density": 1.2}


@pytest.mark.parametrize(
    "fields",
    [
        CONE,
        {**CONE, "flow": None, "mass_flow": 1.2},
        {**CONE, "flow": None, "inlet_velocity": 12.5},
        {**CONE, "outlet_area": 0.08, "outlet_flow": 2 / 3},
        {**CONE, "outlet_area": None, "outlet_velocity": 25 / 3},
        {"inlet_velocity": 12.5, "outlet_velocity": 25 / 3, "density": 1.2},
    ],
)
def test_every_way_to_give_the_velocities(fields):
    result = static_regain(**fields)
    fall = 625 / 12
    assert (result.velocity_pressure_drop, result.static_regain, result.pressure_drop) == approx(
        (fall, 0.75 * fall, 0.25 * fall)
    )
    assert (result.regain_factor, result.warnings) == (0.75, [])


def test_a_measured_regain_gives_the_factor():
    assert static_regain(**CONE, static_regain=36.458).regain_factor == approx(0.7, abs=1e-5)
    assert warned(static_regain(**CONE, static_regain=-5)) == {"negative_regain"}


def test_air_that_speeds_up_regains_nothing():
    result = static_regain(inlet_velocity=5, outlet_velocity=10, density=1.2)
    assert (result.static_regain, result.pressure_drop) == (-45, 0)
    assert "fitting-loss" in result.warnings[0].message


def test_equal_velocities_by_different_arithmetic_raise_no_warning():
    result = static_regain(flow=0.3, inlet_area=0.1, outlet_flow=0.21, outlet_area=0.07)
    assert (result.static_regain, result.warnings) == (0, [])


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({"static_regain": 60}, ("static_regain", "impossible")),
        ({"static_regain": 1, "outlet_area": 0.08}, ("static_regain", "no_solution")),
        ({"outlet_flow": 1.5}, ("outlet_flow", "impossible")),
        ({"inlet_velocity": 9}, ("inlet_velocity", "clash")),
        ({"flow": None}, ("flow", "missing")),
        ({"inlet_area": None}, ("inlet_diameter", "missing")),
        ({"regain_factor": 75}, ("regain_factor", "out_of_range")),
    ],
)
def test_refusals(fields, error):
    assert faults(static_regain, **{**CONE, **fields}) == {error}
