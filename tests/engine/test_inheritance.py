"""A row wins over what it would inherit, by one rule: in a batch, in a system, and in the system's own table."""

import pytest

from ductwise import friction_drop, systems
from ductwise.formats.media import CSV, XLSX
from tests.support.batches import json_answer
from tests.support.oracles import circle_area, darcy_rate
from tests.systems.trees import section

DUCT = {"flow": 0.1, "diameter": 0.2, "length": 10}
COMPRESSED = {"material": "flexible", "compression": 0.15}
# Each case has the shared fields, the row's own, and the wall that the row must end up with.
WALLS = [
    (COMPRESSED, {}, COMPRESSED),
    (COMPRESSED, {"roughness": 0.00009}, {"roughness": 0.00009}),
    (COMPRESSED, {"material": "galvanized_steel"}, {"material": "galvanized_steel"}),
    (COMPRESSED, {"friction_factor": 0.02}, {"friction_factor": 0.02}),
    (COMPRESSED, {"fanning_friction_factor": 0.005}, {"friction_factor": 0.02}),
    (COMPRESSED, {"method": "chart"}, {"method": "chart"}),
    (COMPRESSED, {"material": "flexible"}, COMPRESSED),
    (COMPRESSED, {"compression": 0}, {"material": "flexible"}),
    ({"roughness": 0.003, "compression": 0.15}, {"roughness": 0.00009}, {"roughness": 0.00009}),
    ({"material": "galvanized_steel"}, {"compression": 0.15}, COMPRESSED),
    ({"material": "galvanized_steel"}, {"compression": 0}, {"material": "galvanized_steel"}),
    ({"friction_factor": 0.02}, {"compression": 0.15}, COMPRESSED),
    ({"method": "chart"}, {"compression": 0.15}, COMPRESSED),
    ({"roughness": 0.003}, {"compression": 0.15}, {"roughness": 0.003, "compression": 0.15}),
    ({"roughness": 0.003}, {"material": "galvanized_steel"}, {"material": "galvanized_steel"}),
    (
        {"altitude": 1500, "temperature": 40},
        {"barometric_pressure": 9e4},
        {"barometric_pressure": 9e4, "temperature": 40},
    ),
]


def system_of(shared, own):
    return shared | {"sections": [section("duct", "fan", "end", **DUCT, **own)]}


def test_a_sections_own_roughness_drops_the_systems_compression():
    expected = 10 * darcy_rate(0.1 / circle_area(0.2), 0.2, roughness=0.00009)
    result = systems.analyze(system_of(COMPRESSED, {"roughness": 0.00009}))
    assert result.total_pressure == pytest.approx(expected, rel=1e-6)
    assert round(result.total_pressure, 2) == 7.04


@pytest.mark.parametrize(("shared", "own", "wall"), WALLS)
def test_batches_and_systems_give_a_row_the_same_wall(shared, own, wall):
    expected = pytest.approx(friction_drop(**DUCT, **wall).pressure_drop, rel=1e-12)
    table = "\n".join(",".join(map(str, row)) for row in zip(*(DUCT | own).items(), strict=True))
    assert json_answer(shared | {"rows": [DUCT | own]})["rows"][0]["pressure_drop"] == expected
    assert json_answer(table, **shared)["rows"][0]["pressure_drop"] == expected
    assert systems.analyze(system_of(shared, own)).total_pressure == expected


@pytest.mark.parametrize("media_type", [CSV, XLSX], ids=["csv", "xlsx"])
@pytest.mark.parametrize(("shared", "own", "wall"), WALLS)
def test_a_systems_own_table_holds_the_wall_that_each_section_got(client, shared, own, wall, media_type):
    table = client.post("/v1/systems/analyze", json=system_of(shared, own), headers={"Accept": media_type}).data
    again = client.post("/v1/systems/analyze", data=table, content_type=media_type).json
    assert again["total_pressure"] == pytest.approx(friction_drop(**DUCT, **wall).pressure_drop, rel=1e-12)
