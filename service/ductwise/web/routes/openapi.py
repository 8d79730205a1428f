"""`/openapi.json`."""

import contextlib
import os
import threading
from functools import cache

from flask import Blueprint, Response

from ductwise.jobs.pool import start_python
from ductwise.web.contract.document import contract

blueprint = Blueprint("openapi", __name__)
_writing: dict[int, threading.Lock] = {}


@blueprint.get("/openapi.json")
def _served_contract() -> Response:
    with _writing.setdefault(os.getpid(), threading.Lock()):  # made in the worker, where gevent has patched it
        document = _contract_from_child()
    return Response(document, mimetype="application/json")


@cache
def _contract_from_child() -> bytes:
    """Writing the document runs every example, which would stall a worker and leave scipy loaded in it."""
    document = b""
    with contextlib.suppress(OSError), start_python("from ductwise.cli import main; main(['openapi'])") as child:
        written = child.communicate()[0]
        document = written if child.returncode == 0 else b""
    return document or contract()
