"""Batches, systems and imports read `Accept` alike."""

import pytest

from ductwise.ifc.answer import EXAMPLE as IFC_EXAMPLE

DUCT = {"flow": 1, "diameter": 0.4, "length": 10}
IMPORT = "/v1/systems/import?default_flow=0.1"
REQUESTS = {
    "/v1/friction-drop/batch": {"json": {"rows": [DUCT]}},
    "/v1/systems/analyze": {"json": {"sections": [{"id": "a", "from_node": "fan", "to_node": "room", **DUCT}]}},
    IMPORT: {"data": IFC_EXAMPLE},
}


@pytest.mark.parametrize("path", REQUESTS)
@pytest.mark.parametrize(
    ("accept", "media_type"),
    [
        ("", "application/json"),
        ("*/*", "application/json"),
        ("TEXT/CSV", "text/csv"),
        ("text/csv; charset=utf-8", "text/csv"),
        ("*/*, text/csv", "text/csv"),
        ("application/json;q=0.5, text/*", "text/csv"),
        ("text/csv;q=0.2, application/json;q=0.3", "application/json"),
    ],
)
def test_accept_picks_the_same_format_on_every_route(client, path, accept, media_type):
    reply = client.post(path, headers={"Accept": accept}, **REQUESTS[path])
    assert (reply.status_code, reply.mimetype, "Accept" in reply.vary) == (200, media_type, True)


@pytest.mark.parametrize("path", REQUESTS)
def test_with_no_format_allowed_an_import_gives_json_and_the_others_a_406(client, path):
    reply = client.post(path, headers={"Accept": "image/png"}, **REQUESTS[path])
    expected = (200, "application/json") if path == IMPORT else (406, "application/problem+json")
    assert (reply.status_code, reply.mimetype) == expected
