import math

import fluids
import numpy as np
import pytest
from scipy.sparse import diags, identity, kron
from scipy.sparse.linalg import spsolve

from ductwise.physics import friction

GRID = [(float(re), float(e)) for re in np.geomspace(4e3, 1e8, 60) for e in (0, *np.geomspace(1e-8, 0.05, 40))]


def test_colebrook_agrees_with_fluids_on_floats_and_arrays():
    expected = [fluids.friction.Clamond(re, e) for re, e in GRID]
    ours = [friction.colebrook(re, e) for re, e in GRID]
    assert ours == pytest.approx(expected, rel=1e-13, abs=0)
    assert friction.colebrook(*np.array(GRID).T) == pytest.approx(expected, rel=1e-13, abs=0)
    assert ours == pytest.approx([fluids.friction.Colebrook(re, e) for re, e in GRID], rel=1e-10, abs=0)


@pytest.mark.parametrize(("reynolds", "relative"), [(4000.0, 0.5), (1e14, 0.0), (1e14, 0.5), (4000.0, 0.0)])
def test_colebrook_solves_its_equation_far_outside_its_range(reynolds, relative):
    x = friction.colebrook(reynolds, relative) ** -0.5
    assert x == pytest.approx(-2 * math.log10(relative / 3.7 + 2.51 * x / reynolds), rel=1e-14)


@pytest.mark.parametrize(
    ("ours", "theirs", "tolerance"),
    [
        (friction.haaland, fluids.friction.Haaland, 1e-13),
        (friction.altshul_tsal, fluids.friction.Tsal_1989, 1e-13),
        (friction.swamee_jain, fluids.friction.Swamee_Jain_1976, 1e-5),  # fluids has 6.97^0.9 = 5.73997 for 5.74
    ],
)
def test_explicit_laws_agree_with_fluids(ours, theirs, tolerance):
    assert [ours(*point) for point in GRID] == pytest.approx([theirs(*point) for point in GRID], rel=tolerance)


@pytest.mark.parametrize("aspect_ratio", [1.0, 2.0, 4.0, 8.0])
def test_laminar_constant_matches_a_finite_difference_solution(aspect_ratio):
    n = 120
    second = diags([1.0, -2.0, 1.0], [-1, 0, 1], (n - 1, n - 1)) * n * n
    laplacian = kron(second, identity(n - 1)) / aspect_ratio**2 + kron(identity(n - 1), second)
    mean_velocity = spsolve(laplacian.tocsc(), -np.ones((n - 1) ** 2)).sum() / n**2
    diameter = 2 * aspect_ratio / (aspect_ratio + 1)
    expected = 2 * diameter**2 / mean_velocity
    assert friction.rectangle_laminar_constant(aspect_ratio) == pytest.approx(expected, rel=1e-3)


def test_laminar_constant_tends_to_that_of_parallel_plates():
    assert friction.rectangle_laminar_constant(1e7) == pytest.approx(96, rel=1e-6)


def test_the_regime_changes_at_2300_and_4000_for_floats_and_arrays():
    reynolds = [0.0, 2299.0, 2300.0, 3999.0, 4000.0, 1e6]
    expected = ["laminar", "laminar", "transitional", "transitional", "turbulent", "turbulent"]
    assert [friction.regime(value) for value in reynolds] == expected
    assert friction.regime(np.array(reynolds)).tolist() == expected
    assert friction.regime(np.array(reynolds[-2:])) == "turbulent"
