"""Gives each request an id, which is in its response and in every log line about it."""

import re
from random import getrandbits
from wsgiref.types import WSGIEnvironment

from flask import Flask, Response

from ductwise.web.request import current_request

_ENVIRON_KEY = "ductwise.request_id"
_VALID_ID = re.compile(r"[\w.:=+/@|-]{1,128}", re.ASCII)


def init_app(app: Flask) -> None:
    """Send the id back as `X-Request-ID`."""

    @app.after_request
    def add_request_id(response: Response) -> Response:
        response.headers["X-Request-ID"] = request_id_of(current_request().environ)
        return response


def request_id_of(environ: WSGIEnvironment) -> str:
    """The caller's `X-Request-ID` if it is safe to log and to send back, or else a random id made on first use."""
    request_id: str | None = environ.get(_ENVIRON_KEY)
    if request_id is None:
        sent = environ.get("HTTP_X_REQUEST_ID")
        request_id = environ[_ENVIRON_KEY] = sent if sent and _VALID_ID.fullmatch(sent) else f"{getrandbits(128):032x}"
    return request_id
