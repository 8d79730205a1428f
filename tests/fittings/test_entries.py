from itertools import product

import pytest
from fluids import fittings as oracle

import ductwise
from tests.fittings.support import DUCT, coefficient, loss, printed
from tests.support.checks import faults, warned


@pytest.mark.parametrize(
    ("name", "fields", "expected"),
    [
        ("abrupt_entry", {}, "0.8500"),
        ("formed_entry", {}, "0.0300"),
        ("exit", {}, "1.0000"),
        ("bellmouth_entry", {"radius_ratio": 0.04}, "0.2600"),
        ("bellmouth_entry", {"radius_ratio": 0.1}, "0.1200"),
        ("bellmouth_entry", {"radius_ratio": 0.14}, "0.0750"),
        ("bellmouth_entry", {"radius_ratio": 0.5}, "0.0300"),
        ("conical_entry", {"length": 0.1 * 0.4, "angle": 60}, "0.1800"),
        ("conical_entry", {"length": 0.125 * 0.4, "angle": 50}, "0.1775"),
        ("reentrant_entry", {}, "1.1200"),
        ("reentrant_entry", {"thickness": 0.02 * 0.4}, "0.7670"),
        ("reentrant_entry", {"thickness": 0.05 * 0.4}, "0.5700"),
        ("reentrant_entry", {"thickness": 0.2 * 0.4}, "0.5700"),
    ],
)
@pytest.mark.parametrize("section", [{"diameter": 0.4}, {"size": "600x300"}], ids=["round", "same hydraulic diameter"])
def test_check_values(name, fields, expected, section):
    result = loss(name, flow=1, **section, **fields)
    assert result.loss_coefficient == printed(expected)
    assert result.warnings == []


@pytest.mark.parametrize("radius", [0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.12, 0.16, 0.2])
def test_bellmouth_has_idelchiks_points(radius):
    expected = oracle.entrance_rounded(1, radius, method="Idelchik")
    assert coefficient("bellmouth_entry", radius_ratio=radius, **DUCT) == pytest.approx(expected, abs=1e-6)


def test_cone_has_idelchiks_table():
    lengths, angles = (0.025, 0.05, 0.075, 0.1, 0.15, 0.3, 0.6), (0, 10, 20, 30, 40, 50, 60, 100, 140, 180)
    for length, angle in product(lengths, angles):
        expected = oracle.entrance_beveled(1, length, angle / 2, method="Idelchik")
        found = coefficient("conical_entry", diameter=1, flow=5, length=length, angle=angle)
        assert found == pytest.approx(expected, abs=1e-9), (length, angle)


@pytest.mark.parametrize("thickness", [0, 0.001, 0.008, 0.019, 0.05])
def test_reentrant_entry_is_rennels(thickness):
    expected = oracle.entrance_distance(0.4, thickness)
    assert coefficient("reentrant_entry", thickness=thickness, **DUCT) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(("length", "held"), [(0.004, 0.40), (0.4, 0.12)])
def test_a_cone_beyond_the_table_holds_its_end_and_warns(length, held):
    result = loss("conical_entry", length=length, angle=60, **DUCT)
    assert (result.loss_coefficient, warned(result)) == (pytest.approx(held), {"outside_range"})


def test_a_bare_area_serves_only_where_no_size_is_compared_with_the_duct():
    bare = {"area": 0.1, "flow": 1}
    assert coefficient("reentrant_entry", thickness=0, **bare) == 1.12
    for fields in (
        {"fitting": "reentrant_entry", "thickness": 0.01},
        {"fitting": "conical_entry", "angle": 60, "length": 0.1},
    ):
        assert faults(ductwise.fitting_loss, **fields, **bare) == {("area", "shape_needed")}
