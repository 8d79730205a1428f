"""One sheet of a system's workbook, as rows of cells."""

from collections.abc import Iterator
from dataclasses import replace

from ductwise.errors import Notice, printable
from ductwise.formats.cells import Row, Uncalculated, column_letters
from ductwise.formats.xlsx_reading import SheetFacts, Workbook
from ductwise.schedules.cell_reader import CALCULATE, NOT_CALCULATED
from ductwise.schedules.hidden import hidden_row_warnings
from ductwise.schedules.table import too_many_rows
from ductwise.settings import Settings

Rows = dict[int, Row]  # These are the rows that hold something, by their numbers.


def read_sheet(book: Workbook, name: str, settings: Settings) -> tuple[Rows, list[Notice]]:
    """The rows, with each merged cell in all of its own, and warnings where they are not what a person sees."""
    facts = SheetFacts()
    rows: Rows = {}
    for number, row in enumerate(book.fill_merged_cells(name, book.rows(name, facts), 1), 1):
        if row:
            if len(rows) > settings.max_sections:
                raise too_many_rows(settings, "max_sections")
            rows[number] = row
    return rows, [on_sheet(name, one) for one in (*hidden_row_warnings(facts.hidden_rows), *_uncalculated(rows))]


def on_sheet(name: str, warning: Notice) -> Notice:
    """The warning with its sheet before it."""
    return replace(warning, message=f"Sheet '{printable(name)}': {warning.message}")


def _uncalculated(rows: Rows) -> Iterator[Notice]:
    for number, row in rows.items():
        if Uncalculated in (types := list(map(type, row))):
            place = f"{column_letters(types.index(Uncalculated))}{number}"
            problem = f"{place} is a formula with no stored result, and was read as its own text."
            yield Notice(NOT_CALCULATED, f"{problem} {CALCULATE}")
            return
