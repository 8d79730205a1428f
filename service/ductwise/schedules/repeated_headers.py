"""A header, or a row of units, further down a table. If it says something else, the rows under it are refused."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from ductwise.engine.field import Quantity, SizeText
from ductwise.errors import Fault
from ductwise.formats.cells import Cell, cell_text
from ductwise.schedules.cell_reader import Column
from ductwise.schedules.headings import Heading, Names, dimension_of, split_unit
from ductwise.schedules.table import Block, Table


class Restated:
    """Give it the blocks in their order."""

    def __init__(self, table: Table, read: Iterable[Heading], names: Names, system: str) -> None:
        self._read = {heading.index: heading for heading in read}
        self._names, self._system = names, system
        self._top = {tuple(cell_text(row[at]) if at < len(row) else "" for at in self._read) for row in table.top}
        self._agrees = lru_cache(maxsize=4096)(self._compare)
        self._fault: Fault | None = None

    def read(self, block: Block, columns: Mapping[int, Column]) -> tuple[set[int], list[tuple[int, Fault]]]:
        """The rows that are headers, and those that stand under one that differs from the first."""
        suspects: set[int] = set()
        for at, column in columns.items():
            cells = block.columns[at]
            words = {cell for cell in {cells[row] for row in column.errors} if self._agrees(at, cell) is not None}
            suspects.update(row for row in (column.errors if words else ()) if cells[row] in words)
        headers = {row: agrees for row in suspects if (agrees := self._row_agrees(block, row)) is not None}
        refusals = []
        for row in range(block.size) if self._fault or not all(headers.values()) else ():
            if row not in headers:
                refusals += [(row, self._fault)] if self._fault else []
            elif not headers[row]:
                message = (
                    f"It stands under row {block.first + row}, which gives the columns other names or units than "
                    "the first header does. Send each table by itself."
                )
                self._fault = Fault(None, "second_header", message)
            elif self._is_whole_header(block, row):
                self._fault = None
        return set(headers), refusals

    def _is_whole_header(self, block: Block, row: int) -> bool:
        return all(cell_text(block.columns[at][row]).strip() == one.text for at, one in self._read.items())

    def _row_agrees(self, block: Block, row: int) -> bool | None:
        """None for a row that is no header."""
        cells = {at: block.columns[at][row] for at in self._read}
        if tuple(map(cell_text, cells.values())) in self._top:
            return True
        verdicts = [self._agrees(at, cell) for at, cell in cells.items() if cell not in ("", "-", "–", "—")]
        known = len(verdicts) - verdicts.count(None)
        if known < min(2, len(cells)) or any(_is_number(cell) for cell in cells.values()):
            return None
        return all(verdicts)

    def _compare(self, at: int, cell: Cell) -> bool | None:
        """Whether a name or a unit says what the column's heading does. None for any other cell."""
        if not isinstance(cell, str) or _is_number(cell):
            return None
        heading, named = self._read[at], self._names.find(cell)
        field, dimension = heading.field, dimension_of(heading.field)
        if named and (named.field is not field or not named.spelling or not dimension):
            return named.field is field
        spelling = named.spelling if named else split_unit(cell)[1] if cell[:1] in ("(", "[") else cell.strip()
        unit = dimension.find(spelling) if dimension else None
        measured = field.diameter if isinstance(field, SizeText) else field
        if unit is None or not isinstance(measured, Quantity):
            return cell.strip() == heading.text if named else None
        return unit is (heading.unit or measured.kind.units[self._system])


def _is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or (cell.lstrip(" +-")[:1].isdigit() and not cell.startswith("1/"))
