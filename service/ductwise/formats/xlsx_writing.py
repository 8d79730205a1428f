"""Writes xlsx workbooks that hold only values, so that no text can become a formula."""

import math
import re
import tempfile
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO, Self

import numpy as np

from ductwise.formats.cells import Cell, Styled
from ductwise.physics.elementwise import Array

_LONGEST_SHEET_NAME = 31
_LONGEST_TEXT = 32767
_NOT_IN_A_NAME = re.compile(r"[\[\]:*?/\\\x00-\x1f]|^'|'$")


class XlsxWriter:
    """Writes a workbook to `target` when its `with` block ends. Until then, the rows wait in temporary files.

    Start each sheet with `sheet`, and then add its rows in order. None, NaN and infinity are empty cells.
    """

    def __init__(self, target: BinaryIO) -> None:
        import xlsxwriter

        self._folder = tempfile.TemporaryDirectory(prefix="ductwise-")
        options = {"constant_memory": True, "tmpdir": self._folder.name, "use_zip64": True}
        self._book = xlsxwriter.Workbook(target, options)
        self._bold = self._book.add_format({"bold": True})
        self._formats: dict[str, Any] = {}
        self._row = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._folder:
            self._book.close()

    def sheet(self, name: str, widths: Sequence[float] = (), frozen_rows: int = 0) -> None:
        """Starts a sheet. The columns' `widths` are in characters, and the top `frozen_rows` do not scroll."""
        self._sheet = self._book.add_worksheet(_NOT_IN_A_NAME.sub("_", name[:_LONGEST_SHEET_NAME]) or None)
        self._row = 0
        for index, width in enumerate(widths):
            self._sheet.set_column(index, index, width)
        if frozen_rows:
            self._sheet.freeze_panes(frozen_rows, 0)

    def rows(self, rows: Iterable[Iterable[Cell | None]], bold: bool = False) -> None:
        """Adds rows to the current sheet."""
        sheet, style = self._sheet, self._bold if bold else None
        for row in rows:
            index = self._row
            self._row += 1
            for column, cell in enumerate(row):
                if isinstance(cell, str):
                    if cell:
                        self._write_text(index, column, cell, style)
                elif isinstance(cell, bool):
                    sheet.write_boolean(index, column, cell, style)
                elif isinstance(cell, Styled):
                    sheet.write_number(index, column, cell.value, self._format(cell.number_format))
                elif cell is not None and math.isfinite(cell):
                    sheet.write_number(index, column, cell, style)

    def columns(self, columns: Sequence[Sequence[Cell | None] | Array]) -> None:
        """Adds the rows that equally long columns make."""
        lists = (column.tolist() if isinstance(column, np.ndarray) else column for column in columns)
        self.rows(zip(*lists, strict=True))

    def _write_text(self, row: int, column: int, text: str, style: Any) -> None:
        if not text.isascii():  # JSON can hold half a surrogate pair, which UTF-8 cannot.
            text = text.encode(errors="backslashreplace").decode()
        text = text[:_LONGEST_TEXT]
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter may write this unescaped, as markup.
            self._sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:])
        else:
            self._sheet.write_string(row, column, text, style)

    def _format(self, code: str) -> Any:
        if code not in self._formats:
            self._formats[code] = self._book.add_format({"num_format": code})
        return self._formats[code]
