"""A straight duct's ends, length and size. Afterwards its first two ports are its ends, and the others are taps."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import combinations

from ductwise.ifc.elements import keywords
from ductwise.ifc.elements.model import TOUCHING, Element, Port, Role, Size, link
from ductwise.ifc.elements.vectors import Vector, dot, minus, plus, scaled, unit
from ductwise.ifc.from_file.bodies import Bodies
from ductwise.ifc.from_file.solids import Prism, opening_at, principal_axes, prism_along, vector
from ductwise.ifc.to_systems.sizes import stated_size
from ductwise.physics.geometry import RECTANGULAR, ROUND
from ductwise.vocabulary.fields import LENGTH

Ends = tuple[Vector, Vector]
_AT_END = 0.02


def measure(duct: Element, bodies: Bodies) -> None:
    duct.flexible = duct.kind == "FLEXIBLESEGMENT" or bool(keywords.FLEXIBLE.search(duct.words))
    stated = stated_size(duct.facts)
    ends = farthest(duct.ports)
    prism = bodies.extrusion(duct.entity)
    if prism is None and not (ends and stated):
        prism = bodies.prism(duct.entity)
    drawn = None
    if prism and (lengthwise := _lengthwise(duct, prism, ends, stated)) is not None:
        drawn, body_ends = prism.section(lengthwise), _faces(prism, lengthwise)
        at_face = [any(_near(port.point, end) for port in duct.ports) for end in body_ends]
        if not ends or (not all(at_face) and _between(ends, body_ends)):
            ends = body_ends
    line = bodies.centre_line(duct.entity) if duct.flexible or not prism else None
    if line and (not ends or _between(ends, line[:2])):
        ends = line[:2]
    if not drawn and not (ends and stated):
        ends, drawn = _irregular(duct, bodies, ends)
    _set_ends(duct, ends)
    _set_length(duct, ends, line[2] if line else None)
    _set_size(duct, stated, drawn if drawn and drawn.possible else None)


def _near(point: Vector | None, other: Vector) -> bool:
    return point is not None and math.dist(point, other) < TOUCHING


def farthest(ports: list[Port]) -> Ends | None:
    points = [port.point for port in ports if port.point]
    if len(points) > 8:  # along a line, the farthest from any point is an end
        points = [max(points, key=lambda point: math.dist(point, points[0])), *points]
        points = [points[0], max(points, key=lambda point: math.dist(point, points[0]))]
    ends = max(combinations(points, 2), key=lambda pair: math.dist(*pair), default=None)
    return ends if ends and math.dist(*ends) > 1e-6 else None


def _faces(prism: Prism, axis: int) -> Ends:
    half = prism.sides[axis] / 2
    return plus(prism.centre, prism.axes[axis], -half), plus(prism.centre, prism.axes[axis], half)


def _between(inner: Ends, outer: Ends) -> bool:
    """Whether ports span clearly less than the body: then some are taps, and an end has no port."""
    span, middle = math.dist(*outer), scaled(plus(*outer), 0.5)
    return math.dist(*inner) < span - 5 * _AT_END and all(math.dist(one, middle) < span for one in inner)


def _lengthwise(duct: Element, prism: Prism, ends: Ends | None, stated: Size | None) -> int | None:
    """Along which of a box's axes the air runs. Neither the extrusion nor the longest side need be it."""
    if prism.directed:
        return 2
    for axis in (2, 0, 1):
        if ends and all(_near(ends[0], face) or _near(ends[1], face) for face in _faces(prism, axis)):
            return axis
    fits = [0, 1, 2]
    tests: tuple[Callable[[int], bool], ...] = (
        lambda axis: stated is not None and _agree(stated, prism.section(axis), 0.01),
        lambda axis: "length" in duct.facts and abs(duct.facts["length"].value - prism.sides[axis]) < 0.001,
        lambda axis: any(_near(port.point, face) for port in duct.ports for face in _faces(prism, axis)),
        lambda axis: ends is not None and abs(dot(unit(minus(*ends)) or ends[0], prism.axes[axis])) > 0.999,
    )
    for test in tests:
        fits = [axis for axis in fits if test(axis)] or fits
    if len(fits) == 3:
        duct.assume("axis_guessed", "Nothing says which way this box runs, so its longest side is its length.")
    return max(fits, key=lambda axis: prism.sides[axis])


def _irregular(duct: Element, bodies: Bodies, ends: Ends | None) -> tuple[Ends | None, Size | None]:
    cloud = bodies.cloud(duct.entity)
    if cloud is None:
        return ends, None
    for port in duct.ports if ends else ():
        if port.point and port.axis and (size := opening_at(cloud, port.point, port.axis)):
            return ends, size
    prism = prism_along(cloud, (ends and unit(minus(*ends))) or vector(principal_axes(cloud)[2]))
    if duct.flexible:
        if not ends:
            duct.assume("irregular_body", "Its ends are those of the box around its body.")
        return ends or _faces(prism, 2), None
    duct.assume("irregular_body", "Its body is no plain prism, so it is measured by the box around it.")
    return ends or _faces(prism, 2), prism.section(2)


def _set_ends(duct: Element, ends: Ends | None) -> None:
    rest = sorted(duct.ports, key=lambda port: port.mate is None)
    duct.ports = []
    outward = ends and unit(minus(*ends))
    for number, end in enumerate(ends or (None, None)):
        near = [(math.dist(port.point, end), port) for port in rest if port.point and end]
        gap, port = min(near, key=lambda pair: round(pair[0], 4), default=(math.inf, None))
        if gap > _AT_END:
            # A port that the file puts nowhere, or away from the body, can only be an end.
            port = next((one for one in rest if not (ends and one.point and _beside(one.point, ends))), None)
        if port is None:
            port = Port(duct)
        else:
            rest.remove(port)
        port.point = end
        if outward and not (duct.flexible and port.axis):
            port.axis = scaled(outward, -1.0) if number else outward
        duct.ports.append(port)
    duct.ports += [port for port in rest if not any(_near(port.point, end) for end in ends or ()) or port.mate]


def _beside(point: Vector, ends: Ends) -> bool:
    run = minus(ends[1], ends[0])
    part = dot(minus(point, ends[0]), run) / max(dot(run, run), 1e-12)
    return -0.001 <= part <= 1.001 and math.dist(point, plus(ends[0], run, part)) < 2


def _set_length(duct: Element, ends: Ends | None, along_line: float | None) -> None:
    chord = math.dist(*ends) if ends else None
    stated = duct.facts["length"].value if "length" in duct.facts else None
    length = chord if chord is not None else stated
    if chord is not None and along_line and along_line > 1.001 * chord:
        length = along_line
    elif chord is not None and duct.flexible and stated and chord <= stated <= 3 * chord:
        length = stated
    if length and stated and abs(stated - length) > 0.05 * length + _AT_END:
        duct.assume(
            "length_conflict", f"Its `{duct.facts['length'].label}` disagrees with its geometry, which is taken."
        )
    duct.length = round(length, 6) if length is not None and LENGTH.allows(length) else None
    if duct.flexible:
        curve = "Its length is the distance between its ends" if length == chord else "Its length follows its curve"
        duct.assume("flexible", f"Taken as fully stretched flexible duct, with no loss for bends. {curve}.")


def _agree(one: Size, other: Size, within: float) -> bool:
    pairs = zip(sorted(one[1:3]), sorted(other[1:3]), strict=True)
    return all(abs(side - same) <= within * same for side, same in pairs)


def _set_size(duct: Element, stated: Size | None, drawn: Size | None) -> None:
    size = stated or drawn
    if stated and drawn:
        if _agree(stated, drawn, 0.25):
            if (stated.width > stated.height) != (drawn.width > drawn.height):
                stated = stated._replace(width=stated.height, height=stated.width)
            size = stated._replace(
                shape=stated.shape if drawn.shape == RECTANGULAR else drawn.shape, across=drawn.across
            )
            if size.shape == ROUND and (drawn.shape != ROUND or size.width != size.height):
                size = drawn  # a lone width was taken for a diameter
        else:
            size = drawn
            duct.assume("size_conflict", "Its size properties disagree with its body, whose size is taken.")
    if size and "liner" in duct.facts:
        liner = duct.facts["liner"].value
        lined = size._replace(width=size.width - 2 * liner, height=size.height - 2 * liner)
        if lined.possible:
            size, duct.liner = lined, liner
            duct.assume("lined", "The lining is taken off its size. Its wall is still that of sheet metal.")
    duct.size = size


def split_at_taps(duct: Element) -> list[Element]:
    """A duct that branches leave along its side, as lengths of duct with a junction between each two."""
    first, last, *taps = duct.ports
    taps = [port for port in taps if port.mate]
    duct.ports = [first, last]
    if not taps:
        return [duct]
    start, total, measured = first.point, duct.length or 0.0, duct.length is not None
    run = start and last.point and unit(minus(last.point, start))

    def station(port: Port) -> float:
        if start and run and port.point:
            return min(max(dot(minus(port.point, start), run), 0.0), total)
        for end, at in ((first, 0.0), (last, total)):
            if port.entity is not None and port.entity is end.entity:  # one port with two partners
                return at
        duct.assume("tap_guessed", "The file does not say where its branches leave it, so they leave halfway.")
        return total / 2

    stations = sorted(((station(port), port) for port in taps), key=lambda pair: pair[0])
    made, piece, reached, junction = [duct], duct, 0.0, None
    for at, port in stations:
        if junction is None or at - reached > 2 * TOUCHING:
            point = start and run and plus(start, run, at)
            number = len(made) // 2 + 2
            junction = replace(
                duct, id=f"{duct.id}:tap{number - 1}", role=Role.TAP, ports=[], assumptions=[], size=None
            )
            piece.ports, piece.length = piece.ports[:1], round(at - reached, 6) if measured else None
            link(piece.add_port(point, run), junction.add_port(point, run))
            piece = replace(piece, id=f"{duct.id}:{number}", ports=[], assumptions=[])
            link(piece.add_port(point, run and scaled(run, -1.0)), junction.add_port(point, run))
            made += (junction, piece)
            reached = at
        port.owner, port.entity = junction, None
        junction.ports.append(port)
    last.owner = piece
    piece.ports.append(last)
    piece.length = round(total - reached, 6) if measured else None
    return made
