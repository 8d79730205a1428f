import math

import pytest
from fluids import fittings as oracle

import ductwise
from tests.fittings.support import DUCT, at_reynolds, coefficient, loss, printed
from tests.support.checks import faults, refusal, warned


@pytest.mark.parametrize(
    ("aspect", "angle", "radius", "reynolds", "expected"),
    [
        (None, 90, 1.5, 4e5, "0.1715"),
        (None, 90, 1.5, 1e5, "0.2229"),
        (None, 45, 1, 5e4, "0.1903"),
        (0.5, 90, 1, 4e5, "0.2457"),
        (2, 60, 0.75, 2e5, "0.2915"),
    ],
)
def test_radius_elbow(aspect, angle, radius, reynolds, expected):
    result = loss("radius_elbow", angle=angle, radius_ratio=radius, **at_reynolds(reynolds, aspect=aspect))
    assert result.loss_coefficient == printed(expected)
    assert (result.reference, result.warnings) == ("inlet", [])


@pytest.mark.parametrize(("radius", "factor"), [(0.5, 1.26), (0.55, (1.26 + 1.49) / 2), (0.6, 1.49), (0.9, 1.77)])
def test_reynolds_factor_is_interpolated_between_bands_of_radius(radius, factor):
    found = coefficient("radius_elbow", radius_ratio=radius, **at_reynolds(2e4))
    assert found == pytest.approx(factor * 0.21 / radius**2.5)


@pytest.mark.parametrize(
    ("name", "defaults"),
    [
        ("radius_elbow", {"angle": 90, "radius_ratio": 1.5}),
        ("gored_elbow", {"angle": 90, "radius_ratio": 1.5, "pieces": 5}),
        ("mitred_elbow", {"angle": 90}),
    ],
)
def test_defaults(name, defaults):
    assert loss(name, **DUCT) == loss(name, **DUCT, **defaults)


@pytest.mark.parametrize(
    ("angle", "radius", "pieces", "expected"), [(90, 1.5, 5, "0.2969"), (90, 1, 3, "0.5383"), (45, 1.5, 3, "0.1781")]
)
def test_gored_elbow(angle, radius, pieces, expected):
    result = loss("gored_elbow", angle=angle, radius_ratio=radius, pieces=pieces, **at_reynolds(2e5))
    assert result.loss_coefficient == printed(expected)
    assert result.warnings == []


@pytest.mark.parametrize("joints", [2, 3, 4, 5])
@pytest.mark.parametrize(("diameter", "reynolds"), [(0.1, 2e4), (0.8, 6e5)])
def test_gored_elbow_is_hoopers(joints, diameter, reynolds):
    name = f"Elbow, 90°, Mitered (R/D = 1.5), {joints} weld ({90 / joints:g}° angle)"
    found = coefficient("gored_elbow", pieces=joints + 1, **at_reynolds(reynolds, diameter))
    assert found == pytest.approx(oracle.Hooper2K(diameter / 0.0254, reynolds, name), rel=1e-12)


@pytest.mark.parametrize("radius", [0.75, 1, 2, 2.5])
def test_gored_elbow_scales_with_radius_as_a_smooth_bend_does(radius):
    def bend(ratio):
        return oracle.bend_rounded(0.3, 90, fd=0.02, bend_diameters=ratio)

    assert (bend(1), bend(1.5)) == (printed("0.3404"), printed("0.2426"))
    ratio = coefficient("gored_elbow", radius_ratio=radius, **DUCT) / coefficient("gored_elbow", **DUCT)
    assert ratio == pytest.approx(bend(radius) / bend(1.5), rel=1e-5)


def test_gored_elbow_holds_its_coefficient_below_its_reynolds_range():
    assert coefficient("gored_elbow", **at_reynolds(5e3)) == pytest.approx(
        coefficient("gored_elbow", **at_reynolds(1e4))
    )


@pytest.mark.parametrize(
    ("aspect", "angle", "expected"),
    [(None, 45, "0.3042"), (None, 90, "1.2021"), (1, 90, "1.1850"), (0.5, 45, "0.3663"), (4, 90, "0.9243")],
)
def test_mitred_elbow(aspect, angle, expected):
    result = loss("mitred_elbow", angle=angle, **at_reynolds(2e5, aspect=aspect))
    assert result.loss_coefficient == printed(expected)
    assert result.warnings == []


@pytest.mark.parametrize("angle", range(10, 151, 20))
def test_round_mitre_is_rennels(angle):
    assert coefficient("mitred_elbow", angle=angle, **DUCT) == pytest.approx(oracle.bend_miter(angle), rel=1e-12)


@pytest.mark.parametrize(("vanes", "expected"), [(None, 0.25), ("single", 0.25), ("double", 0.40)])
def test_vaned_elbow(vanes, expected):
    result = loss("vaned_elbow", vanes=vanes, size="500x400", flow=1)
    assert (result.loss_coefficient, result.warnings) == (expected, [])
    assert "design constants" in result.source


@pytest.mark.parametrize(("reynolds", "expected"), [(4e4, "0.1886"), (2e5, "0.1615")])
def test_commercial_vanes_lose_more_than_a_wind_tunnels(reynolds, expected):
    """Barlow, Rae and Pope (1999), quoted at second hand."""
    best = 0.10 + 4.55 / math.log10(reynolds) ** 2.58
    assert best == printed(expected)
    assert coefficient("vaned_elbow", size="500x400", flow=1) > best


@pytest.mark.parametrize("name", ["radius_elbow", "mitred_elbow", "vaned_elbow"])
def test_flat_oval_counts_as_its_rectangle_with_a_warning(name):
    duct = {"size": "1200x600", "velocity": 10}
    oval, rectangle = loss(name, shape="flat_oval", **duct), loss(name, **duct)
    assert oval.loss_coefficient == rectangle.loss_coefficient
    assert (warned(oval), warned(rectangle)) == ({"outside_range"}, set())


@pytest.mark.parametrize(
    ("name", "fields", "words"),
    [
        ("radius_elbow", {**DUCT, "radius_ratio": 3.1}, "`radius_ratio` is 3.1"),
        ("radius_elbow", at_reynolds(9e3), "Reynolds number is 9000"),
        ("radius_elbow", at_reynolds(1e5, aspect=0.2), "Height over width is 0.2"),
        ("radius_elbow", at_reynolds(1e5, aspect=9), "Height over width is 9"),
        ("gored_elbow", {**DUCT, "radius_ratio": 0.6}, "`radius_ratio` is 0.6"),
        ("gored_elbow", {**DUCT, "angle": 120}, "`angle` is 120"),
        ("gored_elbow", {**DUCT, "pieces": 7}, "each joint"),
        ("gored_elbow", at_reynolds(9e3), "Reynolds"),
        ("mitred_elbow", {**DUCT, "angle": 160}, "`angle` is 160"),
        ("mitred_elbow", {"size": "400x300", "flow": 1, "angle": 15}, "`angle` is 15"),
        ("mitred_elbow", at_reynolds(3e4), "Reynolds"),
        ("vaned_elbow", {"size": "400x300", "velocity": 4}, "4 m/s"),
        ("vaned_elbow", {"size": "400x300", "velocity": 13}, "13 m/s"),
    ],
)
def test_outside_the_range_it_answers_and_warns(name, fields, words):
    (warning,) = loss(name, **fields).warnings
    assert warning.code == "outside_range"
    assert words in warning.message


@pytest.mark.parametrize(
    ("name", "fields", "error", "cure"),
    [
        ("radius_elbow", {**DUCT, "radius_ratio": 0.49}, ("radius_ratio", "out_of_range"), "centreline"),
        ("gored_elbow", {**DUCT, "radius_ratio": 0}, ("radius_ratio", "out_of_range"), "centreline"),
        ("gored_elbow", {**DUCT, "pieces": 2}, ("pieces", "out_of_range"), "`mitred_elbow`"),
        ("gored_elbow", {"size": "400x300", "flow": 1}, ("size", "wrong_shape"), "`radius_elbow`"),
        ("vaned_elbow", DUCT, ("diameter", "wrong_shape"), "`mitred_elbow`"),
        ("vaned_elbow", {"size": "400x300", "flow": 1, "angle": 45}, ("angle", "unused_field"), "90° only"),
        ("radius_elbow", {"area": 0.1, "flow": 1}, ("area", "shape_needed"), "`diameter`"),
        ("mitred_elbow", {"area": 0.1, "flow": 1}, ("area", "shape_needed"), "`diameter`"),
    ],
)
def test_refusals(name, fields, error, cure):
    assert faults(ductwise.fitting_loss, fitting=name, **fields) == {error}
    assert cure in str(refusal(ductwise.fitting_loss, fitting=name, **fields))
