"""One network as a system document: a section for each element, and the fan as a node."""

import math
from collections import Counter
from dataclasses import dataclass, replace

from ductwise.catalog.materials import FLEXIBLE
from ductwise.ifc.elements import keywords
from ductwise.ifc.elements.model import DAMPER_BY_NAME, Element, Port, Role, Size
from ductwise.ifc.from_file.properties import Fact
from ductwise.ifc.options import PRESSURE_DROP
from ductwise.ifc.to_systems import fittings
from ductwise.ifc.to_systems.flows import Opening, assign_flows
from ductwise.ifc.to_systems.import_log import Json, Ledger
from ductwise.ifc.to_systems.orient import Layout, Step, lay_out
from ductwise.quantities import kinds

_RUNS = (Role.SEGMENT, Role.FITTING, Role.TAP)


@dataclass(slots=True)
class _Arrival:
    """The node at an element's entry, the junction that it is a leg of, and the last flow stated on the way."""

    node: str
    junction: Json | None = None
    flow: Fact | None = None


def system_of(network: list[Element], ledger: Ledger) -> Json:
    layout = lay_out(network, ledger)
    writer = _Writer(layout, ledger)
    for side in layout.sides:
        writer.outward = side.outward
        writer.arrivals[side.steps[0].entry] = _Arrival(layout.fan.id)
        for step in side.steps:
            writer.write(step)
    assign_flows(writer.openings, writer.at_fan, ledger)
    if {side.outward for side in layout.sides} - {opening.outward for opening in writer.openings}:
        layout.sides[0].steps[0].element.assume("no_air", "Every end on one side of its fan is shut.")
    for element in (*network, *writer.stubs):
        ledger.record_assumptions(element)
    names = Counter(element.system for element in network if element.system and element.role is Role.SEGMENT)
    return {
        "name": ", ".join(name for name, _ in names.most_common(3))[:180] or f"System {ledger.system + 1}",
        "units": ledger.options.units,
        "sections": writer.sections,
        "fans": [{"node": layout.fan.id}],
    }


class _Writer:
    """The node at the end of a section that is away from the fan has the section's id."""

    def __init__(self, layout: Layout, ledger: Ledger) -> None:
        self.layout = layout
        self.ledger = ledger
        self.outward = 1
        self.arrivals: dict[Port, _Arrival] = {}
        self.sections: list[Json] = []
        self.openings: list[Opening] = []
        self.stubs: list[Element] = []
        self.at_fan: Opening | None = None

    def write(self, step: Step) -> None:
        element, arrival = step.element, self.arrivals.pop(step.entry)
        free = [port for port in element.ports if port.mate is None]
        legs = step.exits
        if element.role is Role.FITTING and len(legs) + len(free) > 1:
            legs = legs + free
        node = element.id
        fed_by_duct = step.entry.mate and step.entry.mate.owner.role in _RUNS and not arrival.junction
        if element.role is Role.TAP and legs[1:] and fed_by_duct:
            node = arrival.node  # the section before it is the junction's common leg
        elif element.role is Role.TERMINAL:
            node = self._terminal(step, arrival)
        else:
            section = self._passage(step, legs, free, arrival)
            if not legs:
                self._end(step, section, bool(free), arrival.flow)
        junctions = fittings.junction(step, legs, self.outward) if legs[1:] and element.role in _RUNS else {}
        flow = (element.facts.get("flow") if element.role is Role.SEGMENT else None) or arrival.flow
        for port in legs:
            onward = _Arrival(node, junctions.get(port), None if legs[1:] else flow)
            if port.mate:
                self.arrivals[port.mate] = onward
            else:
                stub = self._stub(element)
                self._open_end(stub, self._section(stub, onward, port.size, 0.0), port.size, None)

    def _stub(self, element: Element) -> Element:
        number = 1 + sum(stub.global_id == element.global_id for stub in self.stubs[-len(element.ports) :])
        self.stubs.append(replace(element, id=f"{element.id}:leg{number}", facts={}, assumptions=[]))
        return self.stubs[-1]

    def _section(self, element: Element, arrival: _Arrival, size: Size | None, length: float | None) -> Json:
        ledger = self.ledger
        start, end = (arrival.node, element.id)[:: self.outward]
        tags = [element.role.value, f"class:{element.ifc_class}"]
        tags += [f"{key}:{value}" for key, value in (("storey", element.storey), ("system", element.system)) if value]
        section = {"id": element.id, "from_node": start, "to_node": end} | fittings.size_fields(size, ledger)
        if size is None:
            ledger.lack(element, "diameter", "The file gives no size. Set `diameter`, or `width` and `height`.")
        if length is None:
            ledger.lack(element, "length", "The file gives no length. Set the section's `length`.")
        else:
            section["length"] = ledger.number(round(length, 6), kinds.LENGTH)
        if arrival.junction:
            section["fittings"] = [arrival.junction]
        if element.name:
            section["name"] = element.name
        section["tags"] = tags
        self.sections.append(section)
        return section

    def _passage(self, step: Step, legs: list[Port], free: list[Port], arrival: _Arrival) -> Json:
        element, entry, ledger = step.element, step.entry, self.ledger
        beyond = legs[0] if len(legs) == 1 else free[0] if not legs and free else None
        size, length = entry.size, element.length if element.role is Role.SEGMENT else 0.0
        listed: list[Json | None] = []
        if element.role is Role.SEGMENT:
            listed = self._joints(element, entry, beyond)
        elif element.role in _RUNS and beyond:
            size, length, listed = self._fitting(element, entry, beyond)
        elif element.role in _RUNS:
            length = fittings.to_crossing(step, legs) if element.role is Role.FITTING else 0.0
        if arrival.junction and size and entry.size and fittings.changes(size, entry.size):
            stub = self._stub(element)  # a junction takes its leg's size from the section that lists it
            self._section(stub, arrival, entry.size, 0.0)
            arrival = _Arrival(stub.id)
        section = self._section(element, arrival, size, length)
        if element.role is Role.SEGMENT:
            section |= {"material": FLEXIBLE} if element.flexible else {}
            section |= {"liner": ledger.number(element.liner, kinds.SIZE)} if element.liner else {}
        if self._rate(element, section):
            listed = listed if element.role is Role.SEGMENT else []
        elif element.role is Role.DAMPER or element.kind == DAMPER_BY_NAME:
            listed = [fittings.damper(element, size)]
        elif element.role not in (*_RUNS, Role.SENSOR):
            element.assume("no_loss", f"It has no pressure drop. Give one as `pressure_drops={element.id}=…`.")
        for fitting in filter(None, listed):
            section.setdefault("fittings", []).append(fitting)
        return section

    def _joints(self, duct: Element, entry: Port, beyond: Port | None) -> list[Json | None]:
        """What a duct loses where the air leaves it straight into another."""
        outlet = beyond if self.outward > 0 else entry
        if not (outlet and outlet.mate and outlet.mate.owner.role is Role.SEGMENT) or outlet in self.layout.cut:
            return []
        size, next_size = duct.size, outlet.mate.size
        if size and next_size and fittings.changes(size, next_size):
            return [fittings.kink(outlet), fittings.transition(duct, size, next_size, 0.0, self.ledger)]
        return [fittings.kink(outlet)]

    def _fitting(self, element: Element, entry: Port, beyond: Port) -> tuple[Size | None, float, list[Json | None]]:
        inlet, outlet = (entry.size, beyond.size)[:: self.outward]
        taps = any(port.mate and port.mate.owner.role is Role.TAP for port in (entry, beyond))
        bend = None if taps and element.kind != "BEND" else fittings.find_bend(element, entry, beyond)
        span = math.dist(entry.point, beyond.point) if entry.point and beyond.point else 0.0
        if not (span or bend) and "length" in element.facts:
            span = element.facts["length"].value
        length = bend.length if bend else span
        size = fittings.in_plane(inlet, bend, (entry, beyond)) if bend and inlet else inlet
        listed: list[Json | None] = [fittings.elbow(element, bend, size)] if bend else []
        if inlet and outlet and fittings.changes(inlet, outlet):
            listed.append(fittings.transition(element, inlet, outlet, span, self.ledger))
            length = length if bend else 0.0  # a taper's coefficient holds its friction
        return size, min(length, 100.0), listed

    def _rate(self, element: Element, section: Json) -> bool:
        """Give a section the caller's pressure drop or the file's. Those of ducts are another tool's results."""
        if self.ledger.asks("pressure_drops", element):
            drop = self.ledger.options.pressure_drops[element.id]
        else:
            fact = element.facts.get("pressure_drop")
            rated = element.role in (Role.TERMINAL, Role.DAMPER, Role.SILENCER, Role.EQUIPMENT)
            if not (rated and fact):
                return False
            if PRESSURE_DROP.is_implausible(fact.value):
                element.assume("pressure_drop_ignored", f"Its `{fact.label}` is too large for a loss on the air side.")
                return False
            if fact.bare:
                element.assume("bare_pressure_drop", f"`{fact.label}` is a plain number, read in the file's unit.")
            drop = fact.value
            element.assume("pressure_drop_read", f"Its loss at the design flow is its `{fact.label}`.")
        section["equipment_pressure_drop"] = self.ledger.number(drop, kinds.PRESSURE)
        return True

    def _terminal(self, step: Step, arrival: _Arrival) -> str:
        """Gives the node from which the ducts go on, if they do."""
        element, size = step.element, step.entry.size
        section = self._section(element, arrival, size, 0.0)
        at_fan = step.entry.mate is not None and step.entry.mate.owner.entity is None
        outward = -self.outward if at_fan else self.outward
        if not at_fan and self.ledger.asks("closed", element):
            self._close(section)
            return arrival.node
        if not self._rate(element, section):
            element.assume("plain_opening", "It has no pressure drop, so it loses as a plain open end does.")
            _add_opening_loss(section, outward)
        opening = Opening(element, section, size, outward, None if step.exits else arrival.flow)
        if at_fan:
            self.at_fan = opening
            return element.id
        self.openings.append(opening)
        if step.exits and arrival.junction:  # the junction's leg is the duct that goes on past this terminal
            stub = self._stub(element)
            section["fittings"].pop(0)
            section["from_node" if outward > 0 else "to_node"] = stub.id
            self._section(stub, arrival, size, 0.0)
            return stub.id
        return arrival.node

    def _end(self, step: Step, section: Json, is_open: bool, flow: Fact | None) -> None:
        element = step.element
        if element.role is Role.FITTING and not is_open:
            through = element.kind in ("BEND", "JUNCTION", "TRANSITION", "CONNECTOR", "ENTRY", "EXIT") or any(
                names.search(element.words) for names in (keywords.BEND, keywords.TAP, keywords.OTHER_FITTING)
            )
            shut = not through or bool(keywords.CAP.search(element.words))
        else:
            shut = element.role is Role.FAN or element.kind == "OBSTRUCTION"
        if any(port in self.layout.cut for port in element.ports):
            self._close(section)
        elif shut and element.id not in self.ledger.options.flows:
            self.ledger.asks("closed", element)
            self._close(section)
            self.ledger.choose(element, "closed_end", "This end is taken to pass no air.", f"flows={element.id}=…")
        else:
            self._open_end(element, section, step.entry.size, flow)

    def _open_end(self, element: Element, section: Json, size: Size | None, flow: Fact | None) -> None:
        options = self.ledger.options
        if self.ledger.asks("closed", element) or (options.open_ends_closed and element.id not in options.flows):
            self._close(section)
            return
        message = "The ducts stop here with no terminal, so this end stands as one."
        self.ledger.choose(element, "open_end", message, f"closed={element.id}")
        if "equipment_pressure_drop" not in section:
            _add_opening_loss(section, self.outward)
        self.openings.append(Opening(element, section, size, self.outward, flow))

    def _close(self, section: Json) -> None:
        section |= {"flow": 0.0, "controlled": True}  # so that a simulation keeps it shut too


def _add_opening_loss(section: Json, outward: int) -> None:
    section.setdefault("fittings", []).append({"fitting": "exit" if outward > 0 else "abrupt_entry"})
