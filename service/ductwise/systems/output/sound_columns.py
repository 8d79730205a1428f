"""What a table of sections that we write carries about sound, so that it can be edited and sent again."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ductwise.engine.field import Field, Quantity
from ductwise.engine.output import to_caller_units
from ductwise.quantities.numbers import write_number
from ductwise.systems.acoustics.outputs import ROOM_COLUMNS as ROOM_RESULTS
from ductwise.systems.input import sound_fields
from ductwise.systems.input.overrides import override_name
from ductwise.systems.input.sound_columns import FAN_COLUMNS, FAN_RATING, ROOM_COLUMNS, ROOM_PREFIX
from ductwise.systems.operation import Answer
from ductwise.systems.output import sheets
from ductwise.systems.output.input_table import cells_of
from ductwise.systems.output.sheets import SheetColumn

# A CSV file has no other table, so these results of a room stand on the rows of its terminals.
_ON_TERMINALS = {"sound_pressure", "dba", "nc", "nr", "rc", "rc_quality", "nc_range", "within_limits", "limit_excess"}
_ON_TERMINALS |= {"loudest_source", "loudest_cause", "required_insertion_loss", "flow_noise_source", "flow_noise_cause"}
_RESULTS = sheets.cell_fields(field for field in ROOM_RESULTS if field.name in _ON_TERMINALS)
ROOM_RESULT_FIELDS: dict[str, Field] = {
    ROOM_PREFIX + field.name: replace(field, name=ROOM_PREFIX + field.name) for field in _RESULTS
}


def sound_inputs(answer: Answer) -> Iterator[SheetColumn]:
    """Each room's fields on its terminals' rows, and the fan's sound on every row."""
    system, units, decimal = answer.system, sheets.units_of(answer), answer.document.get("decimal")
    if rooms := system.acoustics.rooms:
        by_id = dict(zip(rooms.ids, answer.document["rooms"], strict=True))
        of_rows = [by_id.get(label, {}) for label in system.acoustics.room_of]
        for heading, field in ROOM_COLUMNS.items():
            cells = list(cells_of(replace(field, name=heading.removeprefix(ROOM_PREFIX)), of_rows, units, decimal))
            if any(cell is not None for cell in cells):
                yield SheetColumn(heading, sheets.unit_of(field, units), cells)
    given = system.fans[0].given
    of_sound = given.sent(field.name for field in sound_fields.OF_FAN.fields) if len(system.fans) == 1 else []
    for name in (*of_sound, *given.sent(FAN_RATING)) if of_sound else ():
        field, value = FAN_COLUMNS[override_name(name, "fan_")], given[name]
        if isinstance(value, list):
            value = "; ".join(write_number(level, decimal) for level in value)
        elif isinstance(field, Quantity):
            value = float(to_caller_units(value, field.kind, units))
        yield SheetColumn(field.name, sheets.unit_of(field, units), [value] * len(system.ids))


def room_results(answer: Answer) -> Iterator[SheetColumn]:
    """Each room's main results, on the rows of its terminals."""
    if not vars(answer.result).get("rooms"):
        return
    rooms, terminals = answer.result["rooms"], answer.result["terminals"]
    row_of_room: dict[Any, int] = {label: row for row, label in enumerate(rooms.column("id"))}
    room_of = dict(zip(terminals.column("id"), terminals.column("room"), strict=True))
    rows = [row_of_room.get(room_of.get(label)) for label in answer.system.ids]
    for column in sheets.result_table(answer, "rooms"):
        if (name := ROOM_PREFIX + column.name) in ROOM_RESULT_FIELDS:
            yield SheetColumn(name, column.unit, [None if row is None else column.values[row] for row in rows])
