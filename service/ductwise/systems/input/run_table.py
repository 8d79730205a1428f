"""What is particular to a run in a table, which has no nodes to tell its sections from its headings and totals."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from ductwise.errors import Fault, MalformedError, NoAnswerError, Notice
from ductwise.schedules.headings import describe_column, key_of
from ductwise.schedules.non_data_rows import filled_cells
from ductwise.schedules.read import RowErrors, Schedule, ScheduleRows

# Beside nodes these headings stay what they were, which is tags.
RUN_ALIASES = {
    "name": ("description", "item", "component"),
    "air_side": ("side",),
    "equipment_pressure_drop": ("equipment loss", "equipment drop", "equipment pd", "equip loss", "equip pd"),
    "fittings": ("fitting", "fitting code", "fitting codes", "ashrae code", "ashrae fitting", "ashrae fitting code"),
}
_DROP = "equipment_pressure_drop"
_LABELS = ("id", "name", "tags")
SIZES = ("size", "diameter", "width", "height")
# `Total static pressure` and `Supply subtotal` are sums, and `Total energy wheel` is equipment.
_TOTAL_WORDS = frozenset(("total", "totals", "subtotal", "sum", "esp", "tsp"))
_WORDS_BESIDE_TOTAL = re.compile(
    r"grand|sub|of|the|with|incl|margin|safety|factor|fan|system|run|path|critical|index|supply|return|exhaust|side|air"
    r"|duct|ducts|ductwork|equipment|external|internal|static|pressure|loss|losses|drop|length|sp|pd|in|w|g|wg|c|wc|pa"
)
_LIKE_A_NODE = re.compile(r"node|upstream|downstream|parent|^(?:from|to|start|end)\b", re.IGNORECASE)
_SECTION_PATH = re.compile(r"sections\[([0-9]+)\]")
_ONLY_IN_A_SYSTEM = frozenset(("fittings", "air_side", "equipment_pressure_drop", "fan_total_pressure"))
_READ_AS_RUN = (
    "The table has no `from_node` and `to_node`, so its rows were read as one run, in their order. A network needs "
    "those columns, and a schedule of separate ducts goes to a batch, such as that of `friction-drop`."
)
_NO_SIZE = Fault("size", "missing", "It has no size.")


def non_data_rows_of_run(rows: ScheduleRows, errors: RowErrors) -> set[int]:
    """The rows that are empty, that have only a label, or that are totals."""
    block, headings = rows.block, rows.schedule.headings
    filled = [dict(filled_cells(block, row)) for row in range(block.size)]
    sizes = {headings[name].index for name in SIZES if name in headings}
    values = {heading.index for name, heading in headings.items() if name not in _LABELS}
    # Rows that are yet to be sized look like sums, so only the last is tried as a total that has no label.
    last = max((row for row, cells in enumerate(filled) if cells), default=0)
    doubtful = {} if not filled or sizes & filled[last].keys() else {last: [_NO_SIZE]}
    found = rows.non_data_rows({**doubtful, **errors})
    for row, cells in enumerate(filled):
        has_size = any(re.search("[0-9]", cells[index]) for index in sizes & cells.keys())
        is_heading = len(cells) == 1 and values.isdisjoint(cells)
        if is_heading or (not has_size and any(map(names_a_total, cells.values()))):
            found.add(row)
        elif row in found and row not in errors and (has_size or _is_equipment(rows, row)):
            found.remove(row)
    return found


def _is_equipment(rows: ScheduleRows, row: int) -> bool:
    """Whether the row has a pressure drop and no length, and its label is more than a word for a sum."""
    has = {name for name, column in rows.columns.items() if column.codes[row]}
    _, label = next(filled_cells(rows.block, row), (0, ""))
    return "equipment_pressure_drop" in has and "length" not in has and len(label.split()) > 1


def names_a_total(text: str) -> bool:
    """Whether a label, such as `Supply subtotal`, is that of a sum."""
    words = set(re.findall(r"[^\W\d_]+", text.lower()))
    return bool(words & _TOTAL_WORDS) and all(map(_WORDS_BESIDE_TOTAL.fullmatch, words - _TOTAL_WORDS))


def warn_of_unlabelled_sum(rows: Mapping[int, Mapping[str, Any]]) -> Iterator[Notice]:
    """The last of these numbered rows may be equipment, or the sum of the drops above it. Nothing tells which."""
    number, last = max(rows.items(), default=(0, {}))
    if isinstance(own := last.get(_DROP), float) and last.keys() <= {_DROP, "flow"}:
        above = [drop for at, row in rows.items() if at != number and isinstance(drop := row.get(_DROP), float)]
        if len(above) > 1 and math.isclose(own, sum(above), rel_tol=0.001):
            yield Notice(
                "possible_total",
                f"Row {number} has no name, and its pressure drop is the sum of those above it. It was counted as a "
                "section. Name it `Total` if it is a sum, or give it another name if it is not.",
            )


def number_repeated_ids(sections: Iterable[dict[str, Any]], schedule: Schedule) -> None:
    """A sheet's `Section` often stands on a duct and again on each of its fittings. The second `3` becomes `3 (2)`."""
    if "id" in schedule.headings and key_of(schedule.headings["id"].text) == "section":
        seen: Counter[str] = Counter()
        for section in (section for section in sections if "id" in section):
            seen[label := section["id"]] += 1
            section["id"] = label if seen[label] == 1 else f"{label} ({seen[label]})"


def warn_if_no_run(schedule: Schedule) -> Iterator[Notice]:
    """Neither a network whose nodes have unknown headings nor a duct schedule may pass for a run in silence."""
    header = schedule.table.header
    if nodes := [index for index in schedule.other_columns if _LIKE_A_NODE.search(header[index])]:
        yield Notice(
            "column_not_read",
            f"The rows were read as one path, in their order. If column {describe_column(nodes[0], header[nodes[0]])} "
            "holds the nodes of a network, head the two columns of nodes `from_node` and `to_node`.",
        )
    if may_be_a_schedule(schedule):
        yield Notice("read_as_run", _READ_AS_RUN)


def may_be_a_schedule(schedule: Schedule) -> bool:
    """Whether a table with no nodes has nothing that a schedule of separate ducts would not have."""
    return _ONLY_IN_A_SYSTEM.isdisjoint((*schedule.headings, *schedule.earlier_answer.values()))


@contextmanager
def errors_by_row(row_numbers: Sequence[int], may_be_schedule: bool) -> Iterator[None]:
    """Puts the table's row before each error about a section, since a run's `id` may be nowhere in the table."""

    def located(fault: Fault) -> Fault:
        match = _SECTION_PATH.match(fault.field or "") if row_numbers else None
        return replace(fault, message=f"Row {row_numbers[int(match[1])]}: {fault.message}") if match else fault

    try:
        yield
    except (MalformedError, NoAnswerError) as error:
        doubt = [Fault("from_node", "missing", _READ_AS_RUN)] if may_be_schedule else []
        raise type(error)(*map(located, error.errors), *doubt) from None
