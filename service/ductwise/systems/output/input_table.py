"""The sections as they were sent, as the columns of a table."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress
from typing import Any

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Field, ListOf, Quantity
from ductwise.engine.output import to_caller_units
from ductwise.engine.reading import ANY_LENGTH, Reader
from ductwise.systems.input import fields
from ductwise.systems.input.list_cells import write_fittings, write_sizes, write_tags
from ductwise.systems.operation import Answer
from ductwise.systems.output.sheets import SheetColumn, sheet_columns, unit_of, units_of
from ductwise.vocabulary.sound import is_spectrum


def described_document(answer: Answer) -> Mapping[str, Any]:
    """The document that the answer describes: the sized one, if there is one."""
    document: Mapping[str, Any] = vars(answer.result).get("system", answer.document)
    return document


def input_table(answer: Answer, *, standalone: bool) -> list[SheetColumn]:
    """The sections as they were given.

    If `standalone`, each also has the air and wall that it inherits, and a spectrum has a column for each band.
    """
    document, units = described_document(answer), units_of(answer)
    sections = [{name: value for name, value in sent.items() if value is not None} for sent in document["sections"]]
    carried = fields.CARRIED_AIR if answer.system.given["heat_transfer"] else ()
    for name in fields.INHERITED if standalone else ():
        if name in answer.system.given and name not in carried:
            # A section that came to have the field, and did not send it, has inherited it.
            for section in compress(sections, answer.system.columns.has(name).tolist()):
                if not str(section.get(name, "")).strip():
                    section[name] = document[name]
    if answer.system.is_run:  # The other tables know a section by its `id`, and the result `side` cannot be edited.
        for section, label in zip(sections, answer.system.ids, strict=True):
            section.update(id=label, air_side=section.get("air_side", "supply"))
    used = set().union(*sections)
    columns = []
    for field in (field for field in fields.SECTION.fields if field.name in used):
        cells = list(cells_of(field, sections, units, document.get("decimal")))
        if is_spectrum(field) and standalone:
            columns += sheet_columns(field, cells, units)
        else:
            columns.append(SheetColumn(field.name, unit_of(field, units), cells))
    return columns


def cells_of(field: Field, sections: Sequence[Mapping[str, Any]], units: str, decimal: str | None) -> Iterator[Any]:
    """One field of each section as a cell. Quantities become bare numbers in the unit system `units`."""
    reader = Reader(Diagnostics(units), decimal, ANY_LENGTH)
    for section in sections:
        value = section.get(field.name)
        if value is None:
            yield None
        elif field.name == "fittings":
            yield write_fittings(value, units, decimal)
        elif field.name == "tags":
            yield write_tags(value)
        elif is_spectrum(field):
            yield [reader.value(field.item, level if isinstance(level, str) else float(level), "") for level in value]
        elif isinstance(field, ListOf):
            yield write_sizes(field, value, units, decimal)
        elif not isinstance(field, Quantity):
            yield str(value) if field in fields.LABELS else value
        elif isinstance(value, str):
            read = reader.value(field, value, "") if value.strip() else None  # A leakage class may be a word.
            yield read if isinstance(read, str | None) else to_caller_units(read, field.kind, units)
        else:
            yield float(value)
