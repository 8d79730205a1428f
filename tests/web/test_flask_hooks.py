"""The application is ordinary Flask: hooks, routes and WSGI middleware that others add apply to every request."""

import json

import pytest
from flask import abort, request
from werkzeug.middleware.proxy_fix import ProxyFix

from ductwise.calculations import CALCULATIONS
from ductwise.ifc.answer import EXAMPLE as IFC_EXAMPLE
from ductwise.settings import Settings
from ductwise.systems.operations import OPERATIONS
from ductwise.web.app import create_app
from ductwise.web.middleware.monitoring import log_handler_of

DUCT = {"flow": 1, "diameter": 0.4, "length": 10}
SYSTEM = {"sections": [{"id": "a", "from_node": "fan", "to_node": "room", **DUCT}]}
FILES = {"/docs/<name>": "/docs/swagger-ui.css", "/static/<path:name>": "/static/index.html"}


@pytest.fixture
def app():
    return create_app(Settings())


def routes(app):
    """Each method and path of the URL map."""
    for rule in app.url_map.iter_rules():
        for method in sorted(rule.methods - {"HEAD", "OPTIONS"}):
            yield method, FILES.get(rule.rule, rule.rule)


def valid_arguments(method, path):
    """The arguments of `client.open` for a request that succeeds."""
    name, _, variant = path.removeprefix("/v1/").partition("/")
    if name == "systems":
        example = OPERATIONS["analyze" if variant in ("import", "convert") else variant].example
        return {"data": IFC_EXAMPLE} if variant == "import" else {"json": dict(example)}
    if name == "tables":
        return {"data": "Flow,SP\n1,200\n", "content_type": "text/csv", "query_string": {"holds": "curve"}}
    calculation = next((found for found in CALCULATIONS.values() if found.route == name), None)
    if calculation is None:
        return {}
    example = dict(calculation.example)
    if method == "POST":
        return {"json": {"rows": [example]} if variant == "batch" else example}
    query = {key: value if isinstance(value, str) else json.dumps(value) for key, value in example.items()}
    return {"query_string": query | ({"field": "warnings"} if variant == "value" else {})}


def test_hooks_run_on_every_route_for_answers_and_errors_alike(app):
    seen = []

    @app.before_request
    def record_request():
        seen.append((request.method, request.path))

    @app.after_request
    def mark_response(response):
        response.headers["X-Seen"] = str(response.status_code)
        return response

    client, expected = app.test_client(), []
    for method, path in routes(app):
        reply = client.open(path, method=method, **valid_arguments(method, path))
        assert (reply.status_code, reply.headers["X-Seen"]) == (200, "200"), (method, path)
        assert client.delete(path).headers["X-Seen"] == "405"
        expected += [(method, path), ("DELETE", path)]
        if path.startswith("/v1/"):
            assert client.open(f"{path}?nonsense=1", method=method).headers["X-Seen"] == "400"
            expected.append((method, path))
    assert client.get("/nowhere").headers["X-Seen"] == "404"
    assert seen == [*expected, ("GET", "/nowhere")]
    assert len(seen) > 3 * len(CALCULATIONS)


def test_a_hook_can_refuse_every_route(app):
    app.before_request(lambda: abort(403))
    client = app.test_client()
    replies = [client.open(path, method=method) for method, path in routes(app)]
    assert {(reply.status_code, reply.content_type) for reply in replies} == {(403, "application/problem+json")}


@pytest.mark.parametrize(("path", "body"), [("/v1/friction-drop", DUCT), ("/v1/systems/analyze", SYSTEM)])
def test_a_hook_may_read_the_body(app, client, path, body):
    seen = []
    app.before_request(lambda: seen.append(request.get_json()))
    assert app.test_client().post(path, json=body).json == client.post(path, json=body).json
    assert seen == [body]


def test_proxy_fix_gives_hooks_and_the_log_the_callers_address(app, client, monkeypatch):
    seen, logged = [], []
    app.wsgi_app = ProxyFix(app.wsgi_app, x_for=1, x_proto=1, x_prefix=1)
    app.before_request(lambda: seen.append((request.remote_addr, request.base_url)))
    monkeypatch.setattr(log_handler_of(app), "log_request", lambda environ, *_: logged.append(environ["REMOTE_ADDR"]))
    forwarded = {"X-Forwarded-For": "192.0.2.7", "X-Forwarded-Proto": "https", "X-Forwarded-Prefix": "/ducts"}
    proxied, bodies = app.test_client(), {"/v1/friction-drop": DUCT, "/v1/systems/analyze": SYSTEM}
    for path, body in bodies.items():
        reply = proxied.post(path, json=body, headers=forwarded)
        assert (reply.status_code, reply.json) == (200, client.post(path, json=body).json)
    assert seen == [("192.0.2.7", f"https://localhost/ducts{path}") for path in bodies]
    assert logged == ["192.0.2.7"] * 2
    assert 'route="/v1/systems/analyze",status="200"} 1.0' in proxied.get("/metrics").text


def test_an_added_route_is_counted_and_a_failing_hook_leaves_no_request_in_flight(app):
    app.add_url_rule("/rooms/<name>", "room", lambda name: name)
    app.after_request(lambda response: {}["bug"] if request.path == "/rooms/bug" else response)
    client = app.test_client()
    assert [client.get(f"/rooms/{name}").status_code for name in ("hall", "bug")] == [200, 500]
    metrics = client.get("/metrics").text
    for status in (200, 500):
        assert f'route="/rooms/<name>",status="{status}"}} 1.0' in metrics
    assert "ductwise_requests_in_flight 1.0" in metrics
