"""A route that lists what calculations choose from."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import orjson
from flask import Flask, Response, request

from ductwise.engine.calculation import UNITS
from ductwise.engine.field import Field, ListOf, Quantity, Record
from ductwise.engine.schema import schema_class
from ductwise.settings import Settings
from ductwise.web.incoming import checked_query, query_pairs

_QUERY = schema_class("CatalogQuery", (UNITS,))()


@dataclass(frozen=True, eq=False)
class Plain(Field):
    """A number or null, with `text` also a string, whose unit varies by entry. It is sent as it is."""

    text: bool = False


@dataclass(frozen=True)
class Catalog:
    """`entries` gives the list for a unit system, with the quantities of `record` still in SI."""

    name: str
    summary: str
    record: Record
    entries: Callable[[str], list[dict[str, Any]]]

    @property
    def path(self) -> str:
        return "/v1/" + self.name.replace("_", "-")

    def listing(self, system: str) -> dict[str, Any]:
        symbols: dict[str, str] = {}
        entries = [_converted(self.record, entry, system, symbols) for entry in self.entries(system)]
        return {self.name: entries, "units": symbols, "warnings": []}

    def register(self, app: Flask, settings: Settings) -> None:
        def view() -> Response:
            system = checked_query(query_pairs(request.environ, settings), _QUERY).get("units", "si")
            return Response(orjson.dumps(self.listing(system)), content_type="application/json")

        app.add_url_rule(self.path, self.name, view)


def _converted(field: Field, value: Any, system: str, symbols: dict[str, str]) -> Any:
    if value is None:
        return None
    if isinstance(field, Record):
        return {one.name: _converted(one, value[one.name], system, symbols) for one in field.fields}
    if isinstance(field, ListOf):
        return [_converted(field.item, item, system, symbols) for item in value]
    if isinstance(field, Quantity):
        unit = field.kind.units[system]
        symbols[field.name] = unit.symbol
        return unit.from_si(value)
    return value
