"""A duct system as it was given, in SI. Each array has a row for each section, unless it says otherwise."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ductwise.engine.columns import Columns
from ductwise.engine.reading import Given
from ductwise.physics.air import Air
from ductwise.physics.elementwise import Array, Index, Mask, Num
from ductwise.physics.friction import Wall
from ductwise.physics.geometry import FLAT_OVAL, RECTANGULAR, ROUND, Opening, Section, circle, rectangle_or_oval
from ductwise.systems.diagnostics import SystemDiagnostics

SHAPES = (ROUND, RECTANGULAR, FLAT_OVAL)


def section_of(shape: str, width: Num, height: Num) -> Section:
    """The cross-section of this shape. The `width` of a round one is its diameter."""
    return circle(width) if shape == ROUND else rectangle_or_oval(shape, width, height)


@dataclass(frozen=True)
class Ducts:
    """Clear inside sizes in m, with NaN for one that is yet to be found.

    `shape` is an index into `SHAPES`. A round duct has its diameter as both its `width` and its `height`.
    """

    shape: Index
    width: Array
    height: Array

    @property
    def sized(self) -> Mask:
        """Marks the ducts that have both their sides."""
        sized: Mask = ~np.isnan(self.width + self.height)
        return sized

    @property
    def is_round(self) -> Mask:
        is_round: Mask = self.shape == SHAPES.index(ROUND)
        return is_round

    @cached_property
    def area(self) -> Array:
        return self._measure("area")

    @cached_property
    def perimeter(self) -> Array:
        return self._measure("perimeter")

    def take(self, rows: Index | slice) -> "Ducts":
        """The ducts in these rows."""
        return Ducts(self.shape[rows], self.width[rows], self.height[rows])

    def around(self, liner: Array) -> "Ducts":
        """The sizes of the sheet metal outside a liner that is `liner` m thick."""
        return Ducts(self.shape, self.width + 2 * liner, self.height + 2 * liner)

    def section(self) -> Section:
        """The cross-sections, of ducts that must all have the same shape."""
        return section_of(SHAPES[self.shape[0]], self.width, self.height)

    def _measure(self, name: str) -> Array:
        values = np.full(len(self.shape), math.nan)
        for number, shape in enumerate(SHAPES):
            rows = self.shape == number
            if rows.any():
                values[rows] = getattr(section_of(shape, self.width[rows], self.height[rows]), name)
        return values


@dataclass(frozen=True)
class Network:
    """Each section runs from the node `start` to the node `end`. `node_numbers` gives each node's number by name.

    A run does not list the other legs of its junctions. One such leg leaves each node in `unlisted_splits`, and one
    enters each node in `unlisted_merges`. They count among a node's legs, but they are no sections.
    """

    node_numbers: Mapping[str, int]
    start: Index
    end: Index
    unlisted_splits: Index = field(default_factory=lambda: np.zeros(0, np.intp))
    unlisted_merges: Index = field(default_factory=lambda: np.zeros(0, np.intp))

    @cached_property
    def nodes(self) -> list[str]:
        """The nodes' names, by number."""
        return list(self.node_numbers)

    @cached_property
    def leaving(self) -> Index:
        """How many legs start at each node."""
        return np.bincount(np.append(self.start, self.unlisted_splits), minlength=len(self.nodes))

    @cached_property
    def entering(self) -> Index:
        """How many legs end at each node."""
        return np.bincount(np.append(self.end, self.unlisted_merges), minlength=len(self.nodes))

    @cached_property
    def beside_unlisted(self) -> Mask:
        """Marks the sections that split from an unlisted leg at their start, or merge with one at their end."""
        return np.isin(self.start, self.unlisted_splits) | np.isin(self.end, self.unlisted_merges)

    @cached_property
    def before(self) -> Index:
        """For each section, the only one that ends where it starts, or -1."""
        return self._only(self.end, self.entering)[self.start]

    @cached_property
    def after(self) -> Index:
        """For each section, the only one that starts where it ends, or -1."""
        return self._only(self.start, self.leaving)[self.end]

    def _only(self, nodes: Index, counts: Index) -> Index:
        section = np.full(len(self.nodes), -1)
        section[nodes] = np.arange(len(nodes))
        return np.where(counts == 1, section, -1)


@dataclass(frozen=True)
class Fan:
    """A fan at a node. `given` holds its fields in SI, and `path` leads their names in an error, as in `fans[0].`."""

    node: int
    given: Given
    outlet: Opening | None
    path: str


@dataclass(frozen=True)
class FrictionGroup:
    """The sections `rows`, which have one shape and whose friction is worked out in one way.

    `given` has their `method` and `basis`. A number in `wall` may be an array, with a row for each of `rows`.
    """

    rows: Index
    given: Given
    wall: Wall


@dataclass(frozen=True)
class ListedFittings:
    """The fittings that the sections list, with a row for each, in the order of the document.

    Attributes:
        section: The section that lists it.
        position: Its index in that section's `fittings`.
        count: How many such fittings the row stands for.
        columns: Its kind and its parameters.
    """

    section: Index
    position: Index
    count: Array
    names: list[str | None]
    columns: Columns


@dataclass(frozen=True)
class Rooms:
    """The rooms, with a row for each. Their `diagnostics` name a room where a system's name a section."""

    ids: list[str]
    names: list[str | None]
    columns: Columns
    diagnostics: SystemDiagnostics


@dataclass(frozen=True)
class AcousticInput:
    """What a document says about sound, besides the plain fields in `System.columns` and those of its fans.

    Attributes:
        spectra: For each spectrum that a section may give, the sections that do, and a row of eight levels for each.
        room_of: The `room` that each section names, or empty text. The list is empty if none does.
    """

    spectra: Mapping[str, tuple[Index, Array]]
    room_of: list[str]
    rooms: Rooms | None


@dataclass(frozen=True)
class System:
    """The input of an operation. What is worked out from it is a `State`.

    Attributes:
        document: The document as it was sent.
        given: The fields at the top of the document.
        sizing: The fields of its `sizing`, if it has any.
        diagnostics: Where the warnings and errors about this system are collected.
        columns: The sections' fields, with those that they inherit from the system.
        is_run: Whether the sections have no nodes, and so are one path in the order that the air passes them.
        flow: The design flow that a section states or, in a run, takes from the one before it; or NaN.
        air: Each section's own air, or the system's where it sets none.
        sets_temperature: Marks the sections that give a temperature of their own. `sets_humidity` does likewise.
        friction_group: Each section's index into `friction_groups`.
    """

    document: Mapping[str, Any]
    given: Given
    sizing: Given | None
    diagnostics: SystemDiagnostics
    columns: Columns
    ids: list[str]
    names: list[str | None]
    tags: list[list[str] | None]
    network: Network
    is_run: bool
    ducts: Ducts
    length: Array
    flow: Array
    air: Air
    sets_temperature: Mask
    sets_humidity: Mask
    friction_groups: list[FrictionGroup]
    friction_group: Index
    fittings: ListedFittings
    fans: list[Fan]
    acoustics: AcousticInput

    @property
    def density(self) -> Array:
        return np.asarray(self.air.density)

    @cached_property
    def sheet_metal(self) -> Ducts:
        """The sizes of the sheet metal, which lies outside any liner."""
        return self.ducts.around(self.columns.number("liner", 0.0))

    @property
    def sizeless_equipment(self) -> Mask:
        """Marks the sections that are equipment with no length and neither side. They need no size of their own."""
        no_size = np.isnan(self.ducts.width) & np.isnan(self.ducts.height)
        bare: Mask = no_size & (self.length == 0) & self.columns.has("equipment_pressure_drop")
        return bare

    @property
    def sizeless_fittings(self) -> Mask:
        """Marks the rows of a run that are only fittings, with no length and neither side."""
        no_size = np.isnan(self.ducts.width) & np.isnan(self.ducts.height)
        lists_any = np.bincount(self.fittings.section, minlength=len(no_size)) > 0
        bare: Mask = no_size & (self.length == 0) & (lists_any | self.columns.has("loss_coefficient"))
        return bare & ~self.sizeless_equipment & self.is_run

    @property
    def sizeless(self) -> Mask:
        """Marks the sections that take the size of a neighbour."""
        return self.sizeless_equipment | self.sizeless_fittings

    @cached_property
    def at_fan(self) -> Mask:
        """For each node, whether a fan stands there."""
        at_fan = np.zeros(len(self.network.nodes), bool)
        at_fan[[fan.node for fan in self.fans]] = True
        return at_fan

    @cached_property
    def discharges(self) -> Mask:
        """Marks the sections that end in the open."""
        return self._open[self.network.end]

    @cached_property
    def draws(self) -> Mask:
        """Marks the sections that start in the open."""
        return self._open[self.network.start]

    def wall_of(self, sections: Index) -> Wall:
        """The wall of these sections, which must all be in one friction group."""
        wall, rows = self.friction_groups[self.friction_group[sections[0]]].wall, self._row_in_group[sections]

        def taken(value: Any) -> Any:
            return value[rows] if isinstance(value, np.ndarray) else value

        return Wall(taken(wall.roughness), taken(wall.friction_factor), taken(wall.compression))

    @cached_property
    def _row_in_group(self) -> Index:
        row = np.zeros(len(self.ids), np.intp)
        for group in self.friction_groups:
            row[group.rows] = np.arange(len(group.rows))
        return row

    @property
    def _open(self) -> Mask:
        is_open: Mask = (self.network.leaving + self.network.entering == 1) & ~self.at_fan
        return is_open


def air_of(air: Air, rows: Index | slice | int) -> Air:
    """These rows of an `Air` whose numbers are all arrays."""
    return Air(*(np.asarray(getattr(air, name))[rows] for name in Air.__slots__))
