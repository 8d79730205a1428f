"""The fields that the columns of a table of sections can be read as."""

from dataclasses import replace
from functools import cache
from itertools import chain

from ductwise.engine.aliases import ALIASES
from ductwise.engine.field import Flag, Text
from ductwise.schedules import released
from ductwise.schedules.fields import ScheduleFields
from ductwise.schedules.headings import FieldNames
from ductwise.systems.input import fields, run_table
from ductwise.systems.input.list_cells import LISTS
from ductwise.systems.input.shared_columns import SHARED
from ductwise.systems.input.sound_columns import (
    SOUND_ALIASES,
    SOUND_COLUMNS,
)
from ductwise.systems.output.csv_xlsx import RESULT_FIELDS
from ductwise.vocabulary.sound import SpectrumText

SOUND_NAMES = {field.name for field in SOUND_COLUMNS}
# A list is first read as text, and then by `read_list`.
_OF_SECTION = (*fields.SECTION.fields, *((SpectrumText if name in SOUND_NAMES else Text)(name, "") for name in LISTS))
_INPUTS = tuple(field for field in (*_OF_SECTION, *SHARED.values()) if field.name not in SOUND_NAMES)
_FIELDS = ScheduleFields(
    inputs=FieldNames((field for field in _INPUTS if field is not fields.AIR_SIDE), released=released.SYSTEM),
    rules=fields.SECTION_INPUTS,
    outputs=RESULT_FIELDS,
    unitless_headings=RESULT_FIELDS.keys(),
    row_limit="max_sections",
    has_sizing_targets=True,
    results_prove_decimal_mark=False,
    switches=[name for name, field in SHARED.items() if isinstance(field, Flag)],
)
RUN_FIELDS = replace(_FIELDS, inputs=FieldNames(_INPUTS, ALIASES | run_table.RUN_ALIASES, released.SYSTEM))
# Pasted rows hold only sections, and no stored table depends on how they are read.
PASTED_FIELDS = replace(_FIELDS, inputs=FieldNames(_OF_SECTION, ALIASES | run_table.RUN_ALIASES))


@cache
def table_fields(is_run: bool, reads_sound: bool, for_sound: bool) -> ScheduleFields:
    """Only a run has `air_side`.

    No stored table was made for `sound`, so there a column about sound is never held back as a newer one.
    """
    plain = RUN_FIELDS if is_run else _FIELDS
    if not reads_sound:
        return plain
    aliases = ALIASES | (run_table.RUN_ALIASES if is_run else {}) | SOUND_ALIASES
    known = (*released.SYSTEM, *(chain(SOUND_NAMES, *SOUND_ALIASES.values()) if for_sound else ()))
    return replace(plain, inputs=FieldNames((*plain.inputs.fields.values(), *SOUND_COLUMNS), aliases, known))
