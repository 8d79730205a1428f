"""`/v1/tables/preview` on text from a clipboard."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ductwise.errors import DuctwiseError
from ductwise.preview.contents import CONTENTS
from ductwise.preview.job import preview
from ductwise.settings import Settings
from tests.support.places import outside_file

METRIC = [
    {"flow": "1000 m3/h", "static_pressure": "85.5 Pa"},
    {"flow": "2000 m3/h", "static_pressure": "70 Pa"},
    {"flow": "3000 m3/h", "static_pressure": "0 Pa"},
]
INCH_POUND = [
    {"flow": "1480 cfm", "static_pressure": "7 inH2O", "shaft_power": "2.3 hp"},
    {"flow": "1910 cfm", "static_pressure": "6 inH2O", "shaft_power": "2.5 hp"},
]
BY_PLACE = "flow=$A;total_pressure=$B"


def read(text, holds="curve", **query):
    return preview(text.encode(), {"holds": holds, "units": "metric", **query}, Settings())


def codes(found):
    return [one.code for one in found]


def column(answer, key):
    return [one[key] for one in answer["columns"]]


@pytest.mark.parametrize(
    "text",
    [
        "Flow, m³/h\tSP\r\n1000\t85.5\r\n2000\t70\r\n3000\t0\r\n",
        "Flow, m³/h;SP, Pa\n1.000;85,5\n2.000;70\n3.000;0",
        "Flow, m³/h,SP, Pa\n1000,85.5\n2000,70\n3000,0",
        '"Flow, m³/h",SP\n"1,000",85.5\n"2,000",70\n"3,000",0',
        "RSD 25\n\nAir volume\tPs\nm³/h\tPa\n1\u00a0000\t85,5\n2\u00a0000\t70\n3\u00a0000\t0\n\n",
        "qv [m³/h]\tpsf [Pa]\n1000\t85,5\n2000\t70\n3000\t0",
        "Volume flow m3/h Static pressure Pa\n1000 85,5\n2000 70\n3000 0",
        "Volume flow (m³/h)   Δpst (Pa)  Sound power dB(A)\n1000   85.5 60\n2000   70 61\n3000   0 64",
        "Flow SP\n1000 m3/h 85.5 Pa\n2000 m3/h 70 Pa\n3000 m3/h 0 Pa",
        "| Q (m3/h) | ESP (Pa) |\n|---|---|\n| 1000 | 85.5 |\n| 2000 | 70 |\n| 3000 | 0 |",
        "Flow\tm3/h\t1000\t2000\t3000\nStatic pressure\tPa\t85,5\t70\t0",
        "Air volume m3/h 1000 2000 3000\nStatic pressure (Pa) 85.5 70 0",
    ],
)
def test_a_curve_is_read_however_it_is_laid_out(text):
    answer = read(text)
    assert (answer["rows"], answer["errors"], answer["warnings"]) == (METRIC, [], [])


@pytest.mark.parametrize(
    "text",
    [
        "CFM\tSP\tBHP\n1,480\t7\t2.3\n1,910\t6\t2.5",
        "CFM SP BHP\n1,480 7.00 2.30\n1,910 6.00 2.50",
        "Airflow (CFM),SP (in. w.g.),Power (hp),RPM\n1480,7,2.3,3450\n1910,6,2.5,3440",
        "Volume CFM\tSP in wg\tBrake horsepower\n1480\t7\t2.3\n1910\t6\t2.5",
        "CFM\t1480\t1910\nSP (in)\t7\t6\nhp\t2.3\t2.5",
    ],
)
def test_a_curve_in_inch_pound_units_stays_in_them_on_a_metric_page(text):
    answer = read(text)
    assert (answer["rows"], answer["errors"], answer["warnings"]) == (INCH_POUND, [], [])


def test_the_route_gives_what_a_calculation_takes(client):
    text = "Flow, m³/h\tPt\n0\t400\n7200\t0"
    answer = client.post("/v1/tables/preview?holds=curve&units=ip", data=text.encode()).json
    assert [(one["field"], one["unit"], one["assumed"]) for one in answer["columns"]] == [
        ("flow", "m3/h", False),
        ("total_pressure", "Pa", True),
    ]
    body = {"curve": answer["rows"], "system_flow": 1, "system_pressure": 200}
    # The line 400 − 200 Q meets 200 Q² at 1 m3/s.
    assert client.post("/v1/fan-operating-point", json=body).json["flow"] == pytest.approx(1)
    assert client.post("/v1/tables/preview", data=text.encode()).json["errors"][0]["field"] == "holds"
    assert client.post("/v1/tables/preview?holds=curve", data=b" \n").status_code == 422


def test_a_comma_between_whole_numbers_separates_them_and_the_doubt_is_told():
    answer = read("1000,85\n2000,70", columns=BY_PLACE)
    assert answer["rows"][0] == {"flow": "1000 L/s", "total_pressure": "85 Pa"}
    assert codes(answer["warnings"]) == ["separator_assumed"]
    assert read("1000,85\n2000,70", columns="flow=$A", separator="none")["rows"][0] == {"flow": "1000.85 L/s"}
    assert read("Flow,SP\n1000,85\n2000,70")["warnings"] == []
    assert read("0,5 950\n1,0 800", columns=BY_PLACE)["rows"][0] == {"flow": "0.5 L/s", "total_pressure": "950 Pa"}
    readings = read("12,5\n13,1", "readings", columns="readings=$A")
    assert (readings["rows"][0], codes(readings["warnings"])) == ({"readings": "12.5 Pa"}, ["separator_assumed"])


@pytest.mark.parametrize("sign", ".,")
def test_a_number_that_reads_two_ways_waits_for_the_decimal_mark(sign):
    text = f"Flow (m3/h)\tSP\n1{sign}234\t400\n2{sign}000\t300"
    assert [(fault.field, fault.code) for fault in read(text)["errors"]] == [("decimal", "ambiguous_number")]
    flows = {mark: read(text, decimal=mark)["rows"][0]["flow"] for mark in ("point", "comma")}
    small, large = ("point", "comma") if sign == "." else ("comma", "point")
    assert flows == {small: "1.2340 m3/h", large: "1234 m3/h"}


def test_a_pressure_of_unknown_kind_is_asked_for_and_keeps_its_unit():
    text = "Flow\tPressure\nm³/h\tkPa\n1000\t0.4\n2000\t0.3"
    assert (column(read(text), "field"), codes(read(text)["errors"])) == (["flow", None], ["missing"])
    answer = read(text, columns="static_pressure=$B;flow=$A [cfm]")
    assert (answer["rows"][0], answer["errors"]) == ({"flow": "1000 cfm", "static_pressure": "0.4 kPa"}, [])


def test_a_makers_other_columns_are_shown_and_not_misread():
    answer = read("CFM\tSP\tTP\tStatic Eff (%)\tEff\tRPM\n1000\t4\t4.2\t50\t55\t1000\n2000\t3\t3.5\t60\t65\t1400")
    assert column(answer, "field") == ["flow", None, "total_pressure", None, "total_efficiency", None]
    assert answer["rows"][0] == {"flow": "1000 cfm", "total_pressure": "4.2 inH2O", "total_efficiency": "55 %"}
    assert column(answer, "assumed") == [False, False, True, False, True, False]
    assert [bool(note) for note in column(answer, "note")] == [False, True, False, False, True, False]
    assert codes(answer["warnings"]) == ["several_speeds"]
    chosen = read("CFM\tSP\tTP\n1000\t4\t4.2\n2000\t3\t3.5", columns="static_pressure=$B")
    assert column(chosen, "field") == ["flow", "static_pressure", None]


@pytest.mark.parametrize(
    ("text", "query", "code"),
    [
        ("Flow (L/s)\tSP\n100\t2\n200\t1\nFlow (m3/h)\tSP\n100\t1", {}, "second_header"),
        ("Flow;SP\n100;2\n200;1;5\n300;0", {}, "too_many_cells"),
        ("Flow\tSP\tFlow\n1\t2\t3\n2\t1\t4", {}, "repeated_column"),
        ("Flow (kg)\tSP\n1\t2\n2\t1", {}, "wrong_unit"),
        ("Flow\tSP\n0,5\t2\n2\t1", {"decimal": "point"}, "wrong_decimal_mark"),
        ("Flow\tSP", {}, "missing"),
        ("Flow (m3/h),Static pressure (Pa),Shaft power (kW)", {}, "missing"),
    ],
)
def test_what_would_be_misread_is_an_error_beside_the_columns(text, query, code):
    answer = read(text, **query)
    assert codes(answer["errors"]) == [code]
    assert column(answer, "field")[:2] == ["flow", "static_pressure"]


@pytest.mark.parametrize("text", ["1 000 400\n2 000 300", "0 400 1.5\n1000 2.5\n2000 0 2.6"])
def test_spaces_that_may_have_shifted_a_number_are_warned_of(text):
    assert codes(read(text, columns=BY_PLACE)["warnings"]) == ["uneven_rows"]


def test_a_bad_cell_is_kept_with_its_unit():
    answer = read("Flow (m3/h)\tSP\n1.2.3\t400\n2000\tn/a")
    assert answer["rows"] == [
        {"flow": "1.2.3 m3/h", "static_pressure": "400 Pa"},
        {"flow": "2000 m3/h", "static_pressure": "n/a"},
    ]
    assert codes(answer["warnings"]) == ["bad_cell", "bad_cell"]


def test_a_long_curve_keeps_every_digit():
    points = [(f"{at * 1.25 + 0.0625}", f"{1000 - at / 7}") for at in range(1, 2001)]
    answer = read("\n".join(map("\t".join, points)), columns=BY_PLACE)
    assert [float(row["total_pressure"].split()[0]) for row in answer["rows"]] == [float(p) for _, p in points]
    assert read("\n".join(map("\t".join, zip(*points, strict=True))), columns=BY_PLACE)["rows"] == answer["rows"]


def test_a_makers_test_curve():
    text = outside_file("gurvent-rsd25-curve.csv").read_text()
    assert column(read(text), "heading") == ["Q1", "Pt1"]
    rows = read(text, columns="flow=$A [m3/h];total_pressure=$B")["rows"]
    assert (len(rows), rows[0]["flow"]) == (1356, "1690.275968428063 m3/h")


@pytest.mark.parametrize(
    "text", ["100,125,160,200", "100, 125, 160, 200", "100 125\n160 200", "Size\n100\n125\n160\n200"]
)
def test_a_plain_list_is_read_in_any_layout(text):
    assert [row["sizes"] for row in read(text, "sizes", columns="sizes=$A")["rows"]] == [
        f"{size} mm" for size in (100, 125, 160, 200)
    ]


def test_some_sections_are_read_with_no_system_around_them():
    answer = read(
        "Section\tCFM\tSize\tLength\tVelocity\tFittings\tLevel\n"
        "A\t1,200\t12x10\t10' 6\"\t900\t2 x radius_elbow; 0.3\tL1\n"
        "B\t800\t250 mmø\t20\t\tfoo=3\tL1\n"
        "Total\t\t\t30.5\t\t\t",
        "sections",
    )
    elbows = [{"count": 2, "fitting": "radius_elbow"}, {"loss_coefficient": "0.3"}]
    assert answer["rows"] == [
        {"id": "A", "flow": "1200 cfm", "size": "12x10 in", "length": "126 in", "fittings": elbows},
        {"id": "B", "flow": "800 cfm", "size": "250 mm", "length": "20 ft", "fittings": [{"fitting": "foo=3"}]},
    ]
    assert column(answer, "field")[-1] is None
    assert "left out" in column(answer, "note")[4]
    assert codes(answer["warnings"]) == ["rows_passed_over"]


def test_a_fittings_numbers_are_read_with_the_tables_decimal_mark():
    [row] = read("Length;Fittings\n2,5;equipment rated_flow=1.200", "sections")["rows"]
    assert row["fittings"] == [{"fitting": "equipment", "rated_flow": "1200 L/s"}]


def test_sections_with_no_headings_lose_no_row():
    order = "name=$A;size=$B;length=$C"
    assert read("Main\t400x300\t5,5", "sections", columns=order)["rows"] == [
        {"name": "Main", "size": "400x300 mm", "length": "5.5 m"}
    ]
    assert read("Main\nRiser", "sections", columns="name=$A")["rows"] == [{"name": "Main"}, {"name": "Riser"}]
    text, order = "Outlet\texit\t\nMain\t\t5", "name=$A;fittings=$B;length=$C"
    assert column(read(text, "sections"), "heading")[:2] == ["Outlet", "exit"]
    assert [row["name"] for row in read(text, "sections", columns=order, headed=False)["rows"]] == ["Outlet", "Main"]


PIECES = [*'\t\t\n\n\n;,, |"-', "0", "12", "1,200", "0.5", "1e999", "Flow", "SP", "CFM", "Size", "m³/h", "(Pa)", "%"]
PIECES += ["Total", "Fittings", "400x300", "From", "Sizes", "Tags", "Locked", "[{", "\x00", "---"]


@settings(max_examples=300, deadline=None, derandomize=True)
@given(
    st.lists(st.sampled_from(PIECES), max_size=30).map("".join),
    st.sampled_from(["curve", "readings", "table", "credits", "sections", "system", "friction-drop"]),
    st.fixed_dictionaries({}, optional={"transposed": st.booleans(), "headed": st.booleans(), "ignore": st.just("$B")}),
    st.integers(0, 100),
)
def test_any_text_is_described_or_refused(text, holds, query, pick):
    names = list(CONTENTS[holds].fields.inputs.fields)
    chosen = {"columns": f"{names[pick % len(names)]}=$A"} if pick % 3 else {}
    with suppress(DuctwiseError):
        answer = read(text, holds, **query, **chosen)
        assert {name for row in answer["rows"] for name in row} <= set(column(answer, "field"))


def test_a_text_that_would_be_vast_on_its_side_is_refused():
    with pytest.raises(DuctwiseError, match="too many lines and cells"):
        read("1\t" * 2000 + "\n" + "1\t1\n" * 1000, transposed=True)
