"""The command that runs a calculation on each row of a file: `ductwise batch friction-drop ducts.csv`.

Its slow imports are inside the functions, since every command's module is loaded to build the parser.
"""

import os
import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from ductwise.calculations import CALCULATIONS
from ductwise.commands import Commands
from ductwise.errors import Fault, MalformedError, TooLargeError, printable
from ductwise.formats.cells import cell_text
from ductwise.formats.media import CSV, SUFFIXES, XLSX, media_type_of
from ductwise.formats.text import decode
from ductwise.settings import Settings, variable

if TYPE_CHECKING:
    from ductwise.batch.write import BatchWriter

_OPTIONS = {
    "units": "si (default), metric or ip: the unit of every bare number, in and out",
    "decimal": "point or comma: the decimal mark, where the file does not settle it",
    "outputs": "the outputs to give, separated by commas",
    "ignore": "columns that are not to be read, separated by commas",
    "sheet": "the workbook's sheet to read",
}


def add_to(commands: Commands) -> None:
    """Adds `batch` to the command line's subcommands."""
    parser = commands.add_parser(
        "batch",
        help="add a calculation's answers to a schedule",
        epilog="The exit code is 0, or 1 if any row failed, or 2 if the file was refused.",
    )
    routes = [calculation.route for calculation in CALCULATIONS.values()]
    parser.add_argument("calculation", choices=routes, metavar="calculation", help=", ".join(routes))
    parser.add_argument("file", help="CSV, xlsx or JSON; - for standard input")
    parser.add_argument("-o", "--output", metavar="FILE", help="a .csv, .xlsx or .json file (default: standard output)")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="FIELD=VALUE",
        help="a field for every row that does not set it; FIELD=@FILE takes a list from a JSON file",
    )
    for name, description in _OPTIONS.items():
        parser.add_argument(f"--{name}", help=description)
    parser.add_argument("-q", "--quiet", action="store_true", help="print no progress and no summary")
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    from tqdm import tqdm

    from ductwise.batch.job import prepare
    from ductwise.batch.options import query_schema
    from ductwise.web.request import checked_query

    settings, calculation = Settings.from_environment(), CALCULATIONS[arguments.calculation.replace("-", "_")]
    pairs = [_field_and_value(text) for text in arguments.set]
    pairs += [(name, value) for name in _OPTIONS if (value := getattr(arguments, name)) is not None]
    query = checked_query(pairs, query_schema(calculation))
    data = _read(arguments.file, settings)
    sent = media_type_of(data)
    output = None if arguments.output in (None, "-") else Path(arguments.output)
    if sent == XLSX and arguments.file != "-" and output and output.exists() and output.samefile(arguments.file):
        message = "The answer holds one sheet's values and no formulas. Write it to another file than the workbook."
        raise MalformedError(Fault("output", "clash", message))
    with tqdm(unit=" rows", disable=arguments.quiet or None, leave=False) as bar:

        def progress(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        writer = prepare(calculation, data, "", query, settings, progress)
        _write(writer, _answer_media_type(sent, output), output)
    if not arguments.quiet:
        for label, value in writer.notes():
            print(f"{label}: {printable(cell_text(value), 300)}", file=sys.stderr)
    return 1 if writer.counts.failed else 0


def _field_and_value(text: str) -> tuple[str, str]:
    """Splits the argument of `--set`. A value that starts with `@` is read from that file."""
    name, equals, value = text.partition("=")
    if not equals:
        raise MalformedError(Fault("set", "wrong_type", f"--set takes FIELD=VALUE, and not '{printable(text)}'."))
    return name, decode(Path(value[1:]).read_bytes()).text if value.startswith("@") else value


def _answer_media_type(sent: str, output: Path | None) -> str:
    """The output file's suffix decides, or else the input's own type does. A terminal gets CSV in place of xlsx."""
    from ductwise.batch.job import MEDIA_TYPES

    if output is None:
        return CSV if sent == XLSX else sent
    return {SUFFIXES[media_type]: media_type for media_type in MEDIA_TYPES}.get(output.suffix.lower(), sent)


def _read(name: str, settings: Settings) -> bytes:
    """Reads in chunks, so that an endless input is refused at the limit and a small one takes little memory."""
    with sys.stdin.buffer if name == "-" else open(name, "rb") as file:
        data = b""
        while len(data) <= settings.max_batch_bytes and (chunk := file.read(2**24)):
            data += chunk
    if len(data) > settings.max_batch_bytes:
        limit = f"{settings.max_batch_bytes} bytes ({variable('max_batch_bytes')})"
        raise TooLargeError(Fault(None, "too_large", f"The file is over the limit of {limit}."))
    return data


def _write(writer: "BatchWriter", media_type: str, output: Path | None) -> None:
    """Writes to `output` or standard output. An existing file is replaced only when the new one is complete."""
    if output is None:
        writer.write(sys.stdout.buffer, media_type)
    elif not output.is_file():
        with output.open("wb") as target:
            writer.write(target, media_type)
    else:
        output = output.resolve()
        partial = output.with_name(f".{output.name}.{os.getpid()}.part")
        try:
            with partial.open("wb") as target:
                writer.write(target, media_type)
            partial.chmod(output.stat().st_mode)
            partial.replace(output)
        finally:
            partial.unlink(missing_ok=True)
