"""An element's body. Extrusions and vertices are read as they stand; only the rest is meshed, which is slow."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from ductwise.ifc.elements.vectors import Vector, X, Y, Z, plus, unit
from ductwise.ifc.from_file.placements import WORLD, Frame, Placements, direction, placed, turned, within
from ductwise.ifc.from_file.solids import Cloud, Prism, box_around, straight_prism
from ductwise.ifc.from_file.source import DAMAGE
from ductwise.physics.geometry import FLAT_OVAL, RECTANGULAR, ROUND

_FACE_SETS = ("IfcTriangulatedFaceSet", "IfcPolygonalFaceSet")
_FACETED = ("IfcFacetedBrep", "IfcFacetedBrepWithVoids", "IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel")
_BODY = ("Body", "Facetation", None)


class Bodies:
    """Each reading gives None where the file has no such thing, or a damaged one."""

    def __init__(self, model: Any, placements: Placements) -> None:
        self._model = model
        self._placements = placements
        self._vertices: dict[int, Cloud | None] = {}
        self._clouds: dict[int, Cloud | None] = {}

    def extrusion(self, product: Any) -> Prism | None:
        """The body, where it is one straight extrusion of a circle or a rectangle."""
        try:
            items = list(self._items(product, _BODY))
            return self._prism(*items[0]) if len(items) == 1 else None
        except DAMAGE:
            return None

    def cloud(self, product: Any) -> Cloud | None:
        key = product.id()
        if key not in self._clouds:
            try:
                self._clouds[key] = self._cloud(product)
            except DAMAGE:
                self._clouds[key] = None
        return self._clouds[key]

    def prism(self, product: Any) -> Prism | None:
        """The body of a straight duct that is not drawn as a plain extrusion."""
        cloud = self.cloud(product)
        return None if cloud is None else straight_prism(cloud)

    def box(self, product: Any) -> Prism | None:
        """The smaller of the boxes along the element's own axes and along the model's."""
        cloud = self.cloud(product)
        if cloud is None:
            return None
        frame = self._placements.of(product) or WORLD
        return min((box_around(cloud, axes) for axes in (frame[:3], (X, Y, Z))), key=lambda box: math.prod(box.sides))

    def centre_line(self, product: Any) -> tuple[Vector, Vector, float] | None:
        """The ends and the length of an `Axis`, or of the line along which a disk is swept."""
        try:
            curves = list(self._items(product, ("Axis",))) or [
                (item.Directrix, frame) for item, frame in self._items(product, _BODY) if item.is_a("IfcSweptDiskSolid")
            ]
            ((curve, frame),) = curves
            if curve.is_a() == "IfcPolyline":
                points = [self._placements.point(point) for point in curve.Points]
            else:
                points = [(x, y, z) for x, y, z in self._listed(curve.Points).tolist()]
            points = [placed(frame, point) for point in points]
            return points[0], points[-1], sum(math.dist(*pair) for pair in pairwise(points))
        except DAMAGE:
            return None

    def _items(self, product: Any, identifiers: tuple[str | None, ...]) -> Iterator[tuple[Any, Frame]]:
        shape = product.get_argument(6)
        for representation in shape.get_argument(2) if shape else ():
            if representation.get_argument(1) in identifiers:
                yield from self._unmapped(representation, self._placements.of(product) or WORLD)
                return

    def _unmapped(self, representation: Any, frame: Frame) -> Iterator[tuple[Any, Frame]]:
        for item in representation.get_argument(3):
            if item.is_a() == "IfcMappedItem":
                inner = within(frame, self._placements.mapping(item))
                yield from self._unmapped(item.MappingSource.MappedRepresentation, inner)
            else:
                yield item, frame

    def _prism(self, item: Any, frame: Frame) -> Prism | None:
        if item.is_a() != "IfcExtrudedAreaSolid":
            return None
        profile, metres = item.get_argument(0), self._placements.metres
        kind, wall = profile.is_a(), 0.0
        if kind in ("IfcCircleProfileDef", "IfcCircleHollowProfileDef"):
            shape, width = ROUND, 2 * profile.get_argument(3)
            height, wall = width, profile.get_argument(4) if "Hollow" in kind else 0.0
        elif kind in ("IfcRectangleProfileDef", "IfcRectangleHollowProfileDef", "IfcRoundedRectangleProfileDef"):
            shape, width, height = RECTANGULAR, profile.get_argument(3), profile.get_argument(4)
            wall = profile.get_argument(5) if "Hollow" in kind else 0.0
            if "Rounded" in kind and profile.get_argument(5) > 0.45 * min(width, height):
                shape = FLAT_OVAL
        else:
            return None
        solid = within(frame, self._placements.axes(item.get_argument(1)))
        x, y, _, base = within(solid, self._placements.axes(profile.get_argument(2)))
        z, depth = turned(solid, direction(item.get_argument(2), Z)), item.get_argument(3) * metres
        sides = (width * metres * math.hypot(*x), height * metres * math.hypot(*y), depth * math.hypot(*z))
        if not 0 < min(sides) <= max(sides) < 1e5:
            return None
        axes = (unit(x) or X, unit(y) or Y, unit(z) or Z)
        return Prism(plus(base, z, depth / 2), axes, sides, shape, wall * metres, shape != RECTANGULAR or wall > 0)

    def _cloud(self, product: Any) -> Cloud | None:
        parts = []
        for item, frame in self._items(product, _BODY):
            key = item.id()
            if key not in self._vertices:
                self._vertices[key] = self._item_vertices(item)
            if (vertices := self._vertices[key]) is not None:
                parts.append(vertices @ np.array(frame[:3]) + frame[3])
        cloud = np.vstack(parts) if parts else None
        return cloud if cloud is not None and len(cloud) > 3 and np.abs(cloud).max() < 1e9 else None

    def _listed(self, points: Any) -> Cloud:
        return self._in_metres(points.get_argument(0))

    def _in_metres(self, coordinates: Any) -> Cloud:
        cloud: Cloud = np.array(coordinates, dtype=float).reshape(-1, 3) * self._placements.metres
        return cloud

    def _item_vertices(self, item: Any) -> Cloud | None:
        kind = item.is_a()
        if kind in _FACE_SETS:
            return self._listed(item.get_argument(0))
        if kind in _FACETED:
            parts = self._model.traverse(item)
            return np.array([self._placements.point(one) for one in parts if one.is_a() == "IfcCartesianPoint"])
        if kind == "IfcRevolvedAreaSolid" and item.SweptArea.is_a("IfcCircleProfileDef") and item.Angle > math.tau:
            return self._bend_in_degrees(item)
        import ifcopenshell.geom

        # In the file's own unit: the mesher misses the unit of a file that has no project.
        settings = ifcopenshell.geom.settings()
        settings.set("convert-back-units", True)
        try:
            mesh: Any = ifcopenshell.geom.create_shape(settings, item)
        except RuntimeError:
            return None
        return self._in_metres(mesh.verts)

    def _bend_in_degrees(self, item: Any) -> Cloud:
        """Rings along a round bend. The mesher reads the angle of some exporters' bends as radians."""
        placements, profile = self._placements, item.SweptArea
        flat, solid = placements.axes(profile.Position), placements.axes(item.Position)
        pivot, axis = placements.point(item.Axis.Location), np.array(direction(item.Axis.Axis, Z))
        around = np.linspace(0, math.tau, 16, endpoint=False)
        ring = np.column_stack((np.cos(around), np.sin(around))) * profile.Radius * placements.metres
        arms = ring @ np.array(flat[:2]) + flat[3] - pivot
        level = np.outer(arms @ axis, axis)
        turns = np.radians(np.linspace(0, item.Angle, 7))
        rings = [level + (arms - level) * math.cos(turn) + np.cross(axis, arms) * math.sin(turn) for turn in turns]
        cloud: Cloud = (np.vstack(rings) + pivot) @ np.array(solid[:3]) + solid[3]
        return cloud
