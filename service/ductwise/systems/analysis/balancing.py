"""The dampers that hold a tree to its design flows: in its boxes, on its branches and at its terminals."""

import math
from typing import Any

import numpy as np

from ductwise.engine.columns import partition
from ductwise.engine.field import UNBOUNDED, Choice, Quantity
from ductwise.fittings import FITTINGS
from ductwise.fittings.damper_curve import LEAKAGE_FROM
from ductwise.fittings.roles import Damper
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.quantities import kinds
from ductwise.systems.effects.effect import pressure_output
from ductwise.systems.effects.placement.placed import FittingLosses
from ductwise.systems.model import SHAPES, System
from ductwise.systems.network.tree import Tree
from ductwise.systems.state import State
from ductwise.vocabulary.fields import LOSS_COEFFICIENT

_DAMPERS = {name: fitting.role for name, fitting in sorted(FITTINGS.items()) if isinstance(fitting.role, Damper)}
_FLOWS = "a flow above zero"

BALANCING_COLUMNS = (
    pressure_output("excess_pressure", "What its damper must take, after the dampers nearer to the fan."),
    LOSS_COEFFICIENT.renamed(
        "damper_loss_coefficient",
        "The coefficient to add, on the section's own velocity, that takes the excess.",
        hard=UNBOUNDED,
        needs=_FLOWS,
    ),
    Choice(
        "damper",
        "The damper that the section lists; or else a new one, butterfly if round and opposed blade if not.",
        tuple(_DAMPERS),
    ),
    Quantity(
        "damper_blade_angle",
        "The `blade_angle` at which `damper` adds that coefficient; 0 is fully open.",
        kinds.ANGLE,
        (0, 90),
        needs=_FLOWS,
    ),
)


def throttling_sections(system: System, tree: Tree) -> Mask:
    """Marks the boxes and the branch dampers. A capped end is neither, though it may be `controlled` to stay shut."""
    marked = system.columns.equals("controlled", True) | system.columns.equals("balancing", True)
    throttles: Mask = marked & ~(tree.terminal & (system.flow == 0))
    return throttles


def turned_dampers(state: State) -> list[tuple[FittingLosses, Mask]]:
    """Each group of listed dampers, with a mark on those that balancing turns. That is one row for each section."""
    groups = [losses for losses in state.fitting_losses if isinstance(losses.placed.fitting.role, Damper)]
    turned = np.full(len(state.flow), -1)
    for losses in groups:
        turned[losses.placed.section] = losses.placed.listed_row
    return [(losses, turned[losses.placed.section] == losses.placed.listed_row) for losses in groups]


def balancing_columns(system: System, state: State, sections: Index, excess: Array) -> dict[str, Any]:
    """The values of `BALANCING_COLUMNS` for `sections`, each of which must take its `excess`.

    A damper that a section lists is turned further, or else one is added.
    """
    names = list(_DAMPERS)
    # For each section: its kind of damper as an index into `names`, how many it has, and the coefficient of each.
    kind = np.where(system.ducts.is_round, names.index("butterfly_damper"), names.index("opposed_blade_damper"))
    count, present = np.ones(len(kind)), np.zeros(len(kind))
    for losses, turned in turned_dampers(state):
        rows = losses.placed.section[turned]
        kind[rows], count[rows] = names.index(losses.placed.fitting.name), losses.count[turned]
        present[rows] = losses.coefficient[turned]
    # A capped end needs no damper, though its duct may carry what leaks.
    kind, velocity_pressure = kind[sections], np.where(state.far_flow != 0, state.velocity_pressure, 0.0)[sections]
    coefficient = np.where(velocity_pressure > 0, excess / velocity_pressure, math.nan)
    wanted, angle = present[sections] + coefficient / count[sections], np.full(len(sections), math.nan)
    shape, dampers = system.ducts.shape[sections], list(_DAMPERS.values())
    for alike in partition(kind, shape):
        chosen = alike[velocity_pressure[alike] > 0]
        if len(chosen):
            angle[chosen] = dampers[kind[alike[0]]].curve_for(SHAPES[shape[alike[0]]]).blade_angle(wanted[chosen])
    with system.diagnostics.about(sections) as checks:
        checks.warn(
            angle > LEAKAGE_FROM,
            "damper_nearly_shut",
            "Its damper must take {excess:pressure}, at {angle:.0f}° from open, where it is loud and its leakage "
            "governs. Make the duct smaller, or add a damper upstream.",
            excess=excess,
            angle=angle,
        )
    return {
        "excess_pressure": excess,
        "damper_loss_coefficient": coefficient,
        "damper": np.array(names, object)[kind],
        "damper_blade_angle": angle,
    }
