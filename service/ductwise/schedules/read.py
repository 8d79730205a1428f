"""The table importer, which reads a CSV or xlsx file for a batch or for a system.

    schedule = Schedule(data, fields, options, settings)   finds the header, the columns and the decimal mark
    for block in schedule.table.blocks():
        rows = schedule.read(block)                        reads the cells into columns of SI values
        errors = ...                                       is what the caller finds wrong with each row
        non_data = rows.non_data_rows(errors)              tells headings and totals from bad rows
        errors = rows.located_errors(errors, non_data)     says in which row and column each error is
        schedule.review(rows, non_data)                    looks for what the table as a whole must be warned of
    warnings = schedule.warnings

The caller's errors are needed because a total, taken by itself, looks just like a duct that lacks its size.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ductwise.engine.columns import Column, Columns
from ductwise.engine.field import Quantity, SizeText, Whole
from ductwise.engine.inheritance import rivals_of
from ductwise.errors import Fault, Notice, printable
from ductwise.formats.cells import Cell, cell_text, column_letters, is_blank, text_of
from ductwise.formats.media import CSV
from ductwise.physics.elementwise import Index, Mask
from ductwise.quantities.numbers import POINT
from ductwise.quantities.units import Unit, is_inch_pound
from ductwise.schedules.cell_reader import CellReader, uncalculated_labels
from ductwise.schedules.column_choice import ignored_columns, open_file, read_columns_option, with_headings
from ductwise.schedules.column_roles import ColumnRoles
from ductwise.schedules.decimals import MIXED, Evidence, assumed_marks, find_decimal_mark
from ductwise.schedules.fields import ScheduleFields, TableOptions
from ductwise.schedules.header_search import rows_of_values_above
from ductwise.schedules.headings import FieldNames, Heading, dimension_of
from ductwise.schedules.hidden import hidden_cell_warnings
from ductwise.schedules.likely_units import ROWS_JUDGED, likely_units, plausible_units
from ductwise.schedules.non_data_rows import NonDataRows
from ductwise.schedules.repeated_headers import RepeatedHeaders
from ductwise.schedules.result_columns import unset_results
from ductwise.schedules.shared_values import SharedValues
from ductwise.schedules.table import Block, Table
from ductwise.schedules.unread_columns import UnreadColumns
from ductwise.settings import Settings
from ductwise.vocabulary.air import STATE_OF_AIR

RowErrors = Mapping[int, Sequence[Fault]]  # By the row's index in its block.

# Our CSV puts an apostrophe before text that a spreadsheet would take for a formula.
_FORMULA_GUARD = re.compile(r"^'(?=\s*[=+\-@＝＋－＠])")
# A row gives its air by its density or by its state. These are no rivals, since a request may hold both.
_IN_PLACE_OF: dict[str, tuple[str, ...]] = dict.fromkeys(STATE_OF_AIR, ("density",)) | dict.fromkeys(
    ("density", "viscosity"), STATE_OF_AIR
)
_LONGEST_USUAL_DUCT = 200  # In metres. If most lengths are over this, they are probably in millimetres.


class Schedule:
    """A table whose columns have been matched to fields. A file that cannot be read as a whole is refused at once.

    Attributes:
        table: The file's header and cells. Columns are known by their index in `table.header`.
        headings: The columns that are read, by field name.
        earlier_answer: The columns that an earlier answer of ours added, each with the name of what it holds.
        result_columns: The columns that hold results of the file's own, and are not read.
        other_columns: All the columns that are neither read, nor ignored, nor ours.
        misspelt: A warning for each of those whose heading is nearly a field's name.
        decimal: `point` or `comma`, or None if the file has both or shows neither.
        passed_over: Those of them whose heading names a field, and which were left unread for a reason.
        unread: The columns that the warning `column_not_read` names.
    """

    def __init__(self, data: bytes | Table, fields: ScheduleFields, options: TableOptions, settings: Settings) -> None:
        self.fields, self.options, self._settings = fields, options, settings
        chosen = read_columns_option(options.columns, fields.inputs)
        names = with_headings(fields.inputs, chosen)
        self.table = data if isinstance(data, Table) else open_file(data, fields, options, settings)
        header = self.table.header
        roles = ColumnRoles(self.table, fields, options, chosen, settings)
        self.headings, self.earlier_answer, self.misspelt = roles.headings, roles.earlier_answer, roles.misspelt
        self.result_columns, self.other_columns, self.passed_over = roles.results, roles.others, roles.passed_over
        self._result_inputs = roles.result_inputs
        # These columns name a field and are not read. An error that asks for that field must say why.
        self._passed_over = roles.passed_over | {
            index: (name, "the table has a flow and a size") for index, name in roles.result_inputs.items()
        }

        self._mark, self._mark_in_doubt = (options.decimal, False) if options.decimal else self._find_decimal_mark()
        self.decimal = None if self._mark == MIXED else self._mark
        self.has_both_marks = self._mark == MIXED
        self._readers = {name: self._reader(heading, options.units) for name, heading in self.headings.items()}
        self._repeated_headers = RepeatedHeaders(
            self.table, self.headings.values(), self.other_columns, names, options.units
        )
        self._non_data_rows = NonDataRows(header, fields.is_log)

        self._warnings = [*self.misspelt.values(), *self._ignored_nothing(), *self._values_above_header(names)]
        self._warnings += hidden_cell_warnings(self.table, self.headings.values())
        self.unread = UnreadColumns(header, set(self.other_columns) - set(self.result_columns), roles.passed_over)
        self._shared_values = SharedValues(
            options.shared, self.headings, fields.rules, options.units, options.decimal, settings
        )
        self._are_units_judged = False

    @property
    def warnings(self) -> list[Notice]:
        """The warnings about the table as a whole. They are complete once every block has had its `review`."""
        return [*self.table.warnings, *self._warnings, *self.unread.warnings(), *self._shared_values.warnings()]

    def read(self, block: Block) -> "ScheduleRows":
        """Reads one block of `table`. Blocks must be read in their order, and each only once."""
        cells = {name: block.columns[heading.index] for name, heading in self.headings.items()}
        columns = {name: reader.read(cells[name]) for name, reader in self._readers.items()}
        if self.earlier_answer and self.table.media_type == CSV:
            for column in columns.values():
                column.labels = [_unguarded(label) for label in column.labels]
        blanks = {name: ~column.is_set for name, column in columns.items()}
        warnings = unset_results(columns, self.fields, block.size)
        for heading in self.headings.values() if self._mark_in_doubt else ():
            warnings += assumed_marks(block, heading, self.mark_of(heading.unit, self.options.units))
        self._warnings += uncalculated_labels(block, self.headings)
        if "length" in columns and self._result_inputs and self.options.units != "ip":
            warnings += _assumed_metres(self.headings["length"], columns["length"], cells["length"])
        header_rows, under_other_header = self._repeated_headers.find(block, columns)
        overfull = self._overfull(block)
        return ScheduleRows(
            self, block, columns, warnings, blanks, header_rows, under_other_header, overfull, self._non_data_rows
        )

    def review(self, rows: "ScheduleRows", non_data: Collection[int]) -> None:
        """Looks in a block's data for what the table as a whole must be warned of."""
        is_data = np.ones(rows.block.size, bool)
        is_data[list(non_data)] = False
        self.unread.watch(rows.block)
        self._shared_values.watch(rows.columns, is_data)
        if is_data.any() and not self._are_units_judged:
            self._are_units_judged = True
            read_in = partial(self._read_in, rows, np.flatnonzero(is_data)[:ROWS_JUDGED])
            self._warnings += likely_units(read_in, self.options.units, self.headings.values(), self.fields.rules)

    def locate(self, error: Fault, block: Block, row: int) -> Fault:
        """The error with its row and column at the start of its message."""
        name, message = error.field or "", error.message
        if error.code == "too_many_cells":  # It names its row already, and no one column is to blame.
            return error
        if error.code == "ambiguous_size":  # The field that is missing is the shape, but the cell is the size's.
            name = name.removesuffix("shape") + "size"
        for index, (field, why) in self._passed_over.items() if error.code == "missing" else ():
            if f"`{field}`" in error.message and not is_blank(block.columns[index][row]):
                message += f" Column {column_letters(index)} is not read, since {why}."
        column = f", {self.headings[name].place}" if name in self.headings else ""
        return Fault(error.field, error.code, f"Row {block.first + row}{column}: {message}")

    def _find_decimal_mark(self) -> tuple[str | None, bool]:
        numeric = [heading for heading in self.headings.values() if dimension_of(heading.field)]
        newer = [heading.index for heading in numeric if heading.is_newer]
        inputs = [heading.index for heading in numeric if not heading.is_newer]
        numeric_outputs = {name for name, field in self.fields.outputs.items() if dimension_of(field)}
        ours = [index for index, name in self.earlier_answer.items() if name in numeric_outputs]
        others = sorted({*self.other_columns, *(heading.index for heading in self.headings.values())} - set(inputs))
        evidence = Evidence(inputs, newer, self.result_columns, ours, others)
        return find_decimal_mark(self.table, evidence, self.fields.results_prove_decimal_mark)

    def mark_of(self, unit: Unit | None, units: str) -> str | None:
        """The mark that a column is read with. Where the file shows none, inch-pound numbers have a decimal point."""
        return self._mark or (POINT if is_inch_pound(units, unit) else None)

    def _reader(self, heading: Heading, units: str) -> CellReader:
        mark = self.mark_of(heading.unit, units)
        return CellReader(heading.field, units, mark, self._settings, heading.unit, self.fields.is_log)

    def plausible_units(self, rows: "ScheduleRows", sample: Index) -> list[str]:
        """The unit systems in which most rows of the `sample` are of a usual size."""
        return plausible_units(partial(self._read_in, rows, sample), self.fields.rules)

    def _read_in(self, rows: "ScheduleRows", sample: Index, units: str) -> dict[str, Column]:
        numeric = {name: heading for name, heading in self.headings.items() if dimension_of(heading.field)}
        if units == self.options.units:
            return {name: rows.columns[name].take(sample) for name in numeric}
        return {
            name: self._reader(heading, units).read([rows.block.columns[heading.index][row] for row in sample])
            for name, heading in numeric.items()
        }

    def _values_above_header(self, names: FieldNames) -> Iterator[Notice]:
        if rows := rows_of_values_above(self.table.top, self.table.header_row, names):
            first, last = rows[0] + 1, rows[-1] + 1
            yield Notice(
                "rows_above_header",
                f"The header is row {self.table.header_row + 1}, so the numbers above it, in "
                f"{f'row {first}' if first == last else f'rows {first} to {last}'}, were not read. "
                "If they are a table of their own, send it by itself.",
            )

    def _ignored_nothing(self) -> list[Notice]:
        return [
            Notice("nothing_ignored", f"`ignore` names '{printable(name, 60)}', and the table has no such column.")
            for name in self.options.ignore[:30]
            if name.strip() and not ignored_columns(self.table.header, [name], self.fields.inputs)
        ]

    def _overfull(self, block: Block) -> RowErrors:
        """An error for each row that has more cells than the header."""
        numbers = self.table.overfull.intersection(range(block.first, block.first + block.size))
        numbers.update(block.first + row for row in self._still_overfull(block))
        cure = "so its values may be under the wrong headings. Put quotes around any cell that holds the separator."
        return {
            number - block.first: [
                Fault(None, "too_many_cells", f"Row {number} has more cells than the header, {cure}")
            ]
            for number in numbers
        }

    def _still_overfull(self, block: Block) -> Iterator[int]:
        """The rows that an earlier answer of ours refused for having too many cells, and that nobody has mended.

        That answer made room for the surplus cells under empty headings, so the row's length no longer shows the fault.
        """
        last_read = max((heading.index for heading in self.headings.values()), default=0)
        for errors_index, name in self.earlier_answer.items():
            if name == "errors" and "too_many_cells" in text_of(block.columns[errors_index]):
                spare = [
                    block.columns[index] for index in range(last_read, errors_index) if not self.table.header[index]
                ]
                for row, error in enumerate(block.columns[errors_index]):
                    if cell_text(error).startswith("too_many_cells") and not all(
                        is_blank(cells[row]) for cells in spare
                    ):
                        yield row


@dataclass(frozen=True)
class ScheduleRows:
    """One block of a schedule, as it was read. Rows are known by their index in `block`.

    Attributes:
        columns: The values in SI, by field name. Each column also has the errors of its cells.
        warnings: The warnings about how cells were read, each with the rows that it is for.
        header_rows: The rows that are headers themselves.
    """

    schedule: Schedule
    block: Block
    columns: dict[str, Column]
    warnings: list[tuple[Mask, Notice]]
    _blanks: dict[str, Mask]
    header_rows: set[int]
    _under_other_header: RowErrors
    _overfull: RowErrors
    _non_data_rows: NonDataRows

    def non_data_rows(self, errors: RowErrors) -> set[int]:
        """The rows that are empty, headings, totals or repeated headers, given the `errors` that they have as data.

        Ask only once for each block.
        """
        by_index = {heading.index: self.columns[name] for name, heading in self.schedule.headings.items()}
        return self._non_data_rows.find(self.block, by_index, {**errors, **self._overfull}) | self.header_rows

    def unfilled_cells(self) -> Iterator[tuple[str, Mask]]:
        """For each column of numbers, the rows whose cell is blank, and that have neither a rival nor a shared value.

        A blank limit, such as `max_velocity`, only means that there is none. In a log, every column counts.
        """
        rules, shared = self.schedule.fields.rules, self.schedule.options.shared
        columns = Columns(self.block.size, rules, self.columns.values())
        for name, blank in self._blanks.items():
            is_amount = isinstance(self.columns[name].field, Quantity | SizeText | Whole) and not name.startswith(
                ("max_", "min_")
            )
            if (is_amount or self.schedule.fields.is_log) and blank.any():
                rivals = [*rivals_of(name, rules.rivals), *_IN_PLACE_OF.get(name, ())]
                if not any(other in shared for other in (name, *rivals)):
                    yield name, blank & ~columns.has(*rivals)

    def located_errors(self, errors: RowErrors, non_data: Collection[int]) -> dict[int, tuple[Fault, ...]]:
        """The errors of the data rows, each naming its row and column.

        A row whose cells may have been misread gets an error for that, in place of any in `errors`.
        """
        return {
            row: tuple(self.schedule.locate(error, self.block, row) for error in row_errors)
            for row, row_errors in {**errors, **self._overfull, **self._under_other_header}.items()
            if row not in non_data
        }


def _unguarded(label: object) -> object:
    return _FORMULA_GUARD.sub("", label) if isinstance(label, str) else label


def _assumed_metres(heading: Heading, column: Column, cells: Sequence[Cell]) -> Iterator[tuple[Mask, Notice]]:
    """A metric Revit project shows its lengths in millimetres, with no unit. We read them as metres, and warn."""
    lengths = column.numbers["length"]
    if not heading.unit and 2 * np.count_nonzero(lengths > _LONGEST_USUAL_DUCT) > np.count_nonzero(lengths > 0):
        is_bare = np.array([cell_text(cell).rstrip()[-1:].isdigit() for cell in cells])
        message = f"The numbers in {heading.place} were read as metres. If they are not, head it `Length (mm)`."
        yield is_bare, Notice("metres_assumed", message)
