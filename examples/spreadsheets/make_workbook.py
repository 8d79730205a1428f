"""Write ductwise.xlsx, whose cells call `/value` through WEBSERVICE.

Usage: python examples/spreadsheets/make_workbook.py [TARGET]
"""

import sys
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from ductwise.calculations import CALCULATIONS
from ductwise.engine.field import Choice, Field, Quantity

SYSTEMS = ("si", "metric", "ip")
# Rows, as the spreadsheet numbers them.
NAMES, UNITS, FIRST, LAST = 4, 5, 6, 25
NO_REPLY = "No answer. Check the address and the API key, and that external content is allowed."

_INPUT = {"bg_color": "#FFF9E5", "border": 1, "border_color": "#D9D9D9", "valign": "top", "indent": 1}
_NUMBER = {"num_format": "[<0.1]0.0000;[<10]0.000;0.0", "valign": "top", "align": "right", "indent": 1}
_HEADING = {"bg_color": "#1F3A5F", "font_color": "white", "align": "center"}
STYLES = {
    "title": {"bold": True, "font_size": 15, "font_color": "#1F3A5F"},
    "help": {"font_color": "#595959", "valign": "top"},
    "label": {"bold": True, "valign": "top"},
    "name": {**_HEADING, "bold": True},
    "unit": _HEADING,
    "input": {**_INPUT, "align": "right"},
    "text": {**_INPUT, "align": "left", "num_format": "@"},  # never turns into a date or a formula
    "output": _NUMBER,
    "total": {**_NUMBER, "bold": True, "top": 1},
    "notes": {"valign": "top", "align": "left", "indent": 1, "font_color": "#7F6000"},
    "error": {"font_color": "#C00000"},
}


@dataclass(frozen=True)
class Table:
    """One sheet. Its last output needs the most inputs, so the notes explain that one when it fails."""

    sheet: str
    calculation: str
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    rows: tuple[tuple[str | float | None, ...], ...]  # a mark, then the inputs
    total: str | None = None  # the label of the last output's sum


TABLES = (
    Table(
        "Friction",
        "friction_drop",
        ("flow", "size", "length", "material", "temperature"),
        ("velocity", "friction_rate", "pressure_drop"),
        (
            ("Main", 1000, "Ø500", 40),
            ("Riser", 600, "400x300", 12.5, None, 14),
            ("Branch", "500 cfm", '10"ø', "30 ft", "galvanized_spiral"),
            ("Bleed", 4.5, "Ø125", 1.125),
        ),
        total="In series",
    ),
    Table(
        "Sizing",
        "duct_size",
        ("flow", "max_friction_rate", "max_velocity", "series"),
        ("velocity", "friction_rate", "diameter"),
        (("Main", 2000, 1, None, "en1506"), ("Branch", 400, 0.8, 4.5, "en1506"), ("Exact", 400, 1)),
    ),
    Table(
        "Fans",
        "fan_power",
        ("flow", "total_pressure", "total_efficiency"),
        ("air_power", "shaft_power"),
        (("Supply", 2000, 450, 0.72), ("Extract", "3600 m3/h", "1 in. w.g.", "65 %")),
    ),
)

# Label, defined name, content, help. A number joined to text takes the spreadsheet's own decimal mark, so the
# service is told which that is, and then answers with it too.
SETTINGS = (
    ("Address", "Server", "http://127.0.0.1:8000", "Where ductwise runs."),
    ("API key", "ApiKey", "", "Only if the service asks for one. Clear it before you share this file."),
    ("Units", "UnitSystem", "metric", "Of the answers and of bare numbers. Changing it converts no input."),
    (
        "Connection",
        "Connection",
        '=IFERROR(IF(_xlfn.WEBSERVICE(Service&"air-properties/value?field=density&density=1"&Options)="1",'
        f'"Connected","Unexpected answer. Check the address and the units."),"{NO_REPLY}")',
        "",
    ),
    ("Decimal mark", "DecimalMark", '=MID(1/2&"",2,1)', ""),
    ("Routes", "Service", '=TRIM(Server)&IF(RIGHT(TRIM(Server))="/","","/")&"v1/"', ""),
    (
        "Sent with each call",
        "Options",
        '="&errors=text&units="&UnitSystem&"&decimal="&IF(DecimalMark=",","comma","point")'
        '&IF(TRIM(ApiKey)="","","&api_key="&_xlfn.ENCODEURL(TRIM(ApiKey)))',
        "",
    ),
)


def write_workbook(target: Path) -> None:
    with Workbook(target, {"in_memory": True, "strings_to_urls": False}) as book:
        # A fixed date makes the file the same on every run.
        book.set_properties({"title": "ductwise", "created": datetime(2000, 1, 1)})
        styles = {name: book.add_format(style) for name, style in STYLES.items()}
        _write_settings(book, styles)
        for table in TABLES:
            _write_table(_add_sheet(book, table.sheet), table, styles)


def _add_sheet(book: Workbook, name: str) -> Worksheet:
    sheet = book.add_worksheet(name)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    return sheet


def _write_formula(sheet: Worksheet, cell: str, formula: str, style: Format | None = None) -> None:
    """Write a formula with no stored result, so that the cell is empty and not 0 until the service has answered."""
    sheet.write_formula(cell, formula, style, "")


def _write_settings(book: Workbook, styles: dict[str, Format]) -> None:
    sheet = _add_sheet(book, "Settings")
    for column, width in enumerate((20, 48, 70)):
        sheet.set_column(column, column, width)
    sheet.write_string("A1", "ductwise", styles["title"])
    sheet.write_string("A2", "For Excel on Windows and LibreOffice. Allow external content when asked.", styles["help"])
    for row, (label, name, content, note) in enumerate(SETTINGS, start=4):
        sheet.write_string(f"A{row}", label, styles["label"])
        if content.startswith("="):
            _write_formula(sheet, f"B{row}", content, styles["label" if name == "Connection" else "help"])
        else:
            sheet.write(f"B{row}", content, styles["text"])
            sheet.write_string(f"C{row}", note, styles["notes"])
        if name == "UnitSystem":
            sheet.data_validation(f"B{row}", {"validate": "list", "source": list(SYSTEMS)})
        book.define_name(name, f"=Settings!$B${row}")


def _write_table(sheet: Worksheet, table: Table, styles: dict[str, Format]) -> None:
    calculation = CALCULATIONS[table.calculation]
    names = ("mark", *table.inputs, *table.outputs, "request", "notes")
    letters = [xl_col_to_name(index) for index in range(len(names))]
    inputs, outputs = letters[1 : 1 + len(table.inputs)], letters[1 + len(table.inputs) : -2]
    request, notes = letters[-2:]
    fields = [calculation.inputs.fields[name] for name in table.inputs]
    fields += [calculation.outputs[name] for name in table.outputs]

    sheet.write_string("A1", calculation.summary.removesuffix("."), styles["title"])
    hint = "Fill in the yellow cells. A cell may carry its own unit, as in 500 cfm; an empty one is left unset."
    sheet.write_string("A2", hint, styles["help"])
    sheet.freeze_panes(UNITS, 1)
    sheet.print_area(f"A1:{notes}{LAST + 1}")
    for letter, name in zip(letters, names, strict=True):
        width = {"notes": 90, "material": 20}.get(name, max(len(name) + 3, 13))
        sheet.set_column(f"{letter}:{letter}", width, None, {"hidden": letter == request})
        sheet.write_string(f"{letter}{NAMES}", name, styles["name"])
        sheet.write_blank(f"{letter}{UNITS}", None, styles["unit"])
    for letter, field in zip(inputs + outputs, fields, strict=True):
        _describe_column(sheet, letter, field, styles)

    for row in range(FIRST, LAST + 1):
        given = dict(zip(letters, table.rows[row - FIRST], strict=False)) if row - FIRST < len(table.rows) else {}
        sheet.write(f"A{row}", given.get("A"), styles["text"])
        for letter, field in zip(inputs, fields, strict=False):
            sheet.write(f"{letter}{row}", given.get(letter), styles["input" if isinstance(field, Quantity) else "text"])
        url = f"${request}{row}"
        _write_formula(sheet, f"{request}{row}", _request(calculation.route, inputs, row), styles["help"])
        for letter in outputs:
            _write_formula(sheet, f"{letter}{row}", _number(url, f"{letter}${NAMES}"), styles["output"])
        _write_formula(sheet, f"{notes}{row}", _notes(url, outputs, row), styles["notes"])

    failed = {"type": "formula", "criteria": f"=ISERROR(${outputs[-1]}{FIRST})", "format": styles["error"]}
    sheet.conditional_format(f"{outputs[0]}{FIRST}:{notes}{LAST}", failed)
    if table.total:
        sheet.write_string(f"{outputs[-2]}{LAST + 1}", table.total, styles["total"])
        total = f"=SUM({outputs[-1]}{FIRST}:{outputs[-1]}{LAST})"
        _write_formula(sheet, f"{outputs[-1]}{LAST + 1}", total, styles["total"])


def _describe_column(sheet: Worksheet, letter: str, field: Field, styles: dict[str, Format]) -> None:
    if isinstance(field, Choice) and len(",".join(field.choices)) < 255:  # the longest list that Excel takes
        sheet.data_validation(f"{letter}{FIRST}:{letter}{LAST}", {"validate": "list", "source": list(field.choices)})
    elif isinstance(field, Quantity):
        si, metric, ip = (field.kind.units[units].symbol for units in SYSTEMS)
        formula = f'=IF(UnitSystem="si","{si}",IF(UnitSystem="metric","{metric}","{ip}"))'
        _write_formula(sheet, f"{letter}{UNITS}", '="0 to 1"' if si == "1" else formula, styles["unit"])


def _request(route: str, inputs: list[str], row: int) -> str:
    """The row's URL, up to the name of an output. Each input takes its name from the heading above it."""
    pairs = "&".join(
        f'IF({letter}{row}="","","&"&{letter}${NAMES}&"="&_xlfn.ENCODEURL({letter}{row}&""))' for letter in inputs
    )
    filled = "&".join(f"{letter}{row}" for letter in inputs)
    return f'=IF({filled}="","",Service&"{route}/value?"&MID(Options,2,2048)&{pairs}&"&field=")'


def _number(url: str, name: str) -> str:
    """A failure is #N/A and never text, which SUM would pass over in silence."""
    return f'=IF({url}="","",IFERROR(_xlfn.NUMBERVALUE(_xlfn.WEBSERVICE({url}&{name}),DecimalMark),NA()))'


def _notes(url: str, outputs: list[str], row: int) -> str:
    """The warnings of a row that has its answer, or the reason why it has none."""
    warnings = f'IFERROR(_xlfn.WEBSERVICE({url}&"warnings"),"")'
    reason = f'IFERROR(_xlfn.WEBSERVICE({url}&{outputs[-1]}${NAMES}),"{NO_REPLY}")'
    return f'=IF({url}="","",IF(ISNUMBER({outputs[-1]}{row}),{warnings},{reason}))'


if __name__ == "__main__":
    write_workbook(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("ductwise.xlsx"))
