"""The elements of a model that carry air, with the ports and the links that the file gives them."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Any

from ductwise.errors import Notice, printable
from ductwise.ifc.elements import keywords
from ductwise.ifc.elements.model import DAMPER_BY_NAME, DUCT_ROLES, NO_SERVICE, TOUCHING, Element, Port, Role, link
from ductwise.ifc.from_file.placements import Placements
from ductwise.ifc.from_file.properties import Properties

_AIR_CLASSES = {
    "IfcDuctSegment": Role.SEGMENT,
    "IfcDuctFitting": Role.FITTING,
    "IfcAirTerminal": Role.TERMINAL,
    "IfcDamper": Role.DAMPER,
    "IfcDuctSilencer": Role.SILENCER,
    "IfcFan": Role.FAN,
    "IfcUnitaryEquipment": Role.AIR_HANDLER,
    "IfcAirTerminalBox": Role.EQUIPMENT,
    "IfcAirToAirHeatRecovery": Role.EQUIPMENT,
    "IfcCoil": Role.EQUIPMENT,
    "IfcFilter": Role.EQUIPMENT,
    "IfcHumidifier": Role.EQUIPMENT,
}
# These carry air only if they are named as ducts or linked to one.
_OTHER_CLASSES = {
    "IfcFlowSegment": Role.SEGMENT,
    "IfcFlowFitting": Role.FITTING,
    "IfcFlowTerminal": Role.TERMINAL,
    "IfcStackTerminal": Role.TERMINAL,
    "IfcCooledBeam": Role.TERMINAL,
    "IfcFlowMovingDevice": Role.FAN,
    "IfcSensor": Role.SENSOR,
    "IfcFlowInstrument": Role.SENSOR,
}
_NEVER = ("IfcPipe", "IfcCable", "IfcJunctionBox", "IfcConveyor", "IfcValve", "IfcPump", "IfcCovering")
_RUNS = (Role.SEGMENT, Role.FITTING)
_OUTFLOW = {"SOURCE": 1, "SINK": -1}


@dataclass(frozen=True, slots=True)
class _Type:
    ifc_class: str = ""
    name: str = ""
    kind: str = ""
    sets: tuple[Any, ...] = ()


_UNTYPED = _Type()


def _text(value: Any) -> str:
    return printable(value) if isinstance(value, str) else ""


def _kind(entity: Any, index: int) -> str:
    kind = _text(entity.get_argument(index)) if len(entity) > index else ""
    return "" if kind in ("NOTDEFINED", "USERDEFINED") else kind


class ElementReader:
    """Relations are read once, from their own side: an inverse attribute costs ten times a plain one."""

    def __init__(self, model: Any, placements: Placements, properties: Properties) -> None:
        self._model = model
        self._placements = placements
        self._properties = properties
        self._types: dict[int, _Type] = {}
        self._entities: dict[int, Any] = {}
        self._classes: dict[int, str] = {}
        self._ports: dict[int, tuple[Any, int]] = {}  # each with its owner
        self._links: list[tuple[int, int]] = []

    def read(self, warnings: list[Notice]) -> list[Element]:
        self._read_types()
        for entity in self._model.by_type("IfcDistributionElement"):
            self._consider(entity)
        self._read_ports()
        air = self._carrying_air()
        elements = {key: self._element(key) for key in sorted(air)}
        self._attach_ports(elements)
        for element in elements.values():
            if element.role is Role.TERMINAL:
                self._read_flow_at_neck(element)
        self._place(elements)
        self._group(elements)
        _make_ids_unique(elements)
        if unknown := sum(name == "IfcFlowSegment" and key not in air for key, name in self._classes.items()):
            message = f"{unknown} flow segments have no type that says whether they are ducts, and were left out."
            warnings.append(Notice("untyped_segments", message + " If they are, export them with their types."))
        return list(elements.values())

    def _read_types(self) -> None:
        for relation in self._model.by_type("IfcRelDefinesByType"):
            if (one := relation.get_argument(5)) is not None:
                name, sets = _text(one.get_argument(2)), one.get_argument(5) or ()
                found = _Type(one.is_a().removesuffix("Type"), name, _kind(one, 9), sets)
                self._types.update((entity.id(), found) for entity in relation.get_argument(4) or ())

    def _consider(self, entity: Any) -> None:
        """IFC2x3 has only general classes for elements, and says on the type what each one is."""
        key, own = entity.id(), entity.is_a()
        typed = self._types.get(key, _UNTYPED).ifc_class
        general = own.startswith(("IfcFlow", "IfcEnergy", "IfcDistribution", "IfcBuildingElementProxy"))
        telling = typed and not typed.startswith(("IfcDistribution", "IfcBuildingElementProxy", "IfcType"))
        name = typed if general and telling else own
        if not name.startswith(_NEVER):
            self._entities[key], self._classes[key] = entity, name

    def _read_ports(self) -> None:
        owned = [
            (port, relation.get_argument(4))
            for relation in self._model.by_type("IfcRelNests")
            for port in relation.get_argument(5) or ()
        ]
        relations = self._model.by_type("IfcRelConnectsPortToElement")
        owned += [(relation.get_argument(4), relation.get_argument(5)) for relation in relations]
        has_medium = self._model.schema != "IFC2X3"
        for port, owner in owned:
            if port is None or owner is None or port.is_a() != "IfcDistributionPort":
                continue
            key = owner.id()
            if key not in self._entities and owner.is_a("IfcElement"):
                self._consider(owner)
            if key not in self._entities:
                continue
            foreign = has_medium and port.get_argument(8) in ("PIPE", "CABLE", "CABLECARRIER", "WIRELESS")
            if not foreign or self._classes[key].startswith("IfcDuct"):
                self._ports[port.id()] = (port, key)
        for relation in self._model.by_type("IfcRelConnectsPorts"):
            one, other = relation.get_argument(4), relation.get_argument(5)
            if one is not None and other is not None and one.id() in self._ports and other.id() in self._ports:
                self._links.append((one.id(), other.id()))

    def _role(self, key: int) -> Role:
        name = self._classes[key]
        return _AIR_CLASSES.get(name) or _OTHER_CLASSES.get(name, Role.EQUIPMENT)

    def _carrying_air(self) -> set[int]:
        """From equipment the search goes no further, since its other ports may lead to water."""
        found = [key for key, name in self._classes.items() if name in _AIR_CLASSES]
        barred = set()
        for key, name in self._classes.items():
            if name in ("IfcFlowSegment", "IfcFlowFitting"):
                entity = self._entities[key]
                text = f"{self._words(key)} {self._properties.set_names(entity)}"
                if keywords.NOT_DUCT.search(text):
                    barred.add(key)
                elif keywords.DUCT.search(text):
                    found.append(key)
        for key in barred:
            del self._classes[key]
        air = set(found)
        linked: dict[int, list[int]] = {}
        for pair in self._links:
            one, other = (self._ports[port][1] for port in pair)
            if one not in air or other not in air:
                linked.setdefault(one, []).append(other)
                linked.setdefault(other, []).append(one)
        for key in found:
            if key in linked and (self._role(key) in _RUNS or self._classes[key] in ("IfcAirTerminal", "IfcFan")):
                fresh = {other for other in linked[key] if other not in air and other not in barred}
                air |= fresh
                found += fresh
        return air | self._might_carry_air()

    def _might_carry_air(self) -> set[int]:
        """Equipment of any class, since a duct may end at it with no link. What none reaches is dropped later."""
        with_ports = {owner for _, owner in self._ports.values()}
        return {
            key
            for key in self._classes
            if self._role(key) not in DUCT_ROLES
            and (
                key in with_ports
                or self._entities[key].is_a("IfcEnergyConversionDevice")
                or self._role(key) is Role.SENSOR
            )
        }

    def _words(self, key: int) -> str:
        entity = self._entities[key]
        return f"{entity.get_argument(2) or ''} {entity.get_argument(4) or ''} {self._types.get(key, _UNTYPED).name}"

    def _element(self, key: int) -> Element:
        entity, typed, name = self._entities[key], self._types.get(key, _UNTYPED), self._classes[key]
        global_id = _text(entity.get_argument(0)).strip() or f"#{key}"
        element = Element(global_id, global_id, self._role(key), entity, name, _text(entity.get_argument(2)))
        element.words = self._words(key)[:500]
        element.kind = _kind(entity, 8) or typed.kind
        element.facts = self._properties.of(entity, typed.sets)
        if name.startswith("IfcFlow") and element.role is not Role.SENSOR:
            message = f"This {name} has no type. It is taken for part of the ducts by its name or its links."
            element.assume("class_guessed", message)
        elif element.role is Role.EQUIPMENT and name not in _AIR_CLASSES:
            if keywords.DAMPER.search(element.words):
                element.kind = DAMPER_BY_NAME
            elif keywords.FAN.search(element.words):
                element.role = Role.AIR_HANDLER
                element.assume("class_guessed", f"This {name} is taken for a fan or an air handler by its name.")
        return element

    def _attach_ports(self, elements: dict[int, Element]) -> None:
        ports: dict[int, Port] = {}
        for key, (entity, owner) in sorted(self._ports.items()):
            if owner in elements:
                frame = self._placements.of(entity)
                port = ports[key] = elements[owner].add_port(frame and frame[3], frame and frame[2])
                port.entity, port.outflow = entity, _OUTFLOW.get(entity.get_argument(7), 0)
        for one, other in self._links:
            if one in ports and other in ports:
                _link_once(ports[one], ports[other])

    def _read_flow_at_neck(self, terminal: Element) -> None:
        """The flow on the port at either side of its one link goes before its type's, and after its own."""
        if len(terminal.neighbours()) > 1 or "flow" in self._properties.of(terminal.entity):
            return
        for port in (*terminal.ports, *(one.mate for one in terminal.ports if one.mate)):
            if port.entity is not None and (flow := self._properties.of(port.entity).get("flow")):
                terminal.facts["flow"] = flow
                return

    def _place(self, elements: dict[int, Element]) -> None:
        whole_of = {
            part.id(): relation.get_argument(4)
            for relation in self._model.by_type("IfcRelAggregates")
            for part in relation.get_argument(5) or ()
        }
        for relation in self._model.by_type("IfcRelContainedInSpatialStructure"):
            place = relation.get_argument(5)
            for _ in range(10):  # from a room up to its storey
                if place is None or place.is_a() == "IfcBuildingStorey":
                    break
                place = whole_of.get(place.id())
            name = _text(place.get_argument(2)) if place is not None else ""
            for entity in relation.get_argument(4) or ():
                if element := elements.get(entity.id()):
                    element.storey = name

    def _group(self, elements: dict[int, Element]) -> None:
        for relation in self._model.by_type("IfcRelAssignsToGroup"):
            group = relation.get_argument(6)
            if group is None or not group.is_a("IfcSystem") or group.is_a() == "IfcZone":
                continue
            name = _text(group.get_argument(2))
            service = keywords.service_in(" ".join(_text(group.get_argument(at)) for at in range(2, len(group))))
            for entity in relation.get_argument(4) or ():
                if (element := elements.get(entity.id())) and not element.system:
                    element.system, element.service = name, service
        for element in elements.values():
            if element.service is NO_SERVICE and "service" in element.facts:
                element.service = keywords.service_in(element.facts["service"].value[:200])
            if element.service is NO_SERVICE and element.role in (Role.TERMINAL, Role.FAN):
                element.service = keywords.service_in(element.words)
            if element.service is NO_SERVICE and element.role is Role.TERMINAL:
                ports = (port.entity for port in element.ports if port.entity is not None)
                element.service = keywords.service_in(" ".join(_kind(port, 9) for port in ports))


def _link_once(one: Port, other: Port) -> None:
    """Revit links some pairs twice at one place, which is no loop. A port with two partners becomes two ports."""
    if one.owner is other.owner:
        return
    for port in one.owner.ports:
        same_pair = port.mate and port.mate.owner is other.owner
        if same_pair and (not (port.point and one.point) or math.dist(port.point, one.point) < TOUCHING):
            for spare in (one, other):
                if spare.mate is None and spare in spare.owner.ports:
                    spare.owner.ports.remove(spare)
            return
    link(_free(one), _free(other))


def _free(port: Port) -> Port:
    if port.mate is None and port in port.owner.ports:
        return port
    twin = port.owner.add_port(port.point, port.axis)
    twin.entity = port.entity
    return twin


def _make_ids_unique(elements: dict[int, Element]) -> None:
    seen: Counter[str] = Counter()
    for key, element in elements.items():
        seen[element.id] += 1
        if seen[element.id] > 1:
            element.id = element.global_id = f"{element.id}#{key}"
            element.assume("repeated_id", "Another element has the same GlobalId, so this one's line number is added.")
