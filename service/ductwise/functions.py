"""A Python function and a result class for each calculation. `functions.pyi` holds their types."""

import textwrap
from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from ductwise.calculations import CALCULATIONS
from ductwise.engine.calculation import Calculation
from ductwise.engine.describe import describe_input
from ductwise.engine.result import Result
from ductwise.engine.single import answer

__all__: list[str] = []


def _function(calculation: Calculation, result: type[Result]) -> Callable[..., Result]:
    def function(**fields: Any) -> Result:
        return result(answer(calculation, fields))

    inputs = calculation.inputs.fields
    arguments = "\n".join(f"{name}: {describe_input(field)}" for name, field in inputs.items())
    function.__name__ = function.__qualname__ = calculation.name
    function.__doc__ = (
        f"{calculation.summary}\n\n{calculation.description}\n\nArgs:\n{textwrap.indent(arguments, '    ')}"
    )
    parameters = [Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in inputs]
    vars(function)["__signature__"] = Signature(parameters, return_annotation=result)
    return function


for _calculation in CALCULATIONS.values():
    _result = type(f"{_calculation.title}Result", (Result,), {"__module__": __name__})
    _made = {_result.__name__: _result, _calculation.name: _function(_calculation, _result)}
    globals().update(_made)
    __all__ += _made
