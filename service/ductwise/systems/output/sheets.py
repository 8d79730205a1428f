"""An answer as plain tables, for the files and the page to lay out."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ductwise.engine.field import Field, ListOf, Quantity, Record, SizeText
from ductwise.systems.input import fields
from ductwise.systems.operation import Answer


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
    return answer.system.diagnostics.units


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
