"""One small network as a model and, typed out apart from it, as a system document."""

from tests.ifc.builder import Model

EAST, NORTH, SOUTH, UP, DOWN = (1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)


def office(*arguments, flows=True, **style):
    """A fan, a trunk with a bend, and a tee to a near diffuser and, through a reducer and a damper, to a far one."""
    model, trunk = Model(*arguments, **style), 0.315
    model.add("IfcFan", "ahu", None, ((0, 0, 3), EAST), size=trunk)
    model.duct("main", (0, 0, 3), (8, 0, 3), trunk)
    model.add("IfcDuctFitting", "bend", ((8, 0, 3), EAST), ((8.4725, 0.4725, 3), NORTH), kind="BEND", size=trunk)
    model.duct("trunk", (8.4725, 0.4725, 3), (8.4725, 5, 3), trunk)
    tee = (((8.4725, 5, 3), NORTH), ((8.4725, 5.4, 3), NORTH), ((8.7, 5.2, 3), EAST))
    model.add("IfcDuctFitting", "tee", *tee, kind="JUNCTION", size=[trunk, trunk, 0.2])
    model.duct("branch", (8.7, 5.2, 3), (11.7, 5.2, 3), 0.2)
    near = {"AirFlowRate": 0.12} if flows else {}
    model.terminal("near", (11.7, 5.2, 3), EAST, kind="DIFFUSER", PressureDrop=18, **near)
    ports = (((8.4725, 5.4, 3), NORTH), ((8.4725, 5.7, 3), NORTH))
    model.add("IfcDuctFitting", "reducer", *ports, kind="TRANSITION", size=[trunk, 0.25])
    model.duct("onward", (8.4725, 5.7, 3), (8.4725, 20, 3), 0.25)
    model.add("IfcDamper", "damper", ((8.4725, 20, 3), NORTH), ((8.4725, 20.2, 3), NORTH), size=0.25)
    far = {"AirFlowRate": 0.28} if flows else {}
    model.terminal("far", (8.4725, 20.2, 3), NORTH, kind="DIFFUSER", size=0.25, PressureDrop=30, **far)
    return model


def office_document(extract=False):
    """As a designer would type it: four sections, with lengths to where the centre lines cross."""
    junction = "converging_junction" if extract else "diverging_junction"
    taper = {"fitting": "gradual_enlargement" if extract else "gradual_contraction", "length": 0.3}
    taper["outlet_diameter"] = 0.315 if extract else 0.25
    elbow, damper = {"fitting": "radius_elbow", "angle": 90, "radius_ratio": 1.5}, {"fitting": "butterfly_damper"}
    rows = [
        ("main", "fan", "a", 0.315, 8.4725 + 5.2, {"fittings": [elbow]}),
        ("near", "a", "d1", 0.2, 3, {"fittings": [{"fitting": junction}], "flow": 0.12, "equipment_pressure_drop": 18}),
        (
            "run",
            "a",
            "b",
            0.315,
            0,
            {"fittings": [{"fitting": junction, "path": "straight"}] + [taper] * (not extract)},
        ),
        ("far", "b", "d2", 0.25, 14.3, {"fittings": [damper] + [taper] * extract, "flow": 0.28}),
    ]
    rows[-1][-1]["equipment_pressure_drop"] = 30
    sections = [
        {"id": name, "from_node": (a, b)[extract], "to_node": (b, a)[extract], "diameter": size, "length": length}
        | more
        for name, a, b, size, length, more in rows
    ]
    return {"sections": sections, "fans": [{"node": "fan"}]}
