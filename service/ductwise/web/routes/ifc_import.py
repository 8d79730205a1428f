"""POST /v1/systems/import."""

from flask import Flask, Response, request

from ductwise.engine.field import Whole
from ductwise.engine.schema import schema_class
from ductwise.ifc.options import FIELDS, read_options
from ductwise.ifc.source import CRASH
from ductwise.settings import Settings
from ductwise.systems.files import JSON, WRITERS
from ductwise.web.heavy import run_heavy
from ductwise.web.incoming import checked_query, query_pairs

PATH = "/v1/systems/import"
SYSTEM = Whole("system", "Which of the systems a report is on, from 0. JSON holds them all.", (0, 10**6), default=0)
_QUERY = schema_class("ImportQuery", (*FIELDS, SYSTEM))()


def register(app: Flask, settings: Settings) -> None:
    def view() -> Response:
        query = checked_query(query_pairs(request.environ, settings), _QUERY)
        response = run_heavy(
            "ductwise.ifc.job:run",
            settings,
            "max_ifc_bytes",
            on_crash=CRASH,
            system=query.pop("system", SYSTEM.default),
            options=read_options(query, settings),
            media_type=request.accept_mimetypes.best_match(WRITERS, JSON),
        )
        response.vary.add("Accept")
        return response

    app.add_url_rule(PATH, "import_ifc", view, methods=["POST"])
