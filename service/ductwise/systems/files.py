"""The file formats that a system is read from and that its answer is written in, for the routes and the commands."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, BinaryIO

from ductwise.engine.field import Text
from ductwise.engine.merging import IN_JSON, IN_TABLE
from ductwise.errors import Notice
from ductwise.formats.media import CSV, HTML, JSON, SUFFIXES, XLSX, declared_charset, is_workbook, media_type_of
from ductwise.formats.strict_json import read_object
from ductwise.jobs import Head, Upload
from ductwise.schedules.column_choice import COLUMNS
from ductwise.schedules.fields import TableOptions
from ductwise.settings import Settings
from ductwise.systems.acoustics.sound import sound
from ductwise.systems.input.fields import INHERITED
from ductwise.systems.input.overrides import OVERRIDES, with_overrides
from ductwise.systems.input.run_table import errors_by_row
from ductwise.systems.input.shared_columns import SHARED
from ductwise.systems.input.table import SectionTable
from ductwise.systems.operation import Answer, Operation
from ductwise.systems.output.csv_xlsx import write_csv, write_xlsx
from ductwise.systems.output.html.page import write_html
from ductwise.systems.output.results import write_json
from ductwise.systems.table_answer import answer_table
from ductwise.systems.workbook.reading import is_system_workbook, read_workbook

TABLE_TYPES = (CSV, XLSX)
TABLE_OPTIONS = (
    Text("ignore", "For a table: the columns that are not to be read, separated by commas."),
    COLUMNS,
    Text("sheet", "For a workbook: the sheet to read. Unless set, it is the one whose header names most fields."),
)
OPTIONS = (*OVERRIDES, *TABLE_OPTIONS)  # The fields that a query or the command line can give beside the file.
_FOR_TABLES = tuple(field.name for field in TABLE_OPTIONS)
_SET_FOR_ROWS = {*INHERITED, *SHARED}  # A column can hold each of these too.


@dataclass(frozen=True)
class Writer:
    """Writes an answer in one media type. The contract shows its `description`."""

    media_type: str
    description: str
    write: Callable[[Answer, BinaryIO], Head]

    @property
    def suffix(self) -> str:
        """The suffix of its files, with the dot."""
        return SUFFIXES[self.media_type]


def answer_upload(operation: Operation, upload: Upload, options: Mapping[str, Any], settings: Settings) -> Answer:
    """Runs the operation on a whole document or a table of sections. `options` holds values for any of `OPTIONS`."""
    data = upload.path.read_bytes()
    overrides = {name: value for name, value in options.items() if name not in _FOR_TABLES}

    def run(read: SectionTable, clash: str = IN_TABLE) -> Answer:
        with errors_by_row(read.run_rows, read.may_be_schedule):
            answer = operation.answer(with_overrides(read.document, overrides, clash), settings)
        answer.result.warnings[:0] = read.warnings
        return answer

    whole = read_whole_document(data, upload, options, settings)
    if whole is None:
        return answer_table(data, table_options(upload, options), settings, run, for_sound=operation is sound)
    clash = IN_JSON.replace("JSON", "workbook") if is_workbook(data) else IN_JSON
    del data  # A large file is better freed before the system is solved.
    return run(whole, clash)


def read_whole_document(
    data: bytes, upload: Upload, options: Mapping[str, Any], settings: Settings
) -> SectionTable | None:
    """The document in JSON or in a workbook of ours. It is None if the upload is only a table of sections."""
    if media_type_of(data, upload.content_type, upload.filename, if_unclear=JSON) == JSON:
        read, form = SectionTable(read_object(data, settings), []), "JSON"
    elif is_system_workbook(data, settings):
        read, form = read_workbook(data, settings), "a whole document"
    else:
        return None
    unused = [name for name in _FOR_TABLES if options.get(name)]
    read.warnings.extend(
        Notice("unused_input", f"`{name}` is for a table, and this system is {form}.") for name in unused
    )
    return read


def table_options(upload: Upload, options: Mapping[str, Any]) -> TableOptions:
    """What the caller said about a table of sections."""
    return TableOptions(
        units=options.get("units", "si"),
        decimal=options.get("decimal"),
        ignore=options.get("ignore", "").split(","),
        sheet=options.get("sheet") or None,
        charset=declared_charset(upload.content_type),
        shared={name: value for name, value in options.items() if name in _SET_FOR_ROWS and str(value).strip()},
        columns=options.get("columns", ""),
    )


def _write_json(answer: Answer, target: BinaryIO) -> Head:
    write_json(answer.result, target)
    return Head(JSON)


_WRITERS = (
    Writer(JSON, "The answer.", _write_json),
    Writer(CSV, "The sections with their results. It can be edited and sent again.", write_csv),
    Writer(XLSX, "The same, with a sheet for each other table of the answer.", write_xlsx),
    Writer(HTML, "A report with its charts, in one page that needs nothing else.", write_html),
)
WRITERS = {writer.media_type: writer for writer in _WRITERS}  # The first is the default.
