"""Finding a fitting on the page, and the form that it or its ASHRAE code gets."""

import math
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

from ductwise.fittings import FITTINGS
from ductwise.fittings.codes import CODES
from ductwise.fittings.describe import family
from tests.page.support import MARKUP

pytestmark = pytest.mark.slow


def found(desk, text):
    desk.page.get_by_label("Find a fitting").fill(text)
    return desk.page.eval_on_selector_all("[role=option]", "all => all.map(one => one.dataset.fitting)")


def offered(desk, name):
    return desk.field(name).evaluate("select => [...select.options].map(one => one.value).filter(Boolean)")


def test_an_engineers_word_leads_to_the_fitting(desk):
    desk.open("fitting-loss?loss_coefficient=2&flow=1&diameter=0.4")
    for text, first in {
        "tee": "diverging_junction",
        "Elbows": "radius_elbow",
        "90 degree mitered elbow": "mitred_elbow",
        "reducer": "transition",
        "louver": "weather_louvre",
        "silencer": "equipment",
        "muffler": "equipment",
        "fire d": "fire_damper",
        "exit": "exit",
        "CD3-9": "CD3-9",
        "ashrae cd3 1": "CD3-1",
        "CD3-10 elbow": "CD3-10",
        "duct silencer": "equipment",
        "duct dip": "duct_dip",
        "take-off": "diverging_junction",
        "branches": "diverging_junction",
        "supply tee": "diverging_junction",
        "return tee": "converging_junction",
        "exhaust bullhead": "converging_bullhead",
        "return grille": "equipment",
        "mitered elbow with vanes": "vaned_elbow",
    }.items():
        assert found(desk, text)[0] == first, text
    assert found(desk, "louvre") == ["weather_louvre", "louvre"]
    assert found(desk, "SR7") == [code for code in CODES if code.startswith("SR7")]

    for text, advice in {
        "elbwo": "Radius elbow",
        "CD3-99": "Loss coefficient",
        "flexible duct": "Compression",
        MARKUP: "The search for a fitting",
    }.items():
        assert found(desk, text) == []
        expect(desk.page.locator(".fitting-search p")).to_contain_text(advice)

    second = found(desk, "tee")[1]
    desk.page.keyboard.press("ArrowDown")
    desk.page.keyboard.press("Enter")
    expect(desk.field("fitting")).to_have_value(second)
    found(desk, "discharge")
    desk.page.locator("[data-fitting=exit]").click()
    assert desk.settle().number("pressure_drop") == pytest.approx(0.5 * 1.2041 * (25 / math.pi) ** 2, rel=6e-4)


def test_the_list_is_by_family_and_a_fitting_offers_only_its_own_choices(desk):
    desk.open("fitting-loss?fitting=fire_damper&style=curtain_c&flow=0.2&diameter=0.2")
    listed = offered(desk, "fitting")
    assert [name for name in listed if name not in CODES] == list(FITTINGS)
    assert (sorted(listed), listed[-2:]) == (sorted([*FITTINGS, *CODES]), ["louvre", "takeoff_straight"])
    groups = desk.field("fitting").evaluate("select => [...select.querySelectorAll('optgroup')].map(one => one.label)")
    groups.remove("ASHRAE codes")
    assert groups == list(dict.fromkeys(family(fitting)[0] for fitting in FITTINGS.values()))

    assert offered(desk, "style") == ["curtain_a", "curtain_b", "curtain_c", "crimped_blades", "airfoil_blades"]
    desk.field("fitting").select_option("register_boot")
    assert offered(desk, "style") == ["straight", "smooth_angle", "tapered", "angle"]
    assert desk.settle().number("loss_coefficient") == 1.27
    desk.field("fitting").select_option("converging_junction")
    assert offered(desk, "tap") == ["plain", "conical", "tapered", "shoe"]


def test_a_code_shows_its_fittings_form_and_what_it_fixes(desk):
    desk.open("fitting-loss?fitting=CD3-10&flow=1&diameter=0.3")
    expect(desk.page.locator(".remark")).to_contain_text("Gored elbow for round duct, with Angle: 90, Pieces: 7")
    expect(desk.field("radius_ratio")).to_have_attribute("placeholder", "2.5")
    expect(desk.pictured()).to_contain_text("pieces 7")
    assert desk.page.locator(".sketch .seam").count() == 6

    # A link may repeat what the code fixes, and is told when it contradicts that.
    desk.open("fitting-loss?fitting=CD3-9&flow=1&diameter=0.3&angle=90")
    assert desk.number("loss_coefficient") == 0.174
    desk.fill(angle=45)
    expect(desk.notes("angle")).to_contain_text("Angle: 90")

    desk.field("fitting").select_option("SD5-12")
    assert offered(desk, "tap") == ["shoe"]
    expect(desk.pictured()).to_contain_text("tap shoe")
    drop = desk.number("pressure_drop")
    desk.page.reload()
    expect(desk.field("fitting")).to_have_value("SD5-12")
    assert desk.settle().number("pressure_drop") == drop

    desk.choose("IP").press("Example")
    desk.field("fitting").select_option("SR5-11")
    expect(desk.pictured()).to_contain_text("width 16 in")
    expect(desk.pictured()).to_contain_text("branch diameter 10 in")


def test_an_example_has_the_shape_that_the_fitting_is_known_by(desk):
    desk.open("fitting-loss")
    for name in ("opposed_blade_damper", "parallel_blade_damper"):
        desk.field("fitting").select_option(name)
        expect(desk.field("size")).to_have_value("400x300")
    for name in found(desk, "tee")[:2]:
        desk.field("fitting").select_option(name)
        expect(desk.field("angle")).to_have_value("90")


def choose_each(desk, names):
    """Chooses each name in turn, and gives the state, the notes and the link's values that each one leads to."""
    opened = {}
    for name in names:
        desk.field("fitting").select_option(name)
        view = desk.settle().page.locator(".view")
        opened[name] = {
            "state": view.get_attribute("data-state"),
            "notes": ",".join(view.locator(".note").all_text_contents()),
            **dict(parse_qsl(desk.page.evaluate("location.hash").partition("?")[2])),
        }
    return opened


def test_every_code_opens_with_an_example_of_its_own_geometry(desk):
    opened = choose_each(desk.open("fitting-loss"), CODES)
    assert [code for code, seen in opened.items() if seen["state"] != "answered" or "holds" in seen["notes"]] == []
    for code, leg, sizes in [
        ("SR3-1", "outlet_size", ("400x300 mm", "500x300 mm")),
        ("SD4-2", "outlet_size", ("400x300 mm", "Ø315 mm")),
        ("SR4-3", "outlet_size", ("Ø400 mm", "600x300 mm")),
        ("SR2-3", "outlet_size", ("400x300 mm", "560x300 mm")),
        ("SR2-5", "outlet_size", ("400x300 mm", "600x450 mm")),
        ("SR5-12", "branch_size", ("400x300 mm", "Ø250 mm")),
    ]:
        assert (opened[code]["size"], opened[code][leg]) == sizes, code


def test_a_typed_value_stays_only_while_it_means_the_same(desk):
    desk.open("fitting-loss?fitting=radius_elbow&flow=1&diameter=0.3&angle=60&radius_ratio=2")
    opened = choose_each(desk, ["gored_elbow", "bellmouth_entry"])
    assert (opened["gored_elbow"]["angle"], opened["gored_elbow"]["radius_ratio"]) == ("60", "2")
    assert (opened["bellmouth_entry"]["diameter"], opened["bellmouth_entry"]["radius_ratio"]) == ("0.3", "0.1")

    desk.open(
        "fitting-loss?fitting=diverging_junction&flow=1&diameter=0.4&branch_flow=0.4&branch_diameter=0.3&angle=60"
    )
    opened = choose_each(desk, ["converging_junction", "converging_wye"])
    assert opened["converging_junction"]["angle"] == "60"
    assert "angle" not in opened["converging_wye"]
    assert opened["converging_wye"]["branch_diameter"] == "0.3"
