import ast
import doctest
import pickle
import subprocess
import sys
from collections import Counter

import pytest

import ductwise
from tests.support.places import ROOT

PACKAGE = ROOT / "service/ductwise"
# Each imports only from those before it.
LAYERS = [
    *("version", "errors", "discovery", "settings", "physics", "quantities", "catalog", "engine", "vocabulary"),
    *("fittings", "calculations", "formats", "schedules", "jobs", "batch", "systems", "ifc", "preview", "functions"),
    *("__init__", "web", "server", "commands", "cli", "__main__"),
]


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_each_layer_imports_only_from_those_before_it():
    wrong = []
    for path in PACKAGE.rglob("*.py"):
        layer = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for name in imported(path):
            top, _, rest = name.partition(".")
            if top == "ductwise" and LAYERS.index(rest.partition(".")[0]) > LAYERS.index(layer):
                wrong.append((str(path), name))
            if (top == "flask" and layer != "web") or (top == "marshmallow" and layer == "physics"):
                wrong.append((str(path), name))
    assert wrong == []


def test_no_two_types_have_one_name():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py"))
    names = Counter(node.name for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import ductwise; ductwise.friction_drop(flow=1, diameter=0.4)", {"flask", "werkzeug"}),
        ("from ductwise.web.app import create_app; create_app().test_client().get('/openapi.json')", set()),
    ],
)
def test_heavy_libraries_are_loaded_only_when_needed(code, unwanted):
    listing = subprocess.check_output(
        [sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"], text=True, cwd=PACKAGE.parent
    )
    assert set(listing.split()) & {"scipy", "pandas", "ifcopenshell", "xlsxwriter", *unwanted} == set()


def test_the_packages_own_example_holds():
    assert doctest.testmod(ductwise) == (0, 2)
    assert doctest.testmod(ductwise.systems) == (0, 2)


def test_results_are_read_only_and_cross_between_processes():
    result = ductwise.friction_drop(flow=1, diameter=0.4, method="chart")
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(AttributeError):
        result.flow = 2
    with pytest.raises(ductwise.MalformedError) as caught:
        ductwise.friction_drop(flow=1, diamter=0.4)
    assert pickle.loads(pickle.dumps(caught.value)).errors == caught.value.errors
