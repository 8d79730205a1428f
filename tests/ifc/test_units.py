"""Units that are built on other units, or that are declared in unusual ways."""

import pytest

from ductwise.ifc import import_ifc
from ductwise.ifc.answer import EXAMPLE
from tests.support.checks import faults

MILLIMETRE = "#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"
EXPONENTS = "#40=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);"
SECOND = "#41=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);"


def diffuser_with(name, value, *unit_lines):
    """The example's diffuser as a section, when it has a property whose unit is `#50`."""
    lines = [
        *unit_lines,
        f"#20=IFCPROPERTYSINGLEVALUE('{name}',$,{value},#50);",
        "#21=IFCPROPERTYSET('0ExampleSet00000000002',$,'Design',$,(#20));",
        "#22=IFCRELDEFINESBYPROPERTIES('0ExampleRelation000005',$,$,$,(#9),#21);",
    ]
    model = EXAMPLE.replace(MILLIMETRE, "\n".join([MILLIMETRE, *lines]))
    return import_ifc(model.encode()).systems[0]["sections"][-1]


def test_a_conversion_based_unit_may_rest_on_a_derived_one():
    section = diffuser_with(
        "AirFlowRate",
        "IFCVOLUMETRICFLOWRATEMEASURE(200.)",
        *(EXPONENTS, SECOND, "#42=IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);"),
        *("#43=IFCDERIVEDUNITELEMENT(#42,1);", "#44=IFCDERIVEDUNITELEMENT(#41,-1);"),
        "#45=IFCDERIVEDUNIT((#43,#44),.VOLUMETRICFLOWRATEUNIT.,$);",
        "#46=IFCMEASUREWITHUNIT(IFCVOLUMETRICFLOWRATEMEASURE(0.471947),#45);",
        "#50=IFCCONVERSIONBASEDUNIT(#40,.USERDEFINED.,'cfm',#46);",
    )
    assert section["flow"] == pytest.approx(200 * 0.3048**3 / 60, rel=1e-5)


def test_a_kilogram_per_metre_and_square_second_is_a_pascal():
    section = diffuser_with(
        "PressureDrop",
        "IFCPRESSUREMEASURE(25.)",
        *(SECOND, "#42=IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.);", "#43=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"),
        *("#44=IFCDERIVEDUNITELEMENT(#42,1);", "#45=IFCDERIVEDUNITELEMENT(#43,-1);"),
        "#46=IFCDERIVEDUNITELEMENT(#41,-2);",
        "#50=IFCDERIVEDUNIT((#44,#45,#46),.USERDEFINED.,'pressure');",
    )
    assert section["equipment_pressure_drop"] == 25


def test_the_rarer_prefixes_count_too():
    model = EXAMPLE.replace(".MILLI.", ".MICRO.").replace("(200.)", "(2.E5)").replace("(6000.)", "(6.E6)")
    duct = import_ifc(model.encode()).systems[0]["sections"][0]
    assert (duct["diameter"], duct["length"]) == (0.2, 6)


def test_a_file_with_no_project_keeps_its_units():
    model = "\n".join(line for line in EXAMPLE.splitlines() if "IFCPROJECT" not in line)
    assert import_ifc(model.encode()).model["straight_length"] == 6


@pytest.mark.parametrize(
    "unit",
    [
        "#1=IFCCONVERSIONBASEDUNIT(#40,.LENGTHUNIT.,'loop',#42);\n#42=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(1.),#1);",
        "#1=IFCCONTEXTDEPENDENTUNIT(#40,.LENGTHUNIT.,'module');",
    ],
    ids=["defined by itself", "with no conversion"],
)
def test_a_unit_of_length_that_has_no_size_is_refused(unit):
    model = EXAMPLE.replace(MILLIMETRE, f"{EXPONENTS}\n{unit}")
    assert faults(import_ifc, model=model.encode()) == {("file", "damaged_file")}
