"""What ductwise says when it has no answer, or an answer with a doubt."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any


@dataclass(frozen=True, slots=True)
class Fault:
    """One thing wrong with a request. `field` is None where no single field is to blame."""

    field: str | None
    code: str
    message: str


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning that comes with an answer."""

    code: str
    message: str


WARNINGS_HEADER = "X-Ductwise-Warnings"


def warnings_header(notices: Iterable[Notice]) -> dict[str, str]:
    """The codes as an HTTP header, for an answer whose body has no place for them. No warning, no header."""
    codes = ", ".join(dict.fromkeys(notice.code for notice in notices))
    return {WARNINGS_HEADER: codes} if codes else {}


class DuctwiseError(ValueError):
    """A refused request. `errors` holds every fault of the stage that refused it."""

    status = 422

    def __init__(self, *errors: Fault) -> None:
        super().__init__(" ".join(fault.message for fault in errors))
        self.errors = errors

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.errors


class MalformedError(DuctwiseError):
    """The request does not fit the published schema."""

    status = 400


class NoAnswerError(DuctwiseError):
    """The request fits the schema and has no answer: a wrong unit, a clash, no physical solution."""


class TooLargeError(DuctwiseError):
    """The request has too many bytes or rows."""

    status = 413


def printable(text: str, longest: int = 200) -> str:
    """A caller's text, cut short and with controls and lone surrogates escaped, fit to send back."""
    if len(text) > longest:
        text = text[:longest] + "…"
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def listed(names: Iterable[str], last: str = "or") -> str:
    """Names as a sentence lists them: `a`, `b` or `c`."""
    *rest, final = (f"`{name}`" for name in names)
    return f"{', '.join(rest)} {last} {final}" if rest else final


def nearest(name: str, known: Iterable[str]) -> str:
    """The known name that is most like `name`."""
    return get_close_matches(name[:60].lower().replace(" ", "_"), list(known), n=1, cutoff=0)[0]
