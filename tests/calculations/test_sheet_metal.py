import math

import pytest

from ductwise import sheet_metal
from tests.support.checks import faults


@pytest.mark.parametrize(
    ("section", "perimeter"),
    [
        ({"size": "Ø400"}, 0.4 * math.pi),
        ({"size": "600x300"}, 1.8),
        ({"size": "600/300", "shape": "flat_oval"}, 0.6 + 0.3 * math.pi),
    ],
)
def test_steel_sheet(section, perimeter):
    sheet = sheet_metal(**section, length=10, thickness="1 mm")
    assert (sheet.perimeter, sheet.surface_area, sheet.mass) == pytest.approx(
        (perimeter, 10 * perimeter, 78.5 * perimeter)
    )


def test_inch_pound():
    sheet = sheet_metal(units="ip", size="24x12", length=10, thickness=0.024, sheet_density=490)
    assert (sheet.perimeter, sheet.surface_area, sheet.mass) == pytest.approx((6, 60, 58.8))


def test_what_is_not_given_leaves_nulls():
    assert sheet_metal(diameter=0.3, length=2).mass is None
    assert sheet_metal(diameter=0.3).surface_area is None


@pytest.mark.parametrize("slip", [{"thickness": 0.5}, {"thickness": 24, "units": "ip"}])
def test_millimetres_and_gauge_numbers_are_refused(slip):
    assert faults(sheet_metal, size="12 in", length=2, **slip) == {("thickness", "out_of_range")}
