"""Decides which of a model's entities carry air, from their classes, their types, their names and their links.

Entities are known by their STEP ids, the numbers after `#` in the file. Each relation is read once from its own side,
because an inverse attribute costs IfcOpenShell far more than a direct one.
"""

from typing import Any, NamedTuple

from ductwise.ifc.elements import keywords
from ductwise.ifc.elements.model import DUCT_ROLES, Role
from ductwise.ifc.elements.networks import link_arrays
from ductwise.ifc.from_file.attributes import as_text, attribute, enum_value, optional_attribute
from ductwise.ifc.from_file.properties import PropertyReader
from ductwise.systems.network.graph import breadth_first_forest

AIR_CLASSES = {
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
# An entity of one of these classes carries air only if it is named as a duct or is linked to one.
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
_NEVER_AIR = ("IfcPipe", "IfcCable", "IfcJunctionBox", "IfcConveyor", "IfcValve", "IfcPump", "IfcCovering")
_NON_AIR_PORTS = ("PIPE", "CABLE", "CABLECARRIER", "WIRELESS")


class ElementType(NamedTuple):
    """What an entity takes from its `IfcTypeObject`. `ifc_class` is the type's class without the ending `Type`."""

    ifc_class: str = ""
    name: str = ""
    predefined_type: str = ""
    property_sets: tuple[Any, ...] = ()


_UNTYPED = ElementType()


class Candidate(NamedTuple):
    """An entity that may carry air. `ifc_class` is its own class, or its type's where that says more."""

    entity: Any
    ifc_class: str
    type: ElementType
    role: Role

    def search_text(self) -> str:
        """Its names, in which keywords are searched for."""
        name, object_type = attribute(self.entity, "Name"), attribute(self.entity, "ObjectType")
        return f"{name or ''} {object_type or ''} {self.type.name}"


class Classifier:
    """Holds a model's `candidates`, their `ports` each with its owner's id, and the `links` between those ports."""

    def __init__(self, model: Any) -> None:
        self.candidates: dict[int, Candidate] = {}
        self.ports: dict[int, tuple[Any, int]] = {}
        self.links: list[tuple[int, int]] = []
        self._types = _read_types(model)
        for entity in model.by_type("IfcDistributionElement"):
            self._add_candidate(entity)
        self._read_ports(model)
        self._read_links(model)

    def air_side_ids(self, properties: PropertyReader) -> set[int]:
        """The candidates that carry air. Those whose names show them to be pipes or trays stop being candidates."""
        certain = [step_id for step_id, candidate in self.candidates.items() if candidate.ifc_class in AIR_CLASSES]
        for step_id, candidate in list(self.candidates.items()):
            if candidate.ifc_class in ("IfcFlowSegment", "IfcFlowFitting"):
                text = f"{candidate.search_text()} {properties.set_names(candidate.entity)}"
                if keywords.NOT_DUCT.search(text):
                    del self.candidates[step_id]
                elif keywords.DUCT.search(text):
                    certain.append(step_id)
        return self._reached_from(certain) | self._possible_equipment()

    def _add_candidate(self, entity: Any) -> None:
        """IFC2x3 has only general classes for elements, such as `IfcFlowSegment`. Their types say what they are."""
        step_id, own_class = entity.id(), entity.is_a()
        its_type = self._types.get(step_id, _UNTYPED)
        is_general = own_class.startswith(("IfcFlow", "IfcEnergy", "IfcDistribution", "IfcBuildingElementProxy"))
        type_is_general = its_type.ifc_class.startswith(("IfcDistribution", "IfcBuildingElementProxy", "IfcType"))
        ifc_class = its_type.ifc_class if is_general and its_type.ifc_class and not type_is_general else own_class
        if not ifc_class.startswith(_NEVER_AIR):
            role = AIR_CLASSES.get(ifc_class) or _OTHER_CLASSES.get(ifc_class, Role.EQUIPMENT)
            self.candidates[step_id] = Candidate(entity, ifc_class, its_type, role)

    def _read_ports(self, model: Any) -> None:
        """IFC4 nests a port in its element, and IFC2x3 has a relation of its own for that."""
        owned = []
        for relation in model.by_type("IfcRelNests"):
            owner = attribute(relation, "RelatingObject")
            owned += [(port, owner) for port in attribute(relation, "RelatedObjects") or ()]
        for relation in model.by_type("IfcRelConnectsPortToElement"):
            owned.append((attribute(relation, "RelatingPort"), attribute(relation, "RelatedElement")))
        for port, owner in owned:
            if port is None or owner is None or port.is_a() != "IfcDistributionPort":
                continue
            owner_id = owner.id()
            if owner_id not in self.candidates and owner.is_a("IfcElement"):
                self._add_candidate(owner)
            if (candidate := self.candidates.get(owner_id)) and (
                candidate.ifc_class.startswith("IfcDuct")
                or optional_attribute(port, "PredefinedType") not in _NON_AIR_PORTS
            ):
                self.ports[port.id()] = (port, owner_id)

    def _read_links(self, model: Any) -> None:
        for relation in model.by_type("IfcRelConnectsPorts"):
            port, other = attribute(relation, "RelatingPort"), attribute(relation, "RelatedPort")
            if port is not None and other is not None:
                port_id, other_id = port.id(), other.id()
                if port_id in self.ports and other_id in self.ports:
                    self.links.append((port_id, other_id))

    def _reached_from(self, certain: list[int]) -> set[int]:
        """The candidates in `certain`, and all that a breadth-first search along the links reaches from them.

        The search goes no further from a piece of equipment, because its other ports may lead to water.
        """
        step_ids = list(self.candidates)
        nodes, source = {step_id: node for node, step_id in enumerate(step_ids)}, len(step_ids)
        passing = {
            step_id
            for step_id, candidate in self.candidates.items()
            if candidate.role in (Role.SEGMENT, Role.FITTING) or candidate.ifc_class in ("IfcAirTerminal", "IfcFan")
        }
        owners = [(self.ports[port][1], self.ports[other][1]) for port, other in self.links]
        owners += [(second, first) for first, second in owners]
        pairs = [(nodes[first], nodes[second]) for first, second in owners if first in passing and second in nodes]
        pairs += [(source, nodes[step_id]) for step_id in certain]  # One extra node starts the search at all of them.
        forest = breadth_first_forest(*link_arrays(pairs), source + 1, [source], directed=True)
        return {step_ids[node] for node in forest.order[1:].tolist()}

    def _possible_equipment(self) -> set[int]:
        """Equipment of any class, because a duct may end at it with no link. If no duct does, it is dropped later."""
        with_ports = {owner_id for _, owner_id in self.ports.values()}
        return {
            step_id
            for step_id, (entity, _, _, role) in self.candidates.items()
            if role not in DUCT_ROLES
            and (step_id in with_ports or role is Role.SENSOR or entity.is_a("IfcEnergyConversionDevice"))
        }


def _read_types(model: Any) -> dict[int, ElementType]:
    """The type of each entity that has one."""
    types: dict[int, ElementType] = {}
    for relation in model.by_type("IfcRelDefinesByType"):
        if (type_object := relation.RelatingType) is not None:
            element_type = ElementType(
                type_object.is_a().removesuffix("Type"),
                as_text(type_object.Name),
                enum_value(type_object, "PredefinedType"),
                optional_attribute(type_object, "HasPropertySets") or (),
            )
            types.update((entity.id(), element_type) for entity in relation.RelatedObjects or ())
    return types
