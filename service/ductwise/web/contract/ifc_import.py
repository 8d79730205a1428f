"""Describes `/v1/systems/import`, which takes an IFC file or elements in JSON."""

from apispec import APISpec

from ductwise.engine.field import ListOf, Record
from ductwise.formats.media import IFC, JSON
from ductwise.ifc import answer
from ductwise.ifc.from_json import fields as elements
from ductwise.ifc.options import FIELDS, FORM_PARTS
from ductwise.systems.input.fields import DOCUMENT
from ductwise.systems.input.fitting_fields import FITTING
from ductwise.web.contract import Json
from ductwise.web.contract.responses import BINARY, error_responses
from ductwise.web.contract.schemas import (
    query_parameters,
    refer_to_descriptions,
    reference,
    request_schema,
    result_schema,
    upload_form,
)
from ductwise.web.contract.systems import answer_content
from ductwise.web.routes.ifc_import import PATH, SYSTEM

_REQUEST, _RESULT = "ElementsRequest", "ImportResult"


def add_import(spec: APISpec) -> None:
    """Add the route and its schemas. The schema of a system document must be there already."""
    _add_request(spec)
    _add_result(spec)
    file = BINARY | {"description": "IFC2x3, IFC4 or IFC4x3: plain, zipped or gzipped."}
    part = {"type": "string", "description": "As in the query, where it may be too long."}
    bodies = {
        "application/octet-stream": {"schema": file, "example": answer.EXAMPLE},
        "multipart/form-data": {"schema": upload_form(file, **dict.fromkeys(FORM_PARTS, part))},
        JSON: {"schema": reference(_REQUEST), "example": answer.EXAMPLE_ELEMENTS},
    }
    success = {
        "description": "The systems; or, as `Accept` picks, the analysis of one, or the IFC file with its results.",
        "content": answer_content(_RESULT) | {IFC: {"schema": BINARY}},
    }
    operation = {
        "tags": ["systems"],
        "summary": "The duct systems of an IFC model, or of a plug-in's elements.",
        "description": "Sections have the ids of their elements, and `results` gives each element's flow, loss and "
        "size. Read `choices` and `assumptions`: a real model leaves much unsaid.",
        "operationId": "import_ifc",
        "parameters": query_parameters(spec, (*FIELDS, SYSTEM), {"default_flow": "100 L/s", "units": "metric"}),
        "requestBody": {"required": True, "content": bodies},
        "responses": {"200": success} | error_responses(400, 413, 414, 422, 503),
    }
    spec.path(PATH, operations={"post": operation})


def _add_request(spec: APISpec) -> None:
    request = request_schema(spec, _REQUEST, (elements.ELEMENTS, *FIELDS), ("elements",))
    request["description"] = "A model's elements, with any of the query's options."
    schemas = spec.components.schemas
    refer_to_descriptions(request, schemas[DOCUMENT.name], f"As in `{DOCUMENT.name}`.")
    refer_to_descriptions(schemas[elements.ELEMENT.name], schemas[FITTING.name], f"As in `{FITTING.name}`.")
    _allow_whole_numbers(schemas[elements.ELEMENT.name]["properties"][elements.ID.name])
    _allow_whole_numbers(schemas[elements.CONNECTOR.name]["properties"][elements.TO.name])


def _add_result(spec: APISpec) -> None:
    result = result_schema(spec, _RESULT, (answer.MODEL, *answer.LISTS, *answer.RESULTS))
    properties = result["properties"]
    properties["model"] = properties.pop(answer.MODEL.name) | {"description": answer.MODEL.description}
    properties["systems"] = {
        "type": "array",
        "items": reference(DOCUMENT.name),
        "description": "The largest first. Each is a body for the other system routes, once nothing is `missing`.",
    }
    optional = [field.name for field in answer.RESULTS]
    result["required"] = [name for name in properties if name not in optional]
    for table in (*answer.LISTS, *answer.RESULTS):
        _mark_own_ids(spec, table)


def _mark_own_ids(spec: APISpec, table: ListOf) -> None:
    """An element's own id is declared as text, and comes back as a whole number if it was sent as one."""
    if isinstance(table.item, Record):
        properties = spec.components.schemas[table.item.name]["properties"]
        for field in table.item.fields:
            if answer.OWN_ID in (field, field.base):
                _allow_whole_numbers(properties[field.name])
            elif isinstance(field, ListOf) and field.item is answer.OWN_ID:
                _allow_whole_numbers(properties[field.name]["items"])
            elif isinstance(field, ListOf):
                _mark_own_ids(spec, field)


def _allow_whole_numbers(schema: Json) -> None:
    schema["type"] = ["string", "integer", *(["null"] if "null" in schema["type"] else [])]
    schema["format"] = "int64"
