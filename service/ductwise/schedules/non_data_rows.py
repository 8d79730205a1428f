"""Finds the rows of a schedule that hold no data: empty rows, group headings, totals and copies of the header.

    System          | Size | Flow | Length
    Supply Air 1    |      |      |           a group's heading
    Supply Air 1    | 400  | 300  | 10
    Supply Air 1    | 300  | 100  | 5
    Supply Air 1: 2 |      | 400  | 15        Revit's footer, with the group's title and its number of rows
                    |      | 400  | 15        a total with no label

A duct with a value missing must get its error, so a row that might be either is taken for data. Throughout, `columns`
are those that are read, by their index in the table, and `errors` are those that each row has if it is taken for data.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import islice

import numpy as np

from ductwise.engine.columns import Column
from ductwise.engine.field import SizeText
from ductwise.errors import Fault, printable
from ductwise.formats.cells import Cell, cell_text, text_of
from ductwise.physics.elementwise import Mask
from ductwise.schedules.table import EMPTY_TEXTS, Block
from ductwise.schedules.totals import (
    MENTIONS_TOTAL,
    ONLY_TOTAL,
    RowsAbove,
    counted_footers,
    rows_above_next,
    unlabelled_totals,
)

_STARTS_AS_VALUE = re.compile(r"[-+.,'#=ø⌀ ]*[0-9]|[#=]", re.IGNORECASE)
_WORD_LONGER_THAN_A_UNIT = re.compile(r"(?<![#\w])[^\W\d_]{5}")
_DIGITS = re.compile(r"[0-9]+")
_TIME = re.compile(r"^[0-9]|[0-9]:[0-9]{2}")
_UNREADABLE_CELL = ("not_a_number", "not_a_size", "unknown_choice")


class NonDataRows:
    """Give it a table's blocks in their order, since a total sums the rows of the blocks before it too."""

    def __init__(self, header: Sequence[str], is_log: bool = False) -> None:
        self._header, self._is_log, self._above = header, is_log, RowsAbove()

    def find(self, block: Block, columns: Mapping[int, Column], errors: Mapping[int, Iterable[Fault]]) -> set[int]:
        """The indexes of the rows that hold no data. One that has inputs and no errors must be labelled as a total."""
        above, has_input = self._above, np.zeros(block.size, bool)
        for column in columns.values():
            has_input |= column.is_set
        candidates = {*errors, *np.flatnonzero(~has_input).tolist(), *_labelled_as_totals(block, columns)}
        if self._is_log:  # A log sums nothing, and a row that starts with its time is a reading or a gap.
            candidates = {row for row in candidates if not _starts_with_a_time(block, row)}
        found = {row for row in candidates if _is_non_data(block, row, self._header, columns, errors.get(row, ()))}
        if self._is_log:
            return found
        found -= _ducts_with_only_a_mark(block, found, has_input)
        found |= _size_headings(block, columns, errors, found, above)
        if block.columns and 0 not in columns:
            found |= counted_footers(block, found, above)
        found |= unlabelled_totals(block, columns, errors, found, above)
        if block.size:
            self._above = rows_above_next(block, columns, found, above)
        return found


def filled_cells(block: Block, row: int) -> Iterator[tuple[int, str]]:
    """The column and the text of each cell in the row that holds more than spaces or a dash."""
    for index, cells in enumerate(block.columns):
        if (text := cell_text(cells[row]).strip()) not in EMPTY_TEXTS:
            yield index, text


def row_labels(block: Block, rows: Iterable[int]) -> list[str]:
    """Each row's number and first text, as a warning names it: "7 ('Total')". An empty row has no label."""
    return [
        f"{block.first + row} ('{printable(text, 30)}')"
        for row in sorted(rows)
        for _, text in islice(filled_cells(block, row), 1)
    ]


def _starts_with_a_time(block: Block, row: int) -> bool:
    _, label = next(filled_cells(block, row), (0, ""))
    return bool(_TIME.search(label))


def _labelled_as_totals(block: Block, columns: Collection[int]) -> Iterator[int]:
    for index, cells in enumerate(block.columns):
        text = "" if index in columns else text_of(cells).lower()
        if "total" in text or "sum" in text or "gesamt" in text:  # This spares most columns a look at each cell.
            yield from (row for row, cell in enumerate(cells) if ONLY_TOTAL.fullmatch(str(cell).strip()))


def _is_non_data(
    block: Block, row: int, header: Sequence[str], columns: Collection[int], row_errors: Iterable[Fault]
) -> bool:
    """Judges a row by itself. Its label is its first filled cell."""
    filled = filled_cells(block, row)
    index, label = next(filled, (0, ""))
    if not label or ONLY_TOTAL.fullmatch(label):
        return True
    codes = {error.code for error in row_errors}
    is_unreadable = index in columns and not codes.isdisjoint(_UNREADABLE_CELL)
    if ("missing" in codes or is_unreadable) and MENTIONS_TOTAL.search(label):
        return True
    if next(filled, None):  # With several cells, it can only be a copy of the header.
        return label == header[index] and all(text == header[other] for other, text in filled_cells(block, row))
    if index not in columns:  # A label alone is a heading, unless it names a row whose inputs are all shared.
        return bool(codes) or not (len(columns) == 1 or header[index].lower() == "id")
    # In a column that is read, a heading has to start the row and be made of words: `01 Ground floor`, not `400 mm`.
    if any(header[:index]) or sum(map(bool, header)) < 2:
        return False
    if _STARTS_AS_VALUE.match(label):
        return "missing" in codes and bool(_WORD_LONGER_THAN_A_UNIT.search(label))
    return is_unreadable


def _ducts_with_only_a_mark(block: Block, non_data: Collection[int], has_input: Mask) -> set[int]:
    """A lone `D-2` next to `D-1` is a duct whose values are missing, unless other rows have `D-2` as their group."""
    ducts = set()
    counts: dict[int, Counter[Cell]] = {}
    for row in non_data:
        neighbours = [other for other in (row - 1, row + 1) if 0 <= other < block.size and other not in non_data]
        if has_input[row] or not neighbours or len(filled := list(filled_cells(block, row))) != 1:
            continue
        [(index, label)] = filled
        cells, pattern = block.columns[index], _DIGITS.sub("0", label)
        if any(_DIGITS.sub("0", cell_text(cells[other]).strip()) == pattern for other in neighbours):
            counts[index] = counts.get(index) or Counter(cells)
            if counts[index][cells[row]] == 1:
                ducts.add(row)
    return ducts


def _size_headings(
    block: Block, columns: Mapping[int, Column], errors: Collection[int], non_data: Collection[int], above: RowsAbove
) -> set[int]:
    """A schedule that is grouped by size has the size alone after a gap, and then the ducts of that size."""
    if 0 not in columns or not isinstance(columns[0].field, SizeText):
        return set()
    sizes = [*block.columns[0], *block.following[:1]]
    gaps = [*non_data, -1] if above.last_row and not above.group_size else non_data
    after_gaps = (row + 1 for row in gaps if row + 1 in errors and row + 2 < len(sizes))
    return {row for row in after_gaps if sizes[row] == sizes[row + 1] and len(list(filled_cells(block, row))) == 1}
