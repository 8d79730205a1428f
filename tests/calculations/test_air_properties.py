import psychrolib
import pytest

from ductwise import air_properties
from tests.support.checks import faults


@pytest.mark.parametrize(("celsius", "altitude", "humidity"), [(30, 1500, 0.6), (-15, 0, 0.9), (70, 400, 0.4)])
def test_moist_air_is_psychrolibs(celsius, altitude, humidity):
    psychrolib.SetUnitSystem(psychrolib.SI)
    pressure = psychrolib.GetStandardAtmPressure(altitude)
    ratio = psychrolib.GetHumRatioFromRelHum(celsius, humidity, pressure)
    air = air_properties(temperature=celsius, altitude=altitude, relative_humidity=humidity)
    assert (air.barometric_pressure, air.humidity_ratio) == pytest.approx((pressure, ratio), rel=1e-9)
    # PsychroLib's gas constant is 287.042, and ours 287.05.
    assert air.density == pytest.approx(psychrolib.GetMoistAirDensity(celsius, ratio, pressure), rel=5e-5)


def test_the_default_air():
    air = air_properties()
    assert (air.density, air.viscosity, air.kinematic_viscosity) == pytest.approx(
        (1.2041, 1.8134e-5, 1.506e-5), rel=1e-4
    )
    assert (air.barometric_pressure, air.humidity_ratio) == (101325, 0)


def test_inch_pound():
    air = air_properties(units="ip", density=62.4, viscosity=6.24e-4)
    assert (air.density, air.kinematic_viscosity) == (62.4, pytest.approx(1e-5))
    assert air.units["kinematic_viscosity"] == "ft2/s"


def test_steam_is_refused():
    assert faults(air_properties, temperature=120, relative_humidity=1) == {("relative_humidity", "impossible")}
