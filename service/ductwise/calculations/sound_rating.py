"""`sound-rating`: the single figures for a spectrum that was measured, or worked out elsewhere."""

import numpy as np

from ductwise.engine.calculation import Outputs, calculation
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.group import one_of
from ductwise.engine.reading import Given
from ductwise.physics.elementwise import Truth, negate, only_where
from ductwise.physics.sound.ratings import RC_RANGE
from ductwise.vocabulary.sound import band_fields, rate, rating_outputs, spectrum

LEVELS = spectrum("levels", "The unweighted sound pressure in the octave bands from 63 Hz to 8 kHz.")
# A table or a query has no lists, so each band is also a field of its own.
BAND_LEVELS = band_fields(LEVELS)
_NEEDS = {"nc": "`levels` from NC 15 to NC 70", "nc_range": "`levels` beyond those curves"}


@calculation(
    inputs=(one_of("levels", LEVELS, BAND_LEVELS, required=True),),
    outputs=(
        field.but(needs=_NEEDS[field.name], needs_inputs=("levels",)) if field.needs else field
        for field in rating_outputs()
    ),
    example={"levels": [54, 49, 43, 38, 33, 29, 24, 18]},
)
def sound_rating(given: Given, diagnostics: Diagnostics) -> Outputs:
    """The dB(A), NC, NR and RC of a spectrum of sound pressure.

    The full RC method also takes the bands of 16 and 31.5 Hz, so rumble may be missed here.
    """
    bands = given["levels"] if "levels" in given else [given[field.name] for field in BAND_LEVELS]
    levels = np.stack(np.broadcast_arrays(*bands), axis=-1)
    outputs, on_curves = rate(levels)
    has_nc: Truth = on_curves
    if levels.ndim == 1:
        outputs, has_nc = {name: np.asarray(value).item() for name, value in outputs.items()}, bool(on_curves)
    message = "The levels are beyond the NC curves, which run from 15 to 70, so there is no `nc`."
    diagnostics.warn(negate(has_nc), "outside_range", message)
    rc, (lowest, highest) = outputs["rc"], RC_RANGE
    message = "`rc` is {rc:.0f}, and the RC curves run from {lowest} to {highest}."
    diagnostics.warn((rc < lowest) | (rc > highest), "outside_range", message, rc=rc, lowest=lowest, highest=highest)
    return outputs | {"nc": only_where(has_nc, outputs["nc"])}
