import csv
import gzip
import io

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.callers.support import friction, run
from tests.ifc.builder import Model
from tests.ifc.networks import EAST
from tests.page.support import MARKUP

pytestmark = pytest.mark.slow

DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
}"""


def drop(desk, name, text):
    desk.page.evaluate(DROP, [name, text])
    return desk


def answer_units(desk, units):
    """Answers the question about a table whose headings do not settle its units."""
    desk.page.locator(f"dialog.file-units [value={units}]").click()
    return desk


def saved(desk, button):
    with desk.page.expect_download() as download:
        desk.page.get_by_role("button", name=button).click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def example(desk, name):
    desk.press(name)
    desk.page.wait_for_selector(".files[data-state=answered] .result:not([inert])")


def test_a_schedule_is_dropped_read_and_saved(desk):
    text = io.StringIO()
    csv.writer(text).writerows([("Mark", "Flow", "Size", "Length"), (MARKUP, 600, "400x300", 10), ("B", "x", 200, 1)])
    answer_units(drop(desk.open(), "level 1.csv", text.getvalue()), "metric").settle()
    pascals = friction(0.6, 10, sides=(0.4, 0.3))[2]
    good, bad = desk.rows()
    assert (good["Mark"], bad["Pressure drop"]) == (MARKUP, "")
    assert float(good["Pressure drop"]) == pytest.approx(pascals, rel=1e-3)
    expect(desk.page.locator(".result h2")).to_have_text("1 row answered, 1 failed")
    expect(desk.page.locator(".remarks")).to_contain_text("Row 3, column B")

    # The switch turns the results, and leaves the meaning of the file's bare numbers alone.
    assert float(desk.choose("IP").rows()[0]["Pressure drop"]) == pytest.approx(pascals / 248.84, rel=1e-3)
    name, content = saved(desk, "Save Excel")
    head, first, _ = openpyxl.load_workbook(io.BytesIO(content)).active.values
    assert name == "level 1-results.xlsx"
    assert first[head.index("pressure_drop [inH2O]")] == pytest.approx(pascals / 248.84, rel=1e-4)

    desk.field("material").select_option("galvanized_spiral")
    expect(desk.page.locator(".result > *").first).to_have_css("opacity", "0.3")
    desk.press("Calculate")
    smoother = friction(0.6, 10, sides=(0.4, 0.3), roughness=0.09e-3)[2]
    assert float(desk.settle().rows()[0]["Pressure drop"]) == pytest.approx(smoother / 248.84, rel=1e-3)


def test_a_workbook_with_no_sizes_is_sized(desk, tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "Ann's $flows.xlsx"
    for row in [("Flow (m3/s)", "Velocity"), (0.7854, 4)]:
        book.active.append(row)
    book.save(path)
    desk.open("files").page.set_input_files("[type=file]", path)
    assert desk.settle().rows()[0]["Diameter"] == "500"

    desk.page.get_by_text("The same with curl").click()
    run("sh", "-c", desk.page.locator(".copy pre").inner_text() + " -o answer.xlsx", cwd=tmp_path)
    head, row = openpyxl.load_workbook(tmp_path / "answer.xlsx").active.values
    assert row[head.index("result_diameter [mm]")] == pytest.approx(500, rel=1e-5)

    path.write_bytes(b"saved again")
    desk.press("Calculate")
    expect(desk.page.locator(".answer")).to_contain_text("has changed")


def test_a_log_is_sent_with_a_curve_that_is_too_long_for_a_url(desk, tmp_path):
    path = tmp_path / "fan, east.csv"
    path.write_text("Time,Speed (%),total_pressure (Pa)\n08:00,50,150\n08:05,,\n", encoding="utf-8")
    desk.open("files").page.set_input_files("[type=file]", path)
    desk.settle().page.select_option("#task", "v1/fan-reading/batch")
    curve = "".join(f"{step / 50}\t{1000 - 4 * step}\n" for step in range(201))
    desk.settle().page.evaluate("text => navigator.clipboard.writeText(text)", "Flow\tTotal pressure\n" + curve)
    desk.field("curve").press("ControlOrMeta+v")
    desk.page.locator("dialog.columns[data-state=answered] .primary").click()
    expect(desk.page.locator(".answer")).to_contain_text("The options have changed")
    desk.press("Calculate")
    expect(desk.page.locator(".result h2")).to_have_text("2 rows answered")
    assert float(desk.rows()[0]["Flow from pressure"]) == pytest.approx(1, rel=0.01)

    desk.page.get_by_text("The same with curl").click()
    run("sh", "-c", desk.page.locator(".copy pre").inner_text() + " -o answer.csv", cwd=tmp_path)
    reading, gap = csv.DictReader(io.StringIO((tmp_path / "answer.csv").read_text(encoding="utf-8")))
    assert (reading["running"], gap["running"]) == ("true", "")


def test_a_large_schedule_shows_progress_and_comes_back_as_a_file(desk):
    held = []
    desk.open("files").page.route("**/batch?*", lambda route: held.append(route), times=1)
    text = "Flow (L/s),Diameter,Note\n" + f"100,200,{'n' * 1000}\n" * 2100 + "x,200,\n"
    with desk.page.expect_request("**/batch?*"):
        drop(desk, "large.csv", text)
    expect(desk.page.locator(".progress")).to_contain_text("of 2.12 MB")
    desk.press("Cancel")
    expect(desk.page.locator(".progress")).to_be_hidden()
    desk.press("Calculate")
    expect(desk.page.locator(".result h2")).to_contain_text("1 row failed")
    assert saved(desk, "Save the results")[1].count(b"\n") == 2102


def test_a_model_shows_what_each_element_is_and_warns_only_of_the_system_in_sight(desk):
    model = Model()
    model.duct("narrow", (0, 0, 0), (3, 0, 0), 0.1, label="1.0.0")
    model.terminal("grille", (3, 0, 0), EAST, Flow=0.25)
    model.duct("wide", (0, 9, 0), (3, 9, 0), 0.4, label="1.0.0")
    drop(desk.open("files"), "model.ifc", model.text().decode()).settle()
    result = desk.page.locator(".result")
    expect(result).to_contain_text("The air moves at 31.8 m/s")
    assert [row["Element"] for row in desk.rows()] == ["Duct, Ø100 mm", "Terminal, Ø100 mm"]
    desk.page.get_by_label("System", exact=True).select_option(index=1)
    expect(result).to_contain_text("Open ends that stand as terminals: 1")
    expect(result).not_to_contain_text("31.8 m/s")


def test_the_examples_and_a_model_with_no_flows(desk):
    example(desk.open("files"), "Duct schedule")
    expect(desk.page.locator(".result h2")).to_have_text("10 rows answered")

    desk.press("IFC model")
    expect(desk.field("default_flow")).to_be_focused()
    expect(desk.page.locator(".result h2")).to_contain_text("no flow for 1 terminal")
    desk.page.keyboard.type("100\n")
    duct = desk.settle().rows()[0]
    assert float(duct["Friction loss"]) == pytest.approx(friction(0.1, 6, diameter=0.2)[2], rel=1e-3)
    name, content = saved(desk, "Save IFC with results")
    assert (name, content.count(b"'Ductwise_Results'")) == ("model-results.ifc", 2)
    pressure = desk.number("total_pressure")
    desk.press("Open in the editor")
    expect(desk.page.locator(".editor .duty [data-output=total_pressure] .value")).to_have_text(f"{pressure:g}")

    for name, text, said in [
        ("a.json", '{"sections": [', "JSON"),
        ("d.json", '{"units": "IP", "rows": [{"flow": 1}]}', "si, metric or ip in the file"),
        ("e.json", '{"output_units": "ip", "rows": [{"flow": 1}]}', "Take that out"),
        ("b.ifc", "no model", "IFC"),
        ("c.csv", "", "empty"),
    ]:
        drop(desk, name, text)
        expect(desk.page.locator(".answer .error").first).to_contain_text(said)
        expect(desk.page.locator(".result")).to_be_hidden()
    packed = {"name": "log.csv.gz", "mimeType": "application/gzip", "buffer": gzip.compress(b"Flow,Size\n1,200\n")}
    desk.open("files").page.set_input_files(".files [type=file]", packed)
    expect(desk.page.locator(".answer .error").first).to_contain_text("Unpack it first")
