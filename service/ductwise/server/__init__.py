"""Runs the web application: on gunicorn, or on waitress where gunicorn does not run."""

import sys
from importlib.util import find_spec

from ductwise.settings import Settings
from ductwise.web.app import create_app


def serve(settings: Settings) -> None:
    app = create_app(settings)
    if sys.platform != "win32" and find_spec("gunicorn") and find_spec("gevent"):
        from ductwise.server.on_gunicorn import run
    else:
        from ductwise.server.on_waitress import run
    run(app, settings)
