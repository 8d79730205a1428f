"""An answer as CSV or xlsx. The sections come with their inputs, so that the table can be edited and sent again."""

from collections.abc import Sequence
from dataclasses import replace
from typing import BinaryIO

from ductwise.engine.field import Quantity
from ductwise.errors import warnings_header
from ductwise.formats.cells import Dialect, text_of
from ductwise.formats.csv_writing import CsvWriter
from ductwise.formats.media import CSV, XLSX, attachment_header, content_type_for
from ductwise.formats.xlsx_writing import XlsxWriter
from ductwise.jobs import Head
from ductwise.quantities import kinds
from ductwise.schedules.answer_layout import PREFIX
from ductwise.systems.analysis.balancing import BALANCING_COLUMNS
from ductwise.systems.input import fields
from ductwise.systems.input.shared_columns import shared_columns
from ductwise.systems.operation import Answer
from ductwise.systems.operations import OPERATIONS
from ductwise.systems.output import sheets
from ductwise.systems.output.input_table import input_table
from ductwise.systems.output.model_sheets import element_labels, with_elements, with_model_notes
from ductwise.systems.output.sheets import SheetColumn
from ductwise.systems.output.sound_columns import ROOM_RESULT_FIELDS, room_results, sound_inputs
from ductwise.systems.sizing.resize import PREVIOUS_SIDES
from ductwise.vocabulary.sound import band_fields, is_spectrum

# These results only repeat an input, so the table leaves them out.
_ECHOED = {"id", "name", "from_node", "to_node", "shape", "diameter", "width", "height", "length", "internal"}
_FAN_PRESSURE = "fan_total_pressure"
_SHEETS_ONLY_WITH_ROWS = ("balancing", "resized")  # These tables are empty for most systems.
_DAMPER_RESULTS = {column.name: column for column in BALANCING_COLUMNS}
# These are the columns of results, which the reader of a table must know when the table is sent back.
RESULT_FIELDS = {
    _FAN_PRESSURE: Quantity(_FAN_PRESSURE, "The fan's total pressure.", kinds.PRESSURE),
    **_DAMPER_RESULTS,
} | {
    column.name: column
    for operation in OPERATIONS.values()
    for output in operation.outputs
    if output.name == "sections"
    for field in vars(output)["item"].fields
    for column in (band_fields(field) if is_spectrum(field) else (field,))
    if column.name != "elements"
}
_PREVIOUS_SIDES = {side.name: side for side in PREVIOUS_SIDES}
RESULT_FIELDS |= _PREVIOUS_SIDES | ROOM_RESULT_FIELDS


def _section_table(answer: Answer) -> list[SheetColumn]:
    """The sections' inputs, their results and their warnings. A result with the name of an input gets a prefix."""
    results = [
        replace(column, name=PREFIX + column.name) if column.name in fields.SECTION_INPUTS.fields else column
        for column in sheets.result_table(answer, "sections")
        if column.name not in _ECHOED
    ]
    if vars(answer.result).get("resized"):
        results[:0] = [column for column in sheets.result_table(answer, "resized") if column.name in _PREVIOUS_SIDES]
    rows = answer.result["sections"]
    if (total := vars(answer.result).get("total_pressure")) is not None:
        results.append(SheetColumn(_FAN_PRESSURE, answer.result.units["total_pressure"], [total] * len(rows)))
    warnings = [" ".join(warning["message"] for warning in of_row) for of_row in rows.column("warnings")]
    inputs = [*input_table(answer, standalone=True), *shared_columns(answer), *sound_inputs(answer)]
    return [*inputs, *results, *_damper_columns(answer), *room_results(answer), SheetColumn("warnings", "", warnings)]


def _damper_columns(answer: Answer) -> list[SheetColumn]:
    """Where there are boxes or branch dampers, what each of them and each terminal takes, on its section's row."""
    result, units = answer.result, sheets.units_of(answer)
    if not vars(result).get("balancing"):
        return []
    rows = {row["id"]: row for table in ("terminals", "balancing") for row in result[table]}
    ids = result["sections"].column("id")
    return [
        SheetColumn(name, sheets.unit_of(field, units), [rows[one][name] if one in rows else None for one in ids])
        for name, field in _DAMPER_RESULTS.items()
    ]


def _download_head(answer: Answer, media_type: str) -> Head:
    headers = attachment_header(answer.operation.name, media_type)
    return Head(content_type_for(media_type), headers | warnings_header(answer.result.warnings))


def write_csv(answer: Answer, target: BinaryIO) -> Head:
    """Write the table of sections to `target`, and give its content type and headers."""
    columns = _section_table(answer)
    if answer.model_notes:
        columns = with_elements(columns, element_labels(answer))
    is_ascii = all(text_of(column.values).isascii() for column in columns if column.name != "warnings")
    writer = CsvWriter(target, Dialect.for_text(is_ascii), answer.document.get("decimal"))
    writer.rows([[column.heading for column in columns]])
    writer.columns([column.values for column in columns])
    return _download_head(answer, CSV)


def write_xlsx(answer: Answer, target: BinaryIO) -> Head:
    """Write a workbook to `target`: the sections, a summary, the other tables, the fittings and the warnings.

    For `sound`, the acoustic elements stand in place of the fittings.
    """
    summary, units, warnings = sheets.summary_outputs(answer), sheets.units_of(answer), answer.result.warnings
    left_out = {"sections", *(name for name in _SHEETS_ONLY_WITH_ROWS if not vars(answer.result).get(name))}
    others = [name for name in sheets.table_fields(answer) if name not in left_out]
    nested = "elements" if "rooms" in others else "fittings"
    tables = {
        "sections": _section_table(answer),
        "summary": [
            SheetColumn("output", "", [field.name for field, _ in summary]),
            SheetColumn("value", "", [value for _, value in summary]),
            SheetColumn("unit", "", [sheets.unit_of(field, units) for field, _ in summary]),
            SheetColumn("meaning", "", [field.description for field, _ in summary]),
        ],
        **{name: sheets.result_table(answer, name) for name in others},
        nested: sheets.nested_table(answer, nested),
        "warnings": [
            SheetColumn(part, "", [getattr(warning, part) for warning in warnings]) for part in ("code", "message")
        ],
    }
    with XlsxWriter(target) as writer:
        for name, columns in with_model_notes(tables, answer).items():
            writer.sheet(name, [column_width(column.heading, column.values) for column in columns], frozen_rows=1)
            writer.rows([[column.heading for column in columns]], bold=True)
            writer.columns([column.values for column in columns])
    return _download_head(answer, XLSX)


def column_width(heading: str, values: Sequence[object]) -> float:
    """A width in characters that fits the heading and the texts in the first rows, within limits."""
    return min(max([10, len(heading), *(len(value) for value in values[:200] if isinstance(value, str))]) + 2, 70)
