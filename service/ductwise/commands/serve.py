"""`ductwise serve`."""

import os
from argparse import Namespace

from ductwise.commands import Commands
from ductwise.settings import Settings, variable


def add_to(commands: Commands) -> None:
    """Add the command to the parser. Its flags override the environment variables of the same names."""
    parser = commands.add_parser("serve", help="start the HTTP service")
    parser.add_argument("--host", metavar="H", help=f"address to listen on (default {Settings.host})")
    parser.add_argument("--port", metavar="N", help=f"port to listen on (default {Settings.port})")
    parser.add_argument("--workers", metavar="N", help="processes (default: one for each CPU that it may use)")
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    from ductwise.server import serve

    flags = {name: getattr(arguments, name) for name in ("host", "port", "workers")}
    overrides = {variable(name): value for name, value in flags.items() if value is not None}
    serve(Settings.from_environment({**os.environ, **overrides}))
    return 0
