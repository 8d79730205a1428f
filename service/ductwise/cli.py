"""The `ductwise` command."""

import argparse
import sys
from collections.abc import Sequence

from ductwise import commands
from ductwise.discovery import modules_in
from ductwise.errors import DuctwiseError
from ductwise.settings import SettingError
from ductwise.version import __version__


def main(argv: Sequence[str] | None = None) -> int:
    """Run the subcommand in `argv`, or in the program's arguments, and return its exit code.

    A refused request, a bad setting or an operating system error is printed to standard error and gives the code 2.
    """
    parser = argparse.ArgumentParser(prog="ductwise", description="Calculations for air ducts and fans.")
    parser.add_argument("--version", action="version", version=f"ductwise {__version__}")
    subcommands = parser.add_subparsers(required=True, metavar="command")
    for module in modules_in(commands):
        module.add_to(subcommands)
    arguments = parser.parse_args(argv)
    try:
        return int(arguments.run(arguments))
    except DuctwiseError as error:
        messages = list(dict.fromkeys(fault.message for fault in error.errors))
    except (SettingError, OSError) as error:
        messages = [str(error)]
    for message in messages:
        print(f"ductwise: {message}", file=sys.stderr)
    return 2
