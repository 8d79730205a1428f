"""The cheapest choice of one size for each section of a tree, by dynamic programming from the terminals.

A subtree's front holds its designs that no other beats in both pressure and sheet. The search is exact as long as no
front outgrows the width allowed.
"""

import math
from operator import itemgetter
from typing import Any

import numpy as np

from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.systems.sizing.task import Task

# Pressure needed, sheet spent, and how it came about: (option, the point beyond) or (point, point) of two branches.
Point = tuple[float, float, Any, Any]
Front = list[Point]  # rising in pressure and falling in sheet

_PRESSURE = itemgetter(0, 1)


def cheapest_choices(
    task: Task, sheets: Array, drops: Array, price: Array, ends: Mask, per_pascal: float, width: int
) -> Index:
    """Each section's option. `sheets[option, section]` is infinite for no option, and `drops[parent's option, option,
    section]` has one first index where no loss depends on a parent. `price` tells which points of a front to keep.
    """
    count, coupled = len(price), len(drops) > 1
    parent = np.where(task.tree.root, count + task.tree.supply, task.tree.parent).tolist()
    costs, losses, prices = sheets.T.tolist(), drops.transpose(2, 0, 1), [*price.tolist(), per_pascal, per_pascal]
    needs = np.where(ends, 0.0, -math.inf).tolist()
    waiting: dict[int, list[Front]] = {}  # by section, what lies beyond it for each of its options
    branches: list[list[int]] = [[] for _ in range(count + 2)]
    for section in reversed(task.order):
        above = parent[section]
        beyond = waiting.pop(section, None) or [[(needs[section], 0.0, None, None)]] * len(drops)
        fronts: list[Front] = []
        for theirs, row in enumerate(losses[section].tolist()):
            if coupled and (costs[above][theirs] == math.inf if above < count else theirs):
                fronts.append([])
                continue
            points = [
                (point[0] + drop, point[1] + cost, option, point)
                for option, (drop, cost) in enumerate(zip(row, costs[section], strict=True))
                if cost < math.inf
                for point in beyond[option * coupled]
            ]
            fronts.append(_thinned(_unbeaten(points), prices[section], width))
        if above in waiting:
            pairs = zip(waiting[above], fronts, strict=True)
            fronts = [_thinned(_side_by_side(*pair), prices[above], 2 * width) for pair in pairs]
        waiting[above] = fronts
        branches[above].append(section)

    chosen = [0] * count
    todo = [(fan, min(fronts[0], key=lambda one: one[1] + per_pascal * one[0])) for fan, fronts in waiting.items()]
    for above, point in todo:
        for section in reversed(branches[above]):
            point, own = (point, point) if section == branches[above][0] else point[2:]
            chosen[section] = own[2]
            todo.append((section, own[3]))
    return np.array(chosen)


def _unbeaten(points: list[Point]) -> Front:
    points.sort(key=_PRESSURE)
    front = points[:1]
    for point in points:
        if point[1] < front[-1][1]:
            front.append(point)
    return front


def _side_by_side(first: Front, second: Front) -> Front:
    """Two branches need the greater of their pressures."""
    front: Front = []
    i = j = 0
    while first:
        one, other = first[i], second[j]
        point = (max(one[0], other[0]), one[1] + other[1], one, other)
        if front and front[-1][0] == point[0]:
            front.pop()
        front.append(point)
        more_first, more_second = i + 1 < len(first), j + 1 < len(second)
        if more_first and (not more_second or first[i + 1][0] <= second[j + 1][0]):
            i += 1
        elif more_second:
            j += 1
        else:
            break
    return front


def _thinned(front: Front, price: float, width: int) -> Front:
    """The point that is cheapest at this price of a pascal, with others that lie ever further apart around it."""
    if len(front) <= width:
        return front
    worth = [point[1] + price * point[0] for point in front]
    best, half = worth.index(min(worth)), width // 2
    kept = {best}
    for reach in (-best, len(front) - 1 - best):
        near = math.copysign(min(abs(reach), half), reach)
        kept.update(best + round(near * k / half + (reach - near) * (k / half) ** 3) for k in range(1, half + 1))
    return [front[at] for at in sorted(kept)]
