"""The trees on the two sides of one fan. Nothing here recurses or walks a path, so depth costs nothing."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ductwise.engine.reading import Given
from ductwise.errors import Fault, NoAnswerError, listed
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.systems.diagnostics import MOST_FAULTS, shown
from ductwise.systems.model import Fan, Network, System
from ductwise.systems.network.graph import breadth_first_forest, loop_closing_links, piece_labels


@dataclass(frozen=True)
class Tree:
    """`parent` is the next section towards the fan, or -1. The air leaves the fan on the `supply` side.

    `jumps[k]` is each section's ancestor 2^k steps up, in columns that have one more row, for "none".
    """

    fan: Fan
    parent: Index
    supply: Mask
    jumps: list[Index]

    @cached_property
    def root(self) -> Mask:
        return self.parent < 0

    @cached_property
    def terminal(self) -> Mask:
        terminal: Mask = np.bincount(self.parent + 1, minlength=len(self.parent) + 1)[1:] == 0
        return terminal

    @cached_property
    def order(self) -> Index:
        """The sections, each after its parent."""
        return np.argsort(self.from_fan(np.ones(len(self.parent))), kind="stable")

    def from_fan(self, values: Array) -> Array:
        """For each section, the sum over it and those between it and the fan."""
        sums = np.append(values, 0.0)
        for jump in self.jumps:
            sums = sums + sums[jump]
        return sums[:-1]

    def beyond(self, values: Array) -> Array:
        """For each section, the sum over it and all that it serves."""
        sums = np.append(values, 0.0)
        for jump in self.jumps:
            sums = sums + np.bincount(jump, sums, len(sums))
        return sums[:-1]

    def path_to(self, section: int) -> Index:
        """The sections from the fan to this one."""
        marked = np.zeros(len(self.parent))
        marked[section] = 1.0
        path: Index = self.order[self.beyond(marked)[self.order] > 0]
        return path


def as_tree(system: System) -> tuple[System, Tree]:
    """The system with its one fan, which need not have been listed, and its trees. Anything else is refused."""
    if len(system.fans) > 1:
        message = (
            f"There are {len(system.fans)} fans, and `analyze` and `size` take one. Send a return fan's ducts as a "
            "system of their own, or use `simulate`."
        )
        raise NoAnswerError(Fault("fans", "several_fans", message))
    fan = system.fans[0] if system.fans else _implied_fan(system)
    tree = _grow(system.network, fan) if fan else None
    if fan is None or tree is None:
        raise NoAnswerError(*_why_no_tree(system, fan))
    return replace(system, fans=[fan]), tree


def _grow(network: Network, fan: Fan) -> Tree | None:
    count = len(network.start)
    if len(network.nodes) != count + 1:
        return None
    downstream, _ = _jumps(network.before, network.start == fan.node)
    upstream, _ = _jumps(network.after, network.end == fan.node)
    if not (downstream ^ upstream).all():
        return None
    parent = np.where(downstream, network.before, network.after)
    root = np.where(downstream, network.start, network.end) == fan.node
    return Tree(fan, np.where(root, -1, parent), downstream, _jumps(parent, root)[1])


def _jumps(parent: Index, root: Mask) -> tuple[Mask, list[Index]]:
    """Which sections lead to a root, by pointer doubling."""
    count = len(parent)
    jump = np.append(np.where(root | (parent < 0), count, parent), count)
    reaches, jumps = np.append(root, False), []
    for _ in range(count.bit_length()):
        if (jump == count).all():
            break
        jumps.append(jump)
        reaches, jump = reaches | reaches[jump], jump[jump]
    return reaches[:-1], jumps


def _implied_fan(system: System) -> Fan | None:
    """At the one node that all the air leaves or reaches, or at an end named `fan`.

    A single run is supply unless only its first section has a flow.
    """
    network = system.network
    sources, sinks = np.flatnonzero(network.entering == 0), np.flatnonzero(network.leaving == 0)
    ends = [int(nodes[0]) for nodes in (sources, sinks) if len(nodes) == 1]
    named = [node for node, name in enumerate(network.nodes) if name.lower() == "fan"]
    if named and (named[0] in sources or named[0] in sinks):
        ends = named[:1]
    if not ends:
        return None
    if len(ends) == 2:
        stated = ~np.isnan(system.flow)
        first, last = stated[network.start == ends[0]].all(), stated[network.end == ends[1]].all()
        merges_only = (network.leaving <= 1).all()
        if merges_only and first and not last:
            ends.reverse()
    system.diagnostics.warn(
        bool(named) and ends[0] not in named,
        "fan_assumed",
        "With no `fans`, the fan is taken to be at the root, `{root}`. If it is at `{named}`, list it in `fans` or "
        "give `fan_node`.",
        root=shown(network.nodes[ends[0]]),
        named=network.nodes[named[0]] if named else "",
    )
    return Fan(ends[0], Given({}), None, "fans[0].")


def loose_pieces(system: System, piece: Index) -> list[Fault]:
    """A fault for each piece that has no fan, or, with no fan listed, that is not the largest."""
    of_section = piece[system.network.start]
    served = [piece[fan.node] for fan in system.fans] or [np.bincount(of_section).argmax()]
    labels, firsts = np.unique(of_section, return_index=True)
    faults = []
    for first in np.sort(firsts[~np.isin(labels, served)])[:MOST_FAULTS].tolist():
        rows = np.flatnonzero(of_section == of_section[first])
        message = (
            f"Nothing connects {system.diagnostics.named(rows)} to the fan's ducts. Check the spelling of "
            "`from_node` and `to_node`, or send that piece as a system of its own."
        )
        faults.append(Fault(f"sections[{first}].from_node", "disconnected", message))
    return faults


def _why_no_tree(system: System, fan: Fan | None) -> list[Fault]:
    network, diagnostics = system.network, system.diagnostics
    faults = loose_pieces(system, piece_labels(network.start, network.end, len(network.nodes))) + _loops(system)
    if faults:
        return faults
    if fan is None:
        sources, sinks = np.flatnonzero(system.draws), np.flatnonzero(system.discharges)
        message = (
            "The air both enters and leaves at several places"
            + (
                f" (in at {diagnostics.named(sources)}; out at {diagnostics.named(sinks)})"
                if len(sources) * len(sinks)
                else ""
            )
            + ', so the fan is at no root. Say where it is, as in `"fans": [{"node": "ahu"}]` or, beside a table or '
            "on the command line, with `fan_node` (`--fan-node`). Or check which way the sections run."
        )
        return [Fault("fans", "missing", message)]
    forest = breadth_first_forest(network.start, network.end, len(network.nodes), [fan.node])
    start, end = network.start.tolist(), network.end.tolist()
    outward: dict[int, bool] = {}
    for node, section in zip(forest.order[1:].tolist(), forest.link[forest.order[1:]].tolist(), strict=True):
        away = end[section] == node
        near = start[section] if away else end[section]
        outward[node] = outward.get(near, away)
        if away != outward[node] and len(faults) < MOST_FAULTS:
            message = (
                f"It runs against the sections between it and the fan at {listed([shown(network.nodes[fan.node])])}. "
                "A section runs with the air: swap its `from_node` and `to_node`, or move the fan. Leave out a relief "
                "branch before the fan, whose two sides may differ in flow, or use `simulate`."
            )
            faults.append(diagnostics.fault(section, "from_node", "against_the_air", message))
    return faults


def _loops(system: System) -> list[Fault]:
    """An error for each of the first ten loops, which names the section that closes it and then its other sections."""
    start, end, node_count = system.network.start, system.network.end, len(system.network.nodes)
    closing = loop_closing_links(start, end, node_count)
    others = np.delete(np.arange(len(start)), closing)
    forest = breadth_first_forest(start[others], end[others], node_count, start[closing])
    faults = []
    for section in closing[:10].tolist():
        # The rest of the loop is what the paths from the section's two ends to their root do not share.
        rest = np.setxor1d(others[forest.links_to_root(start[section])], others[forest.links_to_root(end[section])])
        message = (
            f"There is a loop through {system.diagnostics.named([section, *rest])}, and `analyze` and "
            "`size` take only trees. Use `simulate`; or, if open ends share a room's node, give each a node of its own."
        )
        faults.append(Fault(f"sections[{section}].to_node", "loop", message))
    return faults
