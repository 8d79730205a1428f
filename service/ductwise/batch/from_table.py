"""Rows that came as a table."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ductwise.batch.compute import Batch
from ductwise.batch.from_json import units_clash
from ductwise.batch.results import BatchResults
from ductwise.batch.source import Part, Reading
from ductwise.engine.calculation import OPTIONS, Calculation
from ductwise.engine.columns import Column
from ductwise.errors import Fault, Notice, printable
from ductwise.formats.cells import Cell, Styled, cell_text, column_letters, is_blank, text_of
from ductwise.quantities.kinds import SYSTEMS
from ductwise.quantities.numbers import COMMA, POINT
from ductwise.schedules import result_columns
from ductwise.schedules.answer_layout import PREFIX, our_columns
from ductwise.schedules.cell_reader import CellReader
from ductwise.schedules.decimals import EITHER_WAY, MIXED, settle_decimal
from ductwise.schedules.headings import (
    FieldNames,
    dimension_of,
    ignored_columns,
    key_of,
    match_headings,
    misspelt_columns,
)
from ductwise.schedules.non_data_rows import passed_rows
from ductwise.schedules.repeated_headers import RepeatedHeaders
from ductwise.schedules.table import Block, Table, overfull_fault


def input_names(calculation: Calculation) -> FieldNames:
    return FieldNames(field for field in calculation.inputs.fields.values() if field not in OPTIONS.fields)


class Schedule:
    def __init__(self, table: Table, batch: Batch, ignore: Collection[str]) -> None:
        self.size = table.size
        self._table, self._batch = table, batch
        self._latest = Block(0, 0, [])
        calculation, header = batch.calculation, table.header
        names, outputs = input_names(calculation), FieldNames(calculation.outputs.values())
        found = {index: named.field.name for index, text in enumerate(header) if (named := names.find(text))}
        earlier = our_columns(header, calculation)
        ours = {*earlier, *(at for at, text in enumerate(header) if text.startswith(PREFIX))}
        skip = ours | ignored_columns(header, ignore, names)
        filled = {name for index, name in found.items() if index not in skip and self._has_values(index)}
        unread = result_columns.unread_results(filled, batch.shared)
        self._kept = {name: index for index, name in found.items() if name in unread and index not in skip}
        kept = {index for index, name in found.items() if name in unread}
        kept |= {index for index, text in enumerate(header) if index not in found and outputs.find(text)}
        self._read = match_headings(header, names, skip | kept)
        self._misspelt = list(misspelt_columns(header, names, skip | kept, self._read).values())
        self._units = [at for at, text in enumerate(header) if key_of(text) == "units" and at not in skip]
        self._marks = [at for at, text in enumerate(header) if key_of(text) == "decimal" and at not in skip]
        self._old_errors = [at for at, name in earlier.items() if name == "errors"]
        self._restated = RepeatedHeaders(table, self._read.values(), names, batch.units)
        numbers = [at for at, name in earlier.items() if name in calculation.units[batch.units]]
        decimal = batch.decimal or settle_decimal(table, self._read.values(), skip, kept - skip, numbers)
        self._decimal = decimal
        self._readers = {
            heading.index: CellReader(heading.field, batch.units, decimal, batch.settings, heading.unit)
            for heading in self._read.values()
        }
        self.reading: Reading | None = Reading(
            {name: heading.text for name, heading in self._read.items()},
            [header[index] for index in sorted(kept - skip)],
            None if decimal == MIXED else decimal,
            [*table.notices, *self._misspelt, *_idle(ignore, header, names)],
        )

    def _has_values(self, index: int) -> bool:
        return any(not is_blank(cell) for block in self._table.blocks() for cell in set(block.columns[index]))

    def parts(self) -> Iterator[Part]:
        for block in self._table.blocks():
            self._latest = block
            yield self._compute(block)

    def _compute(self, block: Block) -> Part:
        batch = self._batch
        columns = {index: reader.read(block.columns[index]) for index, reader in self._readers.items()}
        by_name = {column.field.name: column for column in columns.values()}
        result_columns.merge_sizes(by_name)
        yielded = list(result_columns.yield_to_inputs(batch.calculation, by_name))
        answers = batch.new_results(block.size)
        batch.compute(list(columns.values()), np.arange(block.size), answers)
        self._refuse_as_written(block, answers)
        passed = passed_rows(block, self._table.header, columns, answers.errors)
        headers, refusals = self._restated.find(block, columns)
        passed |= headers
        answers.errors.update((row, (fault,)) for row, fault in refusals.items())
        yielded += self._doubts(block, by_name)
        answers.clear([*passed, *answers.errors])
        answers.errors = {
            row: tuple(self._located(fault, block, row) for fault in faults)
            for row, faults in answers.errors.items()
            if row not in passed
        }
        # A misspelt heading is told on every row, since nobody reads the headers of a download.
        for rows, notice in [*yielded, *((np.ones(block.size, bool), notice) for notice in self._misspelt)]:
            answers.warn((row for row in np.flatnonzero(rows).tolist() if row not in passed), notice)
        return Part(answers, passed)

    def _refuse_as_written(self, block: Block, answers: BatchResults) -> None:
        for index in self._units:
            for row, cell in enumerate(block.columns[index]):
                system = cell_text(cell).strip().lower()
                if system in SYSTEMS and (clash := units_clash(system, self._batch)):
                    answers.errors[row] = (clash,)
        for index in self._marks if self._decimal in (POINT, COMMA) else ():
            for row, cell in enumerate(block.columns[index]):
                if (mark := cell_text(cell).strip().lower()) in (POINT, COMMA) and mark != self._decimal:
                    message = f"`decimal` is `{mark}` in this row and `{self._decimal}` for the table. Use one mark."
                    answers.errors[row] = (Fault("decimal", "clash", message),)
        overfull = self._table.overfull.intersection(range(block.first, block.first + block.size))
        for number in overfull.union(self._still_overfull(block)):
            answers.errors[number - block.first] = (overfull_fault(number),)

    def _still_overfull(self, block: Block) -> Iterator[int]:
        """Our answer made room for such a row's surplus cells. While they are there, it has not been mended."""
        header = self._table.header
        for index in self._old_errors:
            if "too_many_cells" in text_of(block.columns[index]):
                spare = [block.columns[at] for at in range(max(self._readers, default=0), index) if not header[at]]
                for row, cell in enumerate(block.columns[index]):
                    if cell_text(cell).startswith("too_many_cells") and not all(is_blank(one[row]) for one in spare):
                        yield block.first + row

    def _doubts(self, block: Block, columns: Mapping[str, Column]) -> Iterator[tuple[result_columns.Mask, Notice]]:
        """Where the rules give a reading that the file's author may well not have meant."""
        if self._decimal is None and self._table.dialect.separator == ";":
            for heading in self._read.values():
                cells = block.columns[heading.index]
                if dimension_of(heading.field) and "." in text_of(cells):
                    message = (
                        f"The point in {heading.place} was read as a decimal point. If it marks thousands, "
                        "send `decimal=comma`; if not, `decimal=point`."
                    )
                    rows = np.array(["." in text and bool(EITHER_WAY.search(text)) for text in map(cell_text, cells)])
                    yield rows, Notice("decimal_point_assumed", message)
        length = self._read.get("length")
        if length and not length.unit and self._kept and self._batch.units != "ip":
            yield from result_columns.in_millimetres(length, columns["length"], block.columns[length.index])

    def _located(self, fault: Fault, block: Block, row: int) -> Fault:
        if fault.code == "too_many_cells":
            return fault
        heading, message = self._read.get(fault.field or ""), fault.message
        if fault.code == "ambiguous_size" and fault.field:
            heading = self._read.get(fault.field.removesuffix("shape") + "size")
        if fault.code == "missing":
            for name, index in self._kept.items():
                if f"`{name}`" in fault.message and not is_blank(block.columns[index][row]):
                    message += f" Column {column_letters(index)} is not read, since the table has a flow and a size."
        return Fault(
            fault.field, fault.code, f"Row {block.first + row}{f', {heading.place}' if heading else ''}: {message}"
        )

    def frame(self) -> Table:
        return self._table

    def cells(self, part: Part) -> list[Sequence[Cell]]:
        return self._latest.columns

    def echoes(self, part: Part) -> list[dict[str, Any] | None]:
        block, header = self._latest, self._table.header
        ours = our_columns(header, self._batch.calculation)
        keys = {
            at: text if text and header.index(text) == at else f"{text} ({column_letters(at)})".strip()
            for at, text in enumerate(header)
            if at not in ours
        }
        id_at = next((at for at, text in enumerate(header) if key_of(text) == "id"), None)
        echoes: list[dict[str, Any] | None] = []
        for index, row in enumerate(zip(*block.columns, strict=True)):
            echo: dict[str, Any] = {} if id_at is None else {"id": _plain(row[id_at], as_id=True)}
            echo |= {"row": block.first + index, "cells": {key: _plain(row[at]) for at, key in keys.items()}}
            if index in part.passed:
                echo["passed"] = True
            echoes.append(None if index in part.passed and all(map(is_blank, row)) else echo)
        return echoes


def _plain(cell: Cell, as_id: bool = False) -> str | float | bool:
    if isinstance(cell, Styled):
        return cell.date or cell.value
    return cell_text(cell) if as_id and isinstance(cell, bool) else cell


def _idle(ignore: Collection[str], header: Sequence[str], names: FieldNames) -> list[Notice]:
    return [
        Notice("nothing_ignored", f"`ignore` names '{printable(name, 60)}', and the table has no such column.")
        for name in list(ignore)[:30]
        if not ignored_columns(header, [name], names)
    ]
