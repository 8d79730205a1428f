"""Reads a workbook that holds a whole system document, cell for cell."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import Any

from ductwise.engine.field import Field, Record
from ductwise.errors import Notice, listed, printable
from ductwise.formats.cells import Row, cell_text, column_letters, unreadable
from ductwise.formats.media import is_workbook
from ductwise.formats.xlsx_reading import Workbook, sheet_names
from ductwise.schedules.headings import split_unit
from ductwise.schedules.table import too_many_rows
from ductwise.settings import Settings
from ductwise.systems.input.run_table import SIZES, names_a_total
from ductwise.systems.input.table import SectionTable
from ductwise.systems.workbook import DOCUMENT_FIELDS, PAIR_HEADINGS, SYSTEM_SHEET, has_own_sheet, members_of
from ductwise.systems.workbook.cells import codec_for

_MOST_NAMED = 10


def is_system_workbook(data: bytes, settings: Settings) -> bool:
    """Whether the bytes are a workbook that holds a whole document, and not only a table of sections."""
    return is_workbook(data) and SYSTEM_SHEET in sheet_names(data, settings)


def read_workbook(data: bytes, settings: Settings) -> SectionTable:
    """The document, unchecked. A heading that is no field becomes a key, which the operations then refuse by name."""
    return _Reading(data, settings).read()


class _Reading:
    """One reading of one workbook."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        self._book, self._settings = Workbook(data, settings), settings
        self._unread = dict.fromkeys(sheet_names(data, settings))
        self._codec = codec_for({}, settings)
        self._warnings: list[Notice] = []

    def read(self) -> SectionTable:
        pairs = list(self._rows(SYSTEM_SHEET))
        # The first reading finds `units` and `decimal`, which the second needs.
        self._codec = codec_for(self._pairs(SYSTEM_SHEET, DOCUMENT_FIELDS, pairs), self._settings)
        document = self._pairs(SYSTEM_SHEET, DOCUMENT_FIELDS, pairs)
        for name, field in DOCUMENT_FIELDS.items():
            if name in self._unread and name not in document and members_of(field):
                is_record = isinstance(field, Record)
                rows = list(self._rows(name))
                document[name] = (
                    self._pairs(name, members_of(field), rows) if is_record else self._table(name, field, rows)
                )
        if self._unread:
            names = ", ".join(f"'{printable(name)}'" for name in list(self._unread)[:_MOST_NAMED])
            self._warnings.append(
                Notice("other_sheets", f"These sheets are no part of a system, and were not read: {names}.")
            )
        return SectionTable(document, self._warnings)

    def _rows(self, sheet: str) -> Iterator[tuple[int, Row]]:
        """The rows that hold something, each with its number."""
        del self._unread[sheet]
        filled = ((number, row) for number, row in enumerate(self._book.rows(self._book.find(sheet)), 1) if row)
        for count, numbered in enumerate(filled):
            if count > self._settings.max_sections:
                raise too_many_rows(self._settings, "max_sections")
            yield numbered

    def _pairs(self, sheet: str, members: Mapping[str, Field], rows: list[tuple[int, Row]]) -> dict[str, Any]:
        padded = [(*row, "", "") for _, row in rows if tuple(row[:2]) != PAIR_HEADINGS[:2]]
        given = [(_field_name(cell_text(row[0]), members), row[1], cell_text(row[2])) for row in padded if row[1] != ""]
        _refuse_repeats(sheet, [name for name, *_ in given])
        return {name: self._codec.read(members.get(name), cell, unit.strip()) for name, cell, unit in given}

    def _table(self, sheet: str, field: Field, rows: list[tuple[int, Row]]) -> list[dict[str, Any]]:
        members, header = members_of(field), rows[0][1] if rows else ()
        width = max((len(row) for _, row in rows), default=0)
        headings = [cell_text(cell) or f"column {column_letters(at)}" for at, cell in zip_longest(range(width), header)]
        columns = [_name_and_unit(heading, members) for heading in headings]
        _refuse_repeats(sheet, [name for name, _ in columns])
        records = {
            number: {
                name: self._value(members.get(name), cell, unit)
                for (name, unit), cell in zip(columns, row, strict=False)
                if cell != ""
            }
            for number, row in rows[1:]
        }
        totals = {number for number, record in records.items() if sheet == "sections" and _is_total(record)}
        if totals:
            numbers = ", ".join(map(str, sorted(totals)[:_MOST_NAMED]))
            self._warnings.append(Notice("rows_passed_over", f"These rows were taken for totals: {numbers}."))
        return [record for number, record in records.items() if number not in totals]

    def _value(self, field: Field | None, cell: Any, unit: str) -> Any:
        if field and has_own_sheet(field) and cell in self._unread:
            return self._table(cell, field, list(self._rows(cell)))
        return self._codec.read(field, cell, unit)


def _field_name(text: str, members: Mapping[str, Field]) -> str:
    """`Flow` and `air side` are fields too. Any other text stays as it is."""
    name = "_".join(text.lower().split())
    return name if name in members else text


def _name_and_unit(heading: str, members: Mapping[str, Field]) -> tuple[str, str]:
    name, unit = split_unit(heading)
    name = _field_name(name, members)
    return (name, unit) if name in members else (heading, "")


def _is_total(section: Mapping[str, Any]) -> bool:
    """A sum that somebody has added under the sections would count every loss twice."""
    labels = [text for name in ("id", "name") if isinstance(text := section.get(name), str)]
    return section.keys().isdisjoint((*SIZES, "from_node", "to_node")) and any(map(names_a_total, labels))


def _refuse_repeats(sheet: str, names: list[str]) -> None:
    if repeated := [printable(name, 60) for name, times in Counter(names).items() if times > 1][:_MOST_NAMED]:
        raise unreadable("repeated_key", f"Sheet '{printable(sheet)}' gives {listed(repeated, 'and')} twice. Keep one.")
