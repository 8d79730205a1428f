"""`ductwise openapi`: prints the OpenAPI document, or a part of it."""

import sys
from argparse import Namespace

from ductwise.commands import Commands


def add_to(commands: Commands) -> None:
    """Add the `openapi` subcommand and its flags."""
    parser = commands.add_parser("openapi", help="print the OpenAPI document")
    parser.add_argument(
        "--tag",
        action="append",
        default=[],
        help="print only the routes with this tag, such as systems or friction-drop; it may be repeated",
    )
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    from ductwise.web.contract.document import contract
    from ductwise.web.contract.published import part_by_tags

    sys.stdout.buffer.write(part_by_tags(contract(), arguments.tag))
    return 0
