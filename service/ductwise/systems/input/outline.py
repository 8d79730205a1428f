"""Checks a system document's outline: everything except what is inside its sections and its rooms."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ductwise.engine.schema import schema_class
from ductwise.errors import Fault, MalformedError, TooLargeError
from ductwise.settings import Settings, variable
from ductwise.systems.diagnostics import MOST_FAULTS
from ductwise.systems.input import fields
from ductwise.systems.input.rows import as_label
from ductwise.systems.input.run import FAN_NODE, is_run

_SCHEMA = schema_class("Outline", fields.DOCUMENT.fields)()


class Outline(NamedTuple):
    """The `sections` and `rooms` as they were sent, the `rest` of the document as its schema loads it, and its errors.

    The errors are not raised yet, so that those of the sections can be reported with them.
    """

    sections: Sequence[dict[str, Any]]
    rooms: Sequence[dict[str, Any]]
    rest: dict[str, Any]
    faults: list[Fault]


def read_outline(document: Any, settings: Settings) -> Outline:
    """Split a document into its sections and the rest. An error that leaves no sections to read is raised."""
    if not isinstance(document, Mapping):
        raise MalformedError(Fault(None, "wrong_type", 'A system is one object, such as {"sections": [...]}.'))
    version = document.get("format_version")
    if type(version) is int and version > fields.FORMAT_VERSION:
        message = f"`format_version` is over {fields.FORMAT_VERSION}, the newest that this release reads. Upgrade it."
        raise MalformedError(Fault("format_version", "out_of_range", message))
    # There may be thousands of rooms, so they are read by columns too. The schema refuses what is no list of them.
    rooms = document.get("rooms")
    are_rows = isinstance(rooms, list | tuple) and all(isinstance(room, Mapping) for room in rooms)
    by_schema = {**document, "sections": None, "rooms": None if are_rows else rooms}
    rest, faults = _load_rest(by_schema, is_run(document.get("sections")))
    rest.pop("rooms", None)
    sections = _sections(document.get("sections"), faults, settings)
    return Outline(sections, list(map(dict, document["rooms"])) if are_rows else [], rest, faults)


def _load_rest(rest: dict[str, Any], of_run: bool) -> tuple[dict[str, Any], list[Fault]]:
    """If the schema refuses it, just `units` and `decimal` are kept, which are needed to read the sections."""
    if isinstance(fans := rest.get("fans"), list | tuple):
        rest["fans"] = [{**fan, "node": _node_of(fan, of_run)} if isinstance(fan, Mapping) else fan for fan in fans]
    try:
        return _SCHEMA.check(rest), []
    except MalformedError as error:
        refused = {fault.field for fault in error.errors}
        options: dict[str, Any] = {
            name: rest[name] for name in ("units", "decimal") if name in rest and name not in refused
        }
        return _SCHEMA.check(options), list(error.errors)


def _node_of(fan: Mapping[str, Any], of_run: bool) -> Any:
    return FAN_NODE if of_run and fan.get("node") is None else as_label(fan.get("node"))


def _sections(rows: Any, other_faults: list[Fault], settings: Settings) -> Sequence[dict[str, Any]]:
    if not isinstance(rows, list | tuple) or not rows:
        code = "missing" if rows is None else "wrong_length" if isinstance(rows, list | tuple) else "wrong_type"
        message = "`sections` must be a list of one section or more."
        raise MalformedError(Fault("sections", code, message), *other_faults)
    if len(rows) > settings.max_sections:
        limit = f"{settings.max_sections} ({variable('max_sections')})"
        message = f"There are {len(rows)} sections, over the limit of {limit}."
        raise TooLargeError(Fault("sections", "too_large", message))
    if set(map(type, rows)) == {dict}:
        return rows
    if paths := [f"sections[{number}]" for number, row in enumerate(rows) if not isinstance(row, Mapping)]:
        not_objects = (Fault(path, "wrong_type", f"`{path}` must be an object.") for path in paths[:MOST_FAULTS])
        raise MalformedError(*not_objects, *other_faults)
    return list(map(dict, rows))
