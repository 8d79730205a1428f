"""The graph algorithms, on a graph small enough to follow by hand and against textbook loops on random ones."""

import numpy as np
import pytest

from ductwise.systems.network.graph import breadth_first_forest, forced_flows, loop_closing_links, piece_labels

# A triangle 0-1-2 with a tail to 3, a doubled link between 4 and 5, a link from 5 to itself, and a lone node 6.
START, END = np.array([(0, 2), (1, 0), (1, 2), (2, 3), (4, 5), (5, 4), (5, 5)]).T


def test_a_graph_followed_by_hand():
    assert piece_labels(START, END, 7).tolist() == [0, 0, 0, 0, 1, 1, 2]
    assert loop_closing_links(START, END, 7).tolist() == [2, 5, 6]
    forest = breadth_first_forest(START, END, 7, [5, 0, 3])
    assert (forest.roots.tolist(), forest.order.tolist()) == ([5, 0], [5, 4, 0, 2, 1, 3])
    assert (forest.link.tolist(), forest.parent.tolist()) == ([-1, 1, 0, 3, 4, -1, -1], [-1, 0, 0, 2, 5, -1, -1])
    assert forest.links_to_root(3) == [3, 0]


def test_only_a_link_on_no_loop_has_a_forced_flow():
    flows = forced_flows(START, END, np.array([0, 0, 0, -2.0, 0, 0, 0]))
    np.testing.assert_array_equal(flows, [np.nan, np.nan, np.nan, 2.0, np.nan, np.nan, np.nan])


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("link_count", [0, 5, 20, 60])
def test_random_graphs_are_searched_in_the_order_of_a_plain_queue(link_count, directed):
    random = np.random.default_rng(link_count)
    start, end = random.integers(0, 20, (2, link_count))
    if directed:  # Each link is listed in both directions, so that a piece is reached from any of its nodes.
        start, end = np.append(start, end), np.append(end, start)
    origins, reached_by = random.permutation(20).tolist(), {}
    for origin in origins:
        queue = [] if origin in reached_by else [origin]
        reached_by.setdefault(origin, -1)
        for node in queue:
            for link, (first, second) in enumerate(zip(start, end, strict=True)):
                if (first == node or (second == node and not directed)) and first + second - node not in reached_by:
                    reached_by[first + second - node] = link
                    queue.append(first + second - node)
    forest = breadth_first_forest(start, end, 20, origins, directed=directed)
    assert list(zip(forest.order, forest.link[forest.order], strict=True)) == list(reached_by.items())


def test_a_link_closes_a_loop_if_earlier_links_already_join_its_nodes():
    start, end = np.random.default_rng(1).integers(0, 30, (2, 50))
    piece, closing = np.arange(30), []
    for link, (first, second) in enumerate(zip(start, end, strict=True)):
        if piece[first] == piece[second]:
            closing.append(link)
        piece[piece == piece[second]] = piece[first]
    assert loop_closing_links(start, end, 30).tolist() == closing
