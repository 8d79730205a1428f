"""The errors that say what is wrong with the way a system's sections are joined."""

import numpy as np

from ductwise.errors import Fault, listed
from ductwise.systems.diagnostics import MOST_FAULTS, shown
from ductwise.systems.model import Fan, System
from ductwise.systems.network.graph import breadth_first_forest, loop_closing_links, piece_labels

_MOST_LOOPS = 10


def why_not_a_tree(system: System, fan: Fan | None) -> list[Fault]:
    """The errors of a system that is no tree around `fan`, which is None if no place was found for it."""
    if faults := loose_pieces(system) + _loops(system):
        return faults
    return [_no_place_for_the_fan(system)] if fan is None else _reversed_sections(system, fan)


def loose_pieces(system: System) -> list[Fault]:
    """An error for each connected piece that has no fan or, if no fan is listed, that is not the largest piece."""
    network = system.network
    piece_of_node = piece_labels(network.start, network.end, len(network.nodes))
    piece_of_section = piece_of_node[network.start]
    served = [piece_of_node[fan.node] for fan in system.fans] or [np.bincount(piece_of_section).argmax()]
    pieces, first_sections = np.unique(piece_of_section, return_index=True)
    faults = []
    for first in np.sort(first_sections[~np.isin(pieces, served)])[:MOST_FAULTS].tolist():
        rows = np.flatnonzero(piece_of_section == piece_of_section[first])
        message = (
            f"Nothing connects {system.diagnostics.named(rows)} to the fan's ducts. Check the spelling of "
            "`from_node` and `to_node`, or send that piece as a system of its own."
        )
        faults.append(Fault(f"sections[{first}].from_node", "disconnected", message))
    return faults


def _loops(system: System) -> list[Fault]:
    """An error for each of the first few loops, which names the section that closes it and then its other sections."""
    start, end, node_count = system.network.start, system.network.end, len(system.network.nodes)
    closing = loop_closing_links(start, end, node_count)
    others = np.delete(np.arange(len(start)), closing)
    forest = breadth_first_forest(start[others], end[others], node_count, start[closing])
    faults = []
    for section in closing[:_MOST_LOOPS].tolist():
        # The rest of the loop is what the paths from the section's two ends to their root do not share.
        rest = np.setxor1d(others[forest.links_to_root(start[section])], others[forest.links_to_root(end[section])])
        message = (
            f"There is a loop through {system.diagnostics.named([section, *rest])}, and `analyze` and "
            "`size` take only trees. Use `simulate`; or, if open ends share a room's node, give each a node of its own."
        )
        faults.append(Fault(f"sections[{section}].to_node", "loop", message))
    return faults


def _no_place_for_the_fan(system: System) -> Fault:
    sources, sinks = np.flatnonzero(system.draws), np.flatnonzero(system.discharges)
    named = system.diagnostics.named
    places = f" (in at {named(sources)}; out at {named(sinks)})" if len(sources) and len(sinks) else ""
    message = (
        f"The air both enters and leaves at several places{places}, so the fan is at no root. Say where it is, as in "
        '`"fans": [{"node": "ahu"}]` or, beside a table or on the command line, with `fan_node` (`--fan-node`). Or '
        "check which way the sections run."
    )
    return Fault("fans", "missing", message)


def _reversed_sections(system: System, fan: Fan) -> list[Fault]:
    """An error for each section that runs the other way from the first section of its path from the fan."""
    network = system.network
    forest = breadth_first_forest(network.start, network.end, len(network.nodes), [fan.node])
    link, parent, end = forest.link.tolist(), forest.parent.tolist(), network.end.tolist()
    message = (
        f"It runs against the sections between it and the fan at {listed([shown(network.nodes[fan.node])])}. "
        "A section runs with the air: swap its `from_node` and `to_node`, or move the fan. Leave out a relief "
        "branch before the fan, whose two sides may differ in flow, or use `simulate`."
    )
    on_supply_side: dict[int, bool] = {}
    reversed_sections = []
    for node in forest.order[1:].tolist():
        runs_outward = end[link[node]] == node
        on_supply_side[node] = on_supply_side.get(parent[node], runs_outward)
        if runs_outward != on_supply_side[node]:
            reversed_sections.append(link[node])
    return [
        system.diagnostics.fault(section, "from_node", "against_the_air", message)
        for section in reversed_sections[:MOST_FAULTS]
    ]
