"""The equal friction method and the velocity method: each section is sized by itself, for a target."""

import math

import numpy as np

from ductwise.errors import Fault, NoAnswerError
from ductwise.physics.elementwise import Array, Mask
from ductwise.physics.sizing import SLACK
from ductwise.systems.diagnostics import SystemDiagnostics
from ductwise.systems.sizing.problem import SizingProblem


def size_for_target(problem: SizingProblem, name: str, sections: Mask, diagnostics: SystemDiagnostics) -> Array:
    """The smallest half perimeters at which `sections` keep to their target, as far as their limits allow.

    `name` is the field that holds the target, on a section or in `sizing`: `velocity` or `friction_rate`.
    """
    sizes, columns = problem.sizes, problem.system.columns
    measure = sizes.velocity if name == "velocity" else problem.friction_rate
    target = np.where(sections, columns.number(name, problem.sizing.get(name, math.nan)), math.nan)
    if len(lacking := np.flatnonzero(sections & np.isnan(target))):
        message = f"`{problem.sizing['method']}` needs a `{name}` for {diagnostics.named(lacking)}. "
        message += f"Give one in `sizing`, or as `sizing_{name}`."
        raise NoAnswerError(Fault(f"sizing.{name}", "missing", message))
    half_perimeter = sizes.clip(sizes.smallest_within(measure, target))
    value = measure(sizes.ducts(half_perimeter))
    diagnostics.warn(
        (value > target * (1 + sizes.tolerance + SLACK)) & (half_perimeter >= sizes.largest_that_fits),
        f"over_{name}",
        f"Its {name.replace('_', ' ')} is {{value:{name}}}, over the {{target:{name}}} asked for, since `max_height`, "
        "`max_aspect_ratio` or the series allows no larger duct. Ease that, or give it another `shape`.",
        value=value,
        target=target,
    )
    return half_perimeter
