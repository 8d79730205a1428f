"""The parts of the library that belong to a straight duct: compression, flat oval and a fan's outlet."""

import numpy as np
import pytest

import ductwise
from ductwise.physics.system_effect import effective_duct_length
from tests.fittings.support import printed
from tests.support.checks import warned


@pytest.mark.parametrize(
    ("diameter", "compression", "expected"),
    [(0.25, 0.04, "1.6714"), (0.25, 0.15, "3.5176"), (0.25, 0.30, "6.0353"), (0.15, 0.15, "5.1343")],
)
def test_compression_multiplies_the_friction_of_a_stretched_duct(diameter, compression, expected):
    duct = {"diameter": diameter, "flow": 0.2, "length": 2}
    compressed = ductwise.friction_drop(compression=compression, **duct)
    assert compressed.pressure_drop / ductwise.friction_drop(roughness=0.0009, **duct).pressure_drop == printed(
        expected
    )
    assert compressed.warnings == []


@pytest.mark.parametrize(("diameter", "compression"), [(0.25, 0.31), (0.125, 0.1), (0.45, 0.1)])
def test_compression_outside_its_range_warns(diameter, compression):
    assert warned(ductwise.friction_drop(diameter=diameter, flow=0.2, compression=compression)) == {"outside_range"}


@pytest.mark.parametrize(
    ("size", "expected"), [("385x150", "250.71"), ("150x385", "250.71"), ("760x200", "400.45"), ("1000x1000", "1001.1")]
)
def test_flat_oval(size, expected):
    found = ductwise.equivalent_diameter(size=size, shape="flat_oval", units="metric")
    assert found.equivalent_diameter == printed(expected)


def test_a_fans_effective_duct_length():
    expected = [printed("1.4286"), printed("2.0000")]
    assert [effective_duct_length(0.25, velocity) for velocity in (10.0, 18.0)] == expected
    assert effective_duct_length(0.25, np.array([10.0, 18.0])).tolist() == expected
