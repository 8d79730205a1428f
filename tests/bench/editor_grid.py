"""How soon the editor paints a keystroke and an answer, with 500 sections, in Chromium."""

import statistics

from tests.bench._rounds import report
from tests.page.grid_support import Grid
from tests.page.support import desk_at
from tests.support.browser import chromium
from tests.support.servers import running

# A message that is posted within an animation frame arrives just after that frame is painted.
_CLOCKS = """() => {
    window.times = { key: [], answer: [], whole: [] };
    const painted = (then) => requestAnimationFrame(() => {
        const channel = new MessageChannel();
        channel.port1.onmessage = () => then(performance.now());
        channel.port2.postMessage(0);
    });
    let pressed;
    addEventListener("keydown", (event) => {
        pressed = event.timeStamp;
        painted((now) => times.key.push(now - pressed));
    }, true);
    const grid = document.querySelector(".section-grid");
    new MutationObserver(() => grid.dataset.results === "current" && painted((now) => {
        const arrived = performance.getEntriesByType("resource").findLast(({ name }) => name.includes("/analyze"));
        times.answer.push(now - arrived.responseEnd);
        times.whole.push(now - pressed);
    })).observe(grid, { attributeFilter: ["data-results"] });
    performance.clearResourceTimings();
}"""


def _network():
    """Ten mains at the fan, each with 25 lengths and a runout at the end of each."""
    rows = []
    for main in range(10):
        for at in range(25):
            start, end = f"{main}.{at - 1}" if at else "fan", f"{main}.{at}"
            rows.append({"id": f"M{end}", "from_node": start, "to_node": end, "diameter": 630, "length": 4})
            runout = {"id": f"R{end}", "from_node": end, "to_node": f"end {end}", "diameter": 200, "length": 2}
            rows.append({**runout, "flow": 80, "equipment_pressure_drop": 25, "fittings": [{"fitting": "CD3-1"}]})
    return {"units": "metric", "auto_fittings": True, "sections": rows}


def run():
    with running() as server, chromium() as browser, desk_at(browser, server.url) as desk:
        grid = Grid(desk).open(_network())
        grid.cell("M0.1", "length").click()
        grid.keys("End")
        desk.page.evaluate(_CLOCKS)
        for count in range(1, 22):
            grid.keys("1" if count % 2 else "Backspace")
            desk.page.wait_for_function("count => times.whole.length >= count", arg=count)
        times = desk.page.evaluate("times")
    report("from a keystroke to its paint", statistics.median(times["key"]), unit="ms")
    report("from the answer's arrival to its paint", statistics.median(times["answer"]), unit="ms")
    report("from a keystroke to the new results", statistics.median(times["whole"]), unit="ms")
