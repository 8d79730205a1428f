"""Lets pages from the listed origins call the service. No cookies are involved, so credentials are never allowed."""

from wsgiref.types import WSGIEnvironment

from ductwise.web.reply import Reply

_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, HEAD, POST",
    # The wildcard does not cover Authorization.
    "Access-Control-Allow-Headers": "Authorization, Content-Type, If-None-Match, X-API-Key, X-Request-ID, *",
    "Access-Control-Max-Age": "7200",
}


class Cors:
    def __init__(self, origins: tuple[str, ...]) -> None:
        self._origins = frozenset(origins)

    def _allowed(self, environ: WSGIEnvironment) -> str | None:
        origin = "*" if "*" in self._origins else environ.get("HTTP_ORIGIN")
        return origin if origin in self._origins else None

    def preflight(self, environ: WSGIEnvironment) -> Reply | None:
        """A browser asks this before it sends a key, so it needs none."""
        asks = environ["REQUEST_METHOD"] == "OPTIONS" and "HTTP_ACCESS_CONTROL_REQUEST_METHOD" in environ
        return Reply(204, dict(_PREFLIGHT)) if asks and self._allowed(environ) else None

    def share(self, environ: WSGIEnvironment, reply: Reply) -> None:
        """Errors too, or the page could not read why it was refused."""
        reply.vary("Origin")
        if origin := self._allowed(environ):
            reply.headers["Access-Control-Expose-Headers"] = ", ".join(reply.headers)
            reply.headers["Access-Control-Allow-Origin"] = origin
