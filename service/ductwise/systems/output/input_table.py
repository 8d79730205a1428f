"""The sections as they were sent, as the columns of a table."""

from collections.abc import Iterator, Mapping
from typing import Any

from ductwise.batch.inheritance import inherited
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Field, ListOf, Quantity
from ductwise.engine.reading import Reader
from ductwise.settings import Settings
from ductwise.systems.input import fields
from ductwise.systems.input.list_cells import write_fittings, write_sizes, write_tags
from ductwise.systems.operation import Answer
from ductwise.systems.output.sheets import Cells, unit_of, units_of

_ANY_LENGTH = Settings(max_quantity_length=10**6)  # what is read here has been accepted once already


def described_document(answer: Answer) -> Mapping[str, Any]:
    """The document that the answer describes: the sized one, if there is one."""
    document: Mapping[str, Any] = vars(answer.result).get("system", answer.document)
    return document


def input_table(answer: Answer, *, standalone: bool) -> list[Cells]:
    """The sections as they were given. If `standalone`, each also has the air and wall that it inherits."""
    document, system = described_document(answer), units_of(answer)
    sections = [{name: value for name, value in one.items() if value is not None} for one in document["sections"]]
    shared = {name: document[name] for name in fields.INHERITED if document.get(name) is not None}
    if standalone and shared:
        sections = [{**inherited(fields.SECTION_INPUTS, shared, section), **section} for section in sections]
    used = set().union(*sections)
    return [
        Cells(one.name, unit_of(one, system), list(_cells(one, sections, system, document.get("decimal"))))
        for one in fields.SECTION.fields
        if one.name in used
    ]


def _cells(field: Field, sections: list[dict[str, Any]], system: str, decimal: str | None) -> Iterator[Any]:
    reader = Reader(Diagnostics(system), decimal, _ANY_LENGTH)
    for section in sections:
        value = section.get(field.name)
        if value is None:
            yield None
        elif field.name == "fittings":
            yield write_fittings(value, system, decimal)
        elif field.name == "tags":
            yield write_tags(value)
        elif isinstance(field, ListOf):
            yield write_sizes(field, value, system, decimal)
        elif not isinstance(field, Quantity):
            yield str(value) if field in fields.LABELS else value
        elif isinstance(value, str):
            yield field.kind.units[system].from_si(reader.value(field, value, "")) if value.strip() else None
        else:
            yield float(value)
