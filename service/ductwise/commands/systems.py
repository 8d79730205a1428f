"""A command for each operation on a system: `ductwise analyze office.json -o report.html`."""

import io
import sys
import tempfile
from argparse import Namespace
from pathlib import Path
from typing import Any

from ductwise.commands import Commands
from ductwise.engine.describe import describe_input
from ductwise.engine.field import Flag
from ductwise.engine.schema import schema_class
from ductwise.errors import Fault, MalformedError, listed, printable
from ductwise.jobs import Upload
from ductwise.settings import Settings
from ductwise.systems.files import OPTIONS, WRITERS, Writer, answer_upload
from ductwise.systems.operations import OPERATIONS

_FORMATS = {writer.suffix[1:]: writer for writer in WRITERS.values()}


def add_to(commands: Commands) -> None:
    """Adds a subcommand for each operation. Each has a flag for every field in `OPTIONS`."""
    for name, operation in OPERATIONS.items():
        summary = operation.summary[0].lower() + operation.summary[1:].rstrip(".")
        parser = commands.add_parser(
            name, help=summary, description=operation.description, usage="%(prog)s FILE [-o OUTPUT] [options]"
        )
        parser.add_argument("file", metavar="FILE", help="the system, or - for standard input")
        parser.add_argument("-o", "--output", type=Path, help="where to write; its suffix picks the format")
        parser.add_argument("--format", choices=_FORMATS, help="the answer's format (default: by suffix, or json)")
        group = parser.add_argument_group("fields that the file does not set")
        for field in OPTIONS:
            flag, text = "--" + field.name.replace("_", "-"), describe_input(field).replace("%", "%%")
            if isinstance(field, Flag):
                group.add_argument(flag, action="store_const", const="true", help=text)
            else:
                group.add_argument(flag, metavar="X", help=text)
        parser.set_defaults(run=_run, operation=operation)


def _run(arguments: Namespace) -> int:
    settings, output = Settings.from_environment(), arguments.output
    writer = _choose_writer(arguments.format, output)
    if output and output.exists() and arguments.file != "-" and output.samefile(arguments.file):
        raise MalformedError(Fault("output", "clash", "The answer would overwrite the system. Name another file."))
    options = _checked_options(arguments)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(arguments.file)
        if arguments.file == "-":
            path = Path(folder, "input")
            path.write_bytes(sys.stdin.buffer.read())
        answer = answer_upload(arguments.operation, Upload(path, filename=path.name), options, settings)
    written = io.BytesIO()  # The output file is left as it is unless the whole answer can be made.
    writer.write(answer, written)
    if output:
        output.write_bytes(written.getvalue())
    else:
        sys.stdout.buffer.write(written.getvalue())
    for warning in answer.result.warnings:
        print(f"ductwise: warning: {warning.message}", file=sys.stderr)
    return 0


def _choose_writer(format_name: str | None, output: Path | None) -> Writer:
    name = format_name or (output.suffix[1:].lower() if output else "json")
    if name not in _FORMATS:
        message = f"'{printable(str(output))}' has no known suffix. Use {listed(_FORMATS)}, or give --format."
        raise MalformedError(Fault("output", "unknown_choice", message))
    return _FORMATS[name]


def _checked_options(arguments: Namespace) -> dict[str, Any]:
    """The flags that were given, typed and checked as a query's fields are."""
    texts = {field: getattr(arguments, field.name) for field in OPTIONS}
    values = {field.name: field.from_text(text) for field, text in texts.items() if text is not None}
    return schema_class("Options", OPTIONS)().check(values)
