"""An operation's answer: declared outputs, converted column by column, and made into rows only when asked."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import pairwise, repeat
from typing import Any, BinaryIO, overload

import numpy as np
import orjson

from ductwise.engine.field import Field, ListOf, Quantity, Record
from ductwise.engine.result import Result
from ductwise.engine.single import NOT_COMPUTABLE
from ductwise.errors import NoAnswerError
from ductwise.jobs.collector import uncollected
from ductwise.systems.remarks import Index


@dataclass(frozen=True)
class Nested:
    """A column whose cells are lists of records: all their `columns`, and how many rows each cell takes."""

    counts: Index
    columns: Mapping[str, Any]


class Row(dict[str, Any]):
    """A record, whose fields are attributes too."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None


class Rows(Sequence[Row]):
    """Records by position or by `id`. `column` gives one field of all of them, and `pandas.DataFrame` takes them."""

    def __init__(self, columns: Mapping[str, Any]) -> None:
        self._columns = columns

    def column(self, name: str) -> list[Any]:
        return self._column(name, Row)

    def to_list(self) -> list[dict[str, Any]]:
        """Plain dictionaries, as JSON has them."""
        return self._records(dict)

    def _column(self, name: str, record: type) -> list[Any]:
        column = self._columns[name]
        if isinstance(column, _Cells):
            every = column.rows._records(record)
            return [every[start:end] for start, end in pairwise([0, *np.cumsum(column.counts).tolist()])]
        if callable(column):
            return list(column())
        if not isinstance(column, np.ndarray):
            return list(column)
        if column.dtype.kind == "f" and np.isnan(column).any():
            column = np.where(np.isnan(column), None, column)  # type: ignore[call-overload]
        return list(column.tolist())

    @uncollected()
    def _records(self, record: type) -> list[Any]:
        names = list(self._columns)
        rows = zip(*(self._column(name, record) for name in names), strict=True)
        return list(map(record, map(zip, repeat(names), rows)))

    def parts(self, size: int) -> Iterator["Rows"]:
        """So many rows at a time, for a writer that need not hold them all."""
        columns = {name: column() if callable(column) else column for name, column in self._columns.items()}
        for start in range(0, len(self), size):
            yield Rows(columns)._between(start, start + size)

    def _between(self, start: int, end: int) -> "Rows":
        def cut(column: Any) -> Any:
            if not isinstance(column, _Cells):
                return column[start:end]
            first, counts = int(column.counts[:start].sum()), column.counts[start:end]
            return _Cells(counts, column.rows._between(first, first + int(counts.sum())))

        return Rows({name: cut(column) for name, column in self._columns.items()})

    @cached_property
    def _rows(self) -> list[Row]:
        return self._records(Row)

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


@dataclass(frozen=True)
class _Cells:
    counts: Index
    rows: Rows


class SystemResult(Result):
    """The outputs of a system's route, as attributes or by name. Its tables are `Rows`."""

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"This result has no `{name}`. It has {', '.join(vars(self))}.")

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    def to_dict(self) -> dict[str, Any]:
        """The object that the HTTP route gives."""
        values = {name: value.to_list() if isinstance(value, Rows) else value for name, value in vars(self).items()}
        return {**values, "units": dict(self.units), "warnings": [asdict(notice) for notice in self.warnings]}


def write_json(result: SystemResult, target: BinaryIO) -> None:
    """`to_dict` as JSON, with its tables made a part at a time."""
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


def symbols(outputs: Iterable[Field], units: str) -> dict[str, str]:
    """The unit of every number in these outputs, by name, however deep it lies."""
    found: dict[str, str] = {}
    for field in outputs:
        if isinstance(field, Quantity):
            found[field.name] = field.kind.units[units].symbol
        elif isinstance(field, ListOf) and isinstance(field.item, Record):
            found |= symbols(field.item.fields, units)
    return found


def converted(outputs: Iterable[Field], values: Mapping[str, Any], units: str) -> dict[str, Any]:
    """SI values in the caller's units. A list of records comes as a mapping of columns.

    NaN or None is null in a field that `needs` something, and refused in any other. A column that is costly and
    holds no quantity may be a function that gives it.
    """
    return {field.name: _converted(field, values.get(field.name), units) for field in outputs}


def _converted(field: Field, value: Any, units: str) -> Any:
    if isinstance(field, Quantity) and value is not None:
        numbers = np.asarray(field.kind.units[units].from_si(np.asarray(value, float))) + 0.0
        if (np.isinf(numbers) if field.needs else ~np.isfinite(numbers)).any():
            raise NoAnswerError(NOT_COMPUTABLE)
        return numbers if numbers.ndim else None if math.isnan(numbers) else float(numbers)
    if isinstance(field, ListOf) and isinstance(field.item, Record):
        if isinstance(value, Nested):
            return _Cells(value.counts, Rows(converted(field.item.fields, value.columns, units)))
        if isinstance(value, Mapping):
            return Rows(converted(field.item.fields, value, units))
    return value
