"""`ductwise convert office.json -o office.xlsx`, and back."""

import io
import sys
from argparse import Namespace
from pathlib import Path

from ductwise.commands import Commands
from ductwise.commands._files import media_type_by_suffix, ordinary_file, output_path, refuse_overwriting, written_whole
from ductwise.commands._flags import add_field_flags, field_values
from ductwise.formats.media import JSON
from ductwise.jobs import Upload
from ductwise.settings import Settings
from ductwise.systems import convert
from ductwise.systems.workbook.writing import write_workbook


def add_to(commands: Commands) -> None:
    """Adds the subcommand `convert`."""
    summary = convert.SUMMARY[0].lower() + convert.SUMMARY[1:].rstrip(".")
    parser = commands.add_parser(
        "convert", help=summary, description=convert.DESCRIPTION, usage="%(prog)s FILE [-o OUTPUT] [options]"
    )
    parser.add_argument("file", metavar="FILE", help="the system, or - for standard input")
    parser.add_argument("-o", "--output", type=output_path, help="a .json or .xlsx file (default: print JSON)")
    add_field_flags(parser, "for a table of sections", convert.OPTIONS)
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    settings, output = Settings.from_environment(), arguments.output
    media_type = media_type_by_suffix(output, convert.MEDIA_TYPES, has_format_flag=False) if output else JSON
    refuse_overwriting(arguments.file, output, "That would overwrite the system. Name another file.")
    with ordinary_file(arguments.file, settings) as path:
        upload = Upload(path, filename=Path(arguments.file).name)
        read = convert.read_document(upload, field_values(arguments, convert.OPTIONS), settings)
    written = io.BytesIO()
    if media_type == JSON:
        written.write(convert.as_json(read.document, indent=2) + b"\n")
    else:
        write_workbook(read.document, written, settings)
    with written_whole(output) as target:
        target.write(written.getvalue())
    for warning in read.warnings:
        print(f"ductwise: warning: {warning.message}", file=sys.stderr)
    return 0
