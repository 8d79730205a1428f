"""How much straight duct a fan needs at its outlet to give its catalogue performance."""

from ductwise.physics.elementwise import Num, maximum, sqrt


def effective_duct_length(area: Num, velocity: Num) -> Num:
    """The length in m of straight outlet duct past which a fitting causes no system effect.

    The duct's `area` is in m2 and its `velocity` in m/s. The formula is from ASHRAE Fundamentals (SI), chapter 21. Its
    two cases, which switch at 13 m/s, are joined where they meet.
    """
    return 1000 * sqrt(area) * maximum(velocity / 4500, 1 / 350)
