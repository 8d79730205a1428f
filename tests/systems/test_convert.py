"""`convert`, and the workbook that holds a whole document."""

import io
import json
from pathlib import Path

import openpyxl
import pytest

from ductwise.cli import main
from ductwise.formats.media import XLSX
from ductwise.jobs import Upload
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


def table(tmp_path, text, **options):
    (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
    return convert.read_document(Upload(path), options, Settings())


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
    assert read.document["sections"] == [{"diameter": 200, "flow": "100 cfm", "column E": 7}]
    assert [warning.code for warning in read.warnings] == ["rows_passed_over", "other_sheets"]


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
