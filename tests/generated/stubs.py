"""Writes `functions.pyi`, so that editors and type checkers see each calculation's keywords."""

from collections.abc import Iterator

from ductwise.calculations import CALCULATIONS
from ductwise.engine.calculation import OPTIONS, Calculation
from ductwise.engine.describe import describe_output
from ductwise.engine.field import Choice, Field, Flag, ListOf, Quantity, Record, Whole

_HEAD = """\
# Generated from the calculations' declarations by `make generate`.

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Protocol, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from ductwise.batch.from_arrays import ArrayResult, FailedRowsWarning
from ductwise.engine.result import Result

class _Array(Protocol):
    def __array__(self) -> NDArray[Any]: ...

_Column: TypeAlias = _Array | list[Any] | tuple[Any, ...] | range
"""


def _type(field: Field, quantity: str) -> str:
    if isinstance(field, Choice):
        return "Literal[{}]".format(", ".join(f'"{choice}"' for choice in field.choices))
    if isinstance(field, ListOf):
        return f"Sequence[{_type(field.item, quantity)}]"
    plain: dict[type, str] = {Quantity: quantity, Flag: "bool", Whole: "int", Record: "Mapping[str, Any]"}
    return plain.get(type(field), "str")


def _lines(calculation: Calculation) -> Iterator[str]:
    yield f"\nclass {calculation.title}Result(Result):"
    for name, field in calculation.outputs.items():
        yield f"    {name}: {_type(field, 'float')}{' | None' if field.needs else ''}"
        yield f'    """{describe_output(field)}"""'
    yield f"\nclass {calculation.title}Arrays(ArrayResult):"
    for name, field in calculation.outputs.items():
        yield f"    {name}: NDArray[np.{'float64' if isinstance(field, Quantity) else 'object_'}]"
    for result in ("Result", "Arrays"):
        yield ("\n" if result == "Result" else "") + f"@overload\ndef {calculation.name}(\n    *,"
        for name, field in calculation.inputs.fields.items():
            by_row = result == "Arrays" and not isinstance(field, ListOf) and field not in OPTIONS.fields
            yield f"    {name}: {_type(field, 'float | str')}{' | _Column' * by_row} | None = None,"
        yield f") -> {calculation.title}{result}:"
        yield f'    """{calculation.summary}"""'


def stub() -> str:
    made = ((one.name, f"{one.title}Result", f"{one.title}Arrays") for one in CALCULATIONS.values())
    names = sorted(["FailedRowsWarning", *(name for three in made for name in three)])
    lines = [_HEAD, "__all__ = [", *(f'    "{name}",' for name in names), "]"]
    return "\n".join([*lines, *(line for one in CALCULATIONS.values() for line in _lines(one)), ""])


FILES = {"service/ductwise/functions.pyi": stub}
