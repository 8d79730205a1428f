"""Builds the Flask application from the modules in `routes` and `middleware`."""

from collections.abc import Callable
from typing import Any

from flask import Flask

from ductwise.discovery import modules_in
from ductwise.settings import Settings
from ductwise.web import errors, routes
from ductwise.web.contract.document import contract as contract
from ductwise.web.middleware import caching, compression, cors, keys, monitoring, request_id
from ductwise.web.request import SETTINGS_KEY


class _Service(Flask):
    def ensure_sync(self, func: Callable[..., Any]) -> Callable[..., Any]:
        """Flask inspects every hook on every request, in case it is a coroutine. The service's own never are."""
        is_ours = (getattr(func, "__module__", None) or "").startswith("ductwise.")
        return func if is_ours else super().ensure_sync(func)


def create_app(settings: Settings | None = None) -> Flask:
    """The service as an ordinary Flask application, which takes further hooks, routes and WSGI middleware.

    Without `settings`, they are read from the `DUCTWISE_*` environment variables.
    """
    settings = settings or Settings.from_environment()
    app = _Service("ductwise", static_folder=None)
    app.config[SETTINGS_KEY] = settings
    app.url_map.merge_slashes = False
    errors.init_app(app)
    for module in modules_in(routes):
        app.register_blueprint(module.blueprint)
    # Outermost first: Flask runs `before_request` hooks in this order, and `after_request` hooks in reverse.
    monitoring.init_app(app, settings)
    request_id.init_app(app)
    cors.init_app(app, settings)
    keys.init_app(app, settings)
    compression.init_app(app)
    caching.init_app(app, settings)
    return app
