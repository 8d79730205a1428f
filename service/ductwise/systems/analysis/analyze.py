"""The operation `analyze`: its outputs, and the steps from a tree's design flows to them."""

from typing import Any

import numpy as np

from ductwise.engine.field import Choice, Flag, ListOf, Text
from ductwise.errors import NoAnswerError
from ductwise.physics.elementwise import Array
from ductwise.settings import Settings
from ductwise.systems.analysis.balancing import BALANCING_COLUMNS, balancing_columns, throttling_sections
from ductwise.systems.analysis.duty import DUTY, duty_outputs, find_duty
from ductwise.systems.analysis.pressures import find_pressures
from ductwise.systems.analysis.settling import settled_state
from ductwise.systems.effects.effect import pressure_output
from ductwise.systems.effects.registry import EFFECTS
from ductwise.systems.input import fields
from ductwise.systems.input.document import require_sizes
from ductwise.systems.model import System
from ductwise.systems.network.equipment_sizes import with_equipment_sizes
from ductwise.systems.network.flows import DesignFlows, design_flows, warn_of_diversity, warn_of_fast_air
from ductwise.systems.network.tree import Tree, as_tree
from ductwise.systems.operation import operation
from ductwise.systems.output.section_table import (
    NAME,
    NESTED_COLUMNS,
    SECTION_COLUMNS,
    SIZE_COLUMNS,
    SURFACE_AREA,
    section_columns,
    size_columns,
    table,
    terminal_columns,
)
from ductwise.systems.solution import Solution
from ductwise.vocabulary.fields import LENGTH
from ductwise.vocabulary.flow import FLOW

SIDE = Choice("side", "`supply` after the fan, `return` before it.", ("supply", "return"))

ANALYSIS = (
    *DUTY,
    SURFACE_AREA.but("The area of sheet in all the sections."),
    *(total for effect in EFFECTS for total in effect.totals),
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
        *SECTION_COLUMNS,
        SIDE,
        Flag("critical", "Whether it is on the critical path."),
        *NESTED_COLUMNS,
    ),
    table(
        "terminals",
        "The sections with an open end, and what balances each.",
        "AnalyzedTerminal",
        "A terminal at its design flow.",
        fields.ID,
        NAME,
        SIDE,
        FLOW.but("The design flow."),
        pressure_output("path_pressure_drop", "The losses between the fan and this open end, less any stack gain."),
        *BALANCING_COLUMNS,
        *(column for effect in EFFECTS for column in effect.terminal_columns),
    ),
    table(
        "balancing",
        "The `controlled` and `balancing` sections. Each takes the excess that the terminals beyond it share.",
        "BalancingSection",
        "A box or a branch damper at its design flow.",
        fields.ID,
        NAME,
        SIDE,
        FLOW.but("The design flow."),
        *BALANCING_COLUMNS,
    ),
    table(
        "sheet_areas",
        "The sheet metal, size by size. A liner makes these sizes larger than the clear ones.",
        "SheetArea",
        "All the duct of one size.",
        *SIZE_COLUMNS,
        LENGTH,
        SURFACE_AREA,
        *(column for effect in EFFECTS for column in effect.size_columns),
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
def analyze(system: System, settings: Settings) -> Solution:
    """Losses, pressures and the fan's duty of a duct system at its design flows.

    Takes a supply tree, an exhaust tree, or both around one fan. Flows are summed from the terminals. The answer
    has every section's losses, the critical path, and the dampers that balance the branches and the terminals.
    """
    return analyze_tree(*designed_tree(system))


def designed_tree(system: System) -> tuple[System, Tree, DesignFlows]:
    """The system with its fan and a size for every section, its tree, and its design flows."""
    require_sizes(system)
    try:
        system, tree = as_tree(system)
    except NoAnswerError as error:
        raise NoAnswerError(*error.errors, *system.diagnostics.faults) from None
    flows = design_flows(system, tree)
    return with_equipment_sizes(system, tree.parent), tree, flows


def analyze_tree(system: System, tree: Tree, flows: DesignFlows) -> Solution:
    """The solution of a tree whose sections all have a size. Its outputs are those of `ANALYSIS`."""
    throttles = throttling_sections(system, tree)
    state, effects = settled_state(system, tree, flows, throttles)
    warn_of_diversity(system, tree, flows)
    warn_of_fast_air(system, state.velocity)
    pressures = find_pressures(tree, state, throttles)
    terminals, dampers, path = np.flatnonzero(tree.terminal), np.flatnonzero(throttles), pressures.critical_path
    fan = find_duty(system, tree, flows.design, pressures)
    sections: dict[str, Any] = section_columns(system, pressures.state) | {
        "side": np.array(["return", "supply"], object)[tree.supply.astype(int)],
        "critical": np.bincount(path, minlength=len(system.ids)) > 0,
    }
    outputs = {
        **duty_outputs(system, pressures, fan),
        "surface_area": sections["surface_area"].sum(),
        "critical_path": [system.ids[section] for section in path.tolist()],
        "sections": sections,
        "terminals": {
            **terminal_columns(system, state, terminals, tree.supply),
            "path_pressure_drop": pressures.from_fan[terminals],
            **balancing_columns(system, state, terminals, pressures.remaining[terminals]),
        },
        "balancing": {
            **terminal_columns(system, state, dampers, tree.supply),
            **balancing_columns(system, state, dampers, pressures.throttled[dampers]),
        },
    }
    by_size = {"length": system.length, "surface_area": sections["surface_area"]}
    for summary in (effect.summary(state, path) for effect in effects):
        outputs |= summary.totals
        outputs["terminals"] |= {name: column[terminals] for name, column in summary.at_terminals.items()}
        by_size |= summary.by_size
    outputs["sheet_areas"] = _sums_by_size(system, by_size)
    return Solution(system, pressures.state, [fan], terminals, path, outputs)


def _sums_by_size(system: System, columns: dict[str, Array]) -> dict[str, Any]:
    """Each of `columns`, summed over the sections whose sheet has one size and shape."""
    sheet = system.sheet_metal
    keys = np.array([sheet.height.round(9), sheet.width.round(9), sheet.shape])
    order = np.lexsort(keys)
    firsts = np.flatnonzero(np.append(True, np.diff(keys[:, order]).any(axis=0)))
    sums = {name: np.add.reduceat(column[order], firsts) for name, column in columns.items()}
    return size_columns(sheet.take(order[firsts])) | sums
