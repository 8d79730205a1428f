"""Finds each junction's other legs in the network. A junction is listed on the leg that bears its loss."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ductwise.fittings import FITTINGS
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.systems.effects.placement.placed import PlacedFittings, count_by_section, unlisted
from ductwise.systems.model import System

_MOST_FLOW_RATIO = 1e3  # This bounds the area factor where the straight leg is capped, and so has no flow.


def place_junctions(system: System, listed: list[PlacedFittings], weight: Array) -> list[PlacedFittings]:
    """The listed junctions, and those that `auto_fittings` adds, each with its legs. `weight` ranks a node's legs."""
    return [
        placed
        for converges in (False, True)
        for placed in _place(system, converges, [group for group in listed if group.converges == converges], weight)
    ]


def _place(system: System, converges: bool, junctions: list[PlacedFittings], weight: Array) -> Iterator[PlacedFittings]:
    """The junctions where the air merges, or else those where it splits."""
    network, sections = system.network, np.arange(len(weight))
    # For each section: the node where it would meet a junction, that junction's common leg or -1, and how many legs
    # it has besides the common one.
    node = network.end if converges else network.start
    common = np.where(system.at_fan[node], -1, network.after if converges else network.before)
    legs = (network.entering if converges else network.leaving)[node]
    if not junctions and not (legs > 1).any():
        return
    listings = count_by_section(system, junctions)
    is_straight = count_by_section(system, (group for group in junctions if group.straight)) > 0
    for group in junctions:
        _refuse_misplaced(system, group, common, legs, listings, np.bincount(node, is_straight)[node])
    if system.given["auto_fittings"]:
        # Unless a leg is listed as the straight one, that is the heaviest leg that lists no junction.
        bare = (legs > 1) & (common >= 0) & (listings == 0)
        straight = bare & (_first_two_legs(system, node, is_straight * 2 + bare, weight)[0] == sections)
        fitting = FITTINGS["converging_junction" if converges else "diverging_junction"]
        added = unlisted(fitting, bare & ~straight, path="branch"), unlisted(fitting, straight, path="straight")
        junctions = [*junctions, *added]
        is_straight |= straight
    _warn_of_junctions(system, converges, node, common, legs, count_by_section(system, junctions) > 0)
    if not junctions:
        return
    first, second = _first_two_legs(system, node, is_straight.astype(np.intp), weight)
    other = np.where(first == sections, second, first)
    rest = np.bincount(node, weight)[node] - weight
    # Seen from the straight leg, several branches are a single one, at the velocity of the largest.
    from_straight = np.where((legs > 2) & (weight[other] > 0), rest / weight[other], 1.0)
    # Seen from a converging branch, only the straight leg brings momentum along the duct. The flow of all the other
    # legs would bring just as much if the straight leg's area were this many times larger.
    from_branch = np.where((legs > 2) & (rest > 0), np.minimum(rest / weight[other], _MOST_FLOW_RATIO) ** 2, 1.0)
    for group in junctions:
        rows, area_factor = group.section, None
        if group.straight:
            area_factor = from_straight[rows]
        elif converges and (legs[rows] > 2).any():
            area_factor = from_branch[rows]
        yield replace(group, site=common[rows], other=other[rows], area_factor=area_factor)


def _first_two_legs(system: System, node: Index, rank: Index, weight: Array) -> tuple[Index, Index]:
    """For each section, the first and the second leg at its node: by highest rank, then highest weight, then id."""
    order = np.lexsort((np.array(system.ids), -weight, -rank, node))
    first = np.searchsorted(node[order], node)
    return order[first], order[np.minimum(first + 1, len(order) - 1)]


def _refuse_misplaced(
    system: System, group: PlacedFittings, common: Index, legs: Index, listings: Index, straights: Index
) -> None:
    """By section: `listings` counts the junctions that it lists, and `straights` the straight legs at its node."""
    rows = group.section
    end, way, verb = ("to_node", "leave", "merges") if group.converges else ("from_node", "enter", "splits")
    with system.diagnostics.about(rows, group.place(system)) as checks:
        checks.refuse(
            (common[rows] < 0) | (legs[rows] < 2),
            "fitting",
            "no_junction",
            f"`{group.fitting.name}` is listed on the leg that loses it, where the air {verb}. So one section "
            f"must {way} this section's `{end}`, with no fan there, and another leg must share that node. Move "
            "it to the branch, use the other kind of junction, or give a `loss_coefficient`.",
        )
        several = (listings[rows] > 1) | (system.fittings.count[group.listed_row] > 1)
        checks.refuse(several, "fitting", "clash", "A leg passes its junction once. List one, with no `count`.")
        message = "Another leg of this junction is the straight one too. Make one of them `path=branch`."
        checks.refuse(group.straight & (straights[rows] > 1), "path", "clash", message)


def _warn_of_junctions(
    system: System, converges: bool, node: Index, common: Index, legs: Index, has_junction: Mask
) -> None:
    verb = "merges" if converges else "splits"
    uncounted = (legs > 1) & (np.bincount(node, has_junction)[node] == 0)
    system.diagnostics.warn(
        uncounted & (common >= 0),
        "no_junction",
        f"The air {verb} here and no leg lists a junction, so none is counted. List `"
        + ("converging" if converges else "diverging")
        + "_junction` on each leg, or set `auto_fittings`, unless a `loss_coefficient` holds it.",
    )
    system.diagnostics.warn(
        uncounted & (common < 0),
        "no_junction",
        f"The air {verb} at a fan or in a plenum, where no junction's formula applies and none is counted. "
        "Allow for the connection in `loss_coefficient`.",
    )
    system.diagnostics.warn(
        has_junction & (legs > 2),
        "several_legs",
        "Its junction has {legs} legs besides the common one. Each branch counts as a junction of its own.",
        legs=legs,
    )
