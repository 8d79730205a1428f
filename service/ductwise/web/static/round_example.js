// The contract's examples are mostly metric. In inch-pound work they are rounded as they go into a form, so that it
// starts from 2500 cfm and 16x12. The rounded number is the value that is sent. A switch of units never rounds.

import { isPlain, mapValue, shown } from "./units.js";

const NUMBERS = /\d+\.?\d*/g;
const NEAR_ENOUGH = 0.025;

/** @param {string} digits */
function rounded(digits) {
  const value = Number(digits);
  const coarse = Number(value.toPrecision(1));
  return String(Math.abs(coarse - value) <= NEAR_ENOUGH * value ? coarse : Number(value.toPrecision(2)));
}

/**
 * @param {{name: string}[]} fields
 * @param {Record<string, any>} values An example, as a form holds it.
 * @param {string} system
 * @returns {Record<string, any>}
 */
export function roundExample(fields, values, system) {
  if (system !== "ip") return values;
  /** @type {(field: any, text: string) => string} */
  const round = (field, text) => {
    const seen = shown(field, text, system);
    const isConverted = !text.startsWith(seen) && (isPlain(seen) || field.type === "string");
    return isConverted ? seen.replace(NUMBERS, rounded) : text;
  };
  const given = fields.filter(({ name }) => name in values);
  return Object.fromEntries(given.map((field) => [field.name, mapValue(field, values[field.name], round)]));
}
