"""Optional API keys."""

import hmac
from hashlib import sha256
from urllib.parse import unquote
from wsgiref.types import WSGIEnvironment

from ductwise.errors import Fault
from ductwise.web.problems import problem_reply
from ductwise.web.reply import Reply

HEADER, PARAMETER = "X-API-Key", "api_key"
_OPEN_PATHS = frozenset(("/", "/healthz", "/readyz", "/openapi.json", "/docs", "/favicon.ico"))
_OPEN_FOLDERS = ("/docs/", "/static/")
_WAYS = f"as the header {HEADER}, as `Authorization: Bearer`, or as `{PARAMETER}` in the query"
_MISSING = Fault(PARAMETER, "missing_key", f"This service needs an API key. Send it {_WAYS}.")
_WRONG = Fault(PARAMETER, "wrong_key", "The API key is not one of this service's. Ask its operator for one.")
_REPEATED = Fault(PARAMETER, "repeated_key", f"`{PARAMETER}` is given more than once. Keep one.")


def is_open(path: str) -> bool:
    """Probes, and the pages into which a person types a key. Any other path needs one, known or not."""
    return path in _OPEN_PATHS or path.startswith(_OPEN_FOLDERS)


def _digest(key: str) -> bytes:
    """Digests are all of one length, so that comparing them gives away not even a key's length."""
    return sha256(key.encode("utf-8", "replace")).digest()


def _take_from_query(environ: WSGIEnvironment) -> list[str]:
    """No route sees the key, so none can refuse it as unknown, echo it or log it."""
    kept, keys = [], []
    for part in environ["QUERY_STRING"].split("&"):
        name, _, value = part.partition("=")
        if unquote(name) == PARAMETER:
            keys.append(unquote(value))  # a key has no spaces, so `+` is itself
        else:
            kept.append(part)
    environ["QUERY_STRING"] = "&".join(kept)
    return keys


class Keys:
    """With no keys set, one that is sent is ignored: callers can be given theirs before the service asks for it."""

    def __init__(self, keys: tuple[str, ...]) -> None:
        self._digests = [_digest(key) for key in keys]

    def refusal(self, environ: WSGIEnvironment, path: str) -> Reply | None:
        query = environ.get("QUERY_STRING")
        sent = _take_from_query(environ) if query and ("api_key" in query or "api%5" in query) else []
        if not (self._digests or sent) or is_open(path):
            return None
        if len(sent) > 1:
            return problem_reply(400, _REPEATED)
        if not self._digests:
            return None
        scheme, _, token = environ.get("HTTP_AUTHORIZATION", "").partition(" ")
        sent += (environ.get("HTTP_X_API_KEY", ""), token.strip() if scheme.lower() == "bearer" else "")
        digests = [_digest(key) for key in sent if key]
        if sum(hmac.compare_digest(one, known) for one in digests for known in self._digests):
            return None
        reply = problem_reply(401, _WRONG if digests else _MISSING)
        reply.headers["WWW-Authenticate"] = 'Bearer realm="ductwise"'
        return reply
