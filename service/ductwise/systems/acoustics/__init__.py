"""The operation `sound`, which follows the sound from the fan to the rooms of an analysed system.

`fan.py` gives what the fan sends into each side. `splits.py`, `ducts.py`, `fittings.py` and `equipment.py` give the
`SoundElements` of each section, `propagation.py` passes the sound along the tree, `rooms.py` adds it up in each room,
and `sources.py` finds what is loudest there.
"""
