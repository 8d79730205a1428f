"""The fitting library. Each family's file declares its fittings, which enter `FITTINGS` as it is imported."""

from ductwise.fittings import dampers, entries, junctions, makers, transitions
from ductwise.fittings.fitting import FITTINGS

__all__ = ["FITTINGS", "dampers", "entries", "junctions", "makers", "transitions"]
