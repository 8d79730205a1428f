"""`/metrics`, for Prometheus. Like the probes, it takes no input and ignores a query."""

from flask import Blueprint, Response, current_app

from ductwise.web.middleware.monitoring import metrics_of

blueprint = Blueprint("metrics", __name__)


@blueprint.get("/metrics")
def metrics() -> Response:
    """The metrics of this replica, summed over its workers, in Prometheus's text format."""
    text, headers = metrics_of(current_app).text(), {"Cache-Control": "no-store"}
    return Response(text, headers=headers, content_type="text/plain; version=0.0.4; charset=utf-8")
