"""A service that takes a request and never answers. The page's clock is wound on, so that nothing waits."""

import pytest
from playwright.sync_api import expect

from tests.page.test_files import drop

pytestmark = pytest.mark.slow

SCHEDULE = "Flow (L/s),Diameter (mm),Length (m),Note\n100,200,3,\n"
HANG = "has not answered for"


def hold(desk, pattern):
    """The next request to `pattern` gets no answer."""
    desk.page.route(pattern, lambda route: None, times=1)
    return desk.page.expect_request(pattern)


def wait_for_hang(desk, seconds):
    desk.page.clock.run_for(seconds * 1000)
    expect(desk.page.locator("main")).to_contain_text(HANG)


def test_a_hang_gets_a_message_and_a_retry_and_a_long_job_is_no_hang(desk):
    page = desk.page
    page.clock.install()
    with hold(desk, "**/v1/kinds*"):
        page.goto(desk.url)
    wait_for_hang(desk, 13)
    desk.press("Try again")
    desk.settle()

    with hold(desk, "**/v1/duct-size"):
        desk.field("flow").fill("700")
    wait_for_hang(desk, 13)
    desk.press("Try again")
    expect(page.locator(".view")).to_have_attribute("data-state", "answered")

    # The retry still finds out that the table is a schedule, and not a system.
    with hold(desk, "**/v1/*/*"):
        drop(desk, "a.csv", SCHEDULE)
    wait_for_hang(desk, 31)
    desk.press("Try again")
    expect(page.locator(".result h2")).to_have_text("1 row answered")

    # Two megabytes may take minutes, but only while the service shows that it is alive.
    with hold(desk, "**/batch?*"):
        drop(desk, "large.csv", SCHEDULE + f"100,200,3,{'n' * 1000}\n" * 2100)
    for _ in range(8):
        with page.expect_response("**/healthz"):
            page.clock.run_for(6000)
    expect(page.locator("main")).not_to_contain_text(HANG)
    page.route("**/healthz", lambda route: None)
    wait_for_hang(desk, 16)
