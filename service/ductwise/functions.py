"""A Python function and its result classes for each calculation. `functions.pyi` holds their types."""

import textwrap
from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from ductwise.batch.from_arrays import ArrayResult, FailedRowsWarning, answer_arrays, columns_among
from ductwise.calculations import CALCULATIONS
from ductwise.engine.calculation import Calculation
from ductwise.engine.describe import describe_input
from ductwise.engine.result import Result
from ductwise.engine.single import answer
from ductwise.errors import MalformedError

__all__ = ["FailedRowsWarning"]
_ARRAYS = (
    "Any field but a list, `units` and `decimal` may be an array or a pandas column, in which NaN and None are\n"
    "unset. Each output is then an array. A bad row fails alone: its outputs are NaN, the result's `errors`\n"
    "says why, and a `FailedRowsWarning` is issued."
)


def _function(calculation: Calculation, result: type[Result], array_result: type[ArrayResult]) -> Callable[..., Any]:
    def function(**fields: Any) -> Result | ArrayResult:
        try:
            return result(answer(calculation, fields))
        except MalformedError:  # the schema refuses an array, so a call with none pays nothing to look for one
            if not columns_among(calculation, fields):
                raise
        return answer_arrays(calculation, fields, array_result)

    inputs = calculation.inputs.fields
    arguments = "\n".join(f"{name}: {describe_input(field)}" for name, field in inputs.items())
    function.__name__ = function.__qualname__ = calculation.name
    paragraphs = (calculation.summary, calculation.description, _ARRAYS, f"Args:\n{textwrap.indent(arguments, '    ')}")
    function.__doc__ = "\n\n".join(paragraphs)
    parameters = [Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in inputs]
    vars(function)["__signature__"] = Signature(parameters, return_annotation=result)
    return function


for _calculation in CALCULATIONS.values():
    _result = type(f"{_calculation.title}Result", (Result,), {"__module__": __name__})
    _arrays = type(f"{_calculation.title}Arrays", (ArrayResult,), {"__module__": __name__})
    _made: dict[str, Any] = {_result.__name__: _result, _arrays.__name__: _arrays}
    _made[_calculation.name] = _function(_calculation, _result, _arrays)
    globals().update(_made)
    __all__ += _made
