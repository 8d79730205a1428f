"""Turns a CSV or xlsx table, with a row for each section, into a system's document."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ductwise.catalog.materials import FLEXIBLE
from ductwise.engine.columns import Column, Columns
from ductwise.engine.field import Quantity, SizeText
from ductwise.engine.output import to_caller_units
from ductwise.errors import DuctwiseError, Fault, NoAnswerError, Notice, first_few, listed
from ductwise.formats.cells import is_blank
from ductwise.physics.elementwise import Mask
from ductwise.schedules.column_choice import read_columns_option
from ductwise.schedules.fields import TableOptions
from ductwise.schedules.non_data_rows import row_labels
from ductwise.schedules.read import Schedule, ScheduleRows
from ductwise.schedules.table import Table
from ductwise.settings import Settings
from ductwise.systems.input import fields, run_table
from ductwise.systems.input.bad_cells import keep_bad_cells
from ductwise.systems.input.list_cells import LISTS, read_list
from ductwise.systems.input.other_columns import add_as_tags, unread_column_warnings
from ductwise.systems.input.overrides import with_overrides
from ductwise.systems.input.shared_columns import SHARED, shared_values
from ductwise.systems.input.sound_columns import (
    FAN_COLUMNS,
    join_bands,
    speaks_of_sound,
    take_rooms,
)
from ductwise.systems.input.table_fields import RUN_FIELDS, SOUND_NAMES, table_fields
from ductwise.vocabulary.air import AIR
from ductwise.vocabulary.wall import WALL

_NODES = ("from_node", "to_node")
_OF_AIR, _OF_THE_WALL = ({field.name for field in group.fields} for group in (AIR, WALL))
_MOST_ERRORS = 100
_MOST_ROWS_NAMED = 10

_Errors = defaultdict[int, list[Fault]]  # By the row's index.


class SectionTable(NamedTuple):
    """A table's `document`, and the `warnings` about how it was read. The rest is for `run_table.errors_by_row`."""

    document: dict[str, Any]
    warnings: list[Notice]
    run_rows: Sequence[int] = ()
    may_be_schedule: bool = False


def open_table(data: bytes | Table, options: TableOptions, settings: Settings, *, for_sound: bool = False) -> Schedule:
    """The table with its columns matched to a section's fields. One with no columns of nodes is a run.

    Its columns about sound are read if it is `for_sound`, or if it plainly has some.
    """
    named = read_columns_option(options.columns, table_fields(True, True, False).inputs)
    reads_sound, has_side = for_sound or not SOUND_NAMES.isdisjoint(named), fields.AIR_SIDE.name in named
    schedule = Schedule(data, table_fields(has_side, reads_sound, for_sound), options, settings)
    is_run = has_side or schedule.headings.keys().isdisjoint(_NODES)
    chosen = table_fields(is_run, reads_sound or speaks_of_sound(schedule.table.header), for_sound)
    return schedule if chosen is schedule.fields else Schedule(data, chosen, options, settings)


def read_sections(schedule: Schedule, settings: Settings, *, unfinished: bool = False) -> SectionTable:
    """The table as a document, with bare numbers in the `units` of its options.

    One bad cell refuses the whole table, since a system with a section missing would be another system. If it may
    be `unfinished`, such a cell is kept as text, with a warning.
    """
    if fields.AIR_SIDE.name not in schedule.fields.inputs.fields:
        return _read_rows(schedule, settings, is_run=False, unfinished=unfinished)
    may_be_schedule = run_table.may_be_a_schedule(schedule)
    with run_table.errors_by_row((), may_be_schedule):
        read = _read_rows(schedule, settings, is_run=True, unfinished=unfinished)
        return read._replace(may_be_schedule=may_be_schedule)


def _read_rows(schedule: Schedule, settings: Settings, *, is_run: bool, unfinished: bool) -> SectionTable:
    options = schedule.options
    required = () if is_run else fields.SECTION.required
    if absent := [name for name in required if name not in schedule.headings]:
        cure = f"A network needs the columns {listed(required, 'and')}. A run, which is one path, has no nodes."
        raise NoAnswerError(*(Fault(name, "missing", f"There is no `{name}` column. {cure}") for name in absent))
    block = schedule.table.whole()
    rows = schedule.read(block)
    errors = _cell_errors(rows, required)
    values = _document_values(rows.columns, options.units, settings, errors)
    join_bands(values, errors)
    non_data = run_table.non_data_rows_of_run(rows, errors) if is_run else _non_data_rows(rows, values, errors)
    rooms = take_rooms(values, non_data, block.first, errors)
    schedule.review(rows, non_data)
    refusing, bad_cells = keep_bad_cells(rows, values, errors, non_data) if unfinished else (errors, [])
    if located := rows.located_errors(refusing, non_data):
        raise NoAnswerError(*[error for row in sorted(located) for error in located[row]][:_MOST_ERRORS])
    data_rows = [row for row in range(block.size) if row not in non_data]
    if not data_rows:
        raise NoAnswerError(Fault("sections", "missing", "The table has a header and no sections. Add a row."))

    of_system = {name: values.pop(name) for name in (*SHARED, *FAN_COLUMNS) if name in values}
    shared = shared_values(of_system, data_rows, block.first)
    shared.setdefault("fan_node", options.shared.get("fan_node"))  # The fan's other columns need its node.
    sections = {
        row: {name: cells[row] for name, cells in values.items() if cells[row] is not None} for row in data_rows
    }
    add_as_tags(sections, schedule, block)
    if is_run:
        run_table.number_repeated_ids(sections.values(), schedule)
    document = {"units": options.units, "sections": list(sections.values())} | ({"rooms": rooms} if rooms else {})
    if schedule.decimal and (bad_cells or values.keys() & {"fittings", "sizes"}):  # Their numbers are still text.
        document["decimal"] = schedule.decimal
    run_rows = [block.first + row for row in data_rows] if is_run else []
    switched_on = {name for name in schedule.fields.switches if shared.get(name) or options.shared.get(name)}
    warnings = [*bad_cells, *_warnings(rows, non_data, _blank_cells(rows, is_run, switched_on), is_run)]
    warnings += run_table.warn_of_unlabelled_sum({block.first + row: section for row, section in sections.items()})
    return SectionTable(dict(with_overrides(document, shared)), warnings, run_rows)


def _cell_errors(rows: ScheduleRows, required: Sequence[str]) -> _Errors:
    """The errors of bad cells and of empty required ones, with each row's in the order of its columns."""
    errors: _Errors = defaultdict(list)
    for name in required:
        for row in np.flatnonzero(~rows.columns[name].is_set).tolist():
            errors[row].append(Fault(name, "missing", f"`{name}` is empty. Every section needs one."))
    for row, raised in Columns(rows.block.size, fields.SECTION_INPUTS, rows.columns.values()).errors().items():
        errors[row] += [fault for error in raised for fault in error.errors]
    order: dict[str | None, int] = {name: heading.index for name, heading in rows.schedule.headings.items()}
    for row_errors in errors.values():
        row_errors.sort(key=lambda error: order.get(error.field, len(rows.block.columns)))
    return errors


def _document_values(
    columns: Mapping[str, Column], units: str, settings: Settings, errors: _Errors
) -> dict[str, list[Any]]:
    """Each field's values as a document holds them, with None for an empty cell. A `size` becomes its sides."""
    values: dict[str, list[Any]] = {}
    for name, column in columns.items():
        field = column.field
        if isinstance(field, Quantity | SizeText):
            kind = (field if isinstance(field, Quantity) else field.diameter).kind
            for side, numbers in column.numbers.items():
                exact = column.exact.get(side, np.nan)
                bare = np.where(np.isnan(exact), to_caller_units(numbers, kind, units), exact)
                words = np.array([label if isinstance(label, str) else None for label in column.labels], object)
                cells = np.where(column.is_set & ~np.isnan(bare), bare, words[column.codes]).tolist()
                values[side] = _merge_sides(side, values[side], cells, errors) if side in values else cells
        elif name in LISTS:
            values[name] = _read_lists(column, settings, errors)
        else:
            values[name] = [column.labels[code] for code in column.codes.tolist()]
    return values


def _merge_sides(name: str, first: list[Any], second: list[Any], errors: _Errors) -> list[Any]:
    """Joins a column such as `width` with the widths from `size`. Where the two agreed, one is unset already."""
    pairs = list(zip(first, second, strict=True))
    for row, pair in enumerate(pairs):
        if None not in pair:
            errors[row].append(Fault("size", "clash", f"`size` and `{name}` disagree. Correct one, or leave it empty."))
    return [other if value is None else value for value, other in pairs]


def _read_lists(column: Column, settings: Settings, errors: _Errors) -> list[Any]:
    """Each row's list. A text that several rows have is read once."""
    by_code: list[Any] = []
    for label in column.labels:
        try:
            by_code.append(read_list(column.field.name, label, settings) if isinstance(label, str) else None)
        except DuctwiseError as error:
            by_code.append(error)
    cells = [by_code[code] for code in column.codes.tolist()]
    for row, cell in enumerate(cells):
        if isinstance(cell, DuctwiseError):
            errors[row] += cell.errors
    return cells


def _non_data_rows(rows: ScheduleRows, values: Mapping[str, list[Any]], errors: _Errors) -> set[int]:
    """The nodes settle the doubtful cases: an `id` alone is a heading, and a row between two nodes is a section."""
    id_index = rows.schedule.headings["id"].index
    others = [cells for index, cells in enumerate(rows.block.columns) if index != id_index]
    only_an_id = {row for row in errors if all(is_blank(cells[row]) for cells in others)}
    candidates = rows.non_data_rows(errors) | only_an_id
    return rows.header_rows | {row for row in candidates if not all(_is_node(values[name][row]) for name in _NODES)}


def _is_node(value: Any) -> bool:
    """False for an empty cell, and for the `From` or `To` of a repeated header."""
    match = RUN_FIELDS.inputs.find(value) if isinstance(value, str) else None
    return value is not None and not (match and match.field.name in _NODES)


def _warnings(
    rows: ScheduleRows, non_data: Collection[int], blanks: Iterable[tuple[Mask, Notice]], is_run: bool
) -> Iterator[Notice]:
    schedule, block = rows.schedule, rows.block
    for warning in schedule.warnings:
        if not (warning.code == "other_sheets" and schedule.earlier_answer):  # We wrote an answer's other sheets.
            yield warning
    if named := first_few(row_labels(block, non_data), _MOST_ROWS_NAMED):
        why = "" if is_run else " join no nodes, and"
        yield Notice("rows_passed_over", f"These rows{why} were taken for headings or totals: {named}.")
    if is_run:
        yield from run_table.warn_if_no_run(schedule)
    yield from unread_column_warnings(schedule, block)
    for where, warning in [*rows.warnings, *blanks]:
        if numbers := [str(block.first + row) for row in np.flatnonzero(where).tolist() if row not in non_data]:
            named = first_few(numbers, _MOST_ROWS_NAMED)
            yield Notice(warning.code, f"Row{'s' * (len(numbers) > 1)} {named}: {warning.message}")


def _blank_cells(rows: ScheduleRows, is_run: bool, switched_on: Collection[str]) -> Iterator[tuple[Mask, Notice]]:
    """The blanks that are not usual in a system.

    A blank flow or loss is usual, and so is blank air where that is carried along, and any blank in a table of ours.
    A blank rise is usual unless the table writes 0 for its other level ducts.
    """
    columns = Columns(rows.block.size, fields.SECTION_INPUTS, rows.columns.values())
    has_length, carries_air = columns.has("length"), "heat_transfer" in switched_on
    for name, blank in () if rows.schedule.earlier_answer else rows.unfilled_cells():
        place = rows.schedule.headings[name].place
        if name == "length":
            only_fittings = columns.has("fittings", "loss_coefficient") & ~columns.has(*run_table.SIZES)
            is_duct = ~columns.has("equipment_pressure_drop") & ~(only_fittings & is_run)
            yield blank & is_duct, Notice("blank_cell", f"The cell in {place} is blank, so 0 stood in for it.")
        elif name == "rise" and "stack_effect" in switched_on and (columns.number("rise") == 0).any():
            yield blank & has_length, Notice("blank_cell", f"The cell in {place} is blank, so the duct is level.")
        elif name in _OF_THE_WALL or (name in _OF_AIR and not (carries_air and name in fields.CARRIED_AIR)):
            where = blank & has_length if name in _OF_THE_WALL else blank
            if name == "compression":  # Rigid duct has none.
                where &= columns.equals("material", FLEXIBLE)
            yield where, Notice("blank_cell", f"The cell in {place} is blank, so a default stood in for it.")
