import math

import pytest

import ductwise
from tests.fittings.support import DUCT, coefficient, loss
from tests.support.checks import faults

TABLE = [[40, 6.4], [0, 2.0], [20, 3.2], [20, 3.2]]
FILTER = {"rated_flow": 1, "rated_pressure_drop": 120}


@pytest.mark.parametrize(("interpolation", "expected"), [(None, 4.8), ("log", math.sqrt(3.2 * 6.4))])
def test_a_table_in_any_order_is_interpolated(interpolation, expected):
    fields = {"table": TABLE, "interpolation": interpolation, **DUCT}
    assert coefficient("tabulated", setting=30, **fields) == pytest.approx(expected)
    assert [coefficient("tabulated", setting=row[0], **fields) for row in TABLE] == [row[1] for row in TABLE]


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({"setting": 40.1}, ("setting", "outside_table")),
        ({"setting": -1}, ("setting", "outside_table")),
        ({"table": [[0, 2], [0, 3], [40, 5]]}, ("table", "clash")),
        ({"table": [[0, 0], [40, 5]], "interpolation": "log"}, ("table", "impossible")),
        ({"table": [[0, 2]]}, ("table", "wrong_length")),
    ],
)
def test_table_refusals(fields, error):
    assert faults(ductwise.fitting_loss, fitting="tabulated", **{"table": TABLE, "setting": 10, **DUCT, **fields}) == {
        error
    }


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"flow": 0.5}, 30),
        ({"flow": 0.5, "exponent": 1}, 60),
        ({"flow": 1, "density": 0.9}, 120),
        ({"flow": 1, "density": 0.9, "rated_density": 1.2}, 90),
        ({"mass_flow": 0.6, "density": 1.2}, 30),
        ({"flow": 0}, 0),
    ],
)
def test_equipment_scales_with_flow_and_density_and_needs_no_section(fields, expected):
    result = loss("equipment", **FILTER, **fields)
    assert result.pressure_drop == pytest.approx(expected)
    assert (result.loss_coefficient, result.reference_velocity, result.equivalent_length) == (None, None, None)


def test_equipment_in_a_duct_has_a_coefficient():
    assert coefficient("equipment", **FILTER, area=0.1, velocity=5, density=1.2) == pytest.approx(30 / 15)


@pytest.mark.parametrize("fields", [{"velocity": 5}, {"flow": 1, "shape": "flat_oval"}])
def test_a_velocity_or_a_shape_needs_its_section(fields):
    assert faults(ductwise.fitting_loss, fitting="equipment", **FILTER, **fields) == {("diameter", "missing")}


def test_equipment_gives_its_flow_from_its_loss():
    assert loss("equipment", **FILTER, exponent=1.5, pressure_drop=15).flow == pytest.approx(0.25, rel=1e-12)
