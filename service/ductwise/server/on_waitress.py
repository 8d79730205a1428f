"""The server for Windows: one process, which is enough for a plug-in on a desk."""

import logging
from wsgiref.types import WSGIApplication

import waitress

from ductwise.settings import Settings


def run(app: WSGIApplication, settings: Settings) -> None:
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    # Waitress reads requests without holding a thread, so slow clients only count against the connections.
    waitress.serve(
        app,
        host=settings.host,
        port=settings.port,
        threads=max(settings.workers, 4),
        connection_limit=480,  # select() on Windows takes 512 sockets
        channel_timeout=settings.client_timeout,
        ident="ductwise",
    )
