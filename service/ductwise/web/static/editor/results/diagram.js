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
const [NARROWEST, WIDEST] = [128, 190];
const REACH = 600;
const LETTER = 6.1;
const ROWS_IN_SIGHT = 5; // results.css gives the frame this height.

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
  #scrolled = [0, 0];
  #picture = svg("svg", { role: "img", "aria-label": "The sections and the fan. The table has the same figures." });
  /** @type {ReturnType<typeof shapeOf>[]} */
  #shapes = [];
  /** @type {SVGElement[]} */
  #fans = [];

  /** @param {(id: string) => void} onPick */
  constructor(onPick) {
    this.#frame.addEventListener("click", ({ target }) => {
      const id = target instanceof Element ? target.closest("[data-section]")?.getAttribute("data-section") : null;
      if (id == null) return;
      this.select(id);
      onPick(id);
    });
    this.#frame.addEventListener("scroll", () => {
      this.#scrolled = [this.#frame.scrollLeft, this.#frame.scrollTop];
      this.#fill();
    });
    new ResizeObserver(() => {
      // A frame that has been out of the page has lost its place, with no event.
      const { offsetWidth, scrollLeft, scrollTop } = this.#frame;
      if (offsetWidth === this.#width) return;
      [this.#width, this.#scrolled] = [offsetWidth, [scrollLeft, scrollTop]];
      requestAnimationFrame(() => this.#draw());
    }).observe(this.#frame);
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
    if (id === this.#selected) return;
    this.#selected = id;
    const box = this.#shapes.find(({ line }) => line.section.id === id)?.box;
    if (!box) return;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.#frame;
    this.#frame.scrollTo(
      Math.min(box.x - MARGIN.x, Math.max(scrollLeft, box.x + box.width + MARGIN.x - clientWidth)),
      Math.min(box.y - 6, Math.max(scrollTop, box.y + box.height - clientHeight)),
    );
    this.#fill();
  }

  #toggle() {
    put(this.#unfold, this.element.classList.toggle("unfolded") ? "Show less" : "Show all");
  }

  #draw() {
    const answer = this.#answer;
    this.#unfold.hidden = true;
    this.#shapes = [];
    if (!answer) {
      put(this.#frame, h("p", { class: "muted" }, "The diagram is drawn once the system has an answer."));
      return void put(this.#caption);
    }
    const fans = fanNodes(answer);
    const { lines, places, lastRow } = layOut(answer.sections, fans);
    const columns = [...places.values()].map(({ column }) => column);
    const [first, last] = [Math.min(...columns), Math.max(...columns)];
    // The frame may have a scroll bar, which is about as wide as a margin.
    const step = Math.max(NARROWEST, Math.min(WIDEST, Math.floor((this.#width - 3 * MARGIN.x) / (last - first))));
    /** @type {(place: Place) => number[]} */
    const at = ({ column, row }) => [MARGIN.x + (column - first) * step, MARGIN.top + row * ROW];
    this.#shapes = lines.toReversed().map((line) => shapeOf(line, at, step));
    this.#fans = fans.flatMap((node) => places.get(node) ?? []).map((place) => drawnFan(at(place)));
    this.#picture.setAttribute("width", 2 * MARGIN.x + (last - first) * step);
    this.#picture.setAttribute("height", MARGIN.top + lastRow * ROW + MARGIN.bottom);
    if (this.#picture.parentNode !== this.#frame) put(this.#frame, this.#picture);
    this.#fill();
    this.#unfold.hidden = lastRow < ROWS_IN_SIGHT;
    const { critical_path: path, units } = answer;
    put(
      this.#caption,
      path && h("span", { class: "legend-line" }, "Critical path"),
      `Size and ${path ? `loss in ${pretty(units.pressure_drop)}` : `flow in ${pretty(units.flow)}`}.`,
      h("span", { class: "hint" }, " Click a section for its row."),
    );
  }

  /** Only the sections that are in sight, or nearly, are made into elements, so that a large system stays quick. */
  #fill() {
    const [answer, [left, top]] = [this.#answer, this.#scrolled];
    if (!answer) return;
    const near = this.#shapes.filter(
      ({ xs, ys }) =>
        Math.max(...xs) > left - REACH &&
        Math.min(...xs) < left + this.#width + REACH &&
        Math.max(...ys) > top - REACH &&
        Math.min(...ys) < top + innerHeight + REACH,
    );
    const drawn = near.map((shape) => drawnSection(shape, answer, shape.line.section.id === this.#selected));
    put(this.#picture, drawn, this.#fans);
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
 * A section's line in pixels: the corners that it passes, and the box that its words stand in.
 * @param {Line} line
 * @param {(place: Place) => number[]} at
 * @param {number} step
 */
function shapeOf(line, at, step) {
  const [[x0, y0], [x1, y1], [, y]] = [line.near, line.far, { column: 0, row: line.row }].map(at);
  const inward = Math.sign(x0 - x1);
  // An open end stops short, so that it does not touch a branch that comes down at the next node.
  const end = line.isOpenEnd ? x1 + 14 * inward : x1;
  const [xs, ys] = line.closesLoop
    ? [
        [x0, x0 - 8 * inward, x1 + 8 * inward, x1],
        [y0, y, y, y1],
      ]
    : [
        [x0, x0, end],
        [y0, y, y],
      ];
  return { line, xs, ys, box: { x: (x0 + end - step) / 2 + 8, y: y - ROW / 2 + 1, width: step - 16, height: ROW - 2 } };
}

/**
 * @param {ReturnType<typeof shapeOf>} shape
 * @param {Answer} answer
 * @param {boolean} isSelected
 */
function drawnSection({ line, xs, ys, box }, { units, critical_path: path }, isSelected) {
  const { section, closesLoop, isOpenEnd } = line;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const facts = [sizeText(section, units), figure(path ? section.pressure_drop : section.flow)];
  const name = [section.id, section.name].filter(Boolean).join(" ");
  const amounts = ["flow", "velocity", "pressure_drop"].map((one) => `${figure(section[one])} ${pretty(units[one])}`);
  const kinds = [section.critical && "critical", closesLoop && "loop", isSelected && "selected"];
  return svg(
    "g",
    { class: kinds.filter(Boolean).join(" "), "data-section": section.id },
    svg("title", null, `${name}: ${amounts.join(", ")}`),
    svg("rect", { ...box, rx: 5 }),
    svg("path", { d: `M${xs.map((corner, at) => `${corner},${ys[at]}`).join("L")}` }),
    svg("circle", { class: isOpenEnd && "open-end", cx: xs.at(-1), cy: ys.at(-1), r: isOpenEnd ? 4.5 : 2.5 }),
    svg("text", { x, y: y - 5 }, fitted(name, box.width - (isOpenEnd ? 16 : 8))),
    svg("text", { class: "facts", x, y: y + 13 }, facts.filter(Boolean).join(" · ")),
  );
}
