"""A schedule carries results of its own. These rules keep them from over-determining its rows."""

from collections.abc import Collection, Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ductwise.engine.calculation import Calculation
from ductwise.engine.columns import Column
from ductwise.engine.field import SizeText
from ductwise.errors import Notice, listed
from ductwise.formats.cells import Cell, cell_text
from ductwise.schedules.headings import Heading

RESULTS = ("velocity", "friction_rate", "pressure_drop", "area")
_FROM_THE_SECTION = ("equivalent_diameter", "aspect_ratio", "area")
_SIZE_SLACK = 0.001  # m, since 12 in is written as 305 mm
_LONG_PIECE = 200  # m, which half of a schedule's ducts do not exceed

Mask = NDArray[np.bool_]


def has_size(names: Collection[str]) -> bool:
    return "diameter" in names or "size" in names or ("width" in names and "height" in names)


def unread_results(filled: Collection[str], shared: Collection[str]) -> Collection[str]:
    """The fields that are not read, in a table whose columns with any value are `filled`."""
    return RESULTS if ("flow" in filled or "mass_flow" in filled) and has_size({*filled, *shared}) else ()


def merge_sizes(columns: Mapping[str, Column]) -> None:
    """Drop a row's `Width`, `Height` and `Diameter` where they only repeat its `Size`."""
    for size in columns.values():
        if not isinstance(size.field, SizeText):
            continue
        names = (size.field.diameter.name, size.field.width.name, size.field.height.name)
        diameter = size.numbers.get(names[0], np.nan)
        for name in names:
            if name in columns:
                stated, side = size.numbers.get(name, np.nan), columns[name].numbers[name]
                agrees = np.abs(side - np.where(np.isnan(stated), diameter, stated)) <= _SIZE_SLACK
                columns[name].unset(agrees)


def yield_to_inputs(calculation: Calculation, columns: Mapping[str, Column]) -> Iterator[tuple[Mask, Notice]]:
    """Where a value under an output's name would clash with a plain input, drop it, and say in which rows."""
    nowhere = np.zeros(len(next(iter(columns.values())).codes) if columns else 0, bool)

    def given(name: str) -> Mask:
        return columns[name].codes != 0 if name in columns else nowhere

    sized = given("diameter") | given("size") | (given("width") & given("height"))
    for name in _FROM_THE_SECTION:
        if name in columns and (name in calculation.outputs or name == "area"):
            columns[name].unset(sized)
    for rivals in calculation.inputs.rivals:
        options = [option for option in rivals.options if any(name in columns for name in option)]
        results = [name for name, *more in options if not more and name in calculation.outputs and name != "diameter"]
        plain = [name for option in options for name in option if name not in calculation.outputs]
        for name in results:
            for other in plain:
                if (rows := given(name) & given(other)).any():
                    columns[name].unset(rows)
                    message = f"This row has {listed((other, name), 'and')}, so its `{name}` is kept and not read."
                    yield rows, Notice("column_not_read", message)


def in_millimetres(heading: Heading, column: Column, cells: Sequence[Cell]) -> Iterator[tuple[Mask, Notice]]:
    """A metric Revit project shows its lengths in millimetres, with no unit. They are read as metres."""
    lengths = column.numbers["length"]
    if 2 * np.count_nonzero(lengths > _LONG_PIECE) > np.count_nonzero(lengths > 0):
        is_bare = np.array([cell_text(cell).rstrip()[-1:].isdigit() for cell in cells])
        message = f"The numbers in {heading.place} were read as metres. If they are not, head it `Length (mm)`."
        yield is_bare, Notice("metres_assumed", message)
