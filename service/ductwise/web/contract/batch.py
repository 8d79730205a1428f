"""The contract of `/batch`."""

import io
from typing import Any

import orjson
from apispec import APISpec

from ductwise.batch import job
from ductwise.batch.options import body_options, query_fields
from ductwise.calculations import CALCULATIONS
from ductwise.engine.calculation import DECIMAL, Calculation
from ductwise.engine.field import Flag, ListOf, Record, Text, Whole
from ductwise.errors import WARNINGS_HEADER
from ductwise.formats.media import CSV, JSON, XLSX
from ductwise.settings import Settings
from ductwise.web.contract import openapi
from ductwise.web.contract.openapi import NOT_ACCEPTABLE, Json

_DESCRIPTION = """\
Rows as JSON, CSV or xlsx, answered in the same format unless `Accept` says otherwise. Fields in the query, or \
beside `rows`, apply to every row that does not set them or a rival of theirs. Rows keep their order, and a bad \
row fails alone: the status is 200, and that row has `errors` and no outputs.

A table has one column for each field, with an optional unit, as in `Flow (cfm)`. It comes back with the outputs, \
`warnings` and `errors` added. Other columns, headings and totals pass through."""
_FILE = {"type": "string", "format": "binary"}
_ID = {
    "anyOf": [{"type": "string"}, {"type": "number"}, {"type": "null"}],
    "description": "The caller's own name for the row, which comes back.",
}
_COLUMN = Record(
    "BatchColumn",
    "A table's column that was read.",
    (Text("heading", "Its heading, as the file has it."), Text("field", "The field that it was read as.")),
)
_HEADERS = {
    job.FAILED_HEADER: "How many rows have errors.",
    job.COLUMNS_HEADER: "For a table: a JSON object from each heading that was read to its field.",
    job.DECIMAL_HEADER: "For a table: `point` or `comma`, where the query or the file settled it.",
    WARNINGS_HEADER: "For a table: the codes of any warnings about it as a whole, separated by commas.",
}


def document(spec: APISpec) -> None:
    for calculation in CALCULATIONS.values():
        _document(spec, calculation)


def _document(spec: APISpec, calculation: Calculation) -> None:
    # The single route's schemas are published by its own module, which comes after this one.
    single = openapi.new_spec()
    fields = single.components.schemas[openapi.request_schema(single, calculation)]["properties"]
    lists = {name: value for name, value in calculation.example.items() if isinstance(value, list)}
    row = {name: value for name, value in calculation.example.items() if name not in lists}
    example = {**lists, "rows": [{"id": "first", **row}]}
    table = "".join(",".join(map(str, line)) + "\n" for line in (row, row.values()))
    form = {"file": _FILE | {"description": "A CSV file or an xlsx workbook."}}
    content: Json = {
        JSON: {"schema": _request(spec, calculation, fields), "example": example},
        CSV: {"schema": _FILE},
        XLSX: {"schema": _FILE},
        "multipart/form-data": {"schema": _closed(form, required=["file"])},
    }
    if not lists:
        content[CSV]["example"] = table
    answered = openapi.json_response(
        "The rows with their answers.", _result(spec, calculation), _shown(calculation, example)
    )
    answered["content"] |= {CSV: {"schema": {"type": "string"}}, XLSX: {"schema": _FILE}}
    answered["headers"] = {name: {"description": text, "schema": {"type": "string"}} for name, text in _HEADERS.items()}
    operation = {
        "tags": [calculation.route],
        "summary": "The same for many rows: a schedule in, and the schedule with its answers out.",
        "description": _DESCRIPTION,
        "operationId": f"{calculation.name}_batch",
        "parameters": openapi.query_parameters(spec, query_fields(calculation)),
        "requestBody": {"required": True, "content": content},
        "responses": {"200": answered} | NOT_ACCEPTABLE | openapi.problems(400, 413, 414, 422, 503),
    }
    spec.path(f"/v1/{calculation.route}/batch", operations={"post": operation})


def _closed(properties: Json, **more: Any) -> Json:
    return {"type": "object", "properties": properties, "additionalProperties": False, **more}


def _request(spec: APISpec, calculation: Calculation, fields: Json) -> str:
    row, name = f"{calculation.title}BatchRow", f"{calculation.title}BatchRequest"
    spec.components.schema(row, _closed({"id": _ID, **fields}))
    rows = {"type": "array", "items": row, "description": "The rows. One that is at fault fails alone."}
    options = {
        one["name"]: one["schema"] | {"description": one["description"]}
        for one in openapi.query_parameters(spec, body_options(calculation))
    }
    for option in options.values():
        option["type"] = ["array", "null"]
    spec.components.schema(name, _closed({"rows": rows, **fields, **options}, required=["rows"]))
    return name


def _result(spec: APISpec, calculation: Calculation) -> str:
    def properties(*fields: Any) -> Json:
        return {field.name: openapi.output_property(spec, field) for field in fields}

    def listing(name: str, description: str) -> Json:
        return {"type": "array", "items": name, "description": description}

    outputs = [field.but(needs=field.needs or "no `errors`") for field in calculation.outputs.values()]
    cells = {"type": "object", "additionalProperties": {"type": ["string", "number", "boolean"]}}
    row = {
        "id": _ID,
        **properties(*outputs),
        "warnings": listing("Warning", "Doubts about this row's answer."),
        "errors": listing("Fault", "Why this row has no answer. A row that has one has no `errors`."),
        **properties(
            Whole("row", "For a table: the row's number, as a spreadsheet shows it.", (1, 2**31)),
            Flag("passed", "For a table: true for a heading or a total, which is not computed."),
        ),
        "cells": cells | {"description": "For a table: the row's own cells, by heading."},
    }
    row_name, name = f"{calculation.title}BatchRowResult", f"{calculation.title}BatchResult"
    spec.components.schema(row_name, {"type": "object", "properties": row, "required": ["warnings"]})
    whole = {
        "rows": listing(row_name, "One for each row, in the same order."),
        "units": {"$ref": "#/components/schemas/Units", "description": "Each output's unit."},
        **properties(
            Whole("failed", "How many rows have `errors`.", (0, 2**31)),
            ListOf("columns", "For a table: which column was read as which field.", _COLUMN, (0, 1024)),
            DECIMAL.but("For a table: its decimal mark.", needs="a `decimal` or a number that settles it"),
        ),
        "warnings": listing("Warning", "For a table: doubts about it as a whole."),
    }
    spec.components.schema(name, {"type": "object", "properties": whole, "required": ["rows", "units", "failed"]})
    return name


def _shown(calculation: Calculation, example: Json) -> Any:
    answer = io.BytesIO()
    job.prepare(calculation, orjson.dumps(example), JSON, {}, Settings())[0].write(answer, JSON)
    return openapi.rounded(orjson.loads(answer.getvalue()))
