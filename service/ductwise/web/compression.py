"""gzip for large replies of text."""

import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from wsgiref.types import WSGIEnvironment

from werkzeug.http import parse_accept_header

from ductwise.web.reply import PIECE_BYTES, Reply, in_turns

SMALLEST_BYTES = 1400  # anything less fits in one packet as it is
_LEVEL = 1  # rows of unrounded numbers gain little from more, at several times the cost
_GZIP = 16 + zlib.MAX_WBITS


@lru_cache(maxsize=32)
def _takes_gzip(accepted: str) -> bool:
    return parse_accept_header(accepted).quality("gzip") > 0


def _is_text(content_type: str) -> bool:
    media_type = content_type.partition(";")[0]
    return media_type.startswith("text/") or media_type.endswith(("json", "javascript", "+xml"))


def _packed(body: bytes | Iterable[bytes]) -> Iterator[bytes]:
    packer = zlib.compressobj(_LEVEL, wbits=_GZIP)
    yield from filter(None, map(packer.compress, in_turns(body)))
    yield packer.flush()


def compress(environ: WSGIEnvironment, reply: Reply) -> None:
    """A long body is packed piece by piece as it is sent, so it is never held whole and never stalls the worker."""
    headers, body = reply.headers, reply.body
    if reply.status == 206 or "Content-Encoding" in headers or not _is_text(headers.get("Content-Type", "")):
        return
    reply.vary("Accept-Encoding")
    if not _takes_gzip(environ.get("HTTP_ACCEPT_ENCODING", "")):
        return
    short = isinstance(body, bytes) and len(body) <= PIECE_BYTES
    reply.body = b"".join(_packed(body)) if short else _packed(body)
    headers["Content-Encoding"] = "gzip"
    headers.pop("Content-Length", None)
    headers.pop("Accept-Ranges", None)
    if headers.get("ETag", "").startswith('"'):
        headers["ETag"] = "W/" + headers["ETag"]
