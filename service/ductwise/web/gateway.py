"""What every request passes through: its id, keys, CORS, ETag, compression, metrics and its log line.

It is one piece of plain WSGI around Flask, since Flask's hooks would cost more than a calculation does.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from http import HTTPStatus
from random import getrandbits
from time import perf_counter
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask
from werkzeug.wsgi import ClosingIterator

from ductwise.settings import Settings
from ductwise.web import caching, compression, direct
from ductwise.web.cors import Cors
from ductwise.web.keys import Keys
from ductwise.web.logs import REQUEST_ID, Log
from ductwise.web.metrics import IN_FLIGHT, METHODS, OTHER, Metrics
from ductwise.web.reply import Reply, in_turns

_STATUS_LINES = {status.value: f"{status.value} {status.phrase}" for status in HTTPStatus}
_FIT_ID = re.compile(r"[\w.:=+/@|-]{1,128}", re.ASCII).fullmatch
_HELD_WHOLE_BYTES = 4 * 2**20


def _nothing() -> None:
    pass


class Gateway:
    def __init__(self, app: Flask, settings: Settings) -> None:
        self.log = Log(settings)
        self.metrics = Metrics((rule.rule for rule in app.url_map.iter_rules()), settings.workers)
        self._flask = app.wsgi_app
        self._direct = direct.views_of(app)
        self._keys = Keys(settings.api_keys)
        self._cors = Cors(settings.cors_origins) if settings.cors_origins else None
        self._cache_control = caching.cache_control(settings)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started, method, path = perf_counter(), environ["REQUEST_METHOD"], environ.get("PATH_INFO", "")
        sent_id = environ.get("HTTP_X_REQUEST_ID")
        environ[REQUEST_ID] = sent_id if sent_id and _FIT_ID(sent_id) else f"{getrandbits(128):032x}"
        if method == "HEAD":  # its headers are GET's, and the ETag needs the body
            environ["REQUEST_METHOD"] = "GET"
        self.metrics.add(IN_FLIGHT, 1)
        close = _nothing
        try:
            reply = (self._cors and self._cors.preflight(environ)) or self._keys.refusal(environ, path)
            if reply is None and (view := self._direct.get((environ["REQUEST_METHOD"], path))):
                reply = direct.attempt(view, environ)
            if reply is None:
                reply, close = self._ask_flask(environ)
            self._dress(environ, reply)
            start_response(_STATUS_LINES[reply.status], list(reply.headers.items()))
        except BaseException:
            close()
            self._record(environ, method, path, 500, 0, started)
            raise
        status, body, size = reply.status, b"" if method == "HEAD" else reply.body, 0
        if isinstance(body, bytes):
            close()
            self._record(environ, method, path, status, len(body), started)
            return (body,)

        def pieces() -> Iterator[bytes]:
            nonlocal size
            for piece in in_turns(body):
                size += len(piece)
                yield piece

        return ClosingIterator(pieces(), [close, lambda: self._record(environ, method, path, status, size, started)])

    def _ask_flask(self, environ: WSGIEnvironment) -> tuple[Reply, Callable[[], None]]:
        """The reply, and what to call once it is sent."""
        reply = Reply(500, {})

        def start_response(status: str, headers: list[tuple[str, str]], exc_info: Any = None) -> Any:
            reply.status = int(status[:3])
            for name, value in headers:
                reply.headers[name] = f"{reply.headers[name]}, {value}" if name in reply.headers else value

        body = reply.body = self._flask(environ, start_response)
        length = reply.headers.get("Content-Length")
        if reply.status == 304 or (length and int(length) <= _HELD_WHOLE_BYTES):
            reply.body = b"".join(body)
        return reply, getattr(body, "close", _nothing)

    def _dress(self, environ: WSGIEnvironment, reply: Reply) -> None:
        cacheable = reply.status == 200 and environ["REQUEST_METHOD"] == "GET"
        if cacheable:
            caching.tag(reply, self._cache_control)
        if not isinstance(reply.body, bytes) or len(reply.body) >= compression.SMALLEST_BYTES:
            compression.compress(environ, reply)
        if cacheable and "HTTP_IF_NONE_MATCH" in environ:
            caching.spare(environ, reply)
        if isinstance(reply.body, bytes) and reply.status not in (204, 304):
            reply.headers["Content-Length"] = str(len(reply.body))
        reply.headers["X-Request-ID"] = environ[REQUEST_ID]
        if self._cors:
            self._cors.share(environ, reply)

    def _record(self, environ: WSGIEnvironment, method: str, path: str, status: int, size: int, started: float) -> None:
        took, route, method = perf_counter() - started, self.metrics.route(path), method if method in METHODS else OTHER
        self.metrics.answered(route, method, status, took)
        self.log.answered(environ, method, route, status, size, took)


def install(app: Flask, settings: Settings) -> None:
    """Once all the routes are there, since they are the metrics' labels."""
    vars(app)["wsgi_app"] = Gateway(app, settings)


def gateway_of(app: Flask) -> Gateway:
    gateway: Gateway = vars(app)["wsgi_app"]
    return gateway
