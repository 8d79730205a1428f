"""`/v1/size-series`: the series of standard duct sizes."""

from dataclasses import asdict

from ductwise.catalog.size_series import SERIES
from ductwise.engine.field import ListOf, Record, Text
from ductwise.vocabulary.section import DIAMETER
from ductwise.web.catalog import Catalog

_SERIES = Record(
    "SizeSeries",
    "A series of standard sizes.",
    (
        Text("name", "What to give as `series`."),
        Text("description", "What it is."),
        ListOf("diameters", "The sizes of round duct, rising.", DIAMETER.renamed("diameters", "A diameter."), (0, 500)),
        ListOf(
            "sides",
            "The sides of rectangular and flat oval duct, rising.",
            DIAMETER.renamed("sides", "A side."),
            (0, 500),
        ),
        Text("source", "Where the sizes come from."),
    ),
)

CATALOG = Catalog("size_series", "Series of standard duct sizes.", _SERIES, lambda _: [*map(asdict, SERIES.values())])
blueprint = CATALOG.blueprint()
