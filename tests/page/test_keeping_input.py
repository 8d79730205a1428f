"""What was typed stays, or has a way back."""

from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

from tests.page.support import desk_at

pytestmark = pytest.mark.slow


def sent(desk):
    """The last request, as the page's address has it."""
    return dict(parse_qsl(desk.settle().page.evaluate("location.hash").partition("?")[2]))


def choose_fitting(desk, name):
    desk.field("fitting").select_option(name)
    return sent(desk)


def pick(desk, slot, name):
    desk.page.select_option(f"#pick-{slot}", name)
    return sent(desk)


def test_a_typed_value_outlasts_a_change_of_fitting_even_where_it_equals_the_example(desk):
    desk.open("fitting-loss")
    assert choose_fitting(desk, "radius_elbow")["angle"] == "90"
    desk.page.reload()
    assert choose_fitting(desk.settle(), "mitred_elbow")["angle"] == "45"
    choose_fitting(desk, "radius_elbow")
    desk.fill(angle="").fill(angle=90)
    assert choose_fitting(desk, "mitred_elbow")["angle"] == "90"

    # A taper's angle is another thing, and an exit has none.
    assert choose_fitting(desk, "transition")["angle"] == "30"
    expect(desk.page.locator(".remark")).to_contain_text("What you typed here")
    assert "angle" not in choose_fitting(desk, "exit")
    assert choose_fitting(desk, "mitred_elbow")["angle"] == "90"

    assert "angle" not in pick(desk, "fitting", "loss_coefficient")
    desk.fill(loss_coefficient=0.7)
    assert pick(desk, "fitting", "fitting").items() >= {"fitting": "mitred_elbow", "angle": "90"}.items()
    assert pick(desk, "fitting", "loss_coefficient")["loss_coefficient"] == "0.7"


def test_a_label_picker_erases_nothing_and_sends_only_what_is_seen(desk):
    desk.open("friction-drop?units=metric&flow=1000&diameter=508&length=40")
    pick(desk, "diameter", "width")
    assert sent(desk.fill(width=400, height=300)).keys() == {"units", "flow", "width", "height", "length"}
    desk.choose("IP")
    assert "width" not in pick(desk, "diameter", "diameter")
    expect(desk.field("diameter")).to_have_value("20")
    desk.choose("Metric")
    pick(desk, "diameter", "width")
    assert [desk.field(name).input_value() for name in ("width", "height")] == ["400", "300"]

    # A velocity that nobody typed follows the flow.
    assert pick(desk, "flow", "velocity")["velocity"] == "8.3333"
    pick(desk, "flow", "flow")
    expect(desk.field("flow")).to_have_value("1000")
    desk.fill(flow=600)
    assert pick(desk, "flow", "velocity")["velocity"] == "5"

    # The cure for an area is to give its shape, so that field must be there.
    pick(desk, "diameter", "area")
    expect(desk.page.locator(".inputs")).to_contain_text("set Shape to Round")
    desk.field("shape").select_option("round")
    assert desk.settle().number("flow") == 600


def test_example_clear_a_link_and_a_reload_leave_a_way_back(desk):
    undo = desk.open("sheet-metal").page.get_by_role("button", name="Undo", exact=True)
    desk.press("Example")
    expect(undo).to_be_hidden()
    desk.fill(length=7)
    desk.press("Clear")
    desk.press("Example")
    undo.click()
    assert sent(desk)["length"] == "7"
    desk.open("sheet-metal?units=metric&diameter=300&length=2")
    undo.click()
    assert sent(desk)["length"] == "7"

    desk.open("fan-operating-point").page.get_by_role("button", name="Empty the curve").click()
    undo.click()
    assert "950" in sent(desk)["curve"]
    desk.page.reload()
    expect(desk.open("sheet-metal").field("length")).to_have_value("7")


def test_a_phone_has_a_number_pad_with_a_minus_an_x_and_a_way_to_letters(browser, server):
    with desk_at(browser, server.url, viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True) as desk:
        page = desk.open("duct-heat?units=metric&flow=500&size=200x200&length=9&ambient_temperature=5&r_value=1").page

        def key(name):
            page.locator(".keypad").get_by_role("button", name=name).tap()

        desk.field("ambient_temperature").tap()
        key("Minus")
        desk.field("size").fill("400")
        key("By")
        page.keyboard.type("300")
        flow = desk.field("flow")
        expect(flow).to_have_attribute("inputmode", "decimal")
        flow.press("End")
        key("Letters")
        expect(flow).to_have_attribute("inputmode", "text")
        page.keyboard.type(" cfm")
        assert sent(desk).items() >= {"ambient_temperature": "-5", "size": "400x300", "flow": "500 cfm"}.items()
        flow.blur()
        expect(flow).to_have_attribute("inputmode", "decimal")
        expect(page.locator(".keypad")).to_have_count(0)
