// What a calculator's form held: the last state, which outlasts a reload of the tab, and earlier ones for Undo.

import { button, stored } from "./dom.js";
import { isBlank } from "./values.js";

/**
 * @typedef {object} State
 * @property {Record<string, unknown>} values
 * @property {string[]} examples The names of the values that are an example's, and were not touched.
 * @property {import("./shelf.js").Shelved} shelved
 * @property {string} system The units of the bare numbers.
 * @property {string} [link] The query of the page's address while the form held this.
 * @property {boolean} [isPicked] Whether the user picked the size series, which then does not follow the units.
 */

const MOST_STEPS = 20;

/** @param {State} state */
const hasTyping = ({ values, examples, shelved }) =>
  Object.keys(shelved).length > 0 ||
  Object.entries(values).some(([name, value]) => !isBlank(value) && !examples.includes(name));

/** @type {(list: unknown) => string[]} */
const rowsOf = (list) => (Array.isArray(list) ? list.map((row) => JSON.stringify(row)) : []);

export class FormMemory {
  /** @type {State[]} */
  #earlier = [];
  #stored;

  /**
   * @param {string} name The calculation's.
   * @param {(state: State) => void} restore Puts a state into the form.
   */
  constructor(name, restore) {
    this.#stored = stored("sessionStorage", `form.${name}`);
    /** @type {HTMLButtonElement} */
    this.button = button("Undo", () => this.#undo(restore), { hidden: true, title: "Bring back what was typed" });
  }

  /** @returns {State | null} */
  get last() {
    try {
      const state = JSON.parse(this.#stored.get() ?? "null");
      return state?.values && state.shelved && Array.isArray(state.examples) ? state : null;
    } catch {
      return null;
    }
  }

  /** @param {State} state */
  keep(state) {
    this.#stored.set(JSON.stringify(state));
  }

  /**
   * To be called before the form is replaced, so that Undo can bring back what was typed.
   * @param {(state: State) => boolean} [isWorthIt]
   */
  setAside(isWorthIt = hasTyping) {
    const { last } = this;
    if (last && isWorthIt(last)) this.#earlier = [...this.#earlier, last].slice(-MOST_STEPS);
    this.button.hidden = this.#earlier.length === 0;
  }

  /**
   * Typing changes one item of a list. An edit that loses more can be undone, as emptying the list or pasting a row of
   * bands does. A paste into a table has an Undo of its own.
   * @param {string} name
   * @param {unknown} value
   */
  beforeEdit(name, value) {
    if (!Array.isArray(value) || value.some((row) => typeof row === "object")) return;
    const rows = rowsOf(value);
    this.setAside(({ values }) => rowsOf(values[name]).filter((row) => !rows.includes(row)).length > 1);
  }

  /**
   * What was typed since goes to the far end of the line, so Undo itself loses nothing.
   * @param {(state: State) => void} restore
   */
  #undo(restore) {
    const [state, { last }] = [this.#earlier.pop(), this];
    if (last && hasTyping(last)) this.#earlier.unshift(last);
    if (this.#earlier.length === 0) {
      /** @type {HTMLElement | null} */ (this.button.previousElementSibling)?.focus();
      this.button.hidden = true;
    }
    if (state) restore(state);
  }
}
