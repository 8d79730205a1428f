"""Importing 10,000 ducts, against IfcOpenShell opening the file and reading every element's property sets."""

import gc
import statistics
import tempfile
from pathlib import Path

import ifcopenshell
from ifcopenshell.util.element import get_psets

from ductwise.ifc import import_ifc
from tests.bench._rounds import alternate, median_ratio, report, seconds
from tests.ifc.large import large_model


def _read_property_sets(path):
    model = ifcopenshell.open(path)
    return [get_psets(element) for element in model.by_type("IfcElement")]


def _import(path):
    result = import_ifc(path, default_flow=0.02)
    assert result.model["imported"] == result.model["duct_elements"]


def _from_clean(work):
    gc.collect()
    return seconds(work)


def run():
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder) / "small.ifc", Path(folder) / "large.ifc"
        small.write_text(large_model(1_000))
        large.write_text(large_model(10_000))
        _import(small)
        contenders = {
            "small": lambda: _import(small),
            "large": lambda: _import(large),
            "yardstick": lambda: _read_property_sets(large),
        }
        times = alternate(contenders, measure=_from_clean)
    report("import of 10,000 ducts", statistics.median(times["large"]), unit="s")
    report("against opening and reading property sets", median_ratio(times["large"], times["yardstick"]), at_most=5)
    report("10,000 ducts against 1,000", median_ratio(times["large"], times["small"]), at_most=12)
