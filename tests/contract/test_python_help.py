"""The Python functions document their arguments and results, in `help()` and in the type stub."""

import ast
import inspect
import re

import pytest

import ductwise
from ductwise.calculations import CALCULATIONS
from tests.support.places import ROOT

STUB = ast.parse((ROOT / "service/ductwise/functions.pyi").read_text(encoding="utf-8"))


def entries(function, section):
    """The text under each name in one section of a function's docstring."""
    text = re.search(rf"^{section}:\n(.*?)\n\n\w", inspect.getdoc(function), re.DOTALL | re.MULTILINE)[1]
    found = re.findall(r"^    (\w+): (.*(?:\n {8}.*)*)", text, re.MULTILINE)
    return {name: " ".join(words.split()) for name, words in found}


def test_help_gives_units_defaults_and_choices():
    arguments, outputs = (entries(ductwise.friction_drop, section) for section in ("Args", "Returns"))
    assert "Unit: m (metric: mm; ip: in)." in arguments["diameter"]
    assert arguments["temperature"].endswith("Default: 20 degC.")
    assert arguments["units"].endswith("One of: si, metric, ip. Default: `si`.")
    assert "Unit: Pa (ip: inH2O)." in outputs["pressure_drop"]
    assert "None unless given" in outputs["pressure_drop"]
    assert "pressure_drop: " in ductwise.FrictionDropResult.__doc__


def test_help_gives_the_units_of_a_lists_items():
    assert re.search(r" flow: .* ip: cfm\)", entries(ductwise.fan_operating_point, "Args")["curve"])
    assert "metric: mm" in entries(ductwise.duct_size, "Args")["sizes"]


@pytest.mark.parametrize("name", CALCULATIONS)
def test_every_argument_and_output_is_documented_and_the_stub_says_the_same(name):
    function = getattr(ductwise, name)
    result = function(**CALCULATIONS[name].example)
    assert list(entries(function, "Args")) == list(inspect.signature(function).parameters)
    outputs = entries(function, "Returns")
    assert list(outputs) == list(result.to_dict())
    assert [output for output, unit in result.units.items() if unit != "1" and unit not in outputs[output]] == []
    first_overload = next(node for node in STUB.body if getattr(node, "name", "") == name)
    assert ast.get_docstring(first_overload) == inspect.getdoc(function)
