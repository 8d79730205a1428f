"""The outputs, warnings and errors of many rows."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ductwise.engine.calculation import Calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.errors import Fault, Notice
from ductwise.physics.elementwise import Index


class BatchResults:
    """What `size` rows came to, in the unit system `units`. `errors` holds the rows that failed.

    Outputs are kept in the pieces in which they were computed, and a column is put together only when it is asked
    for. So an output that nobody reads, or that is the same for every row, costs next to nothing.
    """

    def __init__(self, calculation: Calculation, units: str, size: int) -> None:
        self.size = size
        self.errors: dict[int, tuple[Fault, ...]] = {}
        self.diagnostics = Diagnostics(units)
        self.symbols = calculation.symbols[units]
        self._pieces: list[tuple[Index | slice, Mapping[str, Any]]] = []
        self._single_rows: dict[int, Mapping[str, Any]] = {}
        self._answered = np.zeros(size, bool)

    def put(self, rows: Index | slice, outputs: Mapping[str, Any], answered: NDArray[np.bool_]) -> None:
        """Keep the outputs of some rows. Each output is an array or one value, and counts only where `answered`."""
        self._pieces.append((rows, outputs))
        self._answered[rows] = answered

    def put_row(self, row: int, answer: Mapping[str, Any]) -> None:
        """Keep one row's answer, which has the form of a single request's."""
        self._single_rows[row] = answer
        self._answered[row] = True
        if answer["warnings"]:
            self.diagnostics.add(answer["warnings"], np.array([row]))

    def warn(self, rows: Iterable[int], notice: Notice) -> None:
        """Add a warning about how these rows were read. A row that failed gets it too, since it may be the cause."""
        self.diagnostics.add([notice], np.fromiter(rows, np.intp))

    def clear(self, rows: list[int]) -> None:
        """Take away these rows' outputs, and the warnings that they have so far."""
        if rows:
            self._answered[rows] = False
            self.diagnostics.withdraw(np.bincount(rows, minlength=self.size) > 0)

    def column(self, name: str, null: str | None = None) -> NDArray[Any]:
        """One output for all the rows: floats with NaN for null, or for any other output objects with `null`."""
        empty, dtype = (math.nan, float) if name in self.symbols else (null, object)
        column = np.full(self.size, empty, dtype)
        for rows, outputs in self._pieces:
            if (values := outputs.get(name)) is not None:
                is_masked = np.ma.is_masked(values)
                column[rows] = np.where(values.mask, np.array(empty, dtype), values.data) if is_masked else values
        if self._single_rows:
            values = [answer[name] for answer in self._single_rows.values()]
            column[list(self._single_rows)] = np.array([empty if item is None else item for item in values], dtype)
        column[~self._answered] = empty
        if dtype is float:
            column += 0.0  # This turns -0.0 into 0.0.
        return column

    def warnings(self) -> dict[int, list[Notice]]:
        """The warnings of each row that has any."""
        return self.diagnostics.notices_by_row()
