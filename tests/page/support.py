"""The page, driven as a user drives it."""

import contextlib

from playwright.sync_api import expect

expect.set_options(timeout=30_000)

MARKUP = '<img src=x onerror="document.title=1"><b>&amp;'


class Desk:
    def __init__(self, page, url):
        self.page, self.url = page, url

    def open(self, fragment=""):
        """Follows a link. Within a loaded page that only changes the fragment, as it does for a user."""
        self.page.goto(f"{self.url}/#{fragment}")
        self.page.evaluate("new Promise(requestAnimationFrame)")
        self.page.wait_for_selector(".view")
        return self.settle() if fragment != "files" else self

    def settle(self):
        self.page.wait_for_selector(".view:is([data-state=answered], [data-state=refused])")
        return self

    def pictured(self):
        self.settle().page.wait_for_selector("figure[data-state=current]")
        return self.page.locator("figure")

    def field(self, name):
        return self.page.locator(f"#field-{name}")

    def fill(self, **values):
        for name, value in values.items():
            self.field(name).fill(str(value))
        return self.settle()

    def choose(self, text):
        self.page.get_by_role("radio", name=text, exact=True).check()
        return self.settle()

    def press(self, text):
        self.page.get_by_role("button", name=text, exact=True).click()

    def output(self, name):
        return self.page.locator(f"[data-output={name}]")

    def number(self, name):
        return read_number(self.output(name).locator(".value").inner_text())

    def notes(self, name):
        return self.page.locator(f"#notes-{name}")

    def copy(self, form):
        """What the Copy button puts on the clipboard."""
        self.choose(form).press("Copy")
        expect(self.page.get_by_role("button", name="Copied")).to_be_visible()
        return self.page.evaluate("navigator.clipboard.readText()")

    def paste(self, cell, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        cell.press("ControlOrMeta+v")
        return self.settle()

    def rows(self):
        """The table in sight, as a dict per row."""
        return self.page.evaluate("""() => {
            const [head, ...rows] = document.querySelectorAll(':not(.elements) > .data tr:not(.remarks)');
            const names = [...head.cells].map(cell => cell.firstChild.textContent);
            return rows.map(row => Object.fromEntries([...row.cells].map((c, at) => [names[at], c.textContent])));
        }""")


def read_number(text):
    return float(text.replace("\u202f", "").replace("−", "-"))


@contextlib.contextmanager
def desk_at(browser, url, **options):
    """Fails on a script error, a breach of the page's policy, and any request that leaves `url`."""
    options = {"viewport": {"width": 1400, "height": 900}, **options}
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"], **options) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("request", lambda sent: sent.url.startswith((f"{url}/", "blob:")) or faults.append(sent.url))
        yield Desk(page, url)
        assert faults == []
