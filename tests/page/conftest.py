import pytest

from tests.page.support import desk_at
from tests.support.browser import chromium


@pytest.fixture(scope="module")
def browser():
    """Not for longer: a thread runs one Playwright at a time, and other tests start their own."""
    with chromium() as started:
        yield started


@pytest.fixture
def desk(browser, server):
    with desk_at(browser, server.url) as opened:
        yield opened
