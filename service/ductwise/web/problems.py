"""Every error as `application/problem+json` (RFC 9457)."""

from collections.abc import Sequence
from http import HTTPStatus

import orjson
from flask import Flask, Response, current_app, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound

from ductwise.errors import DuctwiseError, Fault, nearest, printable
from ductwise.web.reply import Reply

MEDIA_TYPE = "application/problem+json"
_TITLES = {413: "Content Too Large", 414: "URI Too Long", 422: "Unprocessable Content"}  # RFC 9110's names


def problem_body(status: int, faults: Sequence[Fault]) -> bytes:
    title = _TITLES.get(status) or HTTPStatus(status).phrase
    return orjson.dumps(
        {"type": "about:blank", "title": title, "status": status, "detail": summary(faults), "errors": faults}
    )


def summary(faults: Sequence[Fault]) -> str:
    """The first few distinct messages, as one text."""
    messages = list(dict.fromkeys(fault.message for fault in faults))
    return " ".join(messages[:5]) + (f" There are {len(messages) - 5} more." if len(messages) > 5 else "")


def problem(status: int, *faults: Fault) -> Response:
    return Response(problem_body(status, faults), status, content_type=MEDIA_TYPE)


def problem_reply(status: int, *faults: Fault) -> Reply:
    return Reply(status, {"Content-Type": MEDIA_TYPE}, problem_body(status, faults))


def _refused(error: DuctwiseError) -> Response:
    return problem(error.status, *error.errors)


def _http_error(error: HTTPException) -> Response:
    """Flask has logged an unexpected exception by the time it arrives here as a 500."""
    message, path = error.description or error.name, printable(request.path)
    allowed = ", ".join(sorted(error.valid_methods or ())) if isinstance(error, MethodNotAllowed) else ""
    if allowed:
        message = f"{path} does not take {printable(request.method)}. Use {allowed}."
    elif isinstance(error, NotFound):
        routes = [rule.rule for rule in current_app.url_map.iter_rules() if not rule.arguments]
        message = f"There is no route {path}. The nearest is {nearest(path, routes)}; /docs lists them all."
    response = problem(error.code or 500, Fault(None, error.name.lower().replace(" ", "_"), message))
    if allowed:
        response.headers["Allow"] = allowed
    return response


def register(app: Flask) -> None:
    app.register_error_handler(DuctwiseError, _refused)
    app.register_error_handler(HTTPException, _http_error)
