"""The elements as a graph, with a node for each element, and the separate networks that their links make."""

from collections.abc import Iterable

import numpy as np

from ductwise.ifc.elements.model import Element
from ductwise.physics.elementwise import Index
from ductwise.systems.network.graph import breadth_first_forest


def link_arrays(pairs: Iterable[tuple[int, int]]) -> tuple[Index, Index]:
    """Pairs of node numbers as the arrays `start` and `end` that the graph algorithms take."""
    links = np.array(list(pairs), np.intp).reshape(-1, 2)
    return links[:, 0], links[:, 1]


def linked_pairs(numbers: dict[Element, int]) -> list[tuple[int, int]]:
    """Each link between the numbered elements, once from each of its ends, in the order of the ports."""
    return [(number, numbers[other]) for element, number in numbers.items() for other in element.neighbours()]


def connected_networks(elements: list[Element]) -> list[list[Element]]:
    """The groups of elements that are linked to each other. Each is listed breadth first from its first element."""
    count = len(elements)
    start, end = link_arrays(linked_pairs({element: number for number, element in enumerate(elements)}))
    forest = breadth_first_forest(start, end, count, np.arange(count), directed=True)
    trees = np.split(forest.order, np.flatnonzero(forest.parent[forest.order] < 0)[1:])
    return [[elements[number] for number in tree.tolist()] for tree in trees]
