"""The loss to wall friction along each section."""

import math

import numpy as np

from ductwise.engine.field import UNBOUNDED, Quantity
from ductwise.engine.group import Group
from ductwise.physics.elementwise import Array
from ductwise.physics.friction import duct_friction
from ductwise.quantities import kinds
from ductwise.systems.diagnostics import SystemDiagnostics
from ductwise.systems.effects.effect import Effect, pressure_output
from ductwise.systems.model import air_of
from ductwise.systems.state import State
from ductwise.vocabulary.fields import FRICTION_RATE, NOT_NEGATIVE
from ductwise.vocabulary.flow import warn_if_fast
from ductwise.vocabulary.section import warn_if_flat
from ductwise.vocabulary.wall import BASIS, FRICTION_FACTOR, METHOD, WALL, checked_friction

FRICTION_METHOD = Group("method", (METHOD, BASIS))


class FrictionEffect(Effect):
    """The Darcy-Weisbach loss, by each section's own wall, `method` and `basis`."""

    inherited_fields = (WALL, FRICTION_METHOD)
    columns = (
        FRICTION_RATE.but(hard=UNBOUNDED),
        pressure_output("friction_loss", "The loss to friction over the length."),
    )
    detail_columns = (
        Quantity("reynolds", "The Reynolds number, on the `basis`.", kinds.RATIO, NOT_NEGATIVE),
        FRICTION_FACTOR.but("The Darcy friction factor, on the `basis`.", needs="a flow that is not zero"),
    )

    def step(self, state: State, diagnostics: SystemDiagnostics | None) -> State:
        flow, all_air = state.flow, state.air
        rate, factor, reynolds = np.zeros((3, len(flow)))
        for group in self.system.friction_groups:
            # Most systems have just one group, and a slice of all the rows copies nothing.
            rows, given = group.rows if len(group.rows) < len(flow) else slice(None), group.given
            section, air = state.ducts.take(rows).section(), air_of(all_air, rows)
            speed = np.abs(flow[rows]) / section.area
            with self.checks(diagnostics, group.rows) as checks:
                if diagnostics is None:
                    friction = duct_friction(section, speed, air, group.wall, given["method"], given["basis"])
                else:
                    warn_if_fast(speed, checks)
                    warn_if_flat(section, checks)
                    friction = checked_friction(given, checks, section, speed, air, group.wall)
                rate[rows], factor[rows], reynolds[rows] = friction.rate, friction.factor, friction.reynolds
        factor[flow == 0] = math.nan
        signed_rate: Array = np.copysign(rate, flow)
        loss = signed_rate * self.system.length
        return state.with_term(
            "friction_loss", loss, friction_rate=signed_rate, friction_factor=factor, reynolds=reynolds
        )
