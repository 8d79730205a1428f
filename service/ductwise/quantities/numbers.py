"""Numbers in text, with either decimal mark and with thousands marks.

`float` is no judge of a caller's text: it takes `nan`, `1_000` and other scripts' digits.
"""

import math
import re
import unicodedata

from ductwise.errors import printable

POINT, COMMA = "point", "comma"

# The longest run that could be one number. A space or an apostrophe belongs to it only before three digits.
NUMBER = r"[+-]?(?:[0-9]|[.,][0-9])(?:[0-9.,]|[ '][0-9]{3}(?![0-9]))*(?:[eE][+-]?[0-9]+)?"

_PARTS = re.compile(r"([+-]?)([0-9., ']+)([eE][+-]?[0-9]+)?")
_PLAIN = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+")
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
# Threes, or the Indian twos before a last three.
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '])(?:[0-9]{3}\1)*[0-9]{3}|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}")
_TYPOGRAPHY = str.maketrans(
    {"−": "-", "–": "-", "′": "'", "’": "'", "‘": "'", "″": '"', "”": '"', "“": '"', "⁄": "/"}
    | {char: " " + unicodedata.normalize("NFKC", char).replace("⁄", "/") for char in "¼½¾⅛⅜⅝⅞"}
)


class UnreadableError(ValueError):
    """Text that is no quantity. `message` goes on from "`field` is 'text', …"."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message


def plain_typography(text: str) -> str:
    """Typographic minus signs, primes, fractions and spaces, as a keyboard has them."""
    return " ".join((text if text.isascii() else text.translate(_TYPOGRAPHY)).split())


def read_number(text: str, decimal: str | None = None) -> float:
    """The value of a match of `NUMBER`. `decimal` is the mark that the caller declared, if any."""
    parts = _PARTS.fullmatch(text)
    if parts is None:
        raise _no_number(text)
    sign, digits, exponent = parts.groups("")
    if not exponent and _EITHER.fullmatch(digits):
        digits = _settle(digits, decimal)
    elif not _PLAIN.fullmatch(digits):
        digits = _without_marks(digits, decimal)
    value = float(sign + digits + exponent)
    if math.isinf(value):
        raise UnreadableError("not_a_number", "which is too large for a number.")
    return value


def _settle(digits: str, decimal: str | None) -> str:
    """`1,200` or `1.200`, where only `decimal` can tell thousands from decimals."""
    whole, mark, rest = digits[:-4], digits[-4], digits[-3:]
    if mark == "," and decimal is None:
        raise UnreadableError(
            "ambiguous_number",
            f"which could be {whole}{rest} or {whole}.{rest}. Write one of those, or say which mark is the "
            "decimal one with `decimal=point` or `decimal=comma`.",
        )
    is_decimal = (mark == ",") == (decimal == COMMA)
    return f"{whole}.{rest}" if is_decimal else whole + rest


def _without_marks(digits: str, decimal: str | None) -> str:
    last = max(digits.rfind("."), digits.rfind(","))
    whole, mark, fraction = digits, "", ""
    if last >= 0 and digits.count(digits[last]) == 1:
        whole, mark, fraction = digits[:last], digits[last], digits[last + 1 :]
    if not (whole.isdigit() or whole == "" or _GROUPED.fullmatch(whole)) or (mark and not fraction.isdigit()):
        raise _no_number(digits)
    if (decimal == POINT and mark == ",") or (decimal == COMMA and "," in whole):
        raise UnreadableError("wrong_decimal_mark", f"but the decimal mark is the {decimal}. Write it with that.")
    return f"{re.sub('[^0-9]', '', whole)}.{fraction}"


def _no_number(text: str) -> UnreadableError:
    return UnreadableError(
        "not_a_number", f"and {printable(text)} is not a number. Write it like 1234.5, 1,234.5 or 1.234,5."
    )


def write_number(value: float, decimal: str | None = None) -> str:
    """The shortest text that reads back as `value`."""
    text = repr(value).removesuffix(".0")
    return text.replace(".", ",") if decimal == COMMA else text
