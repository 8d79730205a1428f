// A single-line diagram of the system, drawn from an answer. A click on a section selects its row.

import { button, h, put, svg } from "../../dom.js";
import { pretty } from "../../units.js";
import { fanNodes, layOut } from "./diagram_layout.js";
import { drawnFan, drawnSection, lookOf, ROW, shapeOf } from "./diagram_shapes.js";

/**
 * @typedef {import("../operations.js").Answer} Answer
 * @typedef {import("./diagram_layout.js").Place} Place
 */

const MARGIN = { x: 18, top: 24, bottom: 22 };
const [NARROWEST, NARROWEST_IN_INCHES, WIDEST] = [128, 156, 190];
const REACH = 3 * ROW;
const ROWS_IN_SIGHT = 5; // results.css gives the frame this height.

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
  #height = 0;
  #scrolled = [0, 0];
  #picture = svg("svg", { role: "img", "aria-label": "The sections and the fan. The table has the same figures." });
  /** @type {ReturnType<typeof shapeOf>[]} */
  #shapes = [];
  /** @type {SVGElement[]} */
  #fans = [];
  /** @type {Map<string, SVGElement>} The sections that are drawn, by their looks. */
  #drawn = new Map();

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
      const { offsetWidth, offsetHeight, scrollLeft, scrollTop } = this.#frame;
      const isAsWide = offsetWidth === this.#width;
      [this.#width, this.#height, this.#scrolled] = [offsetWidth, offsetHeight, [scrollLeft, scrollTop]];
      requestAnimationFrame(() => (isAsWide ? this.#fill() : this.#draw()));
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
    const narrowest = answer.units.diameter === "in" ? NARROWEST_IN_INCHES : NARROWEST;
    // The frame may have a scroll bar, which is about as wide as a margin.
    const step = Math.max(narrowest, Math.min(WIDEST, Math.floor((this.#width - 3 * MARGIN.x) / (last - first))));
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
        Math.min(...ys) < top + this.#height + REACH,
    );
    const before = this.#drawn;
    this.#drawn = new Map(
      near.map((shape) => {
        const look = lookOf(shape, answer, shape.line.section.id === this.#selected);
        const key = JSON.stringify(look);
        return [key, before.get(key) ?? drawnSection(look)];
      }),
    );
    // What stays is not touched, since the browser would work out its style and its layout again.
    const wanted = new Set([...this.#drawn.values(), ...this.#fans]);
    for (const child of [...this.#picture.children]) if (!wanted.has(child)) child.remove();
    let next = this.#picture.firstChild;
    for (const child of wanted) {
      if (child === next) next = child.nextSibling;
      else this.#picture.insertBefore(child, next);
    }
  }
}
