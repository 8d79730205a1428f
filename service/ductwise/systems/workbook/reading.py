"""Reads a workbook that holds a whole system document, cell for cell."""

from collections import Counter
from collections.abc import Mapping
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from ductwise.engine.field import Field, Record, Text
from ductwise.errors import Notice, listed, printable
from ductwise.formats.cells import Cell, Row, cell_text, column_letters, unreadable
from ductwise.formats.media import is_workbook
from ductwise.formats.xlsx_reading import Workbook, sheet_names
from ductwise.schedules.headings import split_unit
from ductwise.schedules.table import EMPTY_TEXTS, too_many_rows
from ductwise.settings import Settings
from ductwise.systems.input.run_table import warn_of_unlabelled_sum
from ductwise.systems.input.table import SectionTable
from ductwise.systems.input.table_fields import RUN_FIELDS
from ductwise.systems.workbook import (
    DOCUMENT_FIELDS,
    OTHER_FIELDS,
    PAIR_HEADINGS,
    SECTIONS,
    SYSTEM_SHEET,
    has_own_sheet,
    looks_like_a_total,
    members_of,
)
from ductwise.systems.workbook.cells import codec_for
from ductwise.systems.workbook.sheet import Rows, on_sheet, read_sheet

_MOST_NAMED = 10
_ROWS_SEARCHED_FOR_HEADER = 10

_Members = Mapping[str, Field]
_Cells = dict[str, Cell]  # These are a row's filled cells, by their columns' names.


class _Column(NamedTuple):
    """Its `name` is a field's, or else the whole heading. `unit` is the one in the heading."""

    name: str
    unit: str


def is_system_workbook(data: bytes, settings: Settings) -> bool:
    """Whether the bytes are a workbook that holds a whole document, and not only a table of sections."""
    return is_workbook(data) and SYSTEM_SHEET in map(str.casefold, sheet_names(data, settings))


def read_workbook(data: bytes, settings: Settings) -> SectionTable:
    """The document, unchecked.

    A column that somebody has added to the sections becomes a tag. If its heading is nearly a field's name, or it is on
    another sheet, it becomes a key, which the operations then refuse by name.
    """
    return _Reading(data, settings).read()


class _Reading:
    """One reading of one workbook."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        self._book, self._settings = Workbook(data, settings), settings
        self._unread = {name.casefold(): name for name in sheet_names(data, settings)}
        self._codec = codec_for({}, settings)
        self._curves: dict[str, list[dict[str, Any]]] = {}
        self._repeated_points = 0
        self._warnings: list[Notice] = []

    def read(self) -> SectionTable:
        pairs = self._rows(SYSTEM_SHEET)
        # The first reading finds `units` and `decimal`, which the second needs.
        self._codec = codec_for(self._pairs(SYSTEM_SHEET, DOCUMENT_FIELDS, pairs), self._settings)
        document = self._pairs(SYSTEM_SHEET, DOCUMENT_FIELDS, pairs)
        for name, field in DOCUMENT_FIELDS.items():
            if name in self._unread and name not in document and (members := members_of(field)):
                read = self._pairs if isinstance(field, Record) else self._table
                document[name] = read(name, members, self._rows(name))
        if self._unread:
            names = ", ".join(f"'{printable(name)}'" for name in islice(self._unread.values(), _MOST_NAMED))
            self._warnings.append(
                Notice("other_sheets", f"These sheets are no part of a system, and were not read: {names}.")
            )
        return SectionTable(document, self._warnings)

    def _rows(self, sheet: str) -> Rows:
        rows, warnings = read_sheet(self._book, self._book.find(self._unread.pop(sheet)), self._settings)
        self._warnings += warnings
        return rows

    def _pairs(self, sheet: str, members: _Members, rows: Rows) -> dict[str, Any]:
        given = []
        for label, cell, unit, *_ in ((*row, "", "") for row in rows.values()):
            name = _field_name(cell_text(label), members)
            is_header = (name.lower(), cell_text(cell).lower()) == PAIR_HEADINGS[:2]
            if not is_header and _is_filled(members.get(name), cell):
                given.append((name, cell, cell_text(unit).strip()))
        _refuse_repeats(sheet, [name for name, *_ in given])
        return {name: self._codec.read(members.get(name), cell, unit) for name, cell, unit in given}

    def _table(self, sheet: str, members: _Members, rows: Rows) -> list[dict[str, Any]]:
        header_number, columns = _find_header(rows, members)
        _refuse_repeats(sheet, [column.name for column in columns])
        data = {
            number: {
                name: cell for (name, _), cell in zip(columns, row, strict=False) if _is_filled(members.get(name), cell)
            }
            for number, row in rows.items()
            if number > header_number
        }
        passed_over = [number for number in rows if number < header_number]
        added: list[str] = []
        if sheet == SECTIONS:
            used = {name for cells in data.values() for name in cells}
            added = [name for name, _ in columns if name in used and _is_added(name, members)]
            passed_over += [number for number, cells in data.items() if _is_no_section(cells, added)]
        for number in passed_over:
            data.pop(number, None)
        self._warnings += [on_sheet(sheet, warning) for warning in _warnings(passed_over, added, data)]
        units = dict(columns)
        return [self._record(members, cells, units, added) for cells in data.values() if cells]

    def _record(self, members: _Members, cells: _Cells, units: Mapping[str, str], added: list[str]) -> dict[str, Any]:
        tags = [f"{name}: {cell_text(cells.pop(name)).strip()}" for name in added if name in cells]
        record = {name: self._value(members.get(name), cell, units[name]) for name, cell in cells.items()}
        if isinstance(record.get(OTHER_FIELDS), dict):
            record = record.pop(OTHER_FIELDS) | record
        if tags and isinstance(own := record.get("tags", []), list):
            record["tags"] = own + tags
        return record

    def _value(self, field: Field | None, cell: Cell, unit: str) -> Any:
        sheet = cell_text(cell).strip().casefold() if has_own_sheet(field) else None
        if sheet in self._curves:  # Twin fans name the same sheet, which must not multiply it without end.
            self._repeated_points += len(self._curves[sheet])
            if self._repeated_points > self._settings.max_sections:
                raise too_many_rows(self._settings, "max_sections")
        elif sheet in self._unread:
            self._curves[sheet] = self._table(sheet, members_of(field), self._rows(sheet))
        else:
            return self._codec.read(field, cell, unit)
        return [dict(point) for point in self._curves[sheet]]


def _is_filled(field: Field | None, cell: Cell) -> bool:
    """Spaces or a dash are an empty cell, unless the field takes any text."""
    if not isinstance(cell, str):
        return True
    return bool(cell) if isinstance(field, Text) else cell.strip() not in EMPTY_TEXTS


def _field_name(text: str, members: _Members) -> str:
    """`Flow` and `air side` are fields too. Any other text stays as it is."""
    name = "_".join(text.lower().split())
    return name if name in members else text


def _find_header(rows: Rows, members: _Members) -> tuple[int, list[_Column]]:
    """The number of the row that names the most fields, which may be under a title, and the columns that it heads."""
    width = max(map(len, rows.values()), default=0)

    def columns(row: Row) -> list[_Column]:
        headings = (cell_text(cell) or f"column {column_letters(at)}" for at, cell in zip_longest(range(width), row))
        return [_column(heading, members) for heading in headings]

    candidates = ((number, columns(row)) for number, row in islice(rows.items(), _ROWS_SEARCHED_FOR_HEADER))
    known = {*members, OTHER_FIELDS}
    return max(candidates, key=lambda one: len(known.intersection(dict(one[1]))), default=(0, []))


def _column(heading: str, members: _Members) -> _Column:
    name, unit = split_unit(heading)
    name = _field_name(name, members)
    return _Column(name, unit) if name in members else _Column(heading, "")


def _is_added(heading: str, members: _Members) -> bool:
    """Whether a column of the sections is somebody's own, such as `Level`, and no try at a field, such as `Lenght`."""
    names = RUN_FIELDS.inputs
    return not (heading in (*members, OTHER_FIELDS) or names.find(heading) or names.find_misspelt(heading))


def _is_no_section(cells: _Cells, added: list[str]) -> bool:
    """Whether the row is a total, or only a note in the added columns. The writer marks a section that looks so."""
    is_note = bool(cells) and not cells.keys() - added
    return is_note or (OTHER_FIELDS not in cells and looks_like_a_total(cells, added))


def _warnings(passed_over: list[int], added: list[str], data: Mapping[int, _Cells]) -> list[Notice]:
    warnings = list(warn_of_unlabelled_sum(data))
    if passed_over:
        numbers = ", ".join(map(str, passed_over[:_MOST_NAMED]))
        warnings.append(Notice("rows_passed_over", f"These rows were taken for titles, notes or totals: {numbers}."))
    if added:
        names = ", ".join(f"'{printable(name, 60)}'" for name in added[:_MOST_NAMED])
        cure = "For a column to count, head it with a field's name."
        warnings.append(Notice("column_not_read", f"These columns are no fields, and became tags: {names}. {cure}"))
    return warnings


def _refuse_repeats(sheet: str, names: list[str]) -> None:
    if repeated := [printable(name, 60) for name, times in Counter(names).items() if times > 1][:_MOST_NAMED]:
        raise unreadable("repeated_key", f"Sheet '{printable(sheet)}' gives {listed(repeated, 'and')} twice. Keep one.")
