"""From a system document to a `System`: first what its schema rejects, then its values, then how they fit."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from numbers import Integral
from types import NoneType
from typing import Any

import numpy as np

from ductwise.engine.field import ListOf
from ductwise.engine.group import Inputs
from ductwise.engine.reading import Given, Reader
from ductwise.engine.schema import schema_class
from ductwise.errors import DuctwiseError, Fault, MalformedError, NoAnswerError, TooLargeError, nearest
from ductwise.physics.air import Air
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.physics.geometry import ROUND
from ductwise.settings import Settings, variable
from ductwise.systems.diagnostics import MOST_FAULTS, SystemDiagnostics, shown
from ductwise.systems.input import fields
from ductwise.systems.input.columns import Columns, RowReader
from ductwise.systems.model import SHAPES, Ducts, Fan, FrictionGroup, ListedFittings, Network, System, air_of
from ductwise.vocabulary.air import AIR, read_air
from ductwise.vocabulary.section import read_opening, section_group
from ductwise.vocabulary.wall import WALL, read_wall

_TOP = schema_class("Top", fields.DOCUMENT.fields)()
_APART = ("id", "from_node", "to_node", "name", "tags", "fittings")
_SAME_AIR = 0.02  # of the density, or some 6 K
_BROKEN_TEXT = "holds half of a character (a lone surrogate). Save the text as UTF-8."


def read_system(document: Any, settings: Settings) -> System:
    """Raises a `DuctwiseError` with every fault of the first stage that has any."""
    rows, top, malformed = _outline(document, settings)
    diagnostics = SystemDiagnostics(top.pop("units", "si"), [""] * len(rows))
    diagnostics.malformed += malformed
    decimal = top.pop("decimal", None)
    reader = RowReader(rows, fields.SECTION_INPUTS, np.arange(len(rows)), None, diagnostics, decimal, settings)
    diagnostics.ids = ids = _labels(reader, "id")
    starts, ends = _labels(reader, "from_node"), _labels(reader, "to_node")
    names, tags = _texts(reader, "name"), _tags(reader)
    columns, fittings = reader.read(_APART), _fittings(reader)

    def read(inputs: Inputs, loaded: Mapping[str, Any], path: str) -> Given:
        diagnostics.faults += [
            Fault(path + name, "not_text", f"`{path}{name}` {_BROKEN_TEXT}")
            for name in ("name", "node")
            if not _is_text(loaded.get(name, ""))
        ]
        try:
            return Reader(diagnostics, decimal, settings).read(inputs, loaded)
        except NoAnswerError as error:
            diagnostics.faults += _under(path, error)
            return Given({})

    top.pop("format_version", None)
    sizing = read(fields.SIZING_INPUTS, top.pop("sizing"), "sizing.") if "sizing" in top else None
    fans = [read(fields.FAN_INPUTS, fan, f"fans[{number}].") for number, fan in enumerate(top.pop("fans", ()))]
    given = read(fields.SETTING_INPUTS, top, "")
    diagnostics.stop_if_refused()

    read_air(given, diagnostics.scratch())  # a fault of the system's own air or wall is not its sections'
    read_wall(given, diagnostics.scratch())
    own_air = columns.has(*(one.name for one in AIR.fields))
    _inherit(columns, given, diagnostics)
    if sizing and "shape" in sizing:
        shapeless = ~columns.has(*(one.name for one in section_group().fields))
        if sizing["shape"] != ROUND:
            shapeless |= (columns.has("width") != columns.has("height")) & ~columns.has("shape")
        columns.fill("shape", sizing["shape"], shapeless)
    network = _network(starts, ends, diagnostics)
    ducts, air = _ducts(columns, fittings, diagnostics), _air(columns, diagnostics)
    friction_groups, friction_group = _friction_groups(columns, ducts, air, diagnostics)
    placed = _fans(fans, network, diagnostics)
    diagnostics.stop_if_refused()
    diagnostics.warn(
        ~columns.has("length"), "no_length", "It has no `length`, so it loses no friction. Give one, or 0."
    )
    _warn_of_air_not_carried(own_air, np.asarray(air.density), network, diagnostics)
    if (rated := columns.has("rated_flow")).any():
        message = "`rated_flow` is not used with no `equipment_pressure_drop`."
        diagnostics.warn(rated & ~columns.has("equipment_pressure_drop"), "unused_input", message)
    flow = np.where(columns.has("mass_flow"), columns.number("mass_flow") / air.density, columns.number("flow"))
    return System(
        document=document,
        given=given,
        sizing=sizing,
        diagnostics=diagnostics,
        columns=columns,
        ids=ids,
        names=names,
        tags=tags,
        network=network,
        ducts=ducts,
        length=columns.number("length", 0.0),
        flow=flow,
        air=air,
        friction_groups=friction_groups,
        friction_group=friction_group,
        fittings=fittings,
        fans=placed,
    )


def require_sizes(system: System) -> None:
    message = "It has no size. Give `diameter`, `width` with `height`, or `size`; or send the system to `size`."
    lone = ~np.isnan(system.ducts.width), ~np.isnan(system.ducts.height)
    system.diagnostics.refuse(~lone[0] & ~lone[1], "diameter", "missing", message)
    system.diagnostics.refuse(lone[0] & ~lone[1], "height", "missing", "`width` needs `height` beside it.")
    system.diagnostics.refuse(lone[1] & ~lone[0], "width", "missing", "`height` needs `width` beside it.")


def _under(path: str, error: DuctwiseError) -> list[Fault]:
    lead = f"In `{path[:-1]}`: " if path else ""
    return [replace(one, field=path + (one.field or ""), message=lead + one.message) for one in error.errors]


def _outline(document: Any, settings: Settings) -> tuple[Sequence[Any], dict[str, Any], list[Fault]]:
    """The sections as they were sent, the rest as its schema loads it, and that schema's faults."""
    if not isinstance(document, Mapping):
        raise MalformedError(Fault(None, "wrong_type", 'A system is one object, such as {"sections": [...]}.'))
    version = document.get("format_version")
    if type(version) is int and version > fields.FORMAT_VERSION:
        message = f"`format_version` is over {fields.FORMAT_VERSION}, the newest that this release reads. Upgrade it."
        raise MalformedError(Fault("format_version", "out_of_range", message))
    rows, rest = document.get("sections"), {**document, "sections": None}
    if isinstance(fans := rest.get("fans"), list | tuple):
        rest["fans"] = [{**fan, "node": _label(fan.get("node"))} if isinstance(fan, Mapping) else fan for fan in fans]
    faults: list[Fault] = []
    try:
        top = _TOP.check(rest)
    except MalformedError as error:
        faults += error.errors
        refused = {(fault.field or "").replace("[", ".").partition(".")[0] for fault in faults}
        top = _TOP.check({name: rest[name] for name in ("units", "decimal") if name in rest and name not in refused})
    if not isinstance(rows, list | tuple) or not rows:
        code = "missing" if rows is None else "wrong_length" if isinstance(rows, list | tuple) else "wrong_type"
        raise MalformedError(Fault("sections", code, "`sections` must be a list of one section or more."), *faults)
    if len(rows) > settings.max_sections:
        limit = f"{settings.max_sections} ({variable('max_sections')})"
        raise TooLargeError(
            Fault("sections", "too_large", f"There are {len(rows)} sections, over the limit of {limit}.")
        )
    if set(map(type, rows)) != {dict}:
        paths = [f"sections[{number}]" for number, row in enumerate(rows) if not isinstance(row, Mapping)]
        if paths:
            strays = (Fault(path, "wrong_type", f"`{path}` must be an object.") for path in paths[:MOST_FAULTS])
            raise MalformedError(*strays, *faults)
        rows = list(map(dict, rows))
    return rows, top, faults


def _label(value: Any) -> Any:
    """A whole number stands for its digits."""
    whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    return str(int(value)) if whole and not isinstance(value, bool) and int(value).bit_length() < 2000 else value


def _is_text(text: str) -> bool:
    try:
        text.encode()
    except UnicodeEncodeError:
        return False
    return True


def _refuse_broken(reader: RowReader, name: str, texts: Sequence[str | None]) -> None:
    if not _is_text("".join(filter(None, texts))):
        rows = [row for row, text in enumerate(texts) if text and not _is_text(text)]
        reader.report(NoAnswerError(Fault(name, "not_text", f"`{name}` {_BROKEN_TEXT}")), rows)


def _labels(reader: RowReader, name: str) -> list[str]:
    labels = reader.column(name)
    if set(map(type, labels)) != {str}:
        labels = list(map(_label, labels))
        wrong = [row for row, label in enumerate(labels) if not isinstance(label, str)]
        for row in wrong:
            unset = labels[row] is None
            text = "is required." if unset else "must be text, or a whole number."
            reader.report(MalformedError(Fault(name, "missing" if unset else "wrong_type", f"`{name}` {text}")), [row])
        labels = [str(label) if isinstance(label, str) else "" for label in labels]
    if not all(map(str.strip, labels)):
        blank = [row for row, label in enumerate(labels) if not label.strip()]
        reader.report(NoAnswerError(Fault(name, "missing", f"`{name}` is blank. Give it a label.")), blank)
    _refuse_broken(reader, name, labels)
    return labels


def _texts(reader: RowReader, name: str) -> list[str | None]:
    texts = reader.column(name)
    if not set(map(type, texts)) <= {str, NoneType}:
        texts = [text if text is None else reader.check(row, name) for row, text in enumerate(texts)]
    _refuse_broken(reader, name, texts)
    return texts


def _lists(reader: RowReader, name: str, item: type) -> list[Any]:
    """A column of lists. One that is not plainly a list of such items is left to the schema."""
    lists = reader.column(name)
    declared = fields.SECTION_INPUTS.fields[name]
    assert isinstance(declared, ListOf)
    most = declared.count[1]
    if set(map(type, lists)) <= {list, NoneType}:
        filled = list(filter(None, lists))
        if set(map(type, chain.from_iterable(filled))) <= {item} and max(map(len, filled), default=0) <= most:
            return lists
    return [
        one
        if one is None or (type(one) is list and len(one) <= most and set(map(type, one)) <= {item})
        else reader.check(row, name)
        for row, one in enumerate(lists)
    ]


def _tags(reader: RowReader) -> list[list[str] | None]:
    tags = _lists(reader, "tags", str)
    if any(tags):
        _refuse_broken(reader, "tags", [one and "".join(one) for one in tags])
    return tags


def _fittings(sections: RowReader) -> ListedFittings:
    lists = _lists(sections, "fittings", dict)
    counts = np.array([len(one) if one else 0 for one in lists] if any(lists) else [0], np.intp)
    section = np.repeat(np.arange(len(counts)), counts)
    position = np.arange(len(section)) - np.repeat(np.cumsum(counts) - counts, counts)
    reader = replace(
        sections,
        rows=list(chain.from_iterable(filter(None, lists))),
        inputs=fields.FITTING_INPUTS,
        sections=section,
        place=lambda row: f".fittings[{position[row]}]",
        hints=dict.fromkeys(
            ("branch_", "straight_"), "A junction takes its other legs from the network: leave it out."
        ),
    )
    names, columns = _texts(reader, "name"), reader.read(("name",))
    codes, values = columns.coded.get("count", (np.full(len(section), -1), []))
    return ListedFittings(section, position, np.array([*values, 1], float)[codes], names, columns)


def _inherit(columns: Columns, given: Given, diagnostics: SystemDiagnostics) -> None:
    """`compression` goes with flexible duct, so it and any other wall are rivals too."""
    rigid = columns.has("material", "friction_factor", "fanning_friction_factor")
    rigid &= ~columns.equals("material", "flexible")
    barred = dict.fromkeys(
        ("material", "friction_factor", "fanning_friction_factor"), columns.number("compression") > 0
    )
    if "density" in given:
        diagnostics.warn(
            columns.has("temperature", "altitude", "barometric_pressure", "relative_humidity")
            & ~columns.has("density"),
            "unused_input",
            "The system's `density` overrides what this section's own air would give. Give it a `density` too.",
        )
    columns.inherit(given, fields.INHERITED, barred | {"compression": rigid})


def _warn_of_air_not_carried(own_air: Mask, density: Array, network: Network, diagnostics: SystemDiagnostics) -> None:
    """Air that a section sets is its own. One that follows it and sets none is back at the system's."""
    if own_air.all() or not own_air.any():
        return
    lightest, heaviest = np.full(len(network.nodes), math.inf), np.full(len(network.nodes), -math.inf)
    np.minimum.at(lightest, network.end, density)
    np.maximum.at(heaviest, network.end, density)
    nearest_arriving = np.clip(density, lightest[network.start], heaviest[network.start])
    diagnostics.warn(
        ~own_air & (network.entering[network.start] > 0) & (np.abs(nearest_arriving / density - 1) > _SAME_AIR),
        "air_not_carried",
        "It sets no air, so it has the system's, of {density:density}, though what reaches it has {arriving:density}. "
        "Air is not carried from one section to the next: give it its own `temperature`.",
        density=density,
        arriving=nearest_arriving,
    )


def _network(starts: list[str], ends: list[str], diagnostics: SystemDiagnostics) -> Network:
    ids = diagnostics.ids
    if len(set(ids)) < len(ids):
        firsts: dict[str, int] = {}
        first = np.array([firsts.setdefault(label, row) for row, label in enumerate(ids)])
        message = "Sections number {first} and {second} have this same `id`. Give each its own."
        here = np.arange(len(ids))
        diagnostics.refuse(first != here, "id", "duplicate_id", message, first=first + 1, second=here + 1)
    nodes = list(dict.fromkeys(starts + ends))
    number = dict(zip(nodes, range(len(nodes)), strict=True)).__getitem__
    start, end = (np.fromiter(map(number, names), np.intp, len(ids)) for names in (starts, ends))
    diagnostics.refuse(start == end, "to_node", "loop", "It starts and ends at one node. Give it two.")
    return Network(nodes, start, end)


def _ducts(columns: Columns, fittings: ListedFittings, diagnostics: SystemDiagnostics) -> Ducts:
    shape = np.zeros(columns.count, np.intp)
    width, height = columns.number("width"), columns.number("height")
    shape_matters = (columns.number("length") > 0) | (np.bincount(fittings.section, minlength=columns.count) > 0)
    for rows, given in columns.groups((one.name for one in section_group().fields), shape_matters):
        with diagnostics.about(rows) as checks:
            lone = ("width" in given) != ("height" in given)
            if lone and given.get("shape") == ROUND:
                checks.fail("shape", "clash", "`shape=round` does not fit a `width` or a `height`. Keep one.")
            if "area" in given and "shape" not in given:
                if shape_matters[rows[0]]:
                    message = "The shape matters here, and `area` does not tell it. Give a size, or add `shape=round`."
                    checks.fail("area", "shape_needed", message)
                given["shape"] = ROUND
            section: Any = read_opening(given, checks)
            if section is not None:
                width[rows], height[rows] = section.width, section.height
            shape[rows] = SHAPES.index(section.shape if section else given.get("shape", SHAPES[lone]))
    return Ducts(shape, width, height)


def _air(columns: Columns, diagnostics: SystemDiagnostics) -> Air:
    states = {name: np.full(columns.count, math.nan) for name in Air.__slots__}
    for rows, given in columns.groups(one.name for one in AIR.fields):
        with diagnostics.about(rows) as checks:
            air = read_air(given, checks)
            for name, column in states.items():
                column[rows] = getattr(air, name)
    return Air(**states)


def _friction_groups(
    columns: Columns, ducts: Ducts, air: Air, diagnostics: SystemDiagnostics
) -> tuple[list[FrictionGroup], Index]:
    friction_groups: list[FrictionGroup] = []
    friction_group = np.zeros(columns.count, np.intp)
    for rows, given in columns.groups((one.name for one in (*WALL.fields, *fields.FRICTION.fields)), ducts.shape):
        with diagnostics.about(rows) as checks:
            friction_group[rows] = len(friction_groups)
            friction_groups.append(FrictionGroup(rows, given, air_of(air, rows), read_wall(given, checks)))
    return friction_groups, friction_group


def _fans(fans: list[Given], network: Network, diagnostics: SystemDiagnostics) -> list[Fan]:
    number = {name: node for node, name in enumerate(network.nodes)} if fans else {}
    taken: Mask = np.zeros(len(network.nodes), bool)
    placed = []
    for index, given in enumerate(fans):
        path, name = f"fans[{index}].", given.get("node", "")
        try:
            if name not in number:
                guess = f" The nearest is `{shown(nearest(name, network.nodes[:2000]))}`." if index < 5 else ""
                diagnostics.fail("node", "unknown_node", f"No section starts or ends at `{shown(name)}`.{guess}")
            if taken[number[name]]:
                diagnostics.fail(
                    "node", "clash", f"Another fan stands at `{shown(name)}`. Give each fan a node of its own."
                )
            taken[number[name]] = True
            placed.append(Fan(number[name], given, read_opening(given, diagnostics, "outlet_"), path))
        except NoAnswerError as error:
            diagnostics.faults += _under(path, error)
    return placed
