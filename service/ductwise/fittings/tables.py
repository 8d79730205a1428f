"""Tables with two entries."""

from collections.abc import Mapping, Sequence

from ductwise.physics.elementwise import Num, anywhere, interp


class Grid:
    """Read linearly in both directions, holding the end values beyond the ends."""

    def __init__(self, columns: Sequence[float], rows: Mapping[float, Sequence[float]]) -> None:
        self._columns = columns
        self._keys = tuple(rows)
        self._rows = [([float(other == key) for other in rows], values) for key, values in rows.items()]

    def at(self, row: Num, column: Num) -> Num:
        total: Num = 0.0
        for weights, values in self._rows:
            weight = interp(row, self._keys, weights)
            if anywhere(weight > 0):
                total = total + weight * interp(column, self._columns, values)
        return total
