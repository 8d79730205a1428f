"""Series of standard duct sizes."""

from collections.abc import Iterable
from dataclasses import dataclass

from ductwise.physics.geometry import ROUND
from ductwise.quantities.units import LENGTH


@dataclass(frozen=True, slots=True)
class Series:
    """A series of standard sizes, ascending and in m. `diameters` or `sides` is empty if it serves only one shape."""

    name: str
    description: str
    diameters: tuple[float, ...]
    sides: tuple[float, ...]
    source: str

    def sizes_for(self, shape: str) -> tuple[float, ...]:
        """The diameters for a round duct, and the sides for any other shape."""
        return self.diameters if shape == ROUND else self.sides


def _metres(symbol: str, sizes: Iterable[int]) -> tuple[float, ...]:
    return tuple(float(LENGTH.units[symbol].to_si(float(size))) for size in sorted(sizes))


_PREFERRED = (63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250)
_ADDITIONAL = (150, 300, 355, 450, 560, 710, 900, 1120)
_SIDES = (100, 150, 200, 250, 300, 400, 500, 600, 800, 1000, 1200, 1400, 1600, 1800, 2000)
_EN_1506 = "EN 1506, seen at second hand"

SERIES = {
    series.name: series
    for series in (
        Series(
            "en1506",
            "Round metric duct: the preferred and the additional sizes",
            _metres("mm", _PREFERRED + _ADDITIONAL),
            (),
            _EN_1506,
        ),
        Series("en1506_preferred", "Round metric duct: the preferred sizes", _metres("mm", _PREFERRED), (), _EN_1506),
        Series(
            "en1505",
            "Sides of rectangular metric duct",
            (),
            _metres("mm", _SIDES),
            "A common grid, not checked against the text of EN 1505",
        ),
        Series(
            "inch",
            "Round duct by the inch to 10 in and then by even inches; sides in even inches",
            _metres("in", (*range(3, 11), *range(12, 61, 2))),
            _metres("in", range(4, 121, 2)),
            "Trade practice, not a standard",
        ),
    )
}
