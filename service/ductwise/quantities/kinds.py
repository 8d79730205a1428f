"""Kinds of quantity, and the unit that each has in the three unit systems."""

import math

from ductwise.quantities import units as dimensions
from ductwise.quantities.units import Dimension, Unit

UNIT_SYSTEMS = ("si", "metric", "ip")
KINDS: dict[str, "Kind"] = {}


class Kind:
    """A kind of quantity. Two kinds may share a dimension: in `metric`, a duct's size is in mm and its length in m."""

    def __init__(self, name: str, dimension: Dimension, symbols: str, likely_units: str = "") -> None:
        """Declare a kind and add it to `KINDS`. Both lists of unit symbols are separated by spaces.

        `symbols` names the unit in `si`, `metric` and `ip`, or one unit for all three. `likely_units` names the units
        in which an out-of-range number was most likely meant, for its error to suggest. It defaults to `symbols`.
        """
        self.name = name
        self.dimension = dimension
        chosen = [dimension.units[symbol] for symbol in symbols.split()]
        self.units: dict[str, Unit] = dict(zip(UNIT_SYSTEMS, chosen * (3 // len(chosen)), strict=True))
        self.likely_units = [dimension.units[symbol] for symbol in likely_units.split()] or chosen
        KINDS[name] = self

    def show(self, si_value: float, units: str, digits: int = 4) -> str:
        """Write an SI value for a message, with its unit in the unit system `units`, to `digits` significant digits."""
        unit = self.units[units]
        return with_unit(float(unit.from_si(float(si_value))), unit, digits)


def with_unit(value: float, unit: Unit, digits: int = 12) -> str:
    """Write a value that is already in `unit`, to `digits` significant digits and followed by the unit's symbol."""
    if not math.isfinite(value):
        return "a value too extreme to compute"
    number = f"{value:.0f}" if 10**digits <= abs(value) < 1e9 else f"{value:.{digits}g}"
    return number if unit.symbol == "1" else f"{number} {unit.symbol}"


SIZE = Kind("size", dimensions.LENGTH, "m mm in", "mm in m")
ROUGHNESS = Kind("roughness", dimensions.LENGTH, "m mm ft", "mm m")
LENGTH = Kind("length", dimensions.LENGTH, "m m ft", "ft mm")
AREA = Kind("area", dimensions.AREA, "m2 m2 ft2", "cm2 mm2")
VOLUME = Kind("volume", dimensions.VOLUME, "m3 m3 ft3")
FLOW = Kind("flow", dimensions.FLOW, "m3/s L/s cfm", "m3/h")
MASS_FLOW = Kind("mass_flow", dimensions.MASS_FLOW, "kg/s kg/s lb/min", "kg/h")
MASS = Kind("mass", dimensions.MASS, "kg kg lb")
VELOCITY = Kind("velocity", dimensions.VELOCITY, "m/s m/s fpm")
PRESSURE = Kind("pressure", dimensions.PRESSURE, "Pa Pa inH2O")
FRICTION_RATE = Kind("friction_rate", dimensions.FRICTION_RATE, "Pa/m Pa/m inH2O/100ft")
BAROMETRIC_PRESSURE = Kind("barometric_pressure", dimensions.PRESSURE, "Pa kPa inHg", "hPa kPa Pa inHg bar psi")
POWER = Kind("power", dimensions.POWER, "W kW hp")
SPECIFIC_FAN_POWER = Kind("specific_fan_power", dimensions.SPECIFIC_FAN_POWER, "W/(m3/s) W/(L/s) W/cfm")
DENSITY = Kind("density", dimensions.DENSITY, "kg/m3 kg/m3 lb/ft3")
VISCOSITY = Kind("viscosity", dimensions.VISCOSITY, "Pa*s Pa*s lb/(ft*s)", "uPa*s")
KINEMATIC_VISCOSITY = Kind("kinematic_viscosity", dimensions.KINEMATIC_VISCOSITY, "m2/s m2/s ft2/s")
TEMPERATURE = Kind("temperature", dimensions.TEMPERATURE, "degC degC degF")
HEAT_FLOW = Kind("heat_flow", dimensions.HEAT_FLOW, "W W Btu/h")
THERMAL_CONDUCTANCE = Kind("thermal_conductance", dimensions.THERMAL_CONDUCTANCE, "W/(m2*K) W/(m2*K) Btu/(h*ft2*degF)")
THERMAL_RESISTANCE = Kind("thermal_resistance", dimensions.THERMAL_RESISTANCE, "m2*K/W m2*K/W h*ft2*degF/Btu")
THERMAL_CONDUCTIVITY = Kind(
    "thermal_conductivity", dimensions.THERMAL_CONDUCTIVITY, "W/(m*K) W/(m*K) Btu*in/(h*ft2*degF)"
)
TIME = Kind("time", dimensions.TIME, "s")
RUNNING_TIME = Kind("running_time", dimensions.RUNNING_TIME, "h")
ENERGY = Kind("energy", dimensions.ENERGY, "kWh")
AIR_CHANGES = Kind("air_changes", dimensions.AIR_CHANGES, "1/h")
SPEED = Kind("speed", dimensions.SPEED, "rpm")
FREQUENCY = Kind("frequency", dimensions.FREQUENCY, "Hz")
SOUND_LEVEL = Kind("sound_level", dimensions.SOUND_LEVEL, "dB")
A_WEIGHTED_LEVEL = Kind("a_weighted_level", dimensions.A_WEIGHTED_LEVEL, "dB")
ANGLE = Kind("angle", dimensions.ANGLE, "deg")
FRACTION = Kind("fraction", dimensions.FRACTION, "1", "% ppm")
RATIO = Kind("ratio", dimensions.RATIO, "1")
