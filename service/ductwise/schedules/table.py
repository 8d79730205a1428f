"""Splits a CSV file or a workbook into its header and the cells under it, which are kept in blocks of rows."""

import pickle
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, zip_longest

from ductwise.errors import Fault, Notice, TooLargeError, listed, printable
from ductwise.formats.cells import MOST_COLUMNS, Cell, Dialect, Row, column_letters, is_blank, too_wide, unreadable
from ductwise.formats.csv_reading import CsvFile
from ductwise.formats.media import CSV, XLSX, is_workbook
from ductwise.formats.xlsx_reading import SheetFacts, Workbook
from ductwise.schedules.header_rows import Header, read_header
from ductwise.schedules.header_search import Score, best_row
from ductwise.schedules.headings import FieldNames
from ductwise.schedules.unnamed import header_above_numbers, whole_numbers_score
from ductwise.settings import Settings, variable

NOTES_SHEET = "ductwise notes"  # A batch's xlsx answer has this sheet, which is never the one to read.
BLOCK_ROWS = 8192
EMPTY_TEXTS = ("", "-", "–", "—")
_ROWS_SEARCHED_FOR_HEADER = 100
_MOST_SHEETS = 50
_MOST_UNPICKLED_CELLS = 2_000_000  # The blocks after so many cells are kept pickled, in a tenth of the memory.


@dataclass
class Block:
    """`size` consecutive rows, by column. `first` is the first row's number as a spreadsheet shows it.

    `following` is the row after the last, which is empty at the table's end.
    """

    first: int
    size: int
    columns: list[Sequence[Cell]]
    following: Row = ()


@dataclass
class Table:
    """A file's cells, before any is read as a value.

    Attributes:
        top: The rows down to the end of the header, as they were in the file.
        header_row: The index in `top` of the header's main row.
        header: Each column's heading, joined from all the header's rows. It is empty for a column that has none.
        sheet: The name of the workbook's sheet, or empty for CSV.
        size: The number of rows under the header.
        overfull: The numbers of the rows that have more cells than the header, and so may have slid sideways.
        hidden_rows: The rising numbers of a workbook's hidden rows under the header, apart from empty ones.
        hidden_columns: The indexes of its hidden columns.
        sheets: The names of the workbook's visible sheets.
    """

    media_type: str
    top: list[Row]
    header_row: int
    header: list[str]
    dialect: Dialect = field(default_factory=Dialect)
    sheet: str = ""
    size: int = 0
    overfull: set[int] = field(default_factory=set)
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    sheets: list[str] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    _blocks: list[Block | bytes] = field(default_factory=list)
    _first_rows: list[Row] = field(default_factory=list)

    def blocks(self) -> Iterator[Block]:
        """Every row under the header, empty ones included, down to the last that holds a value."""
        for stored, following in zip(self._blocks, [*self._first_rows[1:], ()], strict=False):
            block: Block = pickle.loads(stored) if isinstance(stored, bytes) else stored
            missing = [("",) * block.size] * (len(self.header) - len(block.columns))
            yield Block(block.first, block.size, [*block.columns, *missing], following)

    def whole(self) -> Block:
        """All the rows as one block."""
        blocks, indexes = list(self.blocks()), range(len(self.header))
        columns = (list(chain.from_iterable(block.columns[index] for block in blocks)) for index in indexes)
        return Block(blocks[0].first if blocks else len(self.top) + 1, self.size, list(columns))

    def add_block(self, first: int, rows: Sequence[Row]) -> None:
        """Appends rows, of which the first has the number `first`. The header grows to the widest of them."""
        block = Block(first, len(rows), list(zip_longest(*rows, fillvalue="")))
        self.header += [""] * (len(block.columns) - len(self.header))
        self.size += len(rows)
        self._first_rows.append(rows[0])
        self._blocks.append(block if self.size * len(self.header) <= _MOST_UNPICKLED_CELLS else pickle.dumps(block))


def too_many_rows(settings: Settings, limit: str) -> TooLargeError:
    """The error for more rows than the setting named `limit` allows."""
    most = f"{getattr(settings, limit)} ({variable(limit)})"
    return TooLargeError(Fault(None, "too_many_rows", f"There are more rows than the limit of {most}. Split them."))


def read_table(
    data: bytes,
    names: FieldNames,
    settings: Settings,
    limit: str,
    *,
    sheet: str | None = None,
    charset: str = "",
    any_headings: bool = False,
) -> Table:
    """Reads CSV or xlsx, whichever the bytes are. `limit` is the name of the setting that limits the rows.

    The header row, the separator and the sheet are each the one with which the most fields in `names` are found.
    A table that names none is refused, unless it may have `any_headings`.
    """
    if is_workbook(data):
        return _read_workbook(Workbook(data, settings), names, settings, limit, sheet, any_headings)
    return _read_csv(CsvFile(data, charset), names, settings, limit, any_headings)


def table_of_rows(rows: Sequence[Row], header: Header, dialect: Dialect, settings: Settings, limit: str) -> Table:
    """A table of text whose rows are already cut into cells."""
    table = Table(CSV, list(rows[: header.end]), header.row, header.names, dialect)
    _add_rows(table, list(rows[header.end :]), iter(()), header.end + 1, settings, limit)
    return table


def named_header(first_rows: Sequence[Row], names: FieldNames) -> Header | None:
    """The header that names the most fields, or None if no row names one."""
    score, index = best_row(first_rows, names)
    header = read_header(first_rows, index, names) if any(score) else None
    return header if header and (score.named or any(map(names.find, header.names))) else None


def _read_csv(file: CsvFile, names: FieldNames, settings: Settings, limit: str, any_headings: bool) -> Table:
    if file.line_count > 10 * getattr(settings, limit) + _ROWS_SEARCHED_FOR_HEADER:  # A cell may hold line breaks.
        raise too_many_rows(settings, limit)
    separator = max(file.separators, key=lambda separator: _separator_score(_first_rows(file.rows(separator)), names))
    if any_headings and not named_header(_first_rows(file.rows(separator)), names):
        separator = max(file.separators, key=lambda separator: whole_numbers_score(_first_rows(file.rows(separator))))
    rows = file.rows(separator)
    first_rows = _first_rows(rows)
    header = _find_header(first_rows, names, any_headings)
    # If a space follows each separator in the header, the spaces are no part of the cells.
    if len(cells := first_rows[header.row]) > 1 and all(str(cell)[:1] in ("", " ") for cell in cells[1:]):
        rows = file.rows(separator, spaced=True)
        first_rows = _first_rows(rows)
        header = _find_header(first_rows, names, any_headings)
    table = Table(CSV, first_rows[: header.end], header.row, header.names, file.dialect(separator))
    _add_rows(table, first_rows[header.end :], rows, header.end + file.lines_skipped + 1, settings, limit)
    return table


def _read_workbook(
    book: Workbook, names: FieldNames, settings: Settings, limit: str, sheet: str | None, any_headings: bool
) -> Table:
    sheets = [book.find(sheet)] if sheet else [name for name in book.visible if name != NOTES_SHEET][:_MOST_SHEETS]
    scores = {name: _sheet_score(_first_rows(book.rows(name)), names) for name in sheets}
    chosen = max(sheets, key=scores.__getitem__, default="")
    facts = SheetFacts()
    rows = book.rows(chosen, facts) if sheets else iter(())
    first_rows = _first_rows(rows)
    header = _find_header(first_rows, names, any_headings)
    table = Table(XLSX, first_rows[: header.end], header.row, header.names, sheet=chosen)
    table.sheets = [name for name in book.visible if name != NOTES_SHEET]
    if others := [name for name in sheets if name != chosen and any(scores[name][1][:2])]:
        message = f"Only sheet '{printable(chosen)}' was read. For '{printable(others[0])}', name it in `sheet`."
        table.warnings.append(Notice("other_sheets", message))
    rows = book.fill_merged_cells(chosen, chain(first_rows[header.end :], rows), header.end + 1)
    _add_rows(table, [], rows, header.end + 1, settings, limit)
    table.hidden_rows = [number for number in facts.hidden_rows if header.end < number <= header.end + table.size]
    table.hidden_columns, table.dialect = facts.hidden_columns, Dialect.for_text(facts.is_ascii)
    return table


def _first_rows(rows: Iterator[Row]) -> list[Row]:
    return list(islice(rows, _ROWS_SEARCHED_FOR_HEADER))


def _separator_score(first_rows: Sequence[Row], names: FieldNames) -> tuple[Score, int]:
    """The best header wins. Of two that are as good, the one with fewer rows longer than itself does."""
    score, index = best_row(first_rows, names)
    return score, -sum(len(row) > len(first_rows[index]) for row in first_rows[index:])


def _sheet_score(first_rows: Sequence[Row], names: FieldNames) -> tuple[bool, tuple[int, ...]]:
    """A sheet with rows under its header wins over an empty form. After that, the number of fields decides."""
    score, index = best_row(first_rows, names)
    return any(score) and any(first_rows[index + 1 :]), score[:3]


def _find_header(first_rows: Sequence[Row], names: FieldNames, any_headings: bool) -> Header:
    header = named_header(first_rows, names)
    is_empty = all(is_blank(cell) for row in first_rows for cell in row)
    if header is None and any_headings and not is_empty:
        header = header_above_numbers(first_rows, names)
    if header is None:
        found = "The file is empty" if is_empty else f"None of the first {_ROWS_SEARCHED_FOR_HEADER} rows names a field"
        example = listed(list(names.fields)[:4])
        cure = f"Send CSV or xlsx with a header row that has such names as {example}"
        raise unreadable("no_header", f"{found}. {cure}{'' if is_empty else ', or name yours in `columns`'}.")
    for number, row in enumerate(first_rows, 1):
        if len(row) > MOST_COLUMNS and (length := _filled_length(row)) > MOST_COLUMNS:
            raise too_wide(number, length - 1)
    return header


def _filled_length(row: Row) -> int:
    """The row's length without the empty cells at its end."""
    return next((length for length in range(len(row), 0, -1) if not is_blank(row[length - 1])), 0)


def _add_rows(table: Table, sample: list[Row], rest: Iterator[Row], first: int, settings: Settings, limit: str) -> None:
    """Adds the rows in `sample` and then those in `rest`. The first of them has the number `first`.

    Empty rows are only counted until a filled one follows them, so those at the end of a file cost nothing.
    """
    usual_length = _usual_length(len(table.header), sample)
    table.top = [row[: _filled_length(row)] for row in table.top] or [()]  # An answer needs a row for headings.
    table.header = table.header[: _filled_length(table.header)]
    rows, cell_count, empty_rows = chain(sample, rest), 0, 0
    while block := list(islice(rows, BLOCK_ROWS)):
        lengths = list(map(len, block))
        if max(lengths) > len(table.header):
            numbered = enumerate(block, first + table.size + empty_rows)
            block = [_trim_long_row(table, row, number, usual_length) for number, row in numbered]
            lengths = list(map(len, block))
        sizes = range(len(block), 0, -1) if any(block) else ()
        filled_size = next((size for size in sizes if _filled_length(block[size - 1])), 0)
        if filled_size:
            cell_count += sum(lengths)
            _check_size(table, table.size + empty_rows + filled_size, max(lengths), cell_count, settings, limit)
            for left in range(empty_rows, 0, -BLOCK_ROWS):
                table.add_block(first + table.size, [()] * min(left, BLOCK_ROWS))
            table.add_block(first + table.size, block[:filled_size])
            empty_rows = 0
        empty_rows += len(block) - filled_size


def _usual_length(header_length: int, sample: Sequence[Row]) -> int:
    """The number of cells that a row should have. Some programs end every row but the header with a separator."""
    lengths = Counter(len(row) for row in sample if row)
    mostly_one_longer = 2 * lengths[header_length + 1] > lengths.total()
    return header_length + (mostly_one_longer and all(_filled_length(row) <= header_length for row in sample))


def _trim_long_row(table: Table, row: Row, number: int, usual_length: int) -> Row:
    """The row without its empty cells past the header. A CSV row with too many cells goes into `table.overfull`."""
    if table.media_type == CSV and len(row) > usual_length:
        row = _rejoin_split_names(row, len(row) - usual_length, table.dialect.separator)
        if len(row) > usual_length and _filled_length(row):
            table.overfull.add(number)
    if len(row) <= len(table.header):
        return row
    length = _filled_length(row)
    if length > MOST_COLUMNS:
        raise too_wide(number, length - 1)
    return row[:length]


def _rejoin_split_names(row: Row, surplus: int, separator: str) -> Row:
    """Revit does not quote a name such as `Supply, east`. The space after its comma shows that it is no separator."""
    tails = {index for index, cell in enumerate(row) if index and str(cell).startswith(" ") and not is_blank(cell)}
    if len(tails) != surplus or surplus > 20:
        return row
    joined: list[Cell] = []
    for index, cell in enumerate(row):
        joined.append(f"{joined.pop()}{separator}{cell}" if index in tails else cell)
    return joined


def _check_size(table: Table, row_count: int, width: int, cell_count: int, settings: Settings, limit: str) -> None:
    """Refuses too many rows, and a range that a stray cell has made far larger than the cells in the file."""
    if row_count > getattr(settings, limit):
        raise too_many_rows(settings, limit)
    width = max(width, len(table.header))
    if row_count * width > max(min(20 * cell_count, settings.max_unpacked_bytes // 8), _MOST_UNPICKLED_CELLS // 2):
        corner = f"{column_letters(width - 1)}{len(table.top) + row_count}"
        message = f"The table reaches to cell {corner}, and most of that range is empty. Delete the stray cells."
        raise TooLargeError(Fault(None, "too_large", message))
