"""`/batch` for every calculation."""

from functools import partial

from flask import Flask, Response, request

from ductwise.batch import job
from ductwise.batch.options import query_schema
from ductwise.calculations import CALCULATIONS
from ductwise.engine.calculation import Calculation
from ductwise.settings import Settings
from ductwise.web.heavy import run_heavy
from ductwise.web.incoming import checked_query, query_pairs
from ductwise.web.negotiate import preferred


def _batch(calculation: Calculation, settings: Settings) -> Response:
    query = checked_query(query_pairs(request.environ, settings), query_schema(calculation))
    wanted = preferred(list(job.MEDIA_TYPES))
    return run_heavy(
        "ductwise.batch.job:job", settings, "max_batch_bytes", name=calculation.name, query=query, wanted=wanted
    )


def register(app: Flask, settings: Settings) -> None:
    for name, calculation in CALCULATIONS.items():
        view = partial(_batch, calculation, settings)
        app.add_url_rule(f"/v1/{calculation.route}/batch", f"{name}_batch", view, methods=["POST"])
