"""Takes a batch from its bytes to its answer, for the HTTP route and for the command line."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, BinaryIO

from ductwise.batch.compute import Batch
from ductwise.batch.from_json import JsonRows, take_rows
from ductwise.batch.from_table import TableRows, schedule_fields
from ductwise.batch.options import body_schema, read_options
from ductwise.batch.source import RowSource
from ductwise.batch.write import BatchWriter, Progress
from ductwise.calculations import CALCULATIONS
from ductwise.engine.calculation import Calculation
from ductwise.errors import Fault, MalformedError, NoAnswerError, printable, warnings_header
from ductwise.formats.media import CSV, JSON, XLSX, attachment_header, content_type_for, declared_charset, media_type_of
from ductwise.formats.strict_json import read_object
from ductwise.jobs import Head, Upload
from ductwise.jobs.form_parts import with_form_parts
from ductwise.jobs.gc_pause import GcPaused
from ductwise.schedules.fields import TableOptions
from ductwise.schedules.read import Schedule
from ductwise.schedules.table import too_many_rows
from ductwise.settings import Settings

MEDIA_TYPES = (JSON, CSV, XLSX)  # A batch is sent, and answered, in any of these.
FAILED_HEADER = "X-Ductwise-Failed"
COLUMNS_HEADER = "X-Ductwise-Columns"
DECIMAL_HEADER = "X-Ductwise-Decimal"


def job(
    upload: Upload, target: BinaryIO, settings: Settings, name: str, query: Mapping[str, Any], wanted: Sequence[str]
) -> Head:
    """Answers an uploaded batch of the calculation `name` into `target`. It runs in a child process.

    `wanted` is the media types that the caller accepts. The answer has the upload's own if that is among them, and
    otherwise the first.
    """
    calculation, data = CALCULATIONS[name], upload.path.read_bytes()
    sent = media_type_of(data, upload.content_type)
    media_type = sent if sent in wanted else wanted[0]
    writer = prepare(calculation, data, upload.content_type, with_form_parts(query, upload), settings)
    del data  # It may be tens of megabytes, which are better freed before the answer is made.
    writer.write(target, media_type)
    headers = {FAILED_HEADER: str(writer.counts.failed), "Vary": "Accept", "X-Content-Type-Options": "nosniff"}
    if media_type != JSON:
        headers |= attachment_header(calculation.route, media_type)
    if writer.schedule:
        headers |= _schedule_headers(writer.schedule)
    return Head(content_type_for(media_type), headers)


def prepare(
    calculation: Calculation,
    data: bytes,
    content_type: str,
    query: Mapping[str, Any],
    settings: Settings,
    progress: Progress | None = None,
) -> BatchWriter:
    """Reads the rows, and raises whatever refuses the batch as a whole. No row is computed until it is written.

    `content_type` is the sender's header, or "". `query` has passed its schema.
    """
    with GcPaused():
        is_json = media_type_of(data, content_type) == JSON
        rows, body = _read_json(calculation, data, settings) if is_json else ([], {})
        options = read_options(calculation, query, body, settings)
        batch = Batch(calculation, options.shared, settings)
        source: RowSource
        if is_json and options.columns:
            message = "`columns` is for a table, and these rows are JSON. Give their keys the names of the fields."
            raise NoAnswerError(Fault("columns", "unused_field", message))
        if is_json:
            source = JsonRows(rows, batch, options.ignore)
        else:
            charset = declared_charset(content_type)
            table_options = TableOptions(
                batch.units, batch.decimal, options.ignore, options.sheet, charset, batch.shared, options.columns
            )
            source = TableRows(Schedule(data, schedule_fields(calculation), table_options, settings), batch)
    return BatchWriter(source, batch, options.outputs, progress)


def _read_json(calculation: Calculation, data: bytes, settings: Settings) -> tuple[list[Any], dict[str, Any]]:
    """The rows of a JSON body, and its other keys once they have passed their schema."""
    # A body of nothing but `{},` would take twenty times its size in memory to parse.
    if data.count(b"{") + data.count(b"[") > max(2 * settings.max_batch_rows, settings.max_batch_bytes // 16):
        raise too_many_rows(settings, "max_batch_rows")
    body = read_object(data, settings)
    rows, errors = take_rows(body)
    try:
        body = body_schema(calculation).check(body)
    except MalformedError as error:
        errors += error.errors
    if errors:
        raise MalformedError(*errors)
    if len(rows) > settings.max_batch_rows:
        raise too_many_rows(settings, "max_batch_rows")
    return rows, body


def _schedule_headers(schedule: Schedule) -> dict[str, str]:
    """The headers that say how a table was read, since a CSV answer has no other place for that."""
    columns = {printable(heading.text, 60): name for name, heading in schedule.headings.items()}
    headers = {COLUMNS_HEADER: json.dumps(columns)}
    if schedule.decimal:
        headers[DECIMAL_HEADER] = schedule.decimal
    return headers | warnings_header(schedule.warnings)
