"""`/v1/materials`: the wall materials and their roughness."""

from dataclasses import asdict

from ductwise.catalog.materials import MATERIALS
from ductwise.engine.field import Record, Text
from ductwise.vocabulary.wall import ROUGHNESS
from ductwise.web.catalog import Catalog

_MATERIAL = Record(
    "Material",
    "A wall material.",
    (
        Text("name", "What to give as `material`."),
        Text("description", "What it is."),
        ROUGHNESS.but("The roughness used: the source's design value, or else the upper end of its range."),
        ROUGHNESS.renamed("min_roughness", "The lower end of the source's range."),
        ROUGHNESS.renamed("max_roughness", "The upper end of the source's range."),
        Text("source", "Where the figures come from."),
    ),
)

CATALOG = Catalog(
    "materials", "Wall materials and their roughness.", _MATERIAL, lambda _: [*map(asdict, MATERIALS.values())]
)
blueprint = CATALOG.blueprint()
