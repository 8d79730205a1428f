"""A section's lists in one cell: `2 x radius_elbow angle=45; diverging_junction path=straight; 0.3`.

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
_KINDS = {key_of(name): name for name in FITTINGS}
LISTS = tuple(one.name for one in fields.SECTION.fields if isinstance(one, ListOf))
_SCHEMA = schema_class("ListCells", [one for one in fields.SECTION.fields if one.name in LISTS])()
_COUNT = re.compile(r"([0-9]{1,9}) ?[x×*] ?", re.IGNORECASE)
_KEY = re.compile(r"(?<!\w)([A-Za-z_]{1,40}) ?= ?")
_BARE = re.compile(r"[\s.,+-]*[0-9][\s0-9.,eE+-]*")
_BARE_SIZE = re.compile(r"[\s0-9.,xX×*/Øø⌀]*[0-9]\s*")
_SPECIAL = re.compile(r"[;=()\[\n]|^\s|[\s,]$|^$")


def read_list(name: str, text: str, settings: Settings) -> list[Any]:
    """`name` is among `LISTS`. Whatever is wrong is a 422, since the table itself fits its schema."""
    try:
        if text.startswith(("[{", '["', "[ ", "[]")):
            items = read_object(f'{{"{name}":{text}}}'.encode(errors="replace"), settings)[name]
        else:
            parts = [" ".join(part.split()) for part in re.split(r"[;\n]", text) if part.strip()]
            items = [_fitting(one) for part in parts for one in _named_in(part)] if name == "fittings" else parts
        _SCHEMA.check({name: items})
    except DuctwiseError as error:
        raise NoAnswerError(*(Fault(name, fault.code, fault.message) for fault in error.errors)) from None
    return list(items)


def _named_in(part: str) -> list[str]:
    """Commas part fittings too, where only names stand between them."""
    names = [name.strip() for name in part.split(",")]
    return names if all(key_of(_COUNT.sub("", name, 1)) in _KINDS for name in names) else [part]


def _fitting(text: str) -> dict[str, Any]:
    fitting: dict[str, Any] = {}
    if count := _COUNT.match(text):
        fitting["count"], text = int(count[1]), text[count.end() :]
    kind, *pairs = (piece.strip(" ,()") for piece in _KEY.split(text))
    if kind[:1].isalpha():
        fitting["fitting"] = _KINDS.get(key_of(kind), kind)
    elif kind:
        fitting["loss_coefficient"] = kind
    for key, value in zip(map(str.lower, pairs[::2]), pairs[1::2], strict=True):
        if key in fitting:
            raise NoAnswerError(Fault(key, "repeated_key", f"'{printable(text, 60)}' gives `{key}` twice. Keep one."))
        fitting[key] = _FIELDS[key].from_text(value) if key in _FIELDS else value
    return fitting


def write_tags(tags: Sequence[str]) -> str:
    return _as_json(tags) if any(_SPECIAL.search(tag) or "  " in tag for tag in tags) else "; ".join(tags)


def write_fittings(fittings: Sequence[Mapping[str, Any]], system: str, decimal: str | None) -> str:
    """Every number gets its unit, so that the cell means the same under any `units`."""
    spelt = [
        {
            name: _with_unit(_FIELDS[name], value, system, decimal)
            for name, value in fitting.items()
            if value is not None
        }
        for fitting in fittings
    ]
    values = (value for fitting in spelt for value in fitting.values())
    if any(not isinstance(value, str | int) or _SPECIAL.search(str(value)) for value in values):
        return _as_json(spelt)
    return "; ".join(map(_words, spelt))


def write_sizes(field: ListOf, sizes: Sequence[Any], system: str, decimal: str | None) -> str:
    return "; ".join(_with_unit(field.item, size, system, decimal) for size in sizes)


def _with_unit(field: Field, value: Any, system: str, decimal: str | None) -> Any:
    if isinstance(field, SizeText) and _BARE_SIZE.fullmatch(value):
        return f"{value.strip()} {'in' if system == 'ip' else 'mm'}"
    if not isinstance(field, Quantity) or (isinstance(value, str) and not _BARE.fullmatch(value)):
        return value
    symbol = field.kind.units[system].symbol
    number = value.strip() if isinstance(value, str) else write_number(float(value), decimal)
    return number if symbol in ("1", "deg") else f"{number} {symbol}"


def _words(fitting: dict[str, Any]) -> str:
    rest = dict(fitting)
    words = [f"{rest.pop('count')} x"] if "count" in rest else []
    words += [rest.pop("fitting")] if "fitting" in rest else []
    return " ".join([*words, *(f"{name}={value}" for name, value in rest.items())])


def _as_json(items: Sequence[Any]) -> str:
    return orjson.dumps(list(items)).decode()
