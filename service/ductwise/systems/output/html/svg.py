"""An inline SVG picture, built up element by element."""

from markupsafe import Markup


class Svg:
    """Each `template` is trusted markup with `{}` for each of `values`, which are escaped.

    The first one is the opening `<svg>` tag. Colours and strokes come from the page's CSS classes.
    """

    def __init__(self, template: str, *values: object) -> None:
        self._parts: list[Markup] = []
        self.add(template, *values)

    def add(self, template: str, *values: object) -> None:
        self._parts.append(Markup(template).format(*values))

    def markup(self) -> Markup:
        return Markup("").join(self._parts) + Markup("</svg>")
