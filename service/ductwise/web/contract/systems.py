"""The contract of the system routes."""

from typing import Any

from apispec import APISpec

from ductwise.engine.field import Field, ListOf, Record
from ductwise.engine.schema import schema_field
from ductwise.systems.files import JSON, OPTIONS, TABLE_TYPES, WRITERS
from ductwise.systems.input import fields
from ductwise.systems.operation import Operation
from ductwise.systems.operations import OPERATIONS
from ductwise.web.contract import openapi
from ductwise.web.contract.openapi import NOT_ACCEPTABLE

_NO_EXAMPLE_ANSWER = ("simulate",)  # its residuals are rounding noise, which would differ from machine to machine
_BINARY = {"type": "string", "format": "binary"}


def document(spec: APISpec) -> None:
    spec.tag({"name": "systems", "description": "Whole duct systems."})
    body = document_schema(spec)
    for operation in OPERATIONS.values():
        spec.path(f"/v1/systems/{operation.name}", operations={"post": _operation(spec, operation, body)})


def document_schema(spec: APISpec) -> str:
    """Publish the system document once, and give its schema's name."""
    if fields.DOCUMENT.name not in spec.components.schemas:
        _publish(spec, fields.DOCUMENT)
    return fields.DOCUMENT.name


def answer_content(result: str) -> dict[str, Any]:
    """A response's `content`: JSON by the schema named `result`, and each form of report."""
    content: dict[str, Any] = {JSON: {"schema": result}}
    for media_type, writer in WRITERS.items():
        kind = {"type": "string"} if media_type.startswith("text/") else _BINARY
        content.setdefault(media_type, {"schema": kind | {"description": writer.description}})
    return content


def _property(spec: APISpec, field: Field, nullable: bool) -> dict[str, Any]:
    plugin: Any = spec.plugins[0]
    return dict(plugin.converter.field2property(schema_field(field, nullable)))


def _publish(spec: APISpec, record: Record) -> dict[str, str]:
    name, properties = (record.base or record).name, {}
    for field in record.fields:
        if isinstance(field, Record):
            properties[field.name] = {
                "oneOf": [_publish(spec, field), {"type": "null"}],
                "description": field.description,
            }
            continue
        item = field.item if isinstance(field, ListOf) else None
        ours = item in (fields.SECTION, fields.FITTING, fields.FAN)
        shallow = field.but(item=fields.NAME) if ours else field
        schema = properties[field.name] = _property(spec, shallow, field.name not in record.required)
        if ours and isinstance(item, Record):
            schema["items"] = _publish(spec, item)
        if field in fields.LABELS:
            schema["type"] = ["string", "integer"]
        if field is fields.SECTIONS:
            del schema["maxItems"]
    schema = {"type": "object", "description": record.description, "properties": properties}
    required = {"required": list(record.required)} if record.required else {}
    spec.components.schema(name, schema | required | {"additionalProperties": False})
    return {"$ref": f"#/components/schemas/{name}"}


def _operation(spec: APISpec, operation: Operation, body: str) -> dict[str, Any]:
    outputs = [field for field in operation.outputs if field.base is not fields.DOCUMENT]
    result = openapi.result_schema(spec, f"{operation.name.title()}Result", outputs)
    for field in operation.outputs:
        if field.base is fields.DOCUMENT:
            schema = spec.components.schemas[result]
            schema["properties"][field.name] = {
                "$ref": f"#/components/schemas/{body}",
                "description": field.description,
            }
            schema["required"].append(field.name)
    answered: dict[str, Any] = {"description": "The answer, in the form that `Accept` picks."}
    answered["content"] = answer_content(result)
    if operation.name not in _NO_EXAMPLE_ANSWER:
        answered["content"][JSON]["example"] = openapi.rounded(operation.answer(operation.example).result.to_dict())
    content: dict[str, Any] = {JSON: {"schema": body, "example": operation.example}}
    content |= {media_type: {"schema": _BINARY} for media_type in TABLE_TYPES}
    return {
        "tags": ["systems"],
        "summary": operation.summary,
        "description": operation.description,
        "operationId": f"systems_{operation.name}",
        "parameters": openapi.query_parameters(spec, OPTIONS),
        "requestBody": {"required": True, "content": content},
        "responses": {"200": answered} | openapi.problems(400, 413, 414, 422, 503) | NOT_ACCEPTABLE,
    }
