"""Headers on several rows, merged cells, footers and second tables: layouts in which a number is easily misread."""

import io

import openpyxl
import pytest

import ductwise
from ductwise.formats.media import CSV
from tests.support.batches import answer_to, json_answer, opened, records, refused, workbook

DUCT = {"flow": "900 m3/h", "width": "60 cm", "height": "50 cm", "length": "10 ft"}
HEADERS = {
    "units above": ",m³/h,cm,cm,ft\nMark,Flow,Width,Height,Length",
    "units after a gap": "Mark,Flow,Width,Height,Length\n,,,,\n,m³/h,cm,cm,ft",
    "units after symbols": "Mark,Flow,Width,Height,Length\n,Q,a,b,L\n,m³/h,cm,cm,ft",
    "units beside a number": "Mark,Flow,Width,Height,Length\n25 mm,m³/h,cm,cm,ft",
    "units beside names": "Mark,Flow,Size,,Length\n,m³/h,Width (cm),Height (cm),ft",
    "names under units": "Mark,Flow,Size,,Length\n,m³/h,,,ft\n,,Width (cm),Height (cm),",
    "a group's unit": "Mark,Flow (m³/h),Size (cm),,Length (ft)\n,,Width,Height,",
    "a lone group's unit": ",,Size (cm),,\nMark,Flow (m³/h),Width,Height,Length (ft)",
    "symbols in brackets": "Mark,Flow (Q) [m³/h],Width (a) [cm],Height (b) [cm],Length (L) (ft)",
}


def drops(body, **query):
    return [row["pressure_drop"] for row in json_answer(body, **query)["rows"]]


def fates(body, name="friction_drop", **query):
    """A letter for each row: passed, failed or answered."""
    rows = json_answer(body, name, units="metric", **query)["rows"]
    return "".join("p" if row.get("passed") else "f" if "errors" in row else "a" for row in rows)


def merged(rows, *ranges):
    book = openpyxl.load_workbook(io.BytesIO(workbook(rows)))
    for cells in ranges:
        book["Ducts"].merge_cells(cells)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize("way", HEADERS)
def test_a_unit_is_found_wherever_the_header_has_it(way):
    text = f"{HEADERS[way]}\nA,900,60,50,10\n"
    assert drops(text) == [pytest.approx(ductwise.friction_drop(**DUCT).pressure_drop)]
    assert answer_to(once := answer_to(text)) == once


@pytest.mark.parametrize("heading", ["Size (WxH; cm)", "Size (W x H in cm)", "Size (WxH) [cm]", "Size (cm x cm)"])
def test_a_sizes_unit_is_found_among_other_words(heading):
    assert json_answer(f"flow,{heading}\n1,60x50")["rows"][0]["area"] == pytest.approx(0.3)


def test_a_sizes_brackets_may_hold_inches_or_no_unit_but_not_two():
    assert json_answer("flow,Size (W x H in)\n1,12x12", units="metric")["rows"][0]["area"] == pytest.approx(0.3048**2)
    assert json_answer("flow,Size (clear)\n1,600x500")["rows"][0]["area"] == pytest.approx(0.3)
    assert "several units" in str(refused("flow,Size (mm or in)\n1,12x12"))


def test_a_unit_that_starts_with_a_digit_is_a_unit():
    [row] = json_answer("Volume,Air changes\nft3,1/h\n600,3", "ventilation")["rows"]
    assert row["flow"] == pytest.approx(1800 * 0.3048**3 / 3600)


@pytest.mark.parametrize(
    "header", ["Flow,Inlet,Outlet,\n,Diameter,Width,Height", ",Inlet,Outlet,\nFlow,Diameter,Width,Height"]
)
def test_a_group_reaches_over_all_its_columns(header):
    wanted = ductwise.static_regain(flow=1, inlet_diameter=0.3, outlet_width=0.5, outlet_height=0.4).static_regain
    assert json_answer(f"{header}\n1,0.3,0.5,0.4", "static_regain")["rows"][0]["static_regain"] == wanted


def test_our_columns_join_no_group():
    once = answer_to("Mark,Duct,,Max\n,Flow,Size,Velocity\nA,1,400,9\n", outputs="friction_rate")
    assert answer_to(once, outputs="friction_rate") == once


def test_the_insulations_thickness_is_not_the_sheets():
    reply = json_answer("Size,Length,Insulation,\n,,Type,Thickness (mm)\n400,10,Wool,25", "sheet_metal")
    assert [column["field"] for column in reply["columns"]] == ["size", "length"]


def test_a_long_row_soon_after_the_header_fails_alone():
    assert fates("Flow,Size\n\n\n1,100,300\n300,300") == "fa"


def test_a_first_row_of_question_marks_is_no_part_of_the_header():
    assert fates("Mark,Flow,Size,Note\nA,?,?,\nB,300,300,") == "fa"


@pytest.mark.parametrize(
    ("second", "wanted"),
    [
        ("Mark,Flow (m3/h),Size", "apfpa"),
        ("Mark,Size,Flow (L/s)", "apfpa"),
        (",m3/h,mm", "apfpa"),
        ("MARK,FLOW [l/s],SIZE", "apapa"),
        (",L/s,mm", "apapa"),
    ],
)
def test_rows_under_a_header_that_differs_are_refused(second, wanted):
    first = "Mark,Flow (L/s),Size"
    assert fates(f"{first}\nA,300,400\n{second}\nB,300,400\n{first}\nC,300,400") == wanted


def test_a_second_header_holds_to_the_end_of_a_long_table():
    reply = json_answer("flow,size\n1,400\nsize,flow\n" + "400,1\n" * 9000, outputs="flow")
    assert (reply["failed"], reply["rows"][-1]["errors"][0]["code"]) == (9000, "second_header")


def test_a_cell_merged_downwards_counts_in_each_row():
    rows = [["flow", "size", "temperature"], [1, 400, 200], [2], [], [3], [4, 500]]
    data = merged(rows, "B2:B5", "C2:C5")
    hot, cold = (ductwise.air_properties(temperature=celsius).density for celsius in (200, 20))
    for body in (data, answer_to(data)):
        assert [row["density"] for row in json_answer(body)["rows"]] == [hot, hot, hot, cold]


def test_a_header_merged_downwards_is_no_row():
    data = merged([["Mark", "Flow", "Size", None], [None, "m³/h", "Width", "Height"], ["A", 900, 0.6, 0.5]], "A1:A2")
    [row] = json_answer(data)["rows"]
    assert (row["flow"], row["area"]) == pytest.approx((0.25, 0.3))


def test_a_unit_in_a_number_format_is_the_cells_unit():
    formats = {"A2": '#,##0" m³/h"', "B2": "0\\ \\c\\m", "C2": '0.0 "ft";-0.0 "ft"', "D2": '0"%"', "E2": '0" pcs"'}
    data = workbook([["flow", "size", "length", "RH", "temperature"], [900, 60, 10.5, 1, 30]], formats)
    fields = {"flow": "900 m3/h", "size": "60 cm", "length": "10.5 ft", "relative_humidity": 0.01, "temperature": 30}
    for body in (data, answer_to(data), answer_to(data, accept=CSV)):
        assert drops(body) == [pytest.approx(ductwise.friction_drop(**fields).pressure_drop)]
    cell = opened(answer_to(data)).worksheets[0]["A2"]
    assert (cell.value, cell.number_format) == (900, formats["A2"])


def test_an_empty_form_is_not_preferred_to_a_sheet_with_rows():
    assert fates(workbook([["flow", "size"], [100, 400]], Form=[["flow", "size", "length"]])) == "a"


@pytest.mark.parametrize(
    ("rows", "wanted"),
    [
        ("SA 1,,,\nSA 1,300,300,10\nSA 1,300,100,5\nSA 1,,400,15\n\nSA 2,300,100,10\nSA 2,,,10", "paapap"),
        ("SA 1,300,300,10\nSA 1,300,100,5\n,,400,", "aap"),
        ("A,300,300,10\nZwischensumme,,300,10\nInsgesamt,,300,10", "app"),
        (",300,300,10\n,,300,10\n,300,100,5", "afa"),
        ("A,300,300,5\nB,300,100,5\n,,250,10", "aaf"),
        ("SA 1,300,300,5\nSA 1,300,100,5\nSA 1,,400,10\nSA 1,300,100,5", "aafa"),
        ("D-1,300,300,10\nD-2,,,\nD-3,300,300,10", "afa"),
        ("Level 1,300,300,10\nLevel 2,,,\nLevel 2,300,300,10", "apa"),
    ],
)
def test_footers_and_headings_are_told_from_ducts_with_gaps(rows, wanted):
    assert fates(f"System,Size,Flow,Length\n{rows}") == wanted


def test_a_schedule_grouped_by_size():
    assert fates("Size,Flow,Length\n,,\n300x200,,\n300x200,300,10\n300x200,,\n300x200,300,10") == "pafa"


def test_a_counted_footer_is_not_sized_as_a_duct():
    text = "System,Flow\nSA 1,300\nSA 1,100\nSA 1: 2,400\nRoom: 0,50\nRoom: 1,50\nGesamtsumme: 4,500"
    assert fates(text, "duct_size", max_velocity="5") == "aapaap"


def test_a_files_own_results_settle_the_decimal_mark():
    assert json_answer("Flow\tSize\tVelocity\n1.200\t400\t9,5", units="metric")["rows"][0]["flow"] == 1200
    assert json_answer("Flow\tSize\tFriction\n1,200\t400\t0.08", units="metric")["rows"][0]["flow"] == 1200


def test_an_answer_with_decimal_commas_keeps_them_when_it_comes_back():
    once = answer_to("flow;size\n900;400", units="metric", decimal="comma")
    assert answer_to(once, units="metric") == once
    assert json_answer(once.replace(b"\n900;", b"\n1.200;"), units="metric")["rows"][0]["flow"] == 1200


def test_the_points_of_our_own_answer_settle_nothing():
    once = answer_to("flow;size\n900;400", units="metric")
    assert fates(once.replace(b"\n900;", b"\n1,200;")) == "f"


def test_a_point_that_may_mark_thousands_is_warned_of():
    text = "flow;size\n1.200;400\n0;400"
    rows = json_answer(text)["rows"]
    assert [[warning["code"] for warning in row["warnings"]] for row in rows] == [["decimal_point_assumed"], []]
    assert json_answer(text, decimal="point")["rows"][0]["warnings"] == []


def test_a_decimal_column_cannot_differ_unnoticed():
    assert fates("flow;size;decimal\n1,200;400;comma\n200.5;400;point") == "fa"


def test_lengths_that_look_like_millimetres_are_warned_of():
    text = "Size,Flow,Length,Velocity\n300,300,850,4 m/s\n300,300,600,4 m/s\n300,300,2 m,4 m/s"
    told = [row["warnings"].startswith("metres_assumed") for row in records(answer_to(text, units="metric"))]
    assert told == [True, True, False]
    assert b"metres_assumed" not in answer_to(text.replace("Length", "Length (mm)"), units="metric")


def test_a_row_that_slid_sideways_fails_until_it_is_mended():
    once = answer_to("Mark,flow,size,length\nA,1,100,300,10\nB,100,300,10\n", units="metric")
    assert fates(once) == "fa"
    assert fates(once.replace(b"A,1,100,300,10,", b"A,1100,300,10,,")) == "aa"


def test_one_row_that_slid_into_an_empty_last_column_is_no_habit_of_the_file():
    assert fates("Size,Flow,Length,Note\n300,1,100,10,\n300,100,10,\n") == "fa"


def test_ignore_can_name_either_of_two_columns_for_one_field():
    text = "flow,size,Length,Length (m)\n1,400,10,20"
    for ignore, length in (("Length", 20), ("Length (m)", 10)):
        assert drops(text, ignore=ignore) == [ductwise.friction_drop(flow=1, size="400", length=length).pressure_drop]
