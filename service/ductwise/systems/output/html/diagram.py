"""A single-line diagram: the air runs from left to right, and the marked path is the top line."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from ductwise.systems.operation import Answer
from ductwise.systems.output.html.paths import Routes

WIDTH = 1100
_MARGIN, _ROW = 24, 36
_MOST_COLUMNS, _MOST_ROWS = (
    14,
    60,
)  # past the first, unbranched runs become one line; past the second, lines are left out
_LETTER = 5.4


@dataclass
class _Run:
    """Sections one after another, from the node nearer the fan to the node further from it."""

    sections: list[int]
    near: int
    far: int


@dataclass(frozen=True)
class Diagram:
    svg: Markup
    caption: str


def _runs(routes: Routes, stops: set[int] | None) -> dict[int, list[_Run]]:
    """What leaves each node, the marked run first. Runs end only at `stops`, at branches and at ends, if given."""
    onward: dict[int, list[_Run]] = defaultdict(list)
    for far, section in routes.via.items():
        near = routes.other(section, far)
        onward[near].append(_Run([section], near, far))
    if stops is not None:
        for node in [*routes.roots, *routes.via]:
            for run in onward.get(node, ()):
                while run.far not in stops and len(onward.get(run.far, ())) == 1:
                    (following,) = onward.pop(run.far)
                    run.sections += following.sections
                    run.far = following.far
    marked = {section for section, _ in routes.marked}
    for runs in onward.values():
        runs.sort(key=lambda run: run.sections[0] not in marked)
    return onward


def _place(routes: Routes, onward: dict[int, list[_Run]]) -> tuple[dict[int, tuple[int, int]], list[_Run]]:
    """Each node's column and row. A run that enters a root lies on its left, with all that is behind it."""
    places: dict[int, tuple[int, int]] = {}
    drawn: list[_Run] = []
    top = 0
    for root in routes.roots:
        places[root], lowest = (0, top), top
        for step in (-1, 1):
            first = [run for run in onward.get(root, ()) if (routes.start[run.sections[0]] == root) == (step == 1)]
            row, waiting = top, [(run, at > 0) for at, run in enumerate(first)][::-1]
            while waiting:
                run, branches = waiting.pop()
                if branches and row >= _MOST_ROWS:
                    continue
                row += branches
                places[run.far] = (places[run.near][0] + step, row)
                drawn.append(run)
                waiting += [(following, at > 0) for at, following in enumerate(onward.get(run.far, ()))][::-1]
            lowest = max(lowest, row)
        top = lowest + 1
        if top > _MOST_ROWS:
            break
    return places, drawn


def _span(places: dict[int, tuple[int, int]]) -> range:
    columns = [column for column, _ in places.values()]
    return range(min(columns), max(columns))


def draw_network(answer: Answer, routes: Routes, details: Sequence[str]) -> Diagram:
    """`details` has each section's second label: its size and flow."""
    ids, nodes = answer.system.ids, answer.system.network.nodes
    fans = {fan.node for fan in answer.system.fans}
    closing = sorted(set(range(len(ids))) - set(routes.via.values()))
    places, runs = _place(routes, _runs(routes, None))
    if len(_span(places)) > _MOST_COLUMNS:
        stops = fans | {end[section] for section in closing for end in (routes.start, routes.end)}
        places, runs = _place(routes, _runs(routes, stops))
    span, marked = _span(places), {section for section, _ in routes.marked}
    pitch = min((WIDTH - 2 * _MARGIN) / max(len(span), 1), 260)
    letters = int((pitch - 16) / _LETTER)
    at = {node: (round(_MARGIN + (x - span.start) * pitch, 1), _ROW * (y + 1)) for node, (x, y) in places.items()}
    parts: list[Markup] = []

    def draw(template: str, *values: object) -> None:
        parts.append(Markup(template).format(*values))

    def cut(text: str) -> str:
        return text if len(text) <= letters else text[: letters - 1] + "…"

    def label(sections: list[int], x: float, y: float) -> None:
        first = sections[0]
        more = f" +{len(sections) - 1}" if len(sections) > 1 else ""
        name = ids[first] if len(ids[first]) <= 16 else answer.system.names[first] or ids[first]
        if letters >= 6:
            draw('<text class="name" x="{}" y="{}">{}</text>', x, y - 6, cut(name + more))
            draw('<text class="detail" x="{}" y="{}">{}</text>', x, y + 13, cut(details[first]))

    def line(sections: list[int], path: str, style: str) -> None:
        style += " marked" if sections[0] in marked else ""
        title = ", ".join(ids[section] for section in sections[:20]) + f": {details[sections[0]]}"
        draw('<path class="{}" d="{}"><title>{}</title></path>', style, path, title)

    for run in sorted(runs, key=lambda one: one.sections[0] in marked):
        (near_x, near_y), (far_x, y) = at[run.near], at[run.far]
        line(run.sections, f"M{near_x} {near_y}V{y}H{far_x}", "duct")
        label(run.sections, (near_x + far_x) / 2, y)
    loops = [section for section in closing if routes.start[section] in at and routes.end[section] in at]
    for section in loops:
        (x1, y1), (x2, y2) = at[routes.start[section]], at[routes.end[section]]
        middle, below = (x1 + x2) / 2, (y1 + y2) / 2 + _ROW / 2
        line([section], f"M{x1} {y1}Q{middle} {below + _ROW / 2} {x2} {y2}", "duct loop")
        if len(loops) <= 12:
            draw('<text class="name" x="{}" y="{}">{}</text>', middle, below + 11, cut(ids[section]))
    is_open = answer.system.network.leaving + answer.system.network.entering == 1
    # A second fan can lie at the far end of a line, with its air running back along it.
    leftward = {
        run.far
        for run in runs
        if (routes.start[run.sections[-1]] == run.far) == (places[run.far][0] > places[run.near][0])
    }
    for node, (x, y) in at.items():
        if node in fans:
            draw('<g class="fan" transform="translate({} {})"><title>{}</title>', x, y, nodes[node])
            draw('<circle r="11"/><path d="{}"/></g>', "M5-7-9 0 5 7z" if node in leftward else "M-5-7 9 0-5 7z")
        elif is_open[node] or pitch > 12:
            style, radius = ("end", 4.5) if is_open[node] else ("node", 2.5)
            draw(
                '<circle class="{}" cx="{}" cy="{}" r="{}"><title>{}</title></circle>', style, x, y, radius, nodes[node]
            )
    shown = sum(len(run.sections) for run in runs) + len(loops)
    caption = f"The heavy line is the {routes.marked_as}. Not to scale."
    caption += " Dashed lines close loops." * bool(loops)
    caption += " “+n” counts further sections in the same run." * any(len(run.sections) > 1 for run in runs)
    caption += f" Only {shown:,} of the {len(ids):,} sections fit; the tables have them all." * (shown < len(ids))
    opening = Markup('<svg class="network" viewBox="0 0 {} {}" role="img" aria-label="The network">')
    height = max(y for _, y in at.values()) + _ROW
    return Diagram(opening.format(WIDTH, height) + Markup("").join(parts) + Markup("</svg>"), caption)
