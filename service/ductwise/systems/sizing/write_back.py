"""The sized system, written back into the document that was sent."""

from copy import deepcopy
from dataclasses import replace
from typing import Any

import numpy as np

from ductwise.fittings.roles import Transition
from ductwise.physics.elementwise import Array, remove_float_noise
from ductwise.physics.geometry import FLAT_OVAL
from ductwise.quantities import kinds
from ductwise.settings import Settings
from ductwise.systems.diagnostics import SystemDiagnostics
from ductwise.systems.effects.placement.transitions import transition_fits
from ductwise.systems.input import fields
from ductwise.systems.input.document import read_system
from ductwise.systems.model import SHAPES, Ducts, System
from ductwise.systems.sizing.task import Task

REGAIN_LOSS = "implied by regain_factor"  # the `name` of the coefficient that static regain writes


def without_regain_losses(system: System, settings: Settings) -> System:
    """What an earlier sizing wrote holds only for the size that it found."""
    stale = np.array([name == REGAIN_LOSS for name in system.fittings.names], bool)
    stale &= ~system.ducts.sized[system.fittings.section]
    if not stale.any():
        return system
    sections = list(system.document["sections"])
    for row in set(system.fittings.section[stale].tolist()):
        kept = [one for one in sections[row]["fittings"] if one.get("name") != REGAIN_LOSS]
        sections[row] = {**sections[row], "fittings": kept}
    return read_system({**system.document, "sections": sections}, settings)


def filled_in(task: Task, ducts: Ducts, implied: Array, diagnostics: SystemDiagnostics) -> dict[str, Any]:
    """The document as it was sent, with the sizes found and the fan's place."""
    system, given = task.system, task.system.ducts
    unit, nodes = kinds.SIZE.units[system.diagnostics.units], system.network.nodes
    widths, heights = (
        np.asarray(unit.from_si(np.asarray(remove_float_noise(side)))).tolist() for side in (ducts.width, ducts.height)
    )
    starts, ends, shapes = system.network.start.tolist(), system.network.end.tolist(), ducts.shape.tolist()
    no_width, no_height, losses = np.isnan(given.width).tolist(), np.isnan(given.height).tolist(), implied.tolist()
    sections = []
    for row, sent in enumerate(system.document["sections"]):
        section = {**sent, "id": system.ids[row], "from_node": nodes[starts[row]], "to_node": nodes[ends[row]]}
        if no_width[row]:
            section["width" if shapes[row] else "diameter"] = widths[row]
        if no_height[row] and shapes[row]:
            section["height"] = heights[row]
        if (no_width[row] and no_height[row] and shapes[row]) or SHAPES[shapes[row]] == FLAT_OVAL:
            section["shape"] = SHAPES[shapes[row]]
        if sent.get("tags") is not None:
            section["tags"] = list(sent["tags"])
        if sent.get("fittings") is not None or losses[row]:
            added = [{"loss_coefficient": losses[row], "name": REGAIN_LOSS}] if losses[row] else []
            section["fittings"] = [*map(dict, sent.get("fittings") or ()), *added]
        sections.append(section)
    _turn_transitions(task, ducts, sections, diagnostics)
    rest = deepcopy({name: value for name, value in system.document.items() if name != "sections"})
    fan = {**(rest.get("fans") or [{}])[0], "node": nodes[task.tree.fan.node]}
    return {
        **rest,
        "format_version": fields.FORMAT_VERSION,
        "units": system.diagnostics.units,
        "sections": sections,
        "fans": [fan],
    }


def _turn_transitions(task: Task, ducts: Ducts, sections: list[dict[str, Any]], diagnostics: SystemDiagnostics) -> None:
    """Whether a duct grows or shrinks at a joint is known only once it is sized."""
    sized = replace(task.system, ducts=ducts)
    for placed in task.model.fittings:
        if isinstance(placed.fitting.role, Transition) and placed.other is not None and placed.is_listed:
            name = placed.transition.opposite
            wrong = np.maximum(*transition_fits(sized, placed.section, placed.transition.grows)) == 0
            for section, line in zip(placed.section[wrong].tolist(), placed.listed_row[wrong].tolist(), strict=True):
                sections[section]["fittings"][sized.fittings.position[line]]["fitting"] = name
            with diagnostics.about(placed.section) as checks:
                message = f"The sizes found change the other way, so its `{placed.fitting.name}` is now a `{name}`."
                checks.warn(wrong, "transition_turned", message)
