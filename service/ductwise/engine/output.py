"""From SI values to the caller's units. Every answer is converted here, on its way out, and nowhere else."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ductwise.engine.field import Field, ListOf, Quantity, Record
from ductwise.engine.reading import Given
from ductwise.errors import Fault, NoAnswerError
from ductwise.physics.elementwise import Index, Num, Truth, where
from ductwise.quantities.kinds import Kind

NOT_COMPUTABLE = Fault(
    None, "not_computable", "These values are too extreme to compute with. Check each one and its unit."
)


@dataclass(frozen=True)
class NestedTable:
    """A column whose cells are lists of records, such as each section's fittings.

    `columns` holds the records of all the cells one after another, and `counts` says how many each cell has.
    """

    counts: Index
    columns: Mapping[str, Any]


def to_caller_units(value: Num, kind: Kind, units: str) -> Num:
    """An SI number or array, in the unit that `kind` has in the unit system `units`."""
    return kind.units[units].from_si(value) + 0.0  # Adding 0.0 turns -0.0 into 0.0.


def convert_quantity(field: Quantity, value: Num, units: str, given: Given | None = None) -> Num:
    """One output. Where it is also an input in `given` and has not changed, it comes back exactly as it was written.

    Pass no `given` if its numbers were written in another unit system than `units`.
    """
    converted = to_caller_units(value, field.kind, units)
    if given is not None and field.name in given.exact:
        written = given.exact[field.name]  # This is NaN in a row that was written in another unit.
        converted = where((value == given[field.name]) & (written == written), written, converted)
    return converted


def answered_fields(fields: Iterable[Field], values: Mapping[str, Any]) -> tuple[Field, ...]:
    """`fields`, and the columns of their tables, less those that come `only_with` a switch and are not in `values`."""
    answered: list[Field] = []
    for field in fields:
        value = values.get(field.name)
        if isinstance(field, ListOf) and isinstance(field.item, Record) and isinstance(value, Mapping):
            answered.append(replace(field, item=replace(field.item, fields=answered_fields(field.item.fields, value))))
        elif field.name in values or not field.only_with:
            answered.append(field)
    return tuple(answered)


def convert_outputs(
    fields: Iterable[Field], values: Mapping[str, Any], units: str, given: Given | None = None
) -> dict[str, Any]:
    """Each of `fields` in the caller's units, with None for one that `values` leaves out.

    A list of records may be a list of mappings, or a table: a mapping from each field to its column. In a table NaN
    is null, if the field `needs` something. Any other number that is not finite raises `NOT_COMPUTABLE`. A column
    that holds no quantity and is costly to make may be a function that gives it, and is left as it is.
    """
    converted: dict[str, Any] = {}
    for field in fields:
        value = values.get(field.name)
        if units == "si" and type(value) is float and math.isfinite(value):  # Most single answers are all like this.
            converted[field.name] = value + 0.0
        else:
            converted[field.name] = _convert(field, value, units, given)
    return converted


def convert_rows(
    fields: Mapping[str, Field], values: Mapping[str, Any], units: str, given: Given | None
) -> tuple[dict[str, Any], Truth]:
    """The outputs of a batch's rows in the caller's units, and the rows in which all of them are finite or null.

    Each output is an array, or one value for all the rows. A masked number is null, and becomes NaN.
    """
    converted = dict(values)
    finite: Truth = True
    for name, value in values.items():
        if value is None or not isinstance(field := fields.get(name), Quantity):
            continue
        null = np.ma.getmask(value)
        numbers = value if null is np.ma.nomask else value.data
        if units != "si":
            numbers = convert_quantity(field, numbers, units, given)
        if not (is_finite := np.isfinite(numbers)).all():
            finite = finite & (is_finite | null)
        converted[name] = numbers if null is np.ma.nomask or not null.any() else np.where(null, math.nan, numbers)
    return converted, finite


def _convert(field: Field, value: Any, units: str, given: Given | None) -> Any:
    if value is None:
        return None
    if isinstance(field, Quantity):
        if type(value) is float and math.isfinite(converted := convert_quantity(field, value, units, given)):
            return converted
        return _convert_array(field, np.asarray(value, float), units, given)
    if not isinstance(field, ListOf) or callable(value):
        return value
    item = field.item
    if isinstance(item, Quantity) and isinstance(value, np.ndarray) and value.ndim == 2:  # This is a table's column.
        return _convert_array(replace(item, needs=field.needs), value, units, None)
    if not isinstance(item, Record):
        return [_convert(item, entry, units, None) for entry in value] if isinstance(item, Quantity) else value
    if isinstance(value, NestedTable):
        return NestedTable(value.counts, convert_outputs(item.fields, value.columns, units))
    if isinstance(value, Mapping):
        return convert_outputs(item.fields, value, units)
    return [convert_outputs(item.fields, record, units) for record in value]


def _convert_array(field: Quantity, values: Any, units: str, given: Given | None) -> Any:
    numbers = np.asarray(convert_quantity(field, values, units, given))
    if (np.isinf(numbers) if field.needs else ~np.isfinite(numbers)).any():
        raise NoAnswerError(NOT_COMPUTABLE)
    return numbers if numbers.ndim else None if math.isnan(numbers) else float(numbers)


def unit_symbols(fields: Iterable[Field], units: str) -> dict[str, str]:
    """The unit of every quantity among these outputs, by its name, however deep in lists of records it lies."""
    symbols: dict[str, str] = {}
    for field in fields:
        item = field.item if isinstance(field, ListOf) else field
        if isinstance(item, Quantity):
            symbols[item.name] = item.kind.units[units].symbol
        elif isinstance(item, Record) and item is not field:
            symbols |= unit_symbols(item.fields, units)
    return symbols
