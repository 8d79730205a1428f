"""The fields for a duct's wall and its friction method, and the checks on the range of that method."""

from collections.abc import Iterator, Mapping
from typing import Any

from ductwise.catalog.materials import DEFAULT_MATERIAL, FLEXIBLE, MATERIALS
from ductwise.engine.columns import Columns
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Choice, Quantity
from ductwise.engine.group import Group, Rivals
from ductwise.engine.reading import Given
from ductwise.physics import friction as laws
from ductwise.physics.air import Air
from ductwise.physics.elementwise import Mask, Num, anywhere
from ductwise.physics.friction import CHART, COLEBROOK, EQUIVALENT, HYDRAULIC, Friction, Wall
from ductwise.physics.geometry import FLAT_OVAL, ROUND, Section
from ductwise.quantities import kinds

MATERIAL = Choice(
    "material",
    "The wall's material; `/v1/materials` lists their roughness.",
    tuple(MATERIALS),
    default=DEFAULT_MATERIAL,
)
ROUGHNESS = Quantity("roughness", "The wall's absolute roughness.", kinds.ROUGHNESS, (0, 0.05), (4e-7, 0.01))
COMPRESSION = Quantity(
    "compression",
    "For flexible duct: 1 less the installed length over the stretched length. It implies `material=flexible`.",
    kinds.FRACTION,
    (0, 0.9),
)
FRICTION_FACTOR = Quantity("friction_factor", "The Darcy friction factor.", kinds.RATIO, (0, 100), (0, 0.2), above=True)
_LEAST_DARCY = 0.008  # the Darcy friction factor of a smooth wall at Re 1e7
FANNING_FRICTION_FACTOR = FRICTION_FACTOR.renamed(
    "fanning_friction_factor",
    "The Fanning friction factor, a quarter of Darcy's.",
    hard=(0, 25),
    plausible=(0.002, 0.05),
)
_FACTORS = (("friction_factor",), ("fanning_friction_factor",))


def _conflicts(rows: Columns, shared: Mapping[str, Any]) -> Iterator[tuple[str, Mask]]:
    """`compression` is for flexible duct only, so a row's own wall drops a shared compression, and the other way round.

    A shared `roughness` stays with a compressed row, since it may well be that of flexible duct.
    """
    own_wall = rows.has("material", "roughness", "friction_factor", "fanning_friction_factor")
    yield "compression", (own_wall & ~rows.equals("material", FLEXIBLE)) | rows.equals("method", CHART)
    if "compression" in rows.by_name:
        compressed = rows.number("compression") > 0
        yield "friction_factor", compressed
        yield "fanning_friction_factor", compressed
        if shared.get("material") != FLEXIBLE:
            yield "material", compressed
        if shared.get("method") == CHART:
            yield "method", compressed


WALL = Group(
    "wall",
    (MATERIAL, ROUGHNESS, COMPRESSION, FRICTION_FACTOR, FANNING_FRICTION_FACTOR),
    (Rivals((("material",), ("roughness",), *_FACTORS)),),
    _conflicts,
)

METHOD = Choice(
    "method",
    "The friction law in turbulent flow. `chart` is a textbook's power law for galvanized duct, not the ASHRAE chart.",
    (*laws.CORRELATIONS, CHART),
    default=COLEBROOK,
)
BASIS = Choice(
    "basis",
    "If not round: `hydraulic` uses the true velocity and hydraulic diameter, `equivalent` the round duct of equal "
    "friction.",
    (HYDRAULIC, EQUIVALENT),
    default=HYDRAULIC,
)


def read_wall(given: Given, diagnostics: Diagnostics) -> Wall:
    """The wall that the fields of `WALL` describe, with a Fanning friction factor converted to Darcy's.

    A `compression` implies flexible duct, and is refused together with any other material.
    """
    factor = given.get("friction_factor")
    if factor is not None:
        diagnostics.warn(
            factor < _LEAST_DARCY,
            "implausible_value",
            "`friction_factor` is {factor:ratio}, too low for Darcy's. If it is Fanning's, which is a quarter of that, "
            "send it as `fanning_friction_factor`.",
            factor=factor,
        )
    if "fanning_friction_factor" in given:
        factor = 4 * given["fanning_friction_factor"]
    material = given["material"]
    compression = given.get("compression")
    if compression is not None:
        material = given.get("material", FLEXIBLE)
        if material != FLEXIBLE or factor is not None or given.get("method") == CHART:
            diagnostics.refuse(
                compression > 0,
                "compression",
                "clash",
                "`compression` is for non-metallic flexible duct. Use it with `material=flexible` or a `roughness`, "
                "and with no given friction factor and no `method=chart`.",
            )
    return Wall(given["roughness"] if "roughness" in given else MATERIALS[material].roughness, factor, compression)


def checked_friction(
    given: Given, diagnostics: Diagnostics, section: Section, velocity: Num, air: Air, wall: Wall
) -> Friction:
    """`duct_friction` by the request's `method` and `basis`, with warnings where that method is out of its range.

    `velocity` is the flow over the section's true area, in m/s.
    """
    method = given.get("method", COLEBROOK)
    friction = laws.duct_friction(section, velocity, air, wall, method, given.get("basis", HYDRAULIC))
    reynolds = friction.reynolds
    if anywhere(reynolds < laws.TURBULENT_FROM):
        _warn_if_not_turbulent(reynolds, section, wall, diagnostics)
    if wall.friction_factor is not None:
        diagnostics.warn("method" in given, "unused_input", "The given friction factor is used, and `method` is not.")
    elif method == CHART:
        diagnostics.warn(
            True,
            "chart_method",
            "`chart` is a textbook's power law for galvanized duct and not the ASHRAE chart. It runs 10 to 30 % "
            "above Colebrook, and takes no account of the wall.",
        )
    else:
        _check_correlation(method, reynolds, wall.roughness / friction.diameter, given, diagnostics)
    if wall.compression is not None:
        _check_compression(wall.compression, section, friction.diameter, diagnostics)
    return friction


def _warn_if_not_turbulent(reynolds: Num, section: Section, wall: Wall, diagnostics: Diagnostics) -> None:
    diagnostics.warn(
        (reynolds >= laws.LAMINAR_BELOW) & (reynolds < laws.TURBULENT_FROM),
        "transitional_flow",
        "At Re {reynolds:.0f} the flow is between laminar and turbulent, where no friction factor is certain.",
        reynolds=reynolds,
    )
    if section.shape == FLAT_OVAL and wall.friction_factor is None:
        diagnostics.warn(
            (reynolds > 0) & (reynolds < laws.LAMINAR_BELOW),
            "outside_range",
            "Laminar flow in a flat oval is worked out with a round duct's 64/Re. It may lose up to half as much more.",
        )


def _check_compression(compression: Num, section: Section, diameter: Num, diagnostics: Diagnostics) -> None:
    """Warn where a compressed flexible duct is outside the range of `compression_factor`."""
    diagnostics.warn(
        (compression > 0.3) | ((compression > 0) & ((diameter < 0.15) | (diameter > 0.4))),
        "outside_range",
        "The allowance for compression holds to 30 % and from {low:size} to {high:size}.",
        low=0.15,
        high=0.4,
    )
    if section.shape != ROUND:
        diagnostics.warn(compression > 0, "outside_range", "The allowance for compression is for round duct.")


def _check_correlation(method: str, reynolds: Num, relative: Num, given: Given, diagnostics: Diagnostics) -> None:
    """Warn where `reynolds` or the `relative` roughness is out of range, and refuse a roughness that fills the duct."""
    lowest = 5000.0 if method == "swamee_jain" else laws.TURBULENT_FROM
    outside = (relative > laws.MAX_RELATIVE_ROUGHNESS) | (reynolds > laws.MAX_REYNOLDS)
    outside = outside | ((reynolds >= laws.TURBULENT_FROM) & (reynolds < lowest))
    if not anywhere(outside):
        return
    diagnostics.refuse(
        relative >= 0.5,
        "roughness" if "roughness" in given else "material",
        "impossible",
        "The roughness is {relative:.3g} of the diameter, which leaves no duct. Check the units of both.",
        relative=relative,
    )
    diagnostics.warn(
        outside,
        "outside_range",
        "`{method}` holds for Re {lowest:.0f} to 1e8 and a relative roughness up to 0.05. Here they are "
        "{reynolds:.4g} and {relative:.3g}.",
        method=method,
        lowest=lowest,
        reynolds=reynolds,
        relative=relative,
    )
