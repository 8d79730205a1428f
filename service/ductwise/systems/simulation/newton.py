"""The steady flows of a network of links, by Newton's method. Nothing here knows of ducts.

Two sets of equations must hold: mass is conserved at every node, and each link's pressure drop, a function of the
flows, equals the pressure across it. Each Newton step corrects the flows and the pressures together, and eliminates
the flows to leave a sparse system in the pressures (see `step_equations`). In the analysis of pipe networks this is
known as the global gradient algorithm.

Two safeguards make it converge from a poor first guess, and to flows that are stable:

- A line search shortens each step to about the point where the unbalanced pressures stop driving the flows its way.
- If they oppose the step from its very start, as they can on the rising part of a fan's curve, the step is worked out
  again with an inertia added to each link, as if it were a step in time. This is pseudo-transient continuation. The
  inertia dies away again as steps succeed.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ductwise.physics.elementwise import Array
from ductwise.systems.simulation.links import DropLaw, Links
from ductwise.systems.simulation.step_equations import StepEquations

TOLERANCE = 1e-10  # It is relative: to the pressures at a link's ends, and to the largest flow.
MOST_STEPS = 300
# A loss that goes with the square of the flow has no slope at rest, so it gets this fraction of its typical slope.
_LEAST_SLOPE = 1e-7
_LEAST_PRESSURE_SCALE = 1e-6
_DIVERGED = 1e6  # The steps are given up once a flow is this many times its typical flow.


@dataclass(frozen=True)
class Iterate:
    """The links' flows and the nodes' pressures after `steps` steps. They are an answer only if `converged`.

    `unbalanced` is each link's drop less the pressure across it, and zero for a link whose flow is fixed.
    """

    flow: Array
    pressure: Array
    unbalanced: Array
    steps: int
    converged: bool


class NewtonSolver:
    """Solves one network, under `law` or others like it. Every node must reach the datum by links of free flow."""

    def __init__(self, links: Links, law: DropLaw) -> None:
        self.links = links
        self._free = np.isnan(links.fixed_flow)
        self._drop_at_rest = law.drop(np.zeros(len(links.start)))
        rise = np.abs(law.drop(links.typical_flow) - self._drop_at_rest)
        self._driving_pressure = max(float(np.abs(self._drop_at_rest).max()), _LEAST_PRESSURE_SCALE)
        self._typical_slope = np.where(rise > 0, rise, 1e-6 * self._driving_pressure) / links.typical_flow
        self._equations = StepEquations(links)

    def first_guess(self) -> Iterate:
        """The flows if each drop were a straight line from rest to its typical flow. They conserve mass."""
        flow = np.where(self._free, 0.0, self.links.fixed_flow)
        flow_change, pressure = self._equations.solve(
            self._typical_slope, np.zeros(len(self.links.coupled)), self._drop_at_rest, self.links.outflow(flow)
        )
        return Iterate(flow + flow_change, pressure, self._drop_at_rest, 1, False)

    def solve(self, law: DropLaw, start: Iterate, largest_change: Callable[[Array], Array] | None = None) -> Iterate:
        """Take Newton steps from `start` until the equations hold, the flows diverge or `MOST_STEPS` are used.

        `largest_change` takes the present flows and gives the most that each may change in one step. Short steps keep
        the solver from passing over the nearest of several solutions.
        """
        links, flow, pressure = self.links, start.flow, start.pressure
        drop, inertia = law.drop(flow), 0.0
        for step in range(start.steps, start.steps + MOST_STEPS):
            unbalanced, net_outflow = np.where(self._free, drop - links.across(pressure), 0.0), links.outflow(flow)
            diverged = step > 20 and (np.abs(flow) > _DIVERGED * links.typical_flow).any()
            if diverged or not np.isfinite(unbalanced).all():
                break
            if self._converged(flow, pressure, unbalanced, net_outflow):
                return Iterate(flow, pressure, unbalanced, step, True)
            tangent, partner_slope = law.slopes(flow)
            slope = self._safeguarded_slope(tangent, flow, drop, unbalanced, inertia)
            change, pressure_change = self._equations.solve(slope, partner_slope, unbalanced, net_outflow)
            new_pressure = pressure + pressure_change
            across = links.across(new_pressure)

            def drive(drop: Array, change: Array = change, across: Array = across) -> float:
                """How hard the unbalanced pressures drive the flows along the step, when the links have these drops."""
                return float((change * (across - drop)).sum())

            # A drive smaller than this cannot be told from the rounding errors in the pressures.
            round_off = 1e-14 * float((np.abs(change) * self._pressure_scale(new_pressure)).sum())
            if not drive(drop) >= -round_off:
                inertia = max(4 * inertia, 0.25)
                continue
            longest = 1 / max(1.0, float((np.abs(change) / largest_change(flow)).max())) if largest_change else 1.0
            fraction, drop = _line_search(law, flow, change, drive, drive(drop), longest, round_off)
            flow, pressure = flow + fraction * change, new_pressure
            inertia = inertia / 4 if inertia > 1e-3 else 0.0
        return Iterate(flow, pressure, unbalanced, step, False)

    def _pressure_scale(self, pressure: Array) -> Array:
        """For each link, the size of the pressures that its error is measured against."""
        size = np.maximum(np.abs(pressure), self._driving_pressure)
        return np.maximum(size[self.links.start], size[self.links.end])

    def _converged(self, flow: Array, pressure: Array, unbalanced: Array, net_outflow: Array) -> bool:
        largest_flow = max(np.abs(flow).max(), 1e-6 * self.links.typical_flow.min())
        return bool(
            (np.abs(unbalanced) <= TOLERANCE * self._pressure_scale(pressure)).all()
            and (np.abs(net_outflow) <= TOLERANCE * largest_flow).all()
        )

    def _safeguarded_slope(self, slope: Array, flow: Array, drop: Array, unbalanced: Array, inertia: float) -> Array:
        """The slopes for a step: the tangent or a secant, kept away from zero, with the inertia added.

        Where a drop goes like a power of the flow, the tangent overshoots from a flow that is far too small, and only
        halves one that is far too large. There the slope is that of the secant to the flow which the present pressures
        would drive under that power law. Near the solution the secant and the tangent are the same.
        """
        exponent = np.minimum(slope * flow / drop, 2.0)
        drop_ratio = 1 - exponent * unbalanced / (slope * flow)  # The pressure across a link, over its drop.
        flow_ratio = np.sign(drop_ratio) * np.abs(drop_ratio) ** (1 / exponent)
        secant_factor = (1 - drop_ratio) / exponent / (1 - flow_ratio)
        use_secant = (exponent > 1) & (slope > 0) & (np.abs(1 - drop_ratio) > 1e-4) & (secant_factor > 0)
        slope = np.where(use_secant, slope * secant_factor, slope)
        relative_flow = np.abs(flow) / self.links.typical_flow
        least = _LEAST_SLOPE * min(max(relative_flow.max(), 1e-9), 1.0) * self._typical_slope
        slope = np.where((slope < 0) & self.links.non_monotonic, slope, np.maximum(slope, least))
        if inertia:
            slope = slope + inertia * np.maximum(np.abs(slope), relative_flow * self._typical_slope)
        return slope


def _line_search(
    law: DropLaw,
    flow: Array,
    change: Array,
    drive: Callable[[Array], float],
    drive_at_start: float,
    longest: float,
    round_off: float,
) -> tuple[float, Array]:
    """The fraction of the step `change` to take, which is at most `longest`, and the links' drops there.

    The longest step is taken if the drive is still positive at its end. Otherwise the method of false position (regula
    falsi) closes in on the drive's zero, until the drive is at most half of what it was at the start, in either sense.
    This is the curvature condition of a strong Wolfe line search.
    """
    low, drive_at_low, high, fraction = 0.0, drive_at_start, longest, longest
    for trial in range(40):
        drop = law.drop(flow + fraction * change)
        drive_here = drive(drop)
        if abs(drive_here) <= 0.5 * drive_at_start + round_off or (trial == 0 and drive_here > 0):
            break
        if drive_here > 0:
            low, drive_at_low = fraction, drive_here
        else:
            high, drive_at_high = fraction, drive_here if np.isfinite(drive_here) else -np.inf
        fraction = low + (high - low) * min(max(drive_at_low / (drive_at_low - drive_at_high), 0.1), 0.9)
    else:
        drop = law.drop(flow + fraction * change)
    return fraction, drop
