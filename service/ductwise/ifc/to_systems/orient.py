"""Where a network's fan is, and which way its air runs. The ports' own directions have the least say."""

from collections import deque
from dataclasses import dataclass, field
from statistics import fmean

from ductwise.ifc.elements import keywords
from ductwise.ifc.elements.model import DUCT_ROLES, FAN_ROLES, Element, Port, Role, link
from ductwise.ifc.to_systems.import_log import Ledger

# Each outweighs all that comes after it: the share of the rooms' terminals (2), and the ports (1).
_BY_NAME, _BY_DIFFUSERS = 10, 6


@dataclass(slots=True, eq=False)
class Step:
    """An element as it is reached from the fan: in by `entry`, and on by `exits`."""

    element: Element
    entry: Port
    exits: list[Port] = field(default_factory=list)


@dataclass
class Side:
    """What hangs on one port of the fan, each step after the one that leads to it. `outward` is 1 or -1."""

    port: Port
    steps: list[Step]
    outward: int = 1


@dataclass
class Layout:
    """`cut` holds the ports at which loops were opened."""

    fan: Element
    sides: list[Side]
    cut: set[Port]


def lay_out(network: list[Element], ledger: Ledger) -> Layout:
    fan = _find_fan(network, ledger)
    layout = _walk(fan, ledger)
    _direct(layout, _stream(network))
    # One way in and one way out turn together. Any other ducts of a fan turn each alone.
    through = sorted(side.outward for side in layout.sides) == [-1, 1]
    for sides in [layout.sides] if through else [[side] for side in layout.sides]:
        _offer_reversal(fan, sides, ledger)
    for side in layout.sides:
        _doubt_strays([step.element for step in side.steps])
    return layout


def _offer_reversal(fan: Element, sides: list[Side], ledger: Ledger) -> None:
    members = (fan, *(step.element for side in sides for step in side.steps))
    if sum(ledger.asks("reverse", element) for element in members):
        for side in sides:
            side.outward = -side.outward
        return
    first = sides[0].steps[0].element
    ways = {side.outward: side.steps[0].element.id for side in sides}
    said = {-1: "reaches the fan through", 1: "leaves the fan through"}
    message = f"The air {' and '.join(f'{said[way]} {ways[way]}' for way in sorted(ways))}."
    ledger.choose(first, "direction", message, f"reverse={first.id}")


def _doubt_strays(side: list[Element]) -> None:
    """All of a side's air runs one way, even where a fan coil joins supply and return ducts."""
    stream = _stream(side)
    for element in side:
        if element.role is Role.TERMINAL and element.service.stream * stream < 0:
            message = (
                "Supply and extract ducts join on this side of the fan, and its air is taken to run as the rest's."
            )
            element.assume("mixed_streams", f"{message} To leave it out, send `closed={element.id}`.")


def _area(element: Element) -> float:
    return round(max((port.size.area for port in element.ports if port.size and port.mate), default=0.0), 5)


def _stream(network: list[Element]) -> int:
    """1 for supply air, -1 for extract air, 0 if nothing says."""
    votes = sum(element.service.stream for element in network)
    return (votes > 0) - (votes < 0) or int(any(element.kind == "DIFFUSER" for element in network))


def _is_end(element: Element) -> bool:
    return len(element.neighbours()) < (max(len(element.ports), 2) if element.role is Role.FITTING else 2)


def _outdoors(element: Element) -> bool:
    return element.role is Role.TERMINAL and (
        element.kind == "LOUVRE" or bool(keywords.OUTDOOR_OPENING.search(element.words))
    )


def _find_fan(network: list[Element], ledger: Ledger) -> Element:
    possible = (one for one in network if one.role is not Role.TAP and (one.role not in DUCT_ROLES or _is_end(one)))
    if named := next((element for element in possible if ledger.asks("fan", element)), None):
        return _fan_beyond(named) if named.role in DUCT_ROLES else named
    if fans := [element for element in network if element.role in FAN_ROLES]:
        fan = max(fans, key=lambda one: (_area(one), one.role is Role.FAN))
        for other in fans:
            if other is not fan:
                does = "passes the air" if len(other.neighbours()) > 1 else "is an end of the ducts"
                message = f"A system has one fan. That is {fan.id}, and this one only {does}."
                ledger.choose(other, "second_fan", message, f"fan={other.id}")
        return fan
    stream = _stream(network) or 1
    ends = [element for element in network if element.role is not Role.TAP and _is_end(element)]
    end = max(ends or network, key=lambda element: _promise(element, stream))
    other = next((one for one in ends if one is not end), end)
    message = "These ducts have no fan, so it is put at this end. Any other end may be named."
    ledger.choose(end, "no_fan", message, f"fan={other.id}")
    return _fan_beyond(end) if end.role in DUCT_ROLES else end


def _promise(end: Element, stream: int) -> tuple[float, ...]:
    """How likely the fan is at an end: a wide duct that leads to no room. Extract air leaves at the top."""
    size = max((port.size.area for port in end.ports if port.size), default=1e-4)
    to_room = end.role is Role.TERMINAL and not _outdoors(end)
    capped = end.role is Role.FITTING and len(end.ports) < 2
    inward = sum(port.outflow for port in end.ports if port.mate)
    height = max((port.point[2] for port in end.ports if port.point), default=0.0)
    weighed = round(size, 5) * (0.1 if to_room or capped else 1)
    return weighed, end.role not in DUCT_ROLES, inward * stream, round(height, 2) * (stream < 0)


def _fan_beyond(end: Element) -> Element:
    free = [port for port in end.ports if port.mate is None]
    port = min(free, key=lambda one: one.outflow) if free else Port(end, size=end.ports[0].size)
    if not free:
        end.ports.append(port)
    fan = Element("fan", "", Role.FAN, None, "")
    link(fan.add_port(None, None), port)
    return fan


def _walk(fan: Element, ledger: Ledger) -> Layout:
    """Nearest first. What the caller has `closed` is passed last, so that a loop through it is cut there."""
    layout = Layout(fan, [], set())
    entries: dict[Element, Port | None] = {fan: None}
    queue: deque[tuple[Step, Side]] = deque()
    held: deque[tuple[Step, Side]] = deque()

    def reach(port: Port, side: Side) -> bool:
        mate = port.mate
        if mate is None or port in layout.cut:
            return False
        if mate.owner in entries:
            layout.cut |= {port, mate}
            if not (ledger.asks("closed", mate.owner) or ledger.asks("closed", port.owner)):
                message = (
                    f"Its link to {mate.owner.id} closes a loop, and is taken as shut. Any element of the loop may be "
                    "shut instead. To simulate the loop, give the two sections one node."
                )
                ledger.choose(port.owner, "loop_cut", message, f"closed={_other_way(port, mate, entries).id}")
            return False
        entries[mate.owner] = mate
        side.steps.append(Step(mate.owner, mate))
        (held if mate.owner.id in ledger.options.closed else queue).append((side.steps[-1], side))
        return True

    for port in fan.ports:
        if reach(port, side := Side(port, [])):
            layout.sides.append(side)
    while queue or held:
        step, side = (queue or held).popleft()
        step.exits = [port for port in step.element.ports if port is not step.entry and reach(port, side)]
    for side in layout.sides:
        side.steps = _run_by_run(side.steps)
    return layout


def _other_way(port: Port, mate: Port, entries: dict[Element, Port | None]) -> Element:
    """An element of a loop that carries air as it is cut: the one before a junction at the cut."""
    for element in (mate.owner, port.owner):
        if (entry := entries[element]) and entry.mate and len(element.neighbours()) > 2:
            return entry.mate.owner if len(entry.mate.owner.neighbours()) == 2 else element
    return mate.owner


def _run_by_run(steps: list[Step]) -> list[Step]:
    """Each branch to its end before the next, as a reader would follow them."""
    entered_by: dict[Port | None, Step] = {step.entry: step for step in steps}
    ordered, waiting = [], steps[:1]
    while waiting:
        ordered.append(step := waiting.pop())
        waiting += (entered_by[port.mate] for port in reversed(step.exits))
    return ordered


def _direct(layout: Layout, stream: int) -> None:
    """Systems' names count most, then diffusers, then which side has the rooms' terminals, and the ports least."""
    sides = layout.sides
    terminals = [[step.element for step in side.steps if step.element.role is Role.TERMINAL] for side in sides]
    rooms = [sum(not _outdoors(one) for one in found) for found in terminals]
    scores, told = [], []
    for side, found, served in zip(sides, terminals, rooms, strict=True):
        named = [step.element.service for step in side.steps if step.element.role in DUCT_ROLES]
        diffusers = any(one.kind == "DIFFUSER" for one in found)
        # Ducts named for outdoor air may go on to the rooms.
        ways = [service.stream if diffusers or served > 1 else service.outward for service in named if service.stream]
        score = _BY_NAME * fmean(ways or [layout.fan.service.stream if len(sides) == 1 else 0])
        if found and not served and len(sides) > 1:
            score = -_BY_NAME * (_stream([step.element for step in side.steps]) or stream)
        ports = fmean([-step.entry.outflow for step in side.steps if step.entry.outflow] or [0])
        score += (ports + side.port.outflow) / 2 + 0.01
        if len(sides) > 1 and served:
            score += (stream or 0.1) * 4 * (served / sum(rooms) - 1 / len(sides))
        scores.append(score + _BY_DIFFUSERS * diffusers)
        told.append(bool(ways) or diffusers)
    for side, score in zip(sides, scores, strict=True):
        side.outward = 1 if score > 0 else -1
    # An air handler may have two outlets and no duct on its intake; a bare fan may not.
    claims = {side.port.outflow for side in sides}
    alike = all(told) or (claims in ({1}, {-1}) and not any(told))
    two_alike = layout.fan.role is not Role.FAN and len(claims) == 1 and alike and all(rooms)
    needs_both = len(sides) == 2 or (len(sides) > 2 and layout.fan.role is Role.FAN)
    if needs_both and len({side.outward for side in sides}) == 1 and not two_alike:
        odd = (min if sides[0].outward > 0 else max)(range(len(sides)), key=scores.__getitem__)
        sides[odd].outward *= -1
