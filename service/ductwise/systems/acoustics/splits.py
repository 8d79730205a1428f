"""The sound at each junction, whether or not one is listed there: how it divides, and what the junction adds."""

from dataclasses import dataclass

import numpy as np

from ductwise.fittings import FITTINGS
from ductwise.fittings.acoustics import Branching
from ductwise.physics.elementwise import Array, Index, Mask, divide
from ductwise.physics.sound import attenuation, flow_noise
from ductwise.physics.sound.bands import BANDS, equal_area_diameter, to_level, to_power
from ductwise.systems.acoustics.design import BalancedDesign
from ductwise.systems.acoustics.elements import SoundElements, only_in
from ductwise.systems.effects.placement.placed import PlacedFittings, count_by_section, unlisted
from ductwise.systems.effects.placement.unlisted_legs import has_stated_size, unlisted_leg


@dataclass(frozen=True)
class _Legs:
    """For each section: whether it lists a junction, whether it is a straight leg, and its junction's throat."""

    is_named: Mask
    is_straight: Mask
    throat: Array


def junction_elements(design: BalancedDesign) -> SoundElements:
    """An element for each leg. A straight leg gets the noise of the branches beside it."""
    tree, area, rows = design.tree, design.system.ducts.area, np.flatnonzero(design.is_leg)
    junctions = [losses.placed for losses in design.state.fitting_losses if losses.placed.fitting.junction]
    legs = _legs(design, junctions)
    # The fan's two sides are two nodes here. No formula gives the noise of legs that meet at the fan itself.
    node = np.where(tree.root, len(area) + tree.supply, tree.parent)[rows]
    common_velocity = np.where(tree.root, 0.0, design.velocity[tree.parent])[rows]
    is_straight, throat = legs.is_straight[rows], legs.throat[rows]
    if design.system.is_run:
        other_area = _unlisted_areas(design, junctions, legs)[rows]
        flow = np.abs(design.state.flow)
        other_velocity = (flow[tree.parent] - flow)[rows] / other_area
        branch_area = np.where(is_straight, other_area, area[rows])
        branch_velocity = np.where(is_straight, other_velocity, design.velocity[rows])
        noise = _branch_noise(branch_area, branch_velocity, common_velocity, throat)
        # In a run, a plenum's loss is that into its one listed outlet, so the other outlets have had their share.
        is_shared = ~design.system.columns.has("plenum_absorption")[tree.parent[rows]]
        all_legs = area[rows] + other_area * is_shared
        _warn_of_assumed_legs(design, junctions, rows[is_shared])
    else:
        noise = _branch_noise(area[rows], design.velocity[rows] * ~is_straight, common_velocity, throat)
        of_branches = np.zeros((len(area) + 2, len(BANDS)))
        np.add.at(of_branches, node, to_power(noise))
        noise[is_straight] = to_level(of_branches[node[is_straight]])
        all_legs = np.asarray(np.bincount(node, area[rows])[node])
        design.system.diagnostics.warn(
            design.is_leg & (tree.beyond(np.abs(design.state.far_flow) * tree.terminal) == 0),
            "capped_leg",
            "It has no flow, and still takes its share of the sound from the legs beside it. A cap or a shut damper "
            "sends much of that back, so those may be louder. To be safe, leave this leg out.",
        )
    with design.system.diagnostics.about(rows) as checks:
        message = "No source gives the noise of a junction where the air merges, so it has that of one where it splits."
        checks.warn(~tree.supply[rows] & np.isfinite(noise[:, 0]), "merging_noise_estimated", message)
    return SoundElements("junction", rows, attenuation.split(area[rows], all_legs), noise)


def _branch_noise(area: Array, velocity: Array, common_velocity: Array, throat: Array) -> Array:
    noise = flow_noise.junction_or_elbow(equal_area_diameter(area), velocity, common_velocity / velocity, throat)
    return only_in((velocity > 0) & (common_velocity > 0), noise)


def _legs(design: BalancedDesign, junctions: list[PlacedFittings]) -> _Legs:
    """Where no leg is listed as the straight one, that is the one that `auto_fittings` would take."""
    parent, count = design.tree.parent, len(design.system.ids)
    is_named, is_straight, throat = np.zeros(count, bool), np.zeros(count, bool), np.zeros(count)
    for placed in junctions:
        is_named[placed.section], is_straight[placed.section] = True, placed.straight
        throat[placed.section] = flow_noise.ROUNDED_THROAT * (placed.fitting.acoustics == Branching(rounded=True))
    mass = np.abs(design.state.mean.mass_flow)
    is_open = design.is_leg & ~is_named & (np.bincount(parent + 1, is_straight)[parent + 1] == 0)
    if design.system.is_run:
        return _Legs(is_named, is_straight | (is_open & (2 * mass > mass[parent])), throat)
    # Of equal flows the larger duct goes straight on. Flows are rounded, so that their last digits decide nothing.
    rows = np.flatnonzero(is_open)
    rows = rows[np.lexsort((-design.system.ducts.area[rows], -mass[rows].astype(np.float32), parent[rows]))]
    is_straight[rows[np.unique(parent[rows], return_index=True)[1]]] = True
    return _Legs(is_named, is_straight, throat)


def _warn_of_assumed_legs(design: BalancedDesign, junctions: list[PlacedFittings], rows: Index) -> None:
    """Those of a run's `rows` whose junction does not give the size of its other leg."""
    stated = count_by_section(design.system, filter(has_stated_size, junctions))
    with design.system.diagnostics.about(rows) as checks:
        checks.warn(
            stated[rows] == 0,
            "other_leg_assumed",
            "It shares the sound by area with a leg that the run does not list. That is taken as the main going on at "
            "its full size, or as a branch at the main's velocity. A smaller leg leaves this one louder. List the "
            "junction with that leg's size, such as `straight_diameter` or `branch_diameter`.",
        )


def _unlisted_areas(design: BalancedDesign, junctions: list[PlacedFittings], legs: _Legs) -> Array:
    """For each leg of a run, the area of the leg beside it, as the junction's pressure loss takes that."""
    bare, tee = design.is_leg & ~legs.is_named, FITTINGS["diverging_junction"]
    assumed = (unlisted(tee, bare & legs.is_straight, path="straight"), unlisted(tee, bare & ~legs.is_straight))
    mass, area = design.state.mean.mass_flow, np.zeros(len(bare))
    for placed in (*junctions, *assumed):
        if len(rows := placed.section):
            common = design.tree.parent[rows]
            share = np.asarray(divide(mass[rows], mass[common]))
            area[rows], _ = unlisted_leg(placed, design.system.ducts.take(common), share)
    return area
