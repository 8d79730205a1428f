"""Which column is read as which field, in a batch and in a system alike, and what is said of the others."""

import json
import math

import pytest

from ductwise.batch.from_table import schedule_fields
from ductwise.calculations import CALCULATIONS
from ductwise.calculations.fitting_loss import PARAMETERS
from ductwise.cli import main
from ductwise.formats.media import CSV
from ductwise.schedules import released
from ductwise.systems.input.table_fields import _FIELDS as SECTION_TABLE
from tests.batch.test_read_alike import ANALYZE, as_csv, as_xlsx, codes
from tests.support.batches import answer_to, json_answer, refused

CFM = 0.3048**3 / 60
NODES, ENDS = "id,From,To", "a,fan,out"


def system(client, *lines, **query):
    return client.post(ANALYZE, data=as_csv(*lines), query_string=query).json


def message(answer, code="column_not_read"):
    [text] = [warning["message"] for warning in answer["warnings"] if warning["code"] == code]
    return text


@pytest.mark.parametrize(
    ("heading", "si"),
    [
        *[(text, CFM) for text in ("CFM", "(cfm)", "Air Quantity CFM", "FlowCFM", "CFM Airflow", "Flow - c.f.m.")],
        *[(text, 1e-3) for text in ("L/s", "Flow: l/s", "flow_l_s", "Flow {L/s}", "Q in L/s", "qv [l/s]")],
        *[(text, 1 / 3600) for text in ("Q (m3/h)", '"Flow, m³/h"', "m³/h", "V (m3/h)", "air_volume_m3_h")],
    ],
)
def test_a_flow_is_known_by_its_unit_in_any_punctuation(client, heading, si):
    lines = f"{NODES},{heading},D [mm],L [m]", f"{ENDS},900,400,12"
    [row], [section] = json_answer(as_csv(*lines))["rows"], system(client, *lines)["sections"]
    for duct, loss in ((row, "pressure_drop"), (section, "friction_loss")):
        assert duct["velocity"] == pytest.approx(900 * si / (math.pi * 0.2**2))
        assert duct[loss] / duct["friction_rate"] == pytest.approx(12)


@pytest.mark.parametrize("saved_as", [as_csv, as_xlsx])
@pytest.mark.parametrize(
    "header",
    [
        ["Q,D,L", "L/s,mm,m"],
        ["Ducts", "", "L/s,D [mm],L (m)"],
        ["Flow,Dia,Length", "L/s,mm,m"],
        ["Q,Dia,L", "L/s,mm,m"],
    ],
)
def test_symbols_and_units_make_a_header(header, saved_as):
    [row] = json_answer(saved_as(*header, "900,400,12"))["rows"]
    assert (row["flow"], row["pressure_drop"] / row["friction_rate"]) == pytest.approx((0.9, 12))


def test_zeta_is_a_loss_coefficient_in_a_batch_too():
    [row] = json_answer("Flow,Width,Height,ζ,Density\n1,0.5,0.2,0.8,1.2", "fitting_loss")["rows"]
    assert row["pressure_drop"] == pytest.approx(0.8 * 0.6 * 10**2)


@pytest.mark.parametrize("heading", ["L", "ft", "Pa", "GPM", "C", "RPM", "Max CFM"])
def test_a_heading_that_could_be_several_things_is_not_guessed(heading):
    answer = json_answer(f"Size,{heading}\n400,12", flow=1)
    assert [column["field"] for column in answer["columns"]] == ["size"]
    assert f"B ('{heading}')" in message(answer)


@pytest.mark.parametrize("saved_as", [as_csv, as_xlsx])
def test_columns_names_the_headings_and_their_units_count(client, saved_as):
    table = saved_as("Level 3", "Ref,Up,Down,SF CFM,Bore (cm),Run,Length", ",,,,,ft,", f"{ENDS},900,40,30,999")
    columns = "flow=SF CFM; diameter = bore;Length=RUN"
    batch = json_answer(table, columns=columns)
    whole = client.post(ANALYZE, data=table, query_string={"columns": f"{columns};id=Ref;from_node=Up;to_node=Down"})
    for duct, loss in ((batch["rows"][0], "pressure_drop"), (whole.json["sections"][0], "friction_loss")):
        assert duct["velocity"] == pytest.approx(900 * CFM / (math.pi * 0.2**2))
        assert duct[loss] / duct["friction_rate"] == pytest.approx(30 * 0.3048)
    assert "G ('Length'), as column F is `length`" in message(batch) == message(whole.json)


@pytest.mark.parametrize(
    ("query", "code", "cure"),
    [
        ({"columns": "flow"}, "wrong_type", "flow=SF CFM;length=Run"),
        ({"columns": "flwo=Air"}, "unknown_field", "nearest is `flow`"),
        ({"columns": "Air=flow"}, "unknown_field", "field first"),
        ({"columns": "flow=Supply"}, "unknown_column", "no such heading"),
        ({"columns": "flow=Air,length=Run"}, "unknown_column", "semicolons"),
        ({"columns": "flow=Air;length=air"}, "clash", "only once"),
        ({"columns": "flow=Air", "ignore": "Air"}, "clash", "`ignore`"),
        ({"columns": "length=Run"}, "repeated_column", "C ('Run (m)') and D ('Run (ft)')"),
        ({"columns": "flow=Run (m)"}, "wrong_unit", "measures length"),
        ({"columns": "flow=SF SCFM"}, "unknown_unit", "standard volume"),
    ],
)
def test_a_slip_in_columns_is_refused_with_its_cure(query, code, cure):
    [error] = refused("Size,Air,Run (m),Run (ft),SF SCFM\n400,1,3,10,5", **query).errors
    assert (error.code, cure in error.message) == (code, True)


def test_columns_is_only_for_a_table(client):
    assert refused({"rows": []}, columns="flow=Air").errors[0].field == "columns"
    document = {"sections": [{"id": "a", "from_node": "f", "to_node": "b", "flow": 1, "diameter": 0.4, "length": 1}]}
    assert "`columns`" in message(client.post(f"{ANALYZE}?columns=flow=Air", json=document).json, "unused_input")


def test_the_commands_take_columns(tmp_path):
    (path := tmp_path / "ducts.csv").write_text(f"{NODES},Dia,SF CFM\n{ENDS},0.4,900")
    for command in (["batch", "friction-drop"], ["analyze"]):
        assert main([*command, str(path), "--columns", "flow=SF CFM", "-o", str(tmp_path / "out.json")]) == 0
        answer = json.loads((tmp_path / "out.json").read_text())
        assert (answer.get("rows") or answer["sections"])[0]["flow"] == pytest.approx(900 * CFM)


@pytest.mark.parametrize("saved_as", [as_csv, as_xlsx])
def test_one_warning_names_every_unread_column_of_numbers(client, saved_as):
    others = {"Sum of C": "2.5", "delta_p_z": "39 Pa", "No. of bends": "2", "Sound Level": "35 dB", "Maße": "30x20"}
    exempt = {"Mark": "12", "Level": "3", "Room No.": "101", "ElementId": "7", "Velocity": "8", "Notes": "3rd floor"}
    exempt |= {"Checked": "2024-01-31", "Spare": ""}
    cells = {"Flow": "1", "Size": "400", "Length": "5"} | others | exempt
    table = saved_as(",".join([NODES, *cells]), ",".join([ENDS, *cells.values()]))
    for answer in (json_answer(table), client.post(ANALYZE, data=table).json):
        assert [name for name in cells if f"('{name}')" in message(answer)] == list(others)
        assert "`columns=FIELD=Sum of C`" in message(answer)
    assert json_answer(table, ignore=",".join(others))["warnings"] == []
    assert message(json_answer(answer_to(table, accept=CSV))) == message(json_answer(table))


def test_the_cure_that_the_warning_gives_works_as_it_is_written():
    table = 'Flow,Size,"Flow, spare; east"\n1,400,7'
    heading = message(json_answer(table)).rpartition("ignore=")[2].rstrip("`.")
    assert json_answer(table, ignore=heading)["warnings"] == []
    assert json_answer(table, columns=f"length={heading}")["columns"][-1]["field"] == "length"
    assert json_answer("Flow,CFM,Size\n1,900,400", ignore="flow", flow=2)["rows"][0]["flow"] == 2


def test_a_number_far_down_a_column_with_no_heading_is_reported():
    table = "Flow,,Size\n" + "1,,400\n" * 9000 + "1,7,400"
    assert "`ignore=B`" in message(json_answer(table, outputs="flow"))
    assert json_answer("Flow,,Size\n1,7,400", ignore="B")["warnings"] == []


@pytest.mark.parametrize(
    ("name", "stored", "heading", "cell"),
    [
        ("friction_drop", "Airflow (L/s),Size\n400,315", "CFM", "900"),
        ("friction_drop", "Velocity,Size\n5,315", "CFM", "900"),
        ("friction_drop", "Flow,Size\n0.4,315", "D [mm]", "200"),
        ("friction_drop", "Flow,Size\n0.4,315", "L [m]", "see plan"),
        ("friction_drop", "Flow,Size\n0.4,315", "T (°C)", "-999"),
        ("friction_drop", "Flow,Size\n0.4,315", "Diam (kg)", "4"),
        ("duct_size", "Flow,Velocity\n0.4,5", "D [mm]", "200"),
        ("fitting_loss", "Flow,Size,Fitting\n0.4,315,exit", "Zeta", "3"),
        ("fitting_loss", "Flow,Size,Fitting\n0.4,315,exit", "L [m]", "3"),
    ],
)
def test_a_stored_table_keeps_its_answer_beside_a_newer_heading_that_does_not_fit(name, stored, heading, cell):
    header, row = stored.split("\n")
    answer, [alone] = json_answer(f"{header},{heading}\n{row},{cell}", name), json_answer(stored, name)["rows"]
    assert [answer["rows"][0][output] for output in CALCULATIONS[name].outputs] == [
        alone[output] for output in CALCULATIONS[name].outputs
    ]
    assert (answer["failed"], f"('{heading}')" in message(answer)) == (0, True)


def test_only_the_rows_that_a_newer_column_does_not_suit_go_without_it():
    good, bad, _ = json_answer("Flow,Size,L [m]\n1,400,10\n1,400,n/a\n1,400,3")["rows"]
    assert (good["pressure_drop"] / good["friction_rate"], good["warnings"]) == (pytest.approx(10), [])
    assert (bad["pressure_drop"], bad["friction_rate"]) == (None, good["friction_rate"])
    assert "'n/a'" in message(bad)


def test_a_row_that_needs_its_newer_column_keeps_its_error():
    rows = json_answer("CFM,Size\n900,400\nn/a,400\n800,400")["rows"]
    assert [codes(row.get("errors", ())) for row in rows] == [[], ["not_a_number"], []]
    assert json_answer("Flow,Size,L [m]\n1,400,n/a", columns="length=L")["failed"] == 1


def test_a_newer_column_does_not_change_the_decimal_mark_of_a_stored_table():
    assert json_answer("Flow\tSize\tLength\tT (°C)\n1.200\t400\t2.5\t20,5")["rows"][0]["flow"] == 1.2
    assert json_answer("L/s\tSize\tL [m]\n1.200\t400\t2,5")["rows"][0]["flow"] == 1.2


@pytest.mark.parametrize(
    ("heading", "cells"), [("T (°C)", ("20", "hot")), ("D [mm]", ("200", "")), ("CFM", ("848", "9")), ("Diam", "AB")]
)
def test_a_stored_system_keeps_its_answer_too(client, heading, cells):
    rows = f"{NODES},Flow,Size,Length", "a,fan,b,0.4,315,10", "b,b,out,0.4,315,5"
    answer = system(client, *map(",".join, zip(rows, (heading, *cells), strict=True)))
    assert answer["total_pressure"] == system(client, *rows)["total_pressure"]
    assert f"('{heading}')" in message(answer)
    assert answer["sections"][0]["tags"] == [f"{heading}: {cells[0]}"]


def test_a_system_that_needs_its_newer_column_keeps_its_error(client):
    answer = system(client, f"{NODES},CFM,Size,L [m]", f"{ENDS},900,400,10", "b,fan,b,90,200,1O", "c,fan,c,9,100,1")
    assert answer["errors"][0]["message"].startswith("Row 3, column F ")


def test_a_stored_table_is_answered_whatever_stands_under_a_newer_fields_name(client):
    """The fields are found, and not listed, so that this holds for each one that is added."""
    lines = f"{NODES},Flow,Size,Length,Fitting", "a,fan,b,0.4,315,10,exit", "b,fan,c,0.4,315,5,exit"
    total, tried = system(client, *lines)["total_pressure"], 0
    for cells in (("Type B", "Roof"), ("-3", "7"), ("yes", "1")):
        newer = [name for name in SECTION_TABLE.inputs.fields if SECTION_TABLE.inputs.is_newer(name)]
        columns = (",".join(newer), *(",".join([cell] * len(newer)) for cell in cells))
        answer = system(client, *map(",".join, zip(lines, columns, strict=True)))
        assert (answer["total_pressure"], "column_not_read" in codes(answer["warnings"])) == (total, True)
        names = schedule_fields(CALCULATIONS["fitting_loss"]).inputs
        for name in filter(names.is_newer, set(names.fields) & set(PARAMETERS)):
            table = f"Flow,Size,Density,Fitting,{name}\n" + "".join(f"1,500x200,1.2,exit,{cell}\n" for cell in cells)
            batch, tried = json_answer(table, "fitting_loss"), tried + 1
            assert [row["pressure_drop"] for row in batch["rows"]] == pytest.approx([60, 60])
            assert f"('{name}')" in message(batch)
    assert tried


@pytest.mark.parametrize(
    ("first", "second", "is_read"),
    [("TRUE", "", True), ("yes", "yes", False), ("1", "", False), ("true", "false", False)],
)
def test_a_newer_switch_is_read_only_as_one_true_or_false(client, first, second, is_read):
    header = f"{NODES},Flow,Size,Length,Fan open discharge"
    answer = system(client, header, f"a,room,b,0.4,315,10,{first}", f"b,b,fan,0.4,315,10,{second}", fan_node="fan")
    assert ("column_not_read" not in codes(answer["warnings"])) == is_read


def test_the_record_of_released_headings_names_only_fields():
    for name, headings in released.BATCHES.items():
        assert set(headings) - set(released.ALIASES) <= set(CALCULATIONS[name].inputs.fields)
