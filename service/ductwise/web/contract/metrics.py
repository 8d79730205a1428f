"""The contract of `/metrics`."""

from apispec import APISpec

_EXAMPLE = 'ductwise_requests_total{method="POST",route="/v1/friction-drop",status="200"} 42.0\n'


def document(spec: APISpec) -> None:
    content = {"text/plain": {"schema": {"type": "string"}, "example": _EXAMPLE}}
    operation = {
        "tags": ["service"],
        "operationId": "metrics",
        "summary": "The metrics of this replica, summed over its workers.",
        "responses": {"200": {"description": "Prometheus's text format.", "content": content}},
    }
    spec.path("/metrics", operations={"get": operation})
