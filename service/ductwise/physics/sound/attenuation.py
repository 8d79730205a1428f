"""What ducts, elbows, changes of area, plenums and open ends take off the sound that passes them, in dB."""

import math

import numpy as np

from ductwise.physics.elementwise import Array, Mask, Num
from ductwise.physics.sound.bands import FREQUENCIES, SPEED_OF_SOUND, by_band, equal_area_diameter, to_level

# The fits for ducts are per foot, and take their sizes in feet and inches.
_FOOT, _INCH = 0.3048, 0.0254

MOST_LINED_ATTENUATION = 40.0  # Beyond this, in one band, the sound passes along the wall.
FLEXIBLE_RATED_LENGTH, FLEXIBLE_LONGEST = 2.74, 3.66  # m

# The ranges of the fits: of the perimeter over the area in 1/m, and of the diameter and the liner in m.
BARE_RECTANGULAR_RANGE, LINED_RECTANGULAR_RANGE = (0.7 / _FOOT, 8 / _FOOT), (1.17 / _FOOT, 6 / _FOOT)
BARE_ROUND_RANGE, LINED_ROUND_RANGE, FLEXIBLE_RANGE = (0.0, 1.52), (0.15, 1.5), (0.1, 0.4)
RECTANGULAR_LINER_RANGE, ROUND_LINER_RANGE = (0.025, 0.052), (0.025, 0.0762)

_RECTANGULAR_LINER = np.array(
    [
        [0.0133, 0.0574, 0.2710, 1.0147, 1.7700, 1.3920, 1.5180, 1.5810],
        [1.959, 1.410, 0.824, 0.500, 0.695, 0.802, 0.451, 0.219],
        [0.917, 0.941, 1.079, 1.087, 0, 0, 0, 0],
    ]
)
# The rows are for diameters up to each of these, and the last is for any larger one.
_BARE_ROUND_DIAMETERS = (0.18, 0.38, 0.76)
_BARE_ROUND = np.array(
    [
        [0.10, 0.10, 0.16, 0.16, 0.33, 0.33, 0.33, 0.33],
        [0.10, 0.10, 0.10, 0.16, 0.23, 0.23, 0.23, 0.23],
        [0.07, 0.07, 0.07, 0.10, 0.16, 0.16, 0.16, 0.16],
        [0.03, 0.03, 0.03, 0.07, 0.07, 0.07, 0.07, 0.07],
    ]
)
# A row for each band, with the factors of 1, t, t², D, D² and D³.
_ROUND_LINER = np.array(
    [
        [0.2825, 0.3447, -5.251e-2, -3.837e-2, 9.1315e-4, -8.294e-6],
        [0.5237, 0.2234, -4.936e-3, -2.724e-2, 3.377e-4, -2.490e-6],
        [0.3652, 0.7900, -0.1157, -1.834e-2, -1.211e-4, 2.681e-6],
        [0.1333, 1.8450, -0.3735, -1.293e-2, 8.624e-5, -4.986e-6],
        [1.9330, 0, 0, 6.135e-2, -3.891e-3, 3.934e-5],
        [2.7300, 0, 0, -7.341e-2, 4.428e-4, 1.006e-6],
        [2.8000, 0, 0, -0.1467, 3.404e-3, -2.851e-5],
        [1.5450, 0, 0, -5.452e-2, 1.290e-3, -1.318e-5],
    ]
)
# By diameter. There are no data at 8 kHz, so that band repeats 4 kHz.
_FLEXIBLE = {
    0.10: (5, 8, 9, 23, 28, 32, 20, 20),
    0.15: (6, 9, 13, 25, 29, 30, 20, 20),
    0.20: (6, 8, 16, 25, 28, 28, 18, 18),
    0.25: (6, 8, 17, 24, 27, 26, 16, 16),
    0.30: (5, 7, 15, 23, 26, 23, 14, 14),
    0.35: (4, 5, 12, 20, 23, 20, 11, 11),
    0.40: (2, 3, 7, 17, 21, 17, 7, 7),
}
# An elbow's loss steps at each of these products of frequency and width, in Hz·m. It has a row bare and a row lined.
_ELBOW_STEPS = (48, 96, 190, 380, 760)
_ELBOWS = {
    "mitred": np.array([[0, 1, 5, 8, 4, 3], [0, 1, 6, 11, 10, 10]], float),
    "vaned": np.array([[0, 1, 4, 6, 4, 4], [0, 1, 4, 7, 7, 7]], float),
    "radius": np.array([[0, 1, 2, 3, 3, 3], [0, 1, 2, 3, 3, 3]], float),
}


def bare_rectangular_duct(perimeter_over_area: Num) -> Array:
    """The loss in dB/m of unlined sheet metal. The step at 3 per foot is the source's."""
    x = by_band(perimeter_over_area) * _FOOT
    low = np.where(x >= 3, 17.0 * x**-0.25 * FREQUENCIES**-0.85, 1.64 * x**0.73 * FREQUENCIES**-0.58)
    return np.where(FREQUENCIES <= 250, low, 0.02 * x**0.8) / _FOOT


def lined_rectangular_duct(perimeter_over_area: Num, liner: Num) -> Array:
    """The loss in dB/m of sheet metal with a liner of glass fibre, that of the bare duct included."""
    factor, size_power, liner_power = _RECTANGULAR_LINER
    per_foot = factor * (by_band(perimeter_over_area) * _FOOT) ** size_power * (by_band(liner) / _INCH) ** liner_power
    return np.asarray(per_foot / _FOOT + bare_rectangular_duct(perimeter_over_area))


def bare_round_duct(diameter: Num) -> Array:
    """The loss in dB/m of unlined sheet metal."""
    return np.asarray(_BARE_ROUND[np.searchsorted(_BARE_ROUND_DIAMETERS, diameter * (1 - 1e-9))])


def lined_round_duct(diameter: Num, liner: Num) -> Array:
    """The loss in dB/m with a liner of glass fibre. The fit is a polynomial, so both sizes are held at their limits."""
    d, t = np.minimum(diameter, LINED_ROUND_RANGE[1]) / _INCH, np.minimum(liner, ROUND_LINER_RANGE[1]) / _INCH
    terms = np.stack([np.ones_like(d), t, t**2, d, d**2, d**3], axis=-1)
    return np.asarray(np.maximum(terms @ _ROUND_LINER.T, 0.0) / _FOOT)


def flexible_duct(diameter: Num) -> Array:
    """The loss in dB/m of insulated flexible duct. Only the first `FLEXIBLE_LONGEST` metres of it count."""
    bands = [np.interp(diameter, list(_FLEXIBLE), losses) for losses in zip(*_FLEXIBLE.values(), strict=True)]
    return np.asarray(np.stack(bands, axis=-1) / FLEXIBLE_RATED_LENGTH)


def elbow(kind: str, width: Num, lined: Mask | bool = False) -> Array:
    """The loss in a `mitred`, `vaned` or `radius` elbow of 90°, whose `width` lies in the plane of the turn."""
    step = np.searchsorted(_ELBOW_STEPS, FREQUENCIES * by_band(width) * (1 + 1e-9), side="right")
    return np.asarray(_ELBOWS[kind][np.asarray(lined, np.intp)[..., np.newaxis], step])


def split(area: Num, area_of_all_legs: Num) -> Array:
    """The loss into one of the legs that lead away from the fan, which share the sound by their areas."""
    return np.asarray(by_band(to_level(area_of_all_legs / area)) * np.ones_like(FREQUENCIES))


def cut_on_frequency(longer_side: Num, is_round: bool) -> Num:
    """The frequency in Hz up to which a duct carries only plane waves."""
    return (0.586 if is_round else 0.5) * SPEED_OF_SOUND / longer_side


def sudden_change(area_before: Num, area_after: Num, cut_on: Num) -> Array:
    """What a step in area reflects. An enlargement does so only up to the `cut_on` frequency of the duct before it."""
    ratio = by_band(area_before / area_after)
    loss = np.minimum(to_level((1 + ratio) ** 2 / (4 * ratio)), 5.0)
    return np.where((ratio > 1) | (by_band(cut_on) >= FREQUENCIES), loss, 0.0)


def plenum(outlet_area: Num, distance: Num, wall_area: Num, absorption: Num, angle: float = 0.0) -> Array:
    """Wells's loss. The outlet lies at `distance` from the inlet, and `angle` degrees off its axis."""
    direct = math.cos(math.radians(angle)) / (math.pi * distance**2)
    passed = outlet_area * (direct + (1 - absorption) / (absorption * wall_area))
    return np.asarray(by_band(np.maximum(-to_level(passed), 0.0)) * np.ones_like(FREQUENCIES))


def end_reflection(area: Num, flush: Mask | bool = True) -> Array:
    """What an open end sends back up the duct. It is `flush` with a wall or a ceiling, or else in free space."""
    size = math.pi * FREQUENCIES * by_band(equal_area_diameter(area)) / SPEED_OF_SOUND
    return np.asarray(np.minimum(to_level(1 + (by_band(np.where(flush, 0.7, 1.0)) / size) ** 2), 15.0))
