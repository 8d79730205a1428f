"""The size of the OpenAPI document, and how soon `/docs` is usable in Chromium, against the released document.

The yardstick is that document, less its extensions, in a stock Swagger UI. Both pages and both documents reach the
browser in the same way.
"""

import json
import statistics
import time

from tests.bench._rounds import alternate, median_ratio, report
from tests.contract.released import released
from tests.support.browser import chromium
from tests.support.servers import running

_STOCK_PAGE = """<!doctype html>
<meta charset="utf-8">
<link rel="stylesheet" href="docs/swagger-ui.css">
<div id="ui"></div>
<script src="docs/swagger-ui-bundle.js"></script>
<script>
fetch("openapi.json").then((reply) => reply.text()).then((text) => SwaggerUIBundle({
  spec: JSON.parse(text, (key, value) => (key.startsWith("x-") ? undefined : value)),
  dom_id: "#ui", validatorUrl: null, deepLinking: true, tryItOutEnabled: true, defaultModelsExpandDepth: 0,
}));
</script>
"""


def _seconds_until_usable(browser, url, html, document):
    """From opening `/docs` with an empty cache until a route is open and its Execute button can be pressed."""
    page = browser.new_page()
    page.set_default_timeout(120_000)
    page.route("**/docs", lambda route: route.fulfill(body=html, content_type="text/html"))
    page.route("**/openapi.json", lambda route: route.fulfill(body=document, content_type="application/json"))
    start = time.perf_counter()
    page.goto(f"{url}/docs")
    operation = page.locator("#operations-friction-drop-friction_drop")
    operation.locator(".opblock-summary-control").click()
    operation.locator("button.execute").click(trial=True)
    elapsed = time.perf_counter() - start
    page.close()
    return elapsed


def run():
    with running() as server, chromium() as browser:
        document = server.request("GET", "/openapi.json").body
        contenders = {
            "today": (server.request("GET", "/docs").body, document),
            "released": (_STOCK_PAGE, json.dumps(released(), indent=2, ensure_ascii=False)),
        }
        gzipped = server.request("GET", "/openapi.json", headers={"Accept-Encoding": "gzip"}).body
        systems = server.request("GET", "/openapi.json?tag=systems").body
        times = alternate(contenders, measure=lambda files: _seconds_until_usable(browser, server.url, *files))
    report("the contract", len(document) / 1000, at_most=700, unit="KB")
    report("the same, gzipped", len(gzipped) / 1000, unit="KB")
    report("its part for systems", len(systems) / 1000, unit="KB")
    report("/docs, until a route can be tried", statistics.median(times["today"]), unit="s")
    report("against the released contract", median_ratio(times["today"], times["released"]), at_most=0.5)
