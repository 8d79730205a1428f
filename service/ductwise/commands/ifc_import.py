"""`ductwise import`: the duct systems of an IFC model, as JSON or as a report on each system."""

import io
import logging
import sys
from argparse import Namespace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import orjson

from ductwise.commands import Commands
from ductwise.errors import DuctwiseError, Fault, MalformedError, NoAnswerError, Notice, listed, printable
from ductwise.settings import Settings, variable

if TYPE_CHECKING:
    from ductwise.jobs.pool import Pool
    from ductwise.systems.files import Writer

_REPEATED_FLAGS = {
    "flows": ("--flow", "ID=FLOW", "the flow of one terminal or open end"),
    "pressure_drops": ("--pressure-drop", "ID=PRESSURE", "the loss of one terminal or piece of equipment"),
    "fan": ("--fan", "ID", "the equipment, or the end of a run, at which a system's fan is"),
    "reverse": ("--reverse", "ID", "an element of a system whose air runs the other way"),
    "closed": ("--closed", "ID", "a terminal, an open end or an element of a loop that passes no air"),
}
_SINGLE_FLAGS = {
    "default_flow": ("FLOW", 'the flow of each terminal that has none, such as "50 L/s"'),
    "flow_unit": ("UNIT", "the unit that the file's flows are really in: m3/s, L/s, m3/h, cfm or ft3/s"),
    "open_ends": ("terminal|closed", "what the open ends of ducts are (terminal)"),
    "units": ("si|metric|ip", "the units of bare numbers, in and out (si)"),
    "decimal": ("point|comma", "the decimal mark in the values given here"),
}


def add_to(commands: Commands) -> None:
    parser = commands.add_parser("import", help="read the duct systems of an IFC model")
    parser.add_argument("model", type=Path, help="an .ifc, .ifczip or .ifc.gz file")
    text = "a .json file takes the systems; .html, .xlsx or .csv the analysis of each: FILE, FILE-1 and so on"
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help=text)
    for name, (metavar, text) in _SINGLE_FLAGS.items():
        parser.add_argument("--" + name.replace("_", "-"), metavar=metavar, help=text)
    for name, (flag, metavar, text) in _REPEATED_FLAGS.items():
        parser.add_argument(flag, dest=name, action="append", metavar=metavar, help=f"{text}; may be repeated")
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    from ductwise.systems.files import WRITERS

    output = arguments.output
    writers = {writer.suffix: writer for writer in WRITERS.values()}
    suffix = output.suffix.lower() if output else ".json"
    if suffix not in writers:
        message = f"'{printable(str(output))}' has no known suffix. Use {listed(writers)}."
        raise MalformedError(Fault("output", "unknown_choice", message))
    imported = _import_in_child(arguments)
    for notice in imported["warnings"]:
        print(f"ductwise: warning: {notice.message}", file=sys.stderr)
    if suffix != ".json":
        _write_reports(imported, writers[suffix], output)
        return 0
    text = orjson.dumps(imported, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
    if output:
        output.write_bytes(text)
    else:
        sys.stdout.buffer.write(text)
    return 0


@cache
def _pool() -> "Pool":
    from ductwise.jobs.pool import Pool

    logging.getLogger("ductwise.jobs").addHandler(logging.NullHandler())  # The command prints its own messages.
    return Pool(1)


def _import_in_child(arguments: Namespace) -> dict[str, Any]:
    """Run the import in a child process, as the route does, so that a crash or a hang in the parser gets a message."""
    from ductwise.formats.media import JSON
    from ductwise.ifc.from_file.source import CRASH
    from ductwise.ifc.options import read_options
    from ductwise.jobs import Upload
    from ductwise.jobs.child import JobRequest
    from ductwise.jobs.pool import CrashError, OvertimeError

    settings = Settings.from_environment()
    sent = {name: getattr(arguments, name) for name in _SINGLE_FLAGS}
    sent |= {name: ";".join(getattr(arguments, name) or ()) for name in _REPEATED_FLAGS}
    job_arguments = {"options": read_options(sent, settings), "media_type": JSON, "system": 0}
    arguments.model.open("rb").close()  # This reports a file that cannot be opened, before a child is started.
    with TemporaryDirectory(prefix="ductwise-") as folder:
        upload, answer = Upload(arguments.model.absolute()), Path(folder) / "answer"
        try:
            _pool().run(JobRequest("ductwise.ifc.job:run", upload, answer, settings, job_arguments))
        except CrashError:
            raise NoAnswerError(CRASH) from None
        except OvertimeError:
            message = f"The import ran past the limit of {settings.heavy_seconds} s ({variable('heavy_seconds')})."
            raise NoAnswerError(Fault("file", "too_slow", f"{message} Export the ducts alone.")) from None
        except MemoryError:
            message = "The import was cut off, perhaps for want of memory. Export the ducts alone."
            raise NoAnswerError(Fault("file", "job_died", message)) from None
        imported: dict[str, Any] = orjson.loads(answer.read_bytes())
    return imported | {"warnings": [Notice(**notice) for notice in imported["warnings"]]}


def _write_reports(imported: dict[str, Any], writer: "Writer", output: Path) -> None:
    """Write a report on each system. If some are refused, the others are still written before the errors are raised."""
    from ductwise.ifc.reports import write_report

    settings, errors = Settings.from_environment(), list[Fault]()
    if not imported["systems"]:
        raise NoAnswerError(Fault("file", "no_ducts", "No duct could be read. The JSON answer's `skipped` says why."))
    for number, system in enumerate(imported["systems"]):
        written = io.BytesIO()
        try:
            write_report(imported, number, writer, written, settings)
        except DuctwiseError as error:
            errors += error.errors
        else:
            path = output.with_stem(f"{output.stem}-{number}") if number else output
            path.write_bytes(written.getvalue())
            print(f"{path}: {system['name']}")
    if errors:
        raise NoAnswerError(*errors[:20])
