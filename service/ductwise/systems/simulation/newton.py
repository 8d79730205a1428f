"""The steady flows of a network of links, by Newton's method on a sparse matrix. Nothing here knows of ducts.

A link's drop in pressure is a function of the flows, mass is conserved at every node, and the last node is the
datum. A step solves for the nodes' pressures, and for the flows of those
links that cannot be eliminated. Two things make it converge from anywhere. It goes only as far as the unbalanced
pressures still push that way, and where they push back it is shortened by an inertia, as in a step of time. So it
heads for flows that are stable.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol

import numpy as np

from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.systems.network.graph import outflow

TOLERANCE = 1e-10  # of the pressures, and of the largest flow
MOST_STEPS = 300
_LEAST_SLOPE = 1e-7  # of the typical one, since a loss that goes with flow squared has none at rest
_LEAST_PRESSURE = 1e-6
_RUNAWAY = 1e6  # times a typical flow
_FEW = 50


@dataclass(frozen=True)
class Links:
    """Each runs from the node `start` to the node `end`, where `datum`, the highest number, is at zero pressure.

    A link's flow is `held` unless that is NaN, and `typical` is of the order of it. `kept` marks the links whose
    drop need not rise with their flow. The drop of each link in `coupled` also goes with the flow of one in `partner`.
    """

    start: Index
    end: Index
    datum: int
    held: Array
    typical: Array
    kept: Mask
    coupled: Index
    partner: Index

    def across(self, pressure: Array) -> Array:
        across: Array = pressure[self.start] - pressure[self.end]
        return across

    def outflow(self, flow: Array) -> Array:
        """What each node but the datum sends out, less what it takes in."""
        return outflow(self.start, self.end, flow, self.datum + 1)[:-1]


class Law(Protocol):
    def drop(self, flow: Array) -> Array:
        """Each link's, continuous in the flows."""

    def slopes(self, flow: Array) -> tuple[Array, Array]:
        """Of each link's drop against its own flow, and of each `coupled` link's against its partner's."""


@dataclass(frozen=True)
class Solution:
    """`unbalanced` is each free link's drop less the pressure across it. Nothing here holds unless `converged`."""

    flow: Array
    pressure: Array
    unbalanced: Array
    steps: int
    converged: bool


class Solver:
    """Every node must reach the datum by links that are not held."""

    def __init__(self, links: Links, law: Law) -> None:
        self.links = links
        self.free = np.isnan(links.held)
        self._at_rest = law.drop(np.zeros(len(links.start)))
        rise = np.abs(law.drop(links.typical) - self._at_rest)
        self._drive = max(float(np.abs(self._at_rest).max()), _LEAST_PRESSURE)
        self._typical_slope = np.where(rise > 0, rise, 1e-6 * self._drive) / links.typical
        self._equations = _Equations(links)

    def first_guess(self) -> Solution:
        """The flows if every drop went in a straight line through its typical one. They conserve mass."""
        flow = np.where(self.free, 0.0, self.links.held)
        change, pressure = self._equations.solve(
            self._typical_slope, np.zeros(len(self.links.coupled)), self._at_rest, self.links.outflow(flow)
        )
        return Solution(flow + change, pressure, self._at_rest, 1, False)

    def solve(self, law: Law, start: Solution, longest: Callable[[Array], Array] | None = None) -> Solution:
        """`longest` bounds each link's change in a step from given flows, so that no answer is stepped over."""
        links, flow, pressure = self.links, start.flow, start.pressure
        drop, inertia = law.drop(flow), 0.0
        for step in range(start.steps, start.steps + MOST_STEPS):
            unbalanced, surplus = np.where(self.free, drop - links.across(pressure), 0.0), links.outflow(flow)
            if not np.isfinite(unbalanced).all() or (step > 20 and (np.abs(flow) > _RUNAWAY * links.typical).any()):
                break
            if self._holds(flow, pressure, unbalanced, surplus):
                return Solution(flow, pressure, unbalanced, step, True)
            own, cross = law.slopes(flow)
            slope = self._working_slope(own, flow, drop, unbalanced, inertia)
            change, rise = self._equations.solve(slope, cross, unbalanced, surplus)
            across = links.across(pressure + rise)

            def push(drop: Array, change: Array = change, across: Array = across) -> float:
                return float((change * (across - drop)).sum())

            # Round-off in the pressures hides a push that is less than this.
            noise = 1e-14 * float((np.abs(change) * self._scale(pressure + rise)).sum())
            if not push(drop) >= -noise:
                inertia = max(4 * inertia, 0.25)
                continue
            reach = 1.0 if longest is None else 1 / max(1.0, float((np.abs(change) / longest(flow)).max()))
            part, drop = _advance(law, flow, change, push, push(drop), reach, noise)
            flow, pressure = flow + part * change, pressure + rise
            inertia = inertia / 4 if inertia > 1e-3 else 0.0
        return Solution(flow, pressure, unbalanced, step, False)

    def _scale(self, pressure: Array) -> Array:
        size = np.maximum(np.abs(pressure), self._drive)
        return np.maximum(size[self.links.start], size[self.links.end])

    def _holds(self, flow: Array, pressure: Array, unbalanced: Array, surplus: Array) -> bool:
        largest = max(np.abs(flow).max(), 1e-6 * self.links.typical.min())
        return bool(
            (np.abs(unbalanced) <= TOLERANCE * self._scale(pressure)).all()
            and (np.abs(surplus) <= TOLERANCE * largest).all()
        )

    def _working_slope(self, slope: Array, flow: Array, drop: Array, unbalanced: Array, inertia: float) -> Array:
        """Where a drop is like a power of the flow, the chord to the flow that the present pressures would drive.

        The tangent overshoots from a flow that is far too small, and only halves one that is far too large. Near
        the answer the two are the same.
        """
        power = np.minimum(slope * flow / drop, 2.0)
        left = 1 - power * unbalanced / (slope * flow)
        chord = (1 - left) / power / (1 - np.sign(left) * np.abs(left) ** (1 / power))
        slope = np.where((power > 1) & (slope > 0) & (np.abs(1 - left) > 1e-4) & (chord > 0), slope * chord, slope)
        pace = np.abs(flow) / self.links.typical
        least = _LEAST_SLOPE * min(max(pace.max(), 1e-9), 1.0) * self._typical_slope
        slope = np.where((slope < 0) & self.links.kept, slope, np.maximum(slope, least))
        if inertia:
            slope = slope + inertia * np.maximum(np.abs(slope), pace * self._typical_slope)
        return slope


def _advance(
    law: Law, flow: Array, change: Array, push: Callable[[Array], float], first: float, reach: float, noise: float
) -> tuple[float, Array]:
    """The part of a step, up to `reach`, at which the push along it has about died out; and the drops there."""
    near, at_near, far, part = 0.0, first, reach, reach
    for trial in range(40):
        drop = law.drop(flow + part * change)
        left = push(drop)
        if abs(left) <= 0.5 * first + noise or (trial == 0 and left > 0):
            break
        if left > 0:
            near, at_near = part, left
        else:
            far, at_far = part, left if np.isfinite(left) else -np.inf
        part = near + (far - near) * min(max(at_near / (at_near - at_far), 0.1), 0.9)
    else:
        drop = law.drop(flow + part * change)
    return part, drop


class _Equations:
    """A step's linear equations: one for the mass at each node, and one for the drop of each kept link.

    Their pattern never changes, so the order of elimination that the first factoring finds serves the rest.
    """

    def __init__(self, links: Links) -> None:
        self.links = links
        free = np.isnan(links.held)
        kept = links.kept.copy()
        kept[links.coupled] = True
        self.kept, self.eliminated = np.flatnonzero(free & kept), np.flatnonzero(free & ~kept)
        self.size = links.datum + len(self.kept)
        # The datum's row and column, like those of a link that has none, are numbered -1 and left out.
        node = np.append(np.arange(links.datum), -1)
        self.own = own = np.full(len(free), -1)
        own[self.kept] = np.arange(links.datum, self.size)
        start, end = node[links.start], node[links.end]
        a, b, c, d, k = start[self.eliminated], end[self.eliminated], start[self.kept], end[self.kept], own[self.kept]
        row, partner = own[links.coupled], links.partner
        by_nodes = np.where((free & ~kept)[partner], row, -1)
        rows = np.concatenate([a, b, a, b, c, d, k, k, k, row, by_nodes, by_nodes])
        columns = np.concatenate([a, b, b, a, k, k, c, d, k, own[partner], start[partner], end[partner]])
        self.used = np.flatnonzero((rows >= 0) & (columns >= 0))
        self.rows, self.columns = rows[self.used], columns[self.used]
        # Minimum degree fills in far less where there are many loops. But it is slow at a node with very many links,
        # and the pivoting that kept links need spoils it.
        plain = len(self.kept) <= _FEW and np.bincount(self.rows).max(initial=0) <= 20 * _FEW
        self.ordering: Literal["MMD_AT_PLUS_A", "COLAMD", "NATURAL"] = "MMD_AT_PLUS_A" if plain else "COLAMD"
        self.options = {"SymmetricMode": bool(plain)}
        self._lay_out(np.arange(self.size))

    def _lay_out(self, place: Index) -> None:
        """Where each entry goes among the matrix's compressed columns, with the unknowns in this order."""
        self.place = place.astype(np.intp)
        cells, self.cell = np.unique(self.place[self.columns] * self.size + self.place[self.rows], return_inverse=True)
        self.cell_row = (cells % self.size).astype(np.int32)
        self.column_start = np.searchsorted(cells, np.arange(self.size + 1) * self.size).astype(np.int32)

    def solve(self, slope: Array, cross: Array, unbalanced: Array, surplus: Array) -> tuple[Array, Array]:
        """The changes of the flows and of the pressures. They are NaN if the equations are singular."""
        links, conductance = self.links, np.zeros(len(slope))
        conductance[self.eliminated] = g = 1 / slope[self.eliminated]
        one, through = np.ones(len(self.kept)), cross * conductance[links.partner]
        entries = np.concatenate([g, g, -g, -g, one, -one, -one, one, slope[self.kept], cross, through, -through])
        carried = np.bincount(links.coupled, through * unbalanced[links.partner], len(slope))
        known = np.concatenate([links.outflow(conductance * unbalanced) - surplus, (carried - unbalanced)[self.kept]])
        unknown = self._solved(entries[self.used], known) if self.size else known
        rise = np.append(unknown[: links.datum], 0.0)
        change = conductance * (links.across(rise) - unbalanced)
        change[self.kept] = unknown[links.datum :]
        return change, rise

    def _solved(self, entries: Array, known: Array) -> Array:
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        weight = 1 / np.bincount(self.rows, np.abs(entries), self.size)
        values = np.bincount(self.cell, entries * weight[self.rows])
        if not np.isfinite(values).all():
            return np.full(self.size, np.nan)
        matrix = csc_array((values, self.cell_row, self.column_start), shape=(self.size, self.size))
        try:
            factors = splu(matrix, self.ordering, diag_pivot_thresh=1e-3, relax=1, panel_size=1, options=self.options)
        except RuntimeError:
            return np.full(self.size, np.nan)
        placed = np.empty(self.size)
        placed[self.place] = known * weight
        unknown: Array = factors.solve(placed)[self.place]
        if self.ordering != "NATURAL":
            self._lay_out(factors.perm_c.astype(np.intp))
            self.ordering = "NATURAL"
        return unknown
