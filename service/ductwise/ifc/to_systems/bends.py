"""Measures a bend from its two ports, and chooses the library's elbow for it. Angles are in degrees."""

import math
from typing import NamedTuple

from ductwise.ifc.elements import keywords
from ductwise.ifc.elements.model import CrossSection, Element, Port, Role
from ductwise.ifc.elements.vectors import (
    ORIGIN,
    Vector,
    aligned,
    cross,
    degrees_between,
    dot,
    minus,
    normalized,
    scaled,
)
from ductwise.ifc.to_systems.import_log import JsonObject
from ductwise.physics.geometry import ROUND

_STRAIGHT = 2.0  # A fitting that turns by less than this is straight.


class Bend(NamedTuple):
    """A turn, with the `radius` of its centre line in metres if that is known.

    `length` runs from both ports to where their centre lines cross. `normal` is perpendicular to the plane of the turn.
    """

    angle: float
    radius: float | None = None
    length: float = 0.0
    normal: Vector | None = None


def duct_axis(port: Port) -> Vector | None:
    """The direction out of a port along the rigid duct that is linked to it. It is surer than the port's own axis."""
    mate = port.mate
    if mate and mate.axis and mate.owner.role is Role.SEGMENT and not mate.owner.flexible:
        return scaled(mate.axis, -1.0)
    return None


def port_axis(port: Port) -> Vector | None:
    """The axis of a port or else of its mate, which may point either way."""
    return port.axis or (port.mate.axis if port.mate else None)


def stated_angle(element: Element) -> float | None:
    """The angle in a fitting's properties, or else in its name."""
    if "angle" in element.properties:
        return float(element.properties["angle"].value)
    found = keywords.DEGREES.search(element.search_text)
    return float(found[1]) if found and 5 <= float(found[1]) <= 180 else None


def find_bend(element: Element, entry: Port, beyond: Port) -> Bend | None:
    """The turn between two ports of a fitting, or None if the fitting is straight."""
    is_bend = keywords.is_bend(element)
    is_resized = bool(entry.size and beyond.size and entry.size.differs_from(beyond.size))
    chord = minus(beyond.point, entry.point) if entry.point and beyond.point else ORIGIN
    line, span = normalized(chord), math.hypot(*chord)
    duct_axes = [duct_axis(entry), duct_axis(beyond)]
    first, last = duct_axes[0] or port_axis(entry), duct_axes[1] or port_axis(beyond)
    if all(duct_axes) and first and last:
        return _bend_between(element, scaled(first, -1.0), last, chord, is_resized)
    if line and first and last:
        first, last = aligned(first, line), aligned(last, line)
        slopes = [degrees_between(axis, line) for axis in (first, last)]
        if abs(degrees_between(first, last) - sum(slopes)) > _STRAIGHT and is_bend:
            # No arc fits both axes. Only the axis of a duct is trusted then.
            trusted = [slope for slope, axis in zip(slopes, duct_axes, strict=True) if axis]
            return _circular_arc(trusted[0], span) if trusted else _guessed_bend(element)
        return _bend_between(element, first, last, chord, is_resized)
    if line and (axis := first or last) and (is_bend or not is_resized):
        return _circular_arc(degrees_between(aligned(axis, line), line), span)
    if is_bend or (stated_angle(element) and not is_resized and element.predefined_type in ("", "JUNCTION")):
        return _guessed_bend(element)
    if not is_resized:
        element.assume("fitting_unknown", "Nothing shows that it turns or tapers, so it has no loss.")
    return None


def _bend_between(element: Element, first: Vector, last: Vector, chord: Vector, is_resized: bool) -> Bend | None:
    """The turn from the direction `first` to the direction `last`. `chord` runs from the one port to the other."""
    angle, line = degrees_between(first, last), normalized(chord)
    if angle < _STRAIGHT:
        if line and degrees_between(first, line) > 10 and not is_resized:
            element.assume("offset", "It shifts the duct sideways. The library has no loss for that, so it has none.")
        return None
    if not line:
        return Bend(round(angle, 1), 0.0)
    normal = normalized(cross(first, last)) or normalized(cross(first, line))
    if angle > 135:  # The centre lines cross far outside such a bend, so its length is that of the arc.
        radius = math.hypot(*chord) / 2 / math.sin(math.radians(angle / 2))
        return Bend(round(angle, 1), radius, radius * math.radians(angle), normal)
    # The legs are the two distances for which `chord = legs[0] * first + legs[1] * last`.
    cosine, onto_first, onto_last = dot(first, last), dot(chord, first), dot(chord, last)
    legs = [max(0.0, (a - cosine * b) / (1 - cosine**2)) for a, b in ((onto_first, onto_last), (onto_last, onto_first))]
    return Bend(round(angle, 1), min(legs) / math.tan(math.radians(angle / 2)), sum(legs), normal)


def _circular_arc(slope: float, span: float) -> Bend | None:
    """The arc whose chord is `span` metres long, and makes the angle `slope` with the arc at either end."""
    if 2 * slope <= _STRAIGHT:
        return None
    half = math.radians(slope)
    return Bend(round(2 * slope, 1), span / 2 / math.sin(half), span / max(math.cos(half), 0.5))


def _guessed_bend(element: Element) -> Bend:
    stated = stated_angle(element)
    angle = stated or 90.0
    source = "as its properties or its name say" if stated else "for want of any other"
    element.assume("angle_guessed", f"Its ports do not show its angle, which is taken as {angle:g}°, {source}.")
    radius = element.properties["radius"].value if "radius" in element.properties else 0.0
    return Bend(angle, None, 2 * radius * math.tan(math.radians(min(angle, 135) / 2)))


def size_in_plane(size: CrossSection, bend: Bend, ports: tuple[Port, Port]) -> CrossSection:
    """The size with its `width` in the plane of the turn, which is how the library's elbows take it.

    If no body shows which way a duct's width lies, it is taken to be level.
    """
    if size.shape == ROUND or bend.normal is None:
        return size
    for drawn in (port.size for port in ports):
        if drawn and drawn.width_direction and {drawn.width, drawn.height} == {size.width, size.height}:
            size, width_in_plane = drawn, abs(dot(drawn.width_direction, bend.normal)) < 0.7
            break
    else:
        width_in_plane = abs(bend.normal[2]) > 0.7
    return size if width_in_plane else CrossSection(size.shape, size.height, size.width)


def elbow(element: Element, bend: Bend, size: CrossSection | None) -> JsonObject:
    """The fitting for a bend: a smooth elbow, or a mitred one if it is very tight or is named as one."""
    radius, stated = bend.radius, element.properties.get("radius")
    # Straight collars make the radius that is measured between the ports too large, so a smaller stated one is used.
    if stated and size and size.width / 2 <= stated.value <= (radius or math.inf):
        radius = stated.value
    ratio = round(radius / size.width, 3) if radius is not None and size else 1.0
    is_mitred = ratio < 0.5 or len(element.ports) > 2 or keywords.MITRE.search(element.search_text)
    may_have_vanes = size and size.shape != ROUND and abs(bend.angle - 90) < 5
    if is_mitred and may_have_vanes and keywords.VANES.search(element.search_text):
        element.assume("fitting", "By its name, a mitred elbow with single turning vanes.")
        return {"fitting": "vaned_elbow"}
    if is_mitred:
        element.assume("fitting", f"Taken as a mitred elbow of {bend.angle:g}° with no vanes.")
        return {"fitting": "mitred_elbow", "angle": bend.angle}
    ratio = min(ratio, 10.0)
    element.assume("fitting", f"Taken as a smooth elbow of {bend.angle:g}°, its radius {ratio:g} times its size.")
    return {"fitting": "radius_elbow", "angle": bend.angle, "radius_ratio": ratio}


def mitred_joint(port: Port) -> JsonObject | None:
    """The elbow that two rigid ducts make if they meet at an angle at this port, with no fitting between them."""
    ahead = duct_axis(port)
    if ahead and port.axis and not port.owner.flexible and 5 < (angle := degrees_between(port.axis, ahead)) < 150:
        port.owner.assume("fitting", f"It meets the next duct at {angle:.0f}°, which is taken as a mitred elbow.")
        return {"fitting": "mitred_elbow", "angle": round(angle, 1)}
    return None
