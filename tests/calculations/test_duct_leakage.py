import pytest

from ductwise import duct_leakage
from tests.support.checks import faults, refusal, warned

DUCT = {"units": "metric", "surface_area": 100, "static_pressure": 400}


@pytest.mark.parametrize(
    ("leakage_class", "litres"),
    [
        ("A", 132.65),
        ("B", 44.22),
        ("c", 14.74),
        ("D", 4.913),
        ("ATC6", 331.6),
        ("atc 1", 1.621),
        (6, 41.50),
        ("6", 41.50),
    ],
)
def test_100_m2_at_400_pa(leakage_class, litres):
    assert duct_leakage(**DUCT, leakage_class=leakage_class).leakage_flow == pytest.approx(litres, rel=3e-4)


@pytest.mark.parametrize(("letter", "number"), [("A", 5), ("B", 4), ("C", 3), ("D", 2)])
def test_the_letters_are_atc_5_to_2(letter, number):
    assert duct_leakage(**DUCT, leakage_class=letter) == duct_leakage(**DUCT, leakage_class=f"ATC{number}")


def test_a_smacna_class_is_cfm_per_100_ft2_at_an_inch():
    leakage = duct_leakage(units="ip", surface_area=100, static_pressure=1, leakage_class=12)
    assert (leakage.leakage_flow, leakage.warnings) == (pytest.approx(12, rel=1e-3), [])


def test_a_letter_in_inch_pound_may_be_a_seal_class():
    assert warned(duct_leakage(units="ip", surface_area=100, static_pressure=1, leakage_class="A")) == {
        "european_class"
    }


def test_an_extract_duct_by_its_section():
    leakage = duct_leakage(size="600x400", length=50, static_pressure=-400, leakage_class="B", flow=2)
    assert (leakage.surface_area, leakage.leakage_fraction) == pytest.approx((100, 0.02211), rel=2e-4)


def test_no_flow_has_no_fraction():
    assert duct_leakage(**DUCT, leakage_class="B", flow=0).leakage_fraction is None


def test_refusals():
    known = {"static_pressure": 400, "leakage_class": "B"}
    assert faults(duct_leakage, **known, diameter=0.3) == {("length", "missing")}
    assert faults(duct_leakage, **known, area=100) == {("area", "clash")}
    assert "`D`" in str(refusal(duct_leakage, **DUCT, leakage_class="E"))
