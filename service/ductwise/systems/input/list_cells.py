"""Reads and writes the lists of a section, each in one cell of a table.

    2 x radius_elbow angle=45; diverging_junction path=straight; 0.3

A list that this form cannot hold is written as JSON, which is read too.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import orjson

from ductwise.engine.field import Field, ListOf, Quantity, SizeText
from ductwise.engine.schema import schema_class
from ductwise.errors import DuctwiseError, Fault, NoAnswerError, printable
from ductwise.fittings import FITTINGS
from ductwise.formats.strict_json import read_object
from ductwise.quantities.numbers import write_number
from ductwise.schedules.headings import key_of
from ductwise.settings import Settings
from ductwise.systems.input import fields
from ductwise.systems.input.fitting_fields import FITTING_INPUTS

_FIELDS = FITTING_INPUTS.fields
_FITTING_NAMES = {key_of(name): name for name in FITTINGS}
LISTS = tuple(field.name for field in fields.SECTION.fields if isinstance(field, ListOf))
_SCHEMA = schema_class("ListCells", [field for field in fields.SECTION.fields if field.name in LISTS])()
_COUNT = re.compile(r"([0-9]{1,9}) ?[x×*] ?", re.IGNORECASE)
_PARAMETER = re.compile(r"(?<!\w)([A-Za-z_]{1,40}) ?= ?")
_BARE_NUMBER = re.compile(r"[\s.,+-]*[0-9][\s0-9.,eE+-]*")
_BARE_SIZE = re.compile(r"[\s0-9.,xX×*/Øø⌀]*[0-9]\s*")
_NEEDS_JSON = re.compile(r"[;=()\[\n]|^\s|[\s,]$|^$")


def read_list(name: str, text: str, settings: Settings) -> list[Any]:
    """The items in a cell of the column `name`, which is one of `LISTS`.

    Every error is a `NoAnswerError` (422), since the request that holds the table is well formed.
    """
    try:
        if text.startswith(("[{", '["', "[ ", "[]")):
            items = read_object(f'{{"{name}":{text}}}'.encode(errors="replace"), settings)[name]
        else:
            items = [" ".join(part.split()) for part in re.split(r"[;\n]", text) if part.strip()]
            if name == "fittings":
                items = [_read_fitting(part) for item in items for part in _split_at_commas(item)]
        _SCHEMA.check({name: items})
    except DuctwiseError as error:
        raise NoAnswerError(*(Fault(name, fault.code, fault.message) for fault in error.errors)) from None
    return list(items)


def _split_at_commas(part: str) -> list[str]:
    """Commas also separate fittings, if only names and counts stand between them."""
    names = [name.strip() for name in part.split(",")]
    return names if all(key_of(_COUNT.sub("", name, 1)) in _FITTING_NAMES for name in names) else [part]


def _read_fitting(text: str) -> dict[str, Any]:
    """An optional count, then a name or a bare loss coefficient, then any `parameter=value` pairs."""
    fitting: dict[str, Any] = {}
    if count := _COUNT.match(text):
        fitting["count"], text = int(count[1]), text[count.end() :]
    name, *pairs = (piece.strip(" ,()") for piece in _PARAMETER.split(text))
    if name[:1].isalpha():
        fitting["fitting"] = _FITTING_NAMES.get(key_of(name), name)
    elif name:
        fitting["loss_coefficient"] = name
    for key, value in zip(map(str.lower, pairs[::2]), pairs[1::2], strict=True):
        if key in fitting:
            raise NoAnswerError(Fault(key, "repeated_key", f"'{printable(text, 60)}' gives `{key}` twice. Keep one."))
        fitting[key] = _FIELDS[key].from_text(value) if key in _FIELDS else value
    return fitting


def write_tags(tags: Sequence[str]) -> str:
    """The tags between semicolons, or as JSON if they would not be read back the same."""
    return _as_json(tags) if any(_NEEDS_JSON.search(tag) or "  " in tag for tag in tags) else "; ".join(tags)


def write_fittings(fittings: Sequence[Mapping[str, Any]], units: str, decimal: str | None) -> str:
    """Each bare number, which is in `units`, gets its unit. So the cell means the same under any other `units`."""
    with_units = [
        {name: _with_unit(_FIELDS[name], value, units, decimal) for name, value in fitting.items() if value is not None}
        for fitting in fittings
    ]
    values = (value for fitting in with_units for value in fitting.values())
    if any(not isinstance(value, str | int) or _NEEDS_JSON.search(str(value)) for value in values):
        return _as_json(with_units)
    return "; ".join(map(_fitting_text, with_units))


def write_sizes(field: ListOf, sizes: Sequence[Any], units: str, decimal: str | None) -> str:
    """The sizes between semicolons, each with its unit."""
    return "; ".join(_with_unit(field.item, size, units, decimal) for size in sizes)


def _with_unit(field: Field, value: Any, units: str, decimal: str | None) -> Any:
    if isinstance(field, SizeText) and _BARE_SIZE.fullmatch(value):
        return f"{value.strip()} {'in' if units == 'ip' else 'mm'}"
    if not isinstance(field, Quantity) or (isinstance(value, str) and not _BARE_NUMBER.fullmatch(value)):
        return value
    symbol = field.kind.units[units].symbol
    number = value.strip() if isinstance(value, str) else write_number(float(value), decimal)
    return number if symbol in ("1", "deg") else f"{number} {symbol}"


def _fitting_text(fitting: dict[str, Any]) -> str:
    rest = dict(fitting)
    words = [f"{rest.pop('count')} x"] if "count" in rest else []
    words += [rest.pop("fitting")] if "fitting" in rest else []
    return " ".join([*words, *(f"{name}={value}" for name, value in rest.items())])


def _as_json(items: Sequence[Any]) -> str:
    return orjson.dumps(list(items)).decode()
