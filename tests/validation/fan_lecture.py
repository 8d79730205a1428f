"""Refrigeration and Air Conditioning Engineering, lecture 14: Fans, part 3."""

from tests.support.oracles import circle_area

_HOMEWORK = {"flow": 4.7, "static_pressure": 325, "outlet_velocity": 12, "density": 1.2}
_TOTAL = 325 + 0.6 * 12**2


def example_1(api):
    """Example 1: 1 m3/s from Ø335 against 140.25 Pa"""
    velocity = 1 / circle_area(0.335)
    total = 140.25 + 0.6 * velocity**2
    fan = api.fan_power(flow=1, static_pressure=140.25, outlet_diameter=0.335, total_efficiency=0.65, density=1.2)
    follows = "It follows from the velocity pressure."
    yield api.duct_size(flow=1, diameter=0.335).figure("velocity", velocity, "11.4", "It was read off a chart.")
    why = "The printed figure is that of 11.1 m/s."
    yield fan.figure("velocity_pressure", 0.6 * velocity**2, "73.926", why)
    yield fan.figure("total_pressure", total, "214.176", follows)
    yield fan.figure("air_power", total, "241.65", "A misprint of its own 214.176.")
    yield fan.figure("shaft_power", total / 0.65, "329.5", follows)


def example_2(api):
    """Example 2: from 256 to 300 rpm"""
    fan = api.fan_laws(flow=8.2, static_pressure=250, shaft_power="3.4 kW", speed=256, new_speed=300)
    ratio = 300 / 256
    yield fan.figure("new_flow", 8.2 * ratio, "9.61")
    why = "The question's 250 kPa and the law written with N³ are misprints: the working has 250 Pa and N²."
    yield fan.figure("new_static_pressure", 250 * ratio**2, "343.3", why)
    why = "The question's 34 kW is a misprint: the working has 3.4 kW."
    yield fan.figure("new_shaft_power", 3400 * ratio**3, "5470", why)


def homework_1(api):
    """Homework 1: 4.7 m3/s at 325 Pa static and 12 m/s"""
    fan = api.fan_power(**_HOMEWORK, total_efficiency=0.6)
    yield fan.figure("total_pressure", _TOTAL, "411")
    yield fan.figure("air_power", 4.7 * _TOTAL)
    yield fan.figure("shaft_power", 4.7 * _TOTAL / 0.6)


def homework_2(api):
    """Homework 2: the same fan at 70 %, then at 1050 rpm"""
    power, ratio = 4.7 * _TOTAL / 0.7, 1050 / 950
    fan = api.fan_power(**_HOMEWORK, total_efficiency=0.7)
    faster = api.fan_laws(flow=4.7, shaft_power=fan["shaft_power"], speed=950, new_speed=1050)
    why = "The air power was divided by the old efficiency as well as the new."
    yield fan.figure("shaft_power", power, "4600", why)
    yield faster.figure("new_shaft_power", power * ratio**3, "6210", why)
    yield faster.figure("new_flow", 4.7 * ratio, "5.195")
    yield api.duct_size(flow=faster["new_flow"], area=4.7 / 12, shape="round").figure(
        "velocity",
        12 * ratio,
        "17.2",
        "Through the same outlet, velocity rises only as flow does. The static pressure cannot stay as the question "
        "supposes.",
        "new outlet velocity",
    )


def law_6(api):
    """Fans, law 6: 1000 W, and the same mass flow from 1.2 to 0.96 kg/m3"""
    yield api.fan_laws(shaft_power=1000, density=1.2, new_density=0.96, hold="mass_flow").figure(
        "new_shaft_power",
        1000 * (1.2 / 0.96) ** 2,
        f"{1000 * (1.2 / 0.96) ** 0.5:.0f}",
        "The speed goes as 1/ρ and the power as ρN³, which makes 1/ρ² and not 1/√ρ.",
    )


PROBLEMS = (example_1, example_2, homework_1, homework_2)
FORMULAS = (law_6,)
