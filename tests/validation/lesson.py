"""Lesson 37, Transmission of Air in Air Conditioning Ducts. Its questions 1 to 7 have no numbers."""

import math

from tests.support.oracles import GRAVITY, darcy_rate
from tests.validation.figures import percent_more

ROUND = math.sqrt(4 * 0.2 / math.pi)
SHORT = math.sqrt(0.2 / 4)
EQUIVALENT = 1.3 * 0.2**0.625 / (5 * SHORT) ** 0.25
_ONE_METRE = "The printed mass is that of 1 m, and the duct is 40 m long."


def _chart(diameter):
    return 0.022243 * 40 / diameter**4.973


def _problem_8_duct(api, *names, **shape):
    size = api.duct_size(flow=1, velocity=5, **shape)
    sides = {name: size[name] for name in names}
    drop = api.friction_drop(flow=1, length=40, method="chart", **sides)
    fan = api.fan_power(flow=1, total_pressure=drop["pressure_drop"], total_efficiency=0.7)
    return size, drop, fan, api.sheet_metal(length=40, thickness="0.5 mm", sheet_density=8000, **sides)


def problem_8(api):
    """Problem 8: 1 m3/s at 5 m/s in 40 m of duct"""
    size, drop, round_fan, round_sheet = _problem_8_duct(api, "diameter")
    yield drop.figure("area", 0.2, "0.2")
    yield size.figure("diameter", ROUND, "0.50463", label="round: diameter")
    yield drop.figure("pressure_drop", _chart(ROUND), "26.7", label="round: friction, `method=chart`")
    yield api.friction_drop(flow=1, length=40, diameter=size["diameter"]).figure(
        "pressure_drop",
        40 * darcy_rate(5, ROUND),
        "26.7",
        "The lesson's power law is 24 % above Colebrook for the lesson's own 0.15 mm wall, so it is not the default.",
        "round: friction, by default",
    )
    yield round_fan.figure("shaft_power", _chart(ROUND) / 0.7, "38.14", label="round: fan power")
    yield round_sheet.figure("mass", math.pi * ROUND * 40 * 0.0005 * 8000, "6.34", _ONE_METRE, "round: sheet")
    size, drop, fan, sheet = _problem_8_duct(api, "width", "height", aspect_ratio=4)
    yield size.figure("height", SHORT, "0.22361", label="1:4: short side")
    yield size.figure("width", 4 * SHORT, "0.89440", label="1:4: long side")
    yield size.figure("equivalent_diameter", EQUIVALENT, "0.46236", label="1:4: equivalent diameter")
    yield drop.figure("pressure_drop", _chart(EQUIVALENT), "41.24", label="1:4: friction, `method=chart`")
    yield fan.figure("shaft_power", _chart(EQUIVALENT) / 0.7, "58.91", label="1:4: fan power")
    yield sheet.figure("mass", 10 * SHORT * 40 * 0.0005 * 8000, "8.94", _ONE_METRE, "1:4: sheet")
    yield percent_more("1:4 needs more power", fan, round_fan, "shaft_power", (ROUND / EQUIVALENT) ** 4.973, "54.5")
    yield percent_more("1:4 weighs more", sheet, round_sheet, "mass", 10 * SHORT / (math.pi * ROUND), "41")


def problem_9(api):
    """Problem 9: a step between 0.1 and 1 m2"""
    wider = api.fitting_loss(fitting="sudden_enlargement", mass_flow=1.2, area=0.1, outlet_area=1, density=1.2)
    narrower = api.fitting_loss(fitting="sudden_contraction", mass_flow=1.2, area=1, outlet_area=0.1, density=1.2)
    contraction = (1 / 0.624 - 1) ** 2
    yield wider.figure("pressure_drop", 60 * 0.81, "48.6", label="enlargement")
    why = "The working forgets to square (1/Cc − 1)."
    yield narrower.figure("pressure_drop", 60 * contraction, "36.15", why, "contraction")
    why = "It follows from the missing square."
    yield percent_more("the enlargement loses more", wider, narrower, "pressure_drop", 0.81 / contraction, "34.4", why)


def problem_10(api):
    """Problem 10: regain from 0.08 to 0.12 m2"""
    regain = api.static_regain(flow=1, inlet_area=0.08, outlet_area=0.12, regain_factor=0.8, density=1.2)
    fall = 0.6 * (1 / 0.08**2 - 1 / 0.12**2)
    why = "The question sets a regain factor of 0.8, and the answer is that for 0.7."
    yield regain.figure("inlet_velocity", 12.5, "12.5")
    yield regain.figure("outlet_velocity", 1 / 0.12, "8.33")
    yield regain.figure("static_regain", 0.8 * fall, "36.484", why)
    yield regain.figure("pressure_drop", 0.2 * fall, "15.636", why, "total pressure lost")


def equation_37_5(api):
    """Lesson, equation 37.5: 150 Pa more static pressure, 5 to 10 m/s, 30 Pa lost"""
    ends = {"inlet_velocity": 5, "outlet_velocity": 10, "inlet_static_pressure": -50, "outlet_static_pressure": 100}
    yield api.energy_balance(**ends, pressure_drop=30, density=1.2).figure(
        "total_pressure",
        150 + 45 + 30,
        f"{150 + 45 / GRAVITY + 30:.1f}",
        "The equation divides its velocity term by g, which leaves that term no pressure.",
        "fan total pressure",
    )


def table_37_1(api):
    """Lesson, table 37.1: commercial steel"""
    duct = api.friction_drop(units="metric", flow=100, diameter=200, material="commercial_steel")
    yield duct.figure("roughness", 0.046, "0.46", "The table has lost a zero.")


def equations_37_15_and_37_16(api):
    """Lesson, equations 37.15 and 37.16: a take-off that halves 10 m/s"""
    main = {"flow": 1, "area": 0.1, "density": 1.2}
    junction = {"fitting": "diverging_junction", "branch_flow": 0.5, "branch_area": 0.1, **main}
    yield api.fitting_loss(fitting="takeoff_straight", straight_flow=0.5, **main).figure(
        "pressure_drop", 0.4 * 0.5**2 * 15, "1.5", label="straight leg, `takeoff_straight`"
    )
    yield api.fitting_loss(path="straight", straight_area=0.1, **junction).figure(
        "pressure_drop",
        0.4 * 0.5**2 * 60,
        "1.5",
        "The lesson puts the coefficient on the straight leg's velocity. Idelchik and SMACNA put it on the common "
        "leg's, which is twice as high here.",
        "straight leg, `diverging_junction`",
    )
    yield api.fitting_loss(path="branch", straight_area=0.1, **junction).figure(
        "reference",
        "common",
        "downstream",
        "Published branch coefficients belong to the branch's velocity or the common leg's, so every answer names its "
        "own.",
        "whose velocity the branch's loss is on",
    )


PROBLEMS = (problem_8, problem_9, problem_10)
FORMULAS = (equation_37_5, table_37_1, equations_37_15_and_37_16)
