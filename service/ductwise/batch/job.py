"""A batch from its bytes to its answer, for the HTTP route and for the command line."""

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
from ductwise.errors import MalformedError, printable, warnings_header
from ductwise.formats import csv_writing
from ductwise.formats.media import CSV, JSON, XLSX, media_type_of, parse_content_type
from ductwise.formats.strict_json import read_object
from ductwise.jobs import Head, Upload
from ductwise.jobs.gc_pause import gc_paused
from ductwise.schedules.read import Schedule, TableOptions
from ductwise.schedules.table import too_many_rows
from ductwise.settings import Settings

MEDIA_TYPES = {JSON: "json", CSV: "csv", XLSX: "xlsx"}  # with their files' extensions
FAILED_HEADER = "X-Ductwise-Failed"
COLUMNS_HEADER = "X-Ductwise-Columns"
DECIMAL_HEADER = "X-Ductwise-Decimal"


@gc_paused()
def prepare(
    calculation: Calculation,
    data: bytes,
    content_type: str,
    query: Mapping[str, Any],
    settings: Settings,
    progress: Progress | None = None,
) -> BatchWriter:
    """Reads the rows, and raises whatever refuses the batch as a whole. `query` has passed its schema."""
    source: RowSource
    if media_type_of(data, content_type) == JSON:
        # A body of nothing but `{},` would take twenty times its size to parse.
        if data.count(b"{") + data.count(b"[") > max(2 * settings.max_batch_rows, settings.max_batch_bytes // 16):
            raise too_many_rows(settings, "max_batch_rows")
        body = read_object(data, settings)
        rows, faults = take_rows(body)
        try:
            body = body_schema(calculation).check(body)
        except MalformedError as error:
            faults += error.errors
        if faults:
            raise MalformedError(*faults)
        if len(rows) > settings.max_batch_rows:
            raise too_many_rows(settings, "max_batch_rows")
        options = read_options(calculation, query, body, settings)
        batch = Batch(calculation, options.shared, settings)
        source = JsonRows(rows, batch, options.ignore)
    else:
        options = read_options(calculation, query, {}, settings)
        batch = Batch(calculation, options.shared, settings)
        charset = parse_content_type(content_type).charset
        table_options = TableOptions(batch.units, batch.decimal, options.ignore, options.sheet, charset, batch.shared)
        source = TableRows(Schedule(data, schedule_fields(calculation), table_options, settings), batch)
    return BatchWriter(source, batch, options.outputs, progress)


def job(
    upload: Upload, target: BinaryIO, settings: Settings, name: str, query: Mapping[str, Any], wanted: Sequence[str]
) -> Head:
    """Of the `wanted` media types, the request's own is used if it is one."""
    calculation, data = CALCULATIONS[name], upload.path.read_bytes()
    sent = media_type_of(data, upload.content_type)
    media_type = sent if sent in wanted else wanted[0]
    writer = prepare(calculation, data, upload.content_type, query, settings)
    del data
    writer.write(target, media_type)
    headers = {FAILED_HEADER: str(writer.counts.failed), "Vary": "Accept", "X-Content-Type-Options": "nosniff"}
    if media_type != JSON:
        headers["Content-Disposition"] = f'attachment; filename="{calculation.route}.{MEDIA_TYPES[media_type]}"'
    if schedule := writer.schedule:
        columns = {printable(heading.text, 60): name for name, heading in schedule.headings.items()}
        headers[COLUMNS_HEADER] = json.dumps(columns)
        headers |= {DECIMAL_HEADER: schedule.decimal} if schedule.decimal else {}
        headers |= warnings_header(schedule.warnings)
    return Head(csv_writing.CONTENT_TYPE if media_type == CSV else media_type, headers)
