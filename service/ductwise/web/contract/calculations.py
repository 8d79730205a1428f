"""The contract of POST, GET and `/value`."""

from typing import Any

from apispec import APISpec

from ductwise.calculations import CALCULATIONS
from ductwise.engine.calculation import OPTIONS, Calculation
from ductwise.engine.single import answer
from ductwise.errors import WARNINGS_HEADER
from ductwise.web.contract import openapi
from ductwise.web.routes.calculations import UNIT_HEADER, as_text, query_fields, value_fields


def document(spec: APISpec) -> None:
    for calculation in CALCULATIONS.values():
        _document(spec, calculation)


def _document(spec: APISpec, calculation: Calculation) -> None:
    name, path, example = calculation.name, f"/v1/{calculation.route}", calculation.example
    spec.tag({"name": calculation.route, "description": calculation.summary})
    body = openapi.request_schema(spec, calculation)
    result = openapi.result_schema(spec, f"{calculation.title}Result", calculation.outputs.values())
    shown = openapi.rounded(answer(calculation, example))
    answered = {"200": openapi.json_response("The answer.", result, shown)}
    common = {"tags": [calculation.route], "summary": calculation.summary, "description": calculation.description}
    operations = {
        "post": {
            **common,
            "operationId": name,
            "parameters": openapi.query_parameters(spec, OPTIONS.fields),
            "requestBody": {"required": True, "content": {"application/json": {"schema": body, "example": example}}},
            "responses": answered | openapi.problems(400, 413, 422),
        }
    }
    if calculation.post_only:
        spec.path(path, operations=operations)
        return
    operations["get"] = {
        **common,
        "operationId": f"{name}_get",
        "summary": "The same, from a query.",
        "parameters": openapi.query_parameters(spec, query_fields(calculation), example),
        "responses": answered | openapi.problems(400, 414, 422),
    }
    spec.path(path, operations=operations)
    first = next(output for output in calculation.outputs if shown[output] is not None)
    fields = value_fields(calculation)
    value = {
        **common,
        "operationId": f"{name}_value",
        "summary": "One output as bare text, for a spreadsheet cell.",
        "parameters": openapi.query_parameters(spec, fields, {"field": first, **example}, required=("field",)),
        "responses": {"200": _value_response(as_text(shown[first], None))} | openapi.problems(400, 414, 422),
    }
    spec.path(f"{path}/value", operations={"get": value})


def _value_response(example: str) -> dict[str, Any]:
    text = {"type": "string"}
    return {
        "description": "The value with no unit and no newline; with `errors=text`, it may be `#ERROR: <message>`.",
        "headers": {
            WARNINGS_HEADER: {"description": "The warnings' codes, separated by commas, if any.", "schema": text},
            UNIT_HEADER: {"description": "The unit of a number.", "schema": text},
        },
        "content": {"text/plain": {"schema": text, "example": example}},
    }
