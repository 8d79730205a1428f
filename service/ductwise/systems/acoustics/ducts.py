"""What straight duct takes off, bare, lined or flexible, and the noise of the air in it. A plenum is here too."""

import numpy as np

from ductwise.catalog.materials import DEFAULT_MATERIAL, FLEXIBLE
from ductwise.engine.diagnostics import Diagnostics
from ductwise.physics.elementwise import Array, Mask
from ductwise.physics.geometry import FLAT_OVAL, RECTANGULAR
from ductwise.physics.sound import attenuation, flow_noise
from ductwise.physics.sound.bands import BANDS, by_band, equal_area_diameter
from ductwise.systems.acoustics.design import BalancedDesign
from ductwise.systems.acoustics.elements import SoundElements, only_in
from ductwise.systems.model import SHAPES

_NON_METALLIC_FLEXIBLE = (FLEXIBLE, "flexible_fabric")
_LINERS = ("fibrous_liner", "fibrous_liner_sprayed", "duct_board")
_SHEET_METAL = (DEFAULT_MATERIAL, "galvanized_spiral", "galvanized_corrugated", "aluminium", "stainless_steel")
_RANGE_SLACK = 0.02  # A size this close to the end of a range gets no warning, since 4 in is not 100 mm.


def duct_elements(design: BalancedDesign) -> SoundElements:
    """An element for each section that has a length, or that ends a run of duct.

    The caps and the flow noise are for a whole run, so cutting a duct in two changes nothing.
    """
    system, ducts = design.system, design.system.ducts
    length = np.where(system.columns.has("plenum_absorption"), 0.0, system.length)
    is_flexible = _is_insulated_flexible(design) & (length > 0)
    is_lined = (design.liner > 0) & ~is_flexible & (length > 0)
    message = "Its `liner` takes off no sound, since the data for insulated flexible duct stand for its whole wall."
    system.diagnostics.warn(is_flexible & (design.liner > 0), "unused_input", message)
    per_metre = _attenuation_per_metre(design, length > 0, is_lined, is_flexible)
    loss = per_metre * by_band(length)
    if is_flexible.any():
        counted = design.stretches_of(is_flexible | (length == 0)).capped(length, attenuation.FLEXIBLE_LONGEST)
        loss[is_flexible] = (per_metre * by_band(counted))[is_flexible]
    if is_lined.any():
        capped = design.lined_stretches.capped(loss * by_band(is_lined), attenuation.MOST_LINED_ATTENUATION)
        loss[is_lined] = capped[is_lined]
    before = ducts.take(design.tree.parent)
    is_same_size = np.isclose(ducts.width, before.width, rtol=1e-6) & np.isclose(ducts.height, before.height, rtol=1e-6)
    runs = design.stretches(is_same_size & (ducts.shape == before.shape))
    sounds = runs.ends & (runs.so_far(length) > 0) & (design.velocity > 0)
    rows = np.flatnonzero((length > 0) | sounds)
    noise = only_in(sounds[rows], flow_noise.straight_duct(design.velocity[rows], ducts.area[rows]))
    return SoundElements("duct", rows, loss[rows], noise)


def plenum_elements(design: BalancedDesign) -> SoundElements:
    """A section that is a plenum. Its outlets are taken to face its inlet, where it takes off least."""
    system, parent = design.system, design.tree.parent
    rows = np.flatnonzero(system.columns.has("plenum_absorption"))
    area, length, outlets = system.ducts.area[rows], system.length[rows], design.area_of_legs(rows)
    inlet = np.where(parent[rows] < 0, 0.0, np.minimum(system.ducts.area[parent[rows]], area))
    walls = system.ducts.perimeter[rows] * length + 2 * area - inlet - outlets
    with system.diagnostics.about(rows) as checks:
        checks.refuse(length == 0, "length", "missing", "A plenum needs its `length`, from its inlet to its outlets.")
        message = "A plenum needs a duct beyond it. Add one, or leave `plenum_absorption` out."
        checks.refuse(outlets == 0, "plenum_absorption", "impossible", message)
        message = "The ducts that meet this plenum are larger than its walls. Check its size and its `length`."
        checks.refuse((walls <= 0) & (length > 0), "plenum_absorption", "impossible", message)
        message = "A plenum's loss is estimated by Wells's formula, which gives 5 to 10 dB too little in the low bands."
        checks.warn(length > 0, "plenum_estimated", message)
    absorption = system.columns.number("plenum_absorption")[rows]
    return SoundElements("plenum", rows, attenuation.plenum(outlets, length, walls, absorption))


def _is_of(design: BalancedDesign, materials: tuple[str, ...]) -> Mask:
    return np.asarray(np.any([design.system.columns.equals("material", name) for name in materials], axis=0))


def _is_insulated_flexible(design: BalancedDesign) -> Mask:
    """Flexible duct is mostly sold insulated, so it is taken to be unless the section says that it is not."""
    columns, is_flexible = design.system.columns, _is_of(design, _NON_METALLIC_FLEXIBLE)
    is_bare = (columns.number("insulation_thickness") == 0) | (columns.number("r_value") == 0)
    design.system.diagnostics.warn(
        is_flexible & ~columns.has("insulation_thickness", "r_value") & (design.system.length > 0),
        "flexible_duct_insulated",
        "It is taken as insulated flexible duct, which takes off much sound. If it is bare, give it an "
        "`insulation_thickness` of 0.",
    )
    is_insulated: Mask = is_flexible & ~is_bare
    return is_insulated


def _attenuation_per_metre(design: BalancedDesign, is_duct: Mask, is_lined: Mask, is_flexible: Mask) -> Array:
    """The loss in dB/m of each section that `is_duct`, with a warning where it is outside the data."""
    ducts, liner, checks = design.system.ducts, design.liner, design.system.diagnostics
    diameter, perimeter_over_area = np.asarray(equal_area_diameter(ducts.area)), ducts.perimeter / ducts.area
    is_rectangular = is_duct & (ducts.shape == SHAPES.index(RECTANGULAR)) & ~is_flexible
    is_round = is_duct & ~is_rectangular & ~is_flexible
    loss = np.zeros((len(liner), len(BANDS)))

    def check(rows: Mask, what: str, value: Array, bounds: tuple[float, float], kind: str) -> None:
        _warn_outside(checks, rows, what, value, bounds, kind)

    def check_rectangle(rows: Mask, bounds: tuple[float, float], kind: str) -> None:
        check(rows, "Its hydraulic diameter", 4 / perimeter_over_area, (4 / bounds[1], 4 / bounds[0]), kind)

    rows = is_rectangular & ~is_lined
    loss[rows] = attenuation.bare_rectangular_duct(perimeter_over_area[rows])
    check_rectangle(rows, attenuation.BARE_RECTANGULAR_RANGE, "bare rectangular")
    rows = is_rectangular & is_lined
    loss[rows] = attenuation.lined_rectangular_duct(perimeter_over_area[rows], liner[rows])
    check_rectangle(rows, attenuation.LINED_RECTANGULAR_RANGE, "lined rectangular")
    check(rows, "`liner`", liner, attenuation.RECTANGULAR_LINER_RANGE, "lined rectangular")
    rows = is_round & ~is_lined
    loss[rows] = attenuation.bare_round_duct(diameter[rows])
    check(rows, "Its diameter", diameter, attenuation.BARE_ROUND_RANGE, "bare round")
    rows = is_round & is_lined
    loss[rows] = attenuation.lined_round_duct(diameter[rows], liner[rows])
    check(rows, "Its diameter", diameter, attenuation.LINED_ROUND_RANGE, "lined round")
    check(rows, "`liner`", liner, attenuation.ROUND_LINER_RANGE, "lined round")
    loss[is_flexible] = attenuation.flexible_duct(diameter[is_flexible])
    check(is_flexible, "Its diameter", diameter, attenuation.FLEXIBLE_RANGE, "flexible")

    message = "There are no acoustic data for flat oval duct, so it is taken as round duct of the same area."
    checks.warn(is_round & (ducts.shape == SHAPES.index(FLAT_OVAL)), "outside_range", message)
    is_bare, is_fibrous = is_duct & ~is_lined & ~is_flexible, _is_of(design, _LINERS)
    message = "Its `material` is glass fibre, but it has no `liner`, so it takes off only what bare metal does."
    checks.warn(is_bare & is_fibrous, "no_liner", f"{message} Give the thickness as `liner`.")
    is_other = design.system.columns.has("material") & ~is_fibrous & ~_is_of(design, _SHEET_METAL)
    message = "There are no acoustic data for its `material`, so it takes off what bare sheet metal does."
    checks.warn(is_bare & is_other, "outside_range", f"{message} A stiff or heavy wall takes off less.")
    return loss


def _warn_outside(
    diagnostics: Diagnostics, rows: Mask, what: str, size: Array, bounds: tuple[float, float], kind: str
) -> None:
    low, high = bounds
    diagnostics.warn(
        rows & ((size < low * (1 - _RANGE_SLACK)) | (size > high * (1 + _RANGE_SLACK))),
        "outside_range",
        "{what} is {size:size}, and the acoustic data for {kind} duct hold from {low:size} to {high:size}.",
        what=what,
        size=size,
        kind=kind,
        low=low,
        high=high,
    )
