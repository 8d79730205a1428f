"""Which column is which field: `Flow (cfm)`, `flow [L/s]`, `PressureDrop_Pa`."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property

from ductwise.engine.field import Field, ListOf, Quantity, Record, SizeText
from ductwise.errors import Fault, NoAnswerError, Notice, printable
from ductwise.formats.cells import column_letters
from ductwise.quantities.numbers import UnreadableError
from ductwise.quantities.parse import read_unit
from ductwise.quantities.units import LENGTH, Dimension, Unit

_BRACKETED = re.compile(r"([^(\[]*)[(\[](.*)[)\]][\s:*]*", re.DOTALL)
_BETWEEN_BRACKETS = re.compile(r"[)\]]\s*[(\[]")
_SIDES = re.compile(r"\w ?[x×] ?\w", re.IGNORECASE)
_BREAK = re.compile(r"\s+in\s+|[\s_,/]+", re.IGNORECASE)
_IN_BEFORE_A_UNIT = re.compile(r"\bin (?=[a-z]{2}|m\b)", re.IGNORECASE)
_NO_UNIT = ("", "-", "–", "—", "1")
_LONGEST = 100
_NO_SLIPS = ("weight",)  # a usual heading, one letter away from a field
# A column under one of these is read only where the table has none under the field's own name.
ALIASES = {
    "flow": ("airflow", "flow rate", "air flow rate", "volume flow", "volume flow rate"),
    "size": ("duct size",),
    "diameter": ("dia", "duct diameter", "ø"),
    "width": ("duct width",),
    "height": ("duct height",),
    "length": ("duct length",),
    "velocity": ("air velocity",),
    "temperature": ("temp", "air temperature"),
    "relative_humidity": ("rh",),
    "roughness": ("absolute roughness",),
    "friction_rate": ("friction",),
    "pressure_drop": ("pressure loss",),
}


def key_of(text: str) -> str:
    """One key for `Pressure Drop`, `pressure_drop` and `PressureDrop`."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text[: 2 * _LONGEST]).casefold()))


def split_unit(heading: str) -> tuple[str, str]:
    """A heading's name, and what its brackets hold."""
    heading = unicodedata.normalize("NFKC", heading[:_LONGEST]).strip()
    match = _BRACKETED.fullmatch(heading)
    if match is None:
        return heading, ""
    # In `Length (L) [ft]` a symbol stands before the unit.
    *before, last = _BETWEEN_BRACKETS.split(match[2])
    return match[1].strip(), last.strip() if len(before) == 1 and _is_symbol(before[0].strip()) else match[2].strip()


def _is_symbol(text: str) -> bool:
    """Not a word such as `max`, which makes it another quantity."""
    return len(text) <= 2 or bool(_SIDES.fullmatch(text))


def dimension_of(field: Field) -> Dimension | None:
    return field.kind.dimension if isinstance(field, Quantity) else LENGTH if isinstance(field, SizeText) else None


@dataclass(frozen=True)
class Named:
    field: Field
    spelling: str  # of its unit, if any
    by_alias: bool


class Names:
    """The fields that a table's columns may stand for. Lists are left out: no cell holds one."""

    def __init__(self, fields: Iterable[Field], aliases: Mapping[str, Sequence[str]] = ALIASES) -> None:
        self.fields = {one.name: one for one in fields if not isinstance(one, ListOf | Record)}
        self._own = {key_of(name): one for name, one in self.fields.items()}
        others = {key_of(alias): one for name, one in self.fields.items() for alias in aliases.get(name, ())}
        self._known = others | self._own

    def find(self, heading: str) -> Named | None:
        if len(heading) > _LONGEST:
            return None
        name, spelling = split_unit(heading)
        if found := self._known.get(key := key_of(name)):
            percent = name.endswith("%") and not spelling
            return Named(found, "%" if percent else spelling, key not in self._own)
        heading = unicodedata.normalize("NFKC", heading).strip()
        for gap in _BREAK.finditer(heading):
            found, spelling = self._known.get(key := key_of(heading[: gap.start()])), heading[gap.end() :]
            if found and spelling != "1" and (dimension := dimension_of(found)) and dimension.find(spelling):
                return Named(found, spelling, key not in self._own)
        return None

    def resembled(self, heading: str) -> str | None:
        """The field that an unknown heading may be a slip for."""
        key = key_of(split_unit(heading)[0])
        if key in _NO_SLIPS:
            return None
        close = get_close_matches(key, list(self._known), n=1, cutoff=0.8)
        close = close or [known for known in self._own if sorted(known) == sorted(key)]
        return self._known[close[0]].name if close else None


@dataclass(frozen=True)
class Heading:
    """A column that is read as a field. `unit` is that of its bare numbers, if the heading gives one."""

    index: int
    text: str
    field: Field
    unit: Unit | None = None

    @cached_property
    def place(self) -> str:
        return f"column {column_letters(self.index)} ('{printable(self.text, 60)}')"


@dataclass
class Matched:
    """`read` is by field name, in the columns' order. `notices` is about columns that look misspelt."""

    read: dict[str, Heading] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)


def ignored_columns(header: Sequence[str], ignore: Collection[str], names: Names) -> set[int]:
    """The columns that `ignore` names: by heading, with or without its unit, or by field."""
    keys = {key_of(name) for name in ignore} - {""}
    whole = keys & set(map(key_of, header))  # `Length` beside `Length (m)` is that one column
    found = set()
    for index, text in enumerate(header if keys else ()):
        named = names.find(text)
        by_name = {key_of(split_unit(text)[0]), key_of(named.field.name) if named else ""} & keys
        if key_of(text) in keys or (by_name if named and named.by_alias else by_name - whole):
            found.add(index)
    return found


def match_headings(header: Sequence[str], names: Names, skip: Collection[int] = ()) -> Matched:
    """Refuses two columns for one field, and a unit that does not fit. Columns in `skip` are left alone."""
    found = {index: names.find(text) for index, text in enumerate(header) if index not in skip}
    exact = {named.field.name for named in found.values() if named and not named.by_alias}
    matched, faults = Matched(), []
    for index, named in found.items():
        if named is None or (named.by_alias and named.field.name in exact):
            continue
        name, heading = named.field.name, Heading(index, header[index], named.field)
        try:
            heading = Heading(index, header[index], named.field, _unit(named))
        except UnreadableError as error:
            message = f"The heading of {heading.place} names `{name}`, {error.message} Or name the column in `ignore`."
            faults.append(Fault(name, error.code, message))
        if (first := matched.read.setdefault(name, heading)) is not heading:
            message = f"Both {first.place} and {heading.place} are `{name}`. Rename one, or name it in `ignore`."
            faults.append(Fault(name, "repeated_column", message))
    if faults:
        raise NoAnswerError(*faults)
    for index, named in found.items():
        if named is None and (meant := names.resembled(header[index])) and meant not in matched.read:
            column = f"Column {column_letters(index)} ('{printable(header[index], 60)}')"
            message = f"{column} was not read. If it is `{meant}`, rename it; if not, name it in `ignore`."
            matched.notices.append(Notice("unknown_column", message))
    return matched


def _unit(named: Named) -> Unit | None:
    if named.spelling in _NO_UNIT:
        return None
    if isinstance(named.field, Quantity):
        return read_unit(named.spelling, named.field.kind.dimension)
    if not isinstance(named.field, SizeText):
        return None
    # `Size (W x H, cm)` and `Size (mm x mm)` have a unit among other words; `Size (clear)` has none.
    words = re.findall(r"""[^\W\d_xX]+|["']""", _IN_BEFORE_A_UNIT.sub("", named.spelling))
    units = {LENGTH.find(word) for word in words} - {None}
    if len(units) > 1:
        raise UnreadableError("unknown_unit", "but has several units. Keep one, or write them in the cells.")
    return LENGTH.find(named.spelling) or next(iter(units), None)
