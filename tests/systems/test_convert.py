"""`convert`, and the workbook that holds a whole document."""

import io
import json
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from ductwise.cli import main
from ductwise.errors import DuctwiseError, TooLargeError
from ductwise.formats.media import XLSX
from ductwise.settings import Settings
from ductwise.systems import analyze, convert
from ductwise.systems.workbook.reading import read_workbook
from ductwise.systems.workbook.writing import write_workbook

OFFICE_FILE = Path(__file__).parents[2] / "examples/office/office.json"
OFFICE = json.loads(OFFICE_FILE.read_text(encoding="utf-8"))
UNFINISHED = {
    "format_version": 1,
    "units": "ip",
    "name": "=1+1",
    "date": "2026",
    "altitude": "1500 m",
    "margin": "ten",
    "later": {"deep": [1, None]},
    "sections": [
        {"name": "Only a name"},
        {"id": "007", "flow": "1,2,3", "size": "12", "length": 0, "internal": False, "colour": "red"},
        {"name": " two\nlines ", "tags": ["a;b", "c"], "sizes": [4, "150 mm", 7.5], "fittings": []},
        {"fittings": [{"fitting": "CR3-1", "count": 2}, {"fitting": "no such", "odd": [1]}], "tags": ["[x"]},
        {"fittings": [{"fitting": "mitred_elbow", "count": 2}], "flow": 1234.56789012345},
        {"name": "ESP", "equipment_pressure_drop": 0.5, "tags": ["{}"], "Flow": 1},
        {"name": "Total", "tags": ["\ud800;"], "fittings": [{"name": "two  spaces"}]},
        {},
    ],
    "fans": [
        {"curve": [{"flow": 0, "total_pressure": 2}, {"flow": "x"}], "sound_power": [80, 78.5, "", 70]},
        {"node": "b", "curve": [{"static_pressure": 1}]},
    ],
    "sizing": {"friction_rate": 0.1, "resize": True, "sizes": [6, 8]},
    "rooms": [{"id": "office", "volume": 2000, "max_nc": 35}],
}


def workbook(document):
    written = io.BytesIO()
    write_workbook(document, written, Settings())
    return written.getvalue()


def edited(document, edit):
    """The document's workbook, after another program has changed and saved it."""
    book, saved = openpyxl.load_workbook(io.BytesIO(workbook(document))), io.BytesIO()
    edit(book)
    book.save(saved)
    return read_workbook(saved.getvalue(), Settings())


def codes(read):
    return [warning.code for warning in read.warnings]


def table(tmp_path, text, **options):
    (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
    return convert(path, **options)


def test_an_unfinished_and_wrong_document_comes_back_as_it_was(client):
    saved = client.post("/v1/systems/convert", json=UNFINISHED, headers={"Accept": XLSX}).data
    opened = client.post("/v1/systems/convert", data=saved).json
    assert opened == {"system": UNFINISHED, "is_table": False, "warnings": []}
    book = openpyxl.load_workbook(io.BytesIO(saved))
    assert list(book["curve 1"].values) == [("flow [cfm]", "total_pressure [inH2O]"), (0, 2), ("x", None)]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


@pytest.mark.parametrize("operation", ["analyze", "simulate"])
def test_an_operation_reads_every_sheet_of_the_workbook(client, operation):
    document = OFFICE | {"altitude": 1500, "project": "Harbour House"}
    path = f"/v1/systems/{operation}"
    assert client.post(path, data=workbook(document)).json == client.post(path, json=document).json


@pytest.mark.parametrize("decimal", ["point", "comma"])
def test_the_numbers_in_a_list_of_fittings_keep_their_meaning(decimal):
    fittings = [{"equivalent_length": 1.234}, {"loss_coefficient": 0.125, "name": "a; b=c"}]
    sections = [{"flow": 400, "diameter": 8, "length": 1, "fittings": [one]} for one in fittings]
    document = {"units": "ip", "decimal": decimal, "sections": sections}
    back = read_workbook(workbook(document), Settings()).document
    assert analyze(back).total_pressure == pytest.approx(analyze(document).total_pressure, rel=1e-12)


def test_a_workbook_that_was_edited_is_read_by_its_headings():
    def edit(book):
        book["sections"]["B1"] = "Flow (cfm)"
        book["sections"]["C1"] = "name"
        book["sections"].append([None, 100, "Total"])
        book["sections"]["E2"] = 7
        book.create_sheet("Notes")

    read = edited({"units": "metric", "sections": [{"diameter": 200, "flow": 100}]}, edit)
    assert read.document["sections"] == [{"diameter": 200, "flow": "100 cfm", "tags": ["column E: 7"]}]
    assert codes(read) == ["rows_passed_over", "column_not_read", "other_sheets"]


def test_added_columns_become_tags_unless_they_are_tries_at_a_field():
    def edit(book):
        book["sections"].append(["tags", "Level", "Notes", "Lenght", "CFM"])
        book["sections"].append(["old", 3, "tight", 5, 200])
        book["sections"].append([None, None, "Checked on site"])

    read = edited({"sections": []}, edit)
    assert read.document["sections"] == [{"tags": ["old", "Level: 3", "Notes: tight"], "Lenght": 5, "CFM": 200}]
    assert codes(read) == ["rows_passed_over", "column_not_read"]


def test_what_people_do_in_a_spreadsheet_is_read_as_they_see_it():
    def edit(book):
        sheet = book["sections"]  # Its columns are length, fittings, internal and air_side.
        sheet["A2"], sheet["B2"], sheet["C2"], sheet["D2"], sheet["A3"] = "-", 1.125, "Yes", "Return", "=1+1"
        sheet.insert_rows(1)
        sheet["A1"] = "Harbour House"
        sheet.merge_cells("D3:D4")
        sheet.row_dimensions[4].hidden = True
        book["fans"].append(["Curve 1"])
        for other in book:
            other.title, other.title = "renaming", other.title.title()

    first = {"length": 1, "fittings": [], "internal": False, "air_side": "supply"}
    fan = {"curve": [{"flow": 1}]}
    read = edited({"decimal": "comma", "sections": [first, {"length": 2}], "fans": [fan]}, edit)
    assert read.document["sections"] == [
        {"fittings": [{"loss_coefficient": "1,125"}], "internal": True, "air_side": "return"},
        {"length": "=1+1", "air_side": "return"},
    ]
    assert read.document["fans"] == [fan, fan]
    assert codes(read) == ["hidden_rows", "formula_not_calculated", "rows_passed_over"]


@pytest.mark.parametrize(
    ("label", "count", "warning"), [("Summe", 2, ["rows_passed_over"]), (None, 3, ["possible_total"]), ("Coil", 3, [])]
)
def test_a_sum_of_pressure_drops_is_not_counted_in_silence(tmp_path, label, count, warning):
    sections = [{"name": "Filter", "flow": 1, "equipment_pressure_drop": 150}, {"equipment_pressure_drop": 25}]
    in_workbook = edited({"sections": sections}, lambda book: book["sections"].append([label, None, 175]))
    in_table = table(tmp_path, f"name,flow,equipment loss\nFilter,1,150\n,,25\n{label or ''},,175\n")
    for read in (in_workbook, in_table):
        assert (len(read.document["sections"]), codes(read)) == (count, warning)


def test_a_workbook_has_no_column_for_each_unknown_key():
    sections = [{f"key {number}": 1} for number in range(1100)]
    assert read_workbook(workbook({"sections": sections}), Settings()).document["sections"] == sections


def test_a_workbook_that_could_not_be_opened_again_is_refused():
    few = Settings(max_sections=3)
    with pytest.raises(TooLargeError):
        write_workbook({"sections": [{"flow": 1}] * 4}, io.BytesIO(), few)

    book, saved = openpyxl.load_workbook(io.BytesIO(workbook({"fans": [{"curve": [{"flow": 1}] * 2}]}))), io.BytesIO()
    book["fans"]["A3"] = book["fans"]["A4"] = "curve 1"
    book.save(saved)
    with pytest.raises(TooLargeError):
        read_workbook(saved.getvalue(), few)


def test_python_converts_both_ways_and_units_fill_in_for_a_document_with_none(tmp_path):
    run = {"sections": [{"flow": 400, "diameter": 8, "length": 10}]}
    as_python = {"sections": ({"flow": np.int64(400), "diameter": np.float64(8), "length": 10},)}
    (path := tmp_path / "run.xlsx").write_bytes(convert(as_python, units="ip").to_xlsx())
    assert convert(path, units="metric").document == {"format_version": 1, "units": "ip", **run}
    with pytest.raises(DuctwiseError, match="unit"):
        convert(path, unit="ip")


def test_other_units_in_the_workbook_leave_each_heading_its_own():
    def edit(book):
        book["ductwise system"]["B3"] = "ip"

    read = edited({"units": "metric", "altitude": 500, "sections": [{"size": "300x200", "flow": 100}]}, edit).document
    assert (read["units"], read["altitude"]) == ("ip", "500 m")
    assert read["sections"] == [{"size": "300x200 mm", "flow": "100 L/s"}]


def test_a_text_that_no_cell_can_hold_is_refused(client):
    response = client.post("/v1/systems/convert", json={"name": "x" * 40_000}, headers={"Accept": XLSX})
    assert (response.status_code, response.json["errors"][0]["code"]) == (422, "too_long")


def test_a_tables_bad_cells_are_kept_as_text(tmp_path):
    text = "Name,Flow (cfm),Size,Length,Fittings\nA,-5,300x200,abc,CR3-1\nB,400,,5,angle=1 angle=2\n"
    read = table(tmp_path, text, units="metric")
    first, second = read.document["sections"]
    assert (first["flow"], first["length"], first["width"]) == ("-5 cfm", "abc", 300)
    assert second["fittings"] == [{"fitting": "angle=1 angle=2"}]
    said = [warning.message[:15] for warning in read.warnings if warning.code == "bad_cell"]
    assert said == ["Row 2, column B", "Row 2, column D", "Row 3, column E"]


def test_a_row_whose_cells_may_have_slid_is_still_refused(tmp_path):
    with pytest.raises(ValueError, match="more cells than the header"):
        table(tmp_path, "Flow,Size,Length\n100,200,3\n100,200,3,5\n100,200,3\n", units="metric")


def test_the_command_goes_to_a_workbook_and_back(tmp_path):
    book, back = str(tmp_path / "office.xlsx"), tmp_path / "office.json"
    assert main(["convert", str(OFFICE_FILE), "-o", book]) == main(["convert", book, "-o", str(back)]) == 0
    document = json.loads(back.read_text(encoding="utf-8"))
    assert document == OFFICE
