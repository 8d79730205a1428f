import re
import sys
import zipfile

import openpyxl
import pytest
from pytest import approx

from tests.callers.support import API_KEY, EXAMPLES, HERE, friction, run
from tests.support.places import ROOT, need_program

WORKBOOK = EXAMPLES / "spreadsheets/ductwise.xlsx"
ADDRESS = b"http://127.0.0.1:8000"
FAILED = {"error": "#N/A"}
NOTES = 10
CFM = 0.3048**3 / 60


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_committed_workbook_is_current(tmp_path):
    run(sys.executable, WORKBOOK.with_name("make_workbook.py"), tmp_path / "made.xlsx")
    assert parts(tmp_path / "made.xlsx") == parts(WORKBOOK), "run `make generate`"


def test_the_address_stands_in_one_place_and_no_result_is_stored():
    assert sum(part.count(ADDRESS) for part in parts(WORKBOOK).values()) == 1
    formulas, stored = openpyxl.load_workbook(WORKBOOK), openpyxl.load_workbook(WORKBOOK, data_only=True)
    cells = [(sheet.title, cell) for sheet in formulas for row in sheet for cell in row if cell.data_type == "f"]
    assert {stored[title][cell.coordinate].value for title, cell in cells} == {None}
    # Excel shows #NAME? for one of its newer functions that is stored without this prefix.
    assert not [cell for _, cell in cells if re.search(r"(?<!_xlfn\.)(WEBSERVICE|ENCODEURL|NUMBERVALUE)", cell.value)]


@pytest.fixture(scope="module")
def recalculate(tmp_path_factory):
    """Opens the committed workbook with another address in it, and gives its cells after each step's edits."""
    soffice, folder = need_program("soffice"), tmp_path_factory.mktemp("office")

    def recalculate(url, locale, *steps):
        with zipfile.ZipFile(folder / "copy.xlsx", "w") as copy:
            for name, part in parts(WORKBOOK).items():
                copy.writestr(name, part.replace(ADDRESS, url.encode()))
        job = {"soffice": soffice, "profile": str(folder / "profile"), "workbook": str(folder / "copy.xlsx")}
        return run("/usr/bin/python3", HERE / "office.py", job={**job, "locale": locale, "steps": steps})

    return recalculate


@pytest.mark.slow
@pytest.mark.parametrize(("locale", "mark", "typed"), [("en-US", ".", "1,200 m3/h"), ("de-DE", ",", "1.200 m3/h")])
def test_the_workbook_in_libreoffice(recalculate, server, locale, mark, typed):
    rows = {"A10": "=1+1", "B10": typed, "C10": "Ø250", "D10": 1.125}
    rows |= {"B11": 100, "C11": "Ø200", "B12": 100, "C12": "=200&length=5", "D12": 5}
    edits = {f"Friction.{cell}": value for cell, value in rows.items()} | {"Fans.D6": "75%"}
    opened, edited, inch_pound = recalculate(server.url, locale, {}, edits, {"Settings.B6": "ip"})

    assert [row[1] for row in opened["Settings"][6:8]] == ["Connected", mark]
    main, riser, branch, bleed, empty = opened["Friction"][5:10]
    assert main[6:9] == approx(friction(1, 40, diameter=0.5))
    assert riser[6:9] == approx(friction(0.6, 12.5, sides=(0.4, 0.3), celsius=14))
    assert branch[6:9] == approx(friction(500 * CFM, 9.144, diameter=0.254, roughness=0.09e-3))
    assert (main[NOTES], set(empty)) == ("", {""})
    assert "between laminar and turbulent" in bleed[NOTES]
    assert opened["Friction"][25][8] == approx(main[8] + riser[8] + branch[8] + bleed[8])
    assert [row[7] for row in opened["Sizing"][5:8]] == approx([630, 355, 316], abs=0.5)
    assert [row[5] for row in opened["Fans"][5:7]] == approx([2 * 0.45 / 0.72, 0.24884 / 0.65])

    grouped, short, odd = edited["Friction"][9:12]
    assert grouped[0] == "=1+1"
    assert grouped[6:9] == approx(friction(1200 / 3600, 1.125, diameter=0.25))
    assert short[6:9] == [*map(approx, friction(0.1, 1, diameter=0.2)[:2]), FAILED]
    assert re.match("#ERROR: .*`length`", short[NOTES])
    assert odd[6:9] == [FAILED] * 3
    assert re.match("#ERROR: .*=200&length=5", odd[NOTES])
    assert edited["Friction"][25][8] == FAILED, "a total must not leave a failed row out"
    assert edited["Fans"][5][5] == approx(1.2)

    assert inch_pound["Friction"][4][6:9] == ["fpm", "inH2O/100ft", "inH2O"]
    assert inch_pound["Friction"][7][8] == approx(branch[8] / 248.84)


@pytest.mark.slow
def test_the_manuals_first_formula_in_libreoffice(recalculate, server):
    page = (ROOT / "docs/spreadsheets.md").read_text(encoding="utf-8")
    flow, size, length = re.search(r"Type `(.*)` in A2, `(.*)` in B2 and `(.*)` in C2", page).groups()
    formula = re.search(r"^=NUMBERVALUE.*", page, re.MULTILINE)[0].replace(ADDRESS.decode(), server.url)
    typed = {"Friction.A2": flow, "Friction.B2": size, "Friction.C2": length, "Friction.D2": formula}
    [book] = recalculate(server.url, "en-US", typed)
    assert f"D2 shows {book['Friction'][1][3]:.2f}," in page


@pytest.mark.slow
def test_the_key_and_the_address_are_set_in_one_place(recalculate, locked_server, dead_url):
    steps = {}, {"Settings.B5": API_KEY}, {"Settings.B4": dead_url}
    keyless, keyed, unreachable = recalculate(f"{locked_server.url}/", "en-US", *steps)
    assert keyed["Friction"][5][6:9] == approx(friction(1, 40, diameter=0.5))
    for book in (keyless, unreachable):
        assert book["Friction"][5][6:9] == [FAILED] * 3
        assert "key" in book["Friction"][5][NOTES]
        assert "key" in book["Settings"][6][1]
