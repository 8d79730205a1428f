"""Nothing makes a room seem quieter, and no field goes unused, without a word in the answer."""

import pytest

import ductwise
from ductwise.fittings import FITTINGS
from ductwise.fittings.acoustics import Blades, Branching
from ductwise.fittings.roles import Damper, Junction
from ductwise.systems import sound
from tests.sound.support import FAN, of_run, two_grilles, with_fan
from tests.support.checks import refusal, warned
from tests.systems.trees import tee

DUCT = {"flow": 0.1, "diameter": 0.2, "length": 0}
RATED = {"sound_power": [30] * 8}
BOX = DUCT | {"controlled": True, "equipment_pressure_drop": 50}


def messages(result, code):
    return " ".join(one.message for one in result.warnings if one.code == code)


def test_a_box_with_no_pressure_to_spare_is_listed_as_having_no_data():
    result = of_run(BOX, DUCT)
    assert [(one.cause, one.basis) for one in result.sections[0].elements] == [("equipment", "none")]
    assert "wide open" in messages(result, "no_self_noise")
    assert "no_self_noise" not in warned(of_run(BOX | RATED, DUCT))


def test_one_spectrum_for_a_box_and_its_outlet_is_warned_of():
    assert "box_noise_included" in warned(of_run(BOX | RATED)) - warned(of_run(BOX | RATED, DUCT | RATED))


def test_a_leg_with_no_flow_that_takes_sound_away_is_warned_of():
    assert "capped_leg" in warned(sound(with_fan(tee(False, east={"flow": 0})))) - warned(sound(with_fan(tee(False))))


def test_the_size_of_a_runs_other_leg_is_warned_of_unless_it_is_given():
    def branch(*fittings):
        return warned(of_run(DUCT, DUCT | {"flow": 0.03, "fittings": list(fittings)}))

    junction = {"fitting": "diverging_junction", "path": "branch"}
    assert "other_leg_assumed" in (branch() & branch(junction)) - branch(junction | {"straight_diameter": 0.16})


@pytest.mark.parametrize(
    ("given", "name"),
    [
        ({"face_area": 0.3, "equipment_pressure_drop": 20, **RATED}, "face_area"),
        ({"face_area": 0.3}, "face_area"),
        ({"silencer_gap": 0.1, "silencer_free_area": 0.4, **RATED}, "silencer_gap"),
        ({"material": "flexible", "length": 1, "liner": 0.025}, "liner"),
    ],
)
def test_a_sections_unused_field_is_named(given, name):
    assert f"`{name}`" in messages(of_run(DUCT | given), "unused_input")


@pytest.mark.parametrize(
    ("fan", "unused"),
    [
        ({"sound_power": FAN, "fan_type": "propeller", "relative_efficiency": 0.5}, "fan_type relative_efficiency"),
        ({"fan_type": "propeller", "blades": 5, "impeller_diameter": 1}, "blades impeller_diameter"),
        ({"fan_type": "backward_curved", "speed": 900, "blades": 5}, "blades"),
        ({"fan_type": "backward_curved", "impeller_diameter": 1, "relative_efficiency": 0.5}, ""),
        ({"fan_type": "propeller", "speed": 900, "blades": 5}, ""),
    ],
)
def test_a_fans_unused_field_is_named(fan, unused):
    said = messages(sound(sections=[DUCT | {"equipment_pressure_drop": 100}], fans=[fan]), "unused_input")
    assert [name for name in fan if f"`{name}`" in said and name != "speed"] == unused.split()


def test_a_fan_that_must_run_faster_than_its_spectrum_is_warned_of():
    """The curve's point of 0.05 m3/s at 100 Pa reaches the duty at twice the speed, which is 50 lg 2 dB louder."""
    curve = [{"flow": flow, "total_pressure": pressure} for flow, pressure in ((0, 150), (0.05, 100), (0.1, 10))]

    def at(**speed):
        fan = {"sound_power": FAN, "curve": curve, **speed}
        return messages(sound(sections=[DUCT | {"equipment_pressure_drop": 400}], fans=[fan]), "fan_too_slow")

    assert "100 % faster" in at()
    assert "15 dB louder" in at()
    assert at(relative_speed=2) == ""


def test_a_spectrum_in_dba_is_refused_and_a_limit_in_dba_is_read():
    in_text = refusal(sound, sections=[DUCT], fan_sound_power="60 70 75 78 77 75 70 62 dB(A)")
    in_list = refusal(ductwise.sound_rating, levels=["50 dBA"] * 8)
    assert all("Take the A-weighting out" in error.errors[0].message for error in (in_text, in_list))
    assert sound(two_grilles(max_dba="45 dB(A)")).to_dict() == sound(two_grilles(max_dba=45)).to_dict()


def test_dampers_and_junctions_are_the_same_fittings_for_the_air_and_for_sound():
    """Their sound is worked out by their role, so any other `acoustics` would be passed over."""
    for role, acoustics in ((Damper, Blades), (Junction, Branching)):
        by_role = {name for name, fitting in FITTINGS.items() if isinstance(fitting.role, role)}
        assert by_role == {name for name, fitting in FITTINGS.items() if isinstance(fitting.acoustics, acoustics)}
