"""Finds the header among a table's first rows: under titles, and with group names or units on rows of their own."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ductwise.formats.cells import MOST_COLUMNS, Cell, Row, cell_text
from ductwise.quantities.units import is_unit
from ductwise.schedules.headings import Names, dimension_of, key_of, split_unit

_NUMERIC = re.compile(r"[-+.,'ø⌀ ]*[0-9]", re.IGNORECASE)
_ADDED = re.compile(r"[a-z0-9_]+ \[.+\]")  # as we head an output, which belongs to no group
_COVERING = re.compile(r"insulation|lining|liner", re.IGNORECASE)  # its `Thickness` and `Material` are not the duct's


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
    for above in [_texts(row, width) for row in reversed(rows[max(at - 2, 0) : at])]:
        if all(is_unit(_spelling(text)) for text in above) and (units := _units(header, above, names)):
            header = units
        elif _has_numbers(above) or not any(above):
            break
        elif not _is_title(above, header, names):  # a heading that spans the header's rows is in the first of them
            header = _under(above, header, names)
    for number, row in enumerate(rows[end : end + 3], end):
        below = _texts(row, width)
        if any(_is_value(text) and names.find(name) for name, text in zip(header, below, strict=True)):
            break
        words = ["" if is_unit(_spelling(text)) else text for text in below]
        joined = _under(header, words, names)
        pairs = zip(words, joined, strict=True)
        is_named = [bool(key_of(word) and word in name and names.find(name)) for word, name in pairs]
        has_names = number == end and any(is_named) and below != header and not any(map(_is_value, below))
        rest = ["" if has_names and named else text for text, named in zip(below, is_named, strict=True)]
        if units := _units(header, rest, names):
            header = _under(units, _only(words, is_named), names) if has_names else units
        elif has_names and not all(below):
            header = _under(header, below, names)
        else:  # an empty row, or one of symbols, may stand between the names and their units
            continue
        end = number + 1
    while len(header) > len(rows[at]) and not header[-1]:
        header.pop()
    return Header(at, end, header)


def _only(texts: Sequence[str], wanted: Sequence[bool]) -> list[str]:
    return [text if keep else "" for text, keep in zip(texts, wanted, strict=True)]


def _spelling(text: str) -> str:
    return split_unit(text)[1] if text[:1] in ("(", "[") else text


def _is_value(text: str) -> bool:
    return bool(_NUMERIC.match(text)) and not is_unit(text)


def _is_title(above: Sequence[str], header: Sequence[str], names: Names) -> bool:
    """One cell that names nothing and starts the row. Further right it is a group's name."""
    at, *others = (at for at, text in enumerate(above) if text)
    return not others and not _is_name(above[at], names) and not any(header[:at])


def _under(groups: Sequence[str], header: Sequence[str], names: Names) -> list[str]:
    """`Diameter` under `Outlet` is the outlet's diameter, and `Width` under `Size (cm)` is in centimetres.

    Where columns with no group are named in the upper row, a group reaches to the next name there. Elsewhere
    its end is not marked, and it reaches over repeated names and from a width to its height.
    """
    counts, joined, group, before = Counter(header), [], "", ""
    is_marked = any(above and not name for above, name in zip(groups, header, strict=True))
    for above, name in zip(groups, header, strict=True):
        group = (above or group) if name else ""
        is_pair = "width" in before.lower() and "height" in name.lower()
        reaches = (is_marked and not _ADDED.fullmatch(name)) or is_pair or counts[name] > 1
        is_within = bool(group and (above or reaches))
        joined.append(_in_group(group, name, names) if is_within else name or above)
        before = name if is_within else ""
    return joined


def _in_group(group: str, name: str, names: Names) -> str:
    label, spelling = split_unit(group)
    both = f"{label} {name}"
    if _COVERING.fullmatch(label) and split_unit(name)[0].lower() in ("thickness", "material"):
        return both
    heading = both if names.find(both) else name
    named = names.find(heading)
    if named and not named.spelling and spelling and (kind := dimension_of(named.field)) and kind.find(spelling):
        return f"{heading} [{spelling}]"
    return heading


def _units(header: Sequence[str], row: Sequence[str], names: Names) -> list[str] | None:
    """The header with the units of a row beside it, if that is a row of units."""
    found, spellings = [names.find(name) for name in header], [_spelling(text) for text in row]
    under_fields = [(named, one) for named, one in zip(found, spellings, strict=True) if one and named]
    # A lone letter that does not fit is a symbol, as L is under `Length`.
    known = [
        one
        for named, one in under_fields
        if is_unit(one) and (len(one) > 1 or ((kind := dimension_of(named.field)) and kind.find(one)))
    ]
    if not known or 2 * sum(is_unit(one) for _, one in under_fields) < len(under_fields):
        return None
    return [
        f"{name} [{unit}]" if unit and named and not named.spelling else name
        for name, named, unit in zip(header, found, spellings, strict=True)
    ]
