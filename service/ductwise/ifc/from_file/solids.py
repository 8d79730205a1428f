"""The box around a solid, and what a cloud of vertices says about a duct's axis and cross-section."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ductwise.ifc.elements.model import Size
from ductwise.ifc.elements.vectors import Vector, X, Y, Z, cross, dot, minus, plus, unit
from ductwise.physics.geometry import FLAT_OVAL, RECTANGULAR, ROUND

Cloud = NDArray[np.float64]
_FLAT = 0.001
_SHEET = 0.025  # exporters draw a wall thinner than this part of the size inside the nominal size


class Prism(NamedTuple):
    """A box by its centre, unit axes and sides. Where `directed`, the shape shows that the air runs along the last."""

    centre: Vector
    axes: tuple[Vector, Vector, Vector]
    sides: tuple[float, float, float]
    shape: str = RECTANGULAR
    wall: float = 0.0
    directed: bool = False

    def section(self, lengthwise: int) -> Size:
        """The clear section across one axis, with the more level side as its width."""
        first, second = sorted((one for one in range(3) if one != lengthwise), key=self._steepness)
        width, height = self.sides[first], self.sides[second]
        wall = 2 * self.wall if self.wall > _SHEET * min(width, height) else 0.0
        return Size(self.shape, round(width - wall, 5), round(height - wall, 5), self.axes[first])

    def _steepness(self, axis: int) -> float:
        return round(abs(self.axes[axis][2]), 3)

    def distance(self, point: Vector) -> float:
        """From the box; 0 inside it."""
        offset = minus(point, self.centre)
        gaps = (abs(dot(offset, axis)) - side / 2 for axis, side in zip(self.axes, self.sides, strict=True))
        return math.hypot(*(max(gap, 0.0) for gap in gaps))

    def bounds(self) -> tuple[Vector, Vector]:
        reach = np.abs(np.array(self.axes)).T @ self.sides / 2
        return vector(self.centre - reach), vector(self.centre + reach)


def vector(values: Cloud) -> Vector:
    x, y, z = values.tolist()
    return (x, y, z)


def box_around(cloud: Cloud, axes: tuple[Vector, Vector, Vector]) -> Prism:
    local = (cloud - cloud[0]) @ np.array(axes).T
    low, high = local.min(axis=0), local.max(axis=0)
    return Prism(vector(cloud[0] + (low + high) / 2 @ np.array(axes)), axes, vector(high - low))


def principal_axes(cloud: Cloud) -> Cloud:
    """As rows, from that of the least spread to that of the most."""
    centred = cloud - cloud.mean(axis=0)
    return np.linalg.eigh(centred.T @ centred)[1].T


def _chords(cloud: Cloud) -> Cloud:
    """Directions from one vertex to others, among which are those of the edges that meet there."""
    chords = cloud[1:400] - cloud[0]
    lengths = np.linalg.norm(chords, axis=1)
    kept: Cloud = chords[lengths > _FLAT] / lengths[lengths > _FLAT, None]
    return kept


def prism_along(cloud: Cloud, axis: Vector) -> Prism:
    """The tightest box about an axis, with the shape and the wall of the outline seen along it."""
    flat = cloud - cloud.mean(axis=0)
    flat = np.unique(np.round(flat - np.outer(flat @ axis, axis), 5), axis=0)
    level = unit(cross(Z, axis)) or X
    turns = np.vstack([level, principal_axes(flat)[2], _chords(flat)])
    areas = np.ptp(flat @ turns.T, axis=0) * np.ptp(flat @ np.cross(axis, turns).T, axis=0)
    areas[np.abs(turns @ axis) > 0.01] = np.inf
    turn = vector(turns[np.argmax(areas <= areas.min() * 1.001)])
    across = unit(plus(turn, axis, -dot(turn, axis))) or level
    box = box_around(cloud, (across, cross(axis, across), axis))
    width, height, length = box.sides
    u, v = np.abs((cloud - box.centre) @ np.array(box.axes[:2]).T).T
    rim = np.hypot(u, v) > min(width, height) / 8  # not the middle of a triangulated lid
    if not rim.any():
        return box
    if (np.hypot(u - width / 2, v - height / 2) < 0.1 * min(width, height)).any():
        wall = float(np.minimum(width / 2 - u, height / 2 - v)[rim].max())
        return box._replace(wall=wall, directed=wall > 1e-4)
    if abs(width - height) > 0.06 * width:
        return box._replace(shape=FLAT_OVAL, directed=True)
    radii = np.hypot(u, v)[rim]
    diameter = 2 * float(radii.max())
    return Prism(box.centre, box.axes, (diameter, diameter, length), ROUND, float(np.ptp(radii)), True)


def straight_prism(cloud: Cloud) -> Prism | None:
    """The prism whose two ends hold every vertex; None for a body that is bent, flanged or cut askew."""
    candidates = np.vstack([(X, Y, Z), principal_axes(cloud), _chords(cloud)])
    heights = (cloud[:2000] - cloud[0]) @ candidates.T
    low, high = heights.min(axis=0), heights.max(axis=0)
    strays = np.minimum(heights - low, high - heights).max(axis=0)
    lengths = np.where(strays < _FLAT / 5, high - low, 0.0)
    return prism_along(cloud, vector(candidates[lengths.argmax()])) if lengths.max() > 0 else None


def opening_at(cloud: Cloud, point: Vector, axis: Vector) -> Size | None:
    """The outline of the vertices that lie in a port's plane, where it is centred on the port."""
    rim = cloud[np.abs((cloud - point) @ axis) < _FLAT]
    if len(rim) < 4:
        return None
    prism = prism_along(rim, axis)
    size = prism.section(2)
    return size if size.possible and math.dist(prism.centre, point) < 0.1 * size.width else None
