"""Proposes what a pasted table leaves unsaid. A file gets no proposals, since its own route would not make them."""

import re
from dataclasses import replace

from ductwise.engine.field import Quantity
from ductwise.formats.cells import column_letters, text_of
from ductwise.preview.fan_curves import spare_pressures
from ductwise.quantities.units import FRACTION, POWER, is_inch_pound
from ductwise.schedules.column_choice import read_columns_option
from ductwise.schedules.fields import TableOptions
from ductwise.schedules.headings import Heading
from ductwise.schedules.read import Schedule

_BARE_AND_OVER_ONE = re.compile(r"^(?:[2-9]|[1-9][0-9]+)(?:[.,][0-9]+)?$", re.MULTILINE)


def proposed_options(schedule: Schedule, is_curve: bool) -> TableOptions:
    """The options with the likely unit system, per cent for efficiencies over 1, and one of a curve's pressures."""
    options, block = schedule.options, schedule.table.whole()
    chosen = read_columns_option(options.columns, schedule.fields.inputs)
    spare = spare_pressures(schedule.headings, chosen) if is_curve else []
    for name, heading in schedule.headings.items():
        field, is_bare = heading.field, heading.unit is None and "[" not in chosen.get(name, "")
        is_share = isinstance(field, Quantity) and field.kind.dimension is FRACTION and field.hard[1] <= 1
        if is_bare and is_share and _BARE_AND_OVER_ONE.search(text_of(block.columns[heading.index])):
            chosen[name] = f"{_letter(heading)} [%]"
    return replace(
        options,
        units=_likely_units(schedule),
        columns=";".join(f"{name}={heading}" for name, heading in chosen.items()),
        ignore=[*options.ignore, *map(_letter, spare)],
    )


def _letter(heading: Heading) -> str:
    return f"${column_letters(heading.index)}"


def _likely_units(schedule: Schedule) -> str:
    """`SP` beside `CFM` is in inches of water, whatever the caller's `units`."""
    stated = {
        is_inch_pound("si", heading.unit)
        for heading in schedule.headings.values()
        if heading.unit and tells_the_system(heading)
    }
    units = schedule.options.units
    return "ip" if stated == {True} else "metric" if stated == {False} and units == "ip" else units


def tells_the_system(heading: Heading) -> bool:
    """Whether the column's unit shows a table to be metric or inch-pound. Watts and horsepower are used in both."""
    field = heading.field
    if not isinstance(field, Quantity):
        return True
    return field.kind.dimension is not POWER and field.kind.units["ip"] is not field.kind.units["metric"]
