"""A fan's curve, as makers publish it."""

from collections.abc import Mapping, Sequence

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import ListOf, Quantity, Record
from ductwise.errors import listed
from ductwise.physics.air import GRAVITY
from ductwise.physics.curves import FanCurve, Pchip
from ductwise.physics.elementwise import Num, maximum
from ductwise.quantities import kinds
from ductwise.vocabulary.air import DENSITY, warn_if_other_fluid
from ductwise.vocabulary.fields import (
    LEAST_EFFICIENCY,
    NONZERO_POWER,
    SHAFT_POWER,
    STATIC_PRESSURE,
    TOTAL_EFFICIENCY,
    TOTAL_PRESSURE,
)
from ductwise.vocabulary.flow import FLOW

HEAD = Quantity("head", "The rise in total pressure, as a column of the fluid moved.", kinds.LENGTH, (0, 1e5))
_POINT = Record(
    "CurvePoint",
    "A point of a fan's curve: `flow`, one of the three pressures, and an efficiency or a power if known.",
    (
        FLOW,
        TOTAL_PRESSURE,
        STATIC_PRESSURE,
        HEAD,
        TOTAL_EFFICIENCY.but(above=False, plausible=(0, 0.95)),
        SHAFT_POWER.but(hard=NONZERO_POWER),
    ),
    required=("flow",),
)
CURVE = ListOf(
    "curve",
    "One fan's points at one speed, in any order. Static pressures need the fan's `outlet_` section.",
    _POINT,
    (2, 200),
)
CURVE_DENSITY = DENSITY.renamed(
    "curve_density",
    "The density at which the curve holds, 1.2 kg/m3 (0.075 lb/ft3) in most catalogues; the air's unless given.",
)

Points = Sequence[Mapping[str, float]]
_PRESSURES = ("total_pressure", "static_pressure", "head")
_POWERS = ("total_efficiency", "shaft_power")


def read_curve(
    points: Points,
    diagnostics: Diagnostics,
    density: Num,
    curve_density: Num | None = None,
    outlet_area: Num | None = None,
    prefix: str = "",
) -> FanCurve:
    """The fan's curve through these points, which are in SI and in any order.

    Args:
        density: The density of the air that the fan moves, in kg/m3.
        curve_density: The density at which the points hold, or None if that is `density`.
        outlet_area: The area of the fan's outlet in m2. A curve of static pressures is refused without it.
        prefix: What leads the names of the fields in an error, such as `fans[0].`.
    """
    path = prefix + "curve"
    pressure_field = _field_used(points, _PRESSURES, diagnostics, path)
    for index, point in enumerate(points):
        if pressure_field not in point:
            wanted = f"`{pressure_field}`, as the others have" if pressure_field else listed(_PRESSURES)
            message = f"`{path}[{index}]` has no pressure. Give it {wanted}."
            diagnostics.fail(f"{path}[{index}].{pressure_field or _PRESSURES[0]}", "missing", message)
    pressure = _interpolate(points, pressure_field, diagnostics, path)
    if max(pressure.ys) <= 0:
        diagnostics.fail(path, "impossible", f"No point of `{path}` has a pressure above zero. Check its values.")
    density_ratio: Num = 1.0
    if curve_density is not None:
        warn_if_other_fluid(prefix + "curve_density", curve_density, density, diagnostics)
        density_ratio = density / curve_density
    outlet_term: Num = 0.0
    if pressure_field == "static_pressure":
        if outlet_area is None:
            diagnostics.fail(
                prefix + "outlet_diameter",
                "missing",
                f"`{path}` is in static pressure, which leaves out the velocity pressure of the fan's outlet. Give "
                "`outlet_diameter`, `outlet_width` with `outlet_height`, `outlet_size` or `outlet_area`.",
            )
        outlet_term = 0.5 * density / (outlet_area * outlet_area)
    power_field = _field_used(points, _POWERS, diagnostics, path)
    power_curve = _interpolate(points, power_field, diagnostics, path) if power_field else None
    efficiency, power = (power_curve, None) if power_field == "total_efficiency" else (None, power_curve)
    scale = density * GRAVITY if pressure_field == "head" else density_ratio
    curve = FanCurve(pressure, scale, outlet_term, efficiency, power, density_ratio)
    if power is not None:
        _warn_if_inefficient(curve, power, diagnostics, path)
    return curve


def _warn_if_inefficient(curve: FanCurve, power: Pchip, diagnostics: Diagnostics, path: str) -> None:
    """Warn if even the best efficiency is too low, which suggests a wrong unit. Any fan is poor at its curve's ends."""
    best: Num = 0.0
    for flow in (*curve.flows, (curve.flows[0] + curve.flows[-1]) / 2):
        best = maximum(best, flow * curve.total_pressure(flow) / (curve.power_scale * power(flow)))
    diagnostics.warn(
        best < LEAST_EFFICIENCY,
        "implausible_value",
        "`{path}` has an efficiency of {best:ratio} at best. Check the units of its `shaft_power` and `flow`.",
        path=path,
        best=best,
    )


def _field_used(points: Points, rivals: tuple[str, ...], diagnostics: Diagnostics, path: str) -> str:
    """Which of the fields `rivals` the points use, or "" if none. Points that use several are refused."""
    used = ""
    for index, point in enumerate(points):
        for name in rivals:
            if name in point and used not in ("", name):
                message = f"`{path}` has both `{used}` and `{name}`. Use just one of them, for all its points."
                diagnostics.fail(f"{path}[{index}].{name}", "clash", message)
            used = name if name in point else used
    return used


def _interpolate(points: Points, name: str, diagnostics: Diagnostics, path: str) -> Pchip:
    """The curve of the field `name` against flow, through the points that have it. A repeated point counts once."""
    flows: list[float] = []
    values: list[float] = []
    rows = sorted((point["flow"], index, point[name]) for index, point in enumerate(points) if name in point)
    for flow, index, value in rows:
        if not flows or flow - flows[-1] > 1e-9 * flow + 1e-15:
            flows.append(flow)
            values.append(value)
        elif value != values[-1]:
            shown = kinds.FLOW.show(flow, diagnostics.units)
            message = f"`{path}` has two values of `{name}` at {shown}. Keep one, and give one speed's points only."
            diagnostics.fail(f"{path}[{index}].flow", "clash", message)
    if len(flows) < 2:
        diagnostics.fail(path, "missing", f"`{path}` has `{name}` at one flow only. Give it at two or more.")
    return Pchip(flows, values)
