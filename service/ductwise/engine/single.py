"""One request: check it, read it into SI, compute, and convert the answer back."""

import math
from collections.abc import Mapping
from typing import Any

from ductwise.engine.calculation import Calculation
from ductwise.engine.notes import Notes
from ductwise.engine.reading import Given, Reader
from ductwise.errors import DuctwiseError, Fault, NoAnswerError
from ductwise.settings import Settings

DEFAULT_SETTINGS = Settings()
NOT_COMPUTABLE = Fault(
    None, "not_computable", "These values are too extreme to compute with. Check each one and its unit."
)


def answer(calculation: Calculation, sent: Mapping[str, Any], settings: Settings = DEFAULT_SETTINGS) -> dict[str, Any]:
    """The outputs in the caller's units, then `units` and `warnings`. Raises a `DuctwiseError` otherwise."""
    return answer_checked(calculation, calculation.schema.check(sent), settings)


def answer_checked(calculation: Calculation, loaded: dict[str, Any], settings: Settings) -> dict[str, Any]:
    """`answer`, for values that a schema has checked already."""
    notes = Notes(loaded.pop("units", "si"))
    given = Reader(notes, loaded.pop("decimal", None), settings).read(calculation.inputs, loaded)
    return answer_given(calculation, given, notes)


def answer_given(calculation: Calculation, given: Given, notes: Notes) -> dict[str, Any]:
    """`answer`, for values that are in SI and within their bounds."""
    try:
        outputs = calculation.compute(given, notes)
    except DuctwiseError:
        raise
    except (ArithmeticError, ValueError):  # where an array would hold NaN or infinity, a float raises
        raise NoAnswerError(NOT_COMPUTABLE) from None
    result = _from_si(calculation, outputs, given, notes.system)
    result["units"] = calculation.symbols[notes.system]
    result["warnings"] = notes.notices() if notes.warnings else []
    return result


def _from_si(calculation: Calculation, outputs: Mapping[str, Any], given: Given, system: str) -> dict[str, Any]:
    result = dict.fromkeys(calculation.outputs)
    result.update(outputs)
    exact = given.exact
    for name, unit in calculation.units[system].items():
        value = result[name]
        if value is None:
            continue
        if system != "si":
            value = exact[name] if name in exact and value == given[name] else unit.from_si(value)
        if not math.isfinite(value):
            raise NoAnswerError(NOT_COMPUTABLE)
        result[name] = value + 0.0
    return result
