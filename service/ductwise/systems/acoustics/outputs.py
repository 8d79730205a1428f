"""Declares what `sound` answers with."""

from ductwise.engine.field import Choice, Flag, ListOf, Quantity, Text
from ductwise.quantities import kinds
from ductwise.systems.acoustics.elements import BASES, CAUSES
from ductwise.systems.acoustics.rooms import FAN
from ductwise.systems.analysis.analyze import SIDE
from ductwise.systems.analysis.duty import DUTY
from ductwise.systems.input import fields
from ductwise.systems.output.section_table import NAME, WARNINGS, table
from ductwise.vocabulary.fields import COUNT, LOSS_COEFFICIENT
from ductwise.vocabulary.flow import FLOW, VELOCITY
from ductwise.vocabulary.sound import rating_outputs, spectrum_output

_SERVED, _LIMIT, _ROOM, _NOISE = "a terminal in it", "a limit", "a `room`", "air that makes noise"
_HELP = "a limit that a silencer at the fan can meet"

ROOM_COLUMNS = (
    Text("id", "The room's `id`."),
    NAME,
    spectrum_output("sound_pressure", "The level at the listener, from all its terminals.", _SERVED),
    *rating_outputs(_SERVED),
    Flag("within_limits", "Whether it keeps all its limits.", needs=_LIMIT),
    Quantity("limit_excess", "How far it is over the limit that it keeps worst.", kinds.SOUND_LEVEL, needs=_LIMIT),
    spectrum_output("limit_curve", "The highest level allowed in each band.", "`max_nc` or `max_nr`"),
    Quantity(
        "governing_band",
        "The band furthest over `limit_curve`, or the loudest in dB(A) if that counts.",
        kinds.FREQUENCY,
        needs=_SERVED,
    ),
    Text("loudest_source", "What is loudest in that band: `fan`, or a section's `id`.", needs=_SERVED),
    Choice("loudest_cause", "What makes that noise.", (FAN, *CAUSES), needs=_SERVED),
    spectrum_output("required_insertion_loss", "What must still come off the fan's own sound, on both sides.", _HELP),
    spectrum_output("fan_sound_pressure", "The fan's part of `sound_pressure`.", _SERVED),
    spectrum_output("flow_noise_pressure", "The part that is made after the fan.", _NOISE),
    Text("flow_noise_source", "The section whose noise is loudest in that part.", needs=_NOISE),
    Choice("flow_noise_cause", "What makes that noise.", CAUSES, needs=_NOISE),
    WARNINGS.but("The warnings about this room, with its own figures."),
)
_ELEMENTS = table(
    "elements",
    "What it takes off and adds, by cause, on the way out from the fan.",
    "SoundElement",
    "One element in a section.",
    Choice("cause", "What it is.", CAUSES),
    Text("fitting", "The kind of fitting.", needs="a listed fitting"),
    NAME,
    COUNT,
    Choice("basis", "Where its figures come from. With `none` it has no acoustic data.", BASES),
    LOSS_COEFFICIENT.but("A damper's coefficient at its balanced setting.", needs="a damper"),
    spectrum_output("attenuation", "What it takes off."),
    spectrum_output("noise", "The sound power that it makes.", _NOISE),
)
SOUND = (
    Flag("within_limits", "Whether every room that has a limit keeps it.", needs=_LIMIT),
    spectrum_output("required_insertion_loss", "The most that any room needs, in each band.", f"only {_HELP}"),
    Text("worst_room", "The room furthest over its limit, or with no limits the loudest.", needs=_ROOM),
    ListOf("worst_path", "The sections from the fan to its loudest terminal.", fields.ID, (0, fields.MANY)),
    *(field for field in DUTY if field.name in ("flow", "total_pressure")),
    spectrum_output("inlet_sound_power", "What the fan sends into the return side.", "such a side"),
    spectrum_output("outlet_sound_power", "What it sends into the supply side.", "such a side"),
    table("rooms", "Every room, in the order sent.", "SoundRoom", "The sound in a room.", *ROOM_COLUMNS),
    table(
        "terminals",
        "The sections with an open end.",
        "SoundTerminal",
        "The sound of a terminal.",
        fields.ID,
        NAME,
        SIDE,
        FLOW.but("The design flow."),
        Text("room", "The room that it opens into.", needs=_ROOM),
        spectrum_output("sound_power", "All that leaves it."),
        spectrum_output("sound_pressure", "What that gives at the listener.", _ROOM),
    ),
    table(
        "sections",
        "Every section, in the order sent.",
        "SoundSection",
        "The sound in a section.",
        fields.ID,
        NAME,
        SIDE,
        FLOW.but("The design flow."),
        VELOCITY,
        spectrum_output("attenuation", "All that it takes off."),
        spectrum_output("noise", "All that it adds, at its end away from the fan.", _NOISE),
        spectrum_output("leaving_sound_power", "All the sound power at that end."),
        _ELEMENTS,
        WARNINGS,
    ),
)
