"""Finds the ports' positions and axes from the ducts' bodies, since many exporters link ports but do not place them."""

import math
from itertools import islice, product

from ductwise.ifc.elements.model import Element, Port, Role
from ductwise.ifc.elements.vectors import Vector, cross, dot, minus, normalized, scaled
from ductwise.ifc.from_file.bodies import BodyReader
from ductwise.ifc.from_file.segments import farthest_pair

_DUCTS_SAMPLED = 200
_MAX_SEARCHED = 8  # The search for the next duct gives up after this many elements.
_PARALLEL = 0.9999  # Two directions are parallel if the cosine between them is above this.
_UNKNOWN_GAP = 1.0  # This many metres are assumed to lie between a duct's end and something that has no position.


def discard_default_placements(elements: list[Element]) -> None:
    """Forget the ports' positions or axes if the exporter has evidently left them at their defaults.

    Positions are forgotten if most ducts have all their ports in one point. Axes are forgotten then too, and also if
    most ducts have their ports turned across them.
    """
    ducts = (element for element in elements if element.role is Role.SEGMENT)
    placed = (duct for duct in ducts if sum(bool(port.point) for port in duct.ports) > 1)
    sample = [(duct, farthest_pair(duct.ports)) for duct in islice(placed, _DUCTS_SAMPLED)]
    lines = [(duct, line) for duct, ends in sample if ends and (line := normalized(minus(*ends)))]
    positions_unset = 2 * len(lines) < len(sample)
    # An axis that was never set points up. That happens to be right for a riser, so risers are not counted.
    level = [(duct, line) for duct, line in lines if abs(line[2]) < 0.9]
    across = sum(all(not port.axis or abs(dot(port.axis, line)) < 0.9 for port in duct.ports) for duct, line in level)
    for element in elements:
        if positions_unset or 2 * across > len(level):
            for port in element.ports:
                port.point, port.axis = None if positions_unset else port.point, None
        if element.role is not Role.SEGMENT and not any(port.point or port.mate for port in element.ports):
            element.ports = []  # An element with no ports is connected by its body instead.


def has_unplaced_link(duct: Element) -> bool:
    """Whether one of its linked ports has no position."""
    return any(port.mate and not port.point for port in duct.ports)


def place_ports(elements: list[Element], unplaced_ducts: list[Element], bodies: BodyReader) -> None:
    """Once the ducts are measured, put the ports of `unplaced_ducts` at the right ends, and other ports beside them."""
    for duct in unplaced_ducts:
        _match_ports_to_ends(duct, bodies)
    for element in elements:
        if element.role is not Role.SEGMENT:
            for port in element.ports:
                if port.mate:
                    port.point = port.point or port.mate.point
            _align_with_ducts(element)


def _match_ports_to_ends(duct: Element, bodies: BodyReader) -> None:
    """Give each end of a duct the port whose neighbour is nearest to that end. Any other ports are taps."""
    (start, start_axis), (end, end_axis) = ((port.point, port.axis) for port in duct.ports[:2])
    if not (start and end):
        return
    beyond = {port: _points_beyond(port, bodies) for port in duct.ports}

    def gap(port: Port, point: Vector) -> float:
        return min((math.dist(point, other) for other in beyond[port]), default=_UNKNOWN_GAP)

    def two_nearest(point: Vector) -> list[Port]:
        return sorted(duct.ports, key=lambda port: gap(port, point))[:2]

    pairs = (pair for pair in product(two_nearest(start), two_nearest(end)) if pair[0] is not pair[1])
    first, last = min(pairs, key=lambda pair: gap(pair[0], start) + gap(pair[1], end))
    taps = [port for port in duct.ports if port not in (first, last)]
    first.point, first.axis, last.point, last.axis = start, start_axis, end, end_axis
    for port in taps:  # A tap is put at the point beyond it that is nearest to the duct's centre line.
        port.axis = None
        port.point = min(
            beyond[port], key=lambda point: math.hypot(*cross(minus(point, start), minus(end, start))), default=None
        )
    duct.ports = [first, last, *taps]


def _points_beyond(port: Port, bodies: BodyReader) -> list[Vector]:
    """The nearest known points that a port leads to: the centres of bodies, and the ends of ducts."""
    queue, points = [port.mate.owner] if port.mate else [], list[Vector]()
    for element in islice(queue, _MAX_SEARCHED):
        if element.role is Role.SEGMENT:
            points += (end.point for end in element.ports[:2] if end.point)
        elif box := bodies.box(element.entity):
            points.append(box.centre)
        else:
            queue += [other for other in element.neighbours() if other is not port.owner and other not in queue]
    return points


def _align_with_ducts(element: Element) -> None:
    """Give each port with no axis that of a duct linked to the element, if the port lies on that duct's centre line."""
    without_axis = [(port, port.point) for port in element.ports if port.point and not port.axis]
    for other in element.ports if without_axis else ():
        if other.point and other.mate and other.mate.owner.role is Role.SEGMENT and (axis := other.mate.axis):
            for port, point in without_axis:
                line = normalized(minus(point, other.point))
                if port is other or (line and abs(dot(line, axis)) > _PARALLEL):
                    port.axis = scaled(axis, -1.0) if port is other else line
