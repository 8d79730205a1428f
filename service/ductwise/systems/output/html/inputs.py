"""The report's list of what was sent for the whole system, for each fan and for sizing."""

from collections.abc import Iterator, Mapping
from typing import Any

from ductwise.engine.describe import show_default
from ductwise.engine.field import Field, ListOf, Quantity, Record
from ductwise.systems.input import fields
from ductwise.systems.operation import Answer
from ductwise.systems.output.html.formatting import plain_text, typeset_unit
from ductwise.systems.output.sheets import unit_of, units_of


def listed_inputs(answer: Answer) -> dict[str, list[tuple[str, str]]]:
    """Under each heading, the name and the value of each field, as text."""
    document, units = answer.document, units_of(answer)
    system_fields = tuple(fields.SETTING_INPUTS.fields.values())
    listed = {"System": [*_given(system_fields, document, units), *_defaults_in_use(document)]}
    for number, fan in enumerate(document.get("fans") or (), 1):
        listed[f"Fan {number}"] = list(_given(fields.FAN.fields, fan, units))
    if document.get("sizing") and answer.operation.name == "size":
        listed["Sizing"] = list(_given(fields.SIZING.fields, document["sizing"], units))
    return listed


def _given(declared: tuple[Field, ...], values: Mapping[str, Any], units: str) -> Iterator[tuple[str, str]]:
    for field in declared:
        if (value := values.get(field.name)) is not None and not isinstance(field, Record):
            yield field.name.replace("_", " "), _as_text(field, value, units)


def _as_text(field: Field, value: Any, units: str) -> str:
    """A value as it was sent. A bare number gets the unit that it was read in."""
    if isinstance(field, ListOf):
        return "; ".join(_as_text(field.item, item, units) for item in value)
    if isinstance(field, Record):
        return ", ".join(f"{name} {text}" for name, text in _given(field.fields, value, units))
    if isinstance(field, Quantity) and not isinstance(value, str):
        return f"{value:.12g} {typeset_unit(unit_of(field, units))}".strip()
    return plain_text(value)


def _defaults_in_use(document: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """The defaults of the system's fields that were not sent, and for which no alternative field was sent."""
    sent = {name for name, value in document.items() if value is not None}
    settled = set(sent)
    for rivals in fields.SETTING_INPUTS.rivals:
        names = {name for option in rivals.options for name in option}
        if names & sent:
            settled |= names
    for name, field in fields.SETTING_INPUTS.fields.items():
        if field.default is not None and name not in settled:
            yield name.replace("_", " "), show_default(field).strip("`") + " (default)"
