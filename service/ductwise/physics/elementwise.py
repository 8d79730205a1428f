"""Functions that take a float or an array: the only place that tells the two apart.

A float goes to `math`, which is several times as fast as numpy on one number. Code written over
these functions uses `if` on what was given or chosen, and `where` on numbers. Both arms of `where`
run, so make an argument safe first.
"""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Index: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
Num: TypeAlias = float | Array
Truth: TypeAlias = bool | NDArray[np.bool_]

_POWERS_OF_TEN = np.array([float(10**power) for power in range(23)])  # A float holds each of these exactly.


def elementwise(on_float: Callable[[float], float], on_array: np.ufunc) -> Callable[[Num], Num]:
    def function(x: Num) -> Num:
        return on_float(x) if type(x) is float else on_array(x)

    return function


sqrt = elementwise(math.sqrt, np.sqrt)
exp = elementwise(math.exp, np.exp)
expm1 = elementwise(math.expm1, np.expm1)
log = elementwise(math.log, np.log)
log1p = elementwise(math.log1p, np.log1p)
log10 = elementwise(math.log10, np.log10)
tanh = elementwise(math.tanh, np.tanh)
magnitude = elementwise(math.fabs, np.abs)


def where(condition: Truth, if_true: Any, if_false: Any) -> Any:
    if type(condition) is bool:
        return if_true if condition else if_false
    return np.where(condition, if_true, if_false)


def choose(index: int | Index, labels: Sequence[str]) -> Any:
    """`labels[index]`. An array of indices gives an array that refers to the strings and does not copy them."""
    return labels[index] if type(index) is int else np.array(labels, object).take(index)


def maximum(a: Num, b: Num) -> Num:
    if type(a) is float and type(b) is float:
        return a if a > b else b
    return np.maximum(a, b)


def minimum(a: Num, b: Num) -> Num:
    if type(a) is float and type(b) is float:
        return a if a < b else b
    return np.minimum(a, b)


def clamp(x: Num, low: Num, high: Num) -> Num:
    return minimum(maximum(x, low), high)


def divide(a: Num, b: Num, at_zero: Num = 0.0) -> Num:
    """a / b, and `at_zero` where b is 0."""
    if type(b) is float:
        return a / b if b else at_zero
    zero = b == 0
    if not anywhere(zero):
        return a / b
    return np.where(zero, at_zero, a / np.where(zero, 1.0, b))


def negate(condition: Truth) -> Truth:
    """Logical not; `~True` is -2."""
    return not condition if type(condition) is bool else np.logical_not(condition)


def anywhere(condition: Truth) -> bool:
    """Whether any row needs a branch, so that a costly one can be skipped."""
    return condition if type(condition) is bool else bool(np.any(condition))


def only_where(condition: Truth, value: Any) -> Any:
    """`value` where it is determined: elsewhere None, or a masked row."""
    if type(condition) is bool:
        return value if condition else None
    return np.ma.array(np.broadcast_to(value, np.shape(condition)), mask=np.logical_not(condition))


def interp(x: Num, xs: Sequence[float], ys: Sequence[float]) -> Num:
    """Linear interpolation in a table of rising `xs`, holding the end values beyond its ends."""
    if type(x) is not float:
        return np.interp(x, xs, ys)
    right = bisect_right(xs, x)
    if right == 0 or right == len(xs):
        return float(ys[-1 if right else 0])
    left = right - 1
    return (ys[right] - ys[left]) / (xs[right] - xs[left]) * (x - xs[left]) + ys[left]


def tidy(x: Num) -> Num:
    """Undo the last-bit noise of a unit conversion: 11.999999999999998 becomes 12.

    Only a number within three units in the last place of a 12-digit decimal moves.
    """
    if type(x) is float:
        short = float(f"{x:.12g}")
        return short if abs(short - x) <= 6e-16 * abs(x) else x
    with np.errstate(all="ignore"):
        size = np.abs(x)
        decimals = 11 - np.floor(np.log10(size))
        scale = _POWERS_OF_TEN.take(decimals.astype(np.intp), mode="clip")
        rounded = np.rint(x * scale) / scale
        return np.where(np.abs(rounded - x) <= 6e-16 * size, rounded, x)
