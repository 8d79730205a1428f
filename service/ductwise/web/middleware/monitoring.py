"""Times each request, and reports its end to the metrics and the log exactly once."""

from collections.abc import Callable, Iterator
from time import perf_counter
from wsgiref.types import WSGIEnvironment

from flask import Flask, Response, request
from werkzeug.wsgi import ClosingIterator

from ductwise.settings import Settings
from ductwise.web.middleware.logs import JsonLogHandler
from ductwise.web.middleware.metrics import METHODS, OTHER, Metrics

_STARTED = "ductwise.started"  # in the WSGI environment, from the start of a request until it has a response
_METRICS, _LOG = "ductwise.metrics", "ductwise.log"  # in `app.extensions`


def init_app(app: Flask, settings: Settings) -> None:
    """Call this once the routes are registered, since they are the labels of the metrics."""
    metrics = app.extensions[_METRICS] = Metrics((rule.rule for rule in app.url_map.iter_rules()), settings.workers)
    log = app.extensions[_LOG] = JsonLogHandler(settings)

    def report(environ: WSGIEnvironment, started: float, status: int, size: int) -> None:
        seconds, route = perf_counter() - started, metrics.route_label(environ.get("PATH_INFO", ""))
        method = environ["REQUEST_METHOD"] if environ["REQUEST_METHOD"] in METHODS else OTHER
        metrics.request_ended(route, method, status, seconds)
        log.log_request(environ, method, route, status, size, seconds)

    @app.before_request
    def start_timer() -> None:
        request.environ[_STARTED] = perf_counter()
        metrics.request_started()

    @app.after_request
    def report_response(response: Response) -> Response:
        environ, status = request.environ, response.status_code
        started = environ.pop(_STARTED, None)
        if started is None:  # reported already, or refused by a hook that runs ahead of `start_timer`
            return response
        if status == 304 or environ["REQUEST_METHOD"] == "HEAD":
            report(environ, started, status, 0)
        elif response.is_sequence or response.direct_passthrough:
            report(environ, started, status, response.content_length or 0)
        else:
            _call_when_sent(response, lambda size: report(environ, started, status, size))
        return response

    @app.teardown_request
    def report_failure(error: BaseException | None) -> None:
        """An exception can keep a request from `report_response`, as when another `after_request` hook raises."""
        if error is not None and (started := request.environ.pop(_STARTED, None)) is not None:
            report(request.environ, started, 500, 0)


def metrics_of(app: Flask) -> Metrics:
    """The application's metrics."""
    metrics: Metrics = app.extensions[_METRICS]
    return metrics


def log_handler_of(app: Flask) -> JsonLogHandler:
    """The application's log handler, which is silent until it is started."""
    handler: JsonLogHandler = app.extensions[_LOG]
    return handler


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
