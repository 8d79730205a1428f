"""Reads and writes the lists of a section, each in one cell of a table.

    2 x radius_elbow angle=45; diverging_junction path=straight; 0.3

A list that this form cannot hold is written as JSON, which is read too.
"""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from ductwise.engine.field import Field, ListOf, Quantity, SizeText
from ductwise.engine.schema import schema_class
from ductwise.errors import DuctwiseError, Fault, NoAnswerError, printable
from ductwise.fittings.names import BY_NAME
from ductwise.formats.strict_json import read_object
from ductwise.quantities.numbers import write_number
from ductwise.schedules.headings import key_of
from ductwise.settings import Settings
from ductwise.systems.input import fields
from ductwise.systems.input.fitting_fields import FITTING_INPUTS
from ductwise.vocabulary.sound import is_spectrum, split_spectrum

_FIELDS = FITTING_INPUTS.fields
_FITTING_NAMES = {key_of(name): name for name in BY_NAME}
_SYMBOLS = dict.fromkeys(("c", "co", "k", "zeta"), "loss_coefficient")
LISTS = tuple(field.name for field in fields.SECTION.fields if isinstance(field, ListOf))
_SCHEMA = schema_class("ListCells", [field for field in fields.SECTION.fields if field.name in LISTS])()
_COUNT = re.compile(r"([0-9]{1,9}) ?[x×*] ?", re.IGNORECASE)
# A number with no `x` is a count only up to 14, since `45 mitred_elbow` more likely means an angle.
_BARE_COUNT = re.compile(r"\(?(?P<count>1[0-4]|[1-9])(?:\) ?| )(?P<rest>[A-Za-z].*)")
_COUNT_AFTER = re.compile(
    r"(?P<rest>.*[^ (])(?: ?\(? ?[xX×*] ?(?P<times>[0-9]{1,9})\)?| ?\((?P<bracketed>1[0-4]|[1-9])\))"
)
_PATH_AFTER = re.compile(r"(?P<rest>[A-Za-z].*[^ ,(])[ ,(]+(?P<path>branch|straight|main|through)", re.IGNORECASE)
_PARAMETER = re.compile(r"(?<!\w)([A-Za-z_]{1,40}) ?= ?")
_BARE_NUMBER = re.compile(r"[\s.,+-]*[0-9][\s0-9.,eE+-]*")
_BARE_SIZE = re.compile(r"[\s0-9.,xX×*/Øø⌀]*[0-9]\s*")
_NEEDS_JSON = re.compile(r"[;=()\[\n]|  |^\s|[\s,]$|^$")


def read_list(name: str, text: str, settings: Settings) -> list[Any]:
    """The items in a cell of the column `name`, which is one of `LISTS`.

    Every error is a `NoAnswerError` (422), since the request that holds the table is well formed.
    """
    try:
        if is_spectrum(fields.SECTION_INPUTS.fields[name]):
            items: list[Any] = split_spectrum(text)
        elif text.startswith(("[{", '["', "[ ", "[]")):
            items = read_object(f'{{"{name}":{text}}}'.encode(errors="replace"), settings)[name]
        else:
            items = [" ".join(part.split()) for part in re.split(r"[;\n]", text) if part.strip()]
            if name == "fittings":
                items = [_read_fitting(part) for item in items for part in _split_at_commas(item)]
        _SCHEMA.check({name: items})
    except DuctwiseError as error:
        raise NoAnswerError(*(Fault(name, fault.code, fault.message) for fault in error.errors)) from None
    return list(items)


def is_list_of(name: str, items: Sequence[Any]) -> bool:
    """Whether the items have the types that the list `name` takes, so that they can be written in its short form."""
    try:
        _SCHEMA.check({name: items})
    except DuctwiseError:
        return False
    return True


def _split_at_commas(part: str) -> list[str]:
    """Commas and plus signs also separate fittings, if a known one follows each. A fitting's `name` may hold them."""
    pieces = [piece.strip() for piece in re.split(r"[,+]", part)]
    heads = (_read_head(_PARAMETER.split(piece)[0]) for piece in pieces)
    is_list = all(head.get("fitting") in _FITTING_NAMES.values() for head in heads)
    return pieces if is_list and not re.search(r"name ?=", part, re.IGNORECASE) else [part]


def _read_head(text: str) -> dict[str, Any]:
    """What stands before any parameter: a name or a bare loss coefficient, with its count and a junction's path."""
    fitting: dict[str, Any] = {}
    text = text.strip()
    if count := _COUNT.match(text):
        fitting["count"], text = int(count[1]), text[count.end() :]
    elif (count := _BARE_COUNT.fullmatch(text)) and key_of(count["rest"]) in _FITTING_NAMES:
        fitting["count"], text = int(count["count"]), count["rest"]
    elif (count := _COUNT_AFTER.fullmatch(text)) and key_of(count["rest"]) in _FITTING_NAMES:
        fitting["count"], text = int(count["times"] or count["bracketed"]), count["rest"]
    name = text.strip(" ,()")
    if key_of(name) not in _FITTING_NAMES and (path := _PATH_AFTER.fullmatch(name)):
        name, fitting["path"] = path["rest"], "branch" if path["path"].lower() == "branch" else "straight"
    if name[:1].isalpha():
        fitting["fitting"] = _FITTING_NAMES.get(key_of(name), name)
    elif name:
        fitting["loss_coefficient"] = name
    return fitting


def _read_fitting(text: str) -> dict[str, Any]:
    """A name or a bare loss coefficient, with any count, and then any `parameter=value` pairs."""
    count = _COUNT.match(text)  # In `2xangle=45`, the `x` is no part of the parameter's name.
    head, *pairs = _PARAMETER.split(text[count.end() :] if count else text)
    fitting = _read_head((count[0] if count else "") + head)
    pairs = [piece.strip(" ,()") for piece in pairs]
    for written, value in zip(map(str.lower, pairs[::2]), pairs[1::2], strict=True):
        key = _SYMBOLS.get(written, written)
        if key in fitting:
            raise NoAnswerError(Fault(key, "repeated_key", f"'{printable(text, 60)}' gives `{key}` twice. Keep one."))
        fitting[key] = _FIELDS[key].from_text(value) if key in _FIELDS else value
    return fitting


def write_tags(tags: Sequence[str]) -> str:
    """The tags between semicolons, or as JSON if they would not be read back the same."""
    return _as_json(tags) if any(map(_NEEDS_JSON.search, tags)) else "; ".join(tags)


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


def with_unit_text(text: str, unit: str) -> str:
    """A bare number or size with the unit after it. Any other text stays as it is."""
    return f"{text.strip()} {unit}" if _BARE_NUMBER.fullmatch(text) or _BARE_SIZE.fullmatch(text) else text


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
    """orjson would refuse half a surrogate pair, which a request can hold."""
    return json.dumps(list(items), ensure_ascii=False, separators=(",", ":"))
