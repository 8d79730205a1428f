"""Models as scripts and lean exporters write them: every link stated, and as little geometry as they can do with."""

import math
from itertools import pairwise

import numpy as np
from ifcopenshell.api import context, geometry, project, pset, root, system, unit
from ifcopenshell.api.type import assign_type

from tests.ifc.builder import named

# A building that is turned, and far from the origin.
_SITE = np.array([[0.8, -0.6, 0, 412_000], [0.6, 0.8, 0, 5_600_000], [0, 0, 1, 35], [0, 0, 0, 1]])


class Sketch:
    """An IFC4 model in millimetres, given in metres. Its properties are plain numbers.

    `ports` are `unplaced`, all `at_origin`, or `unturned`: in their places, with their axes upright.
    With `bodies`, each duct maps a body of its type. Without, its type holds its size and a quantity its length.
    """

    def __init__(self, ports="unplaced", bodies=False):
        self.file = file = project.create_file("IFC4")
        self.ports, self.bodies, self.elements = ports, bodies, {}
        root.create_entity(file, "IfcProject")
        unit.assign_unit(file)
        self.context = context.add_context(file, "Model", "Body", "MODEL_VIEW", context.add_context(file, "Model"))

    def add(self, ifc_class, name, kind=None, label=None, **properties):
        element = self.elements[name] = root.create_entity(self.file, ifc_class, kind, label or name)
        element.GlobalId = named(name)
        if self.ports != "unplaced":
            geometry.edit_object_placement(self.file, element)
        self.describe(element, **properties)
        return element

    def describe(self, owner, **properties):
        if properties:
            pset.edit_pset(self.file, pset.add_pset(self.file, owner, "Data"), properties=properties)

    def declare(self, name):
        unit.assign_unit(self.file, [unit.add_conversion_based_unit(self.file, name)])

    def type(self, name, **properties):
        its_type = root.create_entity(self.file, self.elements[name].is_a() + "Type")
        assign_type(self.file, [self.elements[name]], its_type)
        self.describe(its_type, **properties)

    def duct(self, name, start, end, diameter=0.2, **properties):
        file, element = self.file, self.add("IfcDuctSegment", name, **properties)
        length = math.dist(start, end)
        if not self.bodies:
            self.type(name, NominalDiameter=diameter * 1000)
            quantities = pset.add_qto(file, element, "Qto_DuctSegmentBaseQuantities")
            pset.edit_qto(file, quantities, properties={"Length": length * 1000})
            return
        z = np.subtract(end, start) / length
        x = np.cross(z, (0.3, 0.5, 0.7))
        x /= np.linalg.norm(x)
        frame = np.vstack([np.column_stack((x, np.cross(z, x), z, start)), (0, 0, 0, 1)])
        geometry.edit_object_placement(file, element, _SITE @ frame)
        circle = file.createIfcCircleProfileDef("AREA", None, None, diameter * 500)
        body = geometry.add_profile_representation(file, self.context, circle, length, cardinal_point=None)
        geometry.assign_representation(file, element, geometry.map_representation(file, body))

    def port(self, name, point=None, claim="NOTDEFINED"):
        port = system.add_port(self.file, self.elements[name])
        port.FlowDirection = claim
        if self.ports == "at_origin":
            geometry.edit_object_placement(self.file, port)
        elif self.ports == "unturned":
            place = np.eye(4)
            place[:, 3] = _SITE @ (*point, 1)
            geometry.edit_object_placement(self.file, port, place)
        return port

    def link(self, name, other, point=None):
        ports = self.port(name, point), self.port(other, point)
        system.connect_port(self.file, *ports)
        return ports

    def chain(self, *names):
        for name, other in pairwise(names):
            self.link(name, other)

    def system(self, name, *members):
        group = system.add_system(self.file)
        group.Name = name
        system.assign_system(self.file, [self.elements[member] for member in members], group)

    def text(self):
        return self.file.to_string().encode()
