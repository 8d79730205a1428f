# Generated from the calculations' declarations by `make generate`.

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Protocol, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from ductwise.batch.from_arrays import ArrayResult, FailedRowsWarning
from ductwise.engine.result import Result

class _Array(Protocol):
    def __array__(self) -> NDArray[Any]: ...

_Column: TypeAlias = _Array | list[Any] | tuple[Any, ...] | range

__all__ = [
    "AirPropertiesArrays",
    "AirPropertiesResult",
    "DuctHeatArrays",
    "DuctHeatResult",
    "DuctLeakageArrays",
    "DuctLeakageResult",
    "DuctSizeArrays",
    "DuctSizeResult",
    "EnergyBalanceArrays",
    "EnergyBalanceResult",
    "EquivalentDiameterArrays",
    "EquivalentDiameterResult",
    "FailedRowsWarning",
    "FanEnergyIndexArrays",
    "FanEnergyIndexResult",
    "FanLawsArrays",
    "FanLawsResult",
    "FanOperatingPointArrays",
    "FanOperatingPointResult",
    "FanPowerArrays",
    "FanPowerLimitArrays",
    "FanPowerLimitResult",
    "FanPowerResult",
    "FanReadingArrays",
    "FanReadingResult",
    "FittingLossArrays",
    "FittingLossResult",
    "FlowMeasurementArrays",
    "FlowMeasurementResult",
    "FrictionDropArrays",
    "FrictionDropResult",
    "SheetMetalArrays",
    "SheetMetalResult",
    "SoundRatingArrays",
    "SoundRatingResult",
    "StaticRegainArrays",
    "StaticRegainResult",
    "VentilationArrays",
    "VentilationResult",
    "air_properties",
    "duct_heat",
    "duct_leakage",
    "duct_size",
    "energy_balance",
    "equivalent_diameter",
    "fan_energy_index",
    "fan_laws",
    "fan_operating_point",
    "fan_power",
    "fan_power_limit",
    "fan_reading",
    "fitting_loss",
    "flow_measurement",
    "friction_drop",
    "sheet_metal",
    "sound_rating",
    "static_regain",
    "ventilation",
]

class FrictionDropResult(Result):
    pressure_drop: float | None
    """The friction loss over the length. Unit: Pa (ip: inH2O). Range: 0 or more. None unless given a `length`."""
    friction_rate: float
    """The friction loss per length. Unit: Pa/m (ip: inH2O/100ft). Range: 0 or more."""
    head_loss: float | None
    """The loss as a column of the fluid. Unit: m (ip: ft). Range: 0 or more. None unless given a `length`."""
    flow: float
    """The actual volume flow, at the stated air. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more."""
    velocity: float
    """The mean velocity: flow over true area. Unit: m/s (ip: fpm). Range: 0 or more."""
    velocity_pressure: float
    """Half the density times the velocity squared. Unit: Pa (ip: inH2O). Range: 0 or more."""
    reynolds: float
    """The Reynolds number, on the `basis`. No unit. Range: 0 or more."""
    regime: Literal["laminar", "transitional", "turbulent"]
    """Laminar below Re 2300, turbulent from 4000."""
    friction_factor: float | None
    """The Darcy friction factor, on the `basis`. No unit. Range: 0 or more. None unless given a `flow` above zero."""
    compression_factor: float | None
    """How many times more a compressed flexible duct loses than `friction_factor` alone gives. No unit. Range: 0 or more. None unless given a `compression`."""
    area: float
    """The area of the cross-section. Unit: m2 (ip: ft2). Range: 0 or more."""
    hydraulic_diameter: float
    """Four times the area over the perimeter. Unit: m (metric: mm; ip: in). Range: 0 or more."""
    equivalent_diameter: float
    """The round duct of equal friction at equal flow. Unit: m (metric: mm; ip: in). Range: 0 or more."""
    roughness: float | None
    """The wall's absolute roughness. Unit: m (metric: mm; ip: ft). Range: 0 or more. None unless given a `roughness` or material in use, which `chart` and a given friction factor are not."""
    density: float
    """The density used. Unit: kg/m3 (ip: lb/ft3). Range: 0 or more."""
    viscosity: float
    """The dynamic viscosity used. Unit: Pa*s (ip: lb/(ft*s)). Range: 0 or more."""
    within_limits: bool | None
    """Whether the duct keeps its limits. None unless given a `max_velocity` or `max_friction_rate`."""

class FrictionDropArrays(ArrayResult):
    pressure_drop: NDArray[np.float64]
    """The friction loss over the length. Unit: Pa (ip: inH2O). Range: 0 or more. NaN unless given a `length`."""
    friction_rate: NDArray[np.float64]
    """The friction loss per length. Unit: Pa/m (ip: inH2O/100ft). Range: 0 or more."""
    head_loss: NDArray[np.float64]
    """The loss as a column of the fluid. Unit: m (ip: ft). Range: 0 or more. NaN unless given a `length`."""
    flow: NDArray[np.float64]
    """The actual volume flow, at the stated air. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more."""
    velocity: NDArray[np.float64]
    """The mean velocity: flow over true area. Unit: m/s (ip: fpm). Range: 0 or more."""
    velocity_pressure: NDArray[np.float64]
    """Half the density times the velocity squared. Unit: Pa (ip: inH2O). Range: 0 or more."""
    reynolds: NDArray[np.float64]
    """The Reynolds number, on the `basis`. No unit. Range: 0 or more."""
    regime: NDArray[np.object_]
    """Laminar below Re 2300, turbulent from 4000."""
    friction_factor: NDArray[np.float64]
    """The Darcy friction factor, on the `basis`. No unit. Range: 0 or more. NaN unless given a `flow` above zero."""
    compression_factor: NDArray[np.float64]
    """How many times more a compressed flexible duct loses than `friction_factor` alone gives. No unit. Range: 0 or more. NaN unless given a `compression`."""
    area: NDArray[np.float64]
    """The area of the cross-section. Unit: m2 (ip: ft2). Range: 0 or more."""
    hydraulic_diameter: NDArray[np.float64]
    """Four times the area over the perimeter. Unit: m (metric: mm; ip: in). Range: 0 or more."""
    equivalent_diameter: NDArray[np.float64]
    """The round duct of equal friction at equal flow. Unit: m (metric: mm; ip: in). Range: 0 or more."""
    roughness: NDArray[np.float64]
    """The wall's absolute roughness. Unit: m (metric: mm; ip: ft). Range: 0 or more. NaN unless given a `roughness` or material in use, which `chart` and a given friction factor are not."""
    density: NDArray[np.float64]
    """The density used. Unit: kg/m3 (ip: lb/ft3). Range: 0 or more."""
    viscosity: NDArray[np.float64]
    """The dynamic viscosity used. Unit: Pa*s (ip: lb/(ft*s)). Range: 0 or more."""
    within_limits: NDArray[np.object_]
    """Whether the duct keeps its limits. None unless given a `max_velocity` or `max_friction_rate`."""

@overload
def friction_drop(
    *,
    flow: float | str | None = None,
    mass_flow: float | str | None = None,
    velocity: float | str | None = None,
    diameter: float | str | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    size: str | None = None,
    area: float | str | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    length: float | str | None = None,
    material: Literal["galvanized_steel", "galvanized_spiral", "galvanized_corrugated", "aluminium", "pvc", "phenolic", "duct_board", "fibrous_liner", "fibrous_liner_sprayed", "flexible", "flexible_metal", "flexible_fabric", "concrete", "riveted_steel", "cast_iron", "commercial_steel", "drawn_metal", "plastic_pipe", "epoxy_pipe", "stainless_steel", "steel_pipe", "stretched_steel", "welded_steel", "rusted_steel", "new_cast_iron", "worn_cast_iron", "rusty_cast_iron", "asphalted_cast_iron", "smoothed_cement", "ordinary_concrete", "coarse_concrete", "planed_wood", "ordinary_wood"] | None = None,
    roughness: float | str | None = None,
    compression: float | str | None = None,
    friction_factor: float | str | None = None,
    fanning_friction_factor: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    method: Literal["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"] | None = None,
    basis: Literal["hydraulic", "equivalent"] | None = None,
    max_velocity: float | str | None = None,
    max_friction_rate: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FrictionDropResult:
    """Pressure lost to friction in a straight duct.

    Darcy-Weisbach for a round, rectangular or flat oval duct, in laminar or turbulent flow. Give one of
    `flow`, `mass_flow` and `velocity`, and a section.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        mass_flow: The mass flow.
            Unit: kg/s (ip: lb/min). Range: 0 to 100000 kg/s. Warns above: 1000 kg/s.
        velocity: The mean velocity: flow over true area.
            Unit: m/s (ip: fpm). Range: 0 to 1000 m/s.
        diameter: The inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        size: The size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        shape: The shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        length: The length of straight duct.
            Unit: m (ip: ft). Range: 0 to 100000 m. Warns above: 1000 m.
        material: The wall's material; `/v1/materials` lists their roughness.
            One of: galvanized_steel, galvanized_spiral, galvanized_corrugated, aluminium, pvc, phenolic, duct_board, fibrous_liner, fibrous_liner_sprayed, flexible, flexible_metal, flexible_fabric, concrete, riveted_steel, cast_iron, commercial_steel, drawn_metal, plastic_pipe, epoxy_pipe, stainless_steel, steel_pipe, stretched_steel, welded_steel, rusted_steel, new_cast_iron, worn_cast_iron, rusty_cast_iron, asphalted_cast_iron, smoothed_cement, ordinary_concrete, coarse_concrete, planed_wood, ordinary_wood.
            Default: `galvanized_steel`.
        roughness: The wall's absolute roughness.
            Unit: m (metric: mm; ip: ft). Range: 0 to 0.05 m. Warns outside: 4e-07 to 0.01 m.
        compression: For flexible duct: 1 less the installed length over the stretched length. It implies `material=flexible`.
            A fraction. Range: 0 to 0.9.
        friction_factor: The Darcy friction factor.
            No unit. Range: above 0, up to 100. Warns above: 0.2.
        fanning_friction_factor: The Fanning friction factor, a quarter of Darcy's.
            No unit. Range: above 0, up to 25. Warns outside: 0.002 to 0.05.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        method: The friction law in turbulent flow. `chart` is a textbook's power law for galvanized duct, not the ASHRAE chart.
            One of: colebrook, haaland, swamee_jain, altshul_tsal, chart.
            Default: `colebrook`.
        basis: If not round: `hydraulic` uses the true velocity and hydraulic diameter, `equivalent` the round duct of equal friction.
            One of: hydraulic, equivalent.
            Default: `hydraulic`.
        max_velocity: The highest velocity allowed.
            Unit: m/s (ip: fpm). Range: above 0 m/s, up to 1000 m/s. Warns above: 100 m/s.
        max_friction_rate: The highest friction rate allowed.
            Unit: Pa/m (ip: inH2O/100ft). Range: above 0 Pa/m, up to 100000 Pa/m. Warns above: 500 Pa/m.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `FrictionDropResult`, which has these attributes.

        pressure_drop: The friction loss over the length.
            Unit: Pa (ip: inH2O). Range: 0 or more. None unless given a `length`.
        friction_rate: The friction loss per length.
            Unit: Pa/m (ip: inH2O/100ft). Range: 0 or more.
        head_loss: The loss as a column of the fluid.
            Unit: m (ip: ft). Range: 0 or more. None unless given a `length`.
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more.
        velocity: The mean velocity: flow over true area.
            Unit: m/s (ip: fpm). Range: 0 or more.
        velocity_pressure: Half the density times the velocity squared.
            Unit: Pa (ip: inH2O). Range: 0 or more.
        reynolds: The Reynolds number, on the `basis`.
            No unit. Range: 0 or more.
        regime: Laminar below Re 2300, turbulent from 4000.
            One of: laminar, transitional, turbulent.
        friction_factor: The Darcy friction factor, on the `basis`.
            No unit. Range: 0 or more. None unless given a `flow` above zero.
        compression_factor: How many times more a compressed flexible duct loses than `friction_factor` alone gives.
            No unit. Range: 0 or more. None unless given a `compression`.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 0 or more.
        hydraulic_diameter: Four times the area over the perimeter.
            Unit: m (metric: mm; ip: in). Range: 0 or more.
        equivalent_diameter: The round duct of equal friction at equal flow.
            Unit: m (metric: mm; ip: in). Range: 0 or more.
        roughness: The wall's absolute roughness.
            Unit: m (metric: mm; ip: ft). Range: 0 or more. None unless given a `roughness` or material in use, which `chart` and a given friction factor are not.
        density: The density used.
            Unit: kg/m3 (ip: lb/ft3). Range: 0 or more.
        viscosity: The dynamic viscosity used.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 0 or more.
        within_limits: Whether the duct keeps its limits.
            None unless given a `max_velocity` or `max_friction_rate`.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def friction_drop(
    *,
    flow: float | str | _Column | None = None,
    mass_flow: float | str | _Column | None = None,
    velocity: float | str | _Column | None = None,
    diameter: float | str | _Column | None = None,
    width: float | str | _Column | None = None,
    height: float | str | _Column | None = None,
    size: str | _Column | None = None,
    area: float | str | _Column | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    length: float | str | _Column | None = None,
    material: Literal["galvanized_steel", "galvanized_spiral", "galvanized_corrugated", "aluminium", "pvc", "phenolic", "duct_board", "fibrous_liner", "fibrous_liner_sprayed", "flexible", "flexible_metal", "flexible_fabric", "concrete", "riveted_steel", "cast_iron", "commercial_steel", "drawn_metal", "plastic_pipe", "epoxy_pipe", "stainless_steel", "steel_pipe", "stretched_steel", "welded_steel", "rusted_steel", "new_cast_iron", "worn_cast_iron", "rusty_cast_iron", "asphalted_cast_iron", "smoothed_cement", "ordinary_concrete", "coarse_concrete", "planed_wood", "ordinary_wood"] | _Column | None = None,
    roughness: float | str | _Column | None = None,
    compression: float | str | _Column | None = None,
    friction_factor: float | str | _Column | None = None,
    fanning_friction_factor: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    method: Literal["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"] | _Column | None = None,
    basis: Literal["hydraulic", "equivalent"] | _Column | None = None,
    max_velocity: float | str | _Column | None = None,
    max_friction_rate: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FrictionDropArrays:
    """Pressure lost to friction in a straight duct.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class EquivalentDiameterResult(Result):
    equivalent_diameter: float
    """The round duct of equal friction at equal flow. Unit: m (metric: mm; ip: in). Range: 0 or more."""
    hydraulic_diameter: float
    """Four times the area over the perimeter. Unit: m (metric: mm; ip: in). Range: 0 or more."""
    width: float | None
    """The inside width of a rectangular or flat oval duct. Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given a duct with a `width` and a height."""
    height: float | None
    """The inside height of a rectangular or flat oval duct. Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given a duct with a `width` and a height."""
    aspect_ratio: float | None
    """The long side over the short side. No unit. Range: 0 or more. None unless given a duct with a `width` and a height."""
    area: float
    """The area of the cross-section. Unit: m2 (ip: ft2). Range: 0 or more."""
    perimeter: float
    """The inside perimeter. Unit: m (ip: ft). Range: 0 or more."""
    velocity: float | None
    """The mean velocity: flow over true area. Unit: m/s (ip: fpm). Range: 0 or more. None unless given a `flow`."""

class EquivalentDiameterArrays(ArrayResult):
    equivalent_diameter: NDArray[np.float64]
    """The round duct of equal friction at equal flow. Unit: m (metric: mm; ip: in). Range: 0 or more."""
    hydraulic_diameter: NDArray[np.float64]
    """Four times the area over the perimeter. Unit: m (metric: mm; ip: in). Range: 0 or more."""
    width: NDArray[np.float64]
    """The inside width of a rectangular or flat oval duct. Unit: m (metric: mm; ip: in). Range: 0 or more. NaN unless given a duct with a `width` and a height."""
    height: NDArray[np.float64]
    """The inside height of a rectangular or flat oval duct. Unit: m (metric: mm; ip: in). Range: 0 or more. NaN unless given a duct with a `width` and a height."""
    aspect_ratio: NDArray[np.float64]
    """The long side over the short side. No unit. Range: 0 or more. NaN unless given a duct with a `width` and a height."""
    area: NDArray[np.float64]
    """The area of the cross-section. Unit: m2 (ip: ft2). Range: 0 or more."""
    perimeter: NDArray[np.float64]
    """The inside perimeter. Unit: m (ip: ft). Range: 0 or more."""
    velocity: NDArray[np.float64]
    """The mean velocity: flow over true area. Unit: m/s (ip: fpm). Range: 0 or more. NaN unless given a `flow`."""

@overload
def equivalent_diameter(
    *,
    diameter: float | str | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    size: str | None = None,
    area: float | str | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    equivalent_diameter: float | str | None = None,
    aspect_ratio: float | str | None = None,
    flow: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> EquivalentDiameterResult:
    """The round duct with the same friction as a rectangular or flat oval one, or the reverse.

    Give a section; or give `equivalent_diameter` with one of `width`, `height` and `aspect_ratio` to get
    the sides. Huebscher's formula for rectangles, Heyt and Diaz's for flat oval.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        diameter: The inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        size: The size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        shape: The shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        equivalent_diameter: The round duct of equal friction at equal flow.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        aspect_ratio: The long side over the short side.
            No unit. Range: 1 to 100.
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `EquivalentDiameterResult`, which has these attributes.

        equivalent_diameter: The round duct of equal friction at equal flow.
            Unit: m (metric: mm; ip: in). Range: 0 or more.
        hydraulic_diameter: Four times the area over the perimeter.
            Unit: m (metric: mm; ip: in). Range: 0 or more.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given a duct with a `width` and a height.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given a duct with a `width` and a height.
        aspect_ratio: The long side over the short side.
            No unit. Range: 0 or more. None unless given a duct with a `width` and a height.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 0 or more.
        perimeter: The inside perimeter.
            Unit: m (ip: ft). Range: 0 or more.
        velocity: The mean velocity: flow over true area.
            Unit: m/s (ip: fpm). Range: 0 or more. None unless given a `flow`.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def equivalent_diameter(
    *,
    diameter: float | str | _Column | None = None,
    width: float | str | _Column | None = None,
    height: float | str | _Column | None = None,
    size: str | _Column | None = None,
    area: float | str | _Column | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    equivalent_diameter: float | str | _Column | None = None,
    aspect_ratio: float | str | _Column | None = None,
    flow: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> EquivalentDiameterArrays:
    """The round duct with the same friction as a rectangular or flat oval one, or the reverse.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class FittingLossResult(Result):
    pressure_drop: float
    """The loss of total pressure, over all `count` fittings. Unit: Pa (ip: inH2O). Range: any."""
    loss_coefficient: float | None
    """The loss of one fitting, in velocity pressures of the `reference` leg. No unit. Range: any. None unless given a section (`diameter` or another) and a `flow` above zero, for equipment."""
    reference: Literal["inlet", "outlet", "common", "branch", "straight"]
    """Whose velocity the coefficient belongs to."""
    reference_velocity: float | None
    """The velocity of the `reference` leg. Unit: m/s (ip: fpm). Range: 0 or more. None unless given a section (`diameter` or another)."""
    velocity_pressure: float | None
    """The velocity pressure of the `reference` leg. Unit: Pa (ip: inH2O). Range: 0 or more. None unless given a section (`diameter` or another)."""
    flow: float
    """The flow at the inlet, or in a junction's common leg. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more."""
    equivalent_length: float | None
    """The length of the `reference` leg's duct that loses `pressure_drop` by friction. Unit: m (ip: ft). Range: 0 or more. None unless given a `diameter` or sides for that leg, a `flow` above zero, and a loss that is not negative."""
    source: str
    """Where the coefficient comes from, and how far that source was confirmed."""

class FittingLossArrays(ArrayResult):
    pressure_drop: NDArray[np.float64]
    """The loss of total pressure, over all `count` fittings. Unit: Pa (ip: inH2O). Range: any."""
    loss_coefficient: NDArray[np.float64]
    """The loss of one fitting, in velocity pressures of the `reference` leg. No unit. Range: any. NaN unless given a section (`diameter` or another) and a `flow` above zero, for equipment."""
    reference: NDArray[np.object_]
    """Whose velocity the coefficient belongs to."""
    reference_velocity: NDArray[np.float64]
    """The velocity of the `reference` leg. Unit: m/s (ip: fpm). Range: 0 or more. NaN unless given a section (`diameter` or another)."""
    velocity_pressure: NDArray[np.float64]
    """The velocity pressure of the `reference` leg. Unit: Pa (ip: inH2O). Range: 0 or more. NaN unless given a section (`diameter` or another)."""
    flow: NDArray[np.float64]
    """The flow at the inlet, or in a junction's common leg. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more."""
    equivalent_length: NDArray[np.float64]
    """The length of the `reference` leg's duct that loses `pressure_drop` by friction. Unit: m (ip: ft). Range: 0 or more. NaN unless given a `diameter` or sides for that leg, a `flow` above zero, and a loss that is not negative."""
    source: NDArray[np.object_]
    """Where the coefficient comes from, and how far that source was confirmed."""

@overload
def fitting_loss(
    *,
    fitting: Literal["radius_elbow", "gored_elbow", "stamped_elbow", "pleated_elbow", "mitred_elbow", "vaned_elbow", "z_elbow", "offset", "duct_dip", "diverging_junction", "converging_junction", "diverging_cross", "diverging_bullhead", "converging_bullhead", "diverging_wye", "converging_wye", "diverging_dovetail", "converging_dovetail", "transition", "gradual_enlargement", "gradual_contraction", "sudden_enlargement", "sudden_contraction", "diffuser_exit", "opposed_blade_damper", "parallel_blade_damper", "butterfly_damper", "fire_damper", "backdraft_damper", "abrupt_entry", "formed_entry", "bellmouth_entry", "conical_entry", "reentrant_entry", "exit", "weather_louvre", "stack_exit", "exhaust_cowl", "intake_cowl", "register_boot", "fan_outlet", "fan_outlet_elbow", "fan_diffuser", "fan_inlet_elbow", "fan_in_plenum", "screen", "orifice", "perforated_plate", "obstruction", "tabulated", "equipment", "rated_length", "louvre", "takeoff_straight", "CD3-1", "CD3-2", "CD3-3", "CD3-4", "CD3-5", "CD3-6", "CD3-7", "CD3-9", "CD3-10", "CD3-12", "CD3-13", "CD3-14", "CD3-17", "CD6-1", "CD6-4", "CD9-1", "CD9-3", "CR3-1", "CR3-3", "CR3-6", "CR3-9", "CR3-10", "CR3-12", "CR3-14", "CR3-15", "CR3-16", "CR3-17", "CR6-1", "CR6-4", "CR9-1", "CR9-3", "CR9-4", "CR9-5", "CR9-6", "ED1-1", "ED1-3", "ED4-1", "ED4-2", "ED5-1", "ED5-2", "ED5-3", "ED5-4", "ED5-9", "ED7-1", "ED7-2", "ER2-1", "ER3-1", "ER4-1", "ER4-2", "ER4-3", "ER5-2", "ER5-3", "ER5-4", "ER5-5", "ER7-1", "SD1-1", "SD1-2", "SD2-6", "SD4-1", "SD4-2", "SD5-1", "SD5-2", "SD5-3", "SD5-9", "SD5-10", "SD5-11", "SD5-12", "SD5-18", "SD5-24", "SD5-25", "SR1-1", "SR2-1", "SR2-3", "SR2-5", "SR3-1", "SR4-1", "SR4-2", "SR4-3", "SR5-1", "SR5-3", "SR5-5", "SR5-11", "SR5-12", "SR5-13", "SR5-14", "SR5-15", "SR7-1", "SR7-5", "SR7-6", "SR7-7", "SR7-8", "SR7-9", "SR7-10", "SR7-11", "SR7-12", "SR7-17"] | None = None,
    loss_coefficient: float | str | None = None,
    flow: float | str | None = None,
    mass_flow: float | str | None = None,
    velocity: float | str | None = None,
    pressure_drop: float | str | None = None,
    diameter: float | str | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    size: str | None = None,
    area: float | str | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    count: int | None = None,
    blade_angle: float | str | None = None,
    open_angle: float | str | None = None,
    angle: float | str | None = None,
    radius_ratio: float | str | None = None,
    pieces: int | None = None,
    vanes: Literal["single", "double"] | None = None,
    length: float | str | None = None,
    thickness: float | str | None = None,
    branch_flow: float | str | None = None,
    branch_diameter: float | str | None = None,
    branch_width: float | str | None = None,
    branch_height: float | str | None = None,
    branch_size: str | None = None,
    branch_area: float | str | None = None,
    branch_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    straight_diameter: float | str | None = None,
    straight_width: float | str | None = None,
    straight_height: float | str | None = None,
    straight_size: str | None = None,
    straight_area: float | str | None = None,
    straight_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    path: Literal["branch", "straight"] | None = None,
    straight_flow: float | str | None = None,
    table: Sequence[Sequence[float | str]] | None = None,
    setting: float | str | None = None,
    interpolation: Literal["linear", "log"] | None = None,
    rated_flow: float | str | None = None,
    rated_pressure_drop: float | str | None = None,
    exponent: float | str | None = None,
    rated_density: float | str | None = None,
    free_area_ratio: float | str | None = None,
    hole_diameter: float | str | None = None,
    outlet_diameter: float | str | None = None,
    outlet_width: float | str | None = None,
    outlet_height: float | str | None = None,
    outlet_size: str | None = None,
    outlet_area: float | str | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    splitters: int | None = None,
    planes: int | None = None,
    tap: Literal["plain", "conical", "tapered", "shoe", "radius"] | None = None,
    other_branch_flow: float | str | None = None,
    other_branch_area: float | str | None = None,
    style: Literal["curtain_a", "curtain_b", "curtain_c", "crimped_blades", "airfoil_blades", "straight", "smooth_angle", "tapered", "angle"] | None = None,
    opening_pressure: float | str | None = None,
    plenum_area: float | str | None = None,
    discharge_coefficient: float | str | None = None,
    direction: Literal["intake", "exhaust"] | None = None,
    gap: float | str | None = None,
    blast_area_ratio: float | str | None = None,
    position: Literal["a", "b", "c", "d"] | None = None,
    inlets: int | None = None,
    blockage_ratio: float | str | None = None,
    rated_velocity: float | str | None = None,
    rated_friction_rate: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    material: Literal["galvanized_steel", "galvanized_spiral", "galvanized_corrugated", "aluminium", "pvc", "phenolic", "duct_board", "fibrous_liner", "fibrous_liner_sprayed", "flexible", "flexible_metal", "flexible_fabric", "concrete", "riveted_steel", "cast_iron", "commercial_steel", "drawn_metal", "plastic_pipe", "epoxy_pipe", "stainless_steel", "steel_pipe", "stretched_steel", "welded_steel", "rusted_steel", "new_cast_iron", "worn_cast_iron", "rusty_cast_iron", "asphalted_cast_iron", "smoothed_cement", "ordinary_concrete", "coarse_concrete", "planed_wood", "ordinary_wood"] | None = None,
    roughness: float | str | None = None,
    compression: float | str | None = None,
    friction_factor: float | str | None = None,
    fanning_friction_factor: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FittingLossResult:
    """Total pressure lost in a fitting, or the flow that a given loss drives through it.

    Section and flow are those of the duct that the fitting sits in: its inlet, or a junction's common leg.
    Give `fitting` with its own parameters, or a `loss_coefficient`.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        fitting: The kind of fitting, by name or by ASHRAE code; `/v1/fittings` lists each one's parameters, range and source. A parameter that it does not use is refused.
            One of: radius_elbow, gored_elbow, stamped_elbow, pleated_elbow, mitred_elbow, vaned_elbow, z_elbow, offset, duct_dip, diverging_junction, converging_junction, diverging_cross, diverging_bullhead, converging_bullhead, diverging_wye, converging_wye, diverging_dovetail, converging_dovetail, transition, gradual_enlargement, gradual_contraction, sudden_enlargement, sudden_contraction, diffuser_exit, opposed_blade_damper, parallel_blade_damper, butterfly_damper, fire_damper, backdraft_damper, abrupt_entry, formed_entry, bellmouth_entry, conical_entry, reentrant_entry, exit, weather_louvre, stack_exit, exhaust_cowl, intake_cowl, register_boot, fan_outlet, fan_outlet_elbow, fan_diffuser, fan_inlet_elbow, fan_in_plenum, screen, orifice, perforated_plate, obstruction, tabulated, equipment, rated_length, louvre, takeoff_straight, CD3-1, CD3-2, CD3-3, CD3-4, CD3-5, CD3-6, CD3-7, CD3-9, CD3-10, CD3-12, CD3-13, CD3-14, CD3-17, CD6-1, CD6-4, CD9-1, CD9-3, CR3-1, CR3-3, CR3-6, CR3-9, CR3-10, CR3-12, CR3-14, CR3-15, CR3-16, CR3-17, CR6-1, CR6-4, CR9-1, CR9-3, CR9-4, CR9-5, CR9-6, ED1-1, ED1-3, ED4-1, ED4-2, ED5-1, ED5-2, ED5-3, ED5-4, ED5-9, ED7-1, ED7-2, ER2-1, ER3-1, ER4-1, ER4-2, ER4-3, ER5-2, ER5-3, ER5-4, ER5-5, ER7-1, SD1-1, SD1-2, SD2-6, SD4-1, SD4-2, SD5-1, SD5-2, SD5-3, SD5-9, SD5-10, SD5-11, SD5-12, SD5-18, SD5-24, SD5-25, SR1-1, SR2-1, SR2-3, SR2-5, SR3-1, SR4-1, SR4-2, SR4-3, SR5-1, SR5-3, SR5-5, SR5-11, SR5-12, SR5-13, SR5-14, SR5-15, SR7-1, SR7-5, SR7-6, SR7-7, SR7-8, SR7-9, SR7-10, SR7-11, SR7-12, SR7-17.
        loss_coefficient: A known coefficient, on the duct's velocity, in place of `fitting`.
            No unit. Range: -1000 to 1e+09. Warns outside: 0 to 1000000.
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        mass_flow: The mass flow.
            Unit: kg/s (ip: lb/min). Range: 0 to 100000 kg/s. Warns above: 1000 kg/s.
        velocity: The mean velocity: flow over true area.
            Unit: m/s (ip: fpm). Range: 0 to 1000 m/s.
        pressure_drop: The loss, to find the flow.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
        diameter: The inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        size: The size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        shape: The shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        count: How many identical fittings there are, one after another.
            No unit. Range: 1 to 10000. Default: `1`.
        blade_angle: The blades' angle from fully open: 0 is open, 90 shut. For `opposed_blade_damper`, `parallel_blade_damper` and `butterfly_damper`: warns outside 0 to 75 deg.
            Unit: deg. Range: 0 to 90 deg. Default: 0 deg.
        open_angle: The blades' angle from shut: 0 is shut, 90 open. For `opposed_blade_damper`, `parallel_blade_damper` and `butterfly_damper`: warns outside 15 to 90 deg.
            Unit: deg. Range: 0 to 90 deg.
        angle: The fitting's angle. For `radius_elbow` and `mitred_elbow`: the angle through which the air turns; default 90 deg. For `gored_elbow`, `stamped_elbow` and `pleated_elbow`: the angle through which the air turns; default 90 deg; warns outside 45 to 90 deg. For `diverging_junction`, `converging_junction` and `diverging_cross`: the angle between the branch and the straight leg: 90 is a tee, 30 to 60 a wye; default 90 deg; warns outside 30 to 90 deg. For `diverging_wye`: the angle between one arm and the stem's axis: half that between the arms; default 45 deg; warns outside 15 to 60 deg. For `converging_wye`: the angle between one arm and the stem's axis: half that between the arms; default 45 deg; warns outside 15 to 45 deg. For `transition`, `gradual_enlargement`, `gradual_contraction`, `diffuser_exit` and `fan_diffuser`: the taper's full included angle; must be above 0 deg, up to 180 deg. For `conical_entry`: the cone's full included angle. For `exhaust_cowl` and `intake_cowl`: 0 for a plain end under the cap, 15 for a flared one; default 0 deg; warns outside 0 to 15 deg. For `louvre`: how far the louvre is open; 90 is fully open; must be above 0 deg, up to 90 deg.
            Unit: deg. Range: 0 to 180 deg.
        radius_ratio: A radius over the duct's size. For `radius_elbow`: the radius of the centreline over the diameter, or over the width; default 1.5; must be 0.5 to 100; warns outside 0.5 to 3. For `gored_elbow`: the radius of the centreline over the diameter, or over the width; default 1.5; must be 0.5 to 100; warns outside 0.75 to 2.5. For `stamped_elbow`: the radius of the centreline over the diameter, or over the width; default 1.5; must be 0.5 to 100; warns outside 1 to 1.5. For `bellmouth_entry`: the radius of the lip over the duct's hydraulic diameter. For `fan_inlet_elbow`: the radius of the centreline over the diameter, or over the width; default 1.5; must be 0.5 to 100.
            No unit. Range: 0 to 100.
        pieces: How many pieces the elbow is made of, its two ends included. For `gored_elbow`: default `5`; must be 3 to 100.
            No unit. Range: 1 to 100.
        vanes: Whether the turning vanes have one skin or two. For `vaned_elbow`.
            One of: single, double.
            Default: `single`.
        length: The fitting's length along its axis. For `z_elbow`: the distance between the centrelines of the inlet and the outlet. For `transition`, `gradual_enlargement`, `gradual_contraction`, `diffuser_exit`, `conical_entry` and `fan_diffuser`. For `fan_outlet`, `fan_outlet_elbow` and `fan_inlet_elbow`: the straight duct between the fan and this fitting; default 0 m. For `rated_length`: the published equivalent length.
            Unit: m (ip: ft). Range: 0 to 100 m. Warns above: 60 m.
        thickness: The thickness of the sheet or plate. For `reentrant_entry`: the thickness of the duct's wall at its end; default 0 m. For `perforated_plate`.
            Unit: m (metric: mm; ip: in). Range: 0 to 1 m. Warns above: 0.3 m.
        branch_flow: The flow in a junction's branch. For `diverging_junction`, `converging_junction`, `diverging_cross`, `diverging_bullhead`, `converging_bullhead`, `diverging_wye`, `converging_wye`, `diverging_dovetail` and `converging_dovetail`.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        branch_diameter: Branch: the inside diameter of a round duct. For `diverging_junction`, `converging_junction`, `diverging_cross`, `diverging_bullhead`, `converging_bullhead`, `diverging_wye`, `converging_wye`, `diverging_dovetail` and `converging_dovetail`.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        branch_width: Branch: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        branch_height: Branch: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        branch_size: Branch: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        branch_area: Branch: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        branch_shape: Branch: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        straight_diameter: Straight: the inside diameter of a round duct. For `diverging_junction`, `converging_junction`, `diverging_cross` and `takeoff_straight`.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        straight_width: Straight: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        straight_height: Straight: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        straight_size: Straight: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        straight_area: Straight: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        straight_shape: Straight: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        path: Which way through the junction the loss is for. For `diverging_junction`, `converging_junction` and `diverging_cross`.
            One of: branch, straight.
            Default: `branch`.
        straight_flow: The flow in a junction's straight leg. For `takeoff_straight`.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        table: Pairs of [setting, loss coefficient], in any order. For `tabulated`.
            No unit. Range: -1e+09 to 1e+09.
        setting: Where to read `table`, in the table's own measure. For `tabulated`.
            No unit. Range: -1e+09 to 1e+09.
        interpolation: How `table` is read between its rows. `log` interpolates the coefficient's logarithm, which suits dampers. For `tabulated`.
            One of: linear, log.
            Default: `linear`.
        rated_flow: The flow at which the maker rates it. For `equipment`.
            Unit: m3/s (metric: L/s; ip: cfm). Range: above 0 m3/s, up to 10000 m3/s. Warns above: 500 m3/s.
        rated_pressure_drop: The loss of total pressure at the rated flow. For `equipment`.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
        exponent: The power of the flow that the loss goes with. For `equipment`.
            No unit. Range: 0.5 to 4. Warns outside: 1 to 2. Default: 2.
        rated_density: The density at which it is rated; the air's unless given. For `equipment`.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        free_area_ratio: The open area over the duct's area. For `weather_louvre`: default 0.5; warns outside 0.35 to 0.6. For `screen`: warns outside 0.3 to 1. For `orifice` and `perforated_plate`.
            A fraction. Range: above 0, up to 1.
        hole_diameter: The diameter of one hole. For `perforated_plate`.
            Unit: m (metric: mm; ip: in). Range: 1e-05 to 20 m. Warns outside: 0.0002 to 2 m.
        outlet_diameter: Outlet: the inside diameter of a round duct. For `mitred_elbow`, `transition`, `gradual_enlargement`, `gradual_contraction`, `sudden_enlargement`, `sudden_contraction`, `diffuser_exit`, `stack_exit` and `fan_diffuser`.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_width: Outlet: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_height: Outlet: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_size: Outlet: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        outlet_area: Outlet: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        outlet_shape: Outlet: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        splitters: How many full-length splitter vanes it has. For `radius_elbow` and `fan_inlet_elbow`.
            No unit. Range: 0 to 3. Default: `0`.
        planes: 1 for a Z; 2 if the second turn is at right angles to the first. For `z_elbow`.
            No unit. Range: 1 to 2. Default: `1`.
        tap: How the branch is let into the main. For `diverging_junction` and `diverging_cross`. For `converging_junction`: must be `plain`, `conical`, `tapered` or `shoe`.
            One of: plain, conical, tapered, shoe, radius.
            Default: `plain`.
        other_branch_flow: The flow in a second branch at the same place. For `converging_junction`: the flow in a second branch, which is taken to bring no momentum; default 0 m3/s. For `diverging_cross`: the flow in the opposite branch; `branch_flow` unless given.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        other_branch_area: The area of the other arm; the branch's unless given. For `converging_bullhead` and `converging_wye`.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        style: How it is built. For `fire_damper`: how the damper is built; default `curtain_a`; must be `curtain_a`, `curtain_b`, `curtain_c`, `crimped_blades` or `airfoil_blades`. For `register_boot`: the boot's shape; default `angle`; must be `straight`, `smooth_angle`, `tapered` or `angle`.
            One of: curtain_a, curtain_b, curtain_c, crimped_blades, airfoil_blades, straight, smooth_angle, tapered, angle.
        opening_pressure: The pressure that it takes to lift the blades. For `backdraft_damper`.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns outside: 1 to 500 Pa. Default: 18 Pa.
        plenum_area: The cross-section of the plenum that the duct leaves; endless unless given. For `bellmouth_entry` and `conical_entry`.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        discharge_coefficient: The maker's Cd, on the louvre's core area. For `weather_louvre`.
            No unit. Range: 0.01 to 1.
        direction: Whether air enters or leaves through it. For `weather_louvre`.
            One of: intake, exhaust.
            Default: `intake`.
        gap: The clear distance in front of an opening. For `exhaust_cowl` and `intake_cowl`: the distance from the duct's end to the cap. For `fan_in_plenum`: the distance from the fan's inlet to the wall that it faces.
            Unit: m (metric: mm; ip: in). Range: 0.0001 to 100 m. Warns outside: 0.005 to 10 m.
        blast_area_ratio: The area past the fan's cut-off over its outlet's. For `fan_outlet` and `fan_outlet_elbow`: warns outside 0.4 to 1.
            A fraction. Range: 0.05 to 1. Default: 0.7.
        position: Which way the elbow turns, by AMCA's letters. For `fan_outlet_elbow`.
            One of: a, b, c, d.
            Default: `c`.
        inlets: How many inlets the fan has. For `fan_outlet_elbow`.
            No unit. Range: 1 to 2. Default: `1`.
        blockage_ratio: The pipe's frontal area over the duct's area. For `obstruction`: warns outside 0 to 0.2.
            A fraction. Range: 0 to 0.9.
        rated_velocity: The velocity at which `length` is stated. For `rated_length`.
            Unit: m/s (ip: fpm). Range: 0.1 to 1000 m/s. Default: 4.572 m/s.
        rated_friction_rate: The friction rate at which `length` is stated. For `rated_length`.
            Unit: Pa/m (ip: inH2O/100ft). Range: 0 to 100000 Pa/m. Warns above: 500 Pa/m. Default: 0.653 Pa/m.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        material: The wall's material; `/v1/materials` lists their roughness.
            One of: galvanized_steel, galvanized_spiral, galvanized_corrugated, aluminium, pvc, phenolic, duct_board, fibrous_liner, fibrous_liner_sprayed, flexible, flexible_metal, flexible_fabric, concrete, riveted_steel, cast_iron, commercial_steel, drawn_metal, plastic_pipe, epoxy_pipe, stainless_steel, steel_pipe, stretched_steel, welded_steel, rusted_steel, new_cast_iron, worn_cast_iron, rusty_cast_iron, asphalted_cast_iron, smoothed_cement, ordinary_concrete, coarse_concrete, planed_wood, ordinary_wood.
            Default: `galvanized_steel`.
        roughness: The wall's absolute roughness.
            Unit: m (metric: mm; ip: ft). Range: 0 to 0.05 m. Warns outside: 4e-07 to 0.01 m.
        compression: For flexible duct: 1 less the installed length over the stretched length. It implies `material=flexible`.
            A fraction. Range: 0 to 0.9.
        friction_factor: The Darcy friction factor.
            No unit. Range: above 0, up to 100. Warns above: 0.2.
        fanning_friction_factor: The Fanning friction factor, a quarter of Darcy's.
            No unit. Range: above 0, up to 25. Warns outside: 0.002 to 0.05.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `FittingLossResult`, which has these attributes.

        pressure_drop: The loss of total pressure, over all `count` fittings.
            Unit: Pa (ip: inH2O). Range: any.
        loss_coefficient: The loss of one fitting, in velocity pressures of the `reference` leg.
            No unit. Range: any. None unless given a section (`diameter` or another) and a `flow` above zero, for equipment.
        reference: Whose velocity the coefficient belongs to.
            One of: inlet, outlet, common, branch, straight.
        reference_velocity: The velocity of the `reference` leg.
            Unit: m/s (ip: fpm). Range: 0 or more. None unless given a section (`diameter` or another).
        velocity_pressure: The velocity pressure of the `reference` leg.
            Unit: Pa (ip: inH2O). Range: 0 or more. None unless given a section (`diameter` or another).
        flow: The flow at the inlet, or in a junction's common leg.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more.
        equivalent_length: The length of the `reference` leg's duct that loses `pressure_drop` by friction.
            Unit: m (ip: ft). Range: 0 or more. None unless given a `diameter` or sides for that leg, a `flow` above zero, and a loss that is not negative.
        source: Where the coefficient comes from, and how far that source was confirmed.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def fitting_loss(
    *,
    fitting: Literal["radius_elbow", "gored_elbow", "stamped_elbow", "pleated_elbow", "mitred_elbow", "vaned_elbow", "z_elbow", "offset", "duct_dip", "diverging_junction", "converging_junction", "diverging_cross", "diverging_bullhead", "converging_bullhead", "diverging_wye", "converging_wye", "diverging_dovetail", "converging_dovetail", "transition", "gradual_enlargement", "gradual_contraction", "sudden_enlargement", "sudden_contraction", "diffuser_exit", "opposed_blade_damper", "parallel_blade_damper", "butterfly_damper", "fire_damper", "backdraft_damper", "abrupt_entry", "formed_entry", "bellmouth_entry", "conical_entry", "reentrant_entry", "exit", "weather_louvre", "stack_exit", "exhaust_cowl", "intake_cowl", "register_boot", "fan_outlet", "fan_outlet_elbow", "fan_diffuser", "fan_inlet_elbow", "fan_in_plenum", "screen", "orifice", "perforated_plate", "obstruction", "tabulated", "equipment", "rated_length", "louvre", "takeoff_straight", "CD3-1", "CD3-2", "CD3-3", "CD3-4", "CD3-5", "CD3-6", "CD3-7", "CD3-9", "CD3-10", "CD3-12", "CD3-13", "CD3-14", "CD3-17", "CD6-1", "CD6-4", "CD9-1", "CD9-3", "CR3-1", "CR3-3", "CR3-6", "CR3-9", "CR3-10", "CR3-12", "CR3-14", "CR3-15", "CR3-16", "CR3-17", "CR6-1", "CR6-4", "CR9-1", "CR9-3", "CR9-4", "CR9-5", "CR9-6", "ED1-1", "ED1-3", "ED4-1", "ED4-2", "ED5-1", "ED5-2", "ED5-3", "ED5-4", "ED5-9", "ED7-1", "ED7-2", "ER2-1", "ER3-1", "ER4-1", "ER4-2", "ER4-3", "ER5-2", "ER5-3", "ER5-4", "ER5-5", "ER7-1", "SD1-1", "SD1-2", "SD2-6", "SD4-1", "SD4-2", "SD5-1", "SD5-2", "SD5-3", "SD5-9", "SD5-10", "SD5-11", "SD5-12", "SD5-18", "SD5-24", "SD5-25", "SR1-1", "SR2-1", "SR2-3", "SR2-5", "SR3-1", "SR4-1", "SR4-2", "SR4-3", "SR5-1", "SR5-3", "SR5-5", "SR5-11", "SR5-12", "SR5-13", "SR5-14", "SR5-15", "SR7-1", "SR7-5", "SR7-6", "SR7-7", "SR7-8", "SR7-9", "SR7-10", "SR7-11", "SR7-12", "SR7-17"] | _Column | None = None,
    loss_coefficient: float | str | _Column | None = None,
    flow: float | str | _Column | None = None,
    mass_flow: float | str | _Column | None = None,
    velocity: float | str | _Column | None = None,
    pressure_drop: float | str | _Column | None = None,
    diameter: float | str | _Column | None = None,
    width: float | str | _Column | None = None,
    height: float | str | _Column | None = None,
    size: str | _Column | None = None,
    area: float | str | _Column | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    count: int | _Column | None = None,
    blade_angle: float | str | _Column | None = None,
    open_angle: float | str | _Column | None = None,
    angle: float | str | _Column | None = None,
    radius_ratio: float | str | _Column | None = None,
    pieces: int | _Column | None = None,
    vanes: Literal["single", "double"] | _Column | None = None,
    length: float | str | _Column | None = None,
    thickness: float | str | _Column | None = None,
    branch_flow: float | str | _Column | None = None,
    branch_diameter: float | str | _Column | None = None,
    branch_width: float | str | _Column | None = None,
    branch_height: float | str | _Column | None = None,
    branch_size: str | _Column | None = None,
    branch_area: float | str | _Column | None = None,
    branch_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    straight_diameter: float | str | _Column | None = None,
    straight_width: float | str | _Column | None = None,
    straight_height: float | str | _Column | None = None,
    straight_size: str | _Column | None = None,
    straight_area: float | str | _Column | None = None,
    straight_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    path: Literal["branch", "straight"] | _Column | None = None,
    straight_flow: float | str | _Column | None = None,
    table: Sequence[Sequence[float | str]] | None = None,
    setting: float | str | _Column | None = None,
    interpolation: Literal["linear", "log"] | _Column | None = None,
    rated_flow: float | str | _Column | None = None,
    rated_pressure_drop: float | str | _Column | None = None,
    exponent: float | str | _Column | None = None,
    rated_density: float | str | _Column | None = None,
    free_area_ratio: float | str | _Column | None = None,
    hole_diameter: float | str | _Column | None = None,
    outlet_diameter: float | str | _Column | None = None,
    outlet_width: float | str | _Column | None = None,
    outlet_height: float | str | _Column | None = None,
    outlet_size: str | _Column | None = None,
    outlet_area: float | str | _Column | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    splitters: int | _Column | None = None,
    planes: int | _Column | None = None,
    tap: Literal["plain", "conical", "tapered", "shoe", "radius"] | _Column | None = None,
    other_branch_flow: float | str | _Column | None = None,
    other_branch_area: float | str | _Column | None = None,
    style: Literal["curtain_a", "curtain_b", "curtain_c", "crimped_blades", "airfoil_blades", "straight", "smooth_angle", "tapered", "angle"] | _Column | None = None,
    opening_pressure: float | str | _Column | None = None,
    plenum_area: float | str | _Column | None = None,
    discharge_coefficient: float | str | _Column | None = None,
    direction: Literal["intake", "exhaust"] | _Column | None = None,
    gap: float | str | _Column | None = None,
    blast_area_ratio: float | str | _Column | None = None,
    position: Literal["a", "b", "c", "d"] | _Column | None = None,
    inlets: int | _Column | None = None,
    blockage_ratio: float | str | _Column | None = None,
    rated_velocity: float | str | _Column | None = None,
    rated_friction_rate: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    material: Literal["galvanized_steel", "galvanized_spiral", "galvanized_corrugated", "aluminium", "pvc", "phenolic", "duct_board", "fibrous_liner", "fibrous_liner_sprayed", "flexible", "flexible_metal", "flexible_fabric", "concrete", "riveted_steel", "cast_iron", "commercial_steel", "drawn_metal", "plastic_pipe", "epoxy_pipe", "stainless_steel", "steel_pipe", "stretched_steel", "welded_steel", "rusted_steel", "new_cast_iron", "worn_cast_iron", "rusty_cast_iron", "asphalted_cast_iron", "smoothed_cement", "ordinary_concrete", "coarse_concrete", "planed_wood", "ordinary_wood"] | _Column | None = None,
    roughness: float | str | _Column | None = None,
    compression: float | str | _Column | None = None,
    friction_factor: float | str | _Column | None = None,
    fanning_friction_factor: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FittingLossArrays:
    """Total pressure lost in a fitting, or the flow that a given loss drives through it.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class StaticRegainResult(Result):
    static_regain: float
    """The rise in static pressure from inlet to outlet. Unit: Pa (ip: inH2O). Range: any."""
    velocity_pressure_drop: float
    """The fall in velocity pressure from inlet to outlet. Unit: Pa (ip: inH2O). Range: any."""
    pressure_drop: float
    """The loss of total pressure. Unit: Pa (ip: inH2O). Range: 0 or more."""
    regain_factor: float | None
    """The part of the fall in velocity pressure that becomes static pressure. A fraction. Range: any. None unless given a `regain_factor`, or air that does not speed up."""
    inlet_velocity: float
    """The mean velocity at the inlet. Unit: m/s (ip: fpm). Range: 0 or more."""
    outlet_velocity: float
    """The mean velocity at the outlet. Unit: m/s (ip: fpm). Range: 0 or more."""

class StaticRegainArrays(ArrayResult):
    static_regain: NDArray[np.float64]
    """The rise in static pressure from inlet to outlet. Unit: Pa (ip: inH2O). Range: any."""
    velocity_pressure_drop: NDArray[np.float64]
    """The fall in velocity pressure from inlet to outlet. Unit: Pa (ip: inH2O). Range: any."""
    pressure_drop: NDArray[np.float64]
    """The loss of total pressure. Unit: Pa (ip: inH2O). Range: 0 or more."""
    regain_factor: NDArray[np.float64]
    """The part of the fall in velocity pressure that becomes static pressure. A fraction. Range: any. NaN unless given a `regain_factor`, or air that does not speed up."""
    inlet_velocity: NDArray[np.float64]
    """The mean velocity at the inlet. Unit: m/s (ip: fpm). Range: 0 or more."""
    outlet_velocity: NDArray[np.float64]
    """The mean velocity at the outlet. Unit: m/s (ip: fpm). Range: 0 or more."""

@overload
def static_regain(
    *,
    flow: float | str | None = None,
    mass_flow: float | str | None = None,
    inlet_diameter: float | str | None = None,
    inlet_width: float | str | None = None,
    inlet_height: float | str | None = None,
    inlet_size: str | None = None,
    inlet_area: float | str | None = None,
    inlet_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    inlet_velocity: float | str | None = None,
    outlet_diameter: float | str | None = None,
    outlet_width: float | str | None = None,
    outlet_height: float | str | None = None,
    outlet_size: str | None = None,
    outlet_area: float | str | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    outlet_velocity: float | str | None = None,
    outlet_flow: float | str | None = None,
    regain_factor: float | str | None = None,
    static_regain: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> StaticRegainResult:
    """Static pressure won back where the air slows down.

    Give the flow with the `inlet_` and `outlet_` sections, or `inlet_velocity` and `outlet_velocity`. Air that
    speeds up regains nothing: its static pressure falls by the whole rise in velocity pressure.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        mass_flow: The mass flow.
            Unit: kg/s (ip: lb/min). Range: 0 to 100000 kg/s. Warns above: 1000 kg/s.
        inlet_diameter: Inlet: the inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        inlet_width: Inlet: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        inlet_height: Inlet: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        inlet_size: Inlet: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        inlet_area: Inlet: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        inlet_shape: Inlet: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        inlet_velocity: The mean velocity at the inlet.
            Unit: m/s (ip: fpm). Range: 0 to 1000 m/s.
        outlet_diameter: Outlet: the inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_width: Outlet: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_height: Outlet: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_size: Outlet: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        outlet_area: Outlet: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        outlet_shape: Outlet: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        outlet_velocity: The mean velocity at the outlet.
            Unit: m/s (ip: fpm). Range: 0 to 1000 m/s.
        outlet_flow: The flow at the outlet, after a take-off; the inlet's unless given.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        regain_factor: The part of the fall in velocity pressure that becomes static pressure.
            A fraction. Range: 0 to 1. Default: 0.75.
        static_regain: A measured rise in static pressure, to find the factor.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `StaticRegainResult`, which has these attributes.

        static_regain: The rise in static pressure from inlet to outlet.
            Unit: Pa (ip: inH2O). Range: any.
        velocity_pressure_drop: The fall in velocity pressure from inlet to outlet.
            Unit: Pa (ip: inH2O). Range: any.
        pressure_drop: The loss of total pressure.
            Unit: Pa (ip: inH2O). Range: 0 or more.
        regain_factor: The part of the fall in velocity pressure that becomes static pressure.
            A fraction. Range: any. None unless given a `regain_factor`, or air that does not speed up.
        inlet_velocity: The mean velocity at the inlet.
            Unit: m/s (ip: fpm). Range: 0 or more.
        outlet_velocity: The mean velocity at the outlet.
            Unit: m/s (ip: fpm). Range: 0 or more.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def static_regain(
    *,
    flow: float | str | _Column | None = None,
    mass_flow: float | str | _Column | None = None,
    inlet_diameter: float | str | _Column | None = None,
    inlet_width: float | str | _Column | None = None,
    inlet_height: float | str | _Column | None = None,
    inlet_size: str | _Column | None = None,
    inlet_area: float | str | _Column | None = None,
    inlet_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    inlet_velocity: float | str | _Column | None = None,
    outlet_diameter: float | str | _Column | None = None,
    outlet_width: float | str | _Column | None = None,
    outlet_height: float | str | _Column | None = None,
    outlet_size: str | _Column | None = None,
    outlet_area: float | str | _Column | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    outlet_velocity: float | str | _Column | None = None,
    outlet_flow: float | str | _Column | None = None,
    regain_factor: float | str | _Column | None = None,
    static_regain: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> StaticRegainArrays:
    """Static pressure won back where the air slows down.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class FanPowerResult(Result):
    shaft_power: float | None
    """The power at the fan's shaft. Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `total_efficiency`, `static_efficiency` or `shaft_power`, or a `measured_power` with a `motor_efficiency`."""
    electrical_power: float | None
    """The power that the motor draws. Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `motor_efficiency` and a `total_efficiency`, `static_efficiency` or `shaft_power`, or else a `measured_power`."""
    total_pressure: float | None
    """Fan total pressure: the rise in total pressure. Unit: Pa (ip: inH2O). Range: 0 or more. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) beside a static pressure."""
    static_pressure: float | None
    """Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet. Unit: Pa (ip: inH2O). Range: any. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) beside a total pressure."""
    velocity_pressure: float | None
    """The velocity pressure at the fan's outlet. Unit: Pa (ip: inH2O). Range: 0 or more. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`)."""
    air_power: float | None
    """Flow times total pressure times Kp. Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a total pressure."""
    static_air_power: float | None
    """Flow times static pressure times Kp. Unit: W (metric: kW; ip: hp). Range: any. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a static pressure."""
    total_efficiency: float | None
    """Air power over shaft power. It leaves out drive and motor. A fraction. Range: 0 or more. None unless given a `total_efficiency`, `static_efficiency` or `shaft_power` above zero, and the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a total pressure."""
    static_efficiency: float | None
    """Static air power over shaft power. A fraction. Range: any. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a static pressure, and a `total_efficiency`, `static_efficiency` or `shaft_power` above zero."""
    compressibility: float | None
    """The compressibility coefficient, Kp. No unit. Range: 0 or more. None unless given a `flow` above zero, where Kp is computed from a shaft power."""
    specific_fan_power: float | None
    """Electrical power over flow. Unit: W/(m3/s) (metric: W/(L/s); ip: W/cfm). Range: 0 or more. None unless given a `motor_efficiency`, a `flow` above zero and a `total_efficiency`, `static_efficiency` or `shaft_power`, or else a `measured_power` and that flow."""
    sfp_class: int | None
    """The class of `specific_fan_power` in EN 16798-3. None unless given a `motor_efficiency`, a `flow` above zero and a `total_efficiency`, `static_efficiency` or `shaft_power`, or else a `measured_power` and that flow."""
    motor_size: float | None
    """The smallest standard rating that carries one fan's shaft power over `drive_efficiency`, with no margin. Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `total_efficiency`, `static_efficiency` or `shaft_power`, and a load above zero that the series reaches."""

class FanPowerArrays(ArrayResult):
    shaft_power: NDArray[np.float64]
    """The power at the fan's shaft. Unit: W (metric: kW; ip: hp). Range: 0 or more. NaN unless given a `total_efficiency`, `static_efficiency` or `shaft_power`, or a `measured_power` with a `motor_efficiency`."""
    electrical_power: NDArray[np.float64]
    """The power that the motor draws. Unit: W (metric: kW; ip: hp). Range: 0 or more. NaN unless given a `motor_efficiency` and a `total_efficiency`, `static_efficiency` or `shaft_power`, or else a `measured_power`."""
    total_pressure: NDArray[np.float64]
    """Fan total pressure: the rise in total pressure. Unit: Pa (ip: inH2O). Range: 0 or more. NaN unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) beside a static pressure."""
    static_pressure: NDArray[np.float64]
    """Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet. Unit: Pa (ip: inH2O). Range: any. NaN unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) beside a total pressure."""
    velocity_pressure: NDArray[np.float64]
    """The velocity pressure at the fan's outlet. Unit: Pa (ip: inH2O). Range: 0 or more. NaN unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`)."""
    air_power: NDArray[np.float64]
    """Flow times total pressure times Kp. Unit: W (metric: kW; ip: hp). Range: 0 or more. NaN unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a total pressure."""
    static_air_power: NDArray[np.float64]
    """Flow times static pressure times Kp. Unit: W (metric: kW; ip: hp). Range: any. NaN unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a static pressure."""
    total_efficiency: NDArray[np.float64]
    """Air power over shaft power. It leaves out drive and motor. A fraction. Range: 0 or more. NaN unless given a `total_efficiency`, `static_efficiency` or `shaft_power` above zero, and the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a total pressure."""
    static_efficiency: NDArray[np.float64]
    """Static air power over shaft power. A fraction. Range: any. NaN unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a static pressure, and a `total_efficiency`, `static_efficiency` or `shaft_power` above zero."""
    compressibility: NDArray[np.float64]
    """The compressibility coefficient, Kp. No unit. Range: 0 or more. NaN unless given a `flow` above zero, where Kp is computed from a shaft power."""
    specific_fan_power: NDArray[np.float64]
    """Electrical power over flow. Unit: W/(m3/s) (metric: W/(L/s); ip: W/cfm). Range: 0 or more. NaN unless given a `motor_efficiency`, a `flow` above zero and a `total_efficiency`, `static_efficiency` or `shaft_power`, or else a `measured_power` and that flow."""
    sfp_class: NDArray[np.object_]
    """The class of `specific_fan_power` in EN 16798-3. None unless given a `motor_efficiency`, a `flow` above zero and a `total_efficiency`, `static_efficiency` or `shaft_power`, or else a `measured_power` and that flow."""
    motor_size: NDArray[np.float64]
    """The smallest standard rating that carries one fan's shaft power over `drive_efficiency`, with no margin. Unit: W (metric: kW; ip: hp). Range: 0 or more. NaN unless given a `total_efficiency`, `static_efficiency` or `shaft_power`, and a load above zero that the series reaches."""

@overload
def fan_power(
    *,
    flow: float | str | None = None,
    mass_flow: float | str | None = None,
    total_pressure: float | str | None = None,
    static_pressure: float | str | None = None,
    inlet_static_pressure: float | str | None = None,
    outlet_static_pressure: float | str | None = None,
    total_efficiency: float | str | None = None,
    static_efficiency: float | str | None = None,
    shaft_power: float | str | None = None,
    measured_power: float | str | None = None,
    outlet_diameter: float | str | None = None,
    outlet_width: float | str | None = None,
    outlet_height: float | str | None = None,
    outlet_size: str | None = None,
    outlet_area: float | str | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    outlet_velocity: float | str | None = None,
    inlet_diameter: float | str | None = None,
    inlet_width: float | str | None = None,
    inlet_height: float | str | None = None,
    inlet_size: str | None = None,
    inlet_area: float | str | None = None,
    inlet_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    inlet_velocity: float | str | None = None,
    drive_efficiency: float | str | None = None,
    motor_efficiency: float | str | None = None,
    motor_series: Literal["iec", "nema"] | None = None,
    compressibility: float | str | None = None,
    compressible: bool | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanPowerResult:
    """A fan's pressures, powers and efficiencies at one duty.

    Give the flow; the fan's total or static pressure, or the static pressures measured on both sides of it;
    and an efficiency, the shaft power or the measured power. The outlet links static to total pressure.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        mass_flow: The mass flow.
            Unit: kg/s (ip: lb/min). Range: 0 to 100000 kg/s. Warns above: 1000 kg/s.
        total_pressure: Fan total pressure: the rise in total pressure.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
        static_pressure: Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
        inlet_static_pressure: The static pressure at the inlet.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
        outlet_static_pressure: The static pressure at the outlet.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
        total_efficiency: Air power over shaft power. It leaves out drive and motor.
            A fraction. Range: above 0, up to 1. Warns outside: 0.05 to 0.95.
        static_efficiency: Static air power over shaft power.
            A fraction. Range: above 0, up to 1. Warns outside: 0.05 to 0.95.
        shaft_power: The power at the fan's shaft.
            Unit: W (metric: kW; ip: hp). Range: 0 to 100000000 W. Warns above: 10000000 W.
        measured_power: The electrical power, measured before the motor and its drive.
            Unit: W (metric: kW; ip: hp). Range: 0 to 100000000 W. Warns above: 10000000 W.
        outlet_diameter: Outlet: the inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_width: Outlet: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_height: Outlet: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_size: Outlet: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        outlet_area: Outlet: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        outlet_shape: Outlet: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        outlet_velocity: The mean velocity at the outlet.
            Unit: m/s (ip: fpm). Range: 0 to 1000 m/s.
        inlet_diameter: Inlet: the inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        inlet_width: Inlet: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        inlet_height: Inlet: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        inlet_size: Inlet: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        inlet_area: Inlet: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        inlet_shape: Inlet: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        inlet_velocity: The mean velocity at the inlet.
            Unit: m/s (ip: fpm). Range: 0 to 1000 m/s.
        drive_efficiency: The efficiency of belts and speed control.
            A fraction. Range: above 0, up to 1. Warns outside: 0.5 to 1. Default: 1.
        motor_efficiency: The motor's efficiency.
            A fraction. Range: above 0, up to 1. Warns outside: 0.1 to 1.
        motor_series: The ratings for `motor_size`: `nema` with `units=ip` and otherwise `iec`.
            One of: iec, nema.
        compressibility: The compressibility coefficient, Kp.
            No unit. Range: 0.1 to 2. Warns outside: 0.8 to 1.1. Default: 1.
        compressible: Compute Kp from the pressure and the power.
            Default: `false`.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `FanPowerResult`, which has these attributes.

        shaft_power: The power at the fan's shaft.
            Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `total_efficiency`, `static_efficiency` or `shaft_power`, or a `measured_power` with a `motor_efficiency`.
        electrical_power: The power that the motor draws.
            Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `motor_efficiency` and a `total_efficiency`, `static_efficiency` or `shaft_power`, or else a `measured_power`.
        total_pressure: Fan total pressure: the rise in total pressure.
            Unit: Pa (ip: inH2O). Range: 0 or more. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) beside a static pressure.
        static_pressure: Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet.
            Unit: Pa (ip: inH2O). Range: any. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) beside a total pressure.
        velocity_pressure: The velocity pressure at the fan's outlet.
            Unit: Pa (ip: inH2O). Range: 0 or more. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`).
        air_power: Flow times total pressure times Kp.
            Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a total pressure.
        static_air_power: Flow times static pressure times Kp.
            Unit: W (metric: kW; ip: hp). Range: any. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a static pressure.
        total_efficiency: Air power over shaft power. It leaves out drive and motor.
            A fraction. Range: 0 or more. None unless given a `total_efficiency`, `static_efficiency` or `shaft_power` above zero, and the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a total pressure.
        static_efficiency: Static air power over shaft power.
            A fraction. Range: any. None unless given the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a static pressure, and a `total_efficiency`, `static_efficiency` or `shaft_power` above zero.
        compressibility: The compressibility coefficient, Kp.
            No unit. Range: 0 or more. None unless given a `flow` above zero, where Kp is computed from a shaft power.
        specific_fan_power: Electrical power over flow.
            Unit: W/(m3/s) (metric: W/(L/s); ip: W/cfm). Range: 0 or more. None unless given a `motor_efficiency`, a `flow` above zero and a `total_efficiency`, `static_efficiency` or `shaft_power`, or else a `measured_power` and that flow.
        sfp_class: The class of `specific_fan_power` in EN 16798-3.
            None unless given a `motor_efficiency`, a `flow` above zero and a `total_efficiency`, `static_efficiency` or `shaft_power`, or else a `measured_power` and that flow.
        motor_size: The smallest standard rating that carries one fan's shaft power over `drive_efficiency`, with no margin.
            Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `total_efficiency`, `static_efficiency` or `shaft_power`, and a load above zero that the series reaches.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def fan_power(
    *,
    flow: float | str | _Column | None = None,
    mass_flow: float | str | _Column | None = None,
    total_pressure: float | str | _Column | None = None,
    static_pressure: float | str | _Column | None = None,
    inlet_static_pressure: float | str | _Column | None = None,
    outlet_static_pressure: float | str | _Column | None = None,
    total_efficiency: float | str | _Column | None = None,
    static_efficiency: float | str | _Column | None = None,
    shaft_power: float | str | _Column | None = None,
    measured_power: float | str | _Column | None = None,
    outlet_diameter: float | str | _Column | None = None,
    outlet_width: float | str | _Column | None = None,
    outlet_height: float | str | _Column | None = None,
    outlet_size: str | _Column | None = None,
    outlet_area: float | str | _Column | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    outlet_velocity: float | str | _Column | None = None,
    inlet_diameter: float | str | _Column | None = None,
    inlet_width: float | str | _Column | None = None,
    inlet_height: float | str | _Column | None = None,
    inlet_size: str | _Column | None = None,
    inlet_area: float | str | _Column | None = None,
    inlet_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    inlet_velocity: float | str | _Column | None = None,
    drive_efficiency: float | str | _Column | None = None,
    motor_efficiency: float | str | _Column | None = None,
    motor_series: Literal["iec", "nema"] | _Column | None = None,
    compressibility: float | str | _Column | None = None,
    compressible: bool | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanPowerArrays:
    """A fan's pressures, powers and efficiencies at one duty.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class FanLawsResult(Result):
    new_flow: float | None
    """The flow after the change. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more. None unless given the known `flow`."""
    new_total_pressure: float | None
    """The total pressure after the change. Unit: Pa (ip: inH2O). Range: 0 or more. None unless given the known `total_pressure`."""
    new_static_pressure: float | None
    """The static pressure after the change. Unit: Pa (ip: inH2O). Range: any. None unless given the known `static_pressure`."""
    new_velocity_pressure: float | None
    """The velocity pressure after the change. Unit: Pa (ip: inH2O). Range: 0 or more. None unless given the known `velocity_pressure`."""
    new_shaft_power: float | None
    """The shaft power after the change. Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given the known `shaft_power`."""
    new_speed: float | None
    """The speed after the change. Unit: rpm. Range: 0 or more. None unless given the known `speed`."""
    new_impeller_diameter: float | None
    """The impeller diameter after the change. Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given the known `impeller_diameter`."""
    new_density: float
    """The density after the change. Unit: kg/m3 (ip: lb/ft3). Range: 0 or more."""
    speed_ratio: float
    """The new speed over the old. No unit. Range: 0 or more."""

class FanLawsArrays(ArrayResult):
    new_flow: NDArray[np.float64]
    """The flow after the change. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more. NaN unless given the known `flow`."""
    new_total_pressure: NDArray[np.float64]
    """The total pressure after the change. Unit: Pa (ip: inH2O). Range: 0 or more. NaN unless given the known `total_pressure`."""
    new_static_pressure: NDArray[np.float64]
    """The static pressure after the change. Unit: Pa (ip: inH2O). Range: any. NaN unless given the known `static_pressure`."""
    new_velocity_pressure: NDArray[np.float64]
    """The velocity pressure after the change. Unit: Pa (ip: inH2O). Range: 0 or more. NaN unless given the known `velocity_pressure`."""
    new_shaft_power: NDArray[np.float64]
    """The shaft power after the change. Unit: W (metric: kW; ip: hp). Range: 0 or more. NaN unless given the known `shaft_power`."""
    new_speed: NDArray[np.float64]
    """The speed after the change. Unit: rpm. Range: 0 or more. NaN unless given the known `speed`."""
    new_impeller_diameter: NDArray[np.float64]
    """The impeller diameter after the change. Unit: m (metric: mm; ip: in). Range: 0 or more. NaN unless given the known `impeller_diameter`."""
    new_density: NDArray[np.float64]
    """The density after the change. Unit: kg/m3 (ip: lb/ft3). Range: 0 or more."""
    speed_ratio: NDArray[np.float64]
    """The new speed over the old. No unit. Range: 0 or more."""

@overload
def fan_laws(
    *,
    flow: float | str | None = None,
    total_pressure: float | str | None = None,
    static_pressure: float | str | None = None,
    velocity_pressure: float | str | None = None,
    shaft_power: float | str | None = None,
    speed: float | str | None = None,
    impeller_diameter: float | str | None = None,
    new_speed: float | str | None = None,
    relative_speed: float | str | None = None,
    drive_frequency: float | str | None = None,
    rated_frequency: float | str | None = None,
    new_flow: float | str | None = None,
    new_total_pressure: float | str | None = None,
    new_static_pressure: float | str | None = None,
    new_shaft_power: float | str | None = None,
    hold: Literal["pressure", "mass_flow"] | None = None,
    new_impeller_diameter: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    new_density: float | str | None = None,
    new_temperature: float | str | None = None,
    new_altitude: float | str | None = None,
    new_barometric_pressure: float | str | None = None,
    new_relative_humidity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanLawsResult:
    """A fan's duty at another speed, size or air density.

    Flow goes as N D³, pressure as ρ N² D² and power as ρ N³ D⁵, at the same point of a similar fan's curve.
    Give the known duty and what changes. The speed stays, unless a new speed, a target or `hold` sets it.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        total_pressure: Fan total pressure: the rise in total pressure.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
        static_pressure: Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
        velocity_pressure: Half the density times the velocity squared.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
        shaft_power: The power at the fan's shaft.
            Unit: W (metric: kW; ip: hp). Range: 0 to 100000000 W. Warns above: 10000000 W.
        speed: The fan's rotational speed.
            Unit: rpm. Range: above 0 rpm, up to 200000 rpm. Warns outside: 20 to 40000 rpm.
        impeller_diameter: The diameter of the fan's wheel.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.02 to 12 m.
        new_speed: The speed at which the fan runs. 0 is a stopped fan.
            Unit: rpm. Range: 0 to 200000 rpm. Warns outside: 20 to 40000 rpm.
        relative_speed: The running speed over the known one: 0.8 or "80 %".
            A fraction. Range: 0 to 3. Warns above: 1.5.
        drive_frequency: The frequency that the drive gives.
            Unit: Hz. Range: 0 to 1000 Hz.
        rated_frequency: The drive's frequency at the known speed.
            Unit: Hz. Range: 1 to 1000 Hz. Warns outside: 20 to 400 Hz.
        new_flow: The flow after the change. The speed is chosen to give it.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        new_total_pressure: The total pressure after the change. The speed is chosen to give it.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
        new_static_pressure: The static pressure after the change. The speed is chosen to give it.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
        new_shaft_power: The shaft power after the change. The speed is chosen to give it.
            Unit: W (metric: kW; ip: hp). Range: 0 to 100000000 W. Warns above: 10000000 W.
        hold: What the speed is chosen to keep as it was.
            One of: pressure, mass_flow.
        new_impeller_diameter: The impeller diameter after the change. The whole fan is scaled with it; a trimmed wheel follows other laws.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.02 to 12 m.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        new_density: The density after the change.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        new_temperature: The temperature after the change. Unless given, it carries over.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC.
        new_altitude: The altitude after the change. Unless given, it carries over.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        new_barometric_pressure: The barometric pressure after the change. Unless given, it carries over.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa.
        new_relative_humidity: The relative humidity after the change. Unless given, it carries over.
            A fraction. Range: 0 to 1.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `FanLawsResult`, which has these attributes.

        new_flow: The flow after the change.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more. None unless given the known `flow`.
        new_total_pressure: The total pressure after the change.
            Unit: Pa (ip: inH2O). Range: 0 or more. None unless given the known `total_pressure`.
        new_static_pressure: The static pressure after the change.
            Unit: Pa (ip: inH2O). Range: any. None unless given the known `static_pressure`.
        new_velocity_pressure: The velocity pressure after the change.
            Unit: Pa (ip: inH2O). Range: 0 or more. None unless given the known `velocity_pressure`.
        new_shaft_power: The shaft power after the change.
            Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given the known `shaft_power`.
        new_speed: The speed after the change.
            Unit: rpm. Range: 0 or more. None unless given the known `speed`.
        new_impeller_diameter: The impeller diameter after the change.
            Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given the known `impeller_diameter`.
        new_density: The density after the change.
            Unit: kg/m3 (ip: lb/ft3). Range: 0 or more.
        speed_ratio: The new speed over the old.
            No unit. Range: 0 or more.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def fan_laws(
    *,
    flow: float | str | _Column | None = None,
    total_pressure: float | str | _Column | None = None,
    static_pressure: float | str | _Column | None = None,
    velocity_pressure: float | str | _Column | None = None,
    shaft_power: float | str | _Column | None = None,
    speed: float | str | _Column | None = None,
    impeller_diameter: float | str | _Column | None = None,
    new_speed: float | str | _Column | None = None,
    relative_speed: float | str | _Column | None = None,
    drive_frequency: float | str | _Column | None = None,
    rated_frequency: float | str | _Column | None = None,
    new_flow: float | str | _Column | None = None,
    new_total_pressure: float | str | _Column | None = None,
    new_static_pressure: float | str | _Column | None = None,
    new_shaft_power: float | str | _Column | None = None,
    hold: Literal["pressure", "mass_flow"] | _Column | None = None,
    new_impeller_diameter: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    new_density: float | str | _Column | None = None,
    new_temperature: float | str | _Column | None = None,
    new_altitude: float | str | _Column | None = None,
    new_barometric_pressure: float | str | _Column | None = None,
    new_relative_humidity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanLawsArrays:
    """A fan's duty at another speed, size or air density.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class DuctSizeResult(Result):
    diameter: float | None
    """The inside diameter of a round duct. Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given `shape=round`, or no `shape` and no side."""
    width: float | None
    """The inside width of a rectangular or flat oval duct. Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given a `width`, `height` or `aspect_ratio`."""
    height: float | None
    """The inside height of a rectangular or flat oval duct. Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given a `width`, `height` or `aspect_ratio`."""
    flow: float
    """The actual volume flow, at the stated air. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more."""
    velocity: float
    """The mean velocity: flow over true area. Unit: m/s (ip: fpm). Range: 0 or more."""
    friction_rate: float
    """The friction loss per length. Unit: Pa/m (ip: inH2O/100ft). Range: 0 or more."""
    equivalent_diameter: float
    """The round duct of equal friction at equal flow. Unit: m (metric: mm; ip: in). Range: 0 or more."""

class DuctSizeArrays(ArrayResult):
    diameter: NDArray[np.float64]
    """The inside diameter of a round duct. Unit: m (metric: mm; ip: in). Range: 0 or more. NaN unless given `shape=round`, or no `shape` and no side."""
    width: NDArray[np.float64]
    """The inside width of a rectangular or flat oval duct. Unit: m (metric: mm; ip: in). Range: 0 or more. NaN unless given a `width`, `height` or `aspect_ratio`."""
    height: NDArray[np.float64]
    """The inside height of a rectangular or flat oval duct. Unit: m (metric: mm; ip: in). Range: 0 or more. NaN unless given a `width`, `height` or `aspect_ratio`."""
    flow: NDArray[np.float64]
    """The actual volume flow, at the stated air. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more."""
    velocity: NDArray[np.float64]
    """The mean velocity: flow over true area. Unit: m/s (ip: fpm). Range: 0 or more."""
    friction_rate: NDArray[np.float64]
    """The friction loss per length. Unit: Pa/m (ip: inH2O/100ft). Range: 0 or more."""
    equivalent_diameter: NDArray[np.float64]
    """The round duct of equal friction at equal flow. Unit: m (metric: mm; ip: in). Range: 0 or more."""

@overload
def duct_size(
    *,
    flow: float | str | None = None,
    mass_flow: float | str | None = None,
    velocity: float | str | None = None,
    max_velocity: float | str | None = None,
    friction_rate: float | str | None = None,
    max_friction_rate: float | str | None = None,
    diameter: float | str | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    size: str | None = None,
    area: float | str | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    aspect_ratio: float | str | None = None,
    series: Literal["en1506", "en1506_preferred", "en1505", "inch"] | None = None,
    sizes: Sequence[float | str] | None = None,
    tolerance: float | str | None = None,
    material: Literal["galvanized_steel", "galvanized_spiral", "galvanized_corrugated", "aluminium", "pvc", "phenolic", "duct_board", "fibrous_liner", "fibrous_liner_sprayed", "flexible", "flexible_metal", "flexible_fabric", "concrete", "riveted_steel", "cast_iron", "commercial_steel", "drawn_metal", "plastic_pipe", "epoxy_pipe", "stainless_steel", "steel_pipe", "stretched_steel", "welded_steel", "rusted_steel", "new_cast_iron", "worn_cast_iron", "rusty_cast_iron", "asphalted_cast_iron", "smoothed_cement", "ordinary_concrete", "coarse_concrete", "planed_wood", "ordinary_wood"] | None = None,
    roughness: float | str | None = None,
    compression: float | str | None = None,
    friction_factor: float | str | None = None,
    fanning_friction_factor: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    method: Literal["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"] | None = None,
    basis: Literal["hydraulic", "equivalent"] | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> DuctSizeResult:
    """The duct calculator: any two of flow, velocity, friction rate and size give the others.

    With a flow, velocity and friction rate may both be given, as upper limits. The duct is round, unless one side
    or an `aspect_ratio` is given. `series` or `sizes` rounds the free side up, and every output is that of the duct
    chosen.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        mass_flow: The mass flow.
            Unit: kg/s (ip: lb/min). Range: 0 to 100000 kg/s. Warns above: 1000 kg/s.
        velocity: The mean velocity; an upper limit where the duct is sized.
            Unit: m/s (ip: fpm). Range: 0 to 1000 m/s.
        max_velocity: The highest velocity allowed.
            Unit: m/s (ip: fpm). Range: above 0 m/s, up to 1000 m/s. Warns above: 100 m/s.
        friction_rate: The friction loss per length; an upper limit where the duct is sized.
            Unit: Pa/m (ip: inH2O/100ft). Range: 0 to 100000 Pa/m. Warns above: 500 Pa/m.
        max_friction_rate: The highest friction rate allowed.
            Unit: Pa/m (ip: inH2O/100ft). Range: above 0 Pa/m, up to 100000 Pa/m. Warns above: 500 Pa/m.
        diameter: The inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        size: The size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        shape: The shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        aspect_ratio: The width over the height, for a duct whose sides are both free.
            No unit. Range: 1 to 100.
        series: The standard sizes to round up to; `/v1/size-series` lists them.
            One of: en1506, en1506_preferred, en1505, inch.
        sizes: Your own sizes to round up to, in any order.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        tolerance: The part by which the next size down may exceed the velocity or the friction rate and still be chosen.
            A fraction. Range: 0 to 1. Warns above: 0.5. Default: 0.
        material: The wall's material; `/v1/materials` lists their roughness.
            One of: galvanized_steel, galvanized_spiral, galvanized_corrugated, aluminium, pvc, phenolic, duct_board, fibrous_liner, fibrous_liner_sprayed, flexible, flexible_metal, flexible_fabric, concrete, riveted_steel, cast_iron, commercial_steel, drawn_metal, plastic_pipe, epoxy_pipe, stainless_steel, steel_pipe, stretched_steel, welded_steel, rusted_steel, new_cast_iron, worn_cast_iron, rusty_cast_iron, asphalted_cast_iron, smoothed_cement, ordinary_concrete, coarse_concrete, planed_wood, ordinary_wood.
            Default: `galvanized_steel`.
        roughness: The wall's absolute roughness.
            Unit: m (metric: mm; ip: ft). Range: 0 to 0.05 m. Warns outside: 4e-07 to 0.01 m.
        compression: For flexible duct: 1 less the installed length over the stretched length. It implies `material=flexible`.
            A fraction. Range: 0 to 0.9.
        friction_factor: The Darcy friction factor.
            No unit. Range: above 0, up to 100. Warns above: 0.2.
        fanning_friction_factor: The Fanning friction factor, a quarter of Darcy's.
            No unit. Range: above 0, up to 25. Warns outside: 0.002 to 0.05.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        method: The friction law in turbulent flow. `chart` is a textbook's power law for galvanized duct, not the ASHRAE chart.
            One of: colebrook, haaland, swamee_jain, altshul_tsal, chart.
            Default: `colebrook`.
        basis: If not round: `hydraulic` uses the true velocity and hydraulic diameter, `equivalent` the round duct of equal friction.
            One of: hydraulic, equivalent.
            Default: `hydraulic`.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `DuctSizeResult`, which has these attributes.

        diameter: The inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given `shape=round`, or no `shape` and no side.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given a `width`, `height` or `aspect_ratio`.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given a `width`, `height` or `aspect_ratio`.
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more.
        velocity: The mean velocity: flow over true area.
            Unit: m/s (ip: fpm). Range: 0 or more.
        friction_rate: The friction loss per length.
            Unit: Pa/m (ip: inH2O/100ft). Range: 0 or more.
        equivalent_diameter: The round duct of equal friction at equal flow.
            Unit: m (metric: mm; ip: in). Range: 0 or more.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def duct_size(
    *,
    flow: float | str | _Column | None = None,
    mass_flow: float | str | _Column | None = None,
    velocity: float | str | _Column | None = None,
    max_velocity: float | str | _Column | None = None,
    friction_rate: float | str | _Column | None = None,
    max_friction_rate: float | str | _Column | None = None,
    diameter: float | str | _Column | None = None,
    width: float | str | _Column | None = None,
    height: float | str | _Column | None = None,
    size: str | _Column | None = None,
    area: float | str | _Column | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    aspect_ratio: float | str | _Column | None = None,
    series: Literal["en1506", "en1506_preferred", "en1505", "inch"] | _Column | None = None,
    sizes: Sequence[float | str] | None = None,
    tolerance: float | str | _Column | None = None,
    material: Literal["galvanized_steel", "galvanized_spiral", "galvanized_corrugated", "aluminium", "pvc", "phenolic", "duct_board", "fibrous_liner", "fibrous_liner_sprayed", "flexible", "flexible_metal", "flexible_fabric", "concrete", "riveted_steel", "cast_iron", "commercial_steel", "drawn_metal", "plastic_pipe", "epoxy_pipe", "stainless_steel", "steel_pipe", "stretched_steel", "welded_steel", "rusted_steel", "new_cast_iron", "worn_cast_iron", "rusty_cast_iron", "asphalted_cast_iron", "smoothed_cement", "ordinary_concrete", "coarse_concrete", "planed_wood", "ordinary_wood"] | _Column | None = None,
    roughness: float | str | _Column | None = None,
    compression: float | str | _Column | None = None,
    friction_factor: float | str | _Column | None = None,
    fanning_friction_factor: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    method: Literal["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"] | _Column | None = None,
    basis: Literal["hydraulic", "equivalent"] | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> DuctSizeArrays:
    """The duct calculator: any two of flow, velocity, friction rate and size give the others.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class AirPropertiesResult(Result):
    density: float
    """The density, vapour included. Unit: kg/m3 (ip: lb/ft3). Range: 0 or more."""
    viscosity: float
    """The dynamic viscosity. Unit: Pa*s (ip: lb/(ft*s)). Range: 0 or more."""
    kinematic_viscosity: float
    """The dynamic viscosity over the density. Unit: m2/s (ip: ft2/s). Range: 0 or more."""
    barometric_pressure: float
    """The absolute pressure of the air, not corrected to sea level. Unit: Pa (metric: kPa; ip: inHg). Range: 0 or more."""
    humidity_ratio: float
    """The mass of water vapour per mass of dry air. No unit. Range: 0 or more."""
    relative_humidity: float | None
    """Relative humidity. A fraction. Range: 0 or more. None unless given a `temperature` from −100 to 200 °C."""
    wet_bulb: float | None
    """The wet-bulb temperature. Unit: degC (ip: degF). Range: any. None unless given a `temperature` from −100 to 200 °C."""
    dew_point: float | None
    """The dew point; below freezing, the frost point. Unit: degC (ip: degF). Range: any. None unless given a `relative_humidity` above zero."""

class AirPropertiesArrays(ArrayResult):
    density: NDArray[np.float64]
    """The density, vapour included. Unit: kg/m3 (ip: lb/ft3). Range: 0 or more."""
    viscosity: NDArray[np.float64]
    """The dynamic viscosity. Unit: Pa*s (ip: lb/(ft*s)). Range: 0 or more."""
    kinematic_viscosity: NDArray[np.float64]
    """The dynamic viscosity over the density. Unit: m2/s (ip: ft2/s). Range: 0 or more."""
    barometric_pressure: NDArray[np.float64]
    """The absolute pressure of the air, not corrected to sea level. Unit: Pa (metric: kPa; ip: inHg). Range: 0 or more."""
    humidity_ratio: NDArray[np.float64]
    """The mass of water vapour per mass of dry air. No unit. Range: 0 or more."""
    relative_humidity: NDArray[np.float64]
    """Relative humidity. A fraction. Range: 0 or more. NaN unless given a `temperature` from −100 to 200 °C."""
    wet_bulb: NDArray[np.float64]
    """The wet-bulb temperature. Unit: degC (ip: degF). Range: any. NaN unless given a `temperature` from −100 to 200 °C."""
    dew_point: NDArray[np.float64]
    """The dew point; below freezing, the frost point. Unit: degC (ip: degF). Range: any. NaN unless given a `relative_humidity` above zero."""

@overload
def air_properties(
    *,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> AirPropertiesResult:
    """The density, viscosity and humidity of air, as every other calculation takes them.

    Moist air is an ideal gas, its viscosity is Sutherland's for dry air, and `altitude` gives the pressure of the
    standard atmosphere.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `AirPropertiesResult`, which has these attributes.

        density: The density, vapour included.
            Unit: kg/m3 (ip: lb/ft3). Range: 0 or more.
        viscosity: The dynamic viscosity.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 0 or more.
        kinematic_viscosity: The dynamic viscosity over the density.
            Unit: m2/s (ip: ft2/s). Range: 0 or more.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 0 or more.
        humidity_ratio: The mass of water vapour per mass of dry air.
            No unit. Range: 0 or more.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 or more. None unless given a `temperature` from −100 to 200 °C.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: any. None unless given a `temperature` from −100 to 200 °C.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: any. None unless given a `relative_humidity` above zero.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def air_properties(
    *,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> AirPropertiesArrays:
    """The density, viscosity and humidity of air, as every other calculation takes them.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class EnergyBalanceResult(Result):
    total_pressure: float
    """The fan's total pressure. Below zero, no fan is needed. Unit: Pa (ip: inH2O). Range: any."""
    pressure_drop: float
    """The total pressure lost between the ends. Unit: Pa (ip: inH2O). Range: 0 or more."""
    outlet_static_pressure: float
    """The static pressure at the outlet. Unit: Pa (ip: inH2O). Range: any."""
    outlet_total_pressure: float | None
    """Static plus velocity pressure at the outlet. Unit: Pa (ip: inH2O). Range: any. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_velocity_pressure: float | None
    """The velocity pressure at the outlet. Unit: Pa (ip: inH2O). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_velocity: float | None
    """The mean velocity at the outlet. Unit: m/s (ip: fpm). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_static_head: float
    """The outlet's static pressure as a column of the fluid. Unit: m (ip: ft). Range: any."""
    outlet_velocity_head: float | None
    """The outlet's velocity pressure as a column of the fluid. Unit: m (ip: ft). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_total_head: float | None
    """Static and velocity head plus the outlet's elevation, less its buoyancy where there is ambient air. Unit: m (ip: ft). Range: any. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_static_pressure: float
    """The static pressure at the inlet. Unit: Pa (ip: inH2O). Range: any."""
    inlet_total_pressure: float | None
    """Static plus velocity pressure at the inlet. Unit: Pa (ip: inH2O). Range: any. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_velocity_pressure: float | None
    """The velocity pressure at the inlet. Unit: Pa (ip: inH2O). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_velocity: float | None
    """The mean velocity at the inlet. Unit: m/s (ip: fpm). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_static_head: float
    """The inlet's static pressure as a column of the fluid. Unit: m (ip: ft). Range: any."""
    inlet_velocity_head: float | None
    """The inlet's velocity pressure as a column of the fluid. Unit: m (ip: ft). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_total_head: float | None
    """Static and velocity head plus the inlet's elevation, less its buoyancy where there is ambient air. Unit: m (ip: ft). Range: any. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    stack_effect: float | None
    """The pressure that buoyancy adds from inlet to outlet. Unit: Pa (ip: inH2O). Range: any. None unless given an `ambient_temperature` or `ambient_density`."""

class EnergyBalanceArrays(ArrayResult):
    total_pressure: NDArray[np.float64]
    """The fan's total pressure. Below zero, no fan is needed. Unit: Pa (ip: inH2O). Range: any."""
    pressure_drop: NDArray[np.float64]
    """The total pressure lost between the ends. Unit: Pa (ip: inH2O). Range: 0 or more."""
    outlet_static_pressure: NDArray[np.float64]
    """The static pressure at the outlet. Unit: Pa (ip: inH2O). Range: any."""
    outlet_total_pressure: NDArray[np.float64]
    """Static plus velocity pressure at the outlet. Unit: Pa (ip: inH2O). Range: any. NaN unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_velocity_pressure: NDArray[np.float64]
    """The velocity pressure at the outlet. Unit: Pa (ip: inH2O). Range: 0 or more. NaN unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_velocity: NDArray[np.float64]
    """The mean velocity at the outlet. Unit: m/s (ip: fpm). Range: 0 or more. NaN unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_static_head: NDArray[np.float64]
    """The outlet's static pressure as a column of the fluid. Unit: m (ip: ft). Range: any."""
    outlet_velocity_head: NDArray[np.float64]
    """The outlet's velocity pressure as a column of the fluid. Unit: m (ip: ft). Range: 0 or more. NaN unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_total_head: NDArray[np.float64]
    """Static and velocity head plus the outlet's elevation, less its buoyancy where there is ambient air. Unit: m (ip: ft). Range: any. NaN unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_static_pressure: NDArray[np.float64]
    """The static pressure at the inlet. Unit: Pa (ip: inH2O). Range: any."""
    inlet_total_pressure: NDArray[np.float64]
    """Static plus velocity pressure at the inlet. Unit: Pa (ip: inH2O). Range: any. NaN unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_velocity_pressure: NDArray[np.float64]
    """The velocity pressure at the inlet. Unit: Pa (ip: inH2O). Range: 0 or more. NaN unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_velocity: NDArray[np.float64]
    """The mean velocity at the inlet. Unit: m/s (ip: fpm). Range: 0 or more. NaN unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_static_head: NDArray[np.float64]
    """The inlet's static pressure as a column of the fluid. Unit: m (ip: ft). Range: any."""
    inlet_velocity_head: NDArray[np.float64]
    """The inlet's velocity pressure as a column of the fluid. Unit: m (ip: ft). Range: 0 or more. NaN unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_total_head: NDArray[np.float64]
    """Static and velocity head plus the inlet's elevation, less its buoyancy where there is ambient air. Unit: m (ip: ft). Range: any. NaN unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    stack_effect: NDArray[np.float64]
    """The pressure that buoyancy adds from inlet to outlet. Unit: Pa (ip: inH2O). Range: any. NaN unless given an `ambient_temperature` or `ambient_density`."""

@overload
def energy_balance(
    *,
    flow: float | str | None = None,
    mass_flow: float | str | None = None,
    inlet_static_pressure: float | str | None = None,
    outlet_static_pressure: float | str | None = None,
    total_pressure: float | str | None = None,
    pressure_drop: float | str | None = None,
    inlet_diameter: float | str | None = None,
    inlet_width: float | str | None = None,
    inlet_height: float | str | None = None,
    inlet_size: str | None = None,
    inlet_area: float | str | None = None,
    inlet_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    inlet_velocity: float | str | None = None,
    outlet_diameter: float | str | None = None,
    outlet_width: float | str | None = None,
    outlet_height: float | str | None = None,
    outlet_size: str | None = None,
    outlet_area: float | str | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    outlet_velocity: float | str | None = None,
    inlet_elevation: float | str | None = None,
    outlet_elevation: float | str | None = None,
    ambient_temperature: float | str | None = None,
    ambient_density: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> EnergyBalanceResult:
    """Bernoulli's equation between two points, with a fan and a loss between them.

    Leave out one of `outlet_static_pressure`, `total_pressure` and `pressure_drop` to get it. The pressures share one
    datum. With ambient air they are gauge readings, each against the air at its own height, and the stack effect
    applies.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        mass_flow: The mass flow.
            Unit: kg/s (ip: lb/min). Range: 0 to 100000 kg/s. Warns above: 1000 kg/s.
        inlet_static_pressure: The static pressure at the inlet.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 300000 Pa. Default: 0 Pa.
        outlet_static_pressure: The static pressure at the outlet.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 300000 Pa.
        total_pressure: The total pressure of a fan between the ends; 0 if there is none.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
        pressure_drop: The total pressure lost between the ends.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
        inlet_diameter: Inlet: the inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        inlet_width: Inlet: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        inlet_height: Inlet: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        inlet_size: Inlet: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        inlet_area: Inlet: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        inlet_shape: Inlet: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        inlet_velocity: The mean velocity at the inlet.
            Unit: m/s (ip: fpm). Range: 0 to 1000 m/s.
        outlet_diameter: Outlet: the inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_width: Outlet: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_height: Outlet: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_size: Outlet: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        outlet_area: Outlet: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        outlet_shape: Outlet: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        outlet_velocity: The mean velocity at the outlet.
            Unit: m/s (ip: fpm). Range: 0 to 1000 m/s.
        inlet_elevation: The height of the inlet.
            Unit: m (ip: ft). Range: -10000 to 10000 m. Default: 0 m.
        outlet_elevation: The height of the outlet.
            Unit: m (ip: ft). Range: -10000 to 10000 m. Default: 0 m.
        ambient_temperature: That of dry air around the duct. Pressures are then gauge.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC.
        ambient_density: That of the air around the duct. Pressures are then gauge.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `EnergyBalanceResult`, which has these attributes.

        total_pressure: The fan's total pressure. Below zero, no fan is needed.
            Unit: Pa (ip: inH2O). Range: any.
        pressure_drop: The total pressure lost between the ends.
            Unit: Pa (ip: inH2O). Range: 0 or more.
        outlet_static_pressure: The static pressure at the outlet.
            Unit: Pa (ip: inH2O). Range: any.
        outlet_total_pressure: Static plus velocity pressure at the outlet.
            Unit: Pa (ip: inH2O). Range: any. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section.
        outlet_velocity_pressure: The velocity pressure at the outlet.
            Unit: Pa (ip: inH2O). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section.
        outlet_velocity: The mean velocity at the outlet.
            Unit: m/s (ip: fpm). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section.
        outlet_static_head: The outlet's static pressure as a column of the fluid.
            Unit: m (ip: ft). Range: any.
        outlet_velocity_head: The outlet's velocity pressure as a column of the fluid.
            Unit: m (ip: ft). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section.
        outlet_total_head: Static and velocity head plus the outlet's elevation, less its buoyancy where there is ambient air.
            Unit: m (ip: ft). Range: any. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section.
        inlet_static_pressure: The static pressure at the inlet.
            Unit: Pa (ip: inH2O). Range: any.
        inlet_total_pressure: Static plus velocity pressure at the inlet.
            Unit: Pa (ip: inH2O). Range: any. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section.
        inlet_velocity_pressure: The velocity pressure at the inlet.
            Unit: Pa (ip: inH2O). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section.
        inlet_velocity: The mean velocity at the inlet.
            Unit: m/s (ip: fpm). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section.
        inlet_static_head: The inlet's static pressure as a column of the fluid.
            Unit: m (ip: ft). Range: any.
        inlet_velocity_head: The inlet's velocity pressure as a column of the fluid.
            Unit: m (ip: ft). Range: 0 or more. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section.
        inlet_total_head: Static and velocity head plus the inlet's elevation, less its buoyancy where there is ambient air.
            Unit: m (ip: ft). Range: any. None unless given an `inlet_velocity` or `outlet_velocity`, or a flow with a section.
        stack_effect: The pressure that buoyancy adds from inlet to outlet.
            Unit: Pa (ip: inH2O). Range: any. None unless given an `ambient_temperature` or `ambient_density`.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def energy_balance(
    *,
    flow: float | str | _Column | None = None,
    mass_flow: float | str | _Column | None = None,
    inlet_static_pressure: float | str | _Column | None = None,
    outlet_static_pressure: float | str | _Column | None = None,
    total_pressure: float | str | _Column | None = None,
    pressure_drop: float | str | _Column | None = None,
    inlet_diameter: float | str | _Column | None = None,
    inlet_width: float | str | _Column | None = None,
    inlet_height: float | str | _Column | None = None,
    inlet_size: str | _Column | None = None,
    inlet_area: float | str | _Column | None = None,
    inlet_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    inlet_velocity: float | str | _Column | None = None,
    outlet_diameter: float | str | _Column | None = None,
    outlet_width: float | str | _Column | None = None,
    outlet_height: float | str | _Column | None = None,
    outlet_size: str | _Column | None = None,
    outlet_area: float | str | _Column | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    outlet_velocity: float | str | _Column | None = None,
    inlet_elevation: float | str | _Column | None = None,
    outlet_elevation: float | str | _Column | None = None,
    ambient_temperature: float | str | _Column | None = None,
    ambient_density: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> EnergyBalanceArrays:
    """Bernoulli's equation between two points, with a fan and a loss between them.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class SheetMetalResult(Result):
    mass: float | None
    """The mass of the sheet. Unit: kg (ip: lb). Range: 0 or more. None unless given a `length` and a `thickness`."""
    surface_area: float | None
    """The area of the duct's wall. Unit: m2 (ip: ft2). Range: 0 or more. None unless given a `length`."""
    perimeter: float
    """The inside perimeter. Unit: m (ip: ft). Range: 0 or more."""

class SheetMetalArrays(ArrayResult):
    mass: NDArray[np.float64]
    """The mass of the sheet. Unit: kg (ip: lb). Range: 0 or more. NaN unless given a `length` and a `thickness`."""
    surface_area: NDArray[np.float64]
    """The area of the duct's wall. Unit: m2 (ip: ft2). Range: 0 or more. NaN unless given a `length`."""
    perimeter: NDArray[np.float64]
    """The inside perimeter. Unit: m (ip: ft). Range: 0 or more."""

@overload
def sheet_metal(
    *,
    diameter: float | str | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    size: str | None = None,
    area: float | str | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    length: float | str | None = None,
    thickness: float | str | None = None,
    sheet_density: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> SheetMetalResult:
    """The area and mass of the sheet in a straight duct.

    The inside perimeter times the length, with nothing added for seams, flanges, stiffeners or waste.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        diameter: The inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        size: The size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        shape: The shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        length: The length of straight duct.
            Unit: m (ip: ft). Range: 0 to 100000 m. Warns above: 1000 m.
        thickness: The sheet's thickness, not its gauge number.
            Unit: m (metric: mm; ip: in). Range: 2e-05 to 0.1 m. Warns outside: 0.0002 to 0.03 m.
        sheet_density: The density of the sheet's material.
            Unit: kg/m3 (ip: lb/ft3). Range: 10 to 25000 kg/m3. Warns outside: 30 to 12000 kg/m3. Default: 7850 kg/m3.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `SheetMetalResult`, which has these attributes.

        mass: The mass of the sheet.
            Unit: kg (ip: lb). Range: 0 or more. None unless given a `length` and a `thickness`.
        surface_area: The area of the duct's wall.
            Unit: m2 (ip: ft2). Range: 0 or more. None unless given a `length`.
        perimeter: The inside perimeter.
            Unit: m (ip: ft). Range: 0 or more.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def sheet_metal(
    *,
    diameter: float | str | _Column | None = None,
    width: float | str | _Column | None = None,
    height: float | str | _Column | None = None,
    size: str | _Column | None = None,
    area: float | str | _Column | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    length: float | str | _Column | None = None,
    thickness: float | str | _Column | None = None,
    sheet_density: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> SheetMetalArrays:
    """The area and mass of the sheet in a straight duct.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class VentilationResult(Result):
    time: float | None
    """The time from the start. Unit: s. Range: 0 or more. None unless given a `concentration` to reach, or a `time`."""
    concentration: float | None
    """The contaminant's part of the room's air, by volume. A fraction. Range: 0 or more. None unless given a `time`, or a `concentration`."""
    steady_concentration: float | None
    """That which the room tends to. A fraction. Range: 0 or more. None unless given a `flow` that can carry the source away."""
    flow: float
    """The flow of air through the room. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more."""
    air_changes: float
    """The flow in room volumes an hour. Unit: 1/h. Range: 0 or more."""

class VentilationArrays(ArrayResult):
    time: NDArray[np.float64]
    """The time from the start. Unit: s. Range: 0 or more. NaN unless given a `concentration` to reach, or a `time`."""
    concentration: NDArray[np.float64]
    """The contaminant's part of the room's air, by volume. A fraction. Range: 0 or more. NaN unless given a `time`, or a `concentration`."""
    steady_concentration: NDArray[np.float64]
    """That which the room tends to. A fraction. Range: 0 or more. NaN unless given a `flow` that can carry the source away."""
    flow: NDArray[np.float64]
    """The flow of air through the room. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more."""
    air_changes: NDArray[np.float64]
    """The flow in room volumes an hour. Unit: 1/h. Range: 0 or more."""

@overload
def ventilation(
    *,
    volume: float | str | None = None,
    flow: float | str | None = None,
    air_changes: float | str | None = None,
    source_flow: float | str | None = None,
    initial_concentration: float | str | None = None,
    supply_concentration: float | str | None = None,
    time: float | str | None = None,
    concentration: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> VentilationResult:
    """Air changes, and the rise or decay of a contaminant in a well-mixed room.

    It solves V dC/dt = source + Q (supply − C). Give `time` for the concentration then, or `concentration` for
    the time that it takes to get there.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        volume: The volume of the room.
            Unit: m3 (ip: ft3). Range: 1e-06 to 1e+09 m3. Warns outside: 0.1 to 10000000 m3.
        flow: The flow of air through the room.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        air_changes: The flow in room volumes an hour.
            Unit: 1/h. Range: 0 to 100000 1/h. Warns above: 1000 1/h.
        source_flow: The volume of contaminant released, as a gas.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s. Default: 0 m3/s.
        initial_concentration: That in the room at the start.
            A fraction. Range: 0 to 1. Default: 0.
        supply_concentration: That in the air supplied.
            A fraction. Range: 0 to 1. Default: 0.
        time: The time from the start.
            Unit: s. Range: 0 to 1e+10 s.
        concentration: The concentration to find the time for, by volume.
            A fraction. Range: 0 to 1.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `VentilationResult`, which has these attributes.

        time: The time from the start.
            Unit: s. Range: 0 or more. None unless given a `concentration` to reach, or a `time`.
        concentration: The contaminant's part of the room's air, by volume.
            A fraction. Range: 0 or more. None unless given a `time`, or a `concentration`.
        steady_concentration: That which the room tends to.
            A fraction. Range: 0 or more. None unless given a `flow` that can carry the source away.
        flow: The flow of air through the room.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more.
        air_changes: The flow in room volumes an hour.
            Unit: 1/h. Range: 0 or more.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def ventilation(
    *,
    volume: float | str | _Column | None = None,
    flow: float | str | _Column | None = None,
    air_changes: float | str | _Column | None = None,
    source_flow: float | str | _Column | None = None,
    initial_concentration: float | str | _Column | None = None,
    supply_concentration: float | str | _Column | None = None,
    time: float | str | _Column | None = None,
    concentration: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> VentilationArrays:
    """Air changes, and the rise or decay of a contaminant in a well-mixed room.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class FlowMeasurementResult(Result):
    flow: float | None
    """The actual volume flow, at the stated air. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more. None unless given a `diameter` or another section, or a `k_factor`."""
    mass_flow: float | None
    """The mass flow. Unit: kg/s (ip: lb/min). Range: 0 or more. None unless given a `diameter` or another section, or a `k_factor`."""
    standard_flow: float | None
    """The flow of the same mass at `rated_density`. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more. None unless given a `diameter` or another section, or a `k_factor`."""
    velocity: float | None
    """The mean velocity: flow over true area. Unit: m/s (ip: fpm). Range: 0 or more. None unless given a `diameter` or another section, or a pitot tube's reading."""

class FlowMeasurementArrays(ArrayResult):
    flow: NDArray[np.float64]
    """The actual volume flow, at the stated air. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more. NaN unless given a `diameter` or another section, or a `k_factor`."""
    mass_flow: NDArray[np.float64]
    """The mass flow. Unit: kg/s (ip: lb/min). Range: 0 or more. NaN unless given a `diameter` or another section, or a `k_factor`."""
    standard_flow: NDArray[np.float64]
    """The flow of the same mass at `rated_density`. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more. NaN unless given a `diameter` or another section, or a `k_factor`."""
    velocity: NDArray[np.float64]
    """The mean velocity: flow over true area. Unit: m/s (ip: fpm). Range: 0 or more. NaN unless given a `diameter` or another section, or a pitot tube's reading."""

@overload
def flow_measurement(
    *,
    velocity_pressure: float | str | None = None,
    readings: Sequence[float | str] | None = None,
    differential_pressure: float | str | None = None,
    k_factor: float | str | None = None,
    k_units: Literal["m3/h,Pa", "L/s,Pa", "cfm,inH2O"] | None = None,
    diameter: float | str | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    size: str | None = None,
    area: float | str | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    pitot_coefficient: float | str | None = None,
    rated_density: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FlowMeasurementResult:
    """The flow from a pitot tube, a traverse, a flow station or a fan's inlet ring.

    Give `velocity_pressure` or `readings` with the section; or `differential_pressure` with `k_factor` and `k_units`.
    Each is corrected to the density of the air.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        velocity_pressure: A pitot tube's reading. Up to 5 Pa below zero counts as no flow.
            Unit: Pa (ip: inH2O). Range: -5 to 10000000 Pa. Warns above: 30000 Pa.
        readings: The velocity pressures of a traverse, at points that stand for equal areas. Their velocities are averaged.
            Unit: Pa (ip: inH2O). Range: -5 to 10000000 Pa. Warns above: 30000 Pa.
        differential_pressure: A flow station's or an inlet ring's reading. Up to 5 Pa below zero counts as no flow.
            Unit: Pa (ip: inH2O). Range: -5 to 10000000 Pa. Warns above: 30000 Pa.
        k_factor: The maker's k in flow = k √Δp, in `k_units` whatever `units` says. If your maker divides by k, give 1/k.
            No unit. Range: above 0, up to 10000000.
        k_units: The units of flow and pressure that `k_factor` is for.
            One of: m3/h,Pa, L/s,Pa, cfm,inH2O.
        diameter: The inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        size: The size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        shape: The shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        pitot_coefficient: The tube's factor on the velocity, such as 0.84 for an S-type tube.
            No unit. Range: above 0, up to 2. Warns outside: 0.5 to 1.1. Default: 1.
        rated_density: The density at which `k_factor` holds, and that of `standard_flow`.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3. Default: 1.2 kg/m3.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `FlowMeasurementResult`, which has these attributes.

        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more. None unless given a `diameter` or another section, or a `k_factor`.
        mass_flow: The mass flow.
            Unit: kg/s (ip: lb/min). Range: 0 or more. None unless given a `diameter` or another section, or a `k_factor`.
        standard_flow: The flow of the same mass at `rated_density`.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more. None unless given a `diameter` or another section, or a `k_factor`.
        velocity: The mean velocity: flow over true area.
            Unit: m/s (ip: fpm). Range: 0 or more. None unless given a `diameter` or another section, or a pitot tube's reading.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def flow_measurement(
    *,
    velocity_pressure: float | str | _Column | None = None,
    readings: Sequence[float | str] | None = None,
    differential_pressure: float | str | _Column | None = None,
    k_factor: float | str | _Column | None = None,
    k_units: Literal["m3/h,Pa", "L/s,Pa", "cfm,inH2O"] | _Column | None = None,
    diameter: float | str | _Column | None = None,
    width: float | str | _Column | None = None,
    height: float | str | _Column | None = None,
    size: str | _Column | None = None,
    area: float | str | _Column | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    pitot_coefficient: float | str | _Column | None = None,
    rated_density: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FlowMeasurementArrays:
    """The flow from a pitot tube, a traverse, a flow station or a fan's inlet ring.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class FanOperatingPointResult(Result):
    flow: float
    """The flow through the system; below zero the air runs backwards. Unit: m3/s (metric: L/s; ip: cfm). Range: any."""
    total_pressure: float
    """The rise in total pressure, over all the fans. Unit: Pa (ip: inH2O). Range: 0 or more."""
    static_pressure: float | None
    """Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet. Unit: Pa (ip: inH2O). Range: any. None unless given the fan's `outlet_diameter` or another outlet section."""
    head: float
    """The rise in total pressure, as a column of the fluid moved. Unit: m (ip: ft). Range: 0 or more."""
    total_efficiency: float | None
    """Air power over shaft power. It leaves out drive and motor. A fraction. Range: 0 or more. None unless given a `curve` with efficiencies or powers around the operating point, a total pressure and a fan that runs forwards."""
    shaft_power: float | None
    """The power at the shafts of all the fans together. Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `curve` with efficiencies or powers around the operating point."""
    electrical_power: float | None
    """The power that all the motors draw together. Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point."""
    energy: float | None
    """The electrical energy over `hours`. Unit: kWh. Range: 0 or more. None unless given `hours`, a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point."""
    new_speed: float | None
    """The speed at which the fan runs. Unit: rpm. Range: 0 or more. None unless given the curve's `speed`."""
    speed_ratio: float
    """The speed at which the fan runs over that of its curve. No unit. Range: 0 or more."""
    static_efficiency: float | None
    """Static air power over shaft power. A fraction. Range: any. None unless given a `curve` with efficiencies or powers around the operating point, a static pressure and a fan that runs forwards."""
    stall_margin: float | None
    """The flow over that of the curve's last peak, or else of its first point, less one. No unit. Range: any. None unless given a running fan whose `curve` has a peak, or starts above zero flow."""
    motor_size: float | None
    """The smallest standard rating that carries one fan's shaft power over `drive_efficiency`, with no margin. Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `curve` with efficiencies or powers around the operating point, and a load within the `motor_series`."""
    specific_fan_power: float | None
    """Electrical power over flow. Unit: W/(m3/s) (metric: W/(L/s); ip: W/cfm). Range: 0 or more. None unless given a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point, and a flow above zero."""
    sfp_class: int | None
    """The class of `specific_fan_power` in EN 16798-3. None unless given a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point, and a flow above zero."""

class FanOperatingPointArrays(ArrayResult):
    flow: NDArray[np.float64]
    """The flow through the system; below zero the air runs backwards. Unit: m3/s (metric: L/s; ip: cfm). Range: any."""
    total_pressure: NDArray[np.float64]
    """The rise in total pressure, over all the fans. Unit: Pa (ip: inH2O). Range: 0 or more."""
    static_pressure: NDArray[np.float64]
    """Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet. Unit: Pa (ip: inH2O). Range: any. NaN unless given the fan's `outlet_diameter` or another outlet section."""
    head: NDArray[np.float64]
    """The rise in total pressure, as a column of the fluid moved. Unit: m (ip: ft). Range: 0 or more."""
    total_efficiency: NDArray[np.float64]
    """Air power over shaft power. It leaves out drive and motor. A fraction. Range: 0 or more. NaN unless given a `curve` with efficiencies or powers around the operating point, a total pressure and a fan that runs forwards."""
    shaft_power: NDArray[np.float64]
    """The power at the shafts of all the fans together. Unit: W (metric: kW; ip: hp). Range: 0 or more. NaN unless given a `curve` with efficiencies or powers around the operating point."""
    electrical_power: NDArray[np.float64]
    """The power that all the motors draw together. Unit: W (metric: kW; ip: hp). Range: 0 or more. NaN unless given a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point."""
    energy: NDArray[np.float64]
    """The electrical energy over `hours`. Unit: kWh. Range: 0 or more. NaN unless given `hours`, a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point."""
    new_speed: NDArray[np.float64]
    """The speed at which the fan runs. Unit: rpm. Range: 0 or more. NaN unless given the curve's `speed`."""
    speed_ratio: NDArray[np.float64]
    """The speed at which the fan runs over that of its curve. No unit. Range: 0 or more."""
    static_efficiency: NDArray[np.float64]
    """Static air power over shaft power. A fraction. Range: any. NaN unless given a `curve` with efficiencies or powers around the operating point, a static pressure and a fan that runs forwards."""
    stall_margin: NDArray[np.float64]
    """The flow over that of the curve's last peak, or else of its first point, less one. No unit. Range: any. NaN unless given a running fan whose `curve` has a peak, or starts above zero flow."""
    motor_size: NDArray[np.float64]
    """The smallest standard rating that carries one fan's shaft power over `drive_efficiency`, with no margin. Unit: W (metric: kW; ip: hp). Range: 0 or more. NaN unless given a `curve` with efficiencies or powers around the operating point, and a load within the `motor_series`."""
    specific_fan_power: NDArray[np.float64]
    """Electrical power over flow. Unit: W/(m3/s) (metric: W/(L/s); ip: W/cfm). Range: 0 or more. NaN unless given a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point, and a flow above zero."""
    sfp_class: NDArray[np.object_]
    """The class of `specific_fan_power` in EN 16798-3. None unless given a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point, and a flow above zero."""

@overload
def fan_operating_point(
    *,
    curve: Sequence[Mapping[str, Any]] | None = None,
    curve_density: float | str | None = None,
    fixed_pressure: float | str | None = None,
    fixed_head: float | str | None = None,
    system_flow: float | str | None = None,
    system_pressure: float | str | None = None,
    pressure_setpoint: float | str | None = None,
    system_exponent: float | str | None = None,
    diameter: float | str | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    size: str | None = None,
    area: float | str | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    length: float | str | None = None,
    loss_coefficient: float | str | None = None,
    material: Literal["galvanized_steel", "galvanized_spiral", "galvanized_corrugated", "aluminium", "pvc", "phenolic", "duct_board", "fibrous_liner", "fibrous_liner_sprayed", "flexible", "flexible_metal", "flexible_fabric", "concrete", "riveted_steel", "cast_iron", "commercial_steel", "drawn_metal", "plastic_pipe", "epoxy_pipe", "stainless_steel", "steel_pipe", "stretched_steel", "welded_steel", "rusted_steel", "new_cast_iron", "worn_cast_iron", "rusty_cast_iron", "asphalted_cast_iron", "smoothed_cement", "ordinary_concrete", "coarse_concrete", "planed_wood", "ordinary_wood"] | None = None,
    roughness: float | str | None = None,
    compression: float | str | None = None,
    friction_factor: float | str | None = None,
    fanning_friction_factor: float | str | None = None,
    method: Literal["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"] | None = None,
    basis: Literal["hydraulic", "equivalent"] | None = None,
    speed: float | str | None = None,
    new_speed: float | str | None = None,
    relative_speed: float | str | None = None,
    drive_frequency: float | str | None = None,
    rated_frequency: float | str | None = None,
    target_flow: float | str | None = None,
    max_speed: float | str | None = None,
    count: int | None = None,
    arrangement: Literal["series", "parallel"] | None = None,
    outlet_diameter: float | str | None = None,
    outlet_width: float | str | None = None,
    outlet_height: float | str | None = None,
    outlet_size: str | None = None,
    outlet_area: float | str | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    drive_efficiency: float | str | None = None,
    motor_efficiency: float | str | None = None,
    hours: float | str | None = None,
    motor_series: Literal["iec", "nema"] | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanOperatingPointResult:
    """Where a fan's curve meets its system, and the power that it takes there.

    The system is a fixed pressure, plus one known point or a duct. A running speed moves the curve by the fan laws,
    and `target_flow` finds the speed. A monotone cubic runs through the points, and never beyond them. Of several
    crossings, the stable one at the highest flow is given, with a warning.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        curve: One fan's points at one speed, in any order. With static pressures, give the `outlet_` section too.
            Each item is a dict with these keys.
            flow: The flow; below zero the air runs backwards.
                Unit: m3/s (metric: L/s; ip: cfm). Range: -10000 to 10000 m3/s. Warns outside: -500 to 500 m3/s.
            total_pressure: Fan total pressure: the rise in total pressure.
                Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
            static_pressure: Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet.
                Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
            head: The rise in total pressure, as a column of the fluid moved.
                Unit: m (ip: ft). Range: 0 to 100000 m.
            total_efficiency: Air power over shaft power. It leaves out drive and motor.
                A fraction. Range: 0 to 1. Warns above: 0.95.
            shaft_power: The power at the fan's shaft.
                Unit: W (metric: kW; ip: hp). Range: 1e-06 to 100000000 W. Warns above: 10000000 W.
        curve_density: The density at which the curve holds, 1.2 kg/m3 (0.075 lb/ft3) in most catalogues; the air's unless given.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        fixed_pressure: The part of the system's pressure that is the same at every flow.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
        fixed_head: The fixed part as a column of the fluid: a pump's lift.
            Unit: m (ip: ft). Range: -10000 to 100000 m.
        system_flow: The flow at one known point of the system.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 1e-09 to 10000 m3/s. Warns above: 500 m3/s.
        system_pressure: The total pressure needed at `system_flow`, with the fixed part.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
        pressure_setpoint: Replaces the fixed part, and leaves the ducts' part as it was: static-pressure reset.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
        system_exponent: The power of the flow that the losses follow through the known point.
            No unit. Range: 0.5 to 3. Warns outside: 1 to 2.2. Default: 2.
        diameter: The inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        size: The size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        shape: The shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        length: The length of straight duct.
            Unit: m (ip: ft). Range: 0 to 100000 m. Warns above: 1000 m.
        loss_coefficient: The sum of the duct's fittings, entry and exit included.
            No unit. Range: 0 to 1e+09. Warns above: 1000000.
        material: The wall's material; `/v1/materials` lists their roughness.
            One of: galvanized_steel, galvanized_spiral, galvanized_corrugated, aluminium, pvc, phenolic, duct_board, fibrous_liner, fibrous_liner_sprayed, flexible, flexible_metal, flexible_fabric, concrete, riveted_steel, cast_iron, commercial_steel, drawn_metal, plastic_pipe, epoxy_pipe, stainless_steel, steel_pipe, stretched_steel, welded_steel, rusted_steel, new_cast_iron, worn_cast_iron, rusty_cast_iron, asphalted_cast_iron, smoothed_cement, ordinary_concrete, coarse_concrete, planed_wood, ordinary_wood.
            Default: `galvanized_steel`.
        roughness: The wall's absolute roughness.
            Unit: m (metric: mm; ip: ft). Range: 0 to 0.05 m. Warns outside: 4e-07 to 0.01 m.
        compression: For flexible duct: 1 less the installed length over the stretched length. It implies `material=flexible`.
            A fraction. Range: 0 to 0.9.
        friction_factor: The Darcy friction factor.
            No unit. Range: above 0, up to 100. Warns above: 0.2.
        fanning_friction_factor: The Fanning friction factor, a quarter of Darcy's.
            No unit. Range: above 0, up to 25. Warns outside: 0.002 to 0.05.
        method: The friction law in turbulent flow. `chart` is a textbook's power law for galvanized duct, not the ASHRAE chart.
            One of: colebrook, haaland, swamee_jain, altshul_tsal, chart.
            Default: `colebrook`.
        basis: If not round: `hydraulic` uses the true velocity and hydraulic diameter, `equivalent` the round duct of equal friction.
            One of: hydraulic, equivalent.
            Default: `hydraulic`.
        speed: The speed at which the curve holds.
            Unit: rpm. Range: above 0 rpm, up to 200000 rpm. Warns outside: 20 to 40000 rpm.
        new_speed: The speed at which the fan runs. 0 is a stopped fan.
            Unit: rpm. Range: 0 to 200000 rpm. Warns outside: 20 to 40000 rpm.
        relative_speed: The running speed over the known one: 0.8 or "80 %".
            A fraction. Range: 0 to 3. Warns above: 1.5.
        drive_frequency: The frequency that the drive gives.
            Unit: Hz. Range: 0 to 1000 Hz.
        rated_frequency: The drive's frequency at the known speed.
            Unit: Hz. Range: 1 to 1000 Hz. Warns outside: 20 to 400 Hz.
        target_flow: The flow to find the speed for. 0 is a stopped fan.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        max_speed: The highest speed that the maker allows.
            Unit: rpm. Range: above 0 rpm, up to 200000 rpm. Warns outside: 20 to 40000 rpm.
        count: How many identical fans there are.
            No unit. Range: 1 to 10000. Default: `1`.
        arrangement: How several fans are joined.
            One of: series, parallel.
        outlet_diameter: Outlet: the inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_width: Outlet: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_height: Outlet: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_size: Outlet: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        outlet_area: Outlet: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        outlet_shape: Outlet: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        drive_efficiency: The efficiency of belts and speed control.
            A fraction. Range: above 0, up to 1. Warns outside: 0.5 to 1. Default: 1.
        motor_efficiency: The motor's efficiency.
            A fraction. Range: above 0, up to 1. Warns outside: 0.1 to 1.
        hours: How long the fan runs at this duty.
            Unit: h. Range: 0 to 1000000 h.
        motor_series: The ratings for `motor_size`: `nema` with `units=ip` and otherwise `iec`.
            One of: iec, nema.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `FanOperatingPointResult`, which has these attributes.

        flow: The flow through the system; below zero the air runs backwards.
            Unit: m3/s (metric: L/s; ip: cfm). Range: any.
        total_pressure: The rise in total pressure, over all the fans.
            Unit: Pa (ip: inH2O). Range: 0 or more.
        static_pressure: Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet.
            Unit: Pa (ip: inH2O). Range: any. None unless given the fan's `outlet_diameter` or another outlet section.
        head: The rise in total pressure, as a column of the fluid moved.
            Unit: m (ip: ft). Range: 0 or more.
        total_efficiency: Air power over shaft power. It leaves out drive and motor.
            A fraction. Range: 0 or more. None unless given a `curve` with efficiencies or powers around the operating point, a total pressure and a fan that runs forwards.
        shaft_power: The power at the shafts of all the fans together.
            Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `curve` with efficiencies or powers around the operating point.
        electrical_power: The power that all the motors draw together.
            Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point.
        energy: The electrical energy over `hours`.
            Unit: kWh. Range: 0 or more. None unless given `hours`, a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point.
        new_speed: The speed at which the fan runs.
            Unit: rpm. Range: 0 or more. None unless given the curve's `speed`.
        speed_ratio: The speed at which the fan runs over that of its curve.
            No unit. Range: 0 or more.
        static_efficiency: Static air power over shaft power.
            A fraction. Range: any. None unless given a `curve` with efficiencies or powers around the operating point, a static pressure and a fan that runs forwards.
        stall_margin: The flow over that of the curve's last peak, or else of its first point, less one.
            No unit. Range: any. None unless given a running fan whose `curve` has a peak, or starts above zero flow.
        motor_size: The smallest standard rating that carries one fan's shaft power over `drive_efficiency`, with no margin.
            Unit: W (metric: kW; ip: hp). Range: 0 or more. None unless given a `curve` with efficiencies or powers around the operating point, and a load within the `motor_series`.
        specific_fan_power: Electrical power over flow.
            Unit: W/(m3/s) (metric: W/(L/s); ip: W/cfm). Range: 0 or more. None unless given a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point, and a flow above zero.
        sfp_class: The class of `specific_fan_power` in EN 16798-3.
            None unless given a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point, and a flow above zero.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def fan_operating_point(
    *,
    curve: Sequence[Mapping[str, Any]] | None = None,
    curve_density: float | str | _Column | None = None,
    fixed_pressure: float | str | _Column | None = None,
    fixed_head: float | str | _Column | None = None,
    system_flow: float | str | _Column | None = None,
    system_pressure: float | str | _Column | None = None,
    pressure_setpoint: float | str | _Column | None = None,
    system_exponent: float | str | _Column | None = None,
    diameter: float | str | _Column | None = None,
    width: float | str | _Column | None = None,
    height: float | str | _Column | None = None,
    size: str | _Column | None = None,
    area: float | str | _Column | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    length: float | str | _Column | None = None,
    loss_coefficient: float | str | _Column | None = None,
    material: Literal["galvanized_steel", "galvanized_spiral", "galvanized_corrugated", "aluminium", "pvc", "phenolic", "duct_board", "fibrous_liner", "fibrous_liner_sprayed", "flexible", "flexible_metal", "flexible_fabric", "concrete", "riveted_steel", "cast_iron", "commercial_steel", "drawn_metal", "plastic_pipe", "epoxy_pipe", "stainless_steel", "steel_pipe", "stretched_steel", "welded_steel", "rusted_steel", "new_cast_iron", "worn_cast_iron", "rusty_cast_iron", "asphalted_cast_iron", "smoothed_cement", "ordinary_concrete", "coarse_concrete", "planed_wood", "ordinary_wood"] | _Column | None = None,
    roughness: float | str | _Column | None = None,
    compression: float | str | _Column | None = None,
    friction_factor: float | str | _Column | None = None,
    fanning_friction_factor: float | str | _Column | None = None,
    method: Literal["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"] | _Column | None = None,
    basis: Literal["hydraulic", "equivalent"] | _Column | None = None,
    speed: float | str | _Column | None = None,
    new_speed: float | str | _Column | None = None,
    relative_speed: float | str | _Column | None = None,
    drive_frequency: float | str | _Column | None = None,
    rated_frequency: float | str | _Column | None = None,
    target_flow: float | str | _Column | None = None,
    max_speed: float | str | _Column | None = None,
    count: int | _Column | None = None,
    arrangement: Literal["series", "parallel"] | _Column | None = None,
    outlet_diameter: float | str | _Column | None = None,
    outlet_width: float | str | _Column | None = None,
    outlet_height: float | str | _Column | None = None,
    outlet_size: str | _Column | None = None,
    outlet_area: float | str | _Column | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    drive_efficiency: float | str | _Column | None = None,
    motor_efficiency: float | str | _Column | None = None,
    hours: float | str | _Column | None = None,
    motor_series: Literal["iec", "nema"] | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanOperatingPointArrays:
    """Where a fan's curve meets its system, and the power that it takes there.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class FanEnergyIndexResult(Result):
    fan_energy_index: float
    """The reference fan's electrical power over this fan's. Higher is better. No unit. Range: 0 or more."""
    reference_electrical_power: float
    """What the reference fan draws at this duty. Unit: W (metric: kW; ip: hp). Range: 0 or more."""
    electrical_power: float
    """The power that the motor draws. Unit: W (metric: kW; ip: hp). Range: 0 or more."""

class FanEnergyIndexArrays(ArrayResult):
    fan_energy_index: NDArray[np.float64]
    """The reference fan's electrical power over this fan's. Higher is better. No unit. Range: 0 or more."""
    reference_electrical_power: NDArray[np.float64]
    """What the reference fan draws at this duty. Unit: W (metric: kW; ip: hp). Range: 0 or more."""
    electrical_power: NDArray[np.float64]
    """The power that the motor draws. Unit: W (metric: kW; ip: hp). Range: 0 or more."""

@overload
def fan_energy_index(
    *,
    flow: float | str | None = None,
    mass_flow: float | str | None = None,
    total_pressure: float | str | None = None,
    electrical_power: float | str | None = None,
    shaft_power: float | str | None = None,
    drive_efficiency: float | str | None = None,
    motor_efficiency: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanEnergyIndexResult:
    """The fan energy index (FEI) of AMCA 208, on total pressure.

    Give the duty, and the electrical power or the shaft power with the efficiencies of motor and drive. The
    static-pressure basis, for fans with no outlet duct, is not offered.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        mass_flow: The mass flow.
            Unit: kg/s (ip: lb/min). Range: 0 to 100000 kg/s. Warns above: 1000 kg/s.
        total_pressure: Fan total pressure: the rise in total pressure.
            Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
        electrical_power: The power that the motor and its speed control draw.
            Unit: W (metric: kW; ip: hp). Range: 1e-06 to 100000000 W. Warns above: 10000000 W.
        shaft_power: The power at the fan's shaft.
            Unit: W (metric: kW; ip: hp). Range: 1e-06 to 100000000 W. Warns above: 10000000 W.
        drive_efficiency: The efficiency of belts and speed control.
            A fraction. Range: above 0, up to 1. Warns outside: 0.5 to 1. Default: 1.
        motor_efficiency: The motor's efficiency.
            A fraction. Range: above 0, up to 1. Warns outside: 0.1 to 1.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `FanEnergyIndexResult`, which has these attributes.

        fan_energy_index: The reference fan's electrical power over this fan's. Higher is better.
            No unit. Range: 0 or more.
        reference_electrical_power: What the reference fan draws at this duty.
            Unit: W (metric: kW; ip: hp). Range: 0 or more.
        electrical_power: The power that the motor draws.
            Unit: W (metric: kW; ip: hp). Range: 0 or more.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def fan_energy_index(
    *,
    flow: float | str | _Column | None = None,
    mass_flow: float | str | _Column | None = None,
    total_pressure: float | str | _Column | None = None,
    electrical_power: float | str | _Column | None = None,
    shaft_power: float | str | _Column | None = None,
    drive_efficiency: float | str | _Column | None = None,
    motor_efficiency: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanEnergyIndexArrays:
    """The fan energy index (FEI) of AMCA 208, on total pressure.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class DuctLeakageResult(Result):
    leakage_flow: float
    """The most that the duct may leak. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more."""
    leakage_fraction: float | None
    """The leakage over `flow`. A fraction. Range: 0 or more. None unless given a `flow` above zero."""
    surface_area: float
    """The area of the duct's wall. Unit: m2 (ip: ft2). Range: 0 or more."""

class DuctLeakageArrays(ArrayResult):
    leakage_flow: NDArray[np.float64]
    """The most that the duct may leak. Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more."""
    leakage_fraction: NDArray[np.float64]
    """The leakage over `flow`. A fraction. Range: 0 or more. NaN unless given a `flow` above zero."""
    surface_area: NDArray[np.float64]
    """The area of the duct's wall. Unit: m2 (ip: ft2). Range: 0 or more."""

@overload
def duct_leakage(
    *,
    leakage_class: float | str | None = None,
    static_pressure: float | str | None = None,
    diameter: float | str | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    size: str | None = None,
    area: float | str | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    surface_area: float | str | None = None,
    length: float | str | None = None,
    flow: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> DuctLeakageResult:
    """The leakage that a duct's class allows at a pressure.

    It is the limit that a test must meet, and no prediction. Give `surface_area`, or a section and `length`.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        leakage_class: A European class, `A` (the leakiest) to `D` or `ATC6` to `ATC1`; or a number, SMACNA's leakage class CL in cfm per 100 ft2 at 1 inH2O. SMACNA's seal classes are letters too and run the other way, so give their number: seal classes C, B and A are CL 24, 12 and 6 in rectangular duct, and 12, 6 and 3 in round.
            No unit. Range: above 0, up to 1000. Warns outside: 0.1 to 100.
        static_pressure: The gauge static pressure in the duct, of either sign.
            Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -5000 to 5000 Pa.
        diameter: The inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        size: The size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        shape: The shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        surface_area: The area of the duct's wall.
            Unit: m2 (ip: ft2). Range: 0 to 10000000 m2. Warns above: 100000 m2.
        length: The length of straight duct.
            Unit: m (ip: ft). Range: 0 to 100000 m. Warns above: 1000 m.
        flow: The flow that the duct carries, to compare the leakage with.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `DuctLeakageResult`, which has these attributes.

        leakage_flow: The most that the duct may leak.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 or more.
        leakage_fraction: The leakage over `flow`.
            A fraction. Range: 0 or more. None unless given a `flow` above zero.
        surface_area: The area of the duct's wall.
            Unit: m2 (ip: ft2). Range: 0 or more.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def duct_leakage(
    *,
    leakage_class: float | str | _Column | None = None,
    static_pressure: float | str | _Column | None = None,
    diameter: float | str | _Column | None = None,
    width: float | str | _Column | None = None,
    height: float | str | _Column | None = None,
    size: str | _Column | None = None,
    area: float | str | _Column | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    surface_area: float | str | _Column | None = None,
    length: float | str | _Column | None = None,
    flow: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> DuctLeakageArrays:
    """The leakage that a duct's class allows at a pressure.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class FanReadingResult(Result):
    flow_from_pressure: float | None
    """The curve's flow at the pressure read. Unit: m3/s (metric: L/s; ip: cfm). Range: any. None unless given a `total_pressure` or `static_pressure` that tells it."""
    flow_from_power: float | None
    """The curve's flow at the power read. Unit: m3/s (metric: L/s; ip: cfm). Range: any. None unless given a `shaft_power` or `measured_power` that tells it."""
    estimated_flow: float | None
    """The measured flow, or else that from pressure, or else that from power. Unit: m3/s (metric: L/s; ip: cfm). Range: any. None unless given a `flow`, or a reading that tells it."""
    expected_total_pressure: float | None
    """The curve's total pressure at the measured flow. Unit: Pa (ip: inH2O). Range: any. None unless given a running fan and a `flow` on its curve, and the outlet of a static one."""
    expected_static_pressure: float | None
    """The curve's static pressure at the measured flow. Unit: Pa (ip: inH2O). Range: any. None unless given a running fan and a `flow` on its curve, and the outlet of a total one."""
    expected_shaft_power: float | None
    """The curve's shaft power at the measured flow. Unit: W (metric: kW; ip: hp). Range: any. None unless given a running fan and a `flow` on its curve, which has powers."""
    pressure_ratio: float | None
    """The pressure read over that expected. No unit. Range: any. None unless given a running fan and a `flow` on its curve, and a `total_pressure` or `static_pressure`."""
    power_ratio: float | None
    """The shaft power read over that expected. No unit. Range: any. None unless given a running fan and a `flow` on its curve, and a `shaft_power` or `measured_power`."""
    estimated_electrical_power: float | None
    """What the motor draws at `estimated_flow`, by the curve. Unit: W (metric: kW; ip: hp). Range: any. None unless given a running fan, that flow and a `motor_efficiency` or `motor_rating`."""
    stall_margin: float | None
    """`estimated_flow` over that of the curve's last peak, less one. No unit. Range: any. None unless given a running fan, that flow and a `curve` that does not fall from no flow."""
    running: bool
    """False under 5 % speed, or where `fan_status` is false. It is null in a log's gap."""

class FanReadingArrays(ArrayResult):
    flow_from_pressure: NDArray[np.float64]
    """The curve's flow at the pressure read. Unit: m3/s (metric: L/s; ip: cfm). Range: any. NaN unless given a `total_pressure` or `static_pressure` that tells it."""
    flow_from_power: NDArray[np.float64]
    """The curve's flow at the power read. Unit: m3/s (metric: L/s; ip: cfm). Range: any. NaN unless given a `shaft_power` or `measured_power` that tells it."""
    estimated_flow: NDArray[np.float64]
    """The measured flow, or else that from pressure, or else that from power. Unit: m3/s (metric: L/s; ip: cfm). Range: any. NaN unless given a `flow`, or a reading that tells it."""
    expected_total_pressure: NDArray[np.float64]
    """The curve's total pressure at the measured flow. Unit: Pa (ip: inH2O). Range: any. NaN unless given a running fan and a `flow` on its curve, and the outlet of a static one."""
    expected_static_pressure: NDArray[np.float64]
    """The curve's static pressure at the measured flow. Unit: Pa (ip: inH2O). Range: any. NaN unless given a running fan and a `flow` on its curve, and the outlet of a total one."""
    expected_shaft_power: NDArray[np.float64]
    """The curve's shaft power at the measured flow. Unit: W (metric: kW; ip: hp). Range: any. NaN unless given a running fan and a `flow` on its curve, which has powers."""
    pressure_ratio: NDArray[np.float64]
    """The pressure read over that expected. No unit. Range: any. NaN unless given a running fan and a `flow` on its curve, and a `total_pressure` or `static_pressure`."""
    power_ratio: NDArray[np.float64]
    """The shaft power read over that expected. No unit. Range: any. NaN unless given a running fan and a `flow` on its curve, and a `shaft_power` or `measured_power`."""
    estimated_electrical_power: NDArray[np.float64]
    """What the motor draws at `estimated_flow`, by the curve. Unit: W (metric: kW; ip: hp). Range: any. NaN unless given a running fan, that flow and a `motor_efficiency` or `motor_rating`."""
    stall_margin: NDArray[np.float64]
    """`estimated_flow` over that of the curve's last peak, less one. No unit. Range: any. NaN unless given a running fan, that flow and a `curve` that does not fall from no flow."""
    running: NDArray[np.object_]
    """False under 5 % speed, or where `fan_status` is false. It is null in a log's gap."""

@overload
def fan_reading(
    *,
    curve: Sequence[Mapping[str, Any]] | None = None,
    curve_density: float | str | None = None,
    outlet_diameter: float | str | None = None,
    outlet_width: float | str | None = None,
    outlet_height: float | str | None = None,
    outlet_size: str | None = None,
    outlet_area: float | str | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    speed: float | str | None = None,
    new_speed: float | str | None = None,
    relative_speed: float | str | None = None,
    drive_frequency: float | str | None = None,
    rated_frequency: float | str | None = None,
    fan_status: bool | None = None,
    flow: float | str | None = None,
    total_pressure: float | str | None = None,
    static_pressure: float | str | None = None,
    shaft_power: float | str | None = None,
    measured_power: float | str | None = None,
    drive_efficiency: float | str | None = None,
    motor_efficiency: float | str | None = None,
    motor_rating: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanReadingResult:
    """A fan's flow from its pressure or its power, and its drift from its curve.

    Give the curve, the running speed and any readings; send a trend log as a batch. A stopped fan has flows of 0 and
    no error. A reading that is off the curve, or where that is too flat, gives null and a warning.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        curve: One fan's points at one speed, in any order. With static pressures, give the `outlet_` section too.
            Each item is a dict with these keys.
            flow: The flow; below zero the air runs backwards.
                Unit: m3/s (metric: L/s; ip: cfm). Range: -10000 to 10000 m3/s. Warns outside: -500 to 500 m3/s.
            total_pressure: Fan total pressure: the rise in total pressure.
                Unit: Pa (ip: inH2O). Range: 0 to 10000000 Pa. Warns above: 30000 Pa.
            static_pressure: Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet.
                Unit: Pa (ip: inH2O). Range: -100000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
            head: The rise in total pressure, as a column of the fluid moved.
                Unit: m (ip: ft). Range: 0 to 100000 m.
            total_efficiency: Air power over shaft power. It leaves out drive and motor.
                A fraction. Range: 0 to 1. Warns above: 0.95.
            shaft_power: The power at the fan's shaft.
                Unit: W (metric: kW; ip: hp). Range: 1e-06 to 100000000 W. Warns above: 10000000 W.
        curve_density: The density at which the curve holds.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3. Default: 1.2 kg/m3.
        outlet_diameter: Outlet: the inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_width: Outlet: the inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_height: Outlet: the inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        outlet_size: Outlet: the size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        outlet_area: Outlet: the area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        outlet_shape: Outlet: the shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        speed: The speed at which the curve holds.
            Unit: rpm. Range: above 0 rpm, up to 200000 rpm. Warns outside: 20 to 40000 rpm.
        new_speed: The speed at which the fan runs. 0 is a stopped fan.
            Unit: rpm. Range: -100 to 200000 rpm. Warns above: 40000 rpm.
        relative_speed: The running speed over the known one: 0.8 or "80 %".
            A fraction. Range: -0.05 to 3. Warns above: 1.5.
        drive_frequency: The frequency that the drive gives.
            Unit: Hz. Range: -3 to 1000 Hz.
        rated_frequency: The drive's frequency at the known speed.
            Unit: Hz. Range: 1 to 1000 Hz. Warns outside: 20 to 400 Hz.
        fan_status: False is a stopped fan, whatever its speed signal rests at.
            Default: `true`.
        flow: The measured flow through the fan.
            Unit: m3/s (metric: L/s; ip: cfm). Range: -10000 to 10000 m3/s. Warns outside: -500 to 500 m3/s.
        total_pressure: Fan total pressure: the rise in total pressure.
            Unit: Pa (ip: inH2O). Range: -10000000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
        static_pressure: Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet.
            Unit: Pa (ip: inH2O). Range: -10000000 to 10000000 Pa. Warns outside: -30000 to 30000 Pa.
        shaft_power: The power at the fan's shaft.
            Unit: W (metric: kW; ip: hp). Range: -100000000 to 100000000 W. Warns outside: -10000000 to 10000000 W.
        measured_power: The electrical power, measured before the motor and its drive.
            Unit: W (metric: kW; ip: hp). Range: -100000000 to 100000000 W. Warns outside: -10000000 to 10000000 W.
        drive_efficiency: The efficiency of belts and speed control. It replaces the drive's part-load table.
            A fraction. Range: above 0, up to 1. Warns outside: 0.5 to 1. Default: 1.
        motor_efficiency: The motor's efficiency; beside `motor_rating`, that at full load.
            A fraction. Range: above 0, up to 1. Warns outside: 0.1 to 1.
        motor_rating: The motor's nameplate power. It brings in part-load tables for the motor and a variable-speed drive.
            Unit: W (metric: kW; ip: hp). Range: 50 to 10000000 W. Warns outside: 100 to 1000000 W.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `FanReadingResult`, which has these attributes.

        flow_from_pressure: The curve's flow at the pressure read.
            Unit: m3/s (metric: L/s; ip: cfm). Range: any. None unless given a `total_pressure` or `static_pressure` that tells it.
        flow_from_power: The curve's flow at the power read.
            Unit: m3/s (metric: L/s; ip: cfm). Range: any. None unless given a `shaft_power` or `measured_power` that tells it.
        estimated_flow: The measured flow, or else that from pressure, or else that from power.
            Unit: m3/s (metric: L/s; ip: cfm). Range: any. None unless given a `flow`, or a reading that tells it.
        expected_total_pressure: The curve's total pressure at the measured flow.
            Unit: Pa (ip: inH2O). Range: any. None unless given a running fan and a `flow` on its curve, and the outlet of a static one.
        expected_static_pressure: The curve's static pressure at the measured flow.
            Unit: Pa (ip: inH2O). Range: any. None unless given a running fan and a `flow` on its curve, and the outlet of a total one.
        expected_shaft_power: The curve's shaft power at the measured flow.
            Unit: W (metric: kW; ip: hp). Range: any. None unless given a running fan and a `flow` on its curve, which has powers.
        pressure_ratio: The pressure read over that expected.
            No unit. Range: any. None unless given a running fan and a `flow` on its curve, and a `total_pressure` or `static_pressure`.
        power_ratio: The shaft power read over that expected.
            No unit. Range: any. None unless given a running fan and a `flow` on its curve, and a `shaft_power` or `measured_power`.
        estimated_electrical_power: What the motor draws at `estimated_flow`, by the curve.
            Unit: W (metric: kW; ip: hp). Range: any. None unless given a running fan, that flow and a `motor_efficiency` or `motor_rating`.
        stall_margin: `estimated_flow` over that of the curve's last peak, less one.
            No unit. Range: any. None unless given a running fan, that flow and a `curve` that does not fall from no flow.
        running: False under 5 % speed, or where `fan_status` is false. It is null in a log's gap.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def fan_reading(
    *,
    curve: Sequence[Mapping[str, Any]] | None = None,
    curve_density: float | str | _Column | None = None,
    outlet_diameter: float | str | _Column | None = None,
    outlet_width: float | str | _Column | None = None,
    outlet_height: float | str | _Column | None = None,
    outlet_size: str | _Column | None = None,
    outlet_area: float | str | _Column | None = None,
    outlet_shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    speed: float | str | _Column | None = None,
    new_speed: float | str | _Column | None = None,
    relative_speed: float | str | _Column | None = None,
    drive_frequency: float | str | _Column | None = None,
    rated_frequency: float | str | _Column | None = None,
    fan_status: bool | _Column | None = None,
    flow: float | str | _Column | None = None,
    total_pressure: float | str | _Column | None = None,
    static_pressure: float | str | _Column | None = None,
    shaft_power: float | str | _Column | None = None,
    measured_power: float | str | _Column | None = None,
    drive_efficiency: float | str | _Column | None = None,
    motor_efficiency: float | str | _Column | None = None,
    motor_rating: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanReadingArrays:
    """A fan's flow from its pressure or its power, and its drift from its curve.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class DuctHeatResult(Result):
    outlet_temperature: float
    """The air's temperature at the outlet. Unit: degC (ip: degF). Range: any."""
    heat_gain: float
    """The heat that the air gains through the wall; a loss is negative. Unit: W (ip: Btu/h). Range: any."""
    surface_temperature: float
    """The outer surface's temperature at the inlet. Unit: degC (ip: degF). Range: any."""
    ambient_dew_point: float | None
    """The dew point around the duct. Unit: degC (ip: degF). Range: any. None unless given an `ambient_relative_humidity`."""
    condensation: bool | None
    """Whether water condenses on the duct or in it. A warning says where. None unless given an `ambient_relative_humidity`."""
    min_insulation_thickness: float | None
    """The least that keeps the outside dry, with no margin. Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given an `ambient_relative_humidity`."""
    inner_wall_temperature: float
    """That of the sheet's inner face at the outlet. Unit: degC (ip: degF). Range: any."""
    overall_u_value: float
    """The U-value used, air to air, on the inside perimeter. Unit: W/(m2*K) (ip: Btu/(h*ft2*degF)). Range: 0 or more."""

class DuctHeatArrays(ArrayResult):
    outlet_temperature: NDArray[np.float64]
    """The air's temperature at the outlet. Unit: degC (ip: degF). Range: any."""
    heat_gain: NDArray[np.float64]
    """The heat that the air gains through the wall; a loss is negative. Unit: W (ip: Btu/h). Range: any."""
    surface_temperature: NDArray[np.float64]
    """The outer surface's temperature at the inlet. Unit: degC (ip: degF). Range: any."""
    ambient_dew_point: NDArray[np.float64]
    """The dew point around the duct. Unit: degC (ip: degF). Range: any. NaN unless given an `ambient_relative_humidity`."""
    condensation: NDArray[np.object_]
    """Whether water condenses on the duct or in it. A warning says where. None unless given an `ambient_relative_humidity`."""
    min_insulation_thickness: NDArray[np.float64]
    """The least that keeps the outside dry, with no margin. Unit: m (metric: mm; ip: in). Range: 0 or more. NaN unless given an `ambient_relative_humidity`."""
    inner_wall_temperature: NDArray[np.float64]
    """That of the sheet's inner face at the outlet. Unit: degC (ip: degF). Range: any."""
    overall_u_value: NDArray[np.float64]
    """The U-value used, air to air, on the inside perimeter. Unit: W/(m2*K) (ip: Btu/(h*ft2*degF)). Range: 0 or more."""

@overload
def duct_heat(
    *,
    flow: float | str | None = None,
    mass_flow: float | str | None = None,
    velocity: float | str | None = None,
    diameter: float | str | None = None,
    width: float | str | None = None,
    height: float | str | None = None,
    size: str | None = None,
    area: float | str | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | None = None,
    length: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    wet_bulb: float | str | None = None,
    dew_point: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    ambient_temperature: float | str | None = None,
    ambient_relative_humidity: float | str | None = None,
    insulation_thickness: float | str | None = None,
    r_value: float | str | None = None,
    u_value: float | str | None = None,
    insulation_conductivity: float | str | None = None,
    emittance: float | str | None = None,
    outer_film_coefficient: float | str | None = None,
    liner: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> DuctHeatResult:
    """The heat that a duct gains or loses, how warm its air arrives, and whether it sweats.

    The flow and the air are those at the inlet. Give `insulation_thickness` (0 is bare), `r_value` or `u_value`. The
    state is steady, with no sun.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        flow: The actual volume flow, at the stated air.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        mass_flow: The mass flow.
            Unit: kg/s (ip: lb/min). Range: 0 to 100000 kg/s. Warns above: 1000 kg/s.
        velocity: The mean velocity: flow over true area.
            Unit: m/s (ip: fpm). Range: 0 to 1000 m/s.
        diameter: The inside diameter of a round duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        width: The inside width of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        height: The inside height of a rectangular or flat oval duct.
            Unit: m (metric: mm; ip: in). Range: 0.001 to 20 m. Warns outside: 0.05 to 5 m.
        size: The size as text, width first: `300x200`, `Ø315`, `24"x12"`. Bare numbers are mm, or inches in `ip`.
        area: The area of the cross-section.
            Unit: m2 (ip: ft2). Range: 5e-07 to 400 m2. Warns outside: 0.001 to 25 m2.
        shape: The shape. If unset, a diameter is round and two sides are rectangular.
            One of: round, rectangular, flat_oval.
        length: The length of straight duct.
            Unit: m (ip: ft). Range: 0 to 100000 m. Warns above: 1000 m.
        temperature: The air's dry-bulb temperature.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC. Default: 20 degC.
        altitude: Height above sea level, which gives the pressure of the standard atmosphere.
            Unit: m (ip: ft). Range: -5000 to 11000 m. Warns outside: -450 to 5500 m.
        barometric_pressure: The absolute pressure of the air, not corrected to sea level.
            Unit: Pa (metric: kPa; ip: inHg). Range: 10000 to 500000 Pa. Warns outside: 50000 to 120000 Pa. Default: 101325 Pa.
        relative_humidity: Relative humidity.
            A fraction. Range: 0 to 1. Default: 0.
        wet_bulb: The wet-bulb temperature.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        dew_point: The dew point; below freezing, the frost point.
            Unit: degC (ip: degF). Range: -100 to 200 degC.
        density: The density, vapour included. Given, it overrides what temperature, pressure and humidity give.
            Unit: kg/m3 (ip: lb/ft3). Range: 0.01 to 20000 kg/m3. Warns outside: 0.3 to 2000 kg/m3.
        viscosity: The dynamic viscosity. Given, it overrides what the temperature gives.
            Unit: Pa*s (ip: lb/(ft*s)). Range: 1e-07 to 100 Pa*s. Warns outside: 5e-06 to 1 Pa*s.
        ambient_temperature: The temperature of the air around the duct.
            Unit: degC (ip: degF). Range: -190 to 1500 degC. Warns outside: -70 to 200 degC.
        ambient_relative_humidity: The relative humidity around the duct, for condensation.
            A fraction. Range: 0 to 1.
        insulation_thickness: The installed thickness of insulation outside the sheet; 0 is bare.
            Unit: m (metric: mm; ip: in). Range: 0 to 2 m. Warns outside: 0.003 to 0.3 m.
        r_value: The insulation's installed R-value, without films.
            Unit: m2*K/W (ip: h*ft2*degF/Btu). Range: 0 to 50 m2*K/W. Warns outside: 0.05 to 4 m2*K/W.
        u_value: The overall U-value, air to air, on the inside perimeter.
            Unit: W/(m2*K) (ip: Btu/(h*ft2*degF)). Range: 0.001 to 1000 W/(m2*K). Warns outside: 0.2 to 30 W/(m2*K).
        insulation_conductivity: The thermal conductivity of insulation and liner.
            Unit: W/(m*K) (ip: Btu*in/(h*ft2*degF)). Range: 0.001 to 10 W/(m*K). Warns outside: 0.012 to 0.15 W/(m*K). Default: 0.04 W/(m*K).
        emittance: The outer surface's: foil or new sheet 0.1, dull sheet 0.3, paint 0.8, plastic 0.9.
            A fraction. Range: 0 to 1. Default: 0.1.
        outer_film_coefficient: Convection plus radiation outside, as in wind. Without it the air is still.
            Unit: W/(m2*K) (ip: Btu/(h*ft2*degF)). Range: 0.1 to 1000000 W/(m2*K). Warns outside: 2 to 100 W/(m2*K).
        liner: The thickness of a liner: the sheet metal is that much further out.
            Unit: m (metric: mm; ip: in). Range: 0 to 0.5 m.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `DuctHeatResult`, which has these attributes.

        outlet_temperature: The air's temperature at the outlet.
            Unit: degC (ip: degF). Range: any.
        heat_gain: The heat that the air gains through the wall; a loss is negative.
            Unit: W (ip: Btu/h). Range: any.
        surface_temperature: The outer surface's temperature at the inlet.
            Unit: degC (ip: degF). Range: any.
        ambient_dew_point: The dew point around the duct.
            Unit: degC (ip: degF). Range: any. None unless given an `ambient_relative_humidity`.
        condensation: Whether water condenses on the duct or in it. A warning says where.
            None unless given an `ambient_relative_humidity`.
        min_insulation_thickness: The least that keeps the outside dry, with no margin.
            Unit: m (metric: mm; ip: in). Range: 0 or more. None unless given an `ambient_relative_humidity`.
        inner_wall_temperature: That of the sheet's inner face at the outlet.
            Unit: degC (ip: degF). Range: any.
        overall_u_value: The U-value used, air to air, on the inside perimeter.
            Unit: W/(m2*K) (ip: Btu/(h*ft2*degF)). Range: 0 or more.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def duct_heat(
    *,
    flow: float | str | _Column | None = None,
    mass_flow: float | str | _Column | None = None,
    velocity: float | str | _Column | None = None,
    diameter: float | str | _Column | None = None,
    width: float | str | _Column | None = None,
    height: float | str | _Column | None = None,
    size: str | _Column | None = None,
    area: float | str | _Column | None = None,
    shape: Literal["round", "rectangular", "flat_oval"] | _Column | None = None,
    length: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    wet_bulb: float | str | _Column | None = None,
    dew_point: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    ambient_temperature: float | str | _Column | None = None,
    ambient_relative_humidity: float | str | _Column | None = None,
    insulation_thickness: float | str | _Column | None = None,
    r_value: float | str | _Column | None = None,
    u_value: float | str | _Column | None = None,
    insulation_conductivity: float | str | _Column | None = None,
    emittance: float | str | _Column | None = None,
    outer_film_coefficient: float | str | _Column | None = None,
    liner: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> DuctHeatArrays:
    """The heat that a duct gains or loses, how warm its air arrives, and whether it sweats.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class FanPowerLimitResult(Result):
    shaft_power_limit: float
    """Option 2: the limit on shaft power, with the credits. Unit: W (metric: kW; ip: hp). Range: 0 or more."""
    nameplate_limit: float
    """Option 1: the limit on the motors' nameplate ratings. Unit: W (metric: kW; ip: hp). Range: 0 or more."""
    credit_power: float
    """What the credits add to `shaft_power_limit`. Unit: W (metric: kW; ip: hp). Range: any."""
    within_limits: bool | None
    """Whether the design keeps either option's limit. It is no finding of compliance. None unless given a `shaft_power` or `nameplate_power`."""

class FanPowerLimitArrays(ArrayResult):
    shaft_power_limit: NDArray[np.float64]
    """Option 2: the limit on shaft power, with the credits. Unit: W (metric: kW; ip: hp). Range: 0 or more."""
    nameplate_limit: NDArray[np.float64]
    """Option 1: the limit on the motors' nameplate ratings. Unit: W (metric: kW; ip: hp). Range: 0 or more."""
    credit_power: NDArray[np.float64]
    """What the credits add to `shaft_power_limit`. Unit: W (metric: kW; ip: hp). Range: any."""
    within_limits: NDArray[np.object_]
    """Whether the design keeps either option's limit. It is no finding of compliance. None unless given a `shaft_power` or `nameplate_power`."""

@overload
def fan_power_limit(
    *,
    flow: float | str | None = None,
    volume_control: Literal["constant", "variable"] | None = None,
    credits: Sequence[Mapping[str, Any]] | None = None,
    shaft_power: float | str | None = None,
    nameplate_power: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanPowerLimitResult:
    """The fan power that ASHRAE 90.1 allows a system, by section 6.5.3.1.

    The limit is on the supply, return, exhaust and terminal fans together. This is the arithmetic only, and does not
    show compliance.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        flow: The design supply flow.
            Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
        volume_control: The kind of system. Single-zone variable volume counts as `constant`.
            One of: constant, variable.
        credits: The pressure drop adjustments, which count for shaft power only.
            Each item is a dict with these keys.
            device: A device that has a credit, or a deduction.
                One of: ducted_return, ducted_laboratory_return, return_flow_control, merv_9_to_12_filter, merv_13_to_15_filter, merv_16_and_up_filter, gas_phase_cleaner, exhaust_treatment, biosafety_cabinet, energy_recovery, run_around_coil, sound_attenuator, fume_hood_exhaust, no_central_cooling, no_central_heating, central_electric_heat.
            flow: The design flow through the device.
                Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s.
            pressure_drop: With no `device`, the credit itself. With one whose credit depends on it, its clean drop.
                Unit: Pa (ip: inH2O). Range: -10000 to 10000 Pa. Warns outside: -300 to 1500 Pa.
            effectiveness: The enthalpy recovery ratio of `energy_recovery`.
                A fraction. Range: 0 to 1.
        shaft_power: The shaft power of all the system's fans together.
            Unit: W (metric: kW; ip: hp). Range: 0 to 100000000 W. Warns above: 10000000 W.
        nameplate_power: The nameplate ratings of all the fans' motors together.
            Unit: W (metric: kW; ip: hp). Range: 0 to 100000000 W. Warns above: 10000000 W.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `FanPowerLimitResult`, which has these attributes.

        shaft_power_limit: Option 2: the limit on shaft power, with the credits.
            Unit: W (metric: kW; ip: hp). Range: 0 or more.
        nameplate_limit: Option 1: the limit on the motors' nameplate ratings.
            Unit: W (metric: kW; ip: hp). Range: 0 or more.
        credit_power: What the credits add to `shaft_power_limit`.
            Unit: W (metric: kW; ip: hp). Range: any.
        within_limits: Whether the design keeps either option's limit. It is no finding of compliance.
            None unless given a `shaft_power` or `nameplate_power`.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def fan_power_limit(
    *,
    flow: float | str | _Column | None = None,
    volume_control: Literal["constant", "variable"] | _Column | None = None,
    credits: Sequence[Mapping[str, Any]] | None = None,
    shaft_power: float | str | _Column | None = None,
    nameplate_power: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> FanPowerLimitArrays:
    """The fan power that ASHRAE 90.1 allows a system, by section 6.5.3.1.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """

class SoundRatingResult(Result):
    dba: float
    """The A-weighted level, in dB(A). Unit: dB. Range: any."""
    nc: float | None
    """The Noise Criterion of ANSI S12.2, by tangency. No unit. Range: any. None unless given `levels` from NC 15 to NC 70."""
    nr: float
    """The Noise Rating. No unit. Range: any."""
    rc: float
    """The Room Criterion: the mean of 500 Hz, 1 kHz and 2 kHz, rounded. No unit. Range: any."""
    rc_quality: Literal["N", "R", "H", "RH"]
    """N is neutral, R rumbles and H hisses. Rumble below the 63 Hz band is not seen."""
    nc_range: str | None
    """`below 15` or `above 70` where `nc` is beyond its curves. None unless given `levels` beyond those curves."""
    nc_band: float
    """The band that sets the NC. Unit: Hz. Range: any."""
    nr_band: float
    """The band that sets the NR. Unit: Hz. Range: any."""

class SoundRatingArrays(ArrayResult):
    dba: NDArray[np.float64]
    """The A-weighted level, in dB(A). Unit: dB. Range: any."""
    nc: NDArray[np.float64]
    """The Noise Criterion of ANSI S12.2, by tangency. No unit. Range: any. NaN unless given `levels` from NC 15 to NC 70."""
    nr: NDArray[np.float64]
    """The Noise Rating. No unit. Range: any."""
    rc: NDArray[np.float64]
    """The Room Criterion: the mean of 500 Hz, 1 kHz and 2 kHz, rounded. No unit. Range: any."""
    rc_quality: NDArray[np.object_]
    """N is neutral, R rumbles and H hisses. Rumble below the 63 Hz band is not seen."""
    nc_range: NDArray[np.object_]
    """`below 15` or `above 70` where `nc` is beyond its curves. None unless given `levels` beyond those curves."""
    nc_band: NDArray[np.float64]
    """The band that sets the NC. Unit: Hz. Range: any."""
    nr_band: NDArray[np.float64]
    """The band that sets the NR. Unit: Hz. Range: any."""

@overload
def sound_rating(
    *,
    levels: Sequence[float | str] | None = None,
    levels_63: float | str | None = None,
    levels_125: float | str | None = None,
    levels_250: float | str | None = None,
    levels_500: float | str | None = None,
    levels_1000: float | str | None = None,
    levels_2000: float | str | None = None,
    levels_4000: float | str | None = None,
    levels_8000: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> SoundRatingResult:
    """The dB(A), NC, NR and RC of a spectrum of sound pressure.

    The full RC method also takes the bands of 16 and 31.5 Hz, so rumble may be missed here.

    A quantity is a number in the unit system that `units` names, or text with its own unit, such as "500 cfm".
    Ranges and defaults are given here in SI. An argument that is None is unset.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    Args:
        levels: The unweighted sound pressure in the octave bands from 63 Hz to 8 kHz.
            Unit: dB. Range: -100 to 200 dB. Warns outside: -40 to 140 dB.
        levels_63: The 63 Hz band.
            Unit: dB. Range: -100 to 200 dB. Warns outside: -40 to 140 dB.
        levels_125: The 125 Hz band.
            Unit: dB. Range: -100 to 200 dB. Warns outside: -40 to 140 dB.
        levels_250: The 250 Hz band.
            Unit: dB. Range: -100 to 200 dB. Warns outside: -40 to 140 dB.
        levels_500: The 500 Hz band.
            Unit: dB. Range: -100 to 200 dB. Warns outside: -40 to 140 dB.
        levels_1000: The 1 kHz band.
            Unit: dB. Range: -100 to 200 dB. Warns outside: -40 to 140 dB.
        levels_2000: The 2 kHz band.
            Unit: dB. Range: -100 to 200 dB. Warns outside: -40 to 140 dB.
        levels_4000: The 4 kHz band.
            Unit: dB. Range: -100 to 200 dB. Warns outside: -40 to 140 dB.
        levels_8000: The 8 kHz band.
            Unit: dB. Range: -100 to 200 dB. Warns outside: -40 to 140 dB.
        units: The unit system of every bare number, in and out.
            One of: si, metric, ip.
            Default: `si`.
        decimal: The decimal mark of text, in and out. It settles `1,200`.
            One of: point, comma.
        output_units: The unit system of the answer, where it is not `units`.
            One of: si, metric, ip.

    Returns:
        A `SoundRatingResult`, which has these attributes.

        dba: The A-weighted level, in dB(A).
            Unit: dB. Range: any.
        nc: The Noise Criterion of ANSI S12.2, by tangency.
            No unit. Range: any. None unless given `levels` from NC 15 to NC 70.
        nr: The Noise Rating.
            No unit. Range: any.
        rc: The Room Criterion: the mean of 500 Hz, 1 kHz and 2 kHz, rounded.
            No unit. Range: any.
        rc_quality: N is neutral, R rumbles and H hisses. Rumble below the 63 Hz band is not seen.
            One of: N, R, H, RH.
        nc_range: `below 15` or `above 70` where `nc` is beyond its curves.
            None unless given `levels` beyond those curves.
        nc_band: The band that sets the NC.
            Unit: Hz. Range: any.
        nr_band: The band that sets the NR.
            Unit: Hz. Range: any.
        units: The unit of each numeric output, by its name.
        warnings: A `Notice` for each doubtful input, and for each formula that was used outside its range.

    Raises:
        MalformedError: An argument is unknown, or has the wrong type.
        NoAnswerError: The arguments have no answer. Its `errors` name each argument at fault, and the cure.
    """
@overload
def sound_rating(
    *,
    levels: Sequence[float | str] | None = None,
    levels_63: float | str | _Column | None = None,
    levels_125: float | str | _Column | None = None,
    levels_250: float | str | _Column | None = None,
    levels_500: float | str | _Column | None = None,
    levels_1000: float | str | _Column | None = None,
    levels_2000: float | str | _Column | None = None,
    levels_4000: float | str | _Column | None = None,
    levels_8000: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    output_units: Literal["si", "metric", "ip"] | None = None,
) -> SoundRatingArrays:
    """The dB(A), NC, NR and RC of a spectrum of sound pressure.

    Any argument but a list, the units and `decimal` may be an array or a pandas column, in which NaN and None are
    unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`
    says why, and a `FailedRowsWarning` is issued.

    The arguments and their units are those of a call with no arrays.
    """
