"""Sound in CSV and xlsx, in the report and on the command line."""

import csv
import io
import json
import re

import numpy as np
import openpyxl
import pytest
from pytest import approx

from ductwise.cli import main
from ductwise.formats.media import CSV, HTML, XLSX
from ductwise.systems import sound
from tests.sound.support import FAN, total, two_grilles
from tests.support.places import ROOT

OFFICE = json.loads((ROOT / "examples/office/office.json").read_text(encoding="utf-8"))
SILENCER = "4 7 12 18 20 16 10 6"
TABLE = f"""\
id,from,to,Size,Length,Flow,Liner,Insertion loss,Sound power,equipment_pressure_drop,Room,Distance,Room volume,Max NC
main,fan,a,600x400,1.5,,25,{SILENCER},,,,,,
e,a,e,400x300,6,80,,,0 0 0 0 0 0 0 0,10,office,2,80,30
w,a,w,400x300,6,80,,,0 0 0 0 0 0 0 0,10,office,3,,
"""
QUERY = "units=metric&fan_node=fan&fan_sound_power=" + ";".join(map(str, FAN))
BANDS = ("63", "125", "250", "500", "1k", "2k", "4k", "8k")


def post(client, body, query="", operation="sound", accept="application/json", kind=CSV):
    sent = {"json": body} if isinstance(body, dict) else {"data": body, "content_type": kind}
    return client.post(f"/v1/systems/{operation}?{query}", headers={"Accept": accept}, **sent)


def pressures(answer):
    assert "rooms" in answer, answer
    return {room["id"]: approx(room["sound_pressure"]) for room in answer["rooms"]}


def by_bands(heading):
    return (
        TABLE.replace("Insertion loss", ",".join(map(heading.format, BANDS)))
        .replace(SILENCER, SILENCER.replace(" ", ","))
        .replace("80,,,0", "80,,,,,,,,,,0")
    )


@pytest.mark.parametrize(
    "table",
    [
        TABLE,
        TABLE.replace(SILENCER, '"4, 7, 12, 18, 20, 16, 10, 6"'),
        TABLE.replace(SILENCER, '"[4,7,12,18,20,16,10,6]"'),
        TABLE.replace(SILENCER, "4/7/12/18/20/16/10/6 dB"),
        TABLE.replace(",", ";").replace("1.5", "1,5").replace(SILENCER, '"4,0; 7; 12; 18; 20; 16; 10; 6,0"'),
        TABLE.replace("Sound power", "Sound power (dB re 1 pW)"),
        TABLE.replace("80,30", "80,NC-30"),
        by_bands("IL {}"),
        by_bands("Insertion loss {}Hz (dB)"),
    ],
)
def test_a_table_holds_spectra_and_rooms_as_people_write_them(client, table):
    answer = post(client, table, QUERY).json
    assert pressures(answer) == {"office": sound(two_grilles()).rooms[0].sound_pressure}
    assert answer["within_limits"] is False


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (TABLE.replace(SILENCER, "4 7 12"), ("Row 2", "Insertion loss", "3 items")),
        (TABLE.replace(SILENCER, SILENCER.replace("7", "x")), ("main", "insertion_loss", "'x'")),
        (by_bands("IL {}").replace(",10,6,", ",10,,"), ("Row 2", "insertion_loss_8000")),
        (TABLE.replace("Sound power", "Sound power [dB(A)]"), ("column I", "A-weighting")),
        (TABLE.replace("Sound power", "Sound power (A)"), ("column I", "A-weighting")),
        (TABLE.replace("Sound power", "Sound power (W)"), ("column I", "measures power")),
        (TABLE.replace("0 0,", "0 0 dBA,"), ("sound_power", "A-weighting")),
        (TABLE.replace("Room volume,Max NC", "Volume,NC"), ("no room `office`", "`room_volume`")),
        (TABLE.replace("3,,", "3,90,"), ("Row 4", "Row 3", "room_volume")),
        (TABLE.replace(",,,,,,\n", ",,,,,50,\n"), ("Row 2", "`room`")),
        (TABLE.replace("2,80,30", "2,80,300"), ("Row 3", "Max NC")),
    ],
)
def test_a_bad_cell_refuses_the_table_and_is_never_left_out(client, table, words):
    reply = post(client, table, QUERY)
    assert reply.status_code == 422
    assert [word for word in words if word not in reply.json["errors"][0]["message"]] == [], reply.json


def test_a_stored_tables_room_and_distance_stay_tags(client):
    table = "id,from,to,Dia,Length,Flow,Room,Distance,Fan Type\na,fan,b,200,5,100,101,12,Centrifugal\n"
    answer = post(client, table, "units=metric", "analyze").json
    assert answer["sections"][0]["tags"] == ["Room: 101", "Distance: 12", "Fan Type: Centrifugal"]
    assert [one["code"] for one in answer["warnings"] if "Distance" in one["message"]] == ["column_not_read"]


@pytest.mark.parametrize("kind", [CSV, XLSX])
@pytest.mark.parametrize("operation", ["sound", "analyze"])
@pytest.mark.parametrize(
    "fan", [{"sound_power": FAN, "speed": 1900, "new_speed": 1700}, {"fan_type": "backward_curved", "speed": 1900}]
)
def test_a_returned_table_gives_the_same_sound(client, kind, operation, fan):
    document = OFFICE | {"fans": [{"node": "fan", **fan}]}
    table = post(client, document, "output_units=ip", operation, kind).data
    again = post(client, table, kind=kind).json
    assert pressures(again) == {room.id: room.sound_pressure for room in sound(document).rooms}
    assert {one["code"] for one in again["warnings"]} == {one.code for one in sound(document).warnings}


def test_a_whole_documents_workbook_keeps_the_sound(client):
    book = post(client, OFFICE, operation="convert", accept=XLSX).data
    assert post(client, book, kind=XLSX).json == post(client, OFFICE).json


def test_the_files_have_a_column_for_each_band(client):
    room = sound(OFFICE).rooms["corridor"]
    rows = {row["id"]: row for row in csv.DictReader(io.StringIO(post(client, OFFICE, accept=CSV).text))}
    assert float(rows["R-near"]["room_sound_pressure_1000 [dB]"]) == approx(room.sound_pressure[4])
    book = openpyxl.load_workbook(io.BytesIO(post(client, OFFICE, accept=XLSX).data))
    assert book.sheetnames == ["sections", "summary", "rooms", "terminals", "elements", "warnings"]
    headings, *rooms = book["rooms"].values
    assert rooms[-1][headings.index("required_insertion_loss_1000 [dB]")] == approx(room.required_insertion_loss[4])


@pytest.mark.parametrize("heading", ["{}", "{}Hz", "Lp {} (dB)"])
def test_measured_spectra_are_rated_from_a_table(client, heading):
    table = f"Survey\nRoom,{','.join(map(heading.format, BANDS))}\nA,55,45,32,26,23,25,22,12\nB,63,45,32,26,23,25,22,\n"
    good, bad = client.post(
        "/v1/sound-rating/batch", data=table, content_type=CSV, headers={"Accept": "application/json"}
    ).json["rows"]
    assert good["dba"] == approx(34.4, abs=0.05)
    assert [error["field"] for error in bad["errors"]] == ["levels_8000"]


def numbers_in(row):
    return np.array([cell.replace("−", "-") for cell in re.findall(r'<td class="n">([^<]+)', row)], float)


def test_the_reports_path_adds_up_as_an_acoustician_would_check_it(client):
    page = post(client, OFFICE, accept=HTML).text
    assert page.count("against the NC curves") == len(OFFICE["rooms"])
    rows = page.partition('<table class="path">')[2].partition("</table>")[0].split("<tr")[2:]
    level, waiting, checked = numbers_in(rows[0]), [], 0
    for row in rows[1:]:
        if "End reflection" in row or "Sound power after" in row or "from this terminal" in row:
            level, waiting = total([level, *waiting]), []
        if "takes off" in row:
            level = level - numbers_in(row)
        elif ">adds<" in row:
            waiting.append(numbers_in(row))
        elif "Sound power after" in row or "from this terminal" in row:
            assert numbers_in(row) == approx(level, abs=0.35)
            checked += 1
    assert checked == 4


def test_the_report_says_on_which_side_of_the_fan_the_silencer_goes(client):
    assert re.findall("This insertion loss at the fan's ([^<]*)", post(client, OFFICE, accept=HTML).text) == ["inlet"]
    assert "at the fan's outlet</td>" in post(client, two_grilles(max_nc=30), accept=HTML).text


def test_a_rooms_name_stays_text_in_the_report(client):
    document = two_grilles(name="<b>Bold</b>", max_nr=10)
    page = post(client, document, accept=HTML).text
    assert "&lt;b&gt;Bold" in page
    assert "<b>Bold" not in page
    assert "against the NR curves" in page


def test_the_command_answers_from_the_example_workbook(tmp_path):
    workbook, answer = ROOT / "examples/office/office.xlsx", tmp_path / "answer.json"
    assert main(["sound", str(workbook), "--units", "metric", "--fan-node", "fan", "-o", str(answer)]) == 0
    assert pressures(json.loads(answer.read_text())) == {room.id: room.sound_pressure for room in sound(OFFICE).rooms}


def test_a_fans_spectrum_in_the_query_needs_its_eight_levels(client):
    reply = post(client, TABLE, QUERY.rpartition(";")[0])
    assert (reply.status_code, reply.json["errors"][0]["field"]) == (422, "fan_sound_power")
