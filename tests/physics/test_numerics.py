import math

import numpy as np
import pytest

from ductwise.physics.elementwise import divide, interp, only_where, remove_float_noise, where
from ductwise.physics.roots import find_root, solve_power_law


def test_roots_are_found_to_the_last_bits_for_a_float_and_for_each_row():
    assert find_root(lambda x: x**3 - 2, 0.0, 10.0) == (pytest.approx(2 ** (1 / 3), rel=1e-15, abs=0), True)
    targets = np.array([1e-6, 2.0, 999.0, 1001.0])
    roots, found = find_root(lambda x: x**3 - targets, 0.0, 10.0)
    assert found.tolist() == [True, True, True, False]
    assert roots[:3] == pytest.approx(np.cbrt(targets[:3]), rel=1e-14, abs=0)


def test_a_brackets_edge_is_no_root():
    assert find_root(lambda x: x + 1, 0.0, 1.0)[1] is False
    assert find_root(lambda x: x - 1, 0.0, 1.0) == (1.0, True)


def test_a_step_is_found():
    assert find_root(lambda x: where(x < math.pi, x - 5, x), 0.0, 9.0)[0] == pytest.approx(math.pi, rel=1e-14)


def test_a_falling_power_law_is_solved_across_many_decades():
    assert solve_power_law(lambda x: 3 / x**5, 96.0, 1e-9, 1e9) == (pytest.approx(0.5, rel=1e-14), True)


@pytest.mark.parametrize("x", [-1.0, 0.0, 0.3, 1.0, 2.5, 4.0, 9.0])
def test_interpolation_of_a_float_is_numpys(x):
    assert interp(x, (0, 1, 4), (5, 7, 1)) == np.interp(x, (0, 1, 4), (5, 7, 1))


def test_tidy_removes_conversion_noise_and_rounds_nothing_else():
    noisy = [11.999999999999998, 0.35000000000000003, -304.79999999999995, 0.0, math.pi, 1 / 3]
    expected = [12.0, 0.35, -304.8, 0.0, math.pi, 1 / 3]
    assert [remove_float_noise(x) for x in noisy] == expected
    assert remove_float_noise(np.array(noisy)).tolist() == expected


def test_undetermined_values_are_kept_apart_from_numbers():
    flows = np.array([0.0, 2.0])
    assert only_where(flows > 0, divide(1.0, flows)).tolist() == [None, 0.5]
    assert only_where(False, divide(1.0, 0.0)) is None
