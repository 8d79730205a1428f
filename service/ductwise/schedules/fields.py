"""What a batch or a system tells the table importer about its rows."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from ductwise.engine.field import Field
from ductwise.engine.group import Rivals
from ductwise.schedules.headings import FieldNames


@dataclass(frozen=True)
class ScheduleFields:
    """The fields of one kind of table.

    Attributes:
        inputs: The fields that a column can be read as.
        rivals: The groups of inputs of which a row may give only one.
        outputs: The results that our answer adds to a row, by name.
        unitless_headings: The headings that our answer may write with no unit after them, such as `warnings`.
        row_limit: The name of the setting that limits the number of rows.
        has_sizing_targets: Whether a row with no size can be sized to its own velocity or friction rate.
        results_prove_decimal_mark: Whether a `3,25` among the table's results makes an input of `1.200` mean 1200.
    """

    inputs: FieldNames
    rivals: Sequence[Rivals]
    outputs: Mapping[str, Field]
    unitless_headings: Collection[str]
    row_limit: str
    has_sizing_targets: bool = False
    results_prove_decimal_mark: bool = True
