"""A duct network as the import sees it: elements, their ports and the links between those. Metres throughout."""

import math
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from ductwise.ifc.elements.vectors import Vector
from ductwise.physics.geometry import FLAT_OVAL, ROUND
from ductwise.vocabulary.section import SIZE_BOUNDS

DAMPER_BY_NAME = "DAMPER"  # the kind of a piece of equipment whose class does not say that it is one
TOUCHING = 0.005  # two points nearer than this are one


class Role(StrEnum):
    """What an element does to the air. Its value is the first tag of the element's section."""

    SEGMENT = "segment"
    FITTING = "fitting"
    TERMINAL = "terminal"
    DAMPER = "damper"
    SILENCER = "silencer"
    FAN = "fan"
    AIR_HANDLER = "air_handler"
    EQUIPMENT = "equipment"
    SENSOR = "sensor"
    TAP = "tap"  # not in the file: the place where a branch leaves the side of a duct


DUCT_ROLES = frozenset((Role.SEGMENT, Role.FITTING, Role.TERMINAL, Role.DAMPER, Role.SILENCER))
FAN_ROLES = frozenset((Role.FAN, Role.AIR_HANDLER))


class Service(NamedTuple):
    """`stream` is 1 for air on its way to the rooms and -1 for air from them. `outward` is 1 away from the fan."""

    stream: int
    outward: int


NO_SERVICE = Service(0, 0)


class Size(NamedTuple):
    """A clear cross-section. `across` is the direction of `width`, where a body shows it."""

    shape: str
    width: float
    height: float
    across: Vector | None = None

    @property
    def area(self) -> float:
        if self.shape in (ROUND, FLAT_OVAL):
            minor, major = sorted((self.width, self.height))
            return math.pi * minor**2 / 4 + minor * (major - minor)
        return self.width * self.height

    @property
    def possible(self) -> bool:
        return all(0.01 <= side <= SIZE_BOUNDS[1] for side in (self.width, self.height))


@dataclass(slots=True, eq=False)
class Port:
    """`axis` is the line of the air, in either sense. `outflow` is the file's claim: 1 out of the owner, -1 in."""

    owner: "Element"
    point: Vector | None = None
    axis: Vector | None = None
    outflow: int = 0
    entity: Any = None
    mate: "Port | None" = None
    size: Size | None = None


@dataclass(slots=True, eq=False)
class Element:
    """`id` names its section, and is `global_id` unless the element makes several. `kind` is its predefined type."""

    id: str
    global_id: str
    role: Role
    entity: Any
    ifc_class: str
    name: str = ""
    words: str = ""
    kind: str = ""
    storey: str = ""
    system: str = ""
    service: Service = NO_SERVICE
    ports: list[Port] = field(default_factory=list)
    facts: dict[str, Any] = field(default_factory=dict)
    size: Size | None = None
    length: float | None = None
    liner: float = 0.0
    flexible: bool = False
    assumptions: list[tuple[str, str]] = field(default_factory=list)

    def assume(self, code: str, message: str) -> None:
        if (code, message) not in self.assumptions:
            self.assumptions.append((code, message))

    def add_port(self, point: Vector | None, axis: Vector | None) -> Port:
        port = Port(self, point, axis)
        self.ports.append(port)
        return port

    def neighbours(self) -> list["Element"]:
        return [port.mate.owner for port in self.ports if port.mate]


def link(one: Port, other: Port) -> None:
    one.mate, other.mate = other, one


def networks(elements: list[Element]) -> list[list[Element]]:
    """The groups of elements that are linked to each other, in the order of the file."""
    seen: set[Element] = set()
    found = []
    for start in elements:
        if start not in seen:
            seen.add(start)
            group = [start]
            for element in group:
                for port in element.ports:
                    if port.mate and port.mate.owner not in seen:
                        seen.add(port.mate.owner)
                        group.append(port.mate.owner)
            found.append(group)
    return found
