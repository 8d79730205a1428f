"""The library against published duct values, good or bad, for the validation page.

The published figures are spot values, read in third-party transcriptions of SMACNA's HVAC Systems Duct Design and
the ASHRAE Handbook. `worked` is the same formula's value, worked out apart from the service.
"""

from collections.abc import Callable
from dataclasses import dataclass

import ductwise
from tests.fittings.support import DUCT, at_reynolds, coefficient, ends, legs, plate, taper


@dataclass(frozen=True)
class Comparison:
    name: str
    case: str
    ours: Callable[[], float]
    worked: str
    published: str  # one figure, or "low to high"
    source: str

    def difference(self):
        ours, bounds = self.ours(), [float(end) for end in self.published.split(" to ")]
        nearest = min(max(ours, bounds[0]), bounds[-1])
        if len(bounds) > 1 and nearest == ours:
            return "within"
        percent = round(100 * (ours / nearest - 1))
        return f"{percent:+} %" if percent else "0 %"


def _of(name, *rows, source="SMACNA"):
    """Rows of case, fields, worked value and published value. `over` moves C to another leg's velocity."""
    for case, fields, worked, published in rows:
        over = fields.pop("over", 1)

        def ours(fields=fields, over=over):
            return coefficient(name, **fields) / over**2

        yield Comparison(name, case, ours, worked, published, source)


def _radius(ratio, aspect=None, diameter=0.6):
    return {"radius_ratio": ratio, **at_reynolds(4e5, diameter, aspect)}


def _gored(pieces, ratio, diameter=0.3):
    return {"pieces": pieces, "radius_ratio": ratio, **at_reynolds(2e5, diameter)}


def _mitre(angle, aspect=None):
    return {"angle": angle, **at_reynolds(2e5, aspect=aspect)}


def _elbows():
    yield from _of(
        "radius_elbow",
        ("round, r 0.5", _radius(0.5), "1.19", "0.71"),
        ("round, r 0.75", _radius(0.75), "0.43", "0.33"),
        ("round, r 1", _radius(1), "0.21", "0.22"),
        ("round, r 1.5", _radius(1.5), "0.17", "0.15"),
    )
    stamped = ("die-stamped, 200 mm, r 1.5", _radius(1.5, diameter=0.2), "0.17", "0.11")
    yield from _of("radius_elbow", stamped, source="ASHRAE CD3-1")
    yield from _of(
        "radius_elbow",
        ("square, r 0.5", _radius(0.5, 1), "1.19", "1.18"),
        ("H/W 0.5, r 1", _radius(1, 0.5), "0.25", "0.25"),
        ("H/W 2, r 1.5", _radius(1.5, 2), "0.15", "0.14"),
        source="ASHRAE CR3-1",
    )
    yield from _of(
        "gored_elbow",
        ("3 pieces, r 1.5, 300 mm", _gored(3, 1.5), "0.38", "0.34"),
        ("4 pieces, r 1, 300 mm", _gored(4, 1), "0.46", "0.37"),
        ("5 pieces, r 1.5, 300 mm", _gored(5, 1.5), "0.30", "0.24"),
    )
    yield from _of(
        "gored_elbow",
        ("5 pieces, r 1.5, 150 mm", _gored(5, 1.5, 0.15), "0.32", "0.28"),
        ("5 pieces, r 1.5, 300 mm", _gored(5, 1.5, 0.3), "0.30", "0.18"),
        ("5 pieces, r 1.5, 600 mm", _gored(5, 1.5, 0.6), "0.29", "0.13"),
        source="ASHRAE CD3-9",
    )
    yield from _of(
        "mitred_elbow", ("round, 45°", _mitre(45), "0.30", "0.34"), ("round, 90°", _mitre(90), "1.20", "1.2")
    )
    yield from _of(
        "mitred_elbow",
        ("square, 90°", _mitre(90, 1), "1.18", "1.18"),
        ("H/W 0.5, 45°", _mitre(45, 0.5), "0.37", "0.37"),
        source="ASHRAE CR3-6",
    )
    for source, single, double in (
        ("SMACNA", "0.20 to 0.26", "0.23 to 0.53"),
        ("ASHRAE", "0.11 to 0.33", "0.25 to 0.41"),
    ):
        yield from _of(
            "vaned_elbow",
            ("single skin, a design constant", {"vanes": "single", **at_reynolds(2e5, aspect=1)}, "0.25", single),
            ("double skin, a design constant", {"vanes": "double", **at_reynolds(2e5, aspect=1)}, "0.40", double),
            source=source,
        )


def _junctions():
    straight = {"path": "straight"}
    yield from _of(
        "diverging_junction",
        ("branch of a rectangular tee, q 0.3, vb 1", legs(0.3, 0.3), "1.78", "1.30"),
        ("conical 90° tap, q 0.3, vb 1: not covered", legs(0.3, 0.3), "1.78", "0.42"),
        ("straight, vs 0.5", legs(0.5, 0.5) | straight, "0.10", "0.09"),
    )
    yield from _of("converging_junction", ("straight, 90°, q 0.5", legs(0.5, 0.5) | straight, "0.53", "0.53"))
    wye, case = legs(0.4, 0.413, 0.51) | {"angle": 30}, "30°, q 0.4, ab 0.413, as 0.51, on its own velocity"
    yield from _of(
        "converging_junction",
        (f"branch, {case}", wye | {"over": 0.4 / 0.413}, "-0.08", "0.21"),
        (f"straight, {case}", wye | straight | {"over": 0.6 / 0.51}, "0.22", "0.12"),
        source="ASHRAE ED5-1",
    )


def _transitions():
    def rectangular_taper(ratio, angle, pyramid):
        outlet = (0.3 / ratio**0.5,) * 2 if pyramid else (0.3 / ratio, 0.3)
        sides = {"width": 0.3, "height": 0.3, "outlet_width": outlet[0], "outlet_height": outlet[1]}
        return {**sides, "flow": 0.9, "angle": angle, "friction_factor": 0.02}

    yield from _of(
        "gradual_enlargement",
        ("cone, m 0.5, 20°", taper(0.5, 20, True), "0.11", "0.12"),
        ("cone, m 0.25, 30°", taper(0.25, 30, True), "0.46", "0.36"),
        ("cone, m 0.25, 60°", taper(0.25, 60, True), "0.68", "0.59"),
        ("one side grows, m 0.5, 30°", rectangular_taper(0.5, 30, False), "0.21", "0.20"),
        ("one side grows, m 0.25, 20°", rectangular_taper(0.25, 20, False), "0.24", "0.25"),
        ("pyramid, m 0.5, 20° (warns)", rectangular_taper(0.5, 20, True), "0.11", "0.22"),
        ("pyramid, m 0.25, 20° (warns)", rectangular_taper(0.25, 20, True), "0.24", "0.43"),
        ("pyramid, m 0.25, 30°", rectangular_taper(0.25, 30, True), "0.46", "0.50"),
    )
    yield from _of(
        "gradual_contraction",
        ("m 0.5, 30°", taper(0.5, 30, False), "0.04", "0.05"),
        ("m 0.25, 60°", taper(0.25, 60, False), "0.11", "0.07"),
        ("m 0.25, 90°", taper(0.25, 90, False), "0.20", "0.17"),
        ("m 0.5, 180°", taper(0.5, 180, False), "0.35", "0.26"),
    )
    yield from _of(
        "sudden_contraction", ("m 0.5", ends(0.5, False), "0.22", "0.26"), ("m 0.25", ends(0.25, False), "0.32", "0.41")
    )
    yield from _of(
        "diffuser_exit",
        ("round, m 0.5, 20°", taper(0.5, 20, True), "0.36", "0.44"),
        ("round, m 0.5, 30°", taper(0.5, 30, True), "0.46", "0.74"),
        ("round, m 0.25, 30°", taper(0.25, 30, True), "0.52", "0.54"),
    )
    yield from _of(
        "reentrant_entry",
        ("thin wall", {**DUCT}, "1.12", "1.0"),
        ("thick wall", {**DUCT, "thickness": 0.02}, "0.57", "0.50"),
    )


def _obstructions():
    butterfly = ("0.2", "1.77", "14.7", "120")
    for name, kind, worked, published in (
        ("opposed_blade_damper", "", ("0.45", "2.06", "14.7", "120"), ("0.52", "2.1 to 3.2", "9 to 28", "73 to 361")),
        ("parallel_blade_damper", "", ("0.45", "1.22", "6.41", "34.5"), ("0.52", "1.4 to 1.6", "5 to 6", "14 to 28")),
        ("butterfly_damper", "round, ", butterfly, ("0.20", "1.5", "11", "108")),
        ("butterfly_damper", "rectangular, ", butterfly, ("0.04", "1.2", "9", "70")),
    ):
        for angle, *values in zip((0, 20, 40, 60), worked, published, strict=True):
            yield from _of(
                name, (f"{kind}{angle}° from open", {**DUCT, "blade_angle": angle}, *values), source="SMACNA 14-18"
            )
    for name, source, rows in (
        ("screen", "ASHRAE", ((0.3, "6.35", "6.2"), (0.5, "1.65", "1.65"), (0.8, "0.32", "0.32"))),
        ("orifice", "SMACNA 14-17", ((0.3, "19.3", "18"), (0.5, "4.37", "4.0"))),
    ):
        for free, *values in rows:
            yield from _of(name, (f"n {free}", {**DUCT, "free_area_ratio": free}, *values), source=source)
    yield from _of(
        "perforated_plate",
        ("n 0.4, x 0.2", plate(0.4, 0.2), "8.24", "7.7"),
        ("n 0.5, x 0.6", plate(0.5, 0.6), "3.38", "3.2"),
        ("n 0.8, x 0.2", plate(0.8, 0.2), "0.51", "0.40"),
        source="SMACNA 14-17",
    )


def _ducts():
    def drop(compression):
        return ductwise.friction_drop(diameter=0.25, length=1.8, flow=0.47, compression=compression).pressure_drop

    def oval(size):
        return ductwise.equivalent_diameter(size=size, shape="flat_oval", units="metric").equivalent_diameter

    flexible = "250 mm, 1.8 m, 470 L/s"
    for name, case, ours, worked, published in (
        ("compression", "250 mm, factor at 4 %", lambda: drop(0.04) / drop(0), "1.67", "1.7"),
        ("compression", "250 mm, factor at 15 %", lambda: drop(0.15) / drop(0), "3.52", "3.5"),
        ("compression", "250 mm, factor at 30 %", lambda: drop(0.3) / drop(0), "6.04", "5.9"),
        ("compression", f"{flexible}, Pa when stretched", lambda: drop(0), "11.2", "11.4"),
        ("compression", f"{flexible}, Pa at 15 %", lambda: drop(0.15), "39.6", "40.0"),
        ("flat_oval", "385 x 150, equivalent diameter in mm", lambda: oval("385x150"), "250.71", "250"),
        ("flat_oval", "760 x 200, equivalent diameter in mm", lambda: oval("760x200"), "400.45", "400"),
    ):
        yield Comparison(name, case, ours, worked, published, "ASHRAE")


COMPARISONS = [*_elbows(), *_junctions(), *_transitions(), *_obstructions(), *_ducts()]

_HEAD = """\
## Fittings against published duct values

The [fitting library](fittings.md) is made of open correlations. This table sets each beside spot values from SMACNA's
*HVAC Systems Duct Design* and the ASHRAE Handbook, which were read in third-party transcriptions. Many of those descend
from Idelchik too, so a close match confirms the transcription and is no independent measurement.

Values are loss coefficients unless the case names a unit. A negative difference means that ductwise gives less loss.
Elbows turn through 90° unless stated; radius elbows are at Re 4e5, gored ones at 2e5, and tapers have f = 0.02.
r is the radius ratio, and the other symbols are those of the catalogue.

| Fitting | Case | ductwise | Published | Difference | Source |
|---|---|---|---|---|---|"""

_TAIL = """
These comparisons with SMACNA's tables were made once from the same formulas. The tables are not shipped, so the
command does not repeat them.

| Fitting | Points | Absolute difference in C |
|---|---|---|
| `diverging_junction`, round branch, vb 0.4 to 1.5 | 38 at each angle | mean 0.005 at 30°, 0.009 at 45°, \
0.015 at 60°, 0.031 at 90°; worst 0.094 |
| `converging_junction`, round branch, 90°, vb 0.4 to 1.5 | 33 | mean 0.031; worst 0.24 |
| `converging_junction`, round branch, 45°, vb 0.4 to 1.5 | 53 | mean 0.12; worst 0.97 |
| `bellmouth_entry` | all | 0.01 at most |
| `conical_entry` | all | none |
"""


def section() -> str:
    rows = (
        f"| `{row.name}` | {row.case} | {row.ours():.3g} | {row.published} | {row.difference()} | {row.source} |"
        for row in COMPARISONS
    )
    return "\n".join([_HEAD, *rows, _TAIL])
