"""The switch of units changes how values are shown, and never what they mean."""

import itertools
import json
import re

import pytest
from playwright.sync_api import expect

from ductwise.calculations import CALCULATIONS
from ductwise.engine.single import answer
from ductwise.fittings import FITTINGS
from ductwise.quantities.kinds import KINDS, UNIT_SYSTEMS
from ductwise.quantities.parse import read_quantity

pytestmark = pytest.mark.slow

# Builds each form as the page does, with no request, and gives the numbers that a user reads in each unit system.
SWEEP = """async () => {
    const [{ Contract }, { Fittings }, { roundExample }, units, values] = await Promise.all(
        ["contract", "fittings", "round_example", "units", "values"].map((name) => import(`./static/${name}.js`)));
    const get = async (path) => (await fetch(path)).json();
    const contract = new Contract(await get("openapi.json"));
    const listings = { si: (await get("v1/fittings")).fittings };
    const loss = contract.calculations.get("fitting-loss");
    const fittings = new Fittings(loss, listings);
    const examples = [
        ...[...contract.calculations.values()].map((one) => [one, one.example]),
        ...fittings.choice.choices.map((name) => [loss, fittings.example(name)]),
    ];
    return examples.map(([{ name, fields }, example]) => {
        const read = (held, system) => Object.fromEntries(fields.filter((field) => field.name in held).map((field) =>
            [field.name, units.mapValue(field, held[field.name], (one, text) => units.shown(one, text, system))]));
        const request = (held, system) => ({ ...values.asRequest(fields, held), units: system });
        const held = values.asValues(fields, example);
        const [seen, switched] = [[], []];
        for (const from of contract.systems) {
            const typed = read(held, from);
            seen.push(request(typed, from));
            for (const to of contract.systems)
                switched.push([request(typed, from), request(values.inSystem(fields, typed, from, to), to)]);
        }
        const rounded = request(roundExample(fields, held, "ip"), "ip");
        return { name, example: request(held, "si"), seen, switched, rounded };
    });
}"""


def in_si(route, request):
    calculation = CALCULATIONS[route.replace("-", "_")]
    # The motor is the one result that follows the units on purpose: hp sizes go with inch-pound work.
    fixed = (
        {"motor_series": "iec"} if "motor_series" in calculation.inputs.fields and "shaft_power" not in request else {}
    )
    outputs = answer(calculation, request | fixed, output_units="si")
    return {name: value for name, value in outputs.items() if isinstance(value, float)}


def warning_codes(route, request):
    return {warning.code for warning in answer(CALCULATIONS[route.replace("-", "_")], request)["warnings"]}


def quantities_with_units(request):
    return [word for word in json.dumps(request, ensure_ascii=False).split('"') if word[:1].isdigit() and " " in word]


def test_every_example_means_the_same_in_every_system_and_after_every_switch(desk):
    forms = desk.open().page.evaluate(SWEEP)
    assert len(forms) > len(CALCULATIONS) + len(FITTINGS)
    for form in forms:
        name, expected = form["name"], in_si(form["name"], form["example"])
        for seen in form["seen"]:  # What is on the screen has five digits.
            assert in_si(name, seen) == pytest.approx(expected, rel=2e-3, abs=1e-9), seen
            if seen["units"] == "ip":
                assert [text for text in quantities_with_units(seen) if not text.endswith(("%", "ppm"))] == []
        # An example that is rounded for inch-pound work must not leave the range of its formula.
        assert warning_codes(name, form["rounded"]) <= warning_codes(name, form["example"]), form["rounded"]
        assert not re.search(r"\d\.\d{4}", json.dumps(form["rounded"]).replace("0.00", "0.")), form["rounded"]
        for typed, switched in form["switched"]:
            assert in_si(name, switched) == pytest.approx(in_si(name, typed), rel=1e-9, abs=1e-12), switched


# A field of Friction drop, a unit system, what is typed there, and what stands there after a switch to the other one.
SPELLINGS = [
    ("flow", "ip", "1,200", "566.34"),
    ("flow", "ip", "1 200 CFM", "566.34"),
    ("flow", "metric", "1800 m³/h", "1059.4"),
    ("flow", "metric", "1.800,5 m3/h", "1059.7"),
    # The service refuses these in metric work, and in inch-pound work it would take the comma for thousands.
    ("flow", "metric", "1,200", "1200 or 1.200 L/s"),
    ("length", "metric", "1,250 m", "1250 or 1.250 m"),
    ("length", "ip", "10' 6 1/2\"", "3.2131"),
    ("length", "metric", "800 mm", "2.6247"),
    ("length", "metric", "0,125", "0.4101"),
    ("temperature", "ip", "−4 °F", "-20"),
    ("diameter", "ip", '7½"', "190.5"),
    ("size", "ip", '24"x12"', "609.6x304.8"),
    ("size", "ip", "12ø", "Ø304.8"),
    ("size", "ip", "10/20", "254/508"),
    ("size", "ip", "12 x 7½", "304.8x190.5"),
    ("size", "metric", "1'016 X 254", "40x10"),
    ("size", "metric", "DN254", "Ø10"),
]


def test_a_value_is_converted_however_it_is_spelt(desk):
    converted = desk.open().page.evaluate(
        """async (cases) => {
            const [{ Contract }, { carried, shown }] = await Promise.all(
                ["contract", "units"].map((name) => import(`./static/${name}.js`)));
            const contract = new Contract(await (await fetch("openapi.json")).json());
            const { fields } = contract.calculations.get("friction-drop");
            return cases.map(([name, from, text]) => {
                const [field, to] = [fields.find((one) => one.name === name), from === "ip" ? "metric" : "ip"];
                return shown(field, carried(field, text, from, to), to);
            });
        }""",
        SPELLINGS,
    )
    assert converted == [expected for *_, expected in SPELLINGS]


def test_every_kind_of_quantity_is_switched_as_the_service_reads_it(desk):
    """Some kinds, such as a price, are in no example."""
    cases = list(itertools.product(KINDS, UNIT_SYSTEMS, UNIT_SYSTEMS))
    switched = desk.open().page.evaluate(
        """async (cases) => {
            const { carried, shown } = await import("./static/units.js");
            return cases.map(([kind, from, to]) => {
                const sent = carried({ kind }, "250", from, to);
                return [sent, shown({ kind }, sent, to)];
            });
        }""",
        cases,
    )
    for (name, before, after), (sent, seen) in zip(cases, switched, strict=True):
        kind = KINDS[name]
        number, unit = read_quantity(sent, kind.dimension)
        typed = kind.units[before].to_si(250.0)
        assert (unit or kind.units[after]).to_si(number) == typed, sent
        assert kind.units[after].to_si(float(seen)) == pytest.approx(typed, rel=1e-4), sent


def test_links_examples_and_the_size_series_in_inch_pound_units(desk):
    page, remark = desk.page, desk.page.locator(".series-note")
    assert desk.open().number("diameter") == 500
    assert desk.choose("IP").number("diameter") == 20
    expect(remark).to_contain_text("from EN 1506 to Inch")
    assert desk.choose("Metric").number("diameter") == 500
    expect(remark).to_be_hidden()

    desk.choose("IP").press("Keep EN 1506")
    assert desk.settle().number("diameter") == 19.69
    assert desk.choose("SI").choose("IP").number("diameter") == 19.69
    expect(remark).to_contain_text("EN 1506 has metric sizes")
    desk.press("Example")
    assert desk.settle().number("diameter") == 20
    expect(desk.field("flow")).to_have_value("2500")
    desk.choose("Metric").fill(flow="1,200").choose("IP")
    expect(desk.notes("flow")).to_have_text("Flow is '1200 or 1.200 L/s'. Write one of those.")
    assert desk.open("duct-size?units=ip&flow=2000&velocity=1000&aspect_ratio=2&series=inch").choose("Metric")
    expect(desk.field("series")).to_have_value("en1505")

    desk.open("sheet-metal").choose("IP").page.go_back()
    expect(desk.field("series")).to_have_value("inch")
    expect(page.get_by_role("radio", name="IP")).to_be_checked()

    desk.open("fitting-loss").field("fitting").select_option("vaned_elbow")
    expect(desk.field("size")).to_have_value("16x12")

    desk.choose("SI").open("friction-drop?units=IP&flow=1000&diameter=12")
    expect(page.get_by_role("radio", name="IP")).to_be_checked()
    assert desk.number("velocity") == 1273  # 1000 cfm through π/4 ft².
    desk.open("friction-drop?units=imperial&flow=7&diameter=12")
    expect(page.locator("main > .warning")).to_contain_text("its values are left out")
    expect(desk.field("flow")).to_have_value("1000")
