"""Times each request, and reports its end to the metrics and the log exactly once."""

from collections.abc import Callable, Iterator
from time import perf_counter

from flask import Flask, Request, Response
from werkzeug.exceptions import MethodNotAllowed
from werkzeug.wsgi import ClosingIterator

from ductwise.settings import Settings
from ductwise.web.middleware.logs import JsonLogHandler
from ductwise.web.middleware.metrics import Metrics
from ductwise.web.request import current_request

_STARTED = "ductwise.started"  # in the WSGI environment, from the start of a request until it has a response
_METRICS, _LOG = "ductwise.metrics", "ductwise.log"  # in `app.extensions`
_METHODS = ("GET", "HEAD", "POST", "OPTIONS")
_OTHER = "other"  # the label of an unknown route or method


def init_app(app: Flask, settings: Settings) -> None:
    """Give the application its metrics and its log handler, and add the hooks that feed them."""
    metrics = app.extensions[_METRICS] = Metrics()
    log = app.extensions[_LOG] = JsonLogHandler(settings)

    def report(request: Request, started: float, status: int, size: int) -> None:
        seconds, route = perf_counter() - started, _route_label(app, request)
        method = request.method if request.method in _METHODS else _OTHER
        metrics.request_ended(route, method, status, seconds)
        log.log_request(request.environ, method, route, status, size, seconds)

    @app.before_request
    def start_timer() -> None:
        current_request().environ[_STARTED] = perf_counter()
        metrics.request_started()

    @app.after_request
    def report_response(response: Response) -> Response:
        request, status = current_request(), response.status_code
        started = request.environ.pop(_STARTED, None)
        if started is None:  # reported already, or refused by a hook that runs ahead of `start_timer`
            return response
        if status == 304 or request.method == "HEAD":
            report(request, started, status, 0)
        elif response.is_sequence or response.direct_passthrough:
            report(request, started, status, response.content_length or 0)
        else:
            _call_when_sent(response, lambda size: report(request, started, status, size))
        return response

    @app.teardown_request
    def report_failure(error: BaseException | None) -> None:
        """An exception can keep a request from `report_response`, as when another `after_request` hook raises."""
        if error is not None and (started := current_request().environ.pop(_STARTED, None)) is not None:
            report(current_request(), started, 500, 0)


def metrics_of(app: Flask) -> Metrics:
    """The application's metrics."""
    metrics: Metrics = app.extensions[_METRICS]
    return metrics


def log_handler_of(app: Flask) -> JsonLogHandler:
    """The application's log handler, which is silent until it is started."""
    handler: JsonLogHandler = app.extensions[_LOG]
    return handler


def _route_label(app: Flask, request: Request) -> str:
    """The rule that the path matches, such as `/docs/<name>`, even where the method is wrong for it."""
    if request.url_rule is not None:
        return request.url_rule.rule
    error = request.routing_exception
    if isinstance(error, MethodNotAllowed) and error.valid_methods and (routes := app.create_url_adapter(request)):
        return routes.match(method=next(iter(error.valid_methods)), return_rule=True)[0].rule
    return _OTHER


def _call_when_sent(response: Response, callback: Callable[[int], None]) -> None:
    """Call `callback` with the number of bytes sent, once a streamed response has been sent or dropped."""
    chunks, size = response.iter_encoded(), 0

    def counted_chunks() -> Iterator[bytes]:
        nonlocal size
        for chunk in chunks:
            size += len(chunk)
            yield chunk

    response.response = ClosingIterator(counted_chunks(), getattr(response.response, "close", None))
    response.call_on_close(lambda: callback(size))
