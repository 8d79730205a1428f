"""Dampers.

All are on the duct's velocity. Handbooks count `blade_angle` from 0, fully open; actuators count `open_angle`
from 0, shut. A control damper takes either, and refuses a bare `angle`. With t the blade angle, ln C = −1.51 + b t over
the middle of the travel, and a parabola joins that line to each end: the open coefficient, and 1e6 when shut.
"""

from ductwise.engine.field import Quantity
from ductwise.engine.group import one_of
from ductwise.fittings.acoustics import Blades
from ductwise.fittings.blending import ramp
from ductwise.fittings.damper_curve import LEAKAGE_FROM, DamperCurve
from ductwise.fittings.fitting import fitting
from ductwise.fittings.parameters import FIRE_DAMPER_STYLES, STYLE
from ductwise.fittings.roles import Damper, OneWay
from ductwise.fittings.site import Loss, RatedLoss, Site, shape_of
from ductwise.fittings.sources import ASHRAE
from ductwise.physics.air import velocity_pressure
from ductwise.quantities import kinds
from ductwise.vocabulary.fields import PRESSURE_DROP

OPPOSED_BLADE = DamperCurve(0.105, 35.0, 0.45)
PARALLEL_BLADE = DamperCurve(0.0842, 25.0, 0.45)
BUTTERFLY = Damper(DamperCurve(0.105, 35.0, 0.20), rectangular_curve=DamperCurve(0.095, 35.0, 0.08))
_FIRE_DAMPER_COEFFICIENTS = dict(zip(FIRE_DAMPER_STYLES, (0.46, 0.19, 0.12, 0.37, 0.18), strict=True))

BLADE_ANGLE = Quantity(
    "blade_angle", "The blades' angle from fully open: 0 is open, 90 shut.", kinds.ANGLE, (0, 90), default=0.0
)
OPEN_ANGLE = BLADE_ANGLE.renamed("open_angle", "The blades' angle from shut: 0 is shut, 90 open.")
OPENING_PRESSURE = PRESSURE_DROP.renamed(
    "opening_pressure", "The pressure that it takes to lift the blades.", default=18.0, plausible=(1, 500)
)
_POSITION = one_of(
    "position", BLADE_ANGLE.but(plausible=(0, LEAKAGE_FROM)), OPEN_ANGLE.but(plausible=(90 - LEAKAGE_FROM, 90))
)
_SOURCE = "Haves, Norford, DeSimone and Mei, ASHRAE 825-RP, as the Modelica Buildings library has it"
_VALID = "Turbulent flow; up to 75° from open, past which leakage governs."
_LEAKAGE_HINT = "So nearly shut, the loss depends on how the damper leaks: use the maker's figures with `tabulated`."
_HINTS = {
    "blade_angle": _LEAKAGE_HINT,
    "open_angle": _LEAKAGE_HINT,
    "angle": "An angle can count from either end, and the wrong one is wrong a hundredfold. "
    "Give `blade_angle` (0 is fully open) or `open_angle` (90 is fully open).",
}


def _damper_loss(site: Site, curve: DamperCurve) -> Loss:
    angle = 90 - site["open_angle"] if "open_angle" in site.given else site["blade_angle"]
    return Loss(curve.coefficient(angle))


@fitting(
    _POSITION,
    source=_SOURCE,
    standing="confirmed",
    valid=_VALID,
    example={"size": "400x300", "blade_angle": 20},
    hints=_HINTS,
    role=Damper(OPPOSED_BLADE),
    acoustics=Blades(),
    also_called="damper, volume damper, balancing damper, control damper, multi-leaf damper, vcd, obd",
)
def opposed_blade_damper(site: Site) -> Loss:
    """Blades that turn against each other: b = 0.105 from 35°, and C = 0.45 when open."""
    return _damper_loss(site, OPPOSED_BLADE)


@fitting(
    _POSITION,
    source=_SOURCE,
    standing="model confirmed; giving the source's single-blade slope to parallel blades is derived from SMACNA's data",
    valid=_VALID,
    example={"size": "400x300", "blade_angle": 20},
    hints=_HINTS,
    role=Damper(PARALLEL_BLADE),
    acoustics=Blades(),
    also_called="damper, control damper, multi-leaf damper",
)
def parallel_blade_damper(site: Site) -> Loss:
    """Blades that turn together: b = 0.0842 from 25°, and C = 0.45 when open."""
    return _damper_loss(site, PARALLEL_BLADE)


@fitting(
    _POSITION,
    source=f"{_SOURCE}. Rectangular: {ASHRAE}, CR9-1",
    standing="round is derived from the confirmed model and SMACNA's data, and later ASHRAE editions give 0.60 when "
    "open; rectangular is our own fit: 7 of 8 fitted values within 15 %, worst 17 %",
    valid=_VALID,
    example={"blade_angle": 20},
    hints=_HINTS,
    role=BUTTERFLY,
    acoustics=Blades(one_blade=True),
    also_called="damper, volume damper, balancing damper, single-blade damper, vcd",
)
def butterfly_damper(site: Site) -> Loss:
    """One blade on a central spindle: b = 0.105 from 35°, and C = 0.2 when open. Rectangular: 0.095 and 0.08."""
    return _damper_loss(site, BUTTERFLY.curve_for(shape_of(site.duct)))


@fitting(
    STYLE.but("How the damper is built.", choices=FIRE_DAMPER_STYLES, default="curtain_a"),
    source=f"{ASHRAE}, CR9-6 and CD9-3; later editions, CR9-3 and CR9-4; CR9-5 from one open calculator only",
    standing="confirmed constants; the two bladed ones are for open control dampers, so their use here is derived",
    valid="Fully open. Size does not enter, though the frame takes more of a small damper: prefer a maker's figure.",
    example={"style": "curtain_b"},
    guessed=("style",),
    hints=dict.fromkeys(
        ("blade_angle", "open_angle"), "It stands open. Use `opposed_blade_damper` or `parallel_blade_damper`."
    ),
    also_called="damper, smoke damper, fire smoke damper, curtain damper, fd, fsd",
)
def fire_damper(site: Site) -> Loss:
    """An open fire, smoke or combination damper.

    C = 0.46 for `curtain_a` (blades and frame in the air stream), 0.19 for `curtain_b` (blades out of it), 0.12 for
    `curtain_c` (both out of it), 0.37 for `crimped_blades` and 0.18 for `airfoil_blades`.
    """
    return Loss(_FIRE_DAMPER_COEFFICIENTS[site["style"]])


@fitting(
    OPENING_PRESSURE,
    source="The data sheet of one product, Greenheck ES-40 at 914 mm square",
    standing="our own fit to its two figures; the 2.8 probably holds an entry and an exit, and reads high in a duct",
    valid="0.5 to 6 m/s. Below that the opening pressure falls to zero with the flow, which is derived.",
    example={"size": "600x600"},
    role=OneWay(),
    also_called="damper, gravity damper, non-return damper, check damper, backdraught damper, shutter, bdd",
)
def backdraft_damper(site: Site) -> RatedLoss:
    """Blades that the air lifts: Δp = `opening_pressure` + 2.8 ρ V² / 2. Against reverse flow it shuts."""
    site.diagnostics.warn(
        True,
        "one_product",
        "`backdraft_damper` is fitted to one product, and others differ much. Prefer the maker's figures.",
    )
    site.warn_outside("`velocity`", site.velocity, 0.5, 6.0, kind="velocity", only=site.flow > 0)
    lifting = site["opening_pressure"] * ramp(site.velocity, 0, 0.5)
    return RatedLoss(lifting + 2.8 * velocity_pressure(site.air.density, site.velocity))
