"""The Altshul-Tsal factor steps up by 0.6 % as the flow rises, so some pressures drive no flow at all through a duct.

For the solver a steep ramp leads up to the step. A duct that settles on it has the flow of the step.
"""

import math

import numpy as np

from ductwise.physics.elementwise import Array
from ductwise.physics.friction import TURBULENT_FROM, duct_friction
from ductwise.systems.effects.losses import LossModel

_WIDTH = 1e-4  # of the flow
_AT_STEP = (0.018 / 0.11) ** 4  # the relative roughness plus 68/Re


class FrictionStep:
    """`flow` is the volume flow at which each section's loss steps up by `rise`, and NaN where it never does."""

    def __init__(self, model: LossModel) -> None:
        system = model.system
        self.flow = np.full(len(system.ids), math.nan)
        for friction_group in system.friction_groups:
            if friction_group.given["method"] == "altshul_tsal" and friction_group.wall.friction_factor is None:
                section, basis = system.ducts.take(friction_group.rows).section(), friction_group.given["basis"]
                at_unit_flow = duct_friction(
                    section, 1 / section.area, friction_group.air, friction_group.wall, basis=basis
                )
                reynolds = 68 / (_AT_STEP - friction_group.wall.roughness / at_unit_flow.diameter)
                self.flow[friction_group.rows] = np.where(
                    reynolds > TURBULENT_FROM, reynolds / at_unit_flow.reynolds, math.nan
                )
        self.rows = np.flatnonzero(np.isfinite(self.flow))
        self.rise = np.zeros(0)
        if len(self.rows):
            below, above = (model.own_drop(np.nan_to_num(self.flow) * (1 + side)) for side in (-1e-10, 1e-10))
            self.rise = (above - below)[self.rows]

    def ramp(self, flow: Array) -> Array:
        """What to add to each section's loss."""
        added, own = np.zeros(len(flow)), flow[self.rows]
        height = 1 - (1 - np.abs(own) / self.flow[self.rows]) / _WIDTH
        added[self.rows] = np.where((height > 0) & (height <= 1), np.sign(own) * height * self.rise, 0.0)
        return added
