"""Trigonometry in degrees, for a float or an array."""

import math

import numpy as np

from ductwise.physics.elementwise import Num, divide, elementwise

_RADIANS_PER_DEGREE = math.pi / 180
_sin = elementwise(math.sin, np.sin)
_tan = elementwise(math.tan, np.tan)
_atan = elementwise(math.atan, np.arctan)


def sin(degrees: Num) -> Num:
    return _sin(degrees * _RADIANS_PER_DEGREE)


def cos(degrees: Num) -> Num:
    """The cosine. It is computed from the sine so that it is exactly 0 at 90°."""
    return sin(90 - degrees)


def tan(degrees: Num) -> Num:
    return _tan(degrees * _RADIANS_PER_DEGREE)


def slope_angle(rise: Num, run: Num) -> Num:
    """The angle of a slope, from 0 to 90°. `rise` and `run` must not be negative, and a `run` of 0 gives 90°."""
    return _atan(divide(rise, run, math.inf)) / _RADIANS_PER_DEGREE
