"""IFC's coordinate systems, resolved to the model's own, in metres."""

import math
from typing import Any

from ductwise.ifc.elements.vectors import ORIGIN, Vector, X, Y, Z, cross, dot, plus, scaled, unit
from ductwise.ifc.from_file.source import DAMAGE

Frame = tuple[Vector, Vector, Vector, Vector]  # three axes and the origin
WORLD: Frame = (X, Y, Z, ORIGIN)
_FARTHEST = 1e9


def turned(frame: Frame, v: Vector) -> Vector:
    x, y, z, _ = frame
    a, b, c = v
    return (a * x[0] + b * y[0] + c * z[0], a * x[1] + b * y[1] + c * z[1], a * x[2] + b * y[2] + c * z[2])


def placed(frame: Frame, point: Vector) -> Vector:
    return plus(frame[3], turned(frame, point))


def within(outer: Frame, inner: Frame) -> Frame:
    if outer is WORLD or inner is WORLD:
        return inner if outer is WORLD else outer
    return (turned(outer, inner[0]), turned(outer, inner[1]), turned(outer, inner[2]), placed(outer, inner[3]))


def direction(entity: Any, default: Vector) -> Vector:
    if entity is None:
        return default
    ratios = entity.get_argument(0)
    return unit(ratios if len(ratios) == 3 else (ratios[0], ratios[1], 0.0)) or default


def _axes(z: Vector, x: Vector, origin: Vector) -> Frame:
    x = unit(plus(x, z, -dot(x, z))) or unit(cross(Y, z)) or X
    return (x, cross(z, x), z, origin)


class Placements:
    """`metres` is the length of the file's unit."""

    def __init__(self, metres: float) -> None:
        self.metres = metres
        self._known: dict[int, Frame | None] = {}

    def point(self, entity: Any) -> Vector:
        at, metres = entity.get_argument(0), self.metres
        point = (at[0] * metres, at[1] * metres, at[2] * metres if len(at) > 2 else 0.0)
        if not math.hypot(*point) < _FARTHEST:
            raise ValueError("a point beyond any site")
        return point

    def axes(self, placement: Any) -> Frame:
        """An `IfcAxis2Placement2D` or `3D`."""
        if placement is None:
            return WORLD
        origin = self.point(placement.get_argument(0))
        if placement.is_a() == "IfcAxis2Placement2D":
            z, x = None, placement.get_argument(1)
        else:
            z, x = placement.get_argument(1), placement.get_argument(2)
        if z is None and x is None:
            return WORLD if origin == ORIGIN else (X, Y, Z, origin)
        return _axes(direction(z, Z), direction(x, X), origin)

    def mapping(self, item: Any) -> Frame:
        """Where an `IfcMappedItem` puts its source; the axes carry its scale and any mirroring."""
        target = item.MappingTarget
        x, y, z, origin = _axes(direction(target.Axis3, Z), direction(target.Axis1, X), self.point(target.LocalOrigin))
        scale = target.Scale or 1.0
        scales = (target.Scale2, target.Scale3) if target.is_a().endswith("nonUniform") else (None, None)
        mirror = math.copysign(1.0, dot(direction(target.Axis2, y), y))
        frame = (scaled(x, scale), scaled(y, mirror * (scales[0] or scale)), scaled(z, scales[1] or scale), origin)
        return within(frame, self.axes(item.MappingSource.MappingOrigin))

    def of(self, product: Any) -> Frame | None:
        """None for a product with no placement that can be resolved."""
        try:
            placement = product.get_argument(5)
            return None if placement is None else self._resolve(placement)
        except DAMAGE:
            return None

    def _resolve(self, placement: Any) -> Frame | None:
        key = placement.id()
        if key in self._known:
            return self._known[key]
        self._known[key] = frame = None  # what a placement that is relative to itself finds
        if placement.is_a() == "IfcLocalPlacement":
            parent = placement.get_argument(0)
            outer = WORLD if parent is None else self._resolve(parent)
            self._known[key] = frame = outer and within(outer, self.axes(placement.get_argument(1)))
        return frame
