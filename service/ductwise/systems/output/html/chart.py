"""A line chart, as inline SVG whose colours and strokes are the page's classes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

Point = tuple[float, float]
_HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 330, 58, 16, 34, 42


@dataclass(frozen=True)
class Line:
    """One point alone is drawn as a dot."""

    label: str
    style: str
    points: Sequence[Point]


def _ticks(values: Sequence[float]) -> list[float]:
    """Round numbers that cover the values and zero."""
    low, high = min(0.0, *values), max(0.0, *values)
    if high - low < 1e-9:
        high = low + 1
    decade = 10 ** math.floor(math.log10((high - low) / 7))
    step = next(times * decade for times in (1, 2, 5, 10, 20) if times * decade * 7 >= high - low)
    return [step * count for count in range(math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6) + 1)]


def chart(
    lines: Sequence[Line], x_title: str, y_title: str, width: int, marks: Sequence[tuple[float, str]] = ()
) -> Markup:
    """`marks` are names that stand upright at places along x, as far as they fit."""
    xs, ys = (_ticks([point[axis] for line in lines for point in line.points]) for axis in (0, 1))
    right, bottom = width - _RIGHT, _HEIGHT - _BOTTOM

    def across(x: float) -> float:
        return round(_LEFT + (x - xs[0]) / (xs[-1] - xs[0]) * (right - _LEFT), 1)

    def up(y: float) -> float:
        return round(bottom - (y - ys[0]) / (ys[-1] - ys[0]) * (bottom - _TOP), 1)

    parts: list[Markup] = []

    def draw(template: str, *values: object) -> None:
        parts.append(Markup(template).format(*values))

    for x in xs:
        draw('<path class="{}" d="M{} {}V{}"/>', "grid" if x else "axis", across(x), _TOP, bottom)
        draw('<text x="{}" y="{}" text-anchor="middle">{:g}</text>', across(x), bottom + 16, x)
    for y in ys:
        draw('<path class="{}" d="M{} {}H{}"/>', "grid" if y else "axis", _LEFT, up(y), right)
        draw('<text x="{}" y="{}" text-anchor="end">{:g}</text>', _LEFT - 6, up(y) + 4, y)
    draw('<text x="{}" y="{}" text-anchor="middle">{}</text>', (_LEFT + right) / 2, _HEIGHT - 6, x_title)
    draw('<text transform="translate(13 {}) rotate(-90)" text-anchor="middle">{}</text>', (_TOP + bottom) / 2, y_title)
    free = 0.0
    for x, name in marks:
        if across(x) >= free:
            free = across(x) + 14
            draw('<text class="mark" transform="translate({} {}) rotate(-90)">{}</text>', free - 3, bottom - 4, name)
    key = _LEFT
    for line in lines:
        placed = list(dict.fromkeys((across(x), up(y)) for x, y in line.points))
        if len(line.points) == 1:
            for x, y in (placed[0], (key + 12, 13)):
                draw('<circle class="{}" cx="{}" cy="{}" r="5"/>', line.style, x, y)
        else:
            draw('<path class="{}" d="M{}M{} 13h20"/>', line.style, " ".join(f"{x},{y}" for x, y in placed), key)
        draw('<text x="{}" y="17">{}</text>', key + 25, line.label)
        key += 40 + 6 * len(line.label)
    opening = Markup('<svg viewBox="0 0 {} {}" role="img" aria-label="{} against {}">')
    return opening.format(width, _HEIGHT, y_title, x_title) + Markup("").join(parts) + Markup("</svg>")
