"""Spectra, and the ratings of one, for `sound-rating` and for the rooms of a system."""

import re
from typing import Any, TypeGuard

import numpy as np

from ductwise.engine.field import UNBOUNDED, Choice, Field, ListOf, Quantity, Text
from ductwise.physics.elementwise import Array, Mask
from ductwise.physics.sound import ratings
from ductwise.physics.sound.bands import BANDS, FREQUENCIES
from ductwise.quantities import kinds

BAND_NAMES = tuple(f"{band} Hz" if band < 1000 else f"{band // 1000} kHz" for band in BANDS)
LEVEL = Quantity("level", "A level.", kinds.SOUND_LEVEL, (-100, 200), (-40, 140))
_A_WEIGHTED = re.compile(r"db ?\(?a\)?", re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,3}(?:\.[0-9]{1,2}|\.[0-9]{4,20})?")


def spectrum(name: str, description: str, level: Quantity = LEVEL, needs: str = "") -> ListOf:
    """A list of eight figures in dB, from 63 Hz to 8 kHz, each within the bounds of `level`."""
    item = level.renamed(name, "One octave band.")
    return ListOf(name, description, item, (len(BANDS), len(BANDS)), BAND_NAMES, needs=needs)


def spectrum_output(name: str, description: str, needs: str = "") -> ListOf:
    """A spectrum in an answer. If it may be null, `needs` says what it takes to have a value."""
    return spectrum(name, description, LEVEL.but(hard=UNBOUNDED), needs)


class SpectrumText(Text):
    """A spectrum in one cell, one flag or one parameter of a query. `split_spectrum` gives its figures."""


def is_spectrum(field: Field) -> TypeGuard[ListOf]:
    return isinstance(field, ListOf) and field.item_names == BAND_NAMES


def band_fields(field: ListOf) -> tuple[Quantity, ...]:
    """A spectrum as a field for each band, as a table's columns hold it: `sound_power_63` to `sound_power_8000`."""
    item, named = field.item, zip(BANDS, BAND_NAMES, strict=True)
    assert isinstance(item, Quantity)
    return tuple(item.renamed(f"{field.name}_{band}", f"The {name} band.") for band, name in named)


def band_aliases(field: ListOf, *names: str) -> dict[str, tuple[str, ...]]:
    """The other headings of each of `band_fields`: one of `names`, and the band as people write it, such as `1k`."""
    aliases = {}
    for band, name in zip(BANDS, BAND_NAMES, strict=True):
        spellings = (str(band), f"{band} Hz", name, name.removesuffix("Hz"))
        aliases[f"{field.name}_{band}"] = tuple(f"{start} {end}" for start in names for end in spellings)
    return aliases


def split_spectrum(text: str) -> list[float | str]:
    """The figures in a cell or a query, between semicolons, spaces or commas. Odd ones stay text, to be read later."""
    if _A_WEIGHTED.search(text):  # Each figure keeps that unit, so that it is refused for it.
        return [f"{figure} dB(A)" for figure in split_spectrum(_A_WEIGHTED.sub(" ", text))]
    text = re.sub(r"(?i)db|[\[\]]", " ", text)
    figures = [figure.rstrip(",") for figure in re.findall(r"[^;/|\s]+", text) if figure != ","]
    if len(figures) == 1:  # With nothing else between them, the commas are no decimal marks.
        figures = figures[0].split(",")
    return [float(figure) if _PLAIN_NUMBER.fullmatch(figure) else figure for figure in figures]


_QUALITIES = ("N", "R", "H", "RH")


def rating_outputs(needs: str = "") -> tuple[Field, ...]:
    """The ratings of a spectrum. If there may be no spectrum, `needs` says what it takes to have one."""
    within_nc = " and ".join(filter(None, (needs, "a spectrum from NC 15 to NC 70")))
    return (
        Quantity("dba", "The A-weighted level, in dB(A).", kinds.SOUND_LEVEL, needs=needs),
        Quantity("nc", "The Noise Criterion of ANSI S12.2, by tangency.", kinds.RATIO, needs=within_nc),
        Quantity("nr", "The Noise Rating.", kinds.RATIO, needs=needs),
        Quantity("rc", "The Room Criterion: the mean of 500 Hz, 1 kHz and 2 kHz, rounded.", kinds.RATIO, needs=needs),
        Choice(
            "rc_quality",
            "N is neutral, R rumbles and H hisses. Rumble below the 63 Hz band is not seen.",
            _QUALITIES,
            needs=needs,
        ),
        Text("nc_range", "`below 15` or `above 70` where `nc` is beyond its curves.", needs="such levels"),
        Quantity("nc_band", "The band that sets the NC.", kinds.FREQUENCY, needs=needs),
        Quantity("nr_band", "The band that sets the NR.", kinds.FREQUENCY, needs=needs),
    )


def rate(levels: Array) -> tuple[dict[str, Any], Mask]:
    """The values of `rating_outputs` for one spectrum or for rows of them, and where `nc` is within its curves."""
    nc_by_band, nr_by_band = ratings.nc_by_band(levels), ratings.nr_by_band(levels)
    nc, (rc, rumbles, hisses) = nc_by_band.max(axis=-1), ratings.room_criterion(levels)
    lowest, highest = ratings.NC_RANGE
    beyond = np.array([None, f"below {lowest}", f"above {highest}"], object)
    rated = {
        "dba": ratings.a_weighted(levels),
        "nc": nc,
        "nr": nr_by_band.max(axis=-1),
        "rc": rc,
        "rc_quality": np.array(_QUALITIES, object)[rumbles + 2 * hisses],
        "nc_range": beyond[(nc < lowest) + 2 * (nc > highest)],
        "nc_band": FREQUENCIES[nc_by_band.argmax(axis=-1)],
        "nr_band": FREQUENCIES[nr_by_band.argmax(axis=-1)],
    }
    return rated, (nc >= lowest) & (nc <= highest)
