"""Writes workbooks that hold only values: text is always text."""

import re
import tempfile
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO, Self

import numpy as np

from ductwise.formats.cells import Cell, Styled
from ductwise.physics.elementwise import Array

_NOT_IN_A_NAME = re.compile(r"[\[\]:*?/\\\x00-\x1f]|^'|'$")


class XlsxWriter:
    """Use it in a `with`. Start each sheet with `sheet`, then add its rows in order. None and NaN are empty."""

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
        """`widths` are the columns', in characters."""
        self._sheet = self._book.add_worksheet(_NOT_IN_A_NAME.sub("_", name[:31]) or None)
        self._row = 0
        for index, width in enumerate(widths):
            self._sheet.set_column(index, index, width)
        if frozen_rows:
            self._sheet.freeze_panes(frozen_rows, 0)

    def rows(self, rows: Iterable[Iterable[Cell | None]], bold: bool = False) -> None:
        sheet, style = self._sheet, self._bold if bold else None
        for row in rows:
            at = self._row
            self._row += 1
            for column, cell in enumerate(row):
                if isinstance(cell, str):
                    if cell:
                        self._text(at, column, cell, style)
                elif isinstance(cell, bool):
                    sheet.write_boolean(at, column, cell, style)
                elif isinstance(cell, Styled):
                    sheet.write_number(at, column, cell.value, self._format(cell.number_format))
                elif cell is not None and cell - cell == 0:
                    sheet.write_number(at, column, cell, style)

    def columns(self, columns: Sequence[Sequence[Cell | None] | Array]) -> None:
        """Many rows at once, by column."""
        self.rows(zip(*(one.tolist() if isinstance(one, np.ndarray) else one for one in columns), strict=True))

    def _text(self, row: int, column: int, text: str, style: Any) -> None:
        if not text.isascii():
            text = text.encode(errors="backslashreplace").decode()
        text = text[:32767]  # all that a cell holds
        if text.startswith("<r>") and text.endswith("</r>"):  # some releases of the library write this as markup
            self._sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:])
        else:
            self._sheet.write_string(row, column, text, style)

    def _format(self, code: str) -> Any:
        if code not in self._formats:
            self._formats[code] = self._book.add_format({"num_format": code})
        return self._formats[code]
