"""Reads the elements and their connectors by columns, into SI, and refuses what does not fit their fields."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np

from ductwise.engine.columns import Columns
from ductwise.engine.field import ListOf
from ductwise.errors import Fault, MalformedError, capped
from ductwise.ifc.elements.model import CrossSection
from ductwise.ifc.elements.vectors import Vector, normalized
from ductwise.ifc.from_json import fields
from ductwise.ifc.options import ImportOptions
from ductwise.physics.elementwise import Index
from ductwise.physics.geometry import Section
from ductwise.settings import Settings
from ductwise.systems.diagnostics import MOST_FAULTS, Place, SystemDiagnostics
from ductwise.systems.input.rows import RowReader
from ductwise.vocabulary.section import read_opening

TEXTS = ("name", "level", "system")


class ElementDiagnostics(SystemDiagnostics):
    """The collector, for rows that are elements."""

    __slots__ = ()
    noun, key = "Element", "elements"

    def reject(self, row: int, field: str, code: str, message: str, connector: int | None = None) -> None:
        """Record an error about one element, or about one of its connectors."""
        place = "" if connector is None else f".connectors[{connector}]"
        self.faults.append(self.fault(row, field, code, message, place))


class _VectorReader(RowReader):
    def vectors(self, field: ListOf) -> list[Vector | None]:
        """A column of lists of three quantities, each as a tuple."""
        rows, numbers = self.fixed_lists(field)
        vectors: list[Vector | None] = [None] * len(self.rows)
        for row, vector in zip(rows, zip(*numbers.T.tolist(), strict=True), strict=True):
            vectors[row] = vector
        return vectors


@dataclass
class ConnectorTable:
    """All the connectors, in the order sent. Those of the element `row` are from `starts[row]` to `starts[row + 1]`."""

    starts: list[int]
    columns: Columns
    to: list[str]
    sizes: list[CrossSection | None]
    positions: list[Vector | None]
    directions: list[Vector | None]


@dataclass
class ElementTable:
    """All the elements. `rows` are as they were sent, and `ids` are their ids as text."""

    rows: Sequence[dict[str, Any]]
    ids: list[str]
    texts: dict[str, list[str | None]]
    columns: Columns
    sizes: list[CrossSection | None]
    connectors: ConnectorTable
    diagnostics: ElementDiagnostics


def read_table(sent: Any, options: ImportOptions, settings: Settings) -> ElementTable:
    """The value of a request's `elements`, or a `DuctwiseError` that names each bad field and its element."""
    rows = _objects(sent)
    diagnostics = ElementDiagnostics(options.units, [""] * len(rows), options.output_units)
    reader = RowReader(rows, fields.ELEMENT_INPUTS, np.arange(len(rows)), diagnostics, options.decimal, settings)
    diagnostics.ids = ids = reader.labels("id")
    texts = {name: reader.texts(name) for name in TEXTS}
    columns = reader.columns(leave_out=("id", "connectors", *TEXTS))
    for row in np.flatnonzero(~columns.has("kind"))[:MOST_FAULTS].tolist():
        diagnostics.malformed.append(diagnostics.fault(row, "kind", "missing", "`kind` is required."))

    lists = reader.lists("connectors", dict)
    counts = np.array([len(listed) if listed else 0 for listed in lists], np.intp)
    starts, owners = np.append(0, np.cumsum(counts)), np.repeat(np.arange(len(rows)), counts)
    connector_reader = _VectorReader(
        list(chain.from_iterable(filter(None, lists))),
        fields.CONNECTOR_INPUTS,
        owners,
        diagnostics,
        options.decimal,
        settings,
        place=lambda row: f".connectors[{row - starts[owners[row]]}]",
    )
    to = connector_reader.labels("to", required=False)
    positions, directions = map(connector_reader.vectors, (fields.POSITION, fields.DIRECTION))
    across = connector_reader.vectors(fields.WIDTH_DIRECTION)
    connector_columns = connector_reader.columns(leave_out=("to", "position", "direction", "width_direction"))
    diagnostics.stop_if_refused()

    sizes, connector_sizes = _sizes(columns, reader), _sizes(connector_columns, connector_reader)
    diagnostics.stop_if_refused()
    for number, vector in enumerate(across):
        if vector and (size := connector_sizes[number]):
            connector_sizes[number] = size._replace(width_direction=normalized(vector))
    connectors = ConnectorTable(starts.tolist(), connector_columns, to, connector_sizes, positions, directions)
    return ElementTable(rows, ids, texts, columns, sizes, connectors, diagnostics)


def numbers(columns: Columns, name: str) -> list[float | None]:
    """A quantity in SI, with None for the rows that do not give it."""
    return [None if math.isnan(value) else value for value in columns.number(name).tolist()]


def _objects(sent: Any) -> Sequence[dict[str, Any]]:
    if not isinstance(sent, list | tuple) or not sent:
        code = "missing" if sent is None else "wrong_length" if isinstance(sent, list | tuple) else "wrong_type"
        raise MalformedError(Fault("elements", code, "`elements` must be a list of one element or more."))
    if set(map(type, sent)) == {dict}:
        return sent
    paths = (f"elements[{number}]" for number, row in enumerate(sent) if not isinstance(row, Mapping))
    if faults := capped(Fault(path, "wrong_type", f"`{path}` must be an object.") for path in paths):
        raise MalformedError(*faults)
    return list(map(dict, sent))


def _place_among(rows: Index, place: Place | None) -> Place | None:
    return (lambda at: place(int(rows[at]))) if place else None


def _sizes(columns: Columns, reader: RowReader) -> list[CrossSection | None]:
    sizes: list[CrossSection | None] = [None] * columns.count
    for rows, given in columns.groups(field.name for field in fields.SIZE.fields):
        with reader.diagnostics.about(reader.sections[rows], _place_among(rows, reader.place)) as checks:
            if isinstance(section := read_opening(given, checks), Section):
                pairs = list(zip(*(np.asarray(side).tolist() for side in (section.width, section.height)), strict=True))
                distinct = {pair: CrossSection(section.shape, *pair) for pair in set(pairs)}
                for row, pair in zip(rows.tolist(), pairs, strict=True):
                    sizes[row] = distinct[pair]
    return sizes
