import pytest

from tests.fittings.comparisons import COMPARISONS, section
from tests.fittings.support import printed


@pytest.mark.parametrize("comparison", COMPARISONS, ids=lambda comparison: f"{comparison.name}, {comparison.case}")
def test_each_comparison_is_of_the_case_that_it_names(comparison):
    assert comparison.ours() == printed(comparison.worked)


@pytest.mark.parametrize(
    "row",
    [
        "| `gored_elbow` | 5 pieces, r 1.5, 600 mm | 0.285 | 0.13 | +120 % | ASHRAE CD3-9 |",
        "| `gradual_enlargement` | pyramid, m 0.5, 20° (warns) | 0.11 | 0.22 | -50 % | SMACNA |",
        "| `opposed_blade_damper` | 40° from open | 14.7 | 9 to 28 | within | SMACNA 14-18 |",
        "| `parallel_blade_damper` | 60° from open | 34.5 | 14 to 28 | +23 % | SMACNA 14-18 |",
    ],
)
def test_the_page_shows_the_bad_with_the_good(row):
    assert row in section().splitlines()
