"""An xlsx workbook as rows of cells, streamed.

It is read here, with expat, because a right answer needs what the fast readers drop: an error cell must not
become an empty one, 65 % must be told from 0.65, and one far cell must not allocate the range up to it.
"""

import contextlib
import io
import lzma
import math
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from functools import lru_cache
from xml.parsers import expat

from ductwise.errors import DuctwiseError, Fault, TooLargeError, printable
from ductwise.formats.cells import MOST_COLUMNS, Cell, Row, Styled, column_letters, unreadable
from ductwise.quantities.units import is_unit
from ductwise.settings import Settings, variable

Attributes = dict[str, str]

_LAST_ROW = 2**20
_LONGEST_TEXT = 2**18  # Excel's 32,767 characters, each of them escaped
_LONGEST_TAG = 2**22
_DEEPEST = 64
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, expat.ExpatError, EOFError, OSError, RuntimeError)
_BUILT_IN = {"9": "0%", "10": "0.00%", "22": "yyyy-mm-dd hh:mm", "46": "[h]:mm:ss"}
_BUILT_IN |= dict.fromkeys(("14", "15", "16", "17"), "yyyy-mm-dd")
_BUILT_IN |= dict.fromkeys(("18", "19", "20", "21", "45", "47"), "hh:mm:ss")
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general', re.IGNORECASE)
_WITH_TEXT = re.compile(r'(?:[#0,.]*[#0]|general)((?: |"[^"]*"|\\.|_.)+)(?:;.*)?', re.IGNORECASE)
_MERGE = re.compile(rb"""mergeCell\s{1,9}ref=["']([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})["']""")
_ESCAPED = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")


@contextlib.contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except DuctwiseError:
        raise
    except (*_DAMAGE, LookupError, ValueError):
        message = "The file is not an xlsx workbook, or is damaged. Save it again as .xlsx or .csv."
        raise unreadable("not_a_table", message) from None


@lru_cache(maxsize=4096)
def _column(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(letters)
    return (_column(letters[:-1]) + 1) * 26 + _column(letters[-1]) if letters[1:] else ord(letters.upper()) - 65


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _shown_unit(code: str) -> str:
    """The unit that a number format writes after the number, as `0.0" m³/h"` does."""
    match = _WITH_TEXT.fullmatch(code)
    text = re.sub(r'"([^"]*)"|\\(.)|_.', lambda one: one[1] or one[2] or "", match[1]).strip() if match else ""
    return text if text.strip("-–—") and is_unit(text) else ""


class _Part:
    """Walks one XML part, collecting in `text` what its `t` and `v` elements hold."""

    def __init__(self) -> None:
        self.text = self.formula = ""
        self._open = ""
        self._depth = 0
        self._phonetic = False

    def opened(self, tag: str, attributes: Attributes) -> None: ...

    def closed(self, tag: str) -> None: ...

    def _start(self, tag: str, attributes: Attributes) -> None:
        self._open = tag = tag.rpartition(":")[2] if ":" in tag else tag
        self._depth += 1
        if tag != "v":
            if self._depth > _DEEPEST:
                raise ValueError("nested too deeply")
            self._phonetic |= tag == "rPh"
            self.opened(tag, attributes)

    def _end(self, tag: str) -> None:
        self._open = ""
        self._depth -= 1
        if tag != "v":
            tag = tag.rpartition(":")[2] if ":" in tag else tag
            self._phonetic &= tag != "rPh"
            self.closed(tag)

    def _characters(self, text: str) -> None:
        if self._open == "v" or (self._open == "t" and not self._phonetic):
            self.text += text
            if len(self.text) > _LONGEST_TEXT:
                raise ValueError("longer than any cell")
        elif self._open == "f":
            self.formula = (self.formula + text)[:8192]

    def walk(self, archive: zipfile.ZipFile, name: str) -> Iterator[None]:
        """Pauses after each piece of the part."""

        def no_doctype(*_: object) -> None:
            raise ValueError("a workbook declares no entities")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = no_doctype
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        with _readable(), archive.open(name) as part:
            while piece := part.read(2**16):
                parser.Parse(piece, False)
                if part.tell() - parser.CurrentByteIndex > _LONGEST_TAG:
                    raise ValueError("a tag without end")
                yield
            parser.Parse(b"", True)
        yield


class _Elements(_Part):
    """The attributes of a small part's elements, by tag. Cell formats count only inside `cellXfs`."""

    def __init__(self) -> None:
        super().__init__()
        self.found: dict[str, list[Attributes]] = {
            tag: [] for tag in ("Relationship", "sheet", "workbookPr", "numFmt", "xf")
        }
        self._within = ""

    def opened(self, tag: str, attributes: Attributes) -> None:
        if self._depth == 2:
            self._within = tag
        if tag in self.found and self._within not in ("cellStyleXfs", "dxfs"):
            self.found[tag].append({key.rpartition(":")[2]: value for key, value in attributes.items()})
            if len(self.found[tag]) > 2**17:
                raise ValueError("more than a workbook can have")


class _Strings(_Part):
    def __init__(self, spend: Callable[[int], None]) -> None:
        super().__init__()
        self.strings: list[str] = []
        self._spend = spend

    def closed(self, tag: str) -> None:
        if tag == "si":
            self._spend(len(self.text) + 8)
            self.strings.append(_unescaped(self.text))
            self.text = ""


class _Sheet(_Part):
    def __init__(self, book: "Workbook") -> None:
        super().__init__()
        self.finished: list[tuple[int, list[Cell]]] = []
        self._book = book
        self._row: list[Cell] = []
        self._number = 0
        self._column = -1
        self._cell: Attributes = {}

    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self._cell, self.text, self.formula = attributes, "", ""
            place = attributes.get("r")
            self._column = _column(place.rstrip("0123456789")) if place else self._column + 1
        elif tag == "f":
            self.formula = "="
        elif tag == "row":
            number = int(attributes.get("r") or self._number + 1)
            if not self._number < number <= _LAST_ROW:
                raise ValueError("rows out of order")
            self._number, self._column = number, -1

    def closed(self, tag: str) -> None:
        if tag == "c" and (self.text or self.formula) and (cell := self._value()) != "":
            row, column = self._row, self._column
            if column != len(row):
                if column >= MOST_COLUMNS:
                    raise too_wide(self._number, column)
                if column < len(row):
                    raise ValueError("cells out of order")
                row += [""] * (column - len(row))
            row.append(cell)
        elif tag == "row" and self._row:
            self.finished.append((self._number, self._row))
            self._row = []

    def _value(self) -> Cell:
        text, kind, book = self.text, self._cell.get("t", "n"), self._book
        if not text:  # a formula that gave empty text, or that no spreadsheet has worked out yet
            return "" if kind == "str" else self.formula
        if kind == "n":
            number = float(text)
            if not math.isfinite(number):
                return text
            style = book.styles.get(self._cell.get("s", "0"))
            return book.styled(number, *style) if style else number
        if kind == "b":
            return text.strip() in ("1", "true")
        text = book.strings[int(text)] if kind == "s" else _unescaped(text)
        book.spend(len(text))
        return text


def too_wide(row: int, column: int) -> TooLargeError:
    place = f"Row {row} has a value in column {column_letters(column)}"
    return TooLargeError(Fault(None, "too_large", f"{place}, past the limit of {MOST_COLUMNS} columns. Delete it."))


class Workbook:
    def __init__(self, data: bytes, settings: Settings) -> None:
        self._most = settings.max_unpacked_bytes
        self._text_left = self._most // 2
        with _readable():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            # zipfile gives no more of a member than the size that it declares.
            if sum(member.file_size for member in self._archive.infolist()) > self._most:
                raise self._too_large()
            [book] = (path for kind, path in self._related("").values() if kind == "officeDocument")
            parts, found = self._related(book), self._elements(book)
            self._from_1904 = any(one.get("date1904") in ("1", "true") for one in found["workbookPr"])
            sheets = [one for one in found["sheet"] if parts[one["id"]][0] == "worksheet"]
            self._paths = {one["name"]: parts[one["id"]][1] for one in sheets}
            self.visible = [one["name"] for one in sheets if one.get("state", "visible") == "visible"]
            paths = dict(parts.values())
            self.styles = self._styles(paths["styles"]) if "styles" in paths else {}
            strings = _Strings(self.spend)
            if paths.get("sharedStrings") in self._archive.namelist():
                list(strings.walk(self._archive, paths["sharedStrings"]))
            self.strings = strings.strings

    def find(self, name: str) -> str:
        for known in self._paths:
            if known.casefold() == name.strip().casefold():
                return known
        names = printable(", ".join(self._paths))
        raise unreadable("unknown_sheet", f"There is no `sheet` '{printable(name)}'. The workbook has: {names}.")

    def rows(self, name: str) -> Iterator[Row]:
        """From row 1 to the last that holds a value."""
        sheet, last = _Sheet(self), 0
        for _ in sheet.walk(self._archive, self._paths[name]):
            for number, row in sheet.finished:
                yield from [()] * (number - last - 1)
                yield row
                last = number
            sheet.finished.clear()

    def unmerged(self, name: str, rows: Iterator[Row], number: int) -> Iterator[Row]:
        """`rows`, which start at row `number`, with a cell that is merged downwards in each row that it spans."""
        merges = self._merges(self._paths[name])
        return self._spread(rows, number, merges) if merges else rows

    def _merges(self, path: str) -> dict[int, dict[int, int]]:
        """By first row and column, the last row. They are listed after the rows, so they are searched for first."""
        merges: dict[int, dict[int, int]] = {}
        with _readable(), self._archive.open(path) as part:
            text, count = b"", 0
            while piece := part.read(2**20):
                text = text[-64:] + piece
                for letters, first, last in _MERGE.findall(text) if b"mergeCell" in text else ():
                    if int(last) > int(first):
                        merges.setdefault(int(first), {})[_column(letters.decode())] = int(last)
                        count += 1
                if count > _LAST_ROW:
                    raise TooLargeError(Fault(None, "too_large", f"The sheet has over {_LAST_ROW} merged cells."))
        return merges

    def _spread(self, rows: Iterator[Row], first: int, merges: dict[int, dict[int, int]]) -> Iterator[Row]:
        spanning: dict[int, tuple[int, Cell]] = {}
        for number, row in enumerate(rows, first):
            if row and (spanning := {column: one for column, one in spanning.items() if one[0] >= number}):
                row = [*row, *[""] * (max(spanning) + 1 - len(row))]
                for column, (_, cell) in spanning.items():
                    self.spend(len(cell) + 8 if isinstance(cell, str) else 8)
                    row[column] = cell if row[column] == "" else row[column]
            for column, last in merges.get(number, {}).items():
                if column < len(row) and row[column] != "":
                    spanning[column] = (last, row[column])
            yield row

    def spend(self, characters: int) -> None:
        """A shared string is unpacked once for each cell that uses it."""
        self._text_left -= characters
        if self._text_left < 0:
            raise self._too_large()

    def styled(self, number: float, number_format: str, is_date: bool, unit: str) -> Cell:
        if not is_date:
            return Styled(number, number_format, unit=unit)
        if not 0 <= number < 2_900_000:
            return number
        number += 1462 if self._from_1904 and number >= 1 else 0
        moment = str(datetime(1899, 12, 30) + timedelta(seconds=round(number * 86400)))
        return Styled(number, number_format, moment[11:] if number < 1 else moment.removesuffix(" 00:00:00"))

    def _too_large(self) -> TooLargeError:
        limit = f"{self._most} bytes ({variable('max_unpacked_bytes')})"
        return TooLargeError(Fault(None, "too_large", f"The workbook unpacks past the limit of {limit}."))

    def _elements(self, path: str) -> dict[str, list[Attributes]]:
        elements = _Elements()
        list(elements.walk(self._archive, path))
        return elements.found

    def _related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `path` refers to, by id."""
        folder, name = posixpath.split(path)
        links = self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))["Relationship"]
        targets = (posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/") for link in links)
        return {link["Id"]: (link["Type"].rpartition("/")[2], to) for link, to in zip(links, targets, strict=True)}

    def _styles(self, path: str) -> dict[str, tuple[str, bool, str]]:
        """The number format of each style that shows a percentage, a date or a unit; whether a date; the unit."""
        found = self._elements(path)
        formats = _BUILT_IN | {one["numFmtId"]: one["formatCode"][:255] for one in found["numFmt"]}
        styles = {}
        for index, style in enumerate(found["xf"]):
            code = formats.get(style.get("numFmtId", ""), "")
            signs = _LITERALS.sub("", code).lower()
            if "%" in signs or (re.search("[dmyhs]", signs) and not re.search("(?<![.0])0|#", signs)):
                styles[str(index)] = (code, "%" not in signs, "")
            elif unit := _shown_unit(code):
                styles[str(index)] = (code, False, unit)
        return styles
