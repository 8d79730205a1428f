"""The fields about sound: of a section, of a fan and of a room. Every operation takes them, and `sound` uses them."""

from ductwise.calculations.ventilation import VOLUME
from ductwise.engine.field import Choice, Flag, Quantity, Record, Text, Whole
from ductwise.engine.group import Group, Inputs, Rivals, one_of
from ductwise.physics.sound.fans import FAN_TYPES
from ductwise.physics.sound.ratings import NC_RANGE
from ductwise.quantities import kinds
from ductwise.vocabulary.section import AREA, DIAMETER
from ductwise.vocabulary.sound import LEVEL, spectrum

DISTANCE = Quantity("distance", "From a terminal to the listener.", kinds.LENGTH, (0.01, 1000), (0.5, 30))

SERVED_ROOM = Text("room", "On a terminal: the `id` of the room that it opens into.")
SOUND_POWER = spectrum("sound_power", "The maker's sound power of its silencer, box or diffuser, 63 Hz to 8 kHz.")
# With the air, a silencer's measured loss can be a little below zero in a band.
INSERTION_LOSS = spectrum(
    "insertion_loss",
    "What its silencer, box or coil takes off, by the maker, 63 Hz to 8 kHz.",
    LEVEL.but(hard=(-10, 200), plausible=(0, 70)),
)
OF_SECTION = Group(
    "sound",
    (
        SERVED_ROOM,
        DISTANCE.but("On a terminal: its distance from the listener, in place of the room's."),
        INSERTION_LOSS,
        SOUND_POWER,
        Flag("end_reflection", "On a terminal: true if it is flush with a wall or ceiling, and false to count none."),
        AREA.renamed("face_area", "On a terminal: the area of its face, for the estimate of its noise."),
        DIAMETER.renamed("silencer_gap", "The gap between its silencer's splitters.", plausible=(0.03, 0.4)),
        Quantity(
            "silencer_free_area", "The share of the duct's area that those gaps leave.", kinds.FRACTION, (0.05, 1)
        ),
        Quantity(
            "plenum_absorption",
            "The absorption coefficient of its walls. With it, the section is a plenum.",
            kinds.FRACTION,
            (0.01, 1),
        ),
    ),
    (Rivals((("silencer_gap", "silencer_free_area"),)),),
)

FAN_TYPE = Choice("fan_type", "For an estimate of its sound. An aerofoil is `backward_curved`.", tuple(FAN_TYPES))
FAN_SPECTRA = (
    spectrum("sound_power", "The maker's sound power into the duct on each side, 63 Hz to 8 kHz, at `speed`."),
    spectrum("inlet_sound_power", "The same into the inlet's duct alone."),
    spectrum("outlet_sound_power", "The same into the outlet's duct alone."),
)
OF_FAN = Group(
    "sound",
    (
        *FAN_SPECTRA,
        FAN_TYPE,
        Quantity("relative_efficiency", "For the estimate: its efficiency over its peak.", kinds.FRACTION, (0, 1)),
        DIAMETER.renamed("impeller_diameter", "For the estimate: the diameter of its wheel."),
        Whole("blades", "For the estimate: how many blades it has.", (1, 200)),
    ),
    (Rivals((("sound_power",), ("inlet_sound_power", "outlet_sound_power")), complete=False),),
)

ROOM_ID = Text("id", "The room's own label, which its terminals give as their `room`.")
ROOM_INPUTS = Inputs(
    (
        ROOM_ID,
        Text("name", "Any text. It comes back untouched."),
        VOLUME.but("The volume. Alone, it gives Schultz's fit for a furnished room.", plausible=(5, 1e5)),
        one_of(
            "room",
            Quantity("absorption_area", "For the direct and reverberant form.", kinds.AREA, (0.01, 1e6), (1, 1e4)),
            Quantity("reverberation_time", "With `volume`, for that form.", kinds.TIME, (0.01, 60), (0.1, 10)),
            DISTANCE.renamed("ceiling_height", "With `volume`, for an even array of ceiling diffusers."),
        ),
        DISTANCE.but(default=1.5),
        Quantity(
            "directivity", "2 on a surface, 4 at an edge, 8 in a corner.", kinds.RATIO, (1, 100), (1, 8), default=2.0
        ),
        Quantity("max_nc", "The highest NC allowed.", kinds.RATIO, NC_RANGE),
        Quantity("max_nr", "The highest NR allowed.", kinds.RATIO, (0, 130), (10, 85)),
        Quantity("max_dba", "The highest level allowed, in dB(A).", kinds.A_WEIGHTED_LEVEL, (0, 140), (15, 90)),
    )
)
ROOM = Record("SystemRoom", "A room, and how loud it may be.", tuple(ROOM_INPUTS.fields.values()), required=("id",))
