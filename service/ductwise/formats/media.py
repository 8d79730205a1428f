"""The media types that requests and answers travel in, and the decision of which one an upload is."""

import re
from typing import NamedTuple

JSON = "application/json"
CSV = "text/csv"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
HTML = "text/html"

# White space, byte-order marks and the zeros of UTF-16 may come before the first character.
_LEADING = rb"[\s\x00\xef\xbb\xbf\xff\xfe]*"
_STARTS_LIKE_JSON = re.compile(_LEADING + rb"(?:\{|\[[\s\x00]*\{)")
_EMPTY_OR_BRACKET = re.compile(_LEADING + rb"(?:\[|\Z)")


class ContentType(NamedTuple):
    """What a `Content-Type` header claims. `charset` is "" unless it names a code page."""

    media_type: str
    charset: str


def parse_content_type(header: str) -> ContentType:
    """Split a `Content-Type` header. A UTF charset is dropped: the bytes show it, and the label is often false."""
    from werkzeug.http import parse_options_header  # slow to import, and `import ductwise` does not need it

    media_type, options = parse_options_header(header.lower())
    charset = options.get("charset", "")
    return ContentType(media_type, "" if charset.startswith("utf") else charset)


def is_workbook(data: bytes) -> bool:
    """Whether the bytes start as a zip archive does."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def media_type_of(data: bytes, content_type: str = "", filename: str = "", *, if_unclear: str = CSV) -> str:
    """Decide whether an upload is JSON, CSV or a workbook.

    Tools label a body in many ways (curl calls everything a form), so the bytes decide unless the label is exactly
    JSON or CSV. `if_unclear` is the answer for text that does not start like a JSON object, but is empty, starts
    with a square bracket, or has a label or a file name that ends in "json".
    """
    if is_workbook(data):
        return XLSX
    label, start = parse_content_type(content_type).media_type, data[:1024]
    if label in (JSON, CSV):
        return label
    if _STARTS_LIKE_JSON.match(start):
        return JSON
    may_be_json = label.endswith("json") or filename.lower().endswith(".json") or _EMPTY_OR_BRACKET.match(start)
    return if_unclear if may_be_json and label != XLSX else CSV
