import numpy as np
import pytest

from ductwise.physics.sizing import SectionTemplate, round_up, solve_for_limit, standard_size

SIZES = (0.1, 0.2, 0.4)
TEMPLATES = [SectionTemplate()] + [
    SectionTemplate(shape, **{name: value})
    for shape in ("rectangular", "flat_oval")
    for name, value in (("width", 0.4), ("height", 0.4), ("aspect_ratio", 2.5))
]


@pytest.mark.parametrize("template", TEMPLATES, ids=str)
def test_the_size_for_an_area_has_that_area(template):
    areas = np.geomspace(1e-3, 5, 30)
    assert template.section(template.size_for_area(areas)).area == pytest.approx(areas, rel=1e-13)


def test_rounding_up_keeps_a_size_that_is_off_by_its_last_bit():
    size, found = round_up(np.array([0.01, 0.2 + 3e-17, 0.2001, 0.5]), SIZES)
    assert (size.tolist(), found.tolist()) == ([0.1, 0.2, 0.4, 0.4], [True, True, True, False])
    assert round_up(0.15, SIZES) == (0.2, True)


@pytest.mark.parametrize(
    ("exact", "tolerance", "expected"),
    [
        (0.05, 0.0, (0.1, True)),
        (0.21, 0.0, (0.4, True)),
        (0.21, 0.06, (0.2, True)),
        (0.41, 0.0, (0.4, False)),
        (0.41, 0.03, (0.4, True)),
    ],
)
def test_the_size_below_is_taken_within_the_tolerance(exact, tolerance, expected):
    assert standard_size(exact, SIZES, lambda size: exact / size, tolerance) == expected
    sizes, keeps = standard_size(np.array([exact]), SIZES, lambda size: exact / size, tolerance)
    assert (sizes[0], keeps[0]) == expected


def test_a_step_over_the_limit_is_left_on_its_safe_side():
    def loss(size):
        return (2.0 if size < 0.3 else 1.0) / size

    size, found = solve_for_limit(loss, 5.0, 20.0, 0.001)
    assert found
    assert size == pytest.approx(0.3, rel=1e-11)
    assert loss(size) < 5
