"""Kinds of quantity, and the unit that each has in the three unit systems."""

import math

from ductwise.quantities import units
from ductwise.quantities.units import Dimension, Unit

SYSTEMS = ("si", "metric", "ip")
KINDS: dict[str, "Kind"] = {}


class Kind:
    def __init__(self, name: str, dimension: Dimension, symbols: str, slips: str = "") -> None:
        """`symbols` names the unit in each system, or one unit for all three.

        `slips` names the units in which a bare number that is out of bounds was most likely meant.
        """
        self.name = name
        self.dimension = dimension
        chosen = [dimension.units[symbol] for symbol in symbols.split()]
        self.units: dict[str, Unit] = dict(zip(SYSTEMS, chosen * (3 // len(chosen)), strict=True))
        self.slips = [dimension.units[symbol] for symbol in slips.split()] or chosen
        KINDS[name] = self

    def show(self, si_value: float, system: str, digits: int = 4) -> str:
        """A value as a message or a description writes it."""
        unit = self.units[system]
        return with_unit(float(unit.from_si(float(si_value))), unit, digits)


def with_unit(value: float, unit: Unit, digits: int = 12) -> str:
    if not math.isfinite(value):
        return "a value too extreme to compute"
    number = f"{value:.0f}" if 10**digits <= abs(value) < 1e9 else f"{value:.{digits}g}"
    return number if unit.symbol == "1" else f"{number} {unit.symbol}"


SIZE = Kind("size", units.LENGTH, "m mm in", "mm in m")
ROUGHNESS = Kind("roughness", units.LENGTH, "m mm ft", "mm m")
LENGTH = Kind("length", units.LENGTH, "m m ft", "ft mm")
AREA = Kind("area", units.AREA, "m2 m2 ft2", "cm2 mm2")
VOLUME = Kind("volume", units.VOLUME, "m3 m3 ft3")
FLOW = Kind("flow", units.FLOW, "m3/s L/s cfm", "m3/h")
MASS_FLOW = Kind("mass_flow", units.MASS_FLOW, "kg/s kg/s lb/min", "kg/h")
MASS = Kind("mass", units.MASS, "kg kg lb")
VELOCITY = Kind("velocity", units.VELOCITY, "m/s m/s fpm")
PRESSURE = Kind("pressure", units.PRESSURE, "Pa Pa inH2O")
FRICTION_RATE = Kind("friction_rate", units.FRICTION_RATE, "Pa/m Pa/m inH2O/100ft")
BAROMETRIC_PRESSURE = Kind("barometric_pressure", units.PRESSURE, "Pa kPa inHg", "hPa kPa Pa inHg bar psi")
POWER = Kind("power", units.POWER, "W kW hp")
SPECIFIC_FAN_POWER = Kind("specific_fan_power", units.SPECIFIC_FAN_POWER, "W/(m3/s) W/(L/s) W/cfm")
DENSITY = Kind("density", units.DENSITY, "kg/m3 kg/m3 lb/ft3")
VISCOSITY = Kind("viscosity", units.VISCOSITY, "Pa*s Pa*s lb/(ft*s)", "uPa*s")
KINEMATIC_VISCOSITY = Kind("kinematic_viscosity", units.KINEMATIC_VISCOSITY, "m2/s m2/s ft2/s")
TEMPERATURE = Kind("temperature", units.TEMPERATURE, "degC degC degF")
TIME = Kind("time", units.TIME, "s")
RUNNING_TIME = Kind("running_time", units.RUNNING_TIME, "h")
ENERGY = Kind("energy", units.ENERGY, "kWh")
AIR_CHANGES = Kind("air_changes", units.AIR_CHANGES, "1/h")
SPEED = Kind("speed", units.SPEED, "rpm")
ANGLE = Kind("angle", units.ANGLE, "deg")
FRACTION = Kind("fraction", units.FRACTION, "1", "% ppm")
RATIO = Kind("ratio", units.RATIO, "1")
