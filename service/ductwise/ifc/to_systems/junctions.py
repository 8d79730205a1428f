"""Chooses the library's fittings for a tee, a wye, a cross or a tap. Angles are in degrees.

The common leg of a junction is the one towards the fan, and `legs` are its other ports.
"""

import math
from functools import reduce

from ductwise.ifc.elements.model import Element, Port, Role
from ductwise.ifc.elements.vectors import ORIGIN, Vector, aligned, degrees_between, dot, minus, plus, scaled
from ductwise.ifc.to_systems.bends import duct_axis, port_axis, stated_angle
from ductwise.ifc.to_systems.import_log import JsonObject

_STRAIGHT_LEG = 20.0  # A leg that turns by no more than this runs straight on.
_BULLHEAD = 75.0  # A tee is a bullhead if both of its legs turn by more than this.


def junction_fittings(common: Port, legs: list[Port], outward: int) -> dict[Port, JsonObject]:
    """The fitting to list on the section of each leg. `outward` is 1 if the air splits, and -1 if it merges."""
    element, way = common.owner, "diverging" if outward > 0 else "converging"
    turns = _turns(common, legs)
    straight = min(legs, key=turns.__getitem__)
    if len(legs) == 2 and turns[straight] > _BULLHEAD:
        element.assume("fitting", f"Taken as a {way} bullhead tee, listed on the sections of its two arms.")
        return {port: {"fitting": f"{way}_bullhead"} for port in legs}
    angles = {port: min(max(turn, 30.0), 90.0) for port, turn in turns.items()}
    fittings = {port: {"fitting": f"{way}_junction", "path": "branch", "angle": angles[port]} for port in legs}
    branches = [port for port in legs if port is not straight or turns[port] > _STRAIGHT_LEG]
    if straight not in branches:
        fittings[straight] |= {"path": "straight", "angle": max(angles[port] for port in branches)}
    shown = " and ".join(dict.fromkeys(f"{angles[port]:g}°" for port in branches))
    element.assume("fitting", f"Taken as a sharp-edged {way} junction at {shown}, listed on the sections of its legs.")
    if any(turns[port] > 95 for port in branches):
        element.assume("against_the_air", "A branch points against the air, so it loses more than the 90° taken.")
    return fittings


def common_leg_length(common: Port, legs: list[Port]) -> float:
    """The distance in metres from the common port to where the first branch leaves the centre line, or 0."""
    start, back = common.point, _direction_out(common)
    for port in legs:
        axis = _direction_out(port)
        if start and back and axis and port.point and abs(cosine := dot(back, axis)) < 0.95:
            chord = minus(port.point, start)
            return min(max((cosine * dot(chord, axis) - dot(chord, back)) / (1 - cosine**2), 0.0), math.hypot(*chord))
    return 0.0


def _turns(common: Port, legs: list[Port]) -> dict[Port, float]:
    """How far each leg turns from the line of the common leg. A turn that the ports do not show is guessed."""
    element, back = common.owner, _direction_out(common)
    axes = {port: axis for port in legs if (axis := _direction_out(port))}
    turns = {port: round(180 - degrees_between(back, axis), 1) for port, axis in axes.items()} if back else {}
    unknown = [port for port in legs if port not in turns]
    if not unknown:
        return turns
    guess = (stated_angle(element) if element.role is Role.FITTING else None) or 90.0
    message = f"Its ports do not show all its angles: one leg, the widest in doubt, is straight, the rest {guess:g}°."
    element.assume("angle_guessed", message)
    if all(turn > _STRAIGHT_LEG for turn in turns.values()):
        turns[max(unknown, key=_straightness)] = 0.0
    return dict.fromkeys(unknown, guess) | turns


def _straightness(port: Port) -> tuple[float, bool]:
    """A sort key for the leg that likely runs straight on: the widest, and of equals one that leads to no terminal."""
    return port.size.area if port.size else 0.0, bool(port.mate and port.mate.owner.role is not Role.TERMINAL)


def _direction_out(port: Port) -> Vector | None:
    """The direction in which a leg leaves the junction."""
    if axis := duct_axis(port):
        return axis
    axis = port_axis(port)
    if not (axis and port.point):
        return None
    if port.owner.role is Role.TAP and port.mate:
        return aligned(axis, minus(_centre_of_ports(port.mate.owner), port.point))
    return aligned(axis, minus(port.point, _centre_of_ports(port.owner)))


def _centre_of_ports(element: Element) -> Vector:
    points = [port.point for port in element.ports if port.point]
    return scaled(reduce(plus, points, ORIGIN), 1 / max(len(points), 1))
