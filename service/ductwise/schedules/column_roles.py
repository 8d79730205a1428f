"""Sorts a table's columns into inputs, results, our own from an earlier answer, and the rest."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from ductwise.errors import Fault, NoAnswerError
from ductwise.formats.cells import column_letters
from ductwise.schedules.answer_layout import PREFIX, earlier_answer_columns
from ductwise.schedules.column_choice import (
    best_columns,
    chosen_columns,
    ignored_columns,
    letter_in,
    match_headings,
    misspelt_columns,
)
from ductwise.schedules.fields import ScheduleFields, TableOptions
from ductwise.schedules.header_rows import row_texts, unit_in_cell
from ductwise.schedules.headings import (
    FieldNames,
    NameMatch,
    added_unit,
    chosen_key,
    describe_column,
    dimension_of,
    split_unit,
)
from ductwise.schedules.logs import with_running_speed
from ductwise.schedules.newer_columns import NewerColumns
from ductwise.schedules.result_columns import results_of_flow_and_size
from ductwise.schedules.table import Table
from ductwise.settings import Settings


class ColumnRoles:
    """What each column is, by its index in the table's header. `chosen` is the caller's heading for some fields.

    Attributes:
        headings: The columns that are read, by field name.
        earlier_answer: The columns that an earlier answer of ours added, each with the name of what it holds.
        results: The columns that hold results of the file's own, and are not read.
        result_inputs: Those that have an input's name, such as `Velocity`, each with that name.
        others: All the columns that are neither read, nor ignored, nor ours.
        misspelt: A warning for each of those whose heading is nearly a field's name.
        passed_over: For each of those whose heading names a field: that field, and why the column is not read.
    """

    def __init__(
        self, table: Table, fields: ScheduleFields, options: TableOptions, chosen: Mapping[str, str], settings: Settings
    ) -> None:
        header, inputs, outputs = table.header, fields.inputs, FieldNames(fields.outputs.values())
        self.earlier_answer = earlier_answer_columns(header, fields)
        chosen_at = chosen_columns(header, chosen)
        self._refuse_taken(table, chosen_at, options.ignore)
        skipped = ignored_columns(header, options.ignore, inputs) | set(self.earlier_answer)
        skipped |= {index for index, text in enumerate(header) if text.startswith(PREFIX)}
        skipped -= chosen_at.keys()
        candidates = {index: text for index, text in enumerate(header) if index not in skipped}
        named = {index: match for index, match in named_columns(table, inputs, chosen).items() if index in candidates}
        if fields.is_log:
            named = with_running_speed(named, inputs, options.shared)

        newer = NewerColumns(table, named, fields)
        reasons = newer.misfits(options.units, settings) | {
            index: options.held_back[match.field.name]
            for index, match in named.items()
            if match.is_newer and match.field.name in options.held_back
        }
        matches = _without(named, reasons)
        self.result_inputs = {
            index: name
            for index, name in results_of_flow_and_size(table, matches, options.shared, fields.rules).items()
            if index not in chosen_at
        }
        results = {index for index, text in candidates.items() if index not in named and _is_output(text, outputs)}
        if not fields.has_sizing_targets:  # If it has, `unset_results` decides for each row.
            results |= self.result_inputs.keys()
        self.results = sorted(results)

        best, outranked = best_columns(header, _without(matches, results))
        reasons |= outranked | newer.beside_rivals(best)
        self.passed_over = {index: (named[index].field.name, why) for index, why in reasons.items()}
        self.headings = match_headings(header, {index: named[index] for index in best if index not in reasons})
        self.misspelt = misspelt_columns(header, inputs, {*skipped, *results, *chosen_at}, self.headings)
        self.others = sorted(candidates.keys() - {heading.index for heading in self.headings.values()})

    def _refuse_taken(self, table: Table, chosen_at: Collection[int], ignore: Collection[str]) -> None:
        """Refuses a column in `columns` that is also in `ignore`, or that the answer would write over."""
        for index in chosen_at:
            lead = f"`columns` names column {describe_column(index, table.header[index])}"
            if index in self.earlier_answer:
                message = f"{lead}, which an earlier answer added and this one would write over. Rename the column."
                raise NoAnswerError(Fault("columns", "clash", message))
            by_heading = {chosen_key(name) for name in ignore if not letter_in(name)} - {""}
            if chosen_key(table.header[index]) in by_heading or column_letters(index) in map(letter_in, ignore):
                raise NoAnswerError(Fault("columns", "clash", f"{lead}, and so does `ignore`. Keep one."))


def named_columns(table: Table, names: FieldNames, chosen: Mapping[str, str]) -> dict[int, NameMatch]:
    """The field and the unit that each column's heading names, or that the caller has `chosen` for it."""
    chosen_at = chosen_columns(table.header, chosen)
    matches = (
        _chosen_match(table, index, names, chosen_at[index], chosen[chosen_at[index]])
        if index in chosen_at
        else names.find(text)
        for index, text in enumerate(table.header)
    )
    return {index: match for index, match in enumerate(matches) if match}


def _chosen_match(table: Table, index: int, names: FieldNames, name: str, written: str) -> NameMatch | None:
    """A unit after a heading is for one that has none. A unit after a letter takes the place of the heading's."""
    heading = table.header[index]
    match = names.with_chosen({name: heading}).find(heading)
    if match is None:
        return None
    if not letter_in(written):
        unit = added_unit(written)
        return replace(match, unit_text=unit) if unit and not split_unit(heading)[1] else match
    # A row of units is joined only to the headings that name a field, so this column's may still stand under it.
    dimension = dimension_of(match.field)
    under = (unit_in_cell(row_texts(row, index + 1)[index]) for row in table.top[table.header_row + 1 :])
    units_under = (text for text in under if dimension and text and dimension.find(text))
    return replace(match, unit_text=split_unit(written)[1] or match.unit_text or next(units_under, ""))


def _without(matches: Mapping[int, NameMatch], indexes: Collection[int]) -> dict[int, NameMatch]:
    return {index: match for index, match in matches.items() if index not in indexes}


def _is_output(heading: str, outputs: FieldNames) -> bool:
    """A unit alone is not taken for a result, since it may well be an input that the caller expects to count."""
    match = outputs.find(heading)
    return match is not None and not match.is_only_a_unit
