"""Textbook fittings.

These reproduce the answers that two textbooks print. Do not design with them.
"""

from ductwise.engine.group import required
from ductwise.fittings.acoustics import Branching
from ductwise.fittings.fitting import fitting
from ductwise.fittings.legs import STRAIGHT, STRAIGHT_FLOW, Leg, flow_share, straight_opening
from ductwise.fittings.parameters import ANGLE
from ductwise.fittings.roles import TERMINAL, Junction
from ductwise.fittings.site import Loss, Site
from ductwise.fittings.sources import LESSON
from ductwise.physics.elementwise import exp


@fitting(
    required(ANGLE.but("How far the louvre is open; 90 is fully open.", hard=(0, 90), above=True)),
    source="A textbook problem on a louvre in an extract duct",
    standing="confirmed as printed; it describes no real product",
    valid="That problem's louvre only.",
    example={"angle": 60},
    role=TERMINAL,
    hints=dict.fromkeys(
        ("angle", "free_area_ratio", "discharge_coefficient", "direction"),
        "This is one textbook's louvre. For a real one, use `weather_louvre`.",
    ),
)
def louvre(site: Site) -> Loss:
    """One textbook's louvre: ln C = 2 (90 − angle)/180 − 1.25. For a real one, use `weather_louvre`."""
    site.diagnostics.warn(
        True,
        "textbook_louvre",
        "This is one textbook's louvre, and real ones lose some twenty times as much. Use `weather_louvre`, a damper "
        "such as `opposed_blade_damper`, or a maker's figures with `tabulated` or `equipment`.",
    )
    return Loss(exp(2 * (90 - site["angle"]) / 180 - 1.25))


@fitting(
    required(STRAIGHT_FLOW),
    STRAIGHT,
    reference="straight",
    source=f"{LESSON}, equation 37.15",
    standing="confirmed as printed; other sources put this coefficient on the common leg's velocity, which loses more",
    valid="Turbulent flow that is no faster in the straight leg than in the common one.",
    example={"straight_flow": "0.6 m3/s"},
    role=Junction(converges=False, path="straight"),
    acoustics=Branching(),
)
def takeoff_straight(site: Site) -> Loss:
    """The straight path past a take-off, as one textbook has it: C = 0.4 (1 − Vs/Vc)².

    For a real one, use `diverging_junction` with `path=straight`.
    """
    opening = straight_opening(site)
    straight = Leg(site, "straight leg", flow_share(site, "straight_flow"), opening.area / site.duct.area)
    straight.warn_outside("velocity", 0.0, 1.0)
    return Loss(0.4 * (1 - straight.velocity) ** 2, opening, site["straight_flow"])
