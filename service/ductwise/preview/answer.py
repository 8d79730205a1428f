"""Describes how a table is read. One that the importer refuses for its headings is described too, with the errors."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from ductwise.errors import Fault, NoAnswerError, printable
from ductwise.formats.cells import cell_text, column_letters, is_blank
from ductwise.preview import fan_curves
from ductwise.preview.contents import SECTIONS, SYSTEM, Contents
from ductwise.preview.proposals import proposed_options
from ductwise.preview.rows import TableValues
from ductwise.preview.table_units import UNKNOWN, table_units
from ductwise.preview.values import default_unit
from ductwise.quantities.numbers import UnreadableError
from ductwise.schedules.column_choice import ignored_columns, read_columns_option
from ductwise.schedules.column_roles import named_columns
from ductwise.schedules.fields import TableOptions
from ductwise.schedules.headings import Heading, dimension_of, unit_in_heading
from ductwise.schedules.read import Schedule
from ductwise.schedules.table import Table
from ductwise.settings import Settings
from ductwise.systems.input.table import open_table
from ductwise.vocabulary.curve import CURVE

Json = dict[str, Any]
_VALUES_SHOWN = 4
_LONGEST_VALUE = 60
_OF_NO_USE_HERE = ("column_not_read", "unknown_column", "shared_value_unused")  # The columns' own notes say as much.


def describe(table: Table, contents: Contents, options: TableOptions, settings: Settings) -> Json:
    """The answer's `columns`, `fields`, `decimal`, `rows`, `errors` and `warnings`, and what `table_units` gives."""
    try:
        first = _open(table, contents, options, settings)
        is_curve = contents.name == CURVE.name
        schedule = _open(table, contents, proposed_options(first, is_curve), settings) if contents.is_pasted else first
    except NoAnswerError as refusal:
        return _refused(table, contents, options, refusal.errors)
    values = TableValues(schedule, settings, has_sections=contents.name in (SECTIONS, SYSTEM), whole=contents.is_pasted)
    by_index = {heading.index: heading for heading in schedule.headings.values()}
    stated = {name for name, heading in first.headings.items() if heading.unit}
    notes = _notes(first, schedule, values, is_curve)
    columns = []
    for index in range(len(table.header)):
        column = _column(table, index, values.texts(index, _VALUES_SHOWN)) | {"note": notes.get(index, "")}
        if heading := by_index.get(index):
            column |= _field_and_unit(heading, schedule, values.has_bare_numbers(heading), heading.field.name in stated)
        columns.append(column)
    errors: list[Fault] = []
    warnings = [warning for warning in schedule.warnings if warning.code not in _OF_NO_USE_HERE]
    if contents.is_pasted:
        errors += values.errors()
        warnings += values.warnings()
    if is_curve:
        unread = [index for index in schedule.other_columns if any(columns[index]["values"])]
        errors += fan_curves.curve_faults(schedule.headings, bool(unread))
        for index in unread:
            warnings += fan_curves.several_speeds(index, table.header[index], values.cells(index), schedule.decimal)
    if not schedule.headings and not errors:
        errors.append(Fault("columns", "no_header", "No column is read. Choose what each one holds."))
    return {
        "columns": columns,
        "fields": _fields(schedule.fields.inputs.fields),
        "decimal": values.decimal,
        "rows": values.rows() if contents.is_pasted else [],
        "errors": errors,
        "warnings": warnings,
        **(UNKNOWN if contents.is_pasted else table_units(schedule, values, settings)),
    }


def _open(table: Table, contents: Contents, options: TableOptions, settings: Settings) -> Schedule:
    if contents.name == SYSTEM:
        return open_table(table, options, settings)
    return Schedule(table, contents.fields, options, settings)


def _fields(fields: Mapping[str, Any]) -> list[Json]:
    dimensions = {name: dimension_of(field) for name, field in fields.items()}
    return [{"name": name, "units": list(of.units) if of else []} for name, of in dimensions.items()]


def _column(table: Table, index: int, texts: Sequence[str]) -> Json:
    """A column that is not read."""
    return {
        "letter": column_letters(index),
        "heading": printable(table.header[index], 100),
        "field": None,
        "unit": None,
        "assumed": False,
        "note": "",
        "values": [printable(text, _LONGEST_VALUE) for text in texts],
    }


def _field_and_unit(heading: Heading, schedule: Schedule, has_bare_numbers: bool, is_stated: bool) -> Json:
    dimension = dimension_of(heading.field)
    needs_unit = bool(has_bare_numbers and dimension and len(dimension.units) > 1)
    unit = heading.unit or (default_unit(heading.field, schedule.options.units) if needs_unit else None)
    return {"field": heading.field.name, "unit": unit and unit.symbol, "assumed": needs_unit and not is_stated}


def _notes(first: Schedule, schedule: Schedule, values: TableValues, is_curve: bool) -> dict[int, str]:
    """By column, why it is not read although its heading names something, or what to check about it."""
    notes = dict.fromkeys(schedule.result_columns, "This is a result, which is calculated again.")
    notes |= dict.fromkeys(schedule.earlier_answer, "An earlier answer added this column.")
    notes |= {index: f"It is not read as `{name}`, since {why}." for index, (name, why) in schedule.passed_over.items()}
    chosen = read_columns_option(first.options.columns, first.fields.inputs)
    for name, heading in first.headings.items():
        if name not in schedule.headings:
            notes[heading.index] = "A curve takes one pressure, and another column gives it."
        elif values.is_left_out(heading):
            notes[heading.index] = "It is left out of the rows whose other cells settle it."
        elif is_curve and name not in chosen:
            notes[heading.index] = fan_curves.doubt_about(heading)
    return notes


def _refused(table: Table, contents: Contents, options: TableOptions, errors: Sequence[Fault]) -> Json:
    """Each column as its heading alone has it, so that the caller can see which to change."""
    names = contents.fields.inputs
    try:
        matches = named_columns(table, names, read_columns_option(options.columns, names))
    except NoAnswerError:
        matches = named_columns(table, names, {})
    ignored = ignored_columns(table.header, options.ignore, names)
    block = next(table.blocks(), None)
    columns = []
    for index in range(len(table.header)):
        texts = (cell_text(cell).strip() for cell in (block.columns[index] if block else ()) if not is_blank(cell))
        column = _column(table, index, list(islice(texts, _VALUES_SHOWN)))
        if (match := matches.get(index)) and index not in ignored:
            column["field"] = match.field.name
            with suppress(UnreadableError):
                stated = unit_in_heading(match)
                unit = stated or default_unit(match.field, options.units)
                column |= {"unit": unit and unit.symbol, "assumed": bool(unit and not stated)}
        columns.append(column)
    fields = _fields(names.fields)
    return {
        "columns": columns,
        "fields": fields,
        "decimal": options.decimal,
        "rows": [],
        "errors": errors,
        "warnings": [],
        **UNKNOWN,
    }
