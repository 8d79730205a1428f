"""The committed OpenAPI document: it is the one served, it is valid and small, and it describes every field."""

import json
from pathlib import Path

import pytest
from openapi_spec_validator import OpenAPIV31SpecValidator

from ductwise.calculations import CALCULATIONS
from ductwise.settings import Settings
from ductwise.web.app import create_app
from tests.contract.references import inlined, is_shared_field, query_field, resolved
from tests.support.places import ROOT
from tests.support.servers import children, running

COMMITTED = (ROOT / "openapi/openapi.json").read_bytes()
DOCUMENT = json.loads(COMMITTED)
OPERATIONS = {
    f"{method.upper()} {path}": operation
    for path, item in DOCUMENT["paths"].items()
    for method, operation in item.items()
}


def described_fields(node, path=""):
    """Every property and parameter in the document, with its schema."""
    if isinstance(node, dict):
        if node.get("in") in ("query", "header"):
            yield f"{path}/{node['name']}", query_field(DOCUMENT, node)
        for name, schema in node.get("properties", {}).items():
            is_shared = is_shared_field(schema.get("$ref", ""))
            yield f"{path}/{name}", resolved(DOCUMENT, schema) if is_shared else schema
    for key, inner in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        if key not in ("example", "examples", "securitySchemes"):
            yield from described_fields(inner, f"{path}/{key}")


def test_the_served_document_is_the_committed_one(server):
    is_same = server.request("GET", "/openapi.json").body == COMMITTED
    assert is_same, "run `make generate`"


def test_it_is_under_700_kb():
    assert len(COMMITTED) < 700_000


def test_serving_it_starts_no_process():
    with running() as server:
        assert server.request("GET", "/openapi.json").status == 200
        # A process counts the page faults of its finished children, and no child runs without any.
        stat = Path(f"/proc/{server.workers()[0]}/stat").read_text().rpartition(")")[2].split()
        child_page_faults = int(stat[8])
        assert (child_page_faults, children(server.workers()[0])) == (0, [])


def test_each_calculations_plain_route_comes_first():
    for calculation in CALCULATIONS.values():
        path = f"/v1/{calculation.route}"
        listed = [name for name, operation in OPERATIONS.items() if operation["tags"] == [calculation.route]]
        gets = [] if calculation.post_only else [f"GET {path}", f"GET {path}/value"]
        assert listed == [f"POST {path}", *gets, f"POST {path}/batch"]


def test_an_input_has_its_unit_range_and_default_in_words_and_in_numbers():
    schemas = inlined(DOCUMENT, DOCUMENT["components"]["schemas"])
    places = [schemas[f"FrictionDrop{name}"]["properties"]["temperature"] for name in ("Request", "BatchRow")]
    for name in ("GET /v1/friction-drop", "GET /v1/friction-drop/value", "POST /v1/friction-drop/batch"):
        parameters = inlined(DOCUMENT, OPERATIONS[name]["parameters"])
        places += [query_field(DOCUMENT, found) for found in parameters if found["name"] == "temperature"]
    assert len(places) == 5
    for field in places:
        assert field["description"] == (
            "The air's dry-bulb temperature.\nUnit: degC (ip: degF). Range: -190 to 1500 degC. "
            "Warns outside: -70 to 200 degC. Default: 20 degC."
        )
        assert (field["x-units"]["ip"], field["x-range"]["ip"], field["x-default"]["ip"]) == ("degF", [-310, 2732], 68)


def test_a_field_that_warns_only_when_it_is_high_says_so():
    flow = inlined(DOCUMENT, DOCUMENT["components"]["schemas"]["FrictionDropRequest"]["properties"]["flow"])
    assert flow["description"].endswith(
        "Unit: m3/s (metric: L/s; ip: cfm). Range: 0 to 10000 m3/s. Warns above: 500 m3/s."
    )


def test_each_field_of_a_form_has_its_own_group():
    for calculation in CALCULATIONS.values():
        properties = inlined(DOCUMENT, DOCUMENT["components"]["schemas"][f"{calculation.title}Request"]["properties"])
        groups = {name: field["x-group"] for name, field in properties.items() if "x-group" in field}
        assert groups == calculation.inputs.group_of


def test_a_descriptions_first_line_is_the_fields_own_text():
    for calculation in CALCULATIONS.values():
        for end, fields in (("Request", calculation.inputs.fields), ("Result", calculation.outputs)):
            properties = inlined(DOCUMENT, DOCUMENT["components"]["schemas"][calculation.title + end]["properties"])
            for name, field in fields.items():
                own, _, facts = properties[name]["description"].partition("\n")
                assert own == field.description
                assert facts.endswith(f"Null unless given {field.needs}.") == bool(field.needs and end == "Result")


@pytest.mark.slow
def test_it_is_valid_openapi_3_1():
    assert [error.message[:300] for error in OpenAPIV31SpecValidator(DOCUMENT).iter_errors()] == []


def test_every_api_route_is_in_it():
    rules = [rule for rule in create_app(Settings()).url_map.iter_rules() if rule.rule.startswith("/v1/")]
    served = {f"{method} {rule.rule}" for rule in rules for method in rule.methods - {"HEAD", "OPTIONS"}}
    assert served == {name for name in OPERATIONS if " /v1/" in name}


def test_every_operation_has_an_id_of_its_own():
    assert len({operation["operationId"] for operation in OPERATIONS.values()}) == len(OPERATIONS)


def test_every_field_has_a_description_and_every_quantity_its_units_and_range():
    fields = dict(described_fields(DOCUMENT))
    assert [path for path, schema in fields.items() if not schema.get("description") and "$ref" not in schema] == []
    numeric = {
        path: schema for path, schema in fields.items() if "number" in schema.get("type", "") or "x-kind" in schema
    }
    # These numbers describe other fields and units, so their own unit differs from entry to entry.
    for name in ("default", "minimum", "maximum", "valid_minimum", "valid_maximum"):
        assert "`unit`" in numeric.pop(f"/components/schemas/FittingParameter/{name}")["description"]
    for name in ("factor", "offset"):
        assert "`si` unit" in numeric.pop(f"/components/schemas/UnitDefinition/{name}")["description"]
    assert [path for path, schema in numeric.items() if set(schema.get("x-units", ())) != {"si", "metric", "ip"}] == []
    assert [path for path, schema in numeric.items() if "Range: " not in schema["description"]] == []


def test_one_name_has_one_kind_of_unit_everywhere():
    kinds = {}
    for path, schema in described_fields(DOCUMENT):
        if "x-kind" in schema:
            kinds.setdefault(path.rpartition("/")[2], set()).add(schema["x-kind"])
    assert kinds["diameter"] == {"size"}
    assert {name: found for name, found in kinds.items() if len(found) > 1} == {}


@pytest.mark.parametrize("name", OPERATIONS)
def test_every_example_works(client, name):
    (method, path), operation = name.split(), OPERATIONS[name]
    parameters = inlined(DOCUMENT, operation.get("parameters", []))
    query = {parameter["name"]: parameter["example"] for parameter in parameters if "example" in parameter}
    content = operation.get("requestBody", {}).get("content", {})
    bodies = [(media_type, media["example"]) for media_type, media in content.items() if "example" in media]
    assert bodies or not content
    for media_type, example in bodies or [(None, "")]:
        body = example if isinstance(example, str) else json.dumps(example)
        reply = client.open(path, method=method, query_string=query, data=body, content_type=media_type)
        assert reply.status_code == 200, reply.text
        assert not reply.data.startswith(b"#ERROR")
