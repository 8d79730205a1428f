"""Text is read right in each encoding, and uploads are told apart, alike for batches and systems."""

import codecs
import io
import json

import pytest

from ductwise.calculations import CALCULATIONS
from ductwise.formats.text import decode
from tests.support.batches import example_by_columns

BATCH, SYSTEM = "/v1/friction-drop/batch", "/v1/systems/analyze"
WINDOWS_1251 = "text/csv; charset=windows-1251"
AIR_AT_20_C = pytest.approx(1.204, abs=0.001)  # In kg/m3.
TABLE = "id,from_node,to_node,flow,diameter,length\n{},fan,room,0.1,0.2,10\n"
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]


def post(client, path, data, label, in_form=False):
    body = {"data": {"file": (io.BytesIO(data), "ducts", label)}} if in_form else {"data": data, "content_type": label}
    return client.post(path, headers={"Accept": "application/json"}, **body)


@pytest.mark.parametrize("in_form", [False, True], ids=["body", "form"])
@pytest.mark.parametrize(
    ("name", "encoding", "charset"),
    [
        ("Приток", "cp1251", "windows-1251"),
        ("Приток", "koi8-r", '"KOI8-R"'),
        ("給気", "shift_jis", "Shift_JIS"),
        ("Büro", "utf-8", "ISO-8859-1"),
        ("Büro", "cp1252", "utf-8"),
        ("Büro", "cp1252", "utf-16"),
        ("Büro", "cp1252", "us-ascii"),
        ("Büro", "cp1252", "unheard-of"),
    ],
)
def test_a_declared_charset_counts_alike_in_a_batch_and_a_system(client, name, encoding, charset, in_form):
    data, label = TABLE.format(name).encode(encoding), f"text/csv; charset={charset}"
    assert post(client, BATCH, data, label, in_form).json["rows"][0]["cells"]["id"] == name
    assert post(client, SYSTEM, data, label, in_form).json["sections"][0]["id"] == name


@pytest.mark.parametrize("calculation", CALCULATIONS.values(), ids=CALCULATIONS)
def test_every_batch_route_reads_the_declared_charset(client, calculation):
    example = example_by_columns(calculation)
    field, value = next((name, value) for name, value in example.items() if not isinstance(value, list))
    data = f"Имя;{field}\nПриток;{value}\n".encode("cp1251")
    [row] = post(client, f"/v1/{calculation.route}/batch", data, WINDOWS_1251).json["rows"]
    assert row["cells"]["Имя"] == "Приток"


@pytest.mark.parametrize("operation", ["analyze", "size?sizing_method=velocity&sizing_velocity=5"])
def test_the_real_server_reads_a_systems_declared_charset(server, operation):
    data, headers = TABLE.format("Приток").encode("cp1251"), {"Content-Type": WINDOWS_1251}
    reply = server.request("POST", f"/v1/systems/{operation}", data, headers)
    assert json.loads(reply.body)["sections"][0]["id"] == "Приток"


def test_simulate_reads_the_declared_charset_before_it_asks_for_a_curve(client):
    data = TABLE.format("a").replace("fan", "Вентилятор").encode("cp1251")
    path = "/v1/systems/simulate?fan_node=Вентилятор"
    assert "`curve`" in post(client, path, data, WINDOWS_1251).json["detail"]
    assert "`curve`" not in post(client, path, data, "text/csv").json["detail"]


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
@pytest.mark.parametrize("text", ["size\nØ40\n", "20°C", "m³/h", "a,14”,–,€\n", "size\nØ400\n\0\0\0\0", "a,ü\n\x1a"])
def test_short_text_is_never_taken_for_another_encoding(text, encoding):
    decoded = decode(text.encode(encoding))
    assert (decoded.text, decoded.has_bom) == (text, encoding in ("utf-8-sig", "utf-16", "utf-32"))
    assert (decoded.encoding == "cp1252") == (encoding == "cp1252")


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_one_letter_at_the_end_of_a_long_file_settles_its_encoding(encoding):
    text = "1,400\n" * 2_000_000 + "1,Ø400"
    assert decode(text.encode(encoding)).text[-7:] == "\n1,Ø400"


@pytest.mark.parametrize("byte", b"\x81\x8d\x8f\x90\x9d")
def test_a_byte_that_windows_1252_lacks_spoils_only_itself(byte):
    assert decode(bytes([byte]) + "Ø 14” – 20 °C €".encode("cp1252")).text[1:] == "Ø 14” – 20 °C €"


def test_an_empty_file_is_decoded_in_silence(caplog):
    assert [decode(data).text for data in (b"", codecs.BOM_UTF8)] == ["", ""]
    assert caplog.records == []


def test_a_zero_in_a_query_is_not_taken_for_utf_16(client):
    assert client.get("/v1/air-properties?temperature=2%000%00").status_code >= 400


@pytest.mark.parametrize("degree", ["%C2%B0", "%B0"])
def test_a_query_may_be_utf_8_or_windows_1252(client, degree):
    assert client.get(f"/v1/air-properties?temperature=68{degree}F").json["density"] == AIR_AT_20_C


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
def test_json_may_be_any_unicode_and_nothing_else(client, encoding):
    reply = post(client, "/v1/air-properties", '{"temperature": "68 °F"}'.encode(encoding), "application/json")
    if encoding == "cp1252":
        assert (reply.status_code, reply.json["errors"][0]["code"]) == (400, "malformed_json")
    else:
        assert reply.json["density"] == AIR_AT_20_C


def test_utf_16_with_a_big_endian_mark_is_read():
    assert decode(codecs.BOM_UTF16_BE + "Ø400".encode("utf-16-be")).text == "Ø400"


@pytest.mark.parametrize("title", ["", "Приток\n"])
@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("path", [BATCH, SYSTEM])
def test_utf_16_that_is_cut_short_is_refused(client, path, encoding, title):
    reply = post(client, path, f"\ufeff{title}{TABLE.format('a')}".encode(encoding)[:-1], "text/csv")
    assert (reply.status_code, reply.json["errors"][0]["code"]) == (422, "not_a_table")


@pytest.mark.parametrize(
    ("data", "label", "in_batch", "in_system"),
    [
        (b"", "", "no_header", "malformed_json"),
        (b"[1]", "text/plain", "no_header", "malformed_json"),
        (b"a,b", "text/json", "no_header", "malformed_json"),
        (b"a,b", "Application/JSON; charset=utf-8", "malformed_json", "malformed_json"),
        (b"a,b", "application/vnd.ms-excel", "no_header", "no_header"),
        (b"\xef\xbb\xbf {", "application/x-www-form-urlencoded", "malformed_json", "malformed_json"),
        (b"{", "text/csv", "no_header", "no_header"),
        (b"PK\x03\x04", "application/json", "not_a_table", "not_a_table"),
    ],
)
def test_the_refusal_shows_what_an_upload_was_taken_for(client, data, label, in_batch, in_system):
    codes = [post(client, path, data, label).json["errors"][0]["code"] for path in (BATCH, SYSTEM)]
    assert codes == [in_batch, in_system]
