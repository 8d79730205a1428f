"""Declarations as Marshmallow schemas. What these reject is what the published schema rejects: a 400."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from numbers import Real
from typing import Any

import numpy as np
from marshmallow import Schema, ValidationError, fields

from ductwise.engine.field import Choice, Field, Flag, ListOf, Quantity, Record, Whole
from ductwise.errors import Fault, MalformedError, listed, nearest, printable


@dataclass(frozen=True, slots=True)
class Flaw:
    """A fault before its field's path is known. `text` goes on from the field's name."""

    code: str
    text: str


def _reject(code: str, text: str) -> ValidationError:
    return ValidationError([Flaw(code, text)])


class QuantityValue(fields.Field[float | str]):
    """A finite number, or text. Text is read later, since what it says is beyond a schema."""

    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> float | str:
        if isinstance(value, str):
            return value
        if type(value) is not float:
            if type(value) is not int and (isinstance(value, bool) or not isinstance(value, Real | Decimal)):
                raise _reject("wrong_type", 'must be a number, or text with a unit such as "12 in".')
            try:
                value = float(value)
            except (OverflowError, ValueError):
                value = math.nan
        if not math.isfinite(value):
            raise _reject("not_a_number", "must be a finite number.")
        return float(value)


class TextValue(fields.String):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> str:
        if not isinstance(value, str):
            raise _reject("wrong_type", "must be text, in quotes.")
        return value


class ChoiceValue(fields.String):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> str:
        choices = self.metadata["declared"].choices
        if not isinstance(value, str):
            raise _reject("wrong_type", f"must be one of {listed(choices)}.")
        if value not in choices:
            guess = f"The nearest is `{nearest(value, choices)}`. " if len(choices) > 3 else ""
            raise _reject("unknown_choice", f"cannot be '{printable(value)}'. {guess}Use {listed(choices)}.")
        return str(value)


class FlagValue(fields.Boolean):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> bool:
        if not isinstance(value, bool | np.bool_):
            raise _reject("wrong_type", "must be true or false.")
        return bool(value)


class WholeValue(fields.Integer):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> int:
        low, high = self.metadata["declared"].hard
        number: Any = value if isinstance(value, Real) and not isinstance(value, bool) else None
        if number is None or not low <= number <= high or number != int(number):
            code = "wrong_type" if number is None else "out_of_range"
            raise _reject(code, f"must be a whole number from {low} to {high}.")
        return int(number)


class ListValue(fields.List[Any]):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> list[Any]:
        low, high = self.metadata["declared"].count
        if isinstance(value, np.ndarray):
            value = value.tolist()
        if not isinstance(value, list | tuple):
            raise _reject("wrong_type", "must be a list, sent by POST.")
        if not low <= len(value) <= high:
            wanted = low if low == high else f"{low} to {high}"
            raise _reject("wrong_length", f"has {len(value)} items; it needs {wanted}.")
        return super()._deserialize(value, attr, data, **kwargs)


class RecordValue(fields.Nested):
    def _deserialize(self, value: Any, attr: Any, data: Any, partial: Any = None, **kwargs: Any) -> Any:
        if not isinstance(value, Mapping):
            raise _reject("wrong_type", "must be an object.")
        schema = self.schema
        assert isinstance(schema, StrictSchema)
        return schema.load_present(value)


class StrictSchema(Schema):
    """Refuses unknown keys, and visits only the keys that were sent: `load` costs by the schema's size."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._required = [name for name, field in self.load_fields.items() if field.required]

    def load_present(self, data: Mapping[str, Any]) -> dict[str, Any]:
        loaded: dict[str, Any] = {}
        flaws: dict[str, Any] = {}
        for key, value in data.items():
            field = self.load_fields.get(key)
            if field is None:
                flaws[str(key)] = [self._unknown(str(key), len(flaws))]
            elif value is not None:
                try:
                    loaded[key] = field.deserialize(value)
                except ValidationError as error:
                    flaws[key] = error.messages
        for name in self._required:
            if name not in loaded and name not in flaws:
                flaws[name] = [Flaw("missing", "is required.")]
        if flaws:
            raise ValidationError(flaws)
        return loaded

    def check(self, data: Mapping[str, Any]) -> dict[str, Any]:
        """The values that are set, or a `MalformedError` with every fault."""
        try:
            return self.load_present(data)
        except ValidationError as error:
            raise MalformedError(*_faults(error.messages, "")) from None

    def _unknown(self, key: str, earlier: int) -> Flaw:
        # Finding the nearest name is slow, and a body can hold a great many keys.
        hint = f"The nearest known one is `{nearest(key, self.load_fields)}`." if earlier < 30 else "Leave it out."
        return Flaw("unknown_field", f"is not a field here. {hint}")


def _faults(messages: Any, path: str) -> Iterator[Fault]:
    if isinstance(messages, dict):
        for key, inner in messages.items():
            step = f"[{key}]" if isinstance(key, int) else ("." if path else "") + printable(key)
            yield from _faults(inner, path + step)
    else:
        for message in messages:
            # The one message that is Marshmallow's own is for a null in a list.
            flaw = message if isinstance(message, Flaw) else Flaw("wrong_type", "cannot be null.")
            yield Fault(path, flaw.code, f"`{path}` {flaw.text}")


def schema_field(field: Field, nullable: bool = True, required: bool = False) -> fields.Field[Any]:
    options: dict[str, Any] = {"allow_none": nullable, "required": required, "metadata": {"declared": field}}
    if isinstance(field, ListOf):
        return ListValue(schema_field(field.item, nullable=False), **options)
    if isinstance(field, Record):
        return RecordValue(_record_class(field), **options)
    plain: dict[type, Any] = {Quantity: QuantityValue, Choice: ChoiceValue, Flag: FlagValue, Whole: WholeValue}
    made: fields.Field[Any] = plain.get(type(field), TextValue)(**options)
    return made


@cache
def _record_class(record: Record) -> type[StrictSchema]:
    return schema_class(record.name, record.fields, record.required)


def schema_class(
    name: str, declared: Iterable[Field], required: Iterable[str] = (), nullable: bool = True
) -> type[StrictSchema]:
    needed = set(required)
    members = {
        field.name: schema_field(field, nullable=nullable and field.name not in needed, required=field.name in needed)
        for field in declared
    }
    made = StrictSchema.from_dict(dict(members), name=name)
    assert issubclass(made, StrictSchema)
    return made
