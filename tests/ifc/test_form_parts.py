"""The options that name single elements may come as parts of a form."""

import io

import pytest

from tests.ifc.builder import Model, named
from tests.ifc.networks import EAST

PATH = "/v1/systems/import?units=metric"


def test_flows_and_pressure_drops_that_are_too_long_for_a_url_go_beside_the_file(client):
    model = Model()
    model.duct("duct", (0, 0, 0), (3, 0, 0), 0.25)
    model.terminal("grille", (3, 0, 0), EAST)

    def post(path, **parts):
        return client.post(path, data={"file": (io.BytesIO(model.text()), "model.ifc"), **parts})

    flows = f"{named('grille')}=900 m3/h" + "; " * 5000
    grille = post(PATH, flows=flows, pressure_drops=f"{named('grille')}=40").json["systems"][0]["sections"][-1]
    assert (grille["flow"], grille["equipment_pressure_drop"]) == pytest.approx((250, 40))
    (error,) = post(f"{PATH}&flows=a=1", flows=flows).json["errors"]
    assert (error["field"], error["code"]) == ("flows", "clash")
