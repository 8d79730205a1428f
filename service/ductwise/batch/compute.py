"""Runs a calculation on columns.

Rows that give the same fields and make the same choices go through the calculation together, as arrays. It is
the function that answers a single request, and a row gets the errors and warnings that such a request would.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ductwise.batch.inheritance import inherited
from ductwise.batch.results import Answers, Rows
from ductwise.engine.calculation import OPTIONS, Calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Quantity, SizeText
from ductwise.engine.group import Inputs
from ductwise.engine.reading import Given, Reader, warn_if_implausible
from ductwise.engine.single import answer_given
from ductwise.errors import DuctwiseError, Fault, MalformedError, NoAnswerError
from ductwise.schedules.cell_reader import Column, Mark, Sides
from ductwise.settings import Settings

FEWEST_FOR_ARRAYS = 16  # below this, a loop over floats is quicker
_MOST_AT_ONCE = 16384  # rows whose arrays still fit in the processor's cache

Labelled = list[tuple[Column, Any]]


class Batch:
    """`shared` has passed the calculation's schema, and applies to every row.

    With `inherit`, a row's own fields drop their rivals among the shared ones; without it they clash.
    """

    def __init__(
        self, calculation: Calculation, shared: Mapping[str, Any], settings: Settings, inherit: bool = True
    ) -> None:
        self.calculation = calculation
        self.settings = settings
        self.system: str = shared.get("units", "si")
        self.decimal: str | None = shared.get("decimal")
        options = [field.name for field in OPTIONS.fields]
        self.shared = {
            name: value
            for name, value in shared.items()
            if name not in options and not (isinstance(value, str) and not value.strip())
        }
        self._inherit = inherit
        self._no_rivals = Inputs(calculation.inputs.fields.values())
        try:
            self._read(self.shared)
        except NoAnswerError as error:
            # The shape that settles a shared `400/200` may come from the rows.
            if faults := [fault for fault in error.errors if fault.code != "ambiguous_size"]:
                raise NoAnswerError(*faults) from None

    def answers(self, size: int) -> Answers:
        return Answers(self.calculation, self.system, size)

    def compute(self, columns: Sequence[Column], rows: Rows, answers: Answers, lists: Mapping[str, Any] = {}) -> None:
        """Each column has one cell for each of `rows`, which are their places in `answers` and rise.

        `lists` has the lists that all these rows give.
        """
        for places in _alike(columns, len(rows)):
            cells = ((column, column.labels[column.codes[places[0]]]) for column in columns)
            labelled = [(column, label) for column, label in cells if label is not None]
            self._compute_alike(labelled, lists, places, rows[places], answers)

    def _read(self, loaded: Mapping[str, Any]) -> tuple[Given, Diagnostics]:
        diagnostics = Diagnostics(self.system)
        return Reader(diagnostics, self.decimal, self.settings).read(self._no_rivals, loaded), diagnostics

    def _compute_alike(
        self, labelled: Labelled, lists: Mapping[str, Any], places: Rows, rows: Rows, answers: Answers
    ) -> None:
        inputs = self.calculation.inputs
        own = {**lists, **{column.field.name: label for column, label in labelled}}
        sides = [name for label in own.values() if isinstance(label, Sides) for name in label.names]
        shared = inherited(inputs, self.shared, own, sides) if self._inherit else self.shared
        chosen = {name: label for name, label in own.items() if not isinstance(label, Mark | Sides)}
        names = [*shared, *own]
        before: Sequence[Fault] = ()
        try:
            base = self._read(shared | chosen)
        except NoAnswerError as error:
            before = error.errors
        after = inputs.faults(names)
        faulty = []
        for column, label in labelled:
            shapeless = isinstance(column.field, SizeText) and column.field.shape.name not in names
            if label is Mark.BAD or (shapeless and label.slashed):
                faulty.append(column.errors | column.shapeless if shapeless else column.errors)
        if before or faulty or after:
            for place, row in zip(places.tolist(), rows.tolist(), strict=True):
                answers.errors[row] = _row_faults(before, [errors[place] for errors in faulty], after)
        elif len(places) < FEWEST_FOR_ARRAYS:
            self._one_by_one(base, labelled, places, rows, answers)
        else:
            for start in range(0, len(places), _MOST_AT_ONCE):
                part = slice(start, start + _MOST_AT_ONCE)
                with np.errstate(all="ignore"):
                    left = self._together(base, labelled, places[part], rows[part], answers)
                self._one_by_one(base, labelled, places[part][left], rows[part][left], answers)

    def _given(
        self, base: tuple[Given, Diagnostics], labelled: Labelled, at: Rows | slice | int
    ) -> tuple[Given, Diagnostics]:
        """What the reader of single requests would make of these rows."""
        given, diagnostics = Given(base[0].defaults), Diagnostics(self.system)
        given.update(base[0])
        given.exact.update(base[0].exact)
        given.implied = base[0].implied
        diagnostics.warnings += base[1].warnings
        for column, label in labelled:
            field, quantities = column.field, []
            if isinstance(field, SizeText):
                given[field.name] = True
                given.implied += label.names
                quantities = [side for side in (field.diameter, field.width, field.height) if side.name in label.names]
            elif isinstance(field, Quantity) and label is Mark.NUMBER:
                quantities = [field]
            for quantity in quantities:
                name = quantity.name
                given[name] = _pick(column.numbers[name], at)
                warn_if_implausible(quantity, given[name], diagnostics, field.name)
                if name in column.exact and (type(at) is not int or not np.isnan(column.exact[name][at])):
                    given.exact[name] = _pick(column.exact[name], at)
        return given, diagnostics

    def _one_by_one(
        self, base: tuple[Given, Diagnostics], labelled: Labelled, places: Rows, rows: Rows, answers: Answers
    ) -> None:
        for place, row in zip(places.tolist(), rows.tolist(), strict=True):
            try:
                answers.put_row(row, answer_given(self.calculation, *self._given(base, labelled, place)))
            except DuctwiseError as error:
                answers.errors[row] = error.errors

    def _together(
        self, base: tuple[Given, Diagnostics], labelled: Labelled, places: Rows, rows: Rows, answers: Answers
    ) -> Rows:
        """Gives the rows that arrays could not answer, which are left for floats to judge."""
        given, diagnostics = self._given(base, labelled, _as_slice(places))
        refusal = None
        try:
            outputs = self.calculation.compute(given, diagnostics)
        except DuctwiseError as error:
            outputs, refusal = {}, error.errors
        except (ArithmeticError, ValueError):
            return np.arange(len(rows))
        sound = np.ones(len(rows), bool)
        for note in diagnostics.errors:  # a single request stops at its first
            refused = np.flatnonzero(note.when & sound)
            sound[refused] = False
            for row, message in zip(rows[refused].tolist(), note.messages(self.system, refused), strict=True):
                answers.errors[row] = (Fault(note.field, note.code, message),)
        if refusal:
            answers.errors.update(dict.fromkeys(rows[sound].tolist(), refusal))
            return rows[:0]
        finite = self._put(outputs, given, _as_slice(rows), answers)
        answered = sound & finite
        answers.put_notes(rows, (replace(note, when=note.when & answered) for note in diagnostics.warnings))
        answers.clear(rows[~answered])
        return np.flatnonzero(sound & ~answered)

    def _put(self, outputs: Mapping[str, Any], given: Given, rows: Rows | slice, answers: Answers) -> Any:
        """Stores the outputs in the caller's units, and tells which rows have only finite ones."""
        units, finite = self.calculation.units[self.system], np.True_
        for name, value in outputs.items():
            if value is None:
                continue
            if name not in units:
                answers.put_labels(name, rows, value)
                continue
            null = np.ma.getmask(value)
            value = value if null is np.ma.nomask else value.data
            if self.system != "si":
                converted = units[name].from_si(value)
                if name in given.exact:
                    exact = given.exact[name]
                    converted = np.where((value == given[name]) & ~np.isnan(exact), exact, converted)
                value = converted
            if null is not np.ma.nomask and null.any():
                finite = finite & (np.isfinite(value) | null)
                value = np.where(null, np.nan, value)
            elif not np.isfinite(np.sum(value)):
                finite = finite & np.isfinite(value)
            answers.numbers[name][rows] = value + 0.0
        return finite


def _pick(values: Any, at: Rows | slice | int) -> Any:
    return values.item(at) if type(at) is int else values[at]


def _as_slice(rising: Rows) -> Rows | slice:
    first, last = int(rising[0]), int(rising[-1])
    return slice(first, last + 1) if last - first + 1 == len(rising) else rising


def _alike(columns: Sequence[Column], size: int) -> Iterator[Rows]:
    """The places of the rows, in groups whose every column has one label."""
    key, span = None, 1
    for column in columns:
        if size and (column.codes != column.codes[0]).any():
            if key is not None and span > 2**31:
                key, span = np.unique(key, return_inverse=True)[1], size
            key = column.codes if key is None else key * len(column.labels) + column.codes
            span *= len(column.labels)
    if key is not None:
        order = np.argsort(key.astype(np.uint16) if span < 2**16 else key, kind="stable")
        yield from np.split(order, np.flatnonzero(np.diff(key[order])) + 1)
    elif size:
        yield np.arange(size)


def _row_faults(before: Sequence[Fault], cells: Sequence[DuctwiseError], after: Sequence[Fault]) -> tuple[Fault, ...]:
    """What the schema rejects comes first and alone, as it does for a single request."""
    if len(cells) == 1 and not before and not after:
        return cells[0].errors
    if malformed := [fault for error in cells if isinstance(error, MalformedError) for fault in error.errors]:
        return tuple(malformed)
    return tuple(dict.fromkeys((*before, *(fault for error in cells for fault in error.errors), *after)))
