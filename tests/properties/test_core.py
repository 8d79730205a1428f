"""What holds for every duct and fan, whatever its numbers."""

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ductwise import equivalent_diameter, fan_laws, fan_power, friction_drop, static_regain

sizes = st.floats(0.06, 2.5)
sided = st.fixed_dictionaries({"width": sizes, "height": sizes, "shape": st.sampled_from(["rectangular", "flat_oval"])})
sections = st.fixed_dictionaries({"diameter": sizes}) | sided
ducts = st.builds(
    lambda section, rest: section | rest,
    sections,
    st.fixed_dictionaries(
        {
            "method": st.sampled_from(["colebrook", "haaland", "swamee_jain", "altshul_tsal", "chart"]),
            "basis": st.sampled_from(["hydraulic", "equivalent"]),
            "roughness": st.floats(0, 0.003),
            "temperature": st.floats(-30, 80),
            "altitude": st.floats(0, 3000),
        }
    ),
)


def at_reynolds(duct, reynolds):
    return friction_drop(**duct, velocity=reynolds / friction_drop(**duct, velocity=1).reynolds)


@given(ducts, st.floats(1, 5.7), st.floats(1.0001, 2))
def test_loss_rises_with_flow(duct, log_reynolds, times):
    assert at_reynolds(duct, 10**log_reynolds * times).friction_rate > at_reynolds(duct, 10**log_reynolds).friction_rate


@given(ducts, st.sampled_from([2300, 4000]))
def test_loss_is_continuous_across_regimes(duct, edge):
    below, above = (at_reynolds(duct, edge * (1 + step)) for step in (-1e-9, 1e-9))
    assert below.regime != above.regime
    assert above.friction_rate == approx(below.friction_rate, rel=1e-7, abs=0)


@given(sided, st.sampled_from(["width", "height", "aspect_ratio"]))
def test_the_inverse_of_the_equivalent_diameter(section, known):
    forward = equivalent_diameter(**section)
    back = equivalent_diameter(
        equivalent_diameter=forward.equivalent_diameter, shape=section["shape"], **{known: getattr(forward, known)}
    )
    sides = [section["width"], section["height"]]
    assert [back.width, back.height] == approx(sorted(sides)[::-1] if known == "aspect_ratio" else sides, rel=1e-11)


@given(st.floats(1, 30), st.floats(0, 0.95), st.floats(0, 1))
def test_a_measured_regain_returns_its_factor(inlet, ratio, factor):
    ends = {"inlet_velocity": inlet, "outlet_velocity": inlet * ratio}
    regain = static_regain(**ends, regain_factor=factor).static_regain
    assert static_regain(**ends, static_regain=regain).regain_factor == approx(factor, abs=1e-12)


@given(st.floats(0.1, 50), st.floats(300, 9000), st.floats(0.2, 0.9), st.booleans())
def test_shaft_power_and_either_efficiency_return_each_other(flow, pressure, efficiency, compressible):
    duty = {"flow": flow, "total_pressure": pressure, "outlet_velocity": 12, "compressible": compressible}
    first = fan_power(**duty, total_efficiency=efficiency)
    assert fan_power(**duty, shaft_power=first.shaft_power).total_efficiency == approx(efficiency, rel=1e-11)
    assert fan_power(**duty, static_efficiency=first.static_efficiency).shaft_power == approx(first.shaft_power)


@given(
    st.floats(100, 3000),
    st.floats(0.2, 1),
    st.floats(0.5, 1.5),
    st.sampled_from(["new_flow", "new_total_pressure", "new_static_pressure", "new_shaft_power"]),
)
def test_a_fan_law_target_returns_the_speed_that_gives_it(speed, wheel, density, target):
    known = {"flow": 2, "total_pressure": 400, "static_pressure": 340, "shaft_power": 1100, "speed": 1000}
    known |= {"impeller_diameter": 0.5, "new_impeller_diameter": wheel, "new_density": density}
    reached = getattr(fan_laws(**known, new_speed=speed), target)
    assert fan_laws(**known, **{target: reached}).new_speed == approx(speed, rel=1e-12)


@given(st.floats(0.01, 5), sizes, sizes, st.floats(0, 100), st.floats(-30, 80), st.floats(0, 3000), st.floats(0, 0.003))
def test_one_duct_is_the_same_in_every_unit_system(flow, width, height, length, celsius, altitude, roughness):
    def physical(result, factors):
        names = ("pressure_drop", "friction_rate", "velocity", "hydraulic_diameter", "density")
        return [getattr(result, name) * factor for name, factor in zip(names, factors, strict=True)]

    common = {"length": length, "temperature": celsius, "altitude": altitude}
    si = friction_drop(flow=flow, width=width, height=height, roughness=roughness, **common)
    metric = friction_drop(
        units="metric", flow=flow * 1e3, width=width * 1e3, height=height * 1e3, roughness=roughness * 1e3, **common
    )
    ip = friction_drop(
        units="ip",
        flow=flow * 60 / 0.3048**3,
        width=width / 0.0254,
        height=height / 0.0254,
        roughness=roughness / 0.3048,
        length=length / 0.3048,
        temperature=celsius * 1.8 + 32,
        altitude=altitude / 0.3048,
    )
    expected = approx(physical(si, (1, 1, 1, 1, 1)), rel=1e-10)
    assert physical(metric, (1, 1, 1, 1e-3, 1)) == expected
    assert physical(ip, (248.84, 248.84 / 30.48, 0.3048 / 60, 0.0254, 0.45359237 / 0.3048**3)) == expected
