"""The check values of the formulas for sound, and three published examples. Each is a row of figures in dB."""

from dataclasses import dataclass

import numpy as np

from ductwise.physics.sound import attenuation as loss
from ductwise.physics.sound import fans, ratings, rooms
from ductwise.physics.sound import flow_noise as noise
from ductwise.physics.sound.bands import SILENCE, add_levels, equal_area_diameter

FOOT, INCH, CFM = 0.3048, 0.0254, 0.3048**3 / 60
BACKWARD, FORWARD, AXIAL = (fans.FAN_TYPES[name] for name in ("backward_curved", "forward_curved", "vane_axial"))


@dataclass(frozen=True)
class Levels:
    """`stated` owes nothing to ductwise. Unless `within` allows more, each figure holds to its last digit."""

    label: str
    ours: object
    stated: str
    within: float = 0.0
    note: str = ""

    @property
    def decimals(self):
        return max(len(figure.partition(".")[2]) for figure in self.stated.split())

    @property
    def figures(self):
        """Ours, for as many bands as are stated."""
        return np.ravel(self.ours)[: len(self.stated.split())]

    @property
    def difference(self):
        return float(np.abs(self.figures - np.array(self.stated.split(), float)).max())

    @property
    def holds(self):
        return self.difference <= (self.within or 0.5 * 10**-self.decimals + 1e-9)


def _over_area(width, height):
    return 2 * (width + height) / (width * height)


def _circle(diameter):
    return np.pi / 4 * diameter**2


def _ratings(api, text):
    rated = api.sound_rating(levels=[float(level) for level in text.split()])
    return [rated[name] for name in ("dba", "nc", "nr", "rc")]


def check_values(api):
    yield Levels("Fan at 0.8 of its speed", fans.fan_law_change(0.8), "-4.85")
    yield Levels("Fan 1.25 times as large", fans.fan_law_change(1, size_ratio=1.25), "6.78")
    ours = fans.graham_sound_power(BACKWARD, 7, 750, relative_efficiency=0.87, blade_frequency=204)
    yield Levels("Graham, backward, 7 m³/s, 750 Pa, 87 %", ours, "99.3 99.3 100.3 93.3 88.3 82.3 78.3 73.3")
    ours = fans.graham_sound_power(FORWARD, 2, 500)
    yield Levels("Graham, forward, 2 m³/s, 500 Pa", ours, "95.3 95.3 85.3 80.3 78.3 73.3 68.3 63.3")
    ours = fans.vdi_sound_power(BACKWARD, 16000 / 3600, 600, 1250)
    yield Levels("VDI, backward, 16,000 m³/h, 600 Pa, 1250 rpm", ours, "92.3 90.7 88.2 84.8 80.5 75.3 69.2 62.1")
    ours = fans.vdi_sound_power(AXIAL, 2, 300, 1450)
    yield Levels("VDI, axial, 2 m³/s, 300 Pa, 1450 rpm", ours, "85.3 86.9 87.6 87.4 86.3 84.3 81.4 77.5")

    small, large = _over_area(0.3, 0.3), _over_area(1, 0.5)
    yield Levels("1 m of bare 300×300", loss.bare_rectangular_duct(small), "1.16 0.65 0.36" + " 0.20" * 5)
    yield Levels("1 m of bare 1000×500", loss.bare_rectangular_duct(large), "0.76 0.51 0.34" + " 0.11" * 5)
    ours = loss.lined_rectangular_duct(small, 0.025)
    yield Levels("1 m of 300×300, 25 mm liner", ours, "1.83 1.99 3.13 6.80 15.59 14.26 9.57 7.25")
    ours = loss.lined_rectangular_duct(large, 0.05)
    yield Levels("1 m of 1000×500, 50 mm liner", ours, "1.02 1.34 3.38 9.51 8.94 7.52 6.65 6.03")
    ours = 10 * loss.bare_round_duct(np.array([0.25, 0.5]))[:, 4]
    yield Levels("10 m of bare Ø250 and Ø500, at 1 kHz", ours, "2.3 1.6")
    ours = loss.lined_round_duct(0.3, 0.025)
    yield Levels("1 m of Ø300, 25 mm liner", ours, "0.76 1.51 2.63 4.72 7.15 6.32 4.91 3.48")
    ours = loss.lined_round_duct(0.8, 0.05)
    yield Levels("1 m of Ø800, 50 mm liner", ours, "0.64 1.13 2.81 6.04 4.05 2.92 2.18 2.28")
    yield Levels("1.5 m of flexible Ø200", 1.5 * loss.flexible_duct(0.2), "3.3 4.4 8.8 13.7 15.3 15.3 9.9 9.9")
    yield Levels("2 m of flexible Ø315", 2 * loss.flexible_duct(0.315), "3.4 4.7 10.3 16.1 18.3 16.1 9.6 9.6")
    yield Levels("Mitred elbow, 600 mm wide", loss.elbow("mitred", 0.6), "0 1 5 8 4 3 3 3")
    yield Levels("Radius elbow, 250 mm wide", loss.elbow("radius", 0.25), "0 0 1 2 3 3 3 3")
    ours = [loss.split(0.3, 1.08)[0], loss.split(50.3, 626.3)[0]]
    yield Levels("Into 0.30 of 1.08 m², and 50.3 of 626.3", ours, "5.56 10.95")
    ours = [loss.sudden_change(ratio, 1.0, 0.0)[0] for ratio in (3.0, 2.0)]
    yield Levels("Sudden change to a third, and to a half", ours, "1.25 0.51")
    ours = [loss.plenum(0.5, 2, 30, 0.5)[0], loss.plenum(0.5, 2, 30, 0.1, angle=45)[0]]
    yield Levels("Plenum that absorbs 0.5 at 0°, and 0.1 at 45°", ours, "12.48 7.49")
    yield Levels("Open end Ø200, flush", loss.end_reflection(_circle(0.2)), "15.0 10.1 5.2 2.0 0.6 0.2 0.0 0.0")
    ours = loss.end_reflection(_circle(0.4), flush=False)
    yield Levels("Open end Ø400, in free space", ours, "13.0 7.6 3.4 1.1 0.3 0.1 0.0 0.0")

    yield Levels("Duct noise, 5 m/s, 0.2 m²", noise.straight_duct(5, 0.2), "29.2 27.4 24.4 20.0 14.5 8.0 0.9 -6.6")
    ours = noise.straight_duct(10, 0.05)
    yield Levels("Duct noise, 10 m/s, 0.05 m²", ours, "39.3 38.3 36.4 33.4 29.1 23.5 17.0 9.9")
    ours = noise.junction_or_elbow(0.25, 5, velocity_ratio=1.6)
    yield Levels("Junction noise, Ø250 at 5 m/s from 8", ours, "50.5 46.4 41.5 36.0 29.9 23.4 16.5 9.3")
    ours = noise.junction_or_elbow(0.4, 8, throat=0.15)
    yield Levels("Radius elbow's noise, Ø400, 8 m/s", ours, "52.8 48.6 43.5 37.8 31.6 24.9 17.9 10.5")
    ours = noise.damper(5, 0.16, 0.4, 4)
    yield Levels("Damper, 400×400, 5 m/s, C 4", ours, "49.5 49.2 49.0 48.8 47.9 40.1 32.3 24.5")
    ours = noise.damper(4, _circle(0.2), 0.2, 20, one_blade=True)
    yield Levels("One blade, Ø200, 4 m/s, C 20", ours, "48.4 48.2 48.0 47.8 47.6 47.4 41.2 33.4")
    ours = noise.vaned_elbow(8, 0.24, 0.6, 0.25, 0.8)
    yield Levels("Eight vanes of 100 mm, 600×400, 8 m/s", ours, "50.0 50.0 47.7 42.6 34.5 22.9 7.7 -11.6")
    ours = noise.vaned_elbow(12, 0.24, 0.6, 0.25, 0.8)
    yield Levels("The same at 12 m/s", ours, "59.7 60.8 59.9 56.5 50.2 40.7 27.6 10.7")
    ours = noise.diffuser(0.15, 0.36, 12, 1.2, is_round=False)
    yield Levels("Square diffuser, 0.36 m², 150 L/s, 12 Pa", ours, "32.8 31.5 27.9 22.1 14.1 3.8 -8.8 -23.7")
    ours = noise.diffuser(0.1, 0.05, 20, 1.2, is_round=True)
    yield Levels("Round diffuser, 0.05 m², 100 L/s, 20 Pa", ours, "32.6 35.9 36.8 35.6 32.0 26.2 18.2 7.8")
    ours = noise.splitter_silencer(16000 / 3600 / 0.3, 0.1, 0.9, 145)
    yield Levels("Silencer, 14.81 m/s, 145 Pa, 0.9 m²", ours, "62.7 58.3 53.7 49.4 45.4 41.9 38.6 35.6")
    ours = noise.splitter_silencer(10, 0.1, 0.5, 50)
    yield Levels("Silencer, 10 m/s, 50 Pa, 0.5 m²", ours, "50.4 45.9 41.5 37.3 33.6 30.2 27.1 24.1")

    ours = [rooms.direct_and_reverberant(1.5, 20, 2)[0], rooms.direct_and_reverberant(3, 50, 4)[0]]
    yield Levels("Rooms of 20 m² at 1.5 m, and of 50 m² at 3 m and an edge", ours, "-5.67 -9.38")
    yield Levels("Schultz, 60 m³ at 2 m, 63 Hz and 1 kHz", rooms.schultz(2, 60)[[0, 4]], "-5.3 -8.9")
    yield Levels("Schultz, 300 m³ at 4 m, the same", rooms.schultz(4, 300)[[0, 4]], "-11.8 -15.4")
    yield Levels("Four diffusers, 48 m², 3 m high, the same", rooms.ceiling_array(3, 48, 4)[[0, 4]], "-2.6 -6.3")
    yield Levels("Six diffusers, 150 m², 2.7 m high, the same", rooms.ceiling_array(2.7, 150, 6)[[0, 4]], "-3.2 -6.8")
    for levels, stated in (
        ("55 45 32 26 23 25 22 12", "34.4 26.7 28.1 25.0"),
        ("54.8 55.1 54.9 44.8 34 31.9 31 29.9", "48.6 46.1 46.1 37.0"),
    ):
        yield Levels(f"dB(A), NC, NR and RC of {levels}", _ratings(api, levels), stated)


LONG = {
    "fan": [90, 86, 82, 79, 77, 75, 71, 61],
    "silencer": [7, 12, 16, 28, 35, 35, 28, 17],
    "its noise": [49, 43, 44, 42, 42, 45, 35, 24],
    "flexible": [14, 14, 16, 15, 17, 22, 16, 13],
    "room": np.array([6, 6, 5, 5, 6, 7, 6, 6]),
}


def _long_by_the_formulas():
    main = 36 * 24 * INCH**2
    elements = (
        (loss.elbow("radius", 24 * INCH), noise.junction_or_elbow(equal_area_diameter(main), 5000 * CFM / main, 1, 1)),
        (LONG["silencer"], LONG["its noise"]),
        (5 * FOOT * loss.lined_rectangular_duct(_over_area(36 * INCH, 24 * INCH), INCH), SILENCE),
        (loss.split(1.0, 4.0), SILENCE),
        (6 * FOOT * loss.lined_rectangular_duct(_over_area(18 * INCH, 12 * INCH), INCH), SILENCE),
        (LONG["flexible"], noise.diffuser(312 * CFM, (24 * INCH) ** 2, 0.05 * 248.84, 1.2, is_round=False)),
    )
    level = np.array(LONG["fan"], float)
    for takes_off, adds in elements:
        level = add_levels(level - takes_off, np.asarray(adds))
    return level - LONG["room"]


def _long_as_a_system(api):
    """Four equal branches split the main. Long does not divide the sound again, so the branch has one diffuser."""
    main, branch = {"size": "24x36", "length": 0}, {"size": "18x12", "length": 6, "liner": 1, "from_node": "c"}
    terminal = {"size": "24x24", "length": 0, "flow": 312, "equipment_pressure_drop": 0.05, "end_reflection": False}
    silencer = {"insertion_loss": LONG["silencer"], "sound_power": LONG["its noise"]}
    sections = [
        {"id": "elbow", "from_node": "fan", "to_node": "a", **main, "fittings": [{"fitting": "radius_elbow"}]},
        {"id": "silencer", "from_node": "a", "to_node": "b", **main, **silencer},
        {"id": "main", "from_node": "b", "to_node": "c", **main, "length": 5, "liner": 1},
        {"id": "branch", "to_node": "d", **branch},
        *({"id": f"other {n}", "to_node": f"o{n}", **branch, "length": 0, "flow": 4688 / 3} for n in range(3)),
        {"id": "flexible", "from_node": "d", "to_node": "e", **terminal, "insertion_loss": LONG["flexible"]},
    ]
    answer = api.sound(units="ip", sections=sections, fans=[{"node": "fan", "sound_power": LONG["fan"]}])
    return answer["terminals"][-1]["sound_power"] - LONG["room"]


def _vdi_as_a_system(api):
    """The silencer loses 145 Pa, and the ducts beyond the junction the rest of the fan's 600."""
    flow, silencer = 16000 / 3600, {"insertion_loss": [6, 17, 42, 41, 47, 33, 20, 18], "equipment_pressure_drop": 145}
    silencer |= {"silencer_gap": 0.1, "silencer_free_area": 1 / 3}
    sections = [{"id": "silencer", "from_node": "fan", "to_node": "a", "area": 0.9, "length": 0, **silencer}]
    for name, area, share in (("branch", 0.3, 4200 / 3600), ("main", 0.78, flow - 4200 / 3600)):
        sections.append({"id": name, "from_node": "a", "to_node": name, "area": area, "length": 0})
        rest = {"area": area, "length": 0, "flow": share, "equipment_pressure_drop": 455}
        sections.append({"id": f"{name} beyond", "from_node": name, "to_node": f"{name} end", **rest})
    answer = api.sound(sections=sections, fans=[{"node": "fan", "fan_type": "backward_curved", "speed": 1250}])
    return answer["sections"][1]["leaving_sound_power"]


def published_examples(api):
    ours, printed = _long_by_the_formulas(), "52 42 30 18 9 -2"
    note = "Above 2 kHz Long raises each noise to 0 dB, and we do not."
    yield Levels("Long, table 14.9, supply path, to 2 kHz, by the formulas", ours, printed, 0.75, note)
    yield Levels("The same, worked out apart from ductwise", ours, "52.7 42.6 30.4 18.0 8.7 -2.6 -10.3 -5.6")
    note = "It also counts the noise of the ducts and the junction, which Long leaves out."
    yield Levels("The same as a system, by `sound`", _long_as_a_system(api), printed, 0.75, note)

    flow, printed = 16000 / 3600, "80.8 68.3 48.9 44.9 40.2 39.5 44.0 39.1"
    level = fans.vdi_sound_power(BACKWARD, flow, 600, 1250) - [6, 17, 42, 41, 47, 33, 20, 18]
    level = add_levels(level, noise.splitter_silencer(flow / 0.3, 0.1, 0.9, 145)) - loss.split(0.3, 1.08)
    ours = add_levels(level, noise.junction_or_elbow(0.62, 3.889, 1.270, 0.025))
    yield Levels("VDI 2081-2, table 1: fan, silencer and junction, by the formulas", ours, printed, 0.06)
    note = "It takes the junction's corner as sharp, where the example rounds it a little."
    yield Levels("The same as a system, by `sound`", _vdi_as_a_system(api), printed, 0.1, note)
    room = rooms.direct_and_reverberant(1.5, 20, np.array([2.1, 2.4, 3.0, 4.0, 5.5, 6.7, 7.0, 7.2])).diagonal()
    ours = ratings.a_weighted(np.array([53.4, 51.4, 50.1, 41.2, 29.9, 27.8, 33.0, 32.6]) + room)
    yield Levels("Its room, in dB(A)", ours, "40.0")


_HEAD = """\
## Sound

Each row is in dB, from 63 Hz upwards. The published examples are those of Long's *Architectural Acoustics* and of VDI
2081-2 (2005), as the tests of the Python library `phonometry` give them. [Sound](sound.md) has the formulas.
"""
_CHECKS = """\
The check values below were worked out from the formulas apart from ductwise, and each holds to its last digit. They
show that the formulas were written down rightly. They do not show that the methods are right, which are good to several
decibels only.
"""


def _table(rows, stated):
    lines = [f"| Case | {stated} | ductwise | Largest difference | Note |", "|---|---|---|---|---|"]
    for row in rows:
        ours = " ".join(f"{figure:z.{max(row.decimals, 1)}f}" for figure in row.figures)
        lines.append(f"| {row.label} | {row.stated} | {ours} | {row.difference:.2f} | {row.note} |")
    return "\n".join(lines) + "\n"


def section(api):
    """The part of the validation page about sound."""
    return "\n".join([_HEAD, _table(published_examples(api), "Printed"), _CHECKS, _table(check_values(api), "Check")])
