"""The columns about sound in a table of sections: spectra, the fan's sound, and the room of each terminal.

A spectrum is one cell, or a column for each band. A room is described on its terminals' rows, as in `room_volume`.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from ductwise.engine.field import Field, ListOf
from ductwise.errors import Fault, printable
from ductwise.schedules.headings import FieldNames
from ductwise.systems.input import sound_fields
from ductwise.systems.input.overrides import OVERRIDES, override_name
from ductwise.vocabulary.sound import SpectrumText, band_aliases, band_fields, is_spectrum

ROOM_PREFIX = "room_"
# A maker's spectrum holds at the speed and the density of the curve, so a table must carry those with it.
FAN_RATING = ("speed", "new_speed", "relative_speed", "drive_frequency", "rated_frequency", "curve_density")
_OF_FAN = {override_name(name, "fan_") for name in (*(f.name for f in sound_fields.OF_FAN.fields), *FAN_RATING)}
FAN_COLUMNS = {field.name: field for field in OVERRIDES if field.name in _OF_FAN}
ROOM_COLUMNS = {
    ROOM_PREFIX + field.name: field.renamed(ROOM_PREFIX + field.name, field.description)
    for field in sound_fields.ROOM.fields
    if field is not sound_fields.ROOM_ID
}
_SPECTRA: tuple[ListOf, ...] = (
    sound_fields.INSERTION_LOSS,
    sound_fields.SOUND_POWER,
    *(field.renamed(f"fan_{field.name}", field.description) for field in sound_fields.FAN_SPECTRA),
)
_BANDS = {spectrum.name: band_fields(spectrum) for spectrum in _SPECTRA}
_SYMBOLS = {"insertion_loss": ("il", "dil"), "sound_power": ("lw", "swl"), "fan_sound_power": ("fan lw", "fan swl")}

# A spectrum in one cell is first read as text.
SOUND_COLUMNS: tuple[Field, ...] = (
    *(SpectrumText(field.name, "") if is_spectrum(field) else field for field in sound_fields.OF_SECTION.fields),
    *FAN_COLUMNS.values(),
    *ROOM_COLUMNS.values(),
    *(band for bands in _BANDS.values() for band in bands),
)
SOUND_ALIASES = {ROOM_PREFIX + name: (name,) for name in ("max_nc", "max_nr", "max_dba", "reverberation_time")} | {
    band: aliases
    for spectrum in _SPECTRA
    for band, aliases in band_aliases(spectrum, spectrum.name, *_SYMBOLS.get(spectrum.name, ())).items()
}
# Any schedule may have a `Room` or a `Fan Speed`. Those are about sound only beside one of the other columns.
_EVERYDAY = {"room", "room_name", "distance", "face_area", *(FAN_COLUMNS.keys() - _BANDS.keys())}
_TELLING = FieldNames((field for field in SOUND_COLUMNS if field.name not in _EVERYDAY), SOUND_ALIASES)


def speaks_of_sound(headings: Iterable[str]) -> bool:
    """Whether a table with these headings has its columns about sound read. Any other keeps them as tags."""
    return any(heading == sound_fields.FAN_TYPE.name or _TELLING.find(heading) for heading in headings)


def join_bands(values: dict[str, list[Any]], errors: Mapping[int, list[Fault]]) -> None:
    """Replaces the columns of each spectrum's bands with one of lists. `errors` gets those of each row."""
    for name, bands in _BANDS.items():
        if not (columns := {band.name: values.pop(band.name) for band in bands if band.name in values}):
            continue
        rows = list(zip(*columns.values(), strict=True))
        spectra = values.setdefault(name, [None] * len(rows))
        for row, cells in enumerate(rows):
            levels = {band: level for band, level in zip(columns, cells, strict=True) if level is not None}
            if not levels or any(fault.field in columns for fault in errors.get(row, ())):
                continue
            if lacking := [band.name for band in bands if band.name not in levels]:
                message = f"`{name}` needs all eight bands, from 63 Hz to 8 kHz. Give `{lacking[0]}` too."
                errors[row].append(Fault(lacking[0], "wrong_length", message))
            elif spectra[row] is not None:
                errors[row].append(Fault(name, "clash", f"`{name}` is given in one cell and by bands. Keep one."))
            else:
                spectra[row] = list(levels.values())


def take_rooms(
    values: dict[str, list[Any]], non_data: Collection[int], first_row: int, errors: Mapping[int, list[Fault]]
) -> list[dict[str, Any]]:
    """Takes the rooms' columns out of `values`, and gives the rooms. A value need stand on only one row."""
    rooms: dict[str, dict[str, Any]] = defaultdict(dict)
    first_rows: dict[tuple[str, str], int] = {}
    labels: Sequence[str | None] | None = values.get("room")
    for heading in (heading for heading in ROOM_COLUMNS if heading in values):
        name = heading.removeprefix(ROOM_PREFIX)
        for row, value in enumerate(values.pop(heading)):
            if value is None or row in non_data:
                continue
            if (label := labels[row] if labels else None) is None:
                errors[row].append(Fault(heading, "no_room", f"`{heading}` needs the `room` that it is about."))
            elif rooms[label].setdefault(name, value) != value:
                first = first_row + first_rows[label, name]
                message = f"Row {first} gives room `{printable(label)}` another `{heading}`. Give it one value."
                errors[row].append(Fault(heading, "clash", message))
            else:
                first_rows.setdefault((label, name), row)
    return [{"id": label, **rooms[label]} for label in dict.fromkeys(labels or ()) if label in rooms]
