"""The production server: gunicorn with gevent workers, where an idle or slow client costs only a greenlet."""

import contextlib
import logging
import os
import re
import resource
import signal
import sys
from typing import Any
from wsgiref.types import WSGIApplication

from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from ductwise.jobs.folders import remove_folders_of
from ductwise.server.cpus import usable_cpus
from ductwise.settings import Settings
from ductwise.web.middleware.metrics import Metrics

CONNECTIONS = 4000  # for each worker
# The workers' heartbeat and metrics files are kept in memory where possible, off a slow, full or read-only disk.
MEMORY_FOLDER = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None


class _Application(BaseApplication):
    """Configures gunicorn from a dictionary, in place of its command line."""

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
    """Sends gunicorn's log to the root logger. Text quoted from a bad request is cut, since it may hold a key."""

    def setup(self, cfg: Any) -> None:
        super().setup(cfg)
        if logging.getLogger().handlers:
            self.error_log.handlers.clear()
            self.error_log.propagate = True

    def warning(self, msg: Any, *args: Any, **kwargs: Any) -> None:
        if str(msg).startswith("Invalid request from"):
            msg = re.split(r""":? b?['"]""", msg)[0]
        super().warning(msg, *args, **kwargs)


def _exit_on_early_stop_signal(arbiter: Any) -> None:
    """Make a worker that has just been forked obey a stop signal.

    Until it sets its own handlers it has the master's, which only queue the signal. The master would then wait for
    the whole graceful timeout.
    """
    stops = (signal.SIGTERM, signal.SIGINT, signal.SIGQUIT)
    for number in stops:
        signal.signal(number, lambda *_: os._exit(0))
    while not arbiter.SIG_QUEUE.empty():
        if arbiter.SIG_QUEUE.get_nowait() in stops:
            sys.exit(0)


def run(app: WSGIApplication, settings: Settings, metrics: Metrics | None = None) -> None:
    """Serve until a stop signal. `app` is built before the fork, so the workers share its memory and start at once."""

    def prepare_worker(arbiter: Any, worker: Any) -> None:
        _exit_on_early_stop_signal(arbiter)
        if metrics:
            metrics.worker_started()

    def clean_up_after_worker(arbiter: Any, worker: Any) -> None:
        remove_folders_of(worker.pid)
        if metrics:
            metrics.worker_exited(worker.pid)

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
        "worker_tmp_dir": MEMORY_FOLDER,
        "post_fork": prepare_worker,
        "child_exit": clean_up_after_worker,
    }
    _Application(app, options).run()


def _allow_open_files(wanted: int) -> None:
    """Raise the soft limit on open files to `wanted`, or as far as the hard limit allows."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft != resource.RLIM_INFINITY and soft < wanted:
        with contextlib.suppress(ValueError, OSError):
            limit = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
            resource.setrlimit(resource.RLIMIT_NOFILE, (limit, hard))
