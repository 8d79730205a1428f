from ductwise.engine.calculation import Outputs, calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Choice, Flag, Quantity
from ductwise.engine.group import Group
from ductwise.engine.reading import Given
from ductwise.physics.air import GRAVITY, velocity_pressure
from ductwise.physics.elementwise import Num, Truth, negate, only_where
from ductwise.physics.friction import CHART, regime
from ductwise.quantities import kinds
from ductwise.vocabulary.air import AIR, DENSITY, VISCOSITY, read_air, warn_if_compressible
from ductwise.vocabulary.fields import FRICTION_RATE, LENGTH, NOT_NEGATIVE, PRESSURE_DROP, VELOCITY_PRESSURE
from ductwise.vocabulary.flow import FLOW, FLOW_GROUP, VELOCITY, read_flow, warn_if_fast
from ductwise.vocabulary.section import (
    AREA,
    EQUIVALENT_DIAMETER,
    HYDRAULIC_DIAMETER,
    require_section,
    section_group,
    warn_if_flat,
)
from ductwise.vocabulary.wall import BASIS, FRICTION_FACTOR, METHOD, ROUGHNESS, WALL, checked_friction, read_wall

MAX_VELOCITY = VELOCITY.renamed("max_velocity", "The highest velocity allowed.", above=True, plausible=(0, 100))
MAX_FRICTION_RATE = FRICTION_RATE.renamed("max_friction_rate", "The highest friction rate allowed.", above=True)


@calculation(
    inputs=(
        FLOW_GROUP,
        section_group(required=True),
        LENGTH,
        WALL,
        AIR,
        Group("method", (METHOD, BASIS)),
        Group("limits", (MAX_VELOCITY, MAX_FRICTION_RATE)),
    ),
    outputs=(
        PRESSURE_DROP.but("The friction loss over the length.", needs="a `length`", needs_inputs=("length",)),
        FRICTION_RATE,
        Quantity(
            "head_loss",
            "The loss as a column of the fluid.",
            kinds.LENGTH,
            NOT_NEGATIVE,
            needs="a `length`",
            needs_inputs=("length",),
        ),
        FLOW,
        VELOCITY,
        VELOCITY_PRESSURE,
        Quantity("reynolds", "The Reynolds number, on the `basis`.", kinds.RATIO, NOT_NEGATIVE),
        Choice("regime", "Laminar below Re 2300, turbulent from 4000.", ("laminar", "transitional", "turbulent")),
        FRICTION_FACTOR.but(
            "The Darcy friction factor, on the `basis`.", needs="a `flow` above zero", needs_inputs=("flow",)
        ),
        Quantity(
            "compression_factor",
            "How many times more a compressed flexible duct loses than `friction_factor` alone gives.",
            kinds.RATIO,
            NOT_NEGATIVE,
            needs="a `compression`",
            needs_inputs=("compression",),
        ),
        AREA,
        HYDRAULIC_DIAMETER,
        EQUIVALENT_DIAMETER,
        ROUGHNESS.but(
            needs="a `roughness` or material in use, which `chart` and a given friction factor are not",
            needs_inputs=("roughness",),
        ),
        DENSITY.but("The density used."),
        VISCOSITY.but("The dynamic viscosity used."),
        Flag(
            "within_limits",
            "Whether the duct keeps its limits.",
            needs="a `max_velocity` or `max_friction_rate`",
            needs_inputs=("max_velocity", "max_friction_rate"),
        ),
    ),
    example={"flow": "500 cfm", "diameter": "10 in", "length": "30 m"},
)
def friction_drop(given: Given, diagnostics: Diagnostics) -> Outputs:
    """Pressure lost to friction in a straight duct.

    Darcy-Weisbach for a round, rectangular or flat oval duct, in laminar or turbulent flow. Give one of
    `flow`, `mass_flow` and `velocity`, and a section.
    """
    section = require_section(given, diagnostics)
    air = read_air(given, diagnostics)
    wall = read_wall(given, diagnostics)
    flow, velocity = read_flow(given, section.area, air)
    warn_if_fast(velocity, diagnostics)
    warn_if_flat(section, diagnostics)
    friction = checked_friction(given, diagnostics, section, velocity, air, wall)
    outputs = {
        "friction_rate": friction.rate,
        "flow": flow,
        "velocity": velocity,
        "velocity_pressure": velocity_pressure(air.density, velocity),
        "reynolds": friction.reynolds,
        "regime": regime(friction.reynolds),
        "friction_factor": only_where(velocity > 0, friction.factor),
        "area": section.area,
        "hydraulic_diameter": section.hydraulic_diameter,
        "equivalent_diameter": section.equivalent_diameter,
        "density": air.density,
        "viscosity": air.viscosity,
    }
    if wall.friction_factor is None and given["method"] != CHART:
        outputs["roughness"] = wall.roughness
    if wall.compression is not None:
        outputs["compression_factor"] = friction.compression_factor
    if "length" in given:
        drop = outputs["pressure_drop"] = friction.rate * given["length"]
        outputs["head_loss"] = drop / (air.density * GRAVITY)
        warn_if_compressible(drop, air, diagnostics)
    if "max_velocity" in given or "max_friction_rate" in given:
        too_fast = _check_limit(MAX_VELOCITY, velocity, given, diagnostics)
        loses_too_much = _check_limit(MAX_FRICTION_RATE, friction.rate, given, diagnostics)
        outputs["within_limits"] = negate(too_fast | loses_too_much)
    return outputs


def _check_limit(limit: Quantity, value: Num, given: Given, diagnostics: Diagnostics) -> Truth:
    """Warn where `value` exceeds the field `limit`, if that was given, and return where it does."""
    if limit.name not in given:
        return False
    kind = limit.kind.name
    exceeded: Truth = value > given[limit.name] * (1 + 1e-9)
    message = f"The {kind.replace('_', ' ')} is {{value:{kind}}}, over the `{limit.name}` of {{limit:{kind}}}."
    diagnostics.warn(exceeded, f"over_{limit.name}", message, value=value, limit=given[limit.name])
    return exceeded
