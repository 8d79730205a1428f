"""Turns a system's file into its document, or into a workbook of the whole document. Nothing is solved."""

import io
import json
import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, BinaryIO

from ductwise.engine import calculation
from ductwise.engine.schema import schema_class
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
SCHEMA = schema_class("ConvertOptions", OPTIONS)()
MEDIA_TYPES = (JSON, XLSX)


@dataclass(frozen=True)
class Converted:
    """A file's `document`, the `warnings` about how it was read, and whether the file was only a table of sections."""

    document: dict[str, Any]
    warnings: list[Notice]
    is_table: bool
    _options: Mapping[str, Any] = field(repr=False)
    _settings: Settings = field(repr=False)

    def to_xlsx(self) -> bytes:
        """The whole document as a workbook. Its headings state units: the document's, or else those of the options."""
        given = {name: self._options.get(name) for name in ("units", "decimal") if self.document.get(name) is None}
        written = io.BytesIO()
        write_workbook(self.document | given, written, self._settings)
        return written.getvalue()


def read_document(upload: Upload, options: Mapping[str, Any], settings: Settings) -> Converted:
    """The document that a file holds. `options` has values for any of `OPTIONS`."""
    data = upload.path.read_bytes()
    if whole := read_whole_document(data, upload, options, settings):
        return Converted(whole.document, whole.warnings, False, options, settings)
    table = read_sections(open_table(data, table_options(upload, options), settings), settings, unfinished=True)
    return Converted(table.document, table.warnings, True, options, settings)


def convert_in_python(source: str | os.PathLike[str] | Mapping[str, Any], options: Mapping[str, Any]) -> Converted:
    """What `ductwise.systems.convert` does."""
    settings = Settings.from_environment()
    checked = SCHEMA.check({name: value for name, value in options.items() if value is not None})
    if isinstance(source, Mapping):
        return Converted(json.loads(json.dumps(source, default=_plain)), [], False, checked, settings)
    return read_document(Upload(Path(source), filename=Path(source).name), checked, settings)


def _plain(value: Any) -> Any:
    """A caller's mapping, or NumPy number or array, as JSON can hold it. Anything else becomes text."""
    if isinstance(value, Mapping):
        return dict(value)
    return value.tolist() if hasattr(value, "tolist") else str(value)


def run(upload: Upload, target: BinaryIO, settings: Settings, options: Mapping[str, Any], media_type: str) -> Head:
    """The job that a child process runs for a request to `convert`."""
    read = read_document(upload, options, settings)
    if media_type == XLSX:
        target.write(read.to_xlsx())
        return Head(XLSX, attachment_header("system", XLSX) | warnings_header(read.warnings))
    warnings = list(map(asdict, read.warnings))
    target.write(as_json({"system": read.document, "is_table": read.is_table, "warnings": warnings}))
    return Head(JSON)


def as_json(value: Any, indent: int | None = None) -> bytes:
    """orjson would refuse some things that an unchecked document may hold, such as a whole number of 30 digits."""
    # A number too large for a float was read as infinity, which JSON cannot write.
    finite = json.loads(json.dumps(value), parse_constant=str)
    return json.dumps(finite, indent=indent, ensure_ascii=False).encode(errors="backslashreplace")
