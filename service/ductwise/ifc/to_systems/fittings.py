"""What an element loses as the air passes through it: its fittings from the library, or its stated pressure drop.

`entry` is an element's port towards the fan, and `beyond` its other port. `outward` is 1 if the air runs away from the
fan, and -1 if it runs towards it. Lengths are in metres.
"""

import math
from typing import NamedTuple

from ductwise.ifc.elements.model import CrossSection, Element, Port, Role
from ductwise.ifc.elements.vectors import dot
from ductwise.ifc.options import PRESSURE_DROP
from ductwise.ifc.to_systems.bends import elbow, find_bend, mitred_joint, size_in_plane
from ductwise.ifc.to_systems.import_log import ImportLog, JsonObject
from ductwise.physics.geometry import FLAT_OVAL, ROUND
from ductwise.quantities import kinds

# The pressure drops on ducts and fittings are not read, because they are the results of some other program.
_RATED_ROLES = (Role.TERMINAL, Role.DAMPER, Role.SILENCER, Role.EQUIPMENT)


class Passage(NamedTuple):
    """The size, the length and the fittings that an element's section gets."""

    size: CrossSection | None
    length: float | None
    fittings: list[JsonObject]


def size_fields(size: CrossSection | None, log: ImportLog, prefix: str = "") -> JsonObject:
    """A size as the fields of a section or, with the prefix `outlet_`, of a transition."""
    if size is None:
        return {}
    width = log.in_caller_units(size.width, kinds.SIZE)
    if size.shape == ROUND:
        return {f"{prefix}diameter": width}
    fields: JsonObject = {f"{prefix}width": width, f"{prefix}height": log.in_caller_units(size.height, kinds.SIZE)}
    return fields | {f"{prefix}shape": FLAT_OVAL} if size.shape == FLAT_OVAL else fields


def two_port_fitting(entry: Port, beyond: Port, outward: int, log: ImportLog) -> Passage:
    """A fitting as an elbow, a transition, both or neither."""
    element = entry.owner
    inlet, outlet = (entry.size, beyond.size) if outward > 0 else (beyond.size, entry.size)
    is_tap_collar = any(port.mate and port.mate.owner.role is Role.TAP for port in (entry, beyond))
    bend = None if is_tap_collar and element.predefined_type != "BEND" else find_bend(element, entry, beyond)
    span = math.dist(entry.point, beyond.point) if entry.point and beyond.point else 0.0
    if not (span or bend) and "length" in element.properties:
        span = element.properties["length"].value
    length = bend.length if bend else span
    size = size_in_plane(inlet, bend, (entry, beyond)) if bend and inlet else inlet
    fittings = [elbow(element, bend, size)] if bend else []
    if inlet and outlet and inlet.differs_from(outlet):
        fittings.append(_transition(element, inlet, outlet, span, log))
        length = length if bend else 0.0  # A transition's loss coefficient already includes its friction.
    return Passage(size, min(length, 100.0), fittings)


def duct_joint(outlet: Port, log: ImportLog) -> list[JsonObject]:
    """The fittings for a change of direction or of size, where the air leaves a duct straight into another duct."""
    if not (outlet.mate and outlet.mate.owner.role is Role.SEGMENT):
        return []
    fittings = [joint] if (joint := mitred_joint(outlet)) else []
    size, next_size = outlet.owner.size, outlet.mate.size
    if size and next_size and size.differs_from(next_size):
        fittings.append(_transition(outlet.owner, size, next_size, 0.0, log))
    return fittings


def _transition(
    element: Element, inlet: CrossSection, outlet: CrossSection, length: float, log: ImportLog
) -> JsonObject:
    way = "enlargement" if outlet.area > inlet.area else "contraction"
    if _is_measured_crosswise(inlet, outlet):
        outlet = outlet._replace(width=outlet.height, height=outlet.width)
    fitting = {"fitting": f"sudden_{way}", **size_fields(outlet, log, "outlet_")}
    if not 0.005 < length < 20:
        element.assume("fitting", f"The size changes here with no taper, so it is a sudden {way}.")
        return fitting
    element.assume("fitting", f"Taken as a gradual {way} over the distance between its ports.")
    return fitting | {"fitting": f"gradual_{way}", "length": log.in_caller_units(round(length, 6), kinds.LENGTH)}


def _is_measured_crosswise(inlet: CrossSection, outlet: CrossSection) -> bool:
    """Whether one seems wide and the other tall only because their widths are measured in different directions."""
    if ROUND in (inlet.shape, outlet.shape) or not (inlet.width_direction and outlet.width_direction):
        return False
    wide_and_tall = (inlet.width - inlet.height) * (outlet.width - outlet.height) < 0
    return wide_and_tall and abs(dot(inlet.width_direction, outlet.width_direction)) < 0.7


def open_damper(element: Element, size: CrossSection | None) -> JsonObject:
    """The fitting for a damper that has no pressure drop."""
    name = "butterfly_damper" if size and size.shape == ROUND else "opposed_blade_damper"
    element.assume("fitting", f"Taken as a fully open {name.replace('_', ' ')}.")
    return {"fitting": name}


def plain_opening(outward: int) -> JsonObject:
    """The fitting for an open end, or for a terminal that has no pressure drop."""
    return {"fitting": "exit" if outward > 0 else "abrupt_entry"}


def stated_pressure_drop(element: Element, log: ImportLog) -> float | None:
    """The element's loss at its design flow in Pa, as the caller gives it or else as the model does."""
    if log.use_option("pressure_drops", element):
        return log.options.pressure_drops[element.id]
    stated = element.properties.get("pressure_drop")
    if not (stated and element.role in _RATED_ROLES):
        return None
    if PRESSURE_DROP.is_implausible(stated.value):
        element.assume("pressure_drop_ignored", f"Its `{stated.label}` is too large for a loss on the air side.")
        return None
    if stated.is_bare:
        element.assume("bare_pressure_drop", f"`{stated.label}` is a plain number, read in the file's unit.")
    element.assume("pressure_drop_read", f"Its loss at the design flow is its `{stated.label}`.")
    return float(stated.value)
