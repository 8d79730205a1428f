"""What a fitting does to sound. Each fitting declares one of these as its `acoustics`, or has none.

`systems/acoustics/fittings.py` applies them. A fitting with none takes nothing off and adds nothing, and the answer
lists it as such. Each class's docstring is published, as what the fitting does.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias


@dataclass(frozen=True)
class Turn:
    """From 80° it reflects sound by the table for its kind of elbow, and at any angle it makes flow noise."""

    kind: Literal["radius", "mitred", "vaned"]
    turns: int = 1


@dataclass(frozen=True)
class Branching:
    """The legs share the sound by their areas, and the branch makes flow noise."""

    rounded: bool = False


@dataclass(frozen=True)
class Blades:
    """It makes flow noise that follows from its loss coefficient, at the setting that balancing gives it."""

    one_blade: bool = False


@dataclass(frozen=True)
class AreaStep:
    """The step in area reflects up to 5 dB."""


@dataclass(frozen=True)
class Gradual:
    """A taper takes nothing off."""


@dataclass(frozen=True)
class DuctEnd:
    """The terminal's end reflection stands for it."""

    in_free_space: bool = False


@dataclass(frozen=True)
class Grille:
    """On a terminal it counts as a diffuser or a grille, whose noise is estimated from its pressure drop."""


FittingAcoustics: TypeAlias = Turn | Branching | Blades | AreaStep | Gradual | DuctEnd | Grille
