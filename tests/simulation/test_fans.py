import json
import math
import subprocess
import sys

import pytest
from pytest import approx

import ductwise
from ductwise.systems import simulate
from tests.simulation.networks import DENSITY, curve, duct, resistance, system
from tests.support.checks import faults, refusal, warned
from tests.support.places import ROOT

LINE = curve((0, 400), (2, 0))
STALLING = curve((0, 400), (0.4, 280), (0.8, 240), (1.2, 380), (1.6, 250), (2, 0))
MAIN = duct("main", "fan", "end", loss_coefficient=1)


def crossing(shutoff, slope, k):
    """Where shutoff − slope Q meets k Q²."""
    return (math.sqrt(slope**2 + 4 * k * shutoff) - slope) / (2 * k)


@pytest.mark.parametrize(("ratio", "curve_density"), [(1, DENSITY), (0.5, DENSITY), (1.2, 1.0)])
def test_a_curve_follows_the_fan_laws(ratio, curve_density):
    points = [point | {"total_efficiency": 0.6} for point in LINE]
    fan = {"curve": points, "speed": 1000, "new_speed": 1000 * ratio, "curve_density": curve_density}
    (point,) = simulate(system([MAIN], **fan)).fans
    scale = DENSITY / curve_density
    flow = crossing(400 * ratio**2 * scale, 200 * ratio * scale, resistance(MAIN))
    assert (point.flow, point.total_pressure) == approx((flow, resistance(MAIN) * flow**2))
    assert point.shaft_power == approx(flow * point.total_pressure / 0.6)
    assert point.static_pressure == approx(point.total_pressure - DENSITY / 2 * (flow / (math.pi * 0.15**2)) ** 2)


def test_a_static_curve_and_a_system_effect_go_by_the_outlet():
    points = [{"flow": point["flow"], "static_pressure": point["total_pressure"]} for point in LINE]
    (point,) = simulate(system([MAIN], curve=points, outlet_area=0.1, system_effect_coefficient=1.5)).fans
    assert point.flow == approx(crossing(400, 200, resistance(MAIN) + 0.5 * DENSITY / 2 / 0.01))
    assert point.static_pressure == approx(400 - 200 * point.flow)
    assert point.system_effect_pressure_drop == approx(1.5 * DENSITY / 2 * (point.flow / 0.1) ** 2)


def test_fans_in_series_add_their_pressures():
    ducts = [duct("link", "first", "fan"), MAIN]
    result = simulate(system(ducts) | {"fans": [{"node": node, "curve": LINE} for node in ("first", "fan")]})
    assert result.fans.column("flow") == approx([crossing(800, 400, sum(map(resistance, ducts)))] * 2)


def side_by_side(first, second):
    ducts = [duct("one", "f1", "fan", length=0), duct("two", "f2", "fan", length=0), MAIN]
    return system(ducts) | {"fans": [{"node": "f1", **first}, {"node": "f2", **second}]}


def test_fans_in_parallel_add_their_flows():
    result = simulate(side_by_side({"curve": LINE}, {"curve": curve((0, 400), (1, 0))}))
    total = crossing(400, 400 / 3, resistance(MAIN))
    assert result.fans.column("flow") == approx([total * 2 / 3, total / 3])


def test_an_overpowered_fan_is_refused_and_not_extrapolated():
    (fault,) = refusal(lambda: simulate(side_by_side({"curve": LINE}, {"curve": curve((0, 50), (1, 0))}))).errors
    assert (fault.field, fault.code) == ("fans[1].curve", "fan_too_weak")
    assert "`f2` is overpowered" in fault.message


@pytest.mark.parametrize(
    ("weak", "pressure", "code"),
    [({"total_pressure": 50}, 50, "fan_reversed"), ({"curve": LINE, "speed": 900, "new_speed": 0}, 0, "fan_stopped")],
)
def test_air_runs_back_through_a_fixed_or_a_stopped_fan(weak, pressure, code):
    document = side_by_side({"total_pressure": 300}, weak)
    document["sections"][1]["length"] = 10
    result = simulate(document)
    assert result.fans[1].flow == approx(-math.sqrt((300 - pressure) / resistance(document["sections"][1])))
    assert code in warned(result)


@pytest.mark.parametrize(
    ("points", "code"), [(curve((0, 400), (0.5, 300)), "off_the_curve"), (curve((2, 100), (3, 0)), "fan_too_weak")]
)
def test_no_answer_lies_off_the_curve(points, code):
    assert faults(lambda: simulate(system([MAIN], curve=points))) == {("fans[0].curve", code)}


def test_a_fan_against_capped_ends_stands_at_its_shutoff():
    (point,) = simulate(system([MAIN | {"flow": 0}], curve=STALLING)).fans
    assert (point.flow, point.total_pressure) == approx((0, 400))


@pytest.mark.parametrize("coefficient", [0.2, 1, 1.4, 1.55, 1.6, 1.7, 2, 2.4, 3, 10, 1e4])
def test_a_stall_dip_gives_what_the_single_calculation_finds(coefficient):
    section = {"diameter": 0.3, "length": 10, "loss_coefficient": coefficient}
    single = ductwise.fan_operating_point(curve=STALLING, **section)
    result = simulate({"sections": [MAIN | section], "fans": [{"node": "fan", "curve": STALLING}]})
    assert result.fans[0].flow == approx(single.flow, rel=1e-7)
    doubts = {"several_crossings", "stall_region", "before_stall_dip"}
    assert warned(result) & doubts == warned(single) & doubts


def test_of_three_crossings_the_highest_is_given_with_a_warning():
    against = {"fans": [{"node": "fan", "curve": STALLING}, {"node": "other", "total_pressure": 300}]}
    ducts = [duct("out", "fan", "a", 1.0, 0), duct("push", "other", "a", 1.0, 0), duct("main", "a", "end", 0.5)]
    result = simulate(system(ducts) | against)
    assert result.fans[0].total_pressure == approx(300)
    assert 1.2 < result.fans[0].flow < 1.6
    assert "several_crossings" in warned(result)


@pytest.mark.parametrize("in_doubt", [True, False])
def test_twin_fans_are_warned_of_where_their_pressure_is_within_the_stall_dip(in_doubt):
    document = side_by_side({"curve": STALLING}, {"curve": STALLING})
    document["sections"][2] = duct("main", "fan", "end", 0.4, 20 if in_doubt else 5)
    result = simulate(document)
    assert (240 < result.fans[0].total_pressure < 380) == in_doubt
    assert ("several_crossings" in warned(result)) == in_doubt


METRIC = system([duct("main", "fan", "end", 300, loss_coefficient=1)], curve=curve((0, 400), (2000, 0)))
METRIC["units"] = "metric"


def test_over_http(client):
    answer = client.post("/v1/systems/simulate", json=METRIC).json
    assert answer["fans"][0]["flow"] == approx(1000 * crossing(400, 200, resistance(MAIN)))
    assert answer == simulate(METRIC).to_dict()
    refused = client.post("/v1/systems/simulate", json=METRIC | {"fans": []})
    assert (refused.status_code, refused.json["errors"][0]["field"]) == (422, "fans")


def test_on_the_command_line(tmp_path):
    (tmp_path / "floor.json").write_text(json.dumps(METRIC))
    command = [sys.executable, "-m", "ductwise", "simulate", tmp_path / "floor.json"]
    assert json.loads(subprocess.check_output(command, cwd=ROOT / "service")) == simulate(METRIC).to_dict()
