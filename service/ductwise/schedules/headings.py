"""Matches a table's headings to fields and units: `Flow (cfm)`, `PressureDrop_Pa`, `Q [m3/h]`, `CFM`."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property, lru_cache

from ductwise.engine.aliases import ALIASES
from ductwise.engine.field import Field, ListOf, Quantity, Record, SizeText
from ductwise.errors import printable
from ductwise.formats.cells import column_letters
from ductwise.quantities.numbers import UnreadableError
from ductwise.quantities.parse import is_standard_volume, read_unit
from ductwise.quantities.units import LENGTH, SOUND_LEVEL, Dimension, Unit, is_unit
from ductwise.vocabulary.sound import SpectrumText

_NAME_THEN_BRACKETS = re.compile(r"([^(\[]*)[(\[](.*)[)\]][\s:*]*", re.DOTALL)
_BETWEEN_BRACKETS = re.compile(r"[)\]]\s*[(\[]")
_W_BY_H = re.compile(r"\w ?[x×] ?\w", re.IGNORECASE)
_BETWEEN_NAME_AND_UNIT = re.compile(r"\s+in\s+|[\s_,/]+", re.IGNORECASE)
_UNIT_STARTS = re.compile(r"(?<=[\W_])(?=[\w%°\"'])|(?<=[a-z])(?=[A-Z])|(?<=\w)(?=[%°])")
# No unit has a number other than a power, the 1 of `1/h` or the 100 of `100 ft`. No name with its unit has nine words.
_NO_NAME_AND_UNIT = re.compile(r"[4-9]|^[023]|^1(?!/)|(?<![0-9])(?!100)[0-9]{2}|^(?:[^\W_]+[\W_]+){8}")
_AROUND_A_UNIT = " _,.:;|-–—=*{}<>()[]"
_IN_PLACE_OF_A_SLASH = re.compile(r"(?<=\w)[ _-](?:per[ _-])?(?=\w)")
_REMARK = re.compile(r"max|min|avg|new|old|net|[^\W\d]{5,}(?: [^\W\d]+)*", re.IGNORECASE)
_IN_BEFORE_A_UNIT = re.compile(r"\bin (?=[a-z]{2}|m\b)", re.IGNORECASE)  # In `W x H in cm`, "in" is not inches.
_DECIMAL = re.compile(r"[0-9][.,][0-9]{1,2}(?![0-9])")
_NO_UNIT = ("", "-", "–", "—", "1")
_LONGEST_HEADING = 100
_NEVER_MISSPELT = ("weight",)  # This is a common heading, although it is one letter away from `height`.
# A symbol or a loose word names a field only beside a unit that fits: `V (m/s)` is a velocity, and `V (m3/h)` a flow.
_SYMBOLS = {
    "q": ("flow",),
    "qv": ("flow",),
    "v": ("velocity", "flow"),
    "l": ("length",),
    "d": ("diameter",),
    "w": ("width",),
    "h": ("height",),
    "t": ("temperature",),
    "r": ("r_value",),
    "u": ("u_value",),
    "insulation": ("insulation_thickness", "r_value"),
    "ambient": ("ambient_temperature",),
}
# A unit alone names these fields. `mm`, `Pa` and `rpm` each measure several things, and so name none.
_NAMED_BY_THEIR_UNIT = ("flow", "mass_flow", "velocity", "friction_rate", "temperature", "density", "air_changes")
_NOT_OF_AIR = ("gpm", "K", "g/cm3")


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


def _spelling_in(dimension: Dimension | None, text: str) -> str | None:
    """A heading's unit, such as `{m3/h}` or `l_s`, respelt so that `dimension` finds it. None if it does not."""
    return next(filter(dimension.find, _unit_spellings(text)), None) if dimension else None


@lru_cache(maxsize=4096)
def _unit_spellings(text: str) -> tuple[str, ...]:
    """The units of any dimension that this part of a heading may stand for."""
    text = text.strip(_AROUND_A_UNIT)
    return (
        () if text in _NO_UNIT else tuple(filter(is_unit, dict.fromkeys((text, _IN_PLACE_OF_A_SLASH.sub("/", text)))))
    )


def _names_and_units(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a heading into a name and what may be its unit, with the unit last and then with it first."""
    cuts = [gap.start() for gap in _UNIT_STARTS.finditer(heading)]
    yield from ((heading[:cut], re.sub("^in +(?=.)", "", heading[cut:])) for cut in cuts)
    for cut in cuts:
        # A letter or two before a name is more often a prefix than a unit, and `Min` is a minimum.
        if "/" in heading[:cut] or (len(key := key_of(heading[:cut])) > 2 and key != "min"):
            yield heading[cut:], heading[:cut]


@dataclass(frozen=True)
class NameMatch:
    """The field that a heading names.

    Attributes:
        unit_text: The heading's unit, or empty.
        by_alias: Whether the heading is anything but the field's own name.
        is_newer: Whether the first release did not read this heading.
        is_only_a_unit: Whether the heading has no name at all, as `CFM`.
        is_chosen: Whether the caller named this heading in `columns`.
    """

    field: Field
    unit_text: str
    by_alias: bool
    is_newer: bool = False
    is_only_a_unit: bool = False
    is_chosen: bool = False

    @property
    def rank(self) -> tuple[bool, ...]:
        """Of several columns for one field, the one with the lowest rank is read."""
        return not self.is_chosen, self.is_newer, self.by_alias, self.is_only_a_unit


class FieldNames:
    """Looks up fields by heading. Lists and records are left out, since a plain cell cannot hold one.

    `released` has the names and aliases that the first release read in this kind of table. Unless it is given, no name
    counts as newer. `by_unit` has more names, each with the fields that it may stand for; its unit says which.
    """

    def __init__(
        self,
        fields: Iterable[Field],
        aliases: Mapping[str, Sequence[str]] = ALIASES,
        released: Collection[str] | None = None,
        by_unit: Mapping[str, Sequence[str]] = {},
    ) -> None:
        self._by_unit = by_unit
        self.fields = {field.name: field for field in fields if not isinstance(field, ListOf | Record)}
        self._by_name = {key_of(name): field for name, field in self.fields.items()}
        by_alias = {key_of(alias): field for name, field in self.fields.items() for alias in aliases.get(name, ())}
        self._released = set(map(key_of, (*by_alias, *self._by_name) if released is None else released))
        self._by_key = by_alias | self._by_name
        self._has_bands = any(key[:1].isdigit() for key in self._by_key)
        self._chosen: dict[str, Field] = {}

    def with_chosen(self, headings: Mapping[str, str]) -> "FieldNames":
        """The same names, and before them the heading that the caller gives for each of some fields."""
        names = copy(self)
        bare = {split_unit(heading)[0]: name for name, heading in headings.items() if added_unit(heading)}
        named = bare | {heading: name for name, heading in headings.items()}
        names._chosen = {chosen_key(heading): self.fields[name] for heading, name in named.items()}
        return names

    def is_newer(self, name: str) -> bool:
        """Whether this field was added after the first release."""
        return key_of(name) not in self._released

    def is_band(self, heading: str) -> bool:
        """Whether a heading that starts as a number does, such as `63 Hz`, names a field all the same."""
        return self._has_bands and key_of(split_unit(heading)[0]) in self._by_key and not _DECIMAL.search(heading)

    def is_symbol(self, heading: str) -> bool:
        """Whether the heading, such as `Q`, would name a field if a unit stood beside it."""
        return len(heading) <= 2 and any(name in self.fields for name in _SYMBOLS.get(heading.lower(), ()))

    def find(self, heading: str) -> NameMatch | None:
        """The field that a heading names, if any. A unit that is not in brackets must be one that fits the field."""
        if self._chosen and (match := self._find_chosen(heading)):
            return match
        if len(heading) > _LONGEST_HEADING or not heading:
            return None
        if self._by_unit and (match := self._find_among_several(heading)):
            return match
        name, unit_text = split_unit(heading)
        if field := self._by_key.get(key := key_of(name)):
            is_percent = name.endswith("%") and not unit_text
            return self._match(field, "%" if is_percent else unit_text, key)
        heading = unicodedata.normalize("NFKC", heading).strip()
        for gap in _BETWEEN_NAME_AND_UNIT.finditer(heading):
            field, unit_text = self._by_key.get(key := key_of(heading[: gap.start()])), heading[gap.end() :]
            if field and unit_text != "1" and (dimension := dimension_of(field)) and dimension.find(unit_text):
                return self._match(field, unit_text, key)
        return self._find_by_unit(heading)

    def find_misspelt(self, heading: str) -> str | None:
        """The name of the field that an unknown heading may be a misspelling of."""
        key = key_of(split_unit(heading)[0])
        if key in _NEVER_MISSPELT or key in self._by_unit:
            return None
        spellings = [known for known in self._by_key if known in self._released or known in self._by_name]
        close = get_close_matches(key, spellings, n=1, cutoff=0.8)
        close = close or [known for known in self._by_name if sorted(known) == sorted(key)]
        return self._by_key[close[0]].name if close else None

    def _match(self, field: Field, unit_text: str, key: str) -> NameMatch:
        return NameMatch(field, unit_text, key not in self._by_name, key not in self._released)

    def _find_among_several(self, heading: str) -> NameMatch | None:
        """A name in `by_unit`, with a unit. A field's own name, with a unit that fits that field, stays its own."""
        for name, unit_text in _names_and_units(heading):
            if others := self._by_unit.get(key := key_of(name)):
                for field in filter(None, (self._by_name.get(key), *map(self.fields.get, others))):
                    if spelling := _spelling_in(dimension_of(field), unit_text):
                        return NameMatch(field, spelling, by_alias=field is not self._by_name.get(key))
        return None

    def _find_by_unit(self, heading: str) -> NameMatch | None:
        """A heading that is only a unit, or a name or a symbol with a unit in any punctuation."""
        # Titles and data are tried as headings too, and most of them end here.
        if _NO_NAME_AND_UNIT.search(heading):
            return None
        # A single letter, such as `C`, is more often a symbol than a unit.
        for field in filter(None, map(self.fields.get, _NAMED_BY_THEIR_UNIT if _unit_spellings(heading) else ())):
            dimension = dimension_of(field)
            spelling = _spelling_in(dimension, heading)
            unit = dimension.find(spelling) if dimension and spelling and len(spelling) > 1 else None
            if spelling and unit and unit.symbol not in _NOT_OF_AIR:
                return NameMatch(field, spelling, by_alias=True, is_newer=True, is_only_a_unit=True)
        for name, unit_text in _names_and_units(heading):
            key = key_of(name)
            for field in filter(None, (self._by_key.get(key), *map(self.fields.get, _SYMBOLS.get(key, ())))):
                if spelling := _spelling_in(dimension_of(field), unit_text):
                    return NameMatch(field, spelling, key not in self._by_name, is_newer=True)
        return None

    def _find_chosen(self, heading: str) -> NameMatch | None:
        """The caller may leave out the heading's unit, which counts all the same."""
        name, in_brackets = split_unit(heading)
        field = self._chosen.get(chosen_key(heading)) or self._chosen.get(chosen_key(name))
        if field is None:
            return None
        dimension = dimension_of(field)
        if in_brackets and (is_unit(in_brackets) or not _REMARK.fullmatch(in_brackets)):
            unit_text = _spelling_in(dimension, in_brackets) or in_brackets
        else:
            # A unit that is refused is kept too, so that `SCFM` or `Speed %` is not taken for a bare number.
            parts = [name, *(unit_text for _, unit_text in _names_and_units(name)), *name.split()]
            spellings = (
                part if part == "%" or is_standard_volume(part) else _spelling_in(dimension, part)
                for part in parts
                if len(name) > 1
            )
            unit_text = next(filter(None, spellings), "")
        return NameMatch(field, unit_text, by_alias=True, is_chosen=True)


def added_unit(heading: str) -> str:
    """The unit in brackets after a heading in `columns`, which the table's own heading may lack. It is "" if none."""
    unit_text = split_unit(heading)[1]
    return unit_text if is_unit(unit_text) else ""


def chosen_key(heading: str) -> str:
    """What a heading in `columns` is compared by. One with no letters or digits, such as `#`, is compared as it is."""
    return key_of(heading) or heading.strip()


@dataclass(frozen=True)
class Heading:
    """The heading of a column that is read as a field. `unit` is that of its bare numbers, if the heading gives one.

    `is_newer` says that the first release did not read this heading.
    """

    index: int
    text: str
    field: Field
    unit: Unit | None = None
    is_newer: bool = False

    @cached_property
    def place(self) -> str:
        """The column as a message names it: `column C ('Flow')`."""
        return f"column {describe_column(self.index, self.text)}"


def unit_in_heading(match: NameMatch) -> Unit | None:
    """The unit of the column's bare numbers, if any. One that does not fit the field raises `UnreadableError`."""
    if match.unit_text in _NO_UNIT:
        return None
    if isinstance(match.field, Quantity):
        dimension = match.field.kind.dimension
        return read_unit(_spelling_in(dimension, match.unit_text) or match.unit_text, dimension)
    if isinstance(match.field, SpectrumText):
        # `Sound power (63 Hz to 8 kHz)` has only a remark, but `(dB(A))`, `(A)` and `(W)` give another quantity.
        for word in re.findall(r"(?i)db ?\(?a\b\)?|^a\b|^w$", match.unit_text):
            read_unit("dB(A)" if word.lower() == "a" else word, SOUND_LEVEL)
    if not isinstance(match.field, SizeText):
        return None
    # `Size (W x H, cm)` and `Size (mm x mm)` have a unit among other words; `Size (clear)` has none.
    words = re.findall(r"""[^\W\d_xX]+|["']""", _IN_BEFORE_A_UNIT.sub("", match.unit_text))
    units = {LENGTH.find(word) for word in words} - {None}
    if len(units) > 1:
        raise UnreadableError("unknown_unit", "but has several units. Keep one, or write them in the cells.")
    return LENGTH.find(match.unit_text) or next(iter(units), None)
