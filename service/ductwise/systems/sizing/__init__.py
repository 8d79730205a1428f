"""Sizes for the sections that have none, and the analysis of the system that results."""

import math
from copy import deepcopy
from typing import Any

import numpy as np

from ductwise.errors import Fault, NoAnswerError
from ductwise.physics.elementwise import Array, tidy
from ductwise.physics.sizing import SLACK
from ductwise.quantities import kinds
from ductwise.settings import Settings
from ductwise.systems import fields
from ductwise.systems.analysis import ANALYSIS, EXAMPLE, analysis
from ductwise.systems.document import read_system
from ductwise.systems.flows import design_flows
from ductwise.systems.losses import LossModel
from ductwise.systems.model import Ducts, System
from ductwise.systems.operation import Outputs, operation
from ductwise.systems.remarks import Mask, Remarks
from ductwise.systems.sizing.costs import COSTS, read_prices
from ductwise.systems.sizing.life_cycle import LifeCycle
from ductwise.systems.sizing.regain import followers, static_regain
from ductwise.systems.sizing.room import Measure, Room
from ductwise.systems.sizing.task import Task
from ductwise.systems.topology import as_tree

REGAIN_LOSS = "implied by regain_factor"  # the `name` of the coefficient that static regain writes
_IDLE_SIZE = 0.1  # m, for a section that carries nothing
_LOUD = 15.0  # m/s
_SYSTEM = fields.DOCUMENT.but("The system with every size filled in: valid input for the other routes.", name="system")
_EXAMPLE = {
    **EXAMPLE,
    "sections": [
        {name: value for name, value in one.items() if name not in ("diameter", "size")} for one in EXAMPLE["sections"]
    ],
    "sizing": {"method": "equal_friction", "friction_rate": 1, "series": "en1506", "tolerance": 0.05},
}


@operation(outputs=(*ANALYSIS, *COSTS, _SYSTEM), example=_EXAMPLE)
def size(system: System, settings: Settings) -> tuple[System, Outputs]:
    """Duct sizes by equal friction, velocity, static regain or least life-cycle cost.

    Sections that have a size keep it; the others are round unless they give a `shape`, a `width` or a `height`.
    The answer is the sized `system` and its analysis. A limit that cannot be met is a warning on its section.
    """
    sizing = system.sizing
    if sizing is None:
        example = '{"method": "equal_friction", "friction_rate": "1 Pa/m"}'
        raise NoAnswerError(Fault("sizing", "missing", f"Say how to size in `sizing`, as in {example}."))
    prices = read_prices(sizing)
    system = _without_regain_losses(system, settings)
    system, tree = as_tree(system)
    flows = design_flows(system, tree)
    system.columns.inherit(sizing, [field.name for field in fields.LIMITS.fields] + ["aspect_ratio"])
    room = Room(system, flows.design)
    task = Task(system, sizing, tree, flows, LossModel(system, flows.design), room)

    doubts = system.remarks.scratch()
    _warn_if_unused(task, doubts)
    idle = room.free & (flows.design == 0)
    room.pin(idle, room.up(np.full(len(idle), 2 * _IDLE_SIZE)))
    doubts.warn(idle, "no_flow", "It carries no air, so no method can size it, and it gets a small size. Give it one.")
    implied = np.zeros(len(idle))
    if sizing["method"] == fields.LIFE_CYCLE_COST:
        assert prices is not None
        girth = LifeCycle(task, prices).cheapest()
        _warn_if_loud(task, girth, doubts)
    elif sizing["method"] == fields.STATIC_REGAIN:
        girth, implied = _by_regain(task, doubts)
    elif sizing["method"] == fields.BY_VELOCITY:
        girth = _to_target(task, "velocity", room.velocity, room.free & ~idle, doubts)
    else:
        girth = _to_target(task, "friction_rate", task.friction_rate, room.free & ~idle, doubts)
    ducts = room.at(girth)
    _check_limits(task, ducts, doubts)

    # Read again, so that the analysis is exactly what the returned system gives.
    document = _filled_in(task, ducts, implied)
    sized, tree = as_tree(read_system(document, settings))
    sized.remarks.adopt(doubts)
    outputs = analysis(sized, tree, flows)
    costs = prices.costs(outputs["surface_area"], outputs["flow"] * outputs["total_pressure"]) if prices else {}
    return sized, {**outputs, **costs, "system": document}


def _without_regain_losses(system: System, settings: Settings) -> System:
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


def _warn_if_unused(task: Task, doubts: Remarks) -> None:
    method = task.sizing["method"]
    users = {
        "velocity": (fields.BY_VELOCITY, fields.STATIC_REGAIN),
        "friction_rate": (fields.EQUAL_FRICTION,),
        "regain_factor": (fields.STATIC_REGAIN,),
    }
    for name in (name for name, methods in users.items() if method not in methods):
        message = f"`{method}` does not use `{name}`." + " For a limit, give `max_velocity`." * (name == "velocity")
        doubts.notes.warn(name in task.sizing, "unused_input", message)
        doubts.warn(task.system.columns.has(name) & task.room.free, "unused_input", message)


def _to_target(task: Task, name: str, measure: Measure, sections: Mask, doubts: Remarks) -> Array:
    """The smallest sizes that keep to a velocity or a friction rate, as far as the limits let them."""
    room, columns = task.room, task.system.columns
    target = np.where(sections, columns.number(name, task.sizing.get(name, math.nan)), math.nan)
    if len(lacking := np.flatnonzero(sections & np.isnan(target))):
        message = f"`{task.sizing['method']}` needs a `{name}` for {doubts.named(lacking)}. Give one in `sizing`."
        raise NoAnswerError(Fault(f"sizing.{name}", "missing", message))
    girth = room.held(room.within(measure, target))
    value = measure(room.at(girth))
    doubts.warn(
        (value > target * (1 + room.tolerance + SLACK)) & (girth >= room.cramped),
        f"over_{name}",
        f"Its {name.replace('_', ' ')} is {{value:{name}}}, over the {{target:{name}}} asked for, since `max_height`, "
        "`max_aspect_ratio` or the series allows no larger duct. Ease that, or give it another `shape`.",
        value=value,
        target=target,
    )
    return girth


def _by_regain(task: Task, doubts: Remarks) -> tuple[Array, Array]:
    room, flowing = task.room, task.room.free & (task.flows.design > 0)
    stated = flowing & (~followers(task) | task.system.columns.has("velocity"))
    room.pin(stated, _to_target(task, "velocity", room.velocity, stated, doubts))
    doubts.warn(
        flowing & ~task.tree.supply,
        "no_regain",
        "Air that runs towards the fan regains nothing, so this section is sized for the `velocity`.",
    )
    regained = static_regain(task)
    doubts.warn(
        regained.unmet,
        "regain_not_reached",
        "No size within its limits wins back its losses, so the static pressure falls here. It runs at "
        "{velocity:velocity}; `min_velocity`, or a `velocity` of its own, sets another.",
        velocity=room.velocity(room.at(regained.girth)),
    )
    return regained.girth, regained.coefficient


def _warn_if_loud(task: Task, girth: Array, doubts: Remarks) -> None:
    velocity = task.room.velocity(task.room.at(girth))
    doubts.warn(
        task.room.free & (velocity > _LOUD) & ~task.system.columns.has("max_velocity"),
        "no_velocity_limit",
        "The cheapest duct runs at {velocity:velocity} here, and cost knows nothing of noise. Give `max_velocity`.",
        velocity=velocity,
    )


def _check_limits(task: Task, ducts: Ducts, doubts: Remarks) -> None:
    """A size that was given is held to the limits too."""
    columns, velocity = task.system.columns, task.room.velocity(ducts)
    short, long = np.minimum(ducts.width, ducts.height), np.maximum(ducts.width, ducts.height)
    checks = (
        ("max_velocity", "velocity", "velocity", velocity, columns.number("tolerance", 0.0)),
        ("min_velocity", "velocity", "velocity", np.where(velocity > 0, velocity, math.nan), 0.0),
        ("min_size", "smallest size", "size", short, 0.0),
        ("max_height", "height", "size", ducts.height + 2 * columns.number("liner", 0.0), 0.0),
        ("max_aspect_ratio", "aspect ratio", "ratio", long / short, 0.0),
    )
    for name, what, kind, value, tolerance in checks:
        limit, word = columns.number(name), "over" if name.startswith("max") else "under"
        broken = value > limit * (1 + tolerance + SLACK) if word == "over" else value < limit * (1 - SLACK)
        message = f"Its {what} is {{value:{kind}}}, {word} the `{name}` of {{limit:{kind}}}. "
        for sections, cure in (
            (task.room.free, "No size meets all its limits."),
            (~task.room.free, "Its size was given."),
        ):
            doubts.warn(broken & sections, f"{word}_{name}", message + cure, value=value, limit=limit)


def _filled_in(task: Task, ducts: Ducts, implied: Array) -> dict[str, Any]:
    """The document as it was sent, with the sizes found and the fan's place."""
    system, given = task.system, task.system.ducts
    unit, nodes = kinds.SIZE.units[system.remarks.units], system.network.nodes
    widths, heights = (
        np.asarray(unit.from_si(np.asarray(tidy(side)))).tolist() for side in (ducts.width, ducts.height)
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
        if sent.get("tags") is not None:
            section["tags"] = list(sent["tags"])
        if sent.get("fittings") is not None or losses[row]:
            added = [{"loss_coefficient": losses[row], "name": REGAIN_LOSS}] if losses[row] else []
            section["fittings"] = [*map(dict, sent.get("fittings") or ()), *added]
        sections.append(section)
    rest = deepcopy({name: value for name, value in system.document.items() if name != "sections"})
    fan = {**(rest.get("fans") or [{}])[0], "node": nodes[task.tree.fan.node]}
    return {
        **rest,
        "format_version": fields.FORMAT_VERSION,
        "units": system.remarks.units,
        "sections": sections,
        "fans": [fan],
    }
