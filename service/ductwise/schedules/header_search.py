"""Finds the header's main row among a table's first rows."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ductwise.formats.cells import Row
from ductwise.quantities.units import is_unit
from ductwise.schedules.header_rows import STARTS_AS_NUMBER, has_numbers, is_value, row_texts, unit_in_cell
from ductwise.schedules.headings import FieldNames

_SIZES = {"size", "diameter", "width", "height"}


class Score(NamedTuple):
    """How much a row looks like a header. A higher score is better.

    Attributes:
        released: The fields that it names as the first release knew them, if it names several.
        named: All the fields that it names.
        hinted: Its symbols, such as `Q`, and its units if it has nothing else. These only say that a header is near.
        words: Its cells that are words.
    """

    released: int = 0
    named: int = 0
    hinted: int = 0
    words: int = 0


def best_row(rows: Sequence[Row], names: FieldNames) -> tuple[Score, int]:
    """The score and the index of the header's main row, which is the first row that names the most fields.

    A later row with as many fields and more words wins only if the earlier one does not stand just above the data. A
    later row with more fields does not win if the earlier one heads rows of the same table.
    """
    best_score, best_index = Score(), 0
    for index, row in enumerate(rows):
        score = _score(row_texts(row), names)
        has_more_fields = score[:3] > best_score[:3]
        if has_more_fields and best_score.named and _heads_the_same_table(rows, best_index, index, names):
            break
        if has_more_fields or (score > best_score and not _is_just_above_data(rows, best_index)):
            best_score, best_index = score, index
    return best_score, best_index


def rows_of_values_above(rows: Sequence[Row], main_row: int, names: FieldNames) -> list[int]:
    """The rows above the header that have numbers under the names of fields. They are passed over as titles are."""
    found = []
    fields: Collection[int] = ()
    for index, row in enumerate(rows[:main_row]):
        if has_numbers(row_texts(row)):
            found += [index] if _has_values_in(row, fields) else []
        else:
            fields = _fields_in(row, names) or fields
    return found


def _score(texts: Sequence[str], names: FieldNames) -> Score:
    words = [text for text in texts if text and (not STARTS_AS_NUMBER.match(text) or names.is_band(text))]
    matches = list(filter(None, map(names.find, words)))
    symbols = sum(map(names.is_symbol, words))
    if not matches and not symbols:
        return Score()
    only_units = sum(match.is_only_a_unit for match in matches)
    is_row_of_units = only_units and all(is_unit(unit_in_cell(text)) for text in words)
    released, named = sum(not match.is_newer for match in matches), len(matches) - only_units * is_row_of_units
    return Score(released if released > 1 else 0, named, 0 if named else min(symbols, 2) or 1, len(words))


def _heads_the_same_table(rows: Sequence[Row], first: int, second: int, names: FieldNames) -> bool:
    """Whether two rows are both headers of ducts. The first may instead head a few totals or design conditions."""
    upper, lower = _fields_in(rows[first], names), _fields_in(rows[second], names)
    in_both = set(upper.values()) & set(lower.values())
    is_alike = len(upper.items() & lower.items()) > 1 or len(in_both) > 2 or (len(in_both) > 1 and in_both & _SIZES)
    has_data = any(_has_values_in(row, upper) for row in rows[first + 1 : second])
    return bool(is_alike) and has_data and not has_numbers(row_texts(rows[first]))


def _fields_in(row: Row, names: FieldNames) -> dict[int, str]:
    matches = ((index, names.find(text)) for index, text in enumerate(row_texts(row)))
    return {index: match.field.name for index, match in matches if match}


def _has_values_in(row: Row, columns: Collection[int]) -> bool:
    return any(index in columns and is_value(text) for index, text in enumerate(row_texts(row)))


def _is_just_above_data(rows: Sequence[Row], index: int) -> bool:
    next_rows = rows[index + 1 : index + 3]
    return not has_numbers(row_texts(rows[index])) and any(has_numbers(row_texts(row)) for row in next_rows)
