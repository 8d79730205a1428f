"""The sound in each room: its level and ratings, what governs it, and what would bring it within its limit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.physics.sound.bands import FREQUENCIES, add_levels, by_band, sum_groups
from ductwise.systems.acoustics.elements import ElementList
from ductwise.systems.acoustics.limits import ROUND_OFF, SoundLimits
from ductwise.systems.acoustics.listening import Outlets
from ductwise.systems.acoustics.propagation import SoundField
from ductwise.systems.acoustics.sources import SourceFinder
from ductwise.systems.diagnostics import shown
from ductwise.systems.model import Rooms, System
from ductwise.systems.network.tree import Tree
from ductwise.systems.output.results import warnings_column
from ductwise.vocabulary.sound import rate

FAN = "fan"
_SLOWER = "Make that duct larger, or put a silencer, a liner or flexible duct after it."
# What to do about each cause of noise that is too loud.
_CURES = {
    "damper": "Leave it less pressure to take, with a damper nearer to the fan, or put a silencer or a liner after it.",
    "terminal": "Choose a larger or a quieter one, or share its air among more terminals.",
    "equipment": "Choose a quieter one, or put a silencer, a liner or flexible duct after it.",
}


@dataclass(frozen=True)
class RoomSound:
    """The table of rooms, the row of the worst room, and the terminal that is loudest there. Those may be -1."""

    table: dict[str, Any]
    worst: int
    worst_terminal: int


def sound_in_rooms(
    system: System, rooms: Rooms, tree: Tree, elements: ElementList, field: SoundField, outlets: Outlets
) -> RoomSound:
    """A room that no terminal opens into has only nulls."""
    count, limits = len(rooms.ids), SoundLimits.of(rooms.columns)
    is_served = np.bincount(outlets.room, minlength=count) > 0
    fan_sound, flow_noise = (
        sum_groups(power[outlets.section] + outlets.correction, outlets.room, count)
        for power in (field.fan_sound, field.flow_noise)
    )
    levels = np.where(by_band(is_served), add_levels(fan_sound, flow_noise), np.nan)
    is_judged, (excess, band) = is_served & limits.is_set, limits.excess(levels)
    is_over = is_judged & (excess > ROUND_OFF)
    required = np.where(by_band(is_over), limits.required_insertion_loss(fan_sound, flow_noise), 0.0)
    is_beyond_help, (noise_excess, noise_band) = np.isnan(required[:, 0]), limits.excess(flow_noise)

    finder = SourceFinder(tree, elements, field, outlets)
    loudest, its_level = finder.loudest(band)
    is_fan = is_served & (fan_sound[np.arange(count), band] >= its_level)
    source, cause = (np.where(is_fan, FAN, names) for names in _named(loudest, elements, system))
    noise_source, noise_cause = _named(finder.loudest(noise_band)[0], elements, system)

    message = "It is {excess:.1f} dB over its limit. A silencer at the fan with its `required_insertion_loss` meets it."
    rooms.diagnostics.warn(is_over & ~is_beyond_help, "over_sound_limit", message, excess=excess)
    _warn_if_beyond_help(rooms, is_beyond_help, excess, noise_excess, noise_source, noise_cause)
    rated, has_nc = rate(levels)
    results = {
        "sound_pressure": levels,
        **rated,
        "nc": np.where(has_nc, rated["nc"], np.nan),
        "within_limits": np.where(is_judged, (~is_over).astype(object), np.array(None)),
        "limit_excess": np.where(is_judged, excess, np.nan),
        "limit_curve": limits.curve,
        "governing_band": FREQUENCIES[band],
        "loudest_source": source,
        "loudest_cause": cause,
        "required_insertion_loss": np.where(by_band(is_judged), required, np.nan),
        "fan_sound_pressure": fan_sound,
        "flow_noise_pressure": flow_noise,
        "flow_noise_source": noise_source,
        "flow_noise_cause": noise_cause,
    }
    table: dict[str, Any] = {
        "id": rooms.ids,
        "name": rooms.names,
        **{name: _null_unless(is_served, column) for name, column in results.items()},
        "warnings": lambda: warnings_column(rooms.diagnostics),
    }
    if not is_served.any():
        return RoomSound(table, -1, -1)
    worst = int(np.nanargmax(table["limit_excess" if is_judged.any() else "dba"]))
    own = np.flatnonzero(outlets.room == worst)
    heard = add_levels(field.fan_sound[outlets.section[own]], field.flow_noise[outlets.section[own]])
    loudest_outlet = own[np.argmax((heard + outlets.correction[own])[:, band[worst]])]
    return RoomSound(table, worst, int(outlets.section[loudest_outlet]))


def _null_unless(rows: Mask, column: NDArray[Any]) -> NDArray[Any]:
    """Silence and a limit that was not set are null too."""
    if column.dtype == object:
        return np.where(rows, column, np.array(None))
    is_known = np.isfinite(column).reshape(len(rows), -1).all(axis=1) & rows
    return np.where(is_known, column.T, np.nan).T


def _named(element: Index, elements: ElementList, system: System) -> tuple[NDArray[Any], NDArray[Any]]:
    """The `id` of each element's section, and its cause. Both are None for the element -1."""
    ids = np.array([*system.ids, None], object)[np.append(elements.section, -1)[element]]
    causes = np.array([*(group.cause for group in elements.groups), None], object)
    return ids, causes[np.append(elements.group, -1)[element]]


def _warn_if_beyond_help(
    rooms: Rooms, is_beyond_help: Mask, excess: Array, noise_excess: Array, source: NDArray[Any], cause: NDArray[Any]
) -> None:
    for name in sorted(set(cause[is_beyond_help])):
        rows = np.flatnonzero(is_beyond_help & (cause == name))
        with rooms.diagnostics.about(rows) as checks:
            checks.warn(
                True,
                "silencer_cannot_help",
                "It is {excess:.1f} dB over its limit, and no silencer at the fan can meet that: the noise made after "
                "the fan is {noise_excess:.1f} dB over by itself. The loudest is the {cause} of section `{source}`. "
                "{cure}",
                excess=excess[rows],
                noise_excess=noise_excess[rows],
                cause={"terminal": "diffuser or grille"}.get(name, name),
                source=np.array([shown(label) for label in source[rows]], object),
                cure=_CURES.get(name, _SLOWER),
            )
