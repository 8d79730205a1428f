"""Bounding boxes, and the axis and cross-section of a duct as its vertices show them. Lengths are in metres."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ductwise.ifc.elements.model import CrossSection
from ductwise.ifc.elements.vectors import Vector, X, Y, Z, cross, dot, minus, normalized, plus
from ductwise.physics.geometry import FLAT_OVAL, RECTANGULAR, ROUND

Vertices = NDArray[np.float64]  # It has a row of x, y and z for each point.
_TOLERANCE = 0.001
# A wall that is thinner than this fraction of the size is sheet metal, which exporters draw inside the nominal size.
_SHEET_METAL = 0.025


class Prism(NamedTuple):
    """A straight solid, given by the centre, the unit axes and the side lengths of the box around it.

    `shape` and the thickness `wall` describe its outline as seen along the last axis. `axis_known` is true if that
    outline, being round, oval or hollow, shows that the air runs along the last axis.
    """

    centre: Vector
    axes: tuple[Vector, Vector, Vector]
    sides: tuple[float, float, float]
    shape: str = RECTANGULAR
    wall: float = 0.0
    axis_known: bool = False

    def cross_section(self, lengthwise: int) -> CrossSection:
        """The clear size across the axis numbered `lengthwise`. The side that is nearer to level is the width."""
        first, second = sorted((axis for axis in range(3) if axis != lengthwise), key=self._steepness)
        width, height = self.sides[first], self.sides[second]
        walls = 2 * self.wall if self.wall > _SHEET_METAL * min(width, height) else 0.0
        return CrossSection(self.shape, round(width - walls, 5), round(height - walls, 5), self.axes[first])

    def _steepness(self, axis: int) -> float:
        return round(abs(self.axes[axis][2]), 3)

    def face_centres(self, axis: int) -> tuple[Vector, Vector]:
        """The centres of the two faces that lie across the axis of that number."""
        half = self.sides[axis] / 2
        return plus(self.centre, self.axes[axis], -half), plus(self.centre, self.axes[axis], half)

    def distance(self, point: Vector) -> float:
        """The distance from the box to a point, which is 0 for a point inside it."""
        offset = minus(point, self.centre)
        gaps = (abs(dot(offset, axis)) - side / 2 for axis, side in zip(self.axes, self.sides, strict=True))
        return math.hypot(*(max(gap, 0.0) for gap in gaps))

    def bounds(self) -> tuple[Vector, Vector]:
        """The lowest and the highest corner of its axis-aligned bounding box."""
        half_extent = np.abs(np.array(self.axes)).T @ self.sides / 2
        return to_vector(self.centre - half_extent), to_vector(self.centre + half_extent)


def to_vector(values: NDArray[np.float64]) -> Vector:
    x, y, z = values.tolist()
    return (x, y, z)


def bounding_box(vertices: Vertices, axes: tuple[Vector, Vector, Vector]) -> Prism:
    """The smallest box with these axes that holds all the vertices."""
    local = (vertices - vertices[0]) @ np.array(axes).T
    low, high = local.min(axis=0), local.max(axis=0)
    return Prism(to_vector(vertices[0] + (low + high) / 2 @ np.array(axes)), axes, to_vector(high - low))


def principal_axes(vertices: Vertices) -> NDArray[np.float64]:
    """The principal components of the vertices, as rows, from the direction of least spread to that of most."""
    centred = vertices - vertices.mean(axis=0)
    return np.linalg.eigh(centred.T @ centred)[1].T


def _chord_directions(vertices: Vertices) -> NDArray[np.float64]:
    """Unit vectors from the first vertex to the others. The edges that meet at that vertex are among them."""
    chords = vertices[1:400] - vertices[0]
    lengths = np.linalg.norm(chords, axis=1)
    directions: NDArray[np.float64] = chords[lengths > _TOLERANCE] / lengths[lengths > _TOLERANCE, None]
    return directions


def _tightest_box(vertices: Vertices, axis: Vector) -> Prism:
    """The box along `axis`, turned about it so that its cross-section is smallest. Of equals, a level one is taken."""
    outline = vertices - vertices.mean(axis=0)
    outline = np.unique(np.round(outline - np.outer(outline @ axis, axis), 5), axis=0)
    level = normalized(cross(Z, axis)) or X
    candidates = np.vstack([level, principal_axes(outline)[2], _chord_directions(outline)])
    areas = np.ptp(outline @ candidates.T, axis=0) * np.ptp(outline @ np.cross(axis, candidates).T, axis=0)
    areas[np.abs(candidates @ axis) > 0.01] = np.inf
    best = to_vector(candidates[np.argmax(areas <= areas.min() * 1.001)])
    across = normalized(plus(best, axis, -dot(best, axis))) or level
    return bounding_box(vertices, (across, cross(axis, across), axis))


def prism_along(vertices: Vertices, axis: Vector) -> Prism:
    """The tightest box along an axis, with the shape and the wall of the outline that is seen along it."""
    box = _tightest_box(vertices, axis)
    width, height, length = box.sides
    u, v = np.abs((vertices - box.centre) @ np.array(box.axes[:2]).T).T
    on_rim = np.hypot(u, v) > min(width, height) / 8  # This leaves out the middle vertex of a triangulated end face.
    if not on_rim.any():
        return box
    has_corners = (np.hypot(u - width / 2, v - height / 2) < 0.1 * min(width, height)).any()
    if has_corners:
        wall = float(np.minimum(width / 2 - u, height / 2 - v)[on_rim].max())
        return box._replace(wall=wall, axis_known=wall > 1e-4)
    if abs(width - height) > 0.06 * width:
        return box._replace(shape=FLAT_OVAL, axis_known=True)
    radii = np.hypot(u, v)[on_rim]
    diameter = 2 * float(radii.max())
    return Prism(box.centre, box.axes, (diameter, diameter, length), ROUND, float(np.ptp(radii)), True)


def straight_prism(vertices: Vertices) -> Prism | None:
    """The longest prism whose two end faces hold every vertex. A bent, flanged or obliquely cut body has none."""
    candidates = np.vstack([(X, Y, Z), principal_axes(vertices), _chord_directions(vertices)])
    heights = (vertices[:2000] - vertices[0]) @ candidates.T
    low, high = heights.min(axis=0), heights.max(axis=0)
    farthest_from_ends = np.minimum(heights - low, high - heights).max(axis=0)
    lengths = np.where(farthest_from_ends < _TOLERANCE / 5, high - low, 0.0)
    return prism_along(vertices, to_vector(candidates[lengths.argmax()])) if lengths.max() > 0 else None


def opening_at(vertices: Vertices, point: Vector, axis: Vector) -> CrossSection | None:
    """The size of the outline that the vertices make in the plane of a port, if it is centred on the port."""
    rim = vertices[np.abs((vertices - point) @ axis) < _TOLERANCE]
    if len(rim) < 4:
        return None
    prism = prism_along(rim, axis)
    size = prism.cross_section(2)
    return size if size.is_possible and math.dist(prism.centre, point) < 0.1 * size.width else None
