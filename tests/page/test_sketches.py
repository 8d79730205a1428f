"""The fittings' sketches: what they name, that they can be read, and that they are drawn to the values."""

import itertools
import math
import re
from urllib.parse import urlencode

import numpy as np
import pytest
from playwright.sync_api import expect

from ductwise.calculations import CALCULATIONS
from ductwise.fittings import FITTINGS
from tests.page.support import desk_at

pytestmark = pytest.mark.slow

# Makes a choice in a field, waits for the sketch, and reads the form and the sketch, all in one call to the browser.
CHOOSE_AND_READ = """async ([field, name]) => {
    const all = selector => [...document.querySelectorAll(selector)];
    const select = document.querySelector(`#field-${field}`);
    select.value = name;
    select.dispatchEvent(new Event('change'));
    for (let tries = 0; document.querySelector('figure').dataset.state === 'waiting'; tries++) {
        if (tries > 1500) throw new Error(`${name} is not drawn.`);
        await new Promise(resolve => setTimeout(resolve, 20));
    }
    const box = one => (({left, top, right, bottom}) => [left, top, right, bottom])(one.getBoundingClientRect());
    const sketch = document.querySelector('.sketch');
    return {
        state: document.querySelector('.view').dataset.state,
        fields: all('[id^=field-]').map(one => one.name || one.id.slice(6))
            .concat(all('[id^=pick-] option').map(one => one.value)),
        title: sketch.ariaLabel,
        names: all('.sketch .name').map(one => one.textContent.replaceAll(' ', '_')),
        references: [all('.sketch .arrow.reference').length, all('.sketch .leg.reference').length],
        lines: all('.sketch > path:not(.key)').map(one => one.getAttribute('d')).join(),
        frame: box(sketch),
        texts: all('.sketch text').map(box),
    };
}"""
SKETCHED = "import('./static/pictures/sketches/families.js').then(({SKETCHES}) => Object.keys(SKETCHES))"
SECTION_FIELD = re.compile(r"(outlet|branch|straight)_(diameter|width|height|size|area|shape)$")


def points(figure, style):
    """The first stroke of each of the sketch's lines in this style, as an array of points."""
    paths = figure.locator(f".sketch > path.{style}").evaluate_all("all => all.map(one => one.getAttribute('d'))")
    return [np.array([pair.split(",") for pair in path.split("M")[1].split("L")], float) for path in paths]


def heading(start, end):
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def link(fitting, **values):
    return f"fitting-loss?{urlencode({'fitting': fitting, 'flow': 1, **values})}"


def assert_readable(name, seen):
    left, top, right, bottom = seen["frame"]
    for box in seen["texts"]:
        assert left - 1 <= box[0] < box[2] <= right + 1, name
        assert top <= box[1] < box[3] <= bottom, name
    for one, other in itertools.combinations(seen["texts"], 2):
        across, down = (min(one[at + 2], other[at + 2]) - max(one[at], other[at]) for at in (0, 1))
        assert across <= 0 or down <= 2, name


def test_every_fitting_has_its_own_form_and_a_sketch_that_names_it_all_on_a_phone(browser, server):
    group, drawn = CALCULATIONS["fitting_loss"].inputs.group_of, {}
    with desk_at(browser, server.url, viewport={"width": 340, "height": 700}) as desk:
        desk.open("fitting-loss").pictured()
        assert sorted(desk.page.evaluate(SKETCHED)) == sorted(FITTINGS)
        for name, fitting in FITTINGS.items():
            seen, own = desk.page.evaluate(CHOOSE_AND_READ, ["fitting", name]), fitting.parameters
            assert seen["state"] == "answered", name
            assert seen["title"].lower().startswith(f"sketch: {name.replace('_', ' ')}.")
            offered = {field for field in seen["fields"] if group.get(field) == "parameters"}
            assert {field for field in own.fields if not field.endswith(("_height", "_shape"))} <= offered
            assert offered <= set(own.fields)

            # Of parameters that stand in for one another, the sketch names at least one.
            named = set(seen["names"])
            rivals = [{field for option in one.options for field in option} for one in own.rivals]
            for field in own.fields:
                ways = next((one for one in rivals if field in one), {field})
                is_optional_section = SECTION_FIELD.match(field) and not ways & set(fitting.example)
                assert named & ways or is_optional_section, (name, field)
            assert "diameter" in named or {"width", "height"} <= named or not fitting.needs_section, name
            assert seen["references"] == [1, 1], name
            assert not re.search("NaN|Infinity", seen["lines"]), name
            assert drawn.setdefault(seen["lines"], name) == name
            assert_readable(name, seen)


def test_every_choice_of_shape_is_drawn_differently(desk):
    desk.open("fitting-loss").pictured()
    for name, field in [
        ("fire_damper", "style"),
        ("register_boot", "style"),
        ("fan_outlet_elbow", "position"),
        ("converging_junction", "tap"),
    ]:
        desk.page.evaluate(CHOOSE_AND_READ, ["fitting", name])
        choices = FITTINGS[name].parameters.fields[field].choices
        drawn = {desk.page.evaluate(CHOOSE_AND_READ, [field, choice])["lines"] for choice in choices}
        assert len(drawn) == len(choices), name


def test_a_junction_shows_its_angle_its_path_and_its_common_leg(desk):
    sizes = {"diameter": 0.5, "branch_diameter": 0.25, "branch_flow": 0.3, "angle": 60}
    figure = desk.open(link("diverging_junction", **sizes)).pictured()
    [(start, root, end)], [common] = points(figure, "route"), points(figure, "reference")
    assert heading(root, end) == pytest.approx(60, abs=0.5)
    assert start[0] < common[0][0] < common[1][0] < root[0]
    common_size, branch_size = (math.dist(*line) for line in points(figure, "dimension")[:2])
    assert branch_size / common_size == pytest.approx(0.5, abs=0.01)

    # Where flows merge the air still goes to the right, and the common leg is the last.
    figure = desk.open(link("converging_junction", **sizes, path="straight")).pictured()
    [(common_end, straight_end)], [common] = points(figure, "route"), points(figure, "reference")
    assert common_end[1] == straight_end[1]
    assert (common_end[0] + straight_end[0]) / 2 < common[0][0] < common[1][0] < common_end[0]


def test_sizes_are_drawn_and_named_in_the_plane_that_matters(desk):
    figure = desk.open(link("z_elbow", units="ip", flow=2000, size="20x10", length=5)).pictured()
    width, length = (math.dist(*line) for line in points(figure, "dimension"))
    assert length / width == pytest.approx(3, abs=0.02)
    expect(figure).to_contain_text("width 20 inheight 10 in ⊗")

    figure = desk.open(link("gradual_contraction", size="400x600", outlet_size="400x300", angle=40)).pictured()
    _, start, end, _ = points(figure, "wall")[0]
    assert heading(start, end) == pytest.approx(-20, abs=0.5)
    assert points(figure, "reference")[0][0][0] > end[0]
    expect(figure).to_contain_text("width 0.4 m ⊗")

    # A refused request keeps its sketch, with names and no numbers.
    figure = desk.fill(angle=400).pictured()
    expect(figure.locator(".sketch")).to_contain_text("outlet width")
    expect(figure.locator(".sketch")).not_to_contain_text(re.compile(r"\d"))


def test_the_shape_that_is_drawn_is_the_one_that_the_loss_is_for(desk):
    sizes = {"size": "600x300", "branch_diameter": 0.25, "branch_flow": 0.3}
    for tap, angle, drawn in [("plain", 135, 135), ("shoe", 45, 90), ("radius", 45, 90)]:
        figure = desk.open(link("diverging_junction", **sizes, tap=tap, angle=angle)).pictured()
        [(_, root, end)] = points(figure, "route")
        assert heading(root, end) == pytest.approx(drawn, abs=0.5), tap
        assert ("taken as 90°" in figure.text_content()) == (drawn != angle), tap

    figure = desk.open(link("stack_exit", size="600x300", outlet_size="600x150")).pictured()
    duct, outlet = (math.dist(*line) for line in points(figure, "dimension"))
    assert outlet / duct == pytest.approx(0.5, abs=0.01)


def test_a_refused_request_is_sketched_with_the_names_in_its_form(desk):
    def names(fitting, **values):
        figure = desk.open(link(fitting, **values)).pictured()
        assert desk.page.locator(".view[data-state=refused]").count() == 1
        assert "NaN" not in figure.inner_html()
        return {name.replace(" ", "_") for name in figure.locator(".sketch .name").all_text_contents()}

    assert names("opposed_blade_damper", diameter=0.4, open_angle=300) == {"diameter", "open_angle"}
    assert names("radius_elbow", size="600x300", radius_ratio=0.1) >= {"width", "height"}
    assert names("transition", width=0.6, outlet_diameter=0.3, length=-1) >= {"width", "height", "outlet_diameter"}
    # Where the shape itself is the fault, the sketch shows the one that is wanted.
    assert names("vaned_elbow", diameter=0.4) == {"width", "height", "vanes"}
