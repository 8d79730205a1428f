"""The loss in each section's fittings, apart from its junctions, which `junctions.py` adds."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Flag, ListOf
from ductwise.fittings.evaluate import Evaluated, evaluate
from ductwise.fittings.fitting import Site
from ductwise.physics.elementwise import Array, Mask
from ductwise.physics.geometry import ROUND
from ductwise.systems.diagnostics import SystemDiagnostics
from ductwise.systems.effects.effect import Effect, pressure_output
from ductwise.systems.effects.placement.placed import FittingLosses, PlacedFittings
from ductwise.systems.effects.placement.transitions import SAME_AREA
from ductwise.systems.input.fitting_fields import FITTING
from ductwise.systems.model import System, air_of
from ductwise.systems.state import State
from ductwise.vocabulary.fields import LOSS_COEFFICIENT


class FittingEffect(Effect):
    """Each fitting's loss by its own formula. Air that runs backwards meets the same coefficients."""

    system_fields = (
        Flag(
            "auto_fittings",
            "Add a default fitting for each junction, change of size and open end that lists none.",
            default=False,
        ),
    )
    section_fields = (
        LOSS_COEFFICIENT.but("The section's own coefficient, on its velocity, besides its `fittings`."),
        ListOf("fittings", "The fittings whose loss this section bears.", FITTING, (0, 1000)),
    )
    columns = (pressure_output("fitting_loss", "The sum of the lines in `fittings`."),)

    def step(self, state: State, diagnostics: SystemDiagnostics | None) -> State:
        losses = []
        for placed in self.fittings:
            if not placed.fitting.junction:
                with self.checks(diagnostics, placed.section, placed.place(self.system)) as checks:
                    losses.append(self._losses(placed, state, checks))
        return with_fitting_losses(state, losses)

    def _losses(self, placed: PlacedFittings, state: State, diagnostics: Diagnostics) -> FittingLosses:
        rows, density = placed.section, state.density
        outlet_fields: dict[str, object] = {}
        applies: Mask | bool = True
        if placed.other is not None:
            outlet = state.sizes(placed.other, rows).section()
            sides = {"outlet_width": outlet.width, "outlet_height": outlet.height, "outlet_shape": outlet.shape}
            outlet_fields = {"outlet_diameter": outlet.width} if outlet.shape == ROUND else dict(sides)
            # While sizes are tried, a joint has both an enlargement and a contraction. Only the one that fits counts.
            growth = outlet.area / state.sizes(placed.site, rows).area - 1
            applies = (growth if placed.transition.grows else -growth) > -SAME_AREA
        flow = state.flow[rows]
        flow_at_site = np.abs(flow) * (density[rows] / density[placed.site])
        loss = evaluate_in_place(self.system, placed, state, flow_at_site, outlet_fields, diagnostics)
        count = self.system.fittings.count[placed.listed_row] if placed.is_listed else np.ones(len(rows))
        coefficient: Array = np.broadcast_to(np.ma.asarray(loss.coefficient).filled(np.nan), rows.shape)
        sign = np.where(flow < 0, -1.0, 1.0)
        drop = np.where(applies, sign * count * loss.pressure_drop, 0.0)
        return FittingLosses(placed, count, coefficient, sign * np.asarray(loss.velocity), drop)


def evaluate_in_place(
    system: System,
    placed: PlacedFittings,
    state: State,
    flow: Array,
    legs: Mapping[str, object],
    diagnostics: Diagnostics,
) -> Evaluated:
    """The loss of one of each of these fittings, with the size, the air and the wall of its `site`.

    `flow` is the flow at the site in m3/s, and is not negative. `legs` holds the parameters that come from the network.
    """
    given = placed.parameters()
    given.update(legs)
    wall = system.wall_of(placed.site)
    duct, air = state.sizes(placed.site, placed.section).section(), air_of(state.air, placed.site)
    return evaluate(placed.fitting, Site(given, diagnostics, placed.fitting.parameters.defaults, air, wall, duct, flow))


def with_fitting_losses(state: State, losses: Sequence[FittingLosses]) -> State:
    """The next state, with these fittings in its list and their losses in its term `fitting_loss`."""
    total = np.zeros(len(state.flow))
    for loss in losses:
        np.add.at(total, loss.placed.section, loss.pressure_drop)
    return replace(state.with_term("fitting_loss", total), fitting_losses=(*state.fitting_losses, *losses))
