"""The parts of the contract by tag."""

import json
import re
import subprocess
import sys

import pytest
from openapi_spec_validator import OpenAPIV31SpecValidator

from ductwise.settings import Settings
from ductwise.web.app import create_app
from tests.contract.references import inlined
from tests.support.places import ROOT

COMMITTED = (ROOT / "openapi/openapi.json").read_bytes()
WHOLE = json.loads(COMMITTED)
TAGS = [tag["name"] for tag in WHOLE["tags"]]


@pytest.mark.parametrize("tag", TAGS)
def test_a_part_has_its_routes_as_the_whole_has_them_and_nothing_else(client, tag):
    reply = client.get("/openapi.json", query_string={"tag": tag})
    part = reply.json
    expected = {path: item for path, item in WHOLE["paths"].items() if next(iter(item.values()))["tags"] == [tag]}
    assert expected
    assert inlined(part, part["paths"]) == inlined(WHOLE, expected)
    assert [listed["name"] for listed in part["tags"]] == [tag]
    assert part["components"].pop("securitySchemes") == WHOLE["components"]["securitySchemes"]
    defined = {f"{section}/{name}" for section, members in part["components"].items() for name in members}
    assert defined == set(re.findall(r'"#/components/([^"]+)"', reply.text))


@pytest.mark.slow
@pytest.mark.parametrize("tag", TAGS)
def test_a_part_is_valid_openapi_3_1(client, tag):
    part = client.get("/openapi.json", query_string={"tag": tag}).json
    assert [error.message[:300] for error in OpenAPIV31SpecValidator(part).iter_errors()] == []


def test_all_the_tags_together_give_the_whole(client):
    is_same = client.get("/openapi.json", query_string={"tag": TAGS}).json == WHOLE
    assert is_same


@pytest.mark.parametrize("tag", ["system", "", "systems,catalogs"])
def test_an_unknown_tag_is_refused_with_the_known_ones(client, tag):
    reply = client.get("/openapi.json", query_string={"tag": tag})
    (error,) = reply.json["errors"]
    assert (reply.status_code, error["field"], error["code"]) == (400, "tag", "unknown_choice")
    assert all(f"`{known}`" in error["message"] for known in TAGS)


def test_the_document_is_the_same_and_needs_no_key_where_keys_are_set(client, monkeypatch):
    monkeypatch.setenv("DUCTWISE_API_KEYS", "0123456789abcdef0123456789abcdef")
    locked = create_app(Settings.from_environment()).test_client()
    assert locked.get("/v1/materials").status_code == 401
    for path in ("/openapi.json", "/openapi.json?tag=systems"):
        is_same = locked.get(path).data == client.get(path).data
        assert is_same, path


def test_the_command_prints_the_same_part(client):
    command = (sys.executable, "-m", "ductwise", "openapi", "--tag", "systems", "--tag", "catalogs")
    printed = subprocess.run(command, cwd=ROOT / "service", capture_output=True, check=True).stdout
    is_same = printed == client.get("/openapi.json?tag=catalogs&tag=systems").data
    assert is_same
