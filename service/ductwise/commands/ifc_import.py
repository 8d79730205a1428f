import sys
from argparse import Namespace
from pathlib import Path

from ductwise.commands import Commands

_LISTS = {
    "flows": ("--flow", "ID=FLOW", "the flow of one terminal or open end"),
    "pressure_drops": ("--pressure-drop", "ID=PRESSURE", "the loss of one terminal or piece of equipment"),
    "fan": ("--fan", "ID", "the equipment, or the end of a run, at which a system's fan is"),
    "reverse": ("--reverse", "ID", "an element of a system whose air runs the other way"),
    "closed": ("--closed", "ID", "a terminal or open end that passes no air"),
}
_VALUES = {
    "default_flow": ("FLOW", 'the flow of each terminal that has none, such as "50 L/s"'),
    "flow_unit": ("UNIT", "the unit that the file's flows are really in: m3/s, L/s, m3/h, cfm or ft3/s"),
    "open_ends": ("terminal|closed", "what the open ends of ducts are (terminal)"),
    "units": ("si|metric|ip", "the units of bare numbers, in and out (si)"),
    "decimal": ("point|comma", "the decimal mark in the values given here"),
}


def add_to(commands: Commands) -> None:
    parser = commands.add_parser("import", help="read the duct systems of an IFC model")
    parser.add_argument("model", type=Path, help="an .ifc, .ifczip or .ifc.gz file")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write here, not to standard output")
    for name, (metavar, text) in _VALUES.items():
        parser.add_argument("--" + name.replace("_", "-"), metavar=metavar, help=text)
    for name, (flag, metavar, text) in _LISTS.items():
        parser.add_argument(flag, dest=name, action="append", metavar=metavar, help=f"{text}; may be repeated")
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    import orjson

    from ductwise.ifc import import_ifc

    result = import_ifc(arguments.model, **{name: getattr(arguments, name) for name in (*_VALUES, *_LISTS)})
    for notice in result.warnings:
        print(f"ductwise: warning: {notice.message}", file=sys.stderr)
    text = orjson.dumps(result.to_dict(), option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
    if arguments.output:
        arguments.output.write_bytes(text)
    else:
        sys.stdout.buffer.write(text)
    return 0
