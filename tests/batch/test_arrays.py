import pickle

import fluids
import numpy as np
import pandas as pd
import pint
import pytest

import ductwise
from tests.support.checks import faults


def test_arrays_agree_with_fluids_and_scalars_apply_to_every_row():
    flow, diameter = np.linspace(0.2, 3, 20_000), np.linspace(0.2, 0.8, 20_000)
    result = ductwise.friction_drop(flow=flow, diameter=diameter, length="30 m", density=1.2, viscosity=1.8e-5)
    some = [0, 16_383, 16_384, 19_999]
    wanted = [fluids.one_phase_dP(1.2 * flow[at], 1.2, 1.8e-5, diameter[at], 0.00015, 30) for at in some]
    assert result.pressure_drop[some] == pytest.approx(wanted, rel=1e-9)
    assert (result.errors, result.warnings, result.failed, result.units["flow"]) == ({}, {}, 0, "m3/s")
    assert set(result.regime) == {"turbulent"}
    assert set(result.within_limits) == {None}
    assert np.isnan(result.compression_factor).all()


def test_a_frame_mixes_shapes_units_and_materials():
    ducts = pd.DataFrame(
        {
            "flow": ["500 cfm", 250, 0],
            "diameter": [254, None, 100],
            "width": pd.array([None, 300, None], "Int64"),
            "height": pd.array([None, 200, None], "Float64"),
            "material": pd.array(["pvc", None, "concrete"], "string"),
        },
        index=[7, 3, 5],
    )
    answers = pd.DataFrame(ductwise.friction_drop(**ducts, units="metric").to_dict(), index=ducts.index)
    first = ductwise.friction_drop(flow="500 cfm", diameter="10 in", material="pvc")
    second = ductwise.friction_drop(flow=0.25, size="300x200")
    assert list(answers["friction_rate"]) == pytest.approx([first.friction_rate, second.friction_rate, 0])
    assert list(answers["friction_factor"].isna()) == [False, False, True]


@pytest.mark.parametrize("copies", [1, 20])
def test_a_bad_row_fails_alone_and_not_silently(copies):
    flow = np.ma.array([1, -1, np.inf, np.nan, 1, 20] * copies, mask=[0, 0, 0, 0, 1, 0] * copies)
    with pytest.warns(ductwise.FailedRowsWarning, match="rows have no answer.*Row 1: `flow` is -1") as caught:
        result = ductwise.friction_drop(flow=flow, diameter=0.4)
    assert caught[0].filename == __file__
    assert [result.errors[row][0].code for row in (1, 2, 3, 4)] == [
        "out_of_range",
        "not_a_number",
        "missing",
        "missing",
    ]
    assert list(np.isnan(result.area[:6])) == [False, True, True, True, True, False]
    assert (result.regime[1], result.warnings[5][0].code, result.failed) == (None, "high_velocity", 4 * copies)


@pytest.mark.parametrize("flow", [np.array([True]), np.array([1j]), ["1_0"], np.array([5], "datetime64[ns]")])
def test_what_numpy_would_turn_into_a_number_is_no_number(flow):
    with pytest.warns(ductwise.FailedRowsWarning):
        assert ductwise.friction_drop(flow=flow, diameter=0.4).failed == 1


def test_an_array_with_a_unit_of_its_own_is_not_read_as_bare_numbers():
    flow = pint.Quantity(np.array([100.0]), "L/s")
    assert faults(ductwise.friction_drop, flow=flow, diameter=0.4) == {("flow", "wrong_type")}


def test_arrays_broadcast_and_the_result_shares_no_memory_with_them():
    flow = np.array([[1.0], [2.0]])
    result = ductwise.friction_drop(flow=flow, diameter=[0.4, 0.5, 0.6])
    flow[:] = 0
    assert result.flow.tolist() == [[1] * 3, [2] * 3]
    assert result.regime.shape == (2, 3)
    assert pickle.loads(pickle.dumps(result)).regime.shape == (2, 3)
    assert ductwise.friction_drop(flow=np.array([]), diameter=0.4).velocity.shape == (0,)


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"diameter": [0.4] * 3}, ("diameter", "wrong_length")),
        ({"diameter": pd.Series([0.4, 0.5], index=[1, 0])}, ("diameter", "wrong_index")),
        ({"diameter": 315}, ("diameter", "out_of_range")),
        ({"diamter": [0.4, 0.5]}, ("diamter", "unknown_field")),
        ({"diameter": 0.4, "units": ["si", "ip"]}, ("units", "wrong_type")),
        ({}, ("diameter", "missing")),
    ],
)
def test_what_is_wrong_with_the_whole_call_raises(fields, fault):
    assert faults(ductwise.friction_drop, flow=pd.Series([1, 2]), **fields) == {fault}
