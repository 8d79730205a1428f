"""`/v1/rating-curves`: the NC, NR and RC curves, so that a client can draw a spectrum against them."""

from typing import Any

from ductwise.engine.field import Choice, Record, Whole
from ductwise.physics.sound import ratings
from ductwise.vocabulary.sound import spectrum_output
from ductwise.web.catalog import Catalog

_CURVE = Record(
    "RatingCurve",
    "One curve.",
    (
        Choice("rating", "Its family.", tuple(ratings.FAMILIES)),
        Whole("value", "Its number, as in NC 35.", (0, 100)),
        spectrum_output("levels", "Its sound pressure in the octave bands from 63 Hz to 8 kHz."),
    ),
)


def _curves(_: str) -> list[dict[str, Any]]:
    return [
        {"rating": name, "value": value, "levels": curve(float(value)).tolist()}
        for name, (curve, values) in ratings.FAMILIES.items()
        for value in values
    ]


CATALOG = Catalog("rating_curves", "The curves by which sound in a room is rated.", _CURVE, _curves)
blueprint = CATALOG.blueprint()
