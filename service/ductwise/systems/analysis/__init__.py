"""A tree at its design flows: the pressures along it, the fan's duty and the dampers that balance it."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ductwise.engine.field import UNBOUNDED, Choice, Flag, ListOf, Quantity, Text
from ductwise.errors import Fault, NoAnswerError
from ductwise.fittings import FITTINGS
from ductwise.fittings.damper_curve import LEAKAGE_FROM
from ductwise.fittings.roles import Damper, Elbow
from ductwise.physics.air import velocity_pressure
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.physics.system_effect import effective_duct_length
from ductwise.quantities import kinds
from ductwise.settings import Settings
from ductwise.systems.effects.losses import Losses, LossModel
from ductwise.systems.input import fields
from ductwise.systems.input.document import require_sizes
from ductwise.systems.model import System, air_of
from ductwise.systems.network.flows import AGREEMENT, Flows, design_flows
from ductwise.systems.network.tree import Tree, as_tree
from ductwise.systems.operation import Outputs, operation
from ductwise.systems.output.section_table import (
    NAME,
    SECTION_COLUMNS,
    SIZE_COLUMNS,
    SURFACE_AREA,
    pressure,
    section_columns,
    sheet_metal,
    size_columns,
    table,
)
from ductwise.vocabulary.air import warn_if_compressible
from ductwise.vocabulary.fields import LENGTH, LOSS_COEFFICIENT
from ductwise.vocabulary.flow import FLOW

_DAMPERS = {name: fitting.role.curve for name, fitting in sorted(FITTINGS.items()) if isinstance(fitting.role, Damper)}
_SIDE = Choice("side", "`supply` after the fan, `return` before it.", ("supply", "return"))
_FLOWS = "a flow above zero"

ANALYSIS = (
    FLOW.but("The fan's flow: the supply side's, where there is one."),
    pressure("total_pressure", "Fan total pressure: the losses on the critical path, and any system effect."),
    pressure(
        "static_pressure",
        "Fan static pressure: `total_pressure` less the velocity pressure of the fan's outlet.",
        "the fan's `outlet_` section, or a single section after the fan",
    ),
    pressure("system_effect_pressure_drop", "The loss from the fan's `system_effect_coefficient`."),
    pressure("supply_static_pressure", "The static pressure where the first section outside the air handler starts."),
    pressure("return_static_pressure", "The static pressure where the last section before the air handler ends."),
    pressure("external_static_pressure", "Supply less return static pressure, as a gauge would read them."),
    pressure("external_pressure_drop", "The sum of the critical path's losses outside the air handler."),
    pressure("total_pressure_with_margin", "`total_pressure` times one plus the `margin`."),
    pressure("external_static_pressure_with_margin", "`external_static_pressure` times one plus the `margin`."),
    SURFACE_AREA.but("The area of sheet in all the sections."),
    ListOf(
        "critical_path",
        "The sections that set the fan's pressure, in the order that the air passes them.",
        Text("id", "A section's `id`."),
        (1, fields.MANY),
    ),
    table(
        "sections",
        "Every section, in the order sent.",
        "AnalyzedSection",
        "A section at its design flow.",
        *SECTION_COLUMNS[:-2],
        _SIDE,
        Flag("critical", "Whether it is on the critical path."),
        *SECTION_COLUMNS[-2:],
    ),
    table(
        "terminals",
        "The sections with an open end, and what balances each.",
        "AnalyzedTerminal",
        "A terminal at its design flow.",
        fields.ID,
        NAME,
        _SIDE,
        FLOW.but("The design flow."),
        pressure("path_pressure_drop", "The sum of the losses between the fan and this open end."),
        pressure(
            "excess_pressure", "What a damper must take: the critical path's loss on this side, less this path's."
        ),
        LOSS_COEFFICIENT.renamed(
            "damper_loss_coefficient",
            "The coefficient to add, on the terminal's own velocity, that takes the excess.",
            hard=UNBOUNDED,
            needs=_FLOWS,
        ),
        Choice(
            "damper",
            "The damper that the terminal lists; or else a new one, butterfly if round and opposed blade if not.",
            tuple(_DAMPERS),
        ),
        Quantity(
            "damper_blade_angle",
            "The `blade_angle` at which `damper` adds that coefficient; 0 is fully open.",
            kinds.ANGLE,
            (0, 90),
            needs=_FLOWS,
        ),
    ),
    table(
        "sheet_areas",
        "The sheet metal, size by size. A liner makes these sizes larger than the clear ones.",
        "SheetArea",
        "All the duct of one size.",
        *SIZE_COLUMNS,
        LENGTH,
        SURFACE_AREA,
    ),
)
EXAMPLE: dict[str, Any] = {
    "units": "metric",
    "sections": [
        {"id": "main", "from_node": "fan", "to_node": "a", "diameter": 400, "length": 12, "loss_coefficient": 0.4},
        {
            "id": "east",
            "from_node": "a",
            "to_node": "d1",
            "size": "300x200",
            "length": 6,
            "flow": 300,
            "fittings": [{"fitting": "diverging_junction", "path": "branch"}, {"fitting": "mitred_elbow"}],
            "equipment_pressure_drop": 25,
        },
        {
            "id": "west",
            "from_node": "a",
            "to_node": "d2",
            "diameter": 315,
            "length": 9,
            "flow": 450,
            "fittings": [{"fitting": "diverging_junction", "path": "straight"}],
            "equipment_pressure_drop": 25,
        },
    ],
    "fans": [{"node": "fan"}],
}


@operation(outputs=ANALYSIS, example=EXAMPLE)
def analyze(system: System, settings: Settings) -> tuple[System, Outputs]:
    """Losses, pressures and the fan's duty of a duct system at its design flows.

    Takes a supply tree, an exhaust tree, or both around one fan. Flows are summed from the terminals. The answer
    has every section's losses, the critical path, and the damper that balances each terminal.
    """
    require_sizes(system)
    try:
        system, tree = as_tree(system)
    except NoAnswerError as error:
        raise NoAnswerError(*error.errors, *system.diagnostics.faults) from None
    return system, analysis(system, tree, design_flows(system, tree))


@dataclass(frozen=True)
class _Side:
    """`path` runs from the fan to the terminal that needs the most, and loses `loss`."""

    sections: Mask
    path: Index
    loss: float


def open_terminals(tree: Tree, side: Mask, flow: Array) -> Mask:
    """The terminals of a side that need pressure. A capped end does not, unless all are capped."""
    terminals: Mask = tree.terminal & side
    flowing: Mask = terminals & (flow > 0)
    return flowing if flowing.any() else terminals


def _side(tree: Tree, sections: Mask, flow: Array, from_fan: Array) -> _Side:
    if not sections.any():
        return _Side(sections, np.zeros(0, np.intp), 0.0)
    last = int(np.argmax(np.where(open_terminals(tree, sections, flow), from_fan, -math.inf)))
    return _Side(sections, tree.path_to(last), float(from_fan[last]))


def analysis(system: System, tree: Tree, flows: Flows) -> Outputs:
    """`ANALYSIS`, for a tree whose sections all have a size."""
    flow = flows.design
    losses = LossModel(system, flow).losses(flow, flows.summed)
    drop = losses.total
    from_fan = tree.from_fan(drop)
    supply, back = (_side(tree, side, flow, from_fan) for side in (tree.supply, ~tree.supply))
    # What is left at a section's far end, and at its near one, of the pressure that its side has at the fan.
    far = np.where(tree.supply, supply.loss, back.loss) - from_fan
    near = np.where(tree.root, np.where(tree.supply, supply.loss, back.loss), far[tree.parent])
    inlet, outlet = np.where(tree.supply, near, -far), np.where(tree.supply, far, -near)
    _warn_of_short_outlet(system, tree, losses)
    _warn_of_lost_diversity(system, tree)
    path = np.concatenate([back.path[::-1], supply.path])
    side = np.array(["return", "supply"], object)[tree.supply.astype(int)]
    sections = section_columns(system, flow, losses, inlet, outlet)
    sections |= {"side": side, "critical": np.bincount(path, minlength=len(flow)) > 0}

    ends, ids = np.flatnonzero(tree.terminal), np.array(system.ids, object)
    terminals = {
        "id": ids[ends],
        "name": np.array(system.names, object)[ends],
        "side": side[ends],
        "flow": flow[ends],
        "path_pressure_drop": from_fan[ends],
        "excess_pressure": far[ends],
        **_dampers(system, losses, ends, far[ends]),
    }
    return {
        **_duty(system, tree, sections, supply, back),
        "surface_area": sections["surface_area"].sum(),
        "critical_path": ids[path].tolist(),
        "sections": sections,
        "terminals": terminals,
        "sheet_areas": _sheet_areas(system, sections["surface_area"]),
    }


def fan_sections(tree: Tree) -> Mask:
    """The sections whose flow is the fan's: those after it, or else those before it."""
    sections: Mask = tree.root & (tree.supply == tree.supply.any())
    return sections


def fan_velocity_pressure(system: System, tree: Tree, flow: Array, area: Array) -> float:
    """At the fan's outlet if that is given, or else in the one section that carries its flow, or else NaN."""
    rows = np.flatnonzero(fan_sections(tree))
    total = float(flow[rows].sum())
    density = float(flow[rows] @ system.density[rows]) / total if total else 0.0
    outlet = tree.fan.outlet.area if tree.fan.outlet else area[rows[0]] if len(rows) == 1 else math.nan
    return float(velocity_pressure(density, total / outlet))


def system_effect(tree: Tree, outlet_pressure: float) -> float:
    coefficient: float = tree.fan.given.get("system_effect_coefficient", 0.0)
    if coefficient and math.isnan(outlet_pressure):
        message = (
            "`system_effect_coefficient` needs the fan's outlet, as several sections meet there. Give its size, "
            "as `outlet_diameter` in `fans` or as `fan_outlet_diameter` beside a table."
        )
        raise NoAnswerError(Fault(tree.fan.path + "outlet_diameter", "missing", message))
    return coefficient * outlet_pressure if coefficient else 0.0


def _warn_of_short_outlet(system: System, tree: Tree, losses: Losses) -> None:
    rows = np.flatnonzero(tree.root & tree.supply & ~system.columns.equals("internal", True))
    if len(rows) != 1 or "system_effect_coefficient" in tree.fan.given:
        return
    length, needed = system.length[rows], effective_duct_length(system.ducts.area[rows], losses.velocity[rows])
    bends = any(isinstance(line.batch.fitting.role, Elbow) and rows[0] in line.batch.section for line in losses.lines)
    with system.diagnostics.about(rows) as checks:
        checks.warn(
            (length < needed) & (bends | (system.network.leaving[system.network.end[rows]] > 1)),
            "system_effect",
            "The air turns or splits within {length:length} of the fan, which needs {needed:length} of straight duct "
            "to reach its rating. Allow for that with the fan's `system_effect_coefficient`.",
            length=length,
            needed=needed,
        )


def _warn_of_lost_diversity(system: System, tree: Tree) -> None:
    stated = system.columns.has("diversity")
    if stated.any():
        branches = np.bincount(tree.parent + 1, minlength=len(stated) + 1)[1:]
        reduced = np.bincount(tree.parent + 1, system.columns.number("diversity", 1.0) < 1, len(stated) + 1)[1:]
        system.diagnostics.warn(
            ~stated & (branches == 1) & (reduced == 1),
            "diversity_not_carried",
            "It has its terminals' full flow, though the only section that it serves has a `diversity`. That is not "
            "carried towards the fan: give this section one too, or 1.",
        )


def _duty(system: System, tree: Tree, sections: dict[str, Any], supply: _Side, back: _Side) -> Outputs:
    flow, internal, diagnostics = sections["flow"], sections["internal"], system.diagnostics
    leaving, entering = (float((flow * system.density)[tree.root & side.sections].sum()) for side in (supply, back))
    diagnostics.warn(
        bool(len(supply.path) and len(back.path)) and abs(leaving - entering) > AGREEMENT * max(leaving, entering),
        "sides_differ",
        "The supply side carries {leaving:flow} and the return side {entering:flow}. The difference is taken as "
        "outdoor or relief air, and the fan's `flow` is the supply side's.",
        leaving=float(flow[tree.root & supply.sections].sum()),
        entering=float(flow[tree.root & back.sections].sum()),
    )
    at_outlet = fan_velocity_pressure(system, tree, flow, system.ducts.area)
    effect = system_effect(tree, at_outlet)
    total = supply.loss + back.loss + effect
    beside = np.flatnonzero(fan_sections(tree))
    warn_if_compressible(total, air_of(system.air, beside[0]), diagnostics)
    outside = [side.path[~internal[side.path]] for side in (supply, back)]
    after, before = (
        float(sections[name][rows[0]]) if len(rows) else 0.0
        for name, rows in zip(("inlet_static_pressure", "outlet_static_pressure"), outside, strict=True)
    )
    margin = 1 + system.given["margin"]
    return {
        "flow": flow[beside].sum(),
        "total_pressure": total,
        "static_pressure": total - at_outlet if tree.fan.outlet or len(supply.path) else None,
        "system_effect_pressure_drop": effect,
        "supply_static_pressure": after,
        "return_static_pressure": before,
        "external_static_pressure": after - before,
        "external_pressure_drop": sections["pressure_drop"][np.concatenate(outside)].sum()
        + (0.0 if internal.any() else effect),
        "total_pressure_with_margin": total * margin,
        "external_static_pressure_with_margin": (after - before) * margin,
    }


def _dampers(system: System, losses: Losses, ends: Index, excess: Array) -> dict[str, Any]:
    """A damper that the terminal lists is turned further. A new one takes the whole coefficient."""
    names = list(_DAMPERS)
    kind = np.where(system.ducts.shape == 0, names.index("butterfly_damper"), names.index("opposed_blade_damper"))
    present, count = np.zeros(len(system.ids)), np.ones(len(system.ids))
    for line in losses.lines:
        if isinstance(line.batch.fitting.role, Damper):
            rows = line.batch.section
            kind[rows], present[rows], count[rows] = names.index(line.batch.fitting.name), line.coefficient, line.count
    kind, own = kind[ends], losses.velocity_pressure[ends]
    coefficient = np.where(own > 0, excess / own, math.nan)
    wanted, angle = present[ends] + coefficient / count[ends], np.full(len(ends), math.nan)
    for number, curve in enumerate(_DAMPERS.values()):
        chosen = (kind == number) & (own > 0)
        angle[chosen] = curve.blade_angle(wanted[chosen])
    with system.diagnostics.about(ends) as checks:
        checks.warn(
            angle > LEAKAGE_FROM,
            "damper_nearly_shut",
            "Its damper must take {excess:pressure}, at {angle:.0f}° from open, where it is loud and its leakage "
            "governs. Make the duct smaller, or add a damper upstream.",
            excess=excess,
            angle=angle,
        )
    return {
        "damper_loss_coefficient": coefficient,
        "damper": np.array(names, object)[kind],
        "damper_blade_angle": angle,
    }


def _sheet_areas(system: System, surface: Array) -> dict[str, Any]:
    sheet = sheet_metal(system)
    keys = np.array([sheet.height.round(9), sheet.width.round(9), sheet.shape])
    order = np.lexsort(keys)
    firsts = np.flatnonzero(np.append(True, np.diff(keys[:, order]).any(axis=0)))
    return {
        **size_columns(sheet.take(order[firsts])),
        "length": np.add.reduceat(system.length[order], firsts),
        "surface_area": np.add.reduceat(surface[order], firsts),
    }
