"""`/v1/kinds`: the kinds of quantity and their units, so that a client can convert with our factors."""

from typing import Any

from ductwise.engine.field import Flag, ListOf, Record, Text
from ductwise.quantities.kinds import KINDS, UNIT_SYSTEMS
from ductwise.quantities.units import is_inch_pound
from ductwise.web.catalog import Catalog, RawValue

_UNIT = Record(
    "UnitDefinition",
    "A unit. A value in it is (value − `offset`) × `factor` in the kind's `si` unit.",
    (
        Text("symbol", "What to write after a number; `1` stands for a plain number."),
        RawValue("factor", "The size of one of this unit, in the kind's `si` unit."),
        RawValue("offset", "The value in this unit at which the `si` unit reads 0."),
        Flag("inch_pound", "Whether it is an inch-pound unit."),
        ListOf("spellings", "Its spellings, in lower case and unspaced.", Text("spelling", "One."), (0, 1000)),
    ),
)
_KIND = Record(
    "QuantityKind",
    "A kind of quantity.",
    (
        Text("name", "The name that a field gives as its `x-kind`."),
        *(Text(units, f"The unit of a bare number with `units={units}`.") for units in UNIT_SYSTEMS),
        ListOf("accepted", "The units that a value may carry in text.", _UNIT, (1, 100)),
    ),
)


def _kinds(_: str) -> list[dict[str, Any]]:
    return [
        {
            "name": name,
            **{units: unit.symbol for units, unit in kind.units.items()},
            "accepted": [
                {
                    "symbol": unit.symbol,
                    "factor": unit.factor / kind.units["si"].factor,
                    "offset": unit.offset,
                    "inch_pound": is_inch_pound("si", unit),
                    "spellings": kind.dimension.spellings_of(unit),
                }
                for unit in kind.dimension.units.values()
            ],
        }
        for name, kind in KINDS.items()
    ]


CATALOG = Catalog("kinds", "Kinds of quantity, with their units and exact factors.", _KIND, _kinds)
blueprint = CATALOG.blueprint()
