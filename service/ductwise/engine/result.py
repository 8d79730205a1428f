"""What a Python call returns."""

from dataclasses import asdict
from typing import Any, NoReturn

from ductwise.errors import Notice


class ReadOnly:
    """An object whose attributes cannot be set or deleted."""

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("A result is read-only.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("A result is read-only.")


class Result(ReadOnly):
    """A calculation's outputs, as read-only attributes. An output that the inputs do not determine is None.

    Attributes:
        units: The unit of each number, by the output's name.
        warnings: What to know before relying on the answer. Each has a stable `code` and a `message`.
    """

    units: dict[str, str]
    warnings: list[Notice]

    def __init__(self, values: dict[str, Any]) -> None:
        vars(self).update(values, units=dict(values["units"]))

    def to_dict(self) -> dict[str, Any]:
        """The object that the HTTP route gives."""
        return {**vars(self), "units": dict(self.units), "warnings": [asdict(notice) for notice in self.warnings]}

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __repr__(self) -> str:
        shown = ", ".join(f"{name}={value!r}" for name, value in vars(self).items() if name != "units")
        return f"{type(self).__name__}({shown})"
