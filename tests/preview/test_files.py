"""`/v1/tables/preview` on a file says what the file's own route does, and `columns` and `ignore` take letters."""

import csv
import io
import math

import openpyxl
import pytest

from ductwise.formats.media import CSV, JSON, XLSX
from tests.batch.test_read_alike import as_xlsx

PREVIEW, BATCH, ANALYZE = "/v1/tables/preview", "/v1/friction-drop/batch", "/v1/systems/analyze"
VELOCITY = 1 / (math.pi * 0.25**2)  # That of 3600 m3/h in a duct of 500 mm.


def post(client, path, data, accept=JSON, **query):
    return client.post(path, data=data, query_string={"units": "metric", **query}, headers={"Accept": accept})


def columns(client, data, holds="friction-drop", **query):
    answer = post(client, PREVIEW, data, holds=holds, **query).json
    return [(one["field"], one["unit"]) for one in answer["columns"]], [error["code"] for error in answer["errors"]]


@pytest.mark.parametrize(
    "data",
    [
        "Anlage 1\nLuft;DN;Länge\n3600;500;2,5\n".encode("cp1252"),
        b"Luft;DN;L\nx;mm;m\n3600;500;2,5\n".replace(b"x", b"cfm"),
        b"3600,500,2.5\n",
        as_xlsx("Luft,DN,Strecke", "3600,500,2.5"),
    ],
    ids=["title", "units", "no headings", "workbook"],
)
def test_a_table_with_no_known_heading_is_read_by_its_letters(client, data):
    assert len(columns(client, data)[0]) == 3
    chosen = "flow=$A [m3/h];diameter=$B;length=$C"
    assert columns(client, data, columns=chosen) == ([("flow", "m3/h"), ("diameter", "mm"), ("length", "m")], [])
    [row] = post(client, BATCH, data, columns=chosen).json["rows"]
    assert row["velocity"] == pytest.approx(VELOCITY)
    assert row["pressure_drop"] == pytest.approx(2.5 * row["friction_rate"])
    [section] = post(client, ANALYZE, data, columns=chosen).json["sections"]
    assert section["velocity"] == pytest.approx(VELOCITY)


def test_the_answer_to_a_table_with_no_headings_has_headings_for_its_outputs(client):
    query = {"columns": "flow=$A [m3/h];diameter=$B", "outputs": "velocity"}
    assert post(client, BATCH, b"3600,500\n").json["errors"][0]["code"] == "no_header"
    from_csv = list(csv.reader(io.StringIO(post(client, BATCH, b"3600,500\n", CSV, **query).text)))
    book = openpyxl.load_workbook(io.BytesIO(post(client, BATCH, b"3600,500\n", XLSX, **query).data))
    for header, row in (from_csv, list(book.worksheets[0].values)):
        assert (header[2], float(row[2])) == ("result_velocity [m/s]", pytest.approx(VELOCITY))


def test_a_file_that_is_refused_for_its_headings_is_described_and_mended(client):
    data = b"Flow (cfm),Flow (cfm),Diameter\n1,3600,500\n"
    assert post(client, BATCH, data).status_code == 422
    assert columns(client, data) == ([("flow", "cfm"), ("flow", "cfm"), ("diameter", "mm")], ["repeated_column"])
    mended = {"ignore": "$A", "columns": "flow=$B [m3/h]"}
    assert columns(client, data, **mended) == ([(None, None), ("flow", "m3/h"), ("diameter", "mm")], [])
    answer = post(client, BATCH, data, **mended).json
    assert (answer["rows"][0]["velocity"], answer["warnings"]) == (pytest.approx(VELOCITY), [])
    for query, code in (({"columns": "flow=$D"}, "unknown_column"), ({"columns": "flow=$A", "ignore": "$A"}, "clash")):
        assert post(client, BATCH, data, **query).json["errors"][0]["code"] == code


def test_a_result_is_told_from_an_input_as_the_batch_tells_it(client):
    data = b"Mark,Flow,Velocity\nA,1000,9\n"
    assert [field for field, _ in columns(client, data)[0]] == [None, "flow", "velocity"]
    assert [field for field, _ in columns(client, data, shared="diameter")[0]] == [None, "flow", None]
    assert [one["field"] for one in post(client, BATCH, data, diameter=500).json["columns"]] == ["flow"]


def test_a_run_can_be_told_which_column_is_its_air_side(client):
    data = b"Seite,Flow,Diameter,Length\nreturn,1000,500,5\nsupply,1000,500,5\n"
    assert columns(client, data, "system", columns="air_side=Seite")[0][0] == ("air_side", None)
    sections = post(client, ANALYZE, data, columns="air_side=Seite").json["sections"]
    assert [section["side"] for section in sections] == ["return", "supply"]
