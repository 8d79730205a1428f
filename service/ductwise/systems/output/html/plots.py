"""The report's charts: the pressure along the marked path, and each fan against its system."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from markupsafe import Markup

from ductwise.engine.diagnostics import Diagnostics
from ductwise.errors import DuctwiseError
from ductwise.physics.crossing import highest_stable_crossing
from ductwise.physics.curves import FanCurve
from ductwise.quantities import kinds
from ductwise.systems.model import Fan
from ductwise.systems.operation import Answer
from ductwise.systems.output.html.chart import Line, Point, chart
from ductwise.systems.output.html.paths import Routes
from ductwise.systems.output.sheets import units_of
from ductwise.vocabulary.curve import read_curve

_MOST_FANS = 8


@dataclass(frozen=True)
class Plot:
    title: str
    svg: Markup
    caption: str


def grade_line(answer: Answer, routes: Routes) -> Iterator[Plot]:
    if not routes.marked:
        return
    sections, units = answer.result["sections"], answer.result.units
    draws = answer.system.draws.tolist()
    has_length = any(sections[index].length for index, _ in routes.marked)
    total: list[Point] = []
    static: list[Point] = []
    marks, x = [], 0.0
    for index, along in routes.marked:
        section = sections[index]
        start, x = x, x + (section.length if has_length else 1)
        inlet, outlet = section.inlet_total_pressure, section.outlet_total_pressure
        after_fittings = inlet - section.fitting_loss - draws[index] * section.equipment_pressure_drop
        steps = [inlet, after_fittings, after_fittings - section.friction_loss, outlet]
        points = list(zip((start, start, x, x), steps if along else steps[::-1], strict=True))
        total += points
        static += [(at, pressure - section.velocity_pressure) for at, pressure in points]
        if len(section.id) <= 16:  # a longer one, such as a GlobalId, would run across the lines
            marks.append((start, section.id))
    lines = [Line("static pressure", "second", static), Line("total pressure", "first", total)]
    distance = f"Distance along the path [{units['length']}]" if has_length else "Sections along the path"
    yield Plot(
        "Pressure grade line",
        chart(lines, distance, f"Gauge pressure [{units['pressure_drop']}]", 640, marks),
        f"Along the {routes.marked_as}. A section's fittings are drawn at its start, its friction along it.",
    )


def fan_plots(answer: Answer) -> Iterator[Plot]:
    result = answer.result
    if "fans" in vars(result):
        for fan, row in list(zip(answer.system.fans, result["fans"], strict=True))[:_MOST_FANS]:
            density = kinds.DENSITY.units[units_of(answer)].to_si(row.density)
            yield _fan_plot(answer, fan, row, float(density), simulated=True)
    else:
        fan, network = answer.system.fans[0], answer.system.network
        beside = np.flatnonzero(network.start == fan.node if network.leaving[fan.node] else network.end == fan.node)
        yield _fan_plot(answer, fan, vars(result), float(answer.system.density[beside].mean()), simulated=False)


def _curve(fan: Fan, duty: Mapping[str, Any], density: float, system: str) -> FanCurve:
    """A curve of static pressures needs the outlet, which the answer's two pressures tell where it was not given."""
    area = fan.outlet.area if fan.outlet else None
    if area is None and duty["static_pressure"] is not None and duty["total_pressure"] > duty["static_pressure"]:
        dynamic = kinds.PRESSURE.units[system].to_si(duty["total_pressure"] - duty["static_pressure"])
        area = abs(float(kinds.FLOW.units[system].to_si(duty["flow"]))) / math.sqrt(2 * dynamic / density)
    return read_curve(fan.given["curve"], Diagnostics(system), density, fan.given.get("curve_density"), area)


def _fan_plot(answer: Answer, fan: Fan, duty: Mapping[str, Any], density: float, simulated: bool) -> Plot:
    system = units_of(answer)
    flow_unit, pressure_unit = kinds.FLOW.units[system], kinds.PRESSURE.units[system]
    flow, pressure = float(flow_unit.to_si(duty["flow"])), float(pressure_unit.to_si(duty["total_pressure"]))
    steepness = pressure / flow**2 if flow > 1e-9 and pressure > 0 else None
    ratio = fan.given["new_speed"] / fan.given["speed"] if {"new_speed", "speed"} <= fan.given.keys() else 1.0
    lines: list[Line] = []
    dots: list[Line] = []

    def line(label: str, style: str, flows: Any, pressures: Any) -> Line:
        across, up = np.atleast_1d(flow_unit.from_si(flows), pressure_unit.from_si(pressures))
        return Line(label, style, list(zip(across.tolist(), up.tolist(), strict=True)))

    def show(at: float, rise: float) -> str:
        return f"{kinds.FLOW.show(at, system)} at {kinds.PRESSURE.show(rise, system)}"

    caption = f"The {'operating point' if simulated else 'design duty'} is {show(flow, pressure)}."
    highest = 1.4 * pressure
    if "curve" in fan.given and ratio > 0:
        try:
            curve = _curve(fan, duty, density, system)
        except DuctwiseError as error:
            caption += f" The fan's curve is not drawn. {error}"
        else:
            flows = np.linspace(curve.flows[0], curve.flows[-1], 80)
            pressures = ratio**2 * np.asarray(curve.total_pressure(flows))
            lines.append(line("fan", "first", ratio * flows, pressures))
            highest = 1.1 * max(pressure, float(pressures.max()))
            if steepness and not simulated:
                crossing = highest_stable_crossing(curve, lambda on_curve: steepness * on_curve * on_curve)
                at = ratio * float(crossing.flow)
                if crossing.found:
                    dots.append(line("operating point", "dot", at, steepness * at * at))
                    caption += f" Once balanced, the system meets the fan at about {show(at, steepness * at * at)}."
                else:
                    caption += " The system does not cross the fan's curve."
    elif simulated and "total_pressure" in fan.given:
        lines.append(line("fixed pressure", "first", np.array([0, 1.4 * flow]), np.full(2, pressure)))
    elif not simulated:
        caption += " Give the fan a curve to see where it runs."
    if steepness:
        flows = np.linspace(0, math.sqrt(highest / steepness), 50)
        lines.append(line("system", "second", flows, steepness * flows**2))
        caption += " The system's curve is the square law through that point."
    dots.append(line(*(("operating point", "dot") if simulated else ("design", "ring")), flow, pressure))
    svg = chart([*lines, *dots], f"Flow [{flow_unit.symbol}]", f"Fan total pressure [{pressure_unit.symbol}]", 460)
    name = fan.given.get("name") or answer.system.network.nodes[fan.node]
    return Plot("Fan and system" if len(answer.system.fans) == 1 else f"Fan {name} and its system", svg, caption)
