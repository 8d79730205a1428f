"""CSV bytes as rows of text, whatever the encoding, the separator and the quoting."""

import csv
import re
from collections.abc import Iterator

from ductwise.formats.cells import Dialect, Row, unreadable
from ductwise.formats.text import decode

SEPARATORS = ",;\t|"
_LONGEST_LINE = 2**20
_SEPARATOR_LINE = re.compile(rb'"?sep=([,;\t|])"?[,;\t]*\s*', re.IGNORECASE)
_FENCED = re.compile(rb"\s*```\w*[\r\n]+(.*)```", re.DOTALL)


class CsvFile:
    def __init__(self, data: bytes, charset: str = "") -> None:
        """`charset` is the sender's claim, which counts only where the bytes are not Unicode."""
        text, is_plain_utf8 = decode(data, charset)
        if "\x00" in text[:2]:
            raise unreadable("not_a_table", "The file is neither text nor a workbook. Send CSV or xlsx.")
        data, self._bom = text.encode(errors="replace"), not is_plain_utf8
        data = data.rstrip(b" \r\n\x1a\x00")
        if fenced := _FENCED.fullmatch(data):
            data = fenced[1]
        self._data = data
        self._lines: list[bytes] = []
        self._line_end = "\r\n" if b"\r" in data[:_LONGEST_LINE] else "\n"
        self.separators = SEPARATORS
        if declared := _SEPARATOR_LINE.match(data):
            self.separators = declared[1].decode()
        self.lines_skipped = int(bool(declared))
        self.line_count = max(data.count(b"\n"), data.count(b"\r"))

    def dialect(self, separator: str) -> Dialect:
        return Dialect(separator, self._line_end, self._bom)

    def rows(self, separator: str, spaced: bool = False) -> Iterator[Row]:
        """`spaced` is for a file with a space after each separator."""
        lines, start = self._split(), self.lines_skipped
        while start < len(lines):
            rest = map(bytes.decode, map(lines.__getitem__, range(start, len(lines))))
            reader = csv.reader(rest, delimiter=separator, strict=True, skipinitialspace=spaced)
            done = 0
            try:
                for row in reader:
                    done = reader.line_num
                    yield row
                return
            except csv.Error:
                # A stray quote must not swallow the lines after it.
                yield _loosely(lines[start + done].decode().rstrip("\r\n"), separator)
                start += done + 1

    def _split(self) -> list[bytes]:
        if self._data:
            self._lines, self._data = self._data.splitlines(keepends=True), b""
            if max(map(len, self._lines)) > _LONGEST_LINE:
                raise unreadable("not_a_table", "A line is over 1 MiB long, so this is no table. Send CSV or xlsx.")
        return self._lines


def _loosely(line: str, separator: str) -> list[str]:
    """One line in which quotes are inch marks, unless they open and close a cell."""
    parts, cells, start = line.split(separator), [], 0
    while start < len(parts):
        end = start
        if parts[start].startswith('"'):
            near = range(start + (parts[start] == '"'), min(start + 20, len(parts)))
            end = next((index for index in near if parts[index].endswith('"')), start)
        cell = separator.join(parts[start : end + 1])
        cells.append(cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell)
        start = end + 1
    return cells
