// The scrolling part of the grid. Only the rows in sight exist, so its speed does not depend on the number of rows.

import { h, put } from "../../dom.js";
import { widthOf } from "./columns.js";
import { headerRow } from "./header.js";
import { RowView } from "./row_view.js";

const SPARE_ROWS = 4;
const OUTDATED_AFTER_MS = 300;
const STRETCHING = ["name", "fittings"];

export class Viewport {
  /** @type {Map<number, RowView>} */
  #views = new Map();
  #count = 0;
  #cursor = 0;
  #rowHeight = 32;
  #top = 0;
  #timer = 0;
  #height = 600;
  #head = h("div", { role: "rowgroup", class: "grid-top" });
  #body = h("div", { role: "rowgroup", class: "grid-body" });
  /** @type {HTMLElement} */
  element = h(
    "div",
    { class: "grid-scroll", role: "grid", "aria-label": "Sections", tabindex: -1 },
    this.#head,
    this.#body,
  );

  /**
   * @param {import("./columns.js").Columns} columns
   * @param {(view: RowView) => void} fill Puts a row's values and results into its view.
   */
  constructor(columns, fill) {
    this.columns = columns;
    this.fill = fill;
    this.element.addEventListener("scroll", () => this.#measure());
    new ResizeObserver(() => this.#measure()).observe(this.element);
  }

  /**
   * Starts again with other columns or other units.
   * @param {string} screen
   */
  rebuild(screen) {
    const [, ...fields] = this.columns.shown;
    const tracks = fields.map((field) =>
      STRETCHING.includes(field.name) ? `minmax(${widthOf(field)}px, ${widthOf(field)}fr)` : `${widthOf(field)}px`,
    );
    this.element.style.setProperty("--typed-columns", tracks.join(" "));
    this.element.style.setProperty("--typed-width", `${fields.reduce((sum, field) => sum + widthOf(field), 0)}px`);
    put(this.#head, headerRow(this.columns.shown, screen));
    this.#views.clear();
    put(this.#body);
  }

  /**
   * @param {number} count The number of rows.
   * @param {number} cursor This row and its neighbours exist even out of sight, to keep the focus and to take the Tab key.
   */
  draw(count = this.#count, cursor = this.#cursor) {
    if (count !== this.#count) {
      this.#body.style.setProperty("--rows", String(count));
      this.element.ariaRowCount = String(count + 1);
    }
    [this.#count, this.#cursor] = [count, cursor];
    const inSight = Math.ceil(this.#height / this.#rowHeight);
    const first = Math.min(Math.floor(this.#top / this.#rowHeight), Math.max(0, count - inSight)) - SPARE_ROWS;
    const near = Array.from({ length: inSight + 2 * SPARE_ROWS }, (_, at) => first + at);
    const wanted = new Set([...near, cursor - 1, cursor, cursor + 1].filter((index) => index >= 0 && index < count));
    for (const [index, view] of [...this.#views].filter(([index]) => !wanted.has(index))) {
      this.#views.delete(index);
      view.element.remove();
    }
    /** @type {HTMLElement | null} */
    let next = null;
    for (const index of [...wanted].sort((a, b) => b - a)) {
      const view = this.#views.get(index) ?? new RowView(index, this.columns);
      this.fill(view);
      if (!this.#views.has(index)) this.#body.insertBefore(view.element, next);
      this.#views.set(index, view);
      next = view.element;
    }
  }

  /**
   * Strikes the results through, or restores them. The delay keeps a quick answer from flickering.
   * @param {boolean} isStale
   */
  outdate(isStale) {
    if (isStale) {
      this.#timer ||= setTimeout(() => this.#body.classList.add("outdated"), OUTDATED_AFTER_MS);
      return;
    }
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#body.classList.remove("outdated");
  }

  /** @param {number} letters The length of the longest id. */
  fitIds(letters) {
    this.element.style.setProperty("--id-letters", String(letters));
  }

  /** The number of rows that the Page Down key moves by. */
  get page() {
    return Math.max(1, Math.floor(this.#height / this.#rowHeight) - 2);
  }

  /**
   * @param {number} index
   * @param {string} name
   */
  controlAt(index, name) {
    const controls = this.#views.get(index)?.controls;
    return controls?.get(name) ?? controls?.get("name");
  }

  /**
   * Scrolls a cell out from under the heading, the ids and the results, which stay in place over the other cells.
   * @param {Element} control
   */
  reveal(control) {
    const [cell, row] = [
      /** @type {HTMLElement} */ (control.parentElement),
      /** @type {HTMLElement} */ (control.closest("[role=row]")),
    ];
    const [box, frame] = [cell.getBoundingClientRect(), this.element.getBoundingClientRect()];
    const [left, right] = [row.children[0], row.querySelector(":scope > .solved:not([data-name=result-flow])")].map(
      (edge) => /** @type {Element} */ (edge).getBoundingClientRect(),
    );
    const flow = /** @type {Element} */ (row.querySelector(":scope > .solved")).getBoundingClientRect();
    /** @type {(start: number, end: number, low: number, high: number) => number} */
    const beyond = (start, end, low, high) =>
      start < low ? start - low : Math.min(start - low, Math.max(0, end - high));
    this.element.scrollBy(
      cell === row.children[0] ? 0 : beyond(box.left, box.right, left.right, flow.width ? flow.left : right.left),
      beyond(box.top, box.bottom, this.#head.getBoundingClientRect().bottom, frame.top + this.element.clientHeight),
    );
    this.#measure();
  }

  #measure() {
    this.#rowHeight = parseFloat(getComputedStyle(this.element).getPropertyValue("--row-height")) || this.#rowHeight;
    [this.#top, this.#height] = [this.element.scrollTop, Math.max(this.element.clientHeight, 320)];
    this.draw();
  }
}
