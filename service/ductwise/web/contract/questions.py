"""What a request asks for, by the inputs that it gives. The page shows those outputs in large type.

The first question that fits counts, unless each of its outputs is null or was given. Where none fits, the request asks
for the calculation's first output that it does not give.
"""

from typing import NamedTuple


class Question(NamedTuple):
    """A request that has a field from each group in `given` asks for the outputs in `asks`."""

    asks: tuple[str, ...]
    given: tuple[tuple[str, ...], ...] = ()


_FLOW = ("flow", "mass_flow")
# A width alone, or a height alone, leaves the duct to be sized.
_WHOLE_SECTION = (("diameter", "size", "area", "width"), ("diameter", "size", "area", "height"))
_POWER = ("shaft_power", "measured_power")
_SPEED_TARGETS = ("new_flow", "new_total_pressure", "new_static_pressure", "new_shaft_power", "hold")
_NEW_SPEED_OR_SIZE = ("new_speed", "relative_speed", "drive_frequency", "new_impeller_diameter")

QUESTIONS = {
    "duct_size": (
        Question(("friction_rate", "velocity"), (*_WHOLE_SECTION, _FLOW)),
        Question(("flow",), _WHOLE_SECTION),
    ),
    "fitting_loss": (Question(("flow",), (("pressure_drop",),)),),
    "equivalent_diameter": (Question(("width", "height"), (("equivalent_diameter",),)),),
    "static_regain": (Question(("regain_factor", "pressure_drop"), (("static_regain",),)),),
    "duct_heat": (Question(("outlet_temperature", "heat_gain")),),
    "fan_operating_point": (
        Question(("new_speed",), (("target_flow",),)),
        Question(("flow", "total_pressure")),
    ),
    "fan_power": (
        Question(("total_efficiency",), (_POWER,)),
        Question(("static_efficiency",), (_POWER,)),
        Question(("specific_fan_power",), (_POWER,)),
        Question(("shaft_power",)),
        Question(("air_power",)),
        Question(("static_air_power",)),
    ),
    "fan_laws": (
        Question(("new_speed",), (_SPEED_TARGETS,)),
        Question(("speed_ratio",), (_SPEED_TARGETS,)),
        Question(("new_flow",), (_NEW_SPEED_OR_SIZE,)),
        # Other air leaves the flow as it was.
        Question(("new_total_pressure", "new_static_pressure", "new_shaft_power")),
    ),
    "fan_reading": (
        Question(("pressure_ratio", "power_ratio")),
        Question(("expected_total_pressure", "expected_static_pressure"), (("flow",),)),
        Question(("estimated_flow",)),
    ),
    "fan_power_limit": (
        Question(("shaft_power_limit", "nameplate_limit", "within_limits"), (("shaft_power",), ("nameplate_power",))),
        Question(("shaft_power_limit", "within_limits"), (("shaft_power",),)),
        Question(("nameplate_limit", "within_limits"), (("nameplate_power",),)),
        Question(("shaft_power_limit", "nameplate_limit")),
    ),
    "sound_rating": (Question(("dba", "nc")),),
    "air_properties": (Question(("density", "relative_humidity"), (("wet_bulb", "dew_point"),)),),
    "ventilation": (
        Question(("time", "concentration")),
        Question(("steady_concentration",), (("source_flow",),)),
        Question(("flow", "air_changes")),
    ),
}
