"""Every operation on a system. Routes, contract and commands are loops over this."""

from ductwise.systems.analysis import analyze

OPERATIONS = {one.name: one for one in (analyze,)}
