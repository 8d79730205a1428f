import sys
from argparse import Namespace

from ductwise.commands import Commands


def add_to(commands: Commands) -> None:
    commands.add_parser("openapi", help="print the OpenAPI document").set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    from ductwise.web.app import contract

    sys.stdout.buffer.write(contract())
    return 0
