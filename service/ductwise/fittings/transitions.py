"""Changes of section."""

from ductwise.fittings.fitting import LESSON, Loss, Site, fitting
from ductwise.fittings.parameters import OUTLET
from ductwise.physics.elementwise import Num, interp, minimum
from ductwise.physics.geometry import Opening
from ductwise.vocabulary.section import require_opening, section_field

_AREA_RATIOS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
_WEISBACH_CC = (0.624, 0.632, 0.643, 0.659, 0.681, 0.712, 0.755, 0.813, 0.892, 1.0)


def read_outlet(site: Site, grows: bool) -> tuple[Opening, Num]:
    """The outlet, and the small area over the large one. An outlet on the wrong side is refused."""
    outlet = require_opening(site.given, site.notes, "outlet_")
    ratio = site.duct.area / outlet.area if grows else outlet.area / site.duct.area
    site.notes.refuse(
        ratio > 1 + 1e-9,
        section_field(site.given, "outlet_"),
        "impossible",
        "The outlet ({outlet:area}) is {compared} than the inlet ({inlet:area}). Use {other}, or swap them.",
        outlet=outlet.area,
        inlet=site.duct.area,
        compared="smaller" if grows else "larger",
        other="a contraction" if grows else "an enlargement",
    )
    return outlet, minimum(ratio, 1.0)


@fitting(
    OUTLET,
    source=f"Borda-Carnot, in {LESSON}, equation 37.17",
    standing="confirmed",
    valid="Turbulent flow, with a duct downstream.",
    example={"outlet_diameter": "500 mm"},
)
def sudden_enlargement(site: Site) -> Loss:
    """An abrupt step to a larger duct: C = (1 − A1/A2)²."""
    _, ratio = read_outlet(site, grows=True)
    return Loss((1 - ratio) ** 2)


@fitting(
    OUTLET,
    reference="outlet",
    source=f"Borda-Carnot with Weisbach's Cc, in {LESSON}, equation 37.18 and table 37.3",
    standing="confirmed at area ratios 0.1, 0.5, 0.8 and 1; the points between are unconfirmed",
    valid="Turbulent flow; area ratio 0.1 to 1, and Cc is held at 0.624 below that.",
    example={"outlet_diameter": "315 mm"},
)
def sudden_contraction(site: Site) -> Loss:
    """An abrupt step to a smaller duct: C = (1/Cc − 1)²."""
    outlet, ratio = read_outlet(site, grows=False)
    site.notes.warn(
        ratio < 0.1 - 1e-9,
        "outside_range",
        "The area ratio is {ratio:.3g}. Weisbach's table starts at 0.1, and its first value is used.",
        ratio=ratio,
    )
    return Loss((1 / interp(ratio, _AREA_RATIOS, _WEISBACH_CC) - 1) ** 2, outlet)
