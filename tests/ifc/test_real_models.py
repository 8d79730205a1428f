"""Other people's exports. The counts and lengths were measured apart from the import, on the ports and the meshes."""

import gzip
import re
import zipfile
from collections import Counter
from functools import cache

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_type

from ductwise.cli import main
from ductwise.ifc import import_ifc
from ductwise.systems import analyze
from tests.ifc.support import straight_length, warning
from tests.support.places import ROOT, outside_file

# The file; its segments, duct fittings and terminals; the segments of each network; the straight length.
MODELS = {
    "ddscad": ("ddscad-ac.ifczip", (48, 22, 5), [26, 22], 42.062),
    "eneff": ("eneff-ahu.ifc.gz", (15, 3, 4), [10, 5], 7.225),
    "xbim": ("xbim-hvac-ru.ifc.gz", (5, 4, 0), [5], 22.200),
    "elbow": ("revit-elbow.ifc.gz", (2, 1, 0), [2], 6.955),
    "inch": ("air-terminal-inch.ifc.gz", (1, 0, 1), [1], 0.610),
    "pcert": ("pcert-hvac.ifc.gz", (1, 0, 2), [1], 3.800),
}


def text_of(name):
    path = outside_file(MODELS[name][0])
    if path.suffix == ".gz":
        return gzip.decompress(path.read_bytes()).decode("latin-1")
    with zipfile.ZipFile(path) as archive:
        return archive.read(archive.namelist()[0]).decode("latin-1")


@cache
def read(name, **options):
    return import_ifc(outside_file(MODELS[name][0]), **options)


def tagged(system, tag):
    return [section for section in system["sections"] if section["tags"][0] == tag]


def fittings_of(result):
    return [
        fitting
        for system in result.systems
        for section in system["sections"]
        for fitting in section.get("fittings", ())
    ]


def without(name, *classes):
    return re.sub(rf"(?m)^#\d+ ?= ?(?:{'|'.join(classes)})\(.*$", "", text_of(name)).encode("latin-1")


@pytest.mark.parametrize("name", MODELS)
def test_every_duct_element_is_imported_once_and_every_system_can_be_analysed(name):
    _, counts, networks, length = MODELS[name]
    result = read(name, default_flow="30 L/s")
    model = ifcopenshell.file.from_string(text_of(name))
    ids = Counter(section["id"] for system in result.systems for section in system["sections"])
    for ifc_class, count in zip(("IfcDuctSegment", "IfcDuctFitting", "IfcAirTerminal"), counts, strict=True):
        found = [
            entity
            for entity in model.by_type("IfcElement")
            if (get_type(entity) or entity).is_a().startswith(ifc_class)
        ]
        assert [ids[entity.GlobalId] for entity in found] == [1] * count
    assert set(ids) <= {
        entity.GlobalId for entity in model.by_type("IfcElement") if not entity.is_a().startswith("IfcPipe")
    }
    assert (result.skipped, result.missing) == ([], [])
    assert [len(tagged(system, "segment")) for system in result.systems] == networks
    assert straight_length(result.systems) == pytest.approx(length, abs=0.001)
    assert all(analyze(system).total_pressure > 0 for system in result.systems)


@pytest.mark.parametrize("name", MODELS)
def test_the_table_in_the_docs_is_what_the_import_gives(name):
    model = read(name, default_flow="30 L/s").model
    row = f"| {model['duct_elements']} | {model['imported']} | 0 | {model['straight_length']:.3f} |"
    assert re.search(rf"(?m)^\| {name} \|.*{re.escape(row)}", (ROOT / "docs/ifc.md").read_text())


@pytest.mark.parametrize("name", ["ddscad", "eneff", "xbim", "elbow"])
@pytest.mark.parametrize("gone", [("IFCRELCONNECTSPORTS",), ("IFCRELNESTS", "IFCRELCONNECTSPORTTOELEMENT")])
def test_with_its_links_or_its_ports_taken_out_a_model_is_joined_by_position(name, gone):
    whole, result = read(name, default_flow="30 L/s"), import_ifc(without(name, *gone), default_flow="30 L/s")
    assert straight_length(result.systems) == pytest.approx(MODELS[name][3], rel=0.001)
    assert "joined_by_position" in {entry["code"] for entry in result.assumptions}
    # One of ddscad's ducts is nothing but its ports, and its system's intake goes with it.
    bodiless = name == "ddscad" and "IFCRELNESTS" in gone
    assert [entry["code"] for entry in result.skipped] == ["not_measured"] * bodiless
    for system, other in list(zip(result.systems, whole.systems, strict=True))[: 1 if bodiless else None]:
        assert analyze(system).total_pressure == pytest.approx(analyze(other).total_pressure, rel=0.01)


def test_ddscad_has_no_design_flows_and_its_diffusers_supply_whatever_their_ports_say():
    assert Counter(entry["system"] for entry in read("ddscad").missing) == {0: 6, 1: 2}
    system = read("ddscad", default_flow="30 L/s").systems[0]
    assert [section["to_node"] == section["id"] for section in tagged(system, "terminal")] == [True] * 5
    result = analyze(system)
    assert result.flow == pytest.approx(0.15)
    assert Counter(result.sections[row["id"]].side for row in tagged(system, "segment"))["supply"] == 20


def test_ddscad_fittings_follow_the_geometry_and_not_the_names():
    listed = fittings_of(read("ddscad"))
    assert Counter(fitting["angle"] for fitting in listed if fitting["fitting"] == "radius_elbow") == {90: 15, 45: 2}
    assert [fitting["outlet_diameter"] for fitting in listed if fitting["fitting"] == "gradual_enlargement"] == [0.16]
    assert Counter(fitting["path"] for fitting in listed if "path" in fitting) == {"branch": 4, "straight": 4}


def test_of_ddscads_two_fans_in_series_either_can_be_the_fan():
    result = read("ddscad", default_flow="30 L/s")
    (choice,) = (entry for entry in result.choices if entry["code"] == "second_fan")
    other = read("ddscad", default_flow="30 L/s", fan=choice["override"].removeprefix("fan=")).systems[1]
    assert other["fans"] == [{"node": choice["id"]}] != result.systems[1]["fans"]
    assert analyze(other).total_pressure == pytest.approx(analyze(result.systems[1]).total_pressure)


def test_eneffs_flows_are_in_cubic_feet_and_those_of_a_runs_two_ends_are_not_added():
    assert "ft3/s" in warning(read("eneff"), "implausible_flow")
    result = read("eneff", flow_unit="ft3/s")
    assert "implausible_flow" not in {notice.code for notice in result.warnings}
    assert [analyze(system).flow for system in result.systems] == pytest.approx([0.041, 0.041])
    assert "loop_cut" not in {entry["code"] for entry in result.assumptions}


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("eneff", {"width": 0.27, "height": 0.27}),
        ("xbim", {"width": 0.3, "height": 0.3}),
        ("elbow", {"diameter": 0.305}),
        ("inch", {"diameter": 0.3048, "material": "flexible"}),
        ("pcert", {"diameter": 0.18}),
    ],
)
def test_sizes(name, size):
    for section in (row for system in read(name).systems for row in tagged(system, "segment")):
        assert {
            key: section[key] for key in ("diameter", "width", "height", "shape", "material") if key in section
        } == size


@pytest.mark.parametrize(("name", "angle", "ratio", "count"), [("elbow", 45, 1, 1), ("xbim", 90, 1.5, 4)])
def test_a_bends_radius_is_the_one_that_its_type_is_named_for(name, angle, ratio, count):
    elbows = [fitting for fitting in fittings_of(read(name)) if "elbow" in fitting["fitting"]]
    assert elbows == [{"fitting": "radius_elbow", "angle": angle, "radius_ratio": ratio}] * count


@pytest.mark.parametrize("name", MODELS)
def test_one_command_goes_from_a_real_model_to_the_report(name, tmp_path):
    report = tmp_path / "report.html"
    assert main(["import", str(outside_file(MODELS[name][0])), "--default-flow", "30 L/s", "-o", str(report)]) == 0
    assert len(list(tmp_path.iterdir())) == len(MODELS[name][2])
    page = report.read_text()
    assert all(section["id"] in page for section in read(name).systems[0]["sections"])
    assert ("ft3/s" in page) == (name == "eneff")
