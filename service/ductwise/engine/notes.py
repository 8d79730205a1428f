"""Warnings and refusals, for one request or for columns of them."""

from dataclasses import dataclass
from functools import lru_cache
from string import Formatter
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from ductwise.errors import Fault, NoAnswerError, Notice
from ductwise.physics.elementwise import Truth
from ductwise.quantities.kinds import KINDS


@lru_cache(maxsize=1024)
def _parts(template: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(template))


def _shown(value: Any, spec: str | None, system: str) -> str:
    return KINDS[spec].show(value, system) if spec in KINDS else format(value, spec or "")


@dataclass(slots=True)
class Note:
    """A message for the rows in `when`. Its text is built only for a row that needs it."""

    when: Truth
    field: str | None
    code: str
    template: str
    values: dict[str, Any]

    def message(self, system: str, row: int = 0) -> str:
        """In the template, `{v:velocity}` shows an SI value of that kind in the caller's units."""
        if not self.values:
            return self.template
        pieces = []
        for literal, name, spec, _ in _parts(self.template):
            pieces.append(literal)
            if name:
                value = self.values[name]
                value = value.item(row if value.ndim else 0) if isinstance(value, np.ndarray) else value
                pieces.append(_shown(value, spec, system))
        return "".join(pieces)

    def messages(self, system: str, rows: NDArray[np.intp]) -> list[str]:
        """`message` for each of `rows`. What is the same for all of them is written once."""
        if not any(np.ndim(value) for value in self.values.values()):
            return [self.message(system)] * len(rows)
        pieces: list[list[str]] = []
        for literal, name, spec, _ in _parts(self.template):
            pieces.append([literal] * len(rows))
            if name and np.ndim(value := self.values[name]):
                pieces.append([_shown(one, spec, system) for one in np.asarray(value)[rows].tolist()])
            elif name:
                pieces.append([_shown(np.asarray(value).item(), spec, system)] * len(rows))
        return list(map("".join, zip(*pieces, strict=True)))


class Notes:
    """A calculation states its checks as conditions, which may be one truth or a column of them.

    A refusal that holds for every row raises at once. One that holds for some rows of a column is
    kept in `refusals`, and the calculation goes on; those rows' numbers mean nothing.
    """

    __slots__ = ("refusals", "system", "warnings")

    def __init__(self, system: str = "si") -> None:
        self.system = system
        self.warnings: list[Note] = []
        self.refusals: list[Note] = []

    def warn(self, when: Truth, code: str, template: str, /, **values: Any) -> None:
        if when is not False and (when is True or when.any()):
            self.warnings.append(Note(when, None, code, template, values))

    def refuse(self, when: Truth, field: str | None, code: str, template: str, /, **values: Any) -> None:
        if when is False or (when is not True and not when.any()):
            return
        note = Note(when, field, code, template, values)
        if np.ndim(when) or any(np.ndim(value) for value in values.values()):
            self.refusals.append(note)
        else:
            self.fail(field, code, note.message(self.system))

    def fail(self, field: str | None, code: str, message: str) -> NoReturn:
        """Refuse for what was given or chosen, whatever its numbers."""
        raise NoAnswerError(Fault(field, code, message))

    def scratch(self) -> "Notes":
        """Notes for a solver's trial values, whose warnings are not the answer's."""
        return Notes(self.system)

    def notices(self) -> list[Notice]:
        """The warnings of a single request, each once."""
        return list(dict.fromkeys(Notice(note.code, note.message(self.system)) for note in self.warnings))
