"""Cuts pasted text into a table. Unlike a file, it may have only spaces between its cells, or lie on its side."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from heapq import nlargest
from itertools import islice, zip_longest

from ductwise.errors import Notice, printable
from ductwise.formats.cells import MOST_COLUMNS, Dialect, Row, too_wide, unreadable
from ductwise.formats.csv_reading import CsvFile
from ductwise.quantities.units import is_unit
from ductwise.schedules.header_rows import Header, is_value, row_texts, unit_in_cell
from ductwise.schedules.headings import FieldNames
from ductwise.schedules.table import Table, named_header, table_of_rows, too_many_rows
from ductwise.schedules.unnamed import header_above_numbers, no_header, whole_numbers_score
from ductwise.settings import Settings

# Of two that cut the text equally well, the earlier is taken. With `none`, each line is one cell.
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "space": " ", "comma": ",", "none": "\n"}
_ROWS_JUDGED = 100
_MOST_WORDS = 16  # In a line of headings that has only spaces between them.
_MOST_TURNED_FIELDS = 6
_ONE_COMMA = re.compile(r"-?[0-9]+,[0-9]+")
_THOUSANDS = re.compile(r"0[0-9]{2}(?:[.,][0-9]+)?")
_RULE = re.compile(r"[\s|:+=_-]*[=_-]{3}[\s|:+=_-]*")  # This is the line under the headings of a table in plain text.
_LIMIT = "max_sections"

Lines = list[list[str]]


@dataclass(frozen=True)
class PastedTable:
    """The `table` in a pasted text, how the text was cut, and the `warnings` about that."""

    table: Table
    separator: str
    transposed: bool
    warnings: list[Notice]


def cut_text(
    data: bytes,
    names: FieldNames,
    settings: Settings,
    *,
    charset: str = "",
    separator: str | None = None,
    transposed: bool | None = None,
    headed: bool = True,
) -> PastedTable:
    """The table in this text. The `separator`, and whether the table is `transposed`, are found unless given.

    Headings are looked for, unless it is not `headed`.
    """
    file = CsvFile(data, charset)
    if file.line_count > getattr(settings, _LIMIT) + _ROWS_JUDGED:
        raise too_many_rows(settings, _LIMIT)
    is_flat = len(names.fields) == 1
    chosen = separator or _find_separator(file, names, is_flat)
    rows = _cut(file, chosen, names)
    if not any(map(any, rows)):
        raise unreadable("no_header", "The text is empty. Copy the table again, and paste it.")
    warnings = [*(() if separator else _doubts_about_commas(file, chosen)), *_short_lines(rows, chosen)]
    is_turned = _lies_on_its_side(rows, names) if transposed is None else transposed
    if is_turned:
        rows = _turned(rows, warnings, settings)
    header = _find_header(rows, names) if headed else no_header(rows)
    if is_flat and not header.end:
        rows = _in_one_column(rows, warnings)
        header = no_header(rows)
    if (width := max(map(len, rows), default=0)) > MOST_COLUMNS:
        raise too_wide(1 + list(map(len, rows)).index(width), width - 1)
    table = table_of_rows(rows, header, Dialect(SEPARATORS[chosen]), settings, _LIMIT)
    return PastedTable(table, chosen, is_turned, warnings)


def _find_separator(file: CsvFile, names: FieldNames, is_flat: bool) -> str:
    """A spreadsheet always writes tabs. Other text is cut in the way that gives the most fields and whole numbers."""
    lines = _lines(file, _ROWS_JUDGED)
    if 2 * sum("\t" in line for line in lines) > sum(map(bool, lines)):
        return "tab"
    if is_flat and any(map(_ONE_COMMA.fullmatch, lines)) and all(line.count(",") <= 1 for line in lines):
        return "none"

    def score(separator: str) -> tuple[int, int, bool]:
        """Where nothing else tells, lines of numbers are cut, and lines of words are left whole."""
        rows = _cut(file, separator, names, _ROWS_JUDGED)
        header = named_header(rows, names)
        matches = map(names.find, header.names if header else ())
        fields = len({match.field for match in matches if match})
        has_numbers = any(any(map(is_value, row)) for row in rows)
        return whole_numbers_score(rows), fields, (separator != "none") == has_numbers

    present = (name for name, sign in SEPARATORS.items() if any(sign in line for line in lines))
    return max(("none", *present), key=score)


def _lines(file: CsvFile, most: int | None = None) -> list[str]:
    return [line.strip(" ") for line in islice(file.lines(), most)]


def _cut(file: CsvFile, separator: str, names: FieldNames, most: int | None = None) -> Lines:
    if separator == "none":
        rows = [[line] for line in _lines(file, most)]
    elif separator == "space":
        rows = [_cells_between_spaces(line) for line in _lines(file, most)]
    else:
        rows = [[str(cell) for cell in row] for row in islice(file.rows(SEPARATORS[separator]), most)]
    rows = [[] if _RULE.fullmatch("".join(row)[:500]) else [cell.strip() for cell in row] for row in rows]
    return _with_whole_headings(rows, names) if separator in ("space", "comma") else rows


def _cells_between_spaces(line: str) -> list[str]:
    """In a line with numbers, a unit stays with its number and a label stays whole. Other lines are cut into words."""
    words = [word for word in line.split(" ") if word]
    if not any(map(is_value, words)):
        return words
    cells: list[list[str]] = []
    for word in words:
        follows_a_number = bool(cells) and is_value(cells[-1][0])
        is_its_unit = follows_a_number and _is_unit(" ".join([*cells[-1][1:], word]))
        if is_value(word) or word in ("-", "–", "—") or not cells or (follows_a_number and not is_its_unit):
            cells.append([word])
        else:
            cells[-1].append(word)
    return [" ".join(cell) for cell in cells]


def _is_unit(text: str) -> bool:
    return bool(unit := unit_in_cell(text)) and is_unit(unit)


def _with_whole_headings(rows: Lines, names: FieldNames) -> Lines:
    """Joins again the headings, such as `Static pressure` or `Flow, m3/h`, that the separator has cut in two."""
    widths = [len(row) for row in rows if any(map(is_value, row))]
    width = max(set(widths), key=widths.count, default=0)
    return [
        _headings_in(row, width, names)
        if at < _ROWS_JUDGED and len(row) > width > 0 and not any(map(is_value, row))
        else row
        for at, row in enumerate(rows)
    ]


def _headings_in(words: list[str], width: int, names: FieldNames) -> list[str]:
    """The one best way to make `width` headings of these words. If there is none, the line is taken for a title."""

    @cache
    def worth(start: int, end: int) -> float:
        text = " ".join(words[start:end])
        if (match := names.find(text)) and is_unit(match.unit_text):
            return 2 + (end - start > 1)
        is_one_unit = _is_unit(text)
        has_its_unit = not _is_unit(words[start]) and any(
            _is_unit(" ".join(words[at:end])) for at in range(start + 1, end)
        )
        is_torn = text.count("(") != text.count(")") or text.count("[") != text.count("]")
        return -99 if is_torn else 1.5 if is_one_unit or has_its_unit else 1 if end - start == 1 else -1

    @cache
    def best_two(start: int, count: int) -> list[tuple[float, list[str]]]:
        """The two best ways to make `count` headings of the words from `start` on, each with its worth."""
        if count == 1:
            return [(worth(start, len(words)), [" ".join(words[start:])])]
        ways = (
            (worth(start, end) + rest_worth, [" ".join(words[start:end]), *rest])
            for end in range(start + 1, len(words) - count + 2)
            for rest_worth, rest in best_two(end, count - 1)
        )
        return nlargest(2, ways)

    ranked = best_two(0, width) if len(words) <= _MOST_WORDS else []
    if not ranked or ranked[0][0] <= width or (len(ranked) > 1 and ranked[0][0] == ranked[1][0]):
        return [" ".join(words)]
    return ranked[0][1]


def _doubts_about_commas(file: CsvFile, separator: str) -> Iterator[Notice]:
    """Lines such as `1000,85` may be two columns, or one with decimal commas, unless their headings tell."""
    lines = _lines(file, _ROWS_JUDGED)
    values = [line for line in lines if is_value(line)]
    has_two_headings = separator == "comma" and any("," in line and not is_value(line) for line in lines)
    if separator in ("comma", "none") and not has_two_headings and values and all(map(_ONE_COMMA.fullmatch, values)):
        one, two = f"the one number {values[0].replace(',', '.')}", f"the two numbers {values[0].replace(',', ' and ')}"
        taken, other = (two, one) if separator == "comma" else (one, two)
        yield Notice(
            "separator_assumed", f"'{values[0]}' was read as {taken}. If it is {other}, change the `separator`."
        )


def _short_lines(rows: Lines, separator: str) -> Iterator[Notice]:
    """Spaces do not show which of a line's cells is the empty one, and may also stand within a number."""
    lengths = {number: len(row) for number, row in enumerate(rows, 1) if sum(map(is_value, row)) > 1}
    if separator == "space" and len(set(lengths.values())) > 1:
        shortest = min(lengths, key=lengths.__getitem__)
        message = f"Line {shortest} has fewer numbers than another, so some may be in the wrong column. Check them."
        yield Notice("uneven_rows", message)
    if separator == "space" and any(_THOUSANDS.fullmatch(cell) for row in rows for cell in row):
        message = "A number such as '1 000' was cut in two at its space. Remove those spaces, and paste it again."
        yield Notice("uneven_rows", message)


def _lies_on_its_side(rows: Lines, names: FieldNames) -> bool:
    """Whether each line is a field: it starts with a field's name, or there are a few long lines of numbers."""
    with_numbers = [row for row in rows[:_ROWS_JUDGED] if sum(map(is_value, row)) > 1]
    if len(with_numbers) > 2 * _MOST_TURNED_FIELDS or not with_numbers:
        return False
    header = _find_header(rows, names)
    across = sum(names.find(text) is not None for text in header.names)
    down = sum(not is_value(row[0]) and names.find(row[0]) is not None for row in with_numbers)
    is_narrow_list = 1 < len(names.fields) <= _MOST_TURNED_FIELDS
    is_wide = min(sum(map(is_value, row)) for row in with_numbers) > max(len(with_numbers), min(len(names.fields), 4))
    return down > across or (is_narrow_list and is_wide and not across and len(with_numbers) > 1)


def _turned(rows: Lines, warnings: list[Notice], settings: Settings) -> Lines:
    """The lines that have numbers, as columns. A label and its unit, in two cells, become two rows of headings."""
    if titles := [" ".join(filter(None, row)) for row in rows if any(row) and not any(map(is_value, row[1:]))]:
        warnings.append(Notice("rows_passed_over", f"'{printable(titles[0], 40)}' was taken for a title."))
    lines = [row for row in rows if any(map(is_value, row[1:]))]
    # Every line is padded to the longest, so a small text could otherwise become a vast table.
    if len(lines) * max(map(len, lines), default=0) > settings.max_body_bytes:
        raise unreadable("too_large", "The text has too many lines and cells for each line to be a field.")
    return [list(cells) for cells in zip_longest(*lines, fillvalue="")]


def _in_one_column(rows: Lines, warnings: list[Notice]) -> Lines:
    widths = [width for row in rows if (width := sum(map(bool, row)))]
    if len(widths) > 1 and max(widths) > 1:
        message = f"The {sum(widths)} cells of all {max(widths)} columns were read as one list."
        warnings.append(Notice("columns_joined", message))
    return [[cell] for row in rows for cell in row if cell]


def _find_header(rows: Sequence[Row], names: FieldNames) -> Header:
    """A row that has a number in it is no header here, since a few pasted rows often have none above them."""
    first_rows = rows[:_ROWS_JUDGED]
    header = named_header(first_rows, names)
    if header and not any(map(is_value, row_texts(first_rows[header.row]))):
        is_title = len(first_rows[header.row]) == 1 and any(len(row) > 1 for row in first_rows[header.end :])
        if not is_title:
            return header
    return header_above_numbers(first_rows, names)
