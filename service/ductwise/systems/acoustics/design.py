"""What the formulas for sound need to know of an analysed system."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ductwise.engine.diagnostics import Diagnostics
from ductwise.fittings.acoustics import Grille
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.systems.analysis.balancing import throttling_sections
from ductwise.systems.model import System
from ductwise.systems.network.tree import Tree
from ductwise.systems.solution import Solution
from ductwise.systems.state import State
from ductwise.vocabulary.section import read_opening


@dataclass(frozen=True)
class Stretches:
    """Sections that follow one another with no junction between, and share some property such as a liner.

    Attributes:
        continues: Marks the sections that are in the same stretch as the one before them from the fan.
    """

    tree: Tree
    continues: Mask

    def so_far(self, values: Array) -> Array:
        """For each section, the sum of `values` from the start of its stretch up to and with itself."""
        if not self.continues.any():
            return values
        return self.tree.passed_outward(values, self.continues.reshape(-1, *[1] * (values.ndim - 1)).astype(np.float64))

    def total(self, values: Array) -> Array:
        """For each section, the sum of `values` over its whole stretch."""
        first = self.so_far(np.where(self.continues, 0.0, np.arange(len(values)))).astype(np.intp)
        return np.asarray(np.bincount(first, values)[first])

    def capped(self, values: Array, most: float) -> Array:
        """What counts of each section's `values`, if only the first `most` of a stretch does."""
        so_far = self.so_far(values)
        return np.minimum(so_far, most) - np.minimum(so_far - values, most)

    @property
    def ends(self) -> Mask:
        """Marks the last section of each stretch."""
        ends: Mask = np.bincount(self.tree.parent[self.continues], minlength=len(self.continues)) == 0
        return ends


@dataclass(frozen=True)
class BalancedDesign:
    """A system at its balanced design flows. Each array has a row for each section, and is in SI."""

    analysis: Solution
    tree: Tree

    @property
    def system(self) -> System:
        return self.analysis.system

    @property
    def state(self) -> State:
        return self.analysis.state

    @cached_property
    def velocity(self) -> Array:
        return np.abs(self.state.velocity)

    @cached_property
    def liner(self) -> Array:
        return self.system.columns.number("liner", 0.0)

    @cached_property
    def is_leg(self) -> Mask:
        """Marks the sections that share the sound with others at their end towards the fan."""
        network = self.system.network
        is_leg: Mask = np.where(self.tree.supply, network.leaving[network.start], network.entering[network.end]) > 1
        return is_leg

    @cached_property
    def has_sound_power(self) -> Mask:
        """Marks the sections that give a maker's `sound_power`."""
        rows, _ = self.system.acoustics.spectra["sound_power"]
        return np.bincount(rows, minlength=len(self.system.ids)) > 0

    @cached_property
    def is_box(self) -> Mask:
        return self.system.columns.equals("controlled", True)

    @cached_property
    def is_rated_box(self) -> Mask:
        """Marks the boxes whose maker's `sound_power` stands for all that their damper makes."""
        return self.has_sound_power & self.is_box

    @cached_property
    def balancing_coefficient(self) -> Array:
        """The loss coefficient that the analysis asks each section's damper to add, on the section's velocity."""
        coefficient, outputs = np.zeros(len(self.system.ids)), self.analysis.outputs
        throttles = np.flatnonzero(throttling_sections(self.system, self.tree))
        for sections, table in ((self.analysis.terminals, "terminals"), (throttles, "balancing")):
            coefficient[sections] += np.nan_to_num(outputs[table]["damper_loss_coefficient"])
        return np.maximum(coefficient, 0.0)

    @cached_property
    def equipment_drop(self) -> Array:
        """What each section's equipment loses, whether that is its own field or is listed among its fittings."""
        drop = self.state.terms["equipment_pressure_drop"].copy()
        for losses in self.state.fitting_losses:
            if isinstance(losses.placed.fitting.acoustics, Grille):
                np.add.at(drop, losses.placed.section, losses.pressure_drop)
        return drop

    @cached_property
    def end_area(self) -> Array:
        """The area of each terminal's open end. After the fan, that is a fitting's `outlet_` section if it has one."""
        outlet = np.full(len(self.system.ids), np.nan)
        for losses in self.state.fitting_losses:
            if stated := read_opening(losses.placed.given, Diagnostics(), "outlet_"):
                np.fmax.at(outlet, losses.placed.section, stated.area)
        return np.where(self.tree.supply & ~np.isnan(outlet), outlet, self.system.ducts.area)

    @cached_property
    def lined_stretches(self) -> Stretches:
        """The runs of lined duct. A row with no length, such as an elbow's, does not end one."""
        return self.stretches_of((self.liner > 0) | (self.system.length == 0))

    def stretches_of(self, members: Mask) -> Stretches:
        """The stretches that these sections make. Any other section is a stretch by itself."""
        return self.stretches(members & members[self.tree.parent])

    def stretches(self, is_like_parent: Mask) -> Stretches:
        return Stretches(self.tree, is_like_parent & ~self.tree.root & ~self.is_leg)

    def area_of_legs(self, sections: Index) -> Array:
        """The area of all the sections just beyond each of these."""
        parent = self.tree.parent
        return np.asarray(np.bincount(parent + 1, self.system.ducts.area, len(parent) + 1)[sections + 1])
