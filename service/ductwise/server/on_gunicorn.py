"""The production server: gunicorn with gevent workers, where an idle or slow client costs only a greenlet."""

import contextlib
import logging
import os
import re
import resource
import signal
import sys
from itertools import count
from typing import Any
from wsgiref.types import WSGIApplication

from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from ductwise.jobs.folders import remove_folders_of
from ductwise.server.cpus import usable_cpus
from ductwise.settings import Settings
from ductwise.web.middleware.metrics import Metrics

CONNECTIONS = 4000  # for each worker


class _Application(BaseApplication):
    def __init__(self, app: WSGIApplication, options: dict[str, Any]) -> None:
        self.app = app
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        return self.app


class _Logger(Logger):
    """Hands gunicorn's lines to the root logger, less what they quote of a request, which may hold a key."""

    def setup(self, cfg: Any) -> None:
        super().setup(cfg)
        if logging.getLogger().handlers:
            self.error_log.handlers.clear()
            self.error_log.propagate = True

    def warning(self, msg: Any, *args: Any, **kwargs: Any) -> None:
        if str(msg).startswith("Invalid request from"):
            msg = re.split(r""":? b?['"]""", msg)[0]
        super().warning(msg, *args, **kwargs)


def _heed_early_stop(arbiter: Any) -> None:
    """Until a new worker sets its own handlers, the master's swallow a stop signal, and the stop waits in vain."""
    stops = (signal.SIGTERM, signal.SIGINT, signal.SIGQUIT)
    for number in stops:
        signal.signal(number, lambda *_: os._exit(0))
    while not arbiter.SIG_QUEUE.empty():
        if arbiter.SIG_QUEUE.get_nowait() in stops:
            sys.exit(0)


def _hooks(metrics: Metrics) -> dict[str, Any]:
    def pre_fork(arbiter: Any, worker: Any) -> None:
        taken = {other.row for other in arbiter.WORKERS.values()}
        worker.row = next(row for row in count() if row not in taken)

    def post_fork(arbiter: Any, worker: Any) -> None:
        _heed_early_stop(arbiter)
        metrics.write_to(worker.row)

    def child_exit(arbiter: Any, worker: Any) -> None:
        metrics.worker_gone(worker.row)
        remove_folders_of(worker.pid)

    return {"pre_fork": pre_fork, "post_fork": post_fork, "child_exit": child_exit}


def run(app: WSGIApplication, settings: Settings, metrics: Metrics | None = None) -> None:
    """`app` is built before the fork, so the workers share its memory and are ready at once."""
    _allow_open_files(2 * CONNECTIONS)
    host = f"[{settings.host}]" if ":" in settings.host and "[" not in settings.host else settings.host
    options = {
        "bind": f"{host}:{settings.port}",
        "workers": settings.workers or usable_cpus(),
        "worker_class": "ductwise.server.worker.Worker",
        "worker_connections": CONNECTIONS,
        "keepalive": settings.client_timeout,
        "graceful_timeout": settings.stop_seconds,
        "logger_class": _Logger,
        "loglevel": settings.log_level,
        "limit_request_line": settings.max_request_line,
        "control_socket_disable": True,  # it fails for a user with no home
        "proc_name": "ductwise",
        **(_hooks(metrics) if metrics else {}),
    }
    if os.access("/dev/shm", os.W_OK):  # the workers' heartbeat files, kept off a slow or read-only disk
        options["worker_tmp_dir"] = "/dev/shm"
    _Application(app, options).run()


def _allow_open_files(wanted: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft != resource.RLIM_INFINITY and soft < wanted:
        with contextlib.suppress(ValueError, OSError):
            most = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
            resource.setrlimit(resource.RLIMIT_NOFILE, (most, hard))
