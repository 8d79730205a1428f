"""Trigonometry in degrees, for a float or an array."""

import math

import numpy as np

from ductwise.physics.elementwise import Num, divide, elementwise

_RADIAN = math.pi / 180
_sin = elementwise(math.sin, np.sin)
_tan = elementwise(math.tan, np.tan)
_atan = elementwise(math.atan, np.arctan)


def sin(degrees: Num) -> Num:
    return _sin(degrees * _RADIAN)


def cos(degrees: Num) -> Num:
    """Exactly 0 at 90°."""
    return sin(90 - degrees)


def tan(degrees: Num) -> Num:
    return _tan(degrees * _RADIAN)


def slope_angle(rise: Num, run: Num) -> Num:
    """From 0 to 90°, for a rise and a run that are not negative. With no run it is 90°."""
    return _atan(divide(rise, run, math.inf)) / _RADIAN
