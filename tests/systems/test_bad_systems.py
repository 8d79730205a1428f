import math
from dataclasses import replace
from functools import partial

import pytest

from ductwise.settings import Settings
from ductwise.systems import analyze, size
from ductwise.systems.operations import OPERATIONS
from tests.support.checks import faults, refusal, warned
from tests.systems.trees import big_tree, chain, section, tee

DUCT = {"diameter": 0.2, "length": 3}


@pytest.mark.parametrize("operation", [analyze, size])
@pytest.mark.parametrize(
    ("sections", "code", "named"),
    [
        ([*tee(), section("east", "a", "d9", flow=0.1, **DUCT)], "duplicate_id", ["east"]),
        ([*tee(), section("lost", "x", "y", flow=0.1, **DUCT)], "disconnected", ["lost"]),
        ([*tee(), section("p", "x", "y", **DUCT), section("q", "y", "x", **DUCT)], "disconnected", ["p", "q"]),
        ([*tee(), section("ring", "d1", "d2", **DUCT)], "loop", ["ring", "east", "west"]),
        (tee(west={"to_node": "d1"}), "loop", ["east", "west"]),
        (tee(west={"to_node": "a"}), "loop", ["west"]),
        (tee(west={"from_node": "d2", "to_node": "a"}), "against_the_air", ["west"]),
        ([*tee(), section("stub", "a", "y", **DUCT)], "missing", ["stub"]),
        (tee(main={"flow": 1.1}), "flow_mismatch", ["main"]),
    ],
)
def test_a_bad_network_is_refused_by_its_sections(operation, sections, code, named):
    error = refusal(operation, sections=sections, sizing={"method": "velocity", "velocity": 5})
    message = next(fault.message for fault in error.errors if fault.code == code)
    assert error.status == 422
    assert {one["id"] for one in sections if f"`{one['id']}`" in message} == set(named)


def test_a_stated_flow_may_be_rounded_or_diversified():
    assert analyze(sections=tee(main={"flow": 1.004})).flow == 1.0
    assert analyze(sections=tee(main={"flow": 0.8, "diversity": 0.8})).flow == 0.8


def test_a_fan_that_is_at_no_root_must_be_listed():
    intakes = [section(name, name, "fan", flow=0.5, **DUCT) for name in ("in1", "in2")]
    assert faults(analyze, sections=[*intakes, *tee()]) == {("fans", "missing")}
    one_intake = [section("in", "out", "fan", **DUCT), *tee()]
    assert "fan_assumed" in warned(analyze(sections=one_intake))


def test_a_single_run_with_a_flow_at_its_start_is_exhaust():
    result = analyze(sections=[section("hood", "x", "y", flow=0.2, **DUCT), section("riser", "y", "z", **DUCT)])
    assert result.sections.column("side") == ["return", "return"]


@pytest.mark.parametrize(
    ("east", "status", "fault"),
    [
        ({"diamter": 0.3}, 400, ("diamter", "unknown_field")),
        ({"diameter": True}, 400, ("diameter", "wrong_type")),
        ({"diameter": [0.3]}, 400, ("diameter", "wrong_type")),
        ({"diameter": math.nan}, 400, ("diameter", "not_a_number")),
        ({"length": 10**400}, 400, ("length", "not_a_number")),
        ({"material": "steal"}, 400, ("material", "unknown_choice")),
        ({"internal": 1}, 400, ("internal", "wrong_type")),
        ({"id": None}, 400, ("id", "missing")),
        ({"to_node": 1.5}, 400, ("to_node", "wrong_type")),
        ({"name": 7}, 400, ("name", "wrong_type")),
        ({"tags": "L2"}, 400, ("tags", "wrong_type")),
        ({"tags": [1]}, 400, ("tags[0]", "wrong_type")),
        ({"fittings": ["exit"]}, 400, ("fittings[0]", "wrong_type")),
        ({"fittings": [{"fitting": "elbow"}]}, 400, ("fittings[0].fitting", "unknown_choice")),
        ({"id": " "}, 422, ("id", "missing")),
        ({"name": "\ud800"}, 422, ("name", "not_text")),
        ({"diameter": 250}, 422, ("diameter", "out_of_range")),
        ({"flow": -1}, 422, ("flow", "out_of_range")),
        ({"flow": "3 Pa"}, 422, ("flow", "wrong_unit")),
        ({"flow": "1,200 L/s"}, 422, ("flow", "ambiguous_number")),
        ({"diameter": None}, 422, ("diameter", "missing")),
        ({"diameter": "", "width": 0.3}, 422, ("height", "missing")),
        ({"size": "300x200"}, 422, ("size", "clash")),
        ({"shape": "flat_oval"}, 422, ("shape", "clash")),
        ({"diameter": None, "size": "400/200"}, 422, ("shape", "ambiguous_size")),
        ({"diameter": None, "area": 0.05}, 422, ("area", "shape_needed")),
        ({"material": "flexible", "roughness": 0.001}, 422, ("roughness", "clash")),
        ({"temperature": 150, "relative_humidity": 1}, 422, ("relative_humidity", "impossible")),
    ],
)
def test_a_bad_field_is_refused_under_its_path(east, status, fault):
    error = refusal(analyze, sections=tee(east=east))
    assert error.status == status
    assert (f"sections[1].{fault[0]}", fault[1]) in {(one.field, one.code) for one in error.errors}
    assert all(("`east`" if "id" not in east else "number 2") in one.message for one in error.errors)


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"format_version": 2}, ("format_version", "out_of_range")),
        ({"sections": []}, ("sections", "wrong_length")),
        ({"sections": [7]}, ("sections[0]", "wrong_type")),
        ({"margin": 10}, ("margin", "out_of_range")),
        ({"fans": [{"node": "fna"}]}, ("fans[0].node", "unknown_node")),
        ({"fans": [{"node": "fan"}, {"node": "a"}]}, ("fans", "several_fans")),
        ({"fans": [{"node": "fan", "outlet_width": 0.3}]}, ("fans[0].outlet_height", "missing")),
        ({"temperature": 150, "relative_humidity": 1}, ("relative_humidity", "impossible")),
    ],
)
def test_a_bad_document(fields, fault):
    assert faults(analyze, **{"sections": tee(), **fields}) == {fault}


def test_one_stage_names_all_its_faults():
    found = faults(analyze, sections=tee(main={"diameter": 450}, west={"length": "6 kg"}), margin=10)
    assert {field for field, _ in found} == {"sections[0].diameter", "sections[2].length", "margin"}


@pytest.mark.parametrize("fault", [{"diameter": 315}, {"colour": "red"}, {"diameter": None}, {"id": "same"}])
def test_a_fault_in_every_section_gives_a_bounded_answer(fault):
    errors = refusal(analyze, sections=[one | fault for one in big_tree(3000)["sections"]]).errors
    assert 50 < len(errors) <= 101


def test_a_loop_at_the_end_of_a_deep_chain_is_named_alone():
    sections = [*chain(20_000)["sections"], section("back", "n19999", "n19998", **DUCT)]
    assert "through `back` and `s19999`," in str(refusal(analyze, sections=sections))


def test_too_many_sections():
    settings = replace(Settings(), max_sections=2)
    error = refusal(OPERATIONS["analyze"].answer, document={"sections": tee()}, settings=settings)
    assert error.status == 413
    assert "DUCTWISE_MAX_SECTIONS" in str(error)


def test_a_missing_length_and_an_implausible_size_warn():
    assert {"no_length", "implausible_value"} <= warned(analyze(sections=tee(main={"length": None, "diameter": 6})))


@pytest.mark.parametrize("blank", ["", " "])
@pytest.mark.parametrize(
    ("name", "code"), [("material", "unknown_choice"), ("internal", "wrong_type"), ("sizes", "wrong_type")]
)
def test_blank_text_is_refused_where_the_published_schema_refuses_it(name, code, blank):
    error = refusal(analyze, sections=tee(main={name: blank, "temperature": blank, "size": blank}))
    assert (error.status, [(fault.field, fault.code) for fault in error.errors]) == (
        400,
        [(f"sections[0].{name}", code)],
    )


def test_the_errors_of_one_field_stay_together():
    error = refusal(analyze, sections=tee(main={"diameter": -1, "length": -1}, east={"diameter": -2}))
    assert [fault.field for fault in error.errors] == [
        "sections[0].diameter",
        "sections[1].diameter",
        "sections[0].length",
    ]


def test_every_field_beside_the_document_that_is_wrong_is_named_at_once():
    document = {"sections": tee(), "margin": 0.1, "fans": [{"node": "fan", "speed": 1450}]}
    error = refusal(partial(analyze, document), margin=0.2, fan_speed=900, sizing_velocity=5)
    found = {fault.field: fault.code for fault in error.errors}
    assert found == {"margin": "clash", "fan_speed": "clash", "sizing_method": "missing"}
