"""How much air moves: a volume flow, a mass flow or a velocity."""

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Quantity
from ductwise.engine.group import one_of
from ductwise.engine.reading import Given
from ductwise.physics.air import Air
from ductwise.physics.elementwise import Num
from ductwise.quantities import kinds

MAX_INCOMPRESSIBLE_VELOCITY = 100.0  # m/s, about Mach 0.3

FLOW = Quantity("flow", "The actual volume flow, at the stated air.", kinds.FLOW, (0, 1e4), (0, 500))
MASS_FLOW = Quantity("mass_flow", "The mass flow.", kinds.MASS_FLOW, (0, 1e5), (0, 1000))
VELOCITY = Quantity("velocity", "The mean velocity: flow over true area.", kinds.VELOCITY, (0, 1000))
INLET_VELOCITY = VELOCITY.renamed("inlet_velocity", "The mean velocity at the inlet.")
OUTLET_VELOCITY = VELOCITY.renamed("outlet_velocity", "The mean velocity at the outlet.")

FLOW_GROUP = one_of("flow", FLOW, MASS_FLOW, VELOCITY, required=True)


def read_volume_flow(given: Given, air: Air) -> Num | None:
    """The volume flow in m3/s from `flow` or `mass_flow`, or None if neither was given."""
    flow: Num | None = given["mass_flow"] / air.density if "mass_flow" in given else given.get("flow")
    return flow


def read_flow(given: Given, area: Num, air: Air) -> tuple[Num, Num]:
    """The volume flow in m3/s and the mean velocity in m/s through `area` m2, from any field of `FLOW_GROUP`."""
    flow = read_volume_flow(given, air)
    if flow is None:
        return given["velocity"] * area, given["velocity"]
    return flow, flow / area


def warn_if_fast(velocity: Num, diagnostics: Diagnostics) -> None:
    """Warn where `velocity` (m/s) is too high for the air to be treated as incompressible."""
    diagnostics.warn(
        velocity > MAX_INCOMPRESSIBLE_VELOCITY,
        "high_velocity",
        "The air moves at {velocity:velocity}. Above {fast:velocity} it is compressible and these formulas do "
        "not hold. Check the units of flow and size.",
        velocity=velocity,
        fast=MAX_INCOMPRESSIBLE_VELOCITY,
    )
