"""The octave bands, and the arithmetic of decibels."""

import math
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from ductwise.physics.elementwise import Array, Index, Mask, Num

BANDS = (63, 125, 250, 500, 1000, 2000, 4000, 8000)
FREQUENCIES: Array = np.array(BANDS, float)
SPEED_OF_SOUND = 343.0
SILENCE = -math.inf  # This is the level of no sound at all. Levels are never floored at 0 dB.
_LOGARITHM_PER_DECIBEL = math.log(10) / 10


@overload
def by_band(value: Mask) -> Mask: ...
@overload
def by_band(value: Num) -> Array: ...
def by_band(value: Num | Mask) -> NDArray[Any]:
    """A number or a truth value for each element, with a new last axis so that it combines with a spectrum."""
    return np.asarray(value)[..., np.newaxis]


def band_of(frequency: Num) -> Array:
    """The index of the band that holds a frequency in Hz. It goes on below 0 and above 7."""
    return np.asarray(np.round(np.log2(frequency / 62.5)))


def to_power(level: Num) -> Array:
    """A level in dB as a multiple of its reference power."""
    return np.asarray(np.exp(level * _LOGARITHM_PER_DECIBEL))


def to_level(power: Num) -> Array:
    """A ratio of powers in dB. Zero is `SILENCE`."""
    with np.errstate(divide="ignore"):
        return np.asarray(10 * np.log10(power))


def add_levels(first: Num, second: Num) -> Array:
    """The level of two sounds together. It holds however far below 0 dB they are."""
    total = np.logaddexp(first * _LOGARITHM_PER_DECIBEL, second * _LOGARITHM_PER_DECIBEL)
    return np.asarray(total / _LOGARITHM_PER_DECIBEL)


def sum_bands(levels: Array) -> Array:
    """The level of all the bands of a spectrum together."""
    return np.asarray(np.logaddexp.reduce(levels * _LOGARITHM_PER_DECIBEL, axis=-1) / _LOGARITHM_PER_DECIBEL)


def sum_groups(levels: Array, group: Index, count: int) -> Array:
    """For each of `count` groups, the sum of its rows of `levels`. `group` is each row's, and must not fall."""
    total, (groups, firsts) = np.full((count, len(BANDS)), SILENCE), np.unique(group, return_index=True)
    total[groups] = np.logaddexp.reduceat(levels * _LOGARITHM_PER_DECIBEL, firsts) / _LOGARITHM_PER_DECIBEL
    return total


def equal_area_diameter(area: Num) -> Num:
    """The diameter of the circle of this area, which stands for a duct of any shape in the formulas for sound."""
    diameter: Num = (4 * area / math.pi) ** 0.5
    return diameter
