"""A duct system in SI columns, a row for each section."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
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
    return circle(width) if shape == ROUND else rectangle_or_oval(shape, width, height)


@dataclass(frozen=True)
class Ducts:
    """Clear sizes, NaN where one is yet to be found. `shape` counts in `SHAPES`. A diameter is both sides."""

    shape: Index
    width: Array
    height: Array

    @property
    def sized(self) -> Mask:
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

    def take(self, rows: Index) -> "Ducts":
        return Ducts(self.shape[rows], self.width[rows], self.height[rows])

    def around(self, liner: Array) -> "Ducts":
        """The sheet metal outside a liner."""
        return Ducts(self.shape, self.width + 2 * liner, self.height + 2 * liner)

    def section(self) -> Section:
        """For rows that are all of one shape."""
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
    """Each section runs from the node `start` to the node `end`, which count in `nodes`."""

    nodes: list[str]
    start: Index
    end: Index

    @cached_property
    def leaving(self) -> Index:
        """How many sections start at each node."""
        return np.bincount(self.start, minlength=len(self.nodes))

    @cached_property
    def entering(self) -> Index:
        return np.bincount(self.end, minlength=len(self.nodes))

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
    """`given` holds its fields in SI, and `path` is where an error finds them: `fans[0].`."""

    node: int
    given: Given
    outlet: Opening | None
    path: str


@dataclass(frozen=True)
class FrictionGroup:
    """Sections of one shape whose friction is worked out in one way. `given` has their wall, method and basis."""

    rows: Index
    given: Given
    air: Air
    wall: Wall


@dataclass(frozen=True)
class ListedFittings:
    """The fittings that the sections list, a row for each, in order. `position` counts within the section."""

    section: Index
    position: Index
    count: Array
    names: list[str | None]
    columns: Columns


@dataclass(frozen=True)
class System:
    """`document` is what was sent, `given` its top level in SI, and `columns` the sections' fields once inherited.

    `flow` is the stated design flow, NaN where there is none. `friction_group` counts in `friction_groups`.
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
    ducts: Ducts
    length: Array
    flow: Array
    air: Air
    friction_groups: list[FrictionGroup]
    friction_group: Index
    fittings: ListedFittings
    fans: list[Fan]

    @property
    def density(self) -> Array:
        return np.asarray(self.air.density)

    @cached_property
    def sheet_metal(self) -> Ducts:
        """The sizes of the sheet metal, which lies outside any liner."""
        return self.ducts.around(self.columns.number("liner", 0.0))

    @cached_property
    def at_fan(self) -> Mask:
        """For each node, whether a fan stands there."""
        at_fan = np.zeros(len(self.network.nodes), bool)
        at_fan[[fan.node for fan in self.fans]] = True
        return at_fan

    @cached_property
    def discharges(self) -> Mask:
        """The sections that end in the open."""
        return self._open[self.network.end]

    @cached_property
    def draws(self) -> Mask:
        """The sections that start in the open."""
        return self._open[self.network.start]

    @property
    def _open(self) -> Mask:
        is_open: Mask = (self.network.leaving + self.network.entering == 1) & ~self.at_fan
        return is_open


def air_of(air: Air, rows: Index | int) -> Air:
    return Air(*(np.asarray(getattr(air, name))[rows] for name in Air.__slots__))


def wall_of(wall: Wall, rows: Index) -> Wall:
    def some(value: Any) -> Any:
        return value[rows] if isinstance(value, np.ndarray) else value

    return Wall(some(wall.roughness), some(wall.friction_factor), some(wall.compression))
