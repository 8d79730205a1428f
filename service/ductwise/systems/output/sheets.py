"""An answer as plain tables in the caller's units, which the CSV, xlsx and HTML writers lay out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from ductwise.engine.field import Field, ListOf, Quantity, Record, SizeText
from ductwise.systems.input import fields
from ductwise.systems.operation import Answer
from ductwise.vocabulary.sound import band_fields, is_spectrum


@dataclass(frozen=True)
class SheetColumn:
    """A column of a table. `unit` is the symbol of its unit, and is empty for text and for plain numbers."""

    name: str
    unit: str
    values: Sequence[Any]

    @property
    def heading(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name


def unit_of(field: Field, units: str) -> str:
    """The symbol of a field's unit in the unit system `units`. It is empty for text and for plain numbers."""
    if isinstance(field, SizeText):  # A size that is written as text, such as 300x200, is in mm even in `si`.
        field, units = field.diameter, "metric" if units == "si" else units
    if not isinstance(field, Quantity):
        return ""
    symbol = field.kind.units[units].symbol
    return "" if symbol == "1" else symbol


def units_of(answer: Answer) -> str:
    """The answer's unit system: `si`, `metric` or `ip`."""
    return answer.system.diagnostics.output_units


def table_fields(answer: Answer) -> dict[str, tuple[Field, ...]]:
    """The fields of each output that is a table, by that output's name."""
    lists = (field for field in answer.outputs if isinstance(field, ListOf))
    return {field.name: field.item.fields for field in lists if isinstance(field.item, Record)}


def summary_outputs(answer: Answer) -> list[tuple[Field, Any]]:
    """Each output that is a single number or a band of a spectrum, and is not null, with its value."""
    outputs: list[tuple[Field, Any]] = []
    for field in (field for field in answer.outputs if answer.result[field.name] is not None):
        if is_spectrum(field):
            named = (band.but(f"{field.description} {band.description}") for band in band_fields(field))
            outputs += zip(named, answer.result[field.name], strict=True)
        elif not isinstance(field, ListOf | Record):
            outputs.append((field, answer.result[field.name]))
    return outputs


def cell_fields(columns: Iterable[Field]) -> list[Field]:
    """Those of `columns` that fit in a cell, with a field for each band of a spectrum."""
    expanded = (band_fields(field) if is_spectrum(field) else (field,) for field in columns)
    return [field for field in chain.from_iterable(expanded) if not isinstance(field, ListOf)]


def sheet_columns(field: Field, values: Sequence[Any], units: str) -> list[SheetColumn]:
    """The column of a field. A spectrum has one for each band, and any other list has none."""
    if not is_spectrum(field):
        return [] if isinstance(field, ListOf) else [SheetColumn(field.name, unit_of(field, units), values)]
    return [
        SheetColumn(band.name, unit_of(band, units), [levels and levels[index] for levels in values])
        for index, band in enumerate(band_fields(field))
    ]


def result_table(answer: Answer, name: str) -> list[SheetColumn]:
    """The table of this name, without the columns whose cells are lists of records or of texts."""
    rows, units = answer.result[name], units_of(answer)
    plain = (field for field in table_fields(answer)[name] if cell_fields([field]))
    return [column for field in plain for column in sheet_columns(field, rows.column(field.name), units)]


def nested_table(answer: Answer, name: str) -> list[SheetColumn]:
    """A table with a row for each item in the sections' lists of this name. It starts with the section's `id`."""
    sections, units = answer.result["sections"], units_of(answer)
    by_section = zip(sections.column("id"), sections.column(name), strict=True)
    rows = [{"id": section, **item} for section, items in by_section for item in items]
    nested = next(field for field in table_fields(answer)["sections"] if field.name == name)
    assert isinstance(nested, ListOf)
    assert isinstance(nested.item, Record)
    declared = (fields.ID, *nested.item.fields)
    return [column for field in declared for column in sheet_columns(field, [row[field.name] for row in rows], units)]
