"""What is particular to a pasted fan curve: makers' headings, and the slips that give a wrong curve."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from ductwise.engine.aliases import ALIASES
from ductwise.engine.field import Field
from ductwise.errors import Fault, Notice
from ductwise.formats.cells import Cell, cell_text
from ductwise.quantities.numbers import POINT, UnreadableError
from ductwise.quantities.parse import read_quantity
from ductwise.quantities.units import POWER, SPEED
from ductwise.schedules.headings import FieldNames, Heading, NameMatch, describe_column, key_of
from ductwise.vocabulary.curve import PRESSURES

_WITH_DELTA = ("", "d", "Δ")
# A bare `Pressure` or `Pa` is not here, since total and static pressure differ too much for a guess.
_ALIASES = {
    "flow": (*ALIASES["flow"], "q", "qv", "volume", "capacity", "volumenstrom", "luftmenge", "débit"),
    "static_pressure": (
        *("sp", "esp", "tsp", "fsp", "static", "static press", "stat pressure", "fan static pressure"),
        *("external static pressure", "total static pressure", "statischer druck", "pression statique"),
        *(delta + symbol for delta in _WITH_DELTA for symbol in ("ps", "pst", "pstat", "pfs", "psf", "pfa")),
    ),
    "total_pressure": (
        *("tp", "ftp", "total press", "fan total pressure", "totaldruck", "gesamtdruck", "pression totale"),
        *(delta + symbol for delta in _WITH_DELTA for symbol in ("pt", "ptot", "pf")),
    ),
    "total_efficiency": (
        *("efficiency", "eff", "η", "eta", "ηt", "ηtot", "te", "me", "total eff", "fan efficiency"),
        *("mechanical efficiency", "wirkungsgrad", "rendement"),
    ),
    "shaft_power": (
        *("power", "bhp", "brake horsepower", "brake power", "horsepower", "fan power", "absorbed power"),
        *("operating power", "wellenleistung", "leistung", "puissance"),
    ),
}
_BY_UNIT = {"p": ("shaft_power",), "h": ("head",)}
_WATER_COLUMN = {"in": "inH2O", "inch": "inH2O", "inches": "inH2O", "mm": "mmH2O"}
_IN_BEFORE_WATER = re.compile(r"\bin\.? *(?=w\.? ?[gc]|h2o)", re.IGNORECASE)
_BARE_INCHES = re.compile(r"[ ,]+(in|mm)\.?$", re.IGNORECASE)
_HORSEPOWER = re.compile(r"bhp|horsepower", re.IGNORECASE)
# For each of these fields, what a heading must say to leave no doubt, and the note for one that does not.
_DOUBTS = {
    "total_efficiency": (
        re.compile(r"tot|mech|^(?:te|me|ηt)\b", re.IGNORECASE),
        "Check that this is the total efficiency. A static or an overall one must not be read.",
    ),
    "shaft_power": (
        re.compile(r"shaft|brake|bhp|wellen", re.IGNORECASE),
        "Check that this is the power at the shaft. The motor's electrical input must not be read.",
    ),
}
_SPEED_HEADING = re.compile(r"rpm|speed|drehzahl|^n\b", re.IGNORECASE)
_MOST_SLIP = 1.1  # A direct-driven fan's speed varies about this much along its own curve.


class CurveNames(FieldNames):
    """Also knows that `BHP` is in horsepower, and that inches beside a pressure are inches of water."""

    def __init__(self, fields: Iterable[Field]) -> None:
        super().__init__(fields, _ALIASES, by_unit=_BY_UNIT)

    def find(self, heading: str) -> NameMatch | None:
        respelt = _BARE_INCHES.sub(r" (\1)", _IN_BEFORE_WATER.sub("in.", heading))
        match = super().find(heading) or super().find(respelt)
        if match is None:
            is_power = POWER.find(heading.strip(" ()[]"))
            return NameMatch(self.fields["shaft_power"], is_power.symbol, by_alias=True) if is_power else None
        if match.field.name.endswith("_pressure"):
            return replace(match, unit_text=_WATER_COLUMN.get(key_of(match.unit_text), match.unit_text))
        if match.field.name == "shaft_power" and not match.unit_text and _HORSEPOWER.search(heading):
            return replace(match, unit_text="hp")
        return match


def spare_pressures(headings: Mapping[str, Heading], chosen: Collection[str]) -> list[Heading]:
    """A curve takes one pressure: the one that the caller has `chosen`, or else the total. These are the others."""
    names = sorted((name for name in PRESSURES if name in headings), key=lambda name: name not in chosen)
    return [headings[name] for name in names[1:] if name not in chosen]


def doubt_about(heading: Heading) -> str:
    """What to check, where a loose heading such as `Power` may stand over another quantity."""
    is_clear, note = _DOUBTS.get(heading.field.name, (None, ""))
    return "" if is_clear is None or is_clear.search(heading.text) else note


def curve_faults(read: Collection[str], has_unread_columns: bool) -> Iterator[Fault]:
    """What must be settled before the curve is used. With no column left to choose, the rest is pasted later."""
    if sum(name in read for name in PRESSURES) > 1:
        yield Fault("columns", "clash", "A curve takes one pressure. Leave the other unread.")
    if has_unread_columns and "flow" not in read:
        yield Fault("columns", "missing", "No column is read as the flow. Choose the one that holds it.")
    elif has_unread_columns and not any(name in read for name in PRESSURES):
        message = "No column is read as a pressure. Choose the one that holds it, and whether it is total or static."
        yield Fault("columns", "missing", message)


def several_speeds(index: int, heading: str, cells: Sequence[Cell], decimal: str | None) -> Iterator[Notice]:
    """A catalogue's table has a speed for each duty, and so is no curve."""
    speeds = []
    for cell in cells if _SPEED_HEADING.search(heading) else ():
        with suppress(UnreadableError):
            speeds.append(read_quantity(cell_text(cell), SPEED, decimal or POINT)[0])
    if speeds and max(speeds) > _MOST_SLIP * min(speeds):
        yield Notice(
            "several_speeds",
            f"Column {describe_column(index, heading)} runs from {min(speeds):g} to {max(speeds):g}. A curve holds "
            "for one speed, so give only the points of one.",
        )
