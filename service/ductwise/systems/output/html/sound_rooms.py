"""The rooms in the report on sound: their ratings, their charts, and what to do about those that are too loud."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from markupsafe import Markup

from ductwise.systems.acoustics.rooms import FAN
from ductwise.systems.operation import Answer
from ductwise.systems.output.html.band_chart import band_chart
from ductwise.systems.output.html.labels import SectionLabel
from ductwise.systems.output.html.words import heading
from ductwise.systems.output.results import Row

_FAN_ENDS = {"return": "inlet", "supply": "outlet"}
_LIMITS = {"max_nc": "NC {:g}", "max_nr": "NR {:g}", "max_dba": "{:g} dB(A)"}


@dataclass(frozen=True)
class PrintedRoom:
    """A room's `result`, with its limits and its loudest source in words. It has no `chart` if it has no terminal.

    `fan_ends` says which of the fan's two ends it hears.
    """

    result: Row
    title: str
    limits: str
    source: str
    fan_ends: str
    chart: Markup | None


def printed_rooms(answer: Answer, labels: Mapping[str, SectionLabel]) -> Iterator[PrintedRoom]:
    """Every room, in the order sent. `labels` has each section's, by its `id`."""
    if not (rooms := answer.system.acoustics.rooms):
        return
    limits = {name: rooms.columns.number(name, -1.0).tolist() for name in _LIMITS}
    terminals = answer.result["terminals"]
    served = set(zip(terminals.column("room"), terminals.column("side"), strict=True))
    for row, room in enumerate(answer.result["rooms"]):
        own = {name: values[row] for name, values in limits.items() if values[row] >= 0}
        name = room.name or room.id
        title = name if name.lower().startswith(room.id.lower()) else f"{name} ({room.id})"
        rating = "nr" if "max_nr" in own and "max_nc" not in own else "nc"
        yield PrintedRoom(
            result=room,
            title=title,
            limits=", ".join(_LIMITS[name].format(value) for name, value in own.items()),
            source=source_in_words(room.loudest_source, room.loudest_cause, labels),
            fan_ends=" and ".join(end for side, end in _FAN_ENDS.items() if (room.id, side) in served),
            chart=_chart(room, rating, title) if room.sound_pressure else None,
        )


def source_in_words(section: str | None, cause: str | None, labels: Mapping[str, SectionLabel]) -> str:
    """A source of sound, such as "Damper in N1"."""
    if section is None or cause is None:
        return ""
    return "Fan" if cause == FAN else f"{heading(cause)} in {labels[section].mark}"


def _chart(room: Row, rating: str, title: str) -> Markup:
    spectra = (
        ("All", "first", room.sound_pressure),
        ("Limit", "second", room.limit_curve),
        ("Fan", "third", room.fan_sound_pressure),
        ("Flow noise", "fourth", room.flow_noise_pressure),
    )
    description = f"The spectrum in {title} against the {rating.upper()} curves"
    return band_chart([spectrum for spectrum in spectra if spectrum[2]], rating, description)
