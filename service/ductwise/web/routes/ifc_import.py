"""POST /v1/systems/import."""

from apispec import APISpec
from flask import Flask, Response, request

from ductwise.errors import Fault
from ductwise.ifc import answer
from ductwise.ifc.options import FIELDS, SCHEMA, read_options
from ductwise.settings import Settings
from ductwise.web import openapi
from ductwise.web.heavy import run_heavy
from ductwise.web.incoming import checked_query, query_pairs

PATH = "/v1/systems/import"
_CRASH = Fault("file", "damaged_file", "The IFC parser crashed on this file. Export it again, or only its ducts.")


def register(app: Flask, settings: Settings) -> None:
    def view() -> Response:
        options = read_options(checked_query(query_pairs(request.environ, settings), SCHEMA), settings)
        return run_heavy("ductwise.ifc.job:run", settings, "max_ifc_bytes", on_crash=_CRASH, options=options)

    app.add_url_rule(PATH, "import_ifc", view, methods=["POST"])


def document(spec: APISpec) -> None:
    result = openapi.result_schema(spec, "ImportResult", (answer.MODEL, *answer.LISTS))
    schema = spec.components.schemas[result]
    properties = schema["properties"]
    properties["model"] = properties.pop(answer.MODEL.name) | {"description": answer.MODEL.description}
    properties["systems"] = {
        "type": "array",
        "items": {"type": "object"},
        "description": "The largest first. Each is a body for the other system routes, once nothing is `missing`.",
    }
    schema["required"] = list(properties)
    file = {"type": "string", "format": "binary", "description": "IFC2x3, IFC4 or IFC4x3: plain, zipped or gzipped."}
    form = {"type": "object", "properties": {"file": file}, "required": ["file"], "additionalProperties": False}
    operation = {
        "tags": ["systems"],
        "operationId": "import_ifc",
        "summary": "The duct systems of an IFC model.",
        "description": "Sections have the GlobalIds of their elements. Read `choices` and `assumptions`: a real model "
        "leaves much unsaid.",
        "parameters": openapi.query_parameters(spec, FIELDS, {"default_flow": "100 L/s", "units": "metric"}),
        "requestBody": {
            "required": True,
            "content": {
                "application/octet-stream": {"schema": file, "example": answer.EXAMPLE},
                "multipart/form-data": {"schema": form},
            },
        },
        "responses": {"200": {"description": "The systems.", "content": {"application/json": {"schema": result}}}}
        | openapi.problems(400, 413, 414, 422, 503),
    }
    spec.path(PATH, operations={"post": operation})
