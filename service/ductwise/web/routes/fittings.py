"""`/v1/fittings`: the fittings that `fitting-loss` knows, with their parameters."""

from ductwise.engine.field import Choice, Flag, ListOf, Record, Text
from ductwise.fittings import FITTINGS
from ductwise.fittings.describe import TYPES, catalog_entry
from ductwise.fittings.fitting import REFERENCES
from ductwise.web.catalog import Catalog, RawValue

_ANY = (0, 1000)
_PARAMETER = Record(
    "FittingParameter",
    "A field of `fitting-loss`, as one fitting takes it.",
    (
        Text("name", "The field's name."),
        Text("description", "What it means for this fitting."),
        Choice("type", "A `quantity` is a number, or text with its own unit. A `list` needs POST.", TYPES),
        Text("unit", "The unit of the numbers here; `1` for a plain number.", needs="a quantity"),
        Flag("required", "Whether it must be given. See also the fitting's `alternatives`."),
        RawValue("default", "What is used unless it is given: a number in `unit`, or a choice; or null.", text=True),
        RawValue("minimum", "Below this it is refused. In `unit`; null if it is not a number."),
        RawValue("maximum", "Above this it is refused. In `unit`; null if it is not a number."),
        Flag("above_minimum", "Whether `minimum` itself is refused."),
        RawValue("valid_minimum", "Below this the answer comes with a warning. In `unit`; null for no such bound."),
        RawValue("valid_maximum", "Above this the answer comes with a warning. In `unit`; null for no such bound."),
        ListOf("choices", "What a choice may be; empty for other types.", Text("choice", "One choice."), _ANY),
    ),
)
_OPTION = ListOf("option", "Parameters that go together.", Text("name", "A parameter's name."), _ANY)
_ALTERNATIVES = Record(
    "FittingAlternatives",
    "Ways to say one thing, of which only one may be given.",
    (ListOf("options", "The ways.", _OPTION, _ANY), Flag("required", "Whether one of them must be given.")),
)
_CODE = Record(
    "FittingCode",
    "An ASHRAE code that `fitting` takes in place of this fitting's name. The number that it gives is ours.",
    (
        Text("code", "The code, such as `CD3-9`."),
        Text("shape", "The shape of duct that it is for.", needs="a code that is for one shape"),
        Text("settings", "The parameters that it fixes, as in `angle=90 pieces=5`."),
    ),
)
_FITTING = Record(
    "Fitting",
    "A fitting that `fitting-loss` knows.",
    (
        Text("name", "What to give as `fitting`."),
        Text("family", "The group that it belongs to, such as `Elbows`."),
        Text("description", "What it is, and its formula."),
        ListOf("everyday_names", "What else it is called. These lead to it.", Text("name", "One name."), _ANY),
        ListOf("codes", "The ASHRAE codes that stand for it.", _CODE, _ANY),
        ListOf("parameters", "Its own fields. Those of other fittings are refused.", _PARAMETER, _ANY),
        ListOf("alternatives", "Parameters that stand in for one another.", _ALTERNATIVES, _ANY),
        Choice("reference", "Whose velocity the coefficient belongs to.", REFERENCES),
        Flag("needs_section", "Whether the request must give the duct's section."),
        Flag("junction", "Whether the request's section and flow are a common leg's, and the flow must be given."),
        Text("acoustics", "What it does to sound.", needs="a fitting with acoustic data"),
        Text("range", "Where the formula holds, beyond the bounds of its parameters."),
        Text("source", "Where the coefficient comes from."),
        Text(
            "standing",
            "How far that source was checked. Confirmed: seen in an open implementation or text that cites it. "
            "Our own fit: a formula fitted to published values, and judged on those. "
            "Derived: put together for ductwise. Unconfirmed: not seen in any source that was opened.",
        ),
    ),
)

CATALOG = Catalog(
    "fittings",
    "Fittings, with their parameters, ranges and sources.",
    _FITTING,
    lambda units: [catalog_entry(fitting, units) for fitting in FITTINGS.values()],
)
blueprint = CATALOG.blueprint()
