"""Connecting and orienting, on models of our own."""

import pytest

from ductwise.ifc import import_ifc
from ductwise.systems import analyze, simulate, size
from tests.ifc.builder import Model, named, short
from tests.ifc.large import large_model
from tests.ifc.networks import DOWN, EAST, NORTH, SOUTH, office, office_document
from tests.ifc.support import codes, imported, sections, straight_length
from tests.support.checks import faults

WEST = (-1, 0, 0)


@pytest.mark.parametrize(
    ("schema", "unit", "style"),
    [
        ("IFC2X3", "mm", {}),
        ("IFC4", "ft", {}),
        ("IFC4X3", "m", {"backwards": True}),
        ("IFC4", "mm", {"ports": "unlinked"}),
        ("IFC2X3", "ft", {"ports": "none"}),
        ("IFC4", "mm", {"ports": "none", "bodies": "faceted"}),
    ],
)
def test_a_model_gives_the_fan_pressure_of_the_equivalent_document(schema, unit, style):
    result = imported(office(schema, unit, **style))
    (system,) = result.systems
    found, expected = analyze(system), analyze(office_document())
    assert found.total_pressure == pytest.approx(expected.total_pressure, rel=1e-4)
    assert found.flow == pytest.approx(0.4)
    assert " ".join(map(short, found.critical_path)) == "main bend trunk tee reducer onward damper far"
    near = found.terminals[named("near")].path_pressure_drop
    assert near == pytest.approx(expected.terminals["near"].path_pressure_drop, rel=1e-4)
    assert ("joined_by_position" in {entry["code"] for entry in result.assumptions}) == ("ports" in style)


@pytest.mark.parametrize("how", ["by its name", "by the caller"])
def test_the_same_model_as_an_extract_system(how):
    model = office()
    if how == "by its name":
        model.system("Abluft 1")
    (system,) = imported(model, reverse=[named("bend")] if how == "by the caller" else None).systems
    expected = analyze(office_document(extract=True)).total_pressure
    assert analyze(system).total_pressure == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("units", "diameter", "pascals"), [("metric", 315, 1), ("ip", 315 / 25.4, 248.84)])
def test_the_systems_come_in_the_callers_units(units, diameter, pascals):
    result = imported(office(), units=units)
    assert sections(result)["main"]["diameter"] == pytest.approx(diameter)
    expected = analyze(office_document()).total_pressure
    assert analyze(result.systems[0]).total_pressure * pascals == pytest.approx(expected, rel=1e-4)


def test_a_section_carries_its_name_storey_and_system():
    model = office()
    model.system("Supply 1")
    result = imported(model)
    assert result.systems[0]["name"] == "Supply 1"
    main = sections(result)["main"]
    assert (main["id"], main["name"]) == (named("main"), "main")
    assert main["tags"] == ["segment", "class:IfcDuctSegment", "storey:Level 1", "system:Supply 1"]


def tapped(**style):
    """A trunk from a fan with branches at 2 m and, on both sides, at 7 m. Its far end has no port."""
    model = Model(**style)
    model.add("IfcFan", "ahu", None, ((0, 0, 0), EAST))
    model.duct("trunk", (0, 0, 0), (10, 0, 0), (0.6, 0.3), open_end=True)
    for name, x, way in (("a", 2, NORTH), ("b", 7, NORTH), ("c", 7, SOUTH)):
        start, end = (x, 0.3 * way[1], 0), (x, 3 * way[1], 0)
        if model.ports == "linked":
            model.port("trunk", start, way)
        model.duct(name, start, end)
        model.terminal(f"{name}Grille", end, way, Flow=0.1)
    return model


@pytest.mark.parametrize("ports", ["linked", "unlinked", "none"])
def test_a_duct_is_split_where_branches_leave_its_side(ports):
    result = imported(tapped(ports=ports), open_ends="closed")
    found = sections(result)
    assert [found[name]["length"] for name in ("trunk", "trunk:2", "trunk:3")] == [2, 5, 3]
    assert found["a"]["fittings"] == [{"fitting": "diverging_junction", "path": "branch", "angle": 90}]
    assert found["trunk:2"]["fittings"][0]["path"] == "straight"
    flows = analyze(result.systems[0]).sections
    assert [flows[named("trunk") + part].flow for part in ("", ":2", ":3")] == pytest.approx([0.3, 0.2, 0])


def test_an_open_end_stands_as_a_terminal_until_it_is_closed():
    text, end = tapped().text(), named("trunk") + ":3"
    result = import_ifc(text)
    assert [(entry["id"], entry["field"]) for entry in result.missing] == [(end, "flow")]
    assert [choice["override"] for choice in result.choices if choice["code"] == "open_end"] == [f"closed={end}"]
    assert analyze(import_ifc(text, closed=[end]).systems[0]).flow == pytest.approx(0.3)
    assert analyze(import_ifc(text, flows={end: "50 L/s"}).systems[0]).flow == pytest.approx(0.35)


def test_a_cap_passes_no_air_and_a_tees_free_leg_does():
    model = Model()
    model.add("IfcFan", "ahu", None, ((0, 0, 0), EAST))
    model.duct("main", (0, 0, 0), (4, 0, 0))
    model.add("IfcDuctFitting", "tee", ((4, 0, 0), EAST), ((4.4, 0, 0), EAST), ((4.2, 0.2, 0), NORTH))
    model.add("IfcDuctFitting", "stop", ((4.4, 0, 0), EAST))
    result = imported(model, default_flow=0.1)
    assert (sections(result)["stop"]["flow"], sections(result)["tee:leg1"]["flow"]) == (0, 0.1)
    assert analyze(result.systems[0]).flow == 0.1


def test_a_run_with_no_fan_is_rooted_at_its_wide_end_or_where_the_caller_says():
    model = Model()
    model.duct("narrow", (0, 0, 0), (4, 0, 0), 0.2)
    model.duct("wide", (4, 0, 0), (9, 0, 0), 0.3)
    model.system("Supply")
    result = imported(model, default_flow=0.1)
    assert ("wide", "no_fan") in codes(result.choices)
    assert sections(result)["wide"]["fittings"] == [{"fitting": "sudden_contraction", "outlet_diameter": 0.2}]
    other = sections(imported(model, default_flow=0.1, fan=named("narrow")))
    assert (other["narrow"]["from_node"], other["narrow"]["fittings"][0]["fitting"]) == ("fan", "sudden_enlargement")


def test_an_intake_has_the_flow_of_the_rooms_whatever_the_ports_say():
    model = office(backwards=True)
    model.port("ahu", (-1, 0, 3), EAST, outflow=False)
    model.duct("intake", (-4, 0, 3), (-1, 0, 3), 0.4)
    model.terminal("louvre", (-4, 0, 3), WEST, kind="LOUVRE")
    result = imported(model, default_flow=0.05)
    assert (sections(result)["louvre"]["flow"], sections(result)["intake"]["to_node"]) == (0.4, named("ahu"))
    assert ("louvre", "balanced_flow") in codes(result.choices)
    assert analyze(result.systems[0]).flow == pytest.approx(0.4)


def test_an_air_handler_with_two_streams_makes_two_systems():
    model = Model(backwards=True)
    ways = {"oda": (0, -1), "sup": (0, 1), "eta": (1, 1), "eha": (1, -1)}
    model.add("IfcUnitaryEquipment", "ahu", *(((x, y, 0), EAST) for y, x in ways.values()))
    for name, (y, x) in ways.items():
        model.duct(name, (x, y, 0), (5 * x, y, 0))
        model.system(name.upper(), [name])
    result = imported(model, default_flow=0.1)
    paths = {tuple(short(step) for step in analyze(system).critical_path) for system in result.systems}
    assert paths == {("oda", "sup"), ("eta", "eha")}


def test_a_loop_is_cut_and_said_to_be():
    model = Model()
    model.add("IfcFan", "ahu", None, ((0, 0, 0), EAST))
    model.duct("feed", (0, 0, 0), (2, 0, 0))
    model.add("IfcDuctFitting", "split", ((2, 0, 0), EAST), ((3, 1, 0), NORTH), ((3, -1, 0), SOUTH))
    model.duct("left", (3, 1, 0), (8, 1, 0))
    model.duct("right", (3, -1, 0), (8, -1, 0))
    model.add("IfcDuctFitting", "join", ((8, 1, 0), SOUTH), ((8, -1, 0), SOUTH), ((8, 0, -1), DOWN))
    model.terminal("grille", (8, 0, -1), DOWN, Flow=0.1)
    result = imported(model)
    assert "loop_cut" in {notice.code for notice in result.warnings}
    assert analyze(result.systems[0]).flow == pytest.approx(0.1)
    assert straight_length(result.systems) == 12


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_pipes_and_cable_trays_never_become_ducts_even_where_they_are_linked_to_one(schema):
    model = Model(schema)
    model.duct("air", (0, 0, 0), (4, 0, 0))
    model.duct("water", (4, 0, 0), (8, 0, 0), ifc_class="IfcPipeSegment", label="Duct drain")
    model.duct("tray", (-4, 0, 0), (0, 0, 0), (0.6, 0.1), ifc_class="IfcCableCarrierSegment")
    model.duct("plain", (0, 5, 0), (4, 5, 0), ifc_class="IfcFlowSegment", label="Pipe Types:Default")
    model.duct("blank", (0, 6, 0), (4, 6, 0), ifc_class="IfcFlowSegment")
    model.duct("untyped", (0, 7, 0), (4, 7, 0), ifc_class="IfcFlowSegment", label="Round Duct:Taps")
    result = imported(model)
    assert (set(sections(result)), result.skipped) == ({"air", "untyped"}, [])
    assert "untyped_segments" in {notice.code for notice in result.warnings}


def test_what_is_connected_to_nothing_is_skipped_with_its_reason():
    model = office()
    model.terminal("stray", (50, 0, 0), DOWN)
    model.add("IfcDuctSegment", "ghost")
    result = imported(model)
    assert codes(result.skipped) == {("stray", "not_connected"), ("ghost", "not_measured")}
    assert (result.model["duct_elements"], result.model["imported"]) == (12, 10)


def test_two_elements_with_one_id_both_get_a_section():
    model = office()
    model.elements["trunk"].GlobalId = named("main")
    assert len(analyze(imported(model).systems[0]).sections) == 10


@pytest.mark.parametrize(
    "options", [{"flows": {named("main"): 1}}, {"fan": named("bend")}, {"closed": "x"}, {"reverse": "x"}]
)
def test_an_override_that_would_change_nothing_is_refused(options):
    assert faults(import_ifc, model=office().text(), **options) == {(*options, "unknown_element")}


def test_the_benchmarks_model_is_one_that_can_be_analysed():
    result = import_ifc(large_model(1503).encode(), default_flow=0.02, open_ends="closed")
    assert [analyze(system).flow for system in result.systems] == pytest.approx([10, 0.02])


def test_a_return_grille_on_supply_ducts_is_warned_of():
    model = office()
    model.system("Return 1", ["near"])
    model.system("Supply 1", ["main", "bend", "far"])
    result = imported(model)
    assert ("near", "mixed_streams") in codes(result.assumptions)
    assert "mixed_streams" in {notice.code for notice in result.warnings}


def test_proxies_are_known_by_their_names():
    model = Model()
    model.add("IfcBuildingElementProxy", "unit", None, ((0, 0, 0), EAST), label="AHU-1")
    model.duct("duct", (0, 0, 0), (4, 0, 0))
    model.add("IfcBuildingElementProxy", "flap", ((4, 0, 0), EAST), ((4.2, 0, 0), EAST), label="Balancing Damper")
    model.terminal("grille", (4.2, 0, 0), EAST)
    result = imported(model)
    assert ("unit", "class_guessed") in codes(result.assumptions)
    assert sections(result)["flap"]["fittings"] == [{"fitting": "butterfly_damper"}]


def test_a_fan_that_blows_into_the_side_of_a_header():
    model = Model()
    model.add("IfcFan", "ahu", None, ((4, 0, 0), NORTH))
    model.duct("header", (0, 0, 0), (10, 0, 0))
    model.port("header", (4, 0, 0), NORTH, outflow=False)
    result = imported(model, default_flow=0.1)
    arms = [sections(result)[name] for name in ("header", "header:2")]
    assert [(arm["length"], arm["fittings"][0]["fitting"]) for arm in arms] == [
        (length, "diverging_bullhead") for length in (4, 6)
    ]
    assert analyze(result.systems[0]).flow == pytest.approx(0.2)


def test_ducts_go_on_past_a_terminal_in_line():
    model = Model()
    model.add("IfcFan", "ahu", None, ((0, 0, 0), EAST))
    model.duct("main", (0, 0, 0), (4, 0, 0))
    model.add("IfcDuctFitting", "tee", ((4, 0, 0), EAST), ((4.4, 0, 0), EAST), ((4.2, 0.2, 0), NORTH))
    model.terminal("side", (4.2, 0.2, 0), NORTH, Flow=0.01)
    model.add("IfcAirTerminal", "slot", ((4.4, 0, 0), EAST), ((5, 0, 0), EAST), Flow=0.02)
    model.duct("tail", (5, 0, 0), (8, 0, 0))
    model.terminal("last", (8, 0, 0), EAST, Flow=0.04)
    flows = analyze(imported(model).systems[0]).sections
    assert [flows[named(name)].flow for name in ("main", "slot", "tail")] == pytest.approx([0.07, 0.02, 0.04])


def test_size_and_simulate_take_an_imported_system_and_a_closed_end_stays_shut():
    (system,) = imported(tapped(), open_ends="closed").systems
    design = analyze(system)
    sized = size(system | {"sizing": {"method": "equal_friction", "friction_rate": 1}})
    assert sized.total_pressure == pytest.approx(design.total_pressure)
    running = simulate(system | {"fans": [system["fans"][0] | {"total_pressure": design.total_pressure}]})
    assert running.sections[named("trunk") + ":3"].flow == 0
    assert running.sections[named("trunk")].flow == pytest.approx(0.3, rel=0.05)


def test_ends_that_touch_the_sides_of_ducts_are_never_joined_into_a_loop():
    model = Model(ports="unlinked")
    model.duct("south", (0, 0, 0), (9, 0, 0))
    model.duct("north", (0, 4, 0), (9, 4, 0))
    for name, x in (("first", 3), ("second", 6)):  # The rungs of a ladder, of which only one may join both rails.
        model.duct(name, (x, 0.1, 0), (x, 3.9, 0))
    result = imported(model, default_flow=0.1)
    joined = [short(entry["id"]) for entry in result.assumptions if entry["code"] == "joined_by_position"]
    assert (len(result.systems), sorted(joined)) == (1, ["first", "first", "second"])
    assert "loop_cut" not in {entry["code"] for entry in result.choices}
