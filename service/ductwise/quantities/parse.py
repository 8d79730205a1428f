"""Reading a quantity from text, such as `500 cfm`, `0,5`, `68 °F` or `10' - 6 1/2"`."""

import re

from ductwise.errors import printable
from ductwise.quantities.numbers import (
    NUMBER,
    POINT,
    UnreadableError,
    has_thousands_comma,
    plain_typography,
    read_number,
)
from ductwise.quantities.units import (
    A_WEIGHTED_LEVEL,
    DIMENSIONS,
    FLOW,
    LENGTH,
    SOUND_LEVEL,
    SPEED,
    Dimension,
    Unit,
    is_inch_pound,
    normal_spelling,
)

_QUANTITY = re.compile(rf"({NUMBER}) ?(.*)")
_FRACTION = re.compile(r"(-?)(?:([0-9]+)[ -])?([0-9]+)/([1-9][0-9]*) ?(.*)")
# An apostrophe before three digits is a thousands separator, as in 1'000, and does not mean feet.
_FEET_AND_INCHES = re.compile(
    r"(-?) ?([0-9]+) ?(?:'(?![0-9]{3})|ft\.?|feet|foot) ?-? ?([0-9][0-9.,/ -]*?) ?(\"|''|in\.?|inch|inches)?",
    re.IGNORECASE,
)
_SCHEDULE_SIZE = re.compile(r"[ø⌀∅φϕ]|[x×] ?[0-9]", re.IGNORECASE)
_STANDARD_VOLUME = re.compile(r"scf[mh]|[ns](?:m3|l)/(?:s|min|hr?)")
_INCH = LENGTH.units["in"]


def read_quantity(
    text: str, dimension: Dimension, decimal: str | None = None, units: str = "si"
) -> tuple[float, Unit | None]:
    """Return the number in `text`, unconverted, and its unit, or None for the unit of a bare number.

    The unit must belong to `dimension`. Feet and inches are returned as inches. `decimal` is the decimal mark that the
    caller declared, if any, and `units` the caller's unit system. Raises `UnreadableError`.
    """
    text = plain_typography(text)
    if dimension is LENGTH:
        if match := _FEET_AND_INCHES.fullmatch(text):
            sign, feet, inches, _ = match.groups()
            return _feet_and_inches(sign, feet, inches, decimal), _INCH
        if match := _FRACTION.fullmatch(text):
            sign, whole, numerator, denominator, spelling = match.groups("")
            unit = LENGTH.find(spelling)
            # Without an inch mark, 400/200 is a duct's size rather than a fraction.
            if unit is _INCH and float(numerator) < float(denominator):
                value = float(whole or 0) + float(numerator) / float(denominator)
                return -value if sign else value, unit
        if _SCHEDULE_SIZE.search(text):
            raise UnreadableError("not_a_number", "which is a duct's size. Send it as `size`, or give one length.")
    match = _QUANTITY.fullmatch(text)
    if match is None:
        raise UnreadableError("not_a_number", "which is not a number. Give a number, with its unit if you like.")
    number, spelling = match.groups()
    if decimal is None and has_thousands_comma(number) and is_inch_pound(units, dimension.find(spelling)):
        decimal = POINT
    value = read_number(number, decimal)
    return value, read_unit(spelling, dimension) if spelling else None


def read_unit(spelling: str, dimension: Dimension) -> Unit:
    """The unit of `dimension` that is spelt this way. Raises an `UnreadableError` that lists the units that fit."""
    unit = dimension.find(spelling)
    if unit is not None and unit.symbol != "1":
        return unit
    symbols = ", ".join(symbol for symbol in dimension.units if symbol != "1")
    cure = f"Units that fit: {symbols}." if symbols else "Give a number with no unit."
    if dimension is SPEED and normal_spelling(spelling) in ("%", "hz"):
        cure += " A running speed in % is `relative_speed`, and one in Hz is `drive_frequency`."
    if dimension is SOUND_LEVEL and A_WEIGHTED_LEVEL.find(spelling):
        cure = "Take the A-weighting out of each band first, and give the levels in dB."
    if dimension is FLOW and is_standard_volume(spelling):
        raise UnreadableError(
            "unknown_unit",
            f"but {printable(spelling)} is a standard volume, and flows are actual volumes at the stated air. Convert "
            f"it to one, or to a mass flow. {cure}",
        )
    for other in DIMENSIONS:
        if unit is None and other.find(spelling) and spelling != "1":
            raise UnreadableError("wrong_unit", f"but {printable(spelling)} measures {other.name}. {cure}")
    raise UnreadableError("unknown_unit", f"but '{printable(spelling)}' is no known unit. {cure}")


def is_standard_volume(spelling: str) -> bool:
    """Whether this is a flow at standard air, such as `scfm`, which is no unit of ours."""
    return bool(_STANDARD_VOLUME.fullmatch(normal_spelling(spelling)))


def _feet_and_inches(sign: str, feet: str, inches: str, decimal: str | None) -> float:
    rest, _ = read_quantity(inches + '"', LENGTH, decimal)
    if rest >= 12:
        raise UnreadableError("not_a_number", "whose inches make a foot or more. Write it like 10' - 6\".")
    total = 12 * float(feet) + rest
    return -total if sign else total
