// A single-line diagram of the system, drawn from an answer. A click on a section selects its row.

import { button, h, put, svg } from "../../dom.js";
import { convert, figure, pretty } from "../../units.js";
import { fanNodes, layOut } from "./diagram_layout.js";

/**
 * @typedef {import("../operations.js").Answer} Answer
 * @typedef {import("./diagram_layout.js").Line} Line
 * @typedef {import("./diagram_layout.js").Place} Place
 */

const ROW = 36;
const MARGIN = { x: 18, top: 24, bottom: 22 };
const [NARROWEST, WIDEST] = [122, 190];
const LETTER = 6.1;
const ROWS_IN_SIGHT = 5; // editor.css gives the frame this height.

/**
 * A size as people write it, such as 300×200 or Ø315. That is in millimetres in SI too.
 * @param {Answer} row
 * @param {Record<string, string>} units
 * @param {string} [prefix] `previous_` for the size that a section had.
 */
export function sizeText(row, units, prefix = "") {
  const [diameter, width, height] = ["diameter", "width", "height"].map((name) => {
    const value = row[prefix + name];
    return value == null ? "" : figure(units.diameter === "m" ? convert(value, "size", "m", "mm") : value);
  });
  return diameter ? `Ø${diameter}` : width && height && `${width}×${height}`;
}

/** @type {(text: string, width: number) => string} */
const fitted = (text, width) =>
  text.length * LETTER > width ? `${text.slice(0, width / LETTER - 1).trimEnd()}…` : text;

export class Diagram {
  /** @type {HTMLElement} */
  #frame = h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Diagram" });
  #caption = h("span", null);
  #unfold = button("Show all", () => this.#toggle(), { class: "link", hidden: true });
  element = h("figure", { class: "card diagram" }, this.#frame, h("figcaption", null, this.#caption, this.#unfold));
  /** @type {Answer | null} */
  #answer = null;
  #selected = "";
  #width = 0;

  /** @param {(id: string) => void} onPick */
  constructor(onPick) {
    this.#frame.addEventListener("click", ({ target }) => {
      const id = target instanceof Element ? target.closest("[data-section]")?.getAttribute("data-section") : null;
      if (id == null) return;
      this.select(id);
      onPick(id);
    });
    new ResizeObserver(
      () => this.#frame.offsetWidth !== this.#width && requestAnimationFrame(() => this.#draw()),
    ).observe(this.#frame);
    this.#draw();
  }

  /** @param {Answer | null} answer */
  show(answer) {
    if (answer === this.#answer) return;
    this.#answer = answer;
    this.#draw();
  }

  /**
   * Marks a section, and brings it into the frame without scrolling the page.
   * @param {string} id
   */
  select(id) {
    this.#selected = id;
    const box = this.#mark()?.getBoundingClientRect();
    if (!box) return;
    const frame = this.#frame.getBoundingClientRect();
    this.#frame.scrollBy(
      Math.min(box.left - frame.left, Math.max(0, box.right - frame.right + MARGIN.x)),
      Math.min(box.top - frame.top, Math.max(0, box.bottom - frame.bottom)),
    );
  }

  #toggle() {
    put(this.#unfold, this.element.classList.toggle("unfolded") ? "Show less" : "Show all");
  }

  #mark() {
    this.#frame.querySelector(".selected")?.classList.remove("selected");
    const group = this.#frame.querySelector(`[data-section="${CSS.escape(this.#selected)}"]`);
    group?.classList.add("selected");
    return group?.querySelector("rect");
  }

  #draw() {
    const answer = this.#answer;
    this.#width = this.#frame.offsetWidth;
    this.#unfold.hidden = true;
    if (!answer) {
      put(this.#frame, h("p", { class: "muted" }, "The diagram is drawn once the system has an answer."));
      return void put(this.#caption);
    }
    const fans = fanNodes(answer);
    const { lines, places } = layOut(answer.sections, fans);
    const columns = [...places.values()].map(({ column }) => column);
    const [first, last] = [Math.min(...columns), Math.max(...columns)];
    const rows = Math.max(...[...places.values()].map(({ row }) => row));
    // The frame may have a scroll bar, which is about as wide as a margin.
    const step = Math.max(NARROWEST, Math.min(WIDEST, Math.floor((this.#width - 3 * MARGIN.x) / (last - first))));
    /** @type {(place: Place) => number[]} */
    const at = ({ column, row }) => [MARGIN.x + (column - first) * step, MARGIN.top + row * ROW];
    const size = { width: 2 * MARGIN.x + (last - first) * step, height: MARGIN.top + rows * ROW + MARGIN.bottom };
    const description = `A diagram of ${lines.length} sections. The table has the same figures.`;
    put(
      this.#frame,
      svg(
        "svg",
        { ...size, role: "img", "aria-label": description },
        lines.toReversed().map((line) => drawnSection(line, at(line.near), at(line.far), step, answer)),
        fans.flatMap((node) => places.get(node) ?? []).map((place) => drawnFan(at(place))),
      ),
    );
    this.#mark();
    this.#unfold.hidden = rows < ROWS_IN_SIGHT;
    const shown = answer.critical_path
      ? `loss in ${pretty(answer.units.pressure_drop)}`
      : `flow in ${pretty(answer.units.flow)}`;
    put(
      this.#caption,
      answer.critical_path && h("span", { class: "legend-line" }, "Critical path"),
      `Size and ${shown}. Click a section for its row.`,
    );
  }
}

/** @param {number[]} point */
const drawnFan = ([x, y]) =>
  svg(
    "g",
    { class: "fan" },
    svg("title", null, "Fan"),
    svg("circle", { cx: x, cy: y, r: 10 }),
    svg("path", { d: `M${x - 4},${y - 5.5}l10,5.5l-10,5.5z` }),
  );

/**
 * @param {Line} line
 * @param {number[]} near
 * @param {number[]} far
 * @param {number} step
 * @param {Answer} answer
 */
function drawnSection({ section, closesLoop, isOpenEnd }, [x0, y0], [x1, y1], step, { units, critical_path: path }) {
  const middle = (x0 + x1) / 2;
  // A section that closes a loop hangs below the others, as a dashed curve.
  const y = closesLoop ? (y0 + y1) / 2 + ROW / 2 : y1;
  const d = closesLoop ? `M${x0},${y0}Q${middle},${y + ROW / 2} ${x1},${y1}` : `M${x0},${y0}V${y1}H${x1}`;
  const facts = [sizeText(section, units), figure(path ? section.pressure_drop : section.flow)]
    .filter(Boolean)
    .join(" · ");
  const name = [section.id, section.name].filter(Boolean).join(" ");
  const amounts = ["flow", "velocity", "pressure_drop"].map((one) => `${figure(section[one])} ${pretty(units[one])}`);
  return svg(
    "g",
    {
      class: [section.critical && "critical", closesLoop && "loop"].filter(Boolean).join(" "),
      "data-section": section.id,
    },
    svg("title", null, `${name}: ${amounts.join(", ")}`),
    svg("rect", { x: middle - step / 2 + 4, y: y - ROW / 2 + 1, width: step - 8, height: ROW - 2, rx: 5 }),
    svg("path", { d }),
    svg("circle", { class: isOpenEnd && "open-end", cx: x1, cy: y1, r: isOpenEnd ? 4.5 : 2.5 }),
    svg("text", { x: middle, y: y - 5 }, fitted(closesLoop ? `${section.id}: ${facts}` : name, step - 24)),
    !closesLoop && svg("text", { class: "facts", x: middle, y: y + 13 }, facts),
  );
}
