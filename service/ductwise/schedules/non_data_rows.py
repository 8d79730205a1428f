"""The rows of a schedule that are passed through and not computed: empty ones, group headings and totals."""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from operator import add

import numpy as np
from numpy.typing import NDArray

from ductwise.engine.columns import NUMBER, UNSET, Column
from ductwise.engine.field import SizeText
from ductwise.errors import Fault
from ductwise.formats.cells import Cell, cell_text, text_of
from ductwise.schedules.table import Block

_WORDS = r"(?:grand |sub[- ]?)?totals?|sum|(?:zwischen|gesamt|end)?summe|(?:ins)?gesamt|gesamtergebnis"
_ONLY_TOTAL = re.compile(rf"(?:{_WORDS}) ?(?::.*)?", re.IGNORECASE)
_LIKE_TOTAL = re.compile(rf"\b(?:{_WORDS})\b|: [0-9]+$", re.IGNORECASE)  # Revit's footer is `Supply Air 1: 12`
_FOOTER = re.compile(r"(.+): ([0-9]{1,6})")
_LIKE_A_VALUE = re.compile(r"[-+.,'#=ø⌀ ]*[0-9]|[#=]", re.IGNORECASE)
_WORD = re.compile(r"(?<![#\w])[^\W\d_]{5}")  # longer than a unit
_DIGITS = re.compile(r"[0-9]+")
_NAME = re.compile(r"\s*[^\W\d_]")
_SUMMED = ("length", "flow")
_NOTHING = ("", "-", "–", "—")


def passed_rows(
    block: Block, header: Sequence[str], columns: Mapping[int, Column], errors: Mapping[int, Iterable[Fault]]
) -> set[int]:
    """A row that has inputs and gives an answer is passed only if it is labelled as a total and nothing else."""
    has_input = np.zeros(block.size, bool)
    for column in columns.values():
        has_input |= column.codes != 0
    suspects = {*errors, *np.flatnonzero(~has_input).tolist()}
    for index, cells in enumerate(block.columns):
        text = "" if index in columns else text_of(cells).lower()
        if "total" in text or "sum" in text or "gesamt" in text:
            suspects.update(row for row, cell in enumerate(cells) if _ONLY_TOTAL.fullmatch(str(cell).strip()))
    passed = {row for row in suspects if _passes(block, row, header, columns, errors.get(row, ()))}
    passed -= _marks_alone(block, passed, has_input)
    passed.update(_size_headings(block, columns, errors, passed))
    if block.columns and 0 not in columns:
        passed.update(_counted_footers(block.columns[0], passed))
    passed.update(list(_bare_totals(block, columns, errors, passed)))
    return passed


def _marks_alone(block: Block, passed: Collection[int], has_input: NDArray[np.bool_]) -> set[int]:
    """`D-2` between `D-1` and `D-3` is a duct whose values are missing, and no heading."""
    found = set()
    counts: dict[int, Counter[Cell]] = {}
    for row in passed:
        beside = [other for other in (row - 1, row + 1) if 0 <= other < block.size and other not in passed]
        if has_input[row] or not beside or len(filled := list(_filled(block, row))) != 1:
            continue
        [(index, label)] = filled
        cells, stem = block.columns[index], _DIGITS.sub("0", label)
        if any(_DIGITS.sub("0", cell_text(cells[other]).strip()) == stem for other in beside):
            counts[index] = counts.get(index) or Counter(cells)
            if counts[index][cells[row]] == 1:
                found.add(row)
    return found


def _size_headings(
    block: Block, columns: Mapping[int, Column], errors: Collection[int], passed: Collection[int]
) -> list[int]:
    """A schedule that is grouped by size has the size alone after a gap, and then the ducts of that size."""
    if 0 not in columns or not isinstance(columns[0].field, SizeText):
        return []
    sizes = block.columns[0]
    starts = (row + 1 for row in passed if row + 1 in errors and row + 2 < block.size)
    return [row for row in starts if sizes[row] == sizes[row + 1] and len(list(_filled(block, row))) == 1]


def _counted_footers(labels: Sequence[Cell], passed: Collection[int]) -> set[int]:
    """`Supply Air 1: 12` after 12 rows is a footer, even where the shared fields make it a whole duct."""
    found: set[int] = set()
    count, first = 0, 0
    for row, label in enumerate(labels) if ": " in text_of(labels) else ():
        match = _FOOTER.fullmatch(cell_text(label))
        # Its title is that of the group's heading, or the first cell of the group's rows.
        if match and int(match[2]) == count and match[1] in labels[max(first - 2, 0) : first + 1]:
            found.add(row)
        count, first = (0, row + 1) if row in passed or row in found else (count + 1, first)
    return found


def _filled(block: Block, row: int) -> Iterator[tuple[int, str]]:
    for index, cells in enumerate(block.columns):
        if (text := cell_text(cells[row]).strip()) not in _NOTHING:
            yield index, text


def _passes(block: Block, row: int, header: Sequence[str], read: Collection[int], faults: Iterable[Fault]) -> bool:
    filled = _filled(block, row)
    index, label = next(filled, (0, ""))
    if not label or _ONLY_TOTAL.fullmatch(label):
        return True
    codes = {fault.code for fault in faults}
    is_refused = index in read and not codes.isdisjoint(("not_a_number", "not_a_size", "unknown_choice"))
    if ("missing" in codes or is_refused) and _LIKE_TOTAL.search(label):
        return True
    if next(filled, None):
        return label == header[index] and all(text == header[at] for at, text in _filled(block, row))
    if index not in read:  # a heading, unless it names a row that leaves all its inputs to the shared fields
        return bool(codes) or not (len(read) == 1 or header[index].lower() == "id")
    is_first = not any(header[:index]) and sum(map(bool, header)) > 1
    is_words = "missing" in codes and _WORD.search(label) if _LIKE_A_VALUE.match(label) else is_refused
    return is_first and bool(is_words)


def _bare_totals(
    block: Block, columns: Mapping[int, Column], errors: Collection[int], passed: Collection[int]
) -> Iterator[int]:
    """Revit's footer may have no label, or only its group's title. Its length and flow are the sums of those above.

    A duct with no size may match by chance. So a titled footer must close a group that stands between gaps, and
    the sum of one row, or of flows alone, needs a second sign.
    """
    summed = [column for column in columns.values() if column.field.name in _SUMMED]
    if not summed or not errors:
        return
    is_bare = np.ones(block.size, bool)
    for column in columns.values():
        is_number = column.codes == NUMBER if column.field.name in _SUMMED else False
        is_bare &= (column.codes == UNSET) | is_number
    suspects = {row for row in np.flatnonzero(is_bare).tolist() if row in errors}.difference(passed)
    if not suspects:
        return
    values = np.nan_to_num(np.array([column.numbers[column.field.name] for column in summed]).T)
    values[list(passed)] = 0
    rows = sorted({*suspects, *passed})
    running = (np.cumsum(values, axis=0) - values)[rows].tolist()
    unread = [cells for index, cells in enumerate(block.columns) if index not in columns]
    lengths = next((column for column in summed if column.field.name == "length"), None)
    # What the running sums hold that is not this group's, and that is no duct's.
    earlier = totals = [0.0] * len(summed)
    start = 0
    for row, cells, sums in zip(rows, values[rows].tolist(), running, strict=True):
        if row in suspects:
            if not (_are_sums(cells, sums, earlier) or _are_sums(cells, sums, totals)):
                continue
            names = [(at, one[row]) for at, one in enumerate(unread) if _NAME.match(cell_text(one[row]))]
            is_last, is_of_one = row + 1 == block.size or row + 1 in passed, row - start == 1
            is_framed = start > 0 and is_last
            lost_its_name = not names and any(_NAME.match(cell_text(one[row - 1])) for one in unread)
            if lengths is None or not lengths.codes[row]:
                is_total = lost_its_name and is_last and not is_of_one
            elif names:
                is_total = is_framed and names[-1][0] == 0 and names[0][1] in unread[0][max(start - 2, 0) : row]
            else:
                is_total = not is_of_one or lost_its_name or is_framed
            if not is_total:
                continue
            yield row
            totals = list(map(add, totals, cells))
        earlier, start = list(map(add, sums, cells)), row + 1


def _are_sums(cells: Sequence[float], sums: Sequence[float], less: Sequence[float]) -> bool:
    for cell, whole, part in zip(cells, sums, less, strict=True):
        if cell and not math.isclose(cell, whole - part, rel_tol=0.01):
            return False
    return any(cells)
