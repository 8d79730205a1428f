import itertools

import fluids
import psychrolib
import pytest

import ductwise
from ductwise.physics import air

psychrolib.SetUnitSystem(psychrolib.SI)


def test_moist_air_agrees_with_psychrolib():
    states = itertools.product((-60, -20, -0.5, 0, 0.5, 20, 35, 50, 70), (-400, 0, 1600, 5000), (0, 0.1, 0.5, 1))
    for celsius, altitude, humidity in states:
        pressure = psychrolib.GetStandardAtmPressure(altitude)
        ratio = psychrolib.GetHumRatioFromRelHum(celsius, humidity, pressure)
        ours = ductwise.friction_drop(
            flow=1, diameter=0.4, temperature=celsius, altitude=altitude, relative_humidity=humidity
        )
        # PsychroLib's gas constant is 287.042 and ours 287.05: 0.003 % apart.
        assert ours.density == pytest.approx(psychrolib.GetMoistAirDensity(celsius, ratio, pressure), rel=4e-5)


@pytest.mark.parametrize("celsius", range(-99, 201, 13))
def test_saturation_pressure_agrees_with_psychrolib(celsius):
    assert air.saturation_pressure(celsius + 273.15) == pytest.approx(psychrolib.GetSatVapPres(celsius), rel=1e-12)


@pytest.mark.parametrize("kelvin", [200.0, 293.15, 600.0])
def test_viscosity_is_that_of_the_1976_standard_atmosphere(kelvin):
    assert air.viscosity(kelvin) == pytest.approx(fluids.ATMOSPHERE_1976.viscosity(kelvin), rel=1e-12)
