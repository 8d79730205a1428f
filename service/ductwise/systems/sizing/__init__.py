"""Sizes for the sections that have none, and the analysis of the system that results."""

import math
from dataclasses import replace

import numpy as np

from ductwise.engine.inheritance import inherit
from ductwise.engine.output import NOT_COMPUTABLE
from ductwise.engine.reading import Given
from ductwise.errors import Fault, NoAnswerError
from ductwise.physics.elementwise import Array, Mask
from ductwise.physics.sizing import SLACK
from ductwise.settings import Settings
from ductwise.systems.analysis.analyze import ANALYSIS, EXAMPLE, analyze_tree
from ductwise.systems.diagnostics import SystemDiagnostics
from ductwise.systems.effects.losses import LossModel
from ductwise.systems.input import fields
from ductwise.systems.input.document import read_system
from ductwise.systems.model import Ducts, System
from ductwise.systems.network.flows import design_flows
from ductwise.systems.network.tree import as_tree
from ductwise.systems.operation import operation
from ductwise.systems.sizing.costs import COSTS, read_prices
from ductwise.systems.sizing.life_cycle import LifeCycle
from ductwise.systems.sizing.regain import entered_by_fitting, followers, static_regain
from ductwise.systems.sizing.size_range import Measure, Room
from ductwise.systems.sizing.task import Task
from ductwise.systems.sizing.write_back import filled_in, without_regain_losses
from ductwise.systems.solution import Solution
from ductwise.vocabulary.fields import LOSS_COEFFICIENT

_IDLE_SIZE = 0.1  # m, for a section that carries nothing
_METRIC_SERIES = {"en1506": "en1505", "en1506_preferred": "en1505", "en1505": "en1506"}  # round and rectangular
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
def size(system: System, settings: Settings) -> Solution:
    """Duct sizes by equal friction, velocity, static regain or least life-cycle cost.

    Sections that have a size keep it; the others are round unless they give a `shape`, a `width` or a `height`.
    The answer is the sized `system` and its analysis. A limit that cannot be met is a warning on its section.
    """
    sizing = system.sizing
    if sizing is None:
        example = '{"method": "equal_friction", "friction_rate": "1 Pa/m"}'
        message = (
            f"Say how to size in `sizing`, as in {example}; or, beside a table or on the command line, with "
            "`sizing_method` (`--sizing-method`) and the other `sizing_` fields."
        )
        raise NoAnswerError(Fault("sizing", "missing", message))
    prices = read_prices(sizing)
    system = without_regain_losses(system, settings)
    system, tree = as_tree(system)
    flows = design_flows(system, tree)
    diagnostics = system.diagnostics.scratch()
    diagnostics.add(system.diagnostics.notices())
    _inherit(system, sizing, diagnostics)
    room = Room(system, flows.design)
    task = Task(system, sizing, tree, flows, LossModel(system, flows.design), room)

    _warn_if_unused(task, diagnostics)
    idle = room.free & (flows.design == 0)
    room.pin(idle, room.up(np.full(len(idle), 2 * _IDLE_SIZE)))
    diagnostics.warn(
        idle, "no_flow", "It carries no air, so no method can size it, and it gets a small size. Give it one."
    )
    implied = np.zeros(len(idle))
    if sizing["method"] == fields.LIFE_CYCLE_COST:
        assert prices is not None
        girth = LifeCycle(task, prices).cheapest()
        _warn_if_loud(task, girth, diagnostics)
    elif sizing["method"] == fields.STATIC_REGAIN:
        girth, implied = _by_regain(task, diagnostics)
    elif sizing["method"] == fields.BY_VELOCITY:
        girth = _to_target(task, "velocity", room.velocity, room.free & ~idle, diagnostics)
    else:
        girth = _to_target(task, "friction_rate", task.friction_rate, room.free & ~idle, diagnostics)
    ducts = room.at(girth)
    _check_limits(task, ducts, diagnostics)

    # Read again, so that the analysis is exactly what the returned system gives.
    document = filled_in(task, ducts, implied, diagnostics)
    sized, tree = as_tree(read_system(document, settings))
    sized.diagnostics.adopt(diagnostics)
    solution = analyze_tree(sized, tree, flows)
    outputs = solution.outputs
    costs = prices.costs(outputs["surface_area"], outputs["flow"] * outputs["total_pressure"]) if prices else {}
    return replace(solution, outputs={**outputs, **costs, "system": document})


def _inherit(system: System, sizing: Given, diagnostics: SystemDiagnostics) -> None:
    columns, free, is_round = system.columns, ~system.ducts.sized, system.ducts.shape == 0
    message = "It is round, so its `aspect_ratio` is not used. Give it a `shape`."
    diagnostics.warn(free & is_round & columns.has("aspect_ratio"), "unused_input", message)
    if pair := _METRIC_SERIES.get(sizing.get("series", "")):
        takers = free & ~columns.has("series", "sizes") & (is_round == (pair == "en1506"))
        columns.fill("series", pair, takers)
        message = f"`{sizing['series']}` has no sizes for its shape, so it takes those of `{pair}`."
        diagnostics.warn(takers, "other_series", message)
    inherit(columns, sizing, ["aspect_ratio", *(field.name for field in fields.LIMITS.fields)])


def _warn_if_unused(task: Task, diagnostics: SystemDiagnostics) -> None:
    method = task.sizing["method"]
    users = {
        "velocity": (fields.BY_VELOCITY, fields.STATIC_REGAIN),
        "friction_rate": (fields.EQUAL_FRICTION,),
        "regain_factor": (fields.STATIC_REGAIN,),
    }
    for name in (name for name, methods in users.items() if method not in methods):
        message = f"`{method}` does not use `{name}`." + " For a limit, give `max_velocity`." * (name == "velocity")
        diagnostics.warn(name in task.sizing, "unused_input", message)
        diagnostics.warn(task.system.columns.has(name) & task.room.free, "unused_input", message)
    free = task.room.free
    if free.any():
        diagnostics.warn(
            "aspect_ratio" in task.sizing and not task.system.ducts.shape[free].any(),
            "unused_input",
            "Every duct to be sized is round, so `aspect_ratio` is not used. Give a `shape`.",
        )
        diagnostics.warn(
            "tolerance" in task.sizing and not task.room.stepped.any(),
            "unused_input",
            "`tolerance` chooses between standard sizes, and there are none. Give `series` or `sizes`.",
        )


def _to_target(task: Task, name: str, measure: Measure, sections: Mask, diagnostics: SystemDiagnostics) -> Array:
    """The smallest sizes that keep to a velocity or a friction rate, as far as the limits let them."""
    room, columns = task.room, task.system.columns
    target = np.where(sections, columns.number(name, task.sizing.get(name, math.nan)), math.nan)
    if len(lacking := np.flatnonzero(sections & np.isnan(target))):
        message = f"`{task.sizing['method']}` needs a `{name}` for {diagnostics.named(lacking)}. "
        message += f"Give one in `sizing`, or as `sizing_{name}`."
        raise NoAnswerError(Fault(f"sizing.{name}", "missing", message))
    girth = room.held(room.within(measure, target))
    value = measure(room.at(girth))
    diagnostics.warn(
        (value > target * (1 + room.tolerance + SLACK)) & (girth >= room.cramped),
        f"over_{name}",
        f"Its {name.replace('_', ' ')} is {{value:{name}}}, over the {{target:{name}}} asked for, since `max_height`, "
        "`max_aspect_ratio` or the series allows no larger duct. Ease that, or give it another `shape`.",
        value=value,
        target=target,
    )
    return girth


def _by_regain(task: Task, diagnostics: SystemDiagnostics) -> tuple[Array, Array]:
    room, flowing = task.room, task.room.free & (task.flows.design > 0)
    stated = flowing & (~followers(task) | task.system.columns.has("velocity"))
    room.pin(stated, _to_target(task, "velocity", room.velocity, stated, diagnostics))
    diagnostics.warn(
        flowing & ~task.tree.supply,
        "no_regain",
        "Air that runs towards the fan regains nothing, so this section is sized for the `velocity`.",
    )
    regaining = followers(task) & room.free
    diagnostics.warn(
        "regain_factor" in task.sizing and bool(regaining.any() and entered_by_fitting(task)[regaining].all()),
        "unused_input",
        "Every section is entered through a junction or a transition, whose loss counts in place of `regain_factor`.",
    )
    regained = static_regain(task)
    diagnostics.warn(
        regained.unmet,
        "regain_not_reached",
        "No size within its limits wins back its losses, so the static pressure falls here. It runs at "
        "{velocity:velocity}; `min_velocity`, or a `velocity` of its own, sets another.",
        velocity=room.velocity(room.at(regained.girth)),
    )
    if not np.all(LOSS_COEFFICIENT.allows(regained.coefficient)):
        raise NoAnswerError(NOT_COMPUTABLE)
    return regained.girth, regained.coefficient


def _warn_if_loud(task: Task, girth: Array, diagnostics: SystemDiagnostics) -> None:
    velocity = task.room.velocity(task.room.at(girth))
    diagnostics.warn(
        task.room.free & (velocity > _LOUD) & ~task.system.columns.has("max_velocity"),
        "no_velocity_limit",
        "The cheapest duct runs at {velocity:velocity} here, and cost knows nothing of noise. Give `max_velocity`.",
        velocity=velocity,
    )


def _check_limits(task: Task, ducts: Ducts, diagnostics: SystemDiagnostics) -> None:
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
            diagnostics.warn(broken & sections, f"{word}_{name}", message + cure, value=value, limit=limit)
