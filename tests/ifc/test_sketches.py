"""Models with the habits of other exporters, against documents typed apart from them."""

import math

import pytest
from ifcopenshell.api.system import add_port

from ductwise.ifc import import_ifc
from ductwise.ifc.answer import EXAMPLE
from ductwise.systems import analyze
from tests.ifc.builder import Model, named, short
from tests.ifc.networks import DOWN, EAST, NORTH, office, office_document
from tests.ifc.sketch import Sketch
from tests.ifc.support import codes, imported, sections, warning
from tests.support.checks import faults

HALF = math.sqrt(0.5)


def ahead(distance, aside=0.0):
    """From the end of a bend of 45° and a radius of 0.6 m."""
    return (6 + 0.6 * HALF + (distance - aside) * HALF, 0.6 * (1 - HALF) + (distance + aside) * HALF, 0)


def shop(ports, bodies, order):
    """A bend of 45°, then a tee with a reducer straight on it. `order` is -1 to draw and link against the air."""
    model = Sketch(ports, bodies)
    model.add("IfcFan", "ahu")
    model.add("IfcDuctFitting", "bend", "BEND", **({} if bodies else {"Angle": 45.0, "BendRadius": 600.0}))
    model.add("IfcDuctFitting", "tee", "JUNCTION")
    model.add("IfcDuctFitting", "reducer", "TRANSITION", Length=300.0)
    for name, size, *ends in (
        ("main", 0.4, (0, 0, 0), (6, 0, 0)),
        ("trunk", 0.4, ahead(0), ahead(5)),
        ("branch", 0.2, ahead(5.25, 0.3), ahead(5.25, 3.3)),
        ("onward", 0.315, ahead(5.8), ahead(15.8)),
    ):
        model.duct(name, *ends[::order], size)
    model.add("IfcAirTerminal", "near", AirFlowRate=0.15, PressureDrop=20.0)
    model.add("IfcAirTerminal", "far", AirFlowRate=0.45, PressureDrop=35.0)
    for *pair, point in (
        ("ahu", "main", (0, 0, 0)),
        ("main", "bend", (6, 0, 0)),
        ("bend", "trunk", ahead(0)),
        ("trunk", "tee", ahead(5)),
        ("tee", "branch", ahead(5.25, 0.3)),
        ("branch", "near", ahead(5.25, 3.3)),
        ("tee", "reducer", ahead(5.5)),
        ("reducer", "onward", ahead(5.8)),
        ("onward", "far", ahead(15.8)),
    )[::order]:
        model.link(*pair, point)
    return model


def shop_document(fitting_lengths):
    elbow = {"fitting": "radius_elbow", "angle": 45, "radius_ratio": 1.5}
    taper = {"fitting": "gradual_contraction", "length": 0.3, "outlet_diameter": 0.315}
    rows = [
        ("main", "fan", "a", 0.4, 11 + fitting_lengths, [elbow], {}),
        ("near", "a", "d1", 0.2, 3, [{"fitting": "diverging_junction"}], {"flow": 0.15, "equipment_pressure_drop": 20}),
        ("run", "a", "b", 0.4, 0, [{"fitting": "diverging_junction", "path": "straight"}, taper], {}),
        ("far", "b", "d2", 0.315, 10, [], {"flow": 0.45, "equipment_pressure_drop": 35}),
    ]
    keys = ("id", "from_node", "to_node", "diameter", "length", "fittings")
    return {"sections": [dict(zip(keys, row, strict=True)) | more for *row, more in rows]}


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("bodies", [False, True])
@pytest.mark.parametrize("ports", ["unplaced", "at_origin", "unturned"])
def test_ports_that_are_not_placed_or_not_turned(ports, bodies, order):
    measured = bodies or ports == "unturned"
    expected = analyze(shop_document(1.2 * math.tan(math.pi / 8) + 0.25 * measured))
    (system,) = imported(shop(ports, bodies, order)).systems
    found = analyze(system)
    for name in ("near", "far"):
        loss = expected.terminals[name].path_pressure_drop
        assert found.terminals[named(name)].path_pressure_drop == pytest.approx(loss, rel=1e-4)


def run(model, name, *between, **terminal):
    """A fan, a duct, what is between, another duct and a terminal."""
    model.add("IfcFan", f"{name}Fan")
    model.duct(f"{name}1", (0, 0, 0), (5, 0, 0))
    model.duct(f"{name}2", (6, 0, 0), (9, 0, 0))
    model.add("IfcAirTerminal", f"{name}End", **terminal)
    model.chain(f"{name}Fan", f"{name}1", *between, f"{name}2", f"{name}End")
    return model


def test_ports_that_are_all_at_the_origin_do_not_meet():
    model = Sketch("at_origin")
    for name in "ab":
        run(model, name, AirFlowRate=0.1).port(f"{name}Fan")
    model.add("IfcAirTerminal", "stray")
    model.port("stray")
    result = imported(model)
    assert [analyze(system).flow for system in result.systems] == [0.1, 0.1]
    assert codes(result.skipped) == {("stray", "not_connected")}


def test_a_fitting_of_which_nothing_is_known_is_said_to_have_no_loss():
    model = Sketch()
    model.add("IfcDuctFitting", "piece")
    assert ("piece", "fitting_unknown") in codes(imported(run(model, "a", "piece")).assumptions)


def test_a_bend_that_is_not_drawn_may_have_its_angle_in_its_name():
    model = Sketch()
    model.add("IfcDuctFitting", "bend", label="Bogen 200 30°")
    assert sections(imported(run(model, "a", "bend")))["bend"]["fittings"][0]["angle"] == 30


@pytest.mark.parametrize(("unit", "angle"), [("degree", 60.0), (None, math.pi / 3), (None, 60.0)])
def test_a_stated_angle_is_in_degrees_or_radians(unit, angle):
    model = Sketch()
    if unit:
        model.declare(unit)
    model.add("IfcDuctFitting", "bend", BendAngle=model.file.createIfcPlaneAngleMeasure(angle))
    assert sections(imported(run(model, "a", "bend")))["bend"]["fittings"][0]["angle"] == 60


def test_a_filters_resistance_is_its_loss():
    model = Sketch()
    model.add("IfcFilter", "filter", InitialResistance=60.0, FinalResistance=180.0)
    result = imported(run(model, "a", "filter"))
    assert sections(result)["filter"]["equipment_pressure_drop"] == 180
    assert warning(result, "bare_pressure_drop")


@pytest.mark.parametrize("whose", [0, 1], ids=["the duct's", "the terminal's"])
def test_a_flow_on_either_port_goes_before_the_types(whose):
    model = Sketch()
    model.duct("duct", (0, 0, 0), (5, 0, 0))
    model.add("IfcAirTerminal", "grille")
    model.type("grille", NominalAirFlowRate=0.2)
    model.describe(model.link("duct", "grille")[whose], VolumetricFlowRate=0.07)
    assert sections(imported(model))["grille"]["flow"] == 0.07


def fan_with_two_sides(supplies, returns, unit="IfcFan", kinds=(None, None)):
    model = Sketch()
    model.add(unit, "ahu")
    for side, count, kind in (("sup", supplies, kinds[0]), ("ret", returns, kinds[1])):
        model.duct(side, (0, 0, 0), (5, 0, 0), 0.3)
        model.link("ahu", side)
        for number in range(count):
            model.add("IfcAirTerminal", f"{side}{number}", kind, AirFlowRate=0.3 / count)
            model.link(side, f"{side}{number}")
    return model


@pytest.mark.parametrize(("supplies", "returns"), [(1, 9), (9, 1), (3, 3)])
@pytest.mark.parametrize("names", [("Supply", "Return"), ("Supply", None), (None, "Return"), ("Fresh air", "Extract")])
def test_supply_and_return_round_one_fan_go_by_their_names(supplies, returns, names):
    model = fan_with_two_sides(supplies, returns)
    for name, side in zip(names, ("sup", "ret"), strict=True):
        if name:
            model.system(name, side)
    (system,) = imported(model, open_ends="closed").systems
    found = analyze(system)
    assert found.flow == pytest.approx(0.3)
    assert [short(step)[:3] for step in (found.critical_path[0], found.critical_path[-1])] == ["ret", "sup"]


@pytest.mark.parametrize("unit", ["IfcFan", "IfcUnitaryEquipment"])
@pytest.mark.parametrize(("supplies", "returns"), [(1, 9), (3, 3)])
def test_with_no_names_the_air_leaves_by_the_diffusers_and_returns_by_the_grilles(unit, supplies, returns):
    found = sections(imported(fan_with_two_sides(supplies, returns, unit, ("DIFFUSER", "GRILLE"))))
    assert (found["sup"]["from_node"], found["ret"]["to_node"]) == (named("ahu"), named("ahu"))


def test_each_outlet_of_an_air_handler_can_be_reversed_alone():
    text = fan_with_two_sides(2, 2, "IfcUnitaryEquipment", ("DIFFUSER", "DIFFUSER")).text()
    result = import_ifc(text)
    assert analyze(result.systems[0]).flow == pytest.approx(0.6)
    assert {("sup", "direction"), ("ret", "direction")} <= codes(result.choices)
    assert analyze(import_ifc(text, reverse=named("ret")).systems[0]).flow == pytest.approx(0.3)


@pytest.mark.parametrize("order", [1, -1])
def test_branches_on_unplaced_ports_leave_a_duct_where_their_bodies_do(order):
    model = Sketch(bodies=True)
    model.add("IfcFan", "ahu")
    model.duct("feed", (-3, 0, 0), (0, 0, 0), 0.4)
    model.duct("trunk", *((0, 0, 0), (10, 0, 0))[::order], 0.4)
    model.duct("side", *((3, 0.2, 0), (5, 2.2, 0))[::order])
    model.duct("tail", (10, 0, 0), (12, 0, 0), 0.4)
    for pair in (("trunk", "side"), ("trunk", "tail"), ("feed", "trunk"), ("ahu", "feed")):
        model.link(*pair)
    result = imported(model, default_flow=0.1)
    flows = analyze(result.systems[0]).sections
    pieces = [section for name, section in sections(result).items() if name in ("trunk", "trunk:2")]
    assert {(piece["length"], round(flows[piece["id"]].flow, 6)) for piece in pieces} == {(3, 0.2), (7, 0.1)}
    assert sections(result)["side"]["fittings"][0]["angle"] == 45


def test_a_body_connects_a_fitting_whose_ports_are_neither_placed_nor_linked():
    model = office(ports="none")
    for name in ("bend", "tee", "far", "main"):
        add_port(model.file, model.elements[name])
    expected = analyze(office_document()).total_pressure
    assert analyze(imported(model).systems[0]).total_pressure == pytest.approx(expected, rel=1e-4)


def test_fresh_air_runs_towards_its_diffusers():
    model = run(Sketch(), "a", kind="DIFFUSER")
    model.system("Fresh Air 1", "a1", "a2", "aEnd")
    assert sections(imported(model))["a1"]["from_node"] == named("aFan")


@pytest.mark.parametrize(
    ("unit", "size", "width"), [("ft", "24x12", 0.6096), ("ft", "60x50", 1.524), ("m", "400x200", 0.4)]
)
def test_a_size_written_with_no_unit_is_in_inches_or_millimetres_as_the_file_is(unit, size, width):
    model = Model("IFC4", unit, bodies="none")
    model.duct("duct", (0, 0, 0), (5, 0, 0), Size=size)
    assert sections(imported(model))["duct"]["width"] == pytest.approx(width)


def test_a_length_that_is_not_the_stated_one_is_said_to_be():
    model = Model()
    model.duct("duct", (0, 0, 0), (5, 0, 0), Length=7.0)
    model.duct("other", (0, 5, 0), (5, 5, 0), Length=5.0)
    assert {name for name, code in codes(imported(model).assumptions) if code == "length_conflict"} == {"duct"}


@pytest.mark.parametrize(
    "written", [rb"L\X2\00FC\X0\ftung", rb"L\X\FCftung", "Lüftung".encode(), "Lüftung".encode("cp1252")]
)
def test_a_name_is_read_however_it_is_encoded(written):
    result = import_ifc(EXAMPLE.encode().replace(b"'Duct'", b"'" + written + b"'"))
    assert result.systems[0]["sections"][0]["name"] == "Lüftung"


@pytest.mark.parametrize("intake", [False, True])
def test_ducts_that_are_capped_all_round_are_warned_of(intake):
    model = Model()
    model.add("IfcFan", "ahu", ((-1, 0, 0), EAST), ((0, 0, 0), EAST))
    model.duct("duct", (0, 0, 0), (5, 0, 0))
    model.add("IfcDuctFitting", "cap", ((5, 0, 0), EAST))
    if intake:
        model.duct("intake", (-4, 0, 0), (-1, 0, 0))
    result = imported(model, default_flow=0.1)
    assert warning(result, "no_air")


def ring():
    model = Sketch()
    model.add("IfcFan", "ahu")
    for name, length in (("feed", 2), ("short", 3), ("long", 20), ("longer", 10)):
        model.duct(name, (0, 0, 0), (length, 0, 0))
    for name in ("split", "join"):
        model.add("IfcDuctFitting", name, "JUNCTION")
    model.add("IfcAirTerminal", "grille", AirFlowRate=0.1)
    model.chain("ahu", "feed", "split", "short", "join", "grille")
    model.chain("split", "long", "longer", "join")
    return model


@pytest.mark.parametrize(("shut", "used"), [("short", "long"), ("long", "short"), ("longer", "short")])
def test_the_caller_says_where_a_loop_is_shut(shut, used):
    result = imported(ring(), closed=named(shut))
    flows = analyze(result.systems[0]).sections
    assert (flows[named(shut)].flow, flows[named(used)].flow) == (0, pytest.approx(0.1))
    assert "loop_cut" not in {choice["code"] for choice in result.choices}


def test_a_loops_cut_is_a_choice_whose_override_moves_it():
    (choice,) = (entry for entry in imported(ring()).choices if entry["code"] == "loop_cut")
    option, _, value = choice["override"].partition("=")
    flows = analyze(imported(ring(), **{option: value}).systems[0]).sections
    assert flows[named("long")].flow == pytest.approx(0.1)
    assert faults(import_ifc, model=ring().text(), closed=named("feed")) == {("closed", "unknown_element")}


def test_a_plain_real_from_revit_is_no_pressure_drop():
    model = run(Sketch(), "a", PressureDrop=12.0)
    model.file.createIfcApplication(ApplicationFullName="Autodesk Revit 2024 (ENU)")
    assert ("aEnd", "plain_opening") in codes(imported(model).assumptions)


@pytest.mark.parametrize("told_by", ["the fan's name", "the ports' system type"])
def test_an_extract_system_with_no_system(told_by):
    model = run(Sketch(), "a")
    if told_by == "the fan's name":
        model.elements["aFan"].Name = "Extract fan 1"
    else:
        for port in model.file.by_type("IfcDistributionPort"):
            port.SystemType = "EXHAUST"
    assert sections(imported(model))["a1"]["to_node"] == named("aFan")


@pytest.mark.parametrize(("name", "flow"), [("Supply Air Flow", 0.36), ("Airflow_CMH", 0.0001)])
def test_more_names_for_a_flow(name, flow):
    assert sections(imported(run(Sketch(), "a", **{name: 0.36})))["aEnd"]["flow"] == flow


@pytest.mark.parametrize("ports", ["unlinked", "none"])
@pytest.mark.parametrize("order", [1, -1])
def test_three_ducts_that_end_in_one_point_are_a_junction(ports, order):
    model = Model(ports=ports)
    model.add("IfcFan", "ahu", None, ((0, 0, 0), EAST))
    model.duct("main", (0, 0, 0), (5, 0, 0), 0.3)
    for name, end, way, size in (("on", (9, 0, 0), EAST, 0.3), ("side", (5, 4, 0), NORTH, 0.2))[::order]:
        model.duct(name, (5, 0, 0), end, size)
        model.terminal(f"{name}End", end, way, size=size, Flow=0.1, PressureDrop=10)
    legs = [
        {"id": name, "from_node": "a", "to_node": name, "diameter": size, "length": 4, "flow": 0.1}
        | {"fittings": [{"fitting": "diverging_junction", "path": path}], "equipment_pressure_drop": 10}
        for name, size, path in (("on", 0.3, "straight"), ("side", 0.2, "branch"))
    ]
    main = {"id": "main", "from_node": "fan", "to_node": "a", "diameter": 0.3, "length": 5}
    (system,) = imported(model).systems
    assert analyze(system).total_pressure == pytest.approx(analyze({"sections": [main, *legs]}).total_pressure)


@pytest.mark.parametrize("grille", [{}, {"Width": 0.3, "Height": 0.1}])
def test_a_collar_of_any_name_and_a_grille_in_the_side_of_a_duct_with_no_ports(grille):
    model = Model(ports="none")
    model.add("IfcFan", "ahu", None, ((0, 0, 0), EAST))
    model.duct("trunk", (0, 0, 0), (10, 0, 0), (0.6, 0.3))
    model.add("IfcDuctFitting", "collar", ((3, 0.3, 0), NORTH), ((3, 0.4, 0), NORTH))
    model.duct("branch", (3, 0.4, 0), (3, 4, 0))
    model.terminal("end", (3, 4, 0), NORTH, Flow=0.1)
    model.terminal("grille", (7, 0, -0.15), DOWN, Flow=0.1, **grille)
    result = imported(model, open_ends="closed")
    assert [analyze(system).flow for system in result.systems] == [0.2]
    assert sections(result)["grille"]["width"] == grille.get("Width", 0.6)
    assert (("grille", "size_guessed") in codes(result.assumptions)) == (not grille)


def test_a_branch_on_the_port_of_a_ducts_end_leaves_at_that_end():
    model = run(Sketch(), "a")
    model.duct("side", (0, 0, 0), (4, 0, 0))
    outlet = model.file.by_type("IfcDistributionPort")[2]
    model.file.createIfcRelConnectsPorts(named("link"), RelatingPort=outlet, RelatedPort=model.port("side"))
    result = imported(model, default_flow=0.1)
    assert (sections(result)["a1"]["length"], analyze(result.systems[0]).sections[named("a1")].flow) == (5, 0.2)
