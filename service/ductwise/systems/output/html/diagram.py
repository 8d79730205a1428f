"""The single-line diagram of a network, as inline SVG."""

from dataclasses import dataclass

from markupsafe import Markup

from ductwise.systems.output.html.formatting import LONGEST_READABLE_ID, flow_labels, size_labels
from ductwise.systems.output.html.layout import DrawnRun, GridLayout, lay_out
from ductwise.systems.output.html.paths import NetworkPaths
from ductwise.systems.output.html.svg import Svg
from ductwise.systems.solution import Solution

# These are in pixels.
_WIDTH, _MARGIN, _ROW_HEIGHT, _WIDEST_COLUMN, _LETTER_WIDTH = 1100, 24, 36, 260, 5.4
_MOST_LABELLED_LOOPS = 12
_ARROW_LEFT, _ARROW_RIGHT = "M5-7-9 0 5 7z", "M-5-7 9 0-5 7z"


@dataclass(frozen=True)
class Diagram:
    svg: Markup
    caption: str


def draw_network(solution: Solution, paths: NetworkPaths, units: str) -> Diagram:
    """The diagram, with each section's size and flow in the unit system `units`."""
    count = len(solution.system.ids)
    fan_nodes = {fan.node for fan in solution.system.fans}
    loops = sorted(set(range(count)) - set(paths.reached_by.values()))  # The sections that close a loop.
    layout = lay_out(paths, fan_nodes | {end[section] for section in loops for end in (paths.start, paths.end)})
    loops = [section for section in loops if {paths.start[section], paths.end[section]} <= layout.places.keys()]
    canvas = _Canvas(solution, paths, layout, units)
    for run in sorted(layout.runs, key=lambda run: run.sections[0] in paths.highlighted_sections):
        canvas.draw_run(run)
    for section in loops:
        canvas.draw_loop(section, labelled=len(loops) <= _MOST_LABELLED_LOOPS)
    canvas.draw_nodes(fan_nodes)
    shown = sum(len(run.sections) for run in layout.runs) + len(loops)
    caption = f"The heavy line is the {paths.highlighted_name}. Not to scale."
    if loops:
        caption += " Dashed lines close loops."
    if any(len(run.sections) > 1 for run in layout.runs):
        caption += " “+n” counts further sections in the same run."
    if shown < count:
        caption += f" Only {shown:,} of the {count:,} sections fit; the tables have them all."
    return Diagram(canvas.svg.markup(), caption)


class _Canvas:
    """The picture of a layout, to which the ducts and the nodes are added."""

    def __init__(self, solution: Solution, paths: NetworkPaths, layout: GridLayout, units: str) -> None:
        self._system, self._paths, self._layout = solution.system, paths, layout
        labels = zip(size_labels(solution.state.ducts, units), flow_labels(solution.state.flow, units), strict=True)
        self._size_and_flow = [f"{size}, {flow}" for size, flow in labels]
        columns = layout.columns
        self._column_width = min((_WIDTH - 2 * _MARGIN) / max(len(columns), 1), _WIDEST_COLUMN)
        self._most_letters = int((self._column_width - 16) / _LETTER_WIDTH)
        self._position = {
            node: (round(_MARGIN + (column - columns.start) * self._column_width, 1), _ROW_HEIGHT * (row + 1))
            for node, (column, row) in layout.places.items()
        }
        height = max(y for _, y in self._position.values()) + _ROW_HEIGHT
        self.svg = Svg('<svg class="network" viewBox="0 0 {} {}" role="img" aria-label="The network">', _WIDTH, height)

    def draw_run(self, run: DrawnRun) -> None:
        """Draw a run, labelled with its first section's id, size and flow if the columns are wide enough."""
        (near_x, near_y), (far_x, y) = self._position[run.near], self._position[run.far]
        self._draw_duct(run.sections, f"M{near_x} {near_y}V{y}H{far_x}", "duct")
        if self._most_letters < 6:
            return
        first, x = run.sections[0], (near_x + far_x) / 2
        name = self._system.ids[first]
        if len(name) > LONGEST_READABLE_ID:
            name = self._system.names[first] or name
        if len(run.sections) > 1:
            name += f" +{len(run.sections) - 1}"
        self._draw_text("name", x, y - 6, name)
        self._draw_text("detail", x, y + 13, self._size_and_flow[first])

    def draw_loop(self, section: int, *, labelled: bool) -> None:
        """Draw a section that closes a loop, as a dashed curve that hangs below its two nodes."""
        (x1, y1), (x2, y2) = self._position[self._paths.start[section]], self._position[self._paths.end[section]]
        middle, below = (x1 + x2) / 2, (y1 + y2) / 2 + _ROW_HEIGHT / 2
        self._draw_duct([section], f"M{x1} {y1}Q{middle} {below + _ROW_HEIGHT / 2} {x2} {y2}", "duct loop")
        if labelled:
            self._draw_text("name", middle, below + 11, self._system.ids[section])

    def draw_nodes(self, fan_nodes: set[int]) -> None:
        """Draw the fans, the open ends and, if the columns are wide enough, the other nodes."""
        network, places = self._system.network, self._layout.places
        is_open = network.leaving + network.entering == 1
        # A second fan can lie at the far end of a run, and blow back along it.
        blows_left = {
            run.far
            for run in self._layout.runs
            if (self._paths.start[run.sections[-1]] == run.far) == (places[run.far][0] > places[run.near][0])
        }
        for node, (x, y) in self._position.items():
            name = network.nodes[node]
            if node in fan_nodes:
                self.svg.add('<g class="fan" transform="translate({} {})"><title>{}</title>', x, y, name)
                self.svg.add('<circle r="11"/><path d="{}"/></g>', _ARROW_LEFT if node in blows_left else _ARROW_RIGHT)
            elif is_open[node] or self._column_width > 12:
                style, radius = ("end", 4.5) if is_open[node] else ("node", 2.5)
                template = '<circle class="{}" cx="{}" cy="{}" r="{}"><title>{}</title></circle>'
                self.svg.add(template, style, x, y, radius, name)

    def _draw_duct(self, sections: list[int], path_data: str, style: str) -> None:
        if sections[0] in self._paths.highlighted_sections:
            style += " marked"
        ids = ", ".join(self._system.ids[section] for section in sections[:20])
        tooltip = f"{ids}: {self._size_and_flow[sections[0]]}"
        self.svg.add('<path class="{}" d="{}"><title>{}</title></path>', style, path_data, tooltip)

    def _draw_text(self, style: str, x: float, y: float, text: str) -> None:
        if len(text) > self._most_letters:
            text = text[: self._most_letters - 1] + "…"
        self.svg.add('<text class="{}" x="{}" y="{}">{}</text>', style, x, y, text)
