"""A fluid mechanics textbook's solved louvre problem, and five problems from its chapter that have no answers."""

import math

from tests.support.fan_curves import points
from tests.support.oracles import GRAVITY, circle_area, root, through

WATER = {"density": 1000, "viscosity": 0.001}
_FLOWS = [0, 0.006, 0.012, 0.018, 0.024, 0.030, 0.036]
PUMP_A = points(
    flow=_FLOWS, head=[22.6, 21.9, 20.3, 17.7, 14.2, 9.7, 3.9], total_efficiency=[0, 0.32, 0.74, 0.86, 0.85, 0.66, 0.28]
)
PUMP_B = points(
    flow=_FLOWS, head=[16.2, 13.6, 11.9, 11.6, 10.7, 9.0, 6.4], total_efficiency=[0, 0.14, 0.34, 0.6, 0.8, 0.8, 0.6]
)
RIG_PUMP = points(flow=[0, 0.006, 0.012, 0.018, 0.024, 0.027], head=[3.2, 3.13, 2.9, 2.42, 1.62, 0.98])
LIFT_PUMP = points(
    flow=[0, 0.012, 0.018, 0.024, 0.030, 0.036, 0.042],
    head=[22.6, 21.3, 19.4, 16.2, 11.6, 6.5, 0.6],
    total_efficiency=[0, 0.74, 0.86, 0.85, 0.7, 0.46, 0.08],
)
_FANNING = "The book's friction factors are Fanning's, a quarter of Darcy's."


def louvre(api):
    """A louvre in Ø250, closed from 60° to 30°"""
    duct, area = {"fitting": "louvre", "diameter": 0.25, "density": 1.2}, circle_area(0.25)
    k_60, k_30 = math.exp(60 / 180 - 1.25), math.exp(120 / 180 - 1.25)
    flow = 2 * math.sqrt(k_60 / k_30)
    wide = api.fitting_loss(**duct, angle=60, flow=2)
    narrow = api.fitting_loss(**duct, angle=30, pressure_drop=wide["pressure_drop"])
    why = "The solution rounds at each step."
    yield wide.figure("loss_coefficient", k_60, "0.4", label="60°: loss coefficient")
    yield wide.figure("reference_velocity", 2 / area, "40.73", label="60°: velocity")
    yield wide.figure("pressure_drop", k_60 * 0.6 * (2 / area) ** 2, "397.18", why, "60°: pressure drop")
    yield narrow.figure("loss_coefficient", k_30, "0.558", label="30°: loss coefficient")
    yield narrow.figure("reference_velocity", flow / area, "34.28", why, "30°: velocity")
    yield narrow.figure("flow", flow, "1.68", why, "30°: flow")


def _pumped(curve, lift, velocity_heads, diameter, abreast=1, in_line=1):
    """The flow of one pump, and the head of all."""
    head = through(curve, "head")

    def needed(flow):
        return lift + velocity_heads * (abreast * flow / circle_area(diameter)) ** 2 / (2 * GRAVITY)

    flow = root(lambda flow: in_line * head(flow) - needed(flow), 0, curve[-1]["flow"])
    return flow, needed(flow)


def _pipeline(api, name, curve, lift, length, notes, arrangement=None):
    pumps = {"count": 2, "arrangement": arrangement} if arrangement else {}
    abreast, in_line = (2 if arrangement == way else 1 for way in ("parallel", "series"))
    point = api.fan_operating_point(
        curve=curve, fixed_head=lift, diameter=0.1, length=length, fanning_friction_factor=0.005, **WATER, **pumps
    )
    each, head = _pumped(curve, lift, 4 * 0.005 * length / 0.1, 0.1, abreast, in_line)
    efficiency = float(through(curve, "total_efficiency")(each))
    power = 1000 * GRAVITY * abreast * each * head / efficiency
    yield point.figure("flow", abreast * each, why=notes[0], label=f"{name}: flow")
    yield point.figure("total_efficiency", efficiency, label=f"{name}: efficiency")
    yield point.figure("shaft_power", power, why=notes[1], label=f"{name}: power")


def two_pumps(api):
    """Which of two pumps for a lift of 3.2 m"""
    yield from _pipeline(api, "A", PUMP_A, 3.2, 21, (f"{_FANNING} Only the pipe's friction is counted.", ""))
    yield from _pipeline(api, "B", PUMP_B, 3.2, 21, ("", "Choose B: it lifts more water for less power."))


def hangar(api):
    """Paint fumes in a hangar of 5000 m3"""
    source = 5 * 15 * 1.2 * 0.25 * 0.5 / 3600  # painters, L/h, kg/L, solvent, m3/kg
    limit, steady = 0.01 * 0.02, source / 4
    spraying = api.ventilation(volume=5000, flow=4, source_flow=source, concentration=limit)
    why = "The paint gives off 3.125 L/s of vapour, and the limit is 200 ppm."
    yield spraying.figure("time", -5000 / 4 * math.log(1 - limit / steady), why=why, label="(a) time to the limit")
    purge = {"volume": 5000, "flow": 2, "concentration": limit}
    why = "Work stops at the limit, so the air is already where the question wants it."
    yield api.ventilation(**purge, initial_concentration=limit).figure("time", 0, why=why, label="(b) time to purge")
    yield api.ventilation(**purge, initial_concentration=spraying["steady_concentration"]).figure(
        "time",
        5000 / 2 * math.log(steady / limit),
        why="Had the spraying gone on until the room settled at 781 ppm.",
        label="(b) from the steady level",
    )


def pressurised_room(api):
    """A room held at 250 Pa through a louvre at 35°"""
    room = api.ventilation(volume=300, air_changes=6)
    duct = {"flow": room["flow"], "diameter": 0.25, "density": 1.2}
    friction = api.friction_drop(**duct, length=15 + 33.3 * 0.25, fanning_friction_factor=0.009)
    table = [[0, 2.0], [20, 3.2], [40, 6.4], [60, 12.8], [80, 30.6]]
    blades = api.fitting_loss(**duct, fitting="tabulated", table=table, setting=35)
    lost = friction["pressure_drop"] + blades["pressure_drop"]
    fan = api.energy_balance(inlet_velocity=0, outlet_velocity=0, outlet_static_pressure=250, pressure_drop=lost)
    velocity_pressure = 0.6 * (0.5 / circle_area(0.25)) ** 2
    yield room.figure("flow", 0.5)
    yield blades.figure("loss_coefficient", 5.6, why="Linear between 20° and 40°.")
    expected = 250 + (4 * 0.009 * (15 / 0.25 + 33.3) + 5.6) * velocity_pressure
    yield fan.figure("total_pressure", expected, why=_FANNING, label="the fan's pressure rise")


def closed_loop(api):
    """A pump in a closed test rig"""
    length = 4 + 3 + 2 * 1.3 + 1
    point = api.fan_operating_point(
        curve=RIG_PUMP, diameter=0.075, length=length, loss_coefficient=0.3, fanning_friction_factor=0.006, **WATER
    )
    flow, _ = _pumped(RIG_PUMP, 0, 4 * 0.006 * length / 0.075 + 0.3, 0.075)
    yield point.figure("flow", flow, why=f"{_FANNING} A closed loop has no lift.")
    section = api.equivalent_diameter(area="125 cm2", shape="round", flow=point["flow"])
    yield section.figure("velocity", flow / 0.0125, label="velocity in the working section")


def second_pump(api):
    """A second pump for a lift of 6.5 m"""
    yield from _pipeline(api, "one", LIFT_PUMP, 6.5, 65, (_FANNING, ""))
    yield from _pipeline(api, "in series", LIFT_PUMP, 6.5, 65, ("", ""), "series")
    notes = ("", "Choose parallel: it gives more water than series, for less power.")
    yield from _pipeline(api, "in parallel", LIFT_PUMP, 6.5, 65, notes, "parallel")


PROBLEMS = (louvre, two_pumps, hangar, pressurised_room, closed_loop, second_pump)
FORMULAS = ()
