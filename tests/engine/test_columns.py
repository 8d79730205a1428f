"""The column reader gives each row what the reader of single requests gives that value."""

import math
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ductwise.engine.column_reader import ColumnReader
from ductwise.engine.columns import Columns, partition
from ductwise.engine.group import Inputs
from ductwise.settings import Settings
from ductwise.vocabulary.section import section_group

SECTION = Inputs([section_group()])


def read(units="metric", **cells):
    columns = [ColumnReader(SECTION.fields[name], units, None, Settings()).read(row) for name, row in cells.items()]
    return Columns(len(columns[0].codes), SECTION, columns)


def codes(columns):
    return {row: [error.errors[0].code for error in errors] for row, errors in columns.errors().items()}


def test_numbers_and_texts_become_si_and_a_bad_cell_fails_alone():
    columns = read(diameter=[315, "12 in", None, " ", True, -1, math.nan, "5 Pa", "0.4 m"])
    nan = math.nan
    assert columns.number("diameter") == pytest.approx([0.315, 0.3048, nan, nan, nan, nan, nan, nan, 0.4], nan_ok=True)
    assert codes(columns) == {4: ["wrong_type"], 5: ["out_of_range"], 6: ["not_a_number"], 7: ["wrong_unit"]}


def test_a_size_counts_as_its_sides_and_takes_its_shape_from_the_row():
    columns = read(size=["300x200", "Ø250", "400/200", "400/200"], shape=[None, None, "flat_oval", None])
    assert columns.has("width").tolist() == [True, False, True, True]
    assert columns.number("height") == pytest.approx([0.2, math.nan, 0.2, 0.2], nan_ok=True)
    assert codes(columns) == {3: ["ambiguous_size"]}


@given(st.lists(st.tuples(st.booleans(), st.integers(0, 3), st.sampled_from([0, 1, 10**6, 2**31 - 1])), min_size=1))
def test_partition_groups_exactly_the_rows_that_agree(rows):
    expected = {}
    for number, row in enumerate(rows):
        expected.setdefault(row, []).append(number)
    keys = [np.array(key) for key in zip(*rows, strict=True)]
    groups = partition(*keys, keys[2], keys[2])
    assert sorted(group.tolist() for group in groups) == sorted(expected.values())


def test_a_value_that_cannot_be_hashed_fails_alone():
    assert codes(read(diameter=[Decimal(315), Decimal("sNaN"), (1, [2])])) == {1: ["not_a_number"], 2: ["wrong_type"]}
