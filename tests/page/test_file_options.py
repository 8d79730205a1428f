"""A file's own units, and the options of the files view that cure what its messages name."""

import csv
import io
import json

import openpyxl
import pytest
from playwright.sync_api import expect

from ductwise.ifc.answer import EXAMPLE_ELEMENTS
from tests.callers.support import friction, run
from tests.ifc.builder import Model, named
from tests.ifc.networks import EAST
from tests.page.test_files import answer_units, drop, saved

pytestmark = pytest.mark.slow

CFM, INCH, FOOT, INCH_OF_WATER = 0.3048**3 / 60, 0.0254, 0.3048, 248.84


def shown(value):
    return pytest.approx(value, rel=1e-3)


def first_drop(desk):
    return float(desk.settle().rows()[0]["Pressure drop"])


def test_a_table_s_units_are_detected_or_asked_and_the_switch_governs_the_rest(desk):
    page, pascals = desk.page, friction(6000 * CFM, 30 * FOOT, sides=(10 * INCH, 8 * INCH))[2]
    assert first_drop(drop(desk.open(), "a.csv", "Flow (cfm),Size,Length (ft)\n6000,10x8,30\n")) == shown(pascals)
    expect(page.locator(".inputs")).to_contain_text("Size in inches")

    drop(desk, "b.csv", "Flow,Size\n12000,10x8\n")
    expect(page.locator("dialog.file-units [value=ip]")).to_contain_text("Flow in cfm, Size in inches")
    page.keyboard.press("Escape")
    expect(page.locator(".answer")).to_contain_text("no answer until the file's units are chosen")
    expect(page.locator(".result")).to_be_hidden()
    page.select_option("#file-units", "ip")
    expect(page.locator(".result")).to_contain_text("109.7 m/s")

    # The form is in the page's units, though the file is not.
    desk.field("length").fill("10")
    desk.press("Calculate")
    pascals = friction(12000 * CFM, 10, sides=(10 * INCH, 8 * INCH))[2]
    assert first_drop(desk) == shown(pascals)
    assert first_drop(desk.choose("IP")) == shown(pascals / INCH_OF_WATER)
    expect(desk.field("length")).to_have_value("32.808")
    expect(page.locator(".result .warning").first).to_contain_text("fpm")
    assert first_drop(desk.choose("SI")) == shown(pascals)
    (row,) = csv.DictReader(io.StringIO(saved(desk, "Save CSV")[1].decode("utf-8-sig")))
    assert float(row["pressure_drop [Pa]"]) == shown(pascals)

    for task in ("sheet-metal", "air-properties", "friction-drop"):
        page.select_option("#task", f"v1/{task}/batch")
        desk.settle()
    assert first_drop(desk) == shown(pascals)

    # A corrected file keeps the calculation that was picked, and the editor gets the values of the form.
    page.select_option("#task", "v1/systems/analyze")
    drop(desk.settle(), "b.csv", "Flow (L/s),Diameter (mm),Length (m)\n500,300,10\n")
    expect(page.locator(".column-summary")).to_contain_text("Length (m)")
    expect(desk.settle().page.locator("#task")).to_have_value("v1/systems/analyze")
    page.locator("summary").get_by_text("Wall", exact=True).click()
    desk.field("material").select_option("galvanized_spiral")
    desk.press("Calculate")
    smoother = desk.settle().number("total_pressure")
    assert smoother == shown(friction(0.5, 10, diameter=0.3, roughness=0.09e-3)[2])
    desk.press("Open in the editor")
    expect(page.locator(".editor .duty [data-output=total_pressure] .value")).to_have_text(f"{smoother:g}")


def test_the_decimal_mark_and_the_sheet_are_chosen_in_the_form(desk, tmp_path):
    drop(desk.open(), "a.csv", "Flow (L/s);Diameter (mm)\n1.200;500\n").settle()
    expect(desk.page.locator(".result")).to_contain_text("Decimal mark")
    desk.field("length").fill("1.125")
    desk.page.select_option("#file-decimal", "comma")
    assert first_drop(desk) == shown(friction(1.2, 1.125, diameter=0.5)[2])

    rows = {"units": "metric", "decimal": "comma", "rows": [{"flow": "600,0", "diameter": 500}]}
    drop(desk, "a.json", json.dumps(rows)).press("Use the values that you typed for a.csv")
    assert first_drop(desk) == shown(friction(0.6, 1.125, diameter=0.5)[2])

    book, path = openpyxl.Workbook(), tmp_path / "levels.xlsx"
    for sheet, flow in [(book.active, 500), (book.create_sheet("Roof"), 900)]:
        sheet.append(("Flow", "Diameter", "Length"))
        sheet.append((flow, 400, 10))
    book.save(path)
    desk.page.set_input_files("[type=file]", path)
    assert first_drop(answer_units(desk, "metric")) == shown(friction(0.5, 10, diameter=0.4)[2])
    desk.page.select_option("#file-sheet", "Roof")
    assert first_drop(desk) == shown(friction(0.9, 10, diameter=0.4)[2])

    book["Roof"].title = "Attic"
    book.save(path)
    desk.page.set_input_files("[type=file]", path)
    answer_units(desk, "metric").settle()
    expect(desk.page.locator(".answer")).to_contain_text("no longer has the sheet 'Roof'")
    expect(desk.page.locator("#file-sheet")).to_contain_text("Attic")


def test_a_revised_model_keeps_what_was_typed_for_it(desk):
    def revision(*terminals):
        model = Model()
        for level, name in enumerate(terminals):
            model.duct(f"{name}duct", (0, level, 0), (8, level, 0), 0.1)
            model.terminal(name, (8, level, 0), EAST)
        return model.text().decode()

    page = desk.page
    drop(desk.open("files"), "a.ifc", revision("east")).settle().field("default_flow").fill("50")
    flow = page.locator(f'[id="flows-{named("east")}"]')
    flow.fill("much")
    desk.press("Apply")
    expect(page.get_by_role("button", name="Leave out what you gave")).to_be_visible()
    flow.fill("300")
    desk.press("Apply")
    # The warning about fast air names a field that the form does not have.
    expect(desk.settle().page.locator(".editor-hint")).to_contain_text("Max velocity")

    drop(desk, "b.ifc", revision("east"))
    expect(page.locator(".result h2")).to_contain_text("no flow for 1 terminal")
    desk.choose("IP").press("Use the values that you typed for a.ifc")
    assert desk.settle().number("flow") == shown(0.3 / CFM)

    drop(desk, "b.ifc", revision("west"))
    desk.press("Leave out what you gave for this element")
    assert desk.settle().number("flow") == shown(0.05 / CFM)


def test_a_model_s_flows_are_typed_in_a_table_and_keep_their_meaning(desk, tmp_path):
    page, model, path = desk.page, Model(), tmp_path / "model.ifc"
    for name, level in [("east", 0), ("west", 9)]:
        model.duct(f"{name}duct", (0, level, 0), (8, level, 0), 0.25)
        model.terminal(name, (8, level, 0), EAST)
    path.write_bytes(model.text())
    desk.open("files").page.set_input_files("[type=file]", path)
    desk.settle().field("default_flow").fill("100")
    page.keyboard.press("Enter")
    by_default = desk.settle().number("total_pressure")
    assert desk.choose("IP").number("total_pressure") == shown(by_default / INCH_OF_WATER)
    expect(desk.field("default_flow")).to_have_value("211.89")

    desk.choose("Metric").page.get_by_label("System", exact=True).select_option(index=1)
    flow, loss = (page.locator(f'[id="{option}-{named("west")}"]') for option in ("flows", "pressure_drops"))
    flow.fill("300")
    loss.fill("40")
    loss.press("Enter")
    pascals = friction(0.3, 8, diameter=0.25)[2] + 40
    assert desk.settle().number("total_pressure") == shown(pascals)
    assert desk.choose("IP").number("total_pressure") == shown(pascals / INCH_OF_WATER)
    expect(flow).to_have_value("635.66")
    desk.press("Open the report")
    expect(page.frame_locator("dialog iframe").locator("body")).to_contain_text("635.66")
    desk.press("Close")
    assert desk.choose("SI").number("total_pressure") == shown(pascals)
    expect(flow).to_have_value("0.3")

    page.get_by_text("The same with curl").click()
    run("sh", "-c", page.locator(".copy pre").inner_text() + " -o answer.json", cwd=tmp_path)
    assert json.loads((tmp_path / "answer.json").read_text())["systems"][1]["sections"][-1]["flow"] == 0.3

    # 0.3 m3/s at no more than 4 m/s needs 309 mm, and the next size of EN 1506 is 315.
    page.locator("summary").get_by_text("Sizing", exact=True).click()
    desk.field("sizing_method").select_option("velocity")
    desk.field("sizing_series").select_option("en1506")
    desk.field("sizing_velocity").fill("4")
    desk.press("Calculate")
    desk.settle().page.get_by_role("radio", name="New sizes").check()
    assert desk.rows()[0]["Size"] == "Ø315"
    assert b"Ductwise_Results" in saved(desk, "Save IFC with results")[1]

    page.get_by_role("radio", name="Choices").check()
    desk.press("Reverse the air")
    expect(desk.settle().page.locator(".elements [id^=reverse]:checked")).to_have_count(1)

    # A plug-in's elements are in the units that they state.
    drop(desk, "elements.json", json.dumps(EXAMPLE_ELEMENTS)).settle()
    assert desk.number("total_pressure") == shown(friction(0.2, 6, diameter=0.25)[2] + 25)
