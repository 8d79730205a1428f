// The lines under the grid: what a command did, every error with a way to its cell, and the cursor's row's warnings.

import { button, h, note, put } from "../../dom.js";
import { pathInWords } from "../../messages.js";
import { idOf, isEmpty } from "../document.js";
import { sizeExamples } from "../wording.js";

/** @typedef {import("./outcome.js").Mark} Mark */

const MOST_ERRORS = 4;
const SUBJECT = /^Section (`[^`]*`|number \d+)( \(.*?\))?(, [\w[\], ]+)?: /;

/** @type {(screen: string) => string} */
const firstSteps = (screen) =>
  "List the ducts and equipment of the worst run, in the order that the air passes them, or paste them from a " +
  `spreadsheet. A size is ${sizeExamples(screen)}. Branch turns the run into a network.`;

/**
 * A message without the section that it begins with, since it stands beside that row.
 * @param {Mark} mark
 */
export const bareMessage = ({ message }) => message.replace(SUBJECT, "");

/** @param {Mark} mark */
export const styleOf = ({ kind, code }) => (code === "missing" ? `${kind} missing` : kind);

export class Notes {
  #remark = h("div", { role: "status" });
  #storage = h("div", { role: "alert" });
  #faults = h("div", { id: "grid-faults" });
  element = h("div", { class: "grid-notes" }, this.#storage, this.#remark, this.#faults);

  /** @param {import("./grid.js").SectionGrid} grid */
  constructor(grid) {
    this.grid = grid;
    grid.store.onStorageFault = () =>
      put(this.#storage, grid.store.storageFault && note("warning", grid.store.storageFault));
  }

  /**
   * @param {string} [text]
   * @param {string} [kind]
   * @param {HTMLElement[]} [actions] Buttons to stand after the text.
   */
  tell(text, kind = "remark", actions = []) {
    put(this.#remark, text && note(kind, text, this.grid.wording));
    this.#remark.firstElementChild?.append(...actions.flatMap((action) => [" ", action]));
  }

  update() {
    const { outcome, here } = this.grid;
    if (isEmpty(here.document))
      return void put(this.#faults, h("p", { class: "muted" }, firstSteps(this.grid.notation.screen)));
    const own = outcome.of(here.index).marks.map((mark) => ({ mark, index: here.index }));
    const others = outcome.keys.flatMap((key, index) =>
      (outcome.marks.get(key) ?? []).flatMap((mark) =>
        mark.kind === "error" && index !== here.index ? [{ mark, index }] : [],
      ),
    );
    const rest = others.length - MOST_ERRORS;
    // Drawing the same lines again would take a button from under the pointer.
    const lines = [...own, ...others.slice(0, MOST_ERRORS)].map(({ mark, index }) => this.#line(mark, index));
    const next = h(
      "div",
      null,
      lines,
      rest > 0 && h("p", { class: "muted" }, `${rest} more errors are marked at their cells.`),
    );
    if (next.textContent !== this.#faults.textContent) put(this.#faults, [...next.childNodes]);
  }

  /**
   * @param {Mark} mark
   * @param {number} index
   */
  #line(mark, index) {
    const { grid } = this;
    const [row, key] = [grid.here.document.sections[index], grid.outcome.keys[index]];
    const [, fitting] = mark.path.match(/^(fittings\[\d+\])/) ?? [];
    const place = `Row ${idOf(row, index)}${fitting && !bareMessage(mark).startsWith("`fittings") ? pathInWords(fitting).replace(/^[^,]*/, "") : ""}`;
    const go = () => grid.goToField(grid.outcome.keys.indexOf(key), mark.name);
    const line = note(styleOf(mark), bareMessage(mark), grid.wording);
    line.prepend(button(place, go, { class: "link" }), " ");
    return line;
  }
}
