"""Resolves IFC's nested placements to the world coordinates of the model, in metres.

`ifcopenshell.util.placement` does the same with a numpy matrix for each step, which is many times slower.
"""

import math
from typing import Any

from ductwise.ifc.elements.vectors import ORIGIN, Vector, X, Y, Z, cross, dot, normalized, plus, scaled
from ductwise.ifc.from_file.attributes import attribute
from ductwise.ifc.from_file.source import DAMAGED_DATA

Frame = tuple[Vector, Vector, Vector, Vector]  # A coordinate system: its x, y and z axes, and its origin.
WORLD: Frame = (X, Y, Z, ORIGIN)
MAX_COORDINATE = 1e9  # In metres. Only a damaged file puts anything farther from the origin.


def transform_direction(frame: Frame, local: Vector) -> Vector:
    """A direction given in `frame`, in the coordinates that `frame` itself is given in."""
    x, y, z, _ = frame
    a, b, c = local
    return (a * x[0] + b * y[0] + c * z[0], a * x[1] + b * y[1] + c * z[1], a * x[2] + b * y[2] + c * z[2])


def transform_point(frame: Frame, local: Vector) -> Vector:
    """A point given in `frame`, in the coordinates that `frame` itself is given in."""
    return plus(frame[3], transform_direction(frame, local))


def compose(outer: Frame, inner: Frame) -> Frame:
    """The frame `inner`, which is given in `outer`, in the coordinates that `outer` is given in."""
    if outer is WORLD or inner is WORLD:
        return inner if outer is WORLD else outer
    return (
        transform_direction(outer, inner[0]),
        transform_direction(outer, inner[1]),
        transform_direction(outer, inner[2]),
        transform_point(outer, inner[3]),
    )


def read_direction(direction: Any, default: Vector) -> Vector:
    """An `IfcDirection` as a unit vector, or `default` if it is unset or has no length."""
    if direction is None:
        return default
    ratios = attribute(direction, "DirectionRatios")
    return normalized(ratios if len(ratios) == 3 else (ratios[0], ratios[1], 0.0)) or default


def _orthogonal_frame(z: Vector, x: Vector, origin: Vector) -> Frame:
    x = normalized(plus(x, z, -dot(x, z))) or normalized(cross(Y, z)) or X
    return (x, cross(z, x), z, origin)


class PlacementReader:
    """Reads points and placements. `metres` is the size of the file's unit of length, in metres."""

    def __init__(self, metres: float) -> None:
        self.metres = metres
        self._cache: dict[int, Frame | None] = {}  # By the STEP id of the placement.

    def point(self, point: Any) -> Vector:
        """An `IfcCartesianPoint`, in metres."""
        coordinates, metres = attribute(point, "Coordinates"), self.metres
        z = coordinates[2] * metres if len(coordinates) > 2 else 0.0
        position = (coordinates[0] * metres, coordinates[1] * metres, z)
        if not math.hypot(*position) < MAX_COORDINATE:
            raise ValueError("The point lies beyond any site.")
        return position

    def frame(self, placement: Any) -> Frame:
        """An `IfcAxis2Placement2D` or `IfcAxis2Placement3D`, which may be unset."""
        if placement is None:
            return WORLD
        origin = self.point(attribute(placement, "Location"))
        z = None if placement.is_a() == "IfcAxis2Placement2D" else attribute(placement, "Axis")
        x = attribute(placement, "RefDirection")
        if z is None and x is None:
            return WORLD if origin == ORIGIN else (X, Y, Z, origin)
        return _orthogonal_frame(read_direction(z, Z), read_direction(x, X), origin)

    def mapped_frame(self, item: Any) -> Frame:
        """Where an `IfcMappedItem` puts its source. The axes include its scale and any mirroring."""
        target = item.MappingTarget
        x, y, z, origin = _orthogonal_frame(
            read_direction(target.Axis3, Z), read_direction(target.Axis1, X), self.point(target.LocalOrigin)
        )
        scale = target.Scale or 1.0
        y_scale, z_scale = (target.Scale2, target.Scale3) if target.is_a().endswith("nonUniform") else (None, None)
        mirror = math.copysign(1.0, dot(read_direction(target.Axis2, y), y))
        frame = (scaled(x, scale), scaled(y, mirror * (y_scale or scale)), scaled(z, z_scale or scale), origin)
        return compose(frame, self.frame(item.MappingSource.MappingOrigin))

    def of(self, product: Any) -> Frame | None:
        """The frame of an element or a port in world coordinates, or None if its placement is unset or damaged."""
        try:
            placement = attribute(product, "ObjectPlacement")
            return None if placement is None else self._resolve(placement)
        except DAMAGED_DATA:
            return None

    def _resolve(self, placement: Any) -> Frame | None:
        step_id = placement.id()
        if step_id in self._cache:
            return self._cache[step_id]
        self._cache[step_id] = frame = None  # This ends the recursion for a placement that is relative to itself.
        if placement.is_a() == "IfcLocalPlacement":
            parent = attribute(placement, "PlacementRelTo")
            outer = WORLD if parent is None else self._resolve(parent)
            frame = outer and compose(outer, self.frame(attribute(placement, "RelativePlacement")))
            self._cache[step_id] = frame
        return frame
