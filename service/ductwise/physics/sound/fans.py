"""A fan's sound power: a maker's spectrum at another speed, or an estimate from the duty."""

import math
from dataclasses import dataclass

import numpy as np

from ductwise.physics.elementwise import Array
from ductwise.physics.sound.bands import BANDS, FREQUENCIES, band_of, sum_bands

SCALING_RANGE = (0.7, 1.4)  # Beyond these speed ratios the spectrum also slides along the bands.
NEAR_BEST_EFFICIENCY = 0.9
LARGE_WHEEL = 0.9  # m
# Graham's allowance in dB, from each fraction of the peak efficiency upwards.
_OFF_PEAK = ((NEAR_BEST_EFFICIENCY, 0), (0.85, 3), (0.75, 6), (0.65, 9), (0.55, 12), (0.5, 15), (0.0, 16))


@dataclass(frozen=True)
class FanType:
    """The constants of one type of fan.

    Attributes:
        specific_levels: Graham's specific sound power in each band.
        blade_tone: What the passing blades add to their band, in dB.
        tone_frequency: The band of that tone in Hz, for a fan whose speed or number of blades is not known.
        large_levels: The `specific_levels` of a wheel over `LARGE_WHEEL`, where they differ.
        vdi: VDI 2081's specific sound power and its constant c3, for a type that it covers.
    """

    specific_levels: tuple[int, ...]
    blade_tone: int
    tone_frequency: int
    large_levels: tuple[int, ...] | None = None
    vdi: tuple[float, float] | None = None


FAN_TYPES = {
    "backward_curved": FanType((45, 45, 43, 39, 34, 28, 24, 19), 3, 250, (40, 40, 39, 34, 30, 23, 19, 17), (34, 0.4)),
    "forward_curved": FanType((53, 53, 43, 36, 36, 31, 26, 21), 2, 500, vdi=(36, 0.15)),
    "vane_axial": FanType((49, 43, 46, 43, 41, 36, 30, 28), 6, 125, vdi=(42, -0.6)),
    "tube_axial": FanType((48, 47, 49, 53, 52, 51, 43, 40), 7, 63),
    "propeller": FanType((48, 51, 58, 56, 55, 52, 46, 42), 5, 63),
}


def fan_law_change(speed_ratio: float, size_ratio: float = 1.0, density_ratio: float = 1.0) -> float:
    """What every band of a known spectrum gains, in dB, at another speed, size or density."""
    return 50 * math.log10(speed_ratio) + 70 * math.log10(size_ratio) + 20 * math.log10(density_ratio)


def graham_sound_power(
    fan: FanType,
    flow: float,
    static_pressure: float,
    *,
    relative_efficiency: float = 1.0,
    blade_frequency: float | None = None,
    impeller_diameter: float = 0.0,
) -> Array:
    """Graham's estimate. `relative_efficiency` is the efficiency over its peak, and `blade_frequency` is in Hz."""
    specific = fan.large_levels if fan.large_levels and impeller_diameter > LARGE_WHEEL else fan.specific_levels
    off_peak = next(allowance for least, allowance in _OFF_PEAK if relative_efficiency >= least)
    tone = fan.blade_tone * (np.arange(len(BANDS)) == band_of(blade_frequency or fan.tone_frequency))
    return np.asarray(specific + tone + 10 * math.log10(flow) + 20 * math.log10(static_pressure) - 14.66 + off_peak)


def vdi_sound_power(fan: FanType, flow: float, total_pressure: float, speed: float) -> Array:
    """VDI 2081's estimate, for a fan that runs at `speed` rpm near its best efficiency."""
    assert fan.vdi is not None
    specific, c3 = fan.vdi
    shape = -5 - 5 * (np.log10(60 * FREQUENCIES / (math.pi * speed)) + c3) ** 2
    return np.asarray(specific + 10 * math.log10(flow) + 20 * math.log10(total_pressure) + shape - sum_bands(shape))
