"""Makes the Altshul-Tsal friction factor continuous for the solver.

That factor steps up by 0.6 % as the flow rises, so for some pressures no flow balances the duct's loss. The solver is
given a steep ramp that leads up to the step. A duct that settles on the ramp has the flow of the step.
"""

import math

import numpy as np

from ductwise.physics.elementwise import Array
from ductwise.physics.friction import TURBULENT_FROM, duct_friction
from ductwise.systems.effects.losses import LossModel
from ductwise.systems.model import air_of

_RAMP_WIDTH = 1e-4  # This is a fraction of the flow at the step.
_AT_STEP = (0.018 / 0.11) ** 4  # The step is where the relative roughness plus 68/Re has this value.


class FrictionStep:
    """The sections `rows` have a step. Their loss jumps by `rise` in Pa where they reach their `flow` in m3/s."""

    def __init__(self, model: LossModel) -> None:
        system = model.system
        flow = np.full(len(system.ids), math.nan)
        for group in system.friction_groups:
            if group.given["method"] == "altshul_tsal" and group.wall.friction_factor is None:
                section, air = system.ducts.take(group.rows).section(), air_of(system.air, group.rows)
                at_unit_flow = duct_friction(section, 1 / section.area, air, group.wall, basis=group.given["basis"])
                reynolds = 68 / (_AT_STEP - group.wall.roughness / at_unit_flow.diameter)
                flow[group.rows] = np.where(reynolds > TURBULENT_FROM, reynolds / at_unit_flow.reynolds, math.nan)
        self.rows = np.flatnonzero(np.isfinite(flow))
        self.flow, self.rise = flow[self.rows], np.zeros(0)
        if len(self.rows):
            below, above = (model.own_drop(np.nan_to_num(flow) * (1 + side)) for side in (-1e-10, 1e-10))
            self.rise = (above - below)[self.rows]

    def ramp(self, flow: Array) -> Array:
        """What to add to each section's loss at these volume flows. It is zero except just below a step."""
        added, own = np.zeros(len(flow)), flow[self.rows]
        height = 1 - (1 - np.abs(own) / self.flow) / _RAMP_WIDTH
        added[self.rows] = np.where((height > 0) & (height <= 1), np.sign(own) * height * self.rise, 0.0)
        return added
