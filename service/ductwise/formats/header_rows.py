"""Finds the header among a table's first rows: under titles, and with group names or units on rows of their own."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ductwise.formats.cells import MOST_COLUMNS, Cell, Row, cell_text
from ductwise.formats.headings import Names, is_unit, split_unit

_NUMERIC = re.compile(r"[-+.,'ø⌀ ]*[0-9]", re.IGNORECASE)


@dataclass(frozen=True)
class Header:
    """`row` holds most of the names, and the data starts at `end`. Both count from 0."""

    row: int
    end: int
    names: list[str]


def _texts(row: Row, width: int = 0) -> list[str]:
    texts = [cell_text(cell).strip() for cell in row[:MOST_COLUMNS]]
    return texts + [""] * (width - len(texts))


def _is_name(cell: Cell, names: Names) -> bool:
    return isinstance(cell, str) and bool(cell) and not _NUMERIC.match(cell) and names.find(cell) is not None


def best_row(rows: Sequence[Row], names: Names) -> tuple[tuple[int, int], int]:
    """The first row that names most fields, with its score: their count, then that of its other words."""
    best, at = (0, 0), 0
    for index, row in enumerate(rows):
        texts = _texts(row)
        if fields := sum(_is_name(text, names) for text in texts):
            score = (fields, sum(bool(text) and not _NUMERIC.match(text) for text in texts))
            if score[0] > best[0] or (score > best and not _is_over_data(rows, at)):
                best, at = score, index
    return best, at


def _has_numbers(texts: Sequence[str]) -> bool:
    return any(_NUMERIC.match(text) for text in texts)


def _is_over_data(rows: Sequence[Row], at: int) -> bool:
    return not _has_numbers(_texts(rows[at])) and any(_has_numbers(_texts(row)) for row in rows[at + 1 : at + 3])


def read_header(rows: Sequence[Row], at: int, names: Names) -> Header:
    width = min(max(len(row) for row in rows[max(at - 2, 0) : at + 3]), MOST_COLUMNS)
    header, end = _texts(rows[at], width), at + 1
    upper = [_texts(row, width) for row in reversed(rows[max(at - 2, 0) : at])]
    for above in upper:
        if _has_numbers(above) or not any(above):
            break
        # A heading that spans the header's rows is written in the first of them.
        is_title = sum(map(bool, above)) == 1 and not any(_is_name(text, names) for text in above)
        header = header if is_title else _under(above, header, names)
    for row in rows[end : end + 2]:
        below = _texts(row, width)
        if _has_numbers(below) or not any(below):
            break
        if units := _units(header, below, names):
            header = units
        elif below != header and any(_is_name(text, names) for text in below) and not all(below):
            header = _under(header, below, names)
        else:
            break
        end += 1
    while len(header) > len(rows[at]) and not header[-1]:
        header.pop()
    return Header(at, end, header)


def _under(groups: Sequence[str], header: Sequence[str], names: Names) -> list[str]:
    """`Diameter` under `Outlet` is the outlet's diameter. A group reaches to the right over repeated names."""
    counts, joined, group = Counter(header), [], ""
    for above, name in zip(groups, header, strict=True):
        group = above or group
        both = f"{group} {name}"
        fits = name and group and (above or counts[name] > 1) and names.find(both)
        joined.append(both if fits else name or above)
    return joined


def _units(header: Sequence[str], below: Sequence[str], names: Names) -> list[str] | None:
    """The header with the units of the row below, if that is a row of units."""
    spellings = [split_unit(text)[1] if text[:1] in ("(", "[") else text for text in below]
    under_fields = [one for name, one in zip(header, spellings, strict=True) if one and names.find(name)]
    known = [one for one in under_fields if is_unit(one) and one.strip("-–—")]
    if not known or 2 * sum(map(is_unit, under_fields)) < len(under_fields):
        return None
    return [
        f"{name} [{unit}]" if unit and not split_unit(name)[1] and names.find(name) else name
        for name, unit in zip(header, spellings, strict=True)
    ]
