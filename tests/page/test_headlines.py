"""The large figure is what was asked for."""

import json

import pytest

from ductwise.calculations import CALCULATIONS
from ductwise.web.contract.questions import QUESTIONS

CURVE = "curve=" + json.dumps(CALCULATIONS["fan_reading"].example["curve"], separators=(",", ":"))
POINT = f"fan-operating-point?{CURVE}&system_flow=2&system_pressure=600"
READING = f"fan-reading?{CURVE}&relative_speed=1"
LAWS = "fan-laws?flow=2&static_pressure=300&shaft_power=1000"
LIMIT = "fan-power-limit?flow=9&volume_control=variable"
BALANCE = "energy-balance?flow=1&inlet_diameter=0.4"
ASKED = {
    POINT: "flow total_pressure",
    f"{POINT}&target_flow=1.5&speed=1450": "new_speed",
    f"{LAWS}&speed=900&new_speed=1000": "new_flow",
    f"{LAWS}&speed=900&new_flow=3": "new_speed",
    f"{LAWS}&speed=900&new_static_pressure=400": "new_speed",
    f"{LAWS}&new_shaft_power=1500": "speed_ratio",
    f"{LAWS}&speed=900&hold=pressure&new_density=1": "new_speed",
    f"{LAWS}&new_density=1": "new_static_pressure new_shaft_power",
    "fan-power?flow=2&total_pressure=600&shaft_power=1800&motor_efficiency=0.9": "total_efficiency",
    "fan-power?flow=2&static_pressure=600&shaft_power=1800": "static_efficiency",
    "fan-power?flow=2&total_pressure=600&measured_power=2000": "specific_fan_power",
    "fan-power?flow=2&total_pressure=600&outlet_velocity=9": "air_power",
    f"{READING}&shaft_power=2200": "estimated_flow",
    f"{READING}&flow=2&total_pressure=700": "pressure_ratio",
    f"{READING}&flow=2": "expected_total_pressure",
    f"{LIMIT}&nameplate_power=20000": "nameplate_limit within_limits",
    LIMIT: "shaft_power_limit nameplate_limit",
    "duct-size?flow=1&size=400x300": "friction_rate velocity",
    "duct-size?friction_rate=1&size=Ø400": "flow",
    "duct-size?velocity=5&width=0.4&height=0.3": "flow",
    "duct-size?flow=1&velocity=5&height=0.3": "width height",
    "fitting-loss?fitting=exit&pressure_drop=20&diameter=0.4": "flow",
    "equivalent-diameter?equivalent_diameter=0.4&height=0.3": "width height",
    "equivalent-diameter?size=400x300": "equivalent_diameter",
    "static-regain?flow=1&inlet_diameter=0.3&outlet_diameter=0.4&static_regain=50": "regain_factor pressure_drop",
    f"{BALANCE}&total_pressure=100&pressure_drop=30": "outlet_static_pressure",
    f"{BALANCE}&total_pressure=100&outlet_static_pressure=30": "pressure_drop",
    "ventilation?volume=100&flow=0.1": "air_changes",
    "ventilation?volume=100&air_changes=6&source_flow=0.0001": "steady_concentration",
    "ventilation?volume=100&flow=0.1&initial_concentration=0.01&time=600": "concentration",
}


def test_the_questions_name_real_fields():
    for name, questions in QUESTIONS.items():
        for asks, given in questions:
            assert set(asks) <= set(CALCULATIONS[name].outputs), name
            assert {one for group in given for one in group} <= set(CALCULATIONS[name].inputs.fields), name


@pytest.mark.slow
def test_each_way_of_asking_has_its_own_large_figure(desk):
    def large(link):
        return " ".join(
            desk.open(link).page.eval_on_selector_all(".headline dd", "all => all.map(one => one.dataset.output)")
        )

    assert {link: large(link) for link in ASKED} == ASKED
