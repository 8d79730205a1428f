import io
import json

import pytest

from ductwise.cli import main
from ductwise.systems import analyze, size
from tests.systems.trees import section, tee

SIZING = {"method": "velocity", "velocity": 5}
UNSIZED = {"sections": [section(10**30, "fan", 2, length=10, flow=1)]}


@pytest.mark.parametrize(("name", "function"), [("analyze", analyze), ("size", size)])
def test_a_route_gives_what_python_gives(client, name, function):
    document = {**UNSIZED, "sizing": SIZING} if name == "size" else {"sections": tee()}
    response = client.post(f"/v1/systems/{name}", json=document)
    assert response.status_code == 200
    assert response.json == function(document).to_dict()


def test_the_query_sets_what_the_document_does_not(client):
    query = (
        "units=metric&auto_fittings=true&sizing_method=velocity&sizing_velocity=5&fan_node=fan&fan_outlet_size=300x300"
    )
    fans = [{"node": "fan", "outlet_size": "300x300"}]
    expected = size(UNSIZED, units="metric", auto_fittings=True, sizing=SIZING, fans=fans)
    answer = client.post(f"/v1/systems/size?{query}", json=UNSIZED).json
    assert answer["sections"] == expected.to_dict()["sections"]
    assert analyze(answer["system"]).static_pressure == expected.static_pressure


@pytest.mark.parametrize(
    ("query", "status", "field"),
    [
        ("units=ip", 422, "units"),
        ("margin=0.2", 422, "margin"),
        ("colour=red", 400, "colour"),
        ("margin=0.1", 200, None),
    ],
)
def test_a_query_that_differs_from_the_document_is_refused(client, query, status, field):
    response = client.post(f"/v1/systems/analyze?{query}", json={"sections": tee(), "units": "si", "margin": 0.1})
    assert response.status_code == status
    assert [fault["field"] for fault in response.json.get("errors", [])] == [field] * bool(field)


@pytest.mark.parametrize(("query", "field"), [("sizing_velocity=5", "sizing_method"), ("fan_speed=900", "fan_node")])
def test_a_query_that_begins_an_object_must_complete_it(client, query, field):
    response = client.post(f"/v1/systems/size?{query}", json=UNSIZED)
    assert (response.status_code, response.json["errors"][0]["field"]) == (422, field)


def test_the_command_sizes_a_file_and_warns_on_standard_error(tmp_path, capsys):
    source, target = tmp_path / "system.json", tmp_path / "answer.json"
    source.write_text(json.dumps(UNSIZED))
    assert main(["size", str(source), "-o", str(target), "--sizing-method", "velocity", "--sizing-velocity", "5"]) == 0
    assert json.loads(target.read_text())["total_pressure"] == size(UNSIZED, sizing=SIZING).total_pressure
    assert "lists no loss" in capsys.readouterr().err


def test_the_command_reads_standard_input(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(json.dumps({"sections": tee(False)}).encode())))
    assert main(["analyze", "-", "--auto-fittings"]) == 0
    assert json.loads(capsys.readouterr().out)["total_pressure"] == analyze(sections=tee()).total_pressure


@pytest.mark.parametrize(
    ("output", "said"), [("old.json", "no size"), ("system.json", "overwrite"), ("old.pdf", "suffix")]
)
def test_a_refused_command_leaves_its_output_file_alone(tmp_path, capsys, output, said):
    for name in ("system.json", output):
        (tmp_path / name).write_text(json.dumps(UNSIZED))
    assert main(["analyze", str(tmp_path / "system.json"), "-o", str(tmp_path / output)]) == 2
    assert said in capsys.readouterr().err
    assert json.loads((tmp_path / output).read_text()) == UNSIZED
