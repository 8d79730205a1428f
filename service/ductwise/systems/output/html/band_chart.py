"""A chart of spectra against a family of rating curves, as inline SVG."""

import math
from collections.abc import Sequence

from markupsafe import Markup

from ductwise.physics.sound.bands import BANDS
from ductwise.physics.sound.ratings import FAMILIES
from ductwise.systems.output.html.svg import Svg

# The chart's size and the margins around its plot area, in pixels.
_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 370, 300, 40, 44, 26, 36
_LEAST_TOP = 70  # dB


def band_chart(spectra: Sequence[tuple[str, str, Sequence[float]]], rating: str, title: str) -> Markup:
    """Each of `spectra` has a label, a CSS class and eight levels. The chart starts at 0 dB, and cuts off the rest."""
    top = 10 * math.ceil(max(_LEAST_TOP, *(max(levels) for *_, levels in spectra)) / 10)
    right, bottom = _WIDTH - _RIGHT, _HEIGHT - _BOTTOM
    xs = [round(_LEFT + (right - _LEFT) * index / (len(BANDS) - 1), 1) for index in range(len(BANDS))]

    def y(level: float) -> float:
        return round(bottom - (bottom - _TOP) * level / top, 1)

    def path(levels: Sequence[float]) -> str:
        return "M" + " ".join(f"{x},{y(level)}" for x, level in zip(xs, levels, strict=True))

    svg = Svg('<svg viewBox="0 0 {} {}" role="img" aria-label="{}">', _WIDTH, _HEIGHT, title)
    for x, band in zip(xs, BANDS, strict=True):
        svg.add('<path class="grid" d="M{} {}V{}"/>', x, _TOP, bottom)
        name = band if band < 1000 else f"{band // 1000}k"
        svg.add('<text x="{}" y="{}" text-anchor="middle">{}</text>', x, bottom + 15, name)
    for level in range(0, top + 1, 10 if top <= 120 else 20):
        svg.add('<path class="{}" d="M{} {}H{}"/>', "grid" if level else "axis", _LEFT, y(level), right)
        svg.add('<text x="{}" y="{}" text-anchor="end">{}</text>', _LEFT - 5, y(level) + 4, level)
    svg.add('<text x="{}" y="{}" text-anchor="middle">Octave band [Hz]</text>', (_LEFT + right) / 2, _HEIGHT - 5)
    upright = '<text transform="translate(11 {}) rotate(-90)" text-anchor="middle">Sound pressure [dB]</text>'
    svg.add(upright, (_TOP + bottom) / 2)
    curve, values = FAMILIES[rating]
    curves = {value: curve(float(value)).tolist() for value in values}
    for value, levels in curves.items():
        if 0 <= levels[-1] <= top:
            svg.add(
                '<text class="mark" x="{}" y="{}">{} {}</text>', right + 4, y(levels[-1]) + 3, rating.upper(), value
            )
    # An inner <svg> cuts off what lies outside it.
    area = (_LEFT - 2, _TOP, right - _LEFT + 4, bottom - _TOP)
    svg.add('<svg x="{0}" y="{1}" width="{2}" height="{3}" viewBox="{0} {1} {2} {3}">', *area)
    svg.add('<path class="rating" d="{}"/>', "".join(map(path, curves.values())))
    for _, style, spectrum in reversed(spectra):
        svg.add('<path class="{}" d="{}"/>', style, path(spectrum))
    svg.add("</svg>")
    legend_x = _LEFT
    for label, style, _ in spectra:
        svg.add('<path class="{}" d="M{} 11h16"/><text x="{}" y="15">{}</text>', style, legend_x, legend_x + 20, label)
        legend_x += 34 + 6 * len(label)
    return svg.markup()
