"""Passes the sound out from the fan along both trees. On the return side it runs against the air."""

from dataclasses import dataclass

import numpy as np

from ductwise.physics.elementwise import Array
from ductwise.physics.sound.bands import BANDS, add_levels, to_level, to_power
from ductwise.systems.acoustics.elements import ElementList, Stage
from ductwise.systems.network.tree import Tree


@dataclass(frozen=True)
class SoundField:
    """The sound in a system, with a spectrum for each section. The fan's own is kept apart, for sizing its silencer.

    Attributes:
        attenuation: All that the section takes off.
        noise: The sound power that it adds, as that arrives at its end away from the fan.
        from_fan: All that is taken off between the fan and that end.
        fan_sound: What is left there of the fan's sound power.
        flow_noise: What is left there of the noise of all the elements.
        still_to_come: For each `Stage`, what the section takes off after it.
    """

    attenuation: Array
    noise: Array
    from_fan: Array
    fan_sound: Array
    flow_noise: Array
    still_to_come: Array

    @property
    def sound_power(self) -> Array:
        """All the sound power at each section's end away from the fan."""
        return add_levels(self.fan_sound, self.flow_noise)


def propagate(tree: Tree, elements: ElementList, at_fan: Array) -> SoundField:
    """`at_fan` has the fan's spectrum for each section's side."""
    shape = (len(Stage), len(tree.parent), len(BANDS))
    cells = ((elements.stage * shape[1] + elements.section)[:, np.newaxis] * shape[2] + np.arange(shape[2])).ravel()
    losses, powers = (
        np.bincount(cells, values.ravel(), np.prod(shape)).reshape(shape)
        for values in (elements.attenuation, to_power(elements.noise))
    )
    attenuation = losses.sum(axis=0)
    still_to_come = attenuation - np.cumsum(losses, axis=0)
    own_power = (powers * to_power(-still_to_come)).sum(axis=0)
    from_fan = tree.from_fan(attenuation)
    flow_noise = to_level(tree.passed_outward(own_power, to_power(-attenuation)))
    return SoundField(attenuation, to_level(own_power), from_fan, at_fan - from_fan, flow_noise, still_to_come)
