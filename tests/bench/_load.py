"""A small load generator, so that the benchmarks need no system program. It costs far less than the server."""

import re
import selectors
import socket
import time
from dataclasses import dataclass

_LENGTH = re.compile(rb"content-length: *(\d+)", re.IGNORECASE)


@dataclass
class Load:
    per_second: float
    p99_ms: float


def post_for(seconds, port, path, body, connections=16):
    """Keeps one request in flight on each connection. Any status but 200 is an error."""
    head = f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
    request = f"{head}Content-Length: {len(body)}\r\n\r\n".encode() + body
    waits = []
    with selectors.DefaultSelector() as selector:
        start = time.perf_counter()
        for _ in range(connections):
            connection = socket.create_connection(("127.0.0.1", port))
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            selector.register(connection, selectors.EVENT_READ, [time.perf_counter(), b""])
            connection.sendall(request)
        while selector.get_map():
            for key, _ in selector.select():
                received = key.fileobj.recv(65536)
                if not received:
                    raise ConnectionError("the server closed a connection")
                reply = key.data[1] = key.data[1] + received
                end = reply.find(b"\r\n\r\n")
                if end < 0 or len(reply) < end + 4 + int(_LENGTH.search(reply)[1]):
                    continue
                if not reply.startswith(b"HTTP/1.1 200"):
                    raise RuntimeError(reply.decode())
                now = time.perf_counter()
                waits.append(now - key.data[0])
                if now - start < seconds:
                    key.data[:] = now, b""
                    key.fileobj.sendall(request)
                else:
                    selector.unregister(key.fileobj)
                    key.fileobj.close()
    return Load(len(waits) / (now - start), sorted(waits)[int(0.99 * len(waits))] * 1000)
