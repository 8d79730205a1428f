"""The operation `sound`: the steps from an analysis to the sound in the rooms."""

from dataclasses import replace
from typing import Any

import numpy as np

from ductwise.engine.output import NestedTable
from ductwise.physics.elementwise import Array, Index
from ductwise.physics.sound.bands import by_band
from ductwise.settings import Settings
from ductwise.systems.acoustics.design import BalancedDesign
from ductwise.systems.acoustics.ducts import duct_elements, plenum_elements
from ductwise.systems.acoustics.elements import ElementList, list_elements
from ductwise.systems.acoustics.equipment import equipment_elements, terminal_elements
from ductwise.systems.acoustics.fan import fan_sound_power
from ductwise.systems.acoustics.fittings import fitting_elements
from ductwise.systems.acoustics.listening import Outlets, find_outlets, room_of_each_section
from ductwise.systems.acoustics.outputs import ROOM_COLUMNS, SOUND
from ductwise.systems.acoustics.propagation import propagate
from ductwise.systems.acoustics.rooms import RoomSound, sound_in_rooms
from ductwise.systems.acoustics.splits import junction_elements
from ductwise.systems.analysis.analyze import EXAMPLE, analyze_tree, designed_tree
from ductwise.systems.model import System
from ductwise.systems.operation import operation
from ductwise.systems.solution import Solution, SystemOutputs

_MAIN, *_TERMINALS = EXAMPLE["sections"]
_EXAMPLE = {
    "units": "metric",
    "sections": [
        {**_MAIN, "insertion_loss": [3, 6, 12, 20, 26, 24, 16, 11]},
        *({**terminal, "room": "office", "sound_power": [36, 35, 33, 30, 26, 21, 15, 9]} for terminal in _TERMINALS),
    ],
    "fans": [{"node": "fan", "sound_power": [80, 79, 77, 74, 70, 65, 59, 52]}],
    "rooms": [{"id": "office", "volume": 300, "distance": 2, "max_nc": 40}],
}


@operation(outputs=SOUND, example=_EXAMPLE)
def sound(system: System, settings: Settings) -> Solution:
    """The sound in each room, from the fan and from the air in the ducts, at the balanced design flows.

    Each spectrum is eight octave bands in dB, from 63 Hz to 8 kHz. The answer rates each room, names what governs it,
    and gives the silencer that the fan needs. The methods are good to several decibels only.
    """
    system, tree, flows = designed_tree(system)
    analysis = analyze_tree(system, tree, flows)
    design, rooms, diagnostics = BalancedDesign(analysis, tree), system.acoustics.rooms, system.diagnostics
    message = (
        "What the ducts and fittings take off and add is estimated, and a room's level is good to several decibels "
        "only. Sound through the walls of ducts and casings is left out, and so is rumble below the 63 Hz band."
    )
    diagnostics.warn(True, "sound_estimated", message)
    of_fan = fan_sound_power(analysis.fans[0], tree, diagnostics)
    room_of = room_of_each_section(design)
    outlets = find_outlets(design, rooms, room_of) if rooms else None
    elements = list_elements(
        [
            junction_elements(design),
            duct_elements(design),
            plenum_elements(design),
            *fitting_elements(design),
            *equipment_elements(design),
            *terminal_elements(design, room_of >= 0),
        ]
    )
    diagnostics.faults += rooms.diagnostics.faults if rooms else []
    diagnostics.stop_if_refused()

    outlet, inlet = (of_fan.get(name, np.nan) for name in ("outlet_sound_power", "inlet_sound_power"))
    field = propagate(tree, elements, np.where(by_band(tree.supply), outlet, inlet))
    power = field.sound_power
    outputs = {**analysis.outputs, **of_fan, "rooms": {column.name: [] for column in ROOM_COLUMNS}, "worst_path": []}
    outputs["terminals"] |= _terminal_columns(system, analysis.terminals, power, outlets)
    outputs["sections"] |= {
        "attenuation": field.attenuation,
        "noise": _null_if_silent(field.noise),
        "leaving_sound_power": power,
        "elements": _element_lines(system, elements),
    }
    if rooms and outlets:
        heard = sound_in_rooms(system, rooms, tree, elements, field, outlets)
        outputs |= _room_outputs(heard, design)
        diagnostics.add(rooms.diagnostics.summary())
    return replace(analysis, outputs=outputs)


def _null_if_silent(levels: Array) -> Array:
    return np.where(np.isfinite(levels).all(axis=1, keepdims=True), levels, np.nan)


def _terminal_columns(system: System, terminals: Index, power: Array, outlets: Outlets | None) -> dict[str, Any]:
    room, pressure = np.full(len(power), None), np.full(power.shape, np.nan)
    if outlets:
        room[outlets.section] = [system.acoustics.room_of[row] for row in outlets.section.tolist()]
        pressure[outlets.section] = power[outlets.section] + outlets.correction
    return {"room": room[terminals], "sound_power": power[terminals], "sound_pressure": pressure[terminals]}


def _element_lines(system: System, elements: ElementList) -> NestedTable:
    groups = elements.groups
    return NestedTable(
        np.bincount(elements.section, minlength=len(system.ids)),
        {
            "cause": elements.by_group([group.cause for group in groups]),
            "fitting": elements.by_group([group.fittings and group.fittings.placed.fitting.name for group in groups]),
            "name": np.array([*system.fittings.names, None], object)[np.maximum(elements.listed_row, -1)],
            "count": elements.count,
            "basis": elements.by_group([group.basis for group in groups]),
            "loss_coefficient": elements.coefficient,
            "attenuation": elements.attenuation,
            "noise": _null_if_silent(elements.noise),
        },
    )


def _room_outputs(heard: RoomSound, design: BalancedDesign) -> SystemOutputs:
    """The table of rooms, and what holds for all of them."""
    table = heard.table
    outputs: SystemOutputs = {"rooms": table}
    if heard.worst >= 0:
        path = design.tree.path_to(heard.worst_terminal).tolist()
        outputs |= {"worst_room": table["id"][heard.worst], "worst_path": [design.system.ids[row] for row in path]}
    if (is_judged := ~np.isnan(table["limit_excess"])).any():
        required = table["required_insertion_loss"][is_judged].max(axis=0)
        outputs["within_limits"] = all(table["within_limits"][is_judged])
        outputs["required_insertion_loss"] = None if np.isnan(required).any() else required
    return outputs
