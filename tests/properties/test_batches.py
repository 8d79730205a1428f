"""Each row of a batch is the single route's answer to that row: its numbers, its warnings and its errors."""

import csv
import io
import json
import math
import random
import re
import warnings

import numpy as np
import pytest

import ductwise
from ductwise.batch.compute import FEWEST_FOR_ARRAYS
from ductwise.calculations import CALCULATIONS
from ductwise.engine.field import Choice, Flag, ListOf, Quantity, SizeText, Whole
from ductwise.fittings import FITTINGS
from ductwise.quantities.kinds import UNIT_SYSTEMS
from ductwise.quantities.parse import read_quantity
from tests.support.batches import answer_to, example_by_columns, rounds

STARTS = {name: (calculation, example_by_columns(calculation)) for name, calculation in CALCULATIONS.items()} | {
    name: (
        CALCULATIONS["fitting_loss"],
        {"flow": 1, "fitting": name, **({} if "size" in fitting.example else {"diameter": 0.4}), **fitting.example},
    )
    for name, fitting in FITTINGS.items()
}
SIZES = ["300x200", "Ø315", "400/200", '24"x12"', "30", "1x90000", "wide", "1,200x400"]
JUNK = ["", " ", None, "lots", "1,200", "0,5", "3 furlongs", "5 kg", "1e999", "nan", "1_0", True, [1], {}, 10**400]


def typical(field, start, chance):
    """An SI value near the example's, or within the usual range."""
    value = start.get(field.name, field.default)
    if isinstance(value, str) and value not in field.words:
        number, unit = read_quantity(value, field.kind.dimension)
        value = unit.to_si(number) if unit else number
    if isinstance(value, float | int) and value:
        return value * chance.choice(
            [1, chance.uniform(0.7, 1.4), chance.uniform(0.7, 1.4), chance.lognormvariate(0, 2)]
        )
    high = min(field.plausible[1], field.hard[1], 1e4)
    return high * chance.random() ** chance.choice([1, 3, 6])


def value_for(field, start, system, chance):
    if chance.random() < 0.03:
        return chance.choice(JUNK)
    if isinstance(field, Quantity):
        if field.words and chance.random() < 0.5:
            return chance.choice(field.words)
        if chance.random() < 0.06:
            return chance.choice([0, 0.0, -1, 1, 12, 1e-9, *(end for end in field.hard if math.isfinite(end))])
        own, other = field.kind.units[system], chance.choice(list(field.kind.dimension.units.values()))
        value = float(typical(field, start, chance))
        if chance.random() < 0.2 and other.symbol != "1":
            return f"{other.from_si(value):.7g} {other.symbol}"
        return float(f"{own.from_si(value):.7g}")
    if isinstance(field, SizeText):
        # An outlet must lie on the right side of the duct, so it mostly keeps the example's size.
        usual = [start[field.name]] * 2 if field.name == "outlet_size" and field.name in start else SIZES[:2]
        return chance.choice(usual if chance.random() < 0.8 else SIZES)
    if isinstance(field, Whole):
        return chance.choice([start.get(field.name, field.hard[0])] * 9 + [3.0, 0, 2.5])
    return start[field.name]


def some_rows(calculation, example, system, chance):
    """Enough rows of one pattern to go as arrays. The pattern is the example with a few other fields."""
    fields = calculation.inputs.fields
    own = FITTINGS[example["fitting"]].parameters.fields if "fitting" in example else fields
    pool = [name for name in fields if name in own or calculation.inputs.group_of.get(name) != "parameters"]
    start = dict(example)
    for name in chance.sample(pool, chance.choice([0, 1, 1, 2, 3])):
        if isinstance(fields[name], ListOf) or name in ("units", "decimal", "fitting"):
            continue
        for rivals in calculation.inputs.rivals if chance.random() < 0.9 else ():
            if mine := next((option for option in rivals.options if name in option), None):
                others = {other for option in rivals.options if option != mine for other in option}
                start = {key: value for key, value in start.items() if key not in others}
                start |= {other: None for other in mine if rivals.complete and other not in start}
        start.setdefault(name, None)
    for name in start:
        if start[name] is None and isinstance(fields[name], Choice | Flag):
            start[name] = chance.choice(getattr(fields[name], "choices", (True, False)))
    known = {name: value for name, value in start.items() if value is not None}
    size = 3 * FEWEST_FOR_ARRAYS
    rows = [{name: value_for(fields[name], known, system, chance) for name in start} for _ in range(size)]
    return [{name: None if value in ("", " ") else value for name, value in row.items()} for row in rows]


def single(calculation, row, system):
    try:
        result = getattr(ductwise, calculation.name)(**row, units=system).to_dict()
    except ductwise.DuctwiseError as error:
        errors = [{"field": fault.field, "code": fault.code, "message": fault.message} for fault in error.errors]
        return {**dict.fromkeys(calculation.outputs), "warnings": [], "errors": errors}
    del result["units"]
    return result


def assert_same(got, wanted, row):
    assert got.get("errors") == wanted.get("errors"), row
    for name, value in wanted.items():
        assert got[name] == (pytest.approx(value, rel=1e-12, abs=1e-13) if type(value) is float else value), (name, row)


def is_gap(calculation, row):
    """A log's row with a blank speed is answered, where a single request is refused. The tests of logs cover it."""
    return calculation.log and all(row.get(name) in (None, "", " ") for name in calculation.log.may_be_blank)


def cases(start):
    calculation, example = STARTS[start]
    for seed in range(rounds(18 if start in CALCULATIONS else 3)):
        chance, system = random.Random(f"{start} {seed}"), UNIT_SYSTEMS[seed % 3]
        rows = some_rows(calculation, example, system, chance)
        # To a Python function a list is a column, so the single call cannot judge one.
        yield calculation, system, [row for row in rows if [1] not in row.values() and not is_gap(calculation, row)]


@pytest.mark.parametrize("start", STARTS)
def test_json_rows_equal_single_requests(start):
    answered = 0
    for calculation, system, rows in cases(start):
        reply = json.loads(answer_to(json.dumps({"units": system, "rows": rows}), calculation.name))
        for row, got in zip(rows, reply["rows"], strict=True):
            assert_same(got, single(calculation, row, system), row)
        assert reply["failed"] == sum("errors" in row for row in reply["rows"])
        answered += len(rows) - reply["failed"]
    assert answered >= FEWEST_FOR_ARRAYS


@pytest.mark.parametrize("start", CALCULATIONS)
def test_array_rows_equal_single_calls(start):
    for calculation, system, rows in list(cases(start))[::3]:
        lists = {name: value for name, value in STARTS[start][1].items() if isinstance(value, list)}
        rows = [{**lists, **{name: row[name] for name in row if name not in lists}} for row in rows]
        columns = {name: np.array([row[name] for row in rows], object) for name in rows[0] if name not in lists}
        with warnings.catch_warnings(action="ignore", category=ductwise.FailedRowsWarning):
            try:
                result = getattr(ductwise, start)(**lists, **columns, units=system).to_dict()
            except ductwise.NoAnswerError:
                assert all("errors" in single(calculation, row, system) for row in rows)
                continue
        for index, row in enumerate(rows):
            got = {name: None if column[index] != column[index] else column[index] for name, column in result.items()}
            assert_same(got | {"errors": got["errors"] or None}, single(calculation, row, system), row)


@pytest.mark.parametrize("start", CALCULATIONS)
def test_csv_rows_equal_single_requests(start):
    """On the example's own fields, since a table may keep others as its own results."""
    calculation, example = STARTS[start]
    chance, fields = random.Random(start), calculation.inputs.fields
    lists = {name: value for name, value in example.items() if isinstance(value, list)}
    names = [name for name in example if name not in lists]
    for system in UNIT_SYSTEMS:
        rows = [{name: value_for(fields[name], example, system, chance) for name in names} for _ in range(60)]
        rows = [row for row in rows if not any(value is junk for value in row.values() for junk in JUNK[-4:])]
        rows = [row for row in rows if not {"1,200", "0,5", "1,200x400"} & set(row.values()) and any(row.values())]
        text = io.StringIO()
        csv.writer(text).writerows([["Mark", "Level", *names], *(["D", "1", *row.values()] for row in rows)])
        query = {name: json.dumps(value) for name, value in lists.items()}
        _, *lines = csv.reader(io.StringIO(answer_to(text.getvalue(), start, units=system, **query).decode()))
        for row, line in zip(rows, lines, strict=True):
            blanks = ("", " ", "nan") if calculation.log else ("", " ")  # A logger writes `nan` for a gap.
            row = {name: None if value in blanks else value for name, value in row.items()}
            if is_gap(calculation, row):
                continue
            wanted = single(calculation, lists | row, system)
            *outputs, warned, errors = line[2 + len(names) :]
            # Only a table has cells to leave blank, so only its rows can be warned of them.
            warned, *of_blanks = re.split(r"(?:^| \| )blank_cell: ", warned)
            assert len(of_blanks) <= list(row.values()).count(None)
            assert warned == " | ".join("{code}: {message}".format(**one) for one in wanted["warnings"])
            assert [one.partition(":")[0] for one in errors.split(" | ") if one] == [
                one["code"] for one in wanted.get("errors", ())
            ], row
            for name, cell in zip(calculation.outputs, outputs, strict=True):
                if isinstance(wanted[name], float):
                    assert float(cell) == pytest.approx(wanted[name], rel=1e-12, abs=1e-13)
                else:
                    text = str(wanted[name])
                    assert cell == {"None": "", "True": "true", "False": "false"}.get(text, text)
