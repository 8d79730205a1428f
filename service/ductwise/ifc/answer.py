"""The fields that an import's answer has besides its systems, and the example model of the API's documentation."""

from ductwise.engine.field import ListOf, Quantity, Record, Text, Whole
from ductwise.quantities import kinds

_COUNT_BOUNDS = (0, 10**9)
_ID = Text("id", "The element's GlobalId, with a suffix after `:` for a further section of the same element.")
_NAME = Text("name", "The element's name in the model; empty if it has none.")
_CODE = Text("code", "A stable name for its kind.")
_ELEMENT_FIELDS = (
    Whole("system", "The place in `systems` of the element's system, from 0.", _COUNT_BOUNDS),
    _ID,
    _NAME,
)

_MISSING = Record(
    "MissingFact",
    "What a section needs and the file does not say.",
    (*_ELEMENT_FIELDS, Text("field", "The section's field that is unset."), Text("message", "How to supply it.")),
)
_CHOICE = Record(
    "ImportChoice",
    "A choice that the model left open.",
    (
        *_ELEMENT_FIELDS,
        _CODE,
        Text("message", "What was chosen."),
        Text("override", "The query parameter that makes the other choice."),
    ),
)
_ASSUMPTION = Record(
    "Assumption", "A guess about one element.", (*_ELEMENT_FIELDS, _CODE, Text("message", "What was assumed."))
)
_SKIPPED = Record(
    "SkippedElement",
    "A duct element that is in no system.",
    (_ID, _NAME, Text("ifc_class", "Its IFC class, or its type's."), _CODE, Text("reason", "Why it was left out.")),
)
MODEL = Record(
    "ImportedModel",
    "What the file is, and how much of it was read.",
    (
        Text("schema", "`IFC2X3`, `IFC4` or `IFC4X3`."),
        Text("exporter", "The program that wrote the file, as its header has it."),
        Whole("duct_elements", "The file's duct segments, fittings, terminals, dampers and silencers.", _COUNT_BOUNDS),
        Whole("imported", "How many of those are in a system. The rest are in `skipped`.", _COUNT_BOUNDS),
        Quantity("straight_length", "The length of all the sections that are tagged `segment`.", kinds.LENGTH),
    ),
)
LISTS = (
    ListOf("missing", "What must be supplied before a system can be analysed.", _MISSING, _COUNT_BOUNDS),
    ListOf("choices", "Where the fan is, which way the air runs, and what each end is.", _CHOICE, _COUNT_BOUNDS),
    ListOf("assumptions", "Every guess, on its element.", _ASSUMPTION, _COUNT_BOUNDS),
    ListOf("skipped", "The duct elements that were left out.", _SKIPPED, _COUNT_BOUNDS),
)

# The example is six metres of round duct that end at a diffuser.
EXAMPLE = """\
ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('example.ifc','',(''),(''),'','ductwise','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#2=IFCUNITASSIGNMENT((#1));
#3=IFCPROJECT('0ExampleProject0000001',$,'Example',$,$,$,$,$,#2);
#4=IFCDUCTSEGMENT('0ExampleDuct0000000001',$,'Duct',$,$,$,$,$,.RIGIDSEGMENT.);
#5=IFCPROPERTYSINGLEVALUE('Diameter',$,IFCPOSITIVELENGTHMEASURE(200.),$);
#6=IFCPROPERTYSINGLEVALUE('Length',$,IFCPOSITIVELENGTHMEASURE(6000.),$);
#7=IFCPROPERTYSET('0ExampleSet00000000001',$,'Dimensions',$,(#5,#6));
#8=IFCRELDEFINESBYPROPERTIES('0ExampleRelation000001',$,$,$,(#4),#7);
#9=IFCAIRTERMINAL('0ExampleDiffuser000001',$,'Diffuser',$,$,$,$,$,.DIFFUSER.);
#10=IFCDISTRIBUTIONPORT('0ExamplePort0000000001',$,$,$,$,$,$,.SOURCE.,.DUCT.,$);
#11=IFCDISTRIBUTIONPORT('0ExamplePort0000000002',$,$,$,$,$,$,.SINK.,.DUCT.,$);
#12=IFCRELNESTS('0ExampleRelation000002',$,$,$,#4,(#10));
#13=IFCRELNESTS('0ExampleRelation000003',$,$,$,#9,(#11));
#14=IFCRELCONNECTSPORTS('0ExampleRelation000004',$,$,$,#10,#11,$);
ENDSEC;
END-ISO-10303-21;
"""
