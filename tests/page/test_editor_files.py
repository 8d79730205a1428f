"""Opening and saving a system in the editor."""

import csv
import io
import math

import pytest
from playwright.sync_api import expect

from tests.callers.support import friction
from tests.page.editor_support import Editor
from tests.page.support import MARKUP
from tests.page.test_files import answer_units, drop
from tests.page.test_pasting import accept, pick

pytestmark = pytest.mark.slow

CFM, INCH, FOOT = 0.3048**3 / 60, 0.0254, 0.3048


def shown(value):
    return pytest.approx(value, rel=1e-3)


def test_a_table_opens_in_its_own_units_and_a_schedule_does_not(desk):
    page, editor = desk.page, Editor(desk)
    drop(desk.open(), "a.csv", "Flow (L/s),Size,Length,Note\n600,400,10,CD3-9\n300,315,5,\n")
    expect(page.locator("#task")).to_have_value("v1/friction-drop/batch")

    answer_units(drop(desk.settle(), "b.csv", "Flow,Size,Run,Fittings\n1000,12,40,\n"), "ip")
    expect(page.locator(".opened")).to_contain_text("Run is not read")
    desk.press("Change how the columns are read")
    pick(desk, "Read Run as", "length")
    with page.expect_response("**/analyze"):
        accept(desk)
    assert editor.figure("total_pressure") == shown(friction(1000 * CFM, 40 * FOOT, diameter=12 * INCH)[2])
    expect(editor.cell("1", "length")).to_have_value("12.192")

    # A bad cell is there to be mended. The file's decimal comma does not turn a typed point into thousands.
    editor.opens("c.csv", "Flow (L/s);Size (mm);Length (m);Fittings\n500,5;400;oops;0,5\n", "refused")
    editor.cell("1", "length").fill("1.250 m")
    velocity_pressure = 0.6021 * (0.5005 / (0.04 * math.pi)) ** 2
    assert editor.figure("total_pressure") == shown(friction(0.5005, 1.25, diameter=0.4)[2] + velocity_pressure / 2)
    for _ in range(2):
        desk.press("Undo")
    expect(editor.cell("1", "length")).to_have_value("12.192")


def test_unfinished_work_is_saved_and_opened_with_nothing_lost(desk):
    editor = Editor(desk).start()
    desk.press("Worst run")
    assert editor.figure("flow") == 1900
    desk.press("New")
    editor.becomes("empty").desk.press("Office floor")
    pressure = editor.figure("total_pressure")
    desk.choose("Size").field("method").select_option("velocity")
    editor.part("Title").desk.fill(project=MARKUP)
    editor.cell("S-1", "length").fill("six")
    document, (name, workbook) = editor.document(), editor.saves("System as Excel")
    assert (name, len(document["rooms"])) == ("Office, third floor-system.xlsx", 4)

    desk.press("New")
    editor.becomes("empty").chooses(name, workbook).becomes("refused")
    expect(desk.page.get_by_role("radio", name="Analyze")).to_be_checked()
    assert editor.document() == document
    editor.cell("S-1", "length").fill("6")
    assert editor.figure("total_pressure") == pressure

    editor.chooses("a.json", b'{"flow": 1}')
    expect(desk.page.locator(".editor .notice")).to_contain_text("holds no system")
    editor.opens("b.json", document | {"sections": [{"flow": 1}], "colour": "red"}, "refused")
    editor.verdict.get_by_role("button", name="Remove it").click()
    assert "colour" not in editor.document()
    editor.opens("c.json", {"units": "IP", "sections": [{"flow": 1000, "size": "12", "length": 40}]}, "refused")
    editor.verdict.get_by_role("button", name="Read it as IP").click()
    assert editor.figure("flow") == shown(1000 * CFM * 1000)


def test_a_table_of_sections_gives_a_report_that_runs_nothing(desk):
    text = io.StringIO()
    csv.writer(text).writerows([("ID", "From", "To", "Size", "Length", "Flow"), (MARKUP, "fan", "a", 500, 40, 1000)])
    answer_units(drop(desk.open(), "sections.csv", text.getvalue()), "metric")
    assert Editor(desk).figure("total_pressure") == shown(friction(1, 40, diameter=0.5)[2])
    desk.press("Open the report")
    frame = desk.page.frame_locator("dialog iframe")
    expect(frame.get_by_role("cell", name=MARKUP).first).to_be_visible()
    expect(frame.locator("svg").first).to_be_visible()
    desk.press("Close")

    report = "<!doctype html><style>h1 { color: red }</style><h1 onclick='this.remove()'>Ø315</h1>"
    desk.page.route("**/analyze", lambda route: route.fulfill(body=report, content_type="text/html; charset=utf-8"))
    desk.press("Open the report")
    heading = frame.get_by_text("Ø315")
    heading.click()
    expect(heading).to_have_css("color", "rgb(255, 0, 0)")
    with desk.page.expect_download() as download:
        desk.page.locator("dialog").get_by_role("button", name="Save").click()
    assert download.value.path().read_text("utf-8") == report


def test_a_systems_effects_are_switched_on_in_a_fold_of_their_own(desk):
    run = {"units": "metric", "temperature": 13, "sections": [{"mass_flow": 0.4, "diameter": 300, "length": 50}]}
    Editor(desk.open()).opens("run.json", run).part("System")
    for fold in ("Stack, heat and leakage", "Insulation"):
        desk.page.locator("summary").get_by_text(fold, exact=True).click()
    desk.field("heat_transfer").select_option("true")
    desk.page.select_option("#pick-insulation_thickness", "u_value")
    desk.fill(ambient_temperature=30, u_value=1.2)
    expect(desk.output("heat_gain")).to_be_visible()
    outlet = 30 - 17 * math.exp(-1.2 * 0.3 * math.pi * 50 / (0.4 * 1006))
    desk.choose("IP").choose("Sections (1)")
    assert float(desk.rows()[0]["Outlet temperature"]) == pytest.approx(32 + 1.8 * outlet, rel=6e-4)
