"""An answer as plain tables, for the files and the page to lay out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ductwise.batch.inheritance import inherited
from ductwise.engine.field import Field, ListOf, Quantity, Record, SizeText
from ductwise.engine.notes import Notes
from ductwise.engine.reading import Reader
from ductwise.settings import Settings
from ductwise.systems import fields
from ductwise.systems.operation import Answer
from ductwise.systems.report.list_cells import write_fittings, write_sizes, write_tags

_ANY_LENGTH = Settings(max_quantity_length=10**6)  # what is read here has been accepted once already


@dataclass(frozen=True)
class Cells:
    """A column. `unit` is empty for text and plain numbers."""

    name: str
    unit: str
    values: Sequence[Any]

    @property
    def heading(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name


def unit_of(field: Field, system: str) -> str:
    quantity = field.diameter if isinstance(field, SizeText) else field
    if not isinstance(quantity, Quantity):
        return ""
    symbol = quantity.kind.units["metric" if quantity is not field and system == "si" else system].symbol
    return "" if symbol == "1" else symbol


def units_of(answer: Answer) -> str:
    return answer.system.remarks.units


def records(answer: Answer) -> dict[str, Record]:
    """The answer's tables, by name."""
    lists = (field for field in answer.operation.outputs if isinstance(field, ListOf))
    return {field.name: field.item for field in lists if isinstance(field.item, Record)}


def figures(answer: Answer) -> list[tuple[Field, Any]]:
    """The outputs that are one number, and have one."""
    single = (field for field in answer.operation.outputs if not isinstance(field, ListOf | Record))
    return [(field, answer.result[field.name]) for field in single if answer.result[field.name] is not None]


def result_table(answer: Answer, name: str) -> list[Cells]:
    """One of `records`, without the lists in its cells."""
    plain = (field for field in records(answer)[name].fields if not isinstance(field, ListOf))
    return [Cells(one.name, unit_of(one, units_of(answer)), answer.result[name].column(one.name)) for one in plain]


def fitting_table(answer: Answer) -> list[Cells]:
    """A row for each fitting, with the `id` of its section."""
    sections = answer.result["sections"]
    pairs = zip(sections.column("id"), sections.column("fittings"), strict=True)
    lines = [{"id": section, **line} for section, own in pairs for line in own]
    listed = next(field for field in records(answer)["sections"].fields if field.name == "fittings")
    assert isinstance(listed, ListOf)
    assert isinstance(listed.item, Record)
    columns = (fields.ID, *listed.item.fields)
    return [Cells(one.name, unit_of(one, units_of(answer)), [line[one.name] for line in lines]) for one in columns]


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
    reader = Reader(Notes(system), decimal, _ANY_LENGTH)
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
