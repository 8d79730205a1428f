"""What the writer of a batch's answer needs from its rows, whether those came as JSON or as a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from ductwise.batch.results import BatchResults
from ductwise.formats.cells import Cell
from ductwise.schedules.read import Schedule
from ductwise.schedules.table import Table


@dataclass
class ComputedBlock:
    """The results of some consecutive rows. `non_data` has those that have none: headings, totals and empty rows."""

    results: BatchResults
    non_data: set[int] = field(default_factory=set)


class RowSource(Protocol):
    """A batch's `size` rows. If they came as a table, `schedule` says how that was read."""

    size: int

    @property
    def schedule(self) -> Schedule | None: ...

    def compute_blocks(self) -> Iterator[ComputedBlock]:
        """Computes the rows a block at a time, so that the results of only one block are in memory."""

    def table(self) -> Table:
        """The header and the dialect for an answer that is a table."""

    def input_columns(self) -> list[Sequence[Cell]]:
        """The cells of the latest block, with a column for each heading of `table()`."""

    def json_rows(self) -> list[dict[str, Any] | None]:
        """What each row of the latest block begins with in a JSON answer, or None for a row to leave out."""
