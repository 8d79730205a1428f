"""Says which `units` a table was written in, where most of its rows are absurd in those that the caller named."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping

import numpy as np

from ductwise.engine.columns import Column, Columns
from ductwise.engine.field import Quantity, SizeText
from ductwise.engine.group import Inputs
from ductwise.errors import Notice
from ductwise.physics.elementwise import Mask
from ductwise.quantities.kinds import UNIT_SYSTEMS
from ductwise.quantities.sizes import bare_size_unit
from ductwise.quantities.units import Unit
from ductwise.schedules.headings import Heading

CODE = "units_unlikely"
ROWS_JUDGED = 50
_USUAL_VELOCITIES = (0.05, 60.0)  # m/s


def bare_unit(heading: Heading, units: str) -> Unit | None:
    """The unit of a column's bare numbers under this `units`, or None if the column holds no quantities."""
    if isinstance(heading.field, Quantity):
        return heading.unit or heading.field.kind.units[units]
    return (heading.unit or bare_size_unit(units)) if isinstance(heading.field, SizeText) else None


def likely_units(
    read_in: Callable[[str], Mapping[str, Column]], units: str, headings: Collection[Heading], rules: Inputs
) -> Iterator[Notice]:
    """A warning if other units suit the rows. `read_in` gives the table's first rows as a unit system reads them."""
    unsettled = [heading for heading in headings if len({bare_unit(heading, other) for other in UNIT_SYSTEMS}) > 1]
    if not unsettled or not _is_mostly_absurd(read_in(units), rules):
        return
    choices = []
    for other in UNIT_SYSTEMS:
        if other != units and not _is_mostly_absurd(read_in(other), rules):
            meanings = ((heading.field.name, bare_unit(heading, other)) for heading in unsettled[:4])
            listing = ", ".join(f"{name} [{unit.symbol}]" for name, unit in meanings if unit)
            choices.append(f"`units={other}` ({listing})")
    if choices:
        yield Notice(
            CODE,
            f"Most rows are far from anything usual with `units={units}`, and would be usual with "
            f"{' or '.join(choices)}. Send that, or put each column's unit in its heading.",
        )


def plausible_units(read_in: Callable[[str], Mapping[str, Column]], rules: Inputs) -> list[str]:
    """The unit systems that suit the rows."""
    return [units for units in UNIT_SYSTEMS if not _is_mostly_absurd(read_in(units), rules)]


def _is_mostly_absurd(columns: Mapping[str, Column], rules: Inputs) -> bool:
    if not columns:
        return False
    count = len(next(iter(columns.values())).codes)
    absurd: Mask = np.zeros(count, bool)
    for name, column in columns.items():
        if name == "length":  # Lengths in millimetres are common, and no unit system has them.
            continue
        absurd[[row for row, error in column.errors.items() if error.errors[0].code == "out_of_range"]] = True
        for side, numbers in column.numbers.items():
            if isinstance(field := rules.fields.get(side), Quantity):
                absurd |= column.is_set & ~np.isnan(numbers) & field.is_implausible(numbers)
    rows = Columns(count, rules, columns.values())
    area = np.fmax(math.pi / 4 * rows.number("diameter") ** 2, rows.number("width") * rows.number("height"))
    velocity, (slowest, fastest) = rows.number("flow") / area, _USUAL_VELOCITIES
    absurd |= (velocity > fastest) | ((velocity > 0) & (velocity < slowest))
    return bool(2 * np.count_nonzero(absurd) > count)
