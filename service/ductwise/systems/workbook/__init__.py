"""A whole system document as a workbook, which holds whatever the document holds, finished or not.

    sections, fans, rooms   a row for each item, and a column for each field
    curve 1, curve 2, …     a fan's curve, whose sheet is named in that fan's `curve` cell
    ductwise system         a row for each of the system's own fields
    sizing                  a row for each field of `sizing`

The sheet `ductwise system` tells such a workbook from any other table. An item's keys that are no fields are JSON in
the column `other fields`, so that they cannot be taken for columns that somebody has added.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from ductwise.engine.field import Field, ListOf, Record
from ductwise.schedules.totals import ONLY_TOTAL
from ductwise.systems.input import fields
from ductwise.systems.input.run_table import SIZES, names_a_total

SYSTEM_SHEET = "ductwise system"
SECTIONS = "sections"
OTHER_FIELDS = "other fields"
PAIR_HEADINGS = ("field", "value", "unit")


def members_of(field: Field | None) -> dict[str, Field]:
    """The fields of a record, or of the records in a list, by name. Any other field has none."""
    record = field.item if isinstance(field, ListOf) else field
    return {member.name: member for member in record.fields} if isinstance(record, Record) else {}


def has_own_sheet(field: Field | None) -> bool:
    """Whether the field is a list of records that is too long for a cell. A section's fittings fit in one."""
    return isinstance(field, ListOf) and isinstance(field.item, Record) and field.name != "fittings"


def looks_like_a_total(section: Mapping[str, Any], added: Iterable[str] = ()) -> bool:
    """Whether a row reads as a sum, which would count every loss twice. Its label may be in an `added` column."""
    labels = [text.strip() for name in ("id", "name", *added) if isinstance(text := section.get(name), str)]
    is_duct = any(section.get(name) for name in (*SIZES, "from_node", "to_node"))
    return not is_duct and any(names_a_total(label) or ONLY_TOTAL.fullmatch(label) for label in labels)


DOCUMENT_FIELDS = members_of(fields.DOCUMENT)
