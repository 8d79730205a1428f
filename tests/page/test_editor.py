"""The system editor's results, forms and operations."""

import csv
import io
import json
import math

import pytest
from playwright.sync_api import expect

import ductwise
from tests.callers.support import friction
from tests.page.editor_support import Editor
from tests.support.places import ROOT

pytestmark = pytest.mark.slow

CFM, INCH_OF_WATER = 0.3048**3 / 60, 248.84
TEE = {
    "units": "metric",
    "margin": 0.1,
    "sections": [
        {"id": "main", "from_node": "fan", "to_node": "a", "diameter": 400, "length": 10},
        {"id": "east", "from_node": "a", "to_node": "e", "diameter": 250, "length": 20, "flow": 300},
        {"id": "west", "from_node": "a", "to_node": "w", "size": "300x200", "length": 2, "flow": 200},
    ],
}
MAIN, EAST = friction(0.5, 10, diameter=0.4)[2], friction(0.3, 20, diameter=0.25)[2]


def shown(value):
    return pytest.approx(value, rel=1e-3)


@pytest.fixture
def editor(desk):
    return Editor(desk).start()


def test_the_duty_and_the_diagram_follow_the_typing_and_nothing_old_passes_for_new(editor):
    page, desk = editor.page, editor.desk
    assert editor.opens("tee.json", TEE).figure("total_pressure") == shown(MAIN + EAST)
    assert editor.figure("air_power") == shown(0.5 * (MAIN + EAST) / 1000)
    editor.says("No loss is counted at junctions and open ends").verdict.get_by_text("Add fittings").click()
    with_fittings = ductwise.systems.analyze(TEE, auto_fittings=True)
    assert editor.says("Critical path: main → east").figure("total_pressure") == shown(with_fittings.total_pressure)
    page.get_by_role("radio", name="Analyze").press("ControlOrMeta+z")
    assert editor.figure("total_pressure") == shown(MAIN + EAST)

    # Three keys, each with its answer, are one change.
    page.locator(".diagram [data-section=west]").click()
    expect(page.locator(".grid-body [data-id=west] :focus")).to_have_count(1)
    editor.cell("west", "length").select_text()
    for key in "100":
        page.keyboard.press(key)
        editor.becomes("answered")
    west = friction(0.2, 100, sides=(0.3, 0.2))[2]
    assert editor.figure("total_pressure") == shown(MAIN + west)
    expect(editor.change("total_pressure")).to_have_text(f"+{west - EAST:.3g}")
    expect(page.locator(".diagram .critical")).to_contain_text(["west", "main"])

    page.keyboard.type("x")
    editor.becomes("refused").says("No answer")
    expect(page.locator(".duty .value")).to_have_text(["—"] * 5)
    expect(page.locator(".diagram svg")).to_have_css("opacity", "0.3")
    expect(page.get_by_role("button", name="Open the report")).to_be_disabled()
    page.keyboard.press("Escape")

    editor.part("Fan").desk.fill(total_efficiency=0.5)
    assert editor.figure("shaft_power") == shown((MAIN + EAST) / 1000)
    expect(page.locator(".system-notes")).to_contain_text("only gives the shaft power at the top")
    desk.press("Remove this fan")

    # The form changes the file's own margin, and a value typed in IP keeps its meaning in a metric document.
    editor.part("System")
    expect(desk.field("margin")).to_have_value("0.1")
    desk.fill(margin="20 %")
    expect(page.locator(".duty")).to_contain_text(f"{1.2 * (MAIN + EAST):.4g} with margin")
    desk.choose("IP").fill(altitude=1000)
    expect(desk.choose("Metric").field("altitude")).to_have_value("304.8")
    assert editor.document() == TEE | {"margin": "20 %", "altitude": "1000 ft"}
    desk.fill(altitude="high")
    editor.part("Title").verdict.get_by_role("button", name="Go to System").click()
    expect(desk.field("altitude")).to_be_focused()
    desk.fill(altitude="").choose("IP")
    assert editor.figure("total_pressure") == shown((MAIN + EAST) / INCH_OF_WATER)
    row, *_ = csv.DictReader(io.StringIO(editor.saves("Results as CSV")[1].decode("utf-8-sig")))
    assert float(row["result_flow [cfm]"]) == shown(0.5 / CFM)
    desk.press("Open the report")
    expect(page.frame_locator("dialog iframe").locator("body")).to_contain_text("cfm")


def test_sizing_is_one_step_and_no_operation_loses_the_fan(editor):
    page, desk = editor.page, editor.desk
    editor.opens("tee.json", TEE).desk.choose("Simulate")
    editor.says("needs a fan")

    # A curve and a room that are only begun keep no analysis from answering, and the report is of the same request.
    page.get_by_label("Flow, row 1", exact=True).first.fill("0")
    editor.part("Rooms").desk.fill(volume="big")
    desk.choose("Analyze")
    assert editor.figure("total_pressure") == shown(MAIN + EAST)
    expect(page.locator(".system-notes .note", has_text="is left out for now")).to_have_count(2)
    assert editor.saves("Results as CSV")[1].count(b"\n") == 4
    editor.part("Rooms").desk.press("Remove this room")
    desk.choose("Simulate")
    for row, point in enumerate([(0, 60), (600, 40), (1200, 0)], 1):
        for column, value in zip(("Flow", "Total pressure"), point, strict=True):
            page.get_by_label(f"{column}, row {row}", exact=True).first.fill(str(value))
    flow, pressure = editor.figure("flow"), editor.figure("total_pressure")
    assert (600 < flow < 1200, 0 < pressure < 40) == (True, True)
    fans = editor.document()["fans"]
    assert (fans[0]["node"], len(fans[0]["curve"])) == ("fan", 3)

    desk.choose("Size").press("Size the ducts")
    editor.says("Choose a method")
    desk.field("resize").select_option("true")
    expect(page.locator(".system-notes")).to_contain_text("do not need the rules for sizing")
    desk.field("method").select_option("velocity")
    editor.cell("west", "locked").select_option("true")
    desk.fill(velocity=3)
    before = editor.document()
    desk.choose("IP").press("Size the ducts")
    expect(page.locator(".changes h2")).to_have_text("2 rows changed")
    # At 3 m/s, 500 L/s need 461 mm and 300 L/s need 357 mm.
    sized = editor.document()
    assert [section.get("diameter") for section in sized["sections"]] == [500, 400, None]
    assert sized | {"sections": before["sections"]} == before
    assert (sized["fans"], sized["sections"][2]) == (fans, before["sections"][2])
    assert desk.choose("Metric").rows()[0] == {"Row": "main", "Old size": "Ø400", "New size": "Ø500"}
    desk.press("Open the report")
    expect(page.frame_locator("dialog iframe").locator("body")).to_contain_text("Sizes before and after")
    desk.press("Close")
    desk.press("Undo the sizing")
    assert editor.document() == before
    desk.choose("Simulate")
    assert editor.figure("flow") == flow


def test_a_room_is_rated_and_told_what_must_come_off(editor):
    page, desk = editor.page, editor.desk
    run = {"units": "metric", "sections": [{"flow": 10, "diameter": 400, "length": 0, "end_reflection": False}]}
    editor.opens("run.json", run).desk.choose("Sound")
    desk.fill(id="hall", volume=100, distance=1, max_nc=50)
    editor.cell("1", "room").fill("hall")
    editor.becomes("refused").verdict.get_by_role("button", name="Go to Fan").click()
    for band in page.locator(".row:has(#field-sound_power) input").all():
        band.fill("70")
    editor.says("1 room over the limit")
    expect(page.locator(".rooms svg")).to_be_visible()
    answer = page.request.post(f"{desk.url}/v1/systems/sound", data=editor.document()).json()["rooms"][0]
    # Schultz, in metres: Lp = Lw - 10 lg r - 5 lg V - 3 lg f + 12.
    assert answer["sound_pressure"][4] == pytest.approx(70 - 10 - 9 + 12, abs=0.5)
    assert editor.figure("dba") == round(answer["dba"], 1)
    losses = page.locator("[data-spectrum=required_insertion_loss] .number").all_inner_texts()
    assert losses == [str(math.ceil(loss)) for loss in answer["required_insertion_loss"]]
    expect(page.locator(".details")).to_contain_text(", ".join(["70"] * 8))
    expect(page.locator(".details")).to_contain_text("dB, 63 Hz to 8 kHz")

    editor.part("Rooms").desk.press("Add a room")
    desk.fill(id="store", volume=20)
    expect(page.locator(".rooms")).to_contain_text("No terminal")
    desk.press("Remove this room")
    desk.fill(max_nc=70)
    editor.says("Every room that has a limit keeps it")


def test_typing_sends_one_job_at_a_time_and_a_hang_gets_a_retry(desk):
    page, held = desk.page, []
    page.clock.install()
    editor = Editor(desk).start().opens("tee.json", TEE)
    page.route("**/analyze", lambda route: held.append(route))
    for length in (11, 12, 13, 14):
        editor.cell("main", "length").fill(str(length))
        page.clock.run_for(500)
    editor.becomes("waiting")
    assert [route.request.post_data_json["sections"][0]["length"] for route in held] == [11]
    with page.expect_request("**/analyze") as latest:
        held[0].continue_()
    assert latest.value.post_data_json["sections"][0]["length"] == 14
    expect(page.locator(".editor")).to_have_attribute("data-state", "waiting")

    page.clock.run_for(35_000)
    editor.says("has not answered")
    page.unroute("**/analyze")
    busy = json.dumps({"errors": [{"field": None, "code": "busy", "message": "Busy."}]})
    page.route("**/analyze", lambda route: route.fulfill(status=503, body=busy), times=1)
    desk.press("Try again")
    assert editor.figure("total_pressure") == shown(1.4 * MAIN + EAST)


def test_a_long_main_is_drawn_where_it_is_in_sight_and_a_curve_may_have_nulls(editor):
    ducts = [
        {"id": f"{kind}{at}", "from_node": f"m{at - 1}", "to_node": f"{kind}{at}", "diameter": 500, "length": 1}
        | ({"flow": 10} if kind == "t" or at == 60 else {})
        for at in range(1, 61)
        for kind in "tm"
    ]
    curve = [{"flow": flow, "total_pressure": 900 - flow, "shaft_power": None} for flow in (0, 800)]
    editor.opens("comb.json", {"units": "metric", "sections": ducts, "fans": [{"node": "m0", "curve": curve}]})
    page, far = editor.page, editor.page.locator(".diagram [data-section=t55]")
    expect(page.locator(".diagram svg")).to_have_attribute("height", "82")
    expect(far).to_have_count(0)
    unchanged = page.locator(".diagram [data-section=t2]").element_handle()
    editor.cell("m1", "length").fill("2")
    editor.becomes("answered")
    assert unchanged.evaluate("section => section.isConnected")
    page.locator(".diagram .scroll").evaluate("frame => frame.scrollTo(frame.scrollWidth, 0)")
    far.click()
    expect(page.locator(".grid-body [data-id=t55] :focus")).to_have_count(1)
    # Beyond the critical path, too, the main goes straight on: it takes one more row, and not one for each length.
    editor.cell("t55", "equipment_pressure_drop").fill("100")
    expect(page.locator(".diagram svg")).to_have_attribute("height", "118")
    editor.desk.choose("Simulate")
    expect(page.locator(".list").get_by_label("Total pressure, row 2")).to_have_value("100")


def test_a_row_that_stands_for_unlisted_ducts_is_not_simulated_in_silence(editor):
    run = [{"flow": 900, "diameter": 500, "length": 9}, {"flow": 300, "diameter": 250, "length": 9, "sound_power": [1]}]
    editor.opens("run.json", {"units": "metric", "sections": run, "fans": [{"total_pressure": 50}]})
    expect(editor.cell("2", "sound_power")).to_have_attribute("aria-invalid", "true")
    pressure = editor.figure("total_pressure")
    editor.desk.press("Branch")
    expect(editor.cell("3", "size")).to_have_value("Ø500")
    assert editor.figure("total_pressure") == pressure
    editor.desk.choose("Simulate")
    editor.says("row 3 stands for ducts that are not listed")
    editor.cell("3", "length").fill("20")
    editor.says("No loss is counted")


def test_the_page_s_example_is_the_documented_one():
    copy = ROOT / "service/ductwise/web/static/examples/office.json"
    assert copy.read_bytes() == (ROOT / "examples/office/office.json").read_bytes()
