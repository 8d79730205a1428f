"""Catalogue routes, which list what calculations choose from: materials, fittings, size series and units."""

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
class RawValue(Field):
    """A number or null that is sent unconverted, since its unit varies by entry. With `text` it may be a string."""

    text: bool = False


@dataclass(frozen=True)
class Catalog:
    """A list that is served at `/v1/<name>`.

    `record` declares one entry. `entries` takes the unit system and gives the list, with its quantities still in SI.
    """

    name: str
    summary: str
    record: Record
    entries: Callable[[str], list[dict[str, Any]]]

    @property
    def path(self) -> str:
        """The URL path, in which the name has hyphens."""
        return "/v1/" + self.name.replace("_", "-")

    def listing(self, units: str) -> dict[str, Any]:
        """The route's answer in the unit system `units`."""
        listing = (ListOf(self.name, self.summary, self.record, (0, 10_000)),)
        entries = convert_outputs(listing, {self.name: self.entries(units)}, units)
        return {**entries, "units": unit_symbols(listing, units), "warnings": []}

    def blueprint(self) -> Blueprint:
        """A blueprint with the catalogue's one route."""
        blueprint = Blueprint(self.name, __name__)

        @blueprint.get(self.path)
        def listing() -> Response:
            units = checked_query(query_pairs(current_settings()), _QUERY).get("units", "si")
            return Response(orjson.dumps(self.listing(units)), content_type="application/json")

        return blueprint
