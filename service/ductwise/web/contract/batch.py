"""Describes a calculation's `/batch`."""

from apispec import APISpec

from ductwise.batch import job
from ductwise.batch.from_json import label_keys
from ductwise.batch.options import body_options, form_parts, query_fields
from ductwise.engine.calculation import DECIMAL, Calculation
from ductwise.engine.field import Flag, ListOf, Record, Text, Whole
from ductwise.errors import WARNINGS_HEADER
from ductwise.formats.media import CSV, JSON, XLSX
from ductwise.web.contract import Json
from ductwise.web.contract.keywords import NO_LIMIT, output_keywords
from ductwise.web.contract.responses import BINARY, FAULT, TEXT, error_responses
from ductwise.web.contract.schemas import (
    output_properties,
    query_parameters,
    refer_to_descriptions,
    reference,
    request_schema,
    units_property,
    upload_form,
    warnings_field,
)

# What holds for every batch is said once, under this heading, and so the descriptions here are short.
_SUMMARY = "Many rows: see Batches in the introduction."
# No declared field is "text or a number", so a row's `id` is written out.
_ID = {
    "anyOf": [{"type": "string"}, {"type": "number"}, {"type": "null"}],
    "description": "The caller's own name for the row, which comes back.",
}
_COLUMN = Record(
    "BatchColumn",
    "A table's column that was read.",
    (Text("heading", "Its heading, as the file has it."), Text("field", "The field that it was read as.")),
)
_AS_IN_ONE_CALL = "As in one call."
_HEADERS = (job.FAILED_HEADER, job.COLUMNS_HEADER, job.DECIMAL_HEADER, WARNINGS_HEADER)


def add_batch(spec: APISpec, calculation: Calculation) -> None:
    """Add the calculation's `/batch` route and its schemas."""
    lists = {name: value for name, value in calculation.example.items() if isinstance(value, list)}
    row = {name: value for name, value in calculation.example.items() if name not in lists}
    example = {**lists, "rows": [{"id": "first", **row}]}
    parts = dict.fromkeys(form_parts(calculation), TEXT | {"description": "As JSON text."})
    content: Json = {
        JSON: {"schema": _add_request(spec, calculation), "example": example},
        CSV: {"schema": BINARY},
        XLSX: {"schema": BINARY},
        "multipart/form-data": {"schema": upload_form(BINARY | {"description": "CSV or xlsx."}, **parts)},
    }
    if not lists:  # a cell cannot hold a list
        content[CSV]["example"] = "".join(",".join(map(str, line)) + "\n" for line in (row, row.values()))
    answers = {JSON: {"schema": _add_result(spec, calculation)}, CSV: {"schema": TEXT}, XLSX: {"schema": BINARY}}
    headers = {name: {"schema": TEXT} for name in _HEADERS}
    success = {"description": "The answers.", "content": answers, "headers": headers}
    operation = {
        "tags": [calculation.route],
        "summary": _SUMMARY,
        "operationId": f"{calculation.name}_batch",
        "parameters": query_parameters(spec, query_fields(calculation)),
        "requestBody": {"required": True, "content": content},
        "responses": {"200": success} | error_responses(400, 406, 413, 414, 422, 503),
    }
    spec.path(f"/v1/{calculation.route}/batch", operations={"post": operation})


def _add_request(spec: APISpec, calculation: Calculation) -> str:
    """Add the schemas of the JSON body and of one of its rows, and return the name of the body's."""
    name = f"{calculation.title}BatchRequest"
    inputs, options = tuple(calculation.inputs.fields.values()), body_options(calculation)
    row = Record(f"{calculation.title}BatchRow", "One row of a batch.", inputs)
    rows = ListOf("rows", "The rows.", row, (0, NO_LIMIT))
    request = request_schema(spec, name, (rows, *inputs, *options), required=("rows",))
    row_schema = spec.components.schemas[row.name]
    for schema in (request, row_schema):
        refer_to_descriptions(schema, spec.components.schemas[f"{calculation.title}Request"], _AS_IN_ONE_CALL)
    for option in options:
        request["properties"][option.name]["description"] = "As in the query."
    del row_schema["description"], request["properties"]["outputs"]["items"]["description"]
    row_schema["properties"] = dict.fromkeys(label_keys(calculation), _ID) | row_schema["properties"]
    return name


def _add_result(spec: APISpec, calculation: Calculation) -> str:
    """Add the schemas of the JSON answer and of one of its rows, and return the name of the answer's."""
    row_name, name = f"{calculation.title}BatchRowResult", f"{calculation.title}BatchResult"
    after_outputs = (
        warnings_field("Its warnings."),
        ListOf("errors", "Its errors.", FAULT, (0, NO_LIMIT)),
        Whole("row", "For a table: the row's number, as a spreadsheet shows it.", (1, 2**31)),
        Flag("passed", "For a table: true for a heading or a total, which is not computed."),
    )
    cells = {
        "type": "object",
        "additionalProperties": {"type": ["string", "number", "boolean"]},
        "description": "A table's cells, by heading.",
    }
    # With no words of their own, all the outputs of one kind are alike, and so are written once.
    row_outputs = {
        name: output_keywords(field.but(_AS_IN_ONE_CALL, needs=""), nullable=True)
        for name, field in calculation.outputs.items()
    }
    labels = dict.fromkeys(label_keys(calculation), _ID)
    row = {
        "type": "object",
        "properties": {**labels, **row_outputs, **output_properties(spec, after_outputs), "cells": cells},
        "required": ["warnings"],
    }
    spec.components.schema(row_name, row)
    outputs = (
        Whole("failed", "How many rows have `errors`.", (0, 2**31)),
        ListOf("columns", "The columns read.", _COLUMN, (0, 1024)),
        DECIMAL.but("A table's decimal mark.", needs="one"),
        warnings_field("A table's warnings."),
    )
    rows = {"type": "array", "items": reference(row_name), "description": "In the order sent."}
    whole = {"rows": rows, "units": units_property(), **output_properties(spec, outputs)}
    spec.components.schema(name, {"type": "object", "properties": whole, "required": ["rows", "units", "failed"]})
    return name
