"""A room's sound against its limits, and the silencer that the fan needs for it."""

from dataclasses import dataclass

import numpy as np

from ductwise.engine.columns import Columns
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.physics.sound import ratings
from ductwise.physics.sound.bands import by_band, to_level, to_power

ROUND_OFF = 1e-6  # A room that is this many dB over its limit is on it.


@dataclass(frozen=True)
class SoundLimits:
    """The limits of each room. One that was not set is infinite.

    Attributes:
        curve: The highest level in each band: the room's NC curve or its NR curve, or the lower of the two.
    """

    curve: Array
    dba: Array

    @classmethod
    def of(cls, rooms: Columns) -> "SoundLimits":
        curve = np.fmin(ratings.nc_curve(rooms.number("max_nc")), ratings.nr_curve(rooms.number("max_nr")))
        return cls(np.where(np.isnan(curve), np.inf, curve), rooms.number("max_dba", np.inf))

    @property
    def is_set(self) -> Mask:
        is_set: Mask = np.isfinite(self.curve[:, 0]) | np.isfinite(self.dba)
        return is_set

    def excess(self, levels: Array) -> tuple[Array, Index]:
        """How many dB each room is over the limit that it keeps worst, and the band that has most to do with that.

        For dB(A), and with no limit, that is the band that is loudest once it is A-weighted.
        """
        over_curve, over_dba = levels - self.curve, ratings.a_weighted(levels) - self.dba
        is_by_curve = over_curve.max(axis=1) > over_dba
        band = np.where(is_by_curve, over_curve.argmax(axis=1), (levels + ratings.A_WEIGHTS).argmax(axis=1))
        return np.maximum(over_curve.max(axis=1), over_dba), band

    def required_insertion_loss(self, fan_sound: Array, flow_noise: Array) -> Array:
        """What must come off `fan_sound` for the two together to keep the limits. It is NaN where nothing would do."""
        by_curve = _to_take_off(fan_sound, flow_noise, self.curve)
        by_dba = _to_take_off(ratings.a_weighted(fan_sound), ratings.a_weighted(flow_noise), self.dba)
        required = np.maximum(by_curve, by_band(by_dba))
        return np.where(np.isfinite(required).all(axis=1, keepdims=True), required, np.nan)


def _to_take_off(fan_sound: Array, flow_noise: Array, limit: Array) -> Array:
    """The fan may have only what the other noise leaves of the limit."""
    left_for_fan = limit + to_level(np.maximum(1 - to_power(flow_noise - limit), 0.0))
    return np.maximum(fan_sound - left_for_fan, 0.0)
