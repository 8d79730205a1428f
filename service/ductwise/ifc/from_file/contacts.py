"""Adds the links that the file leaves out, by finding where elements touch. Lengths are in metres."""

import math
from collections import defaultdict, deque
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from ductwise.ifc.elements import keywords
from ductwise.ifc.elements.model import TOUCHING, Element, Port, Role, link
from ductwise.ifc.elements.networks import link_arrays, linked_pairs
from ductwise.ifc.elements.vectors import Vector, cross, dot, minus, normalized, plus
from ductwise.ifc.from_file.bodies import BodyReader
from ductwise.ifc.from_file.solids import Vertices, principal_axes, to_vector
from ductwise.physics.geometry import ROUND
from ductwise.systems.network.graph import loop_closing_links, piece_labels

_MAX_GAP = 0.02  # Ends that are closer than this are joined.
_CELL_SIZE = 1.0
_CELLS_PER_METRE = 500  # Vertices are compared after rounding to a grid this fine.
_IN_LINE_ROLES = (Role.FITTING, Role.DAMPER, Role.SILENCER)


class _PortGrid:
    """A spatial hash of ports, which finds those near a place without looking at all of them."""

    def __init__(self, ports: list[Port]) -> None:
        self._cells: dict[tuple[int, ...], list[tuple[Port, Vector]]] = defaultdict(list)
        for port in ports:
            if port.point:
                cell = tuple(math.floor(coordinate / _CELL_SIZE) for coordinate in port.point)
                self._cells[cell].append((port, port.point))

    def unlinked_near(self, corner: Vector, opposite: Vector, margin: float) -> Iterator[tuple[Port, Vector]]:
        """The unlinked ports within `margin` of the box with these corners, and maybe others, each with its point."""
        spans = [
            range(math.floor((min(pair) - margin) / _CELL_SIZE), math.floor((max(pair) + margin) / _CELL_SIZE) + 1)
            for pair in zip(corner, opposite, strict=True)
        ]
        box_is_small = math.prod(map(len, spans)) <= max(len(self._cells), 8)
        for cell in product(*spans) if box_is_small else self._cells:
            for port, point in self._cells.get(cell, ()):
                if port.mate is None:
                    yield port, point


class _SideContact(NamedTuple):
    """A port that lies in the side of a duct, and the numbers of the connected pieces that the two belong to."""

    port: Port
    duct: Element
    pieces: tuple[int, int]


def join_by_position(elements: list[Element], bodies: BodyReader) -> None:
    """Link the elements that touch, starting with the surest kind of contact. Each link is an assumption."""
    portless = [element for element in elements if not element.ports]
    _join_ends(_unlinked_ports(elements))
    _join_ends_to_bodies(portless, _unlinked_ports(elements), bodies)
    _join_shared_openings(portless, bodies)
    if tolerances := _branch_ends(elements, portless, bodies):
        for port, duct, _ in _without_loops(_side_contacts(elements, tolerances), len(elements)):
            if port not in port.owner.ports:
                port.owner.ports.append(port)
            _join(port, duct.add_port(port.point, port.axis), "it ends in that duct's side")


def _unlinked_ports(elements: list[Element]) -> list[Port]:
    return [port for element in elements for port in element.ports if port.mate is None and port.point]


def _join(port: Port, other: Port, reason: str) -> None:
    link(port, other)
    message = f"No port links it to {other.owner.global_id}. They are joined, as {reason}."
    port.owner.assume("joined_by_position", message)


def _carry_opposite_air(element: Element, other: Element) -> bool:
    """Whether one is a supply duct or fitting and the other an extract one. Those may touch, but are not joined."""
    roles = (Role.SEGMENT, Role.FITTING)
    return element.role in roles and other.role in roles and element.service.stream * other.service.stream < 0


def _join_ends(ports: list[Port]) -> None:
    """Join the ports that meet, starting with the closest pairs."""
    grid, pairs = _PortGrid(ports), []
    order = {port: number for number, port in enumerate(ports)}
    for port in ports:
        assert port.point
        for other, point in grid.unlinked_near(port.point, port.point, _MAX_GAP):
            gap = math.dist(port.point, point)
            if gap < _MAX_GAP and order[port] < order[other] and other.owner is not port.owner:
                # Unlike elements go first, so that two ducts with a sensor of no length between them join the sensor.
                same_role = port.owner.role is other.owner.role
                alignment = abs(dot(port.axis, other.axis)) if port.axis and other.axis else 0.0
                pairs.append(((round(gap, 4), same_role, -round(alignment, 2)), port, other))
    for _, port, other in sorted(pairs, key=lambda pair: pair[0]):
        if port.mate is None and other.mate is None and other.owner not in port.owner.neighbours():
            _join(port, other, "their ends meet")


def _join_ends_to_bodies(portless: list[Element], ports: list[Port], bodies: BodyReader) -> None:
    """Join each port to a body that has an opening there, or else to the nearest body that it touches."""
    grid = _PortGrid(ports)
    best: dict[Port, tuple[tuple[float, ...], Element]] = {}
    for host in portless if ports else ():
        box, vertices = bodies.box(host.entity), bodies.vertices(host.entity)
        if box is None or vertices is None:
            continue
        for port, point in grid.unlinked_near(*box.bounds(), _MAX_GAP):
            if box.distance(point) < _MAX_GAP and not _carry_opposite_air(port.owner, host):
                rank = (not _has_opening_at(vertices, port), math.dist(point, box.centre))
                if port not in best or rank < best[port][0]:
                    best[port] = (rank, host)
    for port, (_, host) in sorted(best.items(), key=lambda item: item[1][0]):
        if host not in port.owner.neighbours():
            _join(host.add_port(port.point, port.axis), port, "a duct ends at its body")


def _has_opening_at(vertices: Vertices, port: Port) -> bool:
    """Whether a body has vertices in the plane of a duct's port, no farther out than about the duct's wall."""
    if not (port.point and port.axis and port.owner.size):
        return False
    offsets = vertices - port.point
    radius = math.hypot(port.owner.size.width, port.owner.size.height) * 0.55
    return int(((np.abs(offsets @ port.axis) < 0.001) & (np.linalg.norm(offsets, axis=1) < radius)).sum()) > 2


def _join_shared_openings(portless: list[Element], bodies: BodyReader) -> None:
    """Join two bodies that share the vertices of a flat opening, as two fittings with no duct between them do."""
    for (element, other), cells in _shared_vertices(portless, bodies).items():
        in_line = element.role in _IN_LINE_ROLES or other.role in _IN_LINE_ROLES
        if len(cells) < 4 or not in_line or _carry_opposite_air(element, other):
            continue
        rim = np.array(cells) / _CELLS_PER_METRE
        axis, middle = principal_axes(rim)[0], (rim.min(axis=0) + rim.max(axis=0)) / 2
        taken = any(port.point and math.dist(port.point, middle) < _MAX_GAP for port in (*element.ports, *other.ports))
        if np.ptp(rim @ axis) < _MAX_GAP / 2 and not taken:
            first, second = (owner.add_port(to_vector(middle), to_vector(axis)) for owner in (element, other))
            _join(first, second, "their bodies share an opening")


def _shared_vertices(
    elements: list[Element], bodies: BodyReader
) -> dict[tuple[Element, Element], list[tuple[int, ...]]]:
    """For each pair of elements, the grid cells in which just these two have a vertex."""
    owners: dict[tuple[int, ...], list[Element]] = defaultdict(list)
    for element in elements:
        if (vertices := bodies.vertices(element.entity)) is not None:
            # The odd offset keeps round coordinates, which are common, away from the boundaries between cells.
            cells = np.round(vertices * _CELLS_PER_METRE + 0.123).astype(int)
            for cell in dict.fromkeys(map(tuple, cells.tolist())):
                owners[cell].append(element)
    shared: dict[tuple[Element, Element], list[tuple[int, ...]]] = defaultdict(list)
    for cell, sharers in owners.items():
        if len(sharers) == 2:
            shared[sharers[0], sharers[1]].append(cell)
    return shared


def _branch_ends(elements: list[Element], portless: list[Element], bodies: BodyReader) -> dict[Port, float]:
    """The places where a branch, a tap or a grille may enter the side of a duct, and how far from its wall each may be.

    For an element that is known only by its body, the place is a new port that its owner does not list yet.
    """
    roles = (Role.SEGMENT, Role.FITTING, Role.TERMINAL)
    tolerances = {port: _MAX_GAP for port in _unlinked_ports(elements) if port.owner.role in roles}
    for element in portless:
        is_tap = element.role is Role.FITTING and len(element.ports) == 1 and keywords.TAP.search(element.search_text)
        if (is_tap or (element.role is Role.TERMINAL and not element.ports)) and (box := bodies.box(element.entity)):
            tolerances[Port(element, box.centre)] = _MAX_GAP + (max if is_tap else min)(box.sides) / 2
        elif _may_be_tap(element) and (box := bodies.box(element.entity)) and (near := element.ports[0]).point:
            far_face = plus(box.centre, minus(box.centre, near.point))
            tolerances[Port(element, far_face, near.axis)] = _MAX_GAP
    return tolerances


def _may_be_tap(element: Element) -> bool:
    """Whether it is a fitting with one known opening that is neither a cap nor a bend."""
    is_cap = element.predefined_type == "OBSTRUCTION" or keywords.CAP.search(element.search_text)
    return element.role is Role.FITTING and len(element.ports) == 1 and not (is_cap or keywords.is_bend(element))


def _side_contacts(elements: list[Element], tolerances: dict[Port, float]) -> list[_SideContact]:
    """Each place where one of the ports in `tolerances` lies in the side of a duct that it is not connected to."""
    numbers = {element: number for number, element in enumerate(elements)}
    labels = piece_labels(*link_arrays(linked_pairs(numbers)), len(elements))
    if not labels.any():
        return []
    piece = dict(zip(elements, labels.tolist(), strict=True))
    grid, margin = _PortGrid(list(tolerances)), min(max(tolerances.values()), 1.0)
    contacts = []
    for duct in elements:
        start, end = (port.point for port in duct.ports[:2]) if duct.size and not duct.flexible else (None, None)
        if not (start and end and duct.size):
            continue
        for port, point in grid.unlinked_near(start, end, max(duct.size.width, duct.size.height) + margin):
            may_join = piece[port.owner] != piece[duct] and not _carry_opposite_air(port.owner, duct)
            if may_join and _is_in_side(duct, port, point, tolerances[port]):
                contacts.append(_SideContact(port, duct, (piece[port.owner], piece[duct])))
    return contacts


def _without_loops(contacts: list[_SideContact], piece_count: int) -> list[_SideContact]:
    """The contacts to join, in their order: for each port, the first that closes no loop with those before it."""
    options: dict[Port, deque[int]] = defaultdict(deque)
    for number, contact in enumerate(contacts):
        options[contact.port].append(number)
    while chosen := [contacts[number] for number in sorted(numbers[0] for numbers in options.values() if numbers)]:
        closing = loop_closing_links(*link_arrays(contact.pieces for contact in chosen), piece_count)
        if not len(closing):
            break
        for position in closing.tolist():
            options[chosen[position].port].popleft()
    return chosen


def _is_in_side(duct: Element, port: Port, point: Vector, tolerance: float) -> bool:
    """Whether a port at `point` faces across a duct, and is inside it or within `tolerance` of its wall."""
    start, end, size = duct.ports[0].point, duct.ports[1].point, duct.size
    run = start and end and normalized(minus(end, start))
    if not (start and end and size and run) or (port.axis and abs(dot(port.axis, run)) > 0.9):
        return False
    offset = minus(point, start)
    along = dot(offset, run)
    aside = plus(offset, run, -along)
    if not -TOUCHING < along < math.dist(start, end) + TOUCHING:
        return False
    if size.shape == ROUND or not size.width_direction:
        return math.hypot(*aside) < max(size.width, size.height) / 2 + tolerance
    wide, high = abs(dot(aside, size.width_direction)), abs(dot(aside, cross(run, size.width_direction)))
    return wide < size.width / 2 + tolerance and high < size.height / 2 + tolerance
