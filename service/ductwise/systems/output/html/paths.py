"""The ways through a network from its fans, for drawing it and for following its pressure."""

from dataclasses import dataclass

from ductwise.systems.network.graph import breadth_first_forest
from ductwise.systems.operation import Answer


@dataclass(frozen=True)
class Routes:
    """A spanning forest. `via[node]` is the section by which a node is reached, and is absent for a root.

    `marked` is the critical path, in the order that the air passes it, as (section, whether with its direction).
    A simulation has none, so there it is the way to the terminal that gets least of its design flow.
    """

    start: list[int]
    end: list[int]
    roots: list[int]
    via: dict[int, int]
    marked: list[tuple[int, bool]]
    marked_as: str

    def other(self, section: int, node: int) -> int:
        return self.start[section] + self.end[section] - node


def find_routes(answer: Answer) -> Routes:
    network = answer.system.network
    start, end = network.start.tolist(), network.end.tolist()
    origins = [*(fan.node for fan in answer.system.fans), *start]
    forest = breadth_first_forest(network.start, network.end, len(network.nodes), origins)
    reached = zip(forest.order.tolist(), forest.link[forest.order].tolist(), strict=True)
    via = {node: section for node, section in reached if section >= 0}
    routes = Routes(start, end, forest.roots.tolist(), via, [], "critical path")
    index = {name: section for section, name in enumerate(answer.system.ids)}
    if "critical_path" in vars(answer.result):
        routes.marked.extend((index[name], True) for name in answer.result["critical_path"])
        return routes
    return Routes(start, end, routes.roots, routes.via, *_to_the_worst_terminals(answer, routes, index))


def _to_the_worst_terminals(
    answer: Answer, routes: Routes, index: dict[str, int]
) -> tuple[list[tuple[int, bool]], str]:
    terminals = answer.result["terminals"]
    rated = any(terminal.flow_ratio is not None for terminal in terminals)
    marked: list[tuple[int, bool]] = []
    root = None
    for side, open_ends in (("return", routes.start), ("supply", routes.end)):
        candidates = [terminal for terminal in terminals if terminal.side == side]
        if not candidates:
            continue
        worst = min(candidates, key=lambda one: (one.flow_ratio is None, one.flow_ratio or 0, one.flow))
        node, inwards = open_ends[index[worst.id]], []
        while node in routes.via:
            inwards.append((routes.via[node], routes.start[routes.via[node]] == node))
            node = routes.other(routes.via[node], node)
        if side == "return":
            marked, root = inwards, node
        else:
            joined = root == node and {one for one, _ in marked}.isdisjoint(one for one, _ in inwards)
            marked = [*(marked if joined else ()), *((section, not along) for section, along in reversed(inwards))]
    return marked, f"path to the terminal with least {'of its design flow' if rated else 'flow'}"
