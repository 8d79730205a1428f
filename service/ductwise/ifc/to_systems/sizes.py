"""The size of the opening at every port: a duct's own, the port's, the body's, or else a neighbour's."""

import re
from collections.abc import Callable

from ductwise.ifc.elements import keywords
from ductwise.ifc.elements.model import Element, Port, Role, Size
from ductwise.ifc.from_file.bodies import Bodies
from ductwise.ifc.from_file.properties import Fact, Properties
from ductwise.ifc.from_file.solids import opening_at
from ductwise.physics.geometry import FLAT_OVAL, RECTANGULAR, ROUND
from ductwise.quantities.numbers import UnreadableError
from ductwise.quantities.sizes import read_size


def stated_size(facts: dict[str, Fact]) -> Size | None:
    """Revit writes `270/270` for rectangular ducts too, so only `Shape` or the body makes a duct oval."""
    named = str(facts["shape"].value).upper() if "shape" in facts else ""
    width, height, diameter = (facts[name].value if name in facts else 0.0 for name in ("width", "height", "diameter"))
    if width and height and named != "ROUND":
        size = Size(FLAT_OVAL if "OVAL" in named else RECTANGULAR, width, height)
    else:
        size = Size(ROUND, diameter or width, diameter or width)
    if size.possible and (size.shape != ROUND or diameter or named in ("ROUND", "")):
        return size
    return _written_size(facts)


def _written_size(facts: dict[str, Fact]) -> Size | None:
    """From text such as `400x200`, or `Ø160-Ø160` where all of a fitting's openings are alike."""
    openings = set(re.split("-", facts["size"].value[:100])) if "size" in facts else set()
    if len(openings) != 1:
        return None
    text = openings.pop()
    system = "si" if re.search(r"(?<![\d.])(?:1[5-9]|[2-9]\d)\d", text) else facts["size"].system  # 150 is no inches
    try:
        sides = [float(unit.to_si(number)) for number, unit in read_size(text, system).sides]
    except UnreadableError:
        return None
    size = Size(ROUND if len(sides) == 1 else RECTANGULAR, sides[0], sides[-1])
    return size if size.possible and min(sides) >= 0.05 else None


def size_ports(elements: list[Element], properties: Properties, bodies: Bodies) -> None:
    for duct in elements:
        if duct.size:
            for port in duct.ports:
                port.size = duct.size
                if port.mate and not port.mate.owner.size:
                    port.mate.size = duct.size
    unsized = [port for element in elements for port in element.ports if not port.size]
    _ask(unsized, lambda port: stated_size(properties.of(port.entity)) if port.entity is not None else None)
    _spread(unsized, _keeps_size)
    _ask(unsized, lambda port: _shown_by_owner(port, bodies))
    _spread(unsized, lambda element: element.role is not Role.TAP)
    _spread(unsized, lambda element: True)
    for duct in elements:
        if duct.role is Role.SEGMENT and not duct.size and (size := duct.ports[0].size or duct.ports[1].size):
            duct.size = duct.ports[0].size = duct.ports[1].size = size
            duct.assume("size_guessed", "It has no size of its own, so it takes that of its ports or its neighbours.")


def _shown_by_owner(port: Port, bodies: Bodies) -> Size | None:
    owner = port.owner
    if owner.role is Role.TERMINAL:  # its sides are its face's, which is its opening only in the side of a duct
        in_side = port.mate and port.mate.owner.role is Role.TAP
        return stated_size(owner.facts) if in_side else _written_size(owner.facts)
    if owner.role not in (Role.FITTING, Role.DAMPER) or (port.mate and port.mate.owner.role is Role.TAP):
        return None
    if len(owner.ports) <= 2 and (size := _written_size(owner.facts)):
        return size
    cloud = bodies.cloud(owner.entity)
    return opening_at(cloud, port.point, port.axis) if cloud is not None and port.point and port.axis else None


def _keeps_size(element: Element) -> bool:
    if element.role is Role.FITTING:
        return len(element.ports) == 2 and (element.kind == "BEND" or bool(keywords.BEND.search(element.words)))
    return element.role in (Role.DAMPER, Role.SENSOR, Role.SEGMENT)


def _give(port: Port, size: Size) -> None:
    port.size = size
    if port.mate and not port.mate.size:
        port.mate.size = size


def _ask(ports: list[Port], source: Callable[[Port], Size | None]) -> None:
    for port in ports:
        if not port.size and (size := source(port)):
            _give(port, size)


def _spread(ports: list[Port], passes: Callable[[Element], bool]) -> None:
    """Through each element that `passes`, from its largest opening to those that have no size."""
    waiting = list(dict.fromkeys(port.owner for port in ports if not port.size))
    for element in waiting:
        known = [port.size for port in element.ports if port.size]
        if known and len(known) < len(element.ports) and passes(element):
            size = max(known, key=lambda one: one.area)._replace(across=None)
            for port in element.ports:
                if not port.size:
                    _give(port, size)
                    waiting += [port.mate.owner] if port.mate else []
                    if element.role is Role.TAP and port.mate:
                        port.mate.owner.assume("size_guessed", "It has no size, so it takes that of the duct it is on.")
                    elif element.role is Role.FITTING and not _keeps_size(element):
                        element.assume("size_guessed", "An opening of unknown size takes that of the largest other.")
