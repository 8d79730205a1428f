import math

import pytest

from ductwise import duct_size, friction_drop
from tests.support.checks import faults, refusal, warned
from tests.support.oracles import circle_area, darcy_rate, root


def test_a_flow_and_a_velocity_give_the_area():
    duct = duct_size(flow=1, velocity=5)
    assert duct.diameter == pytest.approx(math.sqrt(0.8 / math.pi), rel=1e-14)
    assert duct.friction_rate == pytest.approx(darcy_rate(5, duct.diameter), rel=1e-12)
    assert (duct.flow, duct.velocity, duct.width, duct.height, duct.warnings) == (1, 5, None, None, [])


def test_a_flow_and_a_friction_rate_give_the_diameter():
    expected = root(lambda diameter: darcy_rate(1 / circle_area(diameter), diameter) - 1, 0.1, 2)
    assert duct_size(flow=1, friction_rate=1).diameter == pytest.approx(expected, rel=1e-12)


def test_a_velocity_and_a_friction_rate_give_size_and_flow():
    duct = duct_size(velocity=6, friction_rate=0.8)
    expected = root(lambda diameter: darcy_rate(6, diameter) - 0.8, 0.1, 2)
    assert (duct.diameter, duct.flow) == pytest.approx((expected, 6 * circle_area(expected)), rel=1e-12)


def test_what_a_duct_carries():
    at_rate = root(lambda velocity: darcy_rate(velocity, 0.315) - 1, 1, 30) * circle_area(0.315)
    assert duct_size(size="Ø315", friction_rate=1).flow == pytest.approx(at_rate, rel=1e-12)
    assert duct_size(size="Ø315", max_friction_rate=1, max_velocity=9).flow == pytest.approx(at_rate, rel=1e-12)
    assert duct_size(size="Ø315", max_friction_rate=1, max_velocity=4).velocity == 4
    assert duct_size(size="Ø315", friction_rate=0).flow == 0
    assert duct_size(size="400x250", velocity=5).flow == pytest.approx(0.5)


@pytest.mark.parametrize(("fixed", "free"), [("height", "width"), ("width", "height")])
def test_a_rectangle_keeps_its_fixed_side(fixed, free):
    expected = root(lambda side: darcy_rate(1 / (0.3 * side), 0.6 * side / (0.3 + side)) - 1, 0.1, 3)
    duct = duct_size(flow=1, friction_rate=1, **{fixed: 0.3})
    assert (getattr(duct, fixed), duct.diameter) == (0.3, None)
    assert getattr(duct, free) == pytest.approx(expected, rel=1e-12)


def test_of_two_limits_the_stricter_one_sizes_the_duct():
    assert duct_size(flow=1, velocity=4, friction_rate=1).velocity == 4
    assert duct_size(flow=1, max_velocity=9, max_friction_rate=1).friction_rate == 1


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"flow": 1200, "series": "en1506"}, 500),
        ({"flow": 1000, "series": "en1506"}, 450),
        ({"flow": 1000, "series": "en1506_preferred"}, 500),
        ({"flow": 400, "series": "en1506"}, 355),  # Ø315 runs at 1.01 Pa/m
        ({"flow": 400, "series": "en1506", "tolerance": "2 %"}, 315),
        ({"flow": 400, "sizes": [600, "0.33 m", 200, 600]}, 330),
        ({"flow": 0, "series": "en1506"}, 63),
    ],
)
def test_the_size_is_rounded_up(fields, expected):
    duct = duct_size(units="metric", friction_rate=1, **fields)
    assert duct.diameter == expected
    assert duct.friction_rate == friction_drop(units="metric", flow=fields["flow"], diameter=expected).friction_rate


def test_a_size_that_just_meets_its_limit_is_kept():
    rate = friction_drop(flow=0.4, diameter=0.315).friction_rate
    assert duct_size(flow=0.4, friction_rate=rate * (1 - 5e-10), series="en1506").diameter == 0.315


def test_inch_sizes_and_given_values_come_back_exactly():
    assert duct_size(units="ip", flow=700, friction_rate=0.11, series="inch").diameter == 12
    assert duct_size(units="ip", flow=700, friction_rate=0.11).friction_rate == 0.11
    duct = duct_size(units="ip", flow=2000, velocity=1100, height=11, series="inch")
    assert (duct.width, duct.height) == (24, 11)  # 23.8 in by the area


def test_with_an_aspect_ratio_both_sides_are_standard():
    duct = duct_size(units="metric", flow=1000, velocity=5, aspect_ratio=2, series="en1505")
    assert (duct.width, duct.height) == (800, 400)  # 632x316 by the area


def test_a_duct_that_has_a_size_keeps_it_and_is_checked():
    duct = duct_size(flow=1, diameter=0.3, max_velocity=6, max_friction_rate=20, series="en1506")
    assert duct.diameter == 0.3
    assert warned(duct) == {"over_max_velocity", "unused_input"}


def test_a_flat_duct_is_warned_of():
    assert warned(duct_size(flow=2, velocity=5, height=0.15)) == {"aspect_ratio"}


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({}, ("flow", "missing")),
        ({"flow": 1}, ("friction_rate", "missing")),
        ({"velocity": 5}, ("flow", "missing")),
        ({"diameter": 0.3}, ("flow", "missing")),
        ({"flow": 1, "diameter": 0.3, "velocity": 5}, ("velocity", "clash")),
        ({"flow": 1, "size": "300x200", "aspect_ratio": 2}, ("aspect_ratio", "clash")),
        ({"flow": 1, "area": 0.2}, ("area", "shape_needed")),
        ({"flow": 1, "velocity": 5, "shape": "rectangular"}, ("height", "missing")),
        ({"flow": 1, "velocity": 5, "shape": "round", "height": 0.3}, ("shape", "clash")),
        ({"flow": 1, "velocity": 5, "height": 0.3, "aspect_ratio": 2}, ("aspect_ratio", "clash")),
        ({"flow": 1, "velocity": 5, "height": 0.3, "series": "en1506"}, ("series", "clash")),
        ({"flow": 1, "velocity": 0}, ("velocity", "no_solution")),
        ({"flow": 1, "friction_rate": 0}, ("friction_rate", "no_solution")),
        ({"flow": 0, "friction_rate": 1}, ("flow", "no_solution")),
        ({"flow": 50, "friction_rate": 0.1, "height": 0.1}, ("height", "no_solution")),
        ({"diameter": 5, "friction_rate": 9e4}, ("friction_rate", "no_solution")),
    ],
)
def test_refusals(fields, error):
    assert faults(duct_size, **fields) == {error}


def test_past_the_largest_size_it_says_what_is_needed():
    (error,) = refusal(duct_size, units="metric", flow=20000, velocity=5, series="en1506").errors
    assert error.field == "series"
    assert "2257 mm" in error.message
    assert "1250 mm" in error.message


def test_the_series_are_listed_in_the_callers_units(client):
    metric, ip = (client.get(f"/v1/size-series?units={units}").json for units in ("metric", "ip"))
    series = {item["name"]: item for item in metric["size_series"]}
    preferred = [63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250]
    assert series["en1506_preferred"]["diameters"] == preferred
    assert series["en1506"]["diameters"] == sorted([*preferred, 150, 300, 355, 450, 560, 710, 900, 1120])
    assert series["en1505"]["sides"] == [100, 150, 200, 250, 300, 400, 500, *range(600, 2001, 200)]
    (inch,) = (item for item in ip["size_series"] if item["name"] == "inch")
    assert inch["diameters"] == [*range(3, 11), *range(12, 61, 2)]
    assert ip["units"] == {"diameters": "in", "sides": "in"}
