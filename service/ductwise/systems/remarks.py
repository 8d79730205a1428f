"""Warnings and refusals that name the sections which they are about."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ductwise.engine.notes import Note, Notes
from ductwise.errors import Fault, MalformedError, NoAnswerError, Notice, listed, printable

Index: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
Place: TypeAlias = Callable[[int], str]

MOST_FAULTS = 100  # of one kind; the rest are counted
_MOST_NAMED = 8


def shown(label: str) -> str:
    """An id or a node's name, fit for a message."""
    return printable(label, 60)


@dataclass(slots=True)
class _Mark:
    note: Note
    sections: Index
    positions: Index  # in the note's values


class Remarks:
    """`notes` is for the system as a whole. `warn` and `refuse` take a condition with a row for each section.

    A refusal is kept until `stop_if_refused`, so that one stage reports all its faults.
    """

    def __init__(self, units: str, ids: Sequence[str]) -> None:
        self.units = units
        self.ids = ids
        self.notes = Notes(units)
        self.malformed: list[Fault] = []
        self.faults: list[Fault] = []
        self._marks: list[_Mark] = []

    def scratch(self) -> "Remarks":
        """Remarks on a trial, which are not the answer's."""
        return Remarks(self.units, self.ids)

    def adopt(self, other: "Remarks") -> None:
        """Take over the warnings of an earlier step on the same sections."""
        self.notes.warnings += other.notes.warnings
        self._marks += other._marks

    def named(self, sections: Sequence[int] | Index) -> str:
        """`a`, `b` and `c`; or the first few and a count."""
        names = [shown(self.ids[row]) for row in sections[:_MOST_NAMED]]
        if len(sections) > _MOST_NAMED:
            return ", ".join(f"`{name}`" for name in names) + f" and {len(sections) - _MOST_NAMED} more"
        return listed(names, "and")

    def fault(self, section: int, field: str | None, code: str, message: str, place: str = "") -> Fault:
        """`place` is the path within the section, such as `.fittings[0]`."""
        path = f"sections[{section}]{place}" + (f".{field}" if field else "")
        label = self.ids[section]
        who = f"Section `{shown(label)}`" if label else f"Section number {section + 1}"
        return Fault(path, code, f"{who}{place.replace('.', ', ')}: {message}")

    def warn(self, when: Mask, code: str, template: str, /, **values: Any) -> None:
        if when.any():
            rows = np.flatnonzero(when)
            self._marks.append(_Mark(Note(when, None, code, template, values), rows, rows))

    def refuse(self, when: Mask, field: str | None, code: str, template: str, /, **values: Any) -> None:
        if when.any():
            self._refuse(Note(when, field, code, template, values), np.arange(len(when)), None)

    @contextmanager
    def about(self, sections: Index, place: Place | None = None) -> Iterator[Notes]:
        """Notes for code that works on columns, whose rows belong to `sections`. An error raised ends the block."""
        notes = Notes(self.units)
        try:
            yield notes
        except NoAnswerError as error:
            notes.refusals += [Note(True, fault.field, fault.code, fault.message, {}) for fault in error.errors]
        for note in notes.refusals:
            self._refuse(note, sections, place)
        for note in notes.warnings:
            positions = np.flatnonzero(np.broadcast_to(note.when, sections.shape))
            self._marks.append(_Mark(note, sections[positions], positions))

    def _refuse(self, note: Note, sections: Index, place: Place | None) -> None:
        positions = np.flatnonzero(np.broadcast_to(note.when, sections.shape))
        for at in positions[:MOST_FAULTS].tolist():
            message = note.message(self.units, at)
            self.faults.append(
                self.fault(int(sections[at]), note.field, note.code, message, place(at) if place else "")
            )
        if len(positions) > MOST_FAULTS:
            rest = self.named(sections[positions[MOST_FAULTS:]])
            self.faults.append(Fault("sections", note.code, f"The same holds for {rest}."))

    def stop_if_refused(self) -> None:
        if self.malformed:
            raise MalformedError(*dict.fromkeys(self.malformed))
        if self.faults:
            raise NoAnswerError(*dict.fromkeys(self.faults))

    def notices(self) -> list[Notice]:
        """One warning for each kind of doubt, with the first section's figures and the names of the others."""
        kinds: dict[tuple[Any, ...], list[_Mark]] = {}
        for mark in self._marks:
            words = (value for value in mark.note.values.values() if type(value) is str)
            kinds.setdefault((mark.note.code, mark.note.template, *words), []).append(mark)
        notices = self.notes.notices()
        for marks in kinds.values():
            first = min(marks, key=lambda mark: int(mark.sections[0]))
            sections = np.unique(np.concatenate([mark.sections for mark in marks]))
            others = sections[sections != first.sections[0]]
            text = first.note.message(self.units, int(first.positions[0]))
            message = f"Section {self.named(first.sections[:1])}: {text}"
            notices.append(
                Notice(first.note.code, message + (f" Likewise {self.named(others)}." if len(others) else ""))
            )
        return notices

    def by_section(self) -> dict[int, list[dict[str, str]]]:
        """Each section's own warnings, with its own figures."""
        found: dict[int, list[dict[str, str]]] = {}
        for mark in self._marks:
            for section, at in zip(mark.sections.tolist(), mark.positions.tolist(), strict=True):
                warning = {"code": mark.note.code, "message": mark.note.message(self.units, at)}
                own = found.setdefault(section, [])
                if warning not in own:
                    own.append(warning)
        return found
