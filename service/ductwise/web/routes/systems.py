"""`/v1/systems/<operation>` for every operation on a system."""

from functools import partial

from flask import Flask, Response, request

from ductwise.engine.schema import schema_class
from ductwise.settings import Settings
from ductwise.systems.files import OPTIONS, WRITERS
from ductwise.systems.operations import OPERATIONS
from ductwise.web.heavy import run_heavy
from ductwise.web.incoming import checked_query, query_pairs
from ductwise.web.negotiate import preferred

_QUERY = schema_class("SystemQuery", OPTIONS)()


def _post(operation: str, settings: Settings) -> Response:
    overrides = checked_query(query_pairs(request.environ, settings), _QUERY)
    media_type = preferred(list(WRITERS))[0]
    response = run_heavy(
        "ductwise.systems.job:run",
        settings,
        "max_system_bytes",
        operation=operation,
        overrides=overrides,
        media_type=media_type,
    )
    response.vary.add("Accept")
    return response


def register(app: Flask, settings: Settings) -> None:
    for name in OPERATIONS:
        app.add_url_rule(f"/v1/systems/{name}", f"systems_{name}", partial(_post, name, settings), methods=["POST"])
