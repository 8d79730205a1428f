"""Reads a system's sections, or their fittings, from a list of objects into columns, and reports errors by section."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, repeat
from numbers import Integral
from types import NoneType
from typing import Any

import numpy as np

from ductwise.engine.column_reader import ColumnReader
from ductwise.engine.columns import Columns, partition
from ductwise.engine.field import ListOf, Quantity, SizeText
from ductwise.engine.group import Inputs
from ductwise.engine.schema import load_value, unknown_field
from ductwise.errors import DuctwiseError, Fault, MalformedError, NoAnswerError, printable
from ductwise.physics.elementwise import Array, Index
from ductwise.settings import Settings
from ductwise.systems.diagnostics import MOST_FAULTS, Place, SystemDiagnostics

BROKEN_TEXT = "holds half of a character (a lone surrogate). Save the text as UTF-8."
_MOST_FAULTS_IN_ALL = 10 * MOST_FAULTS


def as_label(value: Any) -> Any:
    """An id or a node's name as text, if it was sent as a whole number. Any other value stays as it is."""
    is_whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    return str(int(value)) if is_whole and not isinstance(value, bool) and int(value).bit_length() < 2000 else value


def is_whole_text(text: str) -> bool:
    """Whether the text can be written as UTF-8. JSON can hold half of a surrogate pair, which cannot."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return False
    return True


class _DocumentColumnReader(ColumnReader):
    """A document must fit its published schema, in which blank text is no choice, flag, count or list."""

    def _takes_blank(self) -> bool:
        return isinstance(self._field, Quantity | SizeText)


@dataclass
class RowReader:
    """Reads `rows`, whose fields are among `inputs`. Errors are left in `diagnostics`.

    Attributes:
        sections: For each row, the section that it is or that it belongs to.
        place: For rows that are not sections, a function that gives a row's path within its section.
        hints: The cure for an unknown key, by how the key begins.
    """

    rows: Sequence[dict[str, Any]]
    inputs: Inputs
    sections: Index
    diagnostics: SystemDiagnostics
    decimal: str | None
    settings: Settings
    place: Place | None = None
    hints: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._keys: set[Any] = set().union(*self.rows)

    def has(self, name: str) -> bool:
        """Whether any row has this key."""
        return name in self._keys

    def columns(self, leave_out: Collection[str] = ()) -> Columns:
        """Every field in SI, except those in `leave_out`, which the caller reads with the other methods."""
        diagnostics, units, names = self.diagnostics, self.diagnostics.units, self._keys.difference(leave_out)
        self._refuse_unknown(self._keys - self.inputs.fields.keys())
        read = (
            _DocumentColumnReader(declared, units, self.decimal, self.settings).read(self._cells(name), MOST_FAULTS)
            for name, declared in self.inputs.fields.items()
            if name in names
        )
        columns = Columns(len(self.rows), self.inputs, read)
        rows_by_error: dict[DuctwiseError, list[int]] = {}
        for row, error in columns.bad_cells():
            rows_by_error.setdefault(error, []).append(row)
        for error, rows in rows_by_error.items():
            self._report(error, sorted(rows))
        if self.rows and not diagnostics.malformed and not diagnostics.faults:
            self._check_rivals(columns)
            with diagnostics.about(self.sections) as checks:
                columns.warn_of_values(np.arange(columns.count), checks)
        return columns

    def labels(self, name: str, required: bool = True) -> list[str]:
        """A column of ids or of nodes' names, as text or as whole numbers. A row that has none gets empty text."""
        labels = self._cells(name)
        if set(map(type, labels)) != {str}:
            labels = list(map(as_label, labels))
            for row, label in enumerate(labels):
                if label is None and required:
                    self._report(MalformedError(Fault(name, "missing", f"`{name}` is required.")), [row])
                elif not isinstance(label, str | None):
                    message = f"`{name}` must be text, or a whole number."
                    self._report(MalformedError(Fault(name, "wrong_type", message)), [row])
            labels = [str(label) if isinstance(label, str) else "" for label in labels]
        if required and not all(map(str.strip, labels)):
            blank = [row for row, label in enumerate(labels) if not label.strip()]
            self._report(NoAnswerError(Fault(name, "missing", f"`{name}` is blank. Give it a label.")), blank)
        self._refuse_broken_text(name, labels)
        return labels

    def texts(self, name: str) -> list[str | None]:
        """A column of free text, which is kept exactly as it was sent."""
        texts = self._cells(name)
        if name in self._keys:
            if not set(map(type, texts)) <= {str, NoneType}:
                texts = [text if text is None else self._load(row, name) for row, text in enumerate(texts)]
            self._refuse_broken_text(name, texts)
        return texts

    def lists(self, name: str, item_type: type) -> list[Any]:
        """A column of lists, whose items are not read yet. The schema judges a cell that is no plain list of them."""
        lists, declared = self._cells(name), self.inputs.fields[name]
        assert isinstance(declared, ListOf)
        longest = declared.count[1]

        def are_plain(cells: list[Any]) -> bool:
            return (
                set(map(type, cells)) <= {list, NoneType}
                and set(map(type, chain.from_iterable(filter(None, cells)))) <= {item_type}
                and max(map(len, filter(None, cells)), default=0) <= longest
            )

        if name in self._keys and not are_plain(lists):
            lists = [cell if are_plain([cell]) else self._load(row, name) for row, cell in enumerate(lists)]
        if item_type is str and any(lists):
            self._refuse_broken_text(name, [texts and "".join(texts) for texts in lists])
        return lists

    def fixed_lists(self, field: ListOf) -> tuple[list[int], Array]:
        """The rows that give a list of so many quantities, and a row of SI values for each. All are read at once."""
        cells, length = self._cells(field.name), field.count[0]
        rows = [row for row, cell in enumerate(cells) if cell is not None]
        for row in rows:
            if type(cell := cells[row]) is not list or len(cell) != length or None in cell:
                cells[row] = self._load(row, field.name) or [0.0] * length
        reader = ColumnReader(replace(field.item, name=field.name), self.diagnostics.units, self.decimal, self.settings)
        column = reader.read(list(chain.from_iterable(map(cells.__getitem__, rows))), MOST_FAULTS)
        for place, error in column.errors.items():
            self._report(error, [rows[place // length]])
        numbers = column.numbers[field.name].reshape(-1, length)
        blank = NoAnswerError(Fault(field.name, "missing", f"A value in `{field.name}` is blank. Give all {length}."))
        if not column.errors and np.isnan(numbers).any():
            self._report(blank, np.array(rows)[np.isnan(numbers).any(axis=1)])
        return rows, numbers

    def _cells(self, name: str) -> list[Any]:
        return list(map(dict.get, self.rows, repeat(name))) if name in self._keys else [None] * len(self.rows)

    def _load(self, row: int, name: str) -> Any:
        """One value as the schema loads it, or None after reporting why it does not."""
        try:
            return load_value(self.inputs.fields[name], self.rows[row][name])
        except MalformedError as error:
            self._report(error, [row])
            return None

    def _report(self, error: DuctwiseError, rows: Sequence[int] | Index) -> None:
        diagnostics = self.diagnostics
        faults = diagnostics.malformed if isinstance(error, MalformedError) else diagnostics.faults
        for row in map(int, rows[:MOST_FAULTS]):
            section, place = int(self.sections[row]), self.place(row) if self.place else ""
            for fault in error.errors[: max(_MOST_FAULTS_IN_ALL - len(faults), 0)]:
                faults.append(diagnostics.fault(section, fault.field, fault.code, fault.message, place))
        more = Fault(
            diagnostics.key, "more_faults", f"More {diagnostics.key} have faults. Mend these and send it again."
        )
        if (len(rows) > MOST_FAULTS or len(faults) >= _MOST_FAULTS_IN_ALL) and faults[-1] != more:
            faults.append(more)

    def _refuse_unknown(self, unknown: set[Any]) -> None:
        found = ((row, key) for row, sent in enumerate(self.rows if unknown else ()) for key in sent if key in unknown)
        for _, (row, key) in zip(range(MOST_FAULTS), found, strict=False):
            fault = unknown_field(str(key), self.inputs.fields)
            for start, hint in self.hints.items():
                if str(key).startswith(start):
                    fault = Fault(fault.field, fault.code, f"`{printable(key)}` is not used here. {hint}")
            self._report(MalformedError(fault), [row])

    def _refuse_broken_text(self, name: str, texts: Sequence[str | None]) -> None:
        if not is_whole_text("".join(filter(None, texts))):
            rows = [row for row, text in enumerate(texts) if text and not is_whole_text(text)]
            self._report(NoAnswerError(Fault(name, "not_text", f"`{name}` {BROKEN_TEXT}")), rows)

    def _check_rivals(self, columns: Columns) -> None:
        rivals = columns.only(name for rivals in self.inputs.rivals for option in rivals.options for name in option)
        for rows in partition(np.zeros(columns.count, bool), *(column.is_set for column in rivals.by_name.values())):
            if faults := self.inputs.faults(rivals.sent(rows[0])):
                self._report(DuctwiseError(*faults), rows)
