"""Reads the attributes of entities. A damaged file may fill any of them with the wrong type of value."""

from typing import Any

from ductwise.errors import printable


def attribute(entity: Any, name: str) -> Any:
    """`entity.name`, but four times as fast. It is for the attributes that are read for every element.

    A damaged file may hold a typed value, such as `IFCREAL(1.)`, in place of an entity. Such a value has no id, and
    IfcOpenShell crashes if `get_argument` asks it for a name.
    """
    if not entity.id():
        raise TypeError("A value stands in place of an entity.")
    return entity.get_argument(name)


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
