"""Where flows split or meet. The request's section and flow are the common leg's."""

from ductwise.engine.group import required
from ductwise.fittings.fitting import LESSON, Loss, Site, fitting
from ductwise.physics.elementwise import Num, divide, minimum
from ductwise.vocabulary.flow import FLOW
from ductwise.vocabulary.section import read_opening, section_group

STRAIGHT_FLOW = FLOW.renamed("straight_flow", "The flow in a junction's straight leg.")
STRAIGHT = section_group("straight_")


def flow_share(site: Site, name: str) -> Num:
    """A leg's part of the common flow, from 0 to 1."""
    site.notes.refuse(
        site[name] > site.flow * (1 + 1e-9),
        name,
        "impossible",
        "`{name}` is {leg:flow}, more than the {common:flow} of the common leg. The request's own flow and "
        "section are the common leg's.",
        name=name,
        leg=site[name],
        common=site.flow,
    )
    return minimum(divide(site[name], site.flow), 1.0)


@fitting(
    required(STRAIGHT_FLOW),
    STRAIGHT,
    reference="straight",
    source=f"{LESSON}, equation 37.15",
    standing="confirmed as printed; other sources put this coefficient on the common leg's velocity, which loses more",
    valid="Turbulent flow that is no faster in the straight leg than in the common one.",
    example={"straight_flow": "0.6 m3/s"},
    junction=True,
)
def takeoff_straight(site: Site) -> Loss:
    """The straight path past a take-off, as one textbook has it: C = 0.4 (1 − Vs/Vc)²."""
    straight = read_opening(site.given, site.notes, "straight_") or site.duct
    ratio = flow_share(site, "straight_flow") * site.duct.area / straight.area
    site.notes.warn(
        ratio > 1 + 1e-9,
        "outside_range",
        "The air speeds up in the straight leg ({ratio:.3g} times), and the formula is for air that slows down.",
        ratio=ratio,
    )
    return Loss(0.4 * (1 - ratio) ** 2, straight, site["straight_flow"])
