"""Declared fields as OpenAPI 3.1, through apispec. Route modules add their own paths with these helpers."""

import math
from collections.abc import Collection, Iterable, Mapping
from typing import Any

import orjson
from apispec import APISpec
from apispec.ext.marshmallow import MarshmallowPlugin
from apispec.ext.marshmallow.openapi import OpenAPIConverter
from marshmallow import fields

from ductwise.engine.calculation import Calculation
from ductwise.engine.describe import describe_input, describe_output
from ductwise.engine.field import Choice, Field, Flag, ListOf, Quantity, Record, Text, Whole
from ductwise.engine.schema import schema_class
from ductwise.quantities.kinds import SYSTEMS
from ductwise.version import __version__
from ductwise.web.errors import MEDIA_TYPE

Json = dict[str, Any]

_INTRODUCTION = """\
Calculations for air ducts and fans.

- `units` (`si`, `metric` or `ip`) sets the unit of every bare number, in and out. Any quantity may instead be \
text with its own unit: `"500 cfm"`, `"12 in"`, `"68 °F"`, `"65 %"`.
- `null` and blank text mean unset. An output that the input does not determine is `null`.
- An answer carries its `units` and its `warnings`. Read the warnings: they mark doubtful input and formulas \
used outside their range.
- Errors are `application/problem+json`, and name each field at fault with its cure.
- An answer has an `X-Request-ID`, yours if you sent one, by which the operator finds it in the log. A GET result \
has an `ETag` for `If-None-Match`.
- A range or a default depends on `units`, so both stand in the description and in `x-range` and `x-default`.
"""
_PROBLEMS = {
    400: ("Malformed", "The request does not fit the schema, or has an unknown or repeated key."),
    413: ("TooLarge", "The request has too many bytes or rows."),
    414: ("LineTooLong", "The request line is too long."),
    422: ("NoAnswer", "The request fits the schema and has no answer: a wrong unit, a clash, no physical solution."),
    503: ("Busy", "Heavy work is at its bound in number or time. `Retry-After` says when to try again."),
}
NOT_ACCEPTABLE = {
    "406": {
        "description": "`Accept` allows none of the types that this route answers in.",
        "content": {"application/problem+json": {"schema": "Problem"}},
    }
}
_CODE = Text("code", "A stable name for its kind.")
_WARNING = Record("Warning", "A doubt about the answer.", (_CODE, Text("message", "What is doubtful, and what to do.")))
_FAULT = Record(
    "Fault",
    "One thing wrong with the request.",
    (
        Text("field", "The field at fault, as it was sent.", needs="a single field to blame"),
        _CODE,
        Text("message", "What is wrong, and its cure."),
    ),
)
_PROBLEM = (
    Text("type", "Always `about:blank`: the status says it all."),
    Text("title", "The name of the HTTP status."),
    Whole("status", "The HTTP status.", (400, 599)),
    Text("detail", "The first few messages of `errors`, as one text."),
    ListOf("errors", "Every fault of the stage that refused the request.", _FAULT, (1, 10**6)),
)


def _typed(field: Field, number: list[str], nullable: bool) -> Json:
    if isinstance(field, Choice):
        # With `type` beside a nullable enum, generated clients get three classes for it.
        return {"enum": [*field.choices, None]} if nullable else {"type": "string", "enum": list(field.choices)}
    plain: dict[type, list[str]] = {Quantity: number, Flag: ["boolean"], Whole: ["integer"], ListOf: ["array"]}
    types = plain.get(type(field), ["string"]) + ["null"] * nullable
    schema: Json = {"type": types if len(types) > 1 else types[0]}
    if isinstance(field, Whole):
        schema |= {"minimum": field.hard[0], "maximum": field.hard[1]}
    return schema


def _units(field: Field) -> Json:
    if not isinstance(field, Quantity):
        return {}
    return {"x-kind": field.kind.name, "x-units": {system: field.kind.units[system].symbol for system in SYSTEMS}}


def _in_each_system(field: Quantity, value: float) -> dict[str, float | None]:
    finite = math.isfinite(value)
    return {name: rounded(unit.from_si(float(value))) if finite else None for name, unit in field.kind.units.items()}


def _range_and_default(field: Field) -> Json:
    """No `default` keyword: clients would send it, in the wrong units or beside its rival."""
    extensions: Json = {}
    default = field.default
    if isinstance(field, Quantity):
        low, high = (_in_each_system(field, end) for end in field.hard)
        extensions["x-range"] = {system: [low[system], high[system]] for system in SYSTEMS}
        default = None if default is None else _in_each_system(field, default)
    return extensions if default is None else {**extensions, "x-default": default}


class _Converter(OpenAPIConverter):
    def field2property(self, field: fields.Field[Any]) -> Json:
        declared: Field = field.metadata["declared"]
        if isinstance(field, fields.Nested):
            reference: Json = self.resolve_nested_schema(field.schema)  # type: ignore[no-untyped-call]
            return reference
        schema = _typed(declared, ["number", "string"], field.allow_none)
        if isinstance(field, fields.List) and isinstance(declared, ListOf):
            fewest, most = declared.count
            schema |= {"items": self.field2property(field.inner), "minItems": fewest, "maxItems": most}
        return schema | {"description": describe_input(declared)} | _units(declared) | _range_and_default(declared)


class _Plugin(MarshmallowPlugin):
    Converter = _Converter


def new_spec() -> APISpec:
    spec = APISpec("ductwise", __version__, "3.1.0", [_Plugin()], info={"description": _INTRODUCTION})
    spec.components.schema("Problem", _object(spec, _PROBLEM) | {"description": "An error, after RFC 9457."})
    for name, description in _PROBLEMS.values():
        spec.components.response(name, {"description": description, "content": {MEDIA_TYPE: {"schema": "Problem"}}})
    return spec


def _converter(spec: APISpec) -> OpenAPIConverter:
    plugin = spec.plugins[0]
    assert isinstance(plugin, _Plugin)
    assert plugin.converter is not None
    return plugin.converter


def request_schema(spec: APISpec, calculation: Calculation) -> str:
    """Publish the schema that checks a calculation's body, and give its name."""
    schema = _converter(spec).schema2jsonschema(calculation.schema)
    for name, group in calculation.inputs.group_of.items():
        schema["properties"][name]["x-group"] = group
    rivals = [[list(option) for option in one.options] for one in calculation.inputs.rivals if len(one.options) > 1]
    name = f"{calculation.title}Request"
    spec.components.schema(name, schema | {"additionalProperties": False, "x-rivals": rivals})
    return name


def query_parameters(
    spec: APISpec, declared: Iterable[Field], example: Mapping[str, Any] = {}, required: Collection[str] = ()
) -> list[Json]:
    parameters = []
    for name, field in schema_class("Query", declared, nullable=False)().fields.items():
        schema = _converter(spec).field2property(field)
        parameter = {"name": name, "in": "query", "description": schema.pop("description"), "schema": schema}
        if schema.get("type") == ["number", "string"]:
            schema["type"] = "string"  # in a query a number is text too
        if name in required:
            parameter["required"] = True
        if name in example:
            parameter["example"] = str(example[name]) if schema["type"] == "string" else example[name]
        parameters.append(parameter)
    return parameters


def output_property(spec: APISpec, field: Field) -> Json:
    if isinstance(field, Record):
        if field.name not in spec.components.schemas:
            spec.components.schema(field.name, _object(spec, field.fields) | {"description": field.description})
        return {"$ref": f"#/components/schemas/{field.name}"}
    schema = _typed(field, ["number"], bool(field.needs))
    if isinstance(field, ListOf):
        schema["items"] = output_property(spec, field.item)
    return schema | {"description": describe_output(field)} | _units(field)


def _object(spec: APISpec, outputs: Iterable[Field]) -> Json:
    """An answer's schema stays open, so that a client made today reads the outputs of a later release."""
    properties = {field.name: output_property(spec, field) for field in outputs}
    return {"type": "object", "properties": properties, "required": list(properties)}


def result_schema(spec: APISpec, name: str, outputs: Iterable[Field]) -> str:
    """Publish an answer: its outputs, then `units` and `warnings`."""
    if "Units" not in spec.components.schemas:
        symbols = {"type": "object", "additionalProperties": {"type": "string"}}
        description = "The unit of each numeric output, by its name; `1` for a plain number."
        spec.components.schema("Units", symbols | {"description": description})
    schema = _object(spec, (*outputs, ListOf("warnings", "Doubts about the answer.", _WARNING, (0, 10**6))))
    schema["properties"]["units"] = {"$ref": "#/components/schemas/Units", "description": "Each output's unit."}
    schema["required"].append("units")
    spec.components.schema(name, schema)
    return name


def json_response(description: str, schema: str, example: Any) -> Json:
    return {"description": description, "content": {"application/json": {"schema": schema, "example": example}}}


def problems(*statuses: int) -> Json:
    return {str(status): _PROBLEMS[status][0] for status in statuses}


def rounded(example: Any) -> Any:
    """An answer cut to six digits, so that the document is the same on every machine."""
    if isinstance(example, float):
        return float(f"{example:.6g}")
    if isinstance(example, dict):
        return {name: rounded(value) for name, value in example.items()}
    if isinstance(example, list):
        return [rounded(item) for item in example]
    return orjson.loads(orjson.dumps(example))
