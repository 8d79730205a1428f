"""What an operation on a system returns. Its tables are held as columns, and made into rows only when asked."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import repeat
from typing import Any, BinaryIO, overload

import numpy as np
import orjson

from ductwise.engine.output import NestedTable
from ductwise.engine.result import Result
from ductwise.jobs.gc_pause import GcPaused
from ductwise.systems.diagnostics import SystemDiagnostics

_ROWS_AT_ONCE = 256


class Row(dict[str, Any]):
    """One row of a table of results. Its fields are both keys and attributes."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None


class Rows(Sequence[Row]):
    """A table of results. Index it by position or by `id`, or pass it to `pandas.DataFrame`.

    A column is an array, a list, a `NestedTable`, or a function that makes one of these when it is needed.
    """

    def __init__(self, columns: Mapping[str, Any]) -> None:
        self._columns = columns

    def column(self, name: str) -> list[Any]:
        """One field of all the rows, with None for null. This is much quicker than a loop over the rows."""
        return _cells(_evaluated(self._columns[name]), Row)

    def to_list(self) -> list[dict[str, Any]]:
        """The rows as plain dictionaries, as JSON has them."""
        return _records(self._columns, len(self), dict)

    def parts(self, size: int) -> Iterator["Rows"]:
        """The table in parts of `size` rows, for a writer that need not hold them all at once."""
        columns = {name: _evaluated(column) for name, column in self._columns.items()}
        for start in range(0, len(self), size):
            yield Rows(_between(columns, start, start + size))

    @cached_property
    def _rows(self) -> list[Row]:
        return _records(self._columns, len(self), Row)

    @cached_property
    def _by_id(self) -> dict[str, Row]:
        return {row["id"]: row for row in self._rows}

    @overload
    def __getitem__(self, key: int | str) -> Row: ...
    @overload
    def __getitem__(self, key: slice) -> list[Row]: ...
    def __getitem__(self, key: int | str | slice) -> Row | list[Row]:
        return self._by_id[key] if isinstance(key, str) else self._rows[key]

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(next(iter(self._columns.values())))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._rows == list(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return Rows, ({name: self.column(name) for name in self._columns},)

    def __repr__(self) -> str:
        return f"<{len(self)} rows of {', '.join(self._columns)}>"


def _evaluated(column: Any) -> Any:
    return column() if callable(column) else column


def _cells(column: Any, record: type) -> list[Any]:
    """A column's values as Python objects. The records in a nested table are of the type `record`."""
    if isinstance(column, NestedTable):
        ends = np.cumsum(column.counts)
        records = _records(column.columns, int(column.counts.sum()), record)
        return [records[start:end] for start, end in zip((ends - column.counts).tolist(), ends.tolist(), strict=True)]
    if not isinstance(column, np.ndarray):
        return list(column)
    if column.ndim == 2:  # Each cell is a spectrum, which is null as a whole.
        is_set = ~np.isnan(column[:, 0])
        spectra = iter(column[is_set].tolist())
        return [next(spectra) if has_one else None for has_one in is_set.tolist()]
    if column.dtype.kind == "f" and np.isnan(column).any():
        column = np.where(np.isnan(column), None, column)  # type: ignore[call-overload]
    cells: list[Any] = column.tolist()
    return cells


def _records(columns: Mapping[str, Any], count: int, record: type) -> list[Any]:
    """A dictionary of the type `record` for each of `count` rows.

    Copying a dictionary is much quicker than building one. So each row starts as a copy of a template, which already
    holds the columns that are the same in every row, and only the other columns are filled in.
    """
    template, varying = dict.fromkeys(columns), {}
    with GcPaused():
        for name, column in columns.items() if count else ():
            if _is_uniform(column):
                [template[name]] = _cells(column[:1], record)
            else:
                varying[name] = _cells(_evaluated(column), record)
        rows = list(map(record, repeat(template, count)))
        # A few rows at a time stay in the processor's cache while all of their columns are filled in.
        for start in range(0, count, _ROWS_AT_ONCE):
            some = rows[start : start + _ROWS_AT_ONCE]
            for name, cells in varying.items():
                for row, cell in zip(some, cells[start : start + _ROWS_AT_ONCE], strict=True):
                    row[name] = cell
    return rows


def _is_uniform(column: Any) -> bool:
    if not isinstance(column, np.ndarray) or column.ndim > 1:  # Rows must not share one list.
        return False
    if column.dtype.kind == "f" and np.isnan(column[0]):
        return bool(np.isnan(column).all())
    return bool(column[-1] == column[0] and (column == column[0]).all())


def _between(columns: Mapping[str, Any], start: int, end: int) -> dict[str, Any]:
    """The same columns, with just the rows from `start` up to `end`."""

    def cut(column: Any) -> Any:
        if not isinstance(column, NestedTable):
            return column[start:end]
        first, counts = int(column.counts[:start].sum()), column.counts[start:end]
        return NestedTable(counts, _between(column.columns, first, first + int(counts.sum())))

    return {name: cut(column) for name, column in columns.items()}


def warnings_column(diagnostics: SystemDiagnostics) -> NestedTable:
    """Each section's own warnings, as a column of the table of sections."""
    sections, notices = diagnostics.row_notices()
    codes, messages = [notice.code for notice in notices], [notice.message for notice in notices]
    return NestedTable(np.bincount(sections, minlength=len(diagnostics.ids)), {"code": codes, "message": messages})


class SystemResult(Result):
    """The outputs of a system's route, as attributes or by name. Its tables are `Rows`."""

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"This result has no `{name}`. It has {', '.join(vars(self))}.")

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    def to_dict(self) -> dict[str, Any]:
        """The object that the HTTP route gives."""
        with GcPaused():
            return super().to_dict() | {
                name: value.to_list() for name, value in vars(self).items() if isinstance(value, Rows)
            }


def write_json(result: SystemResult, target: BinaryIO) -> None:
    """Write what `to_dict` gives as JSON. Tables are made a part at a time, so that memory stays small."""
    for number, (name, value) in enumerate(vars(result).items()):
        target.write((b"," if number else b"{") + orjson.dumps(name) + b":")
        if isinstance(value, Rows):
            target.write(b"[")
            for count, part in enumerate(value.parts(1000)):
                target.write((b"," if count else b"") + orjson.dumps(part.to_list())[1:-1])
            target.write(b"]")
        else:
            target.write(orjson.dumps(value))
    target.write(b"}")
