"""Ducts and fans worked out with `fluids` and SciPy, and nothing of ductwise."""

import math

from fluids.friction import Clamond
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

GRAVITY = 9.80665


def dry_air(celsius=20.0):
    """Density and viscosity at sea level: the ideal gas and Sutherland's law."""
    kelvin = celsius + 273.15
    return 101325 / (287.05 * kelvin), 1.458e-6 * kelvin**1.5 / (kelvin + 110.4)


def circle_area(diameter):
    return math.pi / 4 * diameter**2


def darcy_rate(velocity, diameter, air=None, roughness=0.15e-3):
    """Pa/m in turbulent flow, by Colebrook."""
    density, viscosity = air or dry_air()
    factor = Clamond(density * velocity * diameter / viscosity, roughness / diameter)
    return factor / diameter * density * velocity**2 / 2


def through(points, name):
    rows = sorted((point["flow"], point[name]) for point in points if name in point)
    curve = PchipInterpolator(*zip(*rows, strict=True), extrapolate=False)
    return lambda flow: curve(flow)[()]


def root(function, low, high):
    return brentq(function, low, high, xtol=1e-15, rtol=1e-14)
