"""The editor's grid, driven as a user drives it."""

import json

from playwright.sync_api import expect

from tests.page.support import read_number


class Grid:
    def __init__(self, desk):
        self.desk, self.page = desk, desk.page

    def open(self, document=None, *, has_answer=True):
        """Starts the editor, with a document as if the tab had kept it."""
        if document:
            self.page.goto(f"{self.desk.url}/static/icon.svg")
            kept = json.dumps({"key": "ductwise.system.test", "time": 1, "document": document})
            self.page.evaluate("kept => sessionStorage.setItem('ductwise.system', kept)", kept)
        self.page.goto(f"{self.desk.url}/#system")
        self.page.wait_for_selector(".grid-body input")
        return self.answered() if document and has_answer else self

    def answered(self):
        self.page.wait_for_selector(".section-grid[data-results=current]")
        return self

    def row(self, id):
        return self.page.locator(f".grid-body [data-id='{id}']")

    def cell(self, id, name):
        return self.row(id).locator(f":is(input, select, button)[data-name={name}]")

    def result(self, id, name):
        return read_number(self.answered().row(id).locator(f"[data-name=result-{name}] span").inner_text())

    def keys(self, *keys):
        """Presses each key. What is in a list is typed."""
        for key in keys:
            self.page.keyboard.type(key[0]) if isinstance(key, list) else self.page.keyboard.press(key)
        return self

    def paste(self, id, name, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.cell(id, name).press("ControlOrMeta+v")

    def says(self, text):
        expect(self.page.locator(".grid-notes")).to_contain_text(text)

    def document(self):
        """The document as the tab keeps it, which it does at once when it is left."""
        kept = "dispatchEvent(new Event('pagehide')), sessionStorage.getItem('ductwise.system')"
        return json.loads(self.page.evaluate(kept))["document"]

    def sections(self):
        return self.document()["sections"]
