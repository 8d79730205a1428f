"""What the writers of an answer need from its rows, whether those came as JSON or as a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from ductwise.batch.results import BatchResults
from ductwise.errors import Notice
from ductwise.formats.cells import Cell
from ductwise.schedules.table import Table


@dataclass
class Part:
    """Some rows with their answers. `passed` has those that were not computed: headings, totals, empty rows."""

    answers: BatchResults
    passed: set[int] = field(default_factory=set)


@dataclass
class Reading:
    """How a table was read. `columns` gives each field's heading, and `kept` the results that the file had."""

    columns: dict[str, str] = field(default_factory=dict)
    kept: list[str] = field(default_factory=list)
    decimal: str | None = None
    notices: list[Notice] = field(default_factory=list)


class Source(Protocol):
    size: int
    reading: Reading | None

    def parts(self) -> Iterator[Part]:
        """Computes the rows, a part at a time."""

    def frame(self) -> Table:
        """The rows' header and dialect, for an answer that is a table."""

    def cells(self, part: Part) -> list[Sequence[Cell]]:
        """The input's columns for the latest part, under the frame's header."""

    def echoes(self, part: Part) -> list[dict[str, Any] | None]:
        """What each row of the latest part begins with in a JSON answer; None for an empty row."""
