"""Reads a system document into a `System`.

There are three stages: what the schema rejects, then the values, then how they fit together. The first stage that
finds any error raises all of its errors.
"""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from ductwise.engine.group import Inputs
from ductwise.engine.reading import Given, Reader
from ductwise.errors import DuctwiseError, Fault, NoAnswerError, nearest_hint
from ductwise.fittings.legs import LEG_PREFIXES
from ductwise.settings import Settings
from ductwise.systems.diagnostics import SystemDiagnostics, shown
from ductwise.systems.effects.switches import warn_of_idle_fields
from ductwise.systems.input import fields, run, sections
from ductwise.systems.input.fitting_fields import FITTING_INPUTS, UNLISTED_LEG
from ductwise.systems.input.outline import read_outline
from ductwise.systems.input.rows import BROKEN_TEXT, RowReader, is_whole_text
from ductwise.systems.input.sound import READ_APART, read_acoustics
from ductwise.systems.model import Fan, ListedFittings, Network, System
from ductwise.vocabulary.air import HUMIDITIES, read_air
from ductwise.vocabulary.section import read_opening
from ductwise.vocabulary.wall import read_wall

_OTHER_LEGS = "A junction takes its other legs from the system's sections: leave it out."


def read_system(document: Any, settings: Settings) -> System:
    """The system in SI, with its sections' inherited fields filled in. A bad document raises a `DuctwiseError`."""
    rows, rooms, rest, malformed = read_outline(document, settings)
    diagnostics = SystemDiagnostics(rest.pop("units", "si"), [""] * len(rows), rest.pop("output_units", None))
    diagnostics.malformed += malformed
    reader = RowReader(
        rows, fields.SECTION_INPUTS, np.arange(len(rows)), diagnostics, rest.pop("decimal", None), settings
    )
    is_run = run.is_run(rows)
    diagnostics.ids = ids = run.with_default_ids(reader.labels("id", required=False)) if is_run else reader.labels("id")
    starts, ends = ([], []) if is_run else (reader.labels("from_node"), reader.labels("to_node"))
    names, tags = reader.texts("name"), reader.lists("tags", str)
    diagnostics.names = names if is_run else ()
    columns = reader.columns(leave_out=("id", "from_node", "to_node", "name", "tags", "fittings", *READ_APART))
    acoustics = read_acoustics(reader, rooms)
    fittings = _read_fittings(reader, is_run)
    given, sizing, fans = _read_rest(rest, reader)
    if is_run:
        run.refuse_fan_nodes([fan["node"] for fan in fans if "node" in fan], diagnostics)
    diagnostics.stop_if_refused()

    # An error in the system's own air or wall is raised here, so that it is not blamed on every section.
    read_air(given, diagnostics.scratch())
    read_wall(given, diagnostics.scratch())
    own_air = sections.has_own_air(columns)
    sets_temperature, sets_humidity = columns.has("temperature"), columns.has(*HUMIDITIES)
    sections.fill_defaults(columns, given, sizing, diagnostics)
    supply = run.read_sides(columns, is_run, diagnostics)
    if is_run:
        (starts, ends), fans = run.run_nodes(supply), fans or [run.unlisted_fan()]
    network = sections.read_network(starts, ends, diagnostics)
    ducts, air = sections.read_ducts(columns, fittings, diagnostics), sections.read_section_air(columns, diagnostics)
    friction_groups, friction_group = sections.read_friction_groups(columns, ducts, diagnostics)
    placed_fans = _place_fans(fans, network, diagnostics)
    diagnostics.stop_if_refused()

    density = np.asarray(air.density)
    flow = np.where(columns.has("mass_flow"), columns.number("mass_flow") / density, columns.number("flow"))
    if is_run:
        flow = run.carried_flows(flow, density, diagnostics)
        network = run.with_unlisted_legs(network, supply, flow, density, diagnostics)
        diagnostics.stop_if_refused()
    system = System(
        document=document,
        given=given,
        sizing=sizing,
        diagnostics=diagnostics,
        columns=columns,
        ids=ids,
        names=names,
        tags=tags,
        network=network,
        is_run=is_run,
        ducts=ducts,
        length=columns.number("length", 0.0),
        flow=flow,
        air=air,
        sets_temperature=sets_temperature,
        sets_humidity=sets_humidity,
        friction_groups=friction_groups,
        friction_group=friction_group,
        fittings=fittings,
        fans=placed_fans,
        acoustics=acoustics,
    )
    sections.warn_of_gaps(system)
    warn_of_idle_fields(system)
    if not given["heat_transfer"]:
        sections.warn_of_air_not_carried(own_air, density, network, diagnostics)
    return system


def require_sizes(system: System) -> None:
    """Refuse every section that lacks a size or a side, except those that can take a neighbour's."""
    has_width, has_height = ~np.isnan(system.ducts.width), ~np.isnan(system.ducts.height)
    message = "It has no size. Give `diameter`, `width` with `height`, or `size`; or send the system to `size`."
    message += " A row with no length needs none, if it has an `equipment_pressure_drop` or `fittings`." * system.is_run
    system.diagnostics.refuse(~has_width & ~has_height & ~system.sizeless, "diameter", "missing", message)
    system.diagnostics.refuse(has_width & ~has_height, "height", "missing", "`width` needs `height` beside it.")
    system.diagnostics.refuse(has_height & ~has_width, "width", "missing", "`height` needs `width` beside it.")


def _read_fittings(section_reader: RowReader, is_run: bool) -> ListedFittings:
    """The fittings of all the sections, as one table."""
    lists = section_reader.lists("fittings", dict)
    counts = np.array([len(listed) if listed else 0 for listed in lists] if any(lists) else [0], np.intp)
    section = np.repeat(np.arange(len(counts)), counts)
    position = np.arange(len(section)) - np.repeat(np.cumsum(counts) - counts, counts)
    reader = replace(
        section_reader,
        rows=list(chain.from_iterable(filter(None, lists))),
        inputs=FITTING_INPUTS,
        sections=section,
        place=lambda row: f".fittings[{position[row]}]",
        hints=dict.fromkeys(LEG_PREFIXES, _OTHER_LEGS),
    )
    names, columns = reader.texts("name"), reader.columns(leave_out=("name",))
    with reader.diagnostics.about(section, reader.place) as checks:
        for name in () if is_run else (name for name in UNLISTED_LEG if name in columns.by_name):
            checks.refuse(columns.by_name[name].is_set, name, "unknown_field", f"`{name}` is for a run. {_OTHER_LEGS}")
    return ListedFittings(section, position, columns.label("count", 1).astype(float), names, columns)


def _read_rest(rest: dict[str, Any], reader: RowReader) -> tuple[Given, Given | None, list[Given]]:
    """The system's own fields, its `sizing` and its fans, in SI."""
    rest.pop("format_version", None)
    sizing = _read_record(fields.SIZING_INPUTS, rest.pop("sizing"), "sizing.", reader) if "sizing" in rest else None
    fans = [
        _read_record(fields.FAN_INPUTS, fan, f"fans[{number}].", reader)
        for number, fan in enumerate(rest.pop("fans", ()))
    ]
    return _read_record(fields.SETTING_INPUTS, rest, "", reader), sizing, fans


def _read_record(inputs: Inputs, loaded: Mapping[str, Any], path: str, reader: RowReader) -> Given:
    """One object at `path` in the document, read with the sections' options. Its errors go to their diagnostics."""
    diagnostics = reader.diagnostics
    diagnostics.faults += [
        Fault(path + name, "not_text", f"`{path}{name}` {BROKEN_TEXT}")
        for name in ("name", "node", *(field.name for field in fields.TITLE_BLOCK))
        if not is_whole_text(loaded.get(name, ""))
    ]
    try:
        return Reader(diagnostics, reader.decimal, reader.settings).read(inputs, loaded)
    except NoAnswerError as error:
        diagnostics.faults += _at_path(path, error)
        return Given({})


def _place_fans(fans: list[Given], network: Network, diagnostics: SystemDiagnostics) -> list[Fan]:
    """Find each fan's node in the network."""
    taken: set[str] = set()
    placed = []
    for index, given in enumerate(fans):
        path, name = f"fans[{index}].", given.get("node", "")
        try:
            if name not in network.node_numbers:
                guess = nearest_hint(name, network.nodes[:2000]) if index < 5 else ""
                diagnostics.fail("node", "unknown_node", f"No section starts or ends at `{shown(name)}`.{guess}")
            if name in taken:
                message = f"Another fan stands at `{shown(name)}`. Give each fan a node of its own."
                diagnostics.fail("node", "clash", message)
            taken.add(name)
            placed.append(Fan(network.node_numbers[name], given, read_opening(given, diagnostics, "outlet_"), path))
        except NoAnswerError as error:
            diagnostics.faults += _at_path(path, error)
    return placed


def _at_path(path: str, error: DuctwiseError) -> list[Fault]:
    """An object's errors, with its place in the document, such as `fans[0].`, put before each."""
    lead = f"In `{path[:-1]}`: " if path else ""
    return [replace(fault, field=path + (fault.field or ""), message=lead + fault.message) for fault in error.errors]
