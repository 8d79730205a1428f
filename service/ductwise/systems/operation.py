"""An operation on a system, declared once. Its route, its contract and its command follow from this."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ductwise.engine.field import Field, ListOf, Record
from ductwise.engine.output import convert_outputs, unit_symbols
from ductwise.engine.single import DEFAULT_SETTINGS
from ductwise.jobs.collector import uncollected
from ductwise.settings import Settings
from ductwise.systems.input.document import read_system
from ductwise.systems.model import System
from ductwise.systems.output.results import Rows, SystemResult

Outputs = dict[str, Any]
Compute = Callable[[System, Settings], tuple[System, Outputs]]


@dataclass(frozen=True)
class Answer:
    """`document` is what was sent. `system` is what `result` describes: with its fan, and sized."""

    operation: "Operation"
    document: Mapping[str, Any]
    system: System
    result: SystemResult


class Operation:
    """`compute` gives the system as it found it to be, and SI outputs as `convert_outputs` takes them."""

    def __init__(self, compute: Compute, outputs: Iterable[Field], example: Mapping[str, Any]) -> None:
        self.compute = compute
        self.name = compute.__name__
        self.summary, _, self.description = (inspect.getdoc(compute) or "").partition("\n\n")
        self.outputs = tuple(outputs)
        self.example = example

    def answer(self, document: Mapping[str, Any], settings: Settings = DEFAULT_SETTINGS) -> Answer:
        # A number that overflows is refused where the outputs are converted.
        with np.errstate(all="ignore"), uncollected():
            system, outputs = self.compute(read_system(document, settings), settings)
            units = system.diagnostics.units
            values = convert_outputs(self.outputs, outputs, units)
        values |= {
            field.name: Rows(values[field.name])
            for field in self.outputs
            if isinstance(field, ListOf) and isinstance(field.item, Record)
        }
        result = SystemResult(
            {**values, "units": unit_symbols(self.outputs, units), "warnings": system.diagnostics.summary()}
        )
        return Answer(self, document, system, result)


def operation(*, outputs: Iterable[Field], example: Mapping[str, Any]) -> Callable[[Compute], Operation]:
    """Declare an operation. The function's name gives its route and command, and its docstring describes it."""
    return lambda compute: Operation(compute, outputs, example)
