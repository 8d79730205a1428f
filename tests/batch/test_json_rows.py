import json

import pytest

import ductwise
from ductwise.calculations import CALCULATIONS
from ductwise.formats.media import CSV
from tests.support.batches import answer_to, json_answer, records, refused

DUCT = {"flow": 1, "diameter": 0.4}


def codes(row):
    return [(fault["field"], fault["code"]) for fault in row.get("errors", ())]


def test_a_bad_row_fails_alone_and_ids_come_back():
    ids = ["a", 7, 2**70, "\ud800", 1.5, None]
    rows = [{"id": one, **DUCT} for one in ids] + [{"id": "b", "flow": 1, "diamter": 0.4}, 5, {"id": [], **DUCT}, {}]
    reply = json_answer({"rows": rows})
    assert list(reply) == ["rows", "units", "failed"]
    assert [row["id"] for row in reply["rows"][:7]] == [*ids, "b"]
    assert [codes(row) for row in reply["rows"][5:]] == [
        [],
        [("diamter", "unknown_field")],
        [(None, "wrong_type")],
        [("id", "wrong_type")],
        [("flow", "missing"), ("diameter", "missing")],
    ]
    assert (reply["failed"], reply["rows"][6]["velocity"]) == (4, None)


def test_rows_keep_their_order_across_parts_and_shapes():
    shapes = [{"diameter": 0.5}, {"width": 0.5, "height": 0.4}, {"size": "600"}]
    rows = [{"flow": index / 1e4, **shapes[index % 3]} for index in range(9000)]
    assert [row["flow"] for row in json_answer({"rows": rows})["rows"]] == [row["flow"] for row in rows]


OVAL = {"width": 0.6, "height": 0.3, "shape": "flat_oval"}
FLEX = {"material": "flexible", "compression": 0.1}


@pytest.mark.parametrize("copies", [1, 20])
@pytest.mark.parametrize(
    ("shared", "row", "meant"),
    [
        (DUCT, {"width": 0.3, "height": 0.2}, {"flow": 1, "width": 0.3, "height": 0.2}),
        (DUCT, {"velocity": 3, "diameter": None, "material": ""}, {"velocity": 3, "diameter": 0.4}),
        ({**DUCT, "roughness": 0.003}, {"material": "pvc"}, {**DUCT, "material": "pvc"}),
        ({"flow": 1, "height": 0.2}, {"width": 0.3}, {"flow": 1, "width": 0.3, "height": 0.2}),
        (OVAL, DUCT, DUCT),
        (OVAL, {"flow": 1, "size": "Ø400"}, DUCT),
        ({"shape": "flat_oval"}, {"flow": 1, "size": "600/300"}, {"flow": 1, **OVAL}),
        ({"size": "600/300"}, {"flow": 1, "shape": "flat_oval"}, {"flow": 1, **OVAL}),
        (FLEX, {**DUCT, "material": "pvc"}, {**DUCT, "material": "pvc"}),
        (FLEX, {**DUCT, "roughness": 0.001}, {**DUCT, "roughness": 0.001}),
        (FLEX, {**DUCT, "material": "flexible"}, DUCT | FLEX),
        ({"altitude": 1500, "temperature": 293}, DUCT, {"altitude": 1500, "temperature": 293, **DUCT}),
    ],
)
def test_shared_fields_go_by_group_of_rivals(shared, row, meant, copies):
    wanted = ductwise.friction_drop(**meant)
    for reply in (json_answer({**shared, "rows": [row] * copies}), json_answer({"rows": [row] * copies}, **shared)):
        got = reply["rows"][-1]
        assert got["friction_rate"] == pytest.approx(wanted.friction_rate, rel=1e-12)
        assert got["warnings"] == wanted.to_dict()["warnings"]


def test_a_row_with_another_fitting_leaves_the_shared_ones_parameters():
    rows = [{}, {"fitting": "exit"}, {"loss_coefficient": 2}, {"angle": 90}]
    reply = json_answer({**DUCT, "fitting": "mitred_elbow", "angle": 45, "rows": rows}, "fitting_loss")
    bent = [ductwise.fitting_loss(**DUCT, fitting="mitred_elbow", angle=angle).loss_coefficient for angle in (45, 90)]
    assert [row["loss_coefficient"] for row in reply["rows"]] == [bent[0], 1, 2, bent[1]]


def test_one_curve_serves_json_rows_and_a_table():
    fan = CALCULATIONS["fan_operating_point"].example | {"speed": 1450}
    wanted = [ductwise.fan_operating_point(**fan, new_speed=speed).flow for speed in (900, 1200)]
    as_json = json_answer(fan | {"rows": [{"new_speed": 900}, {"new_speed": 1200}]}, "fan_operating_point")
    as_csv = json_answer("New speed\n900\n1200", "fan_operating_point", **fan | {"curve": json.dumps(fan["curve"])})
    assert [row["flow"] for row in as_json["rows"]] == [row["flow"] for row in as_csv["rows"]] == wanted


def test_a_row_may_repeat_the_units_and_not_change_them():
    rows = json_answer(
        {"units": "metric", "rows": [{"flow": 9, "size": "99", "units": one} for one in ("metric", "ip")]}
    )
    assert [codes(row) for row in rows["rows"]] == [[], [("units", "clash")]]


def test_outputs_and_ignore():
    body = {"rows": [{**DUCT, "level": 2, "material": "gold"}], "ignore": ["level", "material"]}
    for reply in (json_answer(body, outputs="regime, flow"), json_answer(body | {"outputs": ["regime", "flow"]})):
        assert reply == {
            "rows": [{"regime": "turbulent", "flow": 1, "warnings": []}],
            "units": {"flow": "m3/s"},
            "failed": 0,
        }


def test_rows_come_back_as_a_table():
    first, second = records(answer_to({"rows": [{"id": "a", **DUCT}, {"velocity": [2]}]}, accept=CSV, outputs="flow"))
    assert first == {"id": "a", "flow": "1", "diameter": "0.4", "velocity": ""} | {
        "result_flow [m3/s]": "1.0",
        "warnings": "",
        "errors": "",
    }
    assert (second["velocity"], second["errors"][:10]) == ("[2]", "wrong_type")


@pytest.mark.parametrize(
    ("body", "query", "status", "faults"),
    [
        ({"row": []}, {}, 400, [("rows", "missing"), ("row", "unknown_field")]),
        ({"rows": {}}, {}, 400, [("rows", "wrong_type")]),
        ({"rows": [], "units": "ip"}, {"units": "si"}, 422, [("units", "clash")]),
        ({"rows": []}, {"diameter": "315"}, 422, [("diameter", "out_of_range")]),
        ({"rows": []}, {"outputs": "presure_drop"}, 422, [("outputs", "unknown_output")]),
        ('[{"flow": 1}]', {}, 400, [(None, "malformed_json")]),
    ],
)
def test_what_is_wrong_beside_the_rows_refuses_the_batch(body, query, status, faults):
    error = refused(body, **query)
    assert (error.status, [(fault.field, fault.code) for fault in error.errors]) == (status, faults)
