import pytest

from ductwise import energy_balance
from tests.support.checks import faults, warned
from tests.support.oracles import GRAVITY, dry_air

ENDS = {"flow": 1, "density": 1.2, "inlet_area": 0.2, "outlet_area": 0.1, "inlet_static_pressure": -50}
BALANCED = {"outlet_static_pressure": 100, "total_pressure": 225, "pressure_drop": 30}
RISER = {"inlet_velocity": 4, "outlet_velocity": 4, "outlet_elevation": 30, "total_pressure": 0, "pressure_drop": 10}


@pytest.mark.parametrize("unknown", BALANCED)
def test_the_one_left_out_is_found(unknown):
    found = energy_balance(**ENDS, **BALANCED | {unknown: None})
    assert getattr(found, unknown) == pytest.approx(BALANCED[unknown])
    assert (found.inlet_velocity_pressure, found.outlet_velocity_pressure) == pytest.approx((15, 60))
    assert (found.inlet_total_pressure, found.outlet_total_pressure) == pytest.approx((-35, 160))
    assert found.warnings == []


def test_heads_of_water_falling_from_a_tank():
    water = {"density": 1000, "viscosity": 0.001, "inlet_velocity": 0, "outlet_velocity": 2, "inlet_elevation": 5}
    found = energy_balance(**water, total_pressure=0, pressure_drop=1000 * GRAVITY)
    assert (found.inlet_total_head, found.outlet_total_head) == pytest.approx((5, 4))
    assert (found.outlet_velocity_head, found.outlet_static_head) == pytest.approx((2 / GRAVITY, 4 - 2 / GRAVITY))


def test_on_one_datum_the_air_weighs_and_a_warning_says_how_much():
    found = energy_balance(**RISER, density=1.2)
    assert found.outlet_static_pressure == pytest.approx(-10 - 1.2 * GRAVITY * 30)
    assert (found.stack_effect, warned(found)) == (None, {"no_ambient_air"})
    assert "353 Pa" in found.warnings[0].message


def test_warm_air_in_a_riser_draws():
    found = energy_balance(**RISER, temperature=60, ambient_temperature=0)
    draught = (dry_air(0)[0] - dry_air(60)[0]) * GRAVITY * 30
    assert (found.stack_effect, found.outlet_static_pressure) == pytest.approx((draught, draught - 10))
    assert found.inlet_total_head - found.outlet_total_head == pytest.approx(10 / (dry_air(60)[0] * GRAVITY))
    assert energy_balance(**RISER, density=1.2, ambient_density=1.2).outlet_static_pressure == -10


def test_the_inlets_velocity_and_section_give_the_flow():
    found = energy_balance(
        inlet_velocity=10, inlet_area=0.1, outlet_area=0.2, density=1.2, total_pressure=0, pressure_drop=0
    )
    assert found.outlet_static_pressure == pytest.approx(45)


def test_an_unknown_velocity_is_assumed_with_a_warning():
    found = energy_balance(outlet_static_pressure=100, pressure_drop=30)
    assert (found.total_pressure, found.outlet_total_pressure, warned(found)) == (130, None, {"assumed_velocity"})


def test_pressure_to_spare_needs_no_fan():
    found = energy_balance(**ENDS, outlet_static_pressure=-200, pressure_drop=30)
    assert (found.total_pressure, warned(found)) == (pytest.approx(-75), {"no_fan_needed"})


def test_terms_that_cancel_are_no_negative_loss():
    assert (
        energy_balance(inlet_static_pressure=0.3, outlet_static_pressure=0.1 + 0.2, total_pressure=0).pressure_drop == 0
    )


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        (BALANCED, ("pressure_drop", "clash")),
        ({"pressure_drop": 30}, ("total_pressure", "missing")),
        ({"outlet_static_pressure": 100, "total_pressure": 50}, ("outlet_static_pressure", "impossible")),
        ({"total_pressure": 0, "pressure_drop": 0, "flow": None}, ("flow", "missing")),
        ({"total_pressure": 0, "pressure_drop": 0, "inlet_velocity": 3}, ("inlet_velocity", "clash")),
    ],
)
def test_refusals(fields, error):
    assert faults(energy_balance, **ENDS | fields) == {error}
