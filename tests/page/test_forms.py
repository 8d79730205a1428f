import json
import math

import pytest
from playwright.sync_api import expect

from ductwise.calculations import CALCULATIONS
from tests.callers.support import friction
from tests.page.support import MARKUP, desk_at

pytestmark = pytest.mark.slow


def shown(value):
    """The page shows four digits."""
    return pytest.approx(value, rel=6e-4)


def test_every_calculation_opens_with_its_answer_on_a_desk_and_on_a_phone(desk, server):
    desk.open()
    for calculation in CALCULATIONS.values():
        desk.page.set_viewport_size({"width": 1400, "height": 900})
        desk.page.click(f'nav a[href="#{calculation.route}"]')
        expect(desk.page.locator("nav [aria-current]")).to_have_attribute("href", f"#{calculation.route}")
        answer = server.request("POST", f"/v1/{calculation.route}?units=metric", calculation.example).json
        first = desk.settle().page.locator(".headline dd").first.get_attribute("data-output")
        assert first not in calculation.example
        assert desk.number(first) == shown(answer[first])
        desk.page.set_viewport_size({"width": 340, "height": 700})
        assert desk.page.evaluate("document.documentElement.scrollWidth") == 340
        expect(desk.page.locator(".status")).to_be_in_viewport(ratio=1)
        expect(desk.page.locator("nav select")).to_have_value(calculation.route)


def test_results_follow_typing_and_remarks_stand_at_their_field(desk):
    desk.open("friction-drop").fill(flow="3600 m3/h", diameter=500, length="40,0")
    assert desk.number("pressure_drop") == shown(friction(1, 40, diameter=0.5)[2])
    expect(desk.field("temperature")).to_be_hidden()

    desk.fill(diameter=0.5)
    expect(desk.notes("diameter")).to_contain_text("0.5 m")
    expect(desk.field("diameter")).to_have_attribute("aria-invalid", "true")
    expect(desk.output("pressure_drop")).to_have_count(0)

    desk.fill(diameter=MARKUP)
    expect(desk.notes("diameter")).to_contain_text(MARKUP)

    desk.open("friction-drop?flow=1&diameter=0.5&temperature=293")
    expect(desk.notes("temperature").locator(".warning")).to_be_visible()
    expect(desk.notes("diameter")).to_be_empty()


def test_an_output_that_is_not_determined_says_what_it_needs(desk):
    undetermined = desk.open("friction-drop?flow=1&diameter=0.5").page.locator(".undetermined")
    expect(undetermined).to_contain_text("Pressure drop needs a Length.")


def test_a_rival_replaces_its_field_and_starts_from_the_answer(desk):
    desk.open("friction-drop?units=metric&flow=1000&diameter=500&length=40")
    desk.page.select_option("#pick-flow", "velocity")
    assert float(desk.field("velocity").input_value()) == shown(16 / math.pi)
    desk.page.select_option("#pick-diameter", "width")
    desk.fill(velocity=5, width=400, height=300)
    assert desk.number("pressure_drop") == shown(friction(0.6, 40, sides=(0.4, 0.3))[2])


def test_switching_units_converts_the_values_and_loses_nothing(desk):
    desk.open("friction-drop?units=ip&flow=2000&size=24x12&length=100.123456789&temperature=32&altitude=1 000")
    names = ("flow", "size", "length", "temperature", "altitude")
    inches = desk.number("pressure_drop")
    desk.choose("Metric")
    assert [desk.field(name).input_value() for name in names] == ["943.89", "609.6x304.8", "30.518", "0", "304.8"]
    assert desk.number("pressure_drop") == shown(inches * 248.84)
    desk.choose("SI")
    assert desk.field("flow").input_value() == "0.94389"
    desk.choose("IP")
    assert [desk.field(name).input_value() for name in names[:4]] == ["2000", "24x12", "100.123456789", "32"]

    # A form that was out of sight during the switch is converted too.
    desk.fill(flow=1000).open("sheet-metal").choose("Metric").open("friction-drop")
    assert desk.number("flow") == shown(471.947)


def test_an_old_result_is_marked_and_a_late_reply_is_dropped(desk):
    desk.open("sheet-metal?units=metric&size=500x500&length=1")
    held = []
    desk.page.route("**/v1/sheet-metal", lambda route: held.append(route) if not held else route.continue_())
    with desk.page.expect_request("**/v1/sheet-metal"):
        desk.field("length").fill("2")
    expect(desk.page.locator(".figures")).to_have_css("opacity", "0.3")
    expect(desk.page.get_by_role("button", name="Copy", exact=True)).to_be_disabled()
    desk.fill(length=3)
    held[0].fulfill(json={"surface_area": 4, "units": {"surface_area": "m2"}, "warnings": []})
    desk.page.evaluate("fetch('healthz')")
    assert desk.number("surface_area") == 6

    desk.page.route("**/v1/sheet-metal", lambda route: route.abort(), times=1)
    desk.fill(length=4)
    expect(desk.page.locator(".result")).to_contain_text("does not answer")
    desk.press("Try again")
    assert desk.settle().number("surface_area") == 8


def test_a_curve_is_pasted_from_a_spreadsheet(desk):
    desk.open("fan-operating-point").choose("SI").fill(system_flow=1, system_pressure=200)
    desk.paste(desk.field("curve"), "Flow (m3/h)\tTotal pressure\tTotal efficiency\r\n0\t400\t0,5\r\n7200\t0\t50%\r\n")
    desk.press("Replace the curve with 2 points")
    expect(desk.page.get_by_label("Total pressure, row 1")).to_have_value("400")
    # The line 400 − 200 Q meets 200 Q² at 1 m3/s.
    assert [desk.settle().number(name) for name in ("flow", "total_pressure", "shaft_power")] == [1, 200, 400]
    cell = desk.page.get_by_label("Total pressure, row 2")
    cell.fill("a lot")
    expect(cell).to_have_attribute("aria-invalid", "true")


def test_a_link_that_does_not_fit_says_so(desk):
    desk.open(f"friction-drop?flow=1&velocity=9&diameter=0.5&{MARKUP.replace('=', '%3D').replace('&', '%26')}=1")
    expect(desk.page.locator(".inputs .warning")).to_contain_text(f"Velocity, {MARKUP}")
    desk.open("friction-drop?flow=1&diameter=0.5&material=cheese")
    expect(desk.notes("material")).to_contain_text("cheese")
    for curve in ("{", "[null]", json.dumps([{"flow": {"a": 1}}])):
        desk.open(f"fan-operating-point?curve={curve}&fixed_pressure=1")
        expect(desk.page.locator(".inputs .warning")).to_contain_text("Curve")
    desk.open("nothing?flow=1")
    expect(desk.page.locator("main > .warning")).to_be_visible()


def test_the_keyboard_is_enough(browser, server):
    with desk_at(browser, server.url, color_scheme="dark") as desk:
        page = desk.open("friction-drop").page

        def press(keys):
            for key in keys.split():
                page.keyboard.press(key)
            return desk.settle().number("pressure_drop")

        # Past the menu, the flow, a rectangle in place of the diameter, and the length; then into the folded air.
        drop = press("Tab Enter Tab 1 0 0 0 Tab ArrowDown Tab 4 0 0 Tab 3 0 0 Tab Tab 4 0")
        assert drop == shown(friction(1, 40, sides=(0.4, 0.3))[2])
        assert press("Tab Tab Tab Tab Enter Tab 3 5") == shown(friction(1, 40, sides=(0.4, 0.3), celsius=35)[2])

        nameless = "all => all.filter(one => !one.ariaLabel && !one.labels.length && !one.innerText).map(one => one.id)"
        assert page.eval_on_selector_all("input:visible, select:visible, button:visible", nameless) == []
        expect(page.locator("body")).to_have_css("background-color", "rgb(18, 22, 24)")
        page.locator("#theme").press("Enter")
        page.reload()
        expect(page.locator("body")).to_have_css("background-color", "rgb(244, 245, 243)")
