"""The Flask application and its contract, both made from the modules in `routes`."""

from functools import cache

import orjson
from flask import Flask, Response

from ductwise.discovery import modules_in
from ductwise.settings import Settings
from ductwise.web import gateway, gateway_contract, problems, routes
from ductwise.web.caching import tag_of
from ductwise.web.openapi import new_spec


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or Settings.from_environment()
    app = Flask("ductwise", static_folder=None)
    app.url_map.merge_slashes = False
    problems.register(app)
    for module in modules_in(routes):
        module.register(app, settings)
    app.add_url_rule("/openapi.json", "openapi", _served_contract)
    gateway.install(app, settings)
    return app


def _served_contract() -> Response:
    return Response(contract(), headers={"ETag": tag_of(contract())}, mimetype="application/json")


@cache
def contract() -> bytes:
    """The OpenAPI document, as it is served and as it is committed."""
    spec = new_spec()
    for module in modules_in(routes):
        module.document(spec)
    document = gateway_contract.add_to(spec.to_dict())
    return orjson.dumps(document, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
