"""The report's account of what was sent: for the whole system, for each fan, for sizing and for each section."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import compress
from typing import Any

from ductwise.engine.field import Choice, Field, ListOf, Quantity, Record
from ductwise.engine.output import to_caller_units
from ductwise.quantities import kinds
from ductwise.systems.acoustics.sound import sound
from ductwise.systems.effects.switches import idle_fields
from ductwise.systems.input import fields
from ductwise.systems.input.sound_fields import OF_FAN, OF_SECTION, ROOM
from ductwise.systems.operation import Answer
from ductwise.systems.output.html.formatting import plain_text, printed_table, typeset_unit
from ductwise.systems.output.html.labels import OPAQUE_ID, SectionLabel
from ductwise.systems.output.html.tables import PrintedTable
from ductwise.systems.output.html.words import words
from ductwise.systems.output.input_table import input_table
from ductwise.systems.output.sheets import SheetColumn, unit_of, units_of
from ductwise.vocabulary.sound import is_spectrum

# The report shows these in other places, or they say only how the request was written.
_SHOWN_ELSEWHERE = {"name", "project", "author", "date", "margin", "units", "output_units", "decimal"}
_IN_SECTIONS = {"name", "diameter", "width", "height", "size", "shape", "length", "fittings", "air_side"}
_BARE_NUMBER = re.compile(r"[\d\s.,+-]+")
_MOST_POINTS = 20  # A longer list, such as a measured fan curve, is only counted.


def listed_inputs(answer: Answer, fans: Sequence[str]) -> list[tuple[str, list[tuple[str, str]]]]:
    """Each heading, with the name and the value of each of its fields in words. `fans` are the fans' labels."""
    document, units = answer.document, units_of(answer)
    system_fields = tuple(fields.SETTING_INPUTS.fields.values())
    listed = [("System", [*given_in_words(system_fields, document, units, _SHOWN_ELSEWHERE), *_defaults(answer)])]
    is_about_sound = answer.operation is sound
    of_fan = {"name", "node", *(() if is_about_sound else (field.name for field in OF_FAN.fields))}
    for label, fan in zip(fans, document.get("fans") or (), strict=False):
        title = "Fan" if len(fans) == 1 and not fan.get("name") else label
        listed.append((title, list(given_in_words(fields.FAN.fields, fan, units, of_fan))))
    if document.get("sizing") and answer.operation.name == "size":
        listed.append(("Sizing", list(given_in_words(fields.SIZING.fields, document["sizing"], units))))
    for room in (document.get("rooms") or ()) if is_about_sound else ():
        listed.append((f"Room {room['id']}", list(given_in_words(ROOM.fields, room, units, {"id", "name"}))))
    return [(title, pairs) for title, pairs in listed if pairs]


def section_inputs(answer: Answer, labels: Sequence[SectionLabel]) -> PrintedTable:
    """The inputs that the table of sections does not show, with any opaque id, by which a model knows a section."""
    has_opaque_ids = any(map(OPAQUE_ID.fullmatch, answer.system.ids))
    left_out = _IN_SECTIONS | ({"from_node", "to_node"} if has_opaque_ids else {"id"})
    left_out |= {"flow", "equipment_pressure_drop", "loss_coefficient"} if answer.system.is_run else set()
    left_out |= set() if answer.operation is sound else {field.name for field in OF_SECTION.fields}
    sent = input_table(answer, standalone=False)
    columns = [_column_in_words(column, answer) for column in sent if column.name not in left_out]
    filled = [
        any(value is not None for value in row) for row in zip(*(column.values for column in columns), strict=True)
    ]
    columns = [replace(column, values=list(compress(column.values, filled))) for column in columns]
    headings = {"id": "Element in the model", "flow": "Design flow", "tags": "Notes"}
    printed = printed_table(columns, headings, as_given=True)
    return PrintedTable(
        "Sections, besides their sizes, lengths and fittings", "", printed, list(compress(labels, filled))
    )


def _column_in_words(column: SheetColumn, answer: Answer) -> SheetColumn:
    field = fields.SECTION_INPUTS.fields[column.name]
    if field.name == "tags":
        # An import's first two tags are the element's role and class, which its label gives in words.
        tags = [own[2:] if own and own[1:] and own[1].startswith("class:") else own for own in answer.system.tags]
        return replace(column, values=["; ".join(own) if own else None for own in tags])
    if is_spectrum(field):
        return replace(column, unit="dB", values=[levels and _spectrum_text(levels) for levels in column.values])
    if isinstance(field, Choice):
        return replace(column, values=[value and words(value) for value in column.values])
    if isinstance(field, Quantity) and field.kind is kinds.FRACTION:
        return replace(column, unit="%", values=[value and 100 * value for value in column.values])
    return column


def given_in_words(
    declared: tuple[Field, ...], values: Mapping[str, Any], units: str, left_out: set[str] | None = None
) -> Iterator[tuple[str, str]]:
    """The name and the value of each of the `declared` fields that was sent."""
    for field in declared:
        value = values.get(field.name)
        if value is not None and not isinstance(field, Record) and field.name not in (left_out or ()):
            yield words(field.name), _as_text(field, value, units)


def _as_text(field: Field, value: Any, units: str) -> str:
    """A value as it was sent. A bare number gets the unit that it was read in."""
    if is_spectrum(field):
        return f"{_spectrum_text(value)} dB"
    if isinstance(field, ListOf):
        if not isinstance(field.item, Record):
            return "; ".join(_as_text(field.item, item, units) for item in value)
        points = (_as_text(field.item, item, units) for item in value)
        return f"{len(value):,} points" if len(value) > _MOST_POINTS else "\n".join(points)
    if isinstance(field, Record):
        return ", ".join(f"{name} {text}" for name, text in given_in_words(field.fields, value, units))
    if isinstance(field, Quantity) and not isinstance(value, str):
        if field.kind is kinds.FRACTION:
            return f"{100 * value:g} %"
        unit = typeset_unit(unit_of(field, units))
        return f"{value:g}{'' if unit in ('', '°') else ' '}{unit}"
    if isinstance(field, Quantity) and _BARE_NUMBER.fullmatch(value):  # A query or a flag sends its numbers as text.
        return f"{value} {typeset_unit(unit_of(field, units))}".strip()
    return words(value) if isinstance(field, Choice) else plain_text(value)


def _spectrum_text(levels: Sequence[Any]) -> str:
    return " ".join(level if isinstance(level, str) else f"{level:g}" for level in levels)


def _defaults(answer: Answer) -> Iterator[tuple[str, str]]:
    """The defaults of the system's fields that were not sent, and for which no alternative field was sent."""
    sent, units = {name for name, value in answer.document.items() if value is not None}, units_of(answer)
    settled = sent | _SHOWN_ELSEWHERE | idle_fields(answer.system)
    for rivals in fields.SETTING_INPUTS.rivals:
        names = {name for option in rivals.options for name in option}
        if names & sent:
            settled |= names
    for name, field in fields.SETTING_INPUTS.fields.items():
        if field.default is not None and field.default is not False and name not in settled:
            value = to_caller_units(field.default, field.kind, units) if isinstance(field, Quantity) else field.default
            yield words(name), f"{_as_text(field, value, units)} (assumed)"
