"""Probes. They take no input, and so ignore a query."""

from flask import Flask, Response

from ductwise.calculations import CALCULATIONS
from ductwise.engine.single import answer
from ductwise.settings import Settings


def _alive() -> Response:
    return Response(b'{"status":"ok"}', content_type="application/json", headers={"Cache-Control": "no-store"})


def _ready() -> Response:
    first = next(iter(CALCULATIONS.values()))
    answer(first, first.example)
    return _alive()


def register(app: Flask, settings: Settings) -> None:
    app.add_url_rule("/healthz", "healthz", _alive)
    app.add_url_rule("/readyz", "readyz", _ready)
