"""Finds the element whose noise is loudest in each room, in one band.

An element is heard through all of a room's terminals that lie beyond it. To try every element against every room would
take quadratic time. But the terminals that an element reaches change only where two paths to the room part, so it is
enough to try the strongest element before each such fork and before each terminal. Those forks are the lowest common
ancestors of the room's neighbouring terminals, in depth-first order.
"""

import numpy as np

from ductwise.physics.elementwise import Array, Index
from ductwise.physics.sound.bands import BANDS, SILENCE, add_levels
from ductwise.systems.acoustics.elements import ElementList
from ductwise.systems.acoustics.listening import Outlets
from ductwise.systems.acoustics.propagation import SoundField
from ductwise.systems.network.tree import Tree


class SourceFinder:
    """It is set up once, and can then be asked about any band in each room.

    An element's strength is the sound power that the fan would need to be as loud, anywhere beyond that element.
    """

    def __init__(self, tree: Tree, elements: ElementList, field: SoundField, outlets: Outlets) -> None:
        self._tree, count = tree, len(tree.parent)
        noisy = np.flatnonzero(np.isfinite(elements.noise[:, 0]))
        section = elements.section[noisy]
        strength = elements.noise[noisy] + field.from_fan[section] - field.still_to_come[elements.stage[noisy], section]
        cells = section[:, np.newaxis] * len(BANDS) + np.arange(len(BANDS))
        strongest, element = np.full(count * len(BANDS), SILENCE), np.full(count * len(BANDS), -1)
        np.maximum.at(strongest, cells.ravel(), strength.ravel())
        is_strongest = strength == strongest[cells]
        element[cells[is_strongest]] = noisy[np.nonzero(is_strongest)[0]]
        self._strongest_element = element.reshape(count, -1)
        self._strongest_so_far = tree.most_from_fan(strongest.reshape(count, -1))

        first, after_last = _depth_first_span(tree)
        keys = outlets.room * count + first[outlets.section]
        order = np.argsort(keys)
        keys, terminal, self._outlet_room = keys[order], outlets.section[order], outlets.room[order]
        self._transfer = outlets.correction[order] - field.from_fan[terminal]
        pairs = np.flatnonzero(np.diff(self._outlet_room) == 0)
        fork = _common_ancestor(tree, terminal[pairs], first[terminal[pairs + 1]], after_last)
        self._section = np.concatenate([terminal, fork[fork >= 0]])
        self._room = np.concatenate([self._outlet_room, self._outlet_room[pairs][fork >= 0]])
        # Each of these sections is heard in its room through the outlets from `_start` up to `_end`.
        self._start, self._end = (
            np.searchsorted(keys, self._room * count + place[self._section]) for place in (first, after_last)
        )

    def loudest(self, band: Index) -> tuple[Index, Array]:
        """For each room, the loudest element in its `band`, and the sound pressure from that. With none, it is -1."""
        transfer = self._transfer[np.arange(len(self._outlet_room)), band[self._outlet_room]]
        strength = self._strongest_so_far[self._section, band[self._room]]
        level = strength + _sums_between(transfer, self._start, self._end)
        order = np.lexsort((-level, self._room))
        rooms, firsts = np.unique(self._room[order], return_index=True)
        best, bands = order[firsts], band[rooms]
        # The element is in the section nearest to the fan up to which the strongest is already that strong.
        section, so_far = self._section[best], self._strongest_so_far
        for ancestor in reversed(self._tree.ancestors):
            above = np.where(ancestor[section] < len(so_far), ancestor[section], section)
            section = np.where(so_far[above, bands] == strength[best], above, section)
        element, loudest = np.full(len(band), -1), np.full(len(band), SILENCE)
        element[rooms], loudest[rooms] = self._strongest_element[section, bands], level[best]
        return element, loudest


def _depth_first_span(tree: Tree) -> tuple[Index, Index]:
    """Each section's place in a depth-first walk, and the place after the last section beyond it."""
    size, order = tree.beyond(np.ones(len(tree.parent))), np.argsort(tree.parent, kind="stable")
    before, parents = np.cumsum(size[order]) - size[order], tree.parent[order]
    after_parent = np.zeros(len(size))
    after_parent[order] = before - before[np.searchsorted(parents, parents)] + (parents >= 0)
    first = tree.from_fan(after_parent)
    return first.astype(np.intp), (first + size).astype(np.intp)


def _common_ancestor(tree: Tree, section: Index, later_place: Index, after_last: Index) -> Index:
    """The last section on the way to each `section` that also leads to a later place in the walk, or -1 for the fan."""
    after_last = np.append(after_last, len(after_last))
    for ancestor in reversed(tree.ancestors):
        section = np.where(after_last[ancestor[section]] <= later_place, ancestor[section], section)
    return tree.parent[section]


def _sums_between(levels: Array, start: Index, end: Index) -> Array:
    """The sum of `levels[start:end]` for each pair, from blocks of 1, 2, 4 and so on.

    The difference of two running sums would lose a level that is far below the others.
    """
    total, length, size = np.full(len(start), SILENCE), end - start, 1
    while size <= length.max(initial=0):
        takes = np.flatnonzero(length & size)
        total[takes] = add_levels(total[takes], levels[start[takes] + (length[takes] & (size - 1))])
        levels, size = add_levels(levels[:-size], levels[size:]), 2 * size
    return total
