"""Duct systems from an IFC model. IfcOpenShell is loaded by the first import, not before."""

import io
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Literal

from ductwise.engine.result import Result
from ductwise.settings import Settings

Amounts = Mapping[str, float | str] | str | None
Ids = Iterable[str] | str | None


def import_ifc(
    model: str | os.PathLike[str] | bytes,
    *,
    default_flow: float | str | None = None,
    flows: Amounts = None,
    flow_unit: Literal["m3/s", "L/s", "m3/h", "cfm", "ft3/s"] | None = None,
    pressure_drops: Amounts = None,
    fan: Ids = None,
    reverse: Ids = None,
    closed: Ids = None,
    open_ends: Literal["terminal", "closed"] | None = None,
    units: Literal["si", "metric", "ip"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
) -> Result:
    """The duct systems of an IFC file, given by its path or as its bytes: plain, zipped or gzipped.

    The arguments and the result's attributes are those of `POST /v1/systems/import`. `flows` and `pressure_drops`
    may map GlobalIds to values, and `fan`, `reverse` and `closed` may list them. The parser runs in this process.
    """
    from ductwise.ifc.importer import import_model
    from ductwise.ifc.options import read_options

    def as_text(value: Amounts | Ids) -> object:
        if isinstance(value, Mapping):
            return ";".join(f"{key}={_written(one, decimal)}" for key, one in value.items())
        return ";".join(map(str, value)) if isinstance(value, Iterable) and not isinstance(value, str) else value

    lists = {"flows": flows, "pressure_drops": pressure_drops, "fan": fan, "reverse": reverse, "closed": closed}
    plain = {"default_flow": default_flow, "flow_unit": flow_unit, "open_ends": open_ends}
    sent = {name: as_text(value) for name, value in lists.items()} | plain | {"units": units, "decimal": decimal}
    settings = Settings.from_environment()
    options = read_options(sent, settings)
    with io.BytesIO(model) if isinstance(model, bytes) else Path(model).open("rb") as stream:
        return Result(import_model(stream, options, settings))


def _written(value: float | str, decimal: str | None) -> str:
    return str(value).replace(".", ",") if decimal == "comma" and not isinstance(value, str) else str(value)
