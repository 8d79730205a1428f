"""Declares the fields of the system document, which users store and every operation takes."""

from ductwise.calculations.fan_operating_point import HOURS
from ductwise.calculations.friction_drop import MAX_VELOCITY
from ductwise.engine.calculation import OPTIONS, OUTPUT_UNITS
from ductwise.engine.field import Choice, Flag, ListOf, Quantity, Record, Text, Whole
from ductwise.engine.group import Group, Inputs, one_of
from ductwise.physics.geometry import ROUND
from ductwise.quantities import kinds
from ductwise.quantities.units import FOOT, Dimension
from ductwise.systems.effects.registry import EFFECTS, SWITCHES
from ductwise.systems.input import sound_fields
from ductwise.vocabulary.air import AIR, HUMIDITIES
from ductwise.vocabulary.curve import CURVE, CURVE_DENSITY
from ductwise.vocabulary.fan_speed import MAX_SPEED, speed_group
from ductwise.vocabulary.fields import (
    ASPECT_RATIO,
    FRICTION_RATE,
    LENGTH,
    LOSS_COEFFICIENT,
    TOTAL_EFFICIENCY,
    TOTAL_PRESSURE,
)
from ductwise.vocabulary.flow import FLOW, MASS_FLOW, VELOCITY
from ductwise.vocabulary.section import DIAMETER, SHAPE, section_group
from ductwise.vocabulary.sizing import ROUNDING
from ductwise.vocabulary.surroundings import LINER

FORMAT_VERSION = 1
MANY = 10**9  # The schema sets no real limit on sections. `Settings.max_sections` does.
EQUAL_FRICTION, BY_VELOCITY, STATIC_REGAIN, LIFE_CYCLE_COST = SIZING_METHODS = (
    "equal_friction",
    "velocity",
    "static_regain",
    "life_cycle_cost",
)
_INHERITED_GROUPS = (AIR, *dict.fromkeys(group for effect in EFFECTS for group in effect.inherited_fields))
# A section takes these fields from the system, unless it gives its own.
INHERITED = tuple(field.name for group in _INHERITED_GROUPS for field in group.fields)
# With `heat_transfer`, a section that does not give these has the air that reaches it.
CARRIED_AIR = ("temperature", *HUMIDITIES)

ID = Text("id", "The section's own label, which no other section has.")
FROM_NODE = Text("from_node", "The node where the air enters the section.")
TO_NODE = Text("to_node", "The node where the air leaves it. Each open end has a node of its own.")
NODE = Text("node", "The node where the fan stands: between two sections, or at the open end of one.")
# These may also be sent as whole numbers.
LABELS = (ID, FROM_NODE, TO_NODE, NODE, sound_fields.ROOM_ID, sound_fields.SERVED_ROOM)
AIR_SIDE = Choice(
    "air_side",
    "In a run: `return` before the fan, `supply` after it.",
    ("supply", "return"),
    default="supply",
    advice=lambda _: "Use `return` for any duct before the fan, an exhaust duct too, and `supply` for one after it.",
)
NAME = Text("name", "Any text. It comes back untouched.")
TAGS = ListOf("tags", "Any texts, such as a storey. They come back untouched.", Text("tag", "A tag."), (0, 1000))
INTERNAL = Flag("internal", "Whether it is inside the air handler, and so no part of the external pressures.")

LIMITS = Group(
    "limits",
    (
        *ROUNDING.fields,
        MAX_VELOCITY,
        MAX_VELOCITY.renamed("min_velocity", "The lowest velocity allowed.", above=False),
        DIAMETER.renamed("min_size", "The smallest diameter or side allowed."),
        DIAMETER.renamed("max_height", "The greatest height or diameter that fits, with any `liner`."),
        ASPECT_RATIO.renamed("max_aspect_ratio", "The highest ratio of long side to short side allowed."),
    ),
    ROUNDING.rivals,
)
TARGETS = (
    VELOCITY.but(
        "The velocity to size for: every section's by `velocity`, the first section's by `static_regain`.",
        above=True,
        plausible=(0.5, 50),
    ),
    FRICTION_RATE.but("The friction rate that `equal_friction` sizes for.", above=True, plausible=(0.01, 100)),
    ASPECT_RATIO.but(
        "Width over height, for a duct that is not round and has neither; 1 for rectangular and 2 for flat oval "
        "unless given."
    ),
)

SECTION_INPUTS = Inputs(
    (
        ID,
        FROM_NODE,
        TO_NODE,
        NAME,
        TAGS,
        section_group(complete=False),
        LENGTH.but("The length along the centreline; 0 for a section that is only a fitting or equipment."),
        one_of(
            "flow",
            FLOW.but("A terminal's design flow. Any other section's is summed, and one that is stated must agree."),
            MASS_FLOW.but("The design flow by mass, in place of `flow`."),
        ),
        *(part for effect in EFFECTS for part in effect.section_fields),
        Flag("controlled", "Whether it is a VAV box: it takes its branch's excess, and holds its flow in `simulate`."),
        Flag("balancing", "Whether it has a branch damper, which takes the excess that the terminals beyond share."),
        INTERNAL,
        LINER,
        Quantity(
            "diversity",
            "The part of its terminals' summed flow that this section is sized and analysed for.",
            kinds.FRACTION,
            (0, 1),
            above=True,
        ),
        *_INHERITED_GROUPS,
        Group("sizing", TARGETS),
        Flag("locked", "Whether it keeps its size when `resize` sizes the others again."),
        LIMITS,
        AIR_SIDE,
        sound_fields.OF_SECTION,
    )
)
SECTION = Record(
    "SystemSection",
    "A run of duct of one size. Air, wall and method that it does not set are the system's, and sizing fields that "
    "it does not set are those of `sizing`.",
    tuple(SECTION_INPUTS.fields.values()),
    required=("id", "from_node", "to_node"),
)

FAN_INPUTS = Inputs(
    (
        NODE,
        NAME,
        section_group("outlet_"),
        LOSS_COEFFICIENT.renamed(
            "system_effect_coefficient",
            "The loss from poor connections, in velocity pressures of the fan's outlet.",
            hard=(0, 100),
            plausible=(0, 10),
        ),
        Flag("open_discharge", "Whether it blows into the open, and so loses its outlet's velocity pressure."),
        one_of(
            "duty",
            CURVE,
            TOTAL_PRESSURE.but("A fixed total pressure for `simulate`, in place of `curve`."),
            FLOW.but("A flow that it holds in `simulate`, in place of `curve`."),
        ),
        CURVE_DENSITY,
        speed_group(),
        MAX_SPEED,
        *(field for effect in EFFECTS for field in effect.fan_fields),
        sound_fields.OF_FAN,
    )
)
FAN = Record("SystemFan", "A fan.", tuple(FAN_INPUTS.fields.values()), required=("node",))

_PER_AREA = Dimension("price per area", ("1/m2", 1.0, "/m2"), ("1/ft2", 1 / FOOT**2, "/ft2 /sqft"))
PRICES = ("duct_price", "energy_price", "hours", "years")
SIZING_INPUTS = Inputs(
    (
        Choice("method", "How the sections that have no size get one.", SIZING_METHODS),
        Flag("resize", "Size every section again, in its own shape, except those that are `locked`.", default=False),
        Flag(
            "buildable",
            "Keep one size along a run with no branch, let no duct grow away from the fan, and make none under 100 mm.",
            default=False,
        ),
        *TARGETS,
        SHAPE.but("The shape of the sections that give neither a shape nor a whole size.", default=ROUND),
        Quantity(
            "regain_factor",
            "The part of a fall in velocity pressure that `static_regain` recovers where no junction is named.",
            kinds.FRACTION,
            (0, 1),
            above=True,
            default=0.75,
        ),
        LIMITS,
        Quantity(
            "duct_price",
            "The installed price of duct per area of sheet, in any currency.",
            kinds.Kind("price_per_area", _PER_AREA, "1/m2 1/m2 1/ft2"),
            (0, 1e12),
            above=True,
        ),
        Quantity("energy_price", "The price of a kWh, in that currency.", kinds.RATIO, (0, 1e9), above=True),
        HOURS.but("How long the fan runs in a year.", hard=(0, 8784), above=True),
        Quantity("years", "How many years of energy are counted.", kinds.RATIO, (0, 200), above=True),
        Quantity("discount_rate", "The yearly discount on energy bills.", kinds.FRACTION, (0, 1), default=0.0),
        TOTAL_EFFICIENCY.renamed("wire_to_air_efficiency", "Air power over electrical power.", default=0.6),
    )
)
SIZING = Record(
    "Sizing",
    "How `size` chooses. With prices, hours and years, any method reports its costs.",
    tuple(SIZING_INPUTS.fields.values()),
    required=("method",),
)

TITLE_BLOCK = (
    Text("project", "The project, for the report."),
    Text("author", "Who prepared it, for the report."),
    Text("date", "The report's date, as any text."),
)
# These are the top-level fields, which a query or a command line can also set.
SETTING_INPUTS = Inputs(
    (
        OPTIONS,
        OUTPUT_UNITS,
        NAME.but("The system's title, for its report."),
        *TITLE_BLOCK,
        Quantity(
            "margin", "The safety margin that is added to the fan's pressure.", kinds.FRACTION, (0, 1), default=0.0
        ),
        *(part for effect in EFFECTS for part in effect.system_fields),
        *SWITCHES,
        *_INHERITED_GROUPS,
    )
)
VERSION = Whole("format_version", "The version of this document's format.", (1, FORMAT_VERSION), default=1)
SECTIONS = ListOf("sections", "The ducts, in any order.", SECTION, (1, MANY))
FANS = ListOf("fans", "The fans. They may be left out where one fan can only be at the root.", FAN, (0, 1000))
ROOMS = ListOf("rooms", "The rooms that the terminals open into, for `sound`.", sound_fields.ROOM, (0, MANY))
DOCUMENT = Record(
    "SystemDocument",
    "A duct system.",
    (VERSION, *SETTING_INPUTS.fields.values(), SECTIONS, FANS, SIZING.renamed("sizing", SIZING.description), ROOMS),
    required=("sections",),
)
