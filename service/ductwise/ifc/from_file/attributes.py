"""Reads attributes that an entity may lack, or that a damaged file may fill with the wrong type of value."""

from typing import Any

from ductwise.errors import printable


def optional_attribute(entity: Any, name: str) -> Any:
    """An attribute that only some classes or schemas have, or None.

    `getattr` with a default is far slower, because IfcOpenShell then searches the schema's derived attributes.
    """
    return entity.get_argument(name) if name in entity.get_attribute_names() else None


def as_text(value: Any) -> str:
    """A text attribute, made fit for a message. It is empty if the attribute is unset or is not text."""
    return printable(value) if isinstance(value, str) else ""


def enum_value(entity: Any, name: str) -> str:
    """An enumerated attribute such as `PredefinedType`. It is empty if the entity lacks it or leaves it undefined."""
    value = as_text(optional_attribute(entity, name))
    return "" if value in ("NOTDEFINED", "USERDEFINED") else value
