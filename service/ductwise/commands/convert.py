"""`ductwise convert office.json -o office.xlsx`, and back."""

import sys
from argparse import Namespace
from pathlib import Path

from ductwise.commands import Commands
from ductwise.commands._files import media_type_by_suffix, ordinary_file, output_path, refuse_overwriting, written_whole
from ductwise.commands._flags import add_field_flags, field_values
from ductwise.formats.media import JSON
from ductwise.jobs import Upload
from ductwise.settings import Settings
from ductwise.systems import conversion


def add_to(commands: Commands) -> None:
    """Adds the subcommand `convert`."""
    summary = conversion.SUMMARY[0].lower() + conversion.SUMMARY[1:].rstrip(".")
    parser = commands.add_parser(
        "convert", help=summary, description=conversion.DESCRIPTION, usage="%(prog)s FILE [-o OUTPUT] [options]"
    )
    parser.add_argument("file", metavar="FILE", help="the system, or - for standard input")
    parser.add_argument("-o", "--output", type=output_path, help="a .json or .xlsx file (default: print JSON)")
    add_field_flags(parser, "for a table of sections", conversion.OPTIONS)
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    settings, output = Settings.from_environment(), arguments.output
    media_type = media_type_by_suffix(output, conversion.MEDIA_TYPES, has_format_flag=False) if output else JSON
    refuse_overwriting(arguments.file, output, "That would overwrite the system. Name another file.")
    with ordinary_file(arguments.file, settings) as path:
        upload = Upload(path, filename=Path(arguments.file).name)
        read = conversion.read_document(upload, field_values(arguments, conversion.OPTIONS), settings)
    content = conversion.as_json(read.document, indent=2) + b"\n" if media_type == JSON else read.to_xlsx()
    with written_whole(output) as target:
        target.write(content)
    for warning in read.warnings:
        print(f"ductwise: warning: {warning.message}", file=sys.stderr)
    return 0
