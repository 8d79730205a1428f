"""Describes a calculation's POST, GET and `/value`."""

from apispec import APISpec

from ductwise.engine.calculation import OPTIONS, Calculation
from ductwise.engine.single import answer
from ductwise.errors import WARNINGS_HEADER
from ductwise.web.contract import Json
from ductwise.web.contract.forms import add_form_layout
from ductwise.web.contract.keywords import rounded
from ductwise.web.contract.responses import TEXT, error_responses, json_response, text_headers
from ductwise.web.contract.schemas import query_parameters, request_schema, result_schema
from ductwise.web.routes.calculations import UNIT_HEADER, query_fields, value_fields

_VALUE = {
    "description": "The value with no unit and no newline; with `errors=text`, it may be `#ERROR: <message>`.",
    "headers": text_headers(
        {WARNINGS_HEADER: "The warnings' codes, separated by commas, if any.", UNIT_HEADER: "The unit of a number."}
    ),
    "content": {"text/plain": {"schema": TEXT, "example": "12.5"}},
}


def add_calculation(spec: APISpec, calculation: Calculation) -> None:
    """Add the calculation's tag, its schemas and its routes for a single call."""
    path, example = f"/v1/{calculation.route}", calculation.example
    request, result = f"{calculation.title}Request", f"{calculation.title}Result"
    spec.tag({"name": calculation.route, "description": calculation.summary})
    add_form_layout(request_schema(spec, request, calculation.inputs.fields.values()), calculation)
    result_schema(spec, result, calculation.outputs.values())
    example_answer = rounded(answer(calculation, example))
    success = {"200": json_response("The answer.", result, example_answer)}
    post = {
        "tags": [calculation.route],
        "summary": calculation.summary,
        "description": calculation.description,
        "operationId": calculation.name,
        "parameters": query_parameters(spec, OPTIONS.fields),
        "requestBody": {"required": True, "content": {"application/json": {"schema": request, "example": example}}},
        "responses": success | error_responses(400, 413, 422),
    }
    spec.path(path, operations={"post": post})
    if calculation.post_only:
        return
    get = {
        "tags": [calculation.route],
        "summary": "The same, from a query.",
        "operationId": f"{calculation.name}_get",
        "parameters": query_parameters(spec, query_fields(calculation), example),
        "responses": success | error_responses(400, 414, 422),
    }
    spec.path(path, operations={"get": get})
    spec.path(f"{path}/value", operations={"get": _value_operation(spec, calculation, example_answer)})


def _value_operation(spec: APISpec, calculation: Calculation, example_answer: Json) -> Json:
    output = next(name for name in calculation.outputs if example_answer[name] is not None)
    example = {"field": output, **calculation.example}
    return {
        "tags": [calculation.route],
        "summary": "One output as text, for a spreadsheet.",
        "operationId": f"{calculation.name}_value",
        "parameters": query_parameters(spec, value_fields(calculation), example, required=("field",)),
        "responses": {"200": _VALUE} | error_responses(400, 414, 422),
    }
