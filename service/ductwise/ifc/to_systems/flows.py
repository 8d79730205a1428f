"""The design flow of each opening: the caller's, the file's, the fan's other side's, or the default."""

import math
from dataclasses import dataclass

from ductwise.ifc.elements.model import Element, Size
from ductwise.ifc.from_file.properties import Fact
from ductwise.ifc.to_systems.import_log import Json, Ledger
from ductwise.quantities import kinds, units
from ductwise.vocabulary.flow import FLOW

# Velocities in a terminal's neck, in m/s: what is believed, and what is commonest.
_BELIEVED = (0.03, 15.0)
_BELIEVED_IF_BARE = (0.03, 8.0)  # a plain real says nothing of its unit
_USUAL = 3.0


@dataclass(eq=False)
class Opening:
    """A terminal or an open end. `nearby` is the flow of the duct that leads only to it."""

    element: Element
    section: Json
    size: Size | None
    outward: int
    nearby: Fact | None = None
    flow: float | None = None


def assign_flows(openings: list[Opening], at_fan: Opening | None, ledger: Ledger) -> None:
    """`at_fan` is a terminal at which the fan was put. It passes all the air, so its flow is not added."""
    every = [*openings, at_fan] if at_fan else openings
    for opening in every:
        opening.flow = _stated(opening, ledger)
    sides = [[opening for opening in every if opening.outward == way] for way in (1, -1)]
    # The only opening on one side of the fan passes what the other side does.
    balanced = [side[0] for side in sides if len(side) == 1 and side[0].flow is None and all(sides)]
    follower = at_fan if at_fan in balanced else balanced[-1] if balanced else None
    default = ledger.options.default_flow
    for opening in openings:
        if opening.flow is None and opening is not follower and default is not None:
            opening.flow = default
            opening.element.assume("default_flow", "The file gives it no flow, so it has `default_flow`.")
    if follower and follower is not at_fan:
        others = [opening.flow for opening in every if opening.outward != follower.outward]
        if None not in others:
            follower.flow = math.fsum(flow for flow in others if flow)
            message = "As the only opening on its side of the fan, it has the flow of the other side."
            ledger.choose(follower.element, "balanced_flow", message, f"flows={follower.element.id}=…")
    for opening in openings:
        if opening.flow is None:
            message = f"The file gives it no flow. Send `flows={opening.element.id}=…`, or `default_flow`."
            ledger.lack(opening.element, "flow", message)
        else:
            opening.section["flow"] = ledger.number(opening.flow, kinds.FLOW)


def _stated(opening: Opening, ledger: Ledger) -> float | None:
    element, options = opening.element, ledger.options
    if ledger.asks("flows", element):
        return options.flows[element.id]
    fact = element.facts.get("flow") or opening.nearby
    if fact is None:
        return None
    flow: float = fact.number * options.flow_unit if fact.number and options.flow_unit else fact.value
    whose = "its" if "flow" in element.facts else "its duct's"
    element.assume("flow_read", f"Its flow is {whose} `{fact.label}`.")
    slowest, fastest = _BELIEVED_IF_BARE if fact.bare and not options.flow_unit else _BELIEVED
    if opening.size and not slowest <= flow / opening.size.area <= fastest:
        shown = kinds.FLOW.show(flow, options.units), kinds.VELOCITY.show(flow / opening.size.area, options.units, 3)
        message = f"`{fact.label}` of {element.id} reads as {shown[0]}, which is {shown[1]} in its duct."
        ledger.doubtful_flows.setdefault(_likely_unit(fact, opening.size), []).append(message)
    return flow if FLOW.allows(flow) else None


def _likely_unit(fact: Fact, size: Size) -> str:
    """Revit writes a plain real in its internal ft3/s; otherwise the unit that gives the commonest velocity."""
    speeds = {
        symbol: float(units.FLOW.units[symbol].to_si(fact.number or 0.0)) / size.area
        for symbol in ("ft3/s", "L/s", "m3/h", "cfm", "m3/s")
    }
    fitting = [symbol for symbol, speed in speeds.items() if 0.2 <= speed <= 12]
    if fact.bare and "ft3/s" in fitting:
        return "ft3/s"
    return min(fitting, key=lambda symbol: abs(math.log(speeds[symbol] / _USUAL)), default="")
