"""What the fittings do to sound, by the `acoustics` that each declares, and the noise of the balancing dampers."""

import math
from collections.abc import Iterator

import numpy as np

from ductwise.engine.diagnostics import Diagnostics
from ductwise.fittings.acoustics import AreaStep, Blades, Gradual, Turn
from ductwise.fittings.site import as_section
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.physics.geometry import ROUND, Section
from ductwise.physics.sound import attenuation, flow_noise
from ductwise.physics.sound.bands import by_band, equal_area_diameter, to_level
from ductwise.systems.acoustics.design import BalancedDesign
from ductwise.systems.acoustics.elements import SoundElements, only_in
from ductwise.systems.analysis.balancing import turned_dampers
from ductwise.systems.effects.placement.placed import FittingLosses
from ductwise.vocabulary.section import read_opening

_SQUARE_TURN = 80.0  # From this angle in degrees an elbow counts as one of 90°. No source covers a smaller one.
_LINED_WIDTHS = 6  # An elbow counts as lined with three widths of liner on each side.
_NO_EXCESS = 1e-6  # A coefficient below this is what rounding leaves between two equal paths.


def fitting_elements(design: BalancedDesign) -> Iterator[SoundElements]:
    """Every fitting but the junctions, the duct ends and the equipment, which stand for their section's own."""
    diagnostics = design.system.diagnostics
    for losses in design.state.fitting_losses:
        fitting, rows = losses.placed.fitting, losses.placed.section
        match fitting.acoustics:
            case Turn() as turn:
                yield _elbows(design, losses, turn)
            case AreaStep():
                yield SoundElements("transition", rows, _area_steps(design, losses), fittings=losses)
            case Gradual():
                yield SoundElements("transition", rows, fittings=losses)
            case None:
                yield SoundElements("fitting", rows, basis="none", fittings=losses)
                message = "There are no acoustic data for its `{name}`, so that takes off no sound and adds none."
                with diagnostics.about(rows) as checks:
                    checks.warn(losses.pressure_drop != 0, "no_acoustics", message, name=fitting.name)
    yield from _dampers(design)


def _parameter(losses: FittingLosses, name: str, unless_set: float) -> Array:
    value = losses.placed.given.get(name, losses.placed.fitting.defaults.get(name, unless_set))
    return np.broadcast_to(value, losses.count.shape)


def _elbows(design: BalancedDesign, losses: FittingLosses, turn: Turn) -> SoundElements:
    system, rows = design.system, losses.placed.section
    ducts, velocity, count = system.ducts.take(rows), design.velocity[rows], losses.count * turn.turns
    is_lined = design.liner[rows] > 0
    if is_lined.any():
        is_lined &= design.lined_stretches.total(system.length)[rows] >= _LINED_WIDTHS * ducts.width * (1 - 1e-9)
    is_square = _parameter(losses, "angle", 90.0) >= _SQUARE_TURN
    kind = "radius" if ducts.is_round[0] else turn.kind  # The fittings of one group all have one shape.
    loss = attenuation.elbow(kind, ducts.width, is_lined) * by_band(count * is_square)
    if turn.kind == "vaned":
        message = "The noise of its turning vanes is estimated for vanes that stand chord to chord along the diagonal."
        with system.diagnostics.about(rows) as checks:
            checks.warn(velocity > 0, "vane_noise_estimated", message)
        noise = flow_noise.vaned_elbow(
            velocity, ducts.area, ducts.width, losses.coefficient, math.sqrt(2) * ducts.width
        )
    else:
        diameter = equal_area_diameter(ducts.area)
        throat = (_parameter(losses, "radius_ratio", 1.5) - 0.5) * ducts.width * (turn.kind == "radius")
        noise = flow_noise.junction_or_elbow(diameter, velocity, throat=throat / diameter)
    return SoundElements("elbow", rows, loss, only_in(velocity > 0, noise + by_band(to_level(count))), fittings=losses)


def _area_steps(design: BalancedDesign, losses: FittingLosses) -> Array:
    """Before the fan the sound runs against the air, so there the fitting's outlet is what it comes from."""
    placed, ducts = losses.placed, design.system.ducts
    stated = read_opening(placed.given, Diagnostics(), "outlet_")
    inlet = ducts.take(placed.site).section()
    outlet = as_section(stated) if stated else ducts.take(np.asarray(placed.other)).section()

    def passing(before: Section, after: Section) -> Array:
        cut_on = attenuation.cut_on_frequency(np.maximum(before.width, before.height), before.shape == ROUND)
        return attenuation.sudden_change(before.area, after.area, cut_on)

    with_the_air = by_band(design.tree.supply[placed.section])
    return np.where(with_the_air, passing(inlet, outlet), passing(outlet, inlet)) * by_band(losses.count)


def _dampers(design: BalancedDesign) -> Iterator[SoundElements]:
    """The listed dampers, each at the setting that the analysis gives it, and those that balancing has to add."""
    needed, is_listed = design.balancing_coefficient, np.zeros(len(design.velocity), bool)
    for losses, turned in turned_dampers(design.state):
        rows, blades = losses.placed.section, losses.placed.fitting.acoustics
        assert isinstance(blades, Blades)
        is_listed[rows] = True
        coefficient = losses.coefficient + turned * needed[rows] / losses.count
        is_rated = turned & design.is_rated_box[rows]
        noise = _damper_noise(design, rows, coefficient, blades.one_blade, is_rated) + by_band(to_level(losses.count))
        yield SoundElements("damper", rows, noise=noise, fittings=losses, coefficient=coefficient)
    rows = np.flatnonzero(~is_listed & (needed > _NO_EXCESS) & ~design.is_rated_box)
    noise = _damper_noise(design, rows, needed[rows], design.system.ducts.is_round[rows], False)
    yield SoundElements("damper", rows, noise=noise, coefficient=needed[rows])

    is_open_box = design.is_box & ~design.has_sound_power & ~is_listed & (needed <= _NO_EXCESS) & (design.velocity > 0)
    design.system.diagnostics.warn(
        is_open_box,
        "no_self_noise",
        "Its box has no pressure to spare, so no noise is counted for it. A box makes noise even when it is wide open. "
        "Give the maker's `sound_power`.",
    )
    yield SoundElements("equipment", np.flatnonzero(is_open_box), basis="none")


def _damper_noise(
    design: BalancedDesign, rows: Index, coefficient: Array, one_blade: Mask | bool, is_rated: Mask | bool
) -> Array:
    """The blades are taken to lie along the duct's width."""
    ducts, velocity = design.system.ducts, design.velocity[rows]
    sounds = (velocity > 0) & np.logical_not(is_rated)
    is_box = design.is_box[rows]
    with design.system.diagnostics.about(rows) as checks:
        message = "Its damper's noise is estimated from its loss coefficient, and may be 7 dB off."
        checks.warn(sounds & ~is_box, "damper_noise_estimated", message)
        message = "Its box is estimated as a plain damper, and may be much louder. Give the maker's `sound_power`."
        checks.warn(sounds & is_box, "box_noise_estimated", message)
    return only_in(sounds, flow_noise.damper(velocity, ducts.area[rows], ducts.height[rows], coefficient, one_blade))
