"""The web page at `/`, and its files under `/static/`."""

from importlib.resources import files
from pathlib import PurePosixPath

from flask import Flask, Response, send_from_directory

from ductwise.settings import Settings

_FOLDER = str(files("ductwise.web") / "static")
_NOTHING = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
_PAGE_POLICY = f"{_NOTHING}; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; frame-src 'self'"
# A system's report carries its own styles, so it is shown in a frame that allows those and no script.
_POLICIES = {"report.html": f"{_NOTHING}; style-src 'unsafe-inline'; img-src data:"}
# Windows takes these from its registry, where `.js` may be plain text, which a browser will not run as a module.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".html": "text/html"}


def _file(name: str) -> Response:
    """Browsers check back on every load, so that the modules of two releases are never mixed."""
    response = send_from_directory(_FOLDER, name, mimetype=_MEDIA_TYPES.get(PurePosixPath(name).suffix))
    response.headers["Content-Security-Policy"] = _POLICIES.get(name, _PAGE_POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def register(app: Flask, settings: Settings) -> None:
    app.add_url_rule("/", "page", lambda: _file("index.html"))
    app.add_url_rule("/static/<path:name>", "page_file", _file)
