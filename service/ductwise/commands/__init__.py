"""Each module here has `add_to(commands)`, which adds a subcommand whose `run` default gives the exit code.

A command imports what it needs when it runs, so that the others start quickly.
"""

from argparse import ArgumentParser, _SubParsersAction
from typing import TypeAlias

Commands: TypeAlias = "_SubParsersAction[ArgumentParser]"
