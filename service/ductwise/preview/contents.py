"""What a table can hold: a calculation's rows or a system, as a file; or sections or a list's items, as pasted text."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ductwise.batch.from_table import schedule_fields
from ductwise.calculations import CALCULATIONS
from ductwise.engine.field import Field, ListOf, Record
from ductwise.engine.group import Inputs
from ductwise.preview.fan_curves import CurveNames
from ductwise.schedules.fields import ScheduleFields
from ductwise.schedules.headings import FieldNames
from ductwise.systems.input.table_fields import PASTED_FIELDS, RUN_FIELDS
from ductwise.vocabulary.curve import CURVE

SYSTEM, SECTIONS = "system", "sections"
_LIST_ALIASES = {
    "flow": ("airflow", "flow rate"),
    "pressure_drop": ("pressure loss", "pd"),
    "setting": ("angle", "blade angle", "position", "opening"),
    "loss_coefficient": ("c", "co", "k", "zeta", "ζ"),
    "readings": ("reading", "velocity pressure", "dynamic pressure", "vp", "pv"),
    "sizes": ("size", "diameter", "dia"),
}


@dataclass(frozen=True)
class Contents:
    """One kind of table. `name` is what the query's `holds` calls it.

    One that `is_pasted` is text from a clipboard, whose rows the caller wants back.
    """

    name: str
    fields: ScheduleFields
    is_pasted: bool = False


def _members(field: ListOf) -> tuple[Field, ...]:
    """The columns of a list: a record's fields, the places of a pair, or the list itself."""
    item = field.item
    if isinstance(item, Record):
        return item.fields
    if isinstance(item, ListOf):
        return tuple(replace(item.item, name=name) for name in item.item_names)
    return (replace(item, name=field.name),)


def _list_contents(field: ListOf) -> Contents:
    members = _members(field)
    names = CurveNames(members) if field.name == CURVE.name else FieldNames(members, _LIST_ALIASES)
    fields = ScheduleFields(names, Inputs(members), {}, (), "max_sections")
    return Contents(field.name, fields, is_pasted=True)


def _all_contents() -> Iterator[Contents]:
    for calculation in CALCULATIONS.values():
        yield from (_list_contents(field) for field in calculation.inputs.fields.values() if isinstance(field, ListOf))
    yield Contents(SECTIONS, PASTED_FIELDS, is_pasted=True)
    yield Contents(SYSTEM, RUN_FIELDS)
    yield from (Contents(calculation.route, schedule_fields(calculation)) for calculation in CALCULATIONS.values())


CONTENTS = {contents.name: contents for contents in _all_contents()}
