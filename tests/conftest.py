import os

import pytest
from hypothesis import HealthCheck, settings

from ductwise.settings import Settings
from ductwise.web.app import create_app
from tests.support.servers import running

_UNTIMED = {"deadline": None, "database": None, "suppress_health_check": [HealthCheck.too_slow]}
settings.register_profile("seeded", derandomize=True, max_examples=100, **_UNTIMED)
settings.register_profile("long", derandomize=False, max_examples=3000, print_blob=True, **_UNTIMED)
settings.load_profile("long" if os.environ.get("FUZZ") == "long" else "seeded")


@pytest.fixture(scope="session")
def client():
    """The application with no socket."""
    return create_app(Settings()).test_client()


@pytest.fixture(scope="session")
def server():
    """The real gunicorn server."""
    with running() as started:
        yield started
