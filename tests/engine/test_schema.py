"""Marshmallow's `Schema.load` checks every single calculation."""

import pytest
from marshmallow import Schema

import ductwise
from ductwise.calculations import CALCULATIONS
from tests.support.checks import refusal


@pytest.fixture
def loaded(monkeypatch):
    """The data of each call of `Schema.load`."""
    calls, load = [], Schema.load
    monkeypatch.setattr(Schema, "load", lambda schema, data, **more: calls.append(data) or load(schema, data, **more))
    return calls


@pytest.mark.parametrize("calculation", CALCULATIONS.values(), ids=CALCULATIONS)
def test_every_way_to_call_a_calculation_goes_through_load(client, loaded, calculation):
    example, path = calculation.example, f"/v1/{calculation.route}"
    calls = [lambda: getattr(ductwise, calculation.name)(**example), lambda: client.post(path, json=example)]
    if not calculation.post_only:
        calls.append(lambda: client.get(path, query_string=example))
        calls.append(lambda: client.get(f"{path}/value", query_string=example | {"field": "warnings"}))
    for call in calls:
        loaded.clear()
        assert getattr(call(), "status_code", 200) == 200
        assert any(example.keys() <= data.keys() for data in loaded)


def test_errors_come_in_the_order_sent_with_their_paths():
    curve = [{"flow": 0, "total_pressure": 500}, {"flow": None, "total_presure": 300}, None]
    error = refusal(ductwise.fan_operating_point, speed=True, spede=1, curve=curve, units="imperial")
    assert [(fault.field, fault.code) for fault in error.errors] == [
        ("speed", "wrong_type"),
        ("spede", "unknown_field"),
        ("curve[1].flow", "missing"),
        ("curve[1].total_presure", "unknown_field"),
        ("curve[2]", "wrong_type"),
        ("units", "unknown_choice"),
    ]
    assert "`speed`" in error.errors[1].message


def test_null_is_unset():
    plain = ductwise.friction_drop(flow=1, diameter=0.4)
    assert ductwise.friction_drop(flow=1, diameter=0.4, width=None, method=None) == plain
