"""The outputs, warnings and errors of many rows."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ductwise.engine.calculation import Calculation
from ductwise.engine.diagnostics import Check
from ductwise.errors import Fault, Notice
from ductwise.physics.elementwise import Array

Rows: TypeAlias = NDArray[np.intp]
Where: TypeAlias = Rows | slice | int


class Answers:
    """`numbers` is in the caller's units, with NaN for null. Text is built only when it is asked for."""

    def __init__(self, calculation: Calculation, system: str, size: int) -> None:
        self.size = size
        self.errors: dict[int, tuple[Fault, ...]] = {}
        self._system = system
        names = calculation.units[system]
        self._matrix = np.full((len(names), size), np.nan)
        self.numbers: dict[str, Array] = dict(zip(names, self._matrix, strict=True))
        self._labels: dict[str, list[tuple[Where, Any]]] = {
            name: [] for name in calculation.outputs if name not in names
        }
        self._notes: list[tuple[Rows, Check]] = []
        self._notices: dict[int, list[Notice]] = {}
        self._cleared = np.zeros(size, bool)

    def put_labels(self, name: str, rows: Where, value: Any) -> None:
        self._labels[name].append((rows, value))

    def put_notes(self, rows: Rows, diagnostics: Iterable[Check]) -> None:
        self._notes += [(rows, note) for note in diagnostics]

    def put_row(self, row: int, result: Mapping[str, Any]) -> None:
        """`result` is a single request's answer."""
        self._cleared[row] = False
        self._matrix[:, row] = [result[name] for name in self.numbers]
        for name, pieces in self._labels.items():
            if result[name] is not None:
                pieces.append((row, result[name]))
        if result["warnings"]:
            self._notices[row] = result["warnings"]

    def warn(self, rows: Iterable[int], notice: Notice) -> None:
        """A warning about how these rows were read, which a failed row keeps: it may be why it failed."""
        for row in rows:
            self._notices.setdefault(row, []).append(notice)

    def clear(self, rows: Rows | list[int]) -> None:
        """Take these rows' outputs and warnings away."""
        self._cleared[rows] = True
        for row in rows if self._notices else ():
            self._notices.pop(int(row), None)
        self._matrix[:, rows] = np.nan

    def column(self, name: str, null: str | None = None) -> NDArray[Any]:
        """An output that is no number comes as objects, with `null` where it has no value."""
        if name in self.numbers:
            return self.numbers[name]
        labels = np.full(self.size, null, object)
        for rows, value in self._labels[name]:
            labels[rows] = value
            if np.ma.is_masked(value):
                labels[np.arange(self.size)[rows][value.mask]] = null
        labels[self._cleared] = null
        return labels

    def warnings(self) -> dict[int, list[Notice]]:
        """By row, for the rows that have any."""
        found: dict[int, list[Notice]] = {}
        for rows, note in self._notes:
            places = np.flatnonzero(note.when & ~self._cleared[rows])
            for row, message in zip(rows[places].tolist(), note.messages(self._system, places), strict=True):
                notice, notices = Notice(note.code, message), found.setdefault(row, [])
                if notice not in notices:
                    notices.append(notice)
        for row, notices in self._notices.items():
            found.setdefault(row, []).extend(notices)
        return found
