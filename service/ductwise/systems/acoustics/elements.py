"""The elements on the way of the sound. Each takes something off what reaches it, adds noise of its own, or both."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ductwise.physics.elementwise import Array, Index, Mask, Num
from ductwise.physics.sound.bands import BANDS, SILENCE, by_band
from ductwise.systems.effects.placement.placed import FittingLosses

CAUSES = ("junction", "duct", "plenum", "elbow", "transition", "damper", "fitting", "equipment", "open_end", "terminal")
BASES = ("estimate", "maker", "none")


class Stage(IntEnum):
    """Where in its section an element stands, on the way out from the fan.

    A document does not say where along a section its fittings and its equipment are. So the `BODY` first takes off all
    that they take off, and then adds all their noise, which errs on the loud side.
    """

    JUNCTION = 0
    BODY = 1
    OPEN_END = 2


@dataclass(frozen=True)
class SoundElements:
    """Elements of one `cause`, with a row for each.

    Attributes:
        attenuation: What each takes off in each band, in dB.
        noise: The sound power that each makes in each band.
        basis: One of `BASES`: the figures come from a formula, or from the maker, or there are none.
        fittings: The losses of the fittings that these elements are, if they are any.
        coefficient: The loss coefficient from which a damper's noise was worked out.
    """

    cause: str
    section: Index
    attenuation: Num = 0.0
    noise: Num = SILENCE
    basis: str = "estimate"
    fittings: FittingLosses | None = None
    coefficient: Num = np.nan

    @property
    def stage(self) -> Stage:
        stages = {"junction": Stage.JUNCTION, "open_end": Stage.OPEN_END, "terminal": Stage.OPEN_END}
        return stages.get(self.cause, Stage.BODY)


def only_in(sounding: Mask, noise: Array) -> Array:
    """The noise of the elements that are `sounding`, and silence for the rest, such as those with no flow."""
    return np.where(by_band(sounding), noise, SILENCE)


@dataclass(frozen=True)
class ElementList:
    """All the elements of a system, section by section, each section's in the order in which the sound meets them.

    `group` is each element's index into `groups`, and `listed_row` its row in `System.fittings`, or below zero.
    """

    groups: Sequence[SoundElements]
    group: Index
    section: Index
    stage: Index
    listed_row: Index
    count: Index
    attenuation: Array
    noise: Array
    coefficient: Array

    def by_group(self, values: Sequence[Any]) -> NDArray[Any]:
        """A value for each element, from one for each of `groups`."""
        return np.array(values, object)[self.group]


def list_elements(groups: Sequence[SoundElements]) -> ElementList:
    """Join the groups. Within a section they stand in the order of `CAUSES`."""
    sizes = [len(group.section) for group in groups]
    group_of = np.repeat(np.arange(len(groups)), sizes)
    section = np.concatenate([group.section for group in groups])
    rank = np.array([CAUSES.index(group.cause) for group in groups])[group_of]
    order = np.argsort(section * len(CAUSES) + rank, kind="stable")

    def joined(values: Sequence[Any], *shape: int) -> Any:
        parts = [np.broadcast_to(value, (size, *shape)) for value, size in zip(values, sizes, strict=True)]
        return np.concatenate(parts).take(order, axis=0)

    return ElementList(
        groups=groups,
        group=group_of[order],
        section=section[order],
        stage=joined([int(group.stage) for group in groups]),
        listed_row=joined([group.fittings.placed.listed_row if group.fittings else -1 for group in groups]),
        count=joined([group.fittings.count if group.fittings else 1 for group in groups]).astype(np.intp),
        attenuation=joined([group.attenuation for group in groups], len(BANDS)),
        noise=joined([group.noise for group in groups], len(BANDS)),
        coefficient=joined([group.coefficient for group in groups]),
    )
