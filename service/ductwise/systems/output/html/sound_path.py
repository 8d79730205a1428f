"""The path from the fan to the worst room, as the table that acousticians use: a row for each element."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ductwise.engine.output import to_caller_units
from ductwise.quantities import kinds
from ductwise.systems.operation import Answer
from ductwise.systems.output.html.formatting import format_figure, format_number, typeset_unit
from ductwise.systems.output.html.labels import SectionLabel
from ductwise.systems.output.html.words import heading
from ductwise.systems.output.results import Row
from ductwise.systems.output.sheets import units_of

_BASES = {"maker": "maker's data", "none": "no acoustic data"}


@dataclass(frozen=True)
class PathRow:
    """An element with what it `takes_off` and `adds`, or the `level` that has been reached. Any of them may be None.

    The first row of a section has that section's label.
    """

    what: str
    remark: str = ""
    takes_off: Sequence[float] | None = None
    adds: Sequence[float] | None = None
    level: Sequence[float] | None = None
    section: SectionLabel | None = None


def path_rows(answer: Answer, labels: Mapping[str, SectionLabel]) -> Iterator[PathRow]:
    """From the fan's sound power, through each section, to the sound pressure in the room and its limit."""
    result = answer.result
    if not (path := result["worst_path"]):
        return
    terminal, room = result["terminals"][path[-1]], result["rooms"][result["worst_room"]]
    end = "outlet" if terminal.side == "supply" else "inlet"
    is_estimate = not answer.system.fans[0].given.sent(("sound_power", f"{end}_sound_power"))
    yield PathRow(f"Sound power at the fan's {end}", "estimate" * is_estimate, level=result[f"{end}_sound_power"])
    lengths = dict(zip(answer.system.ids, answer.system.length.tolist(), strict=True))
    for section in (result["sections"][label] for label in path):
        speed = f"{format_figure(section.velocity, result.units['velocity'])} {typeset_unit(result.units['velocity'])}"
        for number, element in enumerate(section.elements):
            yield PathRow(
                what=_element_name(element),
                remark=_remark(element, speed, lengths[section.id], answer),
                takes_off=element.attenuation if any(element.attenuation) else None,
                adds=element.noise,
                section=None if number else labels[section.id],
            )
        if section.elements:
            yield PathRow(f"Sound power after {labels[section.id].mark}", level=section.leaving_sound_power)
    yield PathRow("Room", takes_off=np.subtract(terminal.sound_power, terminal.sound_pressure).tolist())
    yield PathRow("Sound pressure from this terminal", level=terminal.sound_pressure)
    if (count := result["terminals"].column("room").count(room.id)) > 1:
        yield PathRow(f"Sound pressure from all {count} terminals", level=room.sound_pressure)
    if room.limit_curve:
        yield PathRow("Limit", level=room.limit_curve)
    if room.within_limits is False and room.required_insertion_loss:
        yield PathRow("Insertion loss that the fan still needs", level=room.required_insertion_loss)


def _element_name(element: Row) -> str:
    is_added_damper = element.cause == "damper" and not element.fitting
    name = element.name or ("Balancing damper" if is_added_damper else heading(element.fitting or element.cause))
    return f"{element['count']} × {name}" if element["count"] > 1 else str(name)


def _remark(element: Row, speed: str, length: float, answer: Answer) -> str:
    if element.cause == "duct":
        units = units_of(answer)
        unit = kinds.LENGTH.units[units].symbol
        return f"{format_figure(float(to_caller_units(length, kinds.LENGTH, units)), unit)} {unit} at {speed}"
    if element.loss_coefficient is not None:
        return f"C = {format_number(element.loss_coefficient, 2)}"
    return _BASES.get(element.basis, "estimate" * (element.cause == "terminal"))
