"""Links that the file leaves out, found by where things are. Each is noted on the element that gains it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

import numpy as np

from ductwise.ifc.elements import keywords
from ductwise.ifc.elements.model import TOUCHING, Element, Port, Role, link, networks
from ductwise.ifc.elements.vectors import Vector, cross, dot, minus, plus, unit
from ductwise.ifc.from_file.bodies import Bodies
from ductwise.ifc.from_file.solids import Cloud, principal_axes, vector
from ductwise.physics.geometry import ROUND

GAP = 0.02  # ends that are nearer than this meet
_CELL = 1.0
_IN_LINE = (Role.FITTING, Role.DAMPER, Role.SILENCER)


class _Grid:
    """Ports by the cubic metre that holds them."""

    def __init__(self, ports: list[Port]) -> None:
        self._cells: dict[tuple[int, ...], list[tuple[Port, Vector]]] = defaultdict(list)
        for port in ports:
            if port.point:
                self._cells[tuple(math.floor(at / _CELL) for at in port.point)].append((port, port.point))

    def free_near(self, one: Vector, other: Vector, margin: float) -> Iterator[tuple[Port, Vector]]:
        """At least the unlinked ports within `margin` of the box that has these two corners."""
        spans = [
            range(math.floor((min(pair) - margin) / _CELL), math.floor((max(pair) + margin) / _CELL) + 1)
            for pair in zip(one, other, strict=True)
        ]
        few = math.prod(map(len, spans)) <= max(len(self._cells), 8)
        for cell in product(*spans) if few else self._cells:
            for port, point in self._cells.get(cell, ()):
                if port.mate is None:
                    yield port, point


def join_by_position(elements: list[Element], bodies: Bodies) -> None:
    portless = [element for element in elements if not element.ports]
    _join_ends(_free(elements))
    _join_to_bodies(portless, _free(elements), bodies)
    _join_rims(portless, bodies)
    _join_to_sides(elements, portless, bodies)


def _free(elements: list[Element]) -> list[Port]:
    return [port for element in elements for port in element.ports if port.mate is None and port.point]


def _join(port: Port, other: Port, how: str) -> None:
    link(port, other)
    port.owner.assume("joined_by_position", f"No port links it to {other.owner.global_id}. They are joined, as {how}.")


def _join_ends(free: list[Port]) -> None:
    grid, pairs = _Grid(free), []
    order = {port: number for number, port in enumerate(free)}
    for port in free:
        assert port.point
        for other, point in grid.free_near(port.point, port.point, GAP):
            gap = math.dist(port.point, point)
            if gap < GAP and order[port] < order[other] and other.owner is not port.owner:
                # Where a sensor of no length sits between two ducts, each duct joins the sensor.
                alike = port.owner.role is other.owner.role
                in_line = abs(dot(port.axis, other.axis)) if port.axis and other.axis else 0.0
                pairs.append((round(gap, 4), alike, -round(in_line, 2), port, other))
    for *_, port, other in sorted(pairs, key=lambda pair: pair[:3]):
        if port.mate is None and other.mate is None and other.owner not in port.owner.neighbours():
            _join(port, other, "their ends meet")


def _join_to_bodies(portless: list[Element], free: list[Port], bodies: Bodies) -> None:
    """Each free end joins the body that it points into, or else the nearest that it touches."""
    grid = _Grid(free)
    best: dict[Port, tuple[tuple[float, ...], Element]] = {}
    for host in portless if free else ():
        if (box := bodies.box(host.entity)) is None:
            continue
        cloud = bodies.cloud(host.entity)
        for port, point in grid.free_near(*box.bounds(), GAP):
            if box.distance(point) < GAP and cloud is not None and not _opposed(port.owner, host):
                rank = (not _has_rim(cloud, port), math.dist(point, box.centre))
                if port not in best or rank < best[port][0]:
                    best[port] = (rank, host)
    for port, (_, host) in sorted(best.items(), key=lambda item: item[1][0]):
        if host not in port.owner.neighbours():
            _join(host.add_port(port.point, port.axis), port, "a duct ends at its body")


def _has_rim(cloud: Cloud, port: Port) -> bool:
    """Whether a body has vertices in the plane of a port, about as far out as the duct's wall."""
    if not (port.point and port.axis and port.owner.size):
        return False
    offsets = cloud - port.point
    reach = math.hypot(port.owner.size.width, port.owner.size.height) * 0.55
    return int(((np.abs(offsets @ port.axis) < 0.001) & (np.linalg.norm(offsets, axis=1) < reach)).sum()) > 2


def _opposed(one: Element, other: Element) -> bool:
    runs = (Role.SEGMENT, Role.FITTING)
    return one.role in runs and other.role in runs and one.service.stream * other.service.stream < 0


def _join_rims(portless: list[Element], bodies: Bodies) -> None:
    """Two bodies with no duct between them share the vertices of an opening."""
    owners: dict[tuple[int, ...], list[Element]] = defaultdict(list)
    for element in portless:
        if (cloud := bodies.cloud(element.entity)) is not None:
            for key in dict.fromkeys(map(tuple, np.round(cloud * 500 + 0.123).astype(int).tolist())):
                owners[key].append(element)
    shared: dict[tuple[Element, Element], list[tuple[int, ...]]] = defaultdict(list)
    for key, both in owners.items():
        if len(both) == 2:
            shared[both[0], both[1]].append(key)
    for (one, other), keys in shared.items():
        if len(keys) < 4 or not (one.role in _IN_LINE or other.role in _IN_LINE) or _opposed(one, other):
            continue
        rim = np.array(keys) / 500
        axis, middle = principal_axes(rim)[0], (rim.min(axis=0) + rim.max(axis=0)) / 2
        taken = any(port.point and math.dist(port.point, middle) < GAP for port in (*one.ports, *other.ports))
        if np.ptp(rim @ axis) < GAP / 2 and not taken:
            ports = [element.add_port(vector(middle), vector(axis)) for element in (one, other)]
            _join(ports[0], ports[1], "their bodies share an opening")


def _join_to_sides(elements: list[Element], portless: list[Element], bodies: Bodies) -> None:
    """A branch, a tap or a grille that ends in the side of a duct to which nothing else connects it."""
    reach = {port: GAP for port in _free(elements) if port.owner.role in (Role.SEGMENT, Role.FITTING, Role.TERMINAL)}
    for element in portless:
        tap = element.role is Role.FITTING and len(element.ports) == 1 and keywords.TAP.search(element.words)
        if (tap or (element.role is Role.TERMINAL and not element.ports)) and (box := bodies.box(element.entity)):
            reach[Port(element, box.centre)] = GAP + (max if tap else min)(box.sides) / 2
        elif _may_be_tap(element) and (box := bodies.box(element.entity)) and (near := element.ports[0]).point:
            reach[Port(element, plus(box.centre, minus(box.centre, near.point)), near.axis)] = GAP  # its far face
    groups = networks(elements) if reach else []
    if len(groups) < 2:
        return
    grid, margin = _Grid(list(reach)), min(max(reach.values()), 1.0)
    group_of = {element: group for group in groups for element in group}
    for duct in elements:
        start, end = (port.point for port in duct.ports[:2]) if duct.size and not duct.flexible else (None, None)
        if not (start and end and duct.size):
            continue
        for port, point in grid.free_near(start, end, max(duct.size[1:3]) + margin):
            small, large = sorted((group_of[port.owner], group_of[duct]), key=len)
            if small is not large and not _opposed(port.owner, duct) and _in_side(duct, port, point, reach[port]):
                if port not in port.owner.ports:
                    port.owner.ports.append(port)
                _join(port, duct.add_port(point, port.axis), "it ends in that duct's side")
                large += small
                group_of.update(dict.fromkeys(small, large))


def _may_be_tap(element: Element) -> bool:
    other = (
        element.kind in ("BEND", "OBSTRUCTION")
        or keywords.CAP.search(element.words)
        or keywords.BEND.search(element.words)
    )
    return element.role is Role.FITTING and len(element.ports) == 1 and not other


def _in_side(duct: Element, port: Port, point: Vector, reach: float) -> bool:
    start, end, size = duct.ports[0].point, duct.ports[1].point, duct.size
    run = start and end and unit(minus(end, start))
    if not (start and end and size and run) or (port.axis and abs(dot(port.axis, run)) > 0.9):
        return False
    offset = minus(point, start)
    station = dot(offset, run)
    aside = plus(offset, run, -station)
    if not -TOUCHING < station < math.dist(start, end) + TOUCHING:
        return False
    if size.shape == ROUND or not size.across:
        return math.hypot(*aside) < max(size.width, size.height) / 2 + reach
    wide, high = abs(dot(aside, size.across)), abs(dot(aside, cross(run, size.across)))
    return wide < size.width / 2 + reach and high < size.height / 2 + reach
