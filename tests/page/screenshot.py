"""Remakes docs/page.png and docs/editor.png: `python -m tests.page.screenshot`."""

import io

from PIL import Image

from tests.page.editor_support import Editor
from tests.page.support import desk_at
from tests.support.browser import chromium
from tests.support.places import ROOT
from tests.support.servers import running


def keep(desk, name):
    picture = Image.open(io.BytesIO(desk.page.screenshot(animations="disabled")))
    picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(ROOT / "docs" / name, optimize=True)


def main():
    with (
        running() as server,
        chromium() as browser,
        desk_at(browser, server.url, viewport={"width": 1280, "height": 815}) as desk,
    ):
        desk.open("duct-size?units=metric&flow=1200&friction_rate=1&series=en1506").choose("Spreadsheet").pictured()
        keep(desk, "page.png")
        desk.page.set_viewport_size({"width": 1400, "height": 900})
        editor = Editor(desk).start()
        desk.press("Office floor")
        editor.becomes("answered").cell("S-2", "size").fill("400x300")
        keep(editor.becomes("answered").desk, "editor.png")


if __name__ == "__main__":
    main()
