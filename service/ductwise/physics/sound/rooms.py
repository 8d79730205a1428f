"""From an outlet's sound power to the sound pressure in its room. Each formula gives the second less the first."""

import math

import numpy as np

from ductwise.physics.elementwise import Array, Num
from ductwise.physics.sound.bands import FREQUENCIES, by_band, to_level

SCHULTZ_LARGEST_ROOM = 425.0  # m3
CEILING_HEIGHT_RANGE = (2.4, 4.9)  # m
_WITH_FREQUENCY = 3 * np.log10(FREQUENCIES)


def sabine_absorption_area(volume: Num, reverberation_time: Num) -> Num:
    """The room's absorption area in m2."""
    return 0.161 * volume / reverberation_time


def direct_and_reverberant(distance: Num, absorption_area: Num, directivity: Num) -> Array:
    """The classical room. `directivity` is 2 for an outlet on a surface, 4 at an edge and 8 in a corner."""
    correction = to_level(directivity / (4 * math.pi * distance**2) + 4 / absorption_area)
    return np.asarray(by_band(correction) * np.ones_like(FREQUENCIES))


def schultz(distance: Num, volume: Num) -> Array:
    """Schultz's fit for one outlet in a furnished room."""
    return np.asarray(by_band(12 - 10 * np.log10(distance) - 5 * np.log10(volume)) - _WITH_FREQUENCY)


def ceiling_array(height: Num, floor_area: Num, count: Num) -> Array:
    """Schultz's level 1.5 m above the floor from `count` like diffusers together, less the sound power of one."""
    spread = 5 * np.log10(floor_area / (count * height**2))
    return np.asarray(by_band(15.76 - 27.6 * np.log10(height) - spread + 1.3 * np.log10(count)) - _WITH_FREQUENCY)
