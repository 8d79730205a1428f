"""Matches a table's headings to fields and units: `Flow (cfm)`, `flow [L/s]`, `PressureDrop_Pa`."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property

from ductwise.engine.field import Field, ListOf, Quantity, Record, SizeText
from ductwise.errors import Fault, NoAnswerError, Notice, printable
from ductwise.formats.cells import column_letters
from ductwise.quantities.numbers import UnreadableError
from ductwise.quantities.parse import read_unit
from ductwise.quantities.units import LENGTH, Dimension, Unit

_NAME_THEN_BRACKETS = re.compile(r"([^(\[]*)[(\[](.*)[)\]][\s:*]*", re.DOTALL)
_BETWEEN_BRACKETS = re.compile(r"[)\]]\s*[(\[]")
_W_BY_H = re.compile(r"\w ?[x×] ?\w", re.IGNORECASE)
_BETWEEN_NAME_AND_UNIT = re.compile(r"\s+in\s+|[\s_,/]+", re.IGNORECASE)
_IN_BEFORE_A_UNIT = re.compile(r"\bin (?=[a-z]{2}|m\b)", re.IGNORECASE)  # In `W x H in cm`, "in" is not inches.
_NO_UNIT = ("", "-", "–", "—", "1")
_LONGEST_HEADING = 100
_NEVER_MISSPELT = ("weight",)  # This is a common heading, although it is one letter away from `height`.
# Other names for a field. A column under one is read only if no column has the field's own name.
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
    """The letters and digits in lower case, so that `Pressure Drop`, `pressure_drop` and `PressureDrop` are equal."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text[: 2 * _LONGEST_HEADING]).casefold()))


def split_unit(heading: str) -> tuple[str, str]:
    """A heading's name and the text in its brackets, which is empty if it has none."""
    heading = unicodedata.normalize("NFKC", heading[:_LONGEST_HEADING]).strip()
    match = _NAME_THEN_BRACKETS.fullmatch(heading)
    if match is None:
        return heading, ""
    # In `Length (L) [ft]` a symbol stands before the unit.
    *before, last = _BETWEEN_BRACKETS.split(match[2])
    return match[1].strip(), last.strip() if len(before) == 1 and _is_symbol(before[0].strip()) else match[2].strip()


def _is_symbol(text: str) -> bool:
    """True for `L` or `W x H`. False for a word such as `max`, which would make the column another quantity."""
    return len(text) <= 2 or bool(_W_BY_H.fullmatch(text))


def dimension_of(field: Field) -> Dimension | None:
    """What the field measures, or None if it takes no unit."""
    return field.kind.dimension if isinstance(field, Quantity) else LENGTH if isinstance(field, SizeText) else None


def describe_column(index: int, heading: str) -> str:
    """A column as a message names it: `C ('Flow')`."""
    return f"{column_letters(index)} ('{printable(heading, 60)}')"


@dataclass(frozen=True)
class NameMatch:
    """The field that a heading names. `unit_text` is the heading's unit as it was written, or empty."""

    field: Field
    unit_text: str
    by_alias: bool


class FieldNames:
    """Looks up fields by heading. Lists and records are left out, since a plain cell cannot hold one."""

    def __init__(self, fields: Iterable[Field], aliases: Mapping[str, Sequence[str]] = ALIASES) -> None:
        self.fields = {field.name: field for field in fields if not isinstance(field, ListOf | Record)}
        self._by_name = {key_of(name): field for name, field in self.fields.items()}
        by_alias = {key_of(alias): field for name, field in self.fields.items() for alias in aliases.get(name, ())}
        self._by_key = by_alias | self._by_name

    def find(self, heading: str) -> NameMatch | None:
        """The field that a heading names, if any. A unit that is not in brackets must be one that fits the field."""
        if len(heading) > _LONGEST_HEADING:
            return None
        name, unit_text = split_unit(heading)
        if field := self._by_key.get(key := key_of(name)):
            is_percent = name.endswith("%") and not unit_text
            return NameMatch(field, "%" if is_percent else unit_text, key not in self._by_name)
        heading = unicodedata.normalize("NFKC", heading).strip()
        for gap in _BETWEEN_NAME_AND_UNIT.finditer(heading):
            field, unit_text = self._by_key.get(key := key_of(heading[: gap.start()])), heading[gap.end() :]
            if field and unit_text != "1" and (dimension := dimension_of(field)) and dimension.find(unit_text):
                return NameMatch(field, unit_text, key not in self._by_name)
        return None

    def find_misspelt(self, heading: str) -> str | None:
        """The name of the field that an unknown heading may be a misspelling of."""
        key = key_of(split_unit(heading)[0])
        if key in _NEVER_MISSPELT:
            return None
        close = get_close_matches(key, list(self._by_key), n=1, cutoff=0.8)
        close = close or [known for known in self._by_name if sorted(known) == sorted(key)]
        return self._by_key[close[0]].name if close else None


@dataclass(frozen=True)
class Heading:
    """The heading of a column that is read as a field. `unit` is that of its bare numbers, if the heading gives one."""

    index: int
    text: str
    field: Field
    unit: Unit | None = None

    @cached_property
    def place(self) -> str:
        """The column as a message names it: `column C ('Flow')`."""
        return f"column {describe_column(self.index, self.text)}"


def ignored_columns(header: Sequence[str], ignore: Collection[str], names: FieldNames) -> set[int]:
    """The columns that `ignore` names: by their heading, with or without its unit, or by their field.

    A name that is a whole heading means only that column. So `Length` does not also ignore `Length (m)` beside it.
    """
    keys = {key_of(name) for name in ignore} - {""}
    whole_headings = keys & set(map(key_of, header))
    ignored = set()
    for index, text in enumerate(header if keys else ()):
        match = names.find(text)
        by_name = {key_of(split_unit(text)[0]), key_of(match.field.name) if match else ""} & keys
        if key_of(text) in keys or (by_name if match and match.by_alias else by_name - whole_headings):
            ignored.add(index)
    return ignored


def match_headings(header: Sequence[str], names: FieldNames, skip: Collection[int] = ()) -> dict[str, Heading]:
    """The columns to read, by field name and in the table's order. The columns in `skip` are left alone.

    Two columns for one field are refused, and so is a unit that does not fit its field.
    """
    matches = {index: match for index, text in enumerate(header) if index not in skip and (match := names.find(text))}
    under_own_name = {match.field.name for match in matches.values() if not match.by_alias}
    headings: dict[str, Heading] = {}
    errors = []
    for index, match in matches.items():
        name, heading = match.field.name, Heading(index, header[index], match.field)
        if match.by_alias and name in under_own_name:
            continue
        try:
            heading = Heading(index, header[index], match.field, _unit_of(match))
        except UnreadableError as error:
            message = f"The heading of {heading.place} names `{name}`, {error.message} Or name the column in `ignore`."
            errors.append(Fault(name, error.code, message))
        if (first := headings.setdefault(name, heading)) is not heading:
            message = f"Both {first.place} and {heading.place} are `{name}`. Rename one, or name it in `ignore`."
            errors.append(Fault(name, "repeated_column", message))
    if errors:
        raise NoAnswerError(*errors)
    return headings


def misspelt_columns(
    header: Sequence[str], names: FieldNames, skip: Collection[int], read: Collection[str]
) -> dict[int, Notice]:
    """A warning for each column whose heading looks like a misspelling of a field that is not among those `read`."""
    warnings = {}
    for index, text in enumerate(header):
        if index not in skip and not names.find(text) and (meant := names.find_misspelt(text)) and meant not in read:
            cure = f"If it is `{meant}`, rename it; if not, name it in `ignore`."
            warnings[index] = Notice("unknown_column", f"Column {describe_column(index, text)} was not read. {cure}")
    return warnings


def _unit_of(match: NameMatch) -> Unit | None:
    if match.unit_text in _NO_UNIT:
        return None
    if isinstance(match.field, Quantity):
        return read_unit(match.unit_text, match.field.kind.dimension)
    if not isinstance(match.field, SizeText):
        return None
    # `Size (W x H, cm)` and `Size (mm x mm)` have a unit among other words; `Size (clear)` has none.
    words = re.findall(r"""[^\W\d_xX]+|["']""", _IN_BEFORE_A_UNIT.sub("", match.unit_text))
    units = {LENGTH.find(word) for word in words} - {None}
    if len(units) > 1:
        raise UnreadableError("unknown_unit", "but has several units. Keep one, or write them in the cells.")
    return LENGTH.find(match.unit_text) or next(iter(units), None)
