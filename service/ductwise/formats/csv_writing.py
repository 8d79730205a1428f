"""Writes CSV in which no text can become a formula."""

import codecs
import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, BinaryIO

import numpy as np
import orjson

from ductwise.formats.cells import Cell, Dialect, cell_text
from ductwise.physics.elementwise import Array
from ductwise.quantities.numbers import COMMA

CONTENT_TYPE = "text/csv; charset=utf-8"
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_SIGNED_NUMBER = re.compile(r" ?[+-](?:[0-9]+[.,])*[0-9]+(?:[eE][+-]?[0-9]+)? ?")
_SUSPECT_START = re.compile(r"\x00[\s=+\-@＝＋－＠]")


class CsvWriter:
    """Text that begins like a formula gets an apostrophe before it. None and NaN are empty cells."""

    def __init__(self, target: BinaryIO, dialect: Dialect | None = None, decimal: str | None = None) -> None:
        dialect = dialect or Dialect()
        self._target, self._decimal, self._line_end = target, decimal, dialect.line_end
        self._separator = ";" if decimal == COMMA and dialect.separator == "," else dialect.separator
        # A spreadsheet may split at another separator than ours, and must not find a formula after it.
        self._needs_quotes = re.compile(f'["\r\n{re.escape(self._separator)}]|[,;\t]\\s*[=+@-]')
        if dialect.bom:
            target.write(codecs.BOM_UTF8)

    def rows(self, rows: Iterable[Iterable[Cell | None]]) -> None:
        self._write([self._separator.join(map(self._cell, row)) for row in rows])

    def columns(self, columns: Sequence[Sequence[Cell | None] | Array]) -> None:
        """Many rows at once, by column. A column of numbers is fastest as an array."""
        parts: list[Sequence[str]] = []
        for numeric, run in groupby(columns, lambda column: isinstance(column, np.ndarray)):
            alike = list(run)
            parts += [self._numbers(alike)] if numeric else map(self._texts, alike)
        self._write(list(map(self._separator.join, zip(*parts, strict=True))))

    def _write(self, lines: list[str]) -> None:
        if lines:
            self._target.write(self._line_end.join([*lines, ""]).encode(errors="backslashreplace"))

    def _numbers(self, columns: list[Any]) -> list[str]:
        matrix = np.column_stack(columns)
        if not len(matrix):
            return []
        text = orjson.dumps(matrix, option=orjson.OPT_SERIALIZE_NUMPY)
        marks = bytes.maketrans(b",.", (self._separator + ("," if self._decimal == COMMA else ".")).encode())
        lines = text.translate(marks, b"nul[").decode().split("]" + self._separator)
        lines[-1] = lines[-1][:-2]
        return lines

    def _texts(self, cells: Any) -> Sequence[str]:
        try:
            text = "\x00" + "\x00".join(cells)
        except TypeError:
            return list(map(self._cell, cells))
        if not any(sign in text for sign in '"\r\n,;\t|') and not _SUSPECT_START.search(text):
            plain: Sequence[str] = cells
            return plain
        written = {cell: self._cell(cell) for cell in set(cells)}
        return list(map(written.__getitem__, cells))

    def _cell(self, cell: Cell | None) -> str:
        if not isinstance(cell, str):
            return "" if cell != cell else cell_text(cell, self._decimal)
        if _FORMULA.match(cell) and not _SIGNED_NUMBER.fullmatch(cell):
            cell = "'" + cell
        return '"' + cell.replace('"', '""') + '"' if self._needs_quotes.search(cell) else cell
