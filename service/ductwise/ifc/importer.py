"""The steps of an import, in order."""

from pathlib import Path
from typing import IO, Any

from ductwise.errors import Notice, printable
from ductwise.ifc.elements.model import DUCT_ROLES, Element, Role, networks
from ductwise.ifc.from_file.bodies import Bodies
from ductwise.ifc.from_file.contacts import join_by_position
from ductwise.ifc.from_file.elements import ElementReader
from ductwise.ifc.from_file.placements import Placements
from ductwise.ifc.from_file.ports import forget_defaults, place_ports, unplaced_ducts
from ductwise.ifc.from_file.properties import Properties
from ductwise.ifc.from_file.segments import measure, split_at_taps
from ductwise.ifc.from_file.source import DAMAGE, damaged, open_model, refusal
from ductwise.ifc.options import Options
from ductwise.ifc.to_systems.import_log import Json, Ledger
from ductwise.ifc.to_systems.sections import system_of
from ductwise.ifc.to_systems.sizes import size_ports
from ductwise.ifc.to_systems.streams import split_streams
from ductwise.jobs.gc_pause import gc_paused
from ductwise.quantities import kinds, units
from ductwise.settings import Settings, variable


def import_model(stream: IO[bytes], options: Options, settings: Settings, scratch: Path | None = None) -> Json:
    """`scratch` is a folder that someone else clears, should this process die."""
    ledger = Ledger(options)
    model = open_model(stream, settings, ledger.warnings, scratch)
    with gc_paused():
        try:
            properties = Properties(model)
            placements = Placements(properties.units.get(units.LENGTH, 1.0))
            elements = ElementReader(model, placements, properties).read(ledger.warnings)
        except DAMAGE as error:
            raise damaged() from error
        ducts = [element for element in elements if element.role is Role.SEGMENT]
        if not ducts:
            message = "The model has no ducts: no IfcDuctSegment, and no IfcFlowSegment of a duct's type."
            raise refusal("no_ducts", f"{message} Send the ventilation model.")
        if units.LENGTH not in properties.units:
            ledger.warnings.append(Notice("no_length_unit", "The file declares no unit of length. Metres are taken."))
        pieces = _connected(elements, properties, Bodies(model, placements))
        systems = _systems(pieces, ledger, settings)
    ledger.refuse_unheeded()
    ledger.sum_up()
    return {
        "model": _summary(model, elements, pieces, ledger),
        "systems": systems,
        "missing": ledger.missing,
        "choices": ledger.choices,
        "assumptions": ledger.assumptions,
        "skipped": ledger.skipped,
        "units": {"straight_length": kinds.LENGTH.units[options.units].symbol},
        "warnings": ledger.warnings,
    }


def _connected(elements: list[Element], properties: Properties, bodies: Bodies) -> list[Element]:
    forget_defaults(elements)
    unplaced = unplaced_ducts(elements)
    for element in elements:
        if element.role is Role.SEGMENT:
            measure(element, bodies)
    place_ports(elements, unplaced, bodies)
    join_by_position(elements, bodies)
    pieces = [piece for one in elements for piece in (split_at_taps(one) if one.role is Role.SEGMENT else (one,))]
    pieces = [stream for piece in pieces for stream in split_streams(piece)]
    size_ports(pieces, properties, bodies)
    return pieces


def _systems(pieces: list[Element], ledger: Ledger, settings: Settings) -> list[Json]:
    systems: list[Json] = []
    names: dict[str, int] = {}
    for network in sorted(networks(pieces), key=len, reverse=True):
        ducts = [element for element in network if element.role is Role.SEGMENT]
        if not ducts:
            for element in network:
                if element.role in DUCT_ROLES:
                    ledger.skip(element, "not_connected", "Neither a port nor its position connects it to a duct.")
        elif len(network) == 1 and (ducts[0].length is None or ducts[0].size is None):
            lacks = "length" if ducts[0].size else "size"
            ledger.skip(ducts[0], "not_measured", f"It is connected to nothing, and the file gives it no {lacks}.")
        else:
            ledger.system = len(systems)
            systems.append(system := system_of(network, ledger))
            names[system["name"]] = count = names.get(system["name"], 0) + 1
            system["name"] += f" ({count})" if count > 1 else ""
            if len(system["sections"]) > settings.max_sections:
                limit = f"{settings.max_sections} sections ({variable('max_sections')})"
                ledger.warnings.append(Notice("too_many_sections", f"`{system['name']}` is over the limit of {limit}."))
    return systems


def _summary(model: Any, elements: list[Element], pieces: list[Element], ledger: Ledger) -> Json:
    try:
        exporter = printable(model.header.file_name.originating_system or "")
    except DAMAGE:
        exporter = ""
    skipped = {entry["id"] for entry in ledger.skipped}
    length = sum(one.length or 0.0 for one in pieces if one.role is Role.SEGMENT and one.id not in skipped)
    count = sum(element.role in DUCT_ROLES for element in elements)
    return {
        "schema": model.schema,
        "exporter": exporter,
        "duct_elements": count,
        "imported": count - len(skipped),
        "straight_length": ledger.number(length, kinds.LENGTH),
    }
