"""Turns bytes into text when the sender may not have said, or not have known, their encoding."""

import json
import logging
from typing import NamedTuple

# Python's Windows-1252 refuses the five bytes that the code page leaves undefined. Palm OS's code page takes every
# byte, and has Windows-1252's dashes, quotes and euro sign, which Latin-1 lacks.
_ANY_BYTES = "palmos"

logging.getLogger("bs4.dammit").setLevel(logging.ERROR)  # it logs a false warning for empty input


class DecodedText(NamedTuple):
    """`is_plain_utf8` says that the bytes were UTF-8 with no byte-order mark."""

    text: str
    is_plain_utf8: bool


def decode(data: bytes, charset: str = "", *, whole_file: bool = True) -> DecodedText:
    """Decode with the first encoding that fits every byte: Unicode, then the declared `charset`, then Windows-1252.

    Unicode comes first because many programs label UTF-8 as Latin-1. A whole file may be UTF-16 or UTF-32 with no
    byte-order mark, which shows in the zeros around its first character. A piece of text, such as a value in a
    query, is not judged by its zeros.
    """
    from bs4.dammit import UnicodeDammit  # slow to import, and `import ductwise` does not need it

    unicode = json.detect_encoding(data) if whole_file else "utf-8"
    found = UnicodeDammit(data, user_encodings=[unicode, charset or "cp1252", "cp1252", _ANY_BYTES])
    return DecodedText(found.unicode_markup or "", found.original_encoding == "utf-8" and found.markup == data)
