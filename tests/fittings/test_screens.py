import pytest
from fluids.filters import round_edge_screen

import ductwise
from tests.fittings.support import DUCT, coefficient, loss, plate, printed
from tests.support.checks import refusal, warned


@pytest.mark.parametrize(
    ("name", "fields", "expected"),
    [
        ("screen", {"free_area_ratio": 0.5}, "1.6500"),
        ("screen", {"free_area_ratio": "70 %"}, "0.5737"),
        ("screen", {"free_area_ratio": 1}, "0.0000"),
        ("orifice", {"free_area_ratio": 0.3}, "19.32"),
        ("orifice", {"free_area_ratio": 0.5}, "4.3695"),
        ("orifice", {"free_area_ratio": 0.8}, "0.5377"),
        ("perforated_plate", plate(0.4, 0.2), "8.2357"),
        ("perforated_plate", plate(0.5, 0.6), "3.3824"),
        ("perforated_plate", plate(0.6, 3), "1.3097"),
    ],
)
def test_check_values_on_the_ducts_velocity(name, fields, expected):
    result = loss(name, **{**DUCT, **fields})
    assert result.loss_coefficient == printed(expected)
    assert (result.reference_velocity, result.warnings) == (printed("7.958"), [])


def test_the_screen_lies_between_blevins_fast_and_slow_flow():
    fast, slow = round_edge_screen(0.5, 400), round_edge_screen(0.5, 100)
    assert (fast, slow) == (printed("1.5600"), printed("2.1000"))
    assert fast < coefficient("screen", free_area_ratio=0.5, **DUCT) < slow


@pytest.mark.parametrize("free", [0.1, 0.3, 0.5, 0.7, 0.9])
def test_a_very_thin_plate_is_nearly_an_orifice(free):
    orifice = coefficient("orifice", free_area_ratio=free, **DUCT)
    assert coefficient("perforated_plate", **plate(free, 0.01)) == pytest.approx(orifice, rel=0.03)


@pytest.mark.parametrize(
    ("name", "fields", "code"),
    [
        ("screen", {"free_area_ratio": 0.25}, "outside_range"),
        ("orifice", {"free_area_ratio": 0.5, "flow": 0.3}, "outside_range"),
        ("orifice", {"free_area_ratio": 0.5, "flow": 6.5}, "high_velocity"),
        ("perforated_plate", plate(0.5, 0.01), "outside_range"),
        ("perforated_plate", {**plate(0.5, 0.2), "flow": 0.05}, "outside_range"),
        ("perforated_plate", {**plate(0.5, 2), "hole_diameter": 0.35}, "implausible_value"),
    ],
)
def test_warnings(name, fields, code):
    assert warned(loss(name, **{**DUCT, **fields})) == {code}


@pytest.mark.parametrize(("free", "words"), [(0, "above 0"), (60, '"60 %"')])
def test_the_free_area_is_a_fraction_above_zero(free, words):
    (error,) = refusal(ductwise.fitting_loss, fitting="screen", free_area_ratio=free, **DUCT).errors
    assert error.field == "free_area_ratio"
    assert words in error.message
