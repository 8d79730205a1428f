"""The parts of an operation's `responses` that many operations have in common."""

from collections.abc import Mapping
from typing import Any

from apispec import APISpec

from ductwise.engine.field import ListOf, Record, Text, Whole
from ductwise.web.contract import Json
from ductwise.web.contract.schemas import CODE, output_object
from ductwise.web.errors import MEDIA_TYPE

TEXT = {"type": "string"}
BINARY = {"type": "string", "format": "binary"}
FAULT = Record(
    "Fault",
    "One thing wrong with the request.",
    (
        Text("field", "The field at fault, as it was sent.", needs="a single field to blame"),
        CODE,
        Text("message", "What is wrong, and its cure."),
    ),
)
_PROBLEM = (
    Text("type", "Always `about:blank`: the status says it all."),
    Text("title", "The name of the HTTP status."),
    Whole("status", "The HTTP status.", (400, 599)),
    Text("detail", "The first few messages of `errors`, as one text."),
    ListOf("errors", "Every error of the stage that refused the request.", FAULT, (1, 10**6)),
)
# For each status, the name of its response in the document and the description of that response.
_ERRORS = {
    400: ("Malformed", "The request does not fit the schema, or has an unknown or repeated key."),
    401: ("NoKey", "The operator has set API keys, and the request has none of them."),
    406: ("NotAcceptable", "`Accept` allows none of the types that this route answers in."),
    413: ("TooLarge", "The request has too many bytes or rows."),
    414: ("LineTooLong", "The request line is too long."),
    422: ("NoAnswer", "The request fits the schema and has no answer: a wrong unit, a clash, no physical solution."),
    503: ("Busy", "Heavy work is at its bound in number or time. `Retry-After` says when to try again."),
}


def add_error_responses(spec: APISpec) -> None:
    """Add the `Problem` schema, and a named response for each error status."""
    spec.components.schema("Problem", output_object(spec, _PROBLEM) | {"description": "An error, after RFC 9457."})
    for name, description in _ERRORS.values():
        spec.components.response(name, {"description": description, "content": {MEDIA_TYPE: {"schema": "Problem"}}})


def error_responses(*statuses: int) -> Json:
    """References to the named responses of these HTTP statuses."""
    return {str(status): {"$ref": f"#/components/responses/{_ERRORS[status][0]}"} for status in statuses}


def json_response(description: str, schema_name: str, example: Any) -> Json:
    """A response whose body is JSON of a named schema."""
    return {"description": description, "content": {"application/json": {"schema": schema_name, "example": example}}}


def text_headers(descriptions: Mapping[str, str]) -> Json:
    """A response's `headers`, from the description of each by its name."""
    return {name: {"description": description, "schema": TEXT} for name, description in descriptions.items()}
