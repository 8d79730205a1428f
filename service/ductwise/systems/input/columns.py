"""Rows of fields, read into columns of SI values.

A column is screened as a whole. Only a value that the screen cannot pass goes to the schema and the reader of
single requests, so they remain the one judge of what is wrong and of how to say it.
"""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import repeat
from types import NoneType
from typing import Any

import numpy as np

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Field, Quantity, SizeText
from ductwise.engine.group import Inputs
from ductwise.engine.reading import Given, Reader, warn_if_implausible
from ductwise.engine.schema import StrictSchema, schema_class
from ductwise.errors import DuctwiseError, Fault, MalformedError, printable
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.settings import Settings
from ductwise.systems.diagnostics import MOST_FAULTS, SystemDiagnostics

_PLAIN_NUMBERS = {float, int, np.float64, np.int64, NoneType}


def partition(*keys: Index | Mask) -> Iterator[Index]:
    """The rows that agree in every key, group by group."""
    varying = [key for key in keys if len(key) and (key != key[0]).any()]
    if varying:
        order = np.lexsort(varying)
        changes = np.any([np.diff(key[order]) != 0 for key in varying], axis=0)
        yield from np.split(order, np.flatnonzero(changes) + 1)
    elif len(keys[0]):
        yield np.arange(len(keys[0]))


@dataclass(slots=True)
class Columns:
    """A quantity is NaN where it is unset. Any other field is a list of its values and an index into it, or -1."""

    count: int
    inputs: Inputs
    numbers: dict[str, Array] = field(default_factory=dict)
    coded: dict[str, tuple[Index, list[Any]]] = field(default_factory=dict)

    def has(self, *names: str) -> Mask:
        """The rows that set any of these fields."""
        found = np.zeros(self.count, bool)
        for name in names:
            if name in self.numbers:
                found |= ~np.isnan(self.numbers[name])
            elif name in self.coded:
                found |= self.coded[name][0] >= 0
        return found

    def number(self, name: str, unset: float = math.nan) -> Array:
        if name not in self.numbers:
            return np.full(self.count, unset)
        return np.where(np.isnan(self.numbers[name]), unset, self.numbers[name])

    def equals(self, name: str, value: Any) -> Mask:
        codes, values = self.coded.get(name, (np.full(self.count, -1), []))
        found: Mask = np.array([*(one == value for one in values), False])[codes]
        return found

    def fill(self, name: str, value: Any, rows: Mask) -> None:
        if isinstance(self.inputs.fields[name], Quantity) and not isinstance(value, str):
            self.numbers[name] = np.where(rows, value, self.number(name))
        else:
            codes, values = self.coded.get(name, (np.full(self.count, -1), []))
            self.coded[name] = (np.where(rows, len(values), codes), [*values, value])

    def inherit(self, given: Mapping[str, Any], names: Collection[str], barred: Mapping[str, Mask] = {}) -> None:
        """Give `names` to every row that sets neither them nor a rival of theirs, and is not `barred` from them."""
        takers = {}
        for name in (name for name in names if name in given):
            ways = [rivals.options for rivals in self.inputs.rivals if any(name in way for way in rivals.options)]
            others = [other for options in ways for way in options if name not in way for other in way]
            takers[name] = ~(self.has(name, *others) | barred.get(name, False))
        for name, rows in takers.items():
            self.fill(name, given[name], rows)

    def groups(self, names: Iterable[str], *keys: Index | Mask) -> Iterator[tuple[Index, Given]]:
        """Rows that set the same ones of `names` and make the same choices, as a calculation's readers take them."""
        names = list(names)
        numbers = {name: self.numbers[name] for name in names if name in self.numbers}
        coded = {name: self.coded[name] for name in names if name in self.coded}
        patterns = (*map(np.isnan, numbers.values()), *(codes for codes, _ in coded.values()))
        for rows in partition(np.zeros(self.count, bool), *patterns, *keys):
            given = Given(self.inputs.defaults)
            given.update((name, column[rows]) for name, column in numbers.items() if not np.isnan(column[rows[0]]))
            given.update(
                (name, values[codes[rows[0]]]) for name, (codes, values) in coded.items() if codes[rows[0]] >= 0
            )
            if given.get("size"):
                given.implied = ("diameter", "width", "height")
            if given.get("outlet_size"):
                given.implied += ("outlet_diameter", "outlet_width", "outlet_height")
            yield rows, given


@cache
def _schema(inputs: Inputs) -> StrictSchema:
    return schema_class("Row", inputs.fields.values())()


@dataclass(slots=True)
class RowReader:
    """Reads `rows`, which belong to `sections`. `place` gives a row's path within its section."""

    rows: Sequence[dict[str, Any]]
    inputs: Inputs
    sections: Index
    place: Callable[[int], str] | None
    diagnostics: SystemDiagnostics
    decimal: str | None
    settings: Settings
    hints: Mapping[str, str] = field(default_factory=dict)  # for unknown keys, by how they begin

    def read(self, apart: Collection[str] = ()) -> Columns:
        """Every field but those that the caller reads `apart`. Faults are left in `diagnostics`."""
        columns = Columns(len(self.rows), self.inputs)
        keys: set[Any] = set().union(*self.rows)
        self._refuse_unknown(keys - self.inputs.fields.keys())
        sizes = []
        for name, declared in self.inputs.fields.items():
            if name not in keys or name in apart:
                continue
            if isinstance(declared, Quantity):
                self._quantities(declared, columns)
            elif isinstance(declared, SizeText):
                sizes.append(declared)
            else:
                columns.coded[name] = self._distinct(declared, self.column(name))
        for size in sizes:
            columns.coded[size.name] = self._distinct(size, self.column(size.name), columns.has(size.shape.name))
        if not self.diagnostics.malformed and not self.diagnostics.faults:
            self._check_rivals(columns)
        for size in sizes:
            self._spread_size(size, columns)
        with self.diagnostics.about(self.sections) as checks:
            for name, numbers in columns.numbers.items():
                declared = self.inputs.fields[name]
                assert isinstance(declared, Quantity)
                warn_if_implausible(declared, numbers, checks, name)
        return columns

    def column(self, name: str) -> list[Any]:
        return list(map(dict.get, self.rows, repeat(name)))

    def check(self, row: int, name: str) -> Any:
        """One value as the schema loads it, or None with a fault."""
        try:
            return _schema(self.inputs).check({name: self.rows[row][name]}).get(name)
        except MalformedError as error:
            self.report(error, [row])
            return None

    def report(self, error: DuctwiseError, rows: Sequence[int] | Index) -> None:
        faults = self.diagnostics.malformed if isinstance(error, MalformedError) else self.diagnostics.faults
        most = 10 * MOST_FAULTS
        for row in map(int, rows[:MOST_FAULTS]):
            place = self.place(row) if self.place else ""
            for one in error.errors[: max(most - len(faults), 0)]:
                faults.append(self.diagnostics.fault(int(self.sections[row]), one.field, one.code, one.message, place))
        if len(rows) > MOST_FAULTS or len(faults) >= most:
            more = Fault("sections", "more_faults", "More sections have faults. Mend these and send it again.")
            faults += [more] * (faults[-1] != more)

    def _refuse_unknown(self, unknown: set[Any]) -> None:
        left = MOST_FAULTS if unknown else 0
        for number, row in enumerate(self.rows):
            if left <= 0:
                return
            for key in [key for key in row if key in unknown][:left]:
                if hint := next((text for start, text in self.hints.items() if str(key).startswith(start)), ""):
                    name = printable(key)
                    self.report(
                        MalformedError(Fault(name, "unknown_field", f"`{name}` is not used here. {hint}")), [number]
                    )
                else:
                    self.check(number, key)
                left -= 1

    def _quantities(self, declared: Quantity, columns: Columns) -> None:
        plain = values = self.column(declared.name)
        if not set(map(type, values)) <= _PLAIN_NUMBERS:
            plain = [value if type(value) in _PLAIN_NUMBERS else None for value in values]
        try:
            written = np.array(plain, float)
        except OverflowError:
            written = np.full(len(plain), math.nan)
        numbers = np.asarray(declared.kind.units[self.diagnostics.units].to_si(written) + 0.0)
        passed = np.asarray(declared.allows(numbers)) & np.isfinite(numbers)
        if not passed.all() and (plain is not values or passed.sum() + plain.count(None) < len(plain)):
            codes, read = self._distinct(
                declared, [None if ok else one for ok, one in zip(passed, values, strict=True)]
            )
            words = np.array([*(isinstance(one, str) for one in read), False])[codes]
            if words.any():
                columns.coded[declared.name] = (np.where(words, codes, -1), read)
            judged = np.array([*(None if isinstance(one, str) else one for one in read), None], float)
            numbers = np.where(passed, numbers, judged[codes])
        columns.numbers[declared.name] = numbers

    def _distinct(self, declared: Field, values: list[Any], shaped: Mask | None = None) -> tuple[Index, list[Any]]:
        """Each distinct value is read once."""
        keys: list[Any] = values
        if not set(map(type, values)) <= {str, NoneType}:
            keys = [value if value is None else (_key(value),) for value in values]
        if shaped is not None and shaped.any():
            keys = [key if key is None else (key, has) for key, has in zip(keys, shaped.tolist(), strict=True)]
        numbers = {key: code for code, key in enumerate(dict.fromkeys([None, *keys]), -1)}
        codes = np.fromiter(map(numbers.__getitem__, keys), np.intp, len(keys))
        read: list[Any] = [None] * (len(numbers) - 1)
        for rows in partition(codes):
            first = int(rows[0])
            if codes[first] >= 0 and len(self.diagnostics.malformed) < 10 * MOST_FAULTS:
                read[codes[first]] = self._one(declared, values[first], rows, shaped is not None and shaped[first])
        return np.where(np.array([*(one is not None for one in read), False])[codes], codes, -1), read

    def _one(self, declared: Field, value: Any, rows: Index, shaped: bool) -> Any:
        reader = Reader(Diagnostics(self.diagnostics.units), self.decimal, self.settings)
        try:
            loaded = _schema(self.inputs).check({declared.name: value})
            if isinstance(declared, SizeText) and shaped:
                loaded[declared.shape.name] = declared.shape.choices[0]
            given = reader.read(_alone(declared), loaded)
        except DuctwiseError as error:
            self.report(error, rows)
            return None
        return (
            (given if declared.name in given else None) if isinstance(declared, SizeText) else given.get(declared.name)
        )

    def _check_rivals(self, columns: Columns) -> None:
        names = {name for rivals in self.inputs.rivals for option in rivals.options for name in option}
        present = {name: columns.has(name) for name in names if name in columns.numbers or name in columns.coded}
        for rows in partition(np.zeros(columns.count, bool), *present.values()):
            if faults := self.inputs.faults(name for name, has in present.items() if has[rows[0]]):
                self.report(DuctwiseError(*faults), rows)

    @staticmethod
    def _spread_size(size: SizeText, columns: Columns) -> None:
        codes, read = columns.coded[size.name]
        for side in (size.diameter.name, size.width.name, size.height.name):
            sides = np.array([*(one and one.get(side) for one in read), None], float)
            columns.fill(side, sides[codes], codes >= 0)
        columns.coded[size.name] = (np.minimum(codes, 0), [True])


@cache
def _alone(declared: Field) -> Inputs:
    return Inputs((declared, declared.shape) if isinstance(declared, SizeText) else (declared,))


def _key(value: Any) -> Any:
    """Equal for equal values of one type: `true` is not 1."""
    if isinstance(value, str | int | float):
        return type(value), value
    return repr(value.tolist() if isinstance(value, np.ndarray) else value)
