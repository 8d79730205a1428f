"""ETags for what GET gives. A tag is a digest of the body, so every worker and replica agrees on it."""

from hashlib import sha256
from wsgiref.types import WSGIEnvironment

from werkzeug.http import parse_etags

from ductwise.settings import Settings
from ductwise.web.reply import Reply


def cache_control(settings: Settings) -> str:
    """A shared cache must not hand out what took a key to get."""
    return f"{'private' if settings.api_keys else 'public'}, max-age={settings.cache_seconds}"


def tag_of(body: bytes) -> str:
    """It is weak, since it also stands for the compressed body."""
    return f'W/"{sha256(body).hexdigest()[:24]}"'


def tag(reply: Reply, control: str) -> None:
    headers = reply.headers
    storable = "no-store" not in headers.setdefault("Cache-Control", control)
    if storable and "ETag" not in headers and isinstance(reply.body, bytes):
        headers["ETag"] = tag_of(reply.body)


def spare(environ: WSGIEnvironment, reply: Reply) -> None:
    """Make the reply a 304 if the caller holds it already."""
    own = reply.headers.get("ETag")
    if own and parse_etags(environ["HTTP_IF_NONE_MATCH"]).contains_weak(own.removeprefix("W/").strip('"')):
        reply.status, reply.body = 304, b""
        for name in ("Content-Type", "Content-Length", "Content-Encoding"):
            reply.headers.pop(name, None)
