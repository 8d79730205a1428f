"""Strict reading of a request's query and body: nothing repeated, nothing dropped, nothing unbounded."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import unquote_to_bytes
from wsgiref.types import WSGIEnvironment

from werkzeug.exceptions import BadRequest, RequestTimeout, RequestURITooLarge

from ductwise.engine.calculation import OPTIONS
from ductwise.engine.schema import StrictSchema, schema_class
from ductwise.errors import Fault, MalformedError, NoAnswerError, TooLargeError, printable
from ductwise.settings import Settings, variable

Pairs = list[tuple[str, str]]
OPTIONS_QUERY = schema_class("OptionsQuery", OPTIONS.fields)()


def _unquote(text: str) -> str:
    text = text.replace("+", " ")
    if text.isascii() and "%" not in text:
        return text
    raw = unquote_to_bytes(text.encode("latin-1"))
    try:
        return raw.decode()
    except UnicodeDecodeError:  # older Windows programs send ° and ³ in their own code page
        return raw.decode("cp1252", "replace")


def query_pairs(environ: WSGIEnvironment, settings: Settings) -> Pairs:
    query = environ.get("QUERY_STRING")
    if not query:
        return []
    if len(query) > settings.max_request_line:  # gunicorn refuses this itself; other servers do not
        raise RequestURITooLarge(f"The request line is over {settings.max_request_line} bytes. Use POST.")
    parts = (part.partition("=") for part in query.split("&") if part)
    return [(_unquote(key), _unquote(value)) for key, _, value in parts]


def checked_query(pairs: Pairs, schema: StrictSchema) -> dict[str, Any]:
    """The query's values as JSON would hold them, or a 400 with its repeated keys and its other faults."""
    fields = schema.load_fields
    query = {key: fields[key].metadata["declared"].from_text(text) if key in fields else text for key, text in pairs}
    if len(query) == len(pairs):
        return schema.check(query)
    repeated = [printable(key) for key, count in Counter(key for key, _ in pairs).items() if count > 1]
    faults = [Fault(key, "repeated_key", f"`{key}` is given more than once. Keep one.") for key in repeated]
    try:
        schema.check(query)
    except MalformedError as error:
        faults += error.errors
    raise MalformedError(*faults)


def query_options(environ: WSGIEnvironment, settings: Settings) -> dict[str, Any]:
    """The query of a POST whose fields are in its body."""
    pairs = query_pairs(environ, settings)
    try:
        return checked_query(pairs, OPTIONS_QUERY) if pairs else {}
    except MalformedError as error:
        cure = "does not belong in the query, which takes only `units` and `decimal` here. Put fields in the body."
        faults = (
            replace(fault, message=f"`{fault.field}` {cure}") if fault.code == "unknown_field" else fault
            for fault in error.errors
        )
        raise MalformedError(*faults) from None


def merge_options(body: dict[str, Any], query: Mapping[str, Any]) -> None:
    """Add the query's `units` and `decimal` to a checked body. Two that differ are refused."""
    faults = [
        Fault(name, "clash", f"`{name}` is `{value}` in the query and `{body[name]}` in the body. Keep one.")
        for name, value in query.items()
        if body.setdefault(name, value) != value
    ]
    if faults:
        raise NoAnswerError(*faults)


def body_chunks(environ: WSGIEnvironment, settings: Settings, limit: str) -> Iterator[bytes]:
    """The body piece by piece, refused unread where its declared length is over the setting named by `limit`."""
    most = getattr(settings, limit)
    declared = environ.get("CONTENT_LENGTH", "")
    if declared.isascii() and declared.isdigit():
        left = int(declared) if len(declared) < 30 else most + 1
        if left > most:
            raise _too_large(most, limit)
    else:
        declared, left = "", most + 1 if environ.get("wsgi.input_terminated") else 0
        if not left:
            return
    while left:
        try:
            chunk = environ["wsgi.input"].read(min(left, 2**18))
        except TimeoutError:
            raise RequestTimeout("The body stopped arriving. Send the request again.") from None
        except Exception:  # each server has its own class for a broken body
            raise BadRequest("The body was cut off, or its chunks are malformed. Send it again.") from None
        if not chunk:
            if declared:
                raise BadRequest("The body is shorter than its Content-Length. Send it again.")
            return
        left -= len(chunk)
        yield chunk
    if not declared:
        raise _too_large(most, limit)


def _too_large(most: int, limit: str) -> TooLargeError:
    return TooLargeError(Fault(None, "too_large", f"The body is over the limit of {most} bytes ({variable(limit)})."))


def read_body(environ: WSGIEnvironment, settings: Settings) -> bytes:
    return b"".join(body_chunks(environ, settings, "max_body_bytes"))
