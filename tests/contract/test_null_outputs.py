"""An output that can be null declares the inputs that would determine it, and `/value` names one of them."""

import re

import pytest

from ductwise.calculations import CALCULATIONS


@pytest.mark.parametrize("calculation", CALCULATIONS.values(), ids=CALCULATIONS)
def test_every_nullable_output_lists_the_inputs_that_its_description_names(calculation):
    for name, output in calculation.outputs.items():
        in_words = tuple(word for word in re.findall(r"`(\w+)`", output.needs) if word in calculation.inputs.fields)
        assert bool(output.needs_inputs) == bool(output.needs), name
        assert output.needs_inputs == in_words, name


@pytest.mark.parametrize(
    ("route", "query", "at_fault"),
    [
        ("friction-drop", "field=pressure_drop&flow=1&diameter=0.4", "length"),
        ("friction-drop", "field=friction_factor&flow=0&diameter=0.4", "flow"),
        ("friction-drop", "field=roughness&flow=1&diameter=0.4&method=chart", "roughness"),
        ("friction-drop", "field=roughness&flow=1&diameter=0.4&method=chart&roughness=0.0001", "roughness"),
        ("sheet-metal", "field=mass&diameter=0.4", "length"),
        ("sheet-metal", "field=mass&diameter=0.4&length=2", "thickness"),
        ("fan-power", "field=electrical_power&flow=1&total_pressure=200", "motor_efficiency"),
        ("fan-power", "field=electrical_power&flow=1&total_pressure=200&motor_efficiency=0.9", "total_efficiency"),
        ("fan-laws", "field=new_shaft_power&flow=2&speed=1000&new_speed=1500", "shaft_power"),
    ],
)
def test_asking_for_a_null_output_names_the_input_to_give(client, route, query, at_fault):
    reply = client.get(f"/v1/{route}/value?{query}")
    assert reply.status_code == 422
    assert [(error["field"], error["code"]) for error in reply.json["errors"]] == [(at_fault, "not_determined")]
