"""Wall friction in a straight duct: Darcy friction factors and the Darcy-Weisbach loss.

Each correlation takes the Reynolds number and the relative roughness, which is the wall's roughness over the diameter.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from ductwise.physics import air as gas
from ductwise.physics.air import Air
from ductwise.physics.elementwise import Num, anywhere, choose, divide, exp, log, log10, maximum, minimum, tanh, where
from ductwise.physics.geometry import RECTANGULAR, ROUND, Section

LAMINAR_BELOW = 2300.0  # Reynolds number
TURBULENT_FROM = 4000.0  # Reynolds number
MAX_REYNOLDS = 1e8
MAX_RELATIVE_ROUGHNESS = 0.05
COLEBROOK, CHART = "colebrook", "chart"
HYDRAULIC, EQUIVALENT = "hydraulic", "equivalent"

_TWO_OVER_LN10 = 2 / math.log(10)
_ODD_FIFTH_POWERS = 1.0045237627951396  # the sum of 1/n^5 over odd n: 31/32 of zeta(5)


@dataclass(slots=True)
class Wall:
    """A duct's inner surface.

    `roughness` is the absolute roughness in m. A Darcy `friction_factor`, if given, is used in place of any
    correlation. `compression` is the fraction of its stretched length by which a flexible duct is shortened.
    """

    roughness: Num
    friction_factor: Num | None = None
    compression: Num | None = None


@dataclass(slots=True)
class Friction:
    """The friction in a duct: the loss per length `rate` in Pa/m, and the Darcy friction `factor`.

    `diameter` (m) is the hydraulic or the equivalent diameter, whichever was used, and `reynolds` and `factor` refer to
    it. `rate` includes the `compression_factor`, and `factor` does not. `factor` has no meaning at zero flow.
    """

    rate: Num
    factor: Num
    reynolds: Num
    diameter: Num
    compression_factor: Num


def colebrook(reynolds: Num, relative_roughness: Num) -> Num:
    """The Darcy friction factor f by Colebrook's equation, for Re 4e3 to 1e8 and a relative roughness up to 0.05.

    The equation is x = -2 log10(relative_roughness / 3.7 + 2.51 x / Re), where x is 1/√f. Three steps of Newton's
    method, from the explicit formula of Swamee and Jain, solve it to machine precision.
    """
    a, b = relative_roughness / 3.7, 2.51 / reynolds
    x, scaled_b = -_TWO_OVER_LN10 * log(a + 5.74 / reynolds**0.9), _TWO_OVER_LN10 * b
    for _ in range(3):
        inner = a + b * x
        x = x - (x + _TWO_OVER_LN10 * log(inner)) / (1 + scaled_b / inner)
    return 1 / (x * x)


def haaland(reynolds: Num, relative_roughness: Num) -> Num:
    """The Darcy friction factor by the explicit formula of Haaland (1983), for Re 4e3 to 1e8."""
    x = -1.8 * log10((relative_roughness / 3.7) ** 1.11 + 6.9 / reynolds)
    return 1 / (x * x)


def swamee_jain(reynolds: Num, relative_roughness: Num) -> Num:
    """The Darcy friction factor by the explicit formula of Swamee and Jain (1976), for Re 5e3 to 1e8."""
    x = log10(relative_roughness / 3.7 + 5.74 / reynolds**0.9)
    return 0.25 / (x * x)


def altshul_tsal(reynolds: Num, relative_roughness: Num) -> Num:
    """The Darcy friction factor by Tsal (1989), for Re 4e3 to 1e8. As published, it jumps by 0.6 % at f = 0.018."""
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
    """The Darcy friction factor implied by the power law for galvanized duct, 0.022243 Q^1.852 / D^4.973 Pa/m.

    Q is in m3/s and the `diameter` D in m. The law is for dry air at 20 °C and sea level. Its correction for
    temperature already includes the change of density with temperature, so the density is compared only with that of
    dry sea-level air at the same temperature.
    """
    velocity = reynolds * air.viscosity / (air.density * diameter)
    flow = velocity * math.pi / 4 * diameter * diameter
    rate = 0.022243 * flow**1.852 / diameter**4.973 * (293.15 / air.temperature) ** 0.857
    rate = rate * air.density / gas.density(air.temperature, gas.SEA_LEVEL_PRESSURE)
    return rate * diameter / gas.velocity_pressure(air.density, velocity)


def rectangle_laminar_constant(aspect_ratio: Num) -> Num:
    """The product f Re for laminar flow in a rectangular duct, on its hydraulic diameter, by the exact series.

    `aspect_ratio` is the long side over the short one. The result runs from 56.91 for a square to 96 for a thin slot.
    """
    series: Num = _ODD_FIFTH_POWERS
    for n in (1, 3, 5, 7):
        series = series - (1 - tanh(n * math.pi / 2 * aspect_ratio)) / n**5
    ratio = 1 / aspect_ratio
    return 96 / ((1 + ratio) ** 2 * (1 - 192 / math.pi**5 * ratio * series))


def compression_factor(compression: Num, diameter: Num) -> Num:
    """The factor by which compression multiplies the friction loss of a round flexible duct.

    It is equation 22 of ASHRAE Fundamentals, chapter 21, and holds for a `compression` up to 0.3 and a `diameter` from
    0.15 to 0.4 m.
    """
    return 1 + 58 * compression * exp(-4.96 * diameter)


def duct_friction(
    section: Section, velocity: Num, air: Air, wall: Wall, method: str = COLEBROOK, basis: str = HYDRAULIC
) -> Friction:
    """The friction in a straight duct, by the Darcy-Weisbach equation.

    `velocity` is the flow over the section's true area, in m/s, and must not be negative. `method` is `CHART` or a key
    of `CORRELATIONS`. For a duct that is not round, the `basis` `HYDRAULIC` uses that velocity and the hydraulic
    diameter. `EQUIVALENT`, like the chart method, uses the same flow in a round duct of the equivalent diameter.

    Between laminar and turbulent flow the friction factor is interpolated linearly in Re, so the loss is continuous.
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
            # Callers refuse a roughness that fills the duct. It is capped here because a solver may try such a size.
            factor = CORRELATIONS[method](turbulent, minimum(wall.roughness / diameter, 0.5))
        if anywhere(reynolds < TURBULENT_FROM):
            rectangle = section.shape == RECTANGULAR and not as_round
            constant = rectangle_laminar_constant(section.aspect_ratio) if rectangle else 64.0
            factor = _blend_with_laminar(factor, reynolds, constant)
    multiplier = 1.0 if wall.compression is None else compression_factor(wall.compression, diameter)
    rate = factor * velocity * velocity * (0.5 * air.density * multiplier / diameter)
    return Friction(rate, factor, reynolds, diameter, multiplier)


def _blend_with_laminar(turbulent_factor: Num, reynolds: Num, laminar_constant: Num) -> Num:
    """The friction factor in every regime. `turbulent_factor` is taken at `reynolds`, but at Re 4000 or more."""
    laminar = divide(laminar_constant, minimum(reynolds, LAMINAR_BELOW))
    share = maximum(reynolds - LAMINAR_BELOW, 0.0) / (TURBULENT_FROM - LAMINAR_BELOW)
    slow = laminar + share * (turbulent_factor - laminar)
    factor: Num = where(reynolds < TURBULENT_FROM, slow, turbulent_factor)
    return factor


def regime(reynolds: Num) -> object:
    """The flow regime, `laminar`, `transitional` or `turbulent`, as one string or an array with one for each row."""
    slow = reynolds < TURBULENT_FROM
    if not anywhere(slow):
        return "turbulent"
    return choose(1 * slow + (reynolds < LAMINAR_BELOW), ("turbulent", "transitional", "laminar"))
