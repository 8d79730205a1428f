"""Reads the sections' spectra and the rooms. Whether they suit each other is checked only by `sound`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ductwise.engine.field import ListOf, Quantity
from ductwise.engine.reading import warn_if_implausible
from ductwise.physics.elementwise import Array, Index
from ductwise.physics.sound.bands import BANDS
from ductwise.systems.diagnostics import SystemDiagnostics
from ductwise.systems.input.rows import RowReader
from ductwise.systems.input.sound_fields import INSERTION_LOSS, ROOM_INPUTS, SERVED_ROOM, SOUND_POWER
from ductwise.systems.model import AcousticInput, Rooms

_SPECTRA = (INSERTION_LOSS, SOUND_POWER)
READ_APART = tuple(field.name for field in (SERVED_ROOM, *_SPECTRA))  # These are not among `System.columns`.
_NO_SPECTRA = (np.zeros(0, np.intp), np.zeros((0, len(BANDS))))


class RoomDiagnostics(SystemDiagnostics):
    """The collector, for rows that are rooms."""

    __slots__ = ()
    noun, key = "Room", "rooms"


def read_acoustics(sections: RowReader, rooms: Sequence[dict[str, Any]]) -> AcousticInput:
    """Errors, those of the rooms too, are left in the diagnostics of `sections`."""
    return AcousticInput(
        spectra={
            field.name: _spectra(field, sections) if sections.has(field.name) else _NO_SPECTRA for field in _SPECTRA
        },
        room_of=sections.labels(SERVED_ROOM.name, required=False) if sections.has(SERVED_ROOM.name) else [],
        rooms=_read_rooms(rooms, sections) if rooms else None,
    )


def _spectra(field: ListOf, reader: RowReader) -> tuple[Index, Array]:
    rows, levels = reader.fixed_lists(field)
    sections = np.array(rows, np.intp)
    assert isinstance(field.item, Quantity)
    with reader.diagnostics.about(sections) as checks:
        first_odd = levels[np.arange(len(rows)), np.argmax(field.item.is_implausible(levels), axis=1)]
        warn_if_implausible(field.item, first_odd, checks, field.name)
    return sections, levels


def _read_rooms(rows: Sequence[dict[str, Any]], sections: RowReader) -> Rooms:
    of_system = sections.diagnostics
    diagnostics = RoomDiagnostics(of_system.units, [""] * len(rows), of_system.output_units)
    reader = replace(sections, rows=rows, inputs=ROOM_INPUTS, sections=np.arange(len(rows)), diagnostics=diagnostics)
    diagnostics.ids = ids = reader.labels("id")
    rooms = Rooms(ids, reader.texts("name"), reader.columns(leave_out=("id", "name")), diagnostics)
    of_system.malformed += diagnostics.malformed
    of_system.faults += diagnostics.faults
    return rooms
