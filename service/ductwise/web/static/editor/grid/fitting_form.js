// The form for one fitting of a row: which fields it has, and its values between the screen and the document.

import { mapValue } from "../../units.js";
import { isBlank } from "../../values.js";
import { inDocument, onScreen } from "./cell_text.js";

/**
 * @typedef {import("./columns.js").Field} Field
 * @typedef {import("./cell_text.js").Notation} Notation
 * @typedef {import("../../fittings.js").Fittings} Catalogue
 * @typedef {Record<string, any>} Fitting
 */

const OWN_FIGURE = ["loss_coefficient", "equivalent_length"];
const UNLISTED_LEG = /^(branch_|straight_|other_branch_)/;

/**
 * The catalogue's parameters that a section's fitting takes, and any other field that has a value.
 * @param {Fitting} fitting
 * @param {Field[]} members The fields of any fitting in a system.
 * @param {Catalogue} catalogue
 * @param {boolean} isRun Only in a run does a junction describe its other leg.
 */
export function layoutOf(fitting, members, catalogue, isRun) {
  const known = new Map(members.map((field) => [field.name, field]));
  const entry = catalogue.entry(fitting.fitting);
  const layout = entry ? catalogue.layout(fitting.fitting) : { fields: [], rivals: [] };
  const isTaken = (/** @type {string} */ name) => known.has(name) && (isRun || !UNLISTED_LEG.test(name));
  /** @type {Field[]} */
  const own = layout.fields.filter((/** @type {any} */ { group, name }) => group === "parameters" && isTaken(name));
  const usual = [...(fitting.fitting ? [] : [...OWN_FIGURE, "role"]), ...(entry?.junction ? [] : ["count"]), "name"];
  const given = Object.keys(fitting).filter((name) => name !== "fitting" && !isBlank(fitting[name]));
  const others = [...new Set([...usual, ...given])].filter((name) => !own.some((field) => field.name === name));
  const unknown = (/** @type {string} */ name) => ({
    name,
    label: `“${name}”`,
    type: "string",
    description: "A fitting has no such field.",
  });
  const fields = [...own, ...others.map((name) => known.get(name) ?? unknown(name))].map((field) =>
    UNLISTED_LEG.test(field.name) ? { ...field, group: "the leg that is not listed" } : field,
  );
  // Rivals that are both given stay in sight, so that one of them can be cleared.
  const isOpen = (/** @type {string[][]} */ options) =>
    options.filter((names) => names.some((name) => given.includes(name))).length < 2;
  return {
    fields,
    rivals: [...layout.rivals, OWN_FIGURE.map((name) => [name])].filter(isOpen),
    main: fields.map(({ name }) => name).filter((name) => !UNLISTED_LEG.test(name)),
  };
}

/**
 * @param {Fitting} fitting
 * @param {Field[]} fields
 * @param {Notation} notation
 */
export function valuesOf(fitting, fields, notation) {
  /** @type {(field: Field | undefined, value: unknown) => unknown} */
  const text = (field, value) =>
    Array.isArray(value) && field?.item
      ? value.map((item) => text(field.item, item))
      : field && onScreen(field, value, notation);
  const given = fields.filter(({ name, item }) => !isBlank(fitting[name]) && (!item || Array.isArray(fitting[name])));
  return Object.fromEntries(given.map((field) => [field.name, text(field, fitting[field.name])]));
}

/**
 * What the document keeps for one of the form's values, or null for none.
 * @param {Field} field
 * @param {any} value
 * @param {Notation} notation
 */
export function keptValue(field, value, notation) {
  if (isBlank(value)) return null;
  const filled = Array.isArray(value) ? value.filter((item) => !isBlank(item)) : value;
  return mapValue(field, filled, (/** @type {Field} */ one, /** @type {string} */ text) =>
    inDocument(one, text, notation),
  );
}
