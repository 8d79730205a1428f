"""Writes xlsx workbooks that hold only values, so that no text can become a formula."""

import io
import math
import re
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, BinaryIO, Self

import numpy as np

from ductwise.formats.cells import Cell, Styled
from ductwise.physics.elementwise import Array

_LONGEST_SHEET_NAME = 31
LONGEST_TEXT = 32767
_CUT = " … (cut short: a cell holds no more)"
_NOT_IN_A_NAME = re.compile(r"[\[\]:*?/\\\x00-\x1f]|^'|'$")


class _Detachable:
    """Passes every call on to `file`, which can be changed."""

    def __init__(self, file: BinaryIO) -> None:
        self.file = file

    def __getattr__(self, name: str) -> Any:
        return getattr(self.file, name)


class XlsxWriter:
    """Writes a workbook to `target` when its `with` block ends. Until then, the rows wait in temporary files.

    If the block fails, nothing is written. A full disk raises `OSError`, as it does for any other file.

    Start each sheet with `sheet`, and then add its rows in order. None, NaN and infinity are empty cells.
    """

    def __init__(self, target: BinaryIO) -> None:
        import xlsxwriter

        self._folder = tempfile.TemporaryDirectory(prefix="ductwise-")
        options = {"constant_memory": True, "tmpdir": self._folder.name, "use_zip64": True}
        self._target = _Detachable(target)
        self._book = xlsxwriter.Workbook(self._target, options)
        self._bold = self._book.add_format({"bold": True})
        self._formats: dict[str, Any] = {}
        self._row = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        from xlsxwriter.exceptions import FileCreateError

        with self._folder:
            try:
                if not failure:
                    self._book.close()
            except FileCreateError as error:
                raise error.args[0] from None
            finally:
                self._release_files()

    def _release_files(self) -> None:
        """Lets go of the files that the library leaves open when it does not finish.

        Its unfinished archive writes to the target once more when it is collected, and would print a traceback.
        """
        self._target.file = io.BytesIO()
        for sheet in self._book.worksheets():
            for file in filter(None, (sheet.fh, sheet.row_data_fh)):
                with suppress(OSError):
                    file.close()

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
        if len(text) > LONGEST_TEXT:
            text = text[: LONGEST_TEXT - len(_CUT)] + _CUT
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter may write this unescaped, as markup.
            self._sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:])
        else:
            self._sheet.write_string(row, column, text, style)

    def _format(self, code: str) -> Any:
        if code not in self._formats:
            self._formats[code] = self._book.add_format({"num_format": code})
        return self._formats[code]
