"""Each kind of element in a system, against the formulas' check values."""

import math

import numpy as np
import pytest
from pytest import approx

from ductwise.fittings import FITTINGS
from ductwise.systems import analyze, sound
from tests.sound.support import FAN, elements, figures, of_run, with_fan
from tests.support.checks import faults, warned
from tests.systems.trees import mirrored, section, tee

ROUND_200 = math.pi / 4 * 0.2**2
FLARE = {"fitting": "transition", "outlet_diameter": 0.2, "angle": 20}
LINED = figures("1.83 1.99 3.13 6.80 15.59 14.26 9.57 7.25")


def only(result, cause, row=0):
    [element] = elements(result, row, cause)
    return element


@pytest.mark.parametrize(
    ("duct", "expected"),
    [
        ({"size": "300x300", "length": 1}, "1.16 0.65 0.36 0.20 0.20 0.20 0.20 0.20"),
        ({"size": "300x300", "length": 1, "liner": 0.025}, "1.83 1.99 3.13 6.80 15.59 14.26 9.57 7.25"),
        ({"diameter": 0.25, "length": 10}, "1 1 1 1.6 2.3 2.3 2.3 2.3"),
        ({"diameter": 0.38, "length": 10}, "1 1 1 1.6 2.3 2.3 2.3 2.3"),
        ({"diameter": 0.3, "length": 1, "liner": 0.025}, "0.76 1.51 2.63 4.72 7.15 6.32 4.91 3.48"),
        ({"diameter": 0.2, "length": 1.5, "material": "flexible"}, "3.3 4.4 8.8 13.7 15.3 15.3 9.9 9.9"),
        ({"diameter": 0.25, "length": 10, "material": "flexible_metal"}, "1 1 1 1.6 2.3 2.3 2.3 2.3"),
        (
            {"diameter": 0.25, "length": 10, "material": "flexible", "insulation_thickness": 0},
            "1 1 1 1.6 2.3 2.3 2.3 2.3",
        ),
    ],
)
def test_a_duct_takes_off_by_its_kind(duct, expected):
    assert only(of_run(duct | {"flow": 0.1}), "duct").attenuation == approx(figures(expected), abs=0.051)


def test_a_lined_run_takes_off_at_most_40_db_however_it_is_cut():
    lined = {"size": "300x300", "liner": 0.025}
    result = of_run(lined | {"flow": 0.2, "length": 2}, {"size": "300x300", "length": 0}, lined | {"length": 4})
    total = sum(np.array(element.attenuation) for row in range(3) for element in elements(result, row, "duct"))
    assert total == approx(np.minimum(6 * LINED, 40), abs=0.04)


def test_only_the_first_twelve_feet_of_flexible_duct_count():
    flexible = {"diameter": 0.2, "material": "flexible", "length": 3}
    result = of_run(flexible | {"flow": 0.1}, flexible)
    total = np.add(*(only(result, "duct", row).attenuation for row in (0, 1)))
    assert total == approx(figures("6 8 16 25 28 28 18 18") * 3.66 / 2.74)
    assert "flexible_duct_insulated" in warned(result)


def test_the_noise_of_a_run_of_duct_counts_once():
    duct = {"size": "500x400", "length": 3}
    result = of_run(duct | {"flow": 1}, duct, duct)
    assert [only(result, "duct", row).noise is None for row in range(3)] == [True, True, False]
    assert only(result, "duct", 2).noise == approx(figures("29.2 27.4 24.4 20.0 14.5 8.0 0.9 -6.6"), abs=0.051)


@pytest.mark.parametrize(
    ("duct", "fitting", "expected"),
    [
        ({"size": "600x300"}, {"fitting": "mitred_elbow"}, "0 1 5 8 4 3 3 3"),
        ({"size": "600x300"}, {"fitting": "mitred_elbow", "count": 2}, "0 2 10 16 8 6 6 6"),
        ({"size": "600x300"}, {"fitting": "z_elbow", "length": 1}, "0 2 10 16 8 6 6 6"),
        ({"size": "600x300"}, {"fitting": "mitred_elbow", "angle": 45}, "0 0 0 0 0 0 0 0"),
        ({"size": "600x300", "liner": 0.025, "length": 3.6}, {"fitting": "mitred_elbow"}, "0 1 6 11 10 10 10 10"),
        ({"size": "600x300", "liner": 0.025, "length": 3}, {"fitting": "mitred_elbow"}, "0 1 5 8 4 3 3 3"),
        ({"size": "600x300"}, {"fitting": "vaned_elbow"}, "0 1 4 6 4 4 4 4"),
        ({"diameter": 0.25}, {"fitting": "mitred_elbow"}, "0 0 1 2 3 3 3 3"),
        ({"diameter": 0.25}, {"fitting": "CD3-9"}, "0 0 1 2 3 3 3 3"),
        ({"diameter": 0.25}, {"fitting": "CD3-13"}, "0 0 0 0 0 0 0 0"),
    ],
)
def test_an_elbow_takes_off_by_its_table(duct, fitting, expected):
    result = of_run({"flow": 0.3, "length": 1, "fittings": [fitting]} | duct)
    assert only(result, "elbow").attenuation == approx(figures(expected))


def test_two_elbows_make_twice_the_noise():
    elbows = {
        "diameter": 0.4,
        "length": 0,
        "flow": 8 * math.pi * 0.04,
        "fittings": [{"fitting": "radius_elbow", "count": 2}],
    }
    one = figures("52.8 48.6 43.5 37.8 31.6 24.9 17.9 10.5")
    assert only(of_run(elbows), "elbow").noise == approx(one + 10 * math.log10(2), abs=0.051)


@pytest.mark.parametrize(("side", "expected"), [("supply", [1.25] * 8), ("return", [1.25] * 4 + [0] * 4)])
def test_a_step_in_area_is_an_enlargement_or_not_as_the_sound_meets_it(side, expected):
    wide = {"flow": 0.2, "size": "900x200", "length": 1, "fittings": [{"fitting": "sudden_contraction"}]}
    result = of_run(wide | {"air_side": side}, {"size": "300x200", "length": 1, "air_side": side})
    assert only(result, "transition").attenuation == approx(expected, abs=0.005)


def split(junctions):
    """A branch of Ø250 at 5 m/s leaves a main at 8 m/s."""
    branch, main = 5 * math.pi / 4 * 0.25**2, 8 * math.pi / 4 * 0.45**2
    return tee(junctions, east={"flow": branch}, west={"flow": main - branch})


@pytest.mark.parametrize("listed", [True, False])
def test_a_split_divides_by_area_and_both_legs_get_the_branchs_noise(listed):
    result = sound(with_fan(split(listed)))
    for row, diameter in ((1, 0.25), (2, 0.4)):
        junction = only(result, "junction", row)
        assert junction.attenuation == approx([10 * math.log10((0.25**2 + 0.4**2) / diameter**2)] * 8)
        assert junction.noise == approx(figures("50.5 46.4 41.5 36.0 29.9 23.4 16.5 9.3"), abs=0.051)


def test_the_sound_runs_against_the_air_too():
    supply, exhaust = sound(with_fan(split(False))), sound(with_fan(mirrored(split(False))))
    assert np.array(exhaust.terminals.column("sound_power")) == approx(np.array(supply.terminals.column("sound_power")))
    assert (exhaust.inlet_sound_power, exhaust.outlet_sound_power) == (FAN, None)
    assert "merging_noise_estimated" in warned(exhaust) - warned(supply)


def test_ducts_that_meet_at_the_fan_share_its_sound():
    ducts = [section(name, "fan", name, diameter=0.3, length=0, flow=0.1) for name in "ab"]
    junction = only(sound(with_fan(ducts)), "junction")
    assert (junction.attenuation, junction.noise) == (approx([3.0103] * 8, abs=1e-4), None)


@pytest.mark.parametrize(("leg", "other"), [(1, {"straight_diameter": 0.4}), (2, {"branch_diameter": 0.25})])
def test_a_run_has_the_sound_of_the_same_path_in_a_network(leg, other):
    network = split(True)
    rows = [{name: value for name, value in network[row].items() if not name.endswith("_node")} for row in (0, leg)]
    rows[0]["flow"], rows[1]["fittings"] = network[1]["flow"] + network[2]["flow"], [rows[1]["fittings"][0] | other]
    in_run, in_network = only(of_run(*rows), "junction", 1), only(sound(with_fan(network)), "junction", leg)
    assert (in_run.attenuation, in_run.noise) == (approx(in_network.attenuation), approx(in_network.noise))


@pytest.mark.parametrize(("flow", "share"), [(0.25, 0.04 / (0.04 + 0.16)), (0.75, 0.04 / (0.04 + 0.16 * 0.25))])
def test_a_runs_unlisted_leg_is_the_main_going_on_or_a_branch_at_its_velocity(flow, share):
    rows = ({"flow": 1, "size": "400x400", "length": 1}, {"flow": flow, "size": "200x200", "length": 1, "room": "a"})
    result = of_run(*rows, rooms=[{"id": "a", "volume": 50}])
    assert only(result, "junction", 1).attenuation[0] == approx(-10 * math.log10(share))
    assert "one_terminal" in warned(result)


def throttled(**near):
    """Ø200 at 4 m/s, beside a path that loses 20 of its velocity pressures more."""
    ducts = [section(name, "fan", name, diameter=0.2, length=0, flow=4 * ROUND_200) for name in ("near", "far")]
    return with_fan([ducts[0] | near, ducts[1] | {"loss_coefficient": 20}])


ONE_BLADE = figures("48.4 48.2 48.0 47.8 47.6 47.4 41.2 33.4")


@pytest.mark.parametrize("near", [{}, {"fittings": [{"fitting": "butterfly_damper"}]}, {"balancing": True}])
def test_a_damper_sounds_at_the_setting_that_the_analysis_gives_it(near):
    result = sound(throttled(**near))
    damper = only(result, "damper")
    assert (damper.loss_coefficient, damper.noise) == (approx(20), approx(ONE_BLADE, abs=0.051))
    assert elements(result, 1, "damper") == []
    assert "damper_noise_estimated" in warned(result)


def test_a_branch_damper_takes_the_noise_away_from_the_terminals():
    document = throttled()
    near, far = document["sections"]
    outlet = section("outlet", "near", "end", diameter=0.2, length=0, flow=near.pop("flow"))
    document["sections"] = [near | {"balancing": True}, far, outlet]
    result = sound(document)
    assert only(result, "damper").loss_coefficient == approx(analyze(document).balancing[0].damper_loss_coefficient)
    assert elements(result, 2, "damper") == []


def test_a_boxs_rated_sound_stands_for_its_damper_but_a_diffusers_does_not():
    rated = {"sound_power": [30] * 8}
    assert elements(sound(throttled(controlled=True, **rated)), 0, "damper") == []
    assert only(sound(throttled(**rated)), "damper").noise == approx(ONE_BLADE, abs=0.051)
    assert "box_noise_estimated" in warned(sound(throttled(controlled=True)))


def test_a_terminals_noise_is_the_makers_or_else_an_estimate_that_warns():
    diffuser = {"flow": 0.15, "size": "300x300", "length": 0, "equipment_pressure_drop": 12, "face_area": 0.36}
    estimated, rated = of_run(diffuser, density=1.2), of_run(diffuser | {"sound_power": [1] * 8})
    assert only(estimated, "terminal").noise == approx(figures("32.8 31.5 27.9 22.1 14.1 3.8 -8.8 -23.7"), abs=0.051)
    assert (only(rated, "terminal").noise, only(rated, "terminal").basis) == ([1] * 8, "maker")
    assert "terminal_noise_estimated" in warned(estimated) - warned(rated)


@pytest.mark.parametrize(
    ("end", "expected"),
    [
        ({"diameter": 0.2}, "15.0 10.1 5.2 2.0 0.6 0.2 0.0 0.0"),
        ({"diameter": 0.4, "fittings": [{"fitting": "stack_exit"}]}, "13.0 7.6 3.4 1.1 0.3 0.1 0.0 0.0"),
        ({"diameter": 0.1, "fittings": [FLARE]}, "15.0 10.1 5.2 2.0 0.6 0.2 0.0 0.0"),
        ({"diameter": 0.1, "fittings": [FLARE | {"fitting": "diffuser_exit"}]}, "15.0 10.1 5.2 2.0 0.6 0.2 0.0 0.0"),
        (
            {"diameter": 0.2, "air_side": "return", "fittings": [FLARE | {"outlet_diameter": 0.4}]},
            "15.0 10.1 5.2 2.0 0.6 0.2 0.0 0.0",
        ),
        ({"diameter": 0.2, "end_reflection": False}, "0 0 0 0 0 0 0 0"),
    ],
)
def test_an_open_end_reflects_the_low_bands(end, expected):
    [terminal] = of_run(end | {"flow": 0.05, "length": 0}).terminals
    assert np.subtract(FAN, terminal.sound_power) == approx(figures(expected), abs=0.051)


def test_a_plenum_follows_wells():
    duct = {"size": "1000x500", "length": 0}
    plenum = {"size": "2500x2000", "length": 2, "plenum_absorption": 0.5}
    passed = 0.5 * (1 / (math.pi * 2**2) + 1 / (9 * 2 + 2 * 5 - 2 * 0.5))
    result = of_run(duct | {"flow": 1}, plenum, duct)
    assert result.sections[1].attenuation == approx([-10 * math.log10(passed)] * 8)
    assert faults(lambda: of_run(plenum | {"flow": 1})) == {("sections[0].plenum_absorption", "impossible")}


def test_a_plenum_in_a_run_does_not_share_the_sound_twice():
    plenum = {"size": "2500x2000", "length": 2, "plenum_absorption": 0.5}
    duct = {"size": "1000x500", "length": 0}
    whole, part = (of_run(duct | {"flow": 1}, plenum, duct | {"flow": flow}) for flow in (1, 0.1))
    assert part.terminals[0].sound_power == approx(whole.terminals[0].sound_power, abs=0.01)


def test_what_has_no_acoustics_is_listed_as_such(client):
    duct = {"flow": 0.3, "diameter": 0.3, "length": 1}
    result = of_run(duct | {"fittings": [{"fitting": "fire_damper"}], "equipment_pressure_drop": 50}, duct)
    unknown = [(element.cause, element.fitting) for element in result.sections[0].elements if element.basis == "none"]
    assert unknown == [("fitting", "fire_damper"), ("equipment", None)]
    assert "no_acoustics" in warned(result)
    listed = {entry["name"]: entry["acoustics"] for entry in client.get("/v1/fittings").json["fittings"]}
    assert {name for name, text in listed.items() if text} == {name for name in FITTINGS if FITTINGS[name].acoustics}
    assert (listed["fire_damper"], listed["transition"]) == (None, "A taper takes nothing off.")


@pytest.mark.parametrize(
    "duct",
    [
        {"size": "100x100"},
        {"size": "300x300", "liner": 0.01},
        {"diameter": 2},
        {"diameter": 0.5, "material": "flexible"},
        {"size": "600x300", "shape": "flat_oval"},
        {"size": "600x300", "material": "concrete"},
    ],
)
def test_a_duct_outside_the_acoustic_data_is_answered_with_a_warning(duct):
    result = of_run(duct | {"flow": 0.05, "length": 1})
    assert any(one.code == "outside_range" and "acoustic data" in one.message for one in result.warnings)
