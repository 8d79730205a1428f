import math

import pytest
from fluids import fittings as oracle
from fluids.friction import Clamond

import ductwise
from tests.fittings.support import coefficient, ends, loss, printed, taper
from tests.support.checks import faults, warned

GROWS = {"gradual_enlargement": True, "gradual_contraction": False, "diffuser_exit": True}


@pytest.mark.parametrize(
    ("name", "ratio", "angle", "expected"),
    [
        ("gradual_enlargement", 0.5, 15, "0.0741"),
        ("gradual_enlargement", 0.25, 30, "0.4568"),
        ("gradual_enlargement", 0.1, 90, "0.8314"),
        ("gradual_contraction", 0.5, 30, "0.0381"),
        ("gradual_contraction", 0.25, 60, "0.1130"),
        ("gradual_contraction", 0.5, 180, "0.3453"),
        ("diffuser_exit", 0.5, 15, "0.3241"),
        ("diffuser_exit", 0.25, 30, "0.5193"),
    ],
)
def test_check_values_on_the_small_ends_velocity(name, ratio, angle, expected):
    result = loss(name, **taper(ratio, angle, GROWS[name]))
    assert result.loss_coefficient == printed(expected)
    assert result.reference == ("inlet" if GROWS[name] else "outlet")
    assert result.reference_velocity == pytest.approx(0.7 / (math.pi * 0.15**2))
    assert result.warnings == []


@pytest.mark.parametrize("ratio", [0.05, 0.2, 0.3, 0.9])
def test_cones_are_rennels(ratio):
    small, large = 0.3, 0.3 / ratio**0.5
    for angle in (2, 10, 19.9, 20.1, 35, 50, 59.9, 60.1, 90, 140, 180):
        enlargement = coefficient("gradual_enlargement", **taper(ratio, angle, True))
        contraction = coefficient("gradual_contraction", **taper(ratio, angle, False))
        assert enlargement == pytest.approx(oracle.diffuser_conical(small, large, angle=angle, fd=0.02), rel=1e-9)
        assert contraction == pytest.approx(oracle.contraction_conical(large, small, angle=angle, fd=0.02), rel=1e-9)


def test_length_gives_the_angle_and_the_small_end_gives_the_friction():
    air = {"density": 1.2, "viscosity": 1.8e-5, "roughness": 0.001, "flow": 0.7, "length": 0.8}
    factor = Clamond(0.7 / (math.pi * 0.15**2) * 0.3 / 1.5e-5, 0.001 / 0.3)
    enlargement = coefficient("gradual_enlargement", diameter=0.3, outlet_diameter=0.5, **air)
    contraction = coefficient("gradual_contraction", diameter=0.5, outlet_diameter=0.3, **air)
    assert enlargement == pytest.approx(oracle.diffuser_conical(0.3, 0.5, l=0.8, fd=factor), rel=1e-9)
    assert contraction == pytest.approx(oracle.contraction_conical(0.5, 0.3, l=0.8, fd=factor), rel=1e-9)


def _round(area):
    return math.sqrt(4 * area / math.pi)


@pytest.mark.parametrize(
    ("sections", "change"),
    [
        ({"size": "400x300", "outlet_size": "700x400"}, 0.3),
        ({"size": "400x300", "outlet_size": "400x500"}, 0.2),
        ({"size": "400x200", "outlet_size": "300x600", "shape": "flat_oval", "outlet_shape": "flat_oval"}, 0.2),
        ({"diameter": 0.3, "outlet_size": "500x400"}, _round(0.2) - 0.3),
        ({"area": 0.1, "outlet_area": 0.2}, _round(0.2) - _round(0.1)),
    ],
)
def test_the_angle_between_other_shapes(sections, change):
    angle = 2 * math.degrees(math.atan(change / (2 * 0.6)))
    by_length = coefficient("gradual_enlargement", flow=1, length=0.6, **sections)
    assert by_length == pytest.approx(coefficient("gradual_enlargement", flow=1, angle=angle, **sections))


@pytest.mark.parametrize("name", GROWS)
def test_no_length_is_a_step(name):
    fields = ends(0.5, GROWS[name])
    assert coefficient(name, length=0, **fields) == pytest.approx(coefficient(name, angle=180, **fields))


@pytest.mark.parametrize("name", ["gradual_enlargement", "gradual_contraction"])
@pytest.mark.parametrize("taper_by", [{"angle": 30}, {"length": 0.5}, {"length": 0}])
@pytest.mark.parametrize("outlet", ["12 in", "304.8 mm", 0.30480000000001])
def test_equal_areas_lose_nothing_in_any_unit(name, taper_by, outlet):
    assert coefficient(name, flow=1, diameter="1 ft", outlet_diameter=outlet, **taper_by) == 0


@pytest.mark.parametrize("ratio", [0.1, 0.5, 1])
def test_sudden_enlargement_is_borda_carnot(ratio):
    expected = oracle.diffuser_sharp(0.3, 0.3 / ratio**0.5)
    assert coefficient("sudden_enlargement", **ends(ratio, True)) == pytest.approx(expected)


@pytest.mark.parametrize(("ratio", "expected"), [(0.5, "0.2194"), (0.25, "0.3233"), (0.1, "0.3631"), (0.05, "0.3631")])
def test_sudden_contraction(ratio, expected):
    result = loss("sudden_contraction", **ends(ratio, False))
    assert result.loss_coefficient == printed(expected)
    assert warned(result) == ({"outside_range"} if ratio < 0.1 else set())


@pytest.mark.parametrize(
    ("name", "outlet", "angle", "words"),
    [
        ("gradual_enlargement", "600x500", 20, "Both sides grow"),
        ("diffuser_exit", "600x500", 20, "Both sides grow"),
        ("gradual_enlargement", "600x500", 30, None),
        ("gradual_enlargement", "600x300", 20, None),
        ("gradual_enlargement", "800x200", 20, "the other shrinks"),
        ("gradual_contraction", "300x400", 20, "the other shrinks"),
        ("diffuser_exit", "600x300", 31, "angle is 31"),
    ],
)
def test_warnings(name, outlet, angle, words):
    warnings = loss(name, flow=1, size="400x300", outlet_size=outlet, angle=angle).warnings
    assert [(warning.code, words in warning.message) for warning in warnings] == (
        [("outside_range", True)] if words else []
    )


@pytest.mark.parametrize(
    ("name", "grows"), [*GROWS.items(), ("sudden_enlargement", True), ("sudden_contraction", False)]
)
def test_an_outlet_on_the_wrong_side_is_refused(name, grows):
    fields = {**ends(0.5, not grows), "angle": 20 if name in GROWS else None}
    assert faults(ductwise.fitting_loss, fitting=name, **fields) == {("outlet_diameter", "impossible")}


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, {("angle", "missing")}),
        ({"angle": 0}, {("angle", "out_of_range")}),
        ({"angle": 20, "length": 1}, {("angle", "clash"), ("length", "clash")}),
    ],
)
def test_a_taper_needs_an_angle_or_a_length(fields, expected):
    assert faults(ductwise.fitting_loss, fitting="gradual_enlargement", **ends(0.5, True), **fields) == expected
