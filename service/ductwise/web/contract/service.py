"""Describes the health probes and `/metrics`."""

from apispec import APISpec

from ductwise.engine.field import Text
from ductwise.web.contract import Json
from ductwise.web.contract.responses import TEXT, json_response
from ductwise.web.contract.schemas import output_object

_METRICS_EXAMPLE = 'ductwise_requests_total{method="POST",route="/v1/friction-drop",status="200"} 42.0\n'


def add_service(spec: APISpec) -> None:
    """Add the `service` tag and its routes."""
    spec.tag({"name": "service", "description": "Health probes and metrics, for the operator."})
    spec.components.schema("Health", output_object(spec, (Text("status", "Always `ok`."),)))
    healthy = json_response("It does.", "Health", {"status": "ok"})
    metrics = {
        "description": "Prometheus's text format.",
        "content": {"text/plain": {"schema": TEXT, "example": _METRICS_EXAMPLE}},
    }
    _add_route(spec, "healthz", "Whether the process answers.", healthy)
    _add_route(spec, "readyz", "Whether it can calculate.", healthy)
    _add_route(spec, "metrics", "The metrics of this replica, summed over its workers.", metrics)


def _add_route(spec: APISpec, name: str, summary: str, success: Json) -> None:
    operation = {"tags": ["service"], "summary": summary, "operationId": name, "responses": {"200": success}}
    spec.path(f"/{name}", operations={"get": operation})
