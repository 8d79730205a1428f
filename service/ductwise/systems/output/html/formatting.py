"""Numbers, units, sizes and table columns as the report prints them."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from markupsafe import Markup, escape

from ductwise.engine.output import to_caller_units
from ductwise.physics.elementwise import Array
from ductwise.physics.geometry import FLAT_OVAL, RECTANGULAR, ROUND
from ductwise.quantities import kinds
from ductwise.systems.model import SHAPES, Ducts
from ductwise.systems.output.sheets import SheetColumn

LONGEST_READABLE_ID = 16  # A longer id, such as an IFC GlobalId, would run across the lines of a drawing.
_SUPERSCRIPTS = str.maketrans({"2": "²", "3": "³", "*": "·"})
_SIZE_FORMATS = {ROUND: "Ø{0:.4g}", RECTANGULAR: "{0:.4g}×{1:.4g}", FLAT_OVAL: "{0:.4g}×{1:.4g} oval"}


@dataclass(frozen=True)
class PrintedColumn:
    """A column of an HTML table, with the text of each cell. A `numeric` one is aligned to the right."""

    label: str
    unit: str
    texts: list[str]
    numeric: bool


def typeset_unit(symbol: str) -> str:
    """A unit's symbol as it is printed: `m3/s` becomes m³/s."""
    return symbol.replace("H2O", "H₂O").replace("deg", "°").translate(_SUPERSCRIPTS)


def typeset_code(text: str) -> Markup:
    """A message as escaped HTML, with what it has in backticks set as code."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def format_number(value: float, decimals: int | None = None) -> str:
    """A number to so many decimals, or else to four significant digits, with thin spaces between the thousands."""
    if decimals is None and 0 < abs(value) < 1e-4:
        return f"{value:.1e}"
    decimals = _decimals_for_four_digits(abs(value)) if decimals is None else decimals
    return f"{value:z,.{decimals}f}".replace(",", "\u202f").replace("-", "−")


def _decimals_for_four_digits(value: float) -> int:
    return max(3 - math.floor(math.log10(value)), 0) if value > 1e-9 else 0


def plain_text(value: Any) -> str:
    """Any value but a quantity as text. None is empty, and a flag is "yes" or "no"."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value)


def size_labels(ducts: Ducts, units: str) -> list[str]:
    """Each duct's size as a drawing writes it, such as Ø315 or 400×300, in the unit system `units`."""
    widths, heights = np.asarray(to_caller_units(np.array([ducts.width, ducts.height]), kinds.SIZE, units)).tolist()
    sizes = zip(ducts.shape.tolist(), widths, heights, strict=True)
    return [_SIZE_FORMATS[SHAPES[shape]].format(width, height) for shape, width, height in sizes]


def flow_labels(flow: Array, units: str) -> list[str]:
    """Each SI flow in the unit system `units`, to four significant digits or else as a whole number."""
    flows = np.asarray(to_caller_units(flow, kinds.FLOW, units)).tolist()
    return [f"{value:.{max(4, len(f'{value:.0f}'))}g}" for value in flows]


def printed_column(column: SheetColumn, label: str = "", *, as_given: bool = False) -> PrintedColumn:
    """A column whose numbers all have the decimals that its largest needs, or six significant digits if `as_given`."""
    numbers = [abs(value) for value in column.values if isinstance(value, float)]
    decimals = _decimals_for_four_digits(max(numbers)) if any(value % 1 for value in numbers) else 0

    def text(value: Any) -> str:
        if isinstance(value, float):
            return f"{value:.6g}" if as_given else format_number(value, decimals)
        return plain_text(value)

    label = label or column.name.replace("_", " ")
    return PrintedColumn(label, typeset_unit(column.unit), [text(value) for value in column.values], bool(numbers))


def printed_table(columns: Sequence[SheetColumn], *, as_given: bool = False) -> list[PrintedColumn]:
    """The columns as `printed_column` gives them, without those that are empty."""
    filled = (column for column in columns if any(value is not None for value in column.values))
    return [printed_column(column, as_given=as_given) for column in filled]
