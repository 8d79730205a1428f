"""The paths through a network from its fans, for drawing it and for following its pressure."""

import math
from dataclasses import dataclass
from functools import cached_property

from ductwise.systems.network.graph import Forest, breadth_first_forest
from ductwise.systems.solution import Solution

# A section on a path, and whether the path follows it from its `from_node` to its `to_node`.
PathStep = tuple[int, bool]


@dataclass(frozen=True)
class NetworkPaths:
    """A spanning forest that grows from the fans, and the one path that the report highlights.

    Attributes:
        start, end: Each section's `from_node` and `to_node`.
        roots: The node from which each tree of the forest grows.
        reached_by: For each other node, the section that leads to it, in breadth-first order.
        highlighted: The critical path, in the order that the air passes it. A simulation has none, so there it is the
            path to the terminal that gets least of its design flow.
        highlighted_name: What the report calls that path.
    """

    start: list[int]
    end: list[int]
    roots: list[int]
    reached_by: dict[int, int]
    highlighted: list[PathStep]
    highlighted_name: str

    @cached_property
    def highlighted_sections(self) -> set[int]:
        return {section for section, _ in self.highlighted}

    def other_end(self, section: int, node: int) -> int:
        return self.start[section] + self.end[section] - node


def find_paths(solution: Solution) -> NetworkPaths:
    network = solution.system.network
    start, end = network.start.tolist(), network.end.tolist()
    origins = [*(fan.node for fan in solution.system.fans), *start]
    forest = breadth_first_forest(network.start, network.end, len(network.nodes), origins)
    reached = zip(forest.order.tolist(), forest.link[forest.order].tolist(), strict=True)
    reached_by = {node: section for node, section in reached if section >= 0}
    if solution.critical_path is not None:
        path, name = [(section, True) for section in solution.critical_path.tolist()], "critical path"
    else:
        has_design_flows = not all(map(math.isnan, solution.outputs["terminals"]["flow_ratio"]))
        path = _between_worst_terminals(solution, forest)
        name = f"path to the terminal with least {'of its design flow' if has_design_flows else 'flow'}"
    return NetworkPaths(start, end, forest.roots.tolist(), reached_by, path, name)


def _between_worst_terminals(solution: Solution, forest: Forest) -> list[PathStep]:
    """The path from the worst return terminal, through the fan, to the worst supply terminal.

    If the two halves do not meet at one fan, or share a section, it is the supply half alone.
    """
    return_half, return_root = _from_worst_terminal(solution, forest, "return")
    supply_half, supply_root = _from_worst_terminal(solution, forest, "supply")
    if not supply_half:
        return return_half
    halves_join = return_root == supply_root and dict(return_half).keys().isdisjoint(dict(supply_half))
    outwards = [(section, not forwards) for section, forwards in reversed(supply_half)]
    return return_half + outwards if halves_join else outwards


def _from_worst_terminal(solution: Solution, forest: Forest, side: str) -> tuple[list[PathStep], int | None]:
    """The path from the worst terminal on one side to the root of its tree, and that root, if the side has terminals.

    The worst has the least fraction of its design flow or, where none has a design flow, the least flow.
    """
    network, terminals = solution.system.network, solution.outputs["terminals"]
    rows = zip(terminals["side"], terminals["flow_ratio"], terminals["flow"], solution.terminals.tolist(), strict=True)
    ranked = [
        (math.inf if math.isnan(ratio) else ratio, flow, section) for own, ratio, flow, section in rows if own == side
    ]
    if not ranked:
        return [], None
    node, path = int((network.start if side == "return" else network.end)[min(ranked)[2]]), []
    for section in forest.links_to_root(node):
        path.append((section, int(network.start[section]) == node))
        node = int(forest.parent[node])
    return path, node
