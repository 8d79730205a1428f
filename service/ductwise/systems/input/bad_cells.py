"""Keeps a table's bad cells as text, for a caller who wants the document in order to mend it."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from ductwise.errors import Fault, Notice
from ductwise.formats.cells import cell_text, is_blank
from ductwise.schedules.read import RowErrors, ScheduleRows
from ductwise.systems.input import fields
from ductwise.systems.input.list_cells import LISTS, with_unit_text

_MOST_WARNINGS = 20


def keep_bad_cells(
    rows: ScheduleRows, values: dict[str, list[Any]], errors: RowErrors, non_data: Collection[int]
) -> tuple[RowErrors, list[Notice]]:
    """Puts each section's bad cell into `values` as it was written. Gives the other errors, and a warning a cell."""
    others: defaultdict[int, list[Fault]] = defaultdict(list)
    warnings = []
    for row, fault in _of_data_rows(errors, non_data):
        heading = rows.schedule.headings.get(fault.field or "")
        if heading and heading.field.name in fields.SECTION_INPUTS.fields:
            name, cell = heading.field.name, rows.block.columns[heading.index][row]
            if not is_blank(cell):
                text = cell_text(cell, rows.schedule.decimal).strip()
                text = with_unit_text(text, heading.unit.symbol) if heading.unit else text
                values.setdefault(name, [None] * rows.block.size)[row] = _as_value(name, text)
        elif fault.code != "missing":
            others[row].append(fault)
        warnings.append(Notice("bad_cell", rows.schedule.locate(fault, rows.block, row).message))
    return others, warnings[:_MOST_WARNINGS]


def _of_data_rows(errors: RowErrors, non_data: Collection[int]) -> Iterator[tuple[int, Fault]]:
    return ((row, fault) for row in sorted(errors) if row not in non_data for fault in errors[row])


def _as_value(name: str, text: str) -> Any:
    """A list that could not be read becomes a list of one item, which the operations refuse for its text."""
    return [{"fitting": text}] if name == "fittings" else [text] if name in LISTS else text
