"""The columns of a table of sections that are no fields, such as `Level`. They come back among the tags."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ductwise.errors import Notice
from ductwise.fittings.names import BY_NAME
from ductwise.formats.cells import cell_text, column_letters, is_blank, text_of
from ductwise.quantities import kinds
from ductwise.schedules.headings import describe_column, key_of, split_unit
from ductwise.schedules.read import Schedule
from ductwise.schedules.table import Block
from ductwise.systems.input.overrides import OVERRIDES, override_name
from ductwise.systems.input.sound_fields import OF_FAN

_SOUND_NAMES = {override_name(field.name, "fan_") for field in OF_FAN.fields}  # These change no pressure.
_QUERY_FIELDS = {key_of(field.name): field.name for field in OVERRIDES if field.name not in _SOUND_NAMES}
_LIKE_A_LOSS = re.compile(
    r"loss|drop|coeff|elbow|bend|damper|fitting|eq.*length|^[Σ∑]? ?[ckζ]o?$|(?<![a-z])(?:[dΔ]p|pd|zeta|tees?)(?![a-z])",
    re.IGNORECASE,
)
_ASHRAE_CODE = re.compile(r"\b[CES][DRF][0-9]{1,2}-[0-9]{1,2}\b")


def add_as_tags(sections: Mapping[int, dict[str, Any]], schedule: Schedule, block: Block) -> None:
    """Gives each section, which is under its row's index, a tag such as `Level: 3` for each of its other cells."""
    for index in schedule.other_columns:
        heading = schedule.table.header[index] or column_letters(index)
        for row, section in sections.items():
            if not is_blank(cell := block.columns[index][row]):
                section["tags"] = [*section.get("tags", ()), f"{heading}: {cell_text(cell).strip()}"]


def unread_column_warnings(schedule: Schedule, block: Block) -> Iterator[Notice]:
    """A column that may hold a loss or a setting must not become a tag in silence."""
    for index in schedule.other_columns:
        if index in schedule.misspelt or all(map(is_blank, block.columns[index])):
            continue
        heading = schedule.table.header[index]
        name, unit_text = split_unit(heading)
        if key_of(name) in _QUERY_FIELDS and index not in schedule.passed_over:
            cure = f"`{_QUERY_FIELDS[key_of(name)]}` goes in the query, or in a flag"
        elif _LIKE_A_LOSS.search(name) or (unit_text and kinds.PRESSURE.dimension.find(unit_text)):
            cure = "To count it as a loss, call it `loss_coefficient`, `equipment_pressure_drop` or `fittings`"
        elif any(code in BY_NAME for code in _ASHRAE_CODE.findall(text_of(block.columns[index]))):
            cure = "It holds codes of fittings. To count their losses, call it `fittings`"
        else:
            continue
        column = describe_column(index, heading)
        yield Notice("unknown_column", f"Column {column} was not read. {cure}; or name the column in `ignore`.")
