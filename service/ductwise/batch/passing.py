"""The rows of a schedule that are passed through and not computed: empty ones, group headings and totals."""

import math
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

import numpy as np

from ductwise.errors import Fault
from ductwise.formats.cells import cell_text, text_of
from ductwise.formats.columns import Column
from ductwise.formats.table import Block

_WORDS = r"(?:grand |sub[- ]?)?totals?|sum|summe|gesamt"
_ONLY_TOTAL = re.compile(rf"(?:{_WORDS}) ?(?::.*)?", re.IGNORECASE)
_LIKE_TOTAL = re.compile(rf"\b(?:{_WORDS})\b|: [0-9]+$", re.IGNORECASE)  # Revit's footer is `Supply Air 1: 12`
_LIKE_A_VALUE = re.compile(r"[-+.,'#=ø⌀ ]*[0-9]|[#=]", re.IGNORECASE)
_WORD = re.compile(r"(?<![#\w])[^\W\d_]{5}")  # longer than a unit
_NAME = re.compile(r"\s*[^\W\d_]")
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
    unread = [cells for index, cells in enumerate(block.columns) if index not in columns]
    totals = _bare_totals(columns, errors, passed)
    return passed | {row for row in totals if not any(_NAME.match(cell_text(cells[row])) for cells in unread)}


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


def _bare_totals(columns: Mapping[int, Column], errors: Collection[int], passed: Collection[int]) -> Iterator[int]:
    """Revit's `Totals only` footer has no label. It is known by its length, the sum of the lengths above it."""
    summed = {column.field.name: column for column in columns.values() if column.field.name in ("length", "flow")}
    if "length" not in summed or not errors:
        return
    lengths = summed["length"].numbers["length"]
    is_bare = ~np.isnan(lengths)
    for column in columns.values():
        is_bare &= (column.codes == 0) | (column.field.name in summed)
    suspects = {row for row in np.flatnonzero(is_bare).tolist() if row in errors}
    group = whole = 0.0
    for row, length in enumerate(np.nan_to_num(lengths).tolist() if suspects else ()):
        if row in suspects and length and any(math.isclose(length, above, rel_tol=0.01) for above in (group, whole)):
            yield row
        elif row not in passed:
            group, whole = group + length, whole + length
            continue
        group = 0.0
