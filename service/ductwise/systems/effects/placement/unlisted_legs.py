"""The other leg of a junction in a run. It is no section, so it is what the junction says, or like the common leg."""

from collections.abc import Iterator

import numpy as np

from ductwise.engine.columns import partition
from ductwise.fittings.site import shape_of
from ductwise.physics.elementwise import Array
from ductwise.systems.effects.placement.placed import PlacedFittings
from ductwise.systems.input.fitting_fields import UNLISTED_LEG
from ductwise.systems.model import SHAPES, Ducts, System
from ductwise.vocabulary.section import read_opening

_AREA, _SHAPE = "unlisted_area", "unlisted_shape"  # These keys of `PlacedFittings.given` hold what a junction says.


def _prefix(junctions: PlacedFittings) -> str:
    """How the unlisted leg's fields begin. The other arm of a symmetrical junction is a branch."""
    return "branch_" if junctions.straight or junctions.junction.path == "branch" else "straight_"


def with_stated_legs(system: System, junctions: PlacedFittings) -> Iterator[PlacedFittings]:
    """The junctions, in groups that say the same things of their unlisted legs, and with those in their `given`."""
    columns, prefix = system.fittings.columns.only(UNLISTED_LEG), _prefix(junctions)
    if not (columns.by_name and len(junctions.section) and junctions.is_listed):
        yield junctions
        return
    for rows in partition(*(column.codes[junctions.listed_row] for column in columns.by_name.values())):
        group = junctions.take(rows)
        stated, used = columns.given(group.listed_row), [prefix]
        if not group.straight and "other_branch_flow" in group.fitting.parameters.fields:
            used.append("other_branch_flow")
            if "other_branch_flow" in stated:
                group.given["other_branch_flow"] = stated["other_branch_flow"]
        with system.diagnostics.about(group.section, group.place(system)) as checks:
            if opening := read_opening(stated, checks, prefix):
                group.given[_AREA] = opening.area
            if shape := shape_of(opening) or stated.get(f"{prefix}shape"):
                group.given[_SHAPE] = shape
            for name in (name for name in stated.sent(UNLISTED_LEG) if not name.startswith(tuple(used))):
                message = (
                    f"Its junction does not use `{name}`. This row is one of the legs, and the `{prefix}` fields "
                    "describe the other. If this row is meant as that other leg, change the junction's `path`."
                )
                checks.warn(True, "unused_input", message)
        yield group


def has_stated_size(junctions: PlacedFittings) -> bool:
    """Whether these junctions give the size of their unlisted legs."""
    return _AREA in junctions.given


def unlisted_leg(junctions: PlacedFittings, common: Ducts, share: Array) -> tuple[Array, str]:
    """The area and the shape of the unlisted legs, when the listed ones carry `share` of the `common` legs' flow.

    Unless the junction says otherwise, a straight leg has the common leg's size, and a branch its shape and velocity.
    """
    # A branch that carries nothing still needs some area, for its velocity to be defined.
    default = common.area if _prefix(junctions) == "straight_" else common.area * np.maximum(1 - share, 1e-9)
    return junctions.given.get(_AREA, default), junctions.given.get(_SHAPE, SHAPES[common.shape[0]])
