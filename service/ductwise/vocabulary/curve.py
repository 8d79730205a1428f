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
    """The fan of these SI points in air of `density`. `prefix` leads the names in errors, as in `fans[0].`."""
    path = prefix + "curve"
    kind = _column(points, _PRESSURES, diagnostics, path)
    for index, point in enumerate(points):
        if kind not in point:
            wanted = f"`{kind}`, as the others have" if kind else listed(_PRESSURES)
            message = f"`{path}[{index}]` has no pressure. Give it {wanted}."
            diagnostics.fail(f"{path}[{index}].{kind or _PRESSURES[0]}", "missing", message)
    pressure = _through(points, kind, diagnostics, path)
    if max(pressure.ys) <= 0:
        diagnostics.fail(path, "impossible", f"No point of `{path}` has a pressure above zero. Check its values.")
    ratio: Num = 1.0
    if curve_density is not None:
        warn_if_other_fluid(prefix + "curve_density", curve_density, density, diagnostics)
        ratio = density / curve_density
    outlet_term: Num = 0.0
    if kind == "static_pressure":
        if outlet_area is None:
            diagnostics.fail(
                prefix + "outlet_diameter",
                "missing",
                f"`{path}` is in static pressure, which leaves out the velocity pressure of the fan's outlet. Give "
                "`outlet_diameter`, `outlet_width` with `outlet_height`, `outlet_size` or `outlet_area`.",
            )
        outlet_term = 0.5 * density / (outlet_area * outlet_area)
    rating = _column(points, _POWERS, diagnostics, path)
    rated = _through(points, rating, diagnostics, path) if rating else None
    efficiency, power = (rated, None) if rating == "total_efficiency" else (None, rated)
    curve = FanCurve(pressure, density * GRAVITY if kind == "head" else ratio, outlet_term, efficiency, power, ratio)
    if power is not None:
        _warn_if_wasteful(curve, power, diagnostics, path)
    return curve


def _warn_if_wasteful(curve: FanCurve, power: Pchip, diagnostics: Diagnostics, path: str) -> None:
    """Any fan is inefficient at the ends of its curve, so it is the best efficiency that shows a wrong unit."""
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


def _column(points: Points, rivals: tuple[str, ...], diagnostics: Diagnostics, path: str) -> str:
    """The one of `rivals` that the points use, or nothing."""
    used = ""
    for index, point in enumerate(points):
        for name in rivals:
            if name in point and used not in ("", name):
                message = f"`{path}` has both `{used}` and `{name}`. Use just one of them, for all its points."
                diagnostics.fail(f"{path}[{index}].{name}", "clash", message)
            used = name if name in point else used
    return used


def _through(points: Points, name: str, diagnostics: Diagnostics, path: str) -> Pchip:
    """The curve of one column, through the points that have it. A point that is repeated counts once."""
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
