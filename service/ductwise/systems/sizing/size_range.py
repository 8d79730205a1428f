"""The sizes that each section may take, as one rising scale.

A size is told by its girth, width plus height (twice a diameter). A section with a series has a ladder of standard
sizes. Between two rungs the sides are interpolated, so that a solver can treat every section as continuous.
"""

import math
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ductwise.engine.columns import partition
from ductwise.physics.elementwise import Array, Index, Mask, Num
from ductwise.physics.geometry import FLAT_OVAL
from ductwise.physics.sizing import SLACK, solve_for_limit
from ductwise.systems.model import SHAPES, Ducts, System
from ductwise.vocabulary.section import SIZE_BOUNDS
from ductwise.vocabulary.sizing import read_sizes

SMALLEST, LARGEST = 0.01, SIZE_BOUNDS[1]
_APART = 100.0  # more than any girth: ladders lie end to end on one scale, this far apart
_OVAL_ASPECT = 2.0

Measure = Callable[[Ducts], Array]


@dataclass(frozen=True)
class _Form:
    """One section's given sides (NaN where free) and the limits on its sides."""

    is_round: bool
    width: float
    height: float
    ratio: float
    least: float
    tallest: float
    flattest: float

    def ladder(self, sizes: tuple[float, ...]) -> list[tuple[float, float]]:
        sizes = tuple(size for size in sizes if size >= self.least * (1 - SLACK)) or sizes[-1:]
        if self.is_round:
            return [(size, size) for size in sizes]
        if not math.isnan(self.width):
            return [(self.width, size) for size in sizes]
        if not math.isnan(self.height):
            return [(size, self.height) for size in sizes]
        heights = sizes[: max(bisect_right(sizes, self.tallest * (1 + SLACK)), 1)]
        rungs, step = [], 0
        for width in sizes:  # one side grows at a time
            rungs.append((width, heights[step]))
            reach = width if width == sizes[-1] else width / self.ratio
            while step + 1 < len(heights) and heights[step + 1] <= reach * (1 + SLACK):
                step += 1
                rungs.append((width, heights[step]))
        last = max(at for at, rung in enumerate(rungs) if self.keeps_aspect(*rung))
        return [rung for at, rung in enumerate(rungs) if at > last or self.keeps_aspect(*rung)]

    def keeps_aspect(self, width: float, height: float) -> bool:
        return max(width, height) <= min(width, height) * self.flattest * (1 + SLACK)


class Room:
    """`low` and `high` bound each girth by the section's limits. Where two limits conflict, the larger duct wins.

    `first` and `last` are the ends of the scale, and `cramped` is the bound that space alone sets.
    """

    def __init__(self, system: System, flow: Array) -> None:
        columns, given = system.columns, system.ducts
        self.given, self.flow, self.free = given, flow, ~given.sized
        is_round, least = given.shape == 0, columns.number("min_size", SMALLEST)
        tallest = columns.number("max_height", math.inf) - 2 * columns.number("liner", 0.0)
        tallest = np.clip(tallest, SMALLEST, LARGEST)
        flattest = columns.number("max_aspect_ratio", math.inf)
        usual = np.where(given.shape == SHAPES.index(FLAT_OVAL), _OVAL_ASPECT, 1.0)
        ratio = np.where(columns.has("aspect_ratio"), columns.number("aspect_ratio"), usual)
        self._ratio = ratio = np.where(is_round, 1.0, np.minimum(ratio, flattest))
        self._tallest = np.where(is_round, LARGEST, np.maximum(tallest, least))

        side = np.fmax(given.width, given.height)  # the one that is given, if any
        lone, wide = ~np.isnan(side), ~np.isnan(given.width)
        widest = np.minimum(self._tallest * flattest, LARGEST)
        self.first = np.where(lone, side + least, least + np.minimum(least * ratio, LARGEST))
        self.last = np.where(lone, side + LARGEST, LARGEST + np.minimum(LARGEST / ratio, self._tallest))
        low = np.where(lone, side + np.maximum(least, side / flattest), self.first)
        cramped = np.select(
            [is_round, lone],
            [2 * tallest, side + np.minimum(side * flattest, np.where(wide, tallest, LARGEST))],
            self._tallest + widest,
        )
        girth = given.width + given.height
        self.first, self.last = np.where(self.free, self.first, girth), np.where(self.free, self.last, girth)
        self._climb(system, (ratio, least, tallest, flattest))
        self.tolerance = np.where(self.stepped, columns.number("tolerance", 0.0), 0.0)
        self.cramped = self.down(np.where(self.stepped & ~lone & ~is_round, self._last_fit, cramped))

        self.low = np.maximum(self.up(low), self.within(self.velocity, columns.number("max_velocity")))
        slowest = columns.number("min_velocity", 0.0)
        slow = self.down(self.reach(self.velocity, np.where((slowest > 0) & (flow > 0), slowest, math.nan)))
        self.high = np.maximum(
            self.low, np.minimum(self.cramped, np.where((slowest > 0) & (flow > 0), slow, self.last))
        )

    def _climb(self, system: System, limits: tuple[Array, ...]) -> None:
        """Build one ladder for each group of sections that share a series, a form and limits."""
        given, count = self.given, len(self.free)
        self.stepped: Mask = np.zeros(count, bool)
        self._offset, self._last_fit = np.zeros(count), np.zeros(count)
        self.ladders: list[list[float]] = []
        self.ladder: Index = np.full(count, -1)
        steps: list[tuple[float, float, float]] = []
        for rows, chosen in system.columns.groups(("series", "sizes"), given.shape, self.free):
            sizes = None
            with system.diagnostics.about(rows) as checks:
                sizes = read_sizes(chosen, checks, SHAPES[given.shape[rows[0]]]) if self.free[rows[0]] else None
            if sizes is None:
                continue
            keys = [np.nan_to_num(column[rows], nan=-1.0) for column in (given.width, given.height, *limits)]
            for same in (rows[part] for part in partition(*(np.unique(key, return_inverse=True)[1] for key in keys))):
                values = (float(column[same[0]]) for column in (given.width, given.height, *limits))
                form = _Form(bool(given.shape[same[0]] == 0), *values)
                rungs, offset = form.ladder(sizes), _APART * len(self.ladders)
                girths = [width + height for width, height in rungs]
                self.stepped[same], self._offset[same], self.ladder[same] = True, offset, len(self.ladders)
                self.first[same], self.last[same] = girths[0], girths[-1]
                self._last_fit[same] = max((sum(rung) for rung in rungs if form.keeps_aspect(*rung)), default=0.0)
                self.ladders.append(girths)
                steps += [(offset + girth, *rung) for girth, rung in zip(girths, rungs, strict=True)]
        system.diagnostics.stop_if_refused()
        self._scale, self._widths, self._heights = np.array(steps or [(0.0, 0.0, 0.0)]).T
        self._girths = self._widths + self._heights

    def at(self, girth: Array) -> Ducts:
        given = self.given
        height = np.where(
            np.isnan(given.width), np.minimum(girth / (1 + self._ratio), self._tallest), girth - given.width
        )
        height = np.where(np.isnan(given.height), height, given.height)
        width = np.where(np.isnan(given.width), girth - height, given.width)
        if self.ladders:
            place = self._offset + girth
            width = np.where(self.stepped, np.interp(place, self._scale, self._widths), width)
            height = np.where(self.stepped, np.interp(place, self._scale, self._heights), height)
        return Ducts(given.shape, width, height)

    def velocity(self, ducts: Ducts) -> Array:
        return self.flow / ducts.area

    def up(self, girth: Array, rungs: int = 0) -> Array:
        """The first size on the scale that is not below `girth`; on a ladder, so many `rungs` further up."""
        girth = np.clip(girth, self.first, self.last)
        return self._rung(np.searchsorted(self._scale, self._offset + girth * (1 - SLACK / 10)) + rungs, girth)

    def down(self, girth: Array) -> Array:
        girth = np.clip(girth, self.first, self.last)
        return self._rung(np.searchsorted(self._scale, self._offset + girth * (1 + SLACK / 10), "right") - 1, girth)

    def _rung(self, index: Index, girth: Array) -> Array:
        ends = (np.searchsorted(self._scale, self._offset + end) for end in (self.first, self.last))
        return np.where(self.stepped, self._girths.take(np.clip(index, *ends), mode="clip"), girth)

    def reach(self, measure: Measure, target: Array) -> Array:
        """The girth at which a falling `measure` is `target`, or the nearer end of the scale; `first` for NaN."""
        if np.isnan(target).all():
            return self.first
        span = self.last / self.first

        def girth(x: Num) -> Array:
            return np.asarray(self.first * span ** (x - 1))

        x, found = solve_for_limit(lambda x: measure(self.at(girth(x))), target, 2.0, 1.0)
        end = np.where(measure(self.at(self.last)) > target, self.last, self.first)
        return np.where(found, np.clip(girth(x), self.first, self.last), end)

    def within(self, measure: Measure, limit: Array) -> Array:
        """The smallest size that keeps a limit, or the standard size below it where the tolerance allows that."""
        girth = self.up(self.reach(measure, limit))
        if not self.ladders:
            return girth
        below = self.up(girth, -1)
        return np.where(measure(self.at(below)) <= limit * (1 + self.tolerance + SLACK), below, girth)

    def held(self, girth: Array) -> Array:
        return np.clip(girth, self.low, self.high)

    def pin(self, sections: Mask, girth: Array) -> None:
        """Leave these sections no choice."""
        girth = self.held(girth)
        self.low, self.high = np.where(sections, girth, self.low), np.where(sections, girth, self.high)
