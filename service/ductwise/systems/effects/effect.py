"""An effect is one thing that happens to the air in the sections, such as friction.

To add one, write a subclass of `Effect` in a file of its own and list it in `registry.py`. The system document then
takes its fields, `analyze`, `size` and `simulate` count its pressure terms, and the table of sections has its columns.
"""

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager, nullcontext
from typing import ClassVar

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import UNBOUNDED, Field, Quantity
from ductwise.engine.group import Group
from ductwise.physics.elementwise import Array, Index
from ductwise.systems.diagnostics import Place, SystemDiagnostics
from ductwise.systems.effects.placement.placed import PlacedFittings
from ductwise.systems.model import System
from ductwise.systems.state import State
from ductwise.vocabulary.fields import PRESSURE_DROP


def pressure_output(name: str, description: str, needs: str = "") -> Quantity:
    """An output that is a pressure of either sign. If it may be null, `needs` says what it takes to have a value."""
    return PRESSURE_DROP.renamed(name, description, hard=UNBOUNDED, needs=needs)


class Effect(ABC):
    """An effect on one system. It is set up once, and a solver may then call `step` many times.

    Attributes:
        system_fields: The fields that it takes at the top of the document. Their values are in `system.given`.
        section_fields: The fields that it takes on a section. Their values are in `system.columns`.
        inherited_fields: Groups of fields that may stand in both places. A section takes the system's value unless it
            has its own. Their values are in `system.columns` too.
        columns: What it adds to the table of sections, before `pressure_drop`.
        detail_columns: What it adds further on, after the pressures.
        design_flow: Each section's design flow in m3/s, or NaN where it has none.
        fittings: All the system's fittings, each in its place in the network.
    """

    system_fields: ClassVar[tuple[Field | Group, ...]] = ()
    section_fields: ClassVar[tuple[Field | Group, ...]] = ()
    inherited_fields: ClassVar[tuple[Group, ...]] = ()
    columns: ClassVar[tuple[Field, ...]] = ()
    detail_columns: ClassVar[tuple[Field, ...]] = ()

    def __init__(self, system: System, design_flow: Array, fittings: list[PlacedFittings]) -> None:
        self.system = system
        self.design_flow = design_flow
        self.fittings = fittings

    @abstractmethod
    def step(self, state: State, diagnostics: SystemDiagnostics | None) -> State:
        """The state after this effect. It must be continuous in the flows, which may be zero or negative.

        Warnings and errors go to `diagnostics`. That is None while a solver tries values that are not the answer.
        """

    def checks(
        self, diagnostics: SystemDiagnostics | None, sections: Index, place: Place | None = None
    ) -> AbstractContextManager[Diagnostics]:
        """A collector for a formula that works on `sections`. With no `diagnostics`, what it collects is dropped."""
        if diagnostics is None:
            return nullcontext(Diagnostics(self.system.diagnostics.units))
        return diagnostics.about(sections, place)
