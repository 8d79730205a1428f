"""The liveness and readiness probes. They take no input, and so ignore a query."""

from flask import Blueprint, Response

from ductwise.calculations import CALCULATIONS
from ductwise.engine.single import answer

blueprint = Blueprint("health", __name__)


@blueprint.get("/healthz")
def healthz() -> Response:
    """Whether the worker answers at all."""
    return Response(b'{"status":"ok"}', content_type="application/json", headers={"Cache-Control": "no-store"})


@blueprint.get("/readyz")
def readyz() -> Response:
    """Whether the worker can calculate, shown by running the example of one calculation."""
    first = next(iter(CALCULATIONS.values()))
    answer(first, first.example)
    return healthz()
