import pytest
from pytest import approx

from ductwise import equivalent_diameter
from tests.support.checks import faults, warned


@pytest.mark.parametrize(("size", "published"), [("200x100", 152), ("600x300", 457), ("2000x1200", 1680)])
def test_rectangles_match_the_ashrae_table(size, published):
    assert equivalent_diameter(units="metric", size=size).equivalent_diameter == approx(published, abs=0.5)


@pytest.mark.parametrize(("size", "expected"), [("385x150", 250.71), ("150x385", 250.71), ("760x200", 400.45)])
def test_flat_oval_follows_heyt_and_diaz_whichever_way_it_lies(size, expected):
    result = equivalent_diameter(units="metric", size=size, shape="flat_oval")
    assert result.equivalent_diameter == approx(expected, abs=0.005)


def test_a_rectangles_geometry():
    result = equivalent_diameter(width=0.3, height=0.6, flow=0.9)
    assert (result.area, result.perimeter, result.hydraulic_diameter) == approx((0.18, 1.8, 0.4))
    assert (result.aspect_ratio, result.velocity) == approx((2, 5))


def test_a_round_duct_is_its_own_equivalent():
    result = equivalent_diameter(units="ip", diameter=12)
    assert (result.equivalent_diameter, result.width, result.velocity) == (12, None, None)


def test_the_inverse_keeps_what_was_given():
    result = equivalent_diameter(units="metric", equivalent_diameter=500, height=300)
    assert (result.width, result.height, result.equivalent_diameter) == (approx(731.723, abs=1e-3), 300, 500)
    result = equivalent_diameter(equivalent_diameter=0.462353, aspect_ratio=4)
    assert (result.width, result.height) == approx((0.894427, 0.223607), rel=1e-5)
    assert result.aspect_ratio == 4


def test_it_warns_past_eight_to_one():
    assert warned(equivalent_diameter(size="1600x200")) == set()
    assert warned(equivalent_diameter(size="200x1700")) == {"aspect_ratio"}


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({}, ("diameter", "missing")),
        ({"width": 0.3}, ("height", "missing")),
        ({"equivalent_diameter": 0.5}, ("height", "missing")),
        ({"equivalent_diameter": 0.5, "width": 0.6, "height": 0.3}, ("height", "clash")),
        ({"equivalent_diameter": 0.5, "size": "600x300"}, ("size", "clash")),
        ({"equivalent_diameter": 0.5, "height": 0.3, "shape": "round"}, ("shape", "clash")),
        ({"equivalent_diameter": 4, "height": 0.05}, ("height", "no_solution")),
        ({"equivalent_diameter": 0.5, "aspect_ratio": 0.5}, ("aspect_ratio", "out_of_range")),
        ({"size": "600x300", "aspect_ratio": 2}, ("aspect_ratio", "clash")),
    ],
)
def test_refusals(fields, error):
    assert faults(equivalent_diameter, **fields) == {error}
