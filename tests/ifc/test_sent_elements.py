"""What a plug-in's elements become: their fields, their links, and the errors that name the bad ones."""

import json
import re
import subprocess
import sys

import pytest

from ductwise import DuctwiseError, import_elements
from ductwise.cli import main
from ductwise.ifc.answer import EXAMPLE
from ductwise.systems import analyze
from tests.ifc.sent import codes, duct, element, in_line, rows, sections, solved, terminal, with_tee
from tests.support.places import ROOT

PATH = "/v1/systems/import"
ELBOW = {"fitting": "radius_elbow", "angle": 90, "radius_ratio": 1}
TAPER = {"fitting": "gradual_contraction", "length": 0.2, "outlet_diameter": 200}


def refusal(elements, **options):
    with pytest.raises(DuctwiseError) as raised:
        solved(elements, **options)
    return raised.value


@pytest.mark.parametrize(
    ("fields", "fittings"),
    [
        ({"part": "elbow"}, [ELBOW]),
        ({"part": "elbow", "angle": "45 deg", "radius": "375 mm"}, [ELBOW | {"angle": 45, "radius_ratio": 1.5}]),
        ({"part": "elbow", "radius_ratio": 2}, [ELBOW | {"radius_ratio": 2}]),
        ({"part": "elbow", "name": "Mitred bend"}, [{"fitting": "mitred_elbow", "angle": 90}]),
        ({"part": "union"}, None),
        ({"part": "offset"}, [{"fitting": "offset"}]),
        ({"part": "offset", "angle": 45}, [ELBOW | {"angle": 45, "count": 2}]),
        ({"part": "transition", "length": 0.2, "after": 200}, [TAPER]),
        (
            {"part": "transition", "angle": 15, "after": 400},
            [{"fitting": "transition", "angle": 15, "outlet_diameter": 400}],
        ),
        ({"fitting": "gradual_contraction", "length": 0.2, "after": 200}, [TAPER]),
        ({"fitting": "gradual_enlargement", "length": 0.2, "after": 200}, [TAPER]),
        ({"fitting": "gored_elbow", "pieces": 5}, [{"fitting": "gored_elbow", "pieces": 5, "angle": 90}]),
        ({"part": "elbow", "loss_coefficient": 0.7}, [{"loss_coefficient": 0.7}]),
        ({"loss_coefficient": 0.1, "after": 200}, [{"loss_coefficient": 0.1, "role": "transition"}]),
        ({"kind": "damper"}, [{"fitting": "butterfly_damper"}]),
        (
            {"kind": "damper", "fitting": "backdraft_damper", "opening_pressure": 9},
            [{"fitting": "backdraft_damper", "opening_pressure": 9}],
        ),
        ({"kind": "equipment", "loss_coefficient": 2}, [{"loss_coefficient": 2}]),
    ],
)
def test_an_element_in_line_gets_its_fitting(fields, fittings):
    result = solved(in_line(**fields))
    assert sections(result)["x"].get("fittings") == fittings
    assert result.duties[0]["errors"] == []
    assert {warning["code"] for warning in result.duties[0]["warnings"]} <= {"one_product"}


def test_a_makers_figures_are_taken_as_stated():
    velocity_pressure = 1.204 * 4.0744**2 / 2  # 200 L/s in 250 mm
    for fields, loss in (
        ({"loss_coefficient": 0.7}, 0.7 * velocity_pressure),
        ({"part": "elbow", "pressure_drop": 9}, 9),
        ({"kind": "equipment", "pressure_drop": "2.5 kPa"}, 2500),
        ({"kind": "equipment", "pressure_drop": 100, "rated_flow": 400}, 25),
    ):
        assert rows(solved(in_line(**fields)))["x"]["pressure_drop"] == pytest.approx(loss, rel=1e-3)


def test_directions_alone_give_an_elbows_angle_and_no_mitre():
    elements = in_line(part="elbow")
    for connector, direction in zip(elements[2]["connectors"], ([-1, 0, 0], [1, 1, 0]), strict=True):
        connector["direction"] = direction
    assert sections(solved(elements))["x"]["fittings"] == [ELBOW | {"angle": 45}]


@pytest.mark.parametrize(
    ("fields", "branch"),
    [
        ({}, {"fitting": "diverging_junction", "path": "branch", "angle": 90}),
        ({"part": "wye"}, {"fitting": "diverging_junction", "path": "branch", "angle": 45}),
        ({"tap": "conical"}, {"fitting": "diverging_junction", "path": "branch", "angle": 90, "tap": "conical"}),
        ({"service": "exhaust"}, {"fitting": "converging_junction", "path": "branch", "angle": 90}),
        (
            {"fitting": "converging_junction", "angle": 60},
            {"fitting": "diverging_junction", "path": "branch", "angle": 60},
        ),
        ({"fitting": "diverging_bullhead"}, {"fitting": "diverging_bullhead"}),
        ({"loss_coefficient": 1}, {"loss_coefficient": 0, "role": "junction"}),
    ],
)
def test_a_junction_is_listed_on_its_legs(fields, branch):
    result = solved(with_tee(**fields))
    assert sections(result)["b"]["fittings"] == [branch]
    assert result.duties[0]["errors"] == []


def test_a_connector_says_which_leg_is_the_branch_and_what_it_loses():
    elements = with_tee()
    main, straight, branch = elements[2]["connectors"]
    straight["tap"] = True
    assert [sections(solved(elements))[leg]["fittings"][0]["path"] for leg in "sb"] == ["branch", "straight"]
    straight["tap"], main["tap"] = False, True
    assert sections(solved(elements))["b"]["fittings"] == [{"fitting": "diverging_bullhead"}]
    branch["loss_coefficient"] = 2
    loss = rows(solved(elements))["tee"]["connectors"][2]["pressure_drop"]
    assert loss == pytest.approx(2 * 1.204 * 4.9736**2 / 2, rel=1e-3)  # 100 L/s in 160 mm


def test_a_leg_of_another_size_than_its_duct_is_a_step():
    elements = with_tee()
    elements[2]["connectors"][2]["diameter"] = 125
    result = solved(elements)
    leg = sections(result)["b:leg1"]
    assert rows(result)["b"]["diameter"] == 160
    assert (leg["diameter"], leg["fittings"][1]["fitting"]) == (125, "sudden_enlargement")


def test_a_segment_takes_its_wall_its_liner_and_its_labels():
    elements = in_line(part="union")
    elements[1] |= {"roughness": "0.9 mm", "liner": 25, "name": "Main", "level": "L1", "system": "SA 1"}
    elements[3] |= {"flexible": True, "compression": "15 %", "diameter": None, "size": "8 in"}
    result = solved(elements)
    main, flex = (sections(result)[name] for name in "ab")
    assert (main["diameter"], main["liner"], main["roughness"]) == (200, 25, pytest.approx(0.9))
    assert (main["name"], main["tags"]) == ("Main", ["segment", "storey:L1", "system:SA 1"])
    assert (flex["diameter"], flex["material"], flex["compression"]) == (203.2, "flexible", 0.15)
    assert rows(result)["a"]["diameter"] == 250
    assert result.systems[0]["name"] == "SA 1"


def test_the_answer_is_the_same_in_any_units():
    elements = in_line(fitting="perforated_plate", free_area_ratio=0.5, thickness=2, hole_diameter="5 mm")
    elements[1]["roughness"] = 0.5
    options = {"temperature": 40, "altitude": 1500}
    metric, ip = solved(elements, **options), solved(elements, output_units="ip", **options)
    assert ip.duties[0]["total_pressure"] * 249.089 == pytest.approx(metric.duties[0]["total_pressure"], rel=2e-3)
    assert (rows(ip)["a"]["size"], ip.units["flow"]) == ("Ø9.843", "cfm")
    assert analyze(ip.systems[0]).total_pressure == ip.duties[0]["total_pressure"]


def test_the_fans_connectors_say_which_way_the_air_runs():
    elements = in_line(part="union", service="supply")
    elements[0]["connectors"][0]["flow_direction"] = "in"
    assert solved(elements).duties[0]["critical_path"] == ["t", "b", "x", "a", "f"]


def test_terminals_with_no_flow_share_what_is_left_of_the_fans():
    elements = with_tee()
    elements[0]["flow"], elements[5]["flow"] = 500, None
    assert rows(solved(elements))["ts"]["flow"] == pytest.approx(400)
    elements[6]["flow"] = None
    result = solved(elements)
    assert [rows(result)[name]["flow"] for name in ("ts", "tb")] == pytest.approx([250, 250])
    assert "shared_flow" in {warning.code for warning in result.warnings}


def test_a_cap_passes_no_air_and_an_open_end_takes_its_elements_flow():
    elements = with_tee()
    elements[5] = element("ts", "cap", "s")
    elements[4:7:2] = duct("b", "tee", {}, diameter=160, flow=80), duct("stray", length=None)
    result = solved(elements)
    assert [rows(result)[name]["flow"] for name in ("m", "s", "b")] == pytest.approx([80, 0, 80])
    assert sections(result)["b"]["fittings"][-1] == {"fitting": "exit"}


def test_ids_come_back_as_they_were_sent(client):
    big = 2**63 - 1
    elements = [element(1, "fan", str(big)), duct(big, 1, "07"), terminal("07", big)]
    answer = client.post(f"{PATH}?results=true", json={"units": "metric", "elements": elements}).json
    assert [row["id"] for row in answer["elements"]] == answer["duties"][0]["critical_path"] == [1, big, "07"]
    assert [each["to"] for each in answer["elements"][1]["connectors"]] == [1, "07"]


def test_ids_that_look_like_the_imports_own_are_kept_apart():
    tap = {"to": "fan:2", "at": 2, "diameter": 160}
    elements = [duct("fan", {}, "fan:tap1", tap), terminal("fan:2", "fan"), terminal("fan:tap1", "fan")]
    result = solved(elements)
    assert [row["flow"] for row in result.elements] == pytest.approx([200, 100, 100])


def test_a_link_to_nothing_is_an_open_end_that_is_named():
    result = solved([element("f", "fan", "d"), duct("d", "f", "gone")], default_flow=50)
    (assumed,) = (entry for entry in result.assumptions if entry["code"] == "unknown_link")
    assert (assumed["id"], "`gone`" in assumed["message"]) == ("d", True)
    assert "unknown_link" in {warning.code for warning in result.warnings}


def test_a_link_that_is_not_returned_takes_an_open_connector():
    elements = in_line(part="union")
    expected = solved(elements).duties
    elements[3]["connectors"][1] = {}
    result = solved(elements)
    assert [duty | {"import_warnings": []} for duty in result.duties] == expected
    assert ("t", "link_not_returned") in codes(result.assumptions)


def test_two_links_between_two_elements_are_a_loop_unless_they_are_in_one_place():
    elements = [
        element("f", "fan", "m"),
        duct("m", "f", "x"),
        element("x", "fitting", "m", "y", "y", part="tee", diameter=250),
        element("y", "fitting", "x", "x", "d", part="tee", diameter=250),
        duct("d", "y", "t"),
        terminal("t", "d"),
    ]
    result = solved(elements)
    assert ("x", "loop_cut") in codes(result.choices)
    assert result.duties[0]["flow"] == pytest.approx(100)
    elements = [element("f", "fan", "d"), duct("d", "f"), element("t", "terminal", flow=100)]
    elements[1]["connectors"] += [{"to": "t", "position": [5, 0, 0]}] * 2
    elements[2]["connectors"] += [{"to": "d", "position": [5, 0, 0]}] * 2
    result = solved(elements)
    assert (list(sections(result)), result.duties[0]["flow"]) == (["d", "t"], pytest.approx(100))


@pytest.mark.parametrize(
    ("change", "status", "field", "code"),
    [
        ({"id": "a"}, 422, "id", "duplicate_id"),
        ({"id": 2**64}, 422, "id", "out_of_range"),
        ({"id": 1.5}, 400, "id", "wrong_type"),
        ({"kind": None}, 400, "kind", "missing"),
        ({"kind": "pipe"}, 400, "kind", "unknown_choice"),
        ({"lenght": 2}, 400, "lenght", "unknown_field"),
        ({"length": "3 kg"}, 422, "length", None),
        ({"length": -1}, 422, "length", "out_of_range"),
        ({"liner": 200}, 422, "liner", "out_of_range"),
        ({"width": 200}, 422, "diameter", "clash"),
        ({"connectors": [{"to": "x"}, {"to": "b"}]}, 422, "connectors[1].to", "self_link"),
        (
            {"connectors": [{"to": "x"}, {"to": "t"}, {"to": "a", "at": 1}]},
            422,
            "connectors[2].to",
            "link_not_returned",
        ),
        ({"connectors": [{"to": "x"}, {"to": "t"}, {}]}, 422, "connectors", "too_many_ends"),
        ({"connectors": [{"to": "x"}, {"to": "t", "at": 9}]}, 422, "connectors[1].at", "out_of_range"),
        ({"connectors": [{"to": "x", "width": 200}, {"to": "t"}]}, 422, "connectors[0].height", "missing"),
        ({"connectors": [{"to": "x", "position": [1, 2]}]}, 400, "connectors[0].position", "wrong_length"),
        ({"connectors": [{}, {"position": [1, 2, "up"]}]}, 422, "connectors[1].position", None),
        ({"connectors": [{}, {"position": [1, 2, " "]}]}, 422, "connectors[1].position", "missing"),
        ({"connectors": [{}, {"diameter": 100, "shape": "flat_oval"}]}, 422, "connectors[1].shape", "clash"),
    ],
)
def test_a_bad_element_is_refused_by_name(change, status, field, code):
    elements = in_line(part="union")
    elements[3] |= change
    error = refusal(elements)
    fault = error.errors[0]
    assert (error.status, fault.field, fault.code) == (status, f"elements[3].{field}", code or fault.code)
    assert fault.message.startswith("Element number 4" if change.get("id") == 1.5 else f"Element `{elements[3]['id']}`")


def test_a_field_that_its_kind_does_not_read_is_named():
    elements = in_line(fitting="screen", free_area_ratio=0.7, pieces=3)
    elements[1]["pressure_drop"], elements[3]["connectors"][0]["loss_coefficient"] = 4, 1
    result = solved(elements)
    unused = {entry["id"]: entry["message"] for entry in result.assumptions if entry["code"] == "unused_input"}
    assert ("`pressure_drop`" in unused["a"], "`pieces`" in unused["x"], "b" in unused) == (True, True, True)


def test_what_is_missing_stops_only_its_own_system_and_no_message_speaks_of_a_file():
    lacking = [duct("p", "q", length=None, diameter=None), element("q", "terminal", "p")]
    strays = [duct("lone"), duct("bare", length=None), element("coil", "equipment", "gone")]
    result = solved([*with_tee(), *lacking, *strays])
    assert [duty["flow"] for duty in result.duties] == [pytest.approx(400), None, None]
    assert {fault["field"] for fault in result.duties[1]["errors"]} == {"diameter", "length", "flow"}
    assert codes(result.skipped) == {("bare", "not_measured"), ("coil", "not_connected")}
    assert [rows(result)[name]["system"] for name in ("m", "p", "lone", "bare", "coil")] == [0, 1, 2, None, None]
    text = json.dumps(result.to_dict()).lower().replace("ifc_class", "")
    assert [word for word in ("file", "ifc", "globalid") if word in text] == []


def test_options_may_be_in_the_body_or_the_query_but_must_agree(client):
    body = {"units": "metric", "elements": with_tee()}
    assert client.post(f"{PATH}?results=true", json=body).json == client.post(PATH, json=body | {"results": True}).json
    assert "elements" not in client.post(PATH, json=body).json
    for query, field in (("units=ip", "units"), ("flow_unit=cfm", "flow_unit"), ("sizing_velocity=5", "sizing_method")):
        assert client.post(f"{PATH}?{query}", json=body).json["errors"][0]["field"] == field


def test_the_bytes_tell_elements_from_ifc_whatever_their_label(client):
    body = json.dumps({"units": "metric", "elements": with_tee()})
    for label in ("application/json", "application/x-www-form-urlencoded", "application/octet-stream"):
        assert client.post(PATH, data=body, content_type=label).json["model"]["schema"] == "JSON"
        assert client.post(PATH, data=EXAMPLE, content_type=label).json["model"]["schema"] == "IFC4"
    assert client.post(PATH, data="[]", content_type="application/json").json["errors"][0]["code"] == "malformed_json"
    assert "<html" in client.post(PATH, data=body, headers={"Accept": "text/html"}).text


def test_the_first_request_in_the_docs_gets_the_answer_that_they_show(client):
    page = (ROOT / "docs/elements.md").read_text(encoding="utf-8")
    path, body = re.search(r"curl 'http://127.0.0.1:8000(.*?)' --json '(.*?)'", page, re.DOTALL).groups()
    answer = client.post(path, json=json.loads(body)).json
    for table, shown in json.loads(re.search(r"```json(.*?)```", page, re.DOTALL)[1]).items():
        for row, expected in zip(answer[table], shown, strict=True):
            for name, value in expected.items():
                assert row[name] == (value if isinstance(value, str) else pytest.approx(value, rel=3e-3)), name


def test_the_command_takes_elements(tmp_path):
    body = {"units": "metric", "elements": with_tee()}
    (tmp_path / "in.json").write_text(json.dumps(body))
    flags = ["--results", "--margin", "10 %", "--sizing-method", "velocity", "--sizing-velocity", "4"]
    assert main(["import", str(tmp_path / "in.json"), "-o", str(tmp_path / "out.json"), *flags]) == 0
    expected = import_elements(body, results=True, margin=0.1, sizing_method="velocity", sizing_velocity=4)
    assert json.loads((tmp_path / "out.json").read_text()) == expected.to_dict()


def test_elements_need_no_ifcopenshell():
    program = f"""
import sys
sys.modules["ifcopenshell"] = None
import io, json, tempfile, pathlib
from ductwise.ifc import job
from ductwise.jobs import Upload
from ductwise.settings import Settings
import ductwise.web.app
with tempfile.TemporaryDirectory() as folder:
    (path := pathlib.Path(folder) / "body").write_text(json.dumps({{"units": "metric", "elements": {with_tee()}}}))
    job.run(Upload(path), sys.stdout.buffer, Settings(), {{"results": True}}, "application/json", 0)
"""
    answer = json.loads(subprocess.check_output([sys.executable, "-c", program], cwd=ROOT / "service"))
    assert answer["duties"][0]["flow"] == pytest.approx(400)
