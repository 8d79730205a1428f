"""What follows from the way that links are joined, loops and all."""

import math
from typing import Any

import numpy as np

from ductwise.physics.elementwise import Array, Index


def _graph(start: Index, end: Index, nodes: int) -> Any:
    from scipy.sparse import csr_array

    return csr_array((np.ones(len(start)), (start, end)), shape=(nodes, nodes))


def outflow(start: Index, end: Index, flow: Array, nodes: int) -> Array:
    """What each node sends out, less what it takes in."""
    return np.asarray(np.bincount(start, flow, nodes) - np.bincount(end, flow, nodes), float)


def piece_labels(start: Index, end: Index, nodes: int) -> Index:
    """A label for each node that tells the connected pieces apart."""
    from scipy.sparse.csgraph import connected_components

    return connected_components(_graph(start, end, nodes), directed=False)[1].astype(np.intp)


def forced_flows(start: Index, end: Index, supplied: Array) -> Array:
    """Each link's flow where conservation alone settles it, and NaN where the link lies on a loop.

    Each node takes in `supplied` from outside, but the last, which takes up the balance of its piece, as the first
    node of any other piece does. Flows are summed up a spanning tree. Each link outside the tree adds a random
    whole number at one end and takes it away at the other, which cancels except along the loop that it closes.
    """
    from scipy.sparse.csgraph import breadth_first_order

    root = len(supplied) - 1
    piece = piece_labels(start, end, root + 1)
    firsts = np.delete(np.unique(piece, return_index=True)[1], piece[root])
    graph = _graph(np.append(start, firsts), np.append(end, np.full(len(firsts), root)), root + 1)
    order, parent = breadth_first_order(graph, root, directed=False)
    child = np.where(parent[end] == start, end, np.where(parent[start] == end, start, -1))
    link_up = np.full(root + 2, -1)
    link_up[child] = np.arange(len(start))
    in_tree = (child >= 0) & (link_up[child] == np.arange(len(start)))
    mark = np.where(in_tree, 0.0, np.random.default_rng(0).integers(1, 2**36, len(start)))
    sums, parents = (supplied + 1j * outflow(start, end, mark, root + 1)).tolist(), parent.tolist()
    for node in order[:0:-1].tolist():
        sums[parents[node]] += sums[node]
    below = np.array(sums)[child]
    return np.where(in_tree & (below.imag == 0), np.where(child == start, below.real, -below.real), math.nan)
