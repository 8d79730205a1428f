"""The HTML report: one page with no script and no outside file, which prints on landscape paper.

The diagram and the charts are worked out from the solution in SI, and converted as they are drawn. The tables print
`Answer.result`, which is that solution as `engine/output.py` has converted it, so they agree with the JSON.
"""

from functools import cache
from typing import Any, BinaryIO

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup

from ductwise.jobs import Head
from ductwise.systems.acoustics.sound import sound
from ductwise.systems.model import System
from ductwise.systems.operation import Answer
from ductwise.systems.output import sheets
from ductwise.systems.output.html.air_tables import air_tables
from ductwise.systems.output.html.assumptions import printed_notes
from ductwise.systems.output.html.diagram import draw_network
from ductwise.systems.output.html.duty import headlines, results
from ductwise.systems.output.html.fittings import fitting_lines, fitting_sources
from ductwise.systems.output.html.formatting import format_figure, format_number, size_unit, typeset_unit
from ductwise.systems.output.html.inputs import listed_inputs, section_inputs
from ductwise.systems.output.html.labels import SectionLabel, fan_labels, section_labels
from ductwise.systems.output.html.losses import pressure_budget
from ductwise.systems.output.html.messages import Wording
from ductwise.systems.output.html.path_plots import grade_line, temperature_line
from ductwise.systems.output.html.paths import find_paths
from ductwise.systems.output.html.plots import fan_plots
from ductwise.systems.output.html.sound_path import path_rows
from ductwise.systems.output.html.sound_rooms import printed_rooms
from ductwise.systems.output.html.tables import other_tables, section_columns
from ductwise.systems.output.html.words import capitalized, words
from ductwise.version import __version__
from ductwise.vocabulary.sound import BAND_NAMES

_CONTENT_SECURITY_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_SUBTITLES = {
    "analyze": "Duct pressure loss calculation",
    "size": "Duct sizing and pressure loss calculation",
    "simulate": "Air flow simulation",
    "sound": "Duct-borne sound calculation",
}
_TITLE_BLOCK = {"project": "Project", "author": "Prepared by", "date": "Date"}
_SWITCHES = {"leakage": "leakage", "heat_transfer": "heat gain", "stack_effect": "the stack effect"}
_LONGEST_FOOTER = 150


def write_html(answer: Answer, target: BinaryIO) -> Head:
    """Write the report to `target` in UTF-8, and give its content type and headers."""
    solution, system, units = answer.solution, answer.system, sheets.units_of(answer)
    labels, fans = section_labels(solution, units), fan_labels(solution)
    title = answer.document.get("name") or "Duct system"
    title_block = {label: text for name, label in _TITLE_BLOCK.items() if (text := answer.document.get(name))}
    in_words = Wording(system, labels, fans)
    if answer.operation is sound:
        template, parts = "sound.html", _sound_parts(answer, labels)
    else:
        template, parts = "page.html", _pressure_parts(answer, labels, fans, in_words)
    page = _template(template).generate(
        title=title,
        subtitle=_SUBTITLES.get(answer.operation.name, "Duct calculation"),
        title_block=title_block,
        footer=_css_string(" · ".join([title, *title_block.values()])[:_LONGEST_FOOTER]),
        system=system,
        result=answer.result,
        units=answer.result.units,
        labels=labels,
        in_words=in_words,
        model_notes=printed_notes(answer, labels, in_words),
        inputs=listed_inputs(answer, fans),
        section_inputs=section_inputs(answer, labels),
        version=__version__,
        policy=_CONTENT_SECURITY_POLICY,
        **parts,
    )
    target.write("".join(page).encode(errors="replace"))
    return Head("text/html; charset=utf-8", {"Content-Security-Policy": _CONTENT_SECURITY_POLICY})


def _pressure_parts(answer: Answer, labels: list[SectionLabel], fans: list[str], in_words: Wording) -> dict[str, Any]:
    """What the report on an analysis, a sizing or a simulation shows."""
    solution, system, units = answer.solution, answer.system, sheets.units_of(answer)
    paths = find_paths(solution)
    return {
        "operation": answer.operation.name,
        "size_unit": size_unit(units),
        "headlines": headlines(answer),
        "budget": pressure_budget(answer, labels),
        "diagram": draw_network(solution, paths, labels, units),
        "plots": [
            *grade_line(solution, paths, labels, units),
            *fan_plots(solution, fans, units),
            *temperature_line(solution, paths, labels, units),
        ],
        "paths": paths,
        "results": list(results(answer).values()),
        "section_columns": section_columns(answer),
        "fitting_lines": list(fitting_lines(answer)),
        "sources": fitting_sources(answer),
        "tables": dict(air_tables(answer, labels, in_words)) | other_tables(answer, labels, fans),
        "friction_methods": sorted({words(group.given.get("method", "colebrook")) for group in system.friction_groups}),
        "left_out": _left_out(system),
    }


def _sound_parts(answer: Answer, labels: list[SectionLabel]) -> dict[str, Any]:
    """What the report on sound shows."""
    by_id = dict(zip(answer.system.ids, labels, strict=True))
    return {
        "by_id": by_id,
        "bands": BAND_NAMES,
        "rooms": list(printed_rooms(answer, by_id)),
        "path": list(path_rows(answer, by_id)),
    }


def _left_out(system: System) -> str:
    """A sentence that names the effects that were not switched on, if there are any."""
    off = [name for switch, name in _SWITCHES.items() if not system.given[switch]]
    if len(off) > 1:
        return capitalized(f"{', '.join(off[:-1])} and {off[-1]} are left out.")
    return capitalized(f"{off[0]} is left out.") if off else ""


def _css_string(text: str) -> Markup:
    """A CSS string in which every character is escaped, so that no text can end the string or the style sheet."""
    return Markup('"' + "".join(f"\\{ord(character):x}" for character in text) + '"')


@cache
def _template(name: str) -> Template:
    environment = Environment(
        loader=PackageLoader(__package__, ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "number": format_number,
        "figure": format_figure,
        "symbol": typeset_unit,
        "words": words,
        "capitalized": capitalized,
    }
    return environment.get_template(name)
