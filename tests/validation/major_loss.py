"""The HVAC ToolBox, Major loss in Ducts or Tubes."""

import math

from fluids.friction import Clamond

from tests.support.oracles import darcy_rate, dry_air, root

DUCT = {"velocity": 15, "diameter": 0.315, "length": 10}
ITS_AIR = {"density": 1.23, "viscosity": 1.79e-5}
REYNOLDS = 1.23 * 15 * 0.315 / 1.79e-5
RELATIVE_ROUGHNESS = 0.15 / 315


def example(api):
    """Example: 15 m/s in 10 m of Ø315"""
    duct = api.friction_drop(**DUCT, **ITS_AIR)
    yield duct.figure("reynolds", REYNOLDS, "324679", label="Reynolds number")
    yield duct.figure("friction_factor", Clamond(REYNOLDS, RELATIVE_ROUGHNESS), "0.015", "The Moody chart was misread.")
    why = "It follows from the friction factor."
    yield duct.figure("pressure_drop", 10 * darcy_rate(15, 0.315, (1.23, 1.79e-5)), "65", why, "friction")
    yield api.friction_drop(**DUCT, **ITS_AIR, friction_factor=0.015).figure(
        "pressure_drop",
        0.015 * 10 / 0.315 * 1.23 * 15**2 / 2,
        "65",
        "The text cuts off the decimals.",
        "friction, with the text's factor",
    )
    air, why = api.air_properties(temperature=0), "The text's air is that of about 14 °C."
    yield air.figure("density", dry_air(0)[0], "1.23", why, "density at 0 °C")
    yield air.figure("viscosity", dry_air(0)[1], "1.79e-5", why, "viscosity at 0 °C")
    yield api.friction_drop(**DUCT, temperature=0).figure(
        "pressure_drop", 10 * darcy_rate(15, 0.315, dry_air(0)), "65", "Both corrections together.", "friction at 0 °C"
    )


def colebrook(api):
    """Major loss, equation 9: Colebrook's equation for the example"""
    x = root(lambda x: x + 2 * math.log10(2.51 * x / REYNOLDS + RELATIVE_ROUGHNESS / 3.72), 1, 20)
    yield api.friction_drop(**DUCT, **ITS_AIR).figure(
        "friction_factor",
        Clamond(REYNOLDS, RELATIVE_ROUGHNESS),
        f"{x**-2:.6f}",
        "The text divides the roughness by 3.72 and ductwise by 3.7. Both are common.",
    )


PROBLEMS = (example,)
FORMULAS = (colebrook,)
