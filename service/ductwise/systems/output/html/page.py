"""The HTML report: one page with no script and no outside file, which prints on landscape paper."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, BinaryIO

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup, escape

from ductwise.engine.describe import show_default
from ductwise.engine.field import Field, ListOf, Quantity, Record
from ductwise.jobs import Head
from ductwise.systems.input import fields
from ductwise.systems.operation import Answer
from ductwise.systems.output import sheets
from ductwise.systems.output.html.diagram import draw_network
from ductwise.systems.output.html.paths import find_routes
from ductwise.systems.output.html.plots import fan_plots, grade_line
from ductwise.systems.output.input_table import input_table
from ductwise.systems.output.sheets import Cells
from ductwise.version import __version__

POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_TITLES = {"analyze": "Analysis at design flow", "size": "Sizing and analysis", "simulate": "Simulation"}
_HEADLINES = {
    "flow": "Fan flow",
    "total_pressure": "Fan total pressure",
    "static_pressure": "Fan static pressure",
    "external_static_pressure": "External static pressure",
}
_SECTION_COLUMNS = {
    "length": "length",
    "flow": "flow",
    "design_flow": "design flow",
    "velocity": "velocity",
    "velocity_pressure": "velocity pressure",
    "friction_rate": "friction rate",
    "friction_loss": "friction",
    "fitting_loss": "fittings",
    "equipment_pressure_drop": "equipment",
    "pressure_drop": "loss",
    "inlet_total_pressure": "total in",
    "outlet_total_pressure": "total out",
    "inlet_static_pressure": "static in",
    "outlet_static_pressure": "static out",
}
_SYMBOLS = str.maketrans({"2": "²", "3": "³", "*": "·"})


@dataclass(frozen=True)
class _Column:
    label: str
    unit: str
    texts: list[str]
    numeric: bool


def _symbol(unit: str) -> str:
    return unit.replace("H2O", "H₂O").replace("deg", "°").translate(_SYMBOLS)


def _decimals(largest: float) -> int:
    """Four figures for a column's largest number."""
    return max(3 - math.floor(math.log10(largest)), 0) if largest > 1e-9 else 0


def _number(value: float, decimals: int | None = None) -> str:
    if decimals is None and 0 < abs(value) < 1e-4:
        return f"{value:.1e}"
    decimals = _decimals(abs(value)) if decimals is None else decimals
    return f"{value:z,.{decimals}f}".replace(",", "\u202f").replace("-", "−")


def _shown(column: Cells, label: str = "", as_given: bool = False) -> _Column:
    numbers = [abs(value) for value in column.values if isinstance(value, float)]
    decimals = _decimals(max(numbers, default=0)) if any(value % 1 for value in numbers) else 0

    def text(value: Any) -> str:
        if isinstance(value, float):
            return f"{value:.6g}" if as_given else _number(value, decimals)
        return "" if value is None else ("yes" if value else "no") if isinstance(value, bool) else str(value)

    label = label or column.name.replace("_", " ")
    return _Column(label, _symbol(column.unit), [text(value) for value in column.values], bool(numbers))


def _table(columns: Sequence[Cells], as_given: bool = False) -> list[_Column]:
    return [_shown(one, as_given=as_given) for one in columns if any(value is not None for value in one.values)]


def _sizes(answer: Answer) -> list[str]:
    rows = answer.result["sections"]
    sides = zip(*(rows.column(name) for name in ("shape", "diameter", "width", "height")), strict=True)
    return [
        f"Ø{diameter:.4g}" if shape == "round" else f"{width:.4g}×{height:.4g}{' oval' * (shape == 'flat_oval')}"
        for shape, diameter, width, height in sides
    ]


def _given(record: Record, values: Mapping[str, Any], system: str) -> Iterator[tuple[str, str]]:
    """What a part of the document sets, each in words."""
    for field in record.fields:
        if (value := values.get(field.name)) is not None and not isinstance(field, Record):
            yield field.name.replace("_", " "), _in_words(field, value, system)


def _in_words(field: Field, value: Any, system: str) -> str:
    if isinstance(field, ListOf):
        return "; ".join(_in_words(field.item, item, system) for item in value)
    if isinstance(field, Record):
        return ", ".join(f"{name} {words}" for name, words in _given(field, value, system))
    if isinstance(field, Quantity) and not isinstance(value, str):
        return f"{value:.12g} {_symbol(sheets.unit_of(field, system))}".strip()
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _inputs(answer: Answer) -> dict[str, list[tuple[str, str]]]:
    document, system = answer.document, sheets.units_of(answer)
    settings = fields.SETTING_INPUTS
    own = list(_given(Record("", "", tuple(settings.fields.values())), document, system))
    stated = {name for name, value in document.items() if value is not None}
    displaced = {
        name for one in settings.rivals if any(stated & set(way) for way in one.options) for (name,) in one.options
    }
    defaults = [
        (name.replace("_", " "), show_default(field).strip("`") + " (default)")
        for name, field in settings.fields.items()
        if field.default is not None and name not in stated | displaced
    ]
    parts = {"System": own + defaults}
    for number, fan in enumerate(document.get("fans") or (), 1):
        parts[f"Fan {number}"] = list(_given(fields.FAN, fan, system))
    if document.get("sizing") and answer.operation.name == "size":
        parts["Sizing"] = list(_given(fields.SIZING, document["sizing"], system))
    return parts


def _code(text: str) -> Markup:
    """A message, with its `names` set as code."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader(__package__, ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": _number, "code": _code, "symbol": _symbol}
    return environment.get_template("page.html")


def write_html(answer: Answer, target: BinaryIO) -> Head:
    result, system, routes, sizes = answer.result, sheets.units_of(answer), find_routes(answer), _sizes(answer)
    results = {one.name: one for one in sheets.result_table(answer, "sections")}
    columns = {name: _shown(results[name], label) for name, label in _SECTION_COLUMNS.items() if name in results}
    flows = results["flow"]
    details = [f"{size}, {flow:.{max(4, len(f'{flow:.0f}'))}g}" for size, flow in zip(sizes, flows.values, strict=True)]
    figures = [(field, value, sheets.unit_of(field, system)) for field, value in sheets.figures(answer)]
    duty = result["fans"][0] if len(vars(result).get("fans", ())) == 1 else vars(result)
    lines = [line for section in result["sections"] for line in section.fittings]
    sources = {source: number for number, source in enumerate(dict.fromkeys(line.source for line in lines), 1)}
    page = _template().generate(
        title=answer.document.get("name") or "Duct system",
        subtitle=_TITLES[answer.operation.name],
        operation=answer.operation,
        result=result,
        units=result.units,
        headlines=[
            (label, duty[name], result.units[name]) for name, label in _HEADLINES.items() if duty.get(name) is not None
        ],
        figures=figures,
        diagram=draw_network(answer, routes, details),
        plots=[*grade_line(answer, routes), *fan_plots(answer)],
        marked={section for section, _ in routes.marked},
        marked_as=routes.marked_as,
        sizes=sizes,
        columns=[column for column in columns.values() if column.numeric],
        sources=sources,
        tables={
            name: _table(sheets.result_table(answer, name)) for name in sheets.records(answer) if name != "sections"
        },
        inputs=_inputs(answer),
        given=_table(input_table(answer, standalone=False), as_given=True),
        methods=sorted(
            {friction_group.given.get("method", "colebrook") for friction_group in answer.system.friction_groups}
        ),
        version=__version__,
        policy=POLICY,
    )
    target.write("".join(page).encode(errors="replace"))
    return Head("text/html; charset=utf-8", {"Content-Security-Policy": POLICY})
