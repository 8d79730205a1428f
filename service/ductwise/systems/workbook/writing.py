"""Writes a system document as a workbook."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any, BinaryIO, TypeAlias

from ductwise.engine.field import Field, Record
from ductwise.errors import Fault, NoAnswerError, printable
from ductwise.formats.cells import Cell
from ductwise.formats.xlsx_writing import LONGEST_TEXT, XlsxWriter
from ductwise.schedules.table import too_many_rows
from ductwise.settings import Settings
from ductwise.systems.input.fields import FORMAT_VERSION
from ductwise.systems.output.csv_xlsx import column_width
from ductwise.systems.output.sheets import SheetColumn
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
from ductwise.systems.workbook.cells import CellCodec, codec_for

_Sheets: TypeAlias = dict[str, list[SheetColumn]]
_MOST_SHEETS = 100  # Each is an open file until the workbook is finished. Further curves are JSON in their cells.


def write_workbook(document: Mapping[str, Any], target: BinaryIO, settings: Settings) -> None:
    """Write the document to `target`, however unfinished or wrong it is."""
    sheets = _Layout(codec_for(document, settings)).sheets(document)
    for name, columns in sheets.items():
        _check_fits(name, columns, settings)
    with XlsxWriter(target) as writer:
        for name, columns in sheets.items():
            writer.sheet(name, [column_width(column.heading, column.values) for column in columns], frozen_rows=1)
            writer.rows([[column.heading for column in columns]], bold=True)
            writer.columns([column.values for column in columns])


class _Layout:
    """Lays a document out in sheets."""

    def __init__(self, codec: CellCodec) -> None:
        self._codec, self._numbers = codec, count(1)
        self._further: _Sheets = {}

    def sheets(self, document: Mapping[str, Any]) -> _Sheets:
        parts: _Sheets = {}
        rest: dict[str, Any] = {"format_version": FORMAT_VERSION, "units": "si"}
        rest |= {name: value for name, value in document.items() if value is not None}
        for name, field in DOCUMENT_FIELDS.items():
            if has_own_sheet(field) and _is_table(rest.get(name)):
                parts[name] = self._table(field, rest.pop(name))
            elif isinstance(field, Record) and isinstance(rest.get(name), dict):
                parts[name] = self._pairs(members_of(field), rest.pop(name))
        first = {SECTIONS: parts.pop(SECTIONS)} if SECTIONS in parts else {}
        return first | {SYSTEM_SHEET: self._pairs(DOCUMENT_FIELDS, rest)} | parts | self._further

    def _table(self, field: Field, records: Sequence[Mapping[str, Any]]) -> list[SheetColumn]:
        members = members_of(field)
        used = {name for record in records for name, value in record.items() if value is not None}
        columns = [
            SheetColumn(name, self._codec.unit(member), list(self._cells(member, records)))
            for name, member in members.items()
            if name in used
        ]
        others = [self._other_fields(members, record) for record in records]
        return [*columns, SheetColumn(OTHER_FIELDS, "", others)] if any(others) else columns

    def _other_fields(self, members: Mapping[str, Field], record: Mapping[str, Any]) -> Cell | None:
        """Even as `{}`, this cell keeps a row from being passed over as an empty one or as a total."""
        given = {name: value for name, value in record.items() if value is not None}
        others = {name: value for name, value in given.items() if name not in members}
        return self._codec.write(None, others) if others or not given or looks_like_a_total(given) else None

    def _cells(self, field: Field, records: Sequence[Mapping[str, Any]]) -> Iterator[Cell | None]:
        for value in (record.get(field.name) for record in records):
            if has_own_sheet(field) and value and _is_table(value) and len(self._further) < _MOST_SHEETS:
                sheet = f"{field.name} {next(self._numbers)}"
                self._further[sheet] = self._table(field, value)
                yield sheet
            else:
                yield self._codec.write(field, value)

    def _pairs(self, members: Mapping[str, Field], record: Mapping[str, Any]) -> list[SheetColumn]:
        names = [name for name, value in record.items() if value is not None]
        values = [self._codec.write(members.get(name), record[name]) for name in names]
        units = [self._codec.unit(members.get(name)) for name in names]
        columns: list[Sequence[Cell | None]] = [names, values, units]
        return [SheetColumn(heading, "", cells) for heading, cells in zip(PAIR_HEADINGS, columns, strict=True)]


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) for item in value)


def _check_fits(sheet: str, columns: Sequence[SheetColumn], settings: Settings) -> None:
    """The writer would cut a long text short, and a document must not lose any, or be too long to open again."""
    cure = "Shorten it, or save the system as JSON."
    for column in columns:
        if len(column.values) > settings.max_sections:
            raise too_many_rows(settings, "max_sections")
        for row, cell in enumerate((column.heading, *column.values), 1):
            if isinstance(cell, str) and len(cell) > LONGEST_TEXT:
                place = f"`{printable(column.name, 60)}` in row {row} of sheet '{sheet}'"
                raise NoAnswerError(Fault(None, "too_long", f"{place} is longer than a cell can be. {cure}"))
