// The grid's columns. The fields come from the contract, so a new field of a section needs no change here.

import { label } from "../../dom.js";
import { isBlank } from "../../values.js";
import { isNetwork } from "../document.js";
import { sizeFieldsOf } from "./cell_text.js";

/**
 * @typedef {import("../document.js").Section} Section
 * @typedef {object} Field A field as `contract.js` reads it.
 * @property {string} name
 * @property {string} label
 * @property {string} type
 * @property {string} description
 * @property {string} [kind]
 * @property {string[]} [choices]
 * @property {Field} [item]
 * @property {Field[]} [members]
 * @property {number} [most] The most items that a list may have.
 * @property {any} [default]
 */

const FIRST = ["id", "name", "air_side", "from_node", "to_node", "flow", "size", "length", "fittings"];
const USUAL = ["id", "name", "flow", "size", "length", "fittings", "equipment_pressure_drop"];
/** @type {Record<string, string>} */
const HEADINGS = {
  air_side: "Side",
  from_node: "From",
  to_node: "To",
  equipment_pressure_drop: "Equipment",
  loss_coefficient: "Coefficient",
};
/** @type {Record<string, number>} */
const WIDTHS = { name: 128, air_side: 84, from_node: 62, to_node: 62, flow: 72, size: 104, length: 68, fittings: 170 };

/** @param {Field} field */
export const headingOf = (field) => HEADINGS[field.name] ?? field.label;

/**
 * The least width of a column, in pixels.
 * @param {Field} field
 */
export const widthOf = (field) =>
  WIDTHS[field.name] ?? Math.max(field.choices || field.item ? 150 : 76, 7.8 * headingOf(field).length + 16);

/**
 * A key that the contract does not know still gets a column, in which it can be seen and cleared.
 * @param {string} name
 * @returns {Field}
 */
const unknownField = (name) => ({
  name,
  label: /^\w*[a-z]$/.test(name) ? label(name) : `“${name}”`,
  type: "string",
  description: "A section has no such field.",
});

export class Columns {
  /**
   * The columns beyond the usual ones. One stays after its last value is cleared, so that none goes under the cursor.
   * @type {Set<string>}
   */
  added = new Set();
  /**
   * The columns that cannot be hidden: the usual ones, and those that hold a value.
   * @type {Set<string>}
   */
  needed = new Set();
  /**
   * The columns that the present operation is about. They stand after the name, where they are in sight.
   * @type {string[]}
   */
  leading = [];
  /** @type {Field[]} */
  shown = [];
  /** @type {WeakMap<Section, string[]>} */
  #filled = new WeakMap();

  /** @param {Field[]} fields */
  constructor(fields) {
    const rank = (/** @type {Field} */ { name }) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
    this.fields = new Map(fields.toSorted((a, b) => rank(a) - rank(b)).map((field) => [field.name, field]));
  }

  /**
   * Chooses the columns for these rows.
   * @param {Section[]} sections
   * @returns {boolean} Whether they are others than before.
   */
  update(sections) {
    const layout = isNetwork(sections) ? ["from_node", "to_node"] : ["air_side"];
    this.needed = new Set([...USUAL, ...layout, ...this.leading]);
    for (const row of sections) for (const name of this.#filledIn(row)) this.needed.add(name);
    for (const name of this.needed) if (!FIRST.includes(name) && !this.leading.includes(name)) this.added.add(name);
    const names = new Set(["id", "name", ...this.leading, ...this.fields.keys(), ...this.added]);
    const shown = [...names].filter((name) => this.needed.has(name) || this.added.has(name));
    if (shown.join() === this.shown.map(({ name }) => name).join()) return false;
    this.shown = shown.map((name) => this.fields.get(name) ?? unknownField(name));
    return true;
  }

  /**
   * The columns from this one to the last.
   * @param {string} name
   */
  from(name) {
    return this.shown.slice(this.shown.findIndex((field) => field.name === name));
  }

  /** The fields that the user may add as columns. */
  get optional() {
    return [...this.fields.values()].filter(({ name }) => !USUAL.includes(name) && !FIRST.includes(name));
  }

  /**
   * The column that stands for a field of a row, if any does.
   * @param {string} name
   * @param {Section} row
   */
  columnFor(name, row) {
    const isSide = ["diameter", "width", "height"].includes(name);
    const wanted = isSide && (isBlank(row[name]) || sizeFieldsOf(row).includes(name)) ? "size" : name;
    return this.shown.some((field) => field.name === wanted) ? wanted : undefined;
  }

  /** @param {Section} row */
  #filledIn(row) {
    let names = this.#filled.get(row);
    if (!names) {
      const inSize = sizeFieldsOf(row);
      names = Object.keys(row).filter((name) => !isBlank(row[name]) && !inSize.includes(name));
      this.#filled.set(row, names);
    }
    return names;
  }
}
