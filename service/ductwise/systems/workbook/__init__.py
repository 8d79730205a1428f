"""A whole system document as a workbook, which holds whatever the document holds, finished or not.

    sections, fans, rooms   a row for each item, and a column for each field
    curve 1, curve 2, …     a fan's curve, whose sheet is named in that fan's `curve` cell
    ductwise system         a row for each of the system's own fields
    sizing                  a row for each field of `sizing`

The sheet `ductwise system` tells such a workbook from any other table.
"""

from ductwise.engine.field import Field, ListOf, Record
from ductwise.systems.input import fields

SYSTEM_SHEET = "ductwise system"
PAIR_HEADINGS = ("field", "value", "unit")


def members_of(field: Field | None) -> dict[str, Field]:
    """The fields of a record, or of the records in a list, by name. Any other field has none."""
    record = field.item if isinstance(field, ListOf) else field
    return {member.name: member for member in record.fields} if isinstance(record, Record) else {}


def has_own_sheet(field: Field | None) -> bool:
    """Whether the field is a list of records that is too long for a cell. A section's fittings fit in one."""
    return isinstance(field, ListOf) and isinstance(field.item, Record) and field.name != "fittings"


DOCUMENT_FIELDS = members_of(fields.DOCUMENT)
