"""What a system really delivers: the flows at which its fans' pressures and its losses balance."""

import math
from copy import copy
from dataclasses import replace
from typing import Any

import numpy as np

from ductwise.engine.field import UNBOUNDED, Choice, Flag, Quantity, Whole
from ductwise.errors import Fault, NoAnswerError
from ductwise.physics.elementwise import Array
from ductwise.quantities import kinds
from ductwise.settings import Settings
from ductwise.systems import analysis
from ductwise.systems.effects.fans import running_fans
from ductwise.systems.effects.losses import Losses, LossModel
from ductwise.systems.input import fields
from ductwise.systems.input.document import require_sizes
from ductwise.systems.model import System
from ductwise.systems.operation import Outputs, operation
from ductwise.systems.output.section_table import NAME, SECTION_COLUMNS, pressure, section_columns, table
from ductwise.systems.simulation.circuit import Circuit, held_flows, intended_flows, links_of, refuse_loose_pieces
from ductwise.systems.simulation.friction_step import FrictionStep
from ductwise.systems.simulation.links import Links
from ductwise.systems.simulation.newton import Iterate, NewtonSolver
from ductwise.vocabulary.air import DENSITY, warn_if_compressible
from ductwise.vocabulary.fields import NOT_NEGATIVE, SHAFT_POWER, TOTAL_EFFICIENCY
from ductwise.vocabulary.flow import FLOW, MASS_FLOW

STILL = 1e-4  # m/s; slower air has no direction worth a warning
_STEPS_ALONG_A_CURVE = 64

_DESIGN_FLOW = FLOW.renamed(
    "design_flow",
    "The flow that was stated, or summed from the terminals' without diversity.",
    hard=UNBOUNDED,
    needs="a stated `flow`, or terminals' flows that settle it",
)
_EXCESS = pressure(
    "excess_pressure", "What it throttles to hold its flow or, below zero, lacks.", "a section that holds its flow"
)
_RATED = "a `curve` with efficiencies or powers around this flow"
SIMULATION = (
    table(
        "fans",
        "Each fan's operating point, in the order sent.",
        "SimulatedFan",
        "A fan at its operating point.",
        fields.NODE,
        NAME,
        FLOW.but("The fan's flow, at its `density`; below zero the air runs backwards.", hard=UNBOUNDED),
        pressure("total_pressure", "Fan total pressure: the ducts' losses, and any system effect."),
        next(one for one in analysis.ANALYSIS if one.name == "static_pressure"),
        next(one for one in analysis.ANALYSIS if one.name == "system_effect_pressure_drop"),
        DENSITY.but("The density of the fan's air: that of the sections after it, or else before it."),
        Quantity("speed_ratio", "`new_speed` over `speed`, or 1.", kinds.RATIO, NOT_NEGATIVE),
        TOTAL_EFFICIENCY.but(above=False, needs=_RATED),
        SHAFT_POWER.but(needs=_RATED),
    ),
    table(
        "sections",
        "Every section, in the order sent. Its losses have the sign of its flow.",
        "SimulatedSection",
        "A section at its actual flow.",
        *SECTION_COLUMNS[:-2],
        _DESIGN_FLOW,
        _EXCESS,
        *SECTION_COLUMNS[-2:],
    ),
    table(
        "terminals",
        "The sections with an open end: the actual flow beside the design flow.",
        "SimulatedTerminal",
        "A terminal at its actual flow.",
        fields.ID,
        NAME,
        Choice("side", "`supply` if its `to_node` is open, `return` if its `from_node` is.", ("supply", "return")),
        FLOW.but("The actual flow; below zero it runs from `to_node`.", hard=UNBOUNDED),
        _DESIGN_FLOW,
        Quantity("flow_ratio", "`flow` over `design_flow`.", kinds.RATIO, UNBOUNDED, needs="a design flow above zero"),
        Flag("controlled", "Whether it holds its flow, as a VAV box or a capped end does."),
        _EXCESS,
    ),
    MASS_FLOW.renamed("mass_residual", "The most by which the mass flows into and out of any node differ."),
    pressure("pressure_residual", "The most by which any section's or fan's loss differs from the pressure across it."),
    Whole("iterations", "How many steps of Newton's method it took.", (0, 10_000)),
)
EXAMPLE: dict[str, Any] = {
    **analysis.EXAMPLE,
    "fans": [
        {
            "node": "fan",
            "curve": [
                {"flow": 0, "total_pressure": 160},
                {"flow": 400, "total_pressure": 145, "total_efficiency": 0.5},
                {"flow": 800, "total_pressure": 95, "total_efficiency": 0.65},
                {"flow": 1200, "total_pressure": 20, "total_efficiency": 0.3},
            ],
        }
    ],
}


@operation(outputs=SIMULATION, example=EXAMPLE)
def simulate(system: System, settings: Settings) -> tuple[System, Outputs]:
    """The flows that a duct system really delivers on its fans.

    Takes trees and loops, with any number of fans, each with a `curve` or a fixed `total_pressure`. Design flows
    are optional, and a section that is `controlled` holds its own. A system whose equations do not converge, or
    whose fan would run off its curve, is refused.
    """
    require_sizes(system)
    refuse_loose_pieces(system)
    system.diagnostics.stop_if_refused()
    design = intended_flows(system)
    held = held_flows(system, design)
    system.diagnostics.stop_if_refused()
    fans = running_fans(system, design)
    model = LossModel(system, design)
    _refuse_faulty_fittings(model)
    circuit = Circuit(system, model, FrictionStep(model), fans)
    links = links_of(circuit, held)
    return system, _outputs(circuit, links, _operating_state(circuit, links), design, held)


def _refuse_faulty_fittings(model: LossModel) -> None:
    """Before the solver meets them, where the error could name no section."""
    trial = copy(model)
    trial.system = replace(model.system, diagnostics=model.system.diagnostics.scratch())
    trial.losses(np.zeros(len(model.design)))


def _operating_state(circuit: Circuit, links: Links) -> Iterate:
    """Of several, the stable one at the highest flows, with a warning.

    With its dips filled a fan's curve gives one answer, and no true one lies above it. With its humps cut off it
    gives one that none lies below. Short steps on the true curve lead from each to the nearest.
    """
    solver, count, diagnostics = NewtonSolver(links, circuit), len(circuit.system.ids), circuit.system.diagnostics
    state = solver.solve(circuit, solver.first_guess())
    humps = count + np.flatnonzero([fan.has_hump for fan in circuit.fans])
    if len(humps) and state.converged:

        def longest(flow: Array) -> Array:
            bound, last = np.full(len(flow), math.inf), links.typical_flow[humps]
            bound[humps] = last / _STEPS_ALONG_A_CURVE + np.abs(flow[humps] - np.clip(flow[humps], 0, last))
            return bound

        true = circuit.in_outline("true")
        high = solver.solve(true, state, longest)
        low = solver.solve(true, solver.solve(circuit.in_outline("cut"), high), longest)
        state = next((one for one in (high, low) if one.converged and not _off_curve(circuit, one)), high)
        apart = np.abs(high.flow - low.flow)[humps] / links.typical_flow[humps]
        if high.converged and low.converged and apart.max() > 1e-4:
            message = (
                "{fan} meets the system at more than one flow, since its curve has a hump. This is the stable point "
                "at the highest flow on the curve; the fan may instead settle at another, or hunt between them."
            )
            diagnostics.warn(True, "several_crossings", message, fan=circuit.fans[humps[apart.argmax()] - count].label)
        elif len(circuit.fans) > 1:
            for fan, flow in zip(circuit.fans, _fan_flows(circuit, state), strict=True):
                diagnostics.warn(
                    fan.pressure(flow, "filled") > fan.pressure(flow, "cut") + 1e-9 * abs(fan.pressure(flow)),
                    "several_crossings",
                    "{fan} gives this pressure at more than one flow. If another fan runs in parallel with it, the "
                    "two may settle at other shares than these, or hunt between them.",
                    fan=fan.label,
                )
    if not state.converged:
        raise NoAnswerError(_not_converged(circuit.system, state))
    if faults := _off_curve(circuit, state):
        raise NoAnswerError(*faults)
    return state


def _fan_flows(circuit: Circuit, state: Iterate) -> list[float]:
    flows: list[float] = (state.flow / circuit.density)[-len(circuit.fans) :].tolist()
    return flows


def _off_curve(circuit: Circuit, state: Iterate) -> list[Fault]:
    diagnostics, flows = circuit.system.diagnostics, _fan_flows(circuit, state)
    return [fault for fan, flow in zip(circuit.fans, flows, strict=True) if (fault := fan.off_curve(flow, diagnostics))]


def _not_converged(system: System, state: Iterate) -> Fault:
    unbalanced = np.nan_to_num(np.abs(state.unbalanced[: len(system.ids)]), nan=math.inf)
    worst = np.argsort(-unbalanced, kind="stable")[:3]
    message = (
        f"No steady flows were found in {state.steps} steps. The pressures balance worst at "
        f"{system.diagnostics.named(worst)}. Look there for what gives the air more pressure than it takes: a "
        "`loss_coefficient` below zero, or a converging junction with several branches and a small straight leg."
    )
    return Fault(f"sections[{worst[0]}]", "not_converged", message)


def _warn_if_junctions_drive(system: System, flow: Array, losses: Losses) -> None:
    """One leg may gain from another, but a whole junction cannot gain. Outside its range a formula may say so."""
    power, drop = np.zeros(2 * len(flow)), np.zeros(len(flow))
    junction = np.zeros(len(flow), np.intp)
    for line in losses.lines:
        if line.batch.fitting.junction:
            legs, key = line.batch.section, 2 * line.batch.site + line.batch.converges
            np.add.at(power, key, flow[legs] * line.pressure_drop)
            lower = line.pressure_drop < drop[legs]
            junction[legs[lower]], drop[legs[lower]] = key[lower], line.pressure_drop[lower]
    common = junction // 2
    system.diagnostics.warn(
        (drop < -0.1) & (power[junction] < -0.05 * np.abs(flow * losses.velocity_pressure)[common]),
        "junction_gains",
        "It gains {gain:pressure} at a junction whose legs together gain power, as no real one does. The flows may "
        "be too high. List the junction on every leg, split it into two-legged ones, or give a `loss_coefficient`.",
        gain=-drop,
    )


def _outputs(circuit: Circuit, links: Links, state: Iterate, design: Array, held: Array) -> Outputs:
    system, diagnostics, count = circuit.system, circuit.system.diagnostics, len(design)
    holds = ~np.isnan(held)
    flow = np.where(holds, held, state.flow[:count] / system.density)
    flow[~holds & (np.abs(flow) < 1e-15 * np.abs(flow).max())] = 0.0
    losses = circuit.model.losses(flow)
    inlet, outlet = state.pressure[links.start[:count]], state.pressure[links.end[:count]]
    spare = inlet - outlet - losses.total
    excess = np.where(holds, np.where(held < 0, -spare, spare), math.nan)
    # As in `analyze`, what a terminal throttles is left over at its open end.
    inlet, outlet = inlet - (holds & system.draws) * spare, outlet + (holds & system.discharges) * spare
    with diagnostics.about(np.arange(count)) as checks:
        checks.warn(
            (excess < -1e-6 * np.abs(losses.total)) & (held != 0),
            "starved",
            "It lacks {lack:pressure} to pass the flow that it is shown to hold. A real box would open fully and "
            "deliver less. Raise the fan's pressure, or leave `controlled` out to see how much less.",
            lack=-excess,
        )
        checks.warn(
            losses.velocity < -STILL,
            "reversed_flow",
            "The air runs from `to_node` to `from_node`, at {flow:flow}. Its fittings keep the coefficients of the "
            "way that it was drawn.",
            flow=-flow,
        )
        checks.warn(
            ~holds & (circuit.step.ramp(flow) != 0),
            "friction_step",
            "Its flow sits on the step of `altshul_tsal` at f = 0.018, and its loss lies between the formula's two "
            "values. That shows in `pressure_residual`. `colebrook` has no step.",
        )
        warn_if_compressible(np.abs(losses.total), system.air, checks)
    _warn_if_junctions_drive(system, flow, losses)
    fans = [fan.operating_point(one, system) for fan, one in zip(circuit.fans, _fan_flows(circuit, state), strict=True)]
    ends = np.flatnonzero(system.discharges | system.draws)
    return {
        "fans": {name: [fan[name] for fan in fans] for name in fans[0]},
        "sections": section_columns(system, flow, losses, inlet, outlet)
        | {"design_flow": design, "excess_pressure": excess},
        "terminals": {
            "id": np.array(system.ids, object)[ends],
            "name": np.array(system.names, object)[ends],
            "side": np.array(["return", "supply"], object)[system.discharges[ends].astype(int)],
            "flow": flow[ends],
            "design_flow": design[ends],
            "flow_ratio": np.where(design > 0, flow / design, math.nan)[ends],
            "controlled": holds[ends],
            "excess_pressure": excess[ends],
        },
        "mass_residual": np.abs(links.outflow(state.flow)).max(initial=0.0),
        "pressure_residual": max(np.abs(spare[~holds]).max(initial=0.0), np.abs(state.unbalanced).max()),
        "iterations": state.steps,
    }
