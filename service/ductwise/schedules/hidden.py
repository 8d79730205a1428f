"""Warns of a workbook's hidden rows and columns. They are read like any others, though the sender may not see them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from ductwise.errors import Notice
from ductwise.schedules.headings import Heading
from ductwise.schedules.table import Table

HIDDEN_ROW = Notice("hidden_rows", "This row is hidden or filtered out in the workbook that was sent.")
_MOST_NAMED = 20


def hidden_cell_warnings(table: Table, headings: Iterable[Heading]) -> Iterator[Notice]:
    """One warning that names the hidden rows, and one that names the hidden columns among those that are read."""
    yield from hidden_row_warnings(table.hidden_rows)
    if places := [heading.place for heading in headings if heading.index in table.hidden_columns]:
        cure = "Name in `ignore` what should not count, or unhide it."
        yield Notice("hidden_columns", f"Hidden, and read all the same: {', '.join(places)}. {cure}")


def hidden_row_warnings(rows: Sequence[int]) -> Iterator[Notice]:
    """One warning that names the hidden rows, if there are any."""
    if rows:
        subject = f"Rows {_ranges(rows)} are" if rows[1:] else f"Row {rows[0]} is"
        cure = "Delete what should not count, or unhide it."
        yield Notice(HIDDEN_ROW.code, f"{subject} hidden or filtered out, and read all the same. {cure}")


def _ranges(rising: Sequence[int]) -> str:
    """Numbers as in "5, 8 to 11". Of very many, the first are named and the rest are counted."""
    runs = [[number for _, number in run] for _, run in groupby(enumerate(rising), lambda pair: pair[1] - pair[0])]
    named = (f"{run[0]} to {run[-1]}" if run[2:] else ", ".join(map(str, run)) for run in runs[:_MOST_NAMED])
    more = sum(map(len, runs[_MOST_NAMED:]))
    return ", ".join(named) + (f" and {more} more" if more else "")
