"""The Flask application and its contract, both made from the modules in `routes`."""

import contextlib
import os
import threading
from functools import cache

import orjson
from flask import Flask, Response

from ductwise.discovery import modules_in
from ductwise.jobs.pool import start_python
from ductwise.settings import Settings
from ductwise.web import gateway, gateway_contract, problems, routes
from ductwise.web.caching import tag_of
from ductwise.web.openapi import new_spec

_writing: dict[int, threading.Lock] = {}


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
    with _writing.setdefault(os.getpid(), threading.Lock()):  # made in the worker, where gevent has patched it
        document, tag = _contract_from_child()
    return Response(document, headers={"ETag": tag}, mimetype="application/json")


@cache
def _contract_from_child() -> tuple[bytes, str]:
    """Writing the document runs every example, which would stall a worker and leave scipy loaded in it."""
    document = b""
    with contextlib.suppress(OSError), start_python("from ductwise.cli import main; main(['openapi'])") as child:
        written = child.communicate()[0]
        document = written if child.returncode == 0 else b""
    document = document or contract()
    return document, tag_of(document)


@cache
def contract() -> bytes:
    """The OpenAPI document, as it is served and as it is committed."""
    spec = new_spec()
    for module in modules_in(routes):
        module.document(spec)
    document = gateway_contract.add_to(spec.to_dict())
    return orjson.dumps(document, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
