import pytest

from ductwise.settings import Settings
from ductwise.web.app import create_app

PATH = "/v1/friction-drop"


def problem(reply, status):
    assert (reply.status_code, reply.content_type, reply.json["status"]) == (status, "application/problem+json", status)
    assert all(set(fault) == {"field", "code", "message"} for fault in reply.json["errors"])
    return reply.json["errors"][0]


def test_an_unknown_route_points_to_the_nearest(client):
    assert PATH in problem(client.get("/v1/friction_drop"), 404)["message"]
    for path in (f"{PATH}/", "/v1//friction-drop", "/docs/nothing.js", "/%ff%00"):
        problem(client.get(path), 404)


def test_a_wrong_method_says_which_are_allowed(client):
    reply = client.delete(PATH)
    problem(reply, 405)
    assert reply.headers["Allow"] == "GET, HEAD, OPTIONS, POST"


@pytest.mark.parametrize(
    "body",
    [b"", b"{", b"[1]", b"null", b"flow=1", b'{"flow": NaN}', b'{"flow": -Infinity}', b'{"a": "\xff"}', b"{} {}"],
)
def test_what_is_no_json_object_is_a_400(client, body):
    assert problem(client.post(PATH, data=body, content_type="application/json"), 400)["code"] == "malformed_json"


@pytest.mark.parametrize(
    "value", ["true", "[1]", "{}", "1e999", "9" * 400, "9" * 5000, '1, "flow": 2'], ids=lambda value: value[:12]
)
def test_what_is_no_single_finite_number_is_a_400(client, value):
    fault = problem(client.post(PATH, data=f'{{"diameter": 0.4, "flow": {value}}}'), 400)
    assert fault["field"] == ("flow" if len(value) < 4000 else None)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_is_read_as_windows_tools_write_it_and_whatever_its_declared_type(client, encoding):
    body = '{"flow": "1800 m³/h", "size": "Ø315"}'.encode(encoding)
    assert client.post(PATH, data=body, content_type="application/x-www-form-urlencoded").json["flow"] == 0.5


def test_a_callers_text_comes_back_printable(client):
    fault = problem(client.post(PATH, data=b'{"a\\ud800\\r\\n": 1}'), 400)
    assert fault["field"] == "a\\ud800\\r\\n"
    assert problem(client.post(PATH, data=b'{"flow": "1 \\udfff", "diameter": 1}'), 422)["field"] == "flow"


def test_the_limits_are_settings_and_are_named(client):
    assert "1048576" in problem(client.post(PATH, data=b" " * (2**20 + 1)), 413)["message"]
    assert problem(client.post(PATH, data=b'{"flow":' + b"[" * 100_000), 422)["code"] == "too_deep"
    assert problem(client.post(PATH, json={"flow": '\\"' + "[" * 40, "diameter": 1}), 422)["field"] == "flow"
    tight = create_app(Settings(max_body_bytes=40, max_json_depth=2, max_quantity_length=3)).test_client()
    assert "DUCTWISE_MAX_BODY_BYTES" in problem(tight.post(PATH, data=b" " * 41), 413)["message"]
    assert "DUCTWISE_MAX_JSON_DEPTH" in problem(tight.post(PATH, json={"flow": [[1]]}), 422)["message"]
    assert "DUCTWISE_MAX_QUANTITY_LENGTH" in problem(tight.get(f"{PATH}?flow=1&diameter=0.315"), 422)["message"]


def test_a_bug_is_a_problem_too_and_shows_no_internals():
    app = create_app(Settings())
    app.add_url_rule("/bug", "bug", lambda: 1 / 0)
    assert "division" not in problem(app.test_client().get("/bug"), 500)["message"]
