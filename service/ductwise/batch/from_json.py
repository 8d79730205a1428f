"""Rows that came as JSON objects."""

import json
import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
import orjson

from ductwise.batch.compute import Batch
from ductwise.batch.results import Answers
from ductwise.batch.source import Part, Reading
from ductwise.engine.calculation import OPTIONS, Calculation
from ductwise.engine.field import ListOf
from ductwise.errors import Fault, MalformedError, TooLargeError, printable
from ductwise.formats.cells import MOST_COLUMNS, Cell
from ductwise.formats.media import JSON
from ductwise.schedules.cell_reader import ColumnReader
from ductwise.schedules.table import BLOCK_ROWS, Table

_OPTIONS = {field.name for field in OPTIONS.fields}
_NO_OBJECT = Fault(None, "wrong_type", 'A row must be an object, such as {"flow": 1}.')
_BAD_ID = Fault("id", "wrong_type", "`id` must be text or a number.")


def take_rows(body: dict[str, Any]) -> tuple[list[Any], list[Fault]]:
    rows = body.pop("rows", None)
    if isinstance(rows, list):
        return rows, []
    message = '`rows` must be a list of objects, as in {"rows": [{"flow": 1}]}.'
    return [], [Fault("rows", "missing" if rows is None else "wrong_type", message)]


def units_clash(value: str, batch: Batch) -> Fault | None:
    """An answer has one set of units, so a row may repeat the batch's `units` and not change them."""
    if value == batch.system:
        return None
    message = (
        f"`units` is `{value}` in this row and `{batch.system}` for the batch. Set it for the whole batch, or "
        'write each value with its unit, as in "500 cfm".'
    )
    return Fault("units", "clash", message)


class JsonRows:
    reading: Reading | None = None

    def __init__(self, rows: list[Any], batch: Batch, ignore: Collection[str]) -> None:
        self.size = len(rows)
        self._rows, self._batch, self._ignore = rows, batch, {"id", *ignore}
        self._latest: list[Any] = []
        self._readers: dict[str, ColumnReader] = {}
        self._strangers: dict[str, Fault] = {}

    def parts(self) -> Iterator[Part]:
        for start in range(0, self.size, BLOCK_ROWS):
            rows = self._latest = self._rows[start : start + BLOCK_ROWS]
            answers = self._batch.answers(len(rows))
            by_keys: dict[tuple[str, ...], list[int]] = defaultdict(list)
            for index, row in enumerate(rows):
                if type(row) is not dict:
                    answers.errors[index] = (_NO_OBJECT,)
                elif not _is_id(row.get("id")):
                    answers.errors[index] = (_BAD_ID,)
                else:
                    by_keys[tuple(row)].append(index)
            for keys, places in by_keys.items():
                self._compute([key for key in keys if key not in self._ignore], places, answers)
            yield Part(answers)

    def _compute(self, keys: list[str], places: list[int], answers: Answers) -> None:
        """For rows with the same keys in the same order, which is the order of a single request's messages."""
        batch, rows = self._batch, [self._latest[place] for place in places]
        fields = batch.calculation.inputs.fields
        if any(key not in fields for key in keys):
            answers.errors.update((place, self._malformed(keys, row)) for place, row in zip(places, rows, strict=True))
            return
        apart = [key for key in keys if key in _OPTIONS or isinstance(fields[key], ListOf)]
        keys = [key for key in keys if key not in apart]
        sharing: dict[str, list[int]] = defaultdict(list)
        for index, row in enumerate(rows) if apart else ():
            sharing[repr([row[key] for key in apart])].append(index)
        for indexes in sharing.values() if apart else [list(range(len(rows)))]:
            some, at = [rows[index] for index in indexes], [places[index] for index in indexes]
            try:
                own = batch.calculation.schema.check({key: some[0][key] for key in apart})
            except MalformedError:
                errors = (self._malformed([*apart, *keys], row) for row in some)
                answers.errors.update(zip(at, errors, strict=True))
                continue
            if clash := units_clash(own.pop("units", batch.system), batch):
                answers.errors.update(dict.fromkeys(at, (clash,)))
                continue
            decimal = own.pop("decimal", batch.decimal)
            columns = [self._reader(key, decimal).read([row[key] for row in some]) for key in keys]
            batch.compute(columns, np.array(at), answers, own)

    def _reader(self, key: str, decimal: str | None) -> ColumnReader:
        batch, name = self._batch, f"{key} {decimal}"
        if name not in self._readers:
            field = batch.calculation.inputs.fields[key]
            self._readers[name] = ColumnReader(field, batch.system, decimal, batch.settings, typed=True)
        return self._readers[name]

    def _malformed(self, keys: Collection[str], row: dict[str, Any]) -> tuple[Fault, ...]:
        """The schema's faults. Finding the name nearest to an unknown one is slow, so that is done once."""
        calculation = self._batch.calculation
        faults: list[Fault] = []
        for key in (key for key in row if key in keys):
            if key in calculation.inputs.fields:
                faults += _schema_faults(calculation, key, row[key]) if row[key] != "" else ()
                continue
            if key not in self._strangers and len(self._strangers) < 1000:
                [self._strangers[key]] = _schema_faults(calculation, key, None)
            shown = printable(key)
            faults.append(self._strangers.get(key) or Fault(shown, "unknown_field", f"`{shown}` is not a field here."))
        return tuple(faults)

    @cached_property
    def _keys(self) -> list[str]:
        keys = list(dict.fromkeys(chain.from_iterable(row for row in self._rows if type(row) is dict)))
        if len(keys) > MOST_COLUMNS // 4:
            message = f"The rows have {len(keys)} different keys, too many for a table. Ask for a JSON answer."
            raise TooLargeError(Fault("rows", "too_large", message))
        return keys

    def frame(self) -> Table:
        return Table(JSON, [self._keys], 0, self._keys)

    def cells(self, part: Part) -> list[Sequence[Cell]]:
        rows = [row if type(row) is dict else {} for row in self._latest]
        return [[_as_cell(row.get(key)) for row in rows] for key in self._keys]

    def echoes(self, part: Part) -> list[dict[str, Any] | None]:
        return [
            {"id": _echo(row["id"])} if type(row) is dict and "id" in row and _is_id(row["id"]) else {}
            for row in self._latest
        ]


def _schema_faults(calculation: Calculation, key: str, value: Any) -> tuple[Fault, ...]:
    try:
        calculation.schema.check({key: value})
    except MalformedError as error:
        return error.errors
    return ()


def _is_id(value: Any) -> bool:
    return value is None or type(value) in (str, int) or (type(value) is float and math.isfinite(value))


def _echo(value: Any) -> Any:
    """orjson writes no lone surrogate and no whole number past 64 bits."""
    awkward = not value.isascii() if type(value) is str else type(value) is int and abs(value) >= 2**63
    return orjson.Fragment(json.dumps(value)) if awkward else value


def _as_cell(value: Any) -> Cell:
    if isinstance(value, str | bool) or (type(value) is float and math.isfinite(value)):
        return value
    if type(value) is int and abs(value) < 10**15:
        return float(value)
    return "" if value is None else json.dumps(value)
