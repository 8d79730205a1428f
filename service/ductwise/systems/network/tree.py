"""A system as the two trees on the sides of one fan, and sums along their paths.

The sums use pointer jumping (pointer doubling): each round adds the value of the section twice as far towards the fan
as the round before did. A tree of depth d takes about log2(d) array operations, and nothing recurses.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ductwise.engine.reading import Given
from ductwise.errors import Fault, NoAnswerError
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.systems.diagnostics import shown
from ductwise.systems.model import Fan, Network, System
from ductwise.systems.network.layout_errors import why_not_a_tree


@dataclass(frozen=True)
class Tree:
    """The sections on both sides of `fan`. Every array has a row for each section.

    Attributes:
        parent: The next section towards the fan, or -1 for a section at the fan.
        supply: Marks the sections whose air runs away from the fan.
        ancestors: Entry k holds each section's ancestor 2^k steps towards the fan. These arrays have one more row,
            whose number stands for "no such ancestor".
    """

    fan: Fan
    parent: Index
    supply: Mask
    ancestors: list[Index]

    @cached_property
    def root(self) -> Mask:
        """Marks the sections that start or end at the fan."""
        return self.parent < 0

    @cached_property
    def terminal(self) -> Mask:
        """Marks the sections that have no other section beyond them."""
        terminal: Mask = np.bincount(self.parent + 1, minlength=len(self.parent) + 1)[1:] == 0
        return terminal

    @cached_property
    def order(self) -> Index:
        """The sections by their depth, so that each comes after its parent."""
        return np.argsort(self.from_fan(np.ones(len(self.parent))), kind="stable")

    def from_fan(self, values: Array) -> Array:
        """For each section, the sum of `values` over it and the sections between it and the fan."""
        sums = _with_last_row(values, 0.0)
        for ancestor in self.ancestors:
            sums = sums + sums.take(ancestor, axis=0)
        return sums[:-1]

    def beyond(self, values: Array) -> Array:
        """For each section, the sum of `values` over it and all the sections that it serves."""
        sums = np.append(values, 0.0)
        for ancestor in self.ancestors:
            sums = sums + np.bincount(ancestor, sums, len(sums))
        return sums[:-1]

    def passed_outward(self, values: Array, factors: Array) -> Array:
        """For each section, its value plus its factor times the result for the next section towards the fan."""
        sums, factor = _with_last_row(values, 0.0), _with_last_row(factors, 0.0)
        for ancestor in self.ancestors:
            sums, factor = sums + factor * sums.take(ancestor, axis=0), factor * factor.take(ancestor, axis=0)
        return sums[:-1]

    def passed_inward(self, values: Array, factors: Array) -> Array:
        """For each section, its value plus the results for the sections just beyond it, each times its own factor."""
        sums, factor = np.append(values, 0.0), np.append(factors, 0.0)
        for ancestor in self.ancestors:
            sums, factor = sums + np.bincount(ancestor, factor * sums, len(sums)), factor * factor[ancestor]
        return sums[:-1]

    def most_from_fan(self, values: Array) -> Array:
        """For each section, the greatest of `values` over it and the sections between it and the fan."""
        most = _with_last_row(values, -np.inf)
        for ancestor in self.ancestors:
            most = np.maximum(most, most.take(ancestor, axis=0))
        return most[:-1]

    def most_beyond(self, values: Array) -> Array:
        """For each section, the greatest of `values` over it and all the sections that it serves."""
        most = np.append(values, -np.inf)
        for ancestor in self.ancestors:
            np.maximum.at(most, ancestor, most.copy())
        return most[:-1]

    def path_to(self, section: int) -> Index:
        """The sections from the fan to this one, in that order."""
        marked = np.zeros(len(self.parent))
        marked[section] = 1.0
        path: Index = self.order[self.beyond(marked)[self.order] > 0]
        return path


def _with_last_row(values: Array, fill: float) -> Array:
    """The values with a row for "no such ancestor". On the way out from the fan, a row may be a whole spectrum."""
    return np.concatenate([values, np.full((1, *values.shape[1:]), fill)])


def as_tree(system: System) -> tuple[System, Tree]:
    """The system with its one fan, which need not have been listed, and its `Tree`.

    A system that has several fans, or that is no tree, is refused with errors that say why.
    """
    if len(system.fans) > 1:
        message = (
            f"There are {len(system.fans)} fans, and `analyze` and `size` take one. Send a return fan's ducts as a "
            "system of their own, or use `simulate`."
        )
        raise NoAnswerError(Fault("fans", "several_fans", message))
    fan = system.fans[0] if system.fans else _implied_fan(system)
    tree = _tree_around(system.network, fan) if fan else None
    if fan is None or tree is None:
        raise NoAnswerError(*why_not_a_tree(system, fan))
    return replace(system, fans=[fan]), tree


def _tree_around(network: Network, fan: Fan) -> Tree | None:
    """The tree, if each section lies either downstream or upstream of the fan, by exactly one path."""
    if len(network.nodes) != len(network.start) + 1:
        return None
    downstream, _ = _jump_pointers(network.before, network.start == fan.node)
    upstream, _ = _jump_pointers(network.after, network.end == fan.node)
    if not (downstream ^ upstream).all():
        return None
    parent = np.where(downstream, network.before, network.after)
    root = np.where(downstream, network.start, network.end) == fan.node
    return Tree(fan, np.where(root, -1, parent), downstream, _jump_pointers(parent, root)[1])


def _jump_pointers(parent: Index, root: Mask) -> tuple[Mask, list[Index]]:
    """Which sections lead to a `root` by following `parent`, and their ancestors as `Tree.ancestors` holds them."""
    none = len(parent)
    ancestor = np.append(np.where(root | (parent < 0), none, parent), none)
    reaches_root, ancestors = np.append(root, False), []
    for _ in range(len(parent).bit_length()):
        if (ancestor == none).all():
            break
        ancestors.append(ancestor)
        reaches_root, ancestor = reaches_root | reaches_root[ancestor], ancestor[ancestor]
    return reaches_root[:-1], ancestors


def _implied_fan(system: System) -> Fan | None:
    """The fan of a system that lists none: at an end named `fan`, or at the node that all the air leaves or reaches.

    An unbranched run has such a node at both ends. It is taken as supply, unless its first section states a flow and
    its last does not.
    """
    network = system.network
    sources, sinks = np.flatnonzero(network.entering == 0), np.flatnonzero(network.leaving == 0)
    candidates = [int(nodes[0]) for nodes in (sources, sinks) if len(nodes) == 1]
    named = [node for node, name in enumerate(network.nodes) if name.lower() == "fan"]
    if named and (named[0] in sources or named[0] in sinks):
        candidates = named[:1]
    if not candidates:
        return None
    if len(candidates) == 2:
        stated = ~np.isnan(system.flow)
        first, last = stated[network.start == candidates[0]].all(), stated[network.end == candidates[1]].all()
        merges_only = (network.leaving <= 1).all()
        if merges_only and first and not last:
            candidates.reverse()
    system.diagnostics.warn(
        bool(named) and candidates[0] not in named,
        "fan_assumed",
        "With no `fans`, the fan is taken to be at the root, `{root}`. If it is at `{named}`, list it in `fans` or "
        "give `fan_node`.",
        root=shown(network.nodes[candidates[0]]),
        named=network.nodes[named[0]] if named else "",
    )
    return Fan(candidates[0], Given({}), None, "fans[0].")
