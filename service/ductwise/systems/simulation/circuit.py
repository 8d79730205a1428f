"""A duct system as links for the solver: its sections, then its fans, with mass flows."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ductwise.errors import Fault, NoAnswerError, listed
from ductwise.physics.elementwise import Array, Index, Mask, remove_float_noise
from ductwise.systems.diagnostics import shown
from ductwise.systems.effects.fans import Outline, RunningFan
from ductwise.systems.effects.losses import LossModel
from ductwise.systems.model import System
from ductwise.systems.network.flows import AGREEMENT, refuse_mismatch
from ductwise.systems.network.graph import forced_flows, outflow, piece_labels
from ductwise.systems.network.layout_errors import loose_pieces
from ductwise.systems.simulation.friction_step import FrictionStep
from ductwise.systems.simulation.links import Links

TYPICAL_VELOCITY = 5.0
_NUDGE = 1e-7


def refuse_loose_pieces(system: System) -> None:
    if not system.fans:
        message = (
            '`simulate` needs `fans`, each with a `curve` or a pressure: [{"node": "fan", "total_pressure": …}]. '
            "Beside a table or on the command line, give `fan_node` (`--fan-node`) and `fan_total_pressure`."
        )
        system.diagnostics.faults.append(Fault("fans", "missing", message))
    system.diagnostics.faults += loose_pieces(system)


def intended_flows(system: System) -> Array:
    """Design flows: summed by mass where the terminals' flows settle them, else as stated, else NaN.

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


@dataclass(frozen=True)
class Circuit:
    """The solver's `DropLaw`, with the fans' curves in one `outline`."""

    system: System
    model: LossModel
    step: FrictionStep
    fans: list[RunningFan]
    outline: Outline = "filled"

    def in_outline(self, outline: Outline) -> "Circuit":
        return replace(self, outline=outline)

    @cached_property
    def density(self) -> Array:
        return np.append(self.system.density, [fan.density for fan in self.fans])

    @cached_property
    def typical(self) -> Array:
        """Volume flows."""
        flow = TYPICAL_VELOCITY * self.system.ducts.area
        return np.append(flow, [fan.last_flow if fan.curve else flow[fan.beside].sum() for fan in self.fans])

    def drop(self, flow: Array) -> Array:
        volume, model = flow / self.density, self.model
        drop = self.own_drop(volume)
        if model.junctions:
            junctions = model.junction_drop(volume[model.junction_leg], volume[model.junction_common])
            drop += np.bincount(model.junction_leg, junctions, len(drop))
        return drop

    def slopes(self, flow: Array) -> tuple[Array, Array]:
        """By differences, since the losses are known only as values."""
        volume, model = flow / self.density, self.model
        size = np.maximum(np.abs(volume), 1e-9 * self.typical)
        size[-len(self.fans) :] = self.typical[-len(self.fans) :]
        nudge = np.copysign(_NUDGE * size, volume)
        own = (self.own_drop(volume + nudge) - self.own_drop(volume)) / nudge
        legs, commons = model.junction_leg, model.junction_common
        cross = np.zeros(len(legs))
        if model.junctions:
            leg, common, nudge = volume[legs], volume[commons], _NUDGE * np.maximum(size[legs], size[commons])
            here = model.junction_drop(leg, common)
            # One leg may carry all the flow, where the formula ends. These two nudges keep within it.
            own += np.bincount(legs, (here - model.junction_drop(leg - nudge, common)) / nudge, len(own))
            cross = (model.junction_drop(leg, common + nudge) - here) / nudge
        return own / self.density, cross / self.density[commons]

    def own_drop(self, volume: Array) -> Array:
        """Every link's but for junctions. The last one is kept, as the slopes start from it."""
        last = self._last
        if not last or not np.array_equal(last[0], volume):
            count = len(self.system.ids)
            flows = zip(self.fans, volume[count:].tolist(), strict=True)
            fans = [fan.system_effect(flow) - fan.pressure(flow, self.outline) for fan, flow in flows]
            ducts = self.model.own_drop(volume[:count]) + self.step.ramp(volume[:count])
            last[:] = volume, np.append(ducts, fans)
        return last[1].copy()

    @cached_property
    def _last(self) -> list[Array]:
        return []


def links_of(circuit: Circuit, held: Array) -> Links:
    """A fan joins the sections that end at its node to those that start there. A side with none is open."""
    system, model, fans = circuit.system, circuit.model, len(circuit.fans)
    network, count = system.network, len(system.network.nodes)
    at = np.array([fan.node for fan in system.fans])
    outlet = np.arange(count)
    outlet[at] = count + np.arange(fans)
    start, end = np.append(outlet[network.start], at), np.append(network.end, outlet[at])
    is_open = np.bincount(np.append(start, end)) == 1
    _check_open_ends(system, start, end, is_open)
    is_open[_datums(system, start, end, is_open)] = True
    datum = int((~is_open).sum())
    number = np.where(is_open, datum, np.cumsum(~is_open) - 1)
    own = circuit.own_drop(circuit.typical)
    kept = np.append((system.length == 0) | (own[:-fans] <= 0), np.ones(fans, bool))
    kept[model.junction_leg] = True
    links = Links(
        start=number[start],
        end=number[end],
        datum=datum,
        fixed_flow=np.append(held, np.full(fans, np.nan)) * circuit.density,
        typical_flow=circuit.typical * circuit.density,
        non_monotonic=kept,
        coupled=model.junction_leg,
        partner=model.junction_common,
    )
    _refuse_shut_in(system, links)
    lossless = own == circuit.own_drop(np.zeros(len(own)))
    lossless[model.junction_leg] = False
    lossless[-fans:] &= [fan.curve is None for fan in circuit.fans]
    _refuse_short_circuits(system, links, lossless & np.isnan(links.fixed_flow))
    return links


def _check_open_ends(system: System, start: Index, end: Index, is_open: Mask) -> None:
    network = system.network
    one_way = ((network.leaving == 0) | (network.entering == 0)) & (network.leaving + network.entering > 1)
    one_way &= ~system.at_fan
    cure = "If they are open ends, give each a node of its own."
    system.diagnostics.warn(
        (one_way[network.start] | one_way[network.end]) & (system.flow > 0),
        "shared_end",
        f"It meets other sections head on, at a node that is not open to the room. {cure}",
    )
    piece = piece_labels(start, end, len(is_open))
    openings = np.bincount(piece, is_open)
    for fan in system.fans:
        alone = not (network.leaving[fan.node] and network.entering[fan.node])
        if alone and openings[piece[fan.node]] == 1:
            closed = [
                shown(network.nodes[node])
                for node in np.flatnonzero(one_way & (piece == piece[fan.node])[: len(one_way)])[:5]
            ]
            message = (
                f"The ducts of the fan at `{shown(network.nodes[fan.node])}` have no open end, so no air can pass. An "
                "open end is a node that just one section has."
                + (f" Several sections meet at {listed(closed, 'and')}. {cure}" if closed else "")
            )
            raise NoAnswerError(Fault(fan.path + "node", "no_open_end", message))


def _datums(system: System, start: Index, end: Index, is_open: Mask) -> list[int]:
    """A closed circuit has no pressure of its own, so the inlet of its first fan is taken as zero."""
    piece = piece_labels(start, end, len(is_open))
    has_datum, datums = np.bincount(piece, is_open) > 0, []
    for fan in system.fans:
        if not has_datum[piece[fan.node]]:
            has_datum[piece[fan.node]] = True
            datums.append(fan.node)
            system.diagnostics.warn(
                True,
                "closed_circuit",
                "The ducts of the fan at `{node}` have no open end, so their pressures are counted from its inlet.",
                node=shown(system.network.nodes[fan.node]),
            )
    return datums


def _refuse_shut_in(system: System, links: Links) -> None:
    free = np.isnan(links.fixed_flow)
    if free.all():
        return
    piece = piece_labels(links.start[free], links.end[free], links.datum + 1)
    shut_in = piece != piece[links.datum]
    if shut_in.any():
        rows = np.flatnonzero(~free & (shut_in[links.start] | shut_in[links.end]))
        message = (
            f"Every way into and out of some ducts holds its flow ({system.diagnostics.named(rows)}), so nothing sets "
            "their pressure. Leave one of these free: not `controlled`, and with no `flow` of 0."
        )
        raise NoAnswerError(Fault(f"sections[{rows[0]}].controlled", "overdetermined", message))


def _refuse_short_circuits(system: System, links: Links, lossless: Mask) -> None:
    rows = np.flatnonzero(lossless)
    rows = rows[np.isnan(forced_flows(links.start[rows], links.end[rows], np.zeros(links.datum + 1)))]
    if len(rows):
        message = (
            f"Nothing resists the air along {system.diagnostics.named(rows[rows < len(system.ids)])}, so the flow "
            "there could be anything. Give a `length` or a loss."
        )
        raise NoAnswerError(Fault(f"sections[{rows[0]}].length", "no_resistance", message))
