"""Describes the routes that list fittings, materials, sizes and units."""

from apispec import APISpec

from ductwise.engine.calculation import UNITS
from ductwise.engine.field import Field, ListOf, Record
from ductwise.web.catalog import Catalog, RawValue
from ductwise.web.contract.keywords import first_rows, rounded
from ductwise.web.contract.responses import error_responses, json_response
from ductwise.web.contract.schemas import query_parameters, result_schema
from ductwise.web.routes import fittings, kinds, materials, rating_curves, size_series


def add_catalogs(spec: APISpec) -> None:
    """Add the `catalogs` tag and its routes."""
    spec.tag({"name": "catalogs", "description": "What calculations choose from."})
    for module in (fittings, kinds, materials, rating_curves, size_series):
        _add_catalog(spec, module.CATALOG)


def _add_catalog(spec: APISpec, catalog: Catalog) -> None:
    name = f"{catalog.record.name}List"
    result_schema(spec, name, (ListOf(catalog.name, catalog.summary, catalog.record, (0, 10_000)),))
    _set_plain_types(spec, catalog.record)
    example = first_rows(rounded(catalog.listing("metric")))
    operation = {
        "tags": ["catalogs"],
        "summary": catalog.summary,
        "operationId": catalog.name,
        "parameters": query_parameters(spec, (UNITS,), {"units": "metric"}),
        "responses": {"200": json_response("The list.", name, example)} | error_responses(400, 414),
    }
    spec.path(catalog.path, operations={"get": operation})


def _set_plain_types(spec: APISpec, field: Field) -> None:
    """Give each `RawValue` member of the records in `field` its type, which only catalogs know."""
    if isinstance(field, ListOf):
        _set_plain_types(spec, field.item)
    elif isinstance(field, Record):
        for member in field.fields:
            _set_plain_types(spec, member)
            if isinstance(member, RawValue):
                types = ["number", "string", "null"] if member.text else ["number", "null"]
                spec.components.schemas[field.name]["properties"][member.name]["type"] = types
