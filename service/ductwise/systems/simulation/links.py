"""A network as the solver sees it: links between nodes, and a law for their pressure drops. It knows of no ducts."""

from dataclasses import dataclass
from typing import Protocol

from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.systems.network.graph import outflow


@dataclass(frozen=True)
class Links:
    """Each link runs from the node `start` to the node `end`. The last node, `datum`, is at zero pressure.

    Attributes:
        fixed_flow: The flow that a link is held at, or NaN where the flow is to be found.
        typical_flow: A positive flow of the order of each link's own, for the first guess and for scaling.
        non_monotonic: Marks the links whose drop need not rise with their flow, such as fans.
        coupled: The links whose drop also depends on another link's flow, as a junction's loss does.
        partner: For each entry of `coupled`, that other link.
    """

    start: Index
    end: Index
    datum: int
    fixed_flow: Array
    typical_flow: Array
    non_monotonic: Mask
    coupled: Index
    partner: Index

    def across(self, pressure: Array) -> Array:
        """For each link, the pressure at its start less the pressure at its end."""
        across: Array = pressure[self.start] - pressure[self.end]
        return across

    def outflow(self, flow: Array) -> Array:
        """For each node but the datum, the flow that it sends out less the flow that it takes in."""
        return outflow(self.start, self.end, flow, self.datum + 1)[:-1]


class DropLaw(Protocol):
    """How the links' pressure drops depend on their flows."""

    def drop(self, flow: Array) -> Array:
        """Each link's pressure drop. It must be continuous in the flows."""

    def slopes(self, flow: Array) -> tuple[Array, Array]:
        """The derivatives of each link's drop by its own flow, and of each `coupled` link's by its partner's flow."""
