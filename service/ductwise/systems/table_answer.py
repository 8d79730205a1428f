"""Runs an operation on a table of sections, and sees that no newer column gets a stored table refused."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from ductwise.errors import DuctwiseError, Fault
from ductwise.formats.cells import cell_text
from ductwise.schedules import likely_units
from ductwise.schedules.cell_reader import NOT_CALCULATED
from ductwise.schedules.fields import TableOptions
from ductwise.schedules.newer_columns import fallbacks
from ductwise.schedules.read import Schedule
from ductwise.settings import Settings
from ductwise.systems.input import fields
from ductwise.systems.input.table import SectionTable, open_table, read_sections
from ductwise.systems.operation import Answer

_LIKELY_CAUSES = (likely_units.CODE, NOT_CALCULATED)


def answer_table(
    data: bytes,
    options: TableOptions,
    settings: Settings,
    run: Callable[[SectionTable], Answer],
    *,
    for_sound: bool = False,
) -> Answer:
    """What `run` makes of the table. If that is refused, the table is tried without its newer columns."""
    schedule = open_table(data, options, settings, for_sound=for_sound)
    try:
        return run(read_sections(schedule, settings))
    except DuctwiseError as error:
        reason = f"the system is refused with it ({error.errors[0].message.rstrip('.')})"
        for left_out in fallbacks(_newer_columns(schedule), schedule.fields.inputs, error.errors):
            with suppress(DuctwiseError):
                fewer = replace(options, held_back=dict.fromkeys(left_out, reason))
                return run(read_sections(open_table(data, fewer, settings, for_sound=for_sound), settings))
        first, *rest = error.errors
        if hints := _hints(schedule, first):
            raise type(error)(replace(first, message=" ".join([first.message, *hints])), *rest) from None
        raise


def _hints(schedule: Schedule, error: Fault) -> list[str]:
    """A refusal has no warnings, so its first error tells of a likely cause, and where a missing value may be."""
    may_be_unread = error.code in ("missing", "flow_mismatch")
    codes = (*_LIKELY_CAUSES, "column_not_read") if may_be_unread else _LIKELY_CAUSES
    return [warning.message for warning in schedule.warnings if warning.code in codes]


def _newer_columns(schedule: Schedule) -> list[str]:
    """The fields under newer headings, if this may be a stored table. A run is not, nor one with a new switch on."""
    names, headings = schedule.fields.inputs, schedule.headings
    switches = [name for name in schedule.fields.switches if names.is_newer(name)]
    columns = [
        block.columns[headings[name].index] for name in headings.keys() & switches for block in schedule.table.blocks()
    ]
    settings = [*map(schedule.options.shared.get, switches), *chain.from_iterable(columns)]
    if any(cell_text(value).strip().lower() == "true" for value in settings) or set(fields.SECTION.required) - set(
        headings
    ):
        return []
    return [name for name, heading in headings.items() if heading.is_newer]
