"""A duct's size as schedules write it: `300x200`, `Ø315`, `12"ø`, `600 mmx100 mm`, `400/200`."""

import re
from dataclasses import dataclass

from ductwise.quantities.numbers import UnreadableError, plain_typography
from ductwise.quantities.parse import read_quantity
from ductwise.quantities.units import LENGTH, Unit

_ROUND_MARK = re.compile(r"[ø⌀∅φϕ]|%%c|\bdn(?![a-z])|(?<![a-z])dia(?:meter|m)?(?![a-z])\.?|^d(?![a-z])=?|\bround$")
_TIMES = re.compile(r"[x×*х]| by ")  # the last sign is Cyrillic


@dataclass(frozen=True, slots=True)
class Size:
    """One side (a diameter) or two (width, then height), each a number and its unit.

    `slashed` marks `400/200`, which is flat oval in some projects and rectangular in others.
    """

    sides: tuple[tuple[float, Unit], ...]
    slashed: bool = False


def read_size(text: str, system: str, decimal: str | None = None) -> Size:
    """Bare numbers take the other side's unit, or else inches in `ip` and millimetres otherwise."""
    text, marks = _ROUND_MARK.subn("", plain_typography(text).lower())
    parts = _TIMES.split(text)
    slashed = False
    try:
        try:
            sides = [read_quantity(part, LENGTH, decimal) for part in parts]
        except UnreadableError:
            # A slash between sides is tried second, so that 7 1/2" stays a diameter.
            if len(parts) > 1 or "/" not in text:
                raise
            sides, slashed = [read_quantity(part, LENGTH, decimal) for part in text.split("/")], True
    except UnreadableError as error:
        if error.code in ("ambiguous_number", "wrong_decimal_mark"):
            raise
        raise _no_size() from None
    if len(sides) > 2 or (marks and len(sides) == 2 and not slashed):
        raise _no_size()
    if len(sides) == 1 and re.fullmatch(r'[0-9]+/[0-9]+ ?(?:"|in.*)', text.strip()):
        # No duct is under an inch across: 10/20" is two sides.
        top, bottom = re.findall("[0-9]+", text)
        sides, slashed = [(float(top), None), (float(bottom), sides[0][1])], True
    usual = next((unit for _, unit in sides if unit), LENGTH.units["in" if system == "ip" else "mm"])
    return Size(tuple((value, unit or usual) for value, unit in sides), slashed)


def _no_size() -> UnreadableError:
    return UnreadableError(
        "not_a_size", 'which is not the size of one duct. Write it like 300x200, Ø315, 24"x12" or 12"ø.'
    )
