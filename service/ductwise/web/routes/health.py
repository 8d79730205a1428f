"""Probes. They take no input, and so ignore a query."""

from apispec import APISpec
from flask import Flask, Response

from ductwise.calculations import CALCULATIONS
from ductwise.engine.single import answer
from ductwise.settings import Settings
from ductwise.web import openapi

_OK = {"status": "ok"}


def _alive() -> Response:
    return Response(b'{"status":"ok"}', content_type="application/json", headers={"Cache-Control": "no-store"})


def _ready() -> Response:
    first = next(iter(CALCULATIONS.values()))
    answer(first, first.example)
    return _alive()


def register(app: Flask, settings: Settings) -> None:
    app.add_url_rule("/healthz", "healthz", _alive)
    app.add_url_rule("/readyz", "readyz", _ready)


def document(spec: APISpec) -> None:
    status = {"type": "string", "description": "Always `ok`."}
    spec.components.schema("Health", {"type": "object", "properties": {"status": status}, "required": ["status"]})
    for name, summary in (("healthz", "Whether the process answers."), ("readyz", "Whether it can calculate.")):
        responses = {"200": openapi.json_response("It does.", "Health", _OK)}
        operation = {"tags": ["service"], "operationId": name, "summary": summary, "responses": responses}
        spec.path(f"/{name}", operations={"get": operation})
