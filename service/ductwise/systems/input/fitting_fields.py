"""The fields of a fitting that a section lists."""

from ductwise.calculations.fitting_loss import PARAMETERS
from ductwise.engine.field import Choice, Quantity, Record, Text
from ductwise.engine.group import Group, Inputs, one_of
from ductwise.fittings.legs import LEG_PREFIXES, OTHER_BRANCH_FLOW
from ductwise.fittings.names import FITTING as FITTING_NAME
from ductwise.quantities import kinds
from ductwise.vocabulary.fields import COUNT, LOSS_COEFFICIENT
from ductwise.vocabulary.section import section_group

# A junction takes its other legs from the network, so they are no parameters here.
FITTING_PARAMETERS = {name: field for name, field in PARAMETERS.items() if not name.startswith(LEG_PREFIXES)}
# A run does not list a junction's other leg, so there the junction may describe it.
_UNLISTED_LEG = (
    section_group("branch_"),
    section_group("straight_"),
    OTHER_BRANCH_FLOW.but("In a run: the part of the unlisted flow that is in further branches."),
)
UNLISTED_LEG = tuple(Inputs(_UNLISTED_LEG).fields)
EQUIVALENT_LENGTH = Quantity(
    "equivalent_length",
    "A length of the section's own duct whose friction it loses, in place of `fitting`.",
    kinds.LENGTH,
    (0, 1e4),
    (0, 300),
)
ROLE = Choice(
    "role",
    "What a bare `loss_coefficient` or `equivalent_length` stands for, so that no default is added or missed there.",
    ("junction", "transition", "terminal"),
)
FITTING_INPUTS = Inputs(
    (
        one_of(
            "fitting",
            FITTING_NAME,
            LOSS_COEFFICIENT.but("A known coefficient, on the duct's velocity, in place of `fitting`."),
            EQUIVALENT_LENGTH,
            required=True,
        ),
        ROLE,
        COUNT,
        Text("name", "Any text. It comes back untouched."),
        Group("parameters", tuple(FITTING_PARAMETERS.values()), section_group("outlet_").rivals),
        *_UNLISTED_LEG,
    )
)
FITTING = Record(
    "SystemFitting",
    "A fitting in a section. A junction is listed on the leg that loses it, and takes its other legs from the "
    "network. So does a transition with no `outlet_` section. In a run, a junction may give its unlisted leg's "
    "`branch_` or `straight_` section.",
    tuple(FITTING_INPUTS.fields.values()),
)
