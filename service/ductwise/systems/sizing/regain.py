"""Static regain: each section slows the air just enough to win back its own friction and fittings."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from ductwise.fittings.roles import Transition
from ductwise.physics.air import velocity_pressure
from ductwise.physics.elementwise import Array, Mask
from ductwise.physics.roots import find_root
from ductwise.systems.model import Ducts
from ductwise.systems.sizing.task import Task

SLOWEST = 0.5  # m/s; a section that would need less is taken to have no answer
# Of the velocity upstream. A junction's loss rises again as its leg slows, so the first answer must be bracketed.
_VELOCITY_RATIOS = (0.85, 0.7, 0.55, 0.4, 0.3, 0.2, 0.1)
_MOST_PASSES = 60
_STEP = 1e-6


@dataclass(frozen=True)
class Regained:
    """`unmet` marks where no size recovers the losses. `coefficient` is the loss that `regain_factor` implies."""

    girth: Array
    unmet: Mask
    coefficient: Array


def followers(task: Task) -> Mask:
    """The sections that have one upstream to regain from: on the supply side, and past the air handler."""
    tree, internal = task.tree, task.system.columns.equals("internal", True)
    follows: Mask = tree.supply & ~tree.root & ~internal & ~internal[tree.parent] & (task.flows.design > 0)
    return follows


def static_regain(task: Task) -> Regained:
    """For the sections that the room leaves a choice.

    A pass solves every section for its parent's present size, all at once, and then carries each parent's change
    down the tree to first order. So a deep tree takes a few passes, and not one for each level.
    """
    room, parent = task.room, task.tree.parent
    factor = np.where(entered_by_fitting(task), 1.0, task.sizing["regain_factor"])
    slowest = room.reach(room.velocity, np.full(len(parent), SLOWEST))
    girth = room.held(room.up(room.reach(room.velocity, np.full(len(parent), 5.0))))
    chosen = room.low < room.high
    for _ in range(_MOST_PASSES):
        exact, slope, solved = _solve(task, factor, girth, slowest)
        previous, girth = girth, _carry_down(task, girth, exact, slope, np.where(solved, slowest, math.inf))
        moving = np.abs(girth - previous) > 1e-10 * girth
        if not moving.any():
            break
    follows = followers(task) & room.free
    pressure = _velocity_pressure(task, room.at(girth))
    implied = np.where(follows, (1 - factor) * np.maximum(pressure[parent] / pressure - 1, 0.0), 0.0)
    short = ~solved | (exact > room.high * (1 + 1e-9)) | (chosen & moving)
    return Regained(girth, follows & short & ~task.system.columns.has("velocity"), implied)


def entered_by_fitting(task: Task) -> Mask:
    """The sections that are entered through a junction or a transition, whose loss is then the one that counts."""
    named = np.zeros(len(task.parent), bool)
    named[task.model.junctions.leg] = True
    for placed in task.model.fittings:
        if isinstance(placed.fitting.role, Transition):
            outlets = task.system.network.after[placed.section] if placed.other is None else placed.other
            named[outlets[outlets >= 0]] = True
    return named


def _velocity_pressure(task: Task, ducts: Ducts) -> Array:
    return np.asarray(velocity_pressure(task.system.density, task.room.velocity(ducts)))


def _solve(task: Task, factor: Array, girth: Array, slowest: Array) -> tuple[Array, Array, Mask]:
    """Each section's girth for its parent's, how its logarithm goes with the parent's, and whether there is one."""
    room, parent, present = task.room, task.tree.parent, task.room.at(girth)

    def surplus(own: Array, parents: Ducts = present) -> Array:
        losses = task.losses(room.at(own), parents, present)
        regain = factor * (_velocity_pressure(task, parents)[parent] - losses.velocity_pressure)
        return regain - losses.terms["friction_loss"] - losses.terms["fitting_loss"]

    level = room.reach(room.velocity, room.velocity(present)[parent])
    wanted = followers(task) & room.free
    low, high, solved = level, level, surplus(level) >= 0
    for ratio in _VELOCITY_RATIOS:
        if (solved | ~wanted).all():
            break
        trial = np.maximum(np.minimum(level / math.sqrt(ratio), slowest), level)
        low, high = np.where(solved, low, high), np.where(solved, high, trial)
        solved = solved | (surplus(high) >= 0)
    low = np.where(solved & wanted, low, high)
    exact = np.asarray(find_root(lambda own: surplus(np.asarray(own)), low, high, 1e-13 * high)[0])
    here = surplus(exact)
    by_own = here - surplus(np.maximum(exact * (1 - _STEP), room.first))
    by_parent = here - surplus(exact, room.at(np.maximum(girth * (1 - _STEP), room.first)))
    slope = np.clip(np.nan_to_num(-by_parent / by_own, nan=1.0), 0.0, 1.0)
    # With no answer it goes to its lowest velocity where one is stated, and else keeps the velocity upstream.
    stated = task.system.columns.number("min_velocity", 0.0) > 0
    exact = np.where(solved, exact, np.where(stated, room.high, level))
    return exact, np.where(solved & (low < high), slope, np.where(stated & ~solved, 0.0, 1.0)), solved


def _carry_down(task: Task, girth: Array, exact: Array, slope: Array, most: Array) -> Array:
    """A standard size is the nearest one: rounding up would gain static pressure at every section."""
    room, parent = task.room, task.parent
    old, new = girth.tolist(), girth.tolist()
    exacts, slopes, ladders = exact.tolist(), slope.tolist(), room.ladder.tolist()
    mosts, lows, highs = np.maximum(most, exact).tolist(), room.low.tolist(), room.high.tolist()
    for section in task.order:
        low, high, above = lows[section], highs[section], parent[section]
        if low < high:
            size = min(exacts[section] * (new[above] / old[above]) ** slopes[section], mosts[section])
            size = low if size < low else high if size > high else size
            if ladders[section] >= 0:
                rungs = room.ladders[ladders[section]]
                at = bisect_left(rungs, size)
                size = rungs[at - 1] if at and size * size < rungs[at - 1] * rungs[at] else rungs[at]
            new[section] = size
    return np.array(new)
