"""Lets pages from the listed origins call the service, with flask-cors. There are no cookies, so no credentials."""

import re

from flask import Flask, Response, request
from flask_cors import CORS

from ductwise.settings import Settings

# Browsers read `*` as every header. Those that a page most often needs are also named.
_EXPOSED_HEADERS = ["*", "ETag", "Retry-After", "X-Ductwise-Unit", "X-Ductwise-Warnings", "X-Request-ID"]


def init_app(app: Flask, settings: Settings) -> None:
    """Add the CORS headers to answers and errors alike. With no origin listed, add no hook at all."""
    origins = settings.cors_origins
    if not origins:
        return
    CORS(
        app,
        # Given as text, an IPv6 origin such as http://[::1] would be taken for a regular expression.
        origins="*" if "*" in origins else [re.compile(re.escape(origin) + r"\Z") for origin in origins],
        methods=["GET", "HEAD", "POST"],
        expose_headers=_EXPOSED_HEADERS,
        max_age=7200,
        send_wildcard=True,
        vary_header=False,
    )

    @app.before_request
    def answer_preflight() -> Response | None:
        """A browser sends its preflight with no credentials, so it is answered before any key is checked."""
        is_preflight = request.method == "OPTIONS" and request.access_control_request_method
        return Response(status=204) if is_preflight and ("*" in origins or request.origin in origins) else None

    @app.after_request
    def vary_by_origin(response: Response) -> Response:
        """flask-cors leaves this out where it allows nothing, and a cache would then serve that to a listed origin."""
        response.vary.add("Origin")
        return response
