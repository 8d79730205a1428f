// A list's column whose numbers all have one unit that the page does not convert, such as m³/h or %, has that unit in
// its heading. A narrow cell would hide it, and a number typed beside the others must be in the same unit.

import { pretty, shown, unitBeside } from "../units.js";

const NUMBER_AND_UNIT = /^([+-]?[\d.]+(?:e[+-]?\d+)?) ([^\s\d]\S*)$/;

export class ColumnUnit {
  /** @type {string} The cells' common unit, or "" where the column is in the page's. */
  #symbol = "";

  /**
   * @param {{kind?: string}} field
   * @param {string[]} values
   * @param {string} system
   */
  constructor(field, values, system) {
    this.field = field;
    this.system = system;
    const texts = values.filter((value) => value.trim()).map((value) => shown(field, value, system));
    const symbols = new Set(texts.filter((text) => /\d/.test(text)).map((text) => text.match(NUMBER_AND_UNIT)?.[2]));
    if (field.kind && symbols.size === 1) this.#symbol = [...symbols][0] ?? "";
  }

  get symbol() {
    return this.#symbol;
  }

  get heading() {
    return this.#symbol ? pretty(this.#symbol) : unitBeside(this.field, "", this.system);
  }

  /**
   * What a cell shows for its value.
   * @param {string} value
   */
  shown(value) {
    const text = shown(this.field, value, this.system);
    return (this.#symbol && text.match(NUMBER_AND_UNIT)?.[1]) || text;
  }

  /**
   * The value of what is typed into a cell.
   * @param {string} text
   */
  typed(text) {
    const isBare = text.trim() && unitBeside(this.field, text, this.system);
    return this.#symbol && isBare ? `${text.trim()} ${this.#symbol}` : text;
  }
}
