"""Schedules with headings, totals and results of their own, and files that come back."""

import csv
import io
import math

import pytest

import ductwise
from ductwise.formats.media import CSV, XLSX
from tests.support.batches import answer_to, json_answer, opened, records, workbook
from tests.support.places import outside_file

REVIT = """\ufeffDuct Schedule,,,\r
System Name,Size,Width,Height,Diameter,Flow,Length,Velocity,Friction,Pressure Drop,Area\r
,,,,,,,,,,\r
Supply Air 1,,,,,,,,,,\r
Supply Air 1,24"x12",24",12",,1200 CFM,10' - 6",600 FPM,0.03 in-wg/100ft,0.00 in-wg,63 SF\r
Supply Air 1,8"ø,,,8",250 CFM,5' - 10 3/4",716 FPM,0.11 in-wg/100ft,0.01 in-wg,12 SF\r
Supply Air 1: 2,,,,,1450 CFM,16' - 4 3/4",,,0.01 in-wg,75 SF\r
,,,,,,,,,,\r
Total exhaust,10"ø,,,10",0 CFM,3' - 0",0 FPM,0.00 in-wg/100ft,0.00 in-wg,8 SF\r
,,,,,,3' - 0",,,,8 SF\r
Grand total: 3,,,,,,19' - 4 3/4",,,,83 SF\r
"""


def drop(**fields):
    return ductwise.friction_drop(**fields).pressure_drop


def edited(data, heading, value):
    header, first, *rest = csv.reader(io.StringIO(data.decode()))
    first[header.index(heading)] = value
    csv.writer(text := io.StringIO()).writerows([header, first, *rest])
    return text.getvalue()


def test_a_revit_duct_schedule_works_as_exported():
    answer = answer_to(REVIT, units="ip")
    sent, back = (list(csv.reader(io.StringIO(text))) for text in (REVIT, answer.decode()))
    assert [row[: len(was)] for row, was in zip(back, sent, strict=True)] == sent
    rows = records(answer, skip=1)
    assert [row["errors"] + row["warnings"] for row in rows] == [""] * 9
    drops = {index: float(text) for index, row in enumerate(rows) if (text := row["result_pressure_drop [inH2O]"])}
    wanted = {2: drop(width=24, height=12, flow=1200, length=10.5, units="ip"), 6: 0}
    assert drops == pytest.approx(wanted | {3: drop(diameter=8, flow=250, length=70.75 / 12, units="ip")})
    assert (rows[2]["Velocity"], float(rows[2]["result_velocity [fpm]"])) == ("600 FPM", 600)
    assert answer_to(answer, units="ip") == answer


def test_a_real_revit_export():
    reply = json_answer(outside_file("revit-door-schedule.csv").read_bytes(), "equivalent_diameter", units="ip")
    assert (len(reply["rows"]), reply["failed"]) == (73, 0)
    height, width = 70.75, 41 + 29 / 32
    huebscher = 1.3 * (width * height) ** 0.625 / (width + height) ** 0.25
    assert reply["rows"][0]["equivalent_diameter"] == pytest.approx(huebscher)


@pytest.mark.parametrize("row", ["Level 1,,", "01 Ground floor,,", "Supply: 12,3,40", "TOTAL,3,40", "Subtotal,,"])
def test_headings_and_totals_pass_in_a_column_that_is_read(row):
    reply = json_answer(f"Size,Flow,Length\n{row}\n400,1,10")
    assert [answer.get("passed", False) for answer in reply["rows"]] == [True, False]
    assert reply["failed"] == 0


@pytest.mark.parametrize(
    "row", ["D-2,L1,,,", ",,400,,", ",,,1,", ",,,,7", "D-2,,,,10", ",,wide,,", "Total area,,400,x,"]
)
def test_a_row_with_gaps_is_no_heading(row):
    assert json_answer(f"Mark,Level,Size,Flow,Length\nD-1,L1,400,1,10\n{row}")["failed"] == 1


def test_a_total_is_not_computed_even_where_the_query_completes_it():
    rows = json_answer("Mark,Flow\nA,1\nB,2\nTotal,3", diameter="0.5")["rows"]
    assert [row["flow"] for row in rows] == [1, 2, None]


def test_velocity_is_an_input_unless_the_table_has_a_flow_and_a_size():
    for text in ("velocity,size\n5,400", "flow,velocity,size\n,5,400"):
        assert json_answer(text)["rows"][0]["flow"] == pytest.approx(5 * math.pi * 0.04)
    first, second = json_answer("flow,velocity,size\n1,5,400\n,5,400")["rows"]
    assert first["velocity"] == pytest.approx(1 / (math.pi * 0.04))
    assert "Column B is not read" in second["errors"][0]["message"]


def test_duct_size_takes_a_schedules_limits_by_their_max_names():
    sized = json_answer("flow,friction_rate\n1,1", "duct_size")["rows"][0]
    assert sized["diameter"] == pytest.approx(ductwise.duct_size(flow=1, friction_rate=1).diameter)
    assert json_answer("flow,size,Friction,Velocity\n1,400,9,9", "duct_size")["rows"][0]["diameter"] == 0.4


def test_a_result_of_the_files_own_does_not_over_determine_a_row():
    rows = json_answer("Width,Height,Equivalent Diameter\n0.4,0.2,0.9\n0.4,,0.3", "equivalent_diameter")["rows"]
    assert [row["equivalent_diameter"] for row in rows] == pytest.approx([1.3 * 0.08**0.625 / 0.6**0.25, 0.3])
    both, alone = json_answer("flow,size,material,Roughness (mm)\n1,400,pvc,3\n1,400,,3")["rows"]
    assert (both["roughness"], both["warnings"][0]["code"]) == (0.000046, "column_not_read")
    assert (alone["roughness"], alone["warnings"]) == (0.003, [])


def test_a_size_beside_its_sides_clashes_only_where_they_differ():
    text = 'flow,Size,Width,Height\n1,300x200,300,200\n1,12"x8",305,203\n1,300x200,300,250\n1,300/200,300,200'
    codes = [{fault["code"] for fault in row.get("errors", ())} for row in json_answer(text, units="metric")["rows"]]
    assert codes[:2] == [set(), set()]
    assert "clash" in codes[2]
    assert codes[3] == {"ambiguous_size"}


def test_a_misspelt_column_warns_on_every_row_until_it_is_ignored():
    text = "Mark,Level,Weight,flow,size,Temprature\nA,1,9,1,400,60\nB,1,9,1,400,60"
    for row in records(answer_to(text)):
        assert row["warnings"].startswith(
            "unknown_column: Column F ('Temprature') was not read. If it is `temperature`"
        )
    assert [row["warnings"] for row in records(answer_to(text, ignore="temprature"))] == ["", ""]


def test_a_row_that_fails_for_a_misspelt_column_is_told_so():
    [row] = records(answer_to("flow,Diamter\n1,0.4"))
    assert "If it is `diameter`" in row["warnings"]
    assert row["errors"].startswith("missing: Row 2")


def test_a_row_may_leave_its_one_input_to_the_query():
    rows = json_answer("Mark,flow\nA,1\nB,", flow="2", diameter="0.5")["rows"]
    assert [row["flow"] for row in rows] == [1, 2]


def test_an_ignored_column_is_kept_and_not_read():
    [row] = records(answer_to("flow,size,Material,Length (m)\n1,400,Default,5", ignore="material, Length"))
    assert (row["Material"], row["errors"], row["pressure_drop [Pa]"]) == ("Default", "", "")


def test_a_units_column_cannot_change_the_units_unnoticed():
    rows = json_answer("flow,size,Units\n1,400,si\n1,400,IP\n1,400,each")["rows"]
    assert [bool(row.get("errors")) for row in rows] == [False, True, False]


def test_an_edited_answer_is_refreshed_in_place():
    once = answer_to("Mark,velocity,diameter,length\nA,5,0.4,10\nB,-1,0.4,10")
    again = answer_to(edited(once, "diameter", "0.2").replace(",-1,", ",4,"))
    assert again.splitlines()[0] == once.splitlines()[0]
    rows = records(again)
    assert [float(row["pressure_drop [Pa]"]) for row in rows] == pytest.approx(
        [drop(velocity=5, diameter=0.2, length=10), drop(velocity=4, diameter=0.4, length=10)]
    )
    assert [row["errors"] for row in rows] == ["", ""]
    spoilt = records(answer_to(edited(once, "diameter", "")))[0]
    assert (spoilt["pressure_drop [Pa]"], spoilt["result_flow [m3/s]"]) == ("", "")


def test_our_columns_are_never_read_and_never_left_stale():
    once = answer_to("Flow (L/s),Size (mm)\n500,400")
    [row] = records(answer_to(once, units="ip", temperature="300", outputs="reynolds"))
    wanted = ductwise.friction_drop(flow="500 L/s", size="400 mm", temperature=300, units="ip")
    assert float(row["result_density [lb/ft3]"]) == pytest.approx(wanted.density)
    assert len(row) == len(records(once)[0])


def test_outputs_asked_for_later_stand_before_the_warnings_and_a_new_column_stays():
    once = answer_to("flow,size\n1,400", outputs="reynolds").decode().splitlines()
    again = answer_to(f"{once[0]},Note\n{once[1]},mine", outputs="regime")
    assert list(records(again)[0]) == ["flow", "size", "reynolds [1]", "regime", "warnings", "errors", "Note"]


def test_the_files_own_columns_under_our_names_are_kept():
    once = answer_to("flow,size,length,pressure_drop [Pa],errors\n1,400,10,99,none", outputs="pressure_drop")
    [row] = records(answer_to(once, outputs="pressure_drop"))
    assert list(row)[3:] == ["pressure_drop [Pa]", "errors", "result_pressure_drop [Pa]", "warnings", "result_errors"]
    assert (row["pressure_drop [Pa]"], row["errors"]) == ("99", "none")


FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1", "{=A1}", "<r><t>a</t></r>", "x;=1"]


@pytest.mark.parametrize("sent", ["json", "csv", "xlsx"])
def test_no_text_becomes_a_formula(sent):
    rows = [["=Mark", "flow", "size"], *([text, text, "400"] for text in FORMULAS)]
    csv.writer(text := io.StringIO()).writerows(rows)
    bodies = {"json": {"rows": [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]}, "csv": text.getvalue()}
    body = bodies.get(sent) or workbook(rows)
    answer = answer_to(body, accept=CSV)
    cells = [cell for row in csv.reader(io.StringIO(answer.decode())) for cell in row]
    assert [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))] == []
    assert b'"x;=1"' in answer
    book = opened(answer_to(body, accept=XLSX))
    assert {cell.data_type for sheet in book for row in sheet for cell in row if cell.value} <= {"s", "n"}
    assert [cell.value for cell in book.worksheets[0]["A"]] == ["=Mark", *FORMULAS]


def test_negative_numbers_stay_numbers_and_guarded_ones_are_read_again():
    once = answer_to("temperature\n-5\n-5 °C\n", "air_properties")
    assert [row["temperature"] for row in records(once)] == ["-5", "'-5 °C"]
    assert answer_to(once, "air_properties") == once
