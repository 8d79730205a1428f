"""The contract of the IFC import."""

from apispec import APISpec

from ductwise.ifc import answer
from ductwise.ifc.options import FIELDS
from ductwise.web.contract import openapi
from ductwise.web.contract.systems import answer_content, document_schema
from ductwise.web.routes.ifc_import import PATH, SYSTEM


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
        "parameters": openapi.query_parameters(spec, (*FIELDS, SYSTEM), {"default_flow": "100 L/s", "units": "metric"}),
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
