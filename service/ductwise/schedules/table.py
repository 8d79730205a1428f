"""A CSV file or a workbook, as its header and its columns of cells."""

import pickle
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, zip_longest

from ductwise.errors import Fault, Notice, TooLargeError, listed, printable
from ductwise.formats.cells import MOST_COLUMNS, Cell, Dialect, Row, column_letters, is_blank, unreadable
from ductwise.formats.csv_reading import CsvFile
from ductwise.formats.media import CSV, XLSX, is_workbook
from ductwise.formats.xlsx_reading import Workbook, too_wide
from ductwise.schedules.header_rows import Header, best_row, read_header
from ductwise.schedules.headings import FieldNames
from ductwise.settings import Settings, variable

NOTES_SHEET = "ductwise notes"
BLOCK_ROWS = 8192
_HEADER_WITHIN = 100  # rows
_MOST_SHEETS = 50
_LIVE_CELLS = 2_000_000  # blocks past these are kept packed, at a tenth of the memory


@dataclass
class Block:
    """Rows that follow one another, by column. `first` is the first one's number as a spreadsheet shows it."""

    first: int
    size: int
    columns: list[Sequence[Cell]]


@dataclass
class Table:
    """`top` is the rows down to the end of the header, as they were. `header` has a name or "" for each column.

    `overfull` has the numbers of the rows with more cells than the header, which may have slid sideways.
    """

    media_type: str
    top: list[Row]
    header_row: int
    header: list[str]
    dialect: Dialect = field(default_factory=Dialect)
    sheet: str = ""
    size: int = 0
    overfull: set[int] = field(default_factory=set)
    notices: list[Notice] = field(default_factory=list)
    _blocks: list[Block | bytes] = field(default_factory=list)

    def blocks(self) -> Iterator[Block]:
        """Every row under the header, empty ones included, down to the last that holds a value."""
        for kept in self._blocks:
            block: Block = pickle.loads(kept) if isinstance(kept, bytes) else kept
            missing = [("",) * block.size] * (len(self.header) - len(block.columns))
            yield Block(block.first, block.size, [*block.columns, *missing])

    def whole(self) -> Block:
        """All the rows as one block."""
        blocks = list(self.blocks())
        columns = (list(chain.from_iterable(one.columns[at] for one in blocks)) for at in range(len(self.header)))
        return Block(blocks[0].first if blocks else len(self.top) + 1, self.size, list(columns))

    def add(self, first: int, rows: Sequence[Row]) -> None:
        block = Block(first, len(rows), list(zip_longest(*rows, fillvalue="")))
        self.header += [""] * (len(block.columns) - len(self.header))
        self.size += len(rows)
        self._blocks.append(block if self.size * len(self.header) <= _LIVE_CELLS else pickle.dumps(block))


def overfull_fault(number: int) -> Fault:
    message = (
        f"Row {number} has more cells than the header, so its values may be under the wrong headings. "
        "Put quotes around any cell that holds the separator."
    )
    return Fault(None, "too_many_cells", message)


def too_many_rows(settings: Settings, limit: str) -> TooLargeError:
    most = f"{getattr(settings, limit)} ({variable(limit)})"
    return TooLargeError(Fault(None, "too_many_rows", f"There are more rows than the limit of {most}. Split them."))


def read_table(
    data: bytes, names: FieldNames, settings: Settings, limit: str, *, sheet: str | None = None, charset: str = ""
) -> Table:
    """The bytes decide between CSV and xlsx. `limit` names the setting that bounds the rows."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        message = "The file is an old .xls workbook, or has a password. Save it as .xlsx or .csv, with none."
        raise unreadable("not_a_table", message)
    if is_workbook(data):
        return _read_workbook(Workbook(data, settings), names, settings, limit, sheet)
    file = CsvFile(data, charset)
    if file.line_count > 10 * getattr(settings, limit) + _HEADER_WITHIN:  # a cell may hold line breaks
        raise too_many_rows(settings, limit)

    def merit(separator: str) -> tuple[tuple[int, int], int]:
        first = list(islice(file.rows(separator), _HEADER_WITHIN))
        score, at = best_row(first, names)
        return score, -sum(len(row) > len(first[at]) for row in first[at:])

    separator = max(file.separators, key=merit)
    rows = file.rows(separator)
    first = list(islice(rows, _HEADER_WITHIN))
    header = _header(first, names)
    if len(cells := first[header.row]) > 1 and all(str(cell)[:1] in " " for cell in cells[1:]):
        rows = file.rows(separator, spaced=True)
        first = list(islice(rows, _HEADER_WITHIN))
        header = _header(first, names)
    table = Table(CSV, first[: header.end], header.row, header.names, file.dialect(separator))
    _fill(table, first[header.end :], rows, header.end + file.lines_skipped + 1, settings, limit)
    return table


def _read_workbook(book: Workbook, names: FieldNames, settings: Settings, limit: str, sheet: str | None) -> Table:
    sheets = [book.find(sheet)] if sheet else [name for name in book.visible if name != NOTES_SHEET][:_MOST_SHEETS]
    scores = {name: _sheet_score(list(islice(book.rows(name), _HEADER_WITHIN)), names) for name in sheets}
    chosen = max(sheets, key=scores.__getitem__, default="")
    rows = book.rows(chosen) if sheets else iter(())
    first = list(islice(rows, _HEADER_WITHIN))
    header = _header(first, names)
    table = Table(XLSX, first[: header.end], header.row, header.names, sheet=chosen)
    if others := [name for name in sheets if name != chosen and scores[name][1]]:
        message = f"Only sheet '{printable(chosen)}' was read. For '{printable(others[0])}', name it in `sheet`."
        table.notices.append(Notice("other_sheets", message))
    rows = book.unmerged(chosen, chain(first[header.end :], rows), header.end + 1)
    _fill(table, [], rows, header.end + 1, settings, limit)
    return table


def _sheet_score(first: Sequence[Row], names: FieldNames) -> tuple[bool, int]:
    """A sheet with rows under its header comes before an empty form."""
    (fields, _), at = best_row(first, names)
    return bool(fields) and any(first[at + 1 :]), fields


def _header(first: Sequence[Row], names: FieldNames) -> Header:
    (fields, _), at = best_row(first, names)
    if not fields:
        empty = all(is_blank(cell) for row in first for cell in row)
        found = "The file is empty" if empty else f"None of the first {_HEADER_WITHIN} rows names a field"
        example = listed(list(names.fields)[:4])
        raise unreadable("no_header", f"{found}. Send CSV or xlsx with a header row that has such names as {example}.")
    for number, row in enumerate(first, 1):
        if len(row) > MOST_COLUMNS and (length := _filled_length(row)) > MOST_COLUMNS:
            raise too_wide(number, length - 1)
    return read_header(first, at, names)


def _filled_length(row: Row) -> int:
    return next((length for length in range(len(row), 0, -1) if not is_blank(row[length - 1])), 0)


def _fill(table: Table, first: list[Row], rest: Iterator[Row], number: int, settings: Settings, limit: str) -> None:
    table.top = [row[: _filled_length(row)] for row in table.top]
    usual = len(table.header)
    lengths = Counter(len(row) for row in first if row)
    # Some programs end every row but the header with a separator.
    usual += 2 * lengths[usual + 1] > lengths.total() and all(_filled_length(row) <= usual for row in first)
    table.header = table.header[: _filled_length(table.header)]
    rows, start, cells, waiting = chain(first, rest), number, 0, 0
    while block := list(islice(rows, BLOCK_ROWS)):
        if max(map(len, block)) > len(table.header):
            block = [_fitted(table, row, at, usual) for at, row in enumerate(block, number)]
        number += len(block)
        sizes = range(len(block), 0, -1) if any(block) else ()
        filled = next((size for size in sizes if _filled_length(block[size - 1])), 0)
        if filled:
            cells += sum(map(len, block))
            _check_size(table, table.size + waiting + filled, max(map(len, block)), cells, settings, limit)
            for gap in range(waiting, 0, -BLOCK_ROWS):
                table.add(start + table.size, [()] * min(gap, BLOCK_ROWS))
            table.add(start + table.size, block[:filled])
            waiting = 0
        waiting += len(block) - filled


def _fitted(table: Table, row: Row, number: int, usual: int) -> Row:
    if table.media_type == CSV and len(row) > usual:
        row = _rejoined(row, len(row) - usual, table.dialect.separator)
        if len(row) > usual and _filled_length(row):
            table.overfull.add(number)
    if len(row) <= len(table.header):
        return row
    length = _filled_length(row)
    if length > MOST_COLUMNS:
        raise too_wide(number, length - 1)
    return row[:length]


def _rejoined(row: Row, surplus: int, separator: str) -> Row:
    """Revit leaves the comma in `Supply, east` unquoted. The space after it tells it from a separator."""
    tails = {at for at, cell in enumerate(row) if at and str(cell).startswith(" ") and not is_blank(cell)}
    if len(tails) != surplus or surplus > 20:
        return row
    joined: list[Cell] = []
    for at, cell in enumerate(row):
        joined.append(f"{joined.pop()}{separator}{cell}" if at in tails else cell)
    return joined


def _check_size(table: Table, rows: int, width: int, cells: int, settings: Settings, limit: str) -> None:
    if rows > getattr(settings, limit):
        raise too_many_rows(settings, limit)
    width = max(width, len(table.header))
    if rows * width > max(min(20 * cells, settings.max_unpacked_bytes // 8), _LIVE_CELLS // 2):
        corner = f"{column_letters(width - 1)}{len(table.top) + rows}"
        message = f"The table reaches to cell {corner}, and most of that range is empty. Delete the stray cells."
        raise TooLargeError(Fault(None, "too_large", message))
