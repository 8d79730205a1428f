"""Which room each terminal opens into, and how much of its sound power a listener there hears."""

from dataclasses import dataclass

import numpy as np

from ductwise.errors import nearest_hint
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.physics.sound import rooms as formulas
from ductwise.physics.sound.bands import by_band, to_level
from ductwise.systems.acoustics.design import BalancedDesign
from ductwise.systems.diagnostics import MOST_FAULTS, shown
from ductwise.systems.input.sound_fields import ROOM_INPUTS
from ductwise.systems.model import Rooms

_MOST_HINTS = 5


@dataclass(frozen=True)
class Outlets:
    """The terminals that open into a room, with a row for each. Those of one room stand together.

    Attributes:
        room: Its room's row.
        correction: The sound pressure that it gives at the listener, less its sound power.
    """

    section: Index
    room: Index
    correction: Array


def room_of_each_section(design: BalancedDesign) -> Index:
    """The row of the room that each terminal names. Any other section has -1."""
    system, is_terminal = design.system, design.tree.terminal
    rooms, named, diagnostics = system.acoustics.rooms, system.acoustics.room_of, system.diagnostics
    ids = rooms.ids if rooms else []
    row_of = {label: row for row, label in enumerate(ids)}
    if rooms:
        is_repeated = np.array([row_of[label] != row for row, label in enumerate(ids)])
        rooms.diagnostics.refuse(is_repeated, "id", "duplicate_id", "Another room has this `id`. Give each its own.")
    named = named or [""] * len(is_terminal)
    room, has_room = np.array([row_of.get(label, -1) for label in named]), np.array([*map(str.strip, named)]) != ""
    for number, row in enumerate(np.flatnonzero(is_terminal & has_room & (room < 0))[:MOST_FAULTS].tolist()):
        guess = nearest_hint(named[row], ids[:2000]) if number < _MOST_HINTS else ""
        message = f"There is no room `{shown(named[row])}`.{guess} Add it to `rooms`, with its `volume`."
        message += " In a table, that is the column `room_volume`."
        diagnostics.faults.append(diagnostics.fault(row, "room", "unknown_room", message))
    diagnostics.warn(
        has_room & ~is_terminal,
        "unused_input",
        "`room` is for a terminal, and is not used on this section. Sound through a duct's wall is left out.",
    )
    diagnostics.warn(
        is_terminal & ~has_room & (design.state.far_flow != 0) & bool(ids),
        "no_room",
        "It names no `room`, so its sound is heard in none. That is right for an opening to the outside.",
    )
    message = "There are no `rooms`, so this is only the sound power at the terminals. Add them, and name each "
    diagnostics.warn(not ids, "no_room", message + "terminal's `room`.")
    return np.where(is_terminal, room, -1)


def find_outlets(design: BalancedDesign, rooms: Rooms, room_of: Index) -> Outlets:
    """Each room's formula follows from what it gives. Its errors are left in its own diagnostics."""
    section = np.flatnonzero(room_of >= 0)
    section = section[np.argsort(room_of[section], kind="stable")]
    room, columns = room_of[section], rooms.columns
    volume, height = columns.number("volume"), columns.number("ceiling_height")
    absorption = formulas.sabine_absorption_area(volume, columns.number("reverberation_time"))
    absorption = np.where(columns.has("absorption_area"), columns.number("absorption_area"), absorption)
    is_diffuse, is_array = columns.has("absorption_area", "reverberation_time"), columns.has("ceiling_height")
    own_distance = design.system.columns.number("distance")[section]
    distance, directivity = (columns.number(name, ROOM_INPUTS.defaults[name]) for name in ("distance", "directivity"))
    distance = np.where(np.isnan(own_distance), distance[room], own_distance)
    # The diffusers of an array are those on one side of the fan. Each gets its share of what they give together.
    array = 2 * room + design.tree.supply[section]
    alike = np.bincount(array)[array].astype(float)
    correction = np.select(
        [by_band(is_diffuse[room]), by_band(is_array[room])],
        [
            formulas.direct_and_reverberant(distance, absorption[room], directivity[room]),
            formulas.ceiling_array(height[room], (volume / height)[room], alike) - by_band(to_level(alike)),
        ],
        formulas.schultz(distance, volume[room]),
    )
    count = len(rooms.ids)
    is_served, lacks_distance = (np.bincount(room, rows, count) > 0 for rows in (None, np.isnan(own_distance)))
    _check_rooms(rooms, is_served, lacks_distance, is_diffuse, is_array)
    message = "`distance` is not used, since its room has a `ceiling_height`. The listener is 1.5 m above the floor."
    with design.system.diagnostics.about(section) as checks:
        checks.warn(is_array[room] & ~np.isnan(own_distance), "unused_input", message)
    rooms.diagnostics.warn(
        is_served & (design.system.is_run and bool(design.is_leg.any())),
        "one_terminal",
        "A run has only the terminal at its end. Any others in this room are not counted, and each doubling of them "
        "adds up to 3 dB. To count them, give the system as a network.",
    )
    return Outlets(section, room, correction)


def _check_rooms(rooms: Rooms, is_served: Mask, lacks_distance: Mask, is_diffuse: Mask, is_array: Mask) -> None:
    columns, checks = rooms.columns, rooms.diagnostics
    message = "It has no `volume`. Give that, or its `absorption_area`."
    checks.refuse(is_served & ~columns.has("volume", "absorption_area"), "volume", "missing", message)
    checks.warn(~is_served, "no_terminal", "No terminal names it as its `room`, so it has no result.")
    checks.warn(
        lacks_distance & ~columns.has("distance") & ~is_array,
        "assumed_value",
        "The listener is taken to be {distance:length} from each terminal. Give its `distance`.",
        distance=ROOM_INPUTS.defaults["distance"],
    )
    message = (
        "Its terminals are taken to be in a wall or a ceiling. For one at an edge or a corner, give `directivity`."
    )
    checks.warn(is_served & is_diffuse & ~columns.has("directivity"), "assumed_value", message)
    message = "`directivity` is used only with `absorption_area` or `reverberation_time`."
    checks.warn(~is_diffuse & columns.has("directivity"), "unused_input", message)
    message = "`distance` is not used with `ceiling_height`. The listener is 1.5 m above the floor."
    checks.warn(is_array & columns.has("distance"), "unused_input", message)
    checks.warn(
        is_served & ~is_diffuse & ~is_array & (columns.number("volume") > formulas.SCHULTZ_LARGEST_ROOM),
        "outside_range",
        "Schultz's fit is for furnished rooms of up to {most:volume}. Give its `reverberation_time`.",
        most=formulas.SCHULTZ_LARGEST_ROOM,
    )
    height, (low, high) = columns.number("ceiling_height"), formulas.CEILING_HEIGHT_RANGE
    message = "`ceiling_height` is {height:length}, and the fit for an array holds from {low:length} to {high:length}."
    checks.warn((height < low) | (height > high), "outside_range", message, height=height, low=low, high=high)
