"""Dampers and louvres, on the duct's velocity."""

from ductwise.engine.group import required
from ductwise.fittings.fitting import Loss, Site, fitting
from ductwise.fittings.parameters import ANGLE
from ductwise.physics.elementwise import exp


@fitting(
    required(ANGLE.but("How far the louvre is open; 90 is fully open.", hard=(0, 90), above=True)),
    source="A textbook problem on a louvre in an extract duct",
    standing="confirmed as printed; it describes no real product",
    valid="That problem's louvre only.",
    example={"angle": 60},
)
def louvre(site: Site) -> Loss:
    """One textbook's louvre: ln C = 2 (90 − angle)/180 − 1.25."""
    site.notes.warn(
        True,
        "textbook_louvre",
        "This is one textbook's louvre, and real ones lose far more. Use `opposed_blade_damper`, "
        "`parallel_blade_damper` or `butterfly_damper`, or a maker's figures with `tabulated` or `equipment`.",
    )
    return Loss(exp(2 * (90 - site["angle"]) / 180 - 1.25))
