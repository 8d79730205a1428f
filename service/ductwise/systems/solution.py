"""What an operation found, in SI. The caller's result is converted from this, and reports are drawn from it."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from ductwise.physics.elementwise import Index
from ductwise.systems.effects.fans import SolvedFan
from ductwise.systems.model import System
from ductwise.systems.state import State

# An operation's outputs by name, in SI, as `convert_outputs` takes them. A table maps each column's name to its values.
SystemOutputs: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Solution:
    """A solved system.

    Attributes:
        system: The system that was solved: with its fan, even if none was listed, and with any sizes that were found.
        state: The flows, the air, the losses and the pressures of its sections.
        fans: The duty of each of `system.fans`.
        terminals: The sections that have an open end. They are the rows of `outputs["terminals"]`.
        critical_path: The sections that set the fan's pressure, in the order that the air passes them. A simulation
            has none.
        outputs: Everything that the operation answers with.
    """

    system: System
    state: State
    fans: list[SolvedFan]
    terminals: Index
    critical_path: Index | None
    outputs: SystemOutputs
