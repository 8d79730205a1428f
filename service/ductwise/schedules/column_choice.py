"""Decides which of a table's columns is read as which field, by their headings and by `columns` and `ignore`."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from ductwise.engine.field import Text
from ductwise.errors import Fault, NoAnswerError, Notice, nearest_hint, printable
from ductwise.formats.cells import column_letters
from ductwise.quantities.numbers import UnreadableError
from ductwise.schedules.fields import ScheduleFields, TableOptions
from ductwise.schedules.headings import (
    FieldNames,
    Heading,
    NameMatch,
    added_unit,
    chosen_key,
    describe_column,
    key_of,
    split_unit,
    unit_in_heading,
)
from ductwise.schedules.table import Table, read_table
from ductwise.settings import Settings

COLUMNS = Text("columns", "For a table: which heading is which field, as in `flow=SF CFM;length=Run`.")
_MOST_FAULTS = 30
_BY_LETTER = re.compile(r"\$([A-Z]{1,3})\s*(?:[(\[].*[)\]])?")


def letter_in(text: str) -> str:
    """`C` for `$C` or `$C [cfm]`, which name a column by its place whatever its heading is. Otherwise it is ""."""
    match = _BY_LETTER.fullmatch(text.strip())
    return match[1] if match else ""


def read_columns_option(text: str, names: FieldNames) -> dict[str, str]:
    """The heading that `columns` gives for each field. Its text is such as `flow=SF CFM;length=Run`."""
    fields = {key_of(name): name for name in names.fields}
    chosen: dict[str, str] = {}
    faults: list[Fault] = []
    for pair in filter(str.strip, text.split(";")):
        written, _, heading = map(str.strip, pair.partition("="))
        name, shown = fields.get(key_of(written)), printable(pair.strip(), 80)
        if not heading:
            code, problem = "wrong_type", "Write each field with its heading, as in `flow=SF CFM;length=Run`."
        elif name is None:
            order = " Put the field first, and then the heading." if key_of(heading) in fields else ""
            hint = order or nearest_hint(written, names.fields)
            code, problem = "unknown_field", f"'{printable(written, 60)}' is no field that a column can hold.{hint}"
        elif name in chosen or chosen_key(heading) in map(chosen_key, chosen.values()):
            code, problem = "clash", "Name each field and each heading only once."
        else:
            chosen[name] = heading
            continue
        faults.append(Fault("columns", code, f"`columns` has '{shown}'. {problem}"))
        if len(faults) == _MOST_FAULTS:
            break
    if faults:
        raise NoAnswerError(*faults)
    return chosen


def with_headings(names: FieldNames, chosen: Mapping[str, str]) -> FieldNames:
    """The names, and before them the headings that the caller has `chosen`."""
    return names.with_chosen({name: heading for name, heading in chosen.items() if not letter_in(heading)})


def open_file(
    data: bytes, fields: ScheduleFields, options: TableOptions, settings: Settings, any_headings: bool = False
) -> Table:
    """A file's header and cells. If `columns` names a column by its letter, no heading need name a field."""
    chosen = read_columns_option(options.columns, fields.inputs)
    return read_table(
        data,
        with_headings(fields.inputs, chosen),
        settings,
        fields.row_limit,
        sheet=options.sheet,
        charset=options.charset,
        any_headings=any_headings or any(map(letter_in, chosen.values())),
    )


def as_option(heading: str) -> str:
    """A heading as it can stand in `columns` or `ignore`, where commas and semicolons separate and do not count."""
    return printable(" ".join(heading.replace(",", " ").replace(";", " ").split()))


def chosen_columns(header: Sequence[str], chosen: Mapping[str, str]) -> dict[int, str]:
    """The field of each column that `columns` names. A whole heading is tried first, and then one without its unit.

    Last, the caller may have added a unit in brackets to a heading that has none, as in `relative_speed=SF-SPD [%]`.
    """
    wholes, without_units = ([chosen_key(part(text)) for text in header] for part in (str, _name_in))
    letters = [column_letters(index) for index in range(len(header))]
    found: dict[int, str] = {}
    faults = []
    for name, heading in chosen.items():
        key, lead = chosen_key(heading), f"`columns` says that `{name}` is '{printable(heading, 60)}'"
        letter = letter_in(heading)
        indexes = _places(letter, letters) if letter else _places(key, wholes) or _places(key, without_units)
        if not indexes and not letter and added_unit(heading):
            indexes = _places(chosen_key(_name_in(heading)), wholes)
        if not indexes:
            is_two_pairs = "=" in heading
            cure = (
                " Separate the pairs with semicolons." if is_two_pairs else nearest_hint(heading, filter(None, header))
            )
            lacking = "column." if letter else f"heading.{cure}"
            faults.append(Fault("columns", "unknown_column", f"{lead}, and the table has no such {lacking}"))
        elif len(indexes) > 1:
            both = " and ".join(describe_column(index, header[index]) for index in indexes[:2])
            faults.append(Fault("columns", "repeated_column", f"{lead}, which fits columns {both}. Rename one."))
        elif found.setdefault(indexes[0], name) != name:
            faults.append(Fault("columns", "clash", f"{lead}, and that column is `{found[indexes[0]]}` already."))
    if faults:
        raise NoAnswerError(*faults)
    return found


def _name_in(heading: str) -> str:
    return split_unit(heading)[0]


def _places(key: str, keys: Sequence[str]) -> list[int]:
    return [index for index, other in enumerate(keys) if other == key]


def ignored_columns(header: Sequence[str], ignore: Collection[str], names: FieldNames) -> set[int]:
    """The columns that `ignore` names: by their heading, with or without its unit, or by their field.

    A name that is a whole heading means only that column. So `Length` does not also ignore `Length (m)` beside it. A
    column with no heading goes by its letter, and any column goes by `$` and its letter.
    """
    keys = {chosen_key(name) for name in ignore if not letter_in(name)} - {""}
    letters = set(map(letter_in, ignore))
    whole_headings = keys & set(map(key_of, header))
    ignored = {index for index in range(len(header)) if column_letters(index) in letters}
    for index, text in enumerate(header if keys else ()):
        match = names.find(text)
        by_name = {key_of(_name_in(text)), key_of(match.field.name) if match else ""} & keys
        is_whole = chosen_key(text or column_letters(index)) in keys
        if is_whole or (by_name if match and (match.by_alias or match.is_newer) else by_name - whole_headings):
            ignored.add(index)
    return ignored


def best_columns(header: Sequence[str], matches: Mapping[int, NameMatch]) -> tuple[list[int], dict[int, str]]:
    """The columns that have the best heading for their field, and why each of the others gives way.

    Two released headings that are as good as each other both stay, for `match_headings` to refuse.
    """
    by_field: dict[str, list[int]] = defaultdict(list)
    for index, match in matches.items():
        by_field[match.field.name].append(index)
    best: list[int] = []
    reasons: dict[int, str] = {}
    for name, indexes in by_field.items():
        first = min(indexes, key=lambda index: matches[index].rank)
        equals = [index for index in indexes if matches[index].rank == matches[first].rank]
        reason = f"column {column_letters(first)} is `{name}`"
        if matches[first].is_newer:
            # `CFM` beside `L/s` is one flow in two units, but `CFM` beside `CFM` is two flows.
            is_twice = sum(key_of(header[index]) == key_of(header[first]) for index in equals) > 1
            equals, reason = ([], f"several columns may be `{name}`") if is_twice else ([first], reason)
        best += equals
        reasons |= {index: reason for index in indexes if index not in equals}
    return sorted(best), reasons


def match_headings(header: Sequence[str], matches: Mapping[int, NameMatch]) -> dict[str, Heading]:
    """These columns' headings, by field name. Two for one field are refused, and so is a unit that does not fit."""
    headings: dict[str, Heading] = {}
    errors = []
    for index, match in matches.items():
        name, heading = match.field.name, Heading(index, header[index], match.field)
        try:
            heading = Heading(index, header[index], match.field, unit_in_heading(match), match.is_newer)
        except UnreadableError as error:
            other_cure = "" if match.is_chosen else " Or name the column in `ignore`."
            message = f"The heading of {heading.place} names `{name}`, {error.message}{other_cure}"
            errors.append(Fault(name, error.code, message))
        if (first := headings.setdefault(name, heading)) is not heading:
            cure = "Rename one, or name it in `ignore`, or name the other in `columns`."
            errors.append(
                Fault(name, "repeated_column", f"Both {first.place} and {heading.place} are `{name}`. {cure}")
            )
    if errors:
        raise NoAnswerError(*errors)
    return headings


def misspelt_columns(
    header: Sequence[str], names: FieldNames, skip: Collection[int], read: Collection[str]
) -> dict[int, Notice]:
    """A warning for each column whose heading looks like a misspelling of a field that is not among those `read`."""
    warnings = {}
    for index, text in enumerate(header):
        if index not in skip and not names.find(text) and (meant := names.find_misspelt(text)) and meant not in read:
            cure = f"If it is `{meant}`, rename it; if not, name it in `ignore`."
            warnings[index] = Notice("unknown_column", f"Column {describe_column(index, text)} was not read. {cure}")
    return warnings
