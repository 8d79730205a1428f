"""What every sizing method is given."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ductwise.engine.reading import Given
from ductwise.physics.elementwise import Array, Index
from ductwise.systems.effects.losses import LossModel
from ductwise.systems.model import Ducts, System
from ductwise.systems.network.flows import DesignFlows
from ductwise.systems.network.tree import Tree
from ductwise.systems.sizing.size_range import SizeRange
from ductwise.systems.state import State


@dataclass(frozen=True)
class SizingProblem:
    """A tree at its design flows, with the document's `sizing` in SI and the `sizes` that each section may take."""

    system: System
    sizing: Given
    tree: Tree
    flows: DesignFlows
    model: LossModel
    sizes: SizeRange

    @cached_property
    def order(self) -> list[int]:
        """`Tree.order` as a list, which a Python loop reads faster than an array."""
        return list(self.tree.order.tolist())

    @cached_property
    def parent(self) -> list[int]:
        """`Tree.parent` as a list."""
        return list(self.tree.parent.tolist())

    @cached_property
    def parent_or_fan(self) -> list[int]:
        """Each section's parent, where the fan's inlet and outlet count as two more sections after the last."""
        return list(np.where(self.tree.root, len(self.parent) + self.tree.supply, self.tree.parent).tolist())

    def friction_rate(self, ducts: Ducts) -> Array:
        """Each section's friction rate in Pa/m, at its design flow and these sizes."""
        return self.model.friction_rate(self.flows.design, ducts)

    def trial_state(self, own: Ducts, parents: Ducts, others: Ducts) -> State:
        """The state, with each section's losses, at trial sizes.

        The loss of a junction or a transition depends on its other legs too. So that every section can be tried at
        once, each takes its size from `own`, and sees its parent as in `parents` and any other leg as in `others`.
        """
        parent = self.tree.parent
        widths = np.array([own.width, parents.width, others.width])
        heights = np.array([own.height, parents.height, others.height])

        def sizes(sections: Index, seen_from: Index) -> Ducts:
            trial = np.where(sections == seen_from, 0, np.where(sections == parent[seen_from], 1, 2))
            return Ducts(own.shape[sections], widths[trial, sections], heights[trial, sections])

        return self.model.trial_state(self.flows.design, self.flows.summed, sizes)
