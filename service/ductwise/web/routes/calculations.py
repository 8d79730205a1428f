"""POST, GET and `/value` for every calculation."""

from typing import Any
from wsgiref.types import WSGIEnvironment

import orjson
from flask import Flask

from ductwise.calculations import CALCULATIONS
from ductwise.engine.calculation import Calculation
from ductwise.engine.field import Choice, Field, ListOf
from ductwise.engine.schema import schema_class
from ductwise.engine.single import answer_checked
from ductwise.errors import DuctwiseError, Fault, NoAnswerError, warnings_header
from ductwise.formats.strict_json import read_object
from ductwise.quantities.numbers import write_number
from ductwise.settings import Settings
from ductwise.web import direct
from ductwise.web.incoming import Pairs, checked_query, merge_options, query_options, query_pairs, read_body
from ductwise.web.problems import summary
from ductwise.web.reply import Reply

UNIT_HEADER = "X-Ductwise-Unit"
ERRORS = Choice(
    "errors",
    "`text` turns a 400 or a 422 into a 200 with `#ERROR: <message>`, since a spreadsheet hides the body of a "
    "failed request.",
    ("json", "text"),
    default="json",
)


def query_fields(calculation: Calculation) -> list[Field]:
    return [field for field in calculation.inputs.fields.values() if not isinstance(field, ListOf)]


def value_fields(calculation: Calculation) -> list[Field]:
    choices = (*calculation.outputs, "warnings")
    wanted = Choice("field", "The output to give, or `warnings` for their messages.", choices)
    return [wanted, *query_fields(calculation), ERRORS]


def _json(result: dict[str, Any]) -> Reply:
    return Reply(200, {"Content-Type": "application/json"}, orjson.dumps(result))


def _text(text: str, headers: dict[str, str]) -> Reply:
    plain = {"Content-Type": "text/plain; charset=utf-8", "X-Content-Type-Options": "nosniff"}
    return Reply(200, headers | plain, text.encode())


class _Routes:
    def __init__(self, calculation: Calculation, settings: Settings) -> None:
        self.calculation = calculation
        self.settings = settings
        # Lists stay in the schemas that check a query, so that one sent there is told to come by POST.
        lists = [field for field in calculation.inputs.fields.values() if isinstance(field, ListOf)]
        self.value_schema = schema_class("ValueQuery", (*value_fields(calculation), *lists), required=("field",))()

    def post(self, environ: WSGIEnvironment) -> Reply:
        settings = self.settings
        options = query_options(environ, settings)
        loaded = self.calculation.schema.check(read_object(read_body(environ, settings), settings))
        if options:
            merge_options(loaded, options)
        return _json(answer_checked(self.calculation, loaded, settings))

    def get(self, environ: WSGIEnvironment) -> Reply:
        loaded = checked_query(query_pairs(environ, self.settings), self.calculation.schema)
        return _json(answer_checked(self.calculation, loaded, self.settings))

    def value(self, environ: WSGIEnvironment) -> Reply:
        pairs = query_pairs(environ, self.settings)
        try:
            return self._value(pairs)
        except DuctwiseError as error:
            if ("errors", "text") not in pairs:
                raise
            return _text(f"#ERROR: {summary(error.errors)}", {"Cache-Control": "no-store"})

    def _value(self, pairs: Pairs) -> Reply:
        loaded = checked_query(pairs, self.value_schema)
        name, decimal = loaded.pop("field"), loaded.get("decimal")
        loaded.pop("errors", None)
        result = answer_checked(self.calculation, loaded, self.settings)
        value, headers = result[name], warnings_header(result["warnings"])
        if value is None:
            output = self.calculation.outputs[name]
            missing = next((needed for needed in output.needs_inputs if not loaded.get(needed)), output.needs_inputs[0])
            message = f"`{name}` has no value here: it needs {output.needs}."
            raise NoAnswerError(Fault(missing, "not_determined", message))
        if name in result["units"]:
            headers[UNIT_HEADER] = result["units"][name]
        return _text(as_text(value, decimal), headers)


def as_text(value: Any, decimal: str | None) -> str:
    if isinstance(value, list):
        return " ".join(notice.message for notice in value)
    if isinstance(value, bool):
        return "true" if value else "false"
    return write_number(value, decimal) if isinstance(value, float) else str(value)


def register(app: Flask, settings: Settings) -> None:
    for name, calculation in CALCULATIONS.items():
        routes, path = _Routes(calculation, settings), f"/v1/{calculation.route}"
        direct.add_route(app, "POST", path, name, routes.post)
        if not calculation.post_only:
            direct.add_route(app, "GET", path, f"{name}_get", routes.get)
            direct.add_route(app, "GET", f"{path}/value", f"{name}_value", routes.value)
