"""Runs a fitting's formula, and turns its loss coefficient into a pressure drop."""

from dataclasses import dataclass

from ductwise.engine.group import Inputs
from ductwise.fittings.fitting import Fitting, Loss, RatedLoss, Site, as_section
from ductwise.physics.air import velocity_pressure
from ductwise.physics.elementwise import Num, divide, maximum, only_where
from ductwise.physics.friction import TURBULENT_FROM
from ductwise.physics.geometry import Opening
from ductwise.vocabulary.flow import warn_if_fast

# This stands in for a fitting when the caller gives a `loss_coefficient`. It is not listed in the library.
GIVEN_COEFFICIENT = Fitting(
    name="loss_coefficient",
    description="A coefficient that the caller gives.",
    formula=lambda site: Loss(site["loss_coefficient"]),
    parameters=Inputs(()),
    reference="inlet",
    source="The caller's coefficient",
    standing="the caller's own data",
    valid="",
    example={},
    role=None,
    needs_section=True,
    hints={},
)


@dataclass(slots=True)
class Evaluated:
    """One fitting's loss of total pressure in Pa, with its loss coefficient.

    `leg` and `velocity` (m/s) are those that the coefficient refers to. Equipment with no section has only a
    `pressure_drop`.
    """

    pressure_drop: Num
    coefficient: Num | None = None
    leg: Opening | None = None
    velocity: Num | None = None


def evaluate(fitting: Fitting, site: Site) -> Evaluated:
    """The loss of one `fitting` at `site`. Warnings and errors go to the site's diagnostics."""
    loss = fitting.formula(site)
    if site.opening is None:
        assert isinstance(loss, RatedLoss)
        return Evaluated(loss.pressure_drop)
    leg = site.opening
    inlet_velocity = velocity = site.given.get("velocity", site.flow / leg.area)
    if isinstance(loss, Loss) and loss.leg is not None:
        leg = loss.leg
        velocity = (site.flow if loss.flow is None else loss.flow) / leg.area
    warn_if_fast(maximum(velocity, inlet_velocity), site.diagnostics)
    pressure = velocity_pressure(site.air.density, velocity)
    if isinstance(loss, RatedLoss):
        return Evaluated(
            loss.pressure_drop, only_where(pressure > 0, divide(loss.pressure_drop, pressure)), leg, velocity
        )
    if fitting is not GIVEN_COEFFICIENT:
        reynolds = site.reynolds(velocity, as_section(leg).hydraulic_diameter)
        site.diagnostics.warn(
            (reynolds > 0) & (reynolds < TURBULENT_FROM),
            "low_reynolds",
            "At Re {reynolds:.0f} the flow is not turbulent, and the fitting loses more than its coefficient says.",
            reynolds=reynolds,
        )
    return Evaluated(loss.coefficient * pressure, loss.coefficient, leg, velocity)
