"""Schemathesis, with all its checks, on every operation of the committed contract and against the real server."""

import os

import pytest
import schemathesis
from hypothesis import HealthCheck, settings
from schemathesis.specs.openapi.checks import negative_data_rejection, positive_data_acceptance

from tests.support.places import ROOT

LONG = os.environ.get("FUZZ") == "long"
CONFIG = {"checks": {"enabled": True}, "generation": {"mode": "all"}, **({} if LONG else {"seed": 1})}
schema = schemathesis.openapi.from_path(ROOT / "openapi/openapi.json", config=schemathesis.Config.from_dict(CONFIG))


def allowances(case, response):
    """The one check that does not apply to this reply, if any. Every other check still runs on it."""
    if response.status_code == 422:
        # A request can fit the schema and have no answer. That 422 is documented is still checked.
        return [positive_data_acceptance]
    if response.status_code != 200:
        return []
    if (case.query or {}).get("errors") in ("text", ["text"]) and response.text.startswith("#ERROR: "):
        return [negative_data_rejection]
    if case.path.endswith("/batch") and response.headers["content-type"] == ["application/json"]:
        # A bad row fails alone, in a 200.
        return [negative_data_rejection] if any(row.get("errors") for row in response.json()["rows"]) else []
    return []


@pytest.mark.slow
@schema.parametrize()
@settings(max_examples=1000 if LONG else 15, suppress_health_check=list(HealthCheck))
def test_operation_keeps_the_contract(case, server):
    response = case.call(base_url=server.url)
    case.validate_response(response, excluded_checks=allowances(case, response))
