"""Seeing and changing how a dropped table's columns are read."""

import math

import pytest
from playwright.sync_api import expect

from tests.page.support import MARKUP
from tests.page.test_files import drop
from tests.page.test_pasting import accept, pick, reading, settled

pytestmark = pytest.mark.slow


def velocity(desk):
    return float(desk.settle().rows()[0]["Velocity"])


def test_a_file_that_is_refused_for_its_headings_is_mended_on_the_page(desk):
    summary = desk.page.locator(".column-summary")
    drop(desk.open(), "a.csv", f"Luft;DN;{MARKUP.replace(';', '')}\n3.600;500;7\n").settle()
    expect(summary).to_contain_text("Luft is not read")
    expect(summary).to_contain_text("<img src=x")
    desk.press("Change how the columns are read")
    expect(settled(desk).locator(".primary")).to_be_disabled()
    pick(desk, "Read Luft as", "flow")
    pick(desk, "Unit of Luft", "m3/h")
    pick(desk, "Decimal mark", "comma")
    assert reading(pick(desk, "Read DN as", "diameter")) == [["flow", "m3/h"], ["diameter", "mm"], [""]]
    pick(desk, "Unit of DN", "mm")
    assert velocity(accept(desk)) == pytest.approx(1 / (math.pi * 0.25**2), rel=1e-3)
    expect(summary).to_contain_text("Luft as flow, m³/h")
    expect(summary).to_contain_text("The decimal mark is the comma")
    expect(summary.get_by_role("button")).to_be_focused()
    expect(desk.page.locator(".result")).to_contain_text("This column was not read")
    desk.press("Change how the columns are read")
    settled(desk).locator("#column-field-C").select_option(label="Ignored")
    settled(desk)
    expect(accept(desk).page.locator(".result")).not_to_contain_text("was not read")

    # A run that changes nothing about the table sends the file once.
    sent = []
    desk.page.on("request", lambda request: request.method == "POST" and sent.append(request.url))
    desk.press("Calculate")
    desk.settle()
    assert ["/batch" in url for url in sent] == [True]

    # Each choice follows its heading, and is never applied to the column that now has its letter.
    drop(desk, "a.csv", "Raum;DN;Luft\n7;500;3.600\n")
    expect(summary).to_contain_text("Raum is not read")
    assert velocity(desk) == pytest.approx(1 / (math.pi * 0.25**2), rel=1e-3)
    drop(desk, "a.csv", "Diameter (mm);Flow (L/s);Flow (cfm)\n500;1000;9\n")
    expect(desk.page.locator(".answer")).to_contain_text("your choice for 'Luft', 'DN' no longer holds")
    expect(desk.page.locator(".answer")).to_contain_text("Both column B")
    desk.press("Change how the columns are read")
    expect(settled(desk)).to_contain_text("Set one of them to Not read.")
    pick(desk, "Read Flow (cfm) as", "")
    assert velocity(accept(desk)) == pytest.approx(1 / (math.pi * 0.25**2), rel=1e-3)
    expect(summary).to_contain_text("Flow (cfm) is not read")
