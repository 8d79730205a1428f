"""Offsets.

Turns that are so close that they act on one another. C is for the whole, on the inlet's velocity. For any other
offset, add its two elbows.
"""

from ductwise.engine.field import Whole
from ductwise.engine.group import required
from ductwise.fittings.acoustics import Turn
from ductwise.fittings.fitting import fitting
from ductwise.fittings.parameters import LENGTH
from ductwise.fittings.roles import Elbow
from ductwise.fittings.site import Loss, Site
from ductwise.fittings.sources import ASHRAE, SMACNA, own_fit
from ductwise.fittings.turns import mitre_aspect_factor
from ductwise.physics.elementwise import exp
from ductwise.physics.geometry import RECTANGULAR, ROUND

PLANES = Whole("planes", "1 for a Z; 2 if the second turn is at right angles to the first.", (1, 2), default=1)
_ADD_ELBOWS = "List its elbows one by one."


@fitting(
    required(LENGTH.but("The distance between the centrelines of the inlet and the outlet.")),
    PLANES,
    source=f"{ASHRAE}, CR3-17; {SMACNA}, A-7J",
    standing=own_fit(55, 95, 33),
    valid="Rectangular duct; x up to 10; height over width 0.25 to 8.",
    example={"size": "400x300", "length": "800 mm"},
    role=Elbow(),
    acoustics=Turn("mitred", turns=2),
    also_called="z bend, s bend, double elbow, offset, jog",
)
def z_elbow(site: Site) -> Loss:
    """Two rectangular 90° mitres close together, with no vanes. Near x = 2 they lose almost twice as much as apart.

    With x = length / W, one plane: C = (2.55 + 7.57 exp(−x/1.51)) (1 − exp(−(x/1.31)^2.5)). Two planes:
    C = 1.2 + (0.66 + 1.88 exp(−x/8.3)) (1 − exp(−x/0.49)). Both take the mitre's factor for height over width.
    """
    site.require_shape(RECTANGULAR, f"{_ADD_ELBOWS} Two 30° turns make an `offset`.")
    x = site["length"] / site.section.width
    site.warn_outside("`length` over the width", x, 0.0, 10.0, "Use two of `mitred_elbow`.")
    if site["planes"] == 1:
        square = (2.55 + 7.57 * exp(-x / 1.51)) * (1 - exp(-((x / 1.31) ** 2.5)))
    else:
        square = 1.2 + (0.66 + 1.88 * exp(-x / 8.3)) * (1 - exp(-x / 0.49))
    return Loss(mitre_aspect_factor(site) * square)


@fitting(
    source=f"{SMACNA}, A-7K",
    standing="confirmed",
    valid="Round duct; 0.5 to 3 diameters between the turns.",
    role=Elbow(),
    also_called="s bend, jog, set, swan neck",
)
def offset(site: Site) -> Loss:
    """Two 30° turns that move a round duct aside: C = 0.16."""
    site.require_shape(ROUND, f"{_ADD_ELBOWS} Two 90° mitres make a `z_elbow`.")
    return Loss(0.16)


@fitting(
    source=f"{ASHRAE}, CD6-4",
    standing="confirmed",
    valid="Round duct.",
    role=Elbow(),
    also_called="dip, beam, duck under, double offset",
)
def duct_dip(site: Site) -> Loss:
    """A round duct that goes under a beam and up again: C = 0.24."""
    site.require_shape(ROUND, _ADD_ELBOWS)
    return Loss(0.24)
