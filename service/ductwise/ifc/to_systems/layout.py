"""Arranges a network as a tree that grows from its fan, and cuts any loops open."""

from collections import deque
from dataclasses import dataclass, field

from ductwise.ifc.elements.model import Element, Port
from ductwise.ifc.to_systems.import_log import ImportLog


@dataclass(slots=True, eq=False)
class Visit:
    """An element as it is reached from the fan. `entry` is its port towards the fan, and `exits` lead further on."""

    element: Element
    entry: Port
    exits: list[Port] = field(default_factory=list)


@dataclass
class FanSide:
    """Everything that is linked to one `port` of the fan. Each visit comes after the one that leads to it.

    `outward` is 1 if the air on this side runs away from the fan, and -1 if it runs towards the fan.
    """

    port: Port
    visits: list[Visit]
    outward: int = 1

    def elements(self) -> list[Element]:
        return [visit.element for visit in self.visits]


@dataclass
class NetworkLayout:
    """A network as seen from its fan. `cut` holds both ports of each link that was shut to open a loop."""

    fan: Element
    sides: list[FanSide]
    cut: set[Port]


def lay_out(fan: Element, log: ImportLog) -> NetworkLayout:
    """Search the network breadth first from its fan, so that each loop is cut far from the fan.

    An element in the option `closed` is passed through only when nothing else is left, so that a loop through it is
    cut there. The search in `graph` cannot hold an element back in that way.
    """
    layout = NetworkLayout(fan, [], set())
    entries: dict[Element, Port | None] = {fan: None}
    queue: deque[tuple[Visit, FanSide]] = deque()
    held_back: deque[tuple[Visit, FanSide]] = deque()

    def follow(port: Port, side: FanSide) -> bool:
        """Visit the element beyond a port. It gives false if there is none, or if that element has been visited."""
        mate = port.mate
        if mate is None or port in layout.cut:
            return False
        if mate.owner in entries:
            layout.cut |= {port, mate}
            _record_cut(port, mate, entries, log)
            return False
        entries[mate.owner] = mate
        side.visits.append(visit := Visit(mate.owner, mate))
        (held_back if mate.owner.id in log.options.closed else queue).append((visit, side))
        return True

    for port in fan.ports:
        if follow(port, side := FanSide(port, [])):
            layout.sides.append(side)
    while queue or held_back:
        visit, side = (queue or held_back).popleft()
        visit.exits = [port for port in visit.element.ports if port is not visit.entry and follow(port, side)]
    for side in layout.sides:
        side.visits = _depth_first(side.visits)
    return layout


def _record_cut(port: Port, mate: Port, entries: dict[Element, Port | None], log: ImportLog) -> None:
    """List a cut among the choices, unless the caller asked for it."""
    if not (log.use_option("closed", mate.owner) or log.use_option("closed", port.owner)):
        message = (
            f"Its link to {mate.owner.id} closes a loop, and is taken as shut. Any element of the loop may be "
            "shut instead. To simulate the loop, give the two sections one node."
        )
        log.add_choice(port.owner, "loop_cut", message, f"closed={_other_place_to_cut(port, mate, entries).id}")


def _other_place_to_cut(port: Port, mate: Port, entries: dict[Element, Port | None]) -> Element:
    """An element of the loop that still carries air after this cut: the one that feeds a junction at the cut."""
    for element in (mate.owner, port.owner):
        if (entry := entries[element]) and entry.mate and len(element.neighbours()) > 2:
            return entry.mate.owner if len(entry.mate.owner.neighbours()) == 2 else element
    return mate.owner


def _depth_first(visits: list[Visit]) -> list[Visit]:
    """The visits in the order in which a reader would follow them: each branch to its end before the next one."""
    by_entry: dict[Port | None, Visit] = {visit.entry: visit for visit in visits}
    ordered, stack = [], visits[:1]
    while stack:
        ordered.append(visit := stack.pop())
        stack += (by_entry[port.mate] for port in reversed(visit.exits))
    return ordered
