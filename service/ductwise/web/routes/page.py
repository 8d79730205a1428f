"""The web page at `/`, and its files under `/static/`."""

from importlib.resources import files
from pathlib import PurePosixPath

from flask import Blueprint, Response, send_from_directory

blueprint = Blueprint("page", __name__)
_FOLDER = str(files("ductwise.web") / "static")
# Content security policies.
_DENY_ALL = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
_PAGE_POLICY = f"{_DENY_ALL}; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; frame-src 'self'"
# A system's report carries its own styles, so it is shown in a frame that allows those and no script.
_POLICIES = {"report.html": f"{_DENY_ALL}; style-src 'unsafe-inline'; img-src data:"}
# Windows takes media types from its registry, where `.js` may be plain text, which a browser will not run as a module.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".html": "text/html"}


@blueprint.get("/")
def index() -> Response:
    """The page itself."""
    return static_file("index.html")


@blueprint.get("/static/<path:name>")
def static_file(name: str) -> Response:
    """A file of the page. Browsers revalidate it on every load, so the modules of two releases are never mixed."""
    response = send_from_directory(_FOLDER, name, mimetype=_MEDIA_TYPES.get(PurePosixPath(name).suffix))
    response.headers["Content-Security-Policy"] = _POLICIES.get(name, _PAGE_POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
