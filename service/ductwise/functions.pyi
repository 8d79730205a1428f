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
    "FanPowerResult",
    "FittingLossArrays",
    "FittingLossResult",
    "FlowMeasurementArrays",
    "FlowMeasurementResult",
    "FrictionDropArrays",
    "FrictionDropResult",
    "SheetMetalArrays",
    "SheetMetalResult",
    "StaticRegainArrays",
    "StaticRegainResult",
    "VentilationArrays",
    "VentilationResult",
    "air_properties",
    "duct_leakage",
    "duct_size",
    "energy_balance",
    "equivalent_diameter",
    "fan_energy_index",
    "fan_laws",
    "fan_operating_point",
    "fan_power",
    "fitting_loss",
    "flow_measurement",
    "friction_drop",
    "sheet_metal",
    "static_regain",
    "ventilation",
]

class FrictionDropResult(Result):
    pressure_drop: float | None
    """The friction loss over the length. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more. Null unless the input has a `length`."""
    friction_rate: float
    """The friction loss per length. Unit: Pa/m (si, metric), inH2O/100ft (ip). Range: 0 or more."""
    head_loss: float | None
    """The loss as a column of the fluid. Unit: m (si, metric), ft (ip). Range: 0 or more. Null unless the input has a `length`."""
    flow: float
    """The actual volume flow, at the stated air. Unit: m3/s (si), L/s (metric), cfm (ip). Range: 0 or more."""
    velocity: float
    """The mean velocity: flow over true area. Unit: m/s (si, metric), fpm (ip). Range: 0 or more."""
    velocity_pressure: float
    """Half the density times the velocity squared. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more."""
    reynolds: float
    """The Reynolds number, on the `basis`. No unit. Range: 0 or more."""
    regime: Literal["laminar", "transitional", "turbulent"]
    """Laminar below Re 2300, turbulent from 4000."""
    friction_factor: float | None
    """The Darcy friction factor, on the `basis`. No unit. Range: 0 or more. Null unless the input has a `flow` above zero."""
    compression_factor: float | None
    """How many times more a compressed flexible duct loses than `friction_factor` alone gives. No unit. Range: 0 or more. Null unless the input has a `compression`."""
    area: float
    """The area of the cross-section. Unit: m2 (si, metric), ft2 (ip). Range: 0 or more."""
    hydraulic_diameter: float
    """Four times the area over the perimeter. Unit: m (si), mm (metric), in (ip). Range: 0 or more."""
    equivalent_diameter: float
    """The round duct of equal friction at equal flow. Unit: m (si), mm (metric), in (ip). Range: 0 or more."""
    roughness: float | None
    """The wall's absolute roughness. Unit: m (si), mm (metric), ft (ip). Range: 0 or more. Null unless the input has a `roughness` or material in use, which `chart` and a given friction factor are not."""
    density: float
    """The density used. Unit: kg/m3 (si, metric), lb/ft3 (ip). Range: 0 or more."""
    viscosity: float
    """The dynamic viscosity used. Unit: Pa*s (si, metric), lb/(ft*s) (ip). Range: 0 or more."""
    within_limits: bool | None
    """Whether the duct keeps its limits. Null unless the input has a `max_velocity` or `max_friction_rate`."""

class FrictionDropArrays(ArrayResult):
    pressure_drop: NDArray[np.float64]
    friction_rate: NDArray[np.float64]
    head_loss: NDArray[np.float64]
    flow: NDArray[np.float64]
    velocity: NDArray[np.float64]
    velocity_pressure: NDArray[np.float64]
    reynolds: NDArray[np.float64]
    regime: NDArray[np.object_]
    friction_factor: NDArray[np.float64]
    compression_factor: NDArray[np.float64]
    area: NDArray[np.float64]
    hydraulic_diameter: NDArray[np.float64]
    equivalent_diameter: NDArray[np.float64]
    roughness: NDArray[np.float64]
    density: NDArray[np.float64]
    viscosity: NDArray[np.float64]
    within_limits: NDArray[np.object_]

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
    density: float | str | None = None,
    viscosity: float | str | None = None,
    method: Literal["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"] | None = None,
    basis: Literal["hydraulic", "equivalent"] | None = None,
    max_velocity: float | str | None = None,
    max_friction_rate: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FrictionDropResult:
    """Pressure lost to friction in a straight duct."""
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
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    method: Literal["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"] | _Column | None = None,
    basis: Literal["hydraulic", "equivalent"] | _Column | None = None,
    max_velocity: float | str | _Column | None = None,
    max_friction_rate: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FrictionDropArrays:
    """Pressure lost to friction in a straight duct."""

class EquivalentDiameterResult(Result):
    equivalent_diameter: float
    """The round duct of equal friction at equal flow. Unit: m (si), mm (metric), in (ip). Range: 0 or more."""
    hydraulic_diameter: float
    """Four times the area over the perimeter. Unit: m (si), mm (metric), in (ip). Range: 0 or more."""
    width: float | None
    """The inside width of a rectangular or flat oval duct. Unit: m (si), mm (metric), in (ip). Range: 0 or more. Null unless the input has a duct with a `width` and a height."""
    height: float | None
    """The inside height of a rectangular or flat oval duct. Unit: m (si), mm (metric), in (ip). Range: 0 or more. Null unless the input has a duct with a `width` and a height."""
    aspect_ratio: float | None
    """The long side over the short side. No unit. Range: 0 or more. Null unless the input has a duct with a `width` and a height."""
    area: float
    """The area of the cross-section. Unit: m2 (si, metric), ft2 (ip). Range: 0 or more."""
    perimeter: float
    """The inside perimeter. Unit: m (si, metric), ft (ip). Range: 0 or more."""
    velocity: float | None
    """The mean velocity: flow over true area. Unit: m/s (si, metric), fpm (ip). Range: 0 or more. Null unless the input has a `flow`."""

class EquivalentDiameterArrays(ArrayResult):
    equivalent_diameter: NDArray[np.float64]
    hydraulic_diameter: NDArray[np.float64]
    width: NDArray[np.float64]
    height: NDArray[np.float64]
    aspect_ratio: NDArray[np.float64]
    area: NDArray[np.float64]
    perimeter: NDArray[np.float64]
    velocity: NDArray[np.float64]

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
) -> EquivalentDiameterResult:
    """The round duct with the same friction as a rectangular or flat oval one, or the reverse."""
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
) -> EquivalentDiameterArrays:
    """The round duct with the same friction as a rectangular or flat oval one, or the reverse."""

class FittingLossResult(Result):
    pressure_drop: float
    """The loss of total pressure, over all `count` fittings. Unit: Pa (si, metric), inH2O (ip). Range: any number."""
    loss_coefficient: float | None
    """The loss of one fitting, in velocity pressures of the `reference` leg. No unit. Range: any number. Null unless the input has a section (`diameter` or another) and a `flow` above zero, for equipment."""
    reference: Literal["inlet", "outlet", "common", "branch", "straight"]
    """Whose velocity the coefficient belongs to."""
    reference_velocity: float | None
    """The velocity of the `reference` leg. Unit: m/s (si, metric), fpm (ip). Range: 0 or more. Null unless the input has a section (`diameter` or another)."""
    velocity_pressure: float | None
    """The velocity pressure of the `reference` leg. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more. Null unless the input has a section (`diameter` or another)."""
    flow: float
    """The flow at the inlet, or in a junction's common leg. Unit: m3/s (si), L/s (metric), cfm (ip). Range: 0 or more."""
    equivalent_length: float | None
    """The length of the `reference` leg's duct that loses `pressure_drop` by friction. Unit: m (si, metric), ft (ip). Range: 0 or more. Null unless the input has a `diameter` or sides for that leg, a `flow` above zero, and a loss that is not negative."""
    source: str
    """Where the coefficient comes from, and how far that source was confirmed."""

class FittingLossArrays(ArrayResult):
    pressure_drop: NDArray[np.float64]
    loss_coefficient: NDArray[np.float64]
    reference: NDArray[np.object_]
    reference_velocity: NDArray[np.float64]
    velocity_pressure: NDArray[np.float64]
    flow: NDArray[np.float64]
    equivalent_length: NDArray[np.float64]
    source: NDArray[np.object_]

@overload
def fitting_loss(
    *,
    fitting: Literal["opposed_blade_damper", "parallel_blade_damper", "butterfly_damper", "louvre", "radius_elbow", "gored_elbow", "mitred_elbow", "vaned_elbow", "abrupt_entry", "formed_entry", "bellmouth_entry", "conical_entry", "reentrant_entry", "exit", "diverging_junction", "converging_junction", "diverging_bullhead", "converging_bullhead", "takeoff_straight", "tabulated", "equipment", "screen", "orifice", "perforated_plate", "sudden_enlargement", "sudden_contraction", "gradual_enlargement", "gradual_contraction", "diffuser_exit"] | None = None,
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
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    material: Literal["galvanized_steel", "galvanized_spiral", "galvanized_corrugated", "aluminium", "pvc", "phenolic", "duct_board", "fibrous_liner", "fibrous_liner_sprayed", "flexible", "flexible_metal", "flexible_fabric", "concrete", "riveted_steel", "cast_iron", "commercial_steel", "drawn_metal", "plastic_pipe", "epoxy_pipe", "stainless_steel", "steel_pipe", "stretched_steel", "welded_steel", "rusted_steel", "new_cast_iron", "worn_cast_iron", "rusty_cast_iron", "asphalted_cast_iron", "smoothed_cement", "ordinary_concrete", "coarse_concrete", "planed_wood", "ordinary_wood"] | None = None,
    roughness: float | str | None = None,
    compression: float | str | None = None,
    friction_factor: float | str | None = None,
    fanning_friction_factor: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FittingLossResult:
    """Total pressure lost in a fitting, or the flow that a given loss drives through it."""
@overload
def fitting_loss(
    *,
    fitting: Literal["opposed_blade_damper", "parallel_blade_damper", "butterfly_damper", "louvre", "radius_elbow", "gored_elbow", "mitred_elbow", "vaned_elbow", "abrupt_entry", "formed_entry", "bellmouth_entry", "conical_entry", "reentrant_entry", "exit", "diverging_junction", "converging_junction", "diverging_bullhead", "converging_bullhead", "takeoff_straight", "tabulated", "equipment", "screen", "orifice", "perforated_plate", "sudden_enlargement", "sudden_contraction", "gradual_enlargement", "gradual_contraction", "diffuser_exit"] | _Column | None = None,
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
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    material: Literal["galvanized_steel", "galvanized_spiral", "galvanized_corrugated", "aluminium", "pvc", "phenolic", "duct_board", "fibrous_liner", "fibrous_liner_sprayed", "flexible", "flexible_metal", "flexible_fabric", "concrete", "riveted_steel", "cast_iron", "commercial_steel", "drawn_metal", "plastic_pipe", "epoxy_pipe", "stainless_steel", "steel_pipe", "stretched_steel", "welded_steel", "rusted_steel", "new_cast_iron", "worn_cast_iron", "rusty_cast_iron", "asphalted_cast_iron", "smoothed_cement", "ordinary_concrete", "coarse_concrete", "planed_wood", "ordinary_wood"] | _Column | None = None,
    roughness: float | str | _Column | None = None,
    compression: float | str | _Column | None = None,
    friction_factor: float | str | _Column | None = None,
    fanning_friction_factor: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FittingLossArrays:
    """Total pressure lost in a fitting, or the flow that a given loss drives through it."""

class StaticRegainResult(Result):
    static_regain: float
    """The rise in static pressure from inlet to outlet. Unit: Pa (si, metric), inH2O (ip). Range: any number."""
    velocity_pressure_drop: float
    """The fall in velocity pressure from inlet to outlet. Unit: Pa (si, metric), inH2O (ip). Range: any number."""
    pressure_drop: float
    """The loss of total pressure. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more."""
    regain_factor: float | None
    """The part of the fall in velocity pressure that becomes static pressure. A fraction, with no unit. Range: any number. Null unless the input has a `regain_factor`, or air that does not speed up."""
    inlet_velocity: float
    """The mean velocity at the inlet. Unit: m/s (si, metric), fpm (ip). Range: 0 or more."""
    outlet_velocity: float
    """The mean velocity at the outlet. Unit: m/s (si, metric), fpm (ip). Range: 0 or more."""

class StaticRegainArrays(ArrayResult):
    static_regain: NDArray[np.float64]
    velocity_pressure_drop: NDArray[np.float64]
    pressure_drop: NDArray[np.float64]
    regain_factor: NDArray[np.float64]
    inlet_velocity: NDArray[np.float64]
    outlet_velocity: NDArray[np.float64]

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
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> StaticRegainResult:
    """Static pressure won back where the air slows down."""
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
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> StaticRegainArrays:
    """Static pressure won back where the air slows down."""

class FanPowerResult(Result):
    shaft_power: float | None
    """The power at the fan's shaft. Unit: W (si), kW (metric), hp (ip). Range: 0 or more. Null unless the input has a `total_efficiency`, `static_efficiency` or `shaft_power`."""
    electrical_power: float | None
    """The power that the motor draws. Unit: W (si), kW (metric), hp (ip). Range: 0 or more. Null unless the input has a `motor_efficiency`, and a `total_efficiency`, `static_efficiency` or `shaft_power`."""
    total_pressure: float | None
    """Fan total pressure: the rise in total pressure. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more. Null unless the input has the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) beside a static pressure."""
    static_pressure: float | None
    """Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet. Unit: Pa (si, metric), inH2O (ip). Range: any number. Null unless the input has the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) beside a total pressure."""
    velocity_pressure: float | None
    """The velocity pressure at the fan's outlet. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more. Null unless the input has the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`)."""
    air_power: float | None
    """Flow times total pressure times Kp. Unit: W (si), kW (metric), hp (ip). Range: 0 or more. Null unless the input has the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a total pressure."""
    static_air_power: float | None
    """Flow times static pressure times Kp. Unit: W (si), kW (metric), hp (ip). Range: any number. Null unless the input has the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a static pressure."""
    total_efficiency: float | None
    """Air power over shaft power. It leaves out drive and motor. A fraction, with no unit. Range: 0 or more. Null unless the input has a `total_efficiency`, `static_efficiency` or `shaft_power` above zero, and the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a total pressure."""
    static_efficiency: float | None
    """Static air power over shaft power. A fraction, with no unit. Range: any number. Null unless the input has the fan's outlet (`outlet_diameter`, another section, or `outlet_velocity`) or a static pressure, and a `total_efficiency`, `static_efficiency` or `shaft_power` above zero."""
    compressibility: float | None
    """The compressibility coefficient, Kp. No unit. Range: 0 or more. Null unless the input has a `flow` above zero, where Kp is computed from a shaft power."""
    specific_fan_power: float | None
    """Electrical power over flow. Unit: W/(m3/s) (si), W/(L/s) (metric), W/cfm (ip). Range: 0 or more. Null unless the input has a `motor_efficiency`, a `flow` above zero, and a `total_efficiency`, `static_efficiency` or `shaft_power`."""

class FanPowerArrays(ArrayResult):
    shaft_power: NDArray[np.float64]
    electrical_power: NDArray[np.float64]
    total_pressure: NDArray[np.float64]
    static_pressure: NDArray[np.float64]
    velocity_pressure: NDArray[np.float64]
    air_power: NDArray[np.float64]
    static_air_power: NDArray[np.float64]
    total_efficiency: NDArray[np.float64]
    static_efficiency: NDArray[np.float64]
    compressibility: NDArray[np.float64]
    specific_fan_power: NDArray[np.float64]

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
    compressibility: float | str | None = None,
    compressible: bool | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FanPowerResult:
    """A fan's pressures, powers and efficiencies at one duty."""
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
    compressibility: float | str | _Column | None = None,
    compressible: bool | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FanPowerArrays:
    """A fan's pressures, powers and efficiencies at one duty."""

class FanLawsResult(Result):
    new_flow: float | None
    """The flow after the change. Unit: m3/s (si), L/s (metric), cfm (ip). Range: 0 or more. Null unless the input has the known `flow`."""
    new_total_pressure: float | None
    """The total pressure after the change. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more. Null unless the input has the known `total_pressure`."""
    new_static_pressure: float | None
    """The static pressure after the change. Unit: Pa (si, metric), inH2O (ip). Range: any number. Null unless the input has the known `static_pressure`."""
    new_velocity_pressure: float | None
    """The velocity pressure after the change. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more. Null unless the input has the known `velocity_pressure`."""
    new_shaft_power: float | None
    """The shaft power after the change. Unit: W (si), kW (metric), hp (ip). Range: 0 or more. Null unless the input has the known `shaft_power`."""
    new_speed: float | None
    """The speed after the change. Unit: rpm. Range: 0 or more. Null unless the input has the known `speed`."""
    new_impeller_diameter: float | None
    """The impeller diameter after the change. Unit: m (si), mm (metric), in (ip). Range: 0 or more. Null unless the input has the known `impeller_diameter`."""
    new_density: float
    """The density after the change. Unit: kg/m3 (si, metric), lb/ft3 (ip). Range: 0 or more."""
    speed_ratio: float
    """The new speed over the old. No unit. Range: 0 or more."""

class FanLawsArrays(ArrayResult):
    new_flow: NDArray[np.float64]
    new_total_pressure: NDArray[np.float64]
    new_static_pressure: NDArray[np.float64]
    new_velocity_pressure: NDArray[np.float64]
    new_shaft_power: NDArray[np.float64]
    new_speed: NDArray[np.float64]
    new_impeller_diameter: NDArray[np.float64]
    new_density: NDArray[np.float64]
    speed_ratio: NDArray[np.float64]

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
    density: float | str | None = None,
    viscosity: float | str | None = None,
    new_density: float | str | None = None,
    new_temperature: float | str | None = None,
    new_altitude: float | str | None = None,
    new_barometric_pressure: float | str | None = None,
    new_relative_humidity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FanLawsResult:
    """A fan's duty at another speed, size or air density."""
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
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    new_density: float | str | _Column | None = None,
    new_temperature: float | str | _Column | None = None,
    new_altitude: float | str | _Column | None = None,
    new_barometric_pressure: float | str | _Column | None = None,
    new_relative_humidity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FanLawsArrays:
    """A fan's duty at another speed, size or air density."""

class DuctSizeResult(Result):
    diameter: float | None
    """The inside diameter of a round duct. Unit: m (si), mm (metric), in (ip). Range: 0 or more. Null unless the input has `shape=round`, or no `shape` and no side."""
    width: float | None
    """The inside width of a rectangular or flat oval duct. Unit: m (si), mm (metric), in (ip). Range: 0 or more. Null unless the input has a `width`, `height` or `aspect_ratio`."""
    height: float | None
    """The inside height of a rectangular or flat oval duct. Unit: m (si), mm (metric), in (ip). Range: 0 or more. Null unless the input has a `width`, `height` or `aspect_ratio`."""
    flow: float
    """The actual volume flow, at the stated air. Unit: m3/s (si), L/s (metric), cfm (ip). Range: 0 or more."""
    velocity: float
    """The mean velocity: flow over true area. Unit: m/s (si, metric), fpm (ip). Range: 0 or more."""
    friction_rate: float
    """The friction loss per length. Unit: Pa/m (si, metric), inH2O/100ft (ip). Range: 0 or more."""
    equivalent_diameter: float
    """The round duct of equal friction at equal flow. Unit: m (si), mm (metric), in (ip). Range: 0 or more."""

class DuctSizeArrays(ArrayResult):
    diameter: NDArray[np.float64]
    width: NDArray[np.float64]
    height: NDArray[np.float64]
    flow: NDArray[np.float64]
    velocity: NDArray[np.float64]
    friction_rate: NDArray[np.float64]
    equivalent_diameter: NDArray[np.float64]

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
    density: float | str | None = None,
    viscosity: float | str | None = None,
    method: Literal["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"] | None = None,
    basis: Literal["hydraulic", "equivalent"] | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> DuctSizeResult:
    """The duct calculator: any two of flow, velocity, friction rate and size give the others."""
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
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    method: Literal["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"] | _Column | None = None,
    basis: Literal["hydraulic", "equivalent"] | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> DuctSizeArrays:
    """The duct calculator: any two of flow, velocity, friction rate and size give the others."""

class AirPropertiesResult(Result):
    density: float
    """The density, vapour included. Unit: kg/m3 (si, metric), lb/ft3 (ip). Range: 0 or more."""
    viscosity: float
    """The dynamic viscosity. Unit: Pa*s (si, metric), lb/(ft*s) (ip). Range: 0 or more."""
    kinematic_viscosity: float
    """The dynamic viscosity over the density. Unit: m2/s (si, metric), ft2/s (ip). Range: 0 or more."""
    barometric_pressure: float
    """The absolute pressure of the air, not corrected to sea level. Unit: Pa (si), kPa (metric), inHg (ip). Range: 0 or more."""
    humidity_ratio: float
    """The mass of water vapour per mass of dry air. No unit. Range: 0 or more."""

class AirPropertiesArrays(ArrayResult):
    density: NDArray[np.float64]
    viscosity: NDArray[np.float64]
    kinematic_viscosity: NDArray[np.float64]
    barometric_pressure: NDArray[np.float64]
    humidity_ratio: NDArray[np.float64]

@overload
def air_properties(
    *,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> AirPropertiesResult:
    """The density and viscosity of air, as every other calculation takes them."""
@overload
def air_properties(
    *,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> AirPropertiesArrays:
    """The density and viscosity of air, as every other calculation takes them."""

class EnergyBalanceResult(Result):
    total_pressure: float
    """The fan's total pressure. Below zero, no fan is needed. Unit: Pa (si, metric), inH2O (ip). Range: any number."""
    pressure_drop: float
    """The total pressure lost between the ends. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more."""
    outlet_static_pressure: float
    """The static pressure at the outlet. Unit: Pa (si, metric), inH2O (ip). Range: any number."""
    outlet_total_pressure: float | None
    """Static plus velocity pressure at the outlet. Unit: Pa (si, metric), inH2O (ip). Range: any number. Null unless the input has an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_velocity_pressure: float | None
    """The velocity pressure at the outlet. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more. Null unless the input has an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_velocity: float | None
    """The mean velocity at the outlet. Unit: m/s (si, metric), fpm (ip). Range: 0 or more. Null unless the input has an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_static_head: float
    """The outlet's static pressure as a column of the fluid. Unit: m (si, metric), ft (ip). Range: any number."""
    outlet_velocity_head: float | None
    """The outlet's velocity pressure as a column of the fluid. Unit: m (si, metric), ft (ip). Range: 0 or more. Null unless the input has an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    outlet_total_head: float | None
    """Static and velocity head plus the outlet's elevation, less its buoyancy where there is ambient air. Unit: m (si, metric), ft (ip). Range: any number. Null unless the input has an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_static_pressure: float
    """The static pressure at the inlet. Unit: Pa (si, metric), inH2O (ip). Range: any number."""
    inlet_total_pressure: float | None
    """Static plus velocity pressure at the inlet. Unit: Pa (si, metric), inH2O (ip). Range: any number. Null unless the input has an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_velocity_pressure: float | None
    """The velocity pressure at the inlet. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more. Null unless the input has an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_velocity: float | None
    """The mean velocity at the inlet. Unit: m/s (si, metric), fpm (ip). Range: 0 or more. Null unless the input has an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_static_head: float
    """The inlet's static pressure as a column of the fluid. Unit: m (si, metric), ft (ip). Range: any number."""
    inlet_velocity_head: float | None
    """The inlet's velocity pressure as a column of the fluid. Unit: m (si, metric), ft (ip). Range: 0 or more. Null unless the input has an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    inlet_total_head: float | None
    """Static and velocity head plus the inlet's elevation, less its buoyancy where there is ambient air. Unit: m (si, metric), ft (ip). Range: any number. Null unless the input has an `inlet_velocity` or `outlet_velocity`, or a flow with a section."""
    stack_effect: float | None
    """The pressure that buoyancy adds from inlet to outlet. Unit: Pa (si, metric), inH2O (ip). Range: any number. Null unless the input has an `ambient_temperature` or `ambient_density`."""

class EnergyBalanceArrays(ArrayResult):
    total_pressure: NDArray[np.float64]
    pressure_drop: NDArray[np.float64]
    outlet_static_pressure: NDArray[np.float64]
    outlet_total_pressure: NDArray[np.float64]
    outlet_velocity_pressure: NDArray[np.float64]
    outlet_velocity: NDArray[np.float64]
    outlet_static_head: NDArray[np.float64]
    outlet_velocity_head: NDArray[np.float64]
    outlet_total_head: NDArray[np.float64]
    inlet_static_pressure: NDArray[np.float64]
    inlet_total_pressure: NDArray[np.float64]
    inlet_velocity_pressure: NDArray[np.float64]
    inlet_velocity: NDArray[np.float64]
    inlet_static_head: NDArray[np.float64]
    inlet_velocity_head: NDArray[np.float64]
    inlet_total_head: NDArray[np.float64]
    stack_effect: NDArray[np.float64]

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
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> EnergyBalanceResult:
    """Bernoulli's equation between two points, with a fan and a loss between them."""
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
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> EnergyBalanceArrays:
    """Bernoulli's equation between two points, with a fan and a loss between them."""

class SheetMetalResult(Result):
    mass: float | None
    """The mass of the sheet. Unit: kg (si, metric), lb (ip). Range: 0 or more. Null unless the input has a `length` and a `thickness`."""
    surface_area: float | None
    """The area of the duct's wall. Unit: m2 (si, metric), ft2 (ip). Range: 0 or more. Null unless the input has a `length`."""
    perimeter: float
    """The inside perimeter. Unit: m (si, metric), ft (ip). Range: 0 or more."""

class SheetMetalArrays(ArrayResult):
    mass: NDArray[np.float64]
    surface_area: NDArray[np.float64]
    perimeter: NDArray[np.float64]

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
) -> SheetMetalResult:
    """The area and mass of the sheet in a straight duct."""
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
) -> SheetMetalArrays:
    """The area and mass of the sheet in a straight duct."""

class VentilationResult(Result):
    time: float | None
    """The time from the start. Unit: s. Range: 0 or more. Null unless the input has a `concentration` to reach, or a `time`."""
    concentration: float | None
    """The contaminant's part of the room's air, by volume. A fraction, with no unit. Range: 0 or more. Null unless the input has a `time`, or a `concentration`."""
    steady_concentration: float | None
    """That which the room tends to. A fraction, with no unit. Range: 0 or more. Null unless the input has a `flow` that can carry the source away."""
    flow: float
    """The flow of air through the room. Unit: m3/s (si), L/s (metric), cfm (ip). Range: 0 or more."""
    air_changes: float
    """The flow in room volumes an hour. Unit: 1/h. Range: 0 or more."""

class VentilationArrays(ArrayResult):
    time: NDArray[np.float64]
    concentration: NDArray[np.float64]
    steady_concentration: NDArray[np.float64]
    flow: NDArray[np.float64]
    air_changes: NDArray[np.float64]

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
) -> VentilationResult:
    """Air changes, and the rise or decay of a contaminant in a well-mixed room."""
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
) -> VentilationArrays:
    """Air changes, and the rise or decay of a contaminant in a well-mixed room."""

class FlowMeasurementResult(Result):
    flow: float | None
    """The actual volume flow, at the stated air. Unit: m3/s (si), L/s (metric), cfm (ip). Range: 0 or more. Null unless the input has a `diameter` or another section, or a `k_factor`."""
    mass_flow: float | None
    """The mass flow. Unit: kg/s (si, metric), lb/min (ip). Range: 0 or more. Null unless the input has a `diameter` or another section, or a `k_factor`."""
    standard_flow: float | None
    """The flow of the same mass at `rated_density`. Unit: m3/s (si), L/s (metric), cfm (ip). Range: 0 or more. Null unless the input has a `diameter` or another section, or a `k_factor`."""
    velocity: float | None
    """The mean velocity: flow over true area. Unit: m/s (si, metric), fpm (ip). Range: 0 or more. Null unless the input has a `diameter` or another section, or a pitot tube's reading."""

class FlowMeasurementArrays(ArrayResult):
    flow: NDArray[np.float64]
    mass_flow: NDArray[np.float64]
    standard_flow: NDArray[np.float64]
    velocity: NDArray[np.float64]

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
    rated_density: float | str | None = None,
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FlowMeasurementResult:
    """The flow from a pitot tube, a traverse, a flow station or a fan's inlet ring."""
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
    rated_density: float | str | _Column | None = None,
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FlowMeasurementArrays:
    """The flow from a pitot tube, a traverse, a flow station or a fan's inlet ring."""

class FanOperatingPointResult(Result):
    flow: float
    """The flow through the system. Unit: m3/s (si), L/s (metric), cfm (ip). Range: 0 or more."""
    total_pressure: float
    """The rise in total pressure, over all the fans. Unit: Pa (si, metric), inH2O (ip). Range: 0 or more."""
    static_pressure: float | None
    """Fan static pressure: fan total pressure less the velocity pressure of the fan's outlet. Unit: Pa (si, metric), inH2O (ip). Range: any number. Null unless the input has the fan's `outlet_diameter` or another outlet section."""
    head: float
    """The rise in total pressure, as a column of the fluid moved. Unit: m (si, metric), ft (ip). Range: 0 or more."""
    total_efficiency: float | None
    """Air power over shaft power. It leaves out drive and motor. A fraction, with no unit. Range: 0 or more. Null unless the input has a `curve` with efficiencies or powers around the operating point, and a fan that runs."""
    shaft_power: float | None
    """The power at the shafts of all the fans together. Unit: W (si), kW (metric), hp (ip). Range: 0 or more. Null unless the input has a `curve` with efficiencies or powers around the operating point."""
    electrical_power: float | None
    """The power that all the motors draw together. Unit: W (si), kW (metric), hp (ip). Range: 0 or more. Null unless the input has a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point."""
    energy: float | None
    """The electrical energy over `hours`. Unit: kWh. Range: 0 or more. Null unless the input has `hours`, a `motor_efficiency`, and a `curve` with efficiencies or powers around the operating point."""
    new_speed: float | None
    """The speed at which the fan runs. Unit: rpm. Range: 0 or more. Null unless the input has the curve's `speed`."""
    speed_ratio: float
    """The speed at which the fan runs over that of its curve. No unit. Range: 0 or more."""

class FanOperatingPointArrays(ArrayResult):
    flow: NDArray[np.float64]
    total_pressure: NDArray[np.float64]
    static_pressure: NDArray[np.float64]
    head: NDArray[np.float64]
    total_efficiency: NDArray[np.float64]
    shaft_power: NDArray[np.float64]
    electrical_power: NDArray[np.float64]
    energy: NDArray[np.float64]
    new_speed: NDArray[np.float64]
    speed_ratio: NDArray[np.float64]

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
    target_flow: float | str | None = None,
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
    temperature: float | str | None = None,
    altitude: float | str | None = None,
    barometric_pressure: float | str | None = None,
    relative_humidity: float | str | None = None,
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FanOperatingPointResult:
    """Where a fan's curve meets its system, and the power that it takes there."""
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
    target_flow: float | str | _Column | None = None,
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
    temperature: float | str | _Column | None = None,
    altitude: float | str | _Column | None = None,
    barometric_pressure: float | str | _Column | None = None,
    relative_humidity: float | str | _Column | None = None,
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FanOperatingPointArrays:
    """Where a fan's curve meets its system, and the power that it takes there."""

class FanEnergyIndexResult(Result):
    fan_energy_index: float
    """The reference fan's electrical power over this fan's. Higher is better. No unit. Range: 0 or more."""
    reference_electrical_power: float
    """What the reference fan draws at this duty. Unit: W (si), kW (metric), hp (ip). Range: 0 or more."""
    electrical_power: float
    """The power that the motor draws. Unit: W (si), kW (metric), hp (ip). Range: 0 or more."""

class FanEnergyIndexArrays(ArrayResult):
    fan_energy_index: NDArray[np.float64]
    reference_electrical_power: NDArray[np.float64]
    electrical_power: NDArray[np.float64]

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
    density: float | str | None = None,
    viscosity: float | str | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FanEnergyIndexResult:
    """The fan energy index (FEI) of AMCA 208, on total pressure."""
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
    density: float | str | _Column | None = None,
    viscosity: float | str | _Column | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> FanEnergyIndexArrays:
    """The fan energy index (FEI) of AMCA 208, on total pressure."""

class DuctLeakageResult(Result):
    leakage_flow: float
    """The most that the duct may leak. Unit: m3/s (si), L/s (metric), cfm (ip). Range: 0 or more."""
    leakage_fraction: float | None
    """The leakage over `flow`. A fraction, with no unit. Range: 0 or more. Null unless the input has a `flow` above zero."""
    surface_area: float
    """The area of the duct's wall. Unit: m2 (si, metric), ft2 (ip). Range: 0 or more."""

class DuctLeakageArrays(ArrayResult):
    leakage_flow: NDArray[np.float64]
    leakage_fraction: NDArray[np.float64]
    surface_area: NDArray[np.float64]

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
) -> DuctLeakageResult:
    """The leakage that a duct's class allows at a pressure."""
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
) -> DuctLeakageArrays:
    """The leakage that a duct's class allows at a pressure."""
