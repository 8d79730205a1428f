import pytest
from scipy.integrate import solve_ivp

from ductwise import ventilation
from tests.support.checks import faults, warned

HANGAR = {"volume": 5000, "flow": 4, "source_flow": 0.003125}


@pytest.mark.parametrize("start", [0, 4e-4, 5e-3])
@pytest.mark.parametrize("flow", [0, 1e-9, 0.05])
def test_it_solves_its_equation_both_ways(start, flow):
    room = {"volume": 120, "flow": flow, "source_flow": 5e-5, "supply_concentration": "400 ppm"}
    path = solve_ivp(lambda _, c: (5e-5 + flow * (4e-4 - c)) / 120, (0, 3600), [start], rtol=1e-11, atol=1e-16)
    end = path.y[0, -1]
    assert ventilation(**room, initial_concentration=start, time="1 h").concentration == pytest.approx(end, rel=1e-9)
    assert ventilation(**room, initial_concentration=start, concentration=end).time == pytest.approx(3600, rel=1e-8)


def test_air_changes_and_the_steady_level():
    room = ventilation(**HANGAR)
    assert (room.air_changes, room.steady_concentration) == pytest.approx((2.88, 0.00078125))
    assert (room.time, room.concentration) == (None, None)
    assert ventilation(units="ip", volume=6000, air_changes="6 ACH").flow == pytest.approx(600)


def test_a_purge():
    room = ventilation(volume=5000, flow=2, initial_concentration=0.0002, time=2500)
    assert room.concentration == pytest.approx(7.35759e-5, rel=1e-6)


def test_there_is_no_steady_level_unless_the_flow_carries_the_source():
    assert ventilation(volume=50, flow=0).steady_concentration is None
    flooded = ventilation(volume=50, flow=1, source_flow=2)
    assert (flooded.steady_concentration, warned(flooded)) == (None, {"outside_range"})


@pytest.mark.parametrize(
    "fields",
    [
        HANGAR | {"concentration": 0.01},
        HANGAR | {"concentration": 0.00078125},
        HANGAR | {"initial_concentration": 4e-4, "concentration": 2e-4},
        {"volume": 50, "flow": 1, "initial_concentration": 1e-3, "concentration": 0},
        {"volume": 50, "flow": 0, "concentration": 1e-3},
    ],
)
def test_a_level_that_is_never_reached(fields):
    assert faults(ventilation, **fields) == {("concentration", "no_solution")}


def test_other_refusals():
    assert faults(ventilation, volume=1, flow=0, source_flow=1, time=2) == {("time", "impossible")}
    assert faults(ventilation, **HANGAR, concentration=800) == {("concentration", "out_of_range")}
