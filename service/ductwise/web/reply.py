"""A reply on its way out, in the plain form that the gateway's steps work on."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

PIECE_BYTES = 2**16


@dataclass(slots=True)
class Reply:
    """A body held whole is `bytes`, and gets its Content-Length last of all. Any other brings its own, if any."""

    status: int
    headers: dict[str, str]
    body: bytes | Iterable[bytes] = b""

    def vary(self, header: str) -> None:
        earlier = self.headers.get("Vary")
        self.headers["Vary"] = f"{earlier}, {header}" if earlier else header


def give_way() -> None:
    """Let the worker's other requests in. gevent switches only where a greenlet waits, and makes this such a wait."""
    time.sleep(1e-6)


def in_turns(body: bytes | Iterable[bytes]) -> Iterator[bytes]:
    """A long body in pieces, giving way after each piece's worth."""
    since = 0
    for part in (body,) if isinstance(body, bytes) else body:
        for start in range(0, len(part), PIECE_BYTES):
            piece = part[start : start + PIECE_BYTES]
            yield piece
            since += len(piece)
            if since >= PIECE_BYTES:
                since = 0
                give_way()
