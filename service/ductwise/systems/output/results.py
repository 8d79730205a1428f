"""An operation's answer: declared outputs, converted column by column, and made into rows only when asked."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from functools import cached_property
from itertools import pairwise, repeat
from typing import Any, BinaryIO, overload

import numpy as np
import orjson

from ductwise.engine.output import NestedTable
from ductwise.engine.result import Result
from ductwise.jobs.collector import uncollected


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
        if isinstance(column, NestedTable):
            every = Rows(column.columns)._records(record)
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
            if not isinstance(column, NestedTable):
                return column[start:end]
            first, counts = int(column.counts[:start].sum()), column.counts[start:end]
            return NestedTable(counts, Rows(column.columns)._between(first, first + int(counts.sum()))._columns)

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
