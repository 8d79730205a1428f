"""Writes a cell as a request would hold it, in a form that means the same under any `units` and `decimal`."""

from typing import Any

from ductwise.engine.field import Field, ListOf, Quantity, SizeText
from ductwise.errors import DuctwiseError
from ductwise.formats.cells import Cell, cell_text
from ductwise.quantities.numbers import UnreadableError, read_number, write_number
from ductwise.quantities.parse import read_quantity
from ductwise.quantities.sizes import bare_size_unit, read_size
from ductwise.quantities.units import Unit
from ductwise.schedules.cell_reader import CellReader
from ductwise.schedules.decimals import EITHER_WAY
from ductwise.systems.input import fields
from ductwise.systems.input.list_cells import LISTS, read_list, write_fittings, write_sizes


def default_unit(field: Field, units: str) -> Unit | None:
    """The unit of the field's bare numbers in a unit system, or None if it takes none."""
    if isinstance(field, Quantity):
        return field.kind.units[units]
    return bare_size_unit(units) if isinstance(field, SizeText) else None


class ValueWriter(CellReader):
    """Gives each cell's value: `1000 m3/h` for `1.000,0` under `Flow, m³/h`."""

    def value(self, cell: Cell) -> Any:
        """None for an empty cell. One that cannot be read stays as it was written, with its column's unit."""
        try:
            sent, decimal = self._as_sent(cell)
            if sent is None or not str(sent).strip():
                return None
            if isinstance(self._field, Quantity):
                number, unit = read_quantity(str(sent), self._field.kind.dimension, decimal, self._units)
                return self._with_symbol(_plain(number), unit)
            if isinstance(self._field, SizeText):
                return self._size(sent, decimal)
            return self._list(sent) if self._is_list() else sent
        except (UnreadableError, DuctwiseError):
            text = cell_text(cell).strip()
            if self._is_list():
                return [{"fitting": text} if self._field.name == "fittings" else text]
            return self._with_symbol(text, None) if text[-1:].isdigit() else text

    def _is_list(self) -> bool:
        """A section's lists come as text in one cell."""
        return self._field.name in LISTS and not isinstance(self._field, Quantity)

    def _with_symbol(self, number: str, unit: Unit | None) -> str:
        unit = unit or self._unit or default_unit(self._field, self._units)
        return f"{number} {unit.symbol}" if unit and unit.symbol != "1" else number

    def _size(self, text: str, decimal: str | None) -> str:
        size = read_size(text, self._units, decimal)
        *others, (last, unit) = size.sides
        sides = [_plain(side) if own is unit else self._with_symbol(_plain(side), own) for side, own in others]
        return ("/" if size.slashed else "x").join([*sides, self._with_symbol(_plain(last), unit)])

    def _list(self, text: str) -> list[Any]:
        """Writing the list, and reading that, gives each bare number in it its unit."""
        name = self._field.name
        if self._decimal and not text.startswith("["):  # The list's numbers stay text, and must not depend on the mark.
            text = EITHER_WAY.sub(lambda number: _plain(read_number(number[0], self._decimal)), text)
        items, field = read_list(name, text, self._settings), fields.SECTION_INPUTS.fields[name]
        if name == "fittings":
            return read_list(name, write_fittings(items, self._units, None), self._settings)
        if name == "sizes" and isinstance(field, ListOf):
            return read_list(name, write_sizes(field, items, self._units, None), self._settings)
        return items


def _plain(number: float) -> str:
    """`1.234` gets a last zero, so that not even `decimal=comma` makes it a thousand."""
    text = write_number(number)
    return f"{text}0" if EITHER_WAY.fullmatch(text.lstrip("-")) else text
