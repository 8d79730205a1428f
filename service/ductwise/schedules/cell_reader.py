"""Reads a table's cells, which people type more freely than a request allows."""

import math
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import compress
from typing import Any

import numpy as np
import orjson

from ductwise.engine.column_reader import NO_PLAIN_NUMBER, ColumnReader
from ductwise.engine.field import Choice, Field, Flag, Quantity, SizeText, Whole
from ductwise.errors import Fault, NoAnswerError, Notice, printable
from ductwise.formats.cells import Styled, Uncalculated, cell_text
from ductwise.physics.elementwise import Array
from ductwise.quantities.numbers import COMMA
from ductwise.quantities.units import FRACTION, RATIO, Unit
from ductwise.schedules.decimals import EITHER_WAY, MIXED
from ductwise.schedules.headings import Heading, key_of
from ductwise.schedules.logs import GAP_WORDS, STATUS_WORDS
from ductwise.schedules.table import Block
from ductwise.settings import Settings

# These tables say, for each ASCII code, whether it is a digit, and whether it can be part of a bare number.
_IS_DIGIT = np.isin(np.arange(128), list(b"0123456789"))
_IN_A_POINT_NUMBER = _IS_DIGIT | np.isin(np.arange(128), list(b".eE+-\n"))
_IN_A_COMMA_NUMBER = _IS_DIGIT | np.isin(np.arange(128), list(b",eE+-\n"))
_HAS_LENGTH_UNIT = re.compile(r"""["'″”]|mm|cm|in|ft|[0-9] ?m""", re.IGNORECASE)
_LABELS = ("id", "from_node", "to_node", "fan_node", "name", "tags")  # Any text will do for these.
CALCULATE = "Open the workbook in a spreadsheet program, let it calculate, and save it; or write values in its place."
NOT_CALCULATED = "formula_not_calculated"
_DASHES = ("-", "–", "—")
_YES_AND_NO = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
# People write `R-6`, `CL 12`, `Class B` and `NC 35`.
_PREFIXES = {
    "r_value": re.compile(r"^\s*R[\s-]?(?=[0-9])", re.IGNORECASE),
    "leakage_class": re.compile(r"^\s*(?:class\s|CL[\s-]?(?=[0-9]))", re.IGNORECASE),
    "room_max_nc": re.compile(r"^\s*NC[\s-]?(?=[0-9])", re.IGNORECASE),
    "room_max_nr": re.compile(r"^\s*NR[\s-]?(?=[0-9])", re.IGNORECASE),
}
_OTHER_WORDS = {
    "flat_oval": ("oval",),
    "supply": ("supplyair", "sa", "discharge"),
    "return": ("returnair", "ra", "exhaust", "exhaustair", "ea", "extract", "extractair", "suction"),
}


@cache
def _choices_by_key(field: Choice) -> dict[str, str]:
    other_words = {word: choice for choice in field.choices for word in _OTHER_WORDS.get(choice, ())}
    return other_words | {key_of(choice): choice for choice in field.choices}


def read_word(field: Choice | Flag, text: str, flags: Mapping[str, bool] = _YES_AND_NO) -> str | bool:
    """The choice or the flag that a person means by `Flat oval` or `Yes`. Any other text stays as it is."""
    if isinstance(field, Flag):
        return flags.get(text.lower(), text)
    return text if text in field.choices else _choices_by_key(field).get(key_of(text), text)


class CellReader(ColumnReader):
    """A column reader for which a choice may be in any letter case, `yes` is true and a dash is an empty cell.

    `unit` is the one that the column's heading gives. `decimal` may also be `mixed`, for a file that has both marks.
    With `is_log`, it also knows the words that loggers write for a gap and for a status.
    """

    def __init__(
        self,
        field: Field,
        units: str,
        decimal: str | None,
        settings: Settings,
        unit: Unit | None = None,
        is_log: bool = False,
    ) -> None:
        self._blanks = (*_DASHES, *GAP_WORDS) if is_log else _DASHES
        self._flags = _YES_AND_NO | STATUS_WORDS if is_log else _YES_AND_NO
        self._mixed_marks = decimal == MIXED
        super().__init__(field, units, None if self._mixed_marks else decimal, settings, unit)

    def _plain_numbers(self, cells: Sequence[Any]) -> tuple[Array, list[int]]:
        """A CSV file's numbers are text. The cells that hold only a number are found in the column's joined bytes."""
        try:
            text = "\n".join(cells) + "\n"
        except TypeError:  # A workbook's cells are numbers already.
            return super()._plain_numbers(cells)
        comma = self._decimal == COMMA
        characters = np.frombuffer(text.encode("ascii", "replace"), np.uint8)
        ends = np.flatnonzero(characters == ord("\n"))
        if self._mixed_marks or len(ends) != len(cells):
            return np.empty(len(cells)), list(range(len(cells)))
        lengths = np.diff(ends, prepend=-1) - 1
        is_other = (lengths > self._settings.max_quantity_length) | ((lengths > 0) & ~_IS_DIGIT[characters[ends - 1]])
        in_a_number = (_IN_A_COMMA_NUMBER if comma else _IN_A_POINT_NUMBER)[characters]
        is_other[np.searchsorted(ends, np.flatnonzero(~in_a_number))] = True
        is_bare = ~is_other & (lengths > 0)
        cells = text.replace(",", ".").split("\n")[:-1] if comma else cells
        written = np.full(len(cells), math.nan)
        try:
            written[is_bare] = _as_floats(cells if is_bare.all() else list(compress(cells, is_bare.tolist())))
        except ValueError:
            is_other |= is_bare
        return written, np.flatnonzero(is_other).tolist()

    def _number_in_text(self, field: Quantity, text: str) -> tuple[float, Unit | None]:
        if self._mixed_marks and EITHER_WAY.search(text):
            return NO_PLAIN_NUMBER, None
        return super()._number_in_text(field, text)

    def _as_sent(self, cell: Any) -> tuple[Any, str | None]:
        field, unit = self._field, self._unit
        if isinstance(cell, Uncalculated) and field.name not in _LABELS:
            raise _no_stored_result(field)
        if isinstance(field, Quantity):
            if isinstance(cell, Styled) and cell.unit:
                return f"{cell.value!r} {cell.unit}", None
            if isinstance(cell, Styled) and not cell.date and field.kind.dimension in (FRACTION, RATIO):
                return cell.value, None
            if isinstance(cell, float):
                return f"{cell!r} {unit.symbol}" if unit else cell, None
        text = cell_text(cell, self._decimal)
        # Our own CSV puts an apostrophe before a sign, so that a spreadsheet does not take the cell for a formula.
        text = text[1:] if text.startswith(("'-", "'+")) else text
        if text.strip().lower() in self._blanks:
            return None, None
        if prefix := _PREFIXES.get(field.name):
            text = prefix.sub("", text)
        if isinstance(field, Quantity | SizeText):
            return self._with_unit(text if text.isascii() else _half_width(text))
        text = unicodedata.normalize("NFC", text.strip())
        if isinstance(field, Choice | Flag):
            return read_word(field, text, self._flags), None
        if isinstance(field, Whole):
            return field.from_text(re.sub(r"[.,]0{1,2}$", "", _half_width(text))), None
        return text, None

    def _with_unit(self, text: str) -> tuple[str, str | None]:
        """A quantity or a size with the heading's unit, if it has none of its own; and the decimal mark of that."""
        field, unit = self._field, self._unit
        if self._mixed_marks and EITHER_WAY.search(text):
            message = (
                f"`{field.name}` is '{printable(text, 60)}', and this file has both decimal points and decimal "
                "commas. Say which mark is the decimal one with `decimal=point` or `decimal=comma`."
            )
            raise NoAnswerError(Fault(field.name, "ambiguous_number", message))
        if unit and isinstance(field, Quantity):
            number, own_unit = self._number_in_text(field, text)
            if math.isfinite(number) and own_unit is None:
                return f"{number!r} {unit.symbol}", None
        elif unit and text.strip() and not _HAS_LENGTH_UNIT.search(text):
            text = f"{text} {unit.symbol}"
        return text, self._decimal


def uncalculated_labels(block: Block, headings: Mapping[str, Heading]) -> Iterator[Notice]:
    """A warning for each column of labels that has a formula's own text in place of its result."""
    for name, heading in headings.items():
        if name in _LABELS and Uncalculated in (types := list(map(type, block.columns[heading.index]))):
            place = f"Row {block.first + types.index(Uncalculated)}, {heading.place}"
            problem = f"`{name}` is a formula with no stored result, and was read as its own text."
            yield Notice(NOT_CALCULATED, f"{place}: {problem} {CALCULATE}")


def _no_stored_result(field: Field) -> NoAnswerError:
    message = f"`{field.name}` is a formula with no stored result. {CALCULATE}"
    return NoAnswerError(Fault(field.name, "not_a_number" if isinstance(field, Quantity) else "wrong_type", message))


def _as_floats(numbers: Sequence[str]) -> Array:
    """Parse bare numbers. orjson is three times as fast as NumPy at this, but JSON has no `.5`, `+1` or `007`."""
    try:
        return np.fromiter(orjson.loads(f"[{','.join(numbers)}]"), float, len(numbers))
    except orjson.JSONDecodeError:
        return np.array(numbers, float)


def _half_width(text: str) -> str:
    """Full-width digits and letters as ASCII. Other compatibility forms, such as ³ and ½, stay as they are."""
    return "".join(unicodedata.normalize("NFKC", char) if "！" <= char <= "～" else char for char in text)
