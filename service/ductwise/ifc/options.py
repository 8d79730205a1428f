"""The options of an import. They supply values that the model lacks, and override the import's own choices."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ductwise.engine.calculation import DECIMAL, OUTPUT_UNITS, UNITS
from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Choice, Flag, Quantity, Text
from ductwise.engine.reading import Reader
from ductwise.engine.restating import Restater
from ductwise.engine.schema import schema_class
from ductwise.errors import Fault, NoAnswerError, Notice, printable
from ductwise.quantities import kinds, units
from ductwise.settings import Settings
from ductwise.systems.input.fields import NAME, SETTING_INPUTS, TITLE_BLOCK
from ductwise.systems.input.overrides import OVERRIDES
from ductwise.vocabulary.flow import FLOW

DEFAULT_FLOW = FLOW.renamed("default_flow", "The flow of each terminal or open end for which the model has none.")
PRESSURE_DROP = Quantity("pressure_drop", "An element's loss at its design flow.", kinds.PRESSURE, (0, 1e4), (0, 2000))
FLOW_UNIT = Choice(
    "flow_unit",
    "The unit that the file's flows are really in, where it is not the one that the file declares.",
    ("m3/s", "L/s", "m3/h", "cfm", "ft3/s"),
)
_PAIRS = "as `id=value`, separated by semicolons. Values are read as any other"
_IDS = "Ids, separated by semicolons"
RESULTS = Flag("results", "Whether to analyse the systems, and add `elements` and `duties`.", default=False)
_OWN = {field.name for field in (UNITS, OUTPUT_UNITS, DECIMAL, NAME, *TITLE_BLOCK)}
# These set the same fields of every system. An import resizes buildably, unless it is told otherwise.
_SIZING_DEFAULTS = {"resize": True, "buildable": True}
SYSTEM_FIELDS = tuple(
    field.but(default=True) if field.name.removeprefix("sizing_") in _SIZING_DEFAULTS else field
    for field in OVERRIDES
    if field.name not in _OWN and (field.name in SETTING_INPUTS.fields or field.name.startswith("sizing_"))
)
FIELDS = (
    DEFAULT_FLOW,
    Text("flows", f"The flows of single terminals or open ends, {_PAIRS} flow. They go before the model's."),
    FLOW_UNIT,
    Text("pressure_drops", f"The losses of terminals, filters, coils and the like, {_PAIRS} pressure."),
    Text("fan", f"Where each system's fan is: at a piece of equipment, or at the end of a run. {_IDS}."),
    Text(
        "reverse",
        f"An element of each system, or of each of a fan's several ducts, whose air runs the other way. {_IDS}.",
    ),
    Text("closed", f"The terminals, open ends and elements of loops that pass no air. {_IDS}."),
    Choice(
        "open_ends",
        "Whether the open ends of ducts stand as terminals, or are all closed.",
        ("terminal", "closed"),
        default="terminal",
    ),
    UNITS,
    OUTPUT_UNITS,
    DECIMAL,
    *TITLE_BLOCK,
    RESULTS,
    *SYSTEM_FIELDS,
)
FORM_PARTS = ("flows", "pressure_drops", "closed")  # For a large model these are too long for a URL.
_SCHEMA = schema_class("ImportOptions", FIELDS)()


@dataclass(frozen=True)
class ImportOptions:
    """The options once they are checked. Flows are in m3/s and pressures in Pa, and elements are named by their ids.

    `flow_unit` is the size, in m3/s, of the unit that the caller named. `warnings` arose from reading the options.
    `system_fields` and `sizing` are as a system document has them, in `output_units`.
    """

    units: str
    output_units: str
    default_flow: float | None
    flows: dict[str, float]
    flow_unit: float | None
    pressure_drops: dict[str, float]
    fan: frozenset[str]
    reverse: frozenset[str]
    closed: frozenset[str]
    open_ends_closed: bool
    title_block: dict[str, str]
    warnings: list[Notice]
    decimal: str | None
    results: bool
    system_fields: dict[str, Any]
    sizing: dict[str, Any] | None


def read_options(sent: Mapping[str, Any], settings: Settings) -> ImportOptions:
    """Check and convert the options in `sent`, whose lists are text with semicolons between the items."""
    given = {name: value for name, value in _SCHEMA.check(sent).items() if str(value).strip()}
    diagnostics = Diagnostics(given.get("units", "si"), given.get("output_units"))
    reader = Reader(diagnostics, given.get("decimal"), settings)

    def items(name: str) -> list[str]:
        return [item.strip() for item in given.get(name, "").split(";") if item.strip()]

    def pairs(name: str, field: Quantity) -> dict[str, float]:
        values: dict[str, float] = {}
        for item in items(name):
            key, _, value = (part.strip() for part in item.rpartition("="))
            if key and value and key not in values:
                values[key] = reader.value(field, value, name)
            else:
                message = f"`{name}` holds '{printable(item, 60)}'. Write each element once, as id=value."
                reader.faults.append(Fault(name, "not_a_pair", message))
        return values

    default = reader.value(DEFAULT_FLOW, given["default_flow"], "default_flow") if "default_flow" in given else None
    flows, drops = pairs("flows", FLOW), pairs("pressure_drops", PRESSURE_DROP)
    system_fields, sizing = _system_fields(given, reader)
    return ImportOptions(
        diagnostics.units,
        diagnostics.output_units,
        default,
        flows,
        float(units.FLOW.units[given["flow_unit"]].to_si(1.0)) if "flow_unit" in given else None,
        drops,
        frozenset(items("fan")),
        frozenset(items("reverse")),
        frozenset(items("closed")),
        given.get("open_ends") == "closed",
        {field.name: given[field.name] for field in TITLE_BLOCK if field.name in given},
        diagnostics.notices(),
        reader.decimal,
        given.get("results", False),
        system_fields,
        sizing,
    )


def _system_fields(given: Mapping[str, Any], reader: Reader) -> tuple[dict[str, Any], dict[str, Any] | None]:
    """The options that set fields of every system, and those of its `sizing`. It raises all the reader's errors."""
    declared = {field.name: field for field in SYSTEM_FIELDS if field.name in given}
    for name, field in declared.items():
        reader.value(field, given[name], name)
    sizing = [name for name in declared if name.startswith("sizing_")]
    if sizing and "sizing_method" not in sizing:
        reader.faults.append(Fault("sizing_method", "missing", "The `sizing_` options need `sizing_method`."))
    if faults := reader.faults + SETTING_INPUTS.faults(declared.keys() - sizing):
        raise NoAnswerError(*faults)
    restater = Restater(reader.diagnostics.units, reader.diagnostics.output_units, reader.decimal)
    fields = {name: restater.restate(field, given[name]) for name, field in declared.items()}
    of_sizing = {name.removeprefix("sizing_"): fields.pop(name) for name in sizing}
    return fields, _SIZING_DEFAULTS | of_sizing if sizing else None
