"""The forms that a system arrives in and that its answer leaves in. Route, job and command go by these alone."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, BinaryIO

from ductwise.engine.field import Text
from ductwise.errors import Notice
from ductwise.formats.media import CSV, HTML, JSON, XLSX, media_type_of, parse_content_type
from ductwise.formats.strict_json import read_object
from ductwise.jobs import Head, Upload
from ductwise.schedules.read import TableOptions
from ductwise.settings import Settings
from ductwise.systems.input.overrides import OVERRIDES, with_overrides
from ductwise.systems.input.table import read_sections
from ductwise.systems.operation import Answer, Operation
from ductwise.systems.output.csv_xlsx import write_csv, write_xlsx
from ductwise.systems.output.html.page import write_html
from ductwise.systems.output.results import write_json

__all__ = ["JSON", "OPTIONS", "TABLE_TYPES", "WRITERS", "Writer", "answer_upload"]

TABLE_TYPES = (CSV, XLSX)
# What a query or the command line can say beside the file.
OPTIONS = (
    *OVERRIDES,
    Text("ignore", "For a table: the columns that are not to be read, separated by commas."),
    Text("sheet", "For a workbook: the sheet to read. Unless set, it is the one whose header names most fields."),
)


@dataclass(frozen=True)
class Writer:
    """`suffix` is that of a file in this form."""

    suffix: str
    description: str
    write: Callable[[Answer, BinaryIO], Head]


def answer_upload(operation: Operation, upload: Upload, options: Mapping[str, Any], settings: Settings) -> Answer:
    """The answer to a document or to a table of sections. `options` are among `OPTIONS`."""
    data, overrides = upload.path.read_bytes(), dict(options)
    ignore, sheet = overrides.pop("ignore", "").split(","), overrides.pop("sheet", None)
    notices: list[Notice] = []
    if media_type_of(data, upload.content_type, upload.filename, if_unclear=JSON) != JSON:
        units, decimal = overrides.get("units", "si"), overrides.get("decimal")
        charset = parse_content_type(upload.content_type).charset
        document, notices = read_sections(data, TableOptions(units, decimal, ignore, sheet, charset), settings)
    else:
        document = read_object(data, settings)
        unused = [name for name in ("ignore", "sheet") if options.get(name)]
        notices = [Notice("unused_input", f"`{name}` is for a table, and this system is JSON.") for name in unused]
    del data
    answer = operation.answer(with_overrides(document, overrides), settings)
    answer.result.warnings[:0] = notices
    return answer


def _write_json(answer: Answer, target: BinaryIO) -> Head:
    write_json(answer.result, target)
    return Head(JSON)


# By media type. The first is the default.
WRITERS = {
    JSON: Writer(".json", "The answer.", _write_json),
    CSV: Writer(".csv", "The sections with their results. It can be edited and sent again.", write_csv),
    XLSX: Writer(".xlsx", "The same, with a sheet for each other table of the answer.", write_xlsx),
    HTML: Writer(".html", "A report with its charts, in one page that needs nothing else.", write_html),
}
