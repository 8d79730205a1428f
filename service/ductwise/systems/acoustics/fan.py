"""The sound power that the fan sends into each side: the maker's, or else an estimate."""

import numpy as np

from ductwise.engine.diagnostics import Diagnostics
from ductwise.errors import Fault, NoAnswerError, listed
from ductwise.physics.elementwise import Array
from ductwise.physics.sound import fans
from ductwise.systems.effects.fans import SolvedFan
from ductwise.systems.network.tree import Tree
from ductwise.vocabulary.fan_speed import read_speed_ratio

_NOTICEABLE = 0.05  # dB


def fan_sound_power(fan: SolvedFan, tree: Tree, diagnostics: Diagnostics) -> dict[str, Array]:
    """The spectra `inlet_sound_power` and `outlet_sound_power`, for the sides that have ducts."""
    given, path = fan.installed.fan.given, fan.installed.fan.path
    has_ducts = {"inlet_sound_power": not tree.supply.all(), "outlet_sound_power": tree.supply.any()}
    rated = {side: given.get(side, given.get("sound_power")) for side, needed in has_ducts.items() if needed}
    unrated = [side for side, levels in rated.items() if levels is None]
    if unrated and "fan_type" not in given:
        name = unrated[0] if given.sent(has_ducts) else "sound_power"
        message = f"The fan has no `{name}`. Give the maker's eight levels, or its `fan_type` for an estimate."
        raise NoAnswerError(Fault(path + name, "missing", message))
    ratio = float(read_speed_ratio(given, diagnostics, path))
    if not ratio:
        name = given.sent(("new_speed", "relative_speed", "drive_frequency"))[0]
        message = f"`{name}` stops the fan, and `sound` is for the design flows. Give its running speed."
        raise NoAnswerError(Fault(path + name, "out_of_range", message))
    change = _change_from_rating(fan, ratio, diagnostics) if len(unrated) < len(rated) else 0.0
    spectra = {side: np.array(levels) + change for side, levels in rated.items() if levels is not None}
    return spectra | (dict.fromkeys(unrated, _estimate(fan, ratio, unrated, diagnostics)) if unrated else {})


def _change_from_rating(fan: SolvedFan, speed_ratio: float, diagnostics: Diagnostics) -> float:
    """The maker's spectrum holds at the `speed` and the `curve_density` of the curve. This is what it gains, in dB."""
    density = float(fan.installed.air.density)
    density_ratio = density / fan.installed.fan.given.get("curve_density", density)
    change = fans.fan_law_change(speed_ratio, density_ratio=density_ratio)
    diagnostics.warn(
        abs(change) > _NOTICEABLE,
        "fan_sound_scaled",
        "The fan's spectrum is taken to hold at the speed and the density of its curve, and is changed by "
        "{change:+.1f} dB for those at which it runs.",
        change=change,
    )
    lowest, highest = fans.SCALING_RANGE
    diagnostics.warn(
        not lowest <= speed_ratio <= highest,
        "outside_range",
        "The fan runs at {ratio:.2f} times the speed of its spectrum, which can be scaled from {lowest} to {highest} "
        "times. Ask the maker for the spectrum at this speed.",
        ratio=speed_ratio,
        lowest=lowest,
        highest=highest,
    )
    return change


def _estimate(fan: SolvedFan, speed_ratio: float, sides: list[str], diagnostics: Diagnostics) -> Array:
    """VDI's estimate where the speed is known and the fan is near its best efficiency, and otherwise Graham's."""
    given, duty = fan.installed.fan.given, fan.duty
    kind, flow, total = fans.FAN_TYPES[given["fan_type"]], float(duty.flow), float(duty.total_pressure)
    if flow <= 0 or total <= 0:
        message = "The fan has no flow or no pressure to estimate its sound from. Give its `sound_power`."
        raise NoAnswerError(Fault(fan.installed.fan.path + "fan_type", "impossible", message))
    speed = given["speed"] * speed_ratio if "speed" in given else None
    efficiency = given.get("relative_efficiency", 1.0)
    assumed = "" if "relative_efficiency" in given else " It is taken to run at its best efficiency."
    if kind.vdi and speed and efficiency >= fans.NEAR_BEST_EFFICIENCY:
        method, levels = "VDI 2081", fans.vdi_sound_power(kind, flow, total, speed)
    else:
        static = float(duty.static_pressure or 0.0)
        assumed += "" if static > 0 else " Its total pressure stands in for its static pressure."
        if kind.large_levels and "impeller_diameter" not in given:
            assumed += " With no `impeller_diameter` it is taken as a small wheel, which is the louder kind."
        method = "Graham's method"
        levels = fans.graham_sound_power(
            kind,
            flow,
            static if static > 0 else total,
            relative_efficiency=efficiency,
            blade_frequency=speed * given["blades"] / 60 if speed and "blades" in given else None,
            impeller_diameter=given.get("impeller_diameter", 0.0),
        )
    diagnostics.warn(
        True,
        "fan_sound_estimated",
        "The fan's sound is estimated from its duty by {method}, and may be 5 to 15 dB off in a band.{assumed} Give "
        "the maker's {names} before choosing a silencer.",
        method=method,
        assumed=assumed,
        names=listed(sides, "and") if given.sent(("inlet_sound_power", "outlet_sound_power")) else "`sound_power`",
    )
    return levels
