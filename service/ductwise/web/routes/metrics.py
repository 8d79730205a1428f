"""`/metrics`, for Prometheus. Like the probes, it takes no input and ignores a query."""

from flask import Flask, Response

from ductwise.settings import Settings
from ductwise.web.gateway import gateway_of


def register(app: Flask, settings: Settings) -> None:
    @app.get("/metrics")
    def metrics() -> Response:
        from prometheus_client import generate_latest

        text, headers = generate_latest(gateway_of(app).metrics), {"Cache-Control": "no-store"}
        return Response(text, headers=headers, content_type="text/plain; version=0.0.4; charset=utf-8")
