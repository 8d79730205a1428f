"""The editor's grid: typing, keys, fittings, pasting, units and keeping the work."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

import ductwise
from tests.page.grid_support import Grid
from tests.page.support import MARKUP, Desk, desk_at

OFFICE = json.loads((Path(__file__).parents[2] / "examples/office/office.json").read_text())
RUN = {
    "units": "metric",
    "sections": [
        {"name": "Main", "flow": 900, "diameter": 450, "length": 12},
        {"name": "Runout", "flow": 300, "size": "300x200", "length": 6},
        {"name": "Diffuser", "equipment_pressure_drop": 25},
    ],
}


@pytest.fixture
def grid(desk):
    return Grid(desk)


def test_one_main_and_three_branches_by_keyboard(grid):
    grid.open().cell(1, "name").focus()
    grid.keys([MARKUP], "Tab", "Tab", "Tab", ["500"], "Tab", ["12"], "Control+b")
    grid.says("Auto fittings is now on")
    for flow, size in ("300", "250"), ("250", "300x200"), ("350,5", "Ø315"):
        grid.keys("Tab", "Tab", "Tab", [flow], "Tab", [size], "Tab", ["6"], "Tab", "Tab", ["25"], "Control+Shift+b")
    grid.says("It has no size")
    grid.keys("Control+Delete")
    by_hand = [{"id": "m", "from_node": "fan", "to_node": "a", "diameter": 500, "length": 12}]
    for flow, size in (300, "250"), (250, "300x200"), (350.5, "315"):
        ends = {"id": size, "from_node": "a", "to_node": size}
        by_hand.append({**ends, "flow": flow, "size": size, "length": 6, "equipment_pressure_drop": 25})
    expected = ductwise.systems.analyze(sections=by_hand, units="metric", auto_fittings=True)
    assert [grid.result(id, "pressure_drop") for id in (1, 2, 3, 4)] == pytest.approx(
        list(expected.sections.column("pressure_drop")), rel=1e-3
    )
    assert grid.result(1, "flow") == 900.5
    expect(grid.cell(2, "fittings").locator(".added")).to_have_text("Diverging cross")
    assert grid.page.locator(".grid-body .critical").evaluate_all("rows => rows.map(row => row.dataset.id)") == [
        "1",
        "2",
    ]
    assert (grid.sections()[0]["name"], grid.sections()[3]["flow"]) == (MARKUP, 350.5)
    expect(grid.page.locator(".section-grid img")).to_have_count(0)


def test_results_errors_and_undo_follow_the_typing(grid):
    grid.open(RUN)
    expect(grid.cell(2, "fittings")).to_have_attribute("data-mark", "warning")
    loss = grid.result(1, "pressure_drop")
    grid.cell(1, "length").click()
    grid.keys(["24"])
    assert grid.result(1, "pressure_drop") == pytest.approx(2 * loss, rel=1e-3)
    expect(grid.row(1).locator("[data-name=result-pressure_drop] small")).to_have_text(f"+{loss:.3g}")

    # An empty row is not sent, and must not shift the error or the results of the rows after it.
    grid.keys("Control+Enter", "ArrowDown", "Tab", "Tab", ["lots"])
    expect(grid.cell(3, "flow")).to_have_attribute("aria-invalid", "true")
    expect(grid.row(1).locator(".solved span").first).to_have_css("text-decoration-line", "line-through")
    expect(grid.row(4).locator("[data-name=result-pressure_drop] span")).to_have_text("25")
    grid.says("Row 3 Flow is 'lots'")
    grid.keys("Escape")
    expect(grid.cell(3, "flow")).to_have_value("300")
    grid.keys("Control+z", "Control+z")
    assert grid.document() == RUN
    grid.keys("Control+y")
    expect(grid.cell(1, "length")).to_have_value("24")

    grid.cell(2, "air_side").select_option("return")
    assert [row.get("air_side") for row in grid.sections()] == ["return", "return", None]
    grid.cell(3, "name").click()
    grid.keys("Control+Shift+d", "Alt+Shift+ArrowUp", "Alt+Shift+ArrowUp", "Alt+Shift+ArrowUp")
    assert [(row["name"], row.get("air_side")) for row in grid.sections()][1:] == [
        ("Diffuser", "return"),
        ("Runout", "return"),
        ("Diffuser", None),
    ]
    grid.keys("Shift+ArrowDown", "Control+Delete")
    assert [row["name"] for row in grid.sections()] == ["Main", "Diffuser"]

    # A row whose place is another row's id gets an id of its own, and an error leads to its very cell.
    grid.cell(2, "id").fill("2")
    grid.cell(1, "name").click()
    grid.keys("Control+Enter", ["Between"])
    assert [row.get("id") for row in grid.sections()] == [None, "4", "2"]
    grid.says("Row 4 It has no size")
    grid.cell(1, "name").click()
    grid.page.locator(".verdict").get_by_role("button", name="Go to the row").click()
    expect(grid.cell(4, "size")).to_be_focused()
    grid.desk.choose("IP")
    grid.says("such as 16x12, or 12 for")


def test_a_document_shows_whole_and_keeps_its_meaning_in_other_units(grid):
    grid.open(OFFICE)
    for name, value in {"size": "Ø200", "material": "flexible", "compression": "0.04", "from_node": "n1"}.items():
        expect(grid.cell("N1", name)).to_have_value(value)
    grid.desk.choose("IP")
    expect(grid.cell("R-far", "flow")).to_have_value("1271.3")
    expect(grid.cell("R-far", "size")).to_have_value("19.685x15.748")
    grid.cell("R-far", "flow").click()
    grid.keys("Tab", "Tab", "ArrowDown")
    assert grid.document() == OFFICE

    grid.keys(["10"], "ArrowUp", "ArrowLeft", ["20x16"])
    grid.desk.press("More columns")
    grid.page.get_by_role("searchbox", name="Find a column").fill("tags")
    grid.page.get_by_role("checkbox", name="Tags").check()
    grid.desk.press("Done")
    expect(grid.cell("R-far", "tags")).to_be_focused()
    grid.keys(["level 3; east"])
    far, near = grid.sections()[:2]
    assert (near["length"], far["size"], far["tags"]) == ("10 ft", "20x16 in", ["level 3", "east"])
    assert "width" not in far
    grid.desk.choose("Metric")
    expect(grid.cell("R-near", "length")).to_have_value("3.048")
    expect(grid.cell("R-far", "size")).to_have_value("508x406.4")


def test_a_document_with_decimal_commas_and_strange_fields_is_not_misread(grid):
    row = {"id": 1, "from_node": 0, "to_node": 1, "flow": "1.200", "diameter": 20, "length": "1,250", "colour": "red"}
    grid.open({"units": "ip", "decimal": "comma", "sections": [row]}, has_answer=False)
    expect(grid.cell(1, "colour")).to_have_attribute("aria-invalid", "true")
    expect(grid.cell(1, "flow")).to_have_value("566.34")
    expect(grid.cell(1, "length")).to_have_value("0.381")
    grid.cell(1, "colour").fill("")
    grid.cell(1, "flow").fill("1.125")
    assert grid.result(1, "flow") == 1.125


def test_fittings_are_picked_with_their_sketches(grid):
    grid.open(RUN).cell(2, "fittings").focus()
    grid.keys(["sr5-13"])
    dialog = grid.page.get_by_role("dialog")
    expect(dialog.locator("figure svg")).to_be_visible()
    grid.keys("Enter", ["radius elbow"], "Enter")
    dialog.get_by_label("Angle", exact=True).fill("900")
    expect(dialog.locator("#field-angle")).to_have_attribute("aria-invalid", "true")
    dialog.get_by_label("Angle", exact=True).fill("45")
    dialog.get_by_label("Count").fill("2")
    elbows = {"fitting": "radius_elbow", "angle": 45, "count": 2}
    assert grid.sections()[1]["fittings"] == [{"fitting": "SR5-13"}, elbows]
    dialog.get_by_role("button", name="Remove SR5-13").click()
    alone = ductwise.fitting_loss(**elbows, flow=300, size="300x200", units="metric")
    expect(dialog.locator(".fitting-list")).to_contain_text(f"{alone.pressure_drop:.4g} Pa")
    expect(dialog.locator("figure")).to_contain_text("45°")
    dialog.get_by_role("button", name="Add your own").click()
    grid.keys(["0,4"], "Enter")
    expect(grid.cell(2, "fittings")).to_be_focused()
    expect(grid.cell(2, "fittings")).to_have_text("2 × Radius elbow 45°, C 0.4")


def test_pasted_cells_fill_from_the_cursor(grid):
    grid.open()
    grid.paste(1, "flow", '1.200\t20"x12"\t12,5\t2 x CR3-1; K=0,3\r\n\t\t\t\t25\r\n1000,85\t400\t1,250\r\n\t400\t3\r\n')
    grid.says("The comma was read as the decimal mark")
    fittings = [{"count": 2, "fitting": "CR3-1"}, {"loss_coefficient": 0.3}]
    pasted = [
        {"flow": 1200, "size": "20x12 in", "length": 12.5, "fittings": fittings},
        {"equipment_pressure_drop": 25},
        {"flow": 1000.85, "size": "400", "length": 1.25},
        {"size": "400", "length": 3},
    ]
    assert grid.sections() == pasted
    grid.paste(1, "length", "1\t\t2\t3\n")
    grid.says("Nothing was pasted")
    grid.paste(1, "flow", "1.200\n\nlots\n1.100\n")
    grid.says("could be 1200 or 1.200")
    assert grid.sections() == pasted
    grid.desk.press("Decimal comma")
    grid.says("Pasted 4 rows")
    assert [row.get("flow") for row in grid.sections()] == [1200, None, "lots", 1100]
    grid.keys("Control+z")
    assert grid.sections() == pasted

    grid.paste(4, "name", "Name\tFlow (m3/h)\tSize\tLength (ft)\nTail\t1800\t315\t10\n")
    grid.desk.press("Add 1 row")
    assert grid.result(5, "flow") == 500
    expect(grid.cell(5, "length")).to_have_value("3.048")
    assert grid.sections()[4]["size"] == "315"

    grid.desk.press("More columns")
    grid.page.get_by_role("checkbox", name="Insertion loss").check()
    grid.desk.press("Done")
    grid.paste(2, "insertion_loss", "1\t2\t3,5\t4\t5\t6\t7\t8\n")
    expect(grid.cell(2, "insertion_loss")).to_have_value("1; 2; 3.5; 4; 5; 6; 7; 8")


def test_a_range_is_copied_for_a_spreadsheet_and_keeps_its_meaning_in_the_grid(grid):
    page = grid.page
    fittings = [{"fitting": "radius_elbow", "count": 2, "angle": 45}, {"equivalent_length": 3}]
    first = {"name": "=Main", "flow": 900, "diameter": 450, "length": 1.125, "fittings": fittings}
    grid.open({"units": "metric", "sections": [first, {"name": '"A"', "size": "300x200", "length": 6}]})
    losses = [grid.result(id, "pressure_drop") for id in (1, 2)]
    grid.cell(1, "name").click()
    grid.keys("Control+Shift+End", "Shift+ArrowLeft", "Control+x")
    expect(page.locator(".grid-body [aria-selected=true]")).to_have_count(0)
    assert page.evaluate("navigator.clipboard.readText()").splitlines() == [
        "'=Main\t\t900\tØ450\t1.125\t2 x radius_elbow angle=45; equivalent_length=3",
        '"""A"""\t\t\t300x200\t6\t',
    ]
    assert grid.sections() == [{}, {}]
    page.get_by_role("radio", name="IP").check()
    grid.says("A size is 16x12")
    grid.cell(1, "name").press("ControlOrMeta+v")
    grid.says("Pasted 2 rows")
    grid.desk.choose("Metric")
    assert [grid.result(id, "pressure_drop") for id in (1, 2)] == losses
    assert [row["name"] for row in grid.sections()] == ["=Main", '"A"']

    grid.cell(1, "flow").drag_to(grid.cell(2, "size"))
    expect(page.locator(".grid-body [aria-selected=true]")).to_have_count(4)
    grid.keys("Delete")
    assert [sorted(row) for row in grid.sections()] == [["fittings", "length", "name"], ["length", "name"]]


def test_work_survives_a_reload_and_another_tab(grid):
    grid.open().cell(1, "name").fill("First")
    grid.page.reload()
    expect(grid.cell(1, "name")).to_have_value("First")
    other = Grid(Desk(grid.page.context.new_page(), grid.desk.url)).open()
    expect(other.cell(1, "name")).to_have_value("First")
    other.cell(1, "name").fill("Second")
    other.document()
    other.page.close()
    grid.page.reload()
    expect(grid.cell(1, "name")).to_have_value("First")
    grid.desk.press("Earlier work")
    grid.page.get_by_role("dialog").get_by_role("button", name="Open").click()
    expect(grid.cell(1, "name")).to_have_value("Second")

    grid.page.evaluate("""() => {
        for (let size = 2 ** 22, at = 0; size; at++) {
            try { localStorage.setItem(at, "x".repeat(size)); } catch { size >>= 1; }
        }
    }""")
    grid.cell(2, "name").fill("More than there is room for")
    grid.says("storage is full")


def test_ids_and_results_stay_in_view_on_a_phone(browser, server):
    rows = [{"flow": 900, "size": "400", "length": 0.01}] * 500
    with desk_at(browser, server.url, viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True) as desk:
        grid = Grid(desk).open({"units": "metric", "sections": rows})
        grid.cell(1, "equipment_pressure_drop").focus()
        grid.keys("Control+End", ["25"]).answered()
        for name in "id", "equipment_pressure_drop", "result-velocity", "result-pressure_drop":
            cell = grid.row(500).locator(f"> [data-name={name}]")
            box = cell.bounding_box()
            point = [box["x"] + box["width"] / 2, box["y"] + box["height"] / 2]
            assert cell.evaluate("(cell, [x, y]) => cell.contains(document.elementFromPoint(x, y))", point), name
        expect(grid.cell(500, "flow")).to_have_attribute("inputmode", "decimal")
        assert grid.page.locator(".grid-body > *").count() < 40
        cut_off = "all => all.filter(one => one.scrollWidth > one.clientWidth || one.scrollHeight > one.clientHeight)"
        expect(grid.page.locator(".duty .change:visible")).to_have_count(2)
        assert grid.page.locator(".report, .duty > div").evaluate_all(cut_off) == []
        expect(desk.choose("IP").page.locator(".details [data-output=air_power]")).to_contain_text("hp")
        assert grid.page.locator(".report, .duty > div").evaluate_all(cut_off) == []
        assert grid.page.evaluate("document.documentElement.scrollWidth") == 390


def test_storage_that_is_switched_off_is_reported(grid):
    grid.page.add_init_script("""for (const name of ["localStorage", "sessionStorage"])
        Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });""")
    grid.open().cell(1, "name").fill("Riser")
    grid.says("storage is switched off")
