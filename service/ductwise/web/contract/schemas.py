"""Adds the schemas of requests and answers to an apispec document.

Every request body and every query goes one way: its declared fields become the Marshmallow schema that checks them,
and apispec's Marshmallow plugin converts that. Answers have no Marshmallow schema, and are written from their fields.
"""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from apispec import APISpec
from apispec.ext.marshmallow import MarshmallowPlugin
from apispec.ext.marshmallow.openapi import OpenAPIConverter
from marshmallow import fields

from ductwise.engine.field import Field, ListOf, Quantity, Record, Text
from ductwise.engine.schema import schema_class
from ductwise.version import __version__
from ductwise.web.contract import Json
from ductwise.web.contract.keywords import input_keywords, output_keywords

CODE = Text("code", "A stable name for its kind.")
_WARNING = Record(
    "Warning", "A warning about the answer.", (CODE, Text("message", "What may be wrong, and what to do."))
)
_UNITS = {
    "type": "object",
    "additionalProperties": {"type": "string"},
    "description": "The unit of each numeric output, by its name; `1` for a plain number.",
}


def new_spec(description: str) -> APISpec:
    """An OpenAPI 3.1 document with no paths yet, whose Marshmallow plugin knows our fields."""
    spec = APISpec("ductwise", __version__, "3.1.0", [MarshmallowPlugin()], info={"description": description})
    _converter(spec).add_attribute_function(_declared_keywords)
    _converter(spec).add_parameter_attribute_function(_query_keywords)
    spec.components.schema("Units", _UNITS)
    return spec


def _converter(spec: APISpec) -> OpenAPIConverter:
    plugin = spec.plugins[0]
    assert isinstance(plugin, MarshmallowPlugin)
    assert plugin.converter is not None
    return plugin.converter


def _declared_keywords(converter: OpenAPIConverter, field: fields.Field[Any], ret: Json) -> Json:
    """apispec calls this for each Marshmallow field, with the keywords that it has found itself in `ret`."""
    declared: Field = field.metadata["declared"]
    if isinstance(declared, Record):
        converter.spec.components.schemas[declared.name]["description"] = declared.description
        return {"description": declared.description} if field.allow_none else {}
    ret.pop("type", None)
    return input_keywords(declared, field.allow_none)


def _query_keywords(converter: OpenAPIConverter, field: fields.Field[Any], ret: Json) -> Json:
    """apispec calls this for each query parameter, which it passes as `ret`."""
    if isinstance(field.metadata["declared"], Quantity):
        ret["schema"]["type"] = "string"  # in a query, a number is text too
    if not ret["required"]:
        del ret["required"]
    return {}


def request_schema(spec: APISpec, name: str, declared: Iterable[Field], required: Collection[str] = ()) -> Json:
    """Add the schema of a request body, and of each record in it. The caller may add to the schema that is returned."""
    spec.components.schema(name, schema=schema_class(name, declared, required))
    return spec.components.schemas[name]


def query_parameters(
    spec: APISpec, declared: Iterable[Field], example: Mapping[str, Any] = {}, required: Collection[str] = ()
) -> list[Json]:
    """The parameters of a query. `example` holds the values that `/docs` fills in, by name."""
    schema = schema_class("Query", declared, required, nullable=False)()
    parameters: list[Json] = _converter(spec).schema2parameters(schema, location="query")
    for parameter in parameters:
        if (value := example.get(parameter["name"])) is not None:
            parameter["example"] = str(value) if parameter["schema"]["type"] == "string" else value
    return parameters


def reference(schema_name: str, **siblings: Any) -> Json:
    """A `$ref` to a named schema, with any other keywords beside it."""
    return {"$ref": f"#/components/schemas/{schema_name}", **siblings}


def refer_to_descriptions(copy: Json, original: Json, pointer: str) -> None:
    """Choices and lists cannot be shared by `$ref`. Describe by `pointer` those of `copy` that `original` describes."""
    for name, field in copy["properties"].items():
        is_described = field.get("description") == original["properties"].get(name, {}).get("description")
        if is_described and ("enum" in field or "items" in field):
            field["description"] = pointer


def output_properties(spec: APISpec, outputs: Iterable[Field]) -> Json:
    """The `properties` of an object with these outputs. Each record among them is added as a named schema."""
    return {field.name: _output_schema(spec, field) for field in outputs}


def _output_schema(spec: APISpec, field: Field) -> Json:
    if isinstance(field, Record):
        if field.name not in spec.components.schemas:
            spec.components.schema(field.name, output_object(spec, field.fields) | {"description": field.description})
        return reference(field.name)
    items = {"items": _output_schema(spec, field.item)} if isinstance(field, ListOf) else {}
    return output_keywords(field) | items


def output_object(spec: APISpec, outputs: Iterable[Field]) -> Json:
    """An object with these outputs. It allows other keys, so that today's client reads a later release's answers."""
    declared = tuple(outputs)
    always = [field.name for field in declared if not field.only_with]
    return {"type": "object", "properties": output_properties(spec, declared), "required": always}


def units_property() -> Json:
    """The schema of an answer's `units`."""
    return reference("Units")


def warnings_field(description: str) -> Field:
    """The declaration of an answer's `warnings`."""
    return ListOf("warnings", description, _WARNING, (0, 10**6))


def result_schema(spec: APISpec, name: str, outputs: Iterable[Field]) -> Json:
    """Add the schema of an answer: its outputs, `warnings` and `units`. The caller may add to what is returned."""
    schema = output_object(spec, (*outputs, warnings_field("Its warnings.")))
    schema["properties"]["units"] = units_property()
    schema["required"].append("units")
    spec.components.schema(name, schema)
    return spec.components.schemas[name]


def upload_form(file: Json, **optional: Json) -> Json:
    """The schema of a multipart form with the part `file`, and any optional parts. Each argument is a part's schema."""
    return {
        "type": "object",
        "properties": {"file": file, **optional},
        "required": ["file"],
        "additionalProperties": False,
    }
