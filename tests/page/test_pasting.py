"""Pasting a fan's curve, or another list, into a form."""

import pytest
from playwright.sync_api import expect

from tests.page.editor_support import Editor
from tests.page.support import MARKUP

pytestmark = pytest.mark.slow

CELLS = """() => [...document.querySelectorAll('.list tbody tr')].slice(0, -1)
    .map(row => [...row.querySelectorAll('input, select')].map(cell => cell.value))"""


def paste(desk, cell, text):
    """Gives the dialog once it shows how the text is read."""
    desk.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    cell.press("ControlOrMeta+v")
    return settled(desk)


def settled(desk):
    desk.page.wait_for_selector("dialog.columns:is([data-state=answered], [data-state=refused])")
    return desk.page.locator("dialog.columns")


def pick(desk, label, value):
    desk.page.locator("dialog.columns").get_by_label(label, exact=True).select_option(value)
    return settled(desk)


def accept(desk):
    desk.page.locator("dialog.columns .primary").click()
    desk.page.wait_for_selector("dialog.columns", state="detached")
    return desk.settle()


def reading(dialog):
    """Each column's field and unit."""
    return dialog.locator("li[data-column]").evaluate_all(
        "rows => rows.map(row => [...row.querySelectorAll('select')].map(select => select.value))"
    )


def headings(desk):
    return desk.page.locator(".list th select").evaluate_all("selects => selects.map(select => select.value)")


def test_a_pasted_curve_replaces_the_example_and_is_taken_back(desk):
    desk.open("fan-operating-point").choose("SI").fill(system_flow=1, system_pressure=200)
    example = desk.page.evaluate(CELLS)
    # It is pasted in the middle of the example, which has more rows and a column of powers.
    dialog = paste(desk, desk.page.get_by_label("Total pressure, row 3"), "Flow, m³/h\tSP\r\n0\t400\r\n7200\t0\r\n")
    assert reading(dialog) == [["flow", "m3/h"], ["static_pressure", "Pa"]]
    expect(dialog).to_contain_text("No unit is given, so it is taken as Pa.")
    expect(dialog.get_by_role("button", name="Replace the curve with 2 points")).to_be_focused()
    accept(desk)
    assert (headings(desk), desk.page.evaluate(CELLS)) == (
        ["flow", "static_pressure"],
        [["0", "400"], ["7200", "0"]],
    )
    assert desk.page.locator(".list th .muted").all_inner_texts() == ["m³/h", "Pa"]
    # The line 400 − 200 Q meets 200 Q² at 1 m3/s.
    assert desk.number("flow") == 1
    desk.press("Undo the paste")
    assert desk.page.evaluate(CELLS) == example

    paste(desk, desk.field("curve"), "CFM\tSP\n0\t2\n2000\t0")
    desk.page.keyboard.press("Escape")
    expect(desk.field("curve")).to_be_focused()
    assert desk.page.evaluate(CELLS) == example

    dialog = paste(desk, desk.field("curve"), "0,400\n1000,85\n2000,10")
    assert reading(dialog) == [["flow", "m3/s"], ["total_pressure", "Pa"]]
    expect(dialog).to_contain_text("'0,400' was read as the two numbers 0 and 400")
    expect(dialog).to_contain_text("There are no headings")
    pick(desk, "Unit of Column A", "m3/h")
    pick(desk, "Read Column B as", "static_pressure")
    assert accept(desk).page.evaluate(CELLS)[1] == ["1000", "85"]
    assert headings(desk) == ["flow", "static_pressure"]
    desk.field("curve").press("ControlOrMeta+z")
    assert desk.page.evaluate(CELLS) == example

    # A number that is typed later is in its column's unit. The line 400 − 100 Q meets 300 Q² at 1 m3/s.
    paste(desk, desk.field("curve"), "Flow (m3/h);Pt (Pa)\n0;400\n7200;0")
    accept(desk).page.get_by_label("Flow, row 2").fill("14400")
    assert desk.fill(system_pressure=300).number("flow") == 1
    expect(desk.page.get_by_role("button", name="Undo the paste")).to_have_count(0)

    # A number that may be two is asked about, and a row joins the others in the units of their headings.
    dialog = paste(desk, desk.page.get_by_label("Flow, row 2"), "1000,85")
    expect(dialog).to_contain_text("If it is the one number 1000.85")
    assert accept(desk).page.evaluate(CELLS) == [["0", "400"], ["1000", "85"]]
    paste(desk, desk.page.get_by_label("Flow, row 2"), "2000,85")
    pick(desk, "Separator", "none")
    assert accept(desk).page.evaluate(CELLS) == [["0", "400"], ["2000.85", "85"]]
    # A column's unit comes back with its field.
    for field in ("total_pressure", "flow", "shaft_power", "flow"):
        desk.page.get_by_label("Column 1").select_option(field)
    assert desk.page.locator(".list th .muted").all_inner_texts() == ["m³/h", "Pa"]
    # A table with no headings starts with its flows, whichever cell takes it.
    dialog = paste(desk, desk.page.get_by_label("Total pressure, row 1"), "0 400\n2 85")
    assert [field for field, _ in reading(dialog)] == ["flow", "total_pressure"]
    desk.page.keyboard.press("Escape")

    # Two cells are not the one number 2 500.
    desk.paste(desk.field("system_pressure"), "2\t500")
    expect(desk.field("system_pressure")).to_have_value("300")
    expect(desk.page.locator(".inputs")).to_contain_text("that is several cells")


def test_what_is_in_doubt_is_asked_and_the_other_fans_values_are_named(desk):
    desk.open("fan-reading").choose("SI")
    dialog = paste(desk, desk.field("curve"), f"Flow\tPressure\t{MARKUP}\nm³/h\tkPa\t\n1.800\t1\t7\n3.600\t0\t8")
    expect(dialog).to_contain_text(MARKUP)
    expect(dialog).to_contain_text("'1.800' could be 1800 or 1.800")
    expect(dialog.get_by_label("Decimal mark")).to_be_focused()
    pick(desk, "Decimal mark", "comma")
    expect(dialog).to_contain_text("whether it is total or static")
    expect(dialog.locator(".primary")).to_be_disabled()
    assert reading(pick(desk, "Read Pressure as", "total_pressure")) == [
        ["flow", "m3/h"],
        ["total_pressure", "kPa"],
        [""],
    ]
    assert accept(desk).page.evaluate(CELLS) == [["1800", "1"], ["3600", "0"]]
    expect(desk.page.locator(".after-paste")).to_contain_text("relative speed 70 %, flow 1.7 m³/s")
    desk.press("Clear them")
    expect(desk.field("flow")).to_have_value("")
    desk.press("Undo the paste")
    expect(desk.field("flow")).to_have_value("1.7")

    # A column at a time: the first replaces the curve, and the second fills the empty column beside it.
    paste(desk, desk.field("curve"), "1\n2\n3\n4")
    accept(desk)
    paste(desk, desk.page.get_by_label("Total pressure, row 1"), "SP (Pa)\n400\n300\n200\n100")
    assert accept(desk).page.evaluate(CELLS) == [["1", "400"], ["2", "300"], ["3", "200"], ["4", "100"]]
    assert headings(desk) == ["flow", "static_pressure"]


def test_the_other_lists_take_a_paste(desk):
    desk.open("flow-measurement?units=si&area=2&density=2").page.select_option("#pick-velocity_pressure", "readings")
    paste(desk, desk.field("readings"), "16\t25\n36\t25\n")
    assert accept(desk).number("flow") == 10  # The velocities are 4, 5, 6 and 5 m/s.

    desk.open("fitting-loss?units=si&fitting=tabulated&flow=1&area=1&density=2&setting=15&interpolation=linear")
    paste(desk, desk.field("table"), "Angle\t10\t20\t30\nC\t1\t3\t9")
    assert accept(desk).number("pressure_drop") == 2

    desk.open("fan-power-limit?units=ip&flow=20000&volume_control=variable")
    desk.field("credits").evaluate("cell => cell.closest('details')?.setAttribute('open', '')")
    paste(desk, desk.field("credits"), "Device\tAirflow (cfm)\nDucted return\t20,000\nMERV 13 to 15 filter\t10,000")
    cells = accept(desk).page.evaluate(CELLS)
    assert [row[:2] for row in cells] == [["ducted_return", "20000"], ["merv_13_to_15_filter", "10000"]]


def test_a_curve_is_pasted_into_the_editors_fan(desk):
    old = [{"flow": 0, "total_pressure": 900}, {"flow": 3000, "total_pressure": 0}]
    fan = {"curve": old, "speed": 1450, "sound_power": [80] * 8}
    system = {"units": "metric", "sections": [{"flow": 500, "diameter": 315, "length": 10}], "fans": [fan]}
    editor = Editor(desk).start().opens("run.json", system).part("Fan")
    desk.field("curve").evaluate("cell => cell.closest('details')?.setAttribute('open', '')")
    paste(desk, desk.field("curve"), "CFM\tSP\n0\t2\n2,000\t0")
    accept(desk)
    expect(desk.page.locator(".after-paste").first).to_contain_text("speed 1450 rpm, sound power")
    desk.press("Clear them")
    pasted = [{"flow": "0 cfm", "static_pressure": "2 inH2O"}, {"flow": "2000 cfm", "static_pressure": "0 inH2O"}]
    assert editor.document()["fans"] == [{"curve": pasted}]
    desk.press("Undo the paste")
    assert editor.document()["fans"] == [fan]
