import socket

import pytest

from tests.callers.support import API_KEY
from tests.support.servers import running


@pytest.fixture(scope="session")
def locked_server():
    """A real server that asks for API_KEY."""
    with running(env={"DUCTWISE_API_KEYS": API_KEY}) as started:
        yield started


@pytest.fixture(scope="session")
def dead_url():
    """A port that is held, and on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"
