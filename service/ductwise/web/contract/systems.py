"""Describes `/v1/systems/<operation>`."""

from copy import deepcopy

from apispec import APISpec

from ductwise.engine.field import Flag
from ductwise.formats.media import JSON, XLSX
from ductwise.systems import conversion
from ductwise.systems.files import OPTIONS, TABLE_TYPES, WRITERS
from ductwise.systems.input import fields
from ductwise.systems.input.sound_fields import ROOM
from ductwise.systems.operation import Operation
from ductwise.systems.operations import OPERATIONS
from ductwise.web.contract import Json
from ductwise.web.contract.keywords import first_rows, rounded
from ductwise.web.contract.responses import BINARY, TEXT, error_responses
from ductwise.web.contract.schemas import (
    output_object,
    query_parameters,
    refer_to_descriptions,
    reference,
    request_schema,
    result_schema,
    warnings_field,
)

_ABOUT = "Whole duct systems. The options `sizing_…` and `fan_…` set those fields of `sizing` and of the one fan."
_RUN = "RunDocument"
# A simulation's residuals are rounding noise, which would differ from machine to machine, and the answer of `size`
# would mostly repeat that of `analyze`. That of `sound` is long.
_NO_EXAMPLE_ANSWER = ("simulate", "size", "sound")


def add_systems(spec: APISpec) -> None:
    """Add the `systems` tag, the schema of a system document, and every route that takes or gives one."""
    spec.tag({"name": "systems", "description": _ABOUT})
    _add_system_document(spec)
    for operation in OPERATIONS.values():
        spec.path(f"/v1/systems/{operation.name}", operations={"post": _system_operation(spec, operation)})
    spec.path("/v1/systems/convert", operations={"post": _convert_operation(spec)})


def _add_system_document(spec: APISpec) -> None:
    document = fields.DOCUMENT
    request_schema(spec, document.name, document.fields, document.required)["description"] = document.description
    # The ids of sections and nodes are declared as text, and may also be whole numbers.
    for record in (fields.SECTION, fields.FAN, ROOM):
        for field in record.fields:
            if field in fields.LABELS:
                types = ["string", "integer", *(() if field.name in record.required else ("null",))]
                spec.components.schemas[record.name]["properties"][field.name]["type"] = types
    _add_run_document(spec)


def _add_run_document(spec: APISpec) -> None:
    """A run has the same fields, with no nodes. It has schemas of its own, so that a network's nodes stay required."""
    schemas = spec.components.schemas
    run, section, fan = (deepcopy(schemas[record.name]) for record in (fields.DOCUMENT, fields.SECTION, fields.FAN))
    del section["required"], fan["required"]
    section["properties"][fields.ID.name]["type"].append("null")
    fan["properties"][fields.NODE.name] = {"type": ["string", "integer", "null"], "description": "Leave it out."}
    for node in (fields.FROM_NODE, fields.TO_NODE):
        section["properties"][node.name] = {"type": "null", "description": "A run has no nodes."}
    section["description"] = "A section of a run. Its `id` defaults to its place, and its flow to the one before."
    run["description"] = "One path through a system, such as its worst run."
    run["properties"]["sections"] |= {"items": reference("RunSection"), "description": "In the order of the air."}
    run["properties"]["fans"] |= {"items": reference("RunFan"), "description": "The fan, between the two sides."}
    for schema, original in ((run, fields.DOCUMENT), (section, fields.SECTION), (fan, fields.FAN)):
        refer_to_descriptions(schema, schemas[original.name], f"As in `{original.name}`.")
    for name, schema in ((_RUN, run), ("RunSection", section), ("RunFan", fan)):
        spec.components.schema(name, schema)


def _network_or_run(**siblings: str) -> Json:
    return {"anyOf": [reference(fields.DOCUMENT.name), reference(_RUN)], **siblings}


def answer_content(result: str) -> Json:
    """A response's `content`: JSON by the schema named `result`, and each form of report."""
    content: Json = {JSON: {"schema": result}}
    for media_type, writer in WRITERS.items():
        schema = TEXT if media_type.startswith("text/") else BINARY
        content.setdefault(media_type, {"schema": schema | {"description": writer.description}})
    return content


def _system_operation(spec: APISpec, operation: Operation) -> Json:
    name = f"{operation.name.title()}Result"
    # An output that is itself a system, as `size` gives, has the schema of the request.
    documents = [field for field in operation.outputs if field.base is fields.DOCUMENT]
    result = result_schema(spec, name, (field for field in operation.outputs if field not in documents))
    for field in documents:
        result["properties"][field.name] = _network_or_run(description=field.description)
        result["required"].append(field.name)
    answers = answer_content(name)
    if operation.name not in _NO_EXAMPLE_ANSWER:
        answers[JSON]["example"] = first_rows(rounded(operation.answer(operation.example).result.to_dict()))
    success = {"description": "The answer, in the form that `Accept` picks.", "content": answers}
    bodies: Json = {JSON: {"schema": _network_or_run(), "example": operation.example}}
    bodies |= {media_type: {"schema": BINARY} for media_type in TABLE_TYPES}
    return {
        "tags": ["systems"],
        "summary": operation.summary,
        "description": operation.description,
        "operationId": f"systems_{operation.name}",
        "parameters": query_parameters(spec, OPTIONS),
        "requestBody": {"required": True, "content": bodies},
        "responses": {"200": success} | error_responses(400, 406, 413, 414, 422, 503),
    }


def _convert_operation(spec: APISpec) -> Json:
    document = {"type": "object", "description": "A system document, which is not checked."}
    is_table = Flag("is_table", "Whether the file was a table of sections, whose meaning the options set.")
    result = output_object(spec, [is_table, warnings_field("Warnings about how the file was read.")])
    result["properties"]["system"] = document
    result["required"].append("system")
    spec.components.schema("ConvertResult", result)
    answers = {JSON: {"schema": "ConvertResult"}, XLSX: {"schema": BINARY}}
    bodies: Json = {JSON: {"schema": document, "example": {"units": "metric", "sections": [{"flow": 300}]}}}
    bodies |= {media_type: {"schema": BINARY} for media_type in TABLE_TYPES}
    success = {"description": "The document, in the form that `Accept` picks.", "content": answers}
    return {
        "tags": ["systems"],
        "summary": conversion.SUMMARY,
        "description": conversion.DESCRIPTION,
        "operationId": "systems_convert",
        "parameters": query_parameters(spec, conversion.OPTIONS),
        "requestBody": {"required": True, "content": bodies},
        "responses": {"200": success} | error_responses(400, 406, 413, 414, 422, 503),
    }
