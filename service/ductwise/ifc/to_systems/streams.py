"""An air handler or a heat exchanger may carry two streams of air, which are two systems."""

from dataclasses import replace
from itertools import combinations, islice

from ductwise.ifc.elements.model import FAN_ROLES, Element, Port, Role
from ductwise.ifc.elements.vectors import dot, minus, unit

_UNITS = (*FAN_ROLES, Role.EQUIPMENT)
_SEARCHED = 200  # elements


def split_streams(element: Element) -> list[Element]:
    """The element, and a twin that takes the extract air's ports where it has two ways in and two ways out."""
    linked = [port for port in element.ports if port.mate] if element.role in _UNITS else []
    exchanger = element.ifc_class == "IfcAirToAirHeatRecovery"
    if len(linked) < (3 if exchanger else 4):  # with fewer, the return air is one of the fan's intakes
        return [element]
    streams = {port: _stream_beyond(port) for port in linked}
    extract = [port for port in linked if streams[port] < 0]
    if len(linked) == 4 and len(extract) != 2 and sum(streams[port] > 0 for port in linked) == 2:
        extract = [port for port in linked if streams[port] <= 0]
    by = "by their systems"
    if exchanger and len(linked) == 4 and len(extract) != 2:
        extract, by = list(max(combinations(linked, 2), key=lambda pair: _facing(*pair))), "by which face each other"
    if len(extract) in (0, len(linked)) or not (exchanger or extract[1:]):
        return [element]
    element.assume("two_streams", f"It is taken to carry two separate streams of air, its ports paired {by}.")
    twin = replace(element, id=f"{element.id}:2", ports=extract, assumptions=[])
    element.ports = [port for port in element.ports if port not in extract]
    for port in extract:
        port.owner = twin
    return [element, twin]


def _stream_beyond(port: Port) -> int:
    """That of the nearest duct element which names one."""
    assert port.mate
    queue, seen = [port.mate.owner], {port.owner, port.mate.owner}
    for element in islice(queue, _SEARCHED):
        if element.role in _UNITS and len(element.neighbours()) > 2:
            continue
        if element.service.stream and element.role not in _UNITS:
            return element.service.stream
        fresh = [other for other in element.neighbours() if other not in seen]
        seen.update(fresh)
        queue += fresh
    return 0


def _facing(one: Port, other: Port) -> float:
    line = one.point and other.point and unit(minus(one.point, other.point))
    return abs(dot(line, one.axis)) + abs(dot(line, other.axis)) if line and one.axis and other.axis else 0.0
