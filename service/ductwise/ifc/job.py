"""The import as a heavy job, so that a crash or a hang in the parser ends only a child process."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, BinaryIO

import orjson

from ductwise.errors import Fault, MalformedError, NoAnswerError, TooLargeError, warnings_header
from ductwise.formats.media import CSV, IFC, JSON, attachment_header, media_type_of
from ductwise.formats.strict_json import read_object
from ductwise.ifc.imported import Imported
from ductwise.ifc.importer import import_answer, import_file, import_request, import_results
from ductwise.ifc.options import read_options
from ductwise.ifc.reports import given_options, write_report
from ductwise.ifc.results import ImportResults
from ductwise.ifc.to_file.property_sets import model_with_results
from ductwise.jobs import Head, Upload
from ductwise.jobs.form_parts import with_form_parts
from ductwise.jobs.gc_pause import GcPaused
from ductwise.settings import Settings, variable
from ductwise.systems.files import WRITERS

_IFC_STARTS = (b"ISO-10303", b"/*", b"\x1f\x8b")  # A plain file, one with a comment first, and a gzipped one.


def run(
    upload: Upload, target: BinaryIO, settings: Settings, query: Mapping[str, Any], media_type: str, system: int
) -> Head:
    """Write to `target` the whole import as JSON, the model with its results, or else a report on one `system`.

    `query` holds the options that were sent beside the upload.
    """
    imported = import_upload(upload, with_form_parts(query, upload), settings)
    if media_type == IFC:
        _write_model(upload, imported, target, settings)
        return Head(IFC, attachment_header("results", IFC) | warnings_header(imported.log.diagnostics.notices()))
    answer = import_answer(imported, settings)
    if media_type != JSON:
        return write_report(answer, given_options(imported.log.options), system, WRITERS[media_type], target, settings)
    target.write(orjson.dumps(answer))
    return Head(JSON)


def run_for_command(
    upload: Upload, target: BinaryIO, settings: Settings, query: Mapping[str, Any], model_copy: Path | None
) -> Head:
    """Write the import's answer and its given options to `target`, and the model with its results to `model_copy`."""
    imported, results = import_upload(upload, query, settings), None
    if model_copy:
        with model_copy.open("wb") as copy:
            results = _write_model(upload, imported, copy, settings)
    options = [list(option) for option in given_options(imported.log.options)]
    target.write(orjson.dumps([import_answer(imported, settings, results), options]))
    return Head(JSON)


def _write_model(upload: Upload, imported: Imported, target: BinaryIO, settings: Settings) -> ImportResults:
    if imported.file is None:
        message = "Results can be written only into an IFC file, and these elements are JSON."
        raise NoAnswerError(Fault("elements", "needs_ifc_file", f"{message} Ask for JSON, with `results=true`."))
    results = import_results(imported, settings)
    with upload.path.open("rb") as source:
        target.writelines(model_with_results(source, imported, results))
    return results


def import_upload(upload: Upload, query: Mapping[str, Any], settings: Settings) -> Imported:
    """The systems of an IFC file or of elements in JSON. The first bytes tell which it is, and then its label."""
    with upload.path.open("rb") as stream:
        start = stream.read(1024)
        is_ifc = start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(_IFC_STARTS)
        label = JSON if upload.content_type.lower().startswith(JSON) else ""
        if is_ifc or media_type_of(start, label, if_unclear=CSV) != JSON:
            stream.seek(0)
            return import_file(stream, read_options(query, settings), settings)
    if upload.path.stat().st_size > settings.max_system_bytes:
        limit = f"{settings.max_system_bytes} bytes ({variable('max_system_bytes')})"
        raise TooLargeError(Fault("elements", "too_large", f"The elements are over the limit of {limit}."))
    try:
        with GcPaused():
            return import_request(read_object(upload.path.read_bytes(), settings), query, settings)
    except MalformedError as error:
        if upload.content_type.lower().startswith("application/octet-stream"):
            raise NoAnswerError(*error.errors) from None  # The contract takes any bytes under that label.
        raise
