"""Analyze, size and simulate whole duct systems, and work out how loud they are.

Each function takes a system document, as its HTTP route does. Bare numbers, in and out, are in the document's `units`:

=========  ======  ======  ====  ========  ========  =============
`units`    size    length  flow  velocity  pressure  friction rate
=========  ======  ======  ====  ========  ========  =============
`si`       m       m       m3/s  m/s       Pa        Pa/m
`metric`   mm      m       L/s   m/s       Pa        Pa/m
`ip`       in      ft      cfm   fpm       inH2O     inH2O/100ft
=========  ======  ======  ====  ========  ========  =============

The default is `si`. Any quantity may also be text with its own unit, such as `"500 cfm"`. `output_units` gives the
answer in another of the three.

Sections with no nodes are a run: one path, such as the worst, in the order that the air passes them.

>>> duct = {"flow": 100, "diameter": 200, "length": 10}
>>> round(analyze({"sections": [duct]}, units="metric", roughness="0.09 mm").total_pressure, 2)
7.04
"""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ductwise.systems.input.overrides import with_overrides
from ductwise.systems.operations import OPERATIONS
from ductwise.systems.output.results import Row, Rows, SystemResult

if TYPE_CHECKING:
    from ductwise.systems.conversion import Converted

__all__ = ["Row", "Rows", "SystemResult", "analyze", "convert", "simulate", "size", "sound"]


def _run(operation: str, document: Mapping[str, Any] | None, fields: Mapping[str, Any]) -> SystemResult:
    return OPERATIONS[operation].answer(with_overrides({} if document is None else document, fields)).result


def analyze(document: Mapping[str, Any] | None = None, /, **fields: Any) -> SystemResult:
    """Find the losses, the pressures, the fan's duty and the balancing dampers of a tree at its design flows.

    Args:
        document: The system. Each of its `sections` has an `id`, a `from_node`, a `to_node`, a size and a `length`, and
            may have `fittings` and an `equipment_pressure_drop`. Each terminal has its design `flow`. In a run they
            have no nodes and need no `id`; each has its `flow` or that of the one before, and those before the fan
            have `air_side="return"`.
        **fields: Any top-level field of the document, such as `sections`, `units`, `margin` (a fraction) or
            `temperature`. `fan_<field>` sets a field of the only fan. One that contradicts the document is refused.
            `stack_effect`, `heat_transfer` and `leakage` switch those effects on, and add their outputs.

    Returns:
        The fan's `flow`, `total_pressure` and `static_pressure`, the `critical_path`, the tables `sections`,
        `terminals`, `balancing` and `sheet_areas`, and the `warnings`. The result's `units` gives the unit of each
        number: in `si`, which is the default, sizes and lengths are in m, flows in m3/s and pressures in Pa.

    Raises:
        DuctwiseError: The system was refused. Each of its `errors` names the field and the section.
    """
    return _run("analyze", document, fields)


def size(document: Mapping[str, Any] | None = None, /, **fields: Any) -> SystemResult:
    """Choose a size for every section of a tree that has none, and analyze the sized system.

    Args:
        document: The system, as for `analyze`, with `sizing`. That holds the `method` (`equal_friction`, `velocity`,
            `static_regain` or `life_cycle_cost`), its target, such as `friction_rate` (Pa/m in `si`) or `velocity`
            (m/s in `si`), and any limits, such as `series` or `max_height`. With `resize`, sections that have
            a size get a new one too, unless they are `locked`. With `buildable`, a run keeps one size and no duct
            grows away from the fan.
        **fields: As for `analyze`. `sizing_<field>` sets a field of `sizing`, as in `sizing_method="velocity"`.

    Returns:
        What `analyze` returns, and the sized document as `system`, which the other functions take. With prices in
        `sizing`, it also has the costs. With `resize`, the table `resized` and the `previous_` outputs hold the sizes
        and the duty as they were. The result's `units` gives the unit of each number.

    Raises:
        DuctwiseError: The system was refused. Each of its `errors` names the field and the section.
    """
    return _run("size", document, fields)


def simulate(document: Mapping[str, Any] | None = None, /, **fields: Any) -> SystemResult:
    """Find the flows that a network of ducts, with or without loops, really delivers on its fans.

    Args:
        document: The system, as for `analyze`. Each of its `fans` has a `node`, and a `curve` of points with `flow`
            and `total_pressure` (m3/s and Pa in `si`), or else a fixed `total_pressure` or `flow`. A terminal's design
            `flow` is what its delivered flow is compared with.
        **fields: As for `analyze`.

    Returns:
        The tables `sections`, `terminals` and `fans` at the operating point, and the `warnings`. The result's `units`
        gives the unit of each number.

    Raises:
        DuctwiseError: The system was refused, or its flows did not converge.
    """
    return _run("simulate", document, fields)


def sound(document: Mapping[str, Any] | None = None, /, **fields: Any) -> SystemResult:
    """Follow the sound from the fan to the rooms, in eight octave bands, at the balanced design flows.

    Args:
        document: The system, as for `analyze`. Its fan has a `sound_power`, or a `fan_type` for an estimate. Each
            terminal may name its `room`, one of `rooms`, which have a `volume` (m3 in `si`) and may have a limit such
            as `max_nc`. A section may have a maker's `insertion_loss` and `sound_power`. Each spectrum is a list of
            eight figures in dB, from 63 Hz to 8 kHz.
        **fields: As for `analyze`.

    Returns:
        The tables `rooms`, `terminals` and `sections`, and the `warnings`. A room has its `sound_pressure`, `dba`,
        `nc`, `nr` and `rc`, its `loudest_source`, and the `required_insertion_loss` of a silencer at the fan. The
        methods are good to several decibels only.

    Raises:
        DuctwiseError: The system was refused. Each of its `errors` names the field, and the section or the room.
    """
    return _run("sound", document, fields)


def convert(source: str | os.PathLike[str] | Mapping[str, Any], /, **options: str | None) -> "Converted":
    """Read a system from a file, or make a workbook of one. Nothing is solved, so it may be unfinished or wrong.

    Args:
        source: The path of a JSON document, of a table of sections (CSV or xlsx) or of a workbook of a whole system;
            or a document.
        **options: How a table of sections is read: `units`, `decimal`, `columns`, `ignore` and `sheet`.

    Returns:
        The `document`, which the other functions take, the `warnings` about how it was read, and `is_table`. Its
        method `to_xlsx()` gives the bytes of a workbook that holds the whole document.

    Raises:
        DuctwiseError: The file holds no system, or an option is invalid.
    """
    from ductwise.systems.conversion import convert_in_python  # Only this function needs the readers of files.

    return convert_in_python(source, options)
