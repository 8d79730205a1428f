import contextlib
import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import ductwise
from ductwise.engine.field import Choice, Quantity, Whole
from ductwise.fittings import FITTINGS
from tests.fittings.support import legs, loss

SIZES = st.floats(0.08, 2.5)
ROUND = st.fixed_dictionaries({"diameter": SIZES})
SIDED = st.fixed_dictionaries({"width": SIZES, "height": SIZES, "shape": st.sampled_from(["rectangular", "flat_oval"])})
VELOCITIES = st.floats(0.05, 30)
RADII = st.floats(0.5, 4)
ELBOWS = {
    "radius_elbow": st.tuples(ROUND | SIDED, st.fixed_dictionaries({"radius_ratio": RADII})),
    "gored_elbow": st.tuples(ROUND, st.fixed_dictionaries({"radius_ratio": RADII, "pieces": st.integers(3, 9)})),
    "mitred_elbow": st.tuples(ROUND | SIDED, st.just({})),
}


@pytest.mark.parametrize("name", ELBOWS)
@given(data=st.data(), velocity=VELOCITIES, first=st.floats(0, 1))
def test_an_elbow_that_turns_less_never_loses_more(name, data, velocity, first):
    section, parameters = data.draw(ELBOWS[name])
    angles = [*(first * 6 + step for step in range(0, 85, 6)), 90]
    drops = [loss(name, angle=angle, velocity=velocity, **section, **parameters).pressure_drop for angle in angles]
    assert drops == sorted(drops)


@pytest.mark.parametrize("name", ["opposed_blade_damper", "parallel_blade_damper", "butterfly_damper", "louvre"])
@given(section=ROUND | SIDED, velocity=VELOCITIES, opening=st.floats(0.001, 89), step=st.floats(0.001, 1))
def test_a_dampers_loss_falls_as_it_opens(name, section, velocity, opening, step):
    field = "angle" if name == "louvre" else "open_angle"
    before, after = (loss(name, velocity=velocity, **section, **{field: one}) for one in (opening, opening + step))
    assert after.pressure_drop < before.pressure_drop


@pytest.mark.parametrize("name", ["diverging_junction", "converging_junction"])
@given(q=st.floats(0, 1), ab=st.floats(0.1, 1), straight=st.floats(0.8, 1), angle=st.floats(30, 90))
def test_a_junctions_two_paths_never_create_energy(name, q, ab, straight, angle):
    fields = {"angle": angle, **legs(q, ab, straight)}
    branch, through = (loss(name, path=path, **fields).pressure_drop for path in ("branch", "straight"))
    assert q * branch + (1 - q) * through >= -1e-12


@pytest.mark.parametrize("name", ["diverging_bullhead", "converging_bullhead"])
@given(q=st.floats(0, 1), ab=st.floats(0.1, 1))
def test_a_bullheads_two_arms_never_create_energy(name, q, ab):
    assert sum(share * loss(name, **legs(share, ab)).pressure_drop for share in (q, 1 - q)) > 0


@pytest.mark.parametrize("name", ELBOWS)
@given(data=st.data(), velocity=VELOCITIES)
def test_the_inverse_survives_a_coefficient_that_depends_on_the_flow(name, data, velocity):
    section, parameters = data.draw(ELBOWS[name])
    drop = loss(name, velocity=velocity, **section, **parameters).pressure_drop
    assert loss(name, pressure_drop=drop, **section, **parameters).reference_velocity == pytest.approx(
        velocity, rel=1e-10
    )


def _anything(field):
    if isinstance(field, Quantity):
        return st.floats(*field.hard)
    return st.integers(*field.hard) if isinstance(field, Whole) else st.sampled_from(field.choices)


@given(data=st.data(), fitting=st.sampled_from(list(FITTINGS.values())), flow=st.floats(0, 1e4))
def test_any_allowed_parameter_gives_a_finite_answer_or_a_refusal(data, fitting, flow):
    fields = [one for one in fitting.parameters.fields.values() if isinstance(one, Quantity | Whole | Choice)]
    fields = [one for one in fields if one.name in fitting.example or one.default is not None]
    assume(fields)
    changed = {one.name: data.draw(_anything(one), one.name) for one in fields}
    with contextlib.suppress(ductwise.DuctwiseError):
        result = ductwise.fitting_loss(**{**fitting.example_request, **changed, "flow": flow})
        assert math.isfinite(result.pressure_drop)
        assert result.pressure_drop >= 0 or fitting.junction
