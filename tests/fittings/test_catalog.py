import json
import os
import re
import shutil
import subprocess
import sys
from itertools import groupby
from pathlib import Path

import pytest

import ductwise
from ductwise.fittings import FITTINGS
from tests.contract.references import inlined
from tests.generated.fittings import NEW_FITTING
from tests.support.checks import faults, warned
from tests.support.places import ROOT


def _listed(client, units="si"):
    return {fitting["name"]: fitting for fitting in client.get(f"/v1/fittings?units={units}").json["fittings"]}


def _parameters(client, name, units="si"):
    return {parameter["name"]: parameter for parameter in _listed(client, units)[name]["parameters"]}


def test_every_fitting_is_listed_with_its_source_and_standing(client):
    listed = _listed(client)
    assert list(listed) == list(FITTINGS)
    assert all(
        fitting[key] for fitting in listed.values() for key in ("family", "description", "range", "source", "standing")
    )
    assert listed["gradual_contraction"]["reference"] == "outlet"
    assert listed["screen"]["standing"].startswith("unconfirmed")
    assert {"options": [["angle"], ["length"]], "required": True} in listed["diffuser_exit"]["alternatives"]


def test_a_shared_parameter_has_each_fittings_own_default_and_range(client):
    keys = ("required", "default", "minimum", "valid_minimum", "valid_maximum")
    assert [_parameters(client, "gored_elbow")["radius_ratio"][key] for key in keys] == [False, 1.5, 0.5, 0.75, 2.5]
    assert [_parameters(client, "bellmouth_entry")["radius_ratio"][key] for key in keys] == [True, None, 0, None, None]
    vanes = _parameters(client, "vaned_elbow")["vanes"]
    assert (vanes["type"], vanes["default"], vanes["choices"]) == ("choice", "single", ["single", "double"])


@pytest.mark.parametrize(("units", "unit", "most"), [("si", "m", 1), ("metric", "mm", 1000), ("ip", "in", 1 / 0.0254)])
def test_numbers_are_in_the_units_asked_for(client, units, unit, most):
    thickness = _parameters(client, "perforated_plate", units)["thickness"]
    assert (thickness["unit"], thickness["maximum"]) == (unit, pytest.approx(most))


def test_an_unknown_query_key_is_refused(client):
    assert client.get("/v1/fittings?unit=ip").status_code == 400


@pytest.mark.parametrize("name", FITTINGS)
def test_the_listing_tells_the_truth(client, name):
    example = FITTINGS[name].example_request
    for field, listed in _parameters(client, name).items():
        if listed["required"]:
            assert (field, "missing") in faults(ductwise.fitting_loss, **{**example, field: None})
        if listed["default"] is not None:
            unset, default = (ductwise.fitting_loss(**{**example, field: value}) for value in (None, listed["default"]))
            guessed = {"assumed_value"} if field in FITTINGS[name].guessed else set()
            assert (warned(unset) - warned(default), unset.pressure_drop) == (guessed, default.pressure_drop)
            assert guessed or unset == default
        if field in example and listed["minimum"] is not None:
            for value in (listed["minimum"] - 1, listed["maximum"] + 1):
                assert faults(ductwise.fitting_loss, **{**example, field: value}) == {(field, "out_of_range")}
            # So small an outlet is refused for lying on the wrong side of the inlet.
            if listed["valid_minimum"] not in (None, listed["minimum"]) and not field.startswith("outlet_"):
                assert warned(ductwise.fitting_loss(**{**example, field: 0.99 * listed["valid_minimum"]}))


def test_the_contract_has_each_fittings_parameters(client):
    document = client.get("/openapi.json").json
    request = inlined(document, document["components"]["schemas"]["FittingLossRequest"]["properties"])
    published = request["fitting"]["x-fittings"]
    for name, listed in _listed(client).items():
        assert published[name]["parameters"] == [parameter["name"] for parameter in listed["parameters"]]
        assert published[name].keys() >= {"description", "required", "reference", "range", "source", "standing"}
        for field in published[name]["parameters"]:
            # A leg's diameter names the fittings for all the fields of that leg's section.
            naming = re.sub(r"^(branch|straight|outlet)_(width|height|size|area|shape)$", r"\1_diameter", field)
            assert f"`{name}`" in request[naming]["description"]
    assert "default 1.5; must be 0.5 to 100; warns outside 0.75 to 2.5" in request["radius_ratio"]["description"]


_PROBE = """
import json
from ductwise.settings import Settings
from ductwise.web.app import contract, create_app
from tests.generated.fittings import catalogue

client = create_app(Settings()).test_client()
answer = client.get("/v1/fitting-loss?fitting=made_up_hood&angle=50&flow=1&diameter=0.4").json
pages = [client.get("/v1/fittings").text, contract().decode(), catalogue()]
listed = ["made_up_hood" in page for page in pages]
print(json.dumps([answer["loss_coefficient"], answer["warnings"][0]["code"], *listed]))
"""


def test_adding_a_fitting_takes_one_source_file(tmp_path):
    """The docs' own example is added to a copy of the package."""
    package = shutil.copytree(Path(ductwise.__file__).parent, tmp_path / "ductwise")
    with (package / "fittings" / "families" / "entries.py").open("a", encoding="utf-8") as family:
        family.write("\n\n" + NEW_FITTING)
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
    done = subprocess.run([sys.executable, "-c", _PROBE], env=environment, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout.splitlines()[-1]) == [1.5, "outside_range", True, True, True]


def test_the_catalogue_is_grouped_by_family_and_ends_with_the_textbooks(client):
    listed = _listed(client)
    families = [family for family, _ in groupby(fitting["family"] for fitting in listed.values())]
    assert len(families) == len(set(families))
    assert (families[0], list(listed)[-2:]) == ("Elbows", ["louvre", "takeoff_straight"])


def test_every_standing_says_what_the_fitting_rests_on():
    words = ("confirmed", "our own fit", "derived", "design constants", "the caller's own")
    assert [name for name, fitting in FITTINGS.items() if not any(word in fitting.standing for word in words)] == []
