"""The fans of a simulation: the pressure that each gives at any flow, and what is said of where it runs."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from ductwise.engine.diagnostics import Diagnostics
from ductwise.errors import Fault, NoAnswerError
from ductwise.physics.air import velocity_pressure
from ductwise.physics.curves import FanCurve
from ductwise.physics.elementwise import Array, Index
from ductwise.systems.diagnostics import shown
from ductwise.systems.model import Fan, System, air_of
from ductwise.vocabulary.air import warn_if_compressible
from ductwise.vocabulary.curve import read_curve

# A curve that rises anywhere is bounded by two that never do: one with its dips filled, one with its humps cut off.
Outline = Literal["filled", "true", "cut"]
_ON_CURVE = 1e-7  # of its last flow


@dataclass(frozen=True)
class RunningFan:
    """`curve` is None for a fan that is stopped or has a `fixed` pressure. `beside` are the sections with its air.

    `outlet_area` is NaN where it is not known. Flows here are volumes at the fan's `density`.
    """

    fan: Fan
    label: str
    beside: Index
    density: float
    outlet_area: float
    curve: FanCurve | None
    speed_ratio: float
    fixed: float

    @property
    def last_flow(self) -> float:
        assert self.curve is not None
        return self.speed_ratio * self.curve.flows[-1]

    @cached_property
    def _samples(self) -> tuple[Array, Array, Array, Array]:
        """Flows along the curve, the pressures there, the highest from each on, and the lowest up to each."""
        assert self.curve is not None
        flows = np.union1d(self.curve.flows, np.linspace(self.curve.flows[0], self.curve.flows[-1], 200))
        pressures = np.asarray(self.curve.total_pressure(flows))
        return flows, pressures, np.maximum.accumulate(pressures[::-1])[::-1], np.minimum.accumulate(pressures)

    @cached_property
    def has_hump(self) -> bool:
        return self.curve is not None and bool((self._samples[2] > self._samples[1] * (1 + 1e-12)).any())

    def pressure(self, flow: float, outline: Outline = "true") -> float:
        """Off its curve a straight line stands in, which leads a solver back and is never an answer."""
        if self.curve is None:
            return self.fixed
        flows, _, highest, lowest = self._samples
        at = flow / self.speed_ratio
        on = min(max(at, self.curve.flows[0]), self.curve.flows[-1])
        pressure = self.curve.total_pressure(on)
        if outline == "filled":
            pressure = max(pressure, highest[min(int(flows.searchsorted(on)), len(flows) - 1)])
        elif outline == "cut":
            pressure = min(pressure, lowest[flows.searchsorted(on, "right") - 1])
        return float(self.speed_ratio**2 * (pressure - (at - on) * highest[0] / flows[-1]))

    def system_effect(self, flow: float) -> float:
        coefficient: float = self.fan.given.get("system_effect_coefficient", 0.0)
        return math.copysign(coefficient * self._outlet_pressure(flow), flow) if coefficient else 0.0

    def _outlet_pressure(self, flow: float) -> float:
        return float(velocity_pressure(self.density, flow / self.outlet_area))

    def off_curve(self, flow: float, diagnostics: Diagnostics) -> Fault | None:
        """Why this flow is no answer, if it is not."""
        if self.curve is None:
            return None
        first, last = self.speed_ratio * self.curve.flows[0], self.last_flow
        if flow > last * (1 + _ON_CURVE):
            end, cure = last, "Add points at higher flows, or check the ducts for losses that are missing."
            found = "would run past the last point of its curve"
        elif flow >= first - last * _ON_CURVE:
            return None
        elif first > 0:
            end, cure = first, "Add points at lower flows, speed it up, or choose a fan with more pressure."
            found = "meets more pressure than it gives at the first point of its curve"
        else:
            end, cure = first, "Speed it up; or, if a backdraught damper shuts it off, leave it out with its ducts."
            found = "is overpowered: the air would run backwards through it, beyond the first point of its curve"
        trial = diagnostics.scratch()
        template = "{fan} {found} ({end:flow}, {pressure:pressure}), and a curve is not extrapolated. {cure}"
        trial.warn(True, "", template, fan=self.label, found=found, end=end, pressure=self.pressure(end), cure=cure)
        return Fault(
            self.fan.path + "curve", "off_the_curve" if flow > last else "fan_too_weak", trial.notices()[0].message
        )

    def operating_point(self, flow: float, system: System) -> dict[str, Any]:
        """Its row of the answer. Doubts go to the system's diagnostics."""
        diagnostics, pressure = system.diagnostics, self.pressure(flow)
        efficiency = power = math.nan
        if self.curve is not None:
            at = flow / self.speed_ratio
            rising, before_dip = map(bool, self.curve.stalls(at))
            diagnostics.warn(
                before_dip,
                "before_stall_dip",
                "{fan} runs at {flow:flow}, less than the dip in its curve, so it is stalled. Choose a duty past the "
                "peak that follows the dip, or a smaller fan.",
                fan=self.label,
                flow=flow,
            )
            diagnostics.warn(
                rising,
                "stall_region",
                "{fan} runs at {flow:flow}, where its pressure rises with flow. It may stall or surge there, and "
                "fans in parallel will not share the flow steadily.",
                fan=self.label,
                flow=flow,
            )
            performance = self.curve.performance(at)
            if performance is not None and performance[2]:
                efficiency, power = float(performance[0]), float(performance[1]) * self.speed_ratio**3
                if efficiency > 1:
                    message = f"{self.label} would give more air power than its `shaft_power`. Check the units."
                    diagnostics.fail(self.fan.path + "curve", "impossible", message)
        diagnostics.warn(
            self.curve is None and self.speed_ratio > 0 and flow < -1e-4 * float(system.ducts.area[self.beside].sum()),
            "fan_reversed",
            "{fan} is overpowered, and {flow:flow} runs backwards through it against its fixed `total_pressure`. A "
            "real fan would not hold that pressure.",
            fan=self.label,
            flow=-flow,
        )
        diagnostics.warn(
            self.speed_ratio == 0,
            "fan_stopped",
            "{fan} is stopped, and lets the air pass either way with no loss. Put the loss of its still impeller, "
            "or its shut damper, on a section beside it.",
            fan=self.label,
        )
        diagnostics.warn(
            self.speed_ratio > 2,
            "implausible_value",
            "{fan} runs at {ratio:.3g} times the speed of its curve. Check the units, and what it can stand.",
            fan=self.label,
            ratio=self.speed_ratio,
        )
        warn_if_compressible(pressure, air_of(system.air, self.beside[0]), diagnostics)
        has_outlet = self.fan.outlet is not None or system.network.leaving[self.fan.node] > 0
        return {
            "node": system.network.nodes[self.fan.node],
            "name": self.fan.given.get("name"),
            "flow": flow,
            "total_pressure": pressure,
            "static_pressure": pressure - self._outlet_pressure(flow) if has_outlet else math.nan,
            "system_effect_pressure_drop": self.system_effect(flow),
            "density": self.density,
            "speed_ratio": self.speed_ratio,
            "total_efficiency": efficiency,
            "shaft_power": power,
        }


def running_fans(system: System, design: Array | None = None) -> list[RunningFan]:
    """A fan's air is that of the sections after it, or else before it, mixed as their `design` flows or areas are."""
    fans = []
    faults: list[Fault] = []
    for fan in system.fans:
        try:
            fans.append(_running(system, fan, design))
        except NoAnswerError as error:
            faults += error.errors
    if faults:
        raise NoAnswerError(*faults)
    return fans


def _running(system: System, fan: Fan, design: Array | None) -> RunningFan:
    network, diagnostics, given, path = system.network, system.diagnostics, fan.given, fan.path
    label = f"The fan at `{shown(network.nodes[fan.node])}`"
    if "curve" not in given and "total_pressure" not in given:
        diagnostics.fail(path + "curve", "missing", f"{label} needs a `curve`, or a fixed `total_pressure`.")
    for name in ("new_speed", "curve_density"):
        if name in given and "curve" not in given:
            message = f"{label} has a fixed `total_pressure`, which `{name}` does not change. Give a `curve` instead."
            diagnostics.fail(path + name, "unused_field", message)
    if "new_speed" in given and "speed" not in given:
        diagnostics.fail(path + "speed", "missing", f"{label} has a `new_speed`. Give the `speed` of its curve too.")
    beside = np.flatnonzero((network.start if network.leaving[fan.node] else network.end) == fan.node)
    area = system.ducts.area[beside]
    weight = design[beside] if design is not None and (design[beside] > 0).all() else area
    density = float(system.density[beside] @ (weight / weight.sum()))
    outlet = float(fan.outlet.area if fan.outlet else area[0] if len(beside) == 1 else math.nan)
    if given.get("system_effect_coefficient") and math.isnan(outlet):
        message = f"{label} has several sections, so its `system_effect_coefficient` needs the size of its outlet."
        diagnostics.fail(path + "outlet_diameter", "missing", message)
    ratio = given["new_speed"] / given["speed"] if "new_speed" in given else 1.0
    if given.get("new_speed") and not 1e-6 <= ratio <= 1e3:
        message = f"{label} would run at {ratio:.3g} times the `speed` of its curve. Check both; 0 stops it."
        diagnostics.fail(path + "new_speed", "out_of_range", message)
    curve = None
    if "curve" in given:
        curve = read_curve(
            given["curve"], diagnostics, density, given.get("curve_density"), outlet if fan.outlet else None, path
        )
    return RunningFan(
        fan, label, beside, density, outlet, curve if ratio else None, ratio, given.get("total_pressure", 0.0)
    )
