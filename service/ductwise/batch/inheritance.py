"""Which shared fields reach a row. They go by group of rivals: a row's `width` drops a shared `diameter`."""

from collections.abc import Collection, Mapping
from typing import Any

from ductwise.catalog.materials import FLEXIBLE
from ductwise.engine.field import SizeText
from ductwise.engine.group import Inputs
from ductwise.fittings import FITTINGS
from ductwise.physics.geometry import ROUND


def inherited(
    inputs: Inputs, shared: Mapping[str, Any], own: Mapping[str, Any], sides: Collection[str] = ()
) -> dict[str, Any]:
    """The part of `shared` that applies to a row.

    `own` has the fields that the row sets; only the values of its choices are looked at. `sides` names the
    fields that its sizes stand for.
    """
    dropped = set(own)
    rivals = inputs.rivals
    if "fitting" in inputs.fields:
        fitting = FITTINGS.get(str(own.get("fitting", shared.get("fitting"))))
        rivals += fitting.parameters.rivals if fitting else ()
        if "fitting" in shared and ("loss_coefficient" in own or own.get("fitting") not in (None, shared["fitting"])):
            dropped.update(name for name in shared if inputs.group_of.get(name) == "parameters")
    for one in rivals:
        if used := [option for option in one.options if any(name in own for name in option)]:
            dropped.update(name for option in one.options if option not in used for name in option)
    for name in shared:
        size = inputs.fields.get(name.removesuffix("shape") + "size") if name.endswith("shape") else None
        if isinstance(size, SizeText):
            given = {*own, *sides}
            is_round = size.diameter.name in given or name.removesuffix("shape") + "area" in given
            is_sided = size.width.name in given or size.height.name in given
            if is_sided if shared[name] == ROUND else is_round:
                dropped.add(name)
    other_wall = "friction_factor" in own or "fanning_friction_factor" in own or own.get("method") == "chart"
    if other_wall or own.get("material", FLEXIBLE) != FLEXIBLE or ("roughness" in own and "roughness" not in shared):
        dropped.add("compression")
    return {name: value for name, value in shared.items() if name not in dropped}
