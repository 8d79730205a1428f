"""What each section loses: friction, fittings and equipment, at any flows and at any sizes."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ductwise.engine.diagnostics import Diagnostics
from ductwise.fittings.evaluate import Evaluated, evaluate
from ductwise.fittings.fitting import Site
from ductwise.physics.air import velocity_pressure
from ductwise.physics.elementwise import Array, Index, Mask, divide
from ductwise.physics.friction import Friction, duct_friction
from ductwise.physics.geometry import ROUND
from ductwise.systems.diagnostics import Place
from ductwise.systems.effects.placement import SAME_AREA, Batch, place_fittings
from ductwise.systems.model import Ducts, System, air_of, wall_of
from ductwise.vocabulary.flow import warn_if_fast
from ductwise.vocabulary.section import warn_if_flat
from ductwise.vocabulary.wall import checked_friction

# The sizes of some sections, as the sections that bear the losses see them: (sections, bearers) -> sizes.
Sizes = Callable[[Index, Index], Ducts]


@dataclass(frozen=True)
class Line:
    """A batch of fittings, evaluated. `pressure_drop` is over all `count` of each."""

    batch: Batch
    count: Array
    coefficient: Array
    velocity: Array
    pressure_drop: Array


@dataclass(frozen=True)
class Losses:
    """Losses of total pressure at one set of flows. They and `velocity` have the sign of the flow."""

    velocity: Array
    velocity_pressure: Array
    reynolds: Array
    friction_factor: Array
    friction_rate: Array
    friction: Array
    fittings: Array
    equipment: Array
    lines: list[Line]

    @property
    def total(self) -> Array:
        return self.friction + self.fittings + self.equipment


class LossModel:
    """`design` is each section's design volume flow, NaN where it has none.

    A section's loss is `own_drop`, which goes with its own flow alone, plus `junction_drop` for each junction that
    it bears, which also goes with the flow of that junction's common leg. Both are continuous through zero flow.
    """

    def __init__(self, system: System, design: Array) -> None:
        self.system = system
        self.design = design
        mass = design * system.density
        self.batches = place_fittings(system, system.ducts.area if np.isnan(mass).any() else mass)
        self.junctions = [batch for batch in self.batches if batch.fitting.junction]
        none = np.zeros(0, np.intp)
        self.junction_leg = np.concatenate([none, *(batch.section for batch in self.junctions)])
        self.junction_common = np.concatenate([none, *(batch.site for batch in self.junctions)])
        self._equipment = system.columns.number("equipment_pressure_drop", 0.0)
        self._rated = np.where(system.columns.has("rated_flow"), system.columns.number("rated_flow"), design)
        system.diagnostics.refuse(
            (self._equipment > 0) & np.isnan(self._rated),
            "rated_flow",
            "missing",
            "It has no design flow for `equipment_pressure_drop` to hold at. Give its `rated_flow`.",
        )
        system.diagnostics.stop_if_refused()

    def own_drop(self, flow: Array) -> Array:
        """Friction, equipment and every fitting but junctions, at signed volume flows."""
        return self._losses(flow, flow, self._fixed, False, junctions=False).total

    def junction_drop(self, leg_flow: Array, common_flow: Array) -> Array:
        """A row for each of `junction_leg`, at that leg's and its `junction_common`'s signed volume flows."""
        drops = np.zeros(len(leg_flow))
        for batch, rows in self._junction_rows():
            leg, common = leg_flow[rows], common_flow[rows]
            drops[rows] = self._junction(batch, rows, leg, common, common, self._fixed, self._quiet()).pressure_drop
        return drops

    def losses(self, flow: Array, summed: Array | None = None) -> Losses:
        """Every loss in full, with its warnings and refusals in the system's diagnostics. Call it once, for the answer.

        Junctions take their flow ratios from `summed`, where diversity makes that differ from `flow`.
        """
        losses = self._losses(flow, flow if summed is None else summed, self._fixed, True)
        self.system.diagnostics.stop_if_refused()
        return losses

    def trial(self, flow: Array, summed: Array, sizes: Sizes) -> Losses:
        """The losses that other sizes would have."""
        return self._losses(flow, summed, sizes, False)

    def friction(self, flow: Array, ducts: Ducts, checked: bool = False) -> Friction:
        """At flows of zero or more."""
        whole = Friction(*np.zeros((5, len(flow))))
        for friction_group in self.system.friction_groups:
            section, given = ducts.take(friction_group.rows).section(), friction_group.given
            velocity = flow[friction_group.rows] / section.area
            with self._diagnostics(checked, friction_group.rows) as checks:
                if checked:
                    warn_if_fast(velocity, checks)
                    warn_if_flat(section, checks)
                    found = checked_friction(given, checks, section, velocity, friction_group.air, friction_group.wall)
                else:
                    found = duct_friction(
                        section, velocity, friction_group.air, friction_group.wall, given["method"], given["basis"]
                    )
                for name in ("rate", "factor", "reynolds"):
                    getattr(whole, name)[friction_group.rows] = getattr(found, name)
        return whole

    def _fixed(self, sections: Index, bearers: Index) -> Ducts:
        return self.system.ducts.take(sections)

    def _quiet(self) -> Diagnostics:
        return Diagnostics(self.system.diagnostics.units)

    def _diagnostics(
        self, checked: bool, rows: Index, place: Place | None = None
    ) -> AbstractContextManager[Diagnostics]:
        return self.system.diagnostics.about(rows, place) if checked else nullcontext(self._quiet())

    def _junction_rows(self) -> Iterator[tuple[Batch, slice]]:
        start = 0
        for batch in self.junctions:
            yield batch, slice(start, start := start + len(batch.section))

    def _losses(self, flow: Array, summed: Array, sizes: Sizes, checked: bool, junctions: bool = True) -> Losses:
        system, every = self.system, np.arange(len(flow))
        ducts, size, sign = sizes(every, every), np.abs(flow), np.where(flow < 0, -1.0, 1.0)
        friction = self.friction(size, ducts, checked)
        lines = []
        for batch in self.batches:
            if not batch.fitting.junction:
                with self._diagnostics(checked, batch.section, batch.place(system)) as checks:
                    lines.append(self._fitting(batch, size, sign, sizes, checks))
        for batch, rows in self._junction_rows() if junctions else ():
            with self._diagnostics(checked, batch.section, batch.place(system)) as checks:
                leg, common = summed[batch.section], summed[batch.site]
                lines.append(self._junction(batch, rows, leg, common, flow[batch.site], sizes, checks))
        fittings = np.zeros(len(flow))
        for line in lines:
            np.add.at(fittings, line.batch.section, line.pressure_drop)
        velocity = flow / ducts.area
        return Losses(
            velocity=velocity,
            velocity_pressure=np.asarray(velocity_pressure(system.density, velocity)),
            reynolds=np.asarray(friction.reynolds),
            friction_factor=np.asarray(friction.factor),
            friction_rate=sign * friction.rate,
            friction=sign * friction.rate * system.length,
            fittings=fittings,
            equipment=np.where(self._equipment > 0, sign * self._equipment * divide(size, self._rated) ** 2, 0.0),
            lines=lines,
        )

    def _evaluate(self, batch: Batch, flow: Array, sizes: Sizes, diagnostics: Diagnostics, **legs: object) -> Evaluated:
        system, given = self.system, batch.parameters()
        given.update(legs)
        friction_group = system.friction_groups[system.friction_group[batch.site[0]]]
        wall = wall_of(friction_group.wall, np.searchsorted(friction_group.rows, batch.site))
        duct, defaults = sizes(batch.site, batch.section).section(), batch.fitting.parameters.defaults
        return evaluate(
            batch.fitting, Site(given, diagnostics, defaults, air_of(system.air, batch.site), wall, duct, flow)
        )

    def _fitting(self, batch: Batch, size: Array, sign: Array, sizes: Sizes, diagnostics: Diagnostics) -> Line:
        density, rows = self.system.density, batch.section
        legs: dict[str, object] = {}
        applies: Mask | bool = True
        if batch.other is not None:
            outlet = sizes(batch.other, rows).section()
            sides = {"outlet_width": outlet.width, "outlet_height": outlet.height, "outlet_shape": outlet.shape}
            legs = {"outlet_diameter": outlet.width} if outlet.shape == ROUND else dict(sides)
            change = outlet.area / sizes(batch.site, rows).area - 1
            applies = (change if batch.transition.grows else -change) > -SAME_AREA
        loss = self._evaluate(batch, size[rows] * (density[rows] / density[batch.site]), sizes, diagnostics, **legs)
        count = self.system.fittings.count[batch.line] if batch.line[0] >= 0 else np.ones(len(rows))
        coefficient: Array = np.broadcast_to(np.ma.asarray(loss.coefficient).filled(np.nan), rows.shape)
        drop = np.where(applies, sign[rows] * count * loss.pressure_drop, 0.0)
        return Line(batch, count, coefficient, sign[rows] * np.asarray(loss.velocity), drop)

    def _forward(self, batch: Batch, share: Array, common: Array, sizes: Sizes, diagnostics: Diagnostics) -> Evaluated:
        """With the air going the way that the junction was drawn, and `share` of it in the leg that bears the loss."""
        assert batch.other is not None
        own, other = (sizes(rows, batch.section).area for rows in (batch.section, batch.other))
        mine, theirs = ("straight", "branch") if batch.straight else ("branch", "straight")
        legs = {f"{mine}_flow": share * common, f"{mine}_area": own, f"{theirs}_flow": (1 - share) * common}
        if batch.spread is not None and not batch.straight:
            self._evaluate(
                batch, common, sizes, diagnostics, **legs, straight_area=other
            )  # the warnings are the real leg's
            diagnostics = self._quiet()
        legs[f"{theirs}_area"] = other if batch.spread is None else other * batch.spread
        return self._evaluate(batch, common, sizes, diagnostics, **legs)

    def _junction(
        self,
        batch: Batch,
        rows: slice,
        leg: Array,
        common: Array,
        carried: Array,
        sizes: Sizes,
        diagnostics: Diagnostics,
    ) -> Line:
        """The ratio comes from `leg` and `common`, and the common leg's velocity from what it has `carried`.

        Only the part of the leg's flow that passes through the common leg is the formula's. The rest, which runs
        backwards or comes from another leg, loses the design coefficient on the leg's own velocity.
        """
        density = self.system.density
        as_leg = np.maximum(common, 0.0) * (density[batch.site] / density[batch.section])
        forward = np.clip(leg, 0.0, as_leg)
        loss = self._forward(batch, np.asarray(divide(forward, as_leg)), np.maximum(carried, 0.0), sizes, diagnostics)
        drop = np.asarray(loss.pressure_drop)
        turned = np.abs(leg - forward) > 1e-9 * np.abs(leg)
        if turned.any():
            area = self.system.ducts.area[batch.section]
            beyond = np.sign(leg) * velocity_pressure(density[batch.section], leg / area)
            drop = drop + self._design_coefficient[rows] * (
                beyond - velocity_pressure(density[batch.section], forward / area)
            )
            message = "The air does not pass its junction the way it was drawn, so it keeps its design coefficient."
            diagnostics.warn(turned, "reversed_junction", message)
        coefficient = np.broadcast_to(np.asarray(loss.coefficient), drop.shape)
        return Line(batch, np.ones(len(drop)), coefficient, np.asarray(loss.velocity), drop)

    @cached_property
    def _design_coefficient(self) -> Array:
        """Each junction's loss on its leg's own velocity, at the design flows or else at equal leg velocities."""
        area, density = self.system.ducts.area, self.system.density
        mass, found = self.design * density, np.zeros(len(self.junction_leg))
        for batch, rows in self._junction_rows():
            leg, common = batch.section, batch.site
            share = np.minimum(divide(mass[leg], mass[common]), 1.0)
            share = np.where(share > 0, share, area[leg] / (area[leg] + area[batch.other]))
            flow = 10.0 * area[common]  # any turbulent flow gives the same coefficient
            drop = self._forward(batch, share, flow, self._fixed, self._quiet()).pressure_drop
            own = velocity_pressure(density[leg], share * flow * density[common] / density[leg] / area[leg])
            found[rows] = np.maximum(drop / own, 0.0)
        return found
