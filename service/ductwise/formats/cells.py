"""What a table's cell can hold."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias, cast

from ductwise.errors import Fault, NoAnswerError
from ductwise.quantities.numbers import write_number

MOST_COLUMNS = 1024


@dataclass(frozen=True, slots=True)
class Styled:
    """A workbook's number that is shown as a percentage, or with a `unit`, or as the date or time in `date`."""

    value: float
    number_format: str
    date: str = ""
    unit: str = ""


Cell: TypeAlias = str | float | bool | Styled  # an empty cell is ""
Row: TypeAlias = Sequence[Cell]


@dataclass(frozen=True)
class Dialect:
    """How a CSV file is written."""

    separator: str = ","
    line_end: str = "\r\n"
    bom: bool = False


def cell_text(cell: Cell | None, decimal: str | None = None) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, Styled):
        if cell.unit:
            return f"{write_number(cell.value, decimal)} {cell.unit}"
        return cell.date or write_number(float(f"{cell.value * 100:.15g}"), decimal) + "%"
    if isinstance(cell, bool):
        return "true" if cell else "false"
    return "" if cell is None else write_number(cell, decimal)


def text_of(cells: Sequence[Cell]) -> str:
    """A column's text, one cell to a line, to search at once."""
    try:
        return "\n".join(cast(Sequence[str], cells))
    except TypeError:
        return "\n".join(cell for cell in cells if isinstance(cell, str))


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def column_letters(index: int) -> str:
    """A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def unreadable(code: str, message: str) -> NoAnswerError:
    return NoAnswerError(Fault(None, code, message))
