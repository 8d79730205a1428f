"""Bends, junctions, transitions and dampers as fittings of the library, with their angles from the geometry."""

import math
from functools import reduce
from typing import NamedTuple

from ductwise.ifc.elements import keywords
from ductwise.ifc.elements.model import Element, Port, Role, Size
from ductwise.ifc.elements.vectors import ORIGIN, Vector, along, cross, degrees_between, dot, minus, plus, scaled, unit
from ductwise.ifc.to_systems.import_log import Json, Ledger
from ductwise.ifc.to_systems.orient import Step
from ductwise.physics.geometry import FLAT_OVAL, ROUND
from ductwise.quantities import kinds

_STRAIGHT = 2.0  # degrees
_THROUGH = 20.0  # a leg that turns less is a junction's straight one


class Bend(NamedTuple):
    """`length` runs from each port to where the centre lines cross. `normal` stands on the plane of the turn."""

    angle: float
    radius: float | None = None
    length: float = 0.0
    normal: Vector | None = None


def size_fields(size: Size | None, ledger: Ledger, prefix: str = "") -> Json:
    if size is None:
        return {}
    width = ledger.number(size.width, kinds.SIZE)
    if size.shape == ROUND:
        return {f"{prefix}diameter": width}
    fields: Json = {f"{prefix}width": width, f"{prefix}height": ledger.number(size.height, kinds.SIZE)}
    return fields | {f"{prefix}shape": FLAT_OVAL} if size.shape == FLAT_OVAL else fields


def _duct_axis(port: Port) -> Vector | None:
    """Out of the element, along the rigid duct at a port, which is surer than the port's own axis."""
    mate = port.mate
    if mate and mate.axis and mate.owner.role is Role.SEGMENT and not mate.owner.flexible:
        return scaled(mate.axis, -1.0)
    return None


def _middle(element: Element) -> Vector:
    points = [port.point for port in element.ports if port.point]
    return scaled(reduce(plus, points, ORIGIN), 1 / max(len(points), 1))


def _axis(port: Port) -> Vector | None:
    return port.axis or (port.mate.axis if port.mate else None)


def _outward(port: Port) -> Vector | None:
    if axis := _duct_axis(port):
        return axis
    axis = _axis(port)
    if not (axis and port.point):
        return None
    if port.owner.role is Role.TAP and port.mate:
        return along(axis, minus(_middle(port.mate.owner), port.point))
    return along(axis, minus(port.point, _middle(port.owner)))


def find_bend(element: Element, one: Port, other: Port) -> Bend | None:
    """The turn between two ports of a fitting; None for a straight one."""
    named = element.kind == "BEND" or keywords.BEND.search(element.words)
    resized = one.size and other.size and changes(one.size, other.size)
    chord = minus(other.point, one.point) if one.point and other.point else ORIGIN
    line, span = unit(chord), math.hypot(*chord)
    sure = [_duct_axis(one), _duct_axis(other)]
    first, last = sure[0] or _axis(one), sure[1] or _axis(other)
    if all(sure) and first and last:
        first = scaled(first, -1.0)
    elif line and first and last:
        first, last = along(first, line), along(last, line)
        slopes = [degrees_between(axis, line) for axis in (first, last)]
        if abs(degrees_between(first, last) - sum(slopes)) > _STRAIGHT and named:
            # The ports' axes describe no arc, so the arc is taken as even about its chord.
            known = [slope for slope, axis in zip(slopes, sure, strict=True) if axis]
            return _even_arc(known[0], span) if known else _unmeasured(element)
    elif line and (axis := first or last) and (named or not resized):
        return _even_arc(degrees_between(along(axis, line), line), span)
    elif named or (_stated_angle(element) and not resized and element.kind in ("", "JUNCTION")):
        return _unmeasured(element)
    else:
        if not resized:
            element.assume("fitting_unknown", "Nothing shows that it turns or tapers, so it has no loss.")
        return None
    angle = degrees_between(first, last)
    if angle < _STRAIGHT:
        if line and degrees_between(first, line) > 10 and not resized:
            element.assume("offset", "It shifts the duct sideways. The library has no loss for that, so it has none.")
        return None
    if not line:
        return Bend(round(angle, 1), 0.0)
    normal = unit(cross(first, last)) or unit(cross(first, line))
    if angle > 135:  # the centre lines cross far outside the bend
        radius = span / 2 / math.sin(math.radians(angle / 2))
        return Bend(round(angle, 1), radius, radius * math.radians(angle), normal)
    cosine = dot(first, last)
    onto_first, onto_last = dot(chord, first), dot(chord, last)
    legs = [max(0.0, (a - cosine * b) / (1 - cosine**2)) for a, b in ((onto_first, onto_last), (onto_last, onto_first))]
    return Bend(round(angle, 1), min(legs) / math.tan(math.radians(angle / 2)), sum(legs), normal)


def _even_arc(slope: float, span: float) -> Bend | None:
    """The arc whose chord has this length, and this angle to one of its ends."""
    if 2 * slope <= _STRAIGHT:
        return None
    half = math.radians(slope)
    return Bend(round(2 * slope, 1), span / 2 / math.sin(half), span / max(math.cos(half), 0.5))


def _stated_angle(element: Element) -> float | None:
    if "angle" in element.facts:
        return float(element.facts["angle"].value)
    found = keywords.DEGREES.search(element.words)
    return float(found[1]) if found and 5 <= float(found[1]) <= 180 else None


def _unmeasured(element: Element) -> Bend:
    stated = _stated_angle(element)
    angle = stated or 90.0
    source = "as its properties or its name say" if stated else "for want of any other"
    element.assume("angle_guessed", f"Its ports do not show its angle, which is taken as {angle:g}°, {source}.")
    radius = element.facts["radius"].value if "radius" in element.facts else 0.0
    return Bend(angle, None, 2 * radius * math.tan(math.radians(min(angle, 135) / 2)))


def in_plane(size: Size, bend: Bend, ports: tuple[Port, Port]) -> Size:
    """The library wants `width` in the plane of the turn. With no body to say, a duct's width is level."""
    if size.shape == ROUND or bend.normal is None:
        return size
    for known in (port.size for port in ports):
        if known and known.across and {known.width, known.height} == {size.width, size.height}:
            size, flat = known, abs(dot(known.across, bend.normal)) < 0.7
            break
    else:
        flat = abs(bend.normal[2]) > 0.7
    return size if flat else Size(size.shape, size.height, size.width)


def elbow(element: Element, bend: Bend, size: Size | None) -> Json:
    radius, stated = bend.radius, element.facts.get("radius")
    # Straight collars make the radius between the ports too large.
    if stated and size and size.width / 2 <= stated.value <= (radius or math.inf):
        radius = stated.value
    ratio = round(radius / size.width, 3) if radius is not None and size else 1.0
    mitred = ratio < 0.5 or len(element.ports) > 2 or keywords.MITRE.search(element.words)
    if mitred and keywords.VANES.search(element.words) and size and size.shape != ROUND and abs(bend.angle - 90) < 5:
        element.assume("fitting", "By its name, a mitred elbow with single turning vanes.")
        return {"fitting": "vaned_elbow"}
    if mitred:
        element.assume("fitting", f"Taken as a mitred elbow of {bend.angle:g}° with no vanes.")
        return {"fitting": "mitred_elbow", "angle": bend.angle}
    ratio = min(ratio, 10.0)
    element.assume("fitting", f"Taken as a smooth elbow of {bend.angle:g}°, its radius {ratio:g} times its size.")
    return {"fitting": "radius_elbow", "angle": bend.angle, "radius_ratio": ratio}


def changes(inlet: Size, outlet: Size) -> bool:
    return abs(outlet.area / inlet.area - 1) > 0.02


def transition(element: Element, inlet: Size, outlet: Size, length: float, ledger: Ledger) -> Json:
    way = "enlargement" if outlet.area > inlet.area else "contraction"
    if inlet.shape != ROUND != outlet.shape and (inlet.width - inlet.height) * (outlet.width - outlet.height) < 0:
        turned = outlet._replace(width=outlet.height, height=outlet.width)
        if inlet.across and outlet.across and abs(dot(inlet.across, outlet.across)) < 0.7:
            outlet = turned
    fitting = {"fitting": f"sudden_{way}", **size_fields(outlet, ledger, "outlet_")}
    if not 0.005 < length < 20:
        element.assume("fitting", f"The size changes here with no taper, so it is a sudden {way}.")
        return fitting
    element.assume("fitting", f"Taken as a gradual {way} over the distance between its ports.")
    return fitting | {"fitting": f"gradual_{way}", "length": ledger.number(round(length, 6), kinds.LENGTH)}


def kink(port: Port) -> Json | None:
    """Two rigid ducts that meet at an angle with no fitting."""
    ahead = _duct_axis(port)
    if ahead and port.axis and not port.owner.flexible and 5 < (angle := degrees_between(port.axis, ahead)) < 150:
        port.owner.assume("fitting", f"It meets the next duct at {angle:.0f}°, which is taken as a mitred elbow.")
        return {"fitting": "mitred_elbow", "angle": round(angle, 1)}
    return None


def damper(element: Element, size: Size | None) -> Json:
    name = "butterfly_damper" if size and size.shape == ROUND else "opposed_blade_damper"
    element.assume("fitting", f"Taken as a fully open {name.replace('_', ' ')}.")
    return {"fitting": name}


def _likely_straight(port: Port) -> tuple[float, bool]:
    """The widest leg; of equals, one that goes on as a duct."""
    return port.size.area if port.size else 0.0, bool(port.mate and port.mate.owner.role is not Role.TERMINAL)


def junction(step: Step, legs: list[Port], outward: int) -> dict[Port, Json]:
    """The fitting that each leg lists. The common leg is the one towards the fan."""
    element, way = step.element, "diverging" if outward > 0 else "converging"
    back = _outward(step.entry)
    axes = {port: axis for port in legs if (axis := _outward(port))}
    turns = {port: round(180 - degrees_between(back, axis), 1) for port, axis in axes.items()} if back else {}
    if unknown := [port for port in legs if port not in turns]:
        turn = (_stated_angle(element) if element.role is Role.FITTING else None) or 90.0
        message = (
            f"Its ports do not show all its angles: one leg, the widest in doubt, is straight, the rest {turn:g}°."
        )
        element.assume("angle_guessed", message)
        if all(known > _THROUGH for known in turns.values()):
            turns[max(unknown, key=_likely_straight)] = 0.0
        turns = dict.fromkeys(unknown, turn) | turns
    straight = min(legs, key=turns.__getitem__)
    if len(legs) == 2 and turns[straight] > 75:
        element.assume("fitting", f"Taken as a {way} bullhead tee, listed on the sections of its two arms.")
        return {port: {"fitting": f"{way}_bullhead"} for port in legs}
    angles = {port: min(max(turn, 30.0), 90.0) for port, turn in turns.items()}
    fittings = {port: {"fitting": f"{way}_junction", "path": "branch", "angle": angles[port]} for port in legs}
    branches = [port for port in legs if port is not straight or turns[port] > _THROUGH]
    if straight not in branches:
        fittings[straight] |= {"path": "straight", "angle": max(angles[port] for port in branches)}
    at = " and ".join(dict.fromkeys(f"{angles[port]:g}°" for port in branches))
    element.assume("fitting", f"Taken as a sharp-edged {way} junction at {at}, listed on the sections of its legs.")
    if any(turns[port] > 95 for port in branches):
        element.assume("against_the_air", "A branch points against the air, so it loses more than the 90° taken.")
    return fittings


def to_crossing(step: Step, legs: list[Port]) -> float:
    """From a junction's common port to where its branch leaves the centre line."""
    start, back = step.entry.point, _outward(step.entry)
    for port in legs:
        axis = _outward(port)
        if start and back and axis and port.point and abs(cosine := dot(back, axis)) < 0.95:
            chord = minus(port.point, start)
            return min(max((cosine * dot(chord, axis) - dot(chord, back)) / (1 - cosine**2), 0.0), math.hypot(*chord))
    return 0.0
