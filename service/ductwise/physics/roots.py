"""Bracketed root finding, for a float or for every row of an array at once."""

from collections.abc import Callable

from ductwise.physics.elementwise import (
    Num,
    Truth,
    anywhere,
    clamp,
    divide,
    exp,
    log,
    magnitude,
    maximum,
    negate,
    where,
)

_MOST_STEPS = 200


def find_root(function: Callable[[Num], Num], low: Num, high: Num, tolerance: Num = 0.0) -> tuple[Num, Truth]:
    """Where `function` changes sign between `low` and `high`, and whether it does.

    Chandrupatla's method: inverse quadratic interpolation where the last three points allow it and
    bisection elsewhere, so that a step in the function is found too. It runs to the last bits of x,
    plus `tolerance`. Where the second result is false, the first is no root and must not be used.
    """
    a, b = low, high
    fa, fb = function(a), function(b)
    found = ((fa <= 0) & (fb >= 0)) | ((fa >= 0) & (fb <= 0))
    best: Num = where(magnitude(fa) < magnitude(fb), a, b)
    active = found & (fa != 0) & (fb != 0)
    t: Num = 0.5
    for _ in range(_MOST_STEPS):
        if not anywhere(active):
            break
        x = where(active, a + t * (b - a), best)
        fx = function(x)
        same_side = (fx > 0) == (fa > 0)
        c, fc = where(same_side, a, b), where(same_side, fa, fb)
        b, fb = where(same_side, b, a), where(same_side, fb, fa)
        a, fa = x, fx
        best = where(active, where(magnitude(fa) < magnitude(fb), a, b), best)
        least = divide(4e-16 * magnitude(best) + tolerance + 1e-300, magnitude(b - a), 1.0)
        active = active & (fa != 0) & (least < 0.5)
        xi, phi = divide(a - b, c - b), divide(fa - fb, fc - fb)
        smooth = (phi * phi < xi) & ((1 - phi) * (1 - phi) < 1 - xi)
        quadratic = divide(fa, fb - fa) * divide(fc, fb - fc)
        quadratic = quadratic + divide(c - a, b - a) * divide(fa, fc - fa) * divide(fb, fc - fb)
        t = clamp(where(smooth, quadratic, 0.5), least, 1 - least)
    return best, found & negate(active)


def solve_power_law(function: Callable[[Num], Num], target: Num, low: Num, high: Num) -> tuple[Num, Truth]:
    """The x between `low` and `high` (both above 0) at which a positive `function` gives `target`.

    It works on logarithms, where losses and sizes are nearly straight lines, so a bracket may span
    many decades at the cost of a step or two. The second result is as in `find_root`.
    """
    floor = 1e-300
    goal = log(maximum(target, floor))
    root, found = find_root(lambda u: log(maximum(function(exp(u)), floor)) - goal, log(low), log(high), 1e-15)
    return exp(root), found
