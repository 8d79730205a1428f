"""Writes office.xlsx, the sections of office.json as a table, with its rooms and its spectra."""

import json
from datetime import datetime
from pathlib import Path

import xlsxwriter

from ductwise.systems.operations import OPERATIONS
from ductwise.systems.output.input_table import input_table
from ductwise.systems.output.sound_columns import sound_inputs

HERE = Path(__file__).parent

answer = OPERATIONS["analyze"].answer(json.loads((HERE / "office.json").read_text(encoding="utf-8")))
with xlsxwriter.Workbook(HERE / "office.xlsx") as book:
    book.set_properties({"created": datetime(2000, 1, 1)})  # so that the same table gives the same file
    sheet = book.add_worksheet("sections")
    for index, column in enumerate([*input_table(answer, standalone=True), *sound_inputs(answer)]):
        sheet.write_string(0, index, column.heading, book.add_format({"bold": True}))
        sheet.write_column(1, index, column.values)
    sheet.freeze_panes(1, 1)
    sheet.autofit()
