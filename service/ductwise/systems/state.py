"""The air in a system at one set of flows, and the pressure that it loses on its way.

A `System` is the input, and never changes. A `State` is what is worked out from it: each effect takes a state and
gives the next one (see `effects/effect.py`). Every array is in SI, with a row for each section.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from ductwise.physics.air import Air, velocity_pressure
from ductwise.physics.elementwise import Array, Index
from ductwise.systems.effects.placement.placed import FittingLosses
from ductwise.systems.model import Ducts, System

# It takes some sections, and for each the section whose loss is being worked out. It gives the sizes of the former.
TrialSizes: TypeAlias = Callable[[Index, Index], Ducts]


@dataclass(frozen=True)
class SectionEnd:
    """The air at one end of every section.

    Attributes:
        flow: The volume flow of that air, in m3/s. It is negative where the air runs against the section's direction.
        total_pressure: The total pressure above the room's, in Pa. It is NaN until the operation has found it.
    """

    flow: Array
    air: Air
    total_pressure: Array = field(default_factory=lambda: np.array(math.nan))


@dataclass(frozen=True)
class State:
    """The flow and the air at both ends of each section, and what the effects have found so far.

    Attributes:
        ducts: The sizes that the losses are for. While a system is being sized, they are not the system's own.
        inlet: The end at each section's `from_node`.
        outlet: The end at its `to_node`.
        summed_flow: The flow before any diversity, from which junctions take their flow ratios.
        trial_sizes: Set by sizing, which tries a size for each section while its neighbours keep theirs.
        terms: The parts of each section's drop in total pressure, in Pa, by the names of their output columns. A loss
            has the sign of the flow.
        columns: The effects' other output columns, by name.
        fitting_losses: The loss of each fitting. Together they make up the term `fitting_loss`.
    """

    ducts: Ducts
    inlet: SectionEnd
    outlet: SectionEnd
    summed_flow: Array
    trial_sizes: TrialSizes | None = None
    terms: Mapping[str, Array] = field(default_factory=dict)
    columns: Mapping[str, Array] = field(default_factory=dict)
    fitting_losses: tuple[FittingLosses, ...] = ()

    @property
    def flow(self) -> Array:
        """The mean of the flows at the two ends. Losses are worked out at this flow."""
        return self.inlet.flow if self.inlet.flow is self.outlet.flow else (self.inlet.flow + self.outlet.flow) / 2

    @property
    def air(self) -> Air:
        """The mean of the air at the two ends. Losses are worked out for this air."""
        inlet, outlet = self.inlet.air, self.outlet.air
        if inlet is outlet:
            return inlet
        return Air(*((getattr(inlet, name) + getattr(outlet, name)) / 2 for name in Air.__slots__))

    @property
    def density(self) -> Array:
        return np.asarray(self.air.density)

    @property
    def velocity(self) -> Array:
        return self.flow / self.ducts.area

    @property
    def velocity_pressure(self) -> Array:
        return np.asarray(velocity_pressure(self.density, self.velocity))

    @property
    def pressure_drop(self) -> Array:
        """The sum of the terms: the total pressure at the inlet less that at the outlet."""
        return sum(self.terms.values(), np.zeros(len(self.summed_flow)))

    def static_pressure(self, end: SectionEnd) -> Array:
        """The static pressure at `inlet` or at `outlet`."""
        return end.total_pressure - velocity_pressure(end.air.density, end.flow / self.ducts.area)

    def sizes(self, sections: Index, bearers: Index) -> Ducts:
        """The sizes of `sections`, for working out a loss that each of `bearers` bears."""
        return self.trial_sizes(sections, bearers) if self.trial_sizes else self.ducts.take(sections)

    def with_term(self, name: str, pressure_drop: Array, **columns: Array) -> "State":
        """The next state, with `pressure_drop` added to the term `name`, and with further output columns."""
        term = self.terms[name] + pressure_drop if name in self.terms else pressure_drop
        return replace(self, terms={**self.terms, name: term}, columns={**self.columns, **columns})

    def with_pressures(self, inlet: Array, outlet: Array) -> "State":
        """The next state, with the total pressures at both ends."""
        return replace(
            self, inlet=replace(self.inlet, total_pressure=inlet), outlet=replace(self.outlet, total_pressure=outlet)
        )


def uniform_state(system: System, flow: Array, summed_flow: Array | None = None) -> State:
    """The state before any effect: each section has its own air and this flow, in m3/s, from end to end."""
    end = SectionEnd(flow, system.air)
    return State(system.ducts, end, end, flow if summed_flow is None else summed_flow)
