"""Silencers, boxes and other equipment in the ducts, and each terminal's open end with its diffuser or grille."""

from collections.abc import Iterator

import numpy as np

from ductwise.fittings.acoustics import DuctEnd
from ductwise.physics.elementwise import Mask
from ductwise.physics.sound import attenuation, flow_noise
from ductwise.systems.acoustics.design import BalancedDesign
from ductwise.systems.acoustics.elements import SoundElements


def equipment_elements(design: BalancedDesign) -> Iterator[SoundElements]:
    """The maker's figures, and for a splitter silencer that has no `sound_power`, an estimate of its own noise."""
    system, is_terminal = design.system, design.tree.terminal
    with_loss, insertion_loss = system.acoustics.spectra["insertion_loss"]
    with_noise, sound_power = system.acoustics.spectra["sound_power"]
    yield SoundElements("equipment", with_loss, insertion_loss, basis="maker")
    in_duct = ~is_terminal[with_noise]
    yield SoundElements("equipment", with_noise[in_duct], noise=sound_power[in_duct], basis="maker")
    has_splitters = system.columns.has("silencer_gap")
    yield _silencer_noise(design, has_splitters & ~design.has_sound_power & (design.velocity > 0))
    system.diagnostics.warn(
        has_splitters & design.has_sound_power,
        "unused_input",
        "`silencer_gap` is not used, since its `sound_power` stands for all its equipment. If that is the noise of a "
        "diffuser or a box, give the silencer a section of its own.",
    )
    system.diagnostics.warn(
        design.is_rated_box & is_terminal & (design.velocity > 0),
        "box_noise_included",
        "Its `sound_power` stands for both its box and its outlet, so no damper's noise is added. If that is only the "
        "diffuser's, give the box a section of its own.",
    )

    has_loss = np.bincount(with_loss, minlength=len(is_terminal)) > 0
    is_unrated = ~design.has_sound_power & ~has_splitters & ~design.is_box & ~is_terminal & (design.velocity > 0)
    message = "It has an `insertion_loss` and no `sound_power`, so its silencer adds no noise of its own."
    system.diagnostics.warn(is_unrated & has_loss, "no_self_noise", f"{message} Give the maker's.")
    is_unknown = is_unrated & ~has_loss & (design.equipment_drop > 0)
    message = "Its equipment has no `insertion_loss` and no `sound_power`, so it takes off no sound and adds none."
    system.diagnostics.warn(is_unknown, "no_acoustics", message)
    yield SoundElements("equipment", np.flatnonzero(is_unknown), basis="none")


def _silencer_noise(design: BalancedDesign, silencers: Mask) -> SoundElements:
    system, rows = design.system, np.flatnonzero(silencers)
    message = "The noise of a silencer with a `silencer_gap` follows from its `equipment_pressure_drop`. Give that."
    system.diagnostics.refuse(silencers & (design.equipment_drop <= 0), "equipment_pressure_drop", "missing", message)
    message = "Its silencer's own noise is estimated by VDI 2081. Give the maker's `sound_power`."
    system.diagnostics.warn(silencers, "silencer_noise_estimated", message)
    gap, free_area = (system.columns.number(name)[rows] for name in ("silencer_gap", "silencer_free_area"))
    in_gaps, drop = design.velocity[rows] / free_area, design.equipment_drop[rows]
    return SoundElements(
        "equipment", rows, noise=flow_noise.splitter_silencer(in_gaps, gap, system.ducts.area[rows], drop)
    )


def terminal_elements(design: BalancedDesign, is_heard: Mask) -> Iterator[SoundElements]:
    """Each terminal's end reflection, and then its own noise. `is_heard` marks those that open into a room."""
    system, is_terminal = design.system, design.tree.terminal
    columns, area, diagnostics = system.columns, design.end_area, system.diagnostics
    for name in ("distance", "end_reflection", "face_area"):
        message = f"`{name}` is for a terminal, and is not used on this section."
        diagnostics.warn(columns.has(name) & ~is_terminal, "unused_input", message)

    is_flush, is_stated = np.ones(len(area), bool), columns.has("end_reflection")
    for losses in design.state.fitting_losses:
        if losses.placed.fitting.acoustics == DuctEnd(in_free_space=True):
            is_flush[losses.placed.section] = is_stated[losses.placed.section]
    rows = np.flatnonzero(is_terminal & ~columns.equals("end_reflection", False))
    yield SoundElements("open_end", rows, attenuation.end_reflection(area[rows], is_flush[rows]))
    diagnostics.warn(
        is_heard & is_flush & ~is_stated,
        "end_reflection_assumed",
        "It is taken to end flush with a wall or a ceiling, which reflects up to 15 dB of the low bands back into the "
        "duct. Set `end_reflection` to confirm that, or to count none.",
    )

    rows, sound_power = system.acoustics.spectra["sound_power"]
    yield SoundElements("terminal", rows[is_terminal[rows]], noise=sound_power[is_terminal[rows]], basis="maker")
    flow = np.abs(design.state.far_flow)
    is_unrated = is_terminal & ~design.has_sound_power & (flow > 0)
    is_estimated = is_unrated & (design.equipment_drop > 0) & ~columns.has("silencer_gap")
    rows, face = np.flatnonzero(is_estimated), np.where(columns.has("face_area"), columns.number("face_area"), area)
    drop, density = design.equipment_drop[rows], design.state.far_density[rows]
    noise = flow_noise.diffuser(flow[rows], face[rows], drop, density, system.ducts.is_round[rows])
    yield SoundElements("terminal", rows, noise=noise)
    diagnostics.warn(
        is_estimated,
        "terminal_noise_estimated",
        "The noise of its diffuser or grille is a rough estimate from its pressure drop, which knows nothing of the "
        "product. Give the maker's `sound_power`.",
    )
    message = "`face_area` is not used. It is for an estimate of the outlet's noise, and none is made here."
    diagnostics.warn(columns.has("face_area") & is_terminal & ~is_estimated & (flow > 0), "unused_input", message)
    message = "It has no `sound_power`, and no pressure drop to estimate one from, so its outlet adds no noise."
    diagnostics.warn(is_heard & is_unrated & ~is_estimated, "no_self_noise", message)
