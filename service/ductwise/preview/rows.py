"""The values in a table's rows, and what is wrong with them."""

import re
from collections.abc import Iterator, Sequence
from itertools import filterfalse, islice
from typing import Any

import numpy as np

from ductwise.engine.columns import Columns
from ductwise.errors import Fault, Notice, first_few
from ductwise.formats.cells import Cell, cell_text, is_blank
from ductwise.preview.values import ValueWriter
from ductwise.quantities.numbers import POINT
from ductwise.schedules.decimals import EITHER_WAY, MIXED
from ductwise.schedules.headings import Heading, dimension_of
from ductwise.schedules.likely_units import ROWS_JUDGED
from ductwise.schedules.non_data_rows import filled_cells, row_labels
from ductwise.schedules.read import Schedule
from ductwise.schedules.table import Block
from ductwise.settings import Settings
from ductwise.systems.input.run_table import non_data_rows_of_run

# With one of these errors, cells would pass for good values that they are not.
_MISREAD = ("too_many_cells", "second_header", "wrong_decimal_mark")
_BARE = re.compile(r"""(?!.*(?:[0-9] ?[a-wyzA-WYZ°%"″”]{2}|[0-9] ?[%"″”'′mWCFK]\s*$)).*[0-9][.øØ⌀]?""")
_MOST_NAMED = 5


class TableValues:
    """Reads all the rows of a pasted table, or the first block of a file. Headings and totals are left out."""

    def __init__(self, schedule: Schedule, settings: Settings, *, has_sections: bool, whole: bool) -> None:
        self._schedule, units = schedule, schedule.options.units
        empty = Block(1, 0, [()] * len(schedule.table.header))
        self._block = block = schedule.table.whole() if whole else next(schedule.table.blocks(), empty)
        self._read = read = schedule.read(block)
        raised = Columns(block.size, schedule.fields.rules, read.columns.values()).errors()
        errors = {row: [fault for error in found for fault in error.errors] for row, found in raised.items()}
        self._non_data = non_data_rows_of_run(read, errors) if has_sections else read.non_data_rows(errors)
        if not any(dimension_of(heading.field) for heading in schedule.headings.values()):
            # With no numbers read, every row would pass for a heading.
            self._non_data = {row for row in self._non_data if not any(filled_cells(block, row))}
        self._data = [row for row in range(block.size) if row not in self._non_data]
        self._faults = [
            fault for _, faults in sorted(read.located_errors(errors, self._non_data).items()) for fault in faults
        ]
        self._numeric = [heading for heading in schedule.headings.values() if dimension_of(heading.field)]
        self._marks = {
            heading.index: MIXED if schedule.has_both_marks else schedule.mark_of(heading.unit, units)
            for heading in schedule.headings.values()
        }
        self._writers = {
            heading.index: ValueWriter(heading.field, units, self._marks[heading.index], settings, heading.unit)
            for heading in schedule.headings.values()
        }

    @property
    def decimal(self) -> str | None:
        """The table's mark. Where nothing proves one, it is the point if an inch-pound `1,200` was read with that."""
        marks = {self._marks[heading.index] for heading in self._numeric if self._either_way(heading)}
        return self._schedule.decimal or (POINT if marks == {POINT} else None)

    def cells(self, index: int) -> Sequence[Cell]:
        """A column's cells in the rows of data."""
        return [self._block.columns[index][row] for row in self._data]

    def texts(self, index: int, count: int) -> list[str]:
        """The first few cells of a column, as they are read. If those are empty, it is the first that are not."""
        column, writer = self.cells(index), self._writers.get(index)
        cells = column[:count]
        if all(map(is_blank, cells)):
            cells = list(islice(filterfalse(is_blank, column), count))
        values = (writer.value(cell) if writer else None for cell in cells)
        return [
            value if isinstance(value, str) else cell_text(cell).strip()
            for cell, value in zip(cells, values, strict=True)
        ]

    def has_bare_numbers(self, heading: Heading) -> bool:
        """Whether any number in the column has no unit in its own cell."""
        return any(_BARE.fullmatch(cell_text(cell).strip()[:100]) for cell in self.cells(heading.index))

    def plausible_units(self) -> list[str]:
        """The unit systems in which most of the first rows are of a usual size."""
        return self._schedule.plausible_units(self._read, np.array(self._data[:ROWS_JUDGED], int))

    def is_left_out(self, heading: Heading) -> bool:
        """Whether the importer drops some of the column's cells, as it does a velocity beside a size."""
        is_set, writer = self._read.columns[heading.field.name].is_set, self._writers[heading.index]
        cells = self._block.columns[heading.index]
        return any(writer.value(cell) is not None for cell in {cells[row] for row in self._data if not is_set[row]})

    def rows(self) -> list[dict[str, Any]]:
        """Each row's values by field, in the order of the columns."""
        rows: dict[int, dict[str, Any]] = {row: {} for row in self._data}
        for heading in sorted(self._schedule.headings.values(), key=lambda heading: heading.index):
            name, cells = heading.field.name, self._block.columns[heading.index]
            is_set, writer = self._read.columns[name].is_set, self._writers[heading.index]
            for row in filter(is_set.__getitem__, self._data):
                rows[row][name] = writer.value(cells[row])
        return [values for values in rows.values() if values]

    def errors(self) -> Iterator[Fault]:
        """What must be settled before the rows are used."""
        if self._schedule.headings and not self._data:
            yield Fault(None, "missing", "The text has no rows under its headings.")
        yield from islice((fault for fault in self._faults if fault.code in _MISREAD), 1)
        is_point_safe = self._schedule.table.dialect.separator == ","
        in_doubt = (heading for heading in self._numeric if self._marks[heading.index] in (None, MIXED))
        numbers = (number for heading in in_doubt for number in self._either_way(heading))
        if number := next((number for number in numbers if "," in number or not is_point_safe), None):
            whole, rest = number[:-4], number[-3:]
            message = f"'{number}' could be {whole}{rest} or {whole}.{rest}. Choose the decimal mark."
            yield Fault("decimal", "ambiguous_number", message)

    def warnings(self) -> Iterator[Notice]:
        """The bad cells, which are kept for the caller to correct, and the rows that hold no data."""
        bad = [fault for fault in self._faults if fault.code not in (*_MISREAD, "ambiguous_number")]
        yield from (Notice("bad_cell", fault.message) for fault in bad[:_MOST_NAMED])
        if len(bad) > _MOST_NAMED:
            yield Notice("bad_cell", f"There are {len(bad) - _MOST_NAMED} more such cells.")
        is_set = [column.is_set for column in self._read.columns.values()]
        unread = (row for row in self._data if is_set and not any(column[row] for column in is_set))
        if named := first_few(row_labels(self._block, {*self._non_data, *unread}), _MOST_NAMED):
            yield Notice("rows_passed_over", f"These rows were taken for headings or totals: {named}.")

    def _either_way(self, heading: Heading) -> Iterator[str]:
        texts = (cell for cell in self.cells(heading.index) if isinstance(cell, str))
        return (number for text in texts for number in EITHER_WAY.findall(text))
