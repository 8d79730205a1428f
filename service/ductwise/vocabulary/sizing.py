"""The standard sizes that a duct is rounded to."""

from ductwise.catalog.size_series import SERIES as CATALOG
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Choice, ListOf, Quantity
from ductwise.engine.group import Group, Rivals
from ductwise.engine.reading import Given
from ductwise.errors import listed
from ductwise.quantities import kinds
from ductwise.vocabulary.section import DIAMETER

SERIES = Choice("series", "The standard sizes to round up to; `/v1/size-series` lists them.", tuple(CATALOG))
SIZES = ListOf(
    "sizes",
    "Your own sizes to round up to, in any order.",
    DIAMETER.renamed("size", "A diameter or a side."),
    (1, 500),
)
TOLERANCE = Quantity(
    "tolerance",
    "The part by which the next size down may exceed the velocity or the friction rate and still be chosen.",
    kinds.FRACTION,
    (0, 1),
    (0, 0.5),
    default=0.0,
)
ROUNDING = Group("rounding", (SERIES, SIZES, TOLERANCE), (Rivals((("series",), ("sizes",))),))


def read_sizes(given: Given, diagnostics: Diagnostics, shape: str) -> tuple[float, ...] | None:
    """The ascending sizes in m to which a duct of this `shape` is rounded, or None if no rounding was asked for."""
    if "sizes" in given:
        return tuple(sorted(set(given["sizes"])))
    if "series" not in given:
        return None
    sizes = CATALOG[given["series"]].sizes_for(shape)
    if not sizes:
        suitable = listed(name for name, series in CATALOG.items() if series.sizes_for(shape))
        message = f"`{given['series']}` has no sizes for a {shape.replace('_', ' ')} duct. Use {suitable}, or `sizes`."
        diagnostics.fail("series", "clash", message)
    return sizes
