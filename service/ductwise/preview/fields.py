"""Declares the query and the answer of a table's preview."""

from ductwise.engine.calculation import OPTIONS
from ductwise.engine.field import Choice, Flag, ListOf, Record, Text
from ductwise.preview.contents import CONTENTS
from ductwise.preview.pasted_text import SEPARATORS
from ductwise.quantities.kinds import UNIT_SYSTEMS
from ductwise.schedules.column_choice import COLUMNS

HOLDS = Choice("holds", "A pasted list, such as `curve`; or a file for `system` or for a calculation.", (*CONTENTS,))
QUERY = (
    HOLDS,
    *OPTIONS.fields,
    COLUMNS,
    Text("ignore", "The columns that are not to be read."),
    Text("sheet", "The workbook's sheet."),
    Text("shared", "For a file: the fields that are set for all its rows."),
    Choice("separator", "For a pasted list: what is between cells.", (*SEPARATORS,)),
    Flag("transposed", "For a pasted list: whether each row is a field."),
    Flag("headed", "For a pasted list: whether it may have headings."),
)

_TEXT = Text("text", "")
_MANY = (0, 10**6)
COLUMN = Record(
    "PreviewColumn",
    "How a column is read.",
    (
        Text("letter", "As in a spreadsheet."),
        Text("heading", "Empty if it has none."),
        Text("field", "What it is read as.", needs="a heading that names one"),
        Text("unit", "That of its bare numbers.", needs="such numbers"),
        Flag("assumed", "Whether nothing states that unit."),
        Text("note", "Why it is not read, or what to check."),
        ListOf("values", "The first few, as read.", _TEXT, _MANY),
    ),
)
FIELD = Record(
    "PreviewField",
    "A field that a column can be.",
    (Text("name", "Its name."), ListOf("units", "Its units.", _TEXT, _MANY)),
)
BARE_COLUMN = Record(
    "BareColumn",
    "A column whose meaning depends on `units`.",
    (Text("heading", "Its heading."), *(Text(units, f"Its unit with `units={units}`.") for units in UNIT_SYSTEMS)),
)
ANSWER = (
    ListOf("columns", "Every column.", COLUMN, _MANY),
    ListOf("fields", "What a column can be.", FIELD, _MANY),
    Text("decimal", "`point` or `comma`.", needs="a number that shows it"),
    Text("separator", "What is between cells.", needs="pasted text"),
    Flag("transposed", "Whether rows were taken for columns."),
    Text("sheet", "The sheet that is read.", needs="a workbook"),
    ListOf("sheets", "A workbook's sheets.", _TEXT, _MANY),
    Text("table_units", "The `units` to send with the file.", needs="headings or cells that settle it"),
    ListOf("bare_columns", "A file's columns with bare numbers.", BARE_COLUMN, _MANY),
    ListOf("plausible_units", "The `units` in which a file's numbers are of a usual size.", _TEXT, _MANY),
)
