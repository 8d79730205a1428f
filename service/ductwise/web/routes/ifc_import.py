"""POST /v1/systems/import."""

from apispec import APISpec
from flask import Flask, Response, request

from ductwise.engine.field import Whole
from ductwise.engine.schema import schema_class
from ductwise.ifc import answer
from ductwise.ifc.options import FIELDS, read_options
from ductwise.ifc.source import CRASH
from ductwise.settings import Settings
from ductwise.systems.report import JSON, WRITERS
from ductwise.web import openapi
from ductwise.web.heavy import run_heavy
from ductwise.web.incoming import checked_query, query_pairs
from ductwise.web.routes.systems import answer_content, document_schema

PATH = "/v1/systems/import"
_SYSTEM = Whole("system", "Which of the systems a report is on, from 0. JSON holds them all.", (0, 10**6), default=0)
_QUERY = schema_class("ImportQuery", (*FIELDS, _SYSTEM))()


def register(app: Flask, settings: Settings) -> None:
    def view() -> Response:
        query = checked_query(query_pairs(request.environ, settings), _QUERY)
        response = run_heavy(
            "ductwise.ifc.job:run",
            settings,
            "max_ifc_bytes",
            on_crash=CRASH,
            system=query.pop("system", _SYSTEM.default),
            options=read_options(query, settings),
            media_type=request.accept_mimetypes.best_match(WRITERS, JSON),
        )
        response.vary.add("Accept")
        return response

    app.add_url_rule(PATH, "import_ifc", view, methods=["POST"])


def document(spec: APISpec) -> None:
    result = openapi.result_schema(spec, "ImportResult", (answer.MODEL, *answer.LISTS))
    schema = spec.components.schemas[result]
    properties = schema["properties"]
    properties["model"] = properties.pop(answer.MODEL.name) | {"description": answer.MODEL.description}
    properties["systems"] = {
        "type": "array",
        "items": {"$ref": f"#/components/schemas/{document_schema(spec)}"},
        "description": "The largest first. Each is a body for the other system routes, once nothing is `missing`.",
    }
    schema["required"] = list(properties)
    file = {"type": "string", "format": "binary", "description": "IFC2x3, IFC4 or IFC4x3: plain, zipped or gzipped."}
    form = {"type": "object", "properties": {"file": file}, "required": ["file"], "additionalProperties": False}
    content = answer_content(result)
    operation = {
        "tags": ["systems"],
        "operationId": "import_ifc",
        "summary": "The duct systems of an IFC model.",
        "description": "Sections have the GlobalIds of their elements. Read `choices` and `assumptions`: a real model "
        "leaves much unsaid.",
        "parameters": openapi.query_parameters(
            spec, (*FIELDS, _SYSTEM), {"default_flow": "100 L/s", "units": "metric"}
        ),
        "requestBody": {
            "required": True,
            "content": {
                "application/octet-stream": {"schema": file, "example": answer.EXAMPLE},
                "multipart/form-data": {"schema": form},
            },
        },
        "responses": {
            "200": {"description": "The systems; or, as `Accept` picks, the analysis of one.", "content": content}
        }
        | openapi.problems(400, 413, 414, 422, 503),
    }
    spec.path(PATH, operations={"post": operation})
