"""A route that lists what calculations choose from."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import orjson
from flask import Blueprint, Response

from ductwise.engine.calculation import UNITS
from ductwise.engine.field import Field, ListOf, Record
from ductwise.engine.output import convert_outputs, unit_symbols
from ductwise.engine.schema import schema_class
from ductwise.web.request import checked_query, current_settings, query_pairs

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
        listing = (ListOf(self.name, self.summary, self.record, (0, 10_000)),)
        entries = convert_outputs(listing, {self.name: self.entries(system)}, system)
        return {**entries, "units": unit_symbols(listing, system), "warnings": []}

    def blueprint(self) -> Blueprint:
        """A blueprint with the catalogue's one route."""
        blueprint = Blueprint(self.name, __name__)

        @blueprint.get(self.path)
        def listing() -> Response:
            unit_system = checked_query(query_pairs(current_settings()), _QUERY).get("units", "si")
            return Response(orjson.dumps(self.listing(unit_system)), content_type="application/json")

        return blueprint
