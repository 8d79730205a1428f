"""The HTML report: one page with no script and no outside file, which prints on landscape paper.

The diagram and the charts are worked out from the solution in SI, and converted as they are drawn. The tables print
`Answer.result`, which is that solution as `engine/output.py` has converted it, so they agree with the JSON.
"""

from functools import cache
from typing import BinaryIO

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from ductwise.jobs import Head
from ductwise.systems.effects.registry import EFFECTS
from ductwise.systems.operation import Answer
from ductwise.systems.output import sheets
from ductwise.systems.output.html.diagram import draw_network
from ductwise.systems.output.html.formatting import (
    PrintedColumn,
    format_number,
    printed_column,
    printed_table,
    size_labels,
    typeset_code,
    typeset_unit,
)
from ductwise.systems.output.html.inputs import listed_inputs
from ductwise.systems.output.html.paths import find_paths
from ductwise.systems.output.html.plots import fan_plots, grade_line
from ductwise.systems.output.input_table import input_table
from ductwise.version import __version__

_CONTENT_SECURITY_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_TITLES = {"analyze": "Analysis at design flow", "size": "Sizing and analysis", "simulate": "Simulation"}
_HEADLINES = {
    "flow": "Fan flow",
    "total_pressure": "Fan total pressure",
    "static_pressure": "Fan static pressure",
    "external_static_pressure": "External static pressure",
}
_SECTION_COLUMNS = (
    *("length", "flow", "design_flow", "velocity", "velocity_pressure"),
    *(column.name for effect in EFFECTS for column in effect.columns),
    "pressure_drop",
    *("inlet_total_pressure", "outlet_total_pressure", "inlet_static_pressure", "outlet_static_pressure"),
)
# These keep the table of sections narrow enough to print. Any other column is headed by its name.
_SHORT_LABELS = {
    "friction_loss": "friction",
    "fitting_loss": "fittings",
    "equipment_pressure_drop": "equipment",
    "pressure_drop": "loss",
    "inlet_total_pressure": "total in",
    "outlet_total_pressure": "total out",
    "inlet_static_pressure": "static in",
    "outlet_static_pressure": "static out",
}


def write_html(answer: Answer, target: BinaryIO) -> Head:
    """Write the report to `target` in UTF-8, and give its content type and headers."""
    solution, result, units = answer.solution, answer.result, sheets.units_of(answer)
    paths = find_paths(solution)
    sources = dict.fromkeys(fitting.source for section in result["sections"] for fitting in section.fittings)
    other_tables = (name for name in sheets.table_fields(answer) if name != "sections")
    page = _template().generate(
        title=answer.document.get("name") or "Duct system",
        subtitle=_TITLES[answer.operation.name],
        operation=answer.operation,
        result=result,
        units=result.units,
        headlines=_headlines(answer),
        diagram=draw_network(solution, paths, units),
        plots=[*grade_line(solution, paths, units), *fan_plots(solution, units)],
        paths=paths,
        summary=[(field, value, sheets.unit_of(field, units)) for field, value in sheets.summary_outputs(answer)],
        sizes=size_labels(solution.state.ducts, units),
        section_columns=_section_columns(answer),
        source_numbers={source: number for number, source in enumerate(sources, 1)},
        tables={name: printed_table(sheets.result_table(answer, name)) for name in other_tables},
        inputs=listed_inputs(answer),
        input_columns=printed_table(input_table(answer, standalone=False), as_given=True),
        friction_methods=sorted({group.given.get("method", "colebrook") for group in solution.system.friction_groups}),
        version=__version__,
        policy=_CONTENT_SECURITY_POLICY,
    )
    target.write("".join(page).encode(errors="replace"))
    return Head("text/html; charset=utf-8", {"Content-Security-Policy": _CONTENT_SECURITY_POLICY})


def _headlines(answer: Answer) -> list[tuple[str, float, str]]:
    """The label, the value and the unit of each figure of the fan's duty. A system with several fans has none."""
    outputs, units = vars(answer.result), answer.result.units
    duty = outputs["fans"][0] if len(outputs.get("fans", ())) == 1 else outputs
    return [(label, duty[name], units[name]) for name, label in _HEADLINES.items() if duty.get(name) is not None]


def _section_columns(answer: Answer) -> list[PrintedColumn]:
    """Those of `_SECTION_COLUMNS` that the answer has any number in."""
    columns = {column.name: column for column in sheets.result_table(answer, "sections")}
    printed = (
        printed_column(columns[name], _SHORT_LABELS.get(name, "")) for name in _SECTION_COLUMNS if name in columns
    )
    return [column for column in printed if column.numeric]


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader(__package__, ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": format_number, "code": typeset_code, "symbol": typeset_unit}
    return environment.get_template("page.html")
