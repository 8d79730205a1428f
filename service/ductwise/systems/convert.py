"""Turns a system's file into its document, or into a workbook of the whole document. Nothing is solved."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, BinaryIO, NamedTuple

from ductwise.engine import calculation
from ductwise.errors import Notice, warnings_header
from ductwise.formats.media import JSON, XLSX, attachment_header
from ductwise.jobs import Head, Upload
from ductwise.settings import Settings
from ductwise.systems.files import TABLE_OPTIONS, read_whole_document, table_options
from ductwise.systems.input.table import open_table, read_sections
from ductwise.systems.workbook.writing import write_workbook

SUMMARY = "Turn a system's table into its document, or a document into a workbook."
DESCRIPTION = (
    "The system may be unfinished or wrong: a table's bad cell is kept as text, with a warning. The workbook holds "
    "the whole document, and every operation takes it. The options are for a table of sections."
)
OPTIONS = (*calculation.OPTIONS.fields, *TABLE_OPTIONS)
MEDIA_TYPES = (JSON, XLSX)


class Converted(NamedTuple):
    """A file's `document`, the `warnings` about how it was read, and whether the file was only a table of sections."""

    document: dict[str, Any]
    warnings: list[Notice]
    is_table: bool


def read_document(upload: Upload, options: Mapping[str, Any], settings: Settings) -> Converted:
    """The document that a file holds. `options` has values for any of `OPTIONS`."""
    data = upload.path.read_bytes()
    if whole := read_whole_document(data, upload, options, settings):
        return Converted(whole.document, whole.warnings, is_table=False)
    table = read_sections(open_table(data, table_options(upload, options), settings), settings, unfinished=True)
    return Converted(table.document, table.warnings, is_table=True)


def run(upload: Upload, target: BinaryIO, settings: Settings, options: Mapping[str, Any], media_type: str) -> Head:
    """The job that a child process runs for a request to `convert`."""
    read = read_document(upload, options, settings)
    if media_type == XLSX:
        write_workbook(read.document, target, settings)
        return Head(XLSX, attachment_header("system", XLSX) | warnings_header(read.warnings))
    warnings = list(map(asdict, read.warnings))
    target.write(as_json({"system": read.document, "is_table": read.is_table, "warnings": warnings}))
    return Head(JSON)


def as_json(value: Any, indent: int | None = None) -> bytes:
    """orjson would refuse some things that an unchecked document may hold, such as a whole number of 30 digits."""
    # A number too large for a float was read as infinity, which JSON cannot write.
    finite = json.loads(json.dumps(value), parse_constant=str)
    return json.dumps(finite, indent=indent, ensure_ascii=False).encode(errors="backslashreplace")
