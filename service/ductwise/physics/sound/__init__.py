"""Duct-borne sound in eight octave bands. `docs/sound.md` gives each formula with its source and its range.

Sound power is in dB re 1 pW, and sound pressure in dB re 20 µPa. All else is in SI. A formula takes floats, or arrays
with a row for each element, and gives an array whose last axis holds the eight bands.
"""
