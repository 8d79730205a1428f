"""The rows of a schedule that are passed through and not computed: empty ones, group headings and totals."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np

from ductwise.errors import Fault
from ductwise.formats.cells import Cell, cell_text, text_of
from ductwise.formats.columns import Column
from ductwise.formats.table import Block

_WORDS = r"(?:grand |sub[- ]?)?totals?|sum|summe|gesamt"
_ONLY_TOTAL = re.compile(rf"(?:{_WORDS}) ?(?::.*)?", re.IGNORECASE)
_LIKE_TOTAL = re.compile(rf"\b(?:{_WORDS})\b|: [0-9]+$", re.IGNORECASE)  # Revit's footer is `Supply Air 1: 12`
_LIKE_A_VALUE = re.compile(r"[-+.,'#=ø⌀ ]*[0-9]|[#=]", re.IGNORECASE)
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
    return {row for row in suspects if _passes(block.row(row), header, columns, errors.get(row, ()))}


def _passes(row: Sequence[Cell], header: Sequence[str], read: Collection[int], faults: Iterable[Fault]) -> bool:
    filled = [(index, text) for index, cell in enumerate(row) if (text := cell_text(cell).strip()) not in _NOTHING]
    if not filled:
        return True
    index, label = filled[0]
    if len(filled) == 1 and index not in read:
        return True
    if _ONLY_TOTAL.fullmatch(label) or (len(filled) > 1 and all(text == header[at] for at, text in filled)):
        return True
    lacks = any(fault.code == "missing" for fault in faults)
    if lacks and _LIKE_TOTAL.search(label):
        return True
    is_first = not any(header[:index]) and sum(map(bool, header)) > 1
    is_refused = any(fault.code in ("not_a_number", "not_a_size", "unknown_choice") for fault in faults)
    return len(filled) == 1 and is_first and is_refused and not _LIKE_A_VALUE.match(label)
