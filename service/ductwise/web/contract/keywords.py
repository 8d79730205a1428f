"""The JSON Schema keywords and the `x-` extensions of one declared field."""

import math
from typing import Any

import orjson

from ductwise.engine.describe import input_facts, output_facts
from ductwise.engine.field import Choice, Field, Flag, ListOf, Quantity, Whole
from ductwise.engine.output import to_caller_units
from ductwise.quantities.kinds import UNIT_SYSTEMS
from ductwise.web.contract import Json

# A list that may be this long is limited by a setting, which the document cannot know, so it has no `maxItems`.
NO_LIMIT = 10**9


def input_keywords(field: Field, nullable: bool) -> Json:
    """All that the document says of an input, apart from the schemas of any items or members."""
    keywords = _type(field, ["number", "string"], nullable) | _description(field, input_facts(field)) | _units(field)
    if isinstance(field, ListOf):
        fewest, most = field.count
        if fewest:
            keywords["minItems"] = fewest
        if most < NO_LIMIT:
            keywords["maxItems"] = most
        keywords |= _item_names(field)
    # These are extensions, because a client would send a plain `default`, in the wrong units or beside its rival.
    if isinstance(field, Quantity):
        low, high = (_in_each_system(field, bound) for bound in field.hard)
        keywords["x-range"] = {units: [low[units], high[units]] for units in UNIT_SYSTEMS}
    if field.default is not None:
        keywords["x-default"] = _in_each_system(field, field.default) if isinstance(field, Quantity) else field.default
    return keywords


def output_keywords(field: Field, nullable: bool = False) -> Json:
    """All that the document says of an output, apart from the schemas of any items or members.

    An output that `needs` something can always be null, and with `nullable` any output can.
    """
    keywords = _type(field, ["number"], nullable or bool(field.needs))
    return keywords | _description(field, output_facts(field, null="Null")) | _units(field) | _item_names(field)


def rounded(example: Any) -> Any:
    """A value as JSON holds it, with numbers cut to six digits so that the document is the same on every machine."""
    if isinstance(example, float):
        return float(f"{example:.6g}")
    if isinstance(example, dict):
        return {name: rounded(value) for name, value in example.items()}
    if isinstance(example, list):
        return [rounded(item) for item in example]
    return orjson.loads(orjson.dumps(example))


def first_rows(example: Any) -> Any:
    """An example with only the first row of each list of objects. That shows every member, and more only add bytes."""
    if isinstance(example, dict):
        return {name: first_rows(value) for name, value in example.items()}
    if isinstance(example, list) and example and isinstance(example[0], dict):
        return [first_rows(example[0])]
    return example


def _type(field: Field, quantity_types: list[str], nullable: bool) -> Json:
    if isinstance(field, Choice):
        # With `type` beside a nullable enum, generated clients get three classes for it.
        return {"enum": [*field.choices, None]} if nullable else {"type": "string", "enum": list(field.choices)}
    by_class: dict[type, list[str]] = {
        Quantity: quantity_types,
        Flag: ["boolean"],
        Whole: ["integer"],
        ListOf: ["array"],
    }
    types = by_class.get(type(field), ["string"]) + ["null"] * nullable
    keywords: Json = {"type": types if len(types) > 1 else types[0]}
    if isinstance(field, Whole):
        keywords |= {"minimum": field.hard[0], "maximum": field.hard[1]}
    return keywords


def _description(field: Field, facts: list[str]) -> Json:
    """The field's own text, and on a second line its unit, range and default. A form shows only the first line."""
    return {"description": f"{field.description}\n{' '.join(facts)}".rstrip()}


def _item_names(field: Field) -> Json:
    return {"x-item-names": list(field.item_names)} if isinstance(field, ListOf) and field.item_names else {}


def _units(field: Field) -> Json:
    if not isinstance(field, Quantity):
        return {}
    return {"x-kind": field.kind.name, "x-units": {units: field.kind.units[units].symbol for units in UNIT_SYSTEMS}}


def _in_each_system(field: Quantity, si_value: float) -> dict[str, float | None]:
    """The value in each unit system. An infinite bound is null."""
    if not math.isfinite(si_value):
        return dict.fromkeys(field.kind.units)
    values = {units: rounded(float(to_caller_units(float(si_value), field.kind, units))) for units in field.kind.units}
    return {units: int(value) if value.is_integer() else value for units, value in values.items()}
