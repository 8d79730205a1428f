"""A fitting in a system loses what `fitting-loss` gives for the same legs."""

import numpy as np
import pytest
from pytest import approx

import ductwise
from ductwise.fittings import FITTINGS
from ductwise.settings import Settings
from ductwise.systems import analyze
from ductwise.systems.effects.losses import LossModel
from ductwise.systems.input.document import read_system
from tests.support.checks import faults, refusal, warned
from tests.systems.trees import mirrored, section, tee

COMMON = {"diameter": 0.45, "flow": 1.0}
BRANCH = {"branch_flow": 0.3, "branch_diameter": 0.25}


def alone(name, **fields):
    return approx(ductwise.fitting_loss(fitting=name, **fields).pressure_drop, rel=1e-12)


def listing(name, **parameters):
    return {"fittings": [{"fitting": name, **parameters}]}


def run(*diameters, **listed):
    """Sections `a`, `b`, ... in a row."""
    names = "abcdef"[: len(diameters)]
    starts = ["fan", *names]
    sections = [
        section(name, start, name, diameter=diameter, length=3, **listed.get(name, {}))
        for name, start, diameter in zip(names, starts, diameters, strict=False)
    ]
    sections[-1]["flow"] = 0.5
    return sections


@pytest.mark.parametrize("name", [name for name, fitting in FITTINGS.items() if not fitting.junction])
def test_every_fitting_with_its_own_parameters(name):
    parameters = dict(FITTINGS[name].example)
    duct = {"size": parameters.pop("size", "400"), "flow": parameters.pop("flow", 1.0), "temperature": 35}
    fittings = [{"fitting": name, "count": 2, "name": "mine", **parameters}]
    [line] = analyze(sections=[section("a", "fan", "end", length=0, fittings=fittings, **duct)]).sections[0].fittings
    single = ductwise.fitting_loss(fitting=name, count=2, **duct, **parameters)
    assert (line.fitting, line.name, line.count, line.added) == (name, "mine", 2, False)
    assert (line.reference, line.source) == (single.reference, single.source)
    for output in ("pressure_drop", "loss_coefficient", "reference_velocity"):
        assert line[output] == approx(getattr(single, output), rel=1e-12)


@pytest.mark.parametrize("name", ["diverging_junction", "converging_junction"])
def test_a_junction_takes_its_legs_from_the_network(name):
    sections = tee(east=listing(name, angle=45), west=listing(name, path="straight", angle=45))
    result = analyze(sections=sections if name.startswith("div") else mirrored(sections))
    for leg, path in (("east", "branch"), ("west", "straight")):
        assert result.sections[leg].fitting_loss == alone(
            name, **COMMON, **BRANCH, straight_diameter=0.4, angle=45, path=path
        )
        assert result.sections[leg].fittings[0].path == path


def test_bullheads_and_the_textbook_takeoff():
    result = analyze(sections=tee(east=listing("diverging_bullhead"), west=listing("takeoff_straight")))
    assert result.sections["east"].fitting_loss == alone("diverging_bullhead", **COMMON, **BRANCH)
    assert result.sections["west"].fitting_loss == alone(
        "takeoff_straight", **COMMON, straight_flow=0.7, straight_diameter=0.4
    )


@pytest.mark.parametrize(
    ("says", "straight", "flow"), [({}, 0.4, 0.6), (listing("converging_junction", path="straight"), 0.2, 0.1)]
)
def test_of_three_legs_the_straight_one_says_so_or_has_the_most_flow(says, straight, flow):
    north = section("north", "a", "d3", diameter=0.2, length=2, flow=0.1, loss_coefficient=1, **says)
    result = analyze(sections=mirrored([*tee(False, east=listing("converging_junction"), west={"flow": 0.6}), north]))
    expected = alone(
        "converging_junction", **COMMON, **BRANCH, straight_diameter=straight, other_branch_flow=0.7 - flow
    )
    assert result.sections["east"].fitting_loss == expected
    assert "several_legs" in warned(result)


@pytest.mark.parametrize(
    ("sections", "fault"),
    [
        (tee(main=listing("diverging_junction")), ("sections[0].fittings[0].fitting", "no_junction")),
        (tee(east=listing("converging_junction")), ("sections[1].fittings[0].fitting", "no_junction")),
        (run(0.4, 0.4, b=listing("diverging_junction")), ("sections[1].fittings[0].fitting", "no_junction")),
        (tee(east=listing("diverging_junction", count=2)), ("sections[1].fittings[0].fitting", "clash")),
        (tee(east=listing("takeoff_straight")), ("sections[1].fittings[0].path", "clash")),
        (
            tee(east=listing("diverging_junction", branch_flow=1)),
            ("sections[1].fittings[0].branch_flow", "unknown_field"),
        ),
        (tee(east=listing("exit", angle=30)), ("sections[1].fittings[0].angle", "unused_field")),
        (tee(east=listing("radius_elbow", radius_ratio=0.1)), ("sections[1].fittings[0].radius_ratio", "out_of_range")),
        (tee(east=listing("screen")), ("sections[1].fittings[0].free_area_ratio", "missing")),
        (tee(east={"fittings": [{}]}), ("sections[1].fittings[0].fitting", "missing")),
        (run(0.4, 0.3, a=listing("sudden_enlargement")), ("sections[0].fittings[0].fitting", "no_transition")),
        (
            run(0.4, a=listing("sudden_enlargement", outlet_size="300")),
            ("sections[0].fittings[0].outlet_size", "impossible"),
        ),
    ],
)
def test_a_fitting_that_cannot_sit_there_is_refused(sections, fault):
    assert fault in faults(analyze, sections=sections)


def test_a_refusal_by_a_formula_names_the_section():
    assert "`east`" in str(refusal(analyze, sections=tee(east=listing("vaned_elbow"))))


@pytest.mark.parametrize("bearers", ["ab", "bc", "ac"])
def test_a_transition_may_be_listed_on_either_side_of_its_joint(bearers):
    listed = dict.fromkeys(bearers, listing("gradual_contraction", length=0.2))
    result = analyze(sections=run(0.4, 0.315, 0.25, **listed))
    for name, inlet, outlet in zip(bearers, (0.4, 0.315), (0.315, 0.25), strict=True):
        expected = alone("gradual_contraction", flow=0.5, diameter=inlet, outlet_diameter=outlet, length=0.2)
        assert result.sections[name].fitting_loss == expected


def test_no_loss_is_added_unasked():
    result = analyze(sections=tee(False, east={"equipment_pressure_drop": None}))
    assert result.sections.column("fitting_loss") == [0, 0, 0]
    assert warned(result) == {"no_junction", "no_terminal_loss"}


def test_auto_fittings_adds_and_shows_what_is_not_listed():
    intake = [
        section("intake", "out", "x", diameter=0.4, length=2, flow=1),
        section("wide", "x", "fan", size="500x500", length=2),
    ]
    sections = [*intake, *tee(False, east={"equipment_pressure_drop": None})]
    result = analyze(sections=sections, fans=[{"node": "fan"}], auto_fittings=True)
    added = {row.id: [(line.fitting, line.path) for line in row.fittings if line.added] for row in result.sections}
    assert added == {
        "intake": [("abrupt_entry", None)],
        "wide": [("gradual_enlargement", None)],
        "main": [],
        "east": [("exit", None), ("diverging_junction", "branch")],
        "west": [("diverging_junction", "straight")],
    }
    assert result.sections["wide"].fitting_loss == alone(
        "gradual_enlargement", flow=1, diameter=0.4, outlet_size="500x500", angle=30
    )
    assert not warned(result) & {"no_junction", "no_terminal_loss"}


@pytest.mark.parametrize(
    "sections",
    [tee(), run(0.4, 0.3, a=listing("sudden_contraction"), b=listing("exit")), run(0.3, 0.3, b=listing("exit"))],
)
def test_auto_fittings_counts_nothing_twice(sections):
    assert analyze(sections=sections, auto_fittings=True) == analyze(sections=sections)


def test_the_loss_model_is_odd_and_continuous_at_signed_flows():
    sections = tee(east={"fittings": [{"fitting": "diverging_junction"}, {"fitting": "radius_elbow"}]})
    design = np.array([1.0, 0.3, 0.7])
    model = LossModel(read_system({"sections": sections}, Settings()), design)
    assert model.own_drop(-design) == approx(-model.own_drop(design))
    assert not model.own_drop(0 * design).any()
    legs = np.ones(2)
    for leg, common in ((0, 1), (1, 1), (0.3, 0), (-0.3, 0), (0, 0)):
        one, other = (
            model.junctions.pressure_drop(legs * (leg + step), legs * (common - step)) for step in (-1e-9, 1e-9)
        )
        assert one == approx(other, abs=1e-4)
    forward = model.junctions.pressure_drop(design[model.junctions.leg], legs)
    assert model.junctions.pressure_drop(-design[model.junctions.leg], -legs) == approx(-forward)
