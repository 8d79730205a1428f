"""The table of sections, with a line for each fitting, that every operation answers with."""

import math
from dataclasses import asdict
from typing import Any

import numpy as np

from ductwise.engine.field import UNBOUNDED, Choice, Field, Flag, ListOf, Quantity, Record, Text
from ductwise.engine.output import NestedTable
from ductwise.fittings.fitting import REFERENCES
from ductwise.physics.elementwise import Array
from ductwise.quantities import kinds
from ductwise.systems.effects.losses import Losses
from ductwise.systems.effects.placement import ADDED
from ductwise.systems.input import fields
from ductwise.systems.model import SHAPES, Ducts, System
from ductwise.systems.output.results import Row
from ductwise.vocabulary.air import DENSITY
from ductwise.vocabulary.fields import (
    COUNT,
    FRICTION_RATE,
    LENGTH,
    LOSS_COEFFICIENT,
    NOT_NEGATIVE,
    PRESSURE_DROP,
    VELOCITY_PRESSURE,
)
from ductwise.vocabulary.flow import FLOW, VELOCITY
from ductwise.vocabulary.section import DIAMETER, HEIGHT, SHAPE, WIDTH
from ductwise.vocabulary.wall import FRICTION_FACTOR


def pressure(name: str, description: str, needs: str = "") -> Quantity:
    """An output of either sign."""
    return PRESSURE_DROP.renamed(name, description, hard=UNBOUNDED, needs=needs)


def table(name: str, description: str, title: str, row: str, *columns: Field) -> ListOf:
    """`title` names the schema of a row, and `row` describes it."""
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
    FRICTION_RATE.but(hard=UNBOUNDED),
    pressure("friction_loss", "The loss to friction over the length."),
    pressure("fitting_loss", "The sum of the lines in `fittings`."),
    pressure("equipment_pressure_drop", "The equipment's loss at this flow."),
    pressure("pressure_drop", "The section's whole loss: friction, fittings and equipment."),
    pressure("inlet_total_pressure", "The total pressure at `from_node`, above the room's."),
    pressure("outlet_total_pressure", "The total pressure at `to_node`, after the section's losses."),
    pressure("inlet_static_pressure", "The total pressure at `from_node` less the section's velocity pressure."),
    pressure("outlet_static_pressure", "The total pressure at `to_node` less the section's velocity pressure."),
    DENSITY.but("The density of the section's air."),
    Quantity("reynolds", "The Reynolds number, on the `basis`.", kinds.RATIO, NOT_NEGATIVE),
    FRICTION_FACTOR.but("The Darcy friction factor, on the `basis`.", needs="a flow that is not zero"),
    SURFACE_AREA,
    fields.INTERNAL,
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
        pressure("pressure_drop", "The loss of total pressure, over all `count` fittings."),
        Text("path", "A junction's path: `branch` or `straight`.", needs="a junction"),
        Flag("added", "Whether `auto_fittings` added it."),
        Text("source", "Where the coefficient comes from, and how far that source was confirmed."),
    ),
    table(
        "warnings",
        "The doubts about this section, with its own figures.",
        "SectionWarning",
        "A doubt about one section.",
        Text("code", "A stable name for its kind."),
        Text("message", "What is doubtful, and what to do."),
    ),
)


def size_columns(ducts: Ducts) -> dict[str, Any]:
    is_round = ducts.shape == 0
    return {
        "shape": np.array(SHAPES, object)[ducts.shape],
        "diameter": np.where(is_round, ducts.width, math.nan),
        "width": np.where(is_round, math.nan, ducts.width),
        "height": np.where(is_round, math.nan, ducts.height),
    }


def sheet_metal(system: System) -> Ducts:
    return system.ducts.around(system.columns.number("liner", 0.0))


def section_columns(system: System, flow: Array, losses: Losses, inlet: Array, outlet: Array) -> dict[str, Any]:
    """`SECTION_COLUMNS`, given the total pressure at each section's two ends."""
    nodes = np.array(system.network.nodes, object)

    def warnings() -> list[list[Row]]:
        found = system.diagnostics.notices_by_row()
        return [[Row(asdict(notice)) for notice in found.get(section, ())] for section in range(len(flow))]

    return {
        "id": system.ids,
        "name": system.names,
        "tags": lambda: [list(tags or ()) for tags in system.tags],
        "from_node": nodes[system.network.start],
        "to_node": nodes[system.network.end],
        **size_columns(system.ducts),
        "length": system.length,
        "flow": flow,
        "velocity": losses.velocity,
        "velocity_pressure": losses.velocity_pressure,
        "friction_rate": losses.friction_rate,
        "friction_loss": losses.friction,
        "fitting_loss": losses.fittings,
        "equipment_pressure_drop": losses.equipment,
        "pressure_drop": losses.total,
        "inlet_total_pressure": inlet,
        "outlet_total_pressure": outlet,
        "inlet_static_pressure": inlet - losses.velocity_pressure,
        "outlet_static_pressure": outlet - losses.velocity_pressure,
        "density": system.density,
        "reynolds": losses.reynolds,
        "friction_factor": np.where(flow == 0, math.nan, losses.friction_factor),
        "surface_area": sheet_metal(system).perimeter * system.length,
        "internal": system.columns.equals("internal", True),
        "fittings": _fitting_lines(system, losses),
        "warnings": warnings,
    }


def _fitting_lines(system: System, losses: Losses) -> NestedTable:
    lines = losses.lines
    batches = [line.batch for line in lines]

    def joined(parts: list[Any]) -> Any:
        return np.concatenate(parts or [np.zeros(0, np.intp)])

    section, listed = joined([one.section for one in batches]), joined([one.line for one in batches])
    order = np.lexsort((np.where(listed < 0, len(listed) - listed, listed), section))
    kind = np.repeat(np.arange(len(batches)), [len(one.section) for one in batches])[order]
    listed = listed[order]

    def each(values: list[Any]) -> Any:
        return np.array(values, object)[kind]

    return NestedTable(
        np.bincount(section, minlength=len(system.ids)),
        {
            "fitting": each([one.fitting.name for one in batches]),
            "name": np.array([*system.fittings.names, None], object)[np.maximum(listed, -1)],
            "count": joined([line.count for line in lines])[order].astype(int),
            "loss_coefficient": joined([line.coefficient for line in lines])[order],
            "reference": each([one.fitting.reference for one in batches]),
            "reference_velocity": joined([line.velocity for line in lines])[order],
            "pressure_drop": joined([line.pressure_drop for line in lines])[order],
            "path": each(
                [("straight" if one.straight else "branch") if one.fitting.junction else None for one in batches]
            ),
            "added": listed == ADDED,
            "source": each([f"{one.fitting.source} ({one.fitting.standing})" for one in batches]),
        },
    )
