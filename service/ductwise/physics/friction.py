"""Wall friction in a straight duct: Darcy friction factors and the Darcy-Weisbach loss."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from ductwise.physics import air as gas
from ductwise.physics.air import Air
from ductwise.physics.elementwise import Num, anywhere, choose, divide, exp, log, log10, maximum, minimum, tanh, where
from ductwise.physics.geometry import RECTANGULAR, ROUND, Section

LAMINAR_BELOW = 2300.0
TURBULENT_FROM = 4000.0
MAX_REYNOLDS = 1e8
MAX_RELATIVE_ROUGHNESS = 0.05
COLEBROOK, CHART = "colebrook", "chart"
HYDRAULIC, EQUIVALENT = "hydraulic", "equivalent"

_TWO_OVER_LN10 = 2 / math.log(10)
_ODD_FIFTH_POWERS = 1.0045237627951396  # the sum of 1/n^5 over odd n: 31/32 of zeta(5)


@dataclass(slots=True)
class Wall:
    """A roughness, or a Darcy factor that stands in for it; and how far flexible duct is compressed."""

    roughness: Num
    friction_factor: Num | None = None
    compression: Num | None = None


@dataclass(slots=True)
class Friction:
    """`reynolds`, `factor` and `diameter` belong to the basis. `factor` means nothing at zero flow."""

    rate: Num
    factor: Num
    reynolds: Num
    diameter: Num
    compression_factor: Num


def colebrook(reynolds: Num, relative_roughness: Num) -> Num:
    """The Darcy friction factor f by Colebrook's equation, for Re 4e3 to 1e8 and a relative roughness up to 0.05.

    The equation is 1/√f = -2 log10(relative_roughness / 3.7 + 2.51 / (Re √f)). With x = ln(10) / (2 √f) it becomes
    x + ln(a + b x) = 0, which two steps of Halley's method solve to machine precision. The steps are few because
    logarithms and powers take most of the time on an array.
    """
    a, b = relative_roughness / 3.7, 2.51 * _TWO_OVER_LN10 / reynolds
    x = -2.0 - log(b)  # The first guess is the root for a smooth wall, with ln(x) taken as 2.
    for _ in range(2):
        inner = a + b * x
        residual, ratio = x + log(inner), b / inner
        slope = 1.0 + ratio  # The second derivative is -ratio².
        x = x - residual / (slope + 0.5 * residual * ratio * ratio / slope)
    return _TWO_OVER_LN10**-2 / (x * x)


def haaland(reynolds: Num, relative_roughness: Num) -> Num:
    """Haaland (1983), for Re 4e3 to 1e8."""
    x = -1.8 * log10((relative_roughness / 3.7) ** 1.11 + 6.9 / reynolds)
    return 1 / (x * x)


def swamee_jain(reynolds: Num, relative_roughness: Num) -> Num:
    """Swamee and Jain (1976), for Re 5e3 to 1e8."""
    x = log10(relative_roughness / 3.7 + 5.74 / reynolds**0.9)
    return 0.25 / (x * x)


def altshul_tsal(reynolds: Num, relative_roughness: Num) -> Num:
    """Tsal (1989), for Re 4e3 to 1e8. As published, it steps by 0.6 % at f = 0.018."""
    f = 0.11 * (relative_roughness + 68 / reynolds) ** 0.25
    factor: Num = where(f < 0.018, 0.85 * f + 0.0028, f)
    return factor


CORRELATIONS: dict[str, Callable[[Num, Num], Num]] = {
    COLEBROOK: colebrook,
    "haaland": haaland,
    "swamee_jain": swamee_jain,
    "altshul_tsal": altshul_tsal,
}


def chart_factor(reynolds: Num, diameter: Num, air: Air) -> Num:
    """The Darcy factor implied by the galvanized-duct power law, 0.022243 Q^1.852 / D^4.973 Pa/m.

    The law is for dry air at 20 °C and sea level. Its temperature term already holds the change of
    density with temperature, so density counts only against that of such air at the same temperature.
    """
    velocity = reynolds * air.viscosity / (air.density * diameter)
    flow = velocity * math.pi / 4 * diameter * diameter
    rate = 0.022243 * flow**1.852 / diameter**4.973 * (293.15 / air.temperature) ** 0.857
    rate = rate * air.density / gas.density(air.temperature, gas.SEA_LEVEL_PRESSURE)
    return rate * diameter / gas.velocity_pressure(air.density, velocity)


def rectangle_laminar_constant(aspect_ratio: Num) -> Num:
    """f Re of laminar flow in a rectangle, by the exact series: 56.91 for a square, 96 for a slot."""
    series: Num = _ODD_FIFTH_POWERS
    for n in (1, 3, 5, 7):
        series = series - (1 - tanh(n * math.pi / 2 * aspect_ratio)) / n**5
    ratio = 1 / aspect_ratio
    return 96 / ((1 + ratio) ** 2 * (1 - 192 / math.pi**5 * ratio * series))


def compression_factor(compression: Num, diameter: Num) -> Num:
    """How many times more a compressed flexible duct loses (ASHRAE Fundamentals, chapter 21, eq. 22)."""
    return 1 + 58 * compression * exp(-4.96 * diameter)


def duct_friction(
    section: Section, velocity: Num, air: Air, wall: Wall, method: str = COLEBROOK, basis: str = HYDRAULIC
) -> Friction:
    """The loss per length at a true mean `velocity` of zero or more.

    Between laminar and turbulent flow f is interpolated linearly in Re, so the loss is continuous.
    """
    as_round = section.shape != ROUND and (basis == EQUIVALENT or method == CHART)
    diameter = section.hydraulic_diameter
    if as_round:
        diameter = section.equivalent_diameter
        velocity = velocity * section.area / (math.pi / 4 * diameter * diameter)
    reynolds = air.density * velocity * diameter / air.viscosity
    factor = wall.friction_factor
    if factor is None:
        turbulent = maximum(reynolds, TURBULENT_FROM)
        if method == CHART:
            factor = chart_factor(turbulent, diameter, air)
        else:
            # Roughness that fills the duct is for callers to refuse; a solver may pass through it.
            factor = CORRELATIONS[method](turbulent, minimum(wall.roughness / diameter, 0.5))
        if anywhere(reynolds < TURBULENT_FROM):
            rectangle = section.shape == RECTANGULAR and not as_round
            constant = rectangle_laminar_constant(section.aspect_ratio) if rectangle else 64.0
            factor = _with_slow_flow(factor, reynolds, constant)
    multiplier = 1.0 if wall.compression is None else compression_factor(wall.compression, diameter)
    rate = factor * velocity * velocity * (0.5 * air.density * multiplier / diameter)
    return Friction(rate, factor, reynolds, diameter, multiplier)


def _with_slow_flow(turbulent_factor: Num, reynolds: Num, laminar_constant: Num) -> Num:
    laminar = divide(laminar_constant, minimum(reynolds, LAMINAR_BELOW))
    share = maximum(reynolds - LAMINAR_BELOW, 0.0) / (TURBULENT_FROM - LAMINAR_BELOW)
    slow = laminar + share * (turbulent_factor - laminar)
    factor: Num = where(reynolds < TURBULENT_FROM, slow, turbulent_factor)
    return factor


def regime(reynolds: Num) -> object:
    """`laminar`, `transitional` or `turbulent`: one string for all rows, or an array with one for each."""
    slow = reynolds < TURBULENT_FROM
    if not anywhere(slow):
        return "turbulent"
    return choose(1 * slow + (reynolds < LAMINAR_BELOW), ("turbulent", "transitional", "laminar"))
