"""Every operation on a system. Routes, contract and commands are loops over this."""

from ductwise.systems.analysis import analyze
from ductwise.systems.simulation import simulate
from ductwise.systems.sizing import size

OPERATIONS = {one.name: one for one in (analyze, size, simulate)}
