"""The grid's edits of a document, run in the browser on many systems. The library judges what they give."""

import json
import random
from pathlib import Path

import pytest

import ductwise
from ductwise.errors import DuctwiseError
from tests.page.support import desk_at

OFFICE = json.loads((Path(__file__).parents[2] / "examples/office/office.json").read_text())
SETUP = """async () => {
    const load = (name) => import(`./static/${name}.js`);
    const get = async (path) => (await fetch(path)).json();
    const [{ Contract }, { Fittings }] = [await load("contract"), await load("fittings")];
    const calculation = new Contract(await get("openapi.json")).calculations.get("fitting-loss");
    window.catalogue = new Fittings(calculation, { si: (await get("v1/fittings")).fittings });
    window.isJunction = (one) => Boolean(catalogue.entry(one.fitting)?.junction);
    window.edits = { ...(await load("editor/grid/to_network")), ...(await load("editor/grid/network_edits")) };
}"""
TO_NETWORK = "async (run) => edits.toNetwork(run, 0, await edits.solveRun(run), catalogue).document"


@pytest.fixture(scope="module")
def page(browser, server):
    with desk_at(browser, server.url) as desk:
        desk.open("duct-size").page.evaluate(SETUP)
        yield desk.page


def duct(flow, size, *fittings, **more):
    return {"flow": flow, "size": size, "length": 10, "fittings": list(fittings), **more}


def tee(kind="diverging_junction", **more):
    return {"fitting": kind, **more}


BACK = {"air_side": "return"}
END = {"equipment_pressure_drop": 25}
RUNS = {
    "both sides, in inches": {
        "units": "ip",
        "sections": [
            {"flow": 400, "equipment_pressure_drop": 0.1, **BACK},
            duct(None, "12x10", tee("ER5-3"), **BACK),
            duct(4000, "30x18", **BACK),
            {},
            duct(None, "24x18", tee("CR3-1", count=2)),
            duct(2400, "20x14", tee("SR5-13", path="straight")),
            duct("400 cfm", "10x8", tee("SR5-13")),
            {"equipment_pressure_drop": 0.08},
        ],
    },
    "an exhaust": {
        "sections": [duct(200, "250", tee("converging_junction", path="straight"), **BACK), duct(500, "400", **BACK)],
        "fans": [{"open_discharge": True}],
    },
    "a stated leg": {"sections": [duct(900, "500"), duct(300, "250", tee(straight_size="400"), **END)]},
    "a stated merging branch": {
        "sections": [
            duct(300, "315", tee("converging_junction", path="straight", angle=45, branch_diameter=200), **BACK),
            duct(500, "400", **BACK),
        ]
    },
    "a cross": {"sections": [duct(900, "500"), duct(200, "250", tee("diverging_cross", other_branch_flow=200), **END)]},
    "a wye": {"sections": [duct(900, "500"), duct(400, "355", tee("diverging_wye"), **END)]},
    "only fittings": {"sections": [duct(900, "500x300"), {"fittings": [tee("radius_elbow")]}, END]},
    "default fittings": {"auto_fittings": True, "sections": [duct(900, "500"), duct(700, "400"), duct(200, "250")]},
    "diversity": {"sections": [duct(900, "500", diversity=0.8), duct(300, "250", tee(), **END)]},
    "heated air": {"sections": [duct(900, "500"), duct(None, "500", temperature=50), duct(300, "250", tee(), **END)]},
    "heated to the end": {"sections": [duct(900, "500"), duct(None, "500", temperature=50, **END)]},
    "mass flows": {"sections": [duct(None, "500", mass_flow=1.2), duct(None, "250", tee(), mass_flow=0.4, **END)]},
    "si": {"units": "si", "sections": [duct(0.9, "500"), duct(0.6, "400", tee(path="straight"), **END)]},
}


@pytest.mark.parametrize("name", RUNS)
def test_a_run_becomes_a_network_with_the_same_answer(page, name):
    run = {"units": "metric", **RUNS[name]}
    network = page.evaluate(TO_NETWORK, run)
    before = ductwise.systems.analyze({**run, "sections": [row for row in run["sections"] if row]})
    after = ductwise.systems.analyze(network)
    assert all("from_node" in row and "air_side" not in row for row in network["sections"])
    assert (after.flow, after.total_pressure) == pytest.approx((before.flow, before.total_pressure), rel=1e-5)
    listed = [row.pressure_drop for row in after.sections if not row.name]
    assert listed == pytest.approx([row.pressure_drop for row in before.sections], rel=1e-5)


def test_a_leg_that_is_worse_than_the_run_is_reported(page):
    merging = duct(200, "400", tee("converging_junction"), **BACK)
    run = {"units": "metric", "sections": [merging, duct(2000, "560", **BACK)]}
    assert ductwise.systems.analyze(run).sections[0].pressure_drop < 0
    overtaken = TO_NETWORK.replace(".document", ".isOvertaken")
    assert [page.evaluate(overtaken, one) for one in (run, {**run, **RUNS["a wye"]})] == [True, False]


def test_a_run_with_no_sizes_yet_keeps_its_flows(page):
    run = {
        "units": "metric",
        "sections": [{"flow": 900, "length": 5}, {"length": 5}, {"flow": "0.3 m3/s", "length": 5}],
    }
    sizing = {"method": "equal_friction", "friction_rate": 1}
    sized = ductwise.systems.size({**page.evaluate(TO_NETWORK, run), "sizing": sizing})
    assert list(sized.sections.column("flow")) == pytest.approx([900, 900, 600, 300])


EDIT = """([document, steps]) => steps.map(([name, pick]) => {
    const index = Math.floor(pick * document.sections.length);
    const edit = {
        delete: () => edits.deleteFromNetwork(document, index, isJunction),
        below: () => edits.addInSeries(document, index, true, isJunction),
        above: () => edits.addInSeries(document, index, false, isJunction),
        branch: () => edits.branchFrom(document, index),
        copy: () => edits.branchBeside(document, index, true),
    }[name];
    return (document = edit().document);
})"""


def completed(document):
    """With a size for each new row and a flow for each new terminal, as the user would go on to type."""
    rows = document["sections"]
    starts, ends = ({row[end] for row in rows} | {"fan"} for end in ("from_node", "to_node"))

    def whole(row):
        is_open = row["to_node"] not in starts or row["from_node"] not in ends
        return {**({} if "length" in row else {"diameter": 400}), **({"flow": 50} if is_open else {}), **row}

    return {**document, "sections": list(map(whole, rows))}


def refusals(document):
    try:
        ductwise.systems.analyze(document)
    except DuctwiseError as error:
        return {fault.code for fault in error.errors}
    return set()


@pytest.mark.parametrize("seed", range(6))
def test_any_edits_leave_a_network_that_has_an_answer(page, seed):
    chance = random.Random(seed)
    names = (
        ["delete"] * 18 if seed < 2 else chance.choices(["delete", "delete", "below", "above", "branch", "copy"], k=25)
    )
    steps = [[name, chance.random()] for name in names]
    for count, document in enumerate(page.evaluate(EDIT, [OFFICE, steps])):
        # A transition may lose the duct that it led to. That is for the user to settle, and is shown at its cell.
        assert refusals(completed(document)) <= {"no_transition"}, steps[: count + 1]


def test_a_row_of_a_ring_is_deleted_without_joining_its_nodes(page):
    ends = [("fan", "a"), ("a", "b"), ("a", "c"), ("b", "d"), ("c", "d"), ("d", "out")]
    ring = {"sections": [{"id": at, "from_node": a, "to_node": b} for at, (a, b) in enumerate(ends)]}
    [left] = page.evaluate(EDIT, [ring, [["delete", 3.5 / 6]]])
    assert left["sections"] == [row for row in ring["sections"] if row["id"] != 3]
