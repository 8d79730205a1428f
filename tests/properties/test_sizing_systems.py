from hypothesis import given, settings
from hypothesis import strategies as st

from ductwise.systems import size
from tests.systems.trees import PRICES, trees

SHAPES = ("round", "round", "rectangular", "flat_oval")
SIZES = [0.1, 0.125, 0.16, 0.2, 0.25, 0.315, 0.4, 0.5, 0.63, 0.8, 1.0, 1.25]
LIMITS = st.fixed_dictionaries(
    {"energy_price": st.floats(0.02, 0.5)},
    optional={
        "sizes": st.just(SIZES),
        "tolerance": st.floats(0, 0.1),
        "max_velocity": st.floats(4, 12),
        "min_velocity": st.floats(1, 3),
        "min_size": st.floats(0.1, 0.2),
        "max_height": st.floats(0.3, 0.8),
        "max_aspect_ratio": st.floats(1, 4),
    },
)
OTHERS = st.tuples(
    st.fixed_dictionaries({"method": st.just("equal_friction"), "friction_rate": st.floats(0.2, 4)}),
    st.fixed_dictionaries({"method": st.just("velocity"), "velocity": st.floats(2, 10)}),
    st.fixed_dictionaries({"method": st.just("static_regain"), "velocity": st.floats(4, 14)}),
)


def broken(row, limits):
    short, long = sorted((row.diameter or row.width, row.diameter or row.height))
    slack = 1 + 1e-8
    checks = {
        "over_max_velocity": row.velocity > limits.get("max_velocity", 1e9) * (slack + limits.get("tolerance", 0)),
        "under_min_velocity": row.velocity * slack < limits.get("min_velocity", 0),
        "under_min_size": short * slack < limits.get("min_size", 0),
        "over_max_height": (row.diameter or row.height) > limits.get("max_height", 1e9) * slack,
        "over_max_aspect_ratio": long / short > limits.get("max_aspect_ratio", 1e9) * slack,
    }
    return {code for code, fails in checks.items() if fails}


@settings(max_examples=settings().max_examples * 2 // 5)
@given(trees(shapes=SHAPES), st.booleans(), LIMITS, OTHERS)
def test_the_life_cycle_design_is_the_cheapest_and_no_design_breaks_a_limit_silently(document, auto, limits, others):
    results = [
        size(document, sizing={**PRICES, **limits, **method}, auto_fittings=auto)
        for method in ({"method": "life_cycle_cost"}, *others)
    ]
    assert results[0].life_cycle_cost <= min(result.life_cycle_cost for result in results[1:]) * (1 + 1e-9)
    for row in (row for result in results for row in result.sections):
        assert broken(row, limits) <= {warning.code for warning in row.warnings}
        if "sizes" in limits:
            assert {row.diameter, row.width, row.height} <= {None, *SIZES}
