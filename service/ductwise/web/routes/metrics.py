"""`/metrics`, for Prometheus. Like the probes, it takes no input and ignores a query."""

from apispec import APISpec
from flask import Flask, Response

from ductwise.settings import Settings
from ductwise.web.gateway import gateway_of

_EXAMPLE = 'ductwise_requests_total{method="POST",route="/v1/friction-drop",status="200"} 42.0\n'


def register(app: Flask, settings: Settings) -> None:
    @app.get("/metrics")
    def metrics() -> Response:
        from prometheus_client import generate_latest

        text, headers = generate_latest(gateway_of(app).metrics), {"Cache-Control": "no-store"}
        return Response(text, headers=headers, content_type="text/plain; version=0.0.4; charset=utf-8")


def document(spec: APISpec) -> None:
    content = {"text/plain": {"schema": {"type": "string"}, "example": _EXAMPLE}}
    operation = {
        "tags": ["service"],
        "operationId": "metrics",
        "summary": "The metrics of this replica, summed over its workers.",
        "responses": {"200": {"description": "Prometheus's text format.", "content": content}},
    }
    spec.path("/metrics", operations={"get": operation})
