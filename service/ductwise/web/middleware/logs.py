"""Writes the log of the application, Flask and the server to standard error, as one JSON object a line.

No query and no header is ever logged, since either may hold an API key.
"""

import logging
import os
import re
from datetime import UTC, datetime
from typing import Any
from urllib.parse import quote
from wsgiref.types import WSGIEnvironment

import orjson
from flask import has_request_context, request

from ductwise.settings import Settings
from ductwise.web.middleware.request_id import request_id_of

_JSON_OPTIONS = orjson.OPT_APPEND_NEWLINE | orjson.OPT_UTC_Z
_KEY_IN_QUERY = re.compile(r"(api(?:_|%5F)key(?:=|%3D))\S+", re.IGNORECASE)
_PLAIN_PATH = re.compile(r"[A-Za-z0-9/_.-]{0,200}")


def _write(line: dict[str, Any]) -> None:
    """Each line is one write, so that the workers' lines do not mix. A log that fails must not fail the request."""
    try:  # noqa: SIM105 (`contextlib.suppress` would slow every request)
        os.write(2, orjson.dumps(line, option=_JSON_OPTIONS))
    except OSError:
        pass


class JsonLogHandler(logging.Handler):
    """The log, with API keys masked. It is silent until `start`, so an app made by a test or a script logs nothing."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings.log_level.upper())
        secrets = {spelling for key in settings.api_keys for spelling in (key, quote(key, ""))}
        self._secrets = sorted(secrets, key=len, reverse=True)  # longest first, in case one contains another
        self._lowest_logged_status = 1000  # no request is logged until `start`

    def start(self) -> None:
        """Become the process's only log handler, for Python's warnings too, and begin to log requests."""
        logging.basicConfig(handlers=[self], level=self.level, force=True)
        logging.captureWarnings(True)
        self._lowest_logged_status = 0 if self.level <= logging.INFO else 400 if self.level <= logging.WARNING else 500

    def createLock(self) -> None:
        """A single write needs no lock, and a lock made before gevent patches the worker would block all greenlets."""
        self.lock = None

    def handle(self, record: logging.LogRecord) -> bool:
        """Write the record without taking a lock."""
        self.emit(record)
        return True

    def emit(self, record: logging.LogRecord) -> None:
        """Write the record as a line, with the id of the request that it is about."""
        line = {
            "time": datetime.fromtimestamp(record.created, UTC),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": self._masked(record.getMessage()),
            "pid": record.process,
        }
        if has_request_context():
            line["request_id"] = request_id_of(request.environ)
        if record.exc_info:
            line["exception"] = self._masked(logging.Formatter().formatException(record.exc_info))
        _write(line)

    def log_request(
        self, environ: WSGIEnvironment, method: str, route: str, status: int, size: int, seconds: float
    ) -> None:
        """Write the access line of a request. `route` is its label in the metrics, and `size` the body sent, in bytes.

        The line does not go through `logging`, which would cost as much as a calculation.
        """
        if status < self._lowest_logged_status:
            return
        path = environ.get("PATH_INFO", "")
        if path != route:  # a mistyped path can hold what was meant for the query, so only its plain start is logged
            path = _PLAIN_PATH.findall(self._masked(path))[0]
        line = {
            "time": datetime.now(UTC),
            "level": "info" if status < 400 else "warning" if status < 500 else "error",
            "logger": "ductwise.request",
            "message": "request",
            "pid": os.getpid(),
            "request_id": request_id_of(environ),
            "method": method,
            "path": path,
            "status": status,
            "bytes": size,
            "duration_ms": int(seconds * 1e6) / 1000,
            "client": environ.get("REMOTE_ADDR"),
        }
        _write(line)

    def _masked(self, text: str) -> str:
        text = _KEY_IN_QUERY.sub(r"\1***", text).encode("utf-8", "backslashreplace").decode()
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return text
