"""Dampers and louvres.

All are on the duct's velocity. Handbooks count `blade_angle` from 0, fully open; actuators count `open_angle`
from 0, shut. A damper takes either, and refuses a bare `angle`. With t the blade angle, ln C = −1.51 + b t over
the middle of the travel, and a parabola joins that line to each end: the open coefficient, and 1e6 when shut.
"""

from ductwise.engine.field import Quantity
from ductwise.engine.group import one_of, required
from ductwise.fittings.damper_curve import LEAKAGE_FROM, DamperCurve
from ductwise.fittings.fitting import Loss, Site, fitting
from ductwise.fittings.parameters import ANGLE
from ductwise.fittings.roles import TERMINAL, Damper
from ductwise.physics.elementwise import exp
from ductwise.quantities import kinds

OPPOSED_BLADE = DamperCurve(0.105, 35.0, 0.45)
PARALLEL_BLADE = DamperCurve(0.0842, 25.0, 0.45)
BUTTERFLY = DamperCurve(0.105, 35.0, 0.20)

BLADE_ANGLE = Quantity(
    "blade_angle", "The blades' angle from fully open: 0 is open, 90 shut.", kinds.ANGLE, (0, 90), default=0.0
)
OPEN_ANGLE = BLADE_ANGLE.renamed("open_angle", "The blades' angle from shut: 0 is shut, 90 open.")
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
    example={"blade_angle": 20},
    hints=_HINTS,
    role=Damper(OPPOSED_BLADE),
)
def opposed_blade_damper(site: Site) -> Loss:
    """Blades that turn against each other: b = 0.105 from 35°, and C = 0.45 when open."""
    return _damper_loss(site, OPPOSED_BLADE)


@fitting(
    _POSITION,
    source=_SOURCE,
    standing="model confirmed; giving the source's single-blade slope to parallel blades is derived from SMACNA's data",
    valid=_VALID,
    example={"blade_angle": 20},
    hints=_HINTS,
    role=Damper(PARALLEL_BLADE),
)
def parallel_blade_damper(site: Site) -> Loss:
    """Blades that turn together: b = 0.0842 from 25°, and C = 0.45 when open."""
    return _damper_loss(site, PARALLEL_BLADE)


@fitting(
    _POSITION,
    source=_SOURCE,
    standing="model confirmed; giving the opposed blades' slope to one blade is derived from SMACNA's data",
    valid=_VALID,
    example={"blade_angle": 20},
    hints=_HINTS,
    role=Damper(BUTTERFLY),
)
def butterfly_damper(site: Site) -> Loss:
    """One blade on a central spindle: b = 0.105 from 35°, and C = 0.2 when open."""
    return _damper_loss(site, BUTTERFLY)


@fitting(
    required(ANGLE.but("How far the louvre is open; 90 is fully open.", hard=(0, 90), above=True)),
    source="A textbook problem on a louvre in an extract duct",
    standing="confirmed as printed; it describes no real product",
    valid="That problem's louvre only.",
    example={"angle": 60},
    role=TERMINAL,
)
def louvre(site: Site) -> Loss:
    """One textbook's louvre: ln C = 2 (90 − angle)/180 − 1.25."""
    site.diagnostics.warn(
        True,
        "textbook_louvre",
        "This is one textbook's louvre, and real ones lose far more. Use `opposed_blade_damper`, "
        "`parallel_blade_damper` or `butterfly_damper`, or a maker's figures with `tabulated` or `equipment`.",
    )
    return Loss(exp(2 * (90 - site["angle"]) / 180 - 1.25))
