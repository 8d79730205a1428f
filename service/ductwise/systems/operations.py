"""Every operation on a system, by name. The routes, the contract and the commands are made from these."""

from ductwise.systems.acoustics.sound import sound
from ductwise.systems.analysis.analyze import analyze
from ductwise.systems.simulation.simulate import simulate
from ductwise.systems.sizing.size import size

OPERATIONS = {operation.name: operation for operation in (analyze, size, simulate, sound)}
