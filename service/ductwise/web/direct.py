"""Routes that the gateway calls itself, since Flask's dispatch costs about as much as a calculation.

They are Flask routes all the same, so that 404, 405 and every error are handled in one place.
"""

from collections.abc import Callable
from wsgiref.types import WSGIEnvironment

from flask import Flask, Response, request

from ductwise.web.reply import Reply

View = Callable[[WSGIEnvironment], Reply]
_RAISED = "ductwise.raised"


def views_of(app: Flask) -> dict[tuple[str, str], View]:
    views: dict[tuple[str, str], View] = app.extensions.setdefault(__name__, {})
    return views


def add_route(app: Flask, method: str, path: str, name: str, view: View) -> None:
    def in_flask() -> Response:
        if _RAISED in request.environ:
            raise request.environ.pop(_RAISED)
        reply = view(request.environ)
        return Response(reply.body, reply.status, reply.headers)

    views_of(app)[method, path] = view
    app.add_url_rule(path, name, in_flask, methods=[method])


def attempt(view: View, environ: WSGIEnvironment) -> Reply | None:
    """None leaves the request to Flask, which then raises the same error for its handlers."""
    try:
        return view(environ)
    except Exception as error:
        environ[_RAISED] = error
        return None
