"""The contract keeps what the released one promised."""

import json

import pytest

from ductwise.web.app import contract
from tests.contract.breaks import breaks
from tests.contract.references import resolved
from tests.contract.released import DOCUMENT, PIN, git, released


def test_nothing_that_was_released_is_broken():
    assert breaks(released(), json.loads(contract())) == []


def test_a_cut_off_history_skips_and_a_wrong_name_fails(tmp_path):
    whole = tmp_path / "whole"
    (whole / "openapi").mkdir(parents=True)

    def commit(name, text):
        (whole / name).write_text(text)
        git(whole, "add", ".")
        git(whole, "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--no-gpg-sign", "-m", name)
        return git(whole, "rev-parse", "HEAD")

    git(whole, "init")
    commit(PIN, commit(DOCUMENT, '{"release": 1}'))
    commit(DOCUMENT, '{"release": 2}')
    assert released(whole) == {"release": 1}
    git(tmp_path, "clone", "--depth=1", whole.as_uri(), "shallow")
    with pytest.raises(pytest.skip.Exception, match="unshallow"):
        released(tmp_path / "shallow")
    (tmp_path / "shallow/.git").rename(tmp_path / "elsewhere")
    with pytest.raises(pytest.skip.Exception, match="no git history"):
        released(tmp_path / "shallow")
    commit(PIN, "0" * 40)
    with pytest.raises(pytest.fail.Exception, match="not a commit"):
        released(whole)


class Parts:
    """Handles on a copy of the real document. They lead to the shared fields that the route refers to."""

    def __init__(self):
        self.document = json.loads(contract())
        self.paths, self.schemas = self.document["paths"], self.document["components"]["schemas"]
        self.route = self.paths["/v1/friction-drop"]
        self.request, self.result = self.schemas["FrictionDropRequest"], self.schemas["FrictionDropResult"]
        self.inputs, self.outputs = self.request["properties"], self.result["properties"]
        self.parameters = self.route["get"]["parameters"]
        self.references = {resolved(self.document, listed)["name"]: listed for listed in self.parameters}
        self.query = {name: resolved(self.document, listed) for name, listed in self.references.items()}
        self.flow_in, self.flow_out = (
            resolved(self.document, fields["flow"]) for fields in (self.inputs, self.outputs)
        )
        self.flow_query = resolved(self.document, self.query["flow"]["schema"]["allOf"][0])
        self.size = resolved(self.document, self.inputs["size"])
        self.velocity = resolved(self.document, self.outputs["velocity"])
        self.value = resolved(self.document, self.paths["/v1/friction-drop/value"]["get"]["responses"]["200"])


POST, GET = "POST /v1/friction-drop", "GET /v1/friction-drop"
NEW = {"name": "new", "in": "query", "schema": {"type": "string"}}
BREAKS = {
    "GET /v1/materials: route removed": lambda p: p.paths.pop("/v1/materials"),
    f"{GET}: route removed": lambda p: p.route.pop("get"),
    f"{POST}: operationId changed": lambda p: p.route["post"].update(operationId="other"),
    f"{POST} body.length: field removed": lambda p: p.inputs.pop("length"),
    f"{GET} query length: field removed": lambda p: p.parameters.remove(p.references["length"]),
    f"{POST} 200.reynolds: field removed": lambda p: p.outputs.pop("reynolds"),
    f"{POST} 200.warnings[].code: field removed": lambda p: p.schemas["Warning"]["properties"].pop("code"),
    f"{POST} 422.errors[].field: field removed": lambda p: p.schemas["Fault"]["properties"].pop("field"),
    f"{GET}/value 200 header X-Ductwise-Unit: field removed": lambda p: p.value["headers"].pop("X-Ductwise-Unit"),
    f"{GET}/value 200: text/plain removed": lambda p: p.value["content"].clear(),
    f"{POST} 200: answer removed": lambda p: p.route["post"]["responses"].pop("200"),
    f"{POST} body.method: enum value haaland removed": lambda p: p.inputs["method"]["enum"].remove("haaland"),
    f"{GET} query units: enum value ip removed": lambda p: p.query["units"]["schema"]["enum"].remove("ip"),
    f"{POST} 200.regime: enum value laminar removed": lambda p: p.outputs["regime"]["enum"].remove("laminar"),
    f"{POST} body.size: limited to an enum": lambda p: p.size.update(enum=["300x200"]),
    f"{POST} body.length: newly required": lambda p: p.request.update(required=["length"]),
    f"{GET} query length: newly required": lambda p: p.query["length"].update(required=True),
    f"{GET} query new: newly required": lambda p: p.parameters.append(NEW | {"required": True}),
    f"{GET} body: newly required": lambda p: p.route["get"].update(requestBody={"required": True}),
    f"{POST} body.flow: no longer takes string": lambda p: p.flow_in["type"].remove("string"),
    f"{POST} body.flow: maximum tightened": lambda p: p.flow_in.update(maximum=1),
    f"{POST} 200.velocity: may now be null": lambda p: p.velocity.update(type=["number", "null"]),
    f"{POST} 200.velocity: no longer always given": lambda p: p.result["required"].remove("velocity"),
    f"{POST} 200.flow: units changed": lambda p: p.flow_out["x-units"].update(metric="m3/h"),
    # OpenAPI 3.1 lets keywords stand beside a `$ref`, and they count too.
    f"{POST} body.length: maximum tightened": lambda p: p.inputs["length"].update(maximum=1),
    f"{POST} body.diameter: no longer takes string": lambda p: p.inputs["diameter"].update(type=["number", "null"]),
    f"{POST} body.size: no longer takes null": lambda p: (
        p.inputs["size"].update(type=["string", "null"]),
        p.size.update(type="string"),
    ),
    f"{POST} body.width: units changed": lambda p: p.inputs["width"].update(p.inputs["flow"]),
    f"{GET} query flow: units changed": lambda p: p.flow_query.pop("x-units"),
    f"{POST} body.flow: range narrowed": lambda p: p.flow_in["x-range"].update(si=[0, 1]),
    f"{GET} query flow: range narrowed": lambda p: p.flow_query.pop("x-range"),
    f"{POST} body.method: default changed": lambda p: p.inputs["method"].update({"x-default": "haaland"}),
}


@pytest.mark.parametrize("sentence", BREAKS)
def test_each_kind_of_break_is_caught(sentence):
    changed = Parts()
    BREAKS[sentence](changed)
    assert sentence in breaks(Parts().document, changed.document)


def test_additions_and_a_moved_schema_break_nothing():
    changed = Parts()
    changed.paths["/v1/new"] = changed.route
    changed.parameters.append(NEW)
    changed.inputs["new"] = changed.outputs["new"] = {"type": "number"}
    changed.result["required"].append("new")
    changed.inputs["method"]["enum"].append("new")
    changed.schemas["Flow"] = changed.inputs["flow"]
    changed.inputs["flow"] = {"anyOf": [{"$ref": "#/components/schemas/Flow"}, {"type": "array"}]}
    assert breaks(Parts().document, changed.document) == []
