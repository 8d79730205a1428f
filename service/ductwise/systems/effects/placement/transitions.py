"""Finds the joint at which each transition stands, and so the sections at its inlet and at its outlet."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ductwise.fittings import FITTINGS
from ductwise.fittings.roles import Transition
from ductwise.physics.elementwise import Index
from ductwise.systems.effects.placement.placed import ADDED, PlacedFittings, unlisted
from ductwise.systems.model import System

SAME_AREA = 1e-9  # Two areas that differ by less than this fraction count as equal.
_DEFAULT_TAPER = 30.0  # This is the included angle, in degrees.


def transition_fits(system: System, rows: Index, grows: bool) -> tuple[Index, Index]:
    """How well an enlargement (`grows`) or a contraction fits after each of these sections, and how well before it.

    The score is 0 if it does not fit, 1 if the area does not change there, and 2 if the area changes its way.
    """
    area, sign = system.ducts.area, 1 if grows else -1

    def fit(neighbour: Index, way: int) -> Index:
        # Where a size is yet to be found this is NaN, which scores 2.
        change = way * (area[neighbour] / area[rows] - 1)
        return np.select([neighbour < 0, change < -SAME_AREA, change <= SAME_AREA], [0, 0, 1], 2)

    after, before = _neighbours(system)
    return fit(after[rows], sign), fit(before[rows], -sign)


def _neighbours(system: System) -> tuple[Index, Index]:
    """The only section after each, and the only one before it, with no fan between; or -1."""
    network, at_fan = system.network, system.at_fan
    return np.where(at_fan[network.end], -1, network.after), np.where(at_fan[network.start], -1, network.before)


def place_transitions(system: System, listed: list[PlacedFittings]) -> list[PlacedFittings]:
    """Each transition leads from its section to the next or, where that does not fit, from the section before."""
    if not listed:
        return []
    (after, before), count = _neighbours(system), len(system.ids)
    fits = []
    for group in listed:
        rows, grows = group.section, group.transition.grows
        scores = transition_fits(system, rows, grows)
        fits.append(scores)
        with system.diagnostics.about(rows, group.place(system)) as checks:
            checks.refuse(
                np.maximum(*scores) == 0,
                "fitting",
                "no_transition",
                f"The duct gets no {'larger' if grows else 'smaller'} from this section to the only one after it, "
                "nor from the only one before it. Use the other kind of transition, or give its `outlet_` section. "
                "One from a fan goes on a section of `length` 0 with the size of the fan's outlet.",
            )
    # A transition that fits at both ends of its section moves to the start if the next section's transition needs the
    # joint between them. That may in turn move the one before it.
    needs_start, fits_both = np.zeros(count, bool), np.zeros(count, bool)
    for group, (ahead, behind) in zip(listed, fits, strict=True):
        needs_start[group.section[behind > ahead]] = True
        fits_both[group.section[(behind == ahead) & (ahead > 0)]] = True
    moves_back = np.zeros(count, bool)
    for start in np.flatnonzero(needs_start).tolist():
        section = start
        while (
            (section := before[section]) >= 0 and fits_both[section] and not moves_back[section] and after[section] >= 0
        ):
            moves_back[section] = True
    placed = []
    for group, (ahead, behind) in zip(listed, fits, strict=True):
        rows = group.section
        back = (behind > ahead) | ((behind == ahead) & moves_back[rows])
        placed.append(replace(group, site=np.where(back, before[rows], rows), other=np.where(back, rows, after[rows])))
    _warn_if_counted_twice(system, placed)
    return [*placed, *_opposites(system, placed)]


def _opposites(system: System, transitions: list[PlacedFittings]) -> Iterator[PlacedFittings]:
    """The opposite transition at each joint that is yet to be sized, so that a change the other way has a loss too."""
    area = system.ducts.area
    for group in transitions:
        if (unknown := np.isnan(area[group.site] + area[group.other])).any():
            twin = group.take(unknown)
            yield replace(
                twin, fitting=FITTINGS[group.transition.opposite], listed_row=np.full(len(twin.listed_row), ADDED)
            )


def _warn_if_counted_twice(system: System, transitions: list[PlacedFittings]) -> None:
    joints = [group.site * len(system.ids) + group.other for group in transitions if group.other is not None]
    _, joint, counts = np.unique(np.concatenate(joints), return_inverse=True, return_counts=True)
    with system.diagnostics.about(np.concatenate([group.section for group in transitions])) as checks:
        message = "Its transition stands at the same joint as another, so that change of size is lost twice. Keep one."
        checks.warn(counts[joint] > 1, "counted_twice", message)


def default_transitions(system: System, placed: list[PlacedFittings]) -> list[PlacedFittings]:
    """A taper at each change of size that has no transition. The section after the joint bears its loss.

    A joint that is yet to be sized gets both an enlargement and a contraction.
    """
    network, area = system.network, system.ducts.area
    before = network.before
    joint = (before >= 0) & (network.leaving[network.start] == 1) & ~system.at_fan[network.start]
    for group in placed:
        if isinstance(group.fitting.role, Transition):
            outlets = network.after[group.section] if group.other is None else group.other
            joint[outlets[outlets >= 0]] = False
    change = area / area[before] - 1
    added = []
    for name, absent in (("gradual_enlargement", change <= SAME_AREA), ("gradual_contraction", change >= -SAME_AREA)):
        group = unlisted(FITTINGS[name], joint & ~absent, angle=_DEFAULT_TAPER)
        added.append(replace(group, site=before[group.section], other=group.section))
    return added
