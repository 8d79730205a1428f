"""A calculation, declared once. Its routes, its contract and its Python function all follow from this."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Choice, Field, ListOf
from ductwise.engine.group import Group, Inputs
from ductwise.engine.output import unit_symbols
from ductwise.engine.reading import Given
from ductwise.engine.schema import StrictSchema, schema_class
from ductwise.physics.elementwise import Truth
from ductwise.quantities.kinds import UNIT_SYSTEMS
from ductwise.quantities.numbers import COMMA, POINT

Outputs = dict[str, Any]
Compute = Callable[[Given, Diagnostics], Outputs]

UNITS = Choice("units", "The unit system of every bare number, in and out.", UNIT_SYSTEMS, default="si")
OUTPUT_UNITS = Choice("output_units", "The unit system of the answer, where it is not `units`.", UNIT_SYSTEMS)
DECIMAL = Choice(
    "decimal",
    "The decimal mark of text, in and out. It settles `1,200`.",
    (POINT, COMMA),
)
OPTIONS = Group("options", (UNITS, DECIMAL))


@dataclass(frozen=True)
class LogRules:
    """What a batch must know of a calculation whose rows are a trend log, and not a schedule.

    Attributes:
        may_be_blank: Rival fields of which a single request needs one. A row in which it is blank is a gap, and goes to
            the calculation without it.
        is_running: Finds the rows that take real work. The others are computed apart, so that they cost little.
    """

    may_be_blank: tuple[str, ...]
    is_running: Callable[[Given], Truth]


class Calculation:
    """A function with the fields that it takes and gives, and an example of a request.

    `compute` takes SI values and returns SI outputs. An output that it leaves out is null. Each number is a float for
    a single request, and may be an array for a batch.
    """

    def __init__(
        self,
        compute: Compute,
        inputs: Iterable[Field | Group],
        outputs: Iterable[Field],
        example: Mapping[str, Any],
        log: LogRules | None = None,
    ) -> None:
        self.compute = compute
        self.log = log
        self.name = compute.__name__
        self.route = self.name.replace("_", "-")
        self.title = self.name.title().replace("_", "")
        self.summary, _, self.description = (inspect.getdoc(compute) or "").partition("\n\n")
        self.inputs = Inputs((*inputs, OPTIONS))
        self.keywords = (*self.inputs.fields.values(), OUTPUT_UNITS)  # These are the Python function's arguments.
        self.outputs = {field.name: field for field in outputs}
        self.example = dict(example)
        # A calculation whose example needs a list has no GET route.
        self.post_only = any(isinstance(self.inputs.fields[name], ListOf) for name in example)
        self.symbols = {units: unit_symbols(self.outputs.values(), units) for units in UNIT_SYSTEMS}

    @cached_property
    def schema(self) -> StrictSchema:
        """The Marshmallow schema of a request."""
        return schema_class(f"{self.title}Request", self.inputs.fields.values())()


def calculation(
    *,
    inputs: Iterable[Field | Group],
    outputs: Iterable[Field],
    example: Mapping[str, Any],
    log: LogRules | None = None,
) -> Callable[[Compute], Calculation]:
    """Declare a calculation. The function's name gives its route, and its docstring its description."""
    return lambda compute: Calculation(compute, inputs, outputs, example, log)
