"""The table of sections that every operation answers with. Each section has a line for each of its fittings."""

import math
from typing import Any

import numpy as np

from ductwise.engine.field import UNBOUNDED, Choice, Field, Flag, ListOf, Quantity, Record, Text
from ductwise.engine.output import NestedTable
from ductwise.fittings.fitting import REFERENCES
from ductwise.physics.elementwise import Index, Mask
from ductwise.quantities import kinds
from ductwise.systems.effects.effect import pressure_output
from ductwise.systems.effects.placement.placed import ADDED, PlacedFittings
from ductwise.systems.effects.registry import EFFECTS
from ductwise.systems.input import fields
from ductwise.systems.model import SHAPES, Ducts, System
from ductwise.systems.output.results import warnings_column
from ductwise.systems.state import State
from ductwise.vocabulary.air import DENSITY
from ductwise.vocabulary.fields import COUNT, LENGTH, LOSS_COEFFICIENT, NOT_NEGATIVE, VELOCITY_PRESSURE
from ductwise.vocabulary.flow import FLOW, VELOCITY
from ductwise.vocabulary.section import DIAMETER, HEIGHT, SHAPE, WIDTH


def table(name: str, description: str, title: str, row: str, *columns: Field) -> ListOf:
    """An output that is a list of rows. `title` names the schema of a row, and `row` describes it."""
    return ListOf(name, description, Record(title, row, columns), (0, fields.MANY))


NAME = fields.NAME.but("The `name` that was sent.", needs="a `name`")
SIZE_COLUMNS = (
    SHAPE.but("The shape."),
    DIAMETER.but("The diameter.", needs="a round duct"),
    WIDTH.but("The width.", needs="a duct that is not round"),
    HEIGHT.but("The height.", needs="a duct that is not round"),
)
SURFACE_AREA = Quantity("surface_area", "The area of sheet: its perimeter times the length.", kinds.AREA, NOT_NEGATIVE)
SECTION_COLUMNS = (
    fields.ID,
    NAME,
    fields.TAGS.but("The `tags` that were sent."),
    fields.FROM_NODE,
    fields.TO_NODE,
    *SIZE_COLUMNS,
    LENGTH,
    FLOW.but("The volume flow at the section's own air; below zero it runs from `to_node`.", hard=UNBOUNDED),
    VELOCITY.but(hard=UNBOUNDED),
    VELOCITY_PRESSURE,
    *(column for effect in EFFECTS for column in effect.columns),
    pressure_output("pressure_drop", "The section's losses: friction, fittings and equipment."),
    pressure_output("inlet_total_pressure", "The total pressure at `from_node`, above the room's."),
    pressure_output("outlet_total_pressure", "The total pressure at `to_node`, after the section's losses."),
    pressure_output("inlet_static_pressure", "The total pressure at `from_node` less the section's velocity pressure."),
    pressure_output("outlet_static_pressure", "The total pressure at `to_node` less the section's velocity pressure."),
    DENSITY.but("The density of the section's air."),
    *(column for effect in EFFECTS for column in effect.detail_columns),
    SURFACE_AREA,
    fields.INTERNAL,
)
WARNINGS = table(
    "warnings",
    "The warnings about this section, with its own figures.",
    "SectionWarning",
    "A warning about one section.",
    Text("code", "A stable name for its kind."),
    Text("message", "What is doubtful, and what to do."),
)
# These come last, after the columns that an operation adds.
NESTED_COLUMNS = (
    table(
        "fittings",
        "The listed fittings in their order, then the section's own coefficient, then what was added.",
        "FittingLine",
        "One fitting's loss.",
        Text("fitting", "The kind of fitting, or `loss_coefficient` for a coefficient that was given."),
        NAME,
        COUNT,
        LOSS_COEFFICIENT.but("The coefficient of one, on `reference_velocity`.", needs="a flow, for equipment"),
        Choice("reference", "Whose velocity the coefficient belongs to.", REFERENCES),
        VELOCITY.renamed("reference_velocity", "The velocity of the `reference` leg.", hard=UNBOUNDED),
        pressure_output("pressure_drop", "The loss of total pressure, over all `count` fittings."),
        Text("path", "A junction's path: `branch` or `straight`.", needs="a junction"),
        Flag("added", "Whether `auto_fittings` added it."),
        Text("source", "Where the coefficient comes from, and how far that source was confirmed."),
    ),
    WARNINGS,
)


def size_columns(ducts: Ducts) -> dict[str, Any]:
    """The values of `SIZE_COLUMNS`."""
    is_round = ducts.is_round
    return {
        "shape": np.array(SHAPES, object)[ducts.shape],
        "diameter": np.where(is_round, ducts.width, math.nan),
        "width": np.where(is_round, math.nan, ducts.width),
        "height": np.where(is_round, math.nan, ducts.height),
    }


def section_columns(system: System, state: State) -> dict[str, Any]:
    """The values of `SECTION_COLUMNS` and `NESTED_COLUMNS`, from a state that has its pressures."""
    nodes = np.array(system.network.nodes, object)
    return {
        "id": system.ids,
        "name": system.names,
        "tags": lambda: [list(tags or ()) for tags in system.tags],
        "from_node": nodes[system.network.start],
        "to_node": nodes[system.network.end],
        **size_columns(system.ducts),
        "length": system.length,
        "flow": state.flow,
        "velocity": state.velocity,
        "velocity_pressure": state.velocity_pressure,
        "pressure_drop": state.pressure_drop,
        "inlet_total_pressure": state.inlet.total_pressure,
        "outlet_total_pressure": state.outlet.total_pressure,
        "inlet_static_pressure": state.static_pressure(state.inlet),
        "outlet_static_pressure": state.static_pressure(state.outlet),
        "density": state.density,
        **state.terms,
        **state.columns,
        "surface_area": system.sheet_metal.perimeter * system.length,
        "internal": system.columns.equals("internal", True),
        "fittings": _fitting_lines(system, state),
        "warnings": lambda: warnings_column(system.diagnostics),
    }


def terminal_columns(system: System, state: State, terminals: Index, supply: Mask) -> dict[str, Any]:
    """The columns that every table of terminals starts with. `supply` marks the sections on the supply side."""
    return {
        "id": np.array(system.ids, object)[terminals],
        "name": np.array(system.names, object)[terminals],
        "side": np.array(["return", "supply"], object)[supply[terminals].astype(int)],
        "flow": np.where(supply, state.outlet.flow, state.inlet.flow)[terminals],
    }


def _fitting_lines(system: System, state: State) -> NestedTable:
    """A line for each fitting, section by section: the listed ones, then the own coefficient, then the added ones."""
    losses = state.fitting_losses
    groups = [loss.placed for loss in losses]

    def joined(parts: list[Any]) -> Any:
        return np.concatenate(parts or [np.zeros(0, np.intp)])

    section, listed = joined([group.section for group in groups]), joined([group.listed_row for group in groups])
    order = np.lexsort((np.where(listed < 0, len(listed) - listed, listed), section))
    group_of_line = np.repeat(np.arange(len(groups)), [len(group.section) for group in groups])[order]
    listed = listed[order]

    def by_group(values: list[Any]) -> Any:
        return np.array(values, object)[group_of_line]

    return NestedTable(
        np.bincount(section, minlength=len(system.ids)),
        {
            "fitting": by_group([group.fitting.name for group in groups]),
            "name": np.array([*system.fittings.names, None], object)[np.maximum(listed, -1)],
            "count": joined([loss.count for loss in losses])[order].astype(int),
            "loss_coefficient": joined([loss.coefficient for loss in losses])[order],
            "reference": by_group([group.fitting.reference for group in groups]),
            "reference_velocity": joined([loss.velocity for loss in losses])[order],
            "pressure_drop": joined([loss.pressure_drop for loss in losses])[order],
            "path": by_group([_junction_path(group) for group in groups]),
            "added": listed == ADDED,
            "source": by_group([group.fitting.citation for group in groups]),
        },
    )


def _junction_path(group: PlacedFittings) -> str | None:
    return ("straight" if group.straight else "branch") if group.fitting.junction else None
