"""A fan's curve, as makers publish it."""

from collections.abc import Mapping, Sequence

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import ListOf, Quantity, Record
from ductwise.errors import listed
from ductwise.physics import smoothing
from ductwise.physics.air import GRAVITY
from ductwise.physics.curves import FanCurve, Pchip
from ductwise.physics.elementwise import Num, magnitude, maximum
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
    "A point of a fan's curve: `flow`, one of the three pressures, and an efficiency, a power or both if known.",
    (
        FLOW.but("The flow; below zero the air runs backwards.", hard=(-1e4, 1e4), plausible=(-500, 500)),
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
    "One fan's points at one speed, in any order. With static pressures, give the `outlet_` section too.",
    _POINT,
    (2, 2000),
)
CURVE_DENSITY = DENSITY.renamed(
    "curve_density",
    "The density at which the curve holds, 1.2 kg/m3 (0.075 lb/ft3) in most catalogues; the air's unless given.",
)

Points = Sequence[Mapping[str, float]]
PRESSURES = ("total_pressure", "static_pressure", "head")
_AGREEMENT = 0.03  # A stated efficiency may be this far from that of the stated power, since catalogues round both.


def read_curve(
    points: Points,
    diagnostics: Diagnostics,
    density: Num,
    curve_density: Num | None = None,
    outlet_area: Num | None = None,
    prefix: str = "",
    needs_total: bool = True,
) -> FanCurve:
    """The fan's curve through these points, which are in SI and in any order.

    Args:
        density: The density of the air that the fan moves, in kg/m3.
        curve_density: The density at which the points hold, or None if that is `density`.
        outlet_area: The area of the fan's outlet in m2. Without it, a curve of static pressures stays static.
        prefix: What leads the names of the fields in an error, such as `fans[0].`.
        needs_total: Whether the caller wants total pressures, so that a curve that stays static is warned of.
    """
    path = prefix + "curve"
    pressure_field = _field_used(points, PRESSURES, diagnostics, path)
    for index, point in enumerate(points):
        if pressure_field not in point:
            wanted = f"`{pressure_field}`, as the others have" if pressure_field else listed(PRESSURES)
            message = f"`{path}[{index}]` has no pressure. Give it {wanted}."
            diagnostics.fail(f"{path}[{index}].{pressure_field or PRESSURES[0]}", "missing", message)
    pressure, noisy = _read_pressure(points, pressure_field, diagnostics, path)
    density_ratio: Num = 1.0
    if curve_density is not None:
        warn_if_other_fluid(prefix + "curve_density", curve_density, density, diagnostics)
        density_ratio = density / curve_density
    static = pressure_field == "static_pressure"
    outlet_term = 0.5 * density / (outlet_area * outlet_area) if static and outlet_area is not None else 0.0
    static_only = static and outlet_area is None
    diagnostics.warn(
        static_only and needs_total,
        "solved_in_static_pressure",
        "`{path}` is in static pressure and the fan's outlet is not known, so its velocity pressure is left out, "
        "and `total_pressure` shows the static pressure. The real fan gives more, the more so the faster it blows. "
        "Give its `outlet_diameter` or another outlet section.",
        path=path,
    )
    efficiency, power = (
        _interpolate(points, name, diagnostics, path, smooth=noisy) if any(name in point for point in points) else None
        for name in ("total_efficiency", "shaft_power")
    )
    scale = density * GRAVITY if pressure_field == "head" else density_ratio
    curve = FanCurve(pressure, scale, outlet_term, efficiency, power, density_ratio, static_only)
    if power is not None:
        _warn_if_inefficient(curve, power, diagnostics, path)
        if efficiency is not None:
            _refuse_disagreement(curve, power, efficiency, diagnostics, path)
    return curve


def _read_pressure(points: Points, name: str, diagnostics: Diagnostics, path: str) -> tuple[Pchip, bool]:
    """The curve of the pressure field `name`, and whether noise was taken out of it."""
    flows, values = _series(points, name, diagnostics, path)
    if flows[-1] <= 0 or max(values) <= 0:
        lacking = "flow" if flows[-1] <= 0 else "pressure"
        diagnostics.fail(path, "impossible", f"No point of `{path}` has a {lacking} above zero. Check its values.")
    if not smoothing.is_noisy(flows, values):
        return Pchip(flows, values), False
    scatter = smoothing.scatter(flows, values) / max(values)
    if scatter > smoothing.MOST_SCATTER:
        message = (
            "The pressures of `{path}` jump up and down by about {scatter:.0%} of the highest, which is too much for "
            "noise. They are used as given: check that they belong to one fan at one speed."
        )
        diagnostics.warn(True, "implausible_value", message, path=path, scatter=scatter)
        return Pchip(flows, values), False
    message = (
        "The pressures of `{path}` scatter by about {scatter:.2%} of the highest. That is taken for noise and not for "
        "stall dips, and is smoothed out. A real dip of less than about {least:.1%} would go with it."
    )
    least = smoothing.least_turn(flows, values) / max(values)
    diagnostics.warn(True, "curve_smoothed", message, path=path, scatter=scatter, least=least)
    return Pchip(*smoothing.without_noise(flows, values)), True


def _refuse_disagreement(curve: FanCurve, power: Pchip, stated: Pchip, diagnostics: Diagnostics, path: str) -> None:
    """Refuse efficiencies that are not those of the powers. With no total pressure, they can only be too low."""
    for flow, efficiency in stated.outline():
        if flow > 0 and power.covers(flow) and curve.pressure.covers(flow):
            implied = flow * maximum(curve.total_pressure(flow), 0.0) / (curve.power_scale * power(flow))
            excess = implied - efficiency
            diagnostics.refuse(
                (excess if curve.static_only else magnitude(excess)) > _AGREEMENT,
                path,
                "clash",
                "At {flow:flow}, `{path}` has a `total_efficiency` of {stated:.3g} and its `shaft_power` gives "
                "{implied:.3g}. The efficiency may be a static one, or the power the motor's. Keep just one of them.",
                flow=flow,
                path=path,
                stated=efficiency,
                implied=implied,
            )


def _warn_if_inefficient(curve: FanCurve, power: Pchip, diagnostics: Diagnostics, path: str) -> None:
    """Warn if even the best efficiency is too low, which suggests a wrong unit. Any fan is poor at its curve's ends."""
    best: Num = 0.0
    for flow in (*(flow for flow, _ in curve.pressure.outline()), (max(curve.flows[0], 0.0) + curve.flows[-1]) / 2):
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


def _interpolate(points: Points, name: str, diagnostics: Diagnostics, path: str, *, smooth: bool) -> Pchip:
    """The curve of the field `name` against flow. With `smooth`, any noise is taken out of it."""
    series = _series(points, name, diagnostics, path)
    return Pchip(*(smoothing.without_noise(*series) if smooth and smoothing.is_noisy(*series) else series))


def _series(points: Points, name: str, diagnostics: Diagnostics, path: str) -> tuple[list[float], list[float]]:
    """The rising flows of the points that have the field `name`, and its value at each.

    A repeated point counts once. In a long curve, whose flows may be rounded, near values at one flow are averaged.
    """
    flows: list[float] = []
    readings: list[list[float]] = []
    rows = sorted((point["flow"], index, point[name]) for index, point in enumerate(points) if name in point)
    is_long = len(rows) >= smoothing.FEWEST_NOISY_POINTS
    near = 2 * smoothing.MOST_SCATTER * max(abs(row[2]) for row in rows) if is_long else 0.0
    for flow, index, value in rows:
        if not flows or flow - flows[-1] > 1e-9 * abs(flow) + 1e-15:
            flows.append(flow)
            readings.append([value])
        elif abs(value - readings[-1][0]) > near:
            shown = kinds.FLOW.show(flow, diagnostics.units)
            message = f"`{path}` has two values of `{name}` at {shown}. Keep one, and give one speed's points only."
            diagnostics.fail(f"{path}[{index}].flow", "clash", message)
        elif value not in readings[-1]:
            readings[-1].append(value)
    if len(flows) < 2:
        diagnostics.fail(path, "missing", f"`{path}` has `{name}` at one flow only. Give it at two or more.")
    diagnostics.warn(
        any(len(values) > 1 for values in readings),
        "curve_smoothed",
        "`{path}` has several values of `{name}` at one flow, and their mean is used. Check that they belong to one "
        "fan at one speed.",
        path=path,
        name=name,
    )
    return flows, [sum(values) / len(values) for values in readings]
