"""An answer as CSV or xlsx. The sections come with their inputs, so that the table can be edited and sent again."""

from collections.abc import Sequence
from dataclasses import replace
from typing import BinaryIO

from ductwise.engine.field import Quantity
from ductwise.errors import warnings_header
from ductwise.formats.csv_writing import CsvWriter
from ductwise.formats.media import CSV, XLSX, attachment_header, content_type_for
from ductwise.formats.xlsx_writing import XlsxWriter
from ductwise.jobs import Head
from ductwise.quantities import kinds
from ductwise.schedules.answer_layout import PREFIX
from ductwise.systems.input import fields
from ductwise.systems.input.shared_columns import shared_columns
from ductwise.systems.operation import Answer
from ductwise.systems.operations import OPERATIONS
from ductwise.systems.output import sheets
from ductwise.systems.output.input_table import input_table
from ductwise.systems.output.sheets import Cells

_REPEATED = {"id", "name", "from_node", "to_node", "shape", "diameter", "width", "height", "length", "internal"}
_FAN_PRESSURE = "fan_total_pressure"
RESULT_FIELDS = {_FAN_PRESSURE: Quantity(_FAN_PRESSURE, "The fan's total pressure.", kinds.PRESSURE)} | {
    column.name: column
    for operation in OPERATIONS.values()
    for output in operation.outputs
    if output.name == "sections"
    for column in vars(output)["item"].fields
}


def _sections(answer: Answer) -> list[Cells]:
    """A result that could be read as an input has a prefix."""
    results = [
        replace(column, name=PREFIX + column.name) if column.name in fields.SECTION_INPUTS.fields else column
        for column in sheets.result_table(answer, "sections")
        if column.name not in _REPEATED
    ]
    rows = answer.result["sections"]
    if (total := vars(answer.result).get("total_pressure")) is not None:
        results.append(Cells(_FAN_PRESSURE, answer.result.units["total_pressure"], [total] * len(rows)))
    warnings = [" ".join(one["message"] for one in own) for own in rows.column("warnings")]
    inputs = [*input_table(answer, standalone=True), *shared_columns(answer)]
    return [*inputs, *results, Cells("warnings", "", warnings)]


def _head(answer: Answer, media_type: str) -> Head:
    headers = attachment_header(answer.operation.name, media_type)
    return Head(content_type_for(media_type), headers | warnings_header(answer.result.warnings))


def write_csv(answer: Answer, target: BinaryIO) -> Head:
    columns, writer = _sections(answer), CsvWriter(target, decimal=answer.document.get("decimal"))
    writer.rows([[column.heading for column in columns]])
    writer.columns([column.values for column in columns])
    return _head(answer, CSV)


def write_xlsx(answer: Answer, target: BinaryIO) -> Head:
    figures, system, warnings = sheets.figures(answer), sheets.units_of(answer), answer.result.warnings
    tables = {
        "sections": _sections(answer),
        "summary": [
            Cells("output", "", [field.name for field, _ in figures]),
            Cells("value", "", [value for _, value in figures]),
            Cells("unit", "", [sheets.unit_of(field, system) for field, _ in figures]),
            Cells("meaning", "", [field.description for field, _ in figures]),
        ],
        **{name: sheets.result_table(answer, name) for name in sheets.records(answer) if name != "sections"},
        "fittings": sheets.fitting_table(answer),
        "warnings": [Cells(part, "", [getattr(one, part) for one in warnings]) for part in ("code", "message")],
    }
    with XlsxWriter(target) as writer:
        for name, columns in tables.items():
            writer.sheet(name, [_width(column.heading, column.values) for column in columns], frozen_rows=1)
            writer.rows([[column.heading for column in columns]], bold=True)
            writer.columns([column.values for column in columns])
    return _head(answer, XLSX)


def _width(heading: str, values: Sequence[object]) -> float:
    return min(max([10, len(heading), *(len(value) for value in values[:200] if isinstance(value, str))]) + 2, 70)
