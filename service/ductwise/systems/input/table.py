"""A CSV or xlsx table, a row for each section, as a system document."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ductwise.engine.columns import Column
from ductwise.engine.field import Quantity, SizeText, Text
from ductwise.errors import DuctwiseError, Fault, NoAnswerError, Notice, listed, printable
from ductwise.formats.cells import cell_text, column_letters, is_blank
from ductwise.formats.media import is_workbook
from ductwise.quantities import kinds
from ductwise.schedules.answer_layout import PREFIX
from ductwise.schedules.cell_reader import CellReader
from ductwise.schedules.decimals import MIXED, settle_decimal
from ductwise.schedules.headings import (
    ALIASES,
    FieldNames,
    Heading,
    ignored_columns,
    key_of,
    match_headings,
    misspelt_columns,
    split_unit,
)
from ductwise.schedules.non_data_rows import passed_rows
from ductwise.schedules.result_columns import merge_sizes
from ductwise.schedules.table import Block, Table, overfull_fault, read_table
from ductwise.settings import Settings
from ductwise.systems.input import fields
from ductwise.systems.input.list_cells import LISTS, read_list
from ductwise.systems.input.overrides import OVERRIDES, with_overrides
from ductwise.systems.input.shared_columns import SHARED, shared_values
from ductwise.systems.output.csv_xlsx import RESULT_NAMES

_NAMES = FieldNames(
    (*fields.SECTION.fields, *SHARED.values(), *(Text(name, "") for name in LISTS)),
    {
        **ALIASES,
        "id": ("section", "section id"),
        "from_node": ("from",),
        "to_node": ("to",),
        "fittings": ("fitting",),
        "loss_coefficient": ("zeta", "ζ"),
    },
)
_MOST_FAULTS = 100
_GUARD = re.compile(r"^'(?=\s*[=+\-@＝＋－＠])")  # what our CSV puts before a text that begins like a formula
_BESIDE = {key_of(field.name): field.name for field in OVERRIDES}
_LIKE_A_LOSS = re.compile(
    r"loss|drop|coeff|elbow|bend|damper|fitting|eq.*length|^[Σ∑]? ?[ckζ]o?$|(?<![a-z])(?:[dΔ]p|pd|zeta|tees?)(?![a-z])",
    re.IGNORECASE,
)
Faults = dict[int, list[Fault]]


def read_sections(
    data: bytes,
    system: str,
    decimal: str | None,
    ignore: Collection[str],
    sheet: str | None,
    settings: Settings,
    charset: str,
) -> tuple[dict[str, Any], list[Notice]]:
    """The document, its numbers bare and in `system`, and the doubts about the table."""
    table = read_table(data, _NAMES, settings, "max_sections", sheet=sheet, charset=charset)
    header, block = table.header, table.whole()
    ours = {at for at, text in enumerate(header) if text.startswith(PREFIX)}
    if ours:  # a table that we wrote
        ours |= {at for at, text in enumerate(header) if split_unit(text)[0] in RESULT_NAMES and not _NAMES.find(text)}
    skip = ours | ignored_columns(header, ignore, _NAMES)
    read = match_headings(header, _NAMES, skip)
    if absent := [name for name in fields.SECTION.required if name not in read]:
        cure = f"A table of sections needs the columns {listed(fields.SECTION.required, 'and')}."
        raise NoAnswerError(*(Fault(name, "missing", f"There is no `{name}` column. {cure}") for name in absent))
    settled = decimal or settle_decimal(table, read.values(), skip)
    columns = {
        name: CellReader(heading.field, system, settled, settings, heading.unit).read(block.columns[heading.index])
        for name, heading in read.items()
    }
    if ours and not is_workbook(data):
        for column in columns.values():
            column.labels[:] = [_GUARD.sub("", one) if isinstance(one, str) else one for one in column.labels]
    _drop_own_results(columns)
    faults = _cell_faults(columns, table, block)
    values = _values(columns, system, settings, faults)
    passed = passed_rows(block, header, {read[name].index: column for name, column in columns.items()}, faults)
    passed |= {row for row in faults if _only_a_label(block, row, read["id"].index)}
    # Whatever it is called, a row that joins two nodes is a section; only a repeated header is not.
    passed = {row for row in passed if not _joins_nodes(values, row, read)}
    rows = [row for row in range(block.size) if row not in passed]
    if located := [_located(fault, block.first + row, read) for row in rows for fault in faults.get(row, ())]:
        raise NoAnswerError(*located[:_MOST_FAULTS])
    if not rows:
        raise NoAnswerError(Fault("sections", "missing", "The table has a header and no sections. Add a row."))
    shared = shared_values({name: values.pop(name) for name in SHARED if name in values}, rows, block.first)
    sections = [{name: cells[row] for name, cells in values.items() if cells[row] is not None} for row in rows]
    used = skip | {heading.index for heading in read.values()}
    _keep_other_columns(sections, rows, table, block, used)
    document = {"units": system, "sections": sections}
    if settled and settled != MIXED and read.keys() & {"fittings", "sizes"}:
        document["decimal"] = settled
    notices = [
        *(() if ours else table.notices),
        *misspelt_columns(header, _NAMES, skip, read).values(),
        *_passed_notice(passed, block),
    ]
    notices += _unread_notices(header, block, used, read)
    return dict(with_overrides(document, shared)), notices


def _drop_own_results(columns: Mapping[str, Column]) -> None:
    """Beside a size, a schedule's `Velocity`, `Friction` and `Area` are its results and no input."""
    merge_sizes(columns)
    sides = {name: columns[name].codes != 0 if name in columns else False for name in ("width", "height")}
    sized = np.zeros(len(columns["id"].codes), bool) | (sides["width"] & sides["height"])
    for name in {"diameter", "size"} & set(columns):
        sized |= columns[name].codes != 0
    for name in {"velocity", "friction_rate", "area"} & set(columns):
        columns[name].unset(sized)


def _cell_faults(columns: Mapping[str, Column], table: Table, block: Block) -> Faults:
    faults: Faults = defaultdict(list)
    for name, column in columns.items():
        shapeless = {
            row: e for row, e in column.shapeless.items() if not ("shape" in columns and columns["shape"].codes[row])
        }
        for row, error in (column.errors | shapeless).items():
            if column.codes[row]:
                faults[row] += error.errors
        if name in fields.SECTION.required:
            for row in np.flatnonzero(column.codes == 0).tolist():
                faults[row].append(Fault(name, "missing", f"`{name}` is empty. Every section needs one."))
    for number in table.overfull:
        faults[number - block.first] = [overfull_fault(number)]
    return faults


def _values(columns: Mapping[str, Column], system: str, settings: Settings, faults: Faults) -> dict[str, list[Any]]:
    """Each field's values, with None where a cell is empty. A `size` becomes its sides."""
    values: dict[str, list[Any]] = {}
    for name, column in columns.items():
        field = column.field
        if isinstance(field, Quantity | SizeText):
            unit = (field if isinstance(field, Quantity) else field.diameter).kind.units[system]
            for side, numbers in column.numbers.items():
                exact = column.exact.get(side, np.nan)
                bare = np.where(np.isnan(exact), unit.from_si(numbers), exact)
                cells = np.where((column.codes == 0) | np.isnan(bare), None, bare).tolist()  # type: ignore[call-overload]
                values[side] = _merged(side, values[side], cells, faults) if side in values else cells
        elif name in LISTS:
            values[name] = _lists(name, column, settings, faults)
        else:
            values[name] = [column.labels[code] for code in column.codes.tolist()]
    return values


def _merged(name: str, first: list[Any], second: list[Any], faults: Faults) -> list[Any]:
    for row, pair in enumerate(zip(first, second, strict=True)):
        if None not in pair:
            faults[row].append(Fault("size", "clash", f"`size` and `{name}` disagree. Correct one, or leave it empty."))
    return [other if one is None else one for one, other in zip(first, second, strict=True)]


def _lists(name: str, column: Column, settings: Settings, faults: Faults) -> list[Any]:
    read: list[Any] = []
    for label in column.labels:
        try:
            read.append(read_list(name, label, settings) if isinstance(label, str) else None)
        except DuctwiseError as error:
            read.append(error)
    cells = [read[code] for code in column.codes.tolist()]
    for row, cell in enumerate(cells):
        if isinstance(cell, DuctwiseError):
            faults[row] += cell.errors
    return cells


def _only_a_label(block: Block, row: int, id_column: int) -> bool:
    return all(is_blank(cells[row]) for at, cells in enumerate(block.columns) if at != id_column)


def _joins_nodes(values: Mapping[str, list[Any]], row: int, read: Mapping[str, Heading]) -> bool:
    return all(values[name][row] not in (None, read[name].text) for name in ("from_node", "to_node"))


def _located(fault: Fault, number: int, read: Mapping[str, Heading]) -> Fault:
    if fault.code == "too_many_cells":
        return fault
    heading = read.get(fault.field or "")
    return Fault(fault.field, fault.code, f"Row {number}{f', {heading.place}' if heading else ''}: {fault.message}")


def _keep_other_columns(
    sections: list[dict[str, Any]], rows: list[int], table: Table, block: Block, used: Collection[int]
) -> None:
    """A column that is no field, such as `Level`, comes back among the tags."""
    for at, heading in enumerate(table.header):
        if at not in used:
            for section, row in zip(sections, rows, strict=True):
                if not is_blank(cell := block.columns[at][row]):
                    tag = f"{heading or column_letters(at)}: {cell_text(cell).strip()}"
                    section["tags"] = [*section.get("tags", ()), tag]


def _unread_notices(
    header: Sequence[str], block: Block, used: Collection[int], read: Collection[str]
) -> Iterator[Notice]:
    """A column that may hold a loss or a setting must not become a tag in silence."""
    for at, text in enumerate(header):
        if at in used or all(map(is_blank, block.columns[at])):
            continue
        if (meant := _NAMES.find_misspelt(text)) and meant not in read:
            continue  # it has its warning, as a slip
        name, unit = split_unit(text)
        if key_of(name) in _BESIDE:
            cure = f"`{_BESIDE[key_of(name)]}` goes in the query, or in a flag"
        elif _LIKE_A_LOSS.search(name) or (unit and kinds.PRESSURE.dimension.find(unit)):
            cure = "To count it as a loss, call it `loss_coefficient`, `equipment_pressure_drop` or `fittings`"
        else:
            continue
        column = f"Column {column_letters(at)} ('{printable(text, 60)}')"
        yield Notice("unknown_column", f"{column} was not read. {cure}; or name the column in `ignore`.")


def _passed_notice(passed: Collection[int], block: Block) -> Iterator[Notice]:
    texts = {
        row: next((cell_text(cells[row]) for cells in block.columns if not is_blank(cells[row])), "")
        for row in sorted(passed)
    }
    named = [f"{block.first + row} ('{printable(text.strip(), 30)}')" for row, text in texts.items() if text]
    if named:
        more = f" and {len(named) - 10} more" if len(named) > 10 else ""
        message = f"These rows join no nodes, and were taken for headings or totals: {', '.join(named[:10])}{more}."
        yield Notice("rows_passed_over", message)
