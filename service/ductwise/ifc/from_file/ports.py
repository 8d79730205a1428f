"""Many exporters link their ports but do not place them, or do not turn them. The ducts' bodies make up for that."""

import math
from itertools import islice, product

from ductwise.ifc.elements.model import Element, Port, Role
from ductwise.ifc.elements.vectors import Vector, cross, dot, minus, scaled, unit
from ductwise.ifc.from_file.bodies import Bodies
from ductwise.ifc.from_file.segments import farthest

_SAMPLE = 200  # ducts
_SEARCHED = 8  # elements between two ducts
_PARALLEL = 0.9999
_UNKNOWN_GAP = 1.0


def forget_defaults(elements: list[Element]) -> None:
    """Where most ducts have their ports in one point, or turned across them, no port's place or axis is believed."""
    placed = (one for one in elements if one.role is Role.SEGMENT and sum(bool(port.point) for port in one.ports) > 1)
    ducts = [(duct, farthest(duct.ports)) for duct in islice(placed, _SAMPLE)]
    lines = [(duct, line) for duct, ends in ducts if ends and (line := unit(minus(*ends)))]
    unplaced = 2 * len(lines) < len(ducts)
    # An axis that was never set is upright, which suits a riser.
    level = [(duct, line) for duct, line in lines if abs(line[2]) < 0.9]
    across = sum(all(not port.axis or abs(dot(port.axis, line)) < 0.9 for port in duct.ports) for duct, line in level)
    for element in elements:
        if unplaced or 2 * across > len(level):
            for port in element.ports:
                port.point, port.axis = None if unplaced else port.point, None
        if element.role is not Role.SEGMENT and not any(port.point or port.mate for port in element.ports):
            element.ports = []  # so that its body connects it


def unplaced_ducts(elements: list[Element]) -> list[Element]:
    return [one for one in elements if one.role is Role.SEGMENT and any(p.mate and not p.point for p in one.ports)]


def place_ports(elements: list[Element], unplaced: list[Element], bodies: Bodies) -> None:
    """After the ducts are measured: their ports go to the right ends, and other ports follow the ducts'."""
    for duct in unplaced:
        _match_ends(duct, bodies)
    for element in elements:
        if element.role is not Role.SEGMENT:
            for port in element.ports:
                if port.mate:
                    port.point = port.point or port.mate.point
            _align(element)


def _match_ends(duct: Element, bodies: Bodies) -> None:
    """Each end takes the port that leads to what is nearest it. The others are taps."""
    (start, back), (end, ahead) = ((port.point, port.axis) for port in duct.ports[:2])
    if not (start and end):
        return
    beyond = {port: _points_beyond(port, bodies) for port in duct.ports}

    def gap(port: Port, point: Vector) -> float:
        return min((math.dist(point, other) for other in beyond[port]), default=_UNKNOWN_GAP)

    def nearest(point: Vector) -> list[Port]:
        return sorted(duct.ports, key=lambda port: gap(port, point))[:2]

    pairs = (pair for pair in product(nearest(start), nearest(end)) if pair[0] is not pair[1])
    first, last = min(pairs, key=lambda pair: gap(pair[0], start) + gap(pair[1], end))
    taps = [port for port in duct.ports if port not in (first, last)]
    first.point, first.axis, last.point, last.axis = start, back, end, ahead
    for port in taps:
        port.axis = None
        port.point = min(
            beyond[port], key=lambda point: math.hypot(*cross(minus(point, start), minus(end, start))), default=None
        )
    duct.ports = [first, last, *taps]


def _points_beyond(port: Port, bodies: Bodies) -> list[Vector]:
    """The middle of the body at a port, or else the ends of the next ducts."""
    queue, points = [port.mate.owner] if port.mate else [], list[Vector]()
    for element in islice(queue, _SEARCHED):
        if element.role is Role.SEGMENT:
            points += (one.point for one in element.ports[:2] if one.point)
        elif box := bodies.box(element.entity):
            points.append(box.centre)
        else:
            queue += [other for other in element.neighbours() if other is not port.owner and other not in queue]
    return points


def _align(element: Element) -> None:
    """A port that lies on the line of a duct at another port faces along that line."""
    blind = [(port, port.point) for port in element.ports if port.point and not port.axis]
    for other in element.ports if blind else ():
        if other.point and other.mate and other.mate.owner.role is Role.SEGMENT and (axis := other.mate.axis):
            for port, point in blind:
                line = unit(minus(point, other.point))
                if port is other or (line and abs(dot(line, axis)) > _PARALLEL):
                    port.axis = scaled(axis, -1.0) if port is other else line
