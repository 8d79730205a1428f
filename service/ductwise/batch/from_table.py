"""A batch's rows that came as a CSV or xlsx table."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain
from typing import Any

import numpy as np

from ductwise.batch.blank_cells import BlankCells
from ductwise.batch.compute import Batch
from ductwise.batch.newer_rows import answer_without_newer_columns
from ductwise.batch.option_columns import option_clashes
from ductwise.batch.source import ComputedBlock
from ductwise.calculations.sound_rating import LEVELS
from ductwise.engine.aliases import ALIASES
from ductwise.engine.calculation import OPTIONS, Calculation
from ductwise.engine.field import ListOf
from ductwise.errors import Notice
from ductwise.formats.cells import Cell, Styled, cell_text, column_letters, is_blank
from ductwise.schedules import logs, released
from ductwise.schedules.answer_layout import MESSAGE_COLUMNS
from ductwise.schedules.fields import ScheduleFields
from ductwise.schedules.headings import FieldNames, key_of
from ductwise.schedules.hidden import HIDDEN_ROW
from ductwise.schedules.read import Schedule, ScheduleRows
from ductwise.schedules.table import Block, Table
from ductwise.vocabulary.sound import band_aliases

_IDS = [key_of(name) for name in ("id", *ALIASES["id"])]
_BAND_ALIASES = band_aliases(LEVELS, "", "level", "levels", "lp", "spl")


@cache
def schedule_fields(calculation: Calculation) -> ScheduleFields:
    """The fields of a table for this calculation. `units` and `decimal` are the whole batch's, and not a row's."""
    fields = [field for field in calculation.inputs.fields.values() if field not in OPTIONS.fields]
    # No table was stored for a calculation that is newer than the first release, so none of its own names is newer.
    known = released.BATCHES.get(
        calculation.name, (*calculation.inputs.fields, *released.ALIASES, *chain(*_BAND_ALIASES.values()))
    )
    is_log = calculation.log is not None
    inputs = (
        FieldNames(fields, logs.LOG_ALIASES, by_unit=logs.NAMES_BY_UNIT)
        if is_log
        else FieldNames(fields, ALIASES | _BAND_ALIASES, known)
    )
    return ScheduleFields(
        inputs, calculation.inputs, calculation.outputs, MESSAGE_COLUMNS, "max_batch_rows", is_log=is_log
    )


class TableRows:
    """The `RowSource` for a table."""

    def __init__(self, schedule: Schedule, batch: Batch) -> None:
        self.schedule, self.size, self._batch = schedule, schedule.table.size, batch
        self._block = Block(0, 0, [])
        self._non_data: set[int] = set()
        self._blank_cells = BlankCells(batch)

    def compute_blocks(self) -> Iterator[ComputedBlock]:
        for block in self.schedule.table.blocks():
            computed = self._compute(self.schedule.read(block))
            self._block, self._non_data = block, computed.non_data
            yield computed

    def _compute(self, rows: ScheduleRows) -> ComputedBlock:
        size = rows.block.size
        results = self._batch.new_results(size)
        self._batch.compute(rows.columns.values(), np.arange(size), results)
        held_back = answer_without_newer_columns(rows, self._batch, results)
        errors = results.errors | {row: (error,) for row, error in option_clashes(self.schedule, rows.block)}
        non_data = rows.non_data_rows(errors)
        results.errors = rows.located_errors(errors, non_data)
        results.clear(unanswered := [*non_data, *results.errors])
        self.schedule.review(rows, non_data)
        answered, is_data = np.ones((2, size), bool)
        answered[unanswered] = is_data[list(non_data)] = False
        for heading, warning, places in held_back:
            if answered[places].any():
                results.warn(np.array(places)[answered[places]], warning)
                self.schedule.unread.add(heading, "it does not suit some rows, whose own warnings say why")
        # Every row is told of a misspelt heading, since few people read the HTTP headers of a download.
        everywhere = [(is_data, warning) for warning in (*self.schedule.misspelt.values(), *self._unread_lists())]
        for where, warning in [*rows.warnings, *self._blank_cells.warnings(rows, answered), *everywhere]:
            results.warn(np.flatnonzero(where & is_data), warning)
        if hidden := self.schedule.table.hidden_rows:
            results.warn(np.flatnonzero(np.isin(np.arange(size) + rows.block.first, hidden) & is_data), HIDDEN_ROW)
        return ComputedBlock(results, non_data)

    def _unread_lists(self) -> Iterator[Notice]:
        """A warning for each column such as `curve`, whose rows get the shared list in place of their own."""
        for index in self.schedule.other_columns:
            name = self.schedule.table.header[index].strip().lower()
            if isinstance(self.schedule.fields.rules.fields.get(name), ListOf):
                yield Notice(
                    "column_not_read",
                    f"Column {column_letters(index)} was not read, since a table cannot hold a list. To give each row "
                    f"a `{name}` of its own, send the rows as JSON; otherwise send `ignore={name}`.",
                )

    def table(self) -> Table:
        return self.schedule.table

    def input_columns(self) -> list[Sequence[Cell]]:
        return self._block.columns

    def json_rows(self) -> list[dict[str, Any] | None]:
        block, header = self._block, self.schedule.table.header
        keys = {  # An empty or a repeated heading gets its column's letter, so that each key is unique.
            index: text if text and header.index(text) == index else f"{text} ({column_letters(index)})".strip()
            for index, text in enumerate(header)
            if index not in self.schedule.earlier_answer
        }
        ids = (index for name in _IDS for index, text in enumerate(header) if key_of(text) == name)
        id_index = next(ids, None)
        json_rows: list[dict[str, Any] | None] = []
        for row, cells in enumerate(zip(*block.columns, strict=True)):
            start: dict[str, Any] = {} if id_index is None else {"id": _json_id(cells[id_index])}
            start |= {"row": block.first + row, "cells": {key: _json_cell(cells[index]) for index, key in keys.items()}}
            if row in self._non_data:
                start["passed"] = True
            json_rows.append(None if row in self._non_data and all(map(is_blank, cells)) else start)
        return json_rows


def _json_cell(cell: Cell) -> str | float | bool:
    return (cell.date or cell.value) if isinstance(cell, Styled) else cell


def _json_id(cell: Cell) -> str | float:
    return cell_text(cell) if isinstance(cell, bool) else _json_cell(cell)
