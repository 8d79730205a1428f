"""The sound power that the fan sends into each side: the maker's, or else an estimate."""

from collections.abc import Iterable

import numpy as np

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.reading import Given
from ductwise.errors import DuctwiseError, Fault, NoAnswerError, listed
from ductwise.physics.elementwise import Array
from ductwise.physics.sound import fans
from ductwise.systems.effects.fans import SolvedFan
from ductwise.systems.network.tree import Tree
from ductwise.vocabulary.fan_speed import read_speed_ratio

_NOTICEABLE, _MUCH_LOUDER = 0.05, 1.0  # dB
_FOR_THE_ESTIMATE = ("fan_type", "relative_efficiency", "impeller_diameter", "blades")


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
    spectra = {}
    if len(unrated) < len(rated):
        change = _change_from_rating(fan, ratio, diagnostics)
        spectra = {side: np.array(levels) + change for side, levels in rated.items() if levels is not None}
        _warn_if_too_slow(fan, diagnostics)
    if unrated:
        return spectra | dict.fromkeys(unrated, _estimate(fan, ratio, unrated, diagnostics))
    _warn_if_unused(given, _FOR_THE_ESTIMATE, "The maker's spectrum replaces the estimate.", diagnostics)
    return spectra


def _warn_if_unused(given: Given, names: Iterable[str], reason: str, diagnostics: Diagnostics) -> None:
    if unused := given.sent(names):
        message = "The fan's sound does not depend on its {names}. {reason}"
        diagnostics.warn(True, "unused_input", message, names=listed(unused, "or"), reason=reason)


def _warn_if_too_slow(fan: SolvedFan, diagnostics: Diagnostics) -> None:
    """A fan that must run faster to meet the design is louder than its spectrum. Only its `curve` can show that."""
    installed, flow = fan.installed, float(fan.duty.flow)
    if "curve" not in installed.fan.given or flow <= 0 or fan.duty.total_pressure <= 0:
        return
    try:
        curve = installed.read_curve(Diagnostics(), assume_outlet=True)
    except DuctwiseError:  # The design duty does not depend on the curve, so a faulty one must not cost the answer.
        return
    # By the fan laws, the point where the square law through the duty meets the curve moves with the speed.
    crossing = installed.crossing(curve, fan.system_curve(0.0))
    if crossing.found and crossing.flow > 0:
        speed_up = flow / (installed.speed_ratio * float(crossing.flow))
        louder = fans.fan_law_change(speed_up)
        diagnostics.warn(
            louder > _MUCH_LOUDER,
            "fan_too_slow",
            "By its `curve`, the fan must run {faster:.0f} % faster to meet the design duty, and is then about "
            "{louder:.0f} dB louder than is counted here. Give that speed as `new_speed` or `relative_speed`.",
            faster=100 * (speed_up - 1),
            louder=louder,
        )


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
        _warn_if_unused(given, ("impeller_diameter", "blades"), "VDI 2081's estimate has no use for that.", diagnostics)
    else:
        if not speed:
            _warn_if_unused(given, ("blades",), "The band of their tone follows from `speed`. Give that.", diagnostics)
        if not kind.large_levels:
            _warn_if_unused(given, ("impeller_diameter",), "That counts only for `backward_curved`.", diagnostics)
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
