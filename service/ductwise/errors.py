"""The errors and warnings that ductwise reports, and helpers for wording their messages."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from itertools import islice
from typing import Any

_LEAST_LIKENESS = 0.75  # By difflib's measure, this is `flwo` beside `flow`.
_BETWEEN_WORDS = re.compile(r"[\W_]+")


@dataclass(frozen=True, slots=True)
class Fault:
    """One error in a request. `field` names the input at fault, or is None if no single input is.

    Programs should act on `code`. `message` is for people, and says how to correct the request.
    """

    field: str | None
    code: str
    message: str


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning that comes with an answer. Programs should act on `code`, and `message` is for people."""

    code: str
    message: str


MOST_ERRORS = 100
_MORE_ERRORS = Fault(
    None, "more_faults", f"There are more errors than these {MOST_ERRORS}. Mend them and send it again."
)


def capped(errors: Iterable[Fault]) -> tuple[Fault, ...]:
    """The first `MOST_ERRORS`, and then one that says that there are more. The rest of an iterator is never made."""
    first = tuple(islice(errors, MOST_ERRORS + 2))
    return first if len(first) <= MOST_ERRORS + 1 else (*first[:MOST_ERRORS], _MORE_ERRORS)


WARNINGS_HEADER = "X-Ductwise-Warnings"


def warnings_header(notices: Iterable[Notice]) -> dict[str, str]:
    """The HTTP header that lists the warnings' codes, for an answer whose body has no place for them.

    The result is empty if there are no warnings.
    """
    codes = ", ".join(dict.fromkeys(notice.code for notice in notices))
    return {WARNINGS_HEADER: codes} if codes else {}


class DuctwiseError(ValueError):
    """The base class of the exceptions for a refused request.

    `errors` holds the errors found by the stage that refused it, once they are `capped`. `status` is the HTTP status
    to answer with.
    """

    status = 422

    def __init__(self, *errors: Fault) -> None:
        self.errors = errors if len(errors) <= MOST_ERRORS else capped(errors)
        super().__init__(" ".join(fault.message for fault in self.errors))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.errors


class MalformedError(DuctwiseError):
    """The request does not fit the published schema."""

    status = 400


class NoAnswerError(DuctwiseError):
    """The request fits the schema but has no answer: a unit is wrong, inputs clash, or no physical solution exists."""


class TooLargeError(DuctwiseError):
    """The request has too many bytes or rows."""

    status = 413


def printable(text: str, longest: int = 200) -> str:
    """Make a caller's text safe to quote in a message.

    It is cut to `longest` characters, and control characters and lone surrogates are escaped.
    """
    if len(text) > longest:
        text = text[:longest] + "…"
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def listed(names: Iterable[str], last: str = "or") -> str:
    """Join one or more names for a sentence, as in "`a`, `b` or `c`". `last` is the word before the last name."""
    *rest, final = (f"`{name}`" for name in names)
    return f"{', '.join(rest)} {last} {final}" if rest else final


def first_few(items: Sequence[str], most: int) -> str:
    """Join the first `most` items for a sentence and count the rest, as in "3, 5 and 12 more"."""
    more = len(items) - most
    return ", ".join(items[:most]) + (f" and {more} more" if more > 0 else "")


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The `known` name to suggest in place of `name`, or None if none is near.

    A name is near if it is spelt almost alike, if the words of one are all in the other, or if it is one word and
    `name` is its start.
    """
    by_key = {_name_key(other[:60]): other for other in known}
    key = _name_key(name[:60])
    close = get_close_matches(key, by_key, n=1, cutoff=_LEAST_LIKENESS)
    if key and not close:
        words = set(key.split("_"))
        related = [other for other in by_key if words <= (own := set(other.split("_"))) or own <= words]
        related += [other for other in by_key if len(key) > 2 and other.startswith(key) and "_" not in other]
        close = get_close_matches(key, related, n=1, cutoff=0)
    return by_key[close[0]] if close else None


def nearest_hint(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the `nearest` name, with a space before it. It is empty if no name is near."""
    found = nearest(name, known)
    return "" if found is None else f" The nearest is `{printable(found, 60)}`."


@lru_cache(maxsize=4096)
def _name_key(name: str) -> str:
    return _BETWEEN_WORDS.sub("_", name.lower()).strip("_")
