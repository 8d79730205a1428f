import json
import re

import pytest
from markupsafe import escape

from ductwise import systems
from tests.support.browser import chromium
from tests.support.places import ROOT

OFFICE = json.loads((ROOT / "examples/office/office.json").read_text(encoding="utf-8"))


def duct(name, start, end, **more):
    return {"id": name, "from_node": start, "to_node": end, "diameter": 0.3, "length": 5, **more}


def report(client, document, operation="analyze"):
    reply = client.post(f"/v1/systems/{operation}", json=document, headers={"Accept": "text/html"})
    assert (reply.status_code, reply.mimetype) == (200, "text/html"), reply.text
    assert not re.search(r"\b(nan|inf|None)\b(?!\.)", reply.text)
    return reply.text


def marked(page):
    return set(re.findall(r'class="duct marked"[^>]*><title>([^:<]*):', page))


def test_the_report_shows_the_duty_the_critical_path_and_every_source(client):
    page, result = report(client, OFFICE), systems.analyze(OFFICE)
    assert f"{result.total_pressure:.1f} <small>Pa" in page
    assert marked(page) == set(result.critical_path)
    assert all(f"<b>{section.id}</b>" in page for section in result.sections)
    assert all(str(escape(line.source)) in page for section in result.sections for line in section.fittings)
    for part in ("Network", "Pressure grade line", "Fan and system", "Warnings", "Terminals", "Inputs", "Methods"):
        assert f"<h2>{part}</h2>" in page
    assert "external static pressure" in page
    assert "external pressure drop" in page


def test_the_operating_point_is_where_the_square_law_meets_the_curve(client):
    """A line from 300 Pa to 3 m3/s, against 100 Pa at 1 m3/s: 100 Q² = 300 − 100 Q, so Q = (√13 − 1)/2."""
    section = duct("a", "fan", "out", length=0, flow=1, equipment_pressure_drop=100)
    curve = [{"flow": flow, "total_pressure": 300 - 100 * flow} for flow in (0, 1, 2, 3)]
    page = report(client, {"sections": [section], "fans": [{"node": "fan", "curve": curve}]})
    assert "meets the fan at about 1.303 m3/s at 169.7 Pa" in page


def test_a_simulated_loop_is_drawn_with_the_way_to_its_worst_terminal(client):
    sections = [
        *(duct("one", "fan", "a"), duct("two", "a", "b"), duct("back", "b", "fan")),
        *(duct("fed", "a", "x", flow=0.1), duct("starved", "b", "y", flow=5)),
    ]
    sections += [duct("in", "room", "fan")]
    page = report(client, {"sections": sections, "fans": [{"node": "fan", "total_pressure": 50}]}, "simulate")
    assert marked(page) == {"in", "back", "starved"}
    assert page.count('class="duct loop"') == 1


def test_a_large_network_says_what_its_diagram_leaves_out(client):
    chain = [duct(f"m{n}", n, n + 1) for n in range(3000)]
    fan_out = [duct(f"t{n}", 3000, f"end{n}", flow=0.001) for n in range(100)]
    page = report(client, {"sections": chain + fan_out})
    assert "m0 +2999" in page
    assert re.search(r"Only 3,0\d\d of the 3,100 sections fit", page)
    assert "<b>t99</b>" in page


def test_a_system_with_no_flow_and_no_length_still_has_a_report(client):
    assert marked(report(client, {"sections": [duct("a", "fan", "out", length=0, flow=0)]})) == {"a"}


@pytest.mark.slow
def test_in_a_browser_it_needs_nothing_fits_its_page_and_keeps_text_as_text(client, tmp_path):
    hostile = '</title></svg><img src="x"><script>document.title="ran"</script>`<i>`'
    first = {**OFFICE["sections"][0], "id": hostile, "name": hostile, "tags": [hostile], "from_node": hostile}
    pages = {"plain": OFFICE, "hostile": {**OFFICE, "name": hostile, "sections": [first, *OFFICE["sections"][1:]]}}
    with chromium() as browser:
        page, requests = browser.new_page(viewport={"width": 1030, "height": 700}), []  # A4 landscape, less margins
        page.on("request", lambda request: requests.append(request.url))
        page.emulate_media(media="print")
        page.set_content(report(client, pages["plain"]))
        assert page.evaluate("document.documentElement.scrollWidth") <= 1030
        page.set_content(report(client, pages["hostile"]))
        assert (page.locator("img, script, i").count(), page.inner_text("h1"), requests) == (0, hostile, [])


def test_a_fan_at_the_far_end_of_a_line_points_the_way_that_it_blows(client):
    sections = [duct("one", "f1", "x"), duct("two", "f2", "x"), duct("out", "x", "end", loss_coefficient=2)]
    fans = [{"node": node, "total_pressure": 100} for node in ("f1", "f2")]
    page = report(client, {"sections": sections, "fans": fans}, "simulate")
    arrows = re.findall(r'class="fan" transform="translate\(([\d.]+) .*?<path d="M(-?5)', page)
    assert [base for _, base in sorted(arrows, key=lambda arrow: float(arrow[0]))] == ["-5", "5"]


@pytest.mark.parametrize(
    ("units", "flow_unit", "flow", "pressure_unit", "pressure"),
    [("si", "m3/s", 1, "Pa", 100), ("metric", "L/s", 1000, "Pa", 100), ("ip", "cfm", 2118.9, "inH2O", 0.4016)],
)
def test_a_chart_is_drawn_in_the_callers_units(client, units, flow_unit, flow, pressure_unit, pressure):
    """The duty of 1 m3/s at 100 Pa is read off the chart, by the ticks on its axes."""
    section = duct("a", "fan", "out", diameter="0.3 m", length=0, flow="1 m3/s", equipment_pressure_drop="100 Pa")
    page = report(client, {"units": units, "sections": [section]})
    chart = page.partition(f"Fan total pressure [{pressure_unit}] against Flow [{flow_unit}]")[2]
    pixels = re.search(r'class="ring" cx="([\d.]+)" cy="([\d.]+)"', chart).groups()
    tick_patterns = (r'M([\d.]+) \d+V\d+"/><text[^>]*>([\d.]+)', r'M\d+ ([\d.]+)H\d+"/><text[^>]*>([\d.]+)')
    for pixel, pattern, expected in zip(pixels, tick_patterns, (flow, pressure), strict=True):
        (origin, _), *_, (end, largest) = re.findall(pattern, chart)
        fraction = (float(pixel) - float(origin)) / (float(end) - float(origin))
        assert fraction * float(largest) == pytest.approx(expected, rel=0.003)  # A tenth of a pixel is 0.04 %.


@pytest.mark.parametrize(("units", "words"), [("metric", "mm and flows in L/s"), ("ip", "inches and flows in cfm")])
def test_the_diagram_names_its_units(client, units, words):
    section = duct("a", "fan", "out", diameter="0.3 m", flow="1 m3/s")
    assert f"Sizes are in {words}." in report(client, {"units": units, "sections": [section]})


def test_a_fans_curve_is_drawn_for_its_mixed_air(client):
    """0.1 m3/s at 0.6 kg/m3 and 0.9 at 1.2 mix to 1.14, so the curve is 0.95 (300 − 100 Q). It meets 190 Q² at 1."""
    sections = [
        duct(name, name, "fan", length=0, flow=flow, density=density, equipment_pressure_drop=190)
        for name, flow, density in (("hot", 0.1, 0.6), ("cold", 0.9, 1.2))
    ]
    curve = [{"flow": flow, "total_pressure": 300 - 100 * flow} for flow in (0, 1, 2, 3)]
    page = report(client, {"sections": sections, "fans": [{"node": "fan", "curve": curve, "curve_density": 1.2}]})
    assert "meets the fan at about 1 m3/s at 190 Pa" in page


def test_a_stopped_fan_is_not_asked_for_the_curve_that_it_has(client):
    curve = [{"flow": flow, "total_pressure": 300 - 100 * flow} for flow in (0, 1, 2, 3)]
    fan = {"node": "fan", "curve": curve, "speed": 1000, "new_speed": 0}
    page = report(client, {"sections": [duct("a", "fan", "out", flow=1)], "fans": [fan]})
    assert "since its <code>new_speed</code> is 0" in page
    assert "Give the fan a curve" not in page
