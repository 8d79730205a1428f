import pytest

from tests.support.browser import chromium


@pytest.mark.slow
def test_a_user_can_try_a_request_with_no_internet(server):
    with chromium() as browser:
        page = browser.new_page()
        outside = []
        page.route(
            lambda url: not url.startswith(server.url), lambda route: (outside.append(route.request.url), route.abort())
        )
        page.set_default_timeout(120_000)
        page.goto(f"{server.url}/docs")
        for operation in ("friction_drop", "friction_drop_value"):
            block = page.locator(f"#operations-friction-drop-{operation}")
            block.locator(".opblock-summary-control").click()
            block.locator("button.execute").click()
            assert "32.92" in block.locator(".live-responses-table .highlight-code").first.inner_text()
    assert outside == []
