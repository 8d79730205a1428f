// Values that have left a form, kept until their field comes back. They are never sent.

import { inSystem, isBlank } from "./values.js";

/**
 * @typedef {{name: string, description: string, choices?: string[], fixedBy?: string}} Field
 * @typedef {Record<string, {value: unknown, system: string}>} Shelved
 */

/**
 * A tee's `angle` is not a taper's, so a field is known by its description as well as by its name.
 * @param {Field} field
 */
const meaningOf = ({ name, description }) => `${name}: ${description}`;

/**
 * Whether a field can hold a value: no ASHRAE code fixes it, and it offers that choice.
 * @param {Field} field
 * @param {unknown} value
 */
const takes = (field, value) => !field.fixedBy && (field.choices?.includes(String(value)) ?? true);

export class Shelf {
  /** @param {Shelved} [items] */
  constructor(items = {}) {
    this.items = items;
  }

  /**
   * @param {Field} field
   * @param {unknown} value A blank one takes away what was kept.
   * @param {string} system The units of its bare numbers.
   */
  put(field, value, system) {
    if (isBlank(value)) delete this.items[meaningOf(field)];
    else this.items[meaningOf(field)] = { value, system };
  }

  /**
   * Takes the field's value off the shelf, in the units `system`. It is undefined if there is none that fits.
   * @param {Field} field
   * @param {string} system
   */
  take(field, system) {
    const kept = this.items[meaningOf(field)];
    if (!kept || !takes(field, kept.value)) return undefined;
    delete this.items[meaningOf(field)];
    return inSystem([field], { [field.name]: kept.value }, kept.system, system)[field.name];
  }
}
