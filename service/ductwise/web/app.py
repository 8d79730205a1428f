"""The Flask application, made from the modules in `routes`."""

from flask import Flask

from ductwise.discovery import modules_in
from ductwise.settings import Settings
from ductwise.web import gateway, problems, routes
from ductwise.web.contract.document import contract as contract


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or Settings.from_environment()
    app = Flask("ductwise", static_folder=None)
    app.url_map.merge_slashes = False
    problems.register(app)
    for module in modules_in(routes):
        module.register(app, settings)
    gateway.install(app, settings)
    return app
