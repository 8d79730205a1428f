"""A document's value as one cell, and back. Nothing is checked here: the operations do that."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ductwise.engine.field import Choice, Field, Flag, ListOf, Quantity, Record, SizeText, Text
from ductwise.errors import DuctwiseError
from ductwise.formats.cells import Cell, Styled, cell_text
from ductwise.formats.strict_json import read_object
from ductwise.quantities.kinds import UNIT_SYSTEMS
from ductwise.quantities.numbers import COMMA, POINT
from ductwise.schedules.cell_reader import read_word
from ductwise.settings import Settings
from ductwise.systems.input.list_cells import is_list_of, read_list, with_unit_text, write_fittings, write_tags
from ductwise.systems.output.sheets import unit_of
from ductwise.systems.workbook import members_of

_LARGEST_WHOLE = 2**53  # A cell's number holds no larger whole number exactly.


@dataclass(frozen=True)
class CellCodec:
    """Writes and reads the cells of a document whose bare numbers are in `units`, with this `decimal` mark."""

    units: str
    decimal: str | None
    settings: Settings

    def unit(self, field: Field | None) -> str:
        """The unit of a field's bare numbers, or of those in its list. It is empty if they have none."""
        item = field.item if isinstance(field, ListOf) else field
        return unit_of(item, self.units) if item else ""

    def write(self, field: Field | None, value: Any) -> Cell | None:
        """The cell for a value. A list has semicolons between its items, and is JSON where that would change it."""
        if isinstance(value, int) and abs(value) > _LARGEST_WHOLE:
            return str(value)
        if not isinstance(value, list | dict):
            cell: Cell | None = value
            return cell
        if isinstance(field, ListOf) and value and isinstance(value, list):
            if field.name == "fittings" and is_list_of(field.name, value):
                text = write_fittings(value, self.units, self.decimal)
                if list(map(_keys, self.read(field, text))) == list(map(_keys, value)):
                    return text
            elif field.name == "tags" and is_list_of(field.name, value):
                if self.read(field, text := write_tags(value)) == value:
                    return text
            elif all(isinstance(item, str | int | float) for item in value):
                text = "; ".join(map(str, value))
                if self.read(field, text) == value:
                    return text
        return json.dumps(value, ensure_ascii=False)

    def read(self, field: Field | None, cell: Cell, unit: str = "") -> Any:
        """The value of a cell that is not empty. `unit` is the one that stands in its heading, or beside it."""
        if isinstance(field, ListOf) and not isinstance(cell, bool):
            return self._read_list(field, cell_text(cell, self.decimal), unit)
        if isinstance(cell, Styled) or (isinstance(field, Text | Choice | SizeText) and isinstance(cell, float)):
            cell = cell_text(cell, self.decimal)
        if isinstance(field, Quantity | SizeText) and unit and unit != self.unit(field) and not isinstance(cell, bool):
            return with_unit_text(cell_text(cell, self.decimal), unit)
        if isinstance(cell, float):
            return int(cell) if cell.is_integer() and abs(cell) <= _LARGEST_WHOLE else cell
        if isinstance(cell, bool):
            return cell
        if field is None or isinstance(field, Record):
            return self._json_or_text(cell)
        return read_word(field, cell.strip()) if isinstance(field, Choice | Flag) else field.from_text(str(cell))

    def _read_list(self, field: ListOf, text: str, unit: str) -> Any:
        if not isinstance(value := self._json_or_text(text), str):
            return value
        if field.name in ("fittings", "tags"):
            with suppress(DuctwiseError):
                items = read_list(field.name, text, self.settings)
                return items if field.name == "tags" else [self._with_numbers(field, item) for item in items]
        if isinstance(field.item, Record):
            return value
        parts = (part.strip() for part in text.split(";"))
        return [self.read(field.item, _number_or_text(part), unit) for part in parts if part]

    def _with_numbers(self, fittings: ListOf, fitting: dict[str, Any]) -> dict[str, Any]:
        """The short form of a fitting holds its numbers as text. With a decimal comma they stay so."""
        quantities = {name for name, field in members_of(fittings).items() if isinstance(field, Quantity)}
        return {
            name: self.read(None, _number_or_text(value))
            if name in quantities and isinstance(value, str) and self.decimal != COMMA
            else value
            for name, value in fitting.items()
        }

    def _json_or_text(self, text: str) -> Any:
        if text.startswith(("[", "{")):
            with suppress(DuctwiseError):
                return read_object(f'{{"value":{text}}}'.encode(errors="replace"), self.settings)["value"]
        return str(text)


def codec_for(document: Mapping[str, Any], settings: Settings) -> CellCodec:
    """The codec for a document's own `units` and `decimal`. The operations refuse any that is not known."""
    units, decimal = document.get("units"), document.get("decimal")
    return CellCodec(units if units in UNIT_SYSTEMS else "si", decimal if decimal in (POINT, COMMA) else None, settings)


def _keys(fitting: Any) -> set[str]:
    return {name for name, value in fitting.items() if value is not None} if isinstance(fitting, dict) else {""}


def _number_or_text(text: str) -> Cell:
    """Only what Python itself would write is taken as a number, so that the decimal mark of any other text stays."""
    with suppress(ValueError):
        if text.lstrip("-")[:1].isdigit() and text in (str(number := float(text)), str(number).removesuffix(".0")):
            return number
    return text
