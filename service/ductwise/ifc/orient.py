"""Where a network's fan is, and which way its air runs. The ports' own directions have the least say."""

from dataclasses import dataclass, field
from statistics import fmean

from ductwise.ifc import words
from ductwise.ifc.ledger import Ledger
from ductwise.ifc.model import DUCT_ROLES, FAN_ROLES, Element, Port, Role, link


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
    layout = _walk(fan)
    _direct(layout, _stream(network))
    reversed_by_caller = [element for element in network if ledger.asks("reverse", element)]
    for side in layout.sides if reversed_by_caller else ():
        side.outward = -side.outward
    for side in layout.sides:
        _doubt_strays([step.element for step in side.steps])
    first = layout.sides[0].steps[0].element
    ways = {side.outward: side.steps[0].element.id for side in layout.sides}
    said = {-1: "reaches the fan through", 1: "leaves the fan through"}
    message = f"The air {' and '.join(f'{said[way]} {ways[way]}' for way in sorted(ways))}."
    if not reversed_by_caller:
        ledger.choose(first, "direction", message, f"reverse={first.id}")
    return layout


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
        element.kind == "LOUVRE" or bool(words.OUTDOOR_OPENING.search(element.words))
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


def _walk(fan: Element) -> Layout:
    layout = Layout(fan, [], set())
    seen = {fan}
    queue: list[tuple[Step, Side]] = []

    def reach(port: Port, side: Side) -> bool:
        mate = port.mate
        if mate is None or port in layout.cut:
            return False
        if mate.owner in seen:
            layout.cut |= {port, mate}
            message = f"Its link to {mate.owner.id} closes a loop, and is taken as shut."
            port.owner.assume("loop_cut", message + " To simulate the loop, give the two sections one node.")
            return False
        seen.add(mate.owner)
        side.steps.append(Step(mate.owner, mate))
        queue.append((side.steps[-1], side))
        return True

    for port in fan.ports:
        if reach(port, side := Side(port, [])):
            layout.sides.append(side)
    for step, side in queue:
        step.exits = [port for port in step.element.ports if port is not step.entry and reach(port, side)]
    for side in layout.sides:
        side.steps = _run_by_run(side.steps)
    return layout


def _run_by_run(steps: list[Step]) -> list[Step]:
    """Each branch to its end before the next, as a reader would follow them."""
    entered_by: dict[Port | None, Step] = {step.entry: step for step in steps}
    ordered, waiting = [], steps[:1]
    while waiting:
        ordered.append(step := waiting.pop())
        waiting += (entered_by[port.mate] for port in reversed(step.exits))
    return ordered


def _direct(layout: Layout, stream: int) -> None:
    """Systems' names count most, then which side has the rooms' terminals, and the ports least."""
    sides = layout.sides
    terminals = [[step.element for step in side.steps if step.element.role is Role.TERMINAL] for side in sides]
    rooms = [sum(not _outdoors(one) for one in found) for found in terminals]
    scores = []
    for side, found, served in zip(sides, terminals, rooms, strict=True):
        named = [step.element.service for step in side.steps if step.element.role in DUCT_ROLES]
        score = 3 * fmean([service.outward for service in named if service.outward] or [0])
        if found and not served and len(sides) > 1:
            score = -3 * (_stream([step.element for step in side.steps]) or stream)
        ports = fmean([-step.entry.outflow for step in side.steps if step.entry.outflow] or [0])
        score += (ports + side.port.outflow) / 2 + 0.01
        if len(sides) > 1 and served:
            score += (stream or 0.1) * 4 * (served / sum(rooms) - 1 / len(sides))
        scores.append(score + 1.5 * fmean([one.kind == "DIFFUSER" for one in found] or [0]))
    for side, score in zip(sides, scores, strict=True):
        side.outward = 1 if score > 0 else -1
    # An air handler may have two outlets and no duct on its intake; a bare fan may not.
    two_alike = layout.fan.role is not Role.FAN and len({side.port.outflow for side in sides}) == 1 and all(rooms)
    needs_both = len(sides) == 2 or (len(sides) > 2 and layout.fan.role is Role.FAN)
    if needs_both and len({side.outward for side in sides}) == 1 and not two_alike:
        odd = (min if sides[0].outward > 0 else max)(range(len(sides)), key=scores.__getitem__)
        sides[odd].outward *= -1
