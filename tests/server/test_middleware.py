"""Ids, keys, CORS, ETags, compression and the metrics' labels, with no socket."""

import gzip
import json

import pytest
from prometheus_client.parser import text_string_to_metric_families

from ductwise.settings import Settings
from ductwise.web.app import contract, create_app

FRICTION_DROP = "/v1/friction-drop?flow=1&diameter=0.4&length=10"
VALUE = "/v1/friction-drop/value?field=velocity&flow=1&diameter=0.4"
ORIGIN, GZIP = "https://bms.example.com", {"Accept-Encoding": "br, gzip;q=0.5"}
PREFLIGHT = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "x-api-key"}


@pytest.fixture(scope="module")
def keyed_client():
    return create_app(Settings(api_keys=("first", "a+b/c="), cors_origins=(ORIGIN,))).test_client()


def test_a_request_keeps_a_safe_id_and_else_gets_a_new_one(client):
    def id_for(sent):
        return client.get("/nowhere", headers={"X-Request-ID": sent}).headers["X-Request-ID"]

    assert id_for("bms-17:a.b") == "bms-17:a.b"
    made = {id_for(sent) for sent in ("", "", 'a"b', "x" * 129)}
    assert [len(request_id) for request_id in made] == [32] * 4


@pytest.mark.parametrize(
    ("query", "headers"),
    [
        ("", {"X-API-Key": "first"}),
        ("", {"Authorization": "Bearer a+b/c="}),
        ("", {"Authorization": "bearer  first"}),
        ("&api_key=first", {"Authorization": "Bearer of-some-gateway"}),
        ("&api_key=a+b/c=", {}),
        ("&api%5Fkey=a%2Bb%2Fc%3D", {}),
    ],
)
def test_a_key_is_taken_in_each_way(client, keyed_client, query, headers):
    assert keyed_client.get(FRICTION_DROP + query, headers=headers).data == client.get(FRICTION_DROP).data


@pytest.mark.parametrize(
    ("path", "headers", "code"),
    [
        (FRICTION_DROP, {}, "missing_key"),
        (f"{FRICTION_DROP}&api_key=", {"Authorization": "Basic first"}, "missing_key"),
        (f"{FRICTION_DROP}&api_key=firs", {}, "wrong_key"),
        (f"{FRICTION_DROP}&api_key=%FF%C3%A9", {}, "wrong_key"),
        (FRICTION_DROP, {"X-API-Key": "first,a+b/c="}, "wrong_key"),
        (f"{VALUE}&errors=text", {}, "missing_key"),
        ("/metrics", {}, "missing_key"),
        ("/nowhere", {}, "missing_key"),
    ],
)
def test_without_a_right_key_comes_a_401(keyed_client, path, headers, code):
    reply = keyed_client.get(path, headers=headers)
    assert (reply.status_code, reply.json["errors"][0]["code"]) == (401, code)
    assert (reply.content_type, reply.www_authenticate.type) == ("application/problem+json", "bearer")


def test_the_contract_says_truly_which_operations_need_a_key(keyed_client):
    document = json.loads(contract())
    assert document["security"] == [{}, {"HeaderKey": []}, {"BearerKey": []}, {"QueryKey": []}]
    unlocked = []
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            refused = keyed_client.open(path, method=method).status_code == 401
            assert refused == ("401" in operation["responses"]) == ("security" not in operation), path
            unlocked += [path] * (not refused)
    assert unlocked == ["/healthz", "/readyz"]


def test_pages_need_no_key_and_lead_to_nothing_that_does(keyed_client):
    for path in ("/docs", "/docs/swagger-ui.css", "/openapi.json"):
        assert keyed_client.get(path).status_code == 200
    assert 401 not in {keyed_client.get(path).status_code for path in ("/", "/static/page.js")}
    assert {keyed_client.get(f"{folder}/..{FRICTION_DROP}").status_code for folder in ("/static", "/docs")} == {404}


def test_with_keys_off_a_key_is_ignored_and_a_repeated_one_is_refused(client):
    assert client.get(f"{FRICTION_DROP}&api_key=any").data == client.get(FRICTION_DROP).data
    assert client.get(f"{FRICTION_DROP}&api_key=a&api_key=b").json["errors"][0]["code"] == "repeated_key"


@pytest.mark.parametrize("method", ["GET", "OPTIONS"])
def test_cors_is_off_until_an_origin_is_listed(client, keyed_client, method):
    for app, origin in ((client, ORIGIN), (keyed_client, f"{ORIGIN}.example.org"), (keyed_client, "null")):
        reply = app.open(FRICTION_DROP, method=method, headers={"Origin": origin, **PREFLIGHT})
        assert not [name for name, _ in reply.headers if name.startswith("Access-Control")]


def test_a_listed_origin_may_ask_first_without_a_key_and_read_answers_and_errors(keyed_client):
    asked = keyed_client.options(FRICTION_DROP, headers={"Origin": ORIGIN, **PREFLIGHT})
    answered, refused = (
        keyed_client.get(f"{VALUE}&api_key={key}", headers={"Origin": ORIGIN}) for key in ("first", "no")
    )
    assert [reply.status_code for reply in (asked, answered, refused)] == [204, 200, 401]
    for reply in (asked, answered, refused):
        assert (reply.access_control_allow_origin, "Origin" in reply.vary) == (ORIGIN, True)
    assert "X-API-Key" in asked.access_control_allow_headers
    assert {"X-Ductwise-Unit", "X-Request-ID", "ETag"} <= set(answered.access_control_expose_headers)


@pytest.mark.parametrize(("headers", "status"), [({"Origin": ORIGIN, **PREFLIGHT}, 204), ({"X-API-Key": "first"}, 200)])
def test_the_empty_answer_to_options_is_not_compressed(keyed_client, headers, status):
    reply = keyed_client.options(FRICTION_DROP, headers=headers | GZIP)
    assert (reply.status_code, reply.data, reply.content_encoding) == (status, b"", None)


def test_a_star_lets_any_origin_in():
    anyone = create_app(Settings(cors_origins=("*",))).test_client()
    assert anyone.get(FRICTION_DROP, headers={"Origin": ORIGIN}).access_control_allow_origin == "*"


@pytest.mark.parametrize("path", [FRICTION_DROP, VALUE, "/v1/materials", "/openapi.json", "/docs/swagger-ui.css"])
@pytest.mark.parametrize("headers", [{}, GZIP])
def test_what_the_caller_holds_is_not_sent_again(client, path, headers):
    tag = client.get(path, headers=headers).headers["ETag"]
    again = client.get(path, headers={"If-None-Match": f'"other", {tag}', **headers})
    assert (again.status_code, again.data) == (304, b"")
    assert again.headers["ETag"].removeprefix("W/") == tag.removeprefix("W/")
    assert client.get(path, headers={"If-None-Match": '"other"', **headers}).status_code == 200


def test_a_tag_follows_the_answer_and_a_keyed_answer_is_private(client, keyed_client):
    plain, keyed = client.get(FRICTION_DROP), keyed_client.get(f"{FRICTION_DROP}&api_key=first")
    assert keyed.headers["ETag"] == plain.headers["ETag"] != client.get(f"{FRICTION_DROP}0").headers["ETag"]
    assert plain.headers["Cache-Control"] == "public, max-age=300"
    assert keyed.headers["Cache-Control"] == "private, max-age=300"


@pytest.mark.parametrize("path", ["/healthz", "/metrics", f"{VALUE}x&errors=text", f"{FRICTION_DROP}x"])
def test_probes_and_errors_are_not_cached(client, path):
    reply = client.get(path, headers={"If-None-Match": "*"})
    assert reply.data
    assert "ETag" not in reply.headers
    assert not reply.cache_control.max_age


@pytest.mark.parametrize("path", [VALUE, "/v1/materials", "/openapi.json"])
def test_head_has_the_headers_of_get(client, path):
    head, get = (client.open(path, method=verb, headers={"X-Request-ID": "a", **GZIP}) for verb in ("HEAD", "GET"))
    assert (head.data, list(head.headers)) == (b"", list(get.headers))


@pytest.mark.parametrize("path", ["/v1/materials", "/openapi.json", "/docs/swagger-ui-bundle.js"])
def test_a_large_reply_is_compressed_for_those_who_take_it(client, path):
    packed, plain = client.get(path, headers=GZIP), client.get(path, headers={"Accept-Encoding": "gzip;q=0"})
    assert (packed.content_encoding, plain.content_encoding) == ("gzip", None)
    assert gzip.decompress(packed.data) == plain.data
    assert len(packed.data) < len(plain.data) / 2
    assert packed.content_length in (None, len(packed.data))
    assert "Accept-Encoding" in set(packed.vary) & set(plain.vary)


def test_a_small_reply_and_a_range_are_left_as_they_are(client):
    part = client.get("/docs/swagger-ui.css", headers={"Range": "bytes=0-4999", **GZIP})
    assert (part.status_code, len(part.data), part.content_encoding) == (206, 5000, None)
    assert client.get(VALUE, headers=GZIP).content_encoding is None


def test_callers_cannot_multiply_the_labels():
    client = create_app(Settings()).test_client()
    for word in ("A", "B", "C"):
        client.get(f"/{word}")
        client.get(f"/docs/{word}")
        client.open("/healthz", method=f"METHOD{word}")
        client.get(f"{FRICTION_DROP}&{word}=1")
    families = {family.name: family.samples for family in text_string_to_metric_families(client.get("/metrics").text)}
    assert {tuple(sample.labels.values()): sample.value for sample in families["ductwise_requests"]} == {
        ("GET", "other", "404"): 3,
        ("GET", "/docs/<name>", "404"): 3,
        ("other", "/healthz", "405"): 3,
        ("GET", "/v1/friction-drop", "400"): 3,
    }
    *buckets, count, total = (sample.value for sample in families["ductwise_request_duration_seconds"][-18:])
    assert buckets == sorted(buckets)
    assert (buckets[-1], count, total > 0) == (3, 3, True)


def test_a_bug_in_a_calculation_is_logged_and_is_a_500_problem(client, monkeypatch, caplog):
    monkeypatch.setattr("ductwise.web.routes.calculations.answer_checked", lambda *_: {}["bug"])
    reply = client.post("/v1/friction-drop", json={"flow": 1, "diameter": 0.4})
    assert (reply.status_code, reply.content_type) == (500, "application/problem+json")
    assert "KeyError: 'bug'" in caplog.text
