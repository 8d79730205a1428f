"""The fan's sound, the rooms, and what the answer tells the designer to do."""

import math

import numpy as np
import pytest
from pytest import approx

import ductwise
from ductwise.systems import analyze, size, sound
from tests.sound.support import A_WEIGHTS, FAN, NC_30, figures, of_run, total, two_grilles, with_fan
from tests.support.checks import faults, refusal, warned
from tests.systems.trees import section

TWO_GRILLES = figures("61.975 64.9907 59.7102 47.8515 32.576 32.9768 37.1978 38.1342")
OPEN_END = {"flow": 0.1, "diameter": 0.3, "length": 0, "end_reflection": False}


def test_two_terminals_add_up_in_their_room():
    result = sound(two_grilles(max_nc=30))
    [room] = result.rooms
    assert (room.sound_pressure, room.dba) == (approx(TWO_GRILLES, abs=0.001), approx(54.0761, abs=0.001))
    assert total(result.terminals.column("sound_pressure")) == approx(TWO_GRILLES, abs=0.001)
    assert (room.within_limits, room.loudest_source, room.governing_band) == (False, "fan", 250)
    assert room.required_insertion_loss == approx(TWO_GRILLES - NC_30, abs=0.002)
    assert (result.worst_room, result.worst_path, result.within_limits) == ("office", ["main", "e"], False)
    assert result.required_insertion_loss == room.required_insertion_loss


def test_a_limit_in_dba_asks_the_same_of_every_band_and_several_limits_all_hold():
    by_dba = total(TWO_GRILLES + A_WEIGHTS) - 45
    assert sound(two_grilles(max_dba=45)).rooms[0].required_insertion_loss == approx([by_dba] * 8, abs=0.002)
    both = sound(two_grilles(max_dba=45, max_nc=30)).rooms[0].required_insertion_loss
    assert both == approx(np.maximum(TWO_GRILLES - NC_30, by_dba), abs=0.002)
    nr_35 = figures("35.5 22 12 4.8 0 -3.5 -6.1 -8") + 35 * figures("0.79 0.87 0.93 0.974 1 1.015 1.025 1.03")
    assert sound(two_grilles(max_nr=35)).rooms[0].required_insertion_loss == approx(
        np.maximum(TWO_GRILLES - nr_35, 0), abs=0.002
    )


def test_a_room_with_no_limit_is_not_judged_and_a_quiet_one_needs_nothing():
    [unjudged], [quiet] = sound(two_grilles()).rooms, sound(two_grilles(max_nc=60)).rooms
    assert (unjudged.within_limits, unjudged.required_insertion_loss, unjudged.limit_curve) == (None, None, None)
    assert (quiet.within_limits, quiet.required_insertion_loss) == (True, [0] * 8)


def test_no_silencer_at_the_fan_helps_against_a_damper_and_the_answer_names_it():
    near = section("near", "fan", "a", diameter=0.2, length=0, flow=0.15, room="study")
    far = section("far", "fan", "b", diameter=0.2, length=0, flow=0.15, equipment_pressure_drop=300)
    result = sound(with_fan([near, far], rooms=[{"id": "study", "volume": 40, "max_nc": 30}]))
    [room] = result.rooms
    assert (room.required_insertion_loss, result.required_insertion_loss) == (None, None)
    assert (room.loudest_source, room.flow_noise_source, room.flow_noise_cause) == ("fan", "near", "damper")
    [message] = [one.message for one in result.warnings if one.code == "silencer_cannot_help"]
    assert message.startswith("Room `study`")
    assert "the damper of section `near`" in message


def test_a_box_that_all_the_terminals_share_governs_though_each_of_them_is_louder_at_its_own_outlet():
    box = section("box", "fan", "a", diameter=0.4, length=0, sound_power=[50] * 8, insertion_loss=[99] * 8)
    outlets = [section(f"t{n}", "a", f"e{n}", **OPEN_END, room="hall", sound_power=[46] * 8) for n in range(4)]
    [room] = sound(with_fan([box, *outlets], rooms=[{"id": "hall", "volume": 100}])).rooms
    assert (room.loudest_source, room.loudest_cause) == ("box", "equipment")


@pytest.mark.parametrize(
    ("room", "bands", "expected"),
    [
        ({"absorption_area": 20}, [0, 4], [-5.67] * 2),
        ({"volume": 100, "reverberation_time": 0.322, "distance": 3, "directivity": 4}, [0, 4], [-9.38] * 2),
        ({"volume": 60, "distance": 2}, [0, 4], [-5.3, -8.9]),
    ],
)
def test_a_rooms_formula_follows_from_what_it_gives(room, bands, expected):
    [found] = of_run(OPEN_END | {"room": 101}, rooms=[{"id": 101, **room}]).rooms
    assert np.subtract(found.sound_pressure, FAN)[bands] == approx(expected, abs=0.051)


def test_a_ceiling_array_does_not_add_its_diffusers_again():
    outlets = [section(f"t{n}", "fan", f"e{n}", **OPEN_END, room="a") for n in range(4)]
    result = sound(with_fan(outlets, rooms=[{"id": "a", "volume": 144, "ceiling_height": 3}]))
    correction = np.subtract(result.rooms[0].sound_pressure, result.terminals[0].sound_power)
    assert correction[[0, 4]] == approx([-2.6, -6.3], abs=0.051)


def test_the_defaults_that_change_a_rooms_level_are_warned_of():
    terminal = {"flow": 0.1, "diameter": 0.3, "length": 0, "room": "a", "sound_power": [0] * 8}
    assumed = of_run(terminal, rooms=[{"id": "a", "absorption_area": 20}])
    stated = of_run(
        terminal | {"end_reflection": True},
        rooms=[{"id": "a", "absorption_area": 20, "distance": 1.5, "directivity": 2}],
    )
    assert [one.code for one in assumed.rooms[0].warnings] == ["assumed_value"] * 2
    assert warned(assumed) - warned(stated) == {"assumed_value", "end_reflection_assumed"}
    assert assumed.rooms[0].sound_pressure == stated.rooms[0].sound_pressure


def test_a_room_with_no_terminal_and_a_terminal_with_no_room_are_warned_of():
    result = of_run(OPEN_END, rooms=[{"id": "empty", "max_nc": 30}])
    assert {value for name, value in result.rooms[0].items() if name not in ("id", "warnings")} == {None}
    assert warned(result) >= {"no_terminal", "no_room"}
    assert (result.within_limits, result.worst_room, result.worst_path) == (None, None, [])


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"rooms": [{"id": "ofice", "volume": 80}]}, {(f"sections[{row}].room", "unknown_room") for row in (1, 2)}),
        ({"rooms": [{"id": "office"}]}, {("rooms[0].volume", "missing")}),
        ({"rooms": [{"id": "office", "volume": 80}] * 2}, {("rooms[0].id", "duplicate_id")}),
        ({"rooms": [{"id": "office", "volume": -1}]}, {("rooms[0].volume", "out_of_range")}),
        ({"rooms": [{"id": "office", "volum": 80}]}, {("rooms[0].volum", "unknown_field")}),
        ({"rooms": [{"volume": 80}]}, {("rooms[0].id", "missing")}),
        ({"rooms": ["office"]}, {("rooms[0]", "wrong_type")}),
        ({"fans": [{"node": "fan"}]}, {("fans[0].sound_power", "missing")}),
        ({"fans": [{"node": "fan", "inlet_sound_power": FAN}]}, {("fans[0].outlet_sound_power", "missing")}),
        ({"fans": [{"node": "fan", "sound_power": FAN[:7]}]}, {("fans[0].sound_power", "wrong_length")}),
        (
            {"fans": [{"node": "fan", "sound_power": FAN, "relative_speed": 0}]},
            {("fans[0].relative_speed", "out_of_range")},
        ),
    ],
)
def test_bad_input_names_its_field(change, expected):
    assert faults(sound, **two_grilles() | change) == expected


@pytest.mark.parametrize(
    ("levels", "code"),
    [([1] * 7, "wrong_length"), ("loud", "wrong_type"), ([1] * 7 + [""], "missing"), ([1] * 7 + [999], "out_of_range")],
)
def test_a_sections_bad_spectrum_is_refused_by_every_operation(levels, code):
    for operation in (analyze, sound):
        error = refusal(operation, sections=[OPEN_END | {"insertion_loss": levels}], fan_sound_power=FAN).errors[0]
        assert (error.field, error.code) == ("sections[0].insertion_loss", code)


def test_the_other_operations_carry_the_sound_along_and_are_not_changed_by_it():
    document = two_grilles(max_nc=30)
    about_sound = ("room", "distance", "sound_power", "insertion_loss")
    plain = [{name: value for name, value in one.items() if name not in about_sound} for one in document["sections"]]
    assert analyze(document).to_dict() == analyze(sections=plain).to_dict()
    sized = size(document, sizing_method="velocity", sizing_velocity=4, output_units="ip").system
    assert sized["rooms"][0]["volume"] == approx(80 / 0.3048**3)
    assert sound(sized).rooms[0].sound_pressure == approx(TWO_GRILLES, abs=0.001)


def of_fan(flow=0.1, pressure=100, **fan):
    """The fan's outlet is so large that its static pressure is its total pressure."""
    duct = {"flow": flow, "diameter": 5, "length": 0, "equipment_pressure_drop": pressure}
    return sound(sections=[duct], fans=[fan])


def test_a_makers_spectrum_beats_an_estimate_and_follows_the_fan_laws():
    assert of_fan(sound_power=FAN, fan_type="propeller").outlet_sound_power == FAN
    slower = of_fan(sound_power=FAN, speed=1000, new_speed=800)
    assert np.subtract(slower.outlet_sound_power, FAN) == approx([-4.85] * 8, abs=0.005)
    assert warned(slower) & {"fan_sound_scaled", "outside_range", "fan_sound_estimated"} == {"fan_sound_scaled"}
    assert "outside_range" in warned(of_fan(sound_power=FAN, relative_speed=0.5))
    thin = sound(sections=[OPEN_END], density=0.6, fans=[{"sound_power": FAN, "curve_density": 1.2}])
    assert np.subtract(thin.outlet_sound_power, FAN) == approx([-20 * math.log10(2)] * 8)


@pytest.mark.parametrize(
    ("duty", "fan", "expected"),
    [
        ((2, 500), {"fan_type": "forward_curved"}, "95.3 95.3 85.3 80.3 78.3 73.3 68.3 63.3"),
        ((2, 300), {"fan_type": "vane_axial", "speed": 1450}, "85.3 86.9 87.6 87.4 86.3 84.3 81.4 77.5"),
        (
            (7, 750),
            {"fan_type": "backward_curved", "speed": 1224, "blades": 10, "relative_efficiency": 0.87},
            "99.3 99.3 100.3 93.3 88.3 82.3 78.3 73.3",
        ),
        ((7, 750), {"fan_type": "backward_curved", "impeller_diameter": 1}, "91.3 91.3 93.3 85.3 81.3 74.3 70.3 68.3"),
    ],
)
def test_a_fans_type_gives_an_estimate_that_warns(duty, fan, expected):
    result = of_fan(*duty, **fan)
    assert result.outlet_sound_power == approx(figures(expected), abs=0.051)
    assert "fan_sound_estimated" in warned(result)


def test_each_side_of_the_fan_has_its_own_spectrum():
    run = [OPEN_END | {"air_side": "return"}, OPEN_END]
    result = sound(sections=run, fan_inlet_sound_power="70 70 70 70 70 70 70 70", fan_outlet_sound_power=FAN)
    assert result.terminals.column("sound_power") == [approx([70] * 8), approx(FAN)]


def test_levels_far_below_zero_stay_numbers():
    silencer = OPEN_END | {"insertion_loss": [200] * 8}
    result = of_run(*[silencer] * 30, OPEN_END | {"room": "a"}, rooms=[{"id": "a", "volume": 50, "max_nc": 20}])
    assert result.terminals[0].sound_power == approx(np.array(FAN) - 6000)
    assert (result.rooms[0].nc, result.rooms[0].nc_range, result.within_limits) == (None, "below 15", True)


@pytest.mark.parametrize(
    ("levels", "expected"),
    [
        ("55 45 32 26 23 25 22 12", {"nc_band": 63, "rc_quality": "RH", "nc_range": None}),
        ("60 52 45 40 36 34 33 32", {"nc": 35}),
        ("55 50 45 40 35 30 25 20", {"rc": 35, "rc_quality": "N"}),
        ("60.5 50 45 40 35 30 25 20", {"rc_quality": "R"}),
        ("55 50 45 40 35 30 28.5 20", {"rc_quality": "H"}),
        ("20 20 10 10 10 10 10 10", {"nc": None, "nc_range": "below 15"}),
        ("20 20 10 10 72 10 10 10", {"nc": None, "nc_range": "above 70", "nc_band": 1000, "nr": 72}),
    ],
)
def test_a_spectrum_is_rated(levels, expected):
    rated = ductwise.sound_rating(levels=figures(levels)).to_dict()
    assert {name: rated[name] for name in expected} == expected


def test_the_rating_curves_are_listed(client):
    curves = {
        (one["rating"], one["value"]): one["levels"] for one in client.get("/v1/rating-curves").json["rating_curves"]
    }
    assert curves["nc", 30] == NC_30.tolist()
    assert (curves["nr", 40][4], curves["rc", 30]) == (40, [50, 45, 40, 35, 30, 25, 20, 15])


def test_a_rating_with_no_levels_names_both_ways_to_give_them():
    assert refusal(ductwise.sound_rating).errors[0].message == "Give `levels` or all of `levels_63` to `levels_8000`."
