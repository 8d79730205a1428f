import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from ductwise import NoAnswerError, duct_size, friction_drop
from ductwise.catalog.size_series import SERIES


def decades(low, high):
    return st.floats(np.log10(low), np.log10(high)).map(lambda exponent: float(10**exponent))


FLOWS, RATES = decades(1e-4, 30), decades(0.01, 30)
FORMS = st.just({}) | st.builds(
    lambda shape, fixed: {"shape": shape, **fixed},
    st.sampled_from(["rectangular", "flat_oval"]),
    st.one_of(
        st.fixed_dictionaries({name: values})
        for name, values in (("width", decades(0.1, 2)), ("height", decades(0.1, 2)), ("aspect_ratio", decades(1, 8)))
    ),
)
LAWS = st.fixed_dictionaries(
    {
        "method": st.sampled_from(["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"]),
        "basis": st.sampled_from(["hydraulic", "equivalent"]),
        "material": st.sampled_from(["galvanized_steel", "pvc", "duct_board"]),
        "temperature": st.floats(-20, 80),
    }
)


def sized(**fields):
    try:
        return duct_size(**fields)
    except NoAnswerError as error:
        if error.errors[0].code != "no_solution":
            raise
        return assume(False)


def checked(duct, form, laws):
    sides = {"diameter": duct.diameter, "width": duct.width, "height": duct.height, "shape": form.get("shape")}
    return friction_drop(flow=duct.flow, **sides, **laws)


@given(FLOWS, RATES, FORMS, LAWS)
def test_friction_drop_returns_the_rate_asked_for(flow, rate, form, laws):
    duct = sized(flow=flow, friction_rate=rate, **form, **laws)
    found = checked(duct, form, laws).friction_rate
    assert found == pytest.approx(duct.friction_rate, rel=1e-12)
    step = 0.006 if laws["method"] == "altshul_tsal" else 1e-11
    assert rate * (1 - step) <= found <= rate * (1 + 1e-11)


@given(FLOWS, RATES, FORMS, LAWS)
def test_the_duct_carries_the_flow_that_it_was_sized_for(flow, rate, form, laws):
    assume(laws["method"] != "altshul_tsal")
    duct = sized(flow=flow, friction_rate=rate, **form, **laws)
    sides = {"diameter": duct.diameter, "width": duct.width, "height": duct.height, "shape": form.get("shape")}
    assert duct_size(friction_rate=rate, **sides, **laws).flow == pytest.approx(flow, rel=1e-11)


@given(FLOWS, RATES, decades(1, 20), st.sampled_from([0, 0.01, 0.1, 0.4]), st.booleans(), FORMS, LAWS)
def test_a_standard_size_keeps_its_limits_and_wastes_no_size(flow, rate, velocity, tolerance, inch, form, laws):
    series = "inch" if inch else "en1505" if form else "en1506"
    duct = sized(flow=flow, friction_rate=rate, velocity=velocity, series=series, tolerance=tolerance, **form, **laws)

    def load(found):
        return max(found.friction_rate / rate, found.velocity / velocity)

    assert load(checked(duct, form, laws)) <= 1 + tolerance + 1e-9
    free = "diameter" if not form else "width" if "height" in form else "height"
    sizes = SERIES[series].sizes_for(form.get("shape", "round"))
    index = sizes.index(getattr(duct, free))
    if index and "aspect_ratio" not in form:
        assert load(friction_drop(flow=flow, **{free: sizes[index - 1]}, **form, **laws)) > 1


def test_no_rate_falls_into_the_step_of_altshul_tsal():
    """In smooth duct at 0.336 m3/s the factor passes 0.018 near Ø300, and no size has the rates in between."""
    duct = {"flow": 0.336, "roughness": 0, "method": "altshul_tsal"}
    rates = np.linspace(0.78, 0.86, 100).tolist()
    ratios = [duct_size(**duct, friction_rate=rate).friction_rate / rate for rate in rates]
    assert 0.994 < min(ratios) < 1 - 1e-6
    assert max(ratios) == 1
