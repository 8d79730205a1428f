"""The sound power that moving air makes in ducts, fittings, silencers and terminals. Every velocity must be above zero.

No source gives a range of velocity. All assume ordinary air and an even approach.
"""

import math

import numpy as np

from ductwise.physics.elementwise import Array, Mask, Num
from ductwise.physics.sound.bands import BANDS, FREQUENCIES, band_of, by_band

ROUNDED_THROAT = 0.15  # A throat whose radius is this fraction of the diameter, or more, is as quiet as any.
VELOCITY_RATIO_RANGE = (1.0, 10.0)


def _lg(value: Num) -> Array:
    """The logarithm of a number for each element, ready to combine with a spectrum."""
    return by_band(np.asarray(np.log10(value), float))


def straight_duct(velocity: Num, area: Num) -> Array:
    """The noise of a run of one size and flow, however long it is."""
    shape = 26 * np.log10(1.14 + 0.02 * FREQUENCIES / by_band(velocity))
    return np.asarray(5 + 50 * _lg(velocity) + 10 * _lg(area) - shape)


def junction_or_elbow(diameter: Num, velocity: Num, velocity_ratio: Num = 1.0, throat: Num = 0.0) -> Array:
    """VDI 2081's noise of a branch, or of an elbow with no vanes.

    `diameter` and `velocity` are the branch's. `velocity_ratio` is the common leg's velocity over that, and 1 for an
    elbow. `throat` is the radius of the inner corner over the diameter.
    """
    s = np.log10(np.maximum(FREQUENCIES * by_band(diameter / velocity), 1.0))
    level = 12 - 21.5 * s**1.268 + (32 + 13 * s) * _lg(np.clip(velocity_ratio, *VELOCITY_RATIO_RANGE))
    sharpness = 13.9 * (3.43 - s) * by_band(ROUNDED_THROAT - np.minimum(throat, ROUNDED_THROAT))
    return np.asarray(
        level + sharpness + 10 * np.log10(FREQUENCIES / math.sqrt(2)) + 30 * _lg(diameter) + 50 * _lg(velocity)
    )


def _in_constriction(velocity: Num, area: Num, size: Num, open_share: Num) -> tuple[Array, Array]:
    """ASHRAE's common term for dampers and vanes, and the logarithm of the Strouhal number in the constriction."""
    constricted = velocity / open_share
    common = 10 * np.log10(FREQUENCIES / BANDS[0]) + 50 * _lg(constricted) + 10 * _lg(area)
    return common, np.log10(FREQUENCIES) + _lg(size / constricted)


def damper(velocity: Num, area: Num, height: Num, coefficient: Num, one_blade: Mask | bool = False) -> Array:
    """ASHRAE's noise of a damper, whose loss `coefficient` is on the duct's `velocity`.

    `height` is the duct's size across the axis of the blades.
    """
    open_share = 1 / (1 + np.sqrt(coefficient))
    of_one_blade = np.maximum(open_share, 0.68 * np.maximum(coefficient, 4.0) ** -0.15 - 0.22)
    open_share = np.where(one_blade & (coefficient > 4), of_one_blade, open_share)
    common, strouhal = _in_constriction(velocity, area, height, open_share)
    shape = np.where(strouhal <= math.log10(25), 5.0 - 10.7 * strouhal, 40.2 - 35.9 * strouhal)
    return np.asarray(common + 10 * _lg(height) + shape)


def vaned_elbow(velocity: Num, area: Num, width: Num, coefficient: Num, all_chords: Num) -> Array:
    """ASHRAE's noise of turning vanes. `all_chords` is the chord of one vane times the number of vanes."""
    common, strouhal = _in_constriction(velocity, area, width, 1 / (1 + np.sqrt(coefficient)))
    return np.asarray(common + 10 * _lg(all_chords) + 4.6 - 7.69 * np.maximum(strouhal, 0.0) ** 2.5)


def diffuser(flow: Num, area: Num, pressure_drop: Num, density: Num, is_round: Mask | bool) -> Array:
    """A rough figure for any diffuser or grille with this face `area`, which loses `pressure_drop`."""
    from_peak = np.arange(len(BANDS)) - by_band(band_of(160 * flow / area))
    shape = by_band(np.where(is_round, -5.82, -11.82)) - 0.15 * from_peak - 1.13 * from_peak**2
    return np.asarray(10 * _lg(area) + 30 * _lg(2 * pressure_drop / density) + 9.98 + shape)


def splitter_silencer(gap_velocity: Num, gap: Num, face_area: Num, pressure_drop: Num) -> Array:
    """VDI 2081's noise of the air in the gaps between a silencer's splitters."""
    s = np.log10(FREQUENCIES) + _lg(2 * gap / gap_velocity)
    shape = 12.2 - 14.9 * s - 1.4 * s**2 + 2.2 * s**3 - 0.5 * s**4
    return np.asarray(43.6 * _lg(gap_velocity) - 0.5 * _lg(pressure_drop) + 10 * _lg(face_area) + shape)
