"""Batches with no server and no child process."""

import csv
import io
import json
import os

import openpyxl

from ductwise.batch.job import prepare
from ductwise.batch.options import query_schema
from ductwise.calculations import CALCULATIONS
from ductwise.formats.media import JSON, media_type_of
from ductwise.settings import Settings
from ductwise.vocabulary.sound import band_fields, is_spectrum
from tests.support.checks import refusal


def rounds(usual):
    return usual * 30 if os.environ.get("FUZZ") == "long" else usual


def answer_to(body, name="friction_drop", accept=None, settings=None, **query):
    """The answer's bytes, in the body's format unless `accept` names another. A dict is sent as JSON."""
    body = json.dumps(body) if isinstance(body, dict) else body
    data, calculation, answer = body.encode() if isinstance(body, str) else body, CALCULATIONS[name], io.BytesIO()
    writer = prepare(calculation, data, "", query_schema(calculation).check(query), settings or Settings())
    writer.write(answer, accept or media_type_of(data, ""))
    return answer.getvalue()


def json_answer(body, name="friction_drop", **query):
    return json.loads(answer_to(body, name, JSON, **query))


def records(data, separator=",", skip=0):
    """A CSV answer's rows by heading, after `skip` rows of title."""
    header, *rows = list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=separator))[skip:]
    return [dict(zip(header, row, strict=True)) for row in rows]


def workbook(rows, formats=None, **other_sheets):
    """Written by openpyxl, with `other_sheets` before the one that has `rows`. `formats` is by cell, as in `B2`."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in {**other_sheets, "Ducts": rows}.items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line)
    for place, code in (formats or {}).items():
        sheet[place].number_format = code
    book.save(data := io.BytesIO())
    return data.getvalue()


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data))


def refused(body, name="friction_drop", **query):
    """The error that refuses a batch as a whole."""
    return refusal(answer_to, body=body, name=name, **query)


def example_by_columns(calculation):
    """The calculation's example as a table holds it, with a field for each band of a spectrum."""
    example = {}
    for name, value in calculation.example.items():
        field = calculation.inputs.fields[name]
        names, values = ([band.name for band in band_fields(field)], value) if is_spectrum(field) else ([name], [value])
        example |= dict(zip(names, values, strict=True))
    return example
