"""The contract of the probes."""

from apispec import APISpec

from ductwise.web.contract import openapi

_OK = {"status": "ok"}


def document(spec: APISpec) -> None:
    status = {"type": "string", "description": "Always `ok`."}
    spec.components.schema("Health", {"type": "object", "properties": {"status": status}, "required": ["status"]})
    for name, summary in (("healthz", "Whether the process answers."), ("readyz", "Whether it can calculate.")):
        responses = {"200": openapi.json_response("It does.", "Health", _OK)}
        operation = {"tags": ["service"], "operationId": name, "summary": summary, "responses": responses}
        spec.path(f"/{name}", operations={"get": operation})
