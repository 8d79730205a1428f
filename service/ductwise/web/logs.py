"""One JSON object a line on standard error: ours, Flask's and the server's. No query or header is ever logged."""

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

REQUEST_ID = "ductwise.request_id"  # its key in the WSGI environment
_FORMAT = orjson.OPT_APPEND_NEWLINE | orjson.OPT_UTC_Z
_KEY_IN_QUERY = re.compile(r"(api(?:_|%5F)key(?:=|%3D))\S+", re.IGNORECASE)
_PLAIN_PATH = re.compile(r"[A-Za-z0-9/_.-]{0,200}")


def _write(line: dict[str, Any]) -> None:
    """One write for one line, so that the workers' lines do not mix. A lost log must not cost the answer."""
    try:  # noqa: SIM105 (`suppress` would cost every request more than the write's own set-up)
        os.write(2, orjson.dumps(line, option=_FORMAT))
    except OSError:
        pass


class Log(logging.Handler):
    """Silent until `start`, so that an application made by a test or a script writes nothing."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings.log_level.upper())
        self._secrets = sorted({form for key in settings.api_keys for form in (key, quote(key, ""))}, key=len)[::-1]
        self._lowest_status = 1000

    def start(self) -> None:
        logging.basicConfig(handlers=[self], level=self.level, force=True)
        logging.captureWarnings(True)
        self._lowest_status = 0 if self.level <= logging.INFO else 400 if self.level <= logging.WARNING else 500

    def createLock(self) -> None:
        self.lock = None  # a single write needs none, and one made before gevent patches the worker would not be its

    def handle(self, record: logging.LogRecord) -> bool:
        self.emit(record)
        return True

    def _masked(self, text: str) -> str:
        text = _KEY_IN_QUERY.sub(r"\1***", text).encode("utf-8", "backslashreplace").decode()
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return text

    def emit(self, record: logging.LogRecord) -> None:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": self._masked(record.getMessage()),
            "pid": record.process,
        }
        if has_request_context():
            line["request_id"] = request.environ.get(REQUEST_ID)
        if record.exc_info:
            line["exception"] = self._masked(logging.Formatter().formatException(record.exc_info))
        _write(line)

    def answered(self, environ: WSGIEnvironment, method: str, route: str, status: int, size: int, took: float) -> None:
        """The line of a request. It goes round `logging`, which would cost as much as the calculation."""
        if status < self._lowest_status:
            return
        path = environ.get("PATH_INFO", "")
        if path != route:  # a mistyped address can hold what was meant for the query
            path = _PLAIN_PATH.findall(self._masked(path))[0]
        line = {
            "time": datetime.now(UTC),
            "level": "info" if status < 400 else "warning" if status < 500 else "error",
            "logger": "ductwise.request",
            "message": "request",
            "pid": os.getpid(),
            "request_id": environ[REQUEST_ID],
            "method": method,
            "path": path,
            "status": status,
            "bytes": size,
            "duration_ms": int(took * 1e6) / 1000,
            "client": environ.get("REMOTE_ADDR"),
        }
        _write(line)
