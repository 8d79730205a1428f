"""The fields of a fitting that a section lists."""

from ductwise.calculations.fitting_loss import PARAMETERS
from ductwise.engine.field import Choice, Record, Text
from ductwise.engine.group import Group, Inputs, one_of
from ductwise.fittings import FITTINGS
from ductwise.vocabulary.fields import COUNT, LOSS_COEFFICIENT
from ductwise.vocabulary.section import section_group

# A junction takes its other legs from the network, so they are no parameters here.
FITTING_PARAMETERS = {
    name: field for name, field in PARAMETERS.items() if not name.startswith(("branch_", "straight_"))
}
FITTING_INPUTS = Inputs(
    (
        one_of(
            "fitting",
            Choice("fitting", "The kind of fitting; `/v1/fittings` lists them.", tuple(FITTINGS)),
            LOSS_COEFFICIENT.but("A known coefficient, on the section's velocity, in place of `fitting`."),
            required=True,
        ),
        COUNT,
        Text("name", "Any text. It comes back untouched."),
        Group("parameters", tuple(FITTING_PARAMETERS.values()), section_group("outlet_").rivals),
    )
)
FITTING = Record(
    "SystemFitting",
    "A fitting in a section. A junction is listed on the leg that loses it, and takes its other legs from the "
    "network. So does a transition with no `outlet_` section.",
    tuple(FITTING_INPUTS.fields.values()),
)
