"""Files that are small to send and huge to read are refused, or read in little memory."""

import io
import random
import tracemalloc
import zipfile

import pytest

from ductwise import DuctwiseError
from ductwise.settings import Settings
from tests.support.batches import answer_to, json_answer, refused, rounds, workbook

SHEET = "xl/worksheets/sheet1.xml"
BOOK = workbook([["flow", "size"], [1, 400]])
MIB = 2**20


def changed(change, part=SHEET):
    data = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(BOOK)) as old, zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return data.getvalue()


def with_rows(xml):
    return changed(lambda sheet: sheet.replace(b"</sheetData>", xml.encode() + b"</sheetData>"))


def in_little_memory(function, *arguments, **options):
    tracemalloc.start()
    try:
        outcome = function(*arguments, **options)
        assert tracemalloc.get_traced_memory()[1] < 32 * MIB
    finally:
        tracemalloc.stop()
    return outcome


@pytest.mark.parametrize("body", ["flow,size\n" + "1,400\n" * 4, {"rows": [{}] * 4}, workbook([["flow"]] + [[1]] * 4)])
def test_the_limit_of_rows(body):
    assert len(json_answer(body, settings=Settings(max_batch_rows=4))["rows"]) == 4
    error = refused(body, settings=Settings(max_batch_rows=3))
    assert error.status == 413
    assert "DUCTWISE_MAX_BATCH_ROWS" in str(error)


def test_a_workbook_that_unpacks_past_its_limit_is_refused_unread():
    bomb = with_rows(" " * 40 * MIB)
    error = in_little_memory(refused, bomb, settings=Settings(max_unpacked_bytes=32 * MIB))
    assert error.status == 413
    assert "DUCTWISE_MAX_UNPACKED_BYTES" in str(error)
    assert len(in_little_memory(json_answer, bomb)["rows"]) == 1


def test_a_workbook_that_understates_its_size_gives_no_more_than_it_states():
    bomb = with_rows(" " * 40 * MIB)
    size = zipfile.ZipFile(io.BytesIO(bomb)).getinfo(SHEET).file_size
    lying = bomb.replace(size.to_bytes(4, "little"), (2000).to_bytes(4, "little"))
    assert in_little_memory(refused, lying).errors[0].code == "not_a_table"


def test_a_shared_string_counts_each_time_it_is_used():
    rows = [["flow", "Note"]] + [[1, "x" * 30_000]] * 200
    assert refused(workbook(rows), settings=Settings(max_unpacked_bytes=4 * MIB)).status == 413


def test_a_huge_empty_range_is_read_as_the_cells_that_it_holds():
    claimed = changed(lambda sheet: sheet.replace(b'ref="A1:B2"', b'ref="A1:XFD1048576"'))
    styled = with_rows('<row r="1048576"><c r="XFD1048576" s="0"/></row>')
    for data in (claimed, styled):
        assert [row["flow"] for row in in_little_memory(json_answer, data)["rows"]] == [1]


@pytest.mark.parametrize(
    ("column", "row", "words"), [("XFD", 1048576, "column XFD"), ("A", 1048576, "rows"), ("ALL", 9000, "ALL9000")]
)
def test_a_stray_cell_far_away_is_refused_by_name(column, row, words):
    error = in_little_memory(refused, with_rows(f'<row r="{row}"><c r="{column}{row}"><v>1</v></c></row>'))
    assert error.status == 413
    assert words in str(error)


ENDLESS = {
    "entities": lambda: changed(lambda sheet: b'<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]>' + sheet),
    "one cell": lambda: with_rows(f'<row><c t="str"><v>{"x" * 40 * MIB}</v></c></row>'),
    "one tag": lambda: with_rows(f'<row a="{"x" * 40 * MIB}"/>'),
    "nesting": lambda: with_rows("<a>" * MIB),
    "one line": lambda: "flow" + "," * 2 * MIB + "1",
    "columns": lambda: "flow,size\n1" + "," * 5000 + "1",
    "objects": lambda: '{"rows": [' + "{}," * 5 * MIB + "{}]}",
    "lines": lambda: "flow" + "\n" * 6 * MIB + "1",
}


@pytest.mark.parametrize("what", ENDLESS)
def test_what_no_table_has_is_refused(what):
    assert in_little_memory(refused, ENDLESS[what]()).status in (413, 422)


def test_rows_out_of_order_are_refused_and_not_dropped():
    rows = "".join(f'<row r="{number}"><c r="A{number}"><v>1</v></c></row>' for number in (4, 3))
    assert refused(with_rows(rows)).errors[0].code == "not_a_table"


def test_strict_open_xml_is_read():
    usual = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    strict = changed(lambda sheet: sheet.replace(usual, b"http://purl.oclc.org/ooxml/spreadsheetml/main"))
    assert [row["flow"] for row in json_answer(strict)["rows"]] == [1]


def test_a_damaged_file_is_answered_or_refused_and_never_crashes():
    chance, outcomes = random.Random(1), set()
    text = 'Title\nMark,Flow (cfm),Size,material\n"a,b",1.5,12"ø,pvc\nTotal,1,,\n'.encode()
    parts = zipfile.ZipFile(io.BytesIO(BOOK)).namelist()

    def damaged(data):
        data = bytearray(data)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(data))
            data[at : at + chance.randint(0, 2)] = bytes(
                chance.choices(b'\x00\xff\n",;-09eA<( ', k=chance.randint(0, 2))
            )
        return bytes(data)

    for _ in range(rounds(100)):
        for data in (damaged(text), damaged(BOOK), changed(damaged, chance.choice([SHEET] * 5 + parts))):
            try:
                outcomes.add(bool(answer_to(data)))
            except DuctwiseError as error:
                outcomes.add(error.status)
    assert {True, 422} <= outcomes
