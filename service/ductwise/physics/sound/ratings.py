"""Single figures for a spectrum of sound pressure: dB(A), NC, NR and RC. The last axis of `levels` holds the bands."""

import numpy as np

from ductwise.physics.elementwise import Array, Mask, Num
from ductwise.physics.sound.bands import BANDS, FREQUENCIES, by_band, sum_bands

A_WEIGHTS = np.array([-26.2, -16.1, -8.6, -3.2, 0, 1.2, 1.0, -1.1])
# These are the curves of ANSI S12.2.
NC_CURVES = {
    15: (47, 36, 28, 22, 18, 14, 12, 11),
    20: (50, 40, 33, 26, 22, 20, 17, 16),
    25: (54, 44, 37, 31, 27, 24, 22, 22),
    30: (57, 48, 41, 35, 32, 29, 28, 27),
    35: (60, 52, 45, 40, 36, 34, 33, 32),
    40: (64, 56, 50, 44, 41, 39, 38, 37),
    45: (67, 60, 54, 49, 46, 44, 43, 42),
    50: (71, 64, 58, 54, 51, 49, 48, 47),
    55: (74, 67, 62, 58, 56, 54, 53, 52),
    60: (77, 71, 66, 63, 60, 59, 58, 57),
    65: (80, 75, 71, 68, 65, 64, 63, 62),
    70: (84, 79, 75, 72, 71, 70, 68, 68),
}
NC_RANGE, RC_RANGE = (min(NC_CURVES), max(NC_CURVES)), (25, 50)
_NC_BY_BAND = np.array(list(NC_CURVES.values()), float).T
_NR_OFFSETS = np.array([35.5, 22.0, 12.0, 4.8, 0, -3.5, -6.1, -8.0])
_NR_SLOPES = np.array([0.790, 0.870, 0.930, 0.974, 1, 1.015, 1.025, 1.030])
_RC_SLOPE = -5.0 * (np.arange(len(BANDS)) - BANDS.index(1000))
_RUMBLE, _HISS = FREQUENCIES <= 500, FREQUENCIES > 500
_ROUND_OFF = 1e-9


def a_weighted(levels: Array) -> Array:
    """The level in dB(A)."""
    return sum_bands(levels + A_WEIGHTS)


def nc_curve(rating: Num) -> Array:
    """The NC curve of any rating within `NC_RANGE`, interpolated between those of the standard."""
    return np.stack([np.interp(rating, list(NC_CURVES), band) for band in _NC_BY_BAND], axis=-1)


def nc_by_band(levels: Array) -> Array:
    """The NC curve that each band touches. The greatest is the rating by tangency.

    Beyond `NC_RANGE` there are no curves. There the figure is the range's end plus the band's distance from that curve,
    which serves only to find the worst band.
    """
    ratings = [np.interp(levels[..., index], band, list(NC_CURVES)) for index, band in enumerate(_NC_BY_BAND)]
    return np.asarray(np.stack(ratings, axis=-1) + levels - np.clip(levels, _NC_BY_BAND[:, 0], _NC_BY_BAND[:, -1]))


def nr_curve(rating: Num) -> Array:
    """The NR curve of any rating."""
    return np.asarray(_NR_OFFSETS + _NR_SLOPES * by_band(rating))


def nr_by_band(levels: Array) -> Array:
    """The NR curve that each band touches. The greatest is the rating."""
    return np.asarray((levels - _NR_OFFSETS) / _NR_SLOPES)


def rc_curve(rating: Num) -> Array:
    """The RC curve, which has its rating at 1 kHz and falls by 5 dB an octave."""
    return by_band(rating) + _RC_SLOPE


def room_criterion(levels: Array) -> tuple[Array, Mask, Mask]:
    """The RC number, whether the sound rumbles, and whether it hisses."""
    speech = levels[..., BANDS.index(500) : BANDS.index(2000) + 1]
    rating = np.floor(speech.mean(axis=-1) + 0.5 + _ROUND_OFF)
    over = levels - rc_curve(rating) - _ROUND_OFF
    return rating, np.asarray((over[..., _RUMBLE] > 5).any(axis=-1)), np.asarray((over[..., _HISS] > 3).any(axis=-1))


# Each family of curves, with the ratings at which a chart draws one.
FAMILIES = {
    "nc": (nc_curve, tuple(NC_CURVES)),
    "nr": (nr_curve, tuple(range(10, 85, 5))),
    "rc": (rc_curve, tuple(range(RC_RANGE[0], RC_RANGE[1] + 5, 5))),
}
