"""Flows against closed forms. With a given friction factor every loss is k Q², and networks reduce by hand."""

import math

import pytest
from pytest import approx

import ductwise
from ductwise.systems import analyze, simulate
from ductwise.systems.simulation import newton
from tests.simulation.networks import DENSITY, curve, duct, grid, manifold, resistance, system
from tests.support.checks import faults, refusal, warned


def flows(result):
    return {row.id: row.flow for row in result.sections}


def parallel(*resistances):
    return sum(k**-0.5 for k in resistances) ** -2


def test_a_ring_splits_as_its_resistances_and_a_leg_drawn_backwards_is_negative():
    ducts = feed, one, two, out = (
        duct("feed", "fan", "a", 0.45, 2),
        duct("one", "a", "b", 0.315, 20),
        duct("two", "b", "a", 0.25, 12, loss_coefficient=1),
        duct("out", "b", "end", 0.4, 5, loss_coefficient=1),
    )
    ring = parallel(resistance(one), resistance(two))
    total = math.sqrt(150 / (resistance(feed) + ring + resistance(out)))
    result = simulate(system(ducts, total_pressure=150))
    first = total * math.sqrt(ring / resistance(one))
    assert flows(result) == approx({"feed": total, "one": first, "two": first - total, "out": total}, rel=1e-9)
    assert [notice["code"] for notice in result.sections["two"].warnings if "rever" in notice["code"]] == [
        "reversed_flow"
    ]
    assert result.sections["two"].pressure_drop == approx(-result.sections["one"].pressure_drop)
    assert result.sections["feed"].inlet_total_pressure == approx(150)
    assert result.sections["out"].outlet_total_pressure == 0


def test_friction_that_follows_the_flow_gives_the_known_split():
    ducts = [
        duct("main", "fan", "a", 0.4, 20, loss_coefficient=0.5),
        duct("box", "a", "d1", 0.25, 5, loss_coefficient=2, flow=0.2, controlled=True),
        duct("open", "a", "d2", 0.315, 8, loss_coefficient=2),
    ]
    result = simulate({"sections": ducts, "fans": [{"node": "fan", "total_pressure": 120}]})
    assert result.sections["open"].flow == approx(0.590747, rel=1e-4)
    assert result.terminals["box"].flow == 0.2
    assert result.terminals["box"].excess_pressure == approx(61.6536, rel=1e-4)
    assert result.terminals["open"].excess_pressure is None


@pytest.mark.parametrize("length", [0, 5])
def test_a_balanced_bridge_carries_nothing(length):
    arms = [duct(f"{start}{end}", start, end) for start, end in ("ab", "ac", "bd", "cd")]
    bridge = duct("bridge", "b", "c", length=length, loss_coefficient=1)
    result = simulate(system([duct("in", "fan", "a"), *arms, bridge, duct("out", "d", "end")], total_pressure=200))
    assert result.sections["bridge"].flow == approx(0, abs=1e-6)
    assert result.sections["in"].flow == approx(math.sqrt(200 / (2.5 * resistance(arms[0]))), rel=1e-9)
    assert "reversed_flow" not in warned(result)


@pytest.mark.parametrize("pressure", [0, 1e-5, 1e-3])
def test_a_creeping_flow_is_poiseuilles(pressure):
    document = {"sections": [duct("a", "fan", "end", 0.1, 10)], "fans": [{"node": "fan", "total_pressure": pressure}]}
    expected = pressure * math.pi * 0.1**4 / (128 * 1.8e-5 * 10)
    assert simulate(document, viscosity=1.8e-5).sections["a"].flow == approx(expected, rel=1e-8)


def test_ducts_between_shut_dampers_only_leak():
    shut = {"fittings": [{"fitting": "opposed_blade_damper", "blade_angle": 90}]}
    ducts = [duct("a", "fan", "a", **shut), duct("b", "a", "b", 2.0, 0), duct("c", "b", "end", **shut)]
    k = 2 * resistance(duct("", "", "", loss_coefficient=1e6))
    assert simulate(system(ducts, total_pressure=500)).sections["b"].flow == approx(math.sqrt(500 / k), rel=1e-8)


@pytest.mark.parametrize("pressure", [200, 5])
@pytest.mark.parametrize("exhaust", [False, True])
def test_a_box_reports_what_it_throttles_or_lacks(pressure, exhaust):
    box = duct("box", *(("room", "fan") if exhaust else ("fan", "room")), flow=0.5, controlled=True)
    result = simulate(system([box], total_pressure=pressure))
    assert result.terminals["box"].excess_pressure == approx(pressure - resistance(box) * 0.25)
    assert result.terminals["box"].side == ("return" if exhaust else "supply")
    assert ("starved" in warned(result)) == (pressure == 5)


def test_a_box_may_hold_the_sum_of_several_outlets():
    outlets = [duct("near", "a", "d1", length=5, flow=0.2), duct("far", "a", "d2", length=20, flow=0.1)]
    box = duct("box", "fan", "a", controlled=True)
    result = simulate(system([box, *outlets], total_pressure=100))
    assert flows(result) == approx({"box": 0.3, "near": 0.2, "far": 0.1})
    assert result.sections["box"].excess_pressure == approx(100 - resistance(box) * (0.09 + 0.5 * 0.04))


def test_a_terminal_with_no_design_flow_is_capped():
    ducts = [duct("main", "fan", "a"), duct("stub", "a", "cap", flow=0), duct("out", "a", "end", flow=1)]
    result = simulate(system(ducts, total_pressure=100))
    assert result.sections["stub"].flow == 0
    assert result.terminals["out"].flow_ratio == approx(math.sqrt(100 / (2 * resistance(ducts[0]))))
    assert "capped_end" in warned(result)


def test_mass_is_conserved_through_a_heater():
    cold, hot = duct("cold", "fan", "a"), duct("hot", "a", "end", density=0.8)
    result = simulate(system([cold, hot], total_pressure=100))
    assert result.sections["cold"].flow == approx(math.sqrt(100 / (resistance(cold) * (1 + DENSITY / 0.8))))
    assert result.sections["hot"].flow * 0.8 == approx(result.sections["cold"].flow * DENSITY, rel=1e-12)


def test_equipment_holds_at_the_summed_flow_before_a_ring_and_needs_a_rating_in_it():
    ducts = [
        duct("coil", "fan", "a", length=0, equipment_pressure_drop=90, diversity=0.5),
        duct("one", "a", "b", length=0, equipment_pressure_drop=10, rated_flow=1.5),
        duct("two", "a", "b", length=0, equipment_pressure_drop=10, rated_flow=0.5),
        duct("out", "b", "end", length=0, flow=2),
    ]
    result = simulate(system(ducts, total_pressure=25))
    assert flows(result) == approx({"coil": 1, "one": 0.75, "two": 0.25, "out": 1})
    assert result.sections.column("design_flow") == [2, None, None, 2]
    del ducts[1]["rated_flow"]
    assert faults(lambda: simulate(system(ducts, total_pressure=25))) == {("sections[1].rated_flow", "missing")}


def test_an_intake_takes_its_design_flow_from_the_other_terminals():
    ducts = [duct("back", "room", "fan", flow=0.7), duct("fresh", "outside", "fan"), duct("out", "fan", "d", flow=1)]
    result = simulate(system(ducts, total_pressure=100))
    assert result.terminals["fresh"].design_flow == approx(0.3)
    assert "sides_differ" not in warned(result)
    assert "sides_differ" in warned(simulate(system([ducts[0], ducts[2]], total_pressure=100)))


def test_a_closed_circuit_is_counted_from_the_fans_inlet():
    ducts = [duct("supply", "fan", "room"), duct("return", "room", "fan")]
    result = simulate(system(ducts, total_pressure=80))
    assert result.fans[0].flow == approx(math.sqrt(40 / resistance(ducts[0])))
    assert result.sections.column("outlet_total_pressure") == approx([40, 0])
    assert "closed_circuit" in warned(result)


def test_junctions_follow_the_actual_flows():
    """Off design, `analyze` at the simulated flows finds every path balanced."""
    ends = {"east": 0.2, "west": 0.3}
    ducts = [duct("main", "fan", "a", 0.4), *(duct(name, "a", name, size, flow=0.3) for name, size in ends.items())]
    ducts[2]["fittings"] = [{"fitting": "diverging_junction", "path": "straight"}]
    document = {"sections": ducts, "fans": [{"node": "fan", "total_pressure": 90}], "auto_fittings": True}
    actual = flows(simulate(document))
    assert actual["west"] > 1.5 * actual["east"]
    check = analyze(document | {"sections": [section | {"flow": actual[section["id"]]} for section in ducts]})
    assert check.terminals.column("path_pressure_drop") == approx([90, 90], rel=1e-8)


def test_a_reversed_leg_of_a_junction_is_warned_of():
    tee = {"fittings": [{"fitting": "diverging_junction"}]}
    ducts = [duct("main", "fan", "a"), duct("on", "a", "end"), duct("side", "a", "other", **tee)]
    fans = [{"node": "fan", "total_pressure": 50}]
    fans.append({"node": "strong", "total_pressure": 80})
    result = simulate(system([*ducts, duct("push", "strong", "other")]) | {"fans": fans})
    assert result.sections["side"].flow < 0
    assert "reversed_junction" in {notice["code"] for notice in result.sections["side"].warnings}
    assert result.pressure_residual < 1e-7


def test_a_junction_that_would_drive_the_air_is_warned_of():
    wye = {"fittings": [{"fitting": "converging_junction", "angle": 30}]}
    ducts = [duct("on", "r1", "a"), duct("side", "r2", "a", loss_coefficient=40, **wye), duct("main", "a", "fan", 0.5)]
    ducts[0]["diameter"] = 0.2
    assert "junction_gains" in warned(simulate(system(ducts, total_pressure=300)))
    ducts[0]["fittings"] = [{"fitting": "converging_junction", "angle": 30, "path": "straight"}]
    assert "junction_gains" not in warned(simulate(system(ducts, total_pressure=300)))


def test_a_pressure_within_the_step_of_altshul_tsal_gives_the_flow_of_the_step():
    air = {"density": 1.2, "viscosity": 1.8e-5, "roughness": 0, "method": "altshul_tsal"}
    velocity = 68 / (0.018 / 0.11) ** 4 * 1.8e-5 / (1.2 * 0.3)
    pressure = 0.01805 * 10 / 0.3 * 0.6 * velocity**2
    result = simulate(
        {"sections": [duct("a", "fan", "end")], "fans": [{"node": "fan", "total_pressure": pressure}]}, **air
    )
    assert result.sections["a"].velocity == approx(velocity, rel=1e-4)
    assert "friction_step" in warned(result)


def test_a_chain_50000_deep():
    ducts = [duct(str(at), str(at), str(at + 1), length=0.1) for at in range(50_000)]
    result = simulate(system(ducts, node="0", total_pressure=500))
    expected = math.sqrt(500 / (50_000 * resistance(ducts[0])))
    assert result.sections.column("flow") == approx([expected] * 50_000, rel=1e-8)


def test_large_networks_take_few_steps():
    for document in (grid(20), manifold(2000), manifold(2000, star=True)):
        result = simulate(document, auto_fittings=True)
        assert result.iterations < 25
        assert sum(result.terminals.column("flow")) == approx(result.fans[0].flow, rel=1e-9)


def test_a_mesh_is_symmetric():
    found = flows(simulate(grid(8)))
    assert all(
        found[f"t{row}_{column}"] == approx(found[f"t{column}_{row}"]) for row in range(8) for column in range(8)
    )


RUN = [duct("a", "fan", "a"), duct("b", "a", "end")]


@pytest.mark.parametrize(
    ("document", "field", "code", "named"),
    [
        ({"sections": RUN}, "fans", "missing", "total_pressure"),
        (system(RUN), "fans[0].curve", "missing", "`fan`"),
        (system([*RUN, duct("lost", "x", "y")], total_pressure=9), "sections[2].from_node", "disconnected", "`lost`"),
        (system([RUN[0], duct("a", "a", "end")], total_pressure=9), "sections[1].id", "duplicate_id", "`a`"),
        (system([RUN[0] | {"diameter": None}], total_pressure=9), "sections[0].diameter", "missing", "`a`"),
        (system([RUN[0] | {"controlled": True}], total_pressure=9), "sections[0].flow", "missing", "`a`"),
        (system([RUN[0] | {"length": 0}], total_pressure=9), "sections[0].length", "no_resistance", "`a`"),
        (
            system([RUN[0] | {"flow": 1}, RUN[1] | {"flow": 2}], total_pressure=9),
            "sections[0].flow",
            "flow_mismatch",
            "`a`",
        ),
        (system([*RUN, duct("c", "a", "end")], total_pressure=9), "fans[0].node", "no_open_end", "`end`"),
        (
            system([section | {"flow": 1, "controlled": True} for section in RUN], node="a", total_pressure=9),
            "sections[0].controlled",
            "overdetermined",
            "`a` and `b`",
        ),
        (system([RUN[0] | {"loss_coefficient": -5}], total_pressure=9), "sections[0]", "not_converged", "`a`"),
        (
            system([RUN[0], RUN[1] | {"fittings": [{"fitting": "vaned_elbow"}]}], total_pressure=9),
            "sections[1].fittings[0].diameter",
            "wrong_shape",
            "`b`",
        ),
        (system(RUN, total_pressure=9, speed=900, new_speed=800), "fans[0].new_speed", "unused_field", "`curve`"),
        (
            system(RUN, curve=curve((0, 9), (1, 0)), speed=1e-300, new_speed=9),
            "fans[0].new_speed",
            "out_of_range",
            "`fan`",
        ),
        (system(RUN, curve=curve((0, 9), (1, 0)), new_speed=800), "fans[0].speed", "missing", "`new_speed`"),
    ],
)
def test_a_bad_network_is_refused_by_name(document, field, code, named):
    (fault,) = refusal(lambda: simulate(document)).errors
    assert (fault.field, fault.code) == (field, code)
    assert named in fault.message


def test_an_answer_that_has_not_converged_is_refused(monkeypatch):
    monkeypatch.setattr(newton, "MOST_STEPS", 2)
    with pytest.raises(ductwise.NoAnswerError, match="No steady flows"):
        simulate(grid(5))
