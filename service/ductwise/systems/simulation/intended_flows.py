"""The design flows of a network that may have loops and several fans, and the flows that sections hold."""

import numpy as np

from ductwise.physics.elementwise import Array, Mask, remove_float_noise
from ductwise.systems.diagnostics import shown
from ductwise.systems.model import System
from ductwise.systems.network.flows import AGREEMENT, refuse_mismatch
from ductwise.systems.network.graph import forced_flows, outflow


def intended_flows(system: System) -> Array:
    """Each section's design flow: summed by mass where the terminals' flows settle it, else as stated, else NaN.

    Each side of a fan is summed from its own terminals, as in `analyze`. What that leaves is summed through the fan.
    """
    network, stated = system.network, system.flow
    count, terminal = len(network.nodes), system.discharges | system.draws
    known = terminal & ~np.isnan(stated)
    if not known.any():
        return np.where(stated > 0, stated, np.nan)
    weight = system.density / system.density[0]
    mass = (stated * weight)[known]
    supplied = -outflow(network.start[known], network.end[known], mass, count + 1)
    is_open = network.leaving + network.entering == 1
    outer_fan = system.at_fan & ((network.leaving == 0) | (network.entering == 0))
    summed = np.where(known, stated, np.nan)

    def sums(outside: Mask) -> Array:
        """The flows that conservation of mass settles, if the open ends and the nodes `outside` take up any flow."""
        node = np.where(outside | is_open, count, np.arange(count))
        found = forced_flows(node[network.start[~known]], node[network.end[~known]], supplied)
        return np.asarray(remove_float_noise(found / weight[~known]))

    summed[~known] = own_side = sums(system.at_fan)
    if np.isnan(own_side).any() and (outer_fan != system.at_fan).any():
        through = sums(outer_fan)
        summed[~known] = np.where(np.isnan(own_side) & (np.abs(through) > 1e-9 * mass.max()), through, own_side)
    refuse_mismatch(system, np.abs(summed))
    _warn_if_sides_differ(system, summed)
    return np.where(np.isnan(summed) & (stated > 0), stated, summed)


def _warn_if_sides_differ(system: System, summed: Array) -> None:
    network, mass = system.network, summed * system.density
    leaving, entering = (np.bincount(nodes, mass, len(network.nodes)) for nodes in (network.start, network.end))
    differ = np.abs(leaving - entering) > AGREEMENT * np.maximum(leaving, entering)
    for node in np.flatnonzero(system.at_fan & differ & (network.leaving > 0) & (network.entering > 0)):
        system.diagnostics.warn(
            True,
            "sides_differ",
            "The design flows give the fan at `{node}` {entering:mass_flow} and take {leaving:mass_flow} from it. "
            "`simulate` conserves mass, so add the intake or the relief as a section.",
            node=shown(network.nodes[node]),
            entering=float(entering[node]),
            leaving=float(leaving[node]),
        )


def held_flows(system: System, design: Array) -> Array:
    """The volume flows of the controlled sections and the capped ends, and NaN for the rest."""
    controlled = system.columns.equals("controlled", True)
    design = np.where(system.flow == 0, 0.0, design)
    message = "It is `controlled`, so it needs the `flow` that it holds."
    system.diagnostics.refuse(controlled & np.isnan(design), "flow", "missing", message)
    capped = (system.discharges | system.draws) & (system.flow == 0)
    system.diagnostics.warn(
        capped & ~controlled,
        "capped_end",
        "Its design `flow` is 0, so it is taken as capped. If it is open, leave `flow` out.",
    )
    return np.where(controlled | capped, design, np.nan)
