"""A column of cells as one field's SI values, with each bad cell's faults.

Plain numbers are converted in bulk. Every other cell is judged by the reader of single requests, once for
each distinct value, so that a row's faults are those that a single request gets.
"""

import contextlib
import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cache
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Choice, Field, Flag, Quantity, SizeText, Whole
from ductwise.engine.group import Inputs
from ductwise.engine.reading import Reader
from ductwise.engine.schema import StrictSchema, schema_class
from ductwise.errors import DuctwiseError, Fault, MalformedError, NoAnswerError, printable
from ductwise.formats.cells import Styled, cell_text
from ductwise.physics.elementwise import Array, Num
from ductwise.quantities.numbers import COMMA, UnreadableError
from ductwise.quantities.parse import read_quantity
from ductwise.quantities.units import FRACTION, RATIO, Unit
from ductwise.schedules.decimals import EITHER_WAY, MIXED
from ductwise.schedules.headings import key_of
from ductwise.settings import Settings

UNSET, NUMBER = 0, 1  # the first two codes of every column
_DIGIT = np.isin(np.arange(128), list(b"0123456789"))
_IN_A_NUMBER = {  # by whether the decimal mark is the comma
    False: _DIGIT | np.isin(np.arange(128), list(b".eE+-\n")),
    True: _DIGIT | np.isin(np.arange(128), list(b",eE+-\n")),
}
_HAS_UNIT = re.compile(r"""["'″”]|mm|cm|in|ft|[0-9] ?m""", re.IGNORECASE)
_DASHES = ("-", "–", "—")
_YES_AND_NO = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class Mark(Enum):
    """Labels that are no value: a number in `Column.numbers`, and a cell with faults."""

    NUMBER = 1
    BAD = 2


@dataclass(frozen=True)
class Sides:
    """The label of a `size`: the fields that it was read into. A `slashed` one needs a shape beside it."""

    names: tuple[str, ...]
    slashed: bool = False


@dataclass
class Column:
    """Row `i` holds `labels[codes[i]]`: None if unset, a `Mark`, `Sides`, or a choice, flag, count or text.

    `numbers` has SI values by field name, with NaN where there is none; `exact` has them as they were written,
    where that was in the system's own unit. `errors` has each bad row's refusal, and `shapeless` the one that a
    size such as `400/200` gets if its row has no shape.
    """

    field: Field
    codes: NDArray[np.intp]
    labels: list[Any]
    numbers: dict[str, Array]
    exact: dict[str, Array]
    errors: dict[int, DuctwiseError]
    shapeless: dict[int, DuctwiseError]

    def unset(self, rows: NDArray[np.bool_]) -> None:
        self.codes[rows] = UNSET


@dataclass(slots=True)
class _Read:
    """One cell. `numbers` pairs a field's name with its SI value and its exact one."""

    label: Any = None
    numbers: tuple[tuple[str, Num, Num], ...] = ()
    error: DuctwiseError | None = None
    shapeless: DuctwiseError | None = None


@cache
def _alone(field: Field) -> tuple[StrictSchema, Inputs]:
    parts = (field, field.shape) if isinstance(field, SizeText) else (field,)
    return schema_class("Cell", (field,))(), Inputs(parts)


@cache
def _choices(field: Choice) -> dict[str, str]:
    oval = {"oval": "flat_oval"} if "flat_oval" in field.choices else {}
    return oval | {key_of(choice): choice for choice in field.choices}


class ColumnReader:
    """`unit` is that of the bare numbers, if a heading gives one. `decimal` may also be `mixed`.

    With `typed`, cells are JSON or Python values and are taken as strictly as a request's. Without it they
    are a table's, where a choice may be in any letter case and a dash is an empty cell.
    """

    def __init__(
        self,
        field: Field,
        system: str,
        decimal: str | None,
        settings: Settings,
        unit: Unit | None = None,
        typed: bool = False,
    ) -> None:
        self._field, self._system, self._settings, self._unit, self._typed = field, system, settings, unit, typed
        self._mixed = decimal == MIXED
        self._decimal = None if self._mixed else decimal
        self._seen: dict[tuple[type, Any], _Read] = {}

    def read(self, cells: Sequence[Any] | Array) -> Column:
        """None and blank text are unset, and so is NaN in an array."""
        column = Column(self._field, np.zeros(len(cells), np.intp), [None, Mark.NUMBER], {}, {}, {}, {})
        if isinstance(self._field, Quantity):
            rows = self._numbers(self._field, cells, column)
            cells = cells[rows].tolist() if isinstance(cells, np.ndarray) else [cells[row] for row in rows.tolist()]
        else:
            rows = np.arange(len(cells))
        if len(rows):
            self._others(cells.tolist() if isinstance(cells, np.ndarray) else cells, rows, column)
        return column

    def _numbers(self, field: Quantity, cells: Sequence[Any] | Array, column: Column) -> NDArray[np.intp]:
        """Fills in the good numbers, and gives the rows that are left to judge."""
        own = field.kind.units[self._system]
        usual = self._unit or own
        written, units = (cells, {}) if isinstance(cells, np.ndarray) else self._written(field, cells)
        with np.errstate(all="ignore"):
            values = np.add(usual.to_si(written), 0.0)
            exact = written + 0.0 if usual is own and self._system != "si" else None
            for unit, rows in units.items():
                values[rows] = unit.to_si(written[rows]) + 0.0
                if self._system != "si":
                    exact = np.full(len(written), np.nan) if exact is None else exact
                    exact[rows] = written[rows] + 0.0 if unit is own else np.nan
        good = np.isfinite(values) & field.allows(values)
        column.codes[:] = good
        column.numbers[field.name] = values
        if exact is not None:
            column.exact[field.name] = exact
        left = np.flatnonzero(~good)
        values[left] = np.nan
        return left[~np.isnan(written[left])]

    def _written(self, field: Quantity, cells: Sequence[Any]) -> tuple[Array, dict[Unit, list[int]]]:
        """Each cell's number, with the rows of each unit that cells name. Infinity marks what is no number."""
        try:
            written, odd = self._bare_texts(cells)
        except TypeError:
            written, odd = _bare_numbers(cells)
        units: dict[Unit, list[int]] = {}
        known: dict[str, tuple[float, Unit | None]] = {"": (math.nan, None)}
        numbers = []
        for row in odd:
            if type(cell := cells[row]) is not str:
                numbers.append(cell if type(cell) is float else math.nan if cell is None else _as_float(cell))
                continue
            number, unit = known.get(cell) or known.setdefault(cell, self._in_text(field, cell))
            numbers.append(number)
            if unit:
                units.setdefault(unit, []).append(row)
        written[odd] = numbers
        return written, units

    def _bare_texts(self, cells: Sequence[str]) -> tuple[Array, list[int]]:
        """Converts at once the cells that are just a number, and gives the rows of the others."""
        text, comma = "\n".join(cells) + "\n", self._decimal == COMMA
        codes = np.frombuffer(text.encode("ascii", "replace"), np.uint8)
        ends = np.flatnonzero(codes == ord("\n"))
        if self._mixed or len(ends) != len(cells):
            return np.empty(len(cells)), list(range(len(cells)))
        lengths = np.diff(ends, prepend=-1) - 1
        is_odd = (lengths > self._settings.max_quantity_length) | ((lengths > 0) & ~_DIGIT[codes[ends - 1]])
        is_odd[np.searchsorted(ends, np.flatnonzero(~_IN_A_NUMBER[comma][codes]))] = True
        is_bare = ~is_odd & (lengths > 0)
        cells = text.replace(",", ".").split("\n")[:-1] if comma else cells
        written = np.full(len(cells), np.nan)
        try:
            written[is_bare] = np.array(cells if is_bare.all() else list(compress(cells, is_bare.tolist())), float)
        except ValueError:
            is_odd |= is_bare
        return written, np.flatnonzero(is_odd).tolist()

    def _in_text(self, field: Quantity, text: str) -> tuple[float, Unit | None]:
        if len(text) > self._settings.max_quantity_length or field.words or (self._mixed and EITHER_WAY.search(text)):
            return math.inf, None
        try:
            return read_quantity(text, field.kind.dimension, self._decimal)
        except UnreadableError:
            return math.inf, None

    def _others(self, cells: Sequence[Any], rows: NDArray[np.intp], column: Column) -> None:
        if len(self._seen) > 50_000:
            self._seen.clear()
        places: dict[tuple[type, Any], int] = {}
        try:
            picks = [places.setdefault(key, len(places)) for key in zip(map(type, cells), cells, strict=True)]
            reads = [self._seen.get(key) or self._seen.setdefault(key, self._judged(key[1])) for key in places]
        except TypeError:  # a list or an object, where a value belongs
            picks, reads = list(range(len(cells))), [self._judged(cell) for cell in cells]
        codes = {label: code for code, label in enumerate(column.labels)}
        pick = np.array(picks, np.intp)
        column.codes[rows] = np.array([codes.setdefault(read.label, len(codes)) for read in reads])[pick]
        column.labels = list(codes)
        for name in {name for read in reads for name, _, _ in read.numbers}:
            pairs = [next((one[1:] for one in read.numbers if one[0] == name), (np.nan, np.nan)) for read in reads]
            for target, values in zip((column.numbers, column.exact), np.array(pairs).T, strict=True):
                target.setdefault(name, np.full(len(column.codes), np.nan))[rows] = values[pick]
        if any(read.error or read.shapeless for read in reads):
            for row, place in zip(rows.tolist(), picks, strict=True):
                if error := reads[place].error:
                    column.errors[row] = error
                if error := reads[place].shapeless:
                    column.shapeless[row] = error

    def _judged(self, cell: Any) -> _Read:
        field = self._field
        try:
            value, decimal = (cell, self._decimal) if self._typed else self._as_sent(cell)
            if value is None or (isinstance(value, str) and not value.strip()):
                return _Read()
            loaded = _alone(field)[0].check({field.name: value})
        except (MalformedError, NoAnswerError) as error:
            return _Read(Mark.BAD, error=error.with_traceback(None))
        if not isinstance(field, Quantity | SizeText):
            return _Read(loaded[field.name])
        read = self._in_si(loaded, decimal)
        if isinstance(field, SizeText) and read.error and read.error.errors[0].code == "ambiguous_size":
            shapeless, read = read.error, self._in_si({**loaded, field.shape.name: field.shape.choices[-1]}, decimal)
            read.label, read.shapeless = read.label if read.error else Sides(read.label.names, True), shapeless
        return read

    def _in_si(self, loaded: dict[str, Any], decimal: str | None) -> _Read:
        name = self._field.name
        try:
            given = Reader(Diagnostics(self._system), decimal, self._settings).read(_alone(self._field)[1], loaded)
        except NoAnswerError as error:
            return _Read(Mark.BAD, error=error.with_traceback(None))
        if isinstance(given[name], str):
            return _Read(given[name])
        numbers = tuple((one, given[one], given.exact.get(one, math.nan)) for one in given.implied or (name,))
        return _Read(Sides(given.implied) if given.implied else Mark.NUMBER, numbers)

    def _as_sent(self, cell: Any) -> tuple[Any, str | None]:
        """A table's cell as a request would hold it, and the decimal mark of that."""
        field, unit, decimal = self._field, self._unit, self._decimal
        if isinstance(field, Quantity):
            if isinstance(cell, Styled) and cell.unit:
                return f"{cell.value!r} {cell.unit}", None
            if isinstance(cell, Styled) and not cell.date and field.kind.dimension in (FRACTION, RATIO):
                return cell.value, None
            if isinstance(cell, float):
                return f"{cell!r} {unit.symbol}" if unit else cell, None
        text = cell_text(cell, decimal)
        text = text[1:] if text.startswith(("'-", "'+")) else text  # the guard that our own CSV puts there
        if text.strip() in _DASHES:
            return None, None
        if isinstance(field, Quantity | SizeText):
            return self._measure(text if text.isascii() else _narrow(text))
        text = unicodedata.normalize("NFC", text.strip())
        if isinstance(field, Choice):
            return text if text in field.choices else _choices(field).get(key_of(text), text), None
        if isinstance(field, Whole):
            return field.from_text(re.sub(r"[.,]0{1,2}$", "", _narrow(text))), None
        return _YES_AND_NO.get(text.lower(), text) if isinstance(field, Flag) else text, None

    def _measure(self, text: str) -> tuple[str, str | None]:
        field, unit = self._field, self._unit
        if self._mixed and EITHER_WAY.search(text):
            message = (
                f"`{field.name}` is '{printable(text, 60)}', and this file has both decimal points and decimal "
                "commas. Say which mark is the decimal one with `decimal=point` or `decimal=comma`."
            )
            raise NoAnswerError(Fault(field.name, "ambiguous_number", message))
        if unit and isinstance(field, Quantity):
            number, own = self._in_text(field, text)
            if math.isfinite(number) and own is None:
                return f"{number!r} {unit.symbol}", None
        elif unit and text.strip() and not _HAS_UNIT.search(text):
            text = f"{text} {unit.symbol}"
        return text, self._decimal


def _bare_numbers(cells: Sequence[Any]) -> tuple[Array, list[int]]:
    """Converts at once a column of only numbers. NumPy would also take True and "1_0", so types come first."""
    if set(map(type, cells)) <= {float, int, type(None)}:
        with contextlib.suppress(OverflowError):
            return np.array(cells, float), []
    return np.empty(len(cells)), list(range(len(cells)))


def _as_float(value: Any) -> float:
    return float(value) if type(value) is int and abs(value) < 1e300 else math.inf


def _narrow(text: str) -> str:
    """Full-width digits and letters as ASCII. Other compatibility forms, such as ³ and ½, stay."""
    return "".join(unicodedata.normalize("NFKC", char) if "！" <= char <= "～" else char for char in text)
