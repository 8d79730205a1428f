"""Reads the bytes of a CSV file as rows of text, whatever its encoding, separator and quoting."""

import codecs
import csv
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from ductwise.formats.cells import Dialect, Row, unreadable
from ductwise.formats.signatures import is_binary, kind_of_file, not_a_table
from ductwise.formats.text import decode

SEPARATORS = ",;\t|"
_LONGEST_LINE = 2**20
_ROWS_AT_ONCE = 100
_MOST_SEPARATORS_IN_A_CELL = 20
_UTF_16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_SEPARATOR_LINE = re.compile(rb'"?sep=([,;\t|])"?[,;\t]*\s*', re.IGNORECASE)  # Excel's `sep=;`
_MARKDOWN_FENCE = re.compile(rb"\s*```\w*[\r\n]+(.*)```", re.DOTALL)


class CsvFile:
    """A CSV file that can be read several times, so that the caller can try each of its possible separators.

    `charset` is the encoding that the sender declared. It counts only if the bytes are not Unicode.

    Attributes:
        separators: The characters that may be the file's separator.
        lines_skipped: 1 if the first line only names the separator, and otherwise 0.
        line_count: The number of line breaks, which is known before any row is read.
    """

    def __init__(self, data: bytes, charset: str = "") -> None:
        if kind := kind_of_file(data):
            raise not_a_table(kind)
        text, encoding, has_bom = decode(data, charset)
        is_damaged_utf_16 = data.startswith(_UTF_16_MARKS) and not encoding.startswith("utf")
        if is_damaged_utf_16 or "\x00" in text[:2] or is_binary(text):
            raise unreadable("not_a_table", "The file is neither text nor a workbook. Send CSV or xlsx.")
        # It is kept as UTF-8, since `str.splitlines` would also split at form feeds and Unicode's line separators.
        data = text.encode(errors="replace").rstrip(b" \r\n\x1a\x00")
        if fenced := _MARKDOWN_FENCE.fullmatch(data):
            data = fenced[1]
        self._data = data
        self._lines: list[bytes] = []
        self._is_ascii = text.isascii()
        # A sender that calls its file UTF-8 and puts no mark on it is a program, which may not expect one back.
        self._needs_bom = has_bom or encoding != "utf-8" or not (self._is_ascii or charset.startswith("utf"))
        self._line_end = "\r\n" if b"\r" in data[:_LONGEST_LINE] else "\n"
        declared = _SEPARATOR_LINE.match(data)
        # All the separators that the file lacks would read it alike, so only the first of those is worth trying.
        lacking = [separator for separator in SEPARATORS if separator.encode() not in data]
        self.separators = declared[1].decode() if declared else "".join(s for s in SEPARATORS if s not in lacking[1:])
        self.lines_skipped = 1 if declared else 0
        self.line_count = max(data.count(b"\n"), data.count(b"\r"))

    def dialect(self, separator: str) -> Dialect:
        """How to write an answer so that the program that saved this file can open it."""
        return Dialect(separator, self._line_end, self._needs_bom, self._is_ascii)

    def rows(self, separator: str, spaced: bool = False) -> Iterator[Row]:
        """Every row from the top. `spaced` is for a file that has a space after each separator."""
        return chain.from_iterable(self._row_lists(separator, spaced))

    def lines(self) -> Iterator[str]:
        """Every line from the top, not cut into cells."""
        return (line.decode().rstrip("\r\n") for line in islice(self._split_lines(), self.lines_skipped, None))

    def _row_lists(self, separator: str, spaced: bool) -> Iterator[list[Row]]:
        """The rows, some at a time, so that no Python code runs for each row of a well-formed file."""
        lines = self._split_lines()

        def reader_from(line: int) -> Any:
            texts = map(bytes.decode, map(lines.__getitem__, range(line, len(lines))))
            return csv.reader(texts, delimiter=separator, strict=True, skipinitialspace=spaced)

        start = self.lines_skipped
        while start < len(lines):
            rows: list[Row] = []
            reader = reader_from(start)
            try:
                rows.extend(islice(reader, _ROWS_AT_ONCE))
            except csv.Error:
                # A stray quote must not swallow the lines after it. The good rows are read again to find its line.
                reader = reader_from(start)
                rows = list(islice(reader, len(rows)))
                rows.append(_split_loosely(lines[start + reader.line_num].decode().rstrip("\r\n"), separator))
                start += 1
            start += reader.line_num
            yield rows

    def _split_lines(self) -> list[bytes]:
        """The file is split only when it is first read, so that `line_count` can refuse it before that."""
        if self._data:
            self._lines, self._data = self._data.splitlines(keepends=True), b""
            if max(map(len, self._lines)) > _LONGEST_LINE:
                raise unreadable("not_a_table", "A line is over 1 MiB long, so this is no table. Send CSV or xlsx.")
        return self._lines


def _split_loosely(line: str, separator: str) -> list[str]:
    """Splits a line that is not valid CSV. Its quotes are taken as inch marks, unless they open and close a cell."""
    parts, cells, start = line.split(separator), [], 0
    while start < len(parts):
        end = start
        if parts[start].startswith('"'):
            nearby = range(start + (parts[start] == '"'), min(start + _MOST_SEPARATORS_IN_A_CELL, len(parts)))
            end = next((index for index in nearby if parts[index].endswith('"')), start)
        cell = separator.join(parts[start : end + 1])
        cells.append(cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell)
        start = end + 1
    return cells
