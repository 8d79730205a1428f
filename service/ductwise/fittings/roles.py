"""The part that a fitting plays in a duct system.

A system places a fitting, adds defaults around it and warns about it by its role, and never by its name. A fitting
with no role, such as a screen, is a plain loss within its section.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from ductwise.fittings.damper_curve import DamperCurve


@dataclass(frozen=True)
class Junction:
    """A place where the air merges (`converges`) or splits. In a system it takes its other legs from the network.

    `path` is the leg whose loss the formula gives, or None if the fitting's `path` parameter chooses that.
    """

    converges: bool
    path: Literal["branch", "straight"] | None = None


@dataclass(frozen=True)
class Transition:
    """A change of size. In a system it takes its outlet from the network, unless an `outlet_` section is given.

    `opposite` names the fitting that replaces it where sizing finds that the duct changes the other way.
    """

    grows: bool
    opposite: str


@dataclass(frozen=True)
class OpenEnd:
    """A fitting that counts as the loss of an open end: one where the air enters, one where it leaves, or both."""

    entry: bool
    exit: bool


@dataclass(frozen=True)
class Elbow:
    """A turn. One that is close to a fan's outlet gets the warning `system_effect`."""


@dataclass(frozen=True)
class Damper:
    """A damper that balancing may turn. `curve` gives its loss coefficient at each blade angle."""

    curve: DamperCurve


FittingRole: TypeAlias = Junction | Transition | OpenEnd | Elbow | Damper

ENTRY = OpenEnd(entry=True, exit=False)
EXIT = OpenEnd(entry=False, exit=True)
# A terminal device at either end. The rating of a diffuser or a grille already includes its discharge or intake.
TERMINAL = OpenEnd(entry=True, exit=True)
