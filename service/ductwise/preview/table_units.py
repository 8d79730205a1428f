"""Finds the unit system of a file's bare numbers, where the file itself settles it."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from ductwise.engine.field import Quantity
from ductwise.errors import printable
from ductwise.formats.cells import Cell, cell_text, column_letters
from ductwise.preview.proposals import tells_the_system
from ductwise.preview.rows import TableValues
from ductwise.preview.values import ValueWriter, default_unit
from ductwise.quantities import kinds
from ductwise.quantities.kinds import UNIT_SYSTEMS
from ductwise.quantities.units import is_inch_pound
from ductwise.schedules.headings import Heading, dimension_of, key_of
from ductwise.schedules.likely_units import ROWS_JUDGED
from ductwise.schedules.read import Schedule
from ductwise.settings import Settings
from ductwise.systems.input.list_cells import LISTS

UNKNOWN: dict[str, Any] = {"table_units": None, "bare_columns": [], "plausible_units": []}


def table_units(schedule: Schedule, values: TableValues, settings: Settings) -> dict[str, Any]:
    """The answer's `table_units`, `bare_columns` and `plausible_units`."""
    block = next(schedule.table.blocks(), None)
    if block is None:
        return UNKNOWN
    headings = schedule.headings.values()
    bare = [heading for heading in headings if _is_bare(heading, block.columns[heading.index], schedule, settings)]
    stated = {is_ip for heading in headings if heading not in bare for is_ip in _stated_systems(heading, values)}
    plausible = values.plausible_units()
    return {
        "table_units": _named_in_a_column(schedule, values) or _settled(stated, bare, plausible),
        "bare_columns": list(map(_meanings, bare)),
        "plausible_units": plausible,
    }


def _is_bare(heading: Heading, cells: Sequence[Cell], schedule: Schedule, settings: Settings) -> bool:
    """Whether `units` changes what any cell means. That includes the numbers in a list of fittings."""
    field = heading.field
    if heading.unit or not (dimension_of(field) or field.name in LISTS):
        return False
    # With one decimal mark for all of them, the readings can differ only in their units.
    writers = [ValueWriter(field, units, schedule.mark_of(None, "ip"), settings, None) for units in UNIT_SYSTEMS]
    return any(len({str(writer.value(cell)) for writer in writers}) > 1 for cell in set(cells))


def _stated_systems(heading: Heading, values: TableValues) -> Iterator[bool]:
    """For the unit in the heading, or those in the first cells, whether it is inch-pound."""
    dimension = dimension_of(heading.field)
    if dimension and tells_the_system(heading):
        in_cells = (dimension.find(text.partition(" ")[2]) for text in values.texts(heading.index, ROWS_JUDGED))
        yield from (is_inch_pound("si", unit) for unit in (heading.unit, *in_cells) if unit)


def _named_in_a_column(schedule: Schedule, values: TableValues) -> str | None:
    """The unit system that a `units` column gives for every row."""
    columns = (index for index in schedule.other_columns if key_of(schedule.table.header[index]) == "units")
    named = {cell_text(cell).strip().lower() for index in columns for cell in values.cells(index)}
    return next((units for units in UNIT_SYSTEMS if named == {units}), None)


def _settled(stated: Collection[bool], bare: Sequence[Heading], plausible: Collection[str]) -> str | None:
    """The system that the stated units point to, unless the bare numbers are absurd in it or fit another as well."""
    if len(stated) != 1:
        return None
    # Metric work has its flows in m3/h as often as in L/s or m3/s, and no heading beside them tells which.
    if False in stated and any(isinstance(one.field, Quantity) and one.field.kind is kinds.FLOW for one in bare):
        return None
    fitting = [units for units in (("ip",) if True in stated else ("metric", "si")) if not bare or units in plausible]
    readings = {tuple(_meanings(heading)[units] for heading in bare) for units in fitting}
    return fitting[0] if len(readings) == 1 else None


def _meanings(heading: Heading) -> dict[str, str]:
    """A bare column's heading, and its unit in each system. For a list of fittings that is the unit of their sizes."""
    units = {
        system: (default_unit(heading.field, system) or kinds.SIZE.units[system]).symbol for system in UNIT_SYSTEMS
    }
    return {"heading": printable(heading.text, 60) or column_letters(heading.index)} | units
