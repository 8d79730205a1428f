"""The damper that throttles each terminal of a tree to its design flow."""

import math
from typing import Any

import numpy as np

from ductwise.engine.field import UNBOUNDED, Choice, Quantity
from ductwise.fittings import FITTINGS
from ductwise.fittings.damper_curve import LEAKAGE_FROM
from ductwise.fittings.roles import Damper
from ductwise.physics.elementwise import Index
from ductwise.quantities import kinds
from ductwise.systems.analysis.pressures import Pressures
from ductwise.systems.effects.effect import pressure_output
from ductwise.systems.model import System
from ductwise.vocabulary.fields import LOSS_COEFFICIENT

_DAMPERS = {name: fitting.role.curve for name, fitting in sorted(FITTINGS.items()) if isinstance(fitting.role, Damper)}
_FLOWS = "a flow above zero"

BALANCING_COLUMNS = (
    pressure_output(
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
)


def balancing_columns(system: System, pressures: Pressures, terminals: Index) -> dict[str, Any]:
    """The values of `BALANCING_COLUMNS`. A damper that a terminal lists is turned further, or else one is added."""
    state, names, excess = pressures.state, list(_DAMPERS), pressures.remaining[terminals]
    # For each section: its kind of damper as an index into `names`, how many it has, and the coefficient of each.
    kind = np.where(system.ducts.is_round, names.index("butterfly_damper"), names.index("opposed_blade_damper"))
    count, present = np.ones(len(kind)), np.zeros(len(kind))
    for losses in state.fitting_losses:
        fitting, rows = losses.placed.fitting, losses.placed.section
        if isinstance(fitting.role, Damper):
            kind[rows], count[rows], present[rows] = names.index(fitting.name), losses.count, losses.coefficient
    kind, velocity_pressure = kind[terminals], state.velocity_pressure[terminals]
    coefficient = np.where(velocity_pressure > 0, excess / velocity_pressure, math.nan)
    wanted, angle = present[terminals] + coefficient / count[terminals], np.full(len(terminals), math.nan)
    for number, curve in enumerate(_DAMPERS.values()):
        chosen = (kind == number) & (velocity_pressure > 0)
        angle[chosen] = curve.blade_angle(wanted[chosen])
    with system.diagnostics.about(terminals) as checks:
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
