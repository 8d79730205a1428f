"""Moist air as an ideal gas. Temperatures are in K, and pressures in Pa.

The pressure at altitude and the saturation pressure are those of the ASHRAE Handbook, Fundamentals (2017), chapter 1,
equations 3, 5 and 6, as PsychroLib 2.5 has them.
"""

from dataclasses import dataclass

from ductwise.physics.elementwise import Num, exp, log, sqrt, where

GRAVITY = 9.80665  # m/s2
GAS_CONSTANT = 287.05  # of dry air, J/(kg K)
MOLAR_MASS_RATIO = 0.621945  # the molar mass of water over that of dry air
SEA_LEVEL_PRESSURE = 101325.0
ZERO_CELSIUS = 273.15
TRIPLE_POINT = 273.16  # of water
SATURATION_RANGE = (173.15, 473.15)


@dataclass(slots=True)
class Air:
    """The fluid in the duct, with its density in kg/m3 and its dynamic viscosity in Pa s.

    A caller may give those two directly, so they need not agree with the temperature and the pressures.
    """

    density: Num
    viscosity: Num
    temperature: Num
    barometric_pressure: Num
    vapour_pressure: Num = 0.0


def pressure_at_altitude(altitude: Num) -> Num:
    """The pressure of the standard atmosphere at `altitude` m above sea level. The formula holds up to 11 km."""
    return SEA_LEVEL_PRESSURE * (1 - 2.25577e-5 * altitude) ** 5.2559


def saturation_pressure(temperature: Num) -> Num:
    """The saturation pressure of water vapour, over ice up to the triple point and over liquid water above it.

    The formulas hold within `SATURATION_RANGE`, which is −100 to 200 °C.
    """
    t, log_t = temperature, log(temperature)
    ice = 6.3925247 + t * (-9.677843e-3 + t * (6.2215701e-7 + t * (2.0747825e-9 - 9.484024e-13 * t)))
    ice = ice - 5.6745359e3 / t + 4.1635019 * log_t
    water = 1.3914993 + t * (-4.8640239e-2 + t * (4.1764768e-5 - 1.4452093e-8 * t))
    water = water - 5.8002206e3 / t + 6.5459673 * log_t
    return exp(where(t <= TRIPLE_POINT, ice, water))


def density(temperature: Num, pressure: Num, vapour_pressure: Num = 0.0) -> Num:
    """The density of moist air in kg/m3, vapour included. `pressure` is the absolute pressure of the mixture."""
    return (pressure - (1 - MOLAR_MASS_RATIO) * vapour_pressure) / (GAS_CONSTANT * temperature)


def viscosity(temperature: Num) -> Num:
    """The dynamic viscosity of dry air in Pa s, by Sutherland's law."""
    return 1.458e-6 * temperature * sqrt(temperature) / (temperature + 110.4)


def velocity_pressure(density: Num, velocity: Num) -> Num:
    """The velocity (dynamic) pressure in Pa, for a density in kg/m3 and a velocity in m/s."""
    return 0.5 * density * velocity * velocity
