"""Describes `/v1/tables/preview`."""

from apispec import APISpec

from ductwise.engine.field import ListOf
from ductwise.formats.media import CSV, JSON, XLSX
from ductwise.preview.fields import ANSWER, HOLDS, QUERY
from ductwise.web.contract.responses import BINARY, FAULT, error_responses
from ductwise.web.contract.schemas import output_object, query_parameters, warnings_field
from ductwise.web.routes.table_preview import PATH

_RESULT = "TablePreview"


def add_table_preview(spec: APISpec) -> None:
    """Add the `tables` tag and its route."""
    errors = ListOf("errors", "What must be settled before the table is used.", FAULT, (0, 10**6))
    result = output_object(spec, (*ANSWER, errors, warnings_field("What to check.")))
    result["properties"]["rows"] = {"type": "array", "items": {"type": "object"}, "description": "A pasted list's."}
    result["required"].append("rows")
    spec.components.schema(_RESULT, result)
    spec.tag({"name": "tables", "description": "How a table is read."})
    bodies = {CSV: {"schema": BINARY, "example": "CFM,SP\n0,4\n2000,3\n"}, XLSX: {"schema": BINARY}}
    success = {"description": "The columns.", "content": {JSON: {"schema": _RESULT}}}
    operation = {
        "tags": ["tables"],
        "summary": "How each column of a file, or of a pasted text, is read.",
        "operationId": "preview_table",
        "parameters": query_parameters(spec, QUERY, {HOLDS.name: "curve"}, (HOLDS.name,)),
        "requestBody": {"required": True, "content": bodies},
        "responses": {"200": success} | error_responses(400, 413, 414, 422, 503),
    }
    spec.path(PATH, operations={"post": operation})
