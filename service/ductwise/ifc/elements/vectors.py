"""Points and directions in space. They are plain tuples, which are faster than numpy arrays for single vectors."""

import math

Vector = tuple[float, float, float]
ORIGIN: Vector = (0.0, 0.0, 0.0)
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)


def plus(a: Vector, b: Vector, times: float = 1.0) -> Vector:
    """`a + times * b`."""
    return (a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2])


def minus(a: Vector, b: Vector) -> Vector:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def scaled(a: Vector, factor: float) -> Vector:
    return (a[0] * factor, a[1] * factor, a[2] * factor)


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def normalized(a: Vector) -> Vector | None:
    """The unit vector in the direction of `a`, or None if `a` is too short to have a direction."""
    length = math.hypot(*a)
    return (a[0] / length, a[1] / length, a[2] / length) if 1e-9 < length < math.inf else None


def aligned(direction: Vector, guide: Vector) -> Vector:
    """`direction` or its opposite, whichever points the same way as `guide`."""
    return direction if dot(direction, guide) >= 0 else scaled(direction, -1.0)


def degrees_between(a: Vector, b: Vector) -> float:
    return math.degrees(math.atan2(math.hypot(*cross(a, b)), dot(a, b)))
