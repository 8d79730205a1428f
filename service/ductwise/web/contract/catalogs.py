"""The contract of the catalogs."""

from apispec import APISpec

from ductwise.engine.calculation import UNITS
from ductwise.engine.field import Field, ListOf, Record
from ductwise.web.catalog import Catalog, Plain
from ductwise.web.contract import openapi


def document_catalog(spec: APISpec, catalog: Catalog) -> None:
    entries = ListOf(catalog.name, catalog.summary, catalog.record, (0, 10_000))
    schema = openapi.result_schema(spec, f"{catalog.record.name}List", (entries,))
    _publish_plain(spec, catalog.record)
    example = openapi.rounded(catalog.listing("metric"))
    example[catalog.name] = example[catalog.name][:2]
    operation = {
        "tags": ["catalogs"],
        "operationId": catalog.name,
        "summary": catalog.summary,
        "parameters": openapi.query_parameters(spec, (UNITS,), {"units": "metric"}),
        "responses": {"200": openapi.json_response("The list.", schema, example)} | openapi.problems(400, 414),
    }
    spec.path(catalog.path, operations={"get": operation})


def _publish_plain(spec: APISpec, field: Field) -> None:
    if isinstance(field, ListOf):
        _publish_plain(spec, field.item)
    elif isinstance(field, Record):
        for one in field.fields:
            _publish_plain(spec, one)
            if isinstance(one, Plain):
                types = ["number", "string", "null"] if one.text else ["number", "null"]
                spec.components.schemas[field.name]["properties"][one.name]["type"] = types
