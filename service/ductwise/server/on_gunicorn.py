"""The production server: gunicorn with gevent workers, where an idle or slow client costs only a greenlet."""

import contextlib
import resource
from pathlib import Path
from typing import Any
from wsgiref.types import WSGIApplication

from gunicorn.app.base import BaseApplication

from ductwise.server.cpus import usable_cpus
from ductwise.settings import Settings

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


def run(app: WSGIApplication, settings: Settings) -> None:
    """`app` is built before the fork, so the workers share its memory and are ready at once."""
    _allow_open_files(2 * CONNECTIONS)
    host = f"[{settings.host}]" if ":" in settings.host and "[" not in settings.host else settings.host
    options = {
        "bind": f"{host}:{settings.port}",
        "workers": settings.workers or usable_cpus(),
        "worker_class": "ductwise.server.worker.Worker",
        "worker_connections": CONNECTIONS,
        "keepalive": settings.client_timeout,
        "limit_request_line": settings.max_request_line,
        "control_socket_disable": True,  # it fails for a user with no home
        "proc_name": "ductwise",
    }
    if Path("/dev/shm").is_dir():  # the workers' heartbeat files, kept off a slow or read-only disk
        options["worker_tmp_dir"] = "/dev/shm"
    _Application(app, options).run()


def _allow_open_files(wanted: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft != resource.RLIM_INFINITY and soft < wanted:
        with contextlib.suppress(ValueError, OSError):
            most = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
            resource.setrlimit(resource.RLIMIT_NOFILE, (most, hard))
