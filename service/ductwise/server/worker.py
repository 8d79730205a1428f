"""gunicorn's gevent worker, made fair to its clients and consistent in its errors."""

import contextlib
from collections.abc import Iterator
from typing import Any

import gevent
from gunicorn import util
from gunicorn.http import wsgi
from gunicorn.workers.base_async import AsyncWorker
from gunicorn.workers.ggevent import GeventWorker

from ductwise.errors import Fault, printable
from ductwise.web.errors import MEDIA_TYPE, problem_body
from ductwise.web.jobs import yield_to_other_requests

_DISCARD_SECONDS = 30


class _Response(wsgi.Response):
    def write(self, arg: bytes) -> None:
        """Send a short reply with its head, in one packet.

        That saves a system call, and a killed worker then leaves no half of a reply, which a proxy could not retry.
        """
        if self.headers_sent or not arg or len(arg) != self.response_length:
            super().write(arg)
            return
        lines = [*self.default_headers(), *[f"{name}: {value}\r\n" for name, value in self.headers], "\r\n"]
        self.headers_sent, self.sent = True, len(arg)
        self.sock.sendall("".join(lines).encode("latin-1") + (b"" if self.req.method == "HEAD" else arg))


class Worker(GeventWorker):
    def init_process(self) -> None:
        self.waiting: dict[Any, gevent.Timeout] = {}
        # gunicorn has no hook for the page that it sends when it cannot parse a request.
        vars(util)["write_error"] = _write_problem
        vars(wsgi)["Response"] = _Response
        super().init_process()

    def handle(self, listener: Any, client: Any, addr: Any) -> None:
        # GeventWorker.handle would wait for ever on a client that stops in the middle of a body.
        client.settimeout(self.cfg.keepalive + 1)
        AsyncWorker.handle(self, listener, client, addr)

    def handle_request(self, listener_name: Any, req: Any, sock: Any, addr: Any) -> Any:
        try:
            super().handle_request(listener_name, req, sock, addr)
        except StopIteration:  # the reply is sent, and the connection is to close
            _discard_body(req)
            raise
        if not _discard_body(req):
            raise StopIteration
        # A client whose next request is always ready would otherwise keep the worker to itself.
        gevent.sleep(0)

    @contextlib.contextmanager
    def timeout_ctx(self) -> Iterator[None]:  # type: ignore[override]
        """Entered while a connection waits for its next request."""
        current = gevent.getcurrent()
        timer = self.waiting[current] = gevent.Timeout(self.cfg.keepalive)
        try:
            with timer:
                yield
        except gevent.Timeout as expired:
            if expired is not timer:
                raise
        finally:
            del self.waiting[current]

    def handle_exit(self, sig: Any, frame: Any) -> None:
        super().handle_exit(sig, frame)
        gevent.spawn(self._close_idle_connections)

    def _close_idle_connections(self) -> None:
        """A graceful stop waits for requests in flight, and not for connections that send nothing."""
        while True:
            idle = list(self.waiting.items())
            gevent.sleep(0.8)
            for greenlet, timer in idle:
                if self.waiting.get(greenlet) is timer:
                    gevent.get_hub().loop.run_callback(self._expire, greenlet, timer)

    def _expire(self, greenlet: Any, timer: gevent.Timeout) -> None:
        if self.waiting.get(greenlet) is timer:
            greenlet.throw(timer)


def _discard_body(req: Any) -> bool:
    """Read off a body that was refused unread, and say whether it ended.

    Most clients read no reply until they have sent everything, and would get a reset in place of their 413 or
    503. gunicorn does this only on a connection that stays open, and without giving way to other requests.
    """
    if getattr(req.body.reader, "length", None) == 0:
        return True
    with contextlib.suppress(Exception), gevent.Timeout(_DISCARD_SECONDS, TimeoutError):
        while not req.body.failed and req.body.read(2**18):
            yield_to_other_requests()
        return not req.body.failed
    return False


def _write_problem(sock: Any, status: int, reason: str, message: str) -> None:
    body = problem_body(status, [Fault(None, "bad_http", printable(message or reason))])
    head = f"HTTP/1.1 {status} {reason}\r\nConnection: close\r\nContent-Type: {MEDIA_TYPE}\r\n"
    util.write_nonblock(sock, f"{head}Content-Length: {len(body)}\r\n\r\n".encode() + body)
