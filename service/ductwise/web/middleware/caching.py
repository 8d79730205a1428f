"""ETags, `Cache-Control` and 304s for GET and HEAD."""

from flask import Flask, Response

from ductwise.settings import Settings
from ductwise.web.request import current_request


def init_app(app: Flask, settings: Settings) -> None:
    """Make successful GET responses cacheable, unless their view has said `no-store`."""
    # A shared cache must not hand out an answer that took an API key to get.
    cache_control = f"{'private' if settings.api_keys else 'public'}, max-age={settings.cache_seconds}"

    @app.after_request
    def add_cache_headers(response: Response) -> Response:
        request = current_request()
        # Flask's `send_file` answers conditional and range requests itself, so a file may be a 206 or a 304 already.
        if request.method not in ("GET", "HEAD") or response.status_code not in (200, 206, 304):
            return response
        if "no-store" in response.headers.setdefault("Cache-Control", cache_control):
            return response
        # Every ETag is weak, so that one tag stands for both the plain and the compressed body.
        if etag := response.get_etag()[0]:
            response.set_etag(etag, weak=True)
        elif response.is_sequence:
            response.add_etag(weak=True)  # a digest of the body, on which all workers and replicas agree
        if response.status_code == 200 and "If-None-Match" in request.headers:
            response.make_conditional(request)
        return response
