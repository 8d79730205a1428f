"""`/openapi.json`."""

import contextlib
import os
import threading
from functools import cache

from flask import Flask, Response

from ductwise.jobs.pool import start_python
from ductwise.settings import Settings
from ductwise.web.caching import tag_of
from ductwise.web.contract.document import contract

_writing: dict[int, threading.Lock] = {}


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


def register(app: Flask, settings: Settings) -> None:
    app.add_url_rule("/openapi.json", "openapi", _served_contract)
