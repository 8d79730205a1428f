"""Optional API keys."""

import hmac
from hashlib import sha256
from urllib.parse import unquote

from flask import Flask, Response, request

from ductwise.errors import Fault
from ductwise.settings import Settings
from ductwise.web.errors import problem
from ductwise.web.request import current_request

HEADER, PARAMETER = "X-API-Key", "api_key"
_OPEN_PATHS = frozenset(("/", "/healthz", "/readyz", "/openapi.json", "/docs", "/favicon.ico"))
_OPEN_FOLDERS = ("/docs/", "/static/")
_WAYS = f"as the header {HEADER}, as `Authorization: Bearer`, or as `{PARAMETER}` in the query"
_MISSING = Fault(PARAMETER, "missing_key", f"This service needs an API key. Send it {_WAYS}.")
_WRONG = Fault(PARAMETER, "wrong_key", "The API key is not one of this service's. Ask its operator for one.")
_REPEATED = Fault(PARAMETER, "repeated_key", f"`{PARAMETER}` is given more than once. Keep one.")


def init_app(app: Flask, settings: Settings) -> None:
    """Refuse requests that have no valid key.

    While no key is set, a key that is sent is ignored, so that callers can be given theirs ahead of time.
    """
    valid_digests = [_digest(key) for key in settings.api_keys]

    @app.before_request
    def check_api_key() -> Response | None:
        query_keys = _pop_query_keys() if b"api" in current_request().query_string else []
        if not (valid_digests or query_keys) or is_open(request.path):
            return None
        if len(query_keys) > 1:
            return problem(400, _REPEATED)
        if not valid_digests:
            return None
        sent_digests = [_digest(key) for key in (*query_keys, *_header_keys()) if key]
        # Unlike `any`, `sum` makes every comparison, so the time does not tell which key matched.
        if sum(hmac.compare_digest(sent, valid) for sent in sent_digests for valid in valid_digests):
            return None
        response = problem(401, _WRONG if sent_digests else _MISSING)
        response.headers["WWW-Authenticate"] = 'Bearer realm="ductwise"'
        return response


def is_open(path: str) -> bool:
    """Whether `path` needs no key: the probes, and the pages into which a person types a key.

    Any other path needs one, even a path that has no route.
    """
    return path in _OPEN_PATHS or path.startswith(_OPEN_FOLDERS)


def _digest(key: str) -> bytes:
    """Digests are all of one length, so that comparing them gives away not even a key's length."""
    return sha256(key.encode("utf-8", "replace")).digest()


def _header_keys() -> tuple[str, str]:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    return request.headers.get(HEADER, ""), token.strip() if scheme.lower() == "bearer" else ""


def _pop_query_keys() -> list[str]:
    """Take the keys out of the query, so that no view can refuse one as an unknown field, echo it or log it."""
    kept, keys = [], []
    for part in request.query_string.decode("latin-1").split("&"):
        name, _, value = part.partition("=")
        if unquote(name) == PARAMETER:
            keys.append(unquote(value))  # a key has no spaces, so `+` stands for itself
        else:
            kept.append(part)
    query = request.environ["QUERY_STRING"] = "&".join(kept)
    request.query_string = query.encode("latin-1")
    return keys
