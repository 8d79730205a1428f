"""The linear equations of one Newton step, solved by sparse LU factorisation (SuperLU, through scipy).

Linearised, a link's equation is `slope * flow change = pressure change across it - unbalanced pressure`. Most links'
flow changes are eliminated by putting this into the mass balances of their two nodes. That leaves a matrix of
conductances (1 / slope) with a row for each node, as in the nodal analysis of a circuit. A link whose slope may be
zero or negative, or whose drop depends on another link's flow, cannot be eliminated so. It is kept, with a row and an
unknown of its own, as in modified nodal analysis.
"""

from typing import Literal

import numpy as np

from ductwise.physics.elementwise import Array, Index
from ductwise.systems.simulation.links import Links

# The minimum degree ordering is used up to this many kept links, and this many entries in one row of the matrix.
_MOST_KEPT_LINKS = 50
_MOST_ROW_ENTRIES = 1000


class StepEquations:
    """The unknowns are the pressure changes of all nodes but the datum, then the flow changes of the kept links.

    The matrix has its entries in the same places at every step. So those places are worked out once, and the order of
    elimination that the first factorisation finds is used for the rest.
    """

    def __init__(self, links: Links) -> None:
        self.links = links
        free = np.isnan(links.fixed_flow)
        kept = links.non_monotonic.copy()
        kept[links.coupled] = True
        self.kept, self.eliminated = np.flatnonzero(free & kept), np.flatnonzero(free & ~kept)
        self.size = links.datum + len(self.kept)
        # The datum, and any link that is not kept, has no row or column. It is numbered -1 and its entries left out.
        node_row, link_row = np.append(np.arange(links.datum), -1), np.full(len(free), -1)
        link_row[self.kept] = np.arange(links.datum, self.size)
        start, end = node_row[links.start], node_row[links.end]
        # An eliminated link runs from node a to node b. A kept link runs from c to d, and has the row k.
        a, b = start[self.eliminated], end[self.eliminated]
        c, d, k = start[self.kept], end[self.kept], link_row[self.kept]
        # A coupled link's row has an entry for its partner's flow or, if that is eliminated, for the partner's nodes.
        coupled, partner = link_row[links.coupled], links.partner
        by_nodes = np.where((free & ~kept)[partner], coupled, -1)
        rows = np.concatenate([a, b, a, b, c, d, k, k, k, coupled, by_nodes, by_nodes])
        columns = np.concatenate([a, b, b, a, k, k, c, d, k, link_row[partner], start[partner], end[partner]])
        self.used = np.flatnonzero((rows >= 0) & (columns >= 0))
        self.rows, self.columns = rows[self.used], columns[self.used]
        # The minimum degree ordering makes far less fill-in than COLAMD where there are many loops. But it is slow at
        # a node with very many links, and the pivoting that kept links need spoils it.
        minimum_degree = bool(
            len(self.kept) <= _MOST_KEPT_LINKS and np.bincount(self.rows).max(initial=0) <= _MOST_ROW_ENTRIES
        )
        self.ordering: Literal["MMD_AT_PLUS_A", "COLAMD", "NATURAL"] = "MMD_AT_PLUS_A" if minimum_degree else "COLAMD"
        self.options = {"SymmetricMode": minimum_degree}
        self._lay_out(np.arange(self.size))

    def _lay_out(self, permutation: Index) -> None:
        """Find each entry's cell in a compressed sparse column matrix whose unknown `i` is at `permutation[i]`."""
        self.permutation = permutation.astype(np.intp)
        positions = self.permutation[self.columns] * self.size + self.permutation[self.rows]
        cells, self.cell = np.unique(positions, return_inverse=True)
        self.cell_row = (cells % self.size).astype(np.int32)
        self.column_start = np.searchsorted(cells, np.arange(self.size + 1) * self.size).astype(np.int32)

    def solve(self, slope: Array, partner_slope: Array, unbalanced: Array, net_outflow: Array) -> tuple[Array, Array]:
        """The changes of the links' flows and of the nodes' pressures. They are NaN if the equations are singular.

        The slopes are those of `DropLaw.slopes`. `unbalanced` is each link's drop less the pressure across it, and
        `net_outflow` is each node's error in its mass balance.
        """
        links, conductance = self.links, np.zeros(len(slope))
        conductance[self.eliminated] = g = 1 / slope[self.eliminated]
        ones, coupling = np.ones(len(self.kept)), partner_slope * conductance[links.partner]
        # These are in the order of `rows` and `columns`.
        entries = np.concatenate(
            [g, g, -g, -g, ones, -ones, -ones, ones, slope[self.kept], partner_slope, coupling, -coupling]
        )
        from_partners = np.bincount(links.coupled, coupling * unbalanced[links.partner], len(slope))
        right_side = np.concatenate(
            [links.outflow(conductance * unbalanced) - net_outflow, (from_partners - unbalanced)[self.kept]]
        )
        unknowns = self._factorise_and_solve(entries[self.used], right_side) if self.size else right_side
        pressure_change = np.append(unknowns[: links.datum], 0.0)
        flow_change = conductance * (links.across(pressure_change) - unbalanced)
        flow_change[self.kept] = unknowns[links.datum :]
        return flow_change, pressure_change

    def _factorise_and_solve(self, entries: Array, right_side: Array) -> Array:
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        row_scale = 1 / np.bincount(self.rows, np.abs(entries), self.size)
        values = np.bincount(self.cell, entries * row_scale[self.rows])
        if not np.isfinite(values).all():
            return np.full(self.size, np.nan)
        matrix = csc_array((values, self.cell_row, self.column_start), shape=(self.size, self.size))
        try:
            factors = splu(matrix, self.ordering, diag_pivot_thresh=1e-3, relax=1, panel_size=1, options=self.options)
        except RuntimeError:  # This is how SuperLU reports a singular matrix.
            return np.full(self.size, np.nan)
        permuted = np.empty(self.size)
        permuted[self.permutation] = right_side * row_scale
        unknowns: Array = factors.solve(permuted)[self.permutation]
        if self.ordering != "NATURAL":
            self._lay_out(factors.perm_c.astype(np.intp))
            self.ordering = "NATURAL"
        return unknowns
