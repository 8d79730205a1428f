"""What every sizing method works with."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ductwise.engine.reading import Given
from ductwise.physics.elementwise import Array, Index
from ductwise.systems.effects.losses import LossModel
from ductwise.systems.model import Ducts, System
from ductwise.systems.network.flows import DesignFlows
from ductwise.systems.network.tree import Tree
from ductwise.systems.sizing.size_range import Room
from ductwise.systems.state import State


@dataclass(frozen=True)
class Task:
    system: System
    sizing: Given
    tree: Tree
    flows: DesignFlows
    model: LossModel
    room: Room

    @cached_property
    def order(self) -> list[int]:
        return list(self.tree.order.tolist())

    @cached_property
    def parent(self) -> list[int]:
        return list(self.tree.parent.tolist())

    def friction_rate(self, ducts: Ducts) -> Array:
        return self.model.friction_rate(self.flows.design, ducts)

    def losses(self, own: Ducts, parents: Ducts, others: Ducts) -> State:
        """Each section's losses at its `own` size, with its parent as in `parents` and other legs as in `others`."""
        parent = self.tree.parent
        widths, heights = (
            np.array([getattr(one, side) for one in (own, parents, others)]) for side in ("width", "height")
        )

        def sizes(sections: Index, bearers: Index) -> Ducts:
            role = np.where(sections == bearers, 0, np.where(sections == parent[bearers], 1, 2))
            return Ducts(own.shape[sections], widths[role, sections], heights[role, sections])

        return self.model.trial_state(self.flows.design, self.flows.summed, sizes)
