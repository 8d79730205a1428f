"""Slips that every field's own bounds let through: each must be read right, warned of, or refused with its cure."""

import re

import pytest
from pytest import approx

import ductwise as dw
from tests.support.checks import refusal, warned

DUCT = {"flow": 1, "diameter": 0.4}
IP_CURVE = [{"flow": 0, "total_pressure": 4}, {"flow": 4000, "total_pressure": 0}]
SYSTEM = {"system_flow": 2000, "system_pressure": 2}
STILL = {"inlet_velocity": 0, "outlet_velocity": 0, "total_pressure": 0, "pressure_drop": 0}
EQUIPMENT = {"fitting": "equipment", "rated_flow": 1000, "rated_pressure_drop": 0.5}


def said(result):
    return " ".join(notice.message for notice in result.warnings)


@pytest.mark.parametrize(
    ("function", "fields", "name"),
    [
        (dw.fan_laws, {"static_pressure": 2}, "new_density"),
        (dw.fan_operating_point, {"curve": IP_CURVE, **SYSTEM}, "curve_density"),
        (dw.fitting_loss, {**EQUIPMENT, "flow": 900}, "rated_density"),
        (dw.flow_measurement, {"differential_pressure": 1, "k_factor": 900, "k_units": "cfm,inH2O"}, "rated_density"),
        (dw.energy_balance, {**STILL, "outlet_elevation": 30}, "ambient_density"),
    ],
)
def test_a_second_density_in_the_wrong_unit(function, fields, name):
    assert f"`{name}` is 1.2 lb/ft3" in said(function(units="ip", **fields, **{name: 1.2}))
    assert function(units="ip", **fields, **{name: 0.075}).warnings == []


def test_densities_that_belong_together_earn_no_warning():
    water = {"density": 998, "viscosity": 1e-3}
    assert dw.fan_laws(total_pressure=2e4, new_density=1050, **water).warnings == []
    assert dw.fan_laws(total_pressure=500, new_density=0.3).warnings == []
    assert dw.energy_balance(**STILL, **water, ambient_density=1.2).warnings == []
    assert warned(dw.fan_laws(total_pressure=2e4, new_density=1.2, **water)) == {"implausible_value"}


def test_a_liquids_viscosity_with_the_density_of_air():
    assert "viscosity_of_liquid" in warned(dw.friction_drop(**DUCT, viscosity=0.018))  # centipoise
    assert dw.friction_drop(**DUCT, viscosity="0.018 cP").warnings == []
    assert dw.friction_drop(flow=0.2, diameter=0.4, viscosity=1e-3, density=998).warnings == []


@pytest.mark.parametrize(
    "ask",
    [
        lambda power: dw.fan_power(units="metric", flow=2000, total_pressure=600, shaft_power=power),
        lambda power: dw.fan_power(units="metric", flow=2000, static_pressure=600, shaft_power=power),
        lambda power: dw.fan_energy_index(units="metric", flow=2000, total_pressure=600, electrical_power=power),
        lambda power: dw.fan_operating_point(
            units="metric",
            curve=[
                {"flow": 0, "total_pressure": 1200, "shaft_power": power},
                {"flow": 4000, "total_pressure": 0, "shaft_power": power},
            ],
            fixed_pressure=1199,  # so near shut-off that any fan is inefficient
        ),
    ],
)
def test_watts_sent_as_kilowatts(ask):
    assert warned(ask(1800)) == {"implausible_value"}
    assert ask(1.8).warnings == []


def test_a_static_efficiency_that_implies_too_good_a_fan():
    fan = {"flow": 2, "static_pressure": 100, "outlet_velocity": 10, "density": 1.2}  # 160 Pa in total
    assert "0.976" in said(dw.fan_power(**fan, static_efficiency=0.61))
    assert dw.fan_power(**fan, static_efficiency=0.5).warnings == []


def test_three_pressures_that_are_not_of_one_duty():
    duty = {"total_pressure": 500, "static_pressure": 400, "speed": 1000, "new_speed": 1100}
    assert "add up to 700 Pa" in said(dw.fan_laws(**duty, velocity_pressure=300))
    assert dw.fan_laws(**duty, velocity_pressure=102).warnings == []


@pytest.mark.parametrize(("flow", "warns"), [(0, False), (1, True), (100, False), (3000, False), (1e5, True)])
def test_equipment_far_from_its_rating(flow, warns):
    assert ("outside_range" in warned(dw.fitting_loss(units="ip", **EQUIPMENT, flow=flow))) is warns


def test_a_gauge_number_as_a_thickness():
    duct = {"units": "metric", "diameter": 300, "length": 10}
    assert "gauge" in said(dw.sheet_metal(**duct, thickness=24))
    assert dw.sheet_metal(**duct, thickness=3).warnings == []
    assert dw.sheet_metal(**duct, thickness=25, sheet_density=60).warnings == []


def test_a_duct_sized_for_a_flow_in_the_wrong_unit():
    assert "15.96 mm across" in said(dw.duct_size(units="metric", flow=1, velocity=5))
    assert "10.09 m across" in said(dw.duct_size(flow=400, velocity=5))


def test_a_series_too_narrow_for_the_aspect_ratio():
    asked = {"velocity": 7, "aspect_ratio": 3, "series": "en1505"}
    duct = dw.duct_size(flow=20, **asked)
    assert (duct.width, duct.height, warned(duct)) == (2, 1.6, {"aspect_ratio_not_kept"})
    assert dw.duct_size(flow=5, **asked).warnings == []


def test_compression_is_for_round_duct():
    assert "round" in said(dw.friction_drop(flow=0.4, size="400x200", compression=0.1))
    assert dw.friction_drop(flow=0.4, size="400x200", compression=0).warnings == []


def test_fannings_factor_sent_as_darcys():
    assert "`fanning_friction_factor`" in said(dw.friction_drop(**DUCT, friction_factor=0.005))


@pytest.mark.parametrize("section", [{"diameter": "1'000"}, {"diameter": "1’000"}, {"size": "1'000"}])
def test_an_apostrophe_before_three_digits_marks_thousands_and_not_feet(section):
    assert dw.friction_drop(units="metric", flow=900, **section).hydraulic_diameter == 1000
    assert dw.sheet_metal(units="metric", size="1'200x1'005").perimeter == approx(4.41)


def test_an_area_may_have_any_shape_where_that_does_not_matter():
    loss = dw.fitting_loss(loss_coefficient=0.5, flow=1, area=0.2, shape="rectangular", density=1.2)
    assert loss.pressure_drop == approx(7.5)
    assert refusal(dw.friction_drop, flow=1, area=0.2, shape="rectangular").errors[0].code == "shape_needed"


@pytest.mark.parametrize(
    ("function", "fields", "cure"),
    [
        (dw.friction_drop, {**DUCT, "flow": "500 SCFM"}, "standard volume"),
        (dw.friction_drop, {**DUCT, "flow": "500 Nm³/h"}, "standard volume"),
        (dw.friction_drop, {**DUCT, "diameter": "Ø315"}, "as `size`"),
        (dw.friction_drop, {**DUCT, "diameter": '12"ø'}, "as `size`"),
        (dw.friction_drop, {**DUCT, "diameter": "300x200"}, "as `size`"),
        (dw.friction_drop, {**DUCT, "temperature": 293, "relative_humidity": 0.5}, "Check the temperature"),
        (dw.fitting_loss, {**DUCT, "fitting": "tabulated", "setting": 3}, "by POST"),
        (dw.fitting_loss, {**DUCT, "loss_coefficient": 1, "length": 3}, "leave `length` out"),
        (dw.flow_measurement, {"differential_pressure": 1, "k_factor": 9}, "`k_factor` need `k_units` beside them"),
        (dw.friction_drop, {"flow": 1, "width": 0.4}, "`width` needs `height` beside it"),
    ],
)
def test_a_refusal_names_the_cure(function, fields, cure):
    assert cure in refusal(function, **fields).errors[0].message


@pytest.mark.parametrize(
    ("function", "fields"),
    [
        (dw.fan_energy_index, {"flow": 5, "total_pressure": 750, "electrical_power": 1e-310}),
        (dw.fan_operating_point, {"curve": IP_CURVE, "system_flow": 1e-155, "system_pressure": 600}),
        (dw.fan_operating_point, {"curve": IP_CURVE, **SYSTEM, "fixed_pressure": 1, "speed": 1e-310, "new_speed": 9}),
    ],
)
def test_a_message_holds_no_infinity(function, fields):
    assert not re.search(r"\b(inf|nan)\b", " ".join(error.message for error in refusal(function, **fields).errors))


def test_a_fan_that_works_before_its_stall_dip():
    dip = [{"flow": flow, "total_pressure": pressure} for flow, pressure in enumerate((900, 700, 850, 600, 0))]
    assert warned(dw.fan_operating_point(curve=dip, fixed_pressure=880)) == {"before_stall_dip"}
    assert dw.fan_operating_point(curve=dip, fixed_pressure=650).warnings == []


def test_a_fan_that_the_system_drives_past_free_delivery():
    fan = {"curve": [{"flow": 0, "static_pressure": 500}, {"flow": 2, "static_pressure": -300}], "outlet_area": 2}
    assert "-100 Pa" in refusal(dw.fan_operating_point, **fan, fixed_pressure=-100).errors[0].message
    assert dw.fan_operating_point(**fan, fixed_pressure=0).total_pressure == approx(0, abs=1e-6)
