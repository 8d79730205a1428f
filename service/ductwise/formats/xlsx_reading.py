"""Reads the sheets of an xlsx workbook as rows of cells, a few rows at a time.

The usual libraries lose what a right answer needs. calamine reads an error cell as an empty one. openpyxl does that
to a formula with no stored result, drops rows that are out of order, finds no sheets in Strict Open XML, and holds
a cell or a row of any size in memory.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from ductwise.errors import Fault, TooLargeError, printable
from ductwise.formats.cells import MOST_COLUMNS, Cell, Row, Uncalculated, too_wide, unreadable
from ductwise.formats.xlsx_number_formats import read_number_formats
from ductwise.formats.xlsx_parts import Archive, Attributes, PartParser, find_elements, refusing_damage, related_parts
from ductwise.settings import Settings, variable

_LAST_ROW = 2**20
_CELL_OVERHEAD = 8  # Even an empty text counts as so many characters towards the limit.
_MERGED_RANGE = re.compile(rb"""mergeCell\s{1,9}ref=["']([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})["']""")
_FORMULA_RESULT = re.compile(rb"""(?:[/:]f>|si=["'][0-9]{1,9}["']\s?/>)\s{0,40}<(?:\w{1,9}:)?v>(?:[^0<]|0[^<])""")
_TRUE, _ZERO = ("1", "true"), ("0", "0.0")
_ESCAPED = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")  # `_x000D_` is U+000D. Surrogates stay as they are.

_Merges = dict[int, dict[int, int]]  # The last row of each merged range, by its first row and then its first column.


@dataclass
class SheetFacts:
    """What a sheet shows besides its values.

    Attributes:
        hidden_rows: The rising numbers of the rows that hold a value and are hidden, by hand or by a filter.
        hidden_columns: The indexes of the hidden columns.
        is_ascii: Whether all its text is ASCII.
    """

    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    is_ascii: bool = True


def sheet_names(data: bytes, settings: Settings) -> list[str]:
    """The names of a workbook's sheets, found without reading any cell. One that is too large to open has none."""
    with refusing_damage():
        archive = Archive(data)
        if archive.unpacked_size > settings.max_unpacked_bytes:
            return []
        [sheets] = find_elements(archive, _main_part(archive), "sheet")
        return [sheet["name"] for sheet in sheets]


def _main_part(archive: Archive) -> str:
    [path] = (part.path for part in related_parts(archive, "").values() if part.kind == "officeDocument")
    return path


class Workbook:
    """An open workbook. One that is damaged, or unpacks past `settings.max_unpacked_bytes`, is refused.

    Attributes:
        visible: The names of the sheets that are not hidden.
        strings: The shared strings, which text cells refer to by index.
        number_formats: The formats that change what a number means, by style index.
        dates_from_1904: Whether days are counted from 1904, and not from 1900.
    """

    def __init__(self, data: bytes, settings: Settings) -> None:
        self._most_bytes = settings.max_unpacked_bytes
        self._characters_left = self._most_bytes // 2
        self.strings: list[str] = []
        with refusing_damage():
            self._archive = Archive(data)
            if self._archive.unpacked_size > self._most_bytes:
                raise self._too_large()
            self._read_contents(_main_part(self._archive))

    def _read_contents(self, path: str) -> None:
        """Reads the list of sheets from the main part, and then the styles and strings that all the sheets share."""
        archive = self._archive
        parts = related_parts(archive, path)
        properties, calculation, sheets = find_elements(archive, path, "workbookPr", "calcPr", "sheet")
        self.dates_from_1904 = any(element.get("date1904") in _TRUE for element in properties)
        self._awaits_calculation = any(element.get("fullCalcOnLoad") in _TRUE for element in calculation)
        self._has_only_zeros: dict[str, bool] = {}
        sheets = [sheet for sheet in sheets if parts[sheet["id"]].kind == "worksheet"]
        self._sheet_paths = {sheet["name"]: parts[sheet["id"]].path for sheet in sheets}
        self.visible = [sheet["name"] for sheet in sheets if sheet.get("state", "visible") == "visible"]
        paths = {part.kind: part.path for part in parts.values()}
        self.number_formats = read_number_formats(archive, paths["styles"]) if "styles" in paths else {}
        if "sharedStrings" in paths and paths["sharedStrings"] in archive:
            _SharedStringsParser(self).parse(archive, paths["sharedStrings"])

    def find(self, name: str) -> str:
        """The name of the sheet that `name` means, whatever its letter case. The sheet may be hidden."""
        for known in self._sheet_paths:
            if known.casefold() == name.strip().casefold():
                return known
        names = printable(", ".join(self._sheet_paths))
        raise unreadable("unknown_sheet", f"There is no `sheet` '{printable(name)}'. The workbook has: {names}.")

    def rows(self, name: str, facts: SheetFacts | None = None) -> Iterator[Row]:
        """The sheet's rows, from row 1 to the last that holds a value. `facts` is filled in as they are read."""
        parser, last_number = _SheetParser(self, name, facts or SheetFacts()), 0
        for _ in parser.parse_in_chunks(self._archive, self._sheet_paths[name]):
            for number, row in parser.finished_rows:
                yield from [()] * (number - last_number - 1)
                yield row
                last_number = number
            parser.finished_rows.clear()

    def fill_merged_cells(self, name: str, rows: Iterator[Row], first: int) -> Iterator[Row]:
        """Repeats a cell that is merged downwards in each row that it spans. `rows` start at row number `first`."""
        merges = self._find_merges(self._sheet_paths[name])
        return self._fill_down(rows, first, merges) if merges else rows

    def has_placeholder_results(self, name: str) -> bool:
        """Whether the zeros that a sheet's formulas hold are no results.

        XlsxWriter stores 0 for each formula, and marks the workbook to be calculated when it is opened. Some programs
        set that mark beside true results, so the sheet is searched for one that is not 0.
        """
        if self._awaits_calculation and name not in self._has_only_zeros:
            chunks = self._archive.overlapping_chunks(self._sheet_paths[name])
            self._has_only_zeros[name] = not any(map(_FORMULA_RESULT.search, chunks))
        return self._has_only_zeros.get(name, False)

    def count_text(self, characters: int) -> None:
        """Counts text towards the limit of size. A shared string counts once for each cell that uses it."""
        self._characters_left -= characters
        if self._characters_left < 0:
            raise self._too_large()

    def _find_merges(self, path: str) -> _Merges:
        """A sheet lists its merged ranges after its rows, so its bytes are searched for them before it is parsed."""
        merges: _Merges = {}
        count = 0
        for text in self._archive.overlapping_chunks(path):
            for letters, first, last in _MERGED_RANGE.findall(text) if b"mergeCell" in text else ():
                if int(last) > int(first):
                    merges.setdefault(int(first), {})[_column_index(letters.decode())] = int(last)
                    count += 1
            if count > _LAST_ROW:
                raise TooLargeError(Fault(None, "too_large", f"The sheet has over {_LAST_ROW} merged cells."))
        return merges

    def _fill_down(self, rows: Iterator[Row], first: int, merges: _Merges) -> Iterator[Row]:
        spanning: dict[int, tuple[int, Cell]] = {}  # The last row and the cell of each open range, by column.
        for number, row in enumerate(rows, first):
            if row and (spanning := {column: span for column, span in spanning.items() if span[0] >= number}):
                row = [*row, *[""] * (max(spanning) + 1 - len(row))]
                for column, (_, cell) in spanning.items():
                    self.count_text(_CELL_OVERHEAD + (len(cell) if isinstance(cell, str) else 0))
                    row[column] = cell if row[column] == "" else row[column]
            for column, last in merges.get(number, {}).items():
                if column < len(row) and row[column] != "":
                    spanning[column] = (last, row[column])
            yield row

    def _too_large(self) -> TooLargeError:
        limit = f"{self._most_bytes} bytes ({variable('max_unpacked_bytes')})"
        return TooLargeError(Fault(None, "too_large", f"The workbook unpacks past the limit of {limit}."))


class _SharedStringsParser(PartParser):
    """Adds each string item (`si`) to the workbook's `strings`."""

    def __init__(self, book: Workbook) -> None:
        super().__init__()
        self._book = book

    def closed(self, tag: str) -> None:
        if tag == "si":
            self._book.count_text(_CELL_OVERHEAD + len(self.text))
            self._book.strings.append(_unescaped(self.text))
            self.text = ""


class _SheetParser(PartParser):
    """Collects in `finished_rows` each row that holds a value, with its number.

    A cell looks like `<c r="B2" t="n" s="3"><f>A2*2</f><v>1.5</v></c>`: its place, type, style, formula and value.
    """

    def __init__(self, book: Workbook, name: str, facts: SheetFacts) -> None:
        super().__init__()
        self.finished_rows: list[tuple[int, list[Cell]]] = []
        self._book, self._name, self._facts = book, name, facts
        self._row_is_hidden = False
        self._row: list[Cell] = []
        self._row_number = 0
        self._column = -1
        self._cell_attributes: Attributes = {}

    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self._cell_attributes, self.text, self.formula = attributes, "", ""
            place = attributes.get("r")
            self._column = _column_index(place.rstrip("0123456789")) if place else self._column + 1
        elif tag == "f":
            self.formula = "="
        elif tag == "row":
            number = int(attributes.get("r") or self._row_number + 1)
            if not self._row_number < number <= _LAST_ROW:
                raise ValueError("rows are out of order")
            self._row_number, self._column = number, -1
            self._row_is_hidden = attributes.get("hidden") in _TRUE or attributes.get("ht") in _ZERO
        elif tag == "col" and (attributes.get("hidden") in _TRUE or attributes.get("width") in _ZERO):
            first, last = (min(int(attributes.get(end, 0)), MOST_COLUMNS) for end in ("min", "max"))
            self._facts.hidden_columns.update(range(max(first - 1, 0), last))

    def closed(self, tag: str) -> None:
        if tag == "c" and (self.text or self.formula) and (cell := self._cell()) != "":
            row, column = self._row, self._column
            if column != len(row):
                if column >= MOST_COLUMNS:
                    raise too_wide(self._row_number, column)
                if column < len(row):
                    raise ValueError("cells are out of order")
                row += [""] * (column - len(row))
            row.append(cell)
        elif tag == "row" and self._row:
            self.finished_rows.append((self._row_number, self._row))
            self._row = []
            if self._row_is_hidden:
                self._facts.hidden_rows.append(self._row_number)

    def _cell(self) -> Cell:
        """The cell that has just ended. An error such as `#DIV/0!` is text, so it is never taken as unset."""
        text, cell_type, book = self.text, self._cell_attributes.get("t", "n"), self._book
        if not text:  # The formula gave empty text, or no spreadsheet has worked it out yet.
            return "" if cell_type == "str" else self._uncalculated()
        if cell_type == "n":
            if self.formula and text == "0" and book.has_placeholder_results(self._name):
                return self._uncalculated()
            number = float(text)
            if not math.isfinite(number):
                return text
            number_format = book.number_formats.get(self._cell_attributes.get("s", "0"))
            if number_format is None:
                return number
            self._facts.is_ascii &= number_format.unit.isascii()
            return number_format.apply(number, book.dates_from_1904)
        if cell_type == "b":
            return text.strip() in _TRUE
        text = book.strings[int(text)] if cell_type == "s" else _unescaped(text)
        book.count_text(len(text))
        if not text.isascii():
            self._facts.is_ascii = False
        return text

    def _uncalculated(self) -> Uncalculated:
        self._facts.is_ascii &= self.formula.isascii()
        return Uncalculated(self.formula)


@lru_cache(maxsize=4096)
def _column_index(letters: str) -> int:
    """0 for column A, and 26 for AA."""
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(letters)
    last = ord(letters[-1].upper()) - ord("A")
    return (_column_index(letters[:-1]) + 1) * 26 + last if letters[1:] else last


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text
