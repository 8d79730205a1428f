"""The system editor, driven as a user drives it."""

import json

from playwright.sync_api import expect

from tests.page.support import read_number
from tests.page.test_files import drop, saved


class Editor:
    def __init__(self, desk):
        self.desk, self.page = desk, desk.page
        self.verdict = self.page.locator(".verdict")

    def start(self):
        self.page.goto(f"{self.desk.url}/#system")
        return self.becomes("empty")

    def becomes(self, state):
        self.page.wait_for_selector(f".editor[data-state={state}]")
        return self

    def opens(self, name, content, state="answered"):
        """Drops a file, and waits until the editor has worked on it."""
        with self.page.expect_response("**/analyze"):
            drop(self.desk, name, content if isinstance(content, str) else json.dumps(content))
        expect(self.page.locator(".editor .doing")).to_have_count(0)
        return self.becomes(state)

    def chooses(self, name, content):
        self.desk.press("Open")
        with self.page.expect_file_chooser() as chooser:
            self.page.get_by_role("button", name="A file").click()
        chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})
        return self

    def cell(self, id, name):
        return self.page.locator(f".grid-body [data-id='{id}'] :is(input, select)[data-name={name}]")

    def figure(self, name):
        return read_number(self.becomes("answered").page.locator(f".duty [data-output={name}] .value").inner_text())

    def change(self, name):
        return self.page.locator(f".duty div:has([data-output={name}]) .change")

    def part(self, name):
        self.page.locator(".part-tabs").get_by_role("button", name=name).click()
        return self

    def saves(self, entry):
        self.desk.press("Save")
        return saved(self.desk, entry)

    def document(self):
        return json.loads(self.saves("System as JSON")[1])

    def says(self, text):
        expect(self.verdict).to_contain_text(text)
        return self
