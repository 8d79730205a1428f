"""Finds the separator and the header of a table in which no heading names a field, or which has no headings at all.

Such a table is read only where the caller names its columns by their letters, so the numbers must show its shape.
"""

import re
from collections.abc import Sequence
from itertools import islice

from ductwise.formats.cells import Row
from ductwise.quantities.numbers import NUMBER, plain_typography
from ductwise.quantities.units import is_unit
from ductwise.schedules.header_rows import Header, is_value, read_header, row_texts, unit_in_cell
from ductwise.schedules.headings import FieldNames

_NUMBER_THEN_REST = re.compile(rf"[øØ⌀]?(?!0[0-9]){NUMBER}(?: ?[x×] ?{NUMBER})? ?(.*)")
_CELLS_JUDGED = 2000


def whole_numbers_score(rows: Sequence[Row]) -> int:
    """How well a separator has cut these rows: the cells that are one number, less those that only start as one."""
    values = (text for row in rows for text in row_texts(row) if is_value(text))
    matches = (_NUMBER_THEN_REST.fullmatch(plain_typography(text[:100])) for text in islice(values, _CELLS_JUDGED))
    return sum(1 if match and is_unit(match[1]) and not match[0].endswith(",") else -1 for match in matches)


def no_header(rows: Sequence[Row]) -> Header:
    """Every heading is empty, and the data starts in the first row."""
    return Header(0, 0, [""] * max(map(len, rows), default=0))


def header_above_numbers(rows: Sequence[Row], names: FieldNames) -> Header:
    """The row of words that stands nearest above the first numbers, with any row of units under it."""
    texts = [row_texts(row) for row in rows]
    filled = [sum(map(bool, row)) for row in texts]
    data_rows = (
        at for at, row in enumerate(texts) if any(map(is_value, row)) and 2 * filled[at] > max(filled[at : at + 3])
    )
    first = next(data_rows, 0)
    above = [at for at in range(first) if filled[at] >= min(2, max(filled[first], 1))]
    if not above:
        return no_header(rows)
    has_units = len(above) > 1 and all(is_unit(unit_in_cell(text)) for text in texts[above[-1]])
    header = read_header(rows, above[-1 - has_units], names)
    return Header(header.row, max(header.end, above[-1] + 1), header.names)
